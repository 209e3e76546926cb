#include "graph/graph.h"

#include "base/union_find.h"

void encode_functor(Arena *arena, IndexVec *code, const Atom *atom) {
  const uint64_t key = label_key(atom->label);
  vec_push(arena, code, atom->arity << 3 | atom->label.kind);
  vec_push(arena, code, (uint32_t)key);
  vec_push(arena, code, (uint32_t)(key >> 32));
}

bool graph_is_atom(const Graph *graph) {
  const uint32_t count = graph->link_count;
  bool is_atom =
      graph->atom_count == 1 && graph->port_count == count && graph->vertex_count == count;
  for (uint32_t i = 0; is_atom && i < count; i++) {
    is_atom = graph->ports[i] == graph->links[i];
  }
  return is_atom;
}

void add_graph_key(Arena *arena, IndexVec *key, const Graph *graph) {
  vec_reserve(arena, key,
              2 + 4 * (uint64_t)graph->atom_count + graph->port_count + graph->link_count);
  index_append(arena, key, WORDS(graph->atom_count, graph->link_count));
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Functor own = atom_functor(&graph->atoms[a]);
    index_append(arena, key,
                 WORDS(own.kind, own.arity, (uint32_t)own.key, (uint32_t)(own.key >> 32)));
  }
  index_append(arena, key, (IndexVec){(Vertex *)graph->ports, graph->port_count});
  index_append(arena, key, (IndexVec){(Vertex *)graph->links, graph->link_count});
}

void add_links_key(Arena *arena, IndexVec *key, LinkList links) {
  vec_push(arena, key, links.count);
  for (uint32_t i = 0; i < links.count; i++) {
    vec_push(arena, key, links.names ? links.names[i]->id : NONE);
  }
}

const Graph *graph_copy(Arena *arena, const Graph *graph) {
  Graph *copy = COPY_ARRAY(arena, Graph, graph, 1);
  copy->atoms = COPY_ARRAY(arena, Atom, graph->atoms, graph->atom_count);
  copy->ports = COPY_ARRAY(arena, Vertex, graph->ports, graph->port_count);
  copy->links = COPY_ARRAY(arena, Vertex, graph->links, graph->link_count);
  if (graph->link_names) {
    copy->link_names = COPY_ARRAY(arena, Name, graph->link_names, graph->link_count);
  }
  return copy;
}

const Graph *graph_of_atom(Arena *arena, Label label, uint32_t arity, const Name *names) {
  Atom *atom = NEW(arena, Atom);
  *atom = (Atom){.label = label, .arity = arity};
  const Vertex *in_order = sets_new(arena, arity);
  Graph *graph = NEW(arena, Graph);
  *graph = (Graph){1, arity, arity, arity, atom, in_order, in_order, names};
  return graph;
}

const Graph *graph_renamed(Arena *arena, const Graph *graph, const Name *names) {
  Graph *renamed = COPY_ARRAY(arena, Graph, graph, 1);
  renamed->link_names = names;
  return renamed;
}

uint32_t *link_positions(Arena *arena, LinkList wanted, LinkList among) {
  enum { FEW = 16 };
  uint32_t *positions = NEW_ARRAY(arena, uint32_t, wanted.count);
  if (among.count <= FEW || wanted.count <= FEW) {
    for (uint32_t i = 0; i < wanted.count; i++) {
      positions[i] = name_position(among.names, among.count, wanted.names[i]);
    }
    return positions;
  }
  Arena *scratch = arena_new(arena);
  Table table = {0};
  for (uint32_t i = among.count; i-- > 0;) {
    table_insert(scratch, &table, &among.names[i]->id, sizeof(uint32_t), NULL)->number = i;
  }
  for (uint32_t i = 0; i < wanted.count; i++) {
    const TableEntry *entry = table_find(&table, &wanted.names[i]->id, sizeof(uint32_t));
    positions[i] = entry ? (uint32_t)entry->number : NONE;
  }
  arena_free(scratch);
  return positions;
}

const Graph *graph_aligned(Arena *arena, const Graph *graph, LinkList links) {
  if (links.count != graph->link_count) {
    return NULL;
  }
  uint32_t *vertices = link_positions(arena, links, graph_link_list(graph));
  for (uint32_t i = 0; i < links.count; i++) {
    if (vertices[i] == NONE) {
      return NULL;
    }
    vertices[i] = graph->links[vertices[i]];
  }
  Graph *aligned = COPY_ARRAY(arena, Graph, graph, 1);
  aligned->links = vertices;
  aligned->link_names = links.names;
  return aligned;
}

bool *graph_free_vertices(Arena *arena, const Graph *graph) {
  bool *is_free = NEW_ARRAY(arena, bool, graph->vertex_count);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    is_free[graph->links[i]] = true;
  }
  return is_free;
}

// The atoms come before the vertices, so an atom stands for each set that has one.
void graph_group_atoms(const Graph *graph, const bool *is_cut, uint32_t *groups) {
  for (uint32_t i = 0; i < graph->atom_count + graph->vertex_count; i++) {
    groups[i] = i;
  }
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    for (uint32_t p = 0; p < graph->atoms[a].arity; p++) {
      if (!is_cut[atom_ports(graph, a)[p]]) {
        sets_join(groups, a, graph->atom_count + atom_ports(graph, a)[p]);
      }
    }
  }
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    groups[a] = groups[groups[a]];
  }
}

Incidence graph_incidence(Arena *arena, const Graph *graph) {
  // Counted two places ahead, so that filling the ends leaves each offset where it belongs.
  uint32_t *first = NEW_ARRAY(arena, uint32_t, (size_t)graph->vertex_count + 2);
  for (uint32_t p = 0; p < graph->port_count; p++) {
    first[graph->ports[p] + 2]++;
  }
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    first[v + 2] += first[v + 1];
  }
  End *ends = NEW_ARRAY(arena, End, graph->port_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Vertex *ports = atom_ports(graph, a);
    for (uint32_t p = 0; p < graph->atoms[a].arity; p++) {
      ends[first[ports[p] + 1]++] = (End){a, p};
    }
  }
  return (Incidence){first, ends};
}
