#include "syntax/resolve_expression.h"

#include "syntax/calculation.h"
#include "syntax/pitfall.h"
#include "syntax/resolve_constructor.h"
#include "syntax/resolve_data.h"
#include "syntax/resolve_import.h"
#include "syntax/resolve_links.h"
#include "syntax/resolve_pattern.h"
#include "syntax/resolve_type.h"
#include "syntax/short_forms.h"
#include "syntax/tuple_types.h"
#include "syntax/unknown_name.h"

#include <string.h>

void introduce(Resolver *resolver, Binder *binder) {
  binder->shadowed = scope_find(&resolver->variables, binder->name);
  scope_add(&resolver->variables, binder->name, binder);
}

static void check_annotation_links(Resolver *resolver, const Binder *binder) {
  TypeExpr *type = binder->annotation;
  const LinkList links = binder->links;
  if (links.count == type->links.count && link_outside(resolver, links, type->links) == NONE) {
    return;
  }
  if (links.count == type->links.count && !type->links_written) {
    type->links = links;
    return;
  }
  const char *name = binder->name->text;
  Diagnostic *error = report_error(resolver->diagnostics, CODE_LINKS, type->span,
                                   "`%s` has the links [%s], but its type has (%s)", name,
                                   links_text(resolver, links), links_text(resolver, type->links));
  diagnostic_hint(resolver->diagnostics, error,
                  "give both the same links, or leave out the brackets of `%s`", name);
}

// A binder without brackets takes the links of its annotation.
static void resolve_binder(Resolver *resolver, Binder *binder) {
  if (!has_room_for_errors(resolver->reading)) {
    return;
  }
  if (binder->by_position && binder->links.count > 1 && !resolver->program->typed) {
    report_error(resolver->diagnostics, CODE_LINKS, binder->span,
                 "in a program without types, the links of a value have no order")
        ->hint = "name them with a `let`, as in `let x[_A, _B] = …`";
  }
  const uint32_t repeated = repeated_link(resolver, binder->links);
  if (repeated != NONE) {
    report_error(resolver->diagnostics, CODE_LINKS, binder->span,
                 "`%s` has the link %s twice, but the links of a variable are distinct",
                 binder->name->text, binder->links.names[repeated]->text);
  }
  TypeExpr *type = binder->annotation;
  if (!type) {
    return;
  }
  if (!resolve_type(resolver, type)) {
    excuse_name(resolver->reading, binder->name);
  } else if (type->kind == TYPE_EXPR_ARROW && !type->links_written) {
    return;
  } else if (binder->mode == BIND_AS_IS) {
    binder->mode = BIND_LINKS;
    binder->links = type->links;
  } else if (repeated == NONE && !is_excused(resolver, binder->name)) {
    check_annotation_links(resolver, binder);
  }
}

// In a typed program the parameter `()` declares its type, whatever else is called `unit` there.
static void annotate_unit(Resolver *resolver, Binder *parameter) {
  Program *program = resolver->program;
  if (program->typed && parameter->name == program->names->unit && !parameter->annotation) {
    parameter->annotation = NEW(program->arena, TypeExpr);
    *parameter->annotation =
        (TypeExpr){TYPE_EXPR_NAMED, parameter->span, name_of(program->names, TUPLE_TYPE_NAME)};
  }
}

static void resolve_function(Resolver *resolver, const Function *function) {
  const uint32_t outside = resolver->variables.entries.count;
  annotate_unit(resolver, function->parameter);
  resolve_binder(resolver, function->parameter);
  introduce(resolver, function->parameter);
  resolve_expression(resolver, function->body);
  scope_leave(&resolver->variables, outside);
}

static void note_use(Resolver *resolver, const Binder *binder) {
  if (binder && binder->definition) {
    vec_push(resolver->program->arena, resolver->uses, binder->definition - 1);
  }
}

// Inference may pass over a binder whose links it has yet to find, to one that it hides.
static void note_context(Resolver *resolver, const Binder *binder) {
  note_use(resolver, binder);
  while (resolver->program->typed && binder && binder->mode == BIND_AS_IS) {
    binder = binder->shadowed;
    note_use(resolver, binder);
  }
}

static void resolve_variable(Resolver *resolver, Expr *expr) {
  Variable *variable = &expr->variable;
  if (!variable->binder) {
    variable->binder = scope_find(&resolver->variables, variable->name);
  }
  note_use(resolver, variable->binder);
  if (variable->binder) {
    check_unambiguous(resolver, variable->binder, variable->name, expr->span);
  } else {
    report_unknown_variable(resolver, variable->name, NONE, expr->span);
  }
}

// `(x)` is the context `x` where there is one with a single link, and otherwise a calculation.
static void resolve_context(Resolver *resolver, const Template *template, const Term *term,
                            BindingVec *calculations) {
  Variable *variable = term->variable;
  if (!variable->binder) {
    variable->binder = scope_find_context(&resolver->variables, variable->name, term->arity,
                                          resolver->program->typed);
  }
  note_context(resolver, variable->binder);
  if (template->damaged) {
    return;
  }
  if (variable->binder) {
    check_unambiguous(resolver, variable->binder, variable->name, term->span);
  } else if (variable->is_parenthesised && term->arity == 1) {
    Expr *value = variable_named(resolver->program, variable->name, term->span);
    resolve_variable(resolver, value);
    variable->binder = calculation_binder(resolver->program, term->span);
    vec_push(resolver->scratch, calculations, (Binding){variable->binder, value});
  } else {
    report_unknown_variable(resolver, variable->name, term->arity, term->span);
  }
}

static void resolve_template(Resolver *resolver, Expr *expr) {
  const Template *template = expr->template;
  BindingVec calculations = {0};
  for (uint32_t i = 0; i < template->terms.count; i++) {
    const Term *term = &template->terms.items[i];
    note_unit(resolver, term);
    if (term->kind == TERM_FUNCTION) {
      resolve_function(resolver, term->function);
    } else if (term->kind == TERM_CONTEXT) {
      resolve_context(resolver, template, term, &calculations);
    }
  }
  if (calculations.count > 0) {
    Expr *inner = COPY_ARRAY(resolver->program->arena, Expr, expr, 1);
    *expr = *after_calculations(resolver->program, &calculations, 0, inner);
  }
}

static bool has_links_of(const Template *template, const Term *function, const Binder *binder) {
  const LinkList links = binder->links;
  bool same = function->arity == links.count && template->link_count == links.count &&
              template->free_links.count == links.count;
  for (uint32_t i = 0; same && i < links.count; i++) {
    same = template->free_links.items[i].name == links.names[i];
  }
  return same;
}

// The engines build a recursive group before any of its values is used, so each must be a function
// atom that needs no binding rule.
static void check_recursive_value(Resolver *resolver, const Binding *binding) {
  const Binder *binder = binding->binder;
  const Term *function = lone_function(binding->value);
  if (is_excused(resolver, binder->name) || !has_room_for_errors(resolver->reading)) {
    return;
  }
  if (!function) {
    report_error(resolver->diagnostics, CODE_SYNTAX, binder->span,
                 "`let rec` defines only functions, but `%s` has no parameter", binder->name->text)
        ->hint = "add a parameter, or remove `rec`";
    return;
  }
  Template *template = binding->value->template;
  if (binder->mode != BIND_LINKS || repeated_link(resolver, binder->links) != NONE) {
    return;
  }
  if (binder->links.count == 1 && template->free_links.count == 1) {
    template->free_links.items[0].name = binder->links.names[0];
  }
  if (!has_links_of(template, function, binder)) {
    report_error(resolver->diagnostics, CODE_LINKS, function->span,
                 "this function must have the links of `%s[%s]`", binder->name->text,
                 links_text(resolver, binder->links));
  }
}

static void introduce_recursive_group(Resolver *resolver, const Definition *definition) {
  for (uint32_t i = 0; i < definition->bindings.count; i++) {
    Binder *binder = definition->bindings.items[i].binder;
    resolve_binder(resolver, binder);
    const Binder *earlier =
        scope_find_context(&resolver->variables, binder->name, binder->links.count, false);
    if (earlier && earlier->span.start >= definition->span.start &&
        earlier->span.start < definition->span.end && has_room_for_errors(resolver->reading)) {
      report_error(resolver->diagnostics, CODE_SCOPE, binder->span,
                   "`%s` is defined twice in this `let rec`", binder->name->text);
    }
    check_recursive_value(resolver, &definition->bindings.items[i]);
    introduce(resolver, binder);
  }
}

// A variable of a top-level pattern has the links that it has in the pattern.
static void take_links_of_projection(Binding binding) {
  const Expr *body = binding.value->match.arms.items[0].body;
  const Binder *variable = body->kind == EXPR_VARIABLE ? body->variable.binder : NULL;
  if (variable) {
    binding.binder->mode = variable->mode;
    binding.binder->links = variable->links;
    binding.binder->may_unbox = variable->may_unbox;
  }
}

void resolve_definition(Resolver *resolver, Definition *definition) {
  if (definition->recursive) {
    introduce_recursive_group(resolver, definition);
    for (uint32_t i = 0; i < definition->bindings.count; i++) {
      resolve_expression(resolver, definition->bindings.items[i].value);
    }
    return;
  }
  const Binding binding = definition->bindings.items[0];
  const Binder *outer = resolver->defining;
  resolve_binder(resolver, binding.binder);
  resolver->defining = lone_function(binding.value) ? binding.binder : outer;
  resolve_expression(resolver, binding.value);
  resolver->defining = outer;
  if (definition->is_projection) {
    take_links_of_projection(binding);
  }
  introduce(resolver, binding.binder);
}

// Returns the last expression of the `case`, unresolved, with what it sees in scope.
static Expr *resolve_arms(Resolver *resolver, const Expr *expr) {
  const uint32_t outside = resolver->variables.entries.count;
  for (uint32_t i = 0; i < expr->match.arms.count; i++) {
    Arm *arm = &expr->match.arms.items[i];
    resolve_pattern(resolver, arm);
    resolve_expression(resolver, arm->guard);
    if (i + 1 == expr->match.arms.count && !expr->match.otherwise) {
      return arm->body;
    }
    resolve_expression(resolver, arm->body);
    scope_leave(&resolver->variables, outside);
  }
  return expr->match.otherwise;
}

// A variable of that name comes first.
static bool is_fail(const Resolver *resolver, const Expr *expr) {
  return expr->kind == EXPR_VARIABLE && strcmp(expr->variable.name->text, "fail") == 0 &&
         !scope_find(&resolver->variables, expr->variable.name);
}

// Resolves all of an expression but one part, which it returns. That is the part through which a
// program can be long without being nested: the left of an operator, or the body of a `let`.
static Expr *resolve_all_but_one(Resolver *resolver, Expr *expr) {
  switch (expr->kind) {
  case EXPR_TEMPLATE:
    resolve_template(resolver, expr);
    return NULL;
  case EXPR_VARIABLE:
    resolve_variable(resolver, expr);
    return NULL;
  case EXPR_APPLY:
    if (is_fail(resolver, expr->apply.function)) {
      *expr = (Expr){EXPR_FAIL, expr->span, .message = expr->apply.argument};
      return expr;
    }
    note_pitfall(resolver, expr);
    resolve_expression(resolver, expr->apply.argument);
    return expr->apply.function;
  case EXPR_BINARY:
    note_pitfall(resolver, expr);
    resolve_expression(resolver, expr->binary.right);
    return expr->binary.left;
  case EXPR_CASE:
    resolve_expression(resolver, expr->match.subject);
    return resolve_arms(resolver, expr);
  case EXPR_IF:
    resolve_expression(resolver, expr->branch.condition);
    resolve_expression(resolver, expr->branch.then);
    return expr->branch.otherwise;
  case EXPR_LET:
    resolve_definition(resolver, &expr->let.definition);
    return expr->let.body;
  case EXPR_ANNOTATED:
    resolve_type(resolver, expr->annotated.type);
    return expr->annotated.inner;
  case EXPR_FAIL:
    return expr->message;
  case EXPR_SHORT:
    settle_short_form(resolver, expr, false);
    if (expr->kind == EXPR_SHORT) {
      *expr = *data_template(resolver, expr);
    }
    return expr;
  case EXPR_HOST:
  case EXPR_ERROR:
    break;
  }
  return NULL;
}

void resolve_expression(Resolver *resolver, Expr *expr) {
  Memory *memory = arena_memory(resolver->scratch);
  memory_check_stack(memory);
  const uint32_t outside = resolver->variables.entries.count;
  while (expr) {
    memory_poll(memory);
    expr = resolve_all_but_one(resolver, expr);
  }
  scope_leave(&resolver->variables, outside);
}
