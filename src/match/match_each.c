// Every match of a pattern, by plain enumeration. For each placement, one pass makes all the
// choices that are left; the pass is repeated until every sequence of choices has been made.
#include "base/union_find.h"
#include "match/cut.h"
#include "match/match.h"
#include "match/placement.h"

#include <assert.h>

typedef struct {
  uint32_t value, count;
} Digit;

typedef struct {
  uint32_t atom; // of the pattern
  CutLink *links;
  uint32_t link_count;
  IndexVec atoms; // of the graph
} Context;

struct Enumeration {
  Arena *arena;
  const Graph *pattern, *graph;
  Placer *placer;
  Cutter cutter;
  uint32_t context_count;
  const bool *is_spared; // by atom of the pattern: it takes no part that floats
  VEC(Digit) digits;     // the choices of the last pass
  uint32_t next_digit;
  // These last for one pass.
  Arena *pass;
  Vertex *image;
  VEC(Context) contexts;
  Vertex *anchored_by; // for each vertex of the graph, one of the pattern that falls on it, or NONE
  Match match;
};

// A number below `count`: as in the last pass, or 0 where this pass has left it.
static uint32_t choose(Enumeration *each, uint32_t count) {
  if (each->next_digit == each->digits.count) {
    vec_push(each->arena, &each->digits, (Digit){0, count});
  }
  return each->digits.items[each->next_digit++].value;
}

static uint32_t choose_among(Enumeration *each, const IndexVec *options) {
  assert(options->items && options->count > 0);
  return options->items[options->count == 1 ? 0 : choose(each, options->count)];
}

static bool advance_choices(Enumeration *each) {
  each->next_digit = 0;
  while (each->digits.count > 0 &&
         ++vec_last(&each->digits).value == vec_last(&each->digits).count) {
    each->digits.count--;
  }
  return each->digits.count > 0;
}

// A link that only contexts mention falls on any vertex, or on none.
static void choose_image(Enumeration *each) {
  const uint32_t count = each->pattern->vertex_count;
  each->image = COPY_ARRAY(each->pass, Vertex, placer_image(each->placer), count);
  for (Vertex own = 0; own < count; own++) {
    if (each->image[own] == NONE) {
      const uint32_t choice = choose(each, each->graph->vertex_count + 1);
      each->image[own] = choice == 0 ? NONE : choice - 1;
    }
  }
}

// Lists the first of each set of fused links on `vertex`, among the first `count` links.
static void list_links_on(Arena *arena, const CutLink *links, uint32_t count, Vertex vertex,
                          IndexVec *found) {
  found->count = 0;
  for (uint32_t p = 0; p < count; p++) {
    if (links[p].vertex == vertex && links[p].fused == p) {
      vec_push(arena, found, p);
    }
  }
}

// A context may fuse any of its links that fall together.
static Context choose_fusions(Enumeration *each, uint32_t atom, uint32_t *joined) {
  const Vertex *ports = atom_ports(each->pattern, atom);
  const uint32_t arity = each->pattern->atoms[atom].arity;
  CutLink *links = NEW_ARRAY(each->pass, CutLink, arity);
  IndexVec options = {0};
  for (uint32_t p = 0; p < arity; p++) {
    links[p] = (CutLink){each->image[ports[p]], p};
    list_links_on(each->pass, links, p + 1, links[p].vertex, &options);
    links[p].fused = choose_among(each, &options);
    sets_join(joined, ports[p], ports[links[p].fused]);
  }
  return (Context){atom, links, arity};
}

// Returns whether the contexts have fused all the links that fall together.
static bool choose_all_fusions(Enumeration *each) {
  const Graph *pattern = each->pattern;
  uint32_t *joined = sets_new(each->pass, pattern->vertex_count);
  each->contexts.items = NULL;
  each->contexts.count = each->contexts.capacity = 0;
  for (uint32_t a = 0; a < pattern->atom_count; a++) {
    if (pattern->atoms[a].label.kind == LABEL_CONTEXT) {
      vec_push(each->pass, &each->contexts, choose_fusions(each, a, joined));
    }
  }
  each->anchored_by = index_array(each->pass, each->graph->vertex_count, NONE);
  for (Vertex own = 0; own < pattern->vertex_count; own++) {
    if (each->image[own] != NONE) {
      Vertex *first = &each->anchored_by[each->image[own]];
      *first = *first == NONE ? own : *first;
      if (sets_find(joined, own) != sets_find(joined, *first)) {
        return false;
      }
    }
  }
  return true;
}

// The atoms that are left, by region, each region at the index of its first atom.
static IndexVec *find_regions(const Enumeration *each) {
  const Graph *graph = each->graph;
  bool *is_anchor = NEW_ARRAY(each->pass, bool, graph->vertex_count);
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    is_anchor[v] = each->anchored_by[v] != NONE;
  }
  uint32_t *groups =
      NEW_ARRAY(each->pass, uint32_t, (size_t)graph->atom_count + graph->vertex_count);
  graph_group_atoms(graph, is_anchor, groups);
  IndexVec *regions = NEW_ARRAY(each->pass, IndexVec, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (!placer_has_taken(each->placer, a)) {
      vec_push(each->pass, &regions[groups[a]], a);
    }
  }
  return regions;
}

static bool can_take(const Enumeration *each, const Context *context, const IndexVec *region) {
  IndexVec links = {0};
  bool floats = true;
  for (uint32_t i = 0; i < region->count; i++) {
    for (uint32_t p = 0; p < each->graph->atoms[region->items[i]].arity; p++) {
      const Vertex vertex = atom_ports(each->graph, region->items[i])[p];
      if (each->anchored_by[vertex] != NONE) {
        floats = false;
        list_links_on(each->pass, context->links, context->link_count, vertex, &links);
        if (links.count == 0) {
          return false;
        }
      }
    }
  }
  return !floats || !each->is_spared[context->atom];
}

// Gives each region to a context that can take it, and returns false if one has none.
static bool choose_owners(Enumeration *each) {
  const IndexVec *regions = find_regions(each);
  IndexVec *owners = NEW_ARRAY(each->pass, IndexVec, each->graph->atom_count);
  for (uint32_t r = 0; r < each->graph->atom_count; r++) {
    for (uint32_t c = 0; c < each->contexts.count && regions[r].count > 0; c++) {
      if (can_take(each, &each->contexts.items[c], &regions[r])) {
        vec_push(each->pass, &owners[r], c);
      }
    }
    if (regions[r].count > 0 && owners[r].count == 0) {
      return false;
    }
  }
  for (uint32_t r = 0; r < each->graph->atom_count; r++) {
    if (regions[r].count > 0) {
      assert(each->contexts.items);
      IndexVec *atoms = &each->contexts.items[choose_among(each, &owners[r])].atoms;
      index_append(each->pass, atoms, regions[r]);
    }
  }
  return true;
}

// Where links of a context fall together unfused, each end there goes to any one of them.
static const Graph *choose_ends(Enumeration *each, const Context *context) {
  const Graph *graph = each->graph;
  IndexVec options = {0};
  for (uint32_t i = 0; i < context->atoms.count; i++) {
    const Atom *atom = &graph->atoms[context->atoms.items[i]];
    for (uint32_t end = atom->first_port; end < atom->first_port + atom->arity; end++) {
      list_links_on(each->pass, context->links, context->link_count, graph->ports[end], &options);
      each->cutter.end_links[end] = options.count ? choose_among(each, &options) : NONE;
    }
  }
  return cutter_cut(each->pass, &each->cutter, context->atoms.items, context->atoms.count,
                    context->links, context->link_count);
}

static bool choose_match(Enumeration *each, uint32_t context_count, Match *match) {
  choose_image(each);
  if (!choose_all_fusions(each) || !choose_owners(each)) {
    return false;
  }
  match->parts = NEW_ARRAY(each->pass, const Graph *, context_count);
  match->placed = placer_taken_atoms(each->pass, each->placer);
  for (uint32_t c = 0; c < each->contexts.count; c++) {
    const Context *context = &each->contexts.items[c];
    match->parts[each->pattern->atoms[context->atom].label.context] = choose_ends(each, context);
  }
  return true;
}

// Marks the contexts with one link that only an atom's port shares, unless they are all such.
static void mark_arguments(Arena *arena, const Graph *pattern, bool *is_argument) {
  const Incidence incidence = graph_incidence(arena, pattern);
  const bool *is_free = graph_free_vertices(arena, pattern);
  bool has_other = false;
  for (uint32_t a = 0; a < pattern->atom_count; a++) {
    const Vertex *ports = atom_ports(pattern, a);
    if (pattern->atoms[a].label.kind != LABEL_CONTEXT) {
      continue;
    }
    if (pattern->atoms[a].arity == 1 && !is_free[*ports] &&
        vertex_degree(&incidence, *ports) == 2) {
      const End *ends = &incidence.ends[incidence.first[*ports]];
      is_argument[a] = pattern->atoms[ends[ends[0].atom == a].atom].label.kind != LABEL_CONTEXT;
    }
    has_other |= !is_argument[a];
  }
  for (uint32_t a = 0; a < pattern->atom_count; a++) {
    is_argument[a] &= has_other;
  }
}

Enumeration *enumeration_new(Arena *arena, const Graph *pattern, uint32_t context_count,
                             const Graph *graph, bool spares_arguments) {
  bool *is_spared = NEW_ARRAY(arena, bool, pattern->atom_count);
  if (spares_arguments) {
    mark_arguments(arena, pattern, is_spared);
  }
  Incidence *incidence = NEW(arena, Incidence);
  *incidence = graph_incidence(arena, graph);
  Enumeration *each = NEW(arena, Enumeration);
  *each = (Enumeration){arena,
                        pattern,
                        graph,
                        placer_new(arena, pattern, graph, incidence, false),
                        cutter_new(arena, graph),
                        context_count,
                        is_spared};
  return each;
}

const Match *enumeration_next(Enumeration *each) {
  while (each->placer) {
    const bool has_begun = each->pass != NULL;
    arena_free(each->pass);
    each->pass = NULL;
    if (!advance_choices(each)) {
      if (has_begun) {
        placer_blame_all(each->placer);
      }
      if (!placer_next(each->placer)) {
        each->placer = NULL;
        break;
      }
    }
    memory_poll(arena_memory(each->arena));
    each->pass = arena_new(each->arena);
    if (choose_match(each, each->context_count, &each->match)) {
      return &each->match;
    }
  }
  return NULL;
}

bool match_each(Arena *scratch, const Graph *pattern, uint32_t context_count, const Graph *graph,
                MatchVisitor visit, void *data) {
  Arena *arena = arena_new(scratch);
  Enumeration *each = enumeration_new(arena, pattern, context_count, graph, false);
  const Match *match = enumeration_next(each);
  while (match && !visit(data, match)) {
    match = enumeration_next(each);
  }
  arena_free(arena);
  return match != NULL;
}
