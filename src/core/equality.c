#include "core/equality.h"

#include "graph/box.h"
#include "graph/congruence.h"

static bool is_number(Label label) {
  return label.kind == LABEL_INTEGER || label.kind == LABEL_FLOAT;
}

bool compares_graphs(const CoreExpr *operation, Label left, Label right) {
  if (operation->primitive.takes_any && left.kind != right.kind) {
    return true;
  }
  return is_equality(operation->primitive.op) && !(is_number(left) && is_number(right)) &&
         !(left.kind == LABEL_STRING && right.kind == LABEL_STRING);
}

static const Graph *copy_with_functions_alike(void *arena, const Graph *graph) {
  const Graph *copy = graph_copy(arena, graph);
  Atom *atoms = (Atom *)copy->atoms; // nobody else has the copy yet
  for (uint32_t a = 0; a < copy->atom_count; a++) {
    if (atoms[a].label.kind == LABEL_FUNCTION) {
      atoms[a].label.function = NULL;
    }
  }
  return copy;
}

bool run_compare_graphs(Arena *scratch, const Run *run, const CoreExpr *operation,
                        const Graph *left, const Graph *right, bool *congruent) {
  Arena *arena = arena_new(scratch);
  const bool is_function = graph_is_function(left) || graph_is_function(right);
  const bool has_function = graph_holds(arena, left, LABEL_FUNCTION);
  if (has_function) {
    left = graph_copy_boxes_by(arena, left, copy_with_functions_alike, arena);
    right = graph_copy_boxes_by(arena, right, copy_with_functions_alike, arena);
  }
  *congruent = graph_congruent(arena, left, right);
  arena_free(arena);
  if (is_function || (has_function && *congruent)) {
    report_error(run->diagnostics, CODE_RUNTIME, operation->span, "`%s` cannot compare functions",
                 operator_spelling(operation->primitive.op))
        ->hint = is_function ? "one side is a function: is an argument missing?" : NULL;
    return false;
  }
  return true;
}
