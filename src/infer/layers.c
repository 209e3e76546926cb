// A layer begins at a bridge of the graph of atoms and vertices, in which the free links count as
// joined to each other. A depth-first search finds the bridges, after Tarjan.
#include "infer/layers.h"

#include "graph/builder.h"

// Atoms come first among the nodes, and then vertices.
typedef struct {
  uint32_t node;
  uint32_t via;  // the index in Graph.ports of the edge from its parent, or NONE
  uint32_t next; // edge to follow
  uint32_t parent;
  uint32_t low; // the earliest visit that its subtree has an edge to, from 1; 0 for a free link
  uint32_t first, end; // the atoms of its subtree
  uint32_t layer;
} Visit;

typedef struct {
  Arena *scratch;
  const Graph *graph;
  Incidence incidence;
  const bool *is_free;
  uint32_t *visit_of; // by node, or NONE
  VEC(Visit) visits;
  uint32_t *order, atom_count;
} Search;

static uint32_t visit_node(Search *search, uint32_t node, uint32_t via, uint32_t parent) {
  const uint32_t atoms = search->graph->atom_count;
  const uint32_t index = search->visit_of[node] = search->visits.count;
  const bool is_free = node >= atoms && search->is_free[node - atoms];
  vec_push(search->scratch, &search->visits,
           (Visit){node, via, 0, parent, is_free ? 0 : index + 1, search->atom_count});
  if (node < atoms) {
    search->order[search->atom_count++] = node;
  }
  return index;
}

// Returns false after the last edge.
static bool next_edge(const Search *search, Visit *visit, uint32_t *node, uint32_t *via) {
  const Graph *graph = search->graph;
  if (visit->node < graph->atom_count) {
    const Atom *atom = &graph->atoms[visit->node];
    if (visit->next == atom->arity) {
      return false;
    }
    *via = atom->first_port + visit->next++;
    *node = graph->atom_count + graph->ports[*via];
    return true;
  }
  const Vertex vertex = visit->node - graph->atom_count;
  if (visit->next == vertex_degree(&search->incidence, vertex)) {
    return false;
  }
  const End end = search->incidence.ends[search->incidence.first[vertex] + visit->next++];
  *via = graph->atoms[end.atom].first_port + end.port;
  *node = end.atom;
  return true;
}

static void search_from(Search *search, uint32_t start) {
  uint32_t at = search->visit_of[start] == NONE ? visit_node(search, start, NONE, NONE) : NONE;
  while (at != NONE) {
    Visit *visit = &search->visits.items[at];
    uint32_t node = 0;
    uint32_t via = 0;
    if (!next_edge(search, visit, &node, &via)) {
      visit->end = search->atom_count;
      at = visit->parent;
      if (at != NONE && visit->low < search->visits.items[at].low) {
        search->visits.items[at].low = visit->low;
      }
    } else if (search->visit_of[node] == NONE) {
      at = visit_node(search, node, via, at);
    } else if (via != visit->via && search->visit_of[node] + 1 < visit->low) {
      visit->low = search->visit_of[node] + 1;
    }
  }
}

// For each vertex that is not free, a variable whose last link is on it, or NONE.
static uint32_t *rooted_variables(const Search *search) {
  const Graph *graph = search->graph;
  uint32_t *variables = index_array(search->scratch, graph->vertex_count, NONE);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    if (is_variable_label(atom->label) && atom->arity > 0 &&
        !search->is_free[atom_ports(graph, a)[atom->arity - 1]]) {
      variables[atom_ports(graph, a)[atom->arity - 1]] = a;
    }
  }
  return variables;
}

static void fill_layers(Arena *arena, Search *search, Layers *layers) {
  const Graph *graph = search->graph;
  uint32_t *hanging = index_array(search->scratch, graph->port_count, NONE);
  for (uint32_t i = 0; i < search->visits.count; i++) {
    Visit *visit = &search->visits.items[i];
    const Visit *parent = visit->parent == NONE ? NULL : &search->visits.items[visit->parent];
    visit->layer = parent ? parent->layer : 0;
    if (parent && parent->node < graph->atom_count && visit->low == i + 1 &&
        graph->atoms[parent->node].label.kind == LABEL_CONSTRUCTOR) {
      visit->layer = hanging[visit->via] = layers->list.count;
      vec_push(arena, &layers->list,
               (Layer){.root = visit->node - graph->atom_count, visit->first, visit->end});
    }
  }
  const uint32_t *rooted = rooted_variables(search);
  for (uint32_t a = 0; search->visits.count > 0 && a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    Layer *layer = &layers->list.items[search->visits.items[search->visit_of[a]].layer];
    if (is_variable_label(atom->label)) {
      vec_push(arena, &layer->variables, a);
    } else {
      vec_push(arena, &layer->constructors, a);
    }
    for (uint32_t p = 0; atom->label.kind == LABEL_CONSTRUCTOR && p < atom->arity; p++) {
      const Slot slot = {a, p, hanging[atom->first_port + p], rooted[atom_ports(graph, a)[p]]};
      if (slot.layer != NONE || (slot.variable != NONE && p + 1 < atom->arity)) {
        vec_push(arena, &layer->slots, slot);
      }
    }
  }
}

const Layers *graph_layers(Arena *arena, const Graph *graph) {
  Arena *scratch = arena_new(arena);
  Search search = {scratch,
                   graph,
                   graph_incidence(scratch, graph),
                   graph_free_vertices(scratch, graph),
                   index_array(scratch, (size_t)graph->atom_count + graph->vertex_count, NONE),
                   .order = NEW_ARRAY(arena, uint32_t, graph->atom_count)};
  for (uint32_t i = graph->link_count; i-- > 0;) {
    search_from(&search, graph->atom_count + graph->links[i]);
  }
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    search_from(&search, a);
  }
  Layers *layers = NEW(arena, Layers);
  *layers = (Layers){graph, search.order};
  vec_push(arena, &layers->list, (Layer){.root = NONE, 0, graph->atom_count});
  fill_layers(arena, &search, layers);
  arena_free(scratch);
  return layers;
}

static Vertex own_vertex(GraphBuilder *builder, Table *numbers, Vertex vertex) {
  bool added = false;
  const TableEntry *entry = table_insert(builder->arena, numbers, &vertex, sizeof vertex, &added);
  builder_add_vertices(builder, added);
  return table_index(numbers, entry);
}

const Graph *layer_graph(Arena *arena, const Layers *layers, uint32_t layer, Name root) {
  const Layer *own = &layers->list.items[layer];
  GraphBuilder builder = {.arena = arena};
  Table numbers = {0};
  builder_add_link(&builder, root, own_vertex(&builder, &numbers, own->root));
  for (uint32_t i = own->first; i < own->end; i++) {
    const Atom *atom = &layers->graph->atoms[layers->order[i]];
    Vertex *ports = NEW_ARRAY(arena, Vertex, atom->arity);
    for (uint32_t p = 0; p < atom->arity; p++) {
      ports[p] = own_vertex(&builder, &numbers, layers->graph->ports[atom->first_port + p]);
    }
    builder_add_atom(&builder, atom->label, ports, atom->arity);
  }
  return builder_finish(&builder);
}
