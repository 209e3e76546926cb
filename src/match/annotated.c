// The parser (parsed.h) decides nearly any annotated pattern. But beside a plain context it must
// try every part that a type derives, which in a multiset is every subset. So there the splits of
// the plain matcher are tested first: most annotations hold of the first, or the pattern has few.
#include "match/annotated.h"

#include "match/elements.h"
#include "match/only_split.h"
#include "match/parsed.h"
#include "match/sharing.h"

enum {
  FEW_SPLITS = 3, // each test costs the size of the graph, so more are left to the parser
  CROWD = 8,      // unless this many alike atoms share a vertex, which is hard on the parser
};

typedef struct {
  Arena *arena; // for the result
  const TypeOracle *oracle;
  const Pattern *pattern;
  const Graph *graph;
  Match *match;
  bool found;
} Matching;

static bool match_into(Matching *matching);

static bool part_has_type(Arena *scratch, const TypeOracle *oracle, const Hole *hole,
                          const Graph *part) {
  Graph value = *part;
  Vertex *links = NEW_ARRAY(scratch, Vertex, part->link_count);
  for (uint32_t i = 0; i < part->link_count; i++) {
    links[i] = part->links[hole->type_ports[i]];
  }
  value.links = links;
  return oracle->has_type(oracle, scratch, &value, hole->type);
}

// Single atoms are tested first, since that costs next to nothing.
bool parts_have_types(Arena *scratch, const TypeOracle *oracle, const Pattern *pattern,
                      const Graph *const *parts) {
  for (int single = 1; single >= 0; single--) {
    for (uint32_t h = 0; h < pattern->hole_count; h++) {
      const Hole *hole = &pattern->holes[h];
      if (hole->type != NO_TYPE && (parts[h]->atom_count <= 1) == single &&
          !part_has_type(scratch, oracle, hole, parts[h])) {
        return false;
      }
    }
  }
  return true;
}

// Takes a split whose holes have their types, if its annotated parts match too.
static bool keep_split(void *data, const Match *split) {
  const Matching *matching = data;
  const Pattern *pattern = matching->pattern;
  Match *match = matching->match;
  for (uint32_t h = 0; h < pattern->hole_count; h++) {
    Matching inner = {matching->arena, matching->oracle, pattern->holes[h].inner, split->parts[h],
                      match};
    if (inner.pattern && !match_into(&inner)) {
      return false;
    }
  }
  for (uint32_t h = 0; h < pattern->hole_count; h++) {
    if (!pattern->holes[h].inner) {
      match->parts[pattern->holes[h].variable] = graph_copy(matching->arena, split->parts[h]);
    }
  }
  const uint32_t count = split->placed.count;
  match->placed =
      (IndexVec){COPY_ARRAY(matching->arena, uint32_t, split->placed.items, count), count, count};
  return true;
}

static bool has_crowd(const Graph *graph, const Incidence *incidence) {
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    uint32_t rooted = 0;
    for (uint32_t e = incidence->first[v]; e < incidence->first[v + 1]; e++) {
      rooted += incidence->ends[e].port + 1 == graph->atoms[incidence->ends[e].atom].arity;
    }
    if (rooted >= CROWD) {
      return true;
    }
  }
  return false;
}

// Whether every hole is an annotated context.
static bool is_one_production(const Pattern *pattern) {
  for (uint32_t h = 0; h < pattern->hole_count; h++) {
    if (pattern->holes[h].type == NO_TYPE || pattern->holes[h].inner) {
      return false;
    }
  }
  return true;
}

// Whether an annotated hole has a link that only holes mention. The plain matcher would search the
// graph for a place to put it, where the parser reads that off the productions.
static bool has_typed_floating_link(Arena *scratch, const Pattern *pattern) {
  const Graph *graph = pattern->graph;
  bool *is_placed = graph_free_vertices(scratch, graph);
  bool *is_typed = NEW_ARRAY(scratch, bool, graph->vertex_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Hole *hole = pattern_hole(pattern, a);
    for (uint32_t p = 0; p < graph->atoms[a].arity; p++) {
      is_placed[atom_ports(graph, a)[p]] |= !hole;
      is_typed[atom_ports(graph, a)[p]] |= hole && hole->type != NO_TYPE;
    }
  }
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    if (is_typed[v] && !is_placed[v]) {
      return true;
    }
  }
  return false;
}

static SplitOutcome test_split(Matching *matching, Arena *scratch, Placer *placer, Sharing *sharing,
                               const Cutter *cutter) {
  const Pattern *pattern = matching->pattern;
  Arena *arena = arena_new(scratch);
  const Match split = {NEW_ARRAY(arena, const Graph *, pattern->hole_count),
                       placer_taken_atoms(arena, placer)};
  sharing_cut(arena, sharing, cutter, split.parts);
  SplitOutcome outcome = SPLIT_UNDECIDED;
  if (parts_have_types(arena, matching->oracle, pattern, split.parts) &&
      keep_split(matching, &split)) {
    outcome = SPLIT_FOUND;
  } else if (is_only_split(arena, pattern->graph, placer_image(placer), split.parts)) {
    outcome = SPLIT_NONE;
  }
  arena_free(arena);
  return outcome;
}

static SplitOutcome test_plain_splits(Matching *matching, Arena *scratch,
                                      const Incidence *incidence) {
  const Graph *pattern = matching->pattern->graph;
  const Graph *graph = matching->graph;
  // Annotations tell apart contexts that the plain matcher would take for mirror images.
  Placer *placer = placer_new(scratch, pattern, graph, incidence, false);
  if (!placer) {
    return SPLIT_NONE;
  }
  const bool is_crowded = !is_one_production(matching->pattern) && has_crowd(graph, incidence);
  if (is_one_production(matching->pattern) ||
      (!is_crowded && has_typed_floating_link(scratch, matching->pattern))) {
    return placer_next(placer) ? SPLIT_UNDECIDED : SPLIT_NONE;
  }
  Sharing *sharing = sharing_new(scratch, pattern, placement_remainder(graph, incidence, placer));
  const Cutter cutter = cutter_new(scratch, graph);
  for (uint32_t tried = 0; sharing_find_placement(sharing, placer); tried++) {
    if (tried == FEW_SPLITS && !is_crowded) {
      return SPLIT_UNDECIDED;
    }
    const SplitOutcome outcome = test_split(matching, scratch, placer, sharing, &cutter);
    if (outcome != SPLIT_NONE || !fuel_charge(matching->oracle->fuel, graph->atom_count)) {
      return outcome;
    }
    placer_blame_all(placer);
  }
  return SPLIT_NONE;
}

// It also ends the search when the fuel has run out.
static bool test_listed_split(void *data, const Match *split) {
  Matching *matching = data;
  Arena *scratch = arena_new(matching->arena);
  matching->found = parts_have_types(scratch, matching->oracle, matching->pattern, split->parts) &&
                    keep_split(matching, split);
  arena_free(scratch);
  return matching->found || !fuel_charge(matching->oracle->fuel, matching->graph->atom_count);
}

static bool match_into(Matching *matching) {
  const Pattern *pattern = matching->pattern;
  const Graph *graph = matching->graph;
  memory_check_stack(arena_memory(matching->arena));
  if (!pattern_has_annotations(pattern)) {
    return match_plain(matching->arena, pattern, graph, matching->match);
  }
  Arena *scratch = arena_new(matching->arena);
  const Incidence incidence = graph_incidence(scratch, graph);
  SplitOutcome outcome = test_plain_splits(matching, scratch, &incidence);
  if (outcome == SPLIT_UNDECIDED) {
    outcome = parsed_match_each(scratch, matching->oracle, pattern, graph, &incidence, keep_split,
                                matching);
  }
  if (outcome == SPLIT_UNDECIDED) {
    match_each(scratch, pattern->graph, pattern->hole_count, graph, test_listed_split, matching);
  }
  arena_free(scratch);
  return outcome == SPLIT_FOUND || matching->found;
}

const Match *match_annotated(Arena *arena, TypeOracle oracle, const Pattern *pattern,
                             const Graph *graph) {
  Match *match = NEW(arena, Match);
  match->parts = NEW_ARRAY(arena, const Graph *, pattern->variable_count);
  if (pattern->elements.count == 0) {
    return match_into(&(Matching){arena, &oracle, pattern, graph, match}) ? match : NULL;
  }
  Arena *scratch = arena_new(arena);
  const Elements elements = elements_take_out(scratch, pattern, graph);
  const bool found = match_into(&(Matching){scratch, &oracle, pattern, elements.rest, match});
  if (found) {
    elements_put_back(arena, &elements, pattern, match);
  }
  arena_free(scratch);
  return found ? match : NULL;
}
