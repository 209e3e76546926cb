#include "core/operators.h"

#include "core/outcome.h"
#include "core/scope.h"
#include "core/typing.h"
#include "grammar/single_atom.h"
#include "grammar/types.h"
#include "graph/congruence.h"
#include "graph/links.h"

// The one of `int`, `string` and `bool` that all the values have, on whatever links. That is
// `usual` if there is no value, and NO_TYPE if there is no such type.
static TypeId operand_type(Typer *typer, const Typing *typing, TypeId usual, GraphVec *atoms) {
  for (uint32_t i = 0; i < typing->count; i++) {
    if (!add_single_atoms(typer->scratch, typer->grammar, typing->items[i]->graph, atoms)) {
      return NO_TYPE;
    }
  }
  for (uint32_t i = 0; i < atoms->count; i++) {
    const TypeId type = literal_type(typer->grammar, atoms->items[i]->atoms[0].label);
    usual = i == 0 || type == usual ? type : NO_TYPE;
  }
  return usual;
}

// Returns whether each outcome has the type, after reporting those that have not.
static bool require_operand(Typer *typer, CoreExpr *expr, const Typing *typing, TypeId type) {
  bool holds = true;
  for (uint32_t i = 0; i < typing->count; i++) {
    if (operand_type(typer, &(Typing){&typing->items[i], 1, 1}, type, &(GraphVec){0}) != type) {
      report_fault(typer, (Fault){FAULT_OPERAND, .want = {type_linked(typer->grammar, type)},
                                  .outcome = typing->items[i], .expr = expr});
      holds = false;
    }
  }
  return holds;
}

// The result is the left operand with another name on its atom.
static Typing type_operator(Typer *typer, CoreExpr *expr, const Typing *left) {
  const bool is_comparison = expr->primitive.op >= OPERATOR_EQUAL;
  const Typing right = type_expression(typer, expr->primitive.operands.items[1]);
  GraphVec atoms = {0};
  const TypeId given = operand_type(typer, left, NO_TYPE, &atoms);
  const TypeId other = operand_type(typer, &right, NO_TYPE, &(GraphVec){0});
  const bool has_strings = given == STRING_TYPE || (given != INT_TYPE && other == STRING_TYPE);
  const TypeId type = is_comparison && has_strings ? STRING_TYPE : INT_TYPE;
  const bool holds = given == type || require_operand(typer, expr, left, type);
  if (other != type && (holds || given != other)) {
    require_operand(typer, expr, &right, type);
  }
  Typing result = {0};
  for (uint32_t i = 0; holds && i < atoms.count; i++) {
    Atom *atom = NULL;
    const Graph *graph = graph_to_relabel(typer->scratch, atoms.items[i], &atom);
    atom->label = type_label(
        type_on_links(typer->grammar, is_comparison ? BOOL_TYPE : INT_TYPE, atom->arity));
    bool is_new = true;
    for (uint32_t r = 0; is_new && r < result.count; r++) {
      is_new = !graph_congruent(typer->scratch, result.items[r]->graph, graph);
    }
    if (is_new) {
      add_outcome(typer, &result, expr, graph, NULL);
    }
  }
  return result;
}

void type_operators(Typer *typer, CoreExpr *expr, Typing *typing) {
  VEC(CoreExpr *) chain = {0};
  do {
    vec_push(typer->scratch, &chain, expr);
    expr = expr->primitive.operands.items[0];
  } while (is_operation(expr) && !expr->declared.type);
  Typing value = type_expression(typer, expr);
  while (chain.count > 0) {
    value = type_operator(typer, vec_pop(&chain), &value);
  }
  add_typing(typer, typing, &value);
}

static void assume_condition(Typer *typer, const Local *variable, Name truth) {
  if (variable && variable->type == BOOL_TYPE) {
    const Graph *value =
        graph_of_atom(typer->scratch, constructor_label(truth), 1, variable->links.names);
    push_local(typer, (Local){variable->binder, variable->links,
                              exact_type(typer->grammar, &value, 1), variable->plain});
  }
}

void type_then(Typer *typer, CoreExpr *expr, Typing *typing) {
  const Typing condition = type_expression(typer, expr->branch.condition);
  require_operand(typer, expr, &condition, BOOL_TYPE);
  const Local *variable = sole_variable(typer, &condition);
  const Scope outside = typer->scope;
  assume_condition(typer, variable, typer->grammar->names->true_name);
  add_outcomes(typer, expr->branch.then, typing);
  leave_scope(typer, outside);
  assume_condition(typer, variable, typer->grammar->names->false_name);
}
