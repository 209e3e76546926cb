#include "graph/builder.h"

#include "base/union_find.h"

#include <assert.h>

Vertex builder_add_vertices(GraphBuilder *builder, uint32_t count) {
  vec_reserve(builder->arena, &builder->fused, count);
  const Vertex first = builder->fused.count;
  for (uint32_t i = 0; i < count; i++) {
    builder->fused.items[first + i] = first + i;
  }
  builder->fused.count += count;
  return first;
}

void builder_add_shifted_atom(GraphBuilder *builder, Label label, const Vertex *ports,
                              uint32_t arity, Vertex shift) {
  vec_push(builder->arena, &builder->atoms, (Atom){label, arity, builder->ports.count});
  vec_reserve(builder->arena, &builder->ports, arity);
  for (uint32_t p = 0; p < arity; p++) {
    assert(ports[p] + shift < builder->fused.count);
    builder->ports.items[builder->ports.count++] = ports[p] + shift;
  }
}

void builder_add_atom(GraphBuilder *builder, Label label, const Vertex *ports, uint32_t arity) {
  builder_add_shifted_atom(builder, label, ports, arity, 0);
}

void builder_copy_atom(GraphBuilder *builder, const Graph *graph, uint32_t atom) {
  builder_add_atom(builder, graph->atoms[atom].label, atom_ports(graph, atom),
                   graph->atoms[atom].arity);
}

void builder_fuse(GraphBuilder *builder, Vertex a, Vertex b) {
  assert(a < builder->fused.count && b < builder->fused.count);
  sets_join(builder->fused.items, a, b);
}

Vertex builder_add_fresh_atom(GraphBuilder *builder, Label label, uint32_t arity) {
  const Vertex first = builder_add_vertices(builder, arity);
  // Each new vertex is its own parent.
  builder_add_atom(builder, label, arity ? builder->fused.items + first : NULL, arity);
  return first;
}

Vertex builder_add_vertices_of(GraphBuilder *builder, const Graph *graph, Vertex first_link) {
  const Vertex shift = builder_add_vertices(builder, graph->vertex_count);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    builder_fuse(builder, first_link + i, graph->links[i] + shift);
  }
  return shift;
}

Vertex builder_add_links_of(GraphBuilder *builder, const Graph *graph, uint32_t atom,
                            Vertex shift) {
  const Vertex first = builder_add_vertices(builder, graph->atoms[atom].arity);
  for (uint32_t p = 0; p < graph->atoms[atom].arity; p++) {
    builder_fuse(builder, first + p, atom_ports(graph, atom)[p] + shift);
  }
  return first;
}

void builder_add_link(GraphBuilder *builder, Name name, Vertex vertex) {
  vec_push(builder->arena, &builder->links, vertex);
  if (name) {
    vec_push(builder->arena, &builder->link_names, name);
  }
}

void builder_add_graph(GraphBuilder *builder, const Graph *graph, const Vertex *at) {
  const Vertex shift = builder_add_vertices(builder, graph->vertex_count);
  vec_reserve(builder->arena, &builder->atoms, graph->atom_count);
  vec_reserve(builder->arena, &builder->ports, graph->port_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    builder_add_shifted_atom(builder, atom->label, atom_ports(graph, a), atom->arity, shift);
  }
  for (uint32_t i = 0; i < graph->link_count; i++) {
    builder_fuse(builder, graph->links[i] + shift, at[i]);
  }
}

static void renumber(GraphBuilder *builder, IndexVec *vertices, uint32_t *numbers,
                     uint32_t *count) {
  for (uint32_t i = 0; i < vertices->count; i++) {
    uint32_t *number = &numbers[sets_find(builder->fused.items, vertices->items[i])];
    if (*number == NONE) {
      *number = (*count)++;
    }
    vertices->items[i] = *number;
  }
}

const Graph *builder_finish(GraphBuilder *builder) {
  Arena *arena = builder->arena;
  assert(builder->link_names.count == 0 || builder->link_names.count == builder->links.count);
  uint32_t *numbers = index_array(arena, builder->fused.count, NONE);
  uint32_t vertex_count = 0;
  renumber(builder, &builder->links, numbers, &vertex_count);
  renumber(builder, &builder->ports, numbers, &vertex_count);
  arena_release(arena, numbers, builder->fused.count * sizeof(uint32_t));
  arena_release(arena, builder->fused.items, builder->fused.capacity * sizeof(uint32_t));

  // An empty array is still a real pointer, so that it can be offset and compared.
  static const Atom no_atoms[1];
  static const Vertex no_vertices[1];
  Graph *graph = NEW(arena, Graph);
  *graph = (Graph){
      .atom_count = builder->atoms.count,
      .port_count = builder->ports.count,
      .vertex_count = vertex_count,
      .link_count = builder->links.count,
      .atoms = builder->atoms.count ? builder->atoms.items : no_atoms,
      .ports = builder->ports.count ? builder->ports.items : no_vertices,
      .links = builder->links.count ? builder->links.items : no_vertices,
      .link_names = builder->link_names.items,
  };
  return graph;
}

// Makes room for a graph of a known size, so that its arrays need not grow.
GraphBuilder builder_sized(Arena *arena, uint64_t atoms, uint64_t ports, uint64_t vertices) {
  GraphBuilder builder = {.arena = arena};
  vec_reserve(arena, &builder.atoms, atoms);
  vec_reserve(arena, &builder.ports, ports);
  vec_reserve(arena, &builder.fused, vertices);
  return builder;
}

GraphBuilder builder_over(Arena *arena, const Graph *graph) {
  GraphBuilder builder = builder_sized(arena, graph->atom_count, graph->port_count, 0);
  builder_add_vertices(&builder, graph->vertex_count);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    builder_add_link(&builder, NULL, graph->links[i]);
  }
  return builder;
}

GraphBuilder builder_on_links(Arena *arena, uint32_t count) {
  GraphBuilder builder = {.arena = arena};
  for (uint32_t i = 0; i < count; i++) {
    builder_add_link(&builder, NULL, builder_add_vertices(&builder, 1));
  }
  return builder;
}

static void copy_link(GraphBuilder *builder, const Graph *graph, uint32_t link) {
  builder_add_link(builder, graph->link_names ? graph->link_names[link] : NULL, graph->links[link]);
}

const Graph *graph_fill(Arena *arena, const Graph *graph, const Graph *const *parts) {
  uint64_t atoms = 0;
  uint64_t ports = 0;
  uint64_t vertices = graph->vertex_count;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    atoms += parts[a] ? parts[a]->atom_count : 1;
    ports += parts[a] ? parts[a]->port_count : graph->atoms[a].arity;
    vertices += parts[a] ? parts[a]->vertex_count : 0;
  }
  GraphBuilder builder = builder_sized(arena, atoms, ports, vertices);
  builder_add_vertices(&builder, graph->vertex_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (parts[a]) {
      assert(parts[a]->link_count == graph->atoms[a].arity);
      builder_add_graph(&builder, parts[a], atom_ports(graph, a));
    } else {
      builder_copy_atom(&builder, graph, a);
    }
  }
  for (uint32_t i = 0; i < graph->link_count; i++) {
    copy_link(&builder, graph, i);
  }
  return builder_finish(&builder);
}

const Graph *graph_fill_atom(Arena *arena, const Graph *graph, uint32_t atom, const Graph *part) {
  const Graph **parts = NEW_ARRAY(arena, const Graph *, graph->atom_count);
  parts[atom] = part;
  return graph_fill(arena, graph, parts);
}

const Graph *with_surroundings(Arena *arena, const Graph *side, const Graph *left, Label rest,
                               LinkList links) {
  GraphBuilder builder = {.arena = arena};
  const uint32_t arity = left->link_count + links.count;
  builder_add_vertices(&builder, arity);
  Vertex *at = link_positions(arena, graph_link_list(side), graph_link_list(left));
  for (uint32_t i = 0; i < side->link_count; i++) {
    at[i] = at[i] == NONE ? builder_add_vertices(&builder, 1) : at[i];
  }
  builder_add_graph(&builder, side, at);
  builder_add_atom(&builder, rest, sets_new(arena, arity), arity);
  for (uint32_t i = 0; i < links.count; i++) {
    builder_add_link(&builder, links.names ? links.names[i] : NULL, left->link_count + i);
  }
  return builder_finish(&builder);
}

const Graph *graph_select_links(Arena *arena, const Graph *graph, const uint32_t *positions,
                                uint32_t count) {
  GraphBuilder builder =
      builder_sized(arena, graph->atom_count, graph->port_count, graph->vertex_count);
  builder_add_vertices(&builder, graph->vertex_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    builder_copy_atom(&builder, graph, a);
  }
  for (uint32_t i = 0; i < count; i++) {
    copy_link(&builder, graph, positions[i]);
  }
  return builder_finish(&builder);
}
