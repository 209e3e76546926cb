// A rule applies where the graph matches the left side beside one context, which has the rule's
// free links and the graph's. That context supplies the fusion where two of them fall together.
#include "match/rewrite.h"

#include "graph/builder.h"
#include "match/match.h"

typedef struct {
  Arena *arena;
  const Graph *after; // the right side beside the context, which is its last atom
  RewriteVisitor visit;
  void *data;
} Rewriting;

static const Graph *beside_context(Arena *arena, const Graph *side, LinkList rule_links,
                                   const Graph *graph) {
  GraphBuilder builder = {.arena = arena};
  const uint32_t arity = rule_links.count + graph->link_count;
  Vertex *ports = NEW_ARRAY(arena, Vertex, arity);
  for (uint32_t p = 0; p < arity; p++) {
    ports[p] = builder_add_vertices(&builder, 1);
  }
  builder_add_graph(&builder, side, link_positions(arena, graph_link_list(side), rule_links));
  builder_add_atom(&builder, context_label(0), ports, arity);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    builder_add_link(&builder, graph->link_names ? graph->link_names[i] : NULL,
                     ports[rule_links.count + i]);
  }
  return builder_finish(&builder);
}

static bool visit_result(void *data, const Match *match) {
  const Rewriting *rewriting = data;
  Arena *arena = arena_new(rewriting->arena);
  const Graph **parts = NEW_ARRAY(arena, const Graph *, rewriting->after->atom_count);
  parts[rewriting->after->atom_count - 1] = match->parts[0];
  const bool ended = rewriting->visit(rewriting->data, graph_fill(arena, rewriting->after, parts));
  arena_free(arena);
  return ended;
}

bool rewrite_each(Arena *scratch, const Graph *left, const Graph *right, const Graph *graph,
                  RewriteVisitor visit, void *data) {
  Arena *arena = arena_new(scratch);
  const LinkList links = graph_link_list(left);
  const Graph *before = beside_context(arena, left, links, graph);
  Rewriting rewriting = {arena, beside_context(arena, right, links, graph), visit, data};
  const bool ended = match_each(arena, before, 1, graph, visit_result, &rewriting);
  arena_free(arena);
  return ended;
}

typedef struct {
  Arena *arena;
  IndexVec atoms;
} Taken;

static bool keep_atoms(void *data, const Match *match) {
  Taken *taken = data;
  for (uint32_t i = 0; i < match->placed.count; i++) {
    vec_push(taken->arena, &taken->atoms, match->placed.items[i]);
  }
  return true;
}

IndexVec rewrite_first_match(Arena *arena, const Graph *left, const Graph *graph) {
  Taken taken = {arena};
  const Graph *before = beside_context(arena, left, graph_link_list(left), graph);
  match_each(arena, before, 1, graph, keep_atoms, &taken);
  return taken.atoms;
}
