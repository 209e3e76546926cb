#include "step/reduce.h"

#include "core/equality.h"
#include "grammar/oracle.h"
#include "graph/box.h"
#include "step/primitive.h"
#include "step/show.h"
#include "step/substitute.h"

#include <assert.h>

static void focus_on_expr(Stepper *stepper, const CoreExpr *expr, Environment *environment) {
  stepper->expr = expr;
  stepper->environment = environment;
  stepper->value = NULL;
}

static void focus_on_value(Stepper *stepper, StoredValue *value) {
  stepper->expr = NULL;
  stepper->environment = NULL;
  stepper->value = value;
}

// Counts a step that has just been taken, and shows it to the tracer.
static bool reduced(Stepper *stepper, const char *rule, const StoredValue *subject,
                    const Match *match) {
  if (stepper->steps - stepper->steps_before_call >= stepper->run->max_steps) {
    run_report_steps(stepper->run, stepper->position);
    return false;
  }
  stepper->steps++;
  if (stepper->hooks.trace) {
    const Reduction reduction = {rule, stepper->position, &subject->graph,
                                 match ? match->placed : (IndexVec){0}, show_state(stepper)};
    stepper->hooks.trace(stepper->run->data, &reduction);
  }
  return true;
}

// The label of a value's only atom. Any other value gets a label that no rule takes.
static Label only_label(const StoredValue *value) {
  return value->graph.atom_count == 1 ? value->graph.atoms[0].label : context_label(0);
}

static bool is_constructor(const StoredValue *value, Name name) {
  return label_equal(only_label(value), constructor_label(name));
}

//         fn(G) = {X...}
//   ------------------------------------- Rd-β
//   (\x[X...]. e)(Y...) G  ->  e[G / x[X...]]
//
// `let x[X...] = G in e` abbreviates this redex.
static bool reduce_beta(Stepper *stepper, const CoreBinder *binder, const CoreExpr *body,
                        Environment *environment, StoredValue *argument, Span argument_span) {
  StoredValue *bound = value_for_binder(stepper, binder, argument, argument_span);
  if (!bound) {
    return false;
  }
  focus_on_expr(stepper, body, store_binding(&stepper->store, binder, bound, environment));
  return reduced(stepper, "Rd-β", argument, NULL);
}

static bool reduce_application(Stepper *stepper, const Frame *frame, StoredValue *argument) {
  const Run *run = stepper->run;
  const CoreExpr *expr = frame->expr;
  if (is_constructor(frame->first, run->program->names->log)) {
    run->log(run->data, &argument->graph, expr->span);
    return reduced(stepper, "Rd-Log", argument, NULL);
  }
  if (only_label(frame->first).kind != LABEL_FUNCTION) {
    run_report_not_function(run, &frame->first->graph, expr->call.function->span);
    return false;
  }
  const Closure *closure = label_closure(only_label(frame->first));
  stepper->last_call = expr;
  if (!reduce_beta(stepper, closure->function->parameter, closure->function->body,
                   closure->environment, argument, expr->call.argument->span)) {
    return false;
  }
  if (stepper->frames.count > 0 && !vec_last(&stepper->frames).call) {
    vec_last(&stepper->frames).call = expr;
  }
  return true;
}

static bool test_condition(const Stepper *stepper, const StoredValue *condition, Span span,
                           bool *holds) {
  const Names *names = stepper->run->program->names;
  *holds = is_constructor(condition, names->true_name);
  if (!*holds && !is_constructor(condition, names->false_name)) {
    run_report_not_truth(stepper->run, &condition->graph, span);
    return false;
  }
  return true;
}

static Environment *bind_parts(Stepper *stepper, const CoreArm *arm, const Match *match,
                               Environment *environment) {
  for (uint32_t i = 0; i < arm->variables.count; i++) {
    const CoreBinder *binder = arm->variables.items[i];
    const Graph *part = graph_renamed(stepper->scratch, match->parts[i], binder->links.names);
    environment =
        store_binding(&stepper->store, binder, store_value(&stepper->store, part), environment);
  }
  return environment;
}

// With several arms, the e3 of Rd-Case2 is the case over those that remain.
static bool pass_over_arm(Stepper *stepper, Frame frame, StoredValue *subject) {
  const CoreExpr *expr = frame.expr;
  if (frame.arm + 1 < expr->match.arms.count) {
    vec_push(stepper->arena, &stepper->frames,
             (Frame){expr, frame.environment, NULL, frame.arm + 1});
    focus_on_value(stepper, subject);
  } else if (expr->match.otherwise) {
    focus_on_expr(stepper, expr->match.otherwise, frame.environment);
  } else {
    run_report_no_arm(stepper->run, &subject->graph, expr);
    return false;
  }
  return reduced(stepper, "Rd-Case2", subject, NULL);
}

// Moves the focus into the guard, with the next split for the arm's variables, if there is one.
static bool try_next_split(Stepper *stepper, Frame frame) {
  const CoreArm *arm = &frame.expr->match.arms.items[frame.arm];
  Guarding *guarding = frame.guarding;
  const bool is_over = guarding->split && arm->is_unambiguous;
  guarding->split = is_over ? NULL : splits_next(guarding->splits);
  if (!guarding->split) {
    arena_free(guarding->arena);
    return pass_over_arm(stepper, frame, frame.first);
  }
  guarding->environment = bind_parts(stepper, arm, guarding->split, frame.environment);
  vec_push(stepper->arena, &stepper->frames, frame);
  focus_on_expr(stepper, arm->guard, guarding->environment);
  return reduced(stepper, "Rd-When", frame.first, guarding->split);
}

static bool reduce_guard(Stepper *stepper, Frame frame, const StoredValue *condition) {
  const CoreArm *arm = &frame.expr->match.arms.items[frame.arm];
  stepper->position = arm->span;
  bool holds = false;
  if (!test_condition(stepper, condition, arm->guard->span, &holds)) {
    return false;
  }
  if (!holds) {
    return try_next_split(stepper, frame);
  }
  arena_adopt(stepper->scratch, frame.guarding->arena);
  focus_on_expr(stepper, arm->body, frame.guarding->environment);
  return reduced(stepper, "Rd-Case1", frame.first, frame.guarding->split);
}

//        G ≡ Tθ                                           there is no θ with G ≡ Tθ
//   ---------------------------------- Rd-Case1     ---------------------------------- Rd-Case2
//   case G of T -> e2 | e3  ->  e2θ                 case G of T -> e2 | e3  ->  e3
//
// In an arm with a guard g, only a θ for which gθ reduces to True counts.
static bool reduce_case(Stepper *stepper, Frame frame, StoredValue *subject) {
  if (frame.arm == frame.expr->match.arms.count) {
    return pass_over_arm(stepper, frame, subject);
  }
  const CoreArm *arm = &frame.expr->match.arms.items[frame.arm];
  stepper->position = arm->span;
  Arena *arena = arena_new(stepper->scratch);
  const Pattern *pattern = arm->tested;
  const Graph *graph = graph_aligned(arena, &subject->graph, graph_link_list(pattern->graph));
  const TypeOracle oracle = grammar_oracle(stepper->run->program->grammar, NULL);
  if (graph && arm->guard) {
    stepper->guards = stepper->guards ? stepper->guards : arena_new(stepper->arena);
    arena_adopt(stepper->guards, arena);
    frame.first = subject;
    frame.guarding = NEW(arena, Guarding);
    *frame.guarding = (Guarding){arena, splits_new(arena, oracle, pattern, graph)};
    return try_next_split(stepper, frame);
  }
  const Match *match = graph ? match_annotated(arena, oracle, pattern, graph) : NULL;
  if (!match) {
    return pass_over_arm(stepper, frame, subject);
  }
  if (stepper->hooks.choose_match) {
    match = stepper->hooks.choose_match(stepper->run->data, arena, pattern, graph, match);
  }
  focus_on_expr(stepper, arm->body, bind_parts(stepper, arm, match, frame.environment));
  return reduced(stepper, "Rd-Case1", subject, match);
}

// In a typed program a value that travels alone may be boxed or not.
static const StoredValue *as_operand(const Stepper *stepper, const StoredValue *value) {
  const Graph *content = stepper->run->program->grammar ? graph_unboxed(&value->graph) : NULL;
  return content ? stored_value_of(content) : value;
}

static bool reduce_equality(Stepper *stepper, const CoreExpr *expr, const Graph *left,
                            const Graph *right) {
  bool congruent = false;
  if (!run_compare_graphs(stepper->scratch, stepper->run, expr, left, right, &congruent)) {
    return false;
  }
  const Names *names = stepper->run->program->names;
  const bool holds = congruent == (expr->primitive.op == OPERATOR_EQUAL);
  const Label truth = constructor_label(holds ? names->true_name : names->false_name);
  focus_on_value(stepper, store_value(&stepper->store,
                                      graph_of_atom(stepper->scratch, truth, 1, &names->root)));
  return reduced(stepper, "Rd-Op", stepper->value, NULL);
}

static bool reduce_operator(Stepper *stepper, const Frame *frame, const StoredValue *right) {
  const CoreExpr *expr = frame->expr;
  const Operator op = expr->primitive.op;
  const StoredValue *operands[] = {as_operand(stepper, frame->first), as_operand(stepper, right)};
  const Label labels[] = {only_label(operands[0]), only_label(operands[1])};
  if (compares_graphs(expr, labels[0], labels[1])) {
    return reduce_equality(stepper, expr, &operands[0]->graph, &operands[1]->graph);
  }
  CoreExpr *const *written = expr->primitive.operands.items;
  for (int i = 0; i < 2; i++) {
    if (!operator_takes(op, labels[i])) {
      run_report_operand(stepper->run, op, &operands[i]->graph, written[i]->span);
      return false;
    }
  }
  const Name *root = &stepper->run->program->names->root;
  Graph result = expr->primitive.takes_any ? *graph_of_atom(stepper->scratch, labels[0], 1, root)
                                           : operands[0]->graph;
  Atom atom = result.atoms[0];
  if (!run_operate(stepper->run, expr, labels[0], labels[1], &atom.label)) {
    return false;
  }
  result.atoms = &atom;
  focus_on_value(stepper, store_value(&stepper->store, &result));
  return reduced(stepper, "Rd-Op", stepper->value, NULL);
}

static bool reduce_if(Stepper *stepper, const Frame *frame, const StoredValue *condition) {
  const CoreExpr *expr = frame->expr;
  bool holds = false;
  if (!test_condition(stepper, condition, expr->branch.condition->span, &holds)) {
    return false;
  }
  focus_on_expr(stepper, holds ? expr->branch.then : expr->branch.otherwise, frame->environment);
  return reduced(stepper, holds ? "Rd-Case1" : "Rd-Case2", condition, NULL);
}

// Each function of the group is closed over an environment that holds them all.
static bool reduce_let_rec(Stepper *stepper, const CoreExpr *expr) {
  const CoreDefinition *group = &expr->let.definition;
  Environment *inner = stepper->environment;
  for (uint32_t i = 0; i < group->bindings.count; i++) {
    inner = store_binding(&stepper->store, group->bindings.items[i].binder, NULL, inner);
  }
  Environment *slot = inner;
  for (uint32_t i = group->bindings.count; i-- > 0; slot = slot->outer) {
    const CoreBinding *binding = &group->bindings.items[i];
    StoredValue *function = substitute(stepper, &binding->value->template, inner);
    slot->value = value_for_binder(stepper, binding->binder, function, binding->value->span);
    if (!slot->value) {
      return false;
    }
  }
  focus_on_expr(stepper, expr->let.body, inner);
  return reduced(stepper, "Rd-Rec", inner->value, NULL);
}

// The operands of a host's function or a primitive are variables.
static bool reduce_host_call(Stepper *stepper, const CoreExpr *expr) {
  const uint32_t count = expr->primitive.operands.count;
  const Graph **arguments = NEW_ARRAY(stepper->scratch, const Graph *, count);
  for (uint32_t i = 0; i < count; i++) {
    const CoreExpr *operand = expr->primitive.operands.items[i];
    assert(operand->kind == CORE_VARIABLE);
    arguments[i] = &stepper_look_up(stepper, stepper->environment, operand->variable.binder)->graph;
  }
  const Run *run = stepper->run;
  const bool is_host = expr->primitive.kind == PRIMITIVE_HOST || run->may_be_ill_typed;
  const Graph *result =
      is_host ? run->call_host(run->data, stepper->scratch, expr, arguments)
              : primitive_on_graphs(stepper->scratch, run, (BuiltIn)expr->primitive.index,
                                    arguments, stepper->last_call->span);
  if (!result) {
    // The error is at the call of the primitive, so that call is no part of the chain.
    Frame *top = !is_host && stepper->frames.count > 0 ? &vec_last(&stepper->frames) : NULL;
    if (top && top->call == stepper->last_call) {
      top->call = NULL;
    }
    return false;
  }
  focus_on_value(stepper, store_import(&stepper->store, stepper->scratch, result));
  return reduced(stepper, is_host ? "Rd-Host" : "Rd-Primitive", stepper->value, NULL);
}

//      e -> e'
//   -------------- Rd-Ctx
//   E[e] -> E[e']
//
// Moves the focus into `operand`, the first that the expression in focus evaluates.
static bool enter(Stepper *stepper, const CoreExpr *operand) {
  if (stepper->frames.count >= STEPPER_DEPTH_LIMIT) {
    Diagnostics *diagnostics = stepper->run->diagnostics;
    report_error(diagnostics, CODE_LIMIT, stepper->position,
                 "the recursion is more than %d levels deep, which the step engine does not take",
                 STEPPER_DEPTH_LIMIT)
        ->hint = "look for a recursion that never reaches its base case";
    return false;
  }
  vec_push(stepper->arena, &stepper->frames,
           (Frame){.expr = stepper->expr, .environment = stepper->environment});
  stepper->expr = operand;
  return true;
}

static bool descend(Stepper *stepper, const CoreExpr *expr) {
  switch (expr->kind) {
  case CORE_TEMPLATE:
    focus_on_value(stepper, substitute(stepper, &expr->template, stepper->environment));
    return stepper->value != NULL;
  case CORE_VARIABLE:
    focus_on_value(stepper, variable_value(stepper, stepper->environment, expr->variable.binder));
    return true;
  case CORE_CALL:
    return enter(stepper, expr->call.function);
  case CORE_CASE:
    return enter(stepper, expr->match.subject);
  case CORE_IF:
    return enter(stepper, expr->branch.condition);
  case CORE_LET:
    return expr->let.definition.recursive
               ? reduce_let_rec(stepper, expr)
               : enter(stepper, expr->let.definition.bindings.items[0].value);
  default:
    return is_operation(expr) || expr->primitive.kind == PRIMITIVE_FAIL
               ? enter(stepper, expr->primitive.operands.items[0])
               : reduce_host_call(stepper, expr);
  }
}

// Puts the value in focus into the hole of the innermost frame.
static bool ascend(Stepper *stepper, StoredValue *value) {
  Frame *top = &vec_last(&stepper->frames);
  const CoreExpr *expr = top->expr;
  top->call = NULL;
  if (!top->first && (expr->kind == CORE_CALL || is_operation(expr))) {
    top->first = value;
    focus_on_expr(stepper,
                  expr->kind == CORE_CALL ? expr->call.argument : expr->primitive.operands.items[1],
                  top->environment);
    return true;
  }
  const Frame frame = vec_pop(&stepper->frames);
  switch (expr->kind) {
  case CORE_CALL:
    return reduce_application(stepper, &frame, value);
  case CORE_PRIMITIVE:
    if (!is_operation(expr)) {
      run_report_failure(stepper->run, &value->graph, expr);
      return false;
    }
    return reduce_operator(stepper, &frame, value);
  case CORE_CASE:
    return frame.guarding ? reduce_guard(stepper, frame, value)
                          : reduce_case(stepper, frame, value);
  case CORE_IF:
    return reduce_if(stepper, &frame, value);
  default: {
    const CoreBinding *binding = &expr->let.definition.bindings.items[0];
    return reduce_beta(stepper, binding->binder, expr->let.body, frame.environment, value,
                       binding->value->span);
  }
  }
}

bool reduce_once(Stepper *stepper) {
  const CoreExpr *expr = stepper->expr ? stepper->expr : vec_last(&stepper->frames).expr;
  if (expr->span.start) {
    stepper->position = expr->span;
  }
  return stepper->expr ? descend(stepper, expr) : ascend(stepper, stepper->value);
}
