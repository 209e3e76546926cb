// An expression gets its place in core when it is first met, and is filled in later from a list.
// So nothing recurses, however deep the program is.
#include "infer/translate.h"

#include "infer/read_graph.h"

#include <assert.h>

typedef struct {
  const Expr *from;
  CoreExpr *to;
} Pending;

typedef struct {
  Arena *arena, *scratch;
  CoreProgram *core;
  VEC(Pending) pending;
} Translation;

// Takes NULL.
static CoreExpr *translate_later(Translation *translation, const Expr *expr) {
  if (!expr) {
    return NULL;
  }
  CoreExpr *core = NEW(translation->arena, CoreExpr);
  vec_push(translation->scratch, &translation->pending, (Pending){expr, core});
  return core;
}

static CoreBinder *translate_binder(Translation *translation, const Binder *binder) {
  CoreBinder **core = &translation->core->binders.items[binder->id];
  if (!*core) {
    *core = NEW(translation->arena, CoreBinder);
    **core = (CoreBinder){binder->name, binder->span, binder->id, binder->mode, binder->links};
    (*core)->type = binder->type; // Checked
  }
  return *core;
}

static CoreFunction *translate_function(Translation *translation, const Function *function) {
  CoreFunction *core = NEW(translation->arena, CoreFunction);
  *core = (CoreFunction){.id = function->id,
                         .span = function->span,
                         .parameter = translate_binder(translation, function->parameter),
                         .body = translate_later(translation, function->body)};
  core->callable = function->callable; // Checked
  return translation->core->functions.items[function->id] = core;
}

static CoreTemplate translate_template(Translation *translation, const Template *template) {
  Arena *arena = translation->arena;
  CoreTemplate core = {graph_from_template(arena, template)};
  Atom *atom = (Atom *)core.graph->atoms; // nothing else has seen the graph yet
  for (uint32_t t = 0; t < template->terms.count; t++) {
    const Term *term = &template->terms.items[t];
    if (term->kind == TERM_CONTEXT) {
      atom->label.context = core.uses.count;
      vec_push(arena, &core.uses,
               (CoreUse){translate_binder(translation, term->variable->binder), term->span});
    } else if (term->kind == TERM_FUNCTION) {
      atom->label.function = &translate_function(translation, term->function)->callable;
    }
    atom += term->kind != TERM_FUSION;
  }
  return core;
}

static CoreArm translate_arm(Translation *translation, const Arm *arm) {
  Arena *arena = translation->arena;
  CoreArm core = {.span = arm->pattern->span,
                  .pattern = pattern_from_template(arena, arm->pattern, true),
                  .body = translate_later(translation, arm->body)};
  for (uint32_t i = 0; i < arm->variables.count; i++) {
    vec_push(arena, &core.variables, translate_binder(translation, arm->variables.items[i]));
  }
  core.tested = core.pattern;
  if (arm->annotations_hold && arm->pattern->annotations.count > 0) { // Checked
    core.tested = pattern_from_template(arena, arm->pattern, false);
  }
  core.tested = arm->tested ? arm->tested : core.tested; // Checked
  core.always_splits = arm->always_splits;               // Checked
  return core;
}

static CoreCase translate_case(Translation *translation, const Expr *expr) {
  CoreCase core = {.subject = translate_later(translation, expr->match.subject),
                   .otherwise = translate_later(translation, expr->match.otherwise)};
  for (uint32_t i = 0; i < expr->match.arms.count; i++) {
    vec_push(translation->arena, &core.arms,
             translate_arm(translation, &expr->match.arms.items[i]));
  }
  return core;
}

static CoreDefinition translate_definition(Translation *translation, const Definition *definition) {
  CoreDefinition core = {definition->span, definition->recursive};
  for (uint32_t i = 0; i < definition->bindings.count; i++) {
    const Binding *binding = &definition->bindings.items[i];
    vec_push(translation->arena, &core.bindings,
             (CoreBinding){translate_binder(translation, binding->binder),
                           translate_later(translation, binding->value)});
  }
  return core;
}

static void translate_host_call(Translation *translation, const HostCall *call, CoreExpr *core) {
  core->kind = CORE_PRIMITIVE;
  core->primitive.kind = PRIMITIVE_HOST;
  core->primitive.index = call->index;
  for (uint32_t i = 0; i < call->parameters.count; i++) {
    CoreExpr *operand = NEW(translation->arena, CoreExpr);
    *operand = (CoreExpr){.kind = CORE_VARIABLE, .span = core->span};
    operand->variable =
        (CoreUse){translate_binder(translation, call->parameters.items[i]), core->span};
    vec_push(translation->arena, &core->primitive.operands, operand);
  }
  core->declared = (LinkedType){call->result_type, call->result_links}; // Checked
}

static void translate_expression(Translation *translation, const Expr *expr, CoreExpr *core) {
  while (expr->kind == EXPR_ANNOTATED) {
    expr = expr->annotated.inner;
  }
  core->span = expr->span;
  switch (expr->kind) {
  case EXPR_TEMPLATE:
    core->kind = CORE_TEMPLATE;
    core->template = translate_template(translation, expr->template);
    break;
  case EXPR_VARIABLE:
    core->kind = CORE_VARIABLE;
    core->variable = (CoreUse){translate_binder(translation, expr->variable.binder), expr->span};
    break;
  case EXPR_APPLY:
    core->kind = CORE_CALL;
    core->call.function = translate_later(translation, expr->apply.function);
    core->call.argument = translate_later(translation, expr->apply.argument);
    break;
  case EXPR_BINARY:
    core->kind = CORE_PRIMITIVE;
    core->primitive.kind = PRIMITIVE_OPERATOR;
    core->primitive.op = expr->binary.op;
    vec_push(translation->arena, &core->primitive.operands,
             translate_later(translation, expr->binary.left));
    vec_push(translation->arena, &core->primitive.operands,
             translate_later(translation, expr->binary.right));
    break;
  case EXPR_CASE:
    core->kind = CORE_CASE;
    core->match = translate_case(translation, expr);
    break;
  case EXPR_IF:
    core->kind = CORE_IF;
    core->branch.condition = translate_later(translation, expr->branch.condition);
    core->branch.then = translate_later(translation, expr->branch.then);
    core->branch.otherwise = translate_later(translation, expr->branch.otherwise);
    break;
  case EXPR_LET:
    core->kind = CORE_LET;
    core->let.definition = translate_definition(translation, &expr->let.definition);
    core->let.body = translate_later(translation, expr->let.body);
    break;
  default:
    assert(expr->kind == EXPR_HOST);
    translate_host_call(translation, expr->host, core);
  }
}

CoreProgram *translate_program(Arena *arena, const Program *program) {
  CoreProgram *core = NEW(arena, CoreProgram);
  *core = (CoreProgram){
      .names = program->names,
      .sources = program->sources,
      .binders = {NEW_ARRAY(arena, CoreBinder *, program->binder_count), program->binder_count,
                  program->binder_count},
      .functions = {NEW_ARRAY(arena, CoreFunction *, program->function_count),
                    program->function_count, program->function_count},
  };
  Translation translation = {arena, arena_new(arena), core};
  for (uint32_t i = 0; i < program->definitions.count; i++) {
    vec_push(arena, &core->definitions,
             translate_definition(&translation, &program->definitions.items[i]));
  }
  for (uint32_t i = 0; i < program->rules.count; i++) {
    const Rule *rule = &program->rules.items[i];
    vec_push(arena, &core->rules,
             (CoreRule){rule->name, rule->span, graph_from_template(arena, rule->left),
                        graph_from_template(arena, rule->right)});
  }
  core->result = translate_later(&translation, program->result);
  while (translation.pending.count > 0) {
    const Pending next = vec_pop(&translation.pending);
    translate_expression(&translation, next.from, next.to);
  }
  arena_free(translation.scratch);
  return core;
}
