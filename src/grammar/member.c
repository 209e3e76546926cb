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

bool graph_has_type(Arena *scratch, Grammar *grammar, const Graph *graph, TypeId type) {
  if (graph->link_count != grammar_type(grammar, type)->links.count) {
    return false;
  }
  if (type_is_leaf(grammar, type)) {
    return is_leaf_value(grammar, graph, type);
  }
  Arena *arena = arena_new(scratch);
  Recognition recognition;
  const bool belongs =
      recognize(arena, rule_set_of_type(grammar, type), graph, false, &recognition);
  arena_free(arena);
  return belongs;
}
