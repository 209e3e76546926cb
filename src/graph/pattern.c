#include "graph/pattern.h"

#include "graph/builder.h"

bool pattern_has_annotations(const Pattern *pattern) {
  for (uint32_t h = 0; h < pattern->hole_count; h++) {
    if (pattern->holes[h].type != NO_TYPE || pattern->holes[h].inner) {
      return true;
    }
  }
  return false;
}

const Graph *pattern_plain_graph(Arena *arena, const Pattern *pattern) {
  const Graph *graph = pattern->graph;
  memory_check_stack(arena_memory(arena));
  const Graph **parts = NEW_ARRAY(arena, const Graph *, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    if (atom->label.kind == LABEL_CONTEXT) {
      const Hole *hole = &pattern->holes[atom->label.context];
      parts[a] = hole->inner
                     ? pattern_plain_graph(arena, hole->inner)
                     : graph_of_atom(arena, context_label(hole->variable), atom->arity, NULL);
    }
  }
  return graph_fill(arena, graph, parts);
}
