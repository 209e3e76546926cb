#include "grammar/member.h"

#include "grammar/parse/recognize.h"

// The commonest test at run time needs no parser.
static bool is_leaf_value(const Grammar *grammar, const Graph *graph, TypeId leaf) {
  if (graph->atom_count != 1 || graph->atoms[0].arity != graph->link_count ||
      graph->vertex_count != graph->link_count) {
    return false;
  }
  for (uint32_t i = 0; i < graph->link_count; i++) {
    if (atom_ports(graph, 0)[i] != graph->links[i]) {
      return false;
    }
  }
  return label_has_leaf_type(grammar, graph->atoms[0].label, leaf);
}

Membership graph_has_type_within(Arena *scratch, Grammar *grammar, const Graph *graph, TypeId type,
                                 uint64_t budget, uint64_t *work) {
  if (graph->link_count != grammar_type(grammar, type)->links.count) {
    return MEMBER_NO;
  }
  if (type_is_leaf(grammar, type)) {
    return is_leaf_value(grammar, graph, type) ? MEMBER_YES : MEMBER_NO;
  }
  Arena *arena = arena_new(scratch);
  Recognition recognition;
  const bool belongs =
      recognize(arena, rule_set_of_type(grammar, type), graph, false, budget, &recognition);
  arena_free(arena);
  *work += recognition.work;
  if (belongs) {
    return MEMBER_YES;
  }
  return budget > 0 && recognition.work > budget ? MEMBER_UNKNOWN : MEMBER_NO;
}

bool graph_has_type(Arena *scratch, Grammar *grammar, const Graph *graph, TypeId type) {
  uint64_t work = 0;
  return graph_has_type_within(scratch, grammar, graph, type, 0, &work) == MEMBER_YES;
}
