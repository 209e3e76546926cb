#include "match/parsed.h"

#include "graph/builder.h"
#include "match/sharing.h"

typedef struct {
  Arena *arena;
  const Pattern *pattern;
  MatchVisitor visit;
  void *data;
  // The production's links are the pattern's, and then the others that plain contexts have.
  ParseQuery query;
  IndexVec origins; // for each atom of the production, the pattern's
  Graph contexts;   // the plain contexts, on vertices that are positions among those links
  Sharing *sharing; // NULL if there is none
  Cutter cutter;
  Vertex *image;
  uint32_t *fused;
  const Derivation *derivation;
} Search;

static void add_production_atom(Search *search, GraphBuilder *production, uint32_t atom) {
  const Graph *pattern = search->pattern->graph;
  const Hole *hole = pattern_hole(search->pattern, atom);
  const uint32_t arity = pattern->atoms[atom].arity;
  Vertex *ports = NEW_ARRAY(search->arena, Vertex, arity);
  for (uint32_t p = 0; p < arity; p++) {
    ports[p] = atom_ports(pattern, atom)[hole ? hole->type_ports[p] : p];
  }
  builder_add_atom(production, hole ? type_label(hole->type) : pattern->atoms[atom].label, ports,
                   arity);
  vec_push(search->arena, &search->origins, atom);
  search->query.every_split |= hole && hole->inner;
}

static void divide_pattern(Search *search) {
  Arena *arena = search->arena;
  const Graph *pattern = search->pattern->graph;
  GraphBuilder production = builder_over(arena, pattern);
  uint32_t *positions = index_array(arena, pattern->vertex_count, NONE);
  for (uint32_t i = 0; i < pattern->link_count; i++) {
    positions[pattern->links[i]] = i;
  }
  VEC(Atom) contexts = {0};
  Vertex *ports = NEW_ARRAY(arena, Vertex, pattern->port_count);
  for (uint32_t a = 0; a < pattern->atom_count; a++) {
    const Hole *hole = pattern_hole(search->pattern, a);
    if (!hole || hole->type != NO_TYPE) {
      add_production_atom(search, &production, a);
      continue;
    }
    const Atom *atom = &pattern->atoms[a];
    vec_push(arena, &contexts, *atom);
    for (uint32_t end = atom->first_port; end < atom->first_port + atom->arity; end++) {
      const Vertex vertex = pattern->ports[end];
      if (positions[vertex] == NONE) {
        positions[vertex] = production.links.count;
        builder_add_link(&production, NULL, vertex);
      }
      ports[end] = positions[vertex];
    }
  }
  search->contexts = (Graph){.atom_count = contexts.count,
                             .port_count = pattern->port_count,
                             .vertex_count = production.links.count,
                             .atoms = contexts.items,
                             .ports = ports};
  search->query.production = builder_finish(&production);
}

static bool context_is_fused_with(const Search *search, uint32_t link) {
  const Graph *contexts = &search->contexts;
  for (uint32_t c = 0; c < contexts->atom_count; c++) {
    for (uint32_t p = 0; p < contexts->atoms[c].arity; p++) {
      if (search->derivation->links[atom_ports(contexts, c)[p]].fused == link) {
        return true;
      }
    }
  }
  return false;
}

// Whether each free link that no plain context can add to has all that is on its vertex.
static bool free_links_are_complete(const Search *search) {
  const Graph *graph = search->query.graph;
  const DerivedLink *links = search->derivation->links;
  for (uint32_t i = 0; i < graph->link_count; i++) {
    if (context_is_fused_with(search, links[i].fused)) {
      continue;
    }
    for (uint32_t j = 0; j < graph->link_count; j++) {
      if (graph->links[j] == links[i].vertex && links[j].fused != links[i].fused) {
        return false;
      }
    }
    if (links[i].ends != vertex_degree(search->query.incidence, links[i].vertex)) {
      return false;
    }
  }
  return true;
}

static bool is_derived(const void *data, uint32_t atom) {
  const Search *search = data;
  return search->derivation->has_atom(search->derivation, atom);
}

static bool rest_is_shared_out(Search *search) {
  for (uint32_t i = 0; i < search->query.production->link_count; i++) {
    search->image[i] = search->derivation->links[i].vertex;
    search->fused[i] = search->derivation->links[i].fused;
  }
  return sharing_find(search->sharing, search->image, search->fused);
}

// A value of the hole's type, with its links put in the hole's order.
static const Graph *in_hole_order(Arena *arena, const Hole *hole, const Graph *value) {
  Vertex *links = NEW_ARRAY(arena, Vertex, value->link_count);
  for (uint32_t i = 0; i < value->link_count; i++) {
    links[hole->type_ports[i]] = value->links[i];
  }
  Graph *part = COPY_ARRAY(arena, Graph, value, 1);
  part->links = links;
  return part;
}

static bool try_derivation(void *data, const Derivation *derivation) {
  Search *search = data;
  search->derivation = derivation;
  if (!free_links_are_complete(search) || (search->sharing && !rest_is_shared_out(search))) {
    return false;
  }
  Arena *arena = arena_new(search->arena);
  Match match = {NEW_ARRAY(arena, const Graph *, search->pattern->hole_count)};
  if (search->sharing) {
    sharing_cut(arena, search->sharing, &search->cutter, match.parts);
  }
  const Graph **values = NEW_ARRAY(arena, const Graph *, search->origins.count);
  uint32_t *atoms = NEW_ARRAY(arena, uint32_t, search->origins.count);
  derivation->build(derivation, arena, values, atoms);
  for (uint32_t a = 0; a < search->origins.count; a++) {
    const Hole *hole = pattern_hole(search->pattern, search->origins.items[a]);
    if (hole) {
      match.parts[hole - search->pattern->holes] = in_hole_order(arena, hole, values[a]);
    } else {
      vec_push(arena, &match.placed, atoms[a]);
    }
  }
  const bool ended = search->visit(search->data, &match);
  arena_free(arena);
  return ended;
}

SplitOutcome parsed_match_each(Arena *scratch, const TypeOracle *oracle, const Pattern *pattern,
                               const Graph *graph, const Incidence *incidence, MatchVisitor visit,
                               void *data) {
  Arena *arena = arena_new(scratch);
  bool missed = false;
  Search search = {arena, pattern, visit, data,
                   .query = {NULL, graph, incidence, .missed_splits = &missed,
                             .visit = try_derivation, .data = &search}};
  divide_pattern(&search);
  search.query.is_whole = search.contexts.atom_count == 0;
  if (!search.query.is_whole) {
    const Remainder remainder = {graph, incidence, is_derived, &search};
    search.sharing = sharing_new(arena, &search.contexts, remainder);
    search.cutter = cutter_new(arena, graph);
    search.image = NEW_ARRAY(arena, Vertex, search.contexts.vertex_count);
    search.fused = NEW_ARRAY(arena, uint32_t, search.contexts.vertex_count);
  }
  const bool ended = oracle->parse(oracle, arena, &search.query);
  arena_free(arena);
  if (ended) {
    return SPLIT_FOUND;
  }
  return missed ? SPLIT_UNDECIDED : SPLIT_NONE;
}
