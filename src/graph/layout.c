#include "graph/layout.h"

typedef struct {
  Arena *scratch;
  const Graph *graph;
  Incidence incidence;
  uint32_t *nested;
  bool *written;  // by atom
  bool *reached;  // by vertex
  IndexVec queue; // the vertices that are written by name, in the order of their first mention
  IndexVec roots;
} Layout;

static Vertex root_of(const Graph *graph, uint32_t atom) {
  return atom_ports(graph, atom)[graph->atoms[atom].arity - 1];
}

static bool is_root_end(const Graph *graph, End end) {
  return end.port + 1 == graph->atoms[end.atom].arity;
}

// For two atoms joined root to root, as in `Some(1)`: whether the first reads better outside.
static bool goes_outside(const Atom *first, const Atom *second) {
  const bool first_is_leaf = first->arity == 1 && first->label.kind != LABEL_CONSTRUCTOR;
  const bool second_is_leaf = second->arity == 1 && second->label.kind != LABEL_CONSTRUCTOR;
  if (first_is_leaf != second_is_leaf) {
    return second_is_leaf;
  }
  return !label_equal(first->label, second->label) || first->arity <= second->arity;
}

// The atom that term notation could write in place of a local vertex, or NONE.
static uint32_t nestable_atom(const Layout *layout, Vertex vertex) {
  if (vertex_degree(&layout->incidence, vertex) != 2) {
    return NONE;
  }
  const Graph *graph = layout->graph;
  const End first = layout->incidence.ends[layout->incidence.first[vertex]];
  const End second = layout->incidence.ends[layout->incidence.first[vertex] + 1];
  if (first.atom == second.atom) {
    return NONE;
  }
  if (is_root_end(graph, first) && is_root_end(graph, second)) {
    return goes_outside(&graph->atoms[first.atom], &graph->atoms[second.atom]) ? second.atom
                                                                               : first.atom;
  }
  if (is_root_end(graph, first)) {
    return first.atom;
  }
  return is_root_end(graph, second) ? second.atom : NONE;
}

static bool is_nested(const Layout *layout, uint32_t atom) {
  return layout->graph->atoms[atom].arity > 0 &&
         layout->nested[root_of(layout->graph, atom)] == atom;
}

static void reach(Layout *layout, Vertex vertex) {
  if (!layout->reached[vertex]) {
    layout->reached[vertex] = true;
    vec_push(layout->scratch, &layout->queue, vertex);
  }
}

static void write_term(Layout *layout, uint32_t atom, uint32_t depth) {
  const Graph *graph = layout->graph;
  layout->written[atom] = true;
  for (uint32_t p = 0; p < graph->atoms[atom].arity; p++) {
    const Vertex vertex = atom_ports(graph, atom)[p];
    const uint32_t inner = layout->nested[vertex];
    if (inner == atom) {
      continue;
    }
    if (inner != NONE && (depth < DEEPEST_TERM || graph->atoms[inner].arity == 1)) {
      write_term(layout, inner, depth + 1);
    } else {
      layout->nested[vertex] = NONE;
      reach(layout, vertex);
    }
  }
}

static void write_root(Layout *layout, uint32_t atom) {
  vec_push(layout->scratch, &layout->roots, atom);
  write_term(layout, atom, 1);
}

// Writes the atoms rooted on each vertex in the queue, from `next` on. Returns the queue's end.
static uint32_t write_reached(Layout *layout, uint32_t next) {
  const Incidence *incidence = &layout->incidence;
  for (; next < layout->queue.count; next++) {
    const Vertex vertex = layout->queue.items[next];
    for (uint32_t e = incidence->first[vertex]; e < incidence->first[vertex + 1]; e++) {
      const End end = incidence->ends[e];
      if (is_root_end(layout->graph, end) && !layout->written[end.atom]) {
        write_root(layout, end.atom);
      }
    }
  }
  return next;
}

// An atom that is still unwritten when all others are lies on or below a cycle of nested terms.
// Returns an atom of that cycle, cut loose. `visited` is by atom.
static uint32_t break_cycle(Layout *layout, uint32_t atom, bool *visited) {
  while (!visited[atom]) {
    visited[atom] = true;
    const End *ends =
        &layout->incidence.ends[layout->incidence.first[root_of(layout->graph, atom)]];
    atom = ends[ends[0].atom == atom].atom;
  }
  layout->nested[root_of(layout->graph, atom)] = NONE;
  return atom;
}

TermLayout graph_term_layout(Arena *arena, const Graph *graph, const uint32_t *first_links) {
  Arena *scratch = arena_new(arena);
  Layout layout = {
      .scratch = scratch,
      .graph = graph,
      .incidence = graph_incidence(scratch, graph),
      .nested = NEW_ARRAY(arena, uint32_t, graph->vertex_count),
      .written = NEW_ARRAY(scratch, bool, graph->atom_count),
      .reached = NEW_ARRAY(scratch, bool, graph->vertex_count),
  };
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    layout.nested[v] = nestable_atom(&layout, v);
  }
  for (uint32_t i = 0; i < graph->link_count; i++) {
    layout.nested[graph->links[i]] = NONE;
  }
  uint32_t next = 0;
  for (uint32_t i = 0; i < graph->link_count; i++) {
    reach(&layout, graph->links[first_links[i]]);
    next = write_reached(&layout, next);
  }
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (!layout.written[a] && !is_nested(&layout, a)) {
      write_root(&layout, a);
      next = write_reached(&layout, next);
    }
  }
  bool *visited = NEW_ARRAY(scratch, bool, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (!layout.written[a]) {
      write_root(&layout, break_cycle(&layout, a, visited));
      next = write_reached(&layout, next);
    }
  }
  const uint32_t count = layout.roots.count;
  const TermLayout result = {{COPY_ARRAY(arena, uint32_t, layout.roots.items, count), count, count},
                             layout.nested};
  arena_free(scratch);
  return result;
}
