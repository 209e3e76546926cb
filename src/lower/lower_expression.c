#include "lower/lower_expression.h"

#include "lower/lower_case.h"
#include "lower/lower_template.h"

#include <assert.h>

typedef VEC(Operand) Operands;
typedef VEC(const CoreExpr *) Spine;

static Operand known_function(Lowering *lowering, const CoreBinder *binder) {
  const BinderFacts *facts = facts_of(lowering, binder);
  const Operand function =
      lower_template(lowering, &facts->function->template, facts->function->span, LINKS_UNKNOWN);
  return lower_binding(lowering, binder, facts->layout, function);
}

// The pattern of an arm as a template.
static Operand lower_pattern(Lowering *lowering, const CoreArm *arm, Links order) {
  Arena *scratch = arena_new(lowering->arena);
  CoreTemplate template = {pattern_plain_graph(scratch, arm->tested)};
  for (uint32_t i = 0; i < arm->variables.count; i++) {
    CoreBinder *variable = arm->variables.items[i];
    vec_push(scratch, &template.uses, (CoreUse){variable, variable->span});
  }
  const Operand operand = lower_template(lowering, &template, arm->span, order);
  arena_free(scratch);
  return operand;
}

// Replaces a subject that an arm has taken apart with the same graph put together again.
static Operand rebuilt_if_taken_apart(Lowering *lowering, Operand operand) {
  for (uint32_t i = lowering->rebuilds.count; i-- > 0;) {
    const Rebuild rebuild = lowering->rebuilds.items[i];
    if (rebuild.subject != operand.local) {
      continue;
    }
    if (rebuild.rebuilt == NONE) {
      const Operand rebuilt = lower_pattern(lowering, rebuild.arm, rebuild.links);
      lowering->rebuilds.items[i].rebuilt = rebuilt.local;
      lowering->rebuilds.items[i].built_in = lowering->block;
    }
    operand.local = lowering->rebuilds.items[i].rebuilt;
    operand.links = operand.links == LINKS_UNKNOWN ? rebuild.links : operand.links;
    i = lowering->rebuilds.count; // an inner arm may have taken the new value apart in its turn
  }
  return operand;
}

Operand lower_variable(Lowering *lowering, const CoreBinder *binder, Span span) {
  memory_check_stack(arena_memory(lowering->arena));
  const BinderFacts *facts = facts_of(lowering, binder);
  const BoundValue *value = &lowering->values[binder->id];
  Operand operand;
  if (facts->function) {
    operand = known_function(lowering, binder);
  } else if (value->within == lowering->procedure) {
    operand = rebuilt_if_taken_apart(lowering, value->operand);
    operand = value->is_unboxed ? lower_binding(lowering, binder, facts->layout, operand) : operand;
  } else {
    assert(facts->global);
    const Statement load = {
        .kind = DO_LOAD, .links = facts->layout, .span = span, .binder = binder};
    operand = add_statement(lowering, load, NULL, 0);
  }
  operand.span = span;
  operand.name = binder->name;
  return operand;
}

static Operand lower_bare_variable(Lowering *lowering, const CoreBinder *binder, Span span) {
  const BoundValue *value = &lowering->values[binder->id];
  if (value->is_unboxed && value->within == lowering->procedure) {
    Operand operand = rebuilt_if_taken_apart(lowering, value->operand);
    operand.name = binder->name;
    return operand;
  }
  const Operand operand = lower_variable(lowering, binder, span);
  return facts_of(lowering, binder)->is_unboxed ? lower_unboxing(lowering, operand) : operand;
}

// Adds a call or a closure, with what the procedure captures before the arguments.
static Operand add_call(Lowering *lowering, Statement statement, const Operand *arguments,
                        uint32_t count) {
  Procedure *procedure = statement.procedure;
  require_procedure(lowering, procedure);
  Operands operands = {0};
  for (uint32_t i = 0; i < procedure->captures.count; i++) {
    const Operand captured = lower_variable(lowering, procedure->captures.items[i], statement.span);
    vec_push(lowering->arena, &operands, captured);
  }
  for (uint32_t i = 0; i < count; i++) {
    vec_push(lowering->arena, &operands, arguments[i]);
  }
  return add_statement(lowering, statement, operands.items, operands.count);
}

Operand lower_closure(Lowering *lowering, Procedure *procedure, const Operand *arguments,
                      uint32_t count, Span span) {
  const Links links = count > 0 ? procedure->stages.items[count].atom_links : LINKS_UNKNOWN;
  const Statement closure = {
      .kind = DO_CLOSURE, .links = links, .span = span, .procedure = procedure};
  return add_call(lowering, closure, arguments, count);
}

// The variable that an expression is, where only its atom matters and no binding rule applies.
static const CoreBinder *plain_callee(const Lowering *lowering, const CoreExpr *expr) {
  if (expr->kind == CORE_VARIABLE) {
    return expr->variable.binder;
  }
  const bool is_context = expr->kind == CORE_TEMPLATE && expr->template.graph->atom_count == 1 &&
                          expr->template.uses.count == 1;
  const CoreBinder *binder = is_context ? expr->template.uses.items[0].binder : NULL;
  if (!binder || binder->mode != BIND_AS_IS) {
    return binder;
  }
  const CoreExpr *function = facts_of(lowering, binder)->function;
  return function && function->template.graph->link_count == 0 ? binder : NULL;
}

static bool is_built_in(const CoreExpr *expr) {
  return expr->kind == CORE_PRIMITIVE && expr->primitive.kind == PRIMITIVE_BUILT_IN;
}

static Operand add_primitive(Lowering *lowering, const CoreExpr *expr, Operands operands,
                             Span span) {
  lowering->ir->has_primitives = true;
  const Statement statement = {
      .kind = DO_PRIMITIVE, .links = lowering->symbols->root_link, .span = span, .expr = expr};
  return add_statement(lowering, statement, operands.items, operands.count);
}

// Passes a known function as many arguments from `spine` as it takes.
static Operand lower_direct_call(Lowering *lowering, Procedure *procedure, Spine *spine) {
  Operands arguments = {0};
  Span span = {0};
  while (spine->count > 0 && arguments.count < procedure->stages.count) {
    const CoreExpr *apply = vec_pop(spine);
    const Stage *stage = &procedure->stages.items[arguments.count];
    const Operand argument = lower_binding(lowering, stage->function->parameter, stage->wanted,
                                           lower_expression(lowering, apply->call.argument));
    vec_push(lowering->arena, &arguments, argument);
    span = apply->span;
  }
  if (arguments.count < procedure->stages.count) {
    return lower_closure(lowering, procedure, arguments.items, arguments.count, span);
  }
  // The operands of a primitive are the parameters of the function that declares it.
  if (is_built_in(procedure->source)) {
    return add_primitive(lowering, procedure->source, arguments, span);
  }
  const Statement call = {.kind = DO_CALL, .span = span, .procedure = procedure};
  return add_call(lowering, call, arguments.items, arguments.count);
}

static Operand lower_application(Lowering *lowering, const CoreExpr *expr) {
  Spine spine = {0};
  for (; expr->kind == CORE_CALL; expr = expr->call.function) {
    vec_push(lowering->arena, &spine, expr);
  }
  const CoreBinder *binder = plain_callee(lowering, expr);
  const CoreExpr *known = binder ? facts_of(lowering, binder)->function : NULL;
  Operand operands[2];
  if (known) {
    const CoreFunction *function = only_function(known);
    operands[0] = lower_direct_call(lowering, lowering->binders.procedures[function->id], &spine);
  } else if (binder && binder->mode == BIND_FUNCTION) {
    operands[0] = lower_variable(lowering, binder, expr->span);
  } else {
    operands[0] = lower_expression(lowering, expr);
  }
  while (spine.count > 0) {
    const CoreExpr *apply = vec_pop(&spine);
    operands[1] = lower_expression(lowering, apply->call.argument);
    const Statement statement = {.kind = DO_APPLY, .span = apply->span, .expr = apply};
    operands[0] = add_statement(lowering, statement, operands, 2);
  }
  return operands[0];
}

// Congruence answers at the root, and any other operation on the links of its left operand.
static Links result_links(const Lowering *lowering, const CoreExpr *operation, Links left) {
  const Links root = lowering->symbols->root_link;
  if (operation->primitive.takes_any || left == root) {
    return root;
  }
  return is_equality(operation->primitive.op) && !lowering->ir->core->grammar ? LINKS_UNKNOWN
                                                                              : left;
}

static Operand lower_operators(Lowering *lowering, const CoreExpr *expr) {
  Spine spine = {0};
  for (; is_operation(expr); expr = expr->primitive.operands.items[0]) {
    vec_push(lowering->arena, &spine, expr);
  }
  Operand operands[2] = {lower_expression(lowering, expr)};
  while (spine.count > 0) {
    const CoreExpr *binary = vec_pop(&spine);
    operands[1] = lower_expression(lowering, binary->primitive.operands.items[1]);
    const Statement statement = {.kind = DO_OPERATE,
                                 .links = result_links(lowering, binary, operands[0].links),
                                 .span = binary->span,
                                 .expr = binary};
    operands[0] = add_statement(lowering, statement, operands, 2);
  }
  return operands[0];
}

static Operand lower_host_call(Lowering *lowering, const CoreExpr *expr) {
  Operands operands = {0};
  for (uint32_t i = 0; i < expr->primitive.operands.count; i++) {
    const Operand argument = lower_expression(lowering, expr->primitive.operands.items[i]);
    vec_push(lowering->arena, &operands, argument);
  }
  if (is_built_in(expr)) {
    return add_primitive(lowering, expr, operands, expr->span);
  }
  const Statement statement = {.kind = expr->primitive.kind == PRIMITIVE_FAIL ? DO_FAIL : DO_HOST,
                               .span = expr->span,
                               .expr = expr};
  return add_statement(lowering, statement, operands.items, operands.count);
}

// Whether binding a known function can neither fail nor warn.
static bool binds_quietly(const Lowering *lowering, const CoreBinder *binder) {
  const LinkList given = graph_link_list(facts_of(lowering, binder)->function->template.graph);
  const uint32_t count = given.count;
  if (lowering->ir->core->grammar || binder->mode != BIND_LINKS ||
      (count == 1 && binder->links.count == 1)) {
    return true;
  }
  bool same = count == binder->links.count;
  for (uint32_t i = 0; same && i < count; i++) {
    same = given.names[i] == binder->links.names[i];
  }
  return same;
}

void lower_definition(Lowering *lowering, const CoreDefinition *definition) {
  for (uint32_t i = 0; i < definition->bindings.count; i++) {
    const CoreBinder *binder = definition->bindings.items[i].binder;
    const BinderFacts *facts = facts_of(lowering, binder);
    Operand value = {0};
    if (!facts->function) {
      value = lower_expression(lowering, definition->bindings.items[i].value);
      value = lower_binding(lowering, binder, facts->layout, value);
      bind_value(lowering, binder, value);
    } else if (facts->global || !binds_quietly(lowering, binder)) {
      value = known_function(lowering, binder);
    }
    if (facts->global) {
      value.span = binder->span;
      value.name = binder->name;
      value.kept = true;
      const Statement store = {.kind = DO_STORE, .span = binder->span, .binder = binder};
      add_statement(lowering, store, &value, 1);
    }
  }
}

// Lowers the definitions that an expression begins with, and returns what follows them.
static const CoreExpr *lower_definitions(Lowering *lowering, const CoreExpr *expr) {
  for (; expr->kind == CORE_LET; expr = expr->let.body) {
    lower_definition(lowering, &expr->let.definition);
  }
  return expr;
}

static Operand lower_nested_block(Lowering *lowering, const CoreExpr *expr) {
  Block *block = NEW(lowering->arena, Block);
  const Links links = lower_block(lowering, block, expr);
  const Statement statement = {.kind = DO_BLOCK,
                               .links = links == LINKS_UNSEEN ? LINKS_UNKNOWN : links,
                               .span = expr->span,
                               .block = block};
  return add_statement(lowering, statement, NULL, 0);
}

static Operand lower_value(Lowering *lowering, const CoreExpr *expr) {
  switch (expr->kind) {
  case CORE_TEMPLATE:
    return lower_template(lowering, &expr->template, expr->span, LINKS_UNKNOWN);
  case CORE_VARIABLE:
    return lower_bare_variable(lowering, expr->variable.binder, expr->span);
  case CORE_CALL:
    return lower_application(lowering, expr);
  case CORE_PRIMITIVE:
    return is_operation(expr) ? lower_operators(lowering, expr) : lower_host_call(lowering, expr);
  default:
    assert(expr->kind == CORE_CASE || expr->kind == CORE_IF);
    return lower_nested_block(lowering, expr);
  }
}

Operand lower_expression(Lowering *lowering, const CoreExpr *expr) {
  memory_check_stack(arena_memory(lowering->arena));
  Operand operand = lower_value(lowering, lower_definitions(lowering, expr));
  operand.span = expr->span;
  return operand;
}

Links lower_block(Lowering *lowering, Block *block, const CoreExpr *expr) {
  memory_check_stack(arena_memory(lowering->arena));
  Block *outer = enter_block(lowering, block);
  Links links = LINKS_UNSEEN;
  while (expr) {
    expr = lower_definitions(lowering, expr);
    if (expr->kind != CORE_CASE && expr->kind != CORE_IF) {
      block->result = lower_expression(lowering, expr);
      const bool fails = expr->kind == CORE_PRIMITIVE && expr->primitive.kind == PRIMITIVE_FAIL;
      links = fails ? links : join_links(links, block->result.links);
      break;
    }
    expr = lower_guards(lowering, expr, &links);
  }
  leave_block(lowering, outer);
  return links;
}
