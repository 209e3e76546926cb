// An expression gets its place in core when it is first met, and is filled in later from a list.
// So nothing recurses, however deep the program is.
#include "infer/translate.h"

#include "grammar/types.h"
#include "graph/links.h"
#include "infer/read_graph.h"
#include "infer/written.h"
#include "syntax/short_forms.h"

#include <assert.h>

// Some code is translated more than once. Each further copy has its own binders and functions.
typedef struct Copy {
  Table binders; // from Binder.id
  struct Copy *outer;
} Copy;

typedef struct {
  const Expr *from;
  CoreExpr *to;
  const TypeScope *types;
  Copy *copy; // or NULL
  Name owner; // of the function that it is, or that it gives the result of; or NULL
} Pending;

typedef struct {
  Inference *inference;
  Arena *arena, *scratch;
  CoreProgram *core;
  bool has_types;
  uint32_t definition;
  const TypeScope *types;
  Copy *copy;
  VEC(Pending) pending;
} Translation;

// Takes NULL.
static CoreExpr *translate_later(Translation *translation, const Expr *expr) {
  CoreExpr *core = expr ? NEW(translation->arena, CoreExpr) : NULL;
  if (expr) {
    vec_push(translation->scratch, &translation->pending,
             (Pending){expr, core, translation->types, translation->copy});
  }
  return core;
}

// ---- Binders ----

CoreBinder *add_binder(Inference *inference, const char *name, Span span) {
  CoreProgram *core = inference->core;
  CoreBinder *binder = NEW(inference->arena, CoreBinder);
  *binder = (CoreBinder){name_of(core->names, name), span, core->binders.count, BIND_FUNCTION};
  vec_push(inference->arena, &core->binders, binder);
  vec_push(inference->arena, &inference->notes, (BinderNote){.is_open = true});
  return binder;
}

static CoreBinder plain_binder(const Binder *binder, uint32_t id) {
  return (CoreBinder){binder->name,     binder->span,     id,
                      binder->mode,     binder->links,    binder->may_box,
                      binder->may_hide, binder->may_unbox};
}

// Takes NULL.
static CoreBinder *core_binder(Translation *translation, const Binder *binder) {
  for (const Copy *copy = translation->copy; binder && copy; copy = copy->outer) {
    const TableEntry *own = table_find(&copy->binders, &binder->id, sizeof binder->id);
    if (own) {
      return own->pointer;
    }
  }
  CoreBinder **core = binder ? &translation->core->binders.items[binder->id] : NULL;
  if (core && !*core) {
    *core = NEW(translation->arena, CoreBinder);
    **core = plain_binder(binder, binder->id);
  }
  return core ? *core : NULL;
}

void give_type(Inference *inference, CoreBinder *binder, LinkedType type) {
  Grammar *grammar = inference->grammar;
  const bool is_function =
      type_is_arrow(grammar, type.type) || type_has_any_links(grammar, type.type);
  if (!note_of(inference, binder)->is_open) {
    binder->type = type_has_any_links(grammar, type.type)
                       ? function_type_on(grammar, type.type, binder->links.count)
                       : type_reordered(grammar, type, binder->links);
  } else if (type.type == ANY_TYPE) {
    binder->type = ANY_TYPE;
    binder->mode = BIND_AS_IS;
  } else {
    binder->type = is_function ? function_type_on(grammar, type.type, NONE) : type.type;
    binder->mode = is_function || !type.type ? BIND_FUNCTION : BIND_LINKS;
    binder->links.count = binder->mode == BIND_LINKS ? type.links.count : 0;
    binder->links.names = COPY_ARRAY(inference->arena, Name, type.links.names, binder->links.count);
  }
}

static CoreBinder *introduce_binder(Translation *translation, const Binder *binder) {
  Inference *inference = translation->inference;
  if (translation->copy) {
    CoreBinder *own = add_binder(inference, "", binder->span);
    *own = plain_binder(binder, own->id);
    table_insert(translation->scratch, &translation->copy->binders, &binder->id, sizeof binder->id,
                 NULL)
        ->pointer = own;
  }
  CoreBinder *core = core_binder(translation, binder);
  if (!translation->has_types) {
    if (binder->by_position) {
      report_error(inference->diagnostics, CODE_LINKS, binder->span,
                   "only a typed program can give a value links by position")
          ->hint = "name them first, as in `let v[_Y, _X] = e in`, and then use `v[_A, _B]`";
    }
    return core;
  }
  BinderNote *note = note_of(inference, core);
  *note = (BinderNote){core_binder(translation, binder->shadowed), translation->definition,
                       binder->mode == BIND_AS_IS, binder->annotation != NULL};
  const LinkedType type =
      binder->annotation ? written_type(inference, translation->types, binder->annotation, NONE)
                         : (LinkedType){0};
  note->by_position = binder->by_position || binder->has_made_up_link;
  note->has_failed = binder->annotation && type.type == NO_TYPE;
  core->is_declared = binder->annotation != NULL;
  give_type(inference, core, type);
  return core;
}

// ---- Functions and templates ----

// The function, if the expression is a template of one function atom on its free links.
static const Function *plain_function(Translation *translation, const Expr *expr) {
  const Term *term = lone_function(expr);
  return term && is_plain_atom(translation->scratch,
                               graph_from_template(translation->scratch, expr->template),
                               &(LinkList){0})
             ? term->function
             : NULL;
}

// Brings into scope the type parameters that the types of a function's parameters and result are
// the first to mention.
static void introduce_own_parameters(Translation *translation, const Function *function,
                                     bool is_shared, IndexVec *own) {
  Inference *inference = translation->inference;
  for (; translation->has_types && function;
       function = plain_function(translation, function->body)) {
    const Expr *body = function->body;
    translation->types = introduce_parameters(inference, translation->types,
                                              function->parameter->annotation, is_shared, own);
    translation->types = introduce_parameters(
        inference, translation->types, body->kind == EXPR_ANNOTATED ? body->annotated.type : NULL,
        is_shared, own);
  }
}

static CoreFunction *translate_function(Translation *translation, const Function *function,
                                        Name owner) {
  CoreFunction *core = NEW(translation->arena, CoreFunction);
  *core = (CoreFunction){.id = function->id,
                         .span = function->span,
                         .parameter = introduce_binder(translation, function->parameter),
                         .body = translate_later(translation, function->body)};
  vec_last(&translation->pending).owner = owner;
  if (translation->has_types) {
    core->parameter->is_declared = true;
    note_of(translation->inference, core->parameter)->owner = owner;
    note_of(translation->inference, core->parameter)->guesses_result =
        function->body->kind != EXPR_ANNOTATED;
  }
  if (translation->copy) {
    core->id = translation->core->functions.count;
    vec_push(translation->arena, &translation->core->functions, NULL);
  }
  return translation->core->functions.items[core->id] = core;
}

CoreExpr *begin_let(Arena *arena, CoreExpr *expr, CoreBinder *binder, CoreExpr *value) {
  CoreExpr *body = NEW(arena, CoreExpr);
  *body = (CoreExpr){.kind = CORE_TEMPLATE, .span = expr->span};
  expr->kind = CORE_LET;
  expr->let.definition = (CoreDefinition){expr->span};
  expr->let.body = body;
  vec_push(arena, &expr->let.definition.bindings, (CoreBinding){binder, value});
  return body;
}

// Only a `let` can be polymorphic, so a function with type parameters of its own gets one. Returns
// its binder, or NULL if the function needs none.
static CoreBinder *name_if_polymorphic(Translation *translation, const Function *function,
                                       CoreExpr **expr) {
  const TypeScope *outside = translation->types;
  IndexVec own = {0};
  introduce_own_parameters(translation, function, false, &own);
  if (own.count == 0) {
    return NULL;
  }
  CoreBinder *binder = add_binder(translation->inference, "(function)", function->span);
  note_of(translation->inference, binder)->definition = translation->definition;
  binder->generic.parameters = own;
  binder->function = translate_function(translation, function, NULL);
  const Label label = {LABEL_FUNCTION, .function = &binder->function->callable};
  CoreExpr *value = NEW(translation->arena, CoreExpr);
  *value = (CoreExpr){CORE_TEMPLATE, function->span,
                      .template.graph = graph_of_atom(translation->arena, label, 1,
                                                      &translation->core->names->root)};
  *expr = begin_let(translation->arena, *expr, binder, value);
  translation->types = outside;
  return binder;
}

static void translate_template(Translation *translation, const Template *template, CoreExpr *expr,
                               Name owner) {
  Arena *arena = translation->arena;
  CoreTemplate core = {graph_from_template(arena, template)};
  Atom *atom = (Atom *)core.graph->atoms; // nothing else has seen the graph yet
  for (uint32_t t = 0; t < template->terms.count; t++) {
    const Term *term = &template->terms.items[t];
    CoreBinder *binder =
        term->kind == TERM_CONTEXT    ? core_binder(translation, term->variable->binder)
        : term->kind == TERM_FUNCTION ? name_if_polymorphic(translation, term->function, &expr)
                                      : NULL;
    if (binder && binder->may_unbox && term->arity != 1 && !translation->has_types) {
      Diagnostics *diagnostics = translation->inference->diagnostics;
      const char *name = binder->name->text;
      diagnostic_hint(diagnostics,
                      report_error(diagnostics, CODE_LINKS, term->span,
                                   "in an untyped program, nothing says which links `%s` has",
                                   name),
                      "name them first, as in `let %s[_Y, _X] = %s in`", name, name);
    }
    if (binder) {
      atom->label = context_label(core.uses.count);
      vec_push(arena, &core.uses, (CoreUse){binder, term->span});
    } else if (term->kind == TERM_FUNCTION) {
      owner = template->terms.count == 1 ? owner : NULL;
      atom->label.function = &translate_function(translation, term->function, owner)->callable;
    }
    atom += term->kind != TERM_FUSION;
  }
  expr->kind = CORE_TEMPLATE;
  expr->template = core;
}

// ---- Expressions ----

// After an error in an annotation, the pattern has none.
static const Pattern *translate_pattern(Translation *translation, const Template *pattern) {
  TypeId *types = NEW_ARRAY(translation->scratch, TypeId, pattern->annotations.count);
  bool has_types = translation->has_types;
  for (uint32_t i = 0; translation->has_types && i < pattern->annotations.count; i++) {
    const Annotation *annotation = &pattern->annotations.items[i];
    types[i] = written_type(translation->inference, translation->types, annotation->written,
                            annotation->links.count)
                   .type;
    has_types &= types[i] != NO_TYPE;
  }
  return pattern_from_template(translation->arena, pattern, has_types ? types : NULL);
}

static void make_failure(Arena *arena, CoreExpr *expr, CoreExpr *message) {
  expr->kind = CORE_PRIMITIVE;
  expr->primitive.kind = PRIMITIVE_FAIL;
  vec_push(arena, &expr->primitive.operands, message);
}

static CoreExpr *constant_expr(Translation *translation, Label label, Span span) {
  CoreExpr *expr = NEW(translation->arena, CoreExpr);
  *expr = (CoreExpr){CORE_TEMPLATE, span,
                     .template.graph = graph_of_atom(translation->arena, label, 1,
                                                     &translation->core->names->root)};
  return expr;
}

// The boxes of a pattern whose contents are still to be matched.
typedef struct Boxes {
  CoreBinder *variable;
  const Template *content;
  const struct Boxes *rest;
} Boxes;

static CoreExpr *match_boxes(Translation *translation, const Boxes *boxes, const Expr *guard,
                             const Expr *body);

// Boxes that only name what they hold need no guard, where types show that their links are right.
static bool always_match(const Translation *translation, const Boxes *boxes, const Expr *guard) {
  bool always = translation->has_types && !guard;
  for (; always && boxes; boxes = boxes->rest) {
    const Template *content = boxes->content;
    always = content->terms.count == 1 && content->terms.items[0].kind == TERM_CONTEXT &&
             content->annotations.count == 0 &&
             content->terms.items[0].arity == content->free_links.count;
  }
  return always;
}

// An arm with a box `{inner}` in its pattern has a variable `v` there, and becomes
//
//   pattern when (case v of {inner} when guard -> True | otherwise -> False)
//     -> case v of {inner} when guard -> body
//
// `body` is NULL for True.
static CoreArm translate_arm(Translation *translation, const Template *pattern, const Boxes *boxes,
                             const Expr *guard, const Expr *body) {
  const Names *names = translation->core->names;
  CoreArm arm = {pattern->span, translate_pattern(translation, pattern)};
  arm.tested = arm.pattern;
  for (uint32_t t = 0; t < pattern->terms.count; t++) {
    const Term *term = &pattern->terms.items[t];
    if (term->kind == TERM_CONTEXT) {
      vec_push(translation->arena, &arm.variables,
               introduce_binder(translation, term->variable->binder));
    } else if (term->kind == TERM_BOX) {
      CoreBinder *variable = add_binder(translation->inference, "(box)", term->span);
      *variable = (CoreBinder){variable->name, term->span,        variable->id,
                               BIND_LINKS,     root_links(names), .may_unbox = true};
      vec_last(&translation->inference->notes) =
          (BinderNote){.definition = translation->definition};
      vec_push(translation->arena, &arm.variables, variable);
      boxes = COPY_ARRAY(translation->scratch, Boxes, (&(Boxes){variable, term->box, boxes}), 1);
    }
  }
  if (boxes && !always_match(translation, boxes, guard)) {
    Copy *outer = translation->copy;
    translation->copy = COPY_ARRAY(translation->scratch, Copy, &(Copy){.outer = outer}, 1);
    arm.guard = match_boxes(translation, boxes, guard, NULL);
    translation->copy = outer;
  } else {
    arm.guard = translate_later(translation, guard);
  }
  arm.body = !body   ? constant_expr(translation, constructor_label(names->true_name), arm.span)
             : boxes ? match_boxes(translation, boxes, guard, body)
                     : translate_later(translation, body);
  return arm;
}

static CoreExpr *match_boxes(Translation *translation, const Boxes *boxes, const Expr *guard,
                             const Expr *body) {
  Arena *arena = translation->arena;
  Names *names = translation->core->names;
  const Span span = boxes->variable->span;
  memory_check_stack(arena_memory(arena));
  CoreExpr *expr = NEW_ARRAY(arena, CoreExpr, 3);
  expr[0] = (CoreExpr){CORE_CASE, span, .match = {&expr[1], .otherwise = &expr[2]}};
  expr[1] = (CoreExpr){CORE_VARIABLE, span, .variable = {boxes->variable, span}};
  if (always_match(translation, boxes, guard)) {
    expr->match.otherwise = NULL;
  } else if (body) {
    const Label why = {LABEL_STRING,
                       .name = name_of(names, "the guard of this arm held only once")};
    expr[2].span = span;
    make_failure(arena, &expr[2], constant_expr(translation, why, span));
  } else {
    expr[2] = *constant_expr(translation, constructor_label(names->false_name), span);
  }
  const CoreArm arm = translate_arm(translation, boxes->content, boxes->rest, guard, body);
  vec_push(arena, &expr->match.arms, arm);
  return expr;
}

static CoreCase translate_case(Translation *translation, const Expr *expr) {
  CoreCase core = {translate_later(translation, expr->match.subject)};
  core.is_binding = expr->match.origin == CASE_BINDING;
  core.is_field = expr->match.origin == CASE_FIELD || expr->match.origin == CASE_UPDATE;
  if (translation->has_types && expr->match.origin != CASE_WRITTEN) {
    table_insert(translation->arena, &translation->inference->short_cases, &expr->span,
                 sizeof expr->span, NULL)
        ->constant = expr;
  }
  for (uint32_t i = 0; i < expr->match.arms.count; i++) {
    const Arm *arm = &expr->match.arms.items[i];
    const CoreArm own = translate_arm(translation, arm->pattern, NULL, arm->guard, arm->body);
    vec_push(translation->arena, &core.arms, own);
  }
  core.otherwise = translate_later(translation, expr->match.otherwise);
  return core;
}

// A binder is polymorphic in the parameters that its annotation introduces, or else its function.
static CoreBinding translate_binding(Translation *translation, Binding binding, bool is_recursive,
                                     bool is_top_level) {
  const TypeScope *outside = translation->types;
  const TypeExpr *annotation = binding.binder->annotation;
  IndexVec own = {0};
  if (translation->has_types) {
    translation->types =
        introduce_parameters(translation->inference, outside, annotation, is_top_level, &own);
  }
  if (translation->has_types && (!annotation || is_recursive)) {
    introduce_own_parameters(translation, plain_function(translation, binding.value), is_top_level,
                             &own);
  }
  assert(binding.value);
  const CoreBinding core = {introduce_binder(translation, binding.binder),
                            translate_later(translation, binding.value)};
  vec_last(&translation->pending).owner = binding.binder->name;
  assert(core.binder);
  core.binder->generic.parameters = own;
  if (translation->has_types) {
    core.binder->is_declared |= is_recursive;
    note_of(translation->inference, core.binder)->is_top_level = is_top_level;
  }
  translation->types = outside;
  return core;
}

static CoreDefinition translate_definition(Translation *translation, const Definition *definition,
                                           bool is_top_level) {
  CoreDefinition core = {definition->span, definition->recursive};
  for (uint32_t i = 0; i < definition->bindings.count; i++) {
    const CoreBinding binding = translate_binding(translation, definition->bindings.items[i],
                                                  definition->recursive, is_top_level);
    vec_push(translation->arena, &core.bindings, binding);
  }
  return core;
}

static void check_host_result(Inference *inference, CoreExpr *call) {
  if (call->declared.type == NO_TYPE) {
    report_error(inference->diagnostics, CODE_TYPE, call->span,
                 "in a typed program, a function of the host needs a result type")
        ->hint = "give its header types, as in `clamp (n : int) (most : int) : int`";
  } else if (type_parameters(inference->grammar, call->declared.type).count > 0) {
    report_error(inference->diagnostics, CODE_TYPE, call->span,
                 "the result of a host's function is tested at run time, so its type cannot have a "
                 "type parameter");
  }
}

static void translate_host_call(Translation *translation, const HostCall *call, CoreExpr *core) {
  core->kind = CORE_PRIMITIVE;
  core->primitive.kind = call->is_built_in ? PRIMITIVE_BUILT_IN : PRIMITIVE_HOST;
  core->primitive.index = call->index;
  for (uint32_t i = 0; i < call->parameters.count; i++) {
    CoreExpr *operand = NEW(translation->arena, CoreExpr);
    *operand = (CoreExpr){.kind = CORE_VARIABLE, .span = core->span};
    operand->variable = (CoreUse){core_binder(translation, call->parameters.items[i]), core->span};
    vec_push(translation->arena, &core->primitive.operands, operand);
  }
  if (translation->has_types && !call->is_built_in) {
    check_host_result(translation->inference, core);
  }
}

// An expression has room for one declared type, so each further one needs a `let`.
static const Expr *translate_annotations(Translation *translation, const Expr *expr,
                                         CoreExpr **core) {
  for (; expr->kind == EXPR_ANNOTATED; expr = expr->annotated.inner) {
    const LinkedType type =
        translation->has_types
            ? written_type(translation->inference, translation->types, expr->annotated.type, NONE)
            : (LinkedType){0};
    if (type.type && (*core)->declared.type) {
      CoreBinder *binder = add_binder(translation->inference, "(value)", expr->span);
      CoreExpr *value = NEW(translation->arena, CoreExpr);
      (*core)->span = expr->span;
      CoreExpr *body = begin_let(translation->arena, *core, binder, value);
      *body = (CoreExpr){CORE_VARIABLE, expr->span, .variable = {binder, expr->span}};
      *core = value;
    }
    (*core)->declared = type.type ? type : (*core)->declared;
  }
  return expr;
}

static void translate_expression(Translation *translation, Pending next) {
  translation->types = next.types;
  translation->copy = next.copy;
  CoreExpr *core = next.to;
  const Expr *expr = translate_annotations(translation, next.from, &core);
  core->span = expr->span;
  switch (expr->kind) {
  case EXPR_TEMPLATE:
    translate_template(translation, expr->template, core, next.owner);
    break;
  case EXPR_VARIABLE:
    core->kind = CORE_VARIABLE;
    core->variable = (CoreUse){core_binder(translation, expr->variable.binder), expr->span};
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
    core->primitive.is_negation = expr->binary.is_negation;
    vec_push(translation->arena, &core->primitive.operands,
             translate_later(translation, expr->binary.left));
    vec_push(translation->arena, &core->primitive.operands,
             translate_later(translation, expr->binary.right));
    break;
  case EXPR_FAIL:
    make_failure(translation->arena, core, translate_later(translation, expr->message));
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
    core->let.definition = translate_definition(translation, &expr->let.definition, false);
    core->let.body = translate_later(translation, expr->let.body);
    break;
  default:
    assert(expr->kind == EXPR_HOST);
    translate_host_call(translation, expr->host, core);
  }
}

// ---- The top level ----

static void translate_pending(Translation *translation) {
  for (uint32_t next = 0; next < translation->pending.count; next++) {
    translate_expression(translation, translation->pending.items[next]);
  }
  translation->pending.count = 0;
  translation->types = NULL;
  translation->copy = NULL;
}

static CoreRule translate_rule(Translation *translation, const Rule *rule) {
  CoreRule core = {rule->name, rule->span, graph_from_template(translation->arena, rule->left),
                   graph_from_template(translation->arena, rule->right)};
  if (translation->has_types && rule->type) {
    const TypeScope *types =
        introduce_parameters(translation->inference, NULL, rule->type, true, &(IndexVec){0});
    core.type = written_type(translation->inference, types, rule->type, 0);
  }
  return core;
}

static void translate_result(Translation *translation, const Expr *result) {
  CoreProgram *core = translation->core;
  if (translation->has_types) {
    CoreBinder *binder = add_binder(translation->inference, "(result)", result->span);
    *note_of(translation->inference, binder) =
        (BinderNote){.definition = NONE, .is_open = true, .is_top_level = true};
    introduce_own_parameters(translation, plain_function(translation, result), true,
                             &binder->generic.parameters);
    core->whole.span = result->span;
    vec_push(translation->arena, &core->whole.bindings, (CoreBinding){binder});
  }
  translation->definition = NONE;
  core->result = translate_later(translation, result);
  if (translation->has_types) {
    core->whole.bindings.items[0].value = core->result;
  }
  translate_pending(translation);
}

static void translate_test(Translation *translation, const Test *test) {
  const Definition written = {test->span, .bindings = {&(Binding){test->binder, test->value}, 1}};
  const CoreDefinition definition = translate_definition(translation, &written, true);
  vec_push(translation->arena, &translation->core->definitions, definition);
  translate_pending(translation);
  translation->definition++;
}

void translate_program(Inference *inference, bool has_types) {
  Arena *arena = inference->arena;
  const Program *program = inference->syntax;
  CoreProgram *core = inference->core;
  Translation translation = {inference, arena, arena_new(arena), core, has_types};
  for (uint32_t i = 0; i < program->binder_count; i++) {
    vec_push(arena, &core->binders, NULL);
  }
  for (uint32_t i = 0; has_types && i < program->binder_count; i++) {
    vec_push(arena, &inference->notes, (BinderNote){0});
  }
  for (uint32_t i = 0; i < program->function_count; i++) {
    vec_push(arena, &core->functions, NULL);
  }
  for (; translation.definition < program->definitions.count; translation.definition++) {
    const CoreDefinition definition = translate_definition(
        &translation, &program->definitions.items[translation.definition], true);
    vec_push(arena, &core->definitions, definition);
    translate_pending(&translation);
  }
  for (; core->test_count < program->tests.count; core->test_count++) {
    translate_test(&translation, &program->tests.items[core->test_count]);
  }
  for (uint32_t i = 0; i < program->rules.count; i++) {
    const CoreRule rule = translate_rule(&translation, &program->rules.items[i]);
    vec_push(arena, &core->rules, rule);
  }
  if (program->result) {
    translate_result(&translation, program->result);
  }
  arena_free(translation.scratch);
}
