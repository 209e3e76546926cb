// Operators and conditions. Each takes graphs of one atom, with any links.
#include "types/infer.h"

// What a graph of one atom can be, as a set of bits.
enum { IS_INTEGER = 1, IS_STRING = 2, IS_TRUTH = 4, IS_OTHER = 8 };

static unsigned kind_of(const Checker *checker, Label label) {
  const Names *names = checker->program->names;
  switch (label.kind) {
  case LABEL_INTEGER:
    return IS_INTEGER;
  case LABEL_STRING:
    return IS_STRING;
  case LABEL_CONSTRUCTOR:
    return label.name == names->true_name || label.name == names->false_name ? IS_TRUTH : IS_OTHER;
  default: {
    const TypeKind kind = type_at(checker, label.type)->kind;
    return kind == TYPE_INT ? IS_INTEGER : kind == TYPE_STRING ? IS_STRING : IS_OTHER;
  }
  }
}

static unsigned kinds_of(Checker *checker, const Typing *typing) {
  GraphVec shapes = {0};
  unsigned kinds = typing_shapes(checker, typing, &shapes) ? IS_OTHER : 0;
  for (uint32_t i = 0; i < shapes.count; i++) {
    kinds |= kind_of(checker, shapes.items[i]->atoms[0].label);
  }
  return kinds;
}

// Returns whether each outcome is of the wanted kind, after reporting those that are not.
static bool require_kind(Checker *checker, const Typing *typing, unsigned kind, const char *role) {
  const TypeId type = kind == IS_INTEGER ? INT_TYPE : kind == IS_STRING ? STRING_TYPE : BOOL_TYPE;
  bool holds = true;
  for (uint32_t i = 0; i < typing->count; i++) {
    const Typing alone = {&typing->items[i], 1, 1};
    if ((kinds_of(checker, &alone) & ~kind) == 0) {
      continue;
    }
    holds = false;
    if (checker->trials > 0) {
      learn_from_outcome(checker, typing->items[i], type_linked(checker, type));
      continue;
    }
    const Local found = typing_summary(checker, &alone, NULL);
    Diagnostic *error = report_error(
        checker->diagnostics, CODE_TYPE, typing->items[i]->expr->span,
        "%s must have the type `%s`, but has `%s`", role, type_at(checker, type)->name,
        type_text(checker, (LinkedType){found.usual ? found.usual : found.type, found.links}));
    explain_unions(checker, error, found.type);
    if (type_is_arrow(checker, found.type)) {
      error->hint = "it is a function: is an argument missing?";
    } else if (type_at(checker, found.type)->kind == TYPE_PARAMETER) {
      error->hint = "a type parameter may stand for any type; take the operation as a parameter";
    }
  }
  return holds;
}

const Local *check_condition(Checker *checker, Expr *condition) {
  const Typing typing = infer(checker, condition, NULL);
  const Outcome *only = typing.count == 1 ? typing.items[0] : NULL;
  const bool is_variable = require_kind(checker, &typing, IS_TRUTH, "a condition") && only &&
                           only->locals && only->scope == checker->scope.locals &&
                           plain_type(checker, only->graph).type == BOOL_TYPE;
  return is_variable ? only->locals[0] : NULL;
}

void assume_condition(Checker *checker, const Local *variable, bool holds) {
  if (!variable) {
    return;
  }
  const Names *names = checker->program->names;
  const Graph *value =
      graph_of_atom(checker->arena, constructor_label(holds ? names->true_name : names->false_name),
                    1, &names->root);
  push_local(checker, (Local){.kind = LOCAL_NARROWED,
                              .binder = variable->binder,
                              .links = variable->links,
                              .type = exact_type(checker, &value, 1),
                              .usual = BOOL_TYPE,
                              .value = value});
}

// `int` or `bool` on another number of links than one.
static TypeId result_on_links(Checker *checker, bool is_comparison, uint32_t link_count) {
  if (link_count == 1) {
    return is_comparison ? BOOL_TYPE : INT_TYPE;
  }
  const uint32_t key[] = {is_comparison, link_count};
  bool added = false;
  TableEntry *entry = table_insert(checker->arena, &checker->results, key, sizeof key, &added);
  if (added) {
    Grammar *grammar = checker->grammar;
    const TypeId type =
        grammar_add_type(grammar, is_comparison ? TYPE_PRODUCTIONS : TYPE_INT,
                         is_comparison ? "bool" : "int", (LinkList){NULL, link_count});
    const Name truths[] = {grammar->names->false_name, grammar->names->true_name};
    for (uint32_t i = 0; is_comparison && i < 2; i++) {
      grammar_add_production(
          grammar, type,
          graph_of_atom(checker->arena, constructor_label(truths[i]), link_count, NULL));
    }
    entry->number = type;
  }
  return (TypeId)entry->number;
}

static bool has_graph_like(const Typing *typing, const Graph *graph) {
  for (uint32_t i = 0; i < typing->count; i++) {
    const Graph *other = typing->items[i]->graph;
    bool same = other->port_count == graph->port_count &&
                same_link_order(graph_link_list(other), graph_link_list(graph));
    for (uint32_t p = 0; same && p < graph->port_count; p++) {
      same = other->ports[p] == graph->ports[p];
    }
    for (uint32_t l = 0; same && l < graph->link_count; l++) {
      same = other->links[l] == graph->links[l];
    }
    if (same) {
      return true;
    }
  }
  return false;
}

// The result is the left operand with another name on its atom.
static Typing infer_operator(Checker *checker, Expr *expr, const Typing *left) {
  const bool is_comparison = expr->binary.op >= OPERATOR_EQUAL;
  const Typing right = infer(checker, expr->binary.right, NULL);
  const unsigned left_kinds = kinds_of(checker, left);
  const bool is_left_clear = left_kinds == IS_INTEGER || left_kinds == IS_STRING;
  const unsigned kinds = is_left_clear ? left_kinds : kinds_of(checker, &right);
  const unsigned kind = is_comparison && kinds == IS_STRING ? IS_STRING : IS_INTEGER;
  const char *role = is_comparison ? "an operand of this comparison" : "an operand of arithmetic";
  const bool is_left_sound = require_kind(checker, left, kind, role);
  if (is_left_sound || checker->trials > 0 || left_kinds != kinds_of(checker, &right)) {
    require_kind(checker, &right, kind, role);
  }
  Typing result = {0};
  if (!is_left_sound && checker->trials > 0) {
    add_typed_outcome(checker, &result, expr,
                      type_linked(checker, result_on_links(checker, is_comparison, 1)));
  }
  GraphVec shapes = {0};
  if (is_left_sound) {
    typing_shapes(checker, left, &shapes);
  }
  for (uint32_t i = 0; i < shapes.count; i++) {
    if (!has_graph_like(&result, shapes.items[i])) {
      Atom *atom = NULL;
      const Graph *graph = graph_to_relabel(checker, shapes.items[i], &atom);
      atom->label = type_label(result_on_links(checker, is_comparison, atom->arity));
      add_outcome(checker, &result, expr, graph, NULL);
    }
  }
  return result;
}

void infer_operators(Checker *checker, Expr *expr, Typing *typing) {
  VEC(Expr *) chain = {0};
  for (; expr->kind == EXPR_BINARY; expr = expr->binary.left) {
    vec_push(checker->arena, &chain, expr);
  }
  Typing value = infer(checker, expr, NULL);
  while (chain.count > 0) {
    value = infer_operator(checker, vec_pop(&chain), &value);
  }
  for (uint32_t i = 0; i < value.count; i++) {
    vec_push(checker->arena, typing, value.items[i]);
  }
}
