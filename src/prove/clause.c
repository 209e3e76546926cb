#include "prove/clause.h"

#include "graph/builder.h"

// A terminal with the atoms that hang under it, down to the next such terminals.
typedef struct {
  uint32_t top;
  IndexVec atoms, branches;
  IndexVec links, ends; // the vertices that it shares with the rest, and its ends on each
} Branch;

typedef struct {
  Arena *arena;
  const Grammar *grammar;
  const Graph *graph;
  Incidence incidence;
  VEC(Branch) branches; // each after its parent; the first is what stays of the production
  bool *taken;          // by atom
  bool *visited;        // by vertex
  uint32_t *degrees;    // by vertex; a free link counts as an end that no branch has
  uint32_t *places;     // by vertex: its position among those of the branch in hand, or NONE
  uint32_t *ends;       // by vertex of that branch: its ends there and below
} Cutter;

uint32_t choose_anchor(const Grammar *grammar, const Graph *graph) {
  uint32_t anchor = NONE;
  uint64_t best = 0;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const uint64_t score = ((uint64_t)is_on_root(graph, a) << 32) + graph->atoms[a].arity + 1;
    if (is_terminal(grammar, graph->atoms[a].label) && score > best) {
      anchor = a;
      best = score;
    }
  }
  return anchor;
}

typedef struct {
  uint32_t atom, branch;
} Hanging;

typedef VEC(Hanging) HangingVec;

static void take_children(Cutter *cutter, uint32_t atom, HangingVec *queue) {
  const Graph *graph = cutter->graph;
  for (uint32_t p = 0; p + 1 < graph->atoms[atom].arity; p++) {
    const Vertex vertex = atom_ports(graph, atom)[p];
    for (uint32_t e = cutter->incidence.first[vertex];
         !cutter->visited[vertex] && e < cutter->incidence.first[vertex + 1]; e++) {
      const uint32_t child = cutter->incidence.ends[e].atom;
      if (!cutter->taken[child] && root_of(graph, child) == vertex) {
        cutter->taken[child] = true;
        vec_push(cutter->arena, queue, (Hanging){child});
      }
    }
    cutter->visited[vertex] = true;
  }
}

static void hang_atoms(Cutter *cutter, uint32_t top, uint32_t anchor) {
  Arena *arena = cutter->arena;
  HangingVec queue = {0};
  cutter->taken[top] = true;
  vec_push(arena, &queue, (Hanging){top, 0});
  for (uint32_t next = 0; next < queue.count; next++) {
    Hanging hanging = queue.items[next];
    const uint32_t first_child = queue.count;
    take_children(cutter, hanging.atom, &queue);
    if (queue.count > first_child && hanging.atom != anchor &&
        is_terminal(cutter->grammar, cutter->graph->atoms[hanging.atom].label)) {
      vec_push(arena, &cutter->branches.items[hanging.branch].branches, cutter->branches.count);
      vec_push(arena, &cutter->branches, (Branch){hanging.atom});
      hanging.branch = cutter->branches.count - 1;
    }
    vec_push(arena, &cutter->branches.items[hanging.branch].atoms, hanging.atom);
    for (uint32_t child = first_child; child < queue.count; child++) {
      queue.items[child].branch = hanging.branch;
    }
  }
}

// The vertices of one clause, in the order of its builder.
typedef struct {
  GraphBuilder *builder;
  IndexVec vertices;
} Tally;

// `ends` is NULL for one end on each. Returns their places.
static Vertex *count_ends(Cutter *cutter, Tally *tally, const Vertex *vertices,
                          const uint32_t *ends, uint32_t count) {
  Vertex *places = NEW_ARRAY(cutter->arena, Vertex, count);
  for (uint32_t i = 0; i < count; i++) {
    if (cutter->places[vertices[i]] == NONE) {
      cutter->places[vertices[i]] = builder_add_vertices(tally->builder, 1);
      vec_push(cutter->arena, &tally->vertices, vertices[i]);
      cutter->ends[vertices[i]] = 0;
    }
    places[i] = cutter->places[vertices[i]];
    cutter->ends[vertices[i]] += ends ? ends[i] : 1;
  }
  return places;
}

// The root of the branch's top comes last.
static void add_shared_links(const Cutter *cutter, Branch *branch, const Tally *tally) {
  const Vertex root = root_of(cutter->graph, branch->top);
  for (uint32_t pass = 0; pass < 2; pass++) {
    for (uint32_t v = 0; v < tally->vertices.count; v++) {
      const Vertex vertex = tally->vertices.items[v];
      if ((vertex == root) == pass && cutter->ends[vertex] < cutter->degrees[vertex]) {
        vec_push(cutter->arena, &branch->links, vertex);
        vec_push(cutter->arena, &branch->ends, cutter->ends[vertex]);
        builder_add_link(tally->builder, NULL, v);
      }
    }
  }
}

// The branches below it are done. Branch `b` becomes clause `first + b`.
static const Graph *build_clause(Cutter *cutter, uint32_t index, uint32_t first) {
  const Graph *graph = cutter->graph;
  Branch *branch = &cutter->branches.items[index];
  GraphBuilder builder = {.arena = cutter->arena};
  Tally tally = {&builder};
  const Vertex *links =
      count_ends(cutter, &tally, graph->links, NULL, index ? 0 : graph->link_count);
  for (uint32_t i = 0; i < branch->atoms.count; i++) {
    const uint32_t a = branch->atoms.items[i];
    const uint32_t arity = graph->atoms[a].arity;
    builder_add_atom(&builder, graph->atoms[a].label,
                     count_ends(cutter, &tally, atom_ports(graph, a), NULL, arity), arity);
  }
  for (uint32_t i = 0; i < branch->branches.count; i++) {
    const Branch *below = &cutter->branches.items[branch->branches.items[i]];
    const uint32_t arity = below->links.count;
    builder_add_atom(&builder, context_label(first + branch->branches.items[i]),
                     count_ends(cutter, &tally, below->links.items, below->ends.items, arity),
                     arity);
  }
  for (uint32_t i = 0; index == 0 && i < graph->link_count; i++) {
    builder_add_link(&builder, NULL, links[i]);
  }
  if (index > 0) {
    add_shared_links(cutter, branch, &tally);
  }
  for (uint32_t v = 0; v < tally.vertices.count; v++) {
    cutter->places[tally.vertices.items[v]] = NONE;
  }
  return builder_finish(&builder);
}

static bool has_nesting(const Grammar *grammar, const Graph *graph) {
  uint32_t count = 0;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    count += graph->atoms[a].arity > 1 && is_terminal(grammar, graph->atoms[a].label);
  }
  return count > 1;
}

static Cutter find_branches(Arena *arena, const Grammar *grammar, const Graph *graph) {
  Cutter cutter = {arena,
                   grammar,
                   graph,
                   graph_incidence(arena, graph),
                   .taken = NEW_ARRAY(arena, bool, graph->atom_count),
                   .visited = NEW_ARRAY(arena, bool, graph->vertex_count),
                   .degrees = NEW_ARRAY(arena, uint32_t, graph->vertex_count),
                   .ends = NEW_ARRAY(arena, uint32_t, graph->vertex_count),
                   .places = index_array(arena, graph->vertex_count, NONE)};
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    cutter.degrees[v] = vertex_degree(&cutter.incidence, v);
  }
  for (uint32_t i = 0; i < graph->link_count; i++) {
    cutter.degrees[graph->links[i]]++;
  }
  const uint32_t anchor = choose_anchor(grammar, graph);
  vec_push(arena, &cutter.branches, (Branch){anchor});
  hang_atoms(&cutter, anchor, anchor);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (!cutter.taken[a]) {
      hang_atoms(&cutter, a, anchor);
    }
  }
  return cutter;
}

void add_clauses(Arena *arena, const Grammar *grammar, TypeId type, uint32_t production,
                 ClauseVec *clauses) {
  const Graph *graph = grammar_type(grammar, type)->productions.items[production];
  const uint32_t first = clauses->count;
  vec_push(arena, clauses, (Clause){type_label(type), graph, production});
  if (!has_nesting(grammar, graph)) {
    return;
  }
  Cutter cutter = find_branches(arena_new(arena), grammar, graph);
  for (uint32_t b = 1; b < cutter.branches.count; b++) {
    vec_push(arena, clauses, (Clause){context_label(first + b)});
  }
  for (uint32_t b = cutter.branches.count; b-- > 0;) {
    clauses->items[first + b].graph = graph_copy(arena, build_clause(&cutter, b, first));
  }
  arena_free(cutter.arena);
}
