// Most annotations hold of the first split, or the pattern has few splits. So the splits of the
// plain matcher are tested first, and the parser (parsed_match.h) takes over where there are many.
#include "grammar/typed_match.h"

#include "grammar/member.h"
#include "grammar/parsed_match.h"
#include "match/only_split.h"
#include "match/sharing.h"

enum {
  FEW_SPLITS = 3, // each test costs the size of the graph, so more are left to the parser
  CROWD = 8,      // unless this many alike atoms share a vertex, which is hard on the parser
};

typedef struct {
  Arena *arena; // for the result
  Grammar *grammar;
  const Pattern *pattern;
  const Graph *graph;
  Match *match;
} Matching;

static bool match_into(Matching *matching);

static bool part_has_type(Arena *scratch, Grammar *grammar, const Hole *hole, const Graph *part) {
  Graph value = *part;
  Vertex *links = NEW_ARRAY(scratch, Vertex, part->link_count);
  for (uint32_t i = 0; i < part->link_count; i++) {
    links[i] = part->links[hole->type_ports[i]];
  }
  value.links = links;
  return graph_has_type(scratch, grammar, &value, hole->type);
}

// Leaves are tested first, since that costs nothing.
bool parts_have_types(Arena *scratch, Grammar *grammar, const Pattern *pattern,
                      const Graph *const *parts) {
  for (int leaves = 1; leaves >= 0; leaves--) {
    for (uint32_t h = 0; h < pattern->hole_count; h++) {
      const Hole *hole = &pattern->holes[h];
      if (hole->type != NO_TYPE && type_is_leaf(grammar, hole->type) == leaves &&
          !part_has_type(scratch, grammar, hole, parts[h])) {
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
    Matching inner = {matching->arena, matching->grammar, pattern->holes[h].inner, split->parts[h],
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

typedef enum { SPLIT_FOUND, SPLIT_NONE, SPLIT_UNDECIDED } Outcome;

static Outcome test_split(Matching *matching, Arena *scratch, Placer *placer, Sharing *sharing,
                          const Cutter *cutter) {
  const Pattern *pattern = matching->pattern;
  Arena *arena = arena_new(scratch);
  const Match split = {NEW_ARRAY(arena, const Graph *, pattern->hole_count),
                       placer_taken_atoms(arena, placer)};
  sharing_cut(arena, sharing, cutter, split.parts);
  Outcome outcome = SPLIT_UNDECIDED;
  if (parts_have_types(arena, matching->grammar, pattern, split.parts) &&
      keep_split(matching, &split)) {
    outcome = SPLIT_FOUND;
  } else if (is_only_split(arena, pattern->graph, placer_image(placer), split.parts)) {
    outcome = SPLIT_NONE;
  }
  arena_free(arena);
  return outcome;
}

static Outcome test_plain_splits(Matching *matching, Arena *scratch) {
  const Graph *pattern = matching->pattern->graph;
  const Graph *graph = matching->graph;
  const Incidence incidence = graph_incidence(scratch, graph);
  // Annotations tell apart contexts that the plain matcher would take for mirror images.
  Placer *placer = placer_new(scratch, pattern, graph, &incidence, false);
  if (!placer) {
    return SPLIT_NONE;
  }
  Sharing *sharing = sharing_new(scratch, pattern, placement_remainder(graph, &incidence, placer));
  const Cutter cutter = cutter_new(scratch, graph);
  for (uint32_t tried = 0; sharing_find_placement(sharing, placer); tried++) {
    if (tried == FEW_SPLITS && !has_crowd(graph, &incidence)) {
      return SPLIT_UNDECIDED;
    }
    const Outcome outcome = test_split(matching, scratch, placer, sharing, &cutter);
    if (outcome != SPLIT_NONE) {
      return outcome;
    }
    placer_blame_all(placer);
  }
  return SPLIT_NONE;
}

static bool is_annotated(const Pattern *pattern) {
  for (uint32_t h = 0; h < pattern->hole_count; h++) {
    if (pattern->holes[h].type != NO_TYPE) {
      return true;
    }
  }
  return false;
}

static bool match_into(Matching *matching) {
  const Pattern *pattern = matching->pattern;
  memory_check_stack(arena_memory(matching->arena));
  if (!is_annotated(pattern)) {
    const Match *plain = match_first(matching->arena, pattern, matching->graph);
    for (uint32_t h = 0; plain && h < pattern->hole_count; h++) {
      const uint32_t variable = pattern->holes[h].variable;
      matching->match->parts[variable] = plain->parts[variable];
    }
    return plain != NULL;
  }
  Arena *scratch = arena_new(matching->arena);
  const Outcome outcome = test_plain_splits(matching, scratch);
  arena_free(scratch);
  return outcome == SPLIT_UNDECIDED ? parsed_match_each(matching->arena, matching->grammar, pattern,
                                                        matching->graph, keep_split, matching)
                                    : outcome == SPLIT_FOUND;
}

const Match *typed_match_first(Arena *arena, Grammar *grammar, const Pattern *pattern,
                               const Graph *graph) {
  if (!is_annotated(pattern)) {
    return match_first(arena, pattern, graph);
  }
  Match *match = NEW(arena, Match);
  match->parts = NEW_ARRAY(arena, const Graph *, pattern->variable_count);
  return match_into(&(Matching){arena, grammar, pattern, graph, match}) ? match : NULL;
}
