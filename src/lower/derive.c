#include "lower/derive.h"

#include "graph/builder.h"
#include "match/match.h"

// With more links, only the written order and that of the type's own names are tried.
enum { MAX_DERIVED_ATOMS = 64, MAX_PERMUTED_LINKS = 5, MAX_RETRIES = 2000 };

typedef struct {
  Arena *arena;
  Skeletons *skeletons;
  bool is_template;
  uint32_t retries;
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

static Derivation *underived(const Deriver *deriver, const Graph *graph) {
  const uint32_t *lone = lone_atom_positions(deriver->arena, graph);
  const bool in_order = lone && positions_are_in_order(lone, graph->link_count);
  const Derivation leaf = {graph, .disorder = !in_order && graph->link_count > 1};
  return COPY_ARRAY(deriver->arena, Derivation, &leaf, 1);
}

static Derivation *derive(Deriver *deriver, const Graph *graph);

typedef struct {
  Deriver *deriver;
  const Graph *graph;
  const Skeleton *skeleton;
  Derivation *best;
} Choice;

static bool consider(void *data, const Match *match) {
  Choice *choice = data;
  Arena *arena = choice->deriver->arena;
  const uint32_t count = choice->skeleton->hole_count;
  Derivation derivation = {choice->graph, choice->skeleton,
                           NEW_ARRAY(arena, const Derivation *, count)};
  for (uint32_t i = 0; i < count; i++) {
    derivation.parts[i] = derive(choice->deriver, graph_copy(arena, match->parts[i]));
    derivation.disorder += derivation.parts[i]->disorder;
  }
  if (!choice->best || derivation.disorder < choice->best->disorder) {
    choice->best = COPY_ARRAY(arena, Derivation, &derivation, 1);
  }
  return derivation.disorder == 0 || ++choice->deriver->retries > MAX_RETRIES;
}

// The most orderly way to spell a graph with this skeleton at the top, or NULL. There are several
// only where the links between the parts may be exchanged.
static Derivation *derive_by(Deriver *deriver, const Skeleton *skeleton, const Graph *graph) {
  Choice choice = {deriver, graph, skeleton};
  Match match = {NEW_ARRAY(deriver->arena, const Graph *, skeleton->hole_count + 1)};
  if (match_plain(deriver->arena, skeleton->plan->pattern, graph, &match) &&
      !consider(&choice, &match) && skeleton->is_typed) {
    match_each(arena_new(deriver->arena), skeleton->graph, skeleton->hole_count, graph, consider,
               &choice);
  }
  return choice.best;
}

static Derivation *derive_term(Deriver *deriver, const Graph *graph) {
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
    return underived(deriver, graph);
  }
  const Skeleton *term = skeleton_of_term(deriver->skeletons, root->label.name, root->arity);
  Derivation *derivation = derive_by(deriver, term, graph);
  bool is_useful = derivation && !deriver->is_template;
  for (uint32_t i = 0; derivation && i < term->hole_count; i++) {
    is_useful |= derivation->parts[i]->skeleton != NULL;
  }
  return is_useful ? derivation : underived(deriver, graph);
}

static bool is_tree(Arena *arena, const Graph *graph) {
  const Subterms subterms = subterms_find(arena, graph, MAX_PORTS);
  return graph_is_subterm(&subterms, graph);
}

static Derivation *derive(Deriver *deriver, const Graph *graph) {
  memory_check_stack(arena_memory(deriver->arena));
  const Skeletons *skeletons = deriver->skeletons;
  const uint32_t count = is_tree(deriver->arena, graph) ? 0 : skeletons->productions.count;
  for (uint32_t i = 0; i < count; i++) {
    const Skeleton *skeleton = skeletons->productions.items[i];
    Derivation *derivation =
        may_fit(deriver, skeleton, graph) ? derive_by(deriver, skeleton, graph) : NULL;
    if (derivation) {
      return derivation;
    }
  }
  return derive_term(deriver, graph);
}

static bool is_orderly(const Derivation *derivation) {
  return derivation && derivation->disorder == 0;
}

static void try_order(Choice *choice, const uint32_t *positions) {
  Arena *arena = choice->deriver->arena;
  const uint32_t count = choice->graph->link_count;
  for (uint32_t i = 0; i < count; i++) {
    if (positions[i] == NONE) {
      return;
    }
  }
  Derivation *derivation = derive_by(choice->deriver, choice->skeleton,
                                     graph_select_links(arena, choice->graph, positions, count));
  if (derivation && (!choice->best || derivation->disorder < choice->best->disorder)) {
    derivation->graph = choice->graph;
    derivation->positions = COPY_ARRAY(arena, uint32_t, positions, count);
    choice->best = derivation;
  }
}

// Tries each order of the links from `first` on.
static void try_orders(Choice *choice, uint32_t *positions, uint32_t first) {
  const uint32_t count = choice->graph->link_count;
  if (first == count || count > MAX_PERMUTED_LINKS) {
    try_order(choice, positions);
    return;
  }
  for (uint32_t i = first; i < count && !is_orderly(choice->best); i++) {
    const uint32_t position = positions[i];
    positions[i] = positions[first];
    positions[first] = position;
    try_orders(choice, positions, first + 1);
    positions[first] = positions[i];
    positions[i] = position;
  }
}

const Derivation *derive_in_any_order(Arena *arena, Skeletons *skeletons, const Graph *graph,
                                      bool is_template) {
  Deriver deriver = {arena, skeletons, is_template};
  if (graph->atom_count > MAX_DERIVED_ATOMS || graph->link_count > MAX_SKELETON_LINKS) {
    return underived(&deriver, graph);
  }
  if (graph->link_count == 1) {
    return derive(&deriver, graph);
  }
  uint32_t positions[MAX_SKELETON_LINKS];
  for (uint32_t i = 0; i < graph->link_count; i++) {
    positions[i] = i;
  }
  Choice choice = {&deriver, graph};
  for (uint32_t i = 0; i < skeletons->productions.count && !is_orderly(choice.best); i++) {
    choice.skeleton = skeletons->productions.items[i];
    if (may_fit(&deriver, choice.skeleton, graph)) {
      try_order(&choice,
                link_positions(arena, choice.skeleton->declared_links, graph_link_list(graph)));
      try_orders(&choice, positions, 0);
    }
  }
  return choice.best ? choice.best : underived(&deriver, graph);
}
