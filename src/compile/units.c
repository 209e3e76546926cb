#include "compile/units.h"

Units units_find(Arena *arena, const Graph *graph, uint32_t max_arity) {
  Units units = {.unit_on = index_array(arena, graph->vertex_count, NONE)};
  Arena *scratch = arena_new(arena);
  uint32_t *degrees = NEW_ARRAY(scratch, uint32_t, graph->vertex_count);
  // The exclusive or of the atoms on each vertex, which gives one of two from the other.
  uint32_t *atoms_on = NEW_ARRAY(scratch, uint32_t, graph->vertex_count);
  uint32_t *held = NEW_ARRAY(scratch, uint32_t, graph->atom_count);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    degrees[graph->links[i]]++;
    atoms_on[graph->links[i]] ^= NONE;
  }
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    for (uint32_t p = 0; p < graph->atoms[a].arity; p++) {
      degrees[atom_ports(graph, a)[p]]++;
      atoms_on[atom_ports(graph, a)[p]] ^= a;
    }
  }

  // Climbs from each leaf for as long as it completes the atom above.
  for (uint32_t leaf = 0; leaf < graph->atom_count; leaf++) {
    for (uint32_t a = graph->atoms[leaf].arity == 1 ? leaf : NONE; a != NONE;) {
      const Vertex root = atom_ports(graph, a)[graph->atoms[a].arity - 1];
      if (degrees[root] != 2 || units.unit_on[root] != NONE) {
        break;
      }
      units.unit_on[root] = a;
      vec_push(arena, &units.order, a);
      a ^= atoms_on[root];
      const Atom *above = a == NONE ? NULL : &graph->atoms[a];
      if (!above || above->label.kind != LABEL_CONSTRUCTOR || above->arity > max_arity ||
          atom_ports(graph, a)[above->arity - 1] == root || ++held[a] < above->arity - 1) {
        break;
      }
    }
  }
  arena_free(scratch);
  return units;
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
