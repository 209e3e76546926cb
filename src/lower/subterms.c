#include "lower/subterms.h"

typedef struct {
  Arena *arena;
  const Graph *graph;
  uint32_t max_arity;
  Subterms subterms;
  uint32_t *degrees;
  uint32_t *atoms_on; // by vertex: their exclusive or, which gives one of two from the other
  uint32_t *held;     // by atom: how many subterms it holds
  IndexVec outer;     // complete atoms that become subterms only if the atom inside them does not
} Climb;

static Vertex root_of(const Graph *graph, uint32_t atom) {
  return atom_ports(graph, atom)[graph->atoms[atom].arity - 1];
}

// In `Item(1)` or `Cons(1, Nil)` two atoms are joined root to root, and either could hang from the
// other. It should be the inner one: the one that is not a constructor, or else the later.
static bool is_outer(const Graph *graph, uint32_t atom, uint32_t other) {
  return other != NONE && root_of(graph, other) == root_of(graph, atom) &&
         graph->atoms[atom].label.kind == LABEL_CONSTRUCTOR &&
         (graph->atoms[other].label.kind != LABEL_CONSTRUCTOR || other > atom);
}

static void make_subterm(Climb *climb, uint32_t atom) {
  climb->subterms.subterm_on[root_of(climb->graph, atom)] = atom;
  vec_push(climb->arena, &climb->subterms.order, atom);
}

// Climbs from an atom with one link for as long as each subterm completes the atom above.
static void climb_from(Climb *climb, uint32_t atom) {
  const Graph *graph = climb->graph;
  for (;;) {
    const Vertex root = root_of(graph, atom);
    if (climb->degrees[root] != 2 || climb->subterms.subterm_on[root] != NONE) {
      return;
    }
    if (is_outer(graph, atom, atom ^ climb->atoms_on[root])) {
      vec_push(climb->arena, &climb->outer, atom);
      return;
    }
    make_subterm(climb, atom);
    atom ^= climb->atoms_on[root];
    const Atom *above = atom == NONE ? NULL : &graph->atoms[atom];
    if (!above || above->label.kind != LABEL_CONSTRUCTOR || above->arity > climb->max_arity ||
        root_of(graph, atom) == root || ++climb->held[atom] < above->arity - 1) {
      return;
    }
  }
}

Subterms subterms_find(Arena *arena, const Graph *graph, uint32_t max_arity) {
  Arena *scratch = arena_new(arena);
  Climb climb = {arena,
                 graph,
                 max_arity,
                 {.subterm_on = index_array(arena, graph->vertex_count, NONE)},
                 NEW_ARRAY(scratch, uint32_t, graph->vertex_count),
                 NEW_ARRAY(scratch, uint32_t, graph->vertex_count),
                 NEW_ARRAY(scratch, uint32_t, graph->atom_count)};
  for (uint32_t i = 0; i < graph->link_count; i++) {
    climb.degrees[graph->links[i]]++;
    climb.atoms_on[graph->links[i]] ^= NONE;
  }
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    for (uint32_t p = 0; p < graph->atoms[a].arity; p++) {
      climb.degrees[atom_ports(graph, a)[p]]++;
      climb.atoms_on[atom_ports(graph, a)[p]] ^= a;
    }
  }
  for (uint32_t a = graph->atom_count; a-- > 0;) {
    if (graph->atoms[a].arity == 1) {
      climb_from(&climb, a);
    }
  }
  for (uint32_t i = 0; i < climb.outer.count; i++) {
    if (climb.subterms.subterm_on[root_of(graph, climb.outer.items[i])] == NONE) {
      make_subterm(&climb, climb.outer.items[i]);
    }
  }
  arena_free(scratch);
  return climb.subterms;
}

const LinkList *lone_atom_links(Arena *arena, const Graph *graph) {
  if (graph->atom_count != 1 || graph->port_count != graph->link_count) {
    return NULL;
  }
  Name *unclaimed = NEW_ARRAY(arena, Name, graph->vertex_count);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    unclaimed[graph->links[i]] = graph->link_names[i];
  }
  Name *names = NEW_ARRAY(arena, Name, graph->port_count);
  for (uint32_t p = 0; p < graph->port_count; p++) {
    names[p] = unclaimed[graph->ports[p]];
    unclaimed[graph->ports[p]] = NULL;
    if (!names[p]) {
      return NULL;
    }
  }
  LinkList *links = NEW(arena, LinkList);
  *links = (LinkList){names, graph->port_count};
  return links;
}
