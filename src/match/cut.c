#include "match/cut.h"

#include "graph/builder.h"

Cutter cutter_new(Arena *arena, const Graph *graph) {
  return (Cutter){graph, index_array(arena, graph->port_count, NONE),
                  index_array(arena, graph->vertex_count, NONE)};
}

// The vertex of the part that an end lies on. The part's first vertices are its links.
static Vertex vertex_of_end(const Cutter *cutter, GraphBuilder *builder, uint32_t end) {
  const uint32_t link = cutter->end_links[end];
  if (link != NONE) {
    cutter->end_links[end] = NONE;
    return link;
  }
  Vertex *vertex = &cutter->renumbered[cutter->graph->ports[end]];
  if (*vertex == NONE) {
    *vertex = builder_add_vertices(builder, 1);
  }
  return *vertex;
}

static void forget_numbers(const Cutter *cutter, const uint32_t *atoms, uint32_t atom_count,
                           const CutLink *links, uint32_t link_count) {
  const Graph *graph = cutter->graph;
  for (uint32_t i = 0; i < atom_count; i++) {
    for (uint32_t p = 0; p < graph->atoms[atoms[i]].arity; p++) {
      cutter->renumbered[atom_ports(graph, atoms[i])[p]] = NONE;
    }
  }
  for (uint32_t i = 0; i < link_count; i++) {
    if (links[i].vertex != NONE) {
      cutter->renumbered[links[i].vertex] = NONE;
    }
  }
}

const Graph *cutter_cut(Arena *arena, const Cutter *cutter, const uint32_t *atoms,
                        uint32_t atom_count, const CutLink *links, uint32_t link_count) {
  GraphBuilder builder = {.arena = arena};
  builder_add_vertices(&builder, link_count);
  for (uint32_t i = 0; i < link_count; i++) {
    builder_add_link(&builder, NULL, links[i].fused);
    if (links[i].vertex != NONE && cutter->renumbered[links[i].vertex] == NONE) {
      cutter->renumbered[links[i].vertex] = links[i].fused;
    }
  }
  vec_reserve(arena, &builder.atoms, atom_count);
  IndexVec ports = {0};
  for (uint32_t i = 0; i < atom_count; i++) {
    const Atom *atom = &cutter->graph->atoms[atoms[i]];
    ports.count = 0;
    for (uint32_t p = 0; p < atom->arity; p++) {
      vec_push(arena, &ports, vertex_of_end(cutter, &builder, atom->first_port + p));
    }
    builder_add_atom(&builder, atom->label, ports.items, atom->arity);
  }
  forget_numbers(cutter, atoms, atom_count, links, link_count);
  return builder_finish(&builder);
}
