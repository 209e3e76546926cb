// The links of an outcome against those that its place has.
//
// A function bound without brackets can be used with any links. Where a place needs certain ones,
// the expression becomes a template that gives them, so the engines need no rule for it.
#include "graph/builder.h"
#include "graph/hints.h"
#include "infer/read_graph.h"
#include "syntax/short_forms.h"
#include "types/infer.h"

static Binder *new_binder(Checker *checker, const char *name) {
  Program *program = checker->program;
  Binder *binder = NEW(program->arena, Binder);
  *binder = (Binder){
      .name = name_of(program->names, name), .id = program->binder_count++, .mode = BIND_AS_IS};
  return binder;
}

static Expr *variable_expr(Checker *checker, Binder *binder, Span span) {
  Expr *expr = new_expr(checker->program, EXPR_VARIABLE, span);
  expr->variable = (Variable){binder->name, binder};
  return expr;
}

// Turns `e` into `let binder = e in body`.
static void bind_around(Checker *checker, Expr *expr, Binder *binder, Expr *body) {
  Arena *arena = checker->program->arena;
  const Binding binding = {binder, COPY_ARRAY(arena, Expr, expr, 1)};
  *expr = (Expr){.kind = EXPR_LET, .span = expr->span};
  expr->let.definition.span = expr->span;
  expr->let.body = body;
  vec_push(arena, &expr->let.definition.bindings, binding);
}

// Turns `e` into `let f = e in {f[links]}`, or a variable `f` into `{f[links]}`.
static void rewrite_with_links(Checker *checker, Expr *expr, TypeId type, LinkList links) {
  Program *program = checker->program;
  Variable *variable = NEW(program->arena, Variable);
  const Term term = {.kind = TERM_CONTEXT, .span = expr->span, .variable = variable};
  Expr *template = atom_template(program, term, links);
  if (expr->kind == EXPR_VARIABLE && expr->variable.binder->mode == BIND_FUNCTION) {
    *variable = expr->variable;
    *expr = *template;
    return;
  }
  Binder *binder = new_binder(checker, "f");
  binder->mode = BIND_FUNCTION;
  binder->type = type;
  *variable = (Variable){binder->name, binder};
  bind_around(checker, expr, binder, template);
}

// The code of an instance is shared with the others.
static bool may_rewrite(const Checker *checker, const Outcome *outcome) {
  return !outcome->is_shared && (!checker->instance || checker->trials > 0);
}

static bool wrapping_helps(Checker *checker, TypeId have, TypeId want);

// Whether a wrapper can pass on a value of one side of an arrow as one of the other arrow's.
static bool can_pass(Checker *checker, LinkedType have, LinkedType want, bool is_parameter) {
  if (linked_within(checker, have, want, is_parameter)) {
    return true;
  }
  if (!type_is_arrow(checker, have.type) || !type_is_arrow(checker, want.type)) {
    return false;
  }
  return arrow_fits(checker, have.type, want.type) ? is_parameter || have.links.count == 0
                                                   : wrapping_helps(checker, have.type, want.type);
}

static bool wrapping_helps(Checker *checker, TypeId have, TypeId want) {
  memory_check_stack(arena_memory(checker->arena));
  const Type *given = type_at(checker, have);
  const Type *wanted = type_at(checker, want);
  return !type_info(checker, have)->scheme && !type_info(checker, want)->scheme &&
         can_pass(checker, wanted->parameter, given->parameter, true) &&
         can_pass(checker, given->result, wanted->result, false);
}

bool wrap_function(Checker *checker, const Outcome *outcome, TypeId have, const Want *want) {
  if (!may_rewrite(checker, outcome) || !wrapping_helps(checker, have, want->type.type)) {
    return false;
  }
  const Span span = outcome->expr->span;
  Binder *wrapped = new_binder(checker, "f");
  Binder *argument = new_binder(checker, "x");
  Expr *call = new_expr(checker->program, EXPR_APPLY, span);
  call->apply.function = variable_expr(checker, wrapped, span);
  call->apply.argument = variable_expr(checker, argument, span);
  Function *function =
      curried_function(checker->program, &(BinderVec){&argument, 1, 1}, call, (LinkList){0}, span);
  const Term term = {.kind = TERM_FUNCTION, .span = span, .function = function};
  Expr *wrapper = atom_template(checker->program, term, want->type.links);
  const Scope outside = checker->scope;
  bind_type(checker, wrapped, LOCAL_LET, type_linked(checker, have));
  check_expression(checker, wrapper, want);
  leave_scope(checker, outside);
  bind_around(checker, outcome->expr, wrapped, wrapper);
  return true;
}

// Returns NULL unless the outcome is a function that may be used with any links.
static const Outcome *relink_function(Checker *checker, const Outcome *outcome, LinkList links) {
  // A template has the links that its author gave it, and so has a variable with brackets.
  const bool is_free = has_any_links(checker, outcome) ||
                       (outcome->expr->kind != EXPR_TEMPLATE && outcome->graph->link_count == 0);
  const Typing alone = {&outcome, 1, 1};
  const TypeId type = is_free ? function_type(checker, &alone) : NO_TYPE;
  if (type == NO_TYPE || !may_rewrite(checker, outcome)) {
    return NULL;
  }
  if (checker->trials == 0) {
    rewrite_with_links(checker, outcome->expr, type, links);
  }
  Outcome *relinked = COPY_ARRAY(checker->arena, Outcome, outcome, 1);
  relinked->locals = NULL;
  relinked->graph =
      type_atom(checker, (LinkedType){function_type_on(checker, type, links.count), links});
  return relinked;
}

static LinkList links_outside(Checker *checker, LinkList links, LinkList others) {
  const uint32_t *positions = link_positions(checker->arena, links, others);
  VEC(Name) outside = {0};
  for (uint32_t i = 0; i < links.count; i++) {
    if (positions[i] == NONE) {
      vec_push(checker->arena, &outside, links.names[i]);
    }
  }
  return (LinkList){outside.items, outside.count};
}

static const char *links_phrase(Checker *checker, LinkList links) {
  if (links.count == 0) {
    return "no free links";
  }
  return arena_printf(checker->arena, "the free link%s %s", links.count == 1 ? "" : "s",
                      link_list_text(checker, links));
}

static void report_links(Checker *checker, const Outcome *outcome, LinkList wanted,
                         const char *owner) {
  Diagnostics *diagnostics = checker->diagnostics;
  const LinkList given = graph_link_list(outcome->graph);
  Diagnostic *error =
      report_error(diagnostics, CODE_LINKS, outcome->expr->span, "this has %s, but %s has %s",
                   links_phrase(checker, given), owner, links_phrase(checker, wanted));
  const LinkList extra = links_outside(checker, given, wanted);
  const LinkList missing = links_outside(checker, wanted, given);
  const LinkedType plain = plain_type(checker, usual_graph(checker, outcome));
  if (outcome->expr->kind != EXPR_TEMPLATE && plain.type != NO_TYPE) {
    diagnostic_note(diagnostics, error, "its type is `%s`", type_text(checker, plain));
  }
  if (extra.count > 0 && extra.count == missing.count) {
    diagnostic_hint(diagnostics, error, "%s %s in place of %s",
                    outcome->expr->kind == EXPR_TEMPLATE ? "write" : "use it in a template, with",
                    link_list_text(checker, missing), link_list_text(checker, extra));
  } else if (outcome->expr->kind == EXPR_TEMPLATE && missing.count > 0) {
    error->hint = missing_root_hint(
        diagnostics->arena, graph_from_template(diagnostics->arena, outcome->expr->template),
        missing.names[0]);
    if (!error->hint || missing.count > 1) {
      diagnostic_hint(diagnostics, error, "give %s to an atom", link_list_text(checker, missing));
    }
  } else if (outcome->expr->kind == EXPR_TEMPLATE && extra.count > 0) {
    diagnostic_hint(diagnostics, error, "`nu %s.` makes a link local", extra.names[0]->text);
  }
}

const Outcome *outcome_bound_to(Checker *checker, const Outcome *outcome, LinkList links) {
  const LinkList given = graph_link_list(outcome->graph);
  if (has_any_links(checker, outcome) || !links_can_bind(checker, given, links)) {
    return NULL;
  }
  if (same_link_order(given, links)) {
    return outcome;
  }
  Outcome *bound = COPY_ARRAY(checker->arena, Outcome, outcome, 1);
  bound->graph = links.count == 1 ? graph_renamed(checker->arena, outcome->graph, links.names)
                                  : graph_aligned(checker->arena, outcome->graph, links);
  return bound;
}

const Outcome *require_links(Checker *checker, const Outcome *outcome, LinkList links, bool binding,
                             const char *owner) {
  const Outcome *bound = binding || same_link_set(checker, graph_link_list(outcome->graph), links)
                             ? outcome_bound_to(checker, outcome, links)
                             : NULL;
  if (bound) {
    return bound;
  }
  const Outcome *relinked = relink_function(checker, outcome, links);
  if (!relinked && graph_has_values(checker, outcome->graph)) {
    report_links(checker, outcome, links, owner);
  }
  return relinked;
}
