#include "prove/nesting.h"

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
  uint32_t atom, cut;
} Hanging;

// A walk down from the anchor, in which each terminal with atoms under it starts a cut.
typedef struct {
  Arena *arena;
  const Graph *graph;
  Incidence incidence;
  bool *taken, *visited; // by atom, and by vertex
  VEC(Hanging) queue;
} Walk;

static void take_children(Walk *walk, Hanging parent) {
  const Graph *graph = walk->graph;
  for (uint32_t p = 0; p + 1 < graph->atoms[parent.atom].arity; p++) {
    const Vertex vertex = atom_ports(graph, parent.atom)[p];
    for (uint32_t e = walk->incidence.first[vertex];
         !walk->visited[vertex] && e < walk->incidence.first[vertex + 1]; e++) {
      const uint32_t child = walk->incidence.ends[e].atom;
      if (!walk->taken[child] && root_of(graph, child) == vertex) {
        walk->taken[child] = true;
        vec_push(walk->arena, &walk->queue, (Hanging){child, parent.cut});
      }
    }
    walk->visited[vertex] = true;
  }
}

Cuts choose_cuts(Arena *arena, const Grammar *grammar, const Graph *production) {
  const uint32_t count = production->atom_count;
  uint32_t constructors = 0;
  for (uint32_t a = 0; a < count; a++) {
    constructors +=
        production->atoms[a].arity > 1 && is_terminal(grammar, production->atoms[a].label);
  }
  Cuts cuts = {0};
  if (constructors < 2) {
    return cuts;
  }
  Walk walk = {arena, production, graph_incidence(arena, production), NEW_ARRAY(arena, bool, count),
               NEW_ARRAY(arena, bool, production->vertex_count)};
  const uint32_t anchor = choose_anchor(grammar, production);
  uint32_t *parents = NEW_ARRAY(arena, uint32_t, count); // of each cut but the first
  vec_push(arena, &cuts, (IndexVec){0});
  for (uint32_t next = 0, top = anchor, untaken = 0; next < count; next++) {
    if (next == walk.queue.count) {
      while (walk.taken[top]) {
        top = untaken++;
      }
      walk.taken[top] = true;
      vec_push(arena, &walk.queue, (Hanging){top, 0});
    }
    Hanging hanging = walk.queue.items[next];
    const uint32_t outer = hanging.cut;
    const uint32_t queued = walk.queue.count;
    const bool may_start = next > 0 && is_terminal(grammar, production->atoms[hanging.atom].label);
    take_children(&walk, (Hanging){hanging.atom, may_start ? cuts.count : outer});
    if (may_start && walk.queue.count > queued) {
      hanging.cut = cuts.count;
      parents[cuts.count] = outer;
      vec_push(arena, &cuts, (IndexVec){0});
    }
    vec_push(arena, &cuts.items[hanging.cut], hanging.atom);
  }
  // The inner cuts must be made first.
  Cuts reversed = {0};
  for (uint32_t c = 1; c < cuts.count; c++) {
    vec_push(arena, &cuts.items[parents[c]], count + cuts.count - 1 - c);
  }
  while (cuts.count > 0) {
    vec_push(arena, &reversed, vec_pop(&cuts));
  }
  return reversed;
}
