#include "core/operators.h"

#include "core/outcome.h"
#include "core/scope.h"
#include "core/typing.h"
#include "grammar/single_atom.h"
#include "grammar/types.h"
#include "graph/congruence.h"
#include "graph/links.h"

// The one of `int`, `float`, `string` and `bool` that all the values have, on whatever links. That
// is `usual` if there is no value, and NO_TYPE if there is no such type.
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

void require_atom(Typer *typer, CoreExpr *whole, CoreExpr *part, TypeId type) {
  const Typing typing = type_expression(typer, part);
  require_operand(typer, whole, &typing, type);
}

static bool holds_function(Typer *typer, TypeId type) {
  Table seen = {0};
  table_insert(typer->scratch, &seen, &type, sizeof type, NULL);
  for (uint32_t next = 0; next < seen.entries.count; next++) {
    const IndexVec leaves =
        type_arrows(typer->grammar, *(const TypeId *)seen.entries.items[next].key);
    for (uint32_t i = 0; i < leaves.count; i++) {
      if (!type_is_box(typer->grammar, leaves.items[i])) {
        return true;
      }
      table_insert(typer->scratch, &seen,
                   &grammar_type(typer->grammar, leaves.items[i])->result.type, sizeof type, NULL);
    }
  }
  return false;
}

// A type parameter may still stand for a function. That is an error when it is compared.
static void require_no_function(Typer *typer, CoreExpr *expr, const Typing *typing) {
  for (uint32_t i = 0; i < typing->count; i++) {
    const Graph *graph = typing->items[i]->graph;
    bool has_function = false;
    for (uint32_t a = 0; a < graph->atom_count; a++) {
      const Label label = graph->atoms[a].label;
      has_function |= label.kind == LABEL_TYPE && holds_function(typer, label.type);
    }
    if (has_function) {
      report_fault(typer, (Fault){FAULT_OPERAND, .outcome = typing->items[i], .expr = expr});
    }
  }
}

// Whether `=` is on graphs. Two unlike kinds of literal are left to be reported.
static bool takes_any(Typer *typer, CoreExpr *expr, const Typing *const *sides,
                      const TypeId *types) {
  bool is_graph = types[0] == BOOL_TYPE && types[1] == BOOL_TYPE;
  for (int i = 0; i < 2; i++) {
    is_graph |= operand_type(typer, sides[i], INT_TYPE, &(GraphVec){0}) == NO_TYPE ||
                (types[i] == BOOL_TYPE && types[1 - i] == NO_TYPE);
  }
  if (typer->judge->proposer && is_graph && is_equality(expr->primitive.op)) {
    expr->primitive.takes_any = true;
  }
  return expr->primitive.takes_any && is_equality(expr->primitive.op);
}

// The type that both operands must have: the left one's if it can be, and `int` if nothing says.
static TypeId wanted_type(const CoreExpr *expr, const TypeId *types) {
  const Operator op = expr->primitive.op;
  for (int i = expr->primitive.is_negation; op != OPERATOR_JOIN && i < 2; i++) {
    if (types[i] == INT_TYPE || types[i] == FLOAT_TYPE ||
        (types[i] == STRING_TYPE && op >= OPERATOR_EQUAL)) {
      return types[i];
    }
  }
  return op == OPERATOR_JOIN ? STRING_TYPE : INT_TYPE;
}

// The result is the left operand with another name on its atom.
static Typing type_operator(Typer *typer, CoreExpr *expr, const Typing *left) {
  const bool is_comparison = expr->primitive.op >= OPERATOR_EQUAL;
  const Typing right = type_expression(typer, expr->primitive.operands.items[1]);
  GraphVec atoms = {0};
  const TypeId given = operand_type(typer, left, NO_TYPE, &atoms);
  const TypeId other = operand_type(typer, &right, NO_TYPE, &(GraphVec){0});
  Typing result = {0};
  const TypeId types[] = {given, other};
  if (takes_any(typer, expr, (const Typing *[]){left, &right}, types)) {
    look_at(typer, left);
    look_at(typer, &right);
    require_no_function(typer, expr, left);
    require_no_function(typer, expr, &right);
    add_typed_outcome(typer, &result, expr, type_linked(typer->grammar, BOOL_TYPE));
    return result;
  }
  const TypeId type = wanted_type(expr, types);
  const TypeId own = expr->primitive.is_negation ? INT_TYPE : type;
  const bool holds = given == own || require_operand(typer, expr, left, own);
  if (other != type && (holds || given != other)) {
    require_operand(typer, expr, &right, type);
  }
  for (uint32_t i = 0; holds && i < atoms.count; i++) {
    Atom *atom = NULL;
    const Graph *graph = graph_to_relabel(typer->scratch, atoms.items[i], &atom);
    atom->label =
        type_label(type_on_links(typer->grammar, is_comparison ? BOOL_TYPE : type, atom->arity));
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
