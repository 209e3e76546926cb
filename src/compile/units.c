#include "compile/units.h"

typedef struct {
  Arena *arena;
  const Graph *graph;
  uint32_t max_arity;
  Units units;
  uint32_t *degrees;
  uint32_t
      *atoms_on;  // the exclusive or of those on each vertex, which gives one of two from the other
  uint32_t *held; // by atom: how many units it holds
} Climb;

// Climbs from an atom with one link for as long as each unit completes the atom above.
static void climb_from(Climb *climb, uint32_t atom) {
  const Graph *graph = climb->graph;
  for (;;) {
    const Vertex root = atom_ports(graph, atom)[graph->atoms[atom].arity - 1];
    if (climb->degrees[root] != 2 || climb->units.unit_on[root] != NONE) {
      return;
    }
    climb->units.unit_on[root] = atom;
    vec_push(climb->arena, &climb->units.order, atom);
    atom ^= climb->atoms_on[root];
    const Atom *above = atom == NONE ? NULL : &graph->atoms[atom];
    if (!above || above->label.kind != LABEL_CONSTRUCTOR || above->arity > climb->max_arity ||
        atom_ports(graph, atom)[above->arity - 1] == root ||
        ++climb->held[atom] < above->arity - 1) {
      return;
    }
  }
}

Units units_find(Arena *arena, const Graph *graph, uint32_t max_arity) {
  Arena *scratch = arena_new(arena);
  Climb climb = {arena,
                 graph,
                 max_arity,
                 {.unit_on = index_array(arena, graph->vertex_count, NONE)},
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
  // In `Item(1)` or `Item(Red)` either atom could hang from the other. It should be the inner one:
  // the one that is not a constructor, or else the later.
  for (int constructors = 0; constructors <= 1; constructors++) {
    for (uint32_t a = graph->atom_count; a-- > 0;) {
      if (graph->atoms[a].arity == 1 &&
          (graph->atoms[a].label.kind == LABEL_CONSTRUCTOR) == constructors) {
        climb_from(&climb, a);
      }
    }
  }
  arena_free(scratch);
  return climb.units;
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
