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

static bool visit_result(void *data, const Match *match) {
  const Rewriting *rewriting = data;
  Arena *arena = arena_new(rewriting->arena);
  const Graph *after = rewriting->after;
  const bool ended = rewriting->visit(
      rewriting->data, graph_fill_atom(arena, after, after->atom_count - 1, match->parts[0]));
  arena_free(arena);
  return ended;
}

bool rewrite_each(Arena *scratch, const Graph *left, const Graph *right, const Graph *graph,
                  RewriteVisitor visit, void *data) {
  Arena *arena = arena_new(scratch);
  const LinkList links = graph_link_list(graph);
  const Graph *before = with_surroundings(arena, left, left, context_label(0), links);
  Rewriting rewriting = {arena, with_surroundings(arena, right, left, context_label(0), links),
                         visit, data};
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
  index_append(taken->arena, &taken->atoms, match->placed);
  return true;
}

IndexVec rewrite_first_match(Arena *arena, const Graph *left, const Graph *graph) {
  Taken taken = {arena};
  const Graph *before =
      with_surroundings(arena, left, left, context_label(0), graph_link_list(graph));
  match_each(arena, before, 1, graph, keep_atoms, &taken);
  return taken.atoms;
}
