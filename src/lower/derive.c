#include "lower/derive.h"

#include "graph/builder.h"
#include "match/match.h"

// With more links, only the written order and that of the type's own names are tried.
enum { MAX_DERIVED_ATOMS = 64, MAX_PERMUTED_LINKS = 5 };

typedef struct {
  Arena *arena;
  Skeletons *skeletons;
  bool is_template;
} Deriver;

const uint32_t *lone_atom_positions(Arena *arena, const Graph *graph) {
  if (graph->atom_count != 1 || graph->port_count != graph->link_count ||
      graph->vertex_count != graph->link_count) {
    return NULL;
  }
  uint32_t *link_on = index_array(arena, graph->vertex_count, NONE);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    link_on[graph->links[i]] = i;
  }
  uint32_t *positions = NEW_ARRAY(arena, uint32_t, graph->port_count);
  for (uint32_t p = 0; p < graph->port_count; p++) {
    positions[p] = link_on[graph->ports[p]];
    link_on[graph->ports[p]] = NONE;
    if (positions[p] == NONE) {
      return NULL;
    }
  }
  return positions;
}

bool positions_are_in_order(const uint32_t *positions, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    if (positions[i] != i) {
      return false;
    }
  }
  return true;
}

// A quick test, which spares most calls of the matcher.
static bool may_fit(const Deriver *deriver, const Skeleton *skeleton, const Graph *graph) {
  const Graph *own = skeleton->graph;
  bool fits = own->link_count == graph->link_count &&
              (skeleton->is_eager || !deriver->is_template) &&
              (skeleton->hole_count > 0 || own->atom_count == graph->atom_count);
  for (uint32_t a = 0; fits && a < own->atom_count; a++) {
    fits = own->atoms[a].label.kind == LABEL_CONTEXT;
    for (uint32_t b = 0; !fits && b < graph->atom_count; b++) {
      fits = same_functor(&own->atoms[a], &graph->atoms[b]);
    }
  }
  return fits;
}

static const Graph **parts_of(Arena *arena, const Skeleton *skeleton, const Graph *graph) {
  Match match = {NEW_ARRAY(arena, const Graph *, skeleton->hole_count + 1)};
  return match_plain(arena, skeleton->plan->pattern, graph, &match) ? match.parts : NULL;
}

static Derivation *derive(const Deriver *deriver, const Graph *graph);

static Derivation *derivation_of(const Deriver *deriver, const Graph *graph,
                                 const Skeleton *skeleton, const Graph **parts) {
  Derivation *derivation = NEW(deriver->arena, Derivation);
  derivation->graph = graph;
  if (parts) {
    derivation->skeleton = skeleton;
    derivation->parts = NEW_ARRAY(deriver->arena, const Derivation *, skeleton->hole_count);
    for (uint32_t i = 0; i < skeleton->hole_count; i++) {
      derivation->parts[i] = derive(deriver, parts[i]);
    }
  }
  return derivation;
}

static Derivation *derive_term(const Deriver *deriver, const Graph *graph) {
  const Atom *root = NULL;
  for (uint32_t a = 0; graph->link_count == 1 && a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    if (atom->label.kind == LABEL_CONSTRUCTOR && atom->arity > 1 &&
        atom->arity < MAX_SKELETON_ATOMS &&
        atom_ports(graph, a)[atom->arity - 1] == graph->links[0]) {
      root = atom;
    }
  }
  if (!root || (deriver->is_template && !(deriver->skeletons->eager_link_counts & 2))) {
    return derivation_of(deriver, graph, NULL, NULL);
  }
  const Skeleton *term = skeleton_of_term(deriver->skeletons, root->label.name, root->arity);
  Derivation *derivation =
      derivation_of(deriver, graph, term, parts_of(deriver->arena, term, graph));
  bool is_useful = !deriver->is_template;
  for (uint32_t i = 0; derivation->skeleton && i < term->hole_count; i++) {
    is_useful |= derivation->parts[i]->skeleton != NULL;
  }
  derivation->skeleton = is_useful ? derivation->skeleton : NULL;
  return derivation;
}

static bool is_tree(Arena *arena, const Graph *graph) {
  const Subterms subterms = subterms_find(arena, graph, MAX_PORTS);
  return graph_is_subterm(&subterms, graph);
}

static Derivation *derive(const Deriver *deriver, const Graph *graph) {
  memory_check_stack(arena_memory(deriver->arena));
  const Skeletons *skeletons = deriver->skeletons;
  const uint32_t count = is_tree(deriver->arena, graph) ? 0 : skeletons->productions.count;
  for (uint32_t i = 0; i < count; i++) {
    const Skeleton *skeleton = skeletons->productions.items[i];
    const Graph **parts =
        may_fit(deriver, skeleton, graph) ? parts_of(deriver->arena, skeleton, graph) : NULL;
    if (parts) {
      return derivation_of(deriver, graph, skeleton, parts);
    }
  }
  return derive_term(deriver, graph);
}

// The best order of a graph's links so far, which leaves the fewest parts out of order.
typedef struct {
  const Skeleton *skeleton;
  const uint32_t *positions;
  const Graph **parts;
  uint32_t disorder;
} Order;

static void try_order(Arena *arena, const Skeleton *skeleton, const Graph *graph,
                      const uint32_t *positions, Order *best) {
  const uint32_t count = graph->link_count;
  for (uint32_t i = 0; i < count; i++) {
    if (best->disorder == 0 || positions[i] == NONE) {
      return;
    }
  }
  const Graph **parts =
      parts_of(arena, skeleton, graph_select_links(arena, graph, positions, count));
  uint32_t disorder = 0;
  for (uint32_t i = 0; parts && i < skeleton->hole_count; i++) {
    const uint32_t *lone = lone_atom_positions(arena, parts[i]);
    disorder += lone && !positions_are_in_order(lone, parts[i]->link_count);
  }
  if (parts && disorder < best->disorder) {
    *best = (Order){skeleton, COPY_ARRAY(arena, uint32_t, positions, count), parts, disorder};
  }
}

// Tries each order of the links from `first` on.
static void try_orders(Arena *arena, const Skeleton *skeleton, const Graph *graph,
                       uint32_t *positions, uint32_t first, Order *best) {
  if (first == graph->link_count || graph->link_count > MAX_PERMUTED_LINKS) {
    try_order(arena, skeleton, graph, positions, best);
    return;
  }
  for (uint32_t i = first; i < graph->link_count && best->disorder > 0; i++) {
    const uint32_t position = positions[i];
    positions[i] = positions[first];
    positions[first] = position;
    try_orders(arena, skeleton, graph, positions, first + 1, best);
    positions[first] = positions[i];
    positions[i] = position;
  }
}

const Derivation *derive_in_any_order(Arena *arena, Skeletons *skeletons, const Graph *graph,
                                      bool is_template) {
  const Deriver deriver = {arena, skeletons, is_template};
  if (graph->atom_count > MAX_DERIVED_ATOMS || graph->link_count > MAX_SKELETON_LINKS) {
    return derivation_of(&deriver, graph, NULL, NULL);
  }
  if (graph->link_count == 1) {
    return derive(&deriver, graph);
  }
  uint32_t positions[MAX_SKELETON_LINKS];
  for (uint32_t i = 0; i < graph->link_count; i++) {
    positions[i] = i;
  }
  Order best = {.disorder = NONE};
  for (uint32_t i = 0; i < skeletons->productions.count && best.disorder > 0; i++) {
    const Skeleton *skeleton = skeletons->productions.items[i];
    if (may_fit(&deriver, skeleton, graph)) {
      try_order(arena, skeleton, graph,
                link_positions(arena, skeleton->declared_links, graph_link_list(graph)), &best);
      try_orders(arena, skeleton, graph, positions, 0, &best);
    }
  }
  Derivation *derivation = derivation_of(&deriver, graph, best.skeleton, best.parts);
  derivation->positions = best.positions;
  return derivation;
}
