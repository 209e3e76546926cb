#include "tools/test/harness.h"

#include "grammar/types.h"

#include <math.h>
#include <string.h>

typedef struct {
  Arena *arena;
  Harness harness;
} Rigging;

static CoreExpr *expr_of(const Rigging *rigging, CoreExpr expr) {
  return COPY_ARRAY(rigging->arena, CoreExpr, &expr, 1);
}

static CoreBinder *new_binder(const Rigging *rigging, Span span) {
  CoreProgram *core = rigging->harness.core;
  CoreBinder *binder = NEW(rigging->arena, CoreBinder);
  *binder = (CoreBinder){name_of(core->names, "(value)"), span, core->binders.count, BIND_AS_IS};
  vec_push(rigging->arena, &core->binders, binder);
  return binder;
}

static CoreExpr *use_of_binder(const Rigging *rigging, CoreBinder *binder) {
  return expr_of(rigging,
                 (CoreExpr){CORE_VARIABLE, binder->span, .variable = {binder, binder->span}});
}

static CoreExpr *atom_of(const Rigging *rigging, Label label, LinkList links, Span span) {
  const Graph *graph = graph_of_atom(rigging->arena, label, links.count, links.names);
  return expr_of(rigging, (CoreExpr){CORE_TEMPLATE, span, .template.graph = graph});
}

static CoreExpr *function_atom(const Rigging *rigging, CoreFunction *function, LinkList links) {
  return atom_of(rigging, (Label){LABEL_FUNCTION, .function = &function->callable}, links,
                 function->span);
}

static CoreDefinition definition_of(const Rigging *rigging, CoreBinder *binder, CoreExpr *value) {
  CoreDefinition definition = {binder->span};
  vec_push(rigging->arena, &definition.bindings, (CoreBinding){binder, value});
  return definition;
}

static CoreExpr *host_call_at(const Rigging *rigging, uint32_t index, Span span) {
  return expr_of(rigging,
                 (CoreExpr){CORE_PRIMITIVE, span, .primitive = {PRIMITIVE_HOST, .index = index}});
}

// ---- The condition ----

static bool is_false(const CoreExpr *expr) {
  const Graph *graph = expr->kind == CORE_TEMPLATE ? expr->template.graph : NULL;
  return graph && graph->atom_count == 1 && graph->atoms[0].label.kind == LABEL_CONSTRUCTOR &&
         strcmp(graph->atoms[0].label.name->text, "False") == 0;
}

// `a = b` becomes `let x = a in let y = b in if x = y then True else <false> x y`.
static CoreExpr *watch_part(const Rigging *rigging, const CoreExpr *part) {
  Arena *arena = rigging->arena;
  Names *names = rigging->harness.core->names;
  CoreExpr *report = host_call_at(rigging, HARNESS_FALSE, part->span);
  CoreExpr *condition = expr_of(rigging, *part);
  CoreExpr *truth = atom_of(rigging, constructor_label(name_of(names, "True")),
                            (LinkList){&names->root, 1}, part->span);
  CoreExpr *whole =
      expr_of(rigging, (CoreExpr){CORE_IF, part->span, .branch = {condition, truth, report}});
  if (!is_operation(part) || part->primitive.op < OPERATOR_EQUAL ||
      part->primitive.op > OPERATOR_GREATER_EQUAL) {
    return whole;
  }
  CoreExpr *const *sides = part->primitive.operands.items;
  CoreBinder *binders[2];
  memset(&condition->primitive.operands, 0, sizeof condition->primitive.operands);
  report->primitive.op = part->primitive.op;
  for (uint32_t i = 0; i < 2; i++) {
    binders[i] = new_binder(rigging, sides[i]->span);
    vec_push(arena, &condition->primitive.operands, use_of_binder(rigging, binders[i]));
    vec_push(arena, &report->primitive.operands, use_of_binder(rigging, binders[i]));
  }
  for (uint32_t i = 2; i-- > 0;) {
    whole =
        expr_of(rigging, (CoreExpr){CORE_LET, part->span,
                                    .let = {definition_of(rigging, binders[i], sides[i]), whole}});
  }
  return whole;
}

// `let x = e in x`, as inference writes for a comparison whose link is not _X.
static bool only_renames(const CoreExpr *let) {
  const CoreBinder *binder = let->let.definition.bindings.items[0].binder;
  const CoreUse *use = called_variable(let->let.body);
  return !let->let.definition.recursive && use && use->binder == binder &&
         (!binder_has_links(binder) || binder->links.count == 1);
}

// Replaces a condition by a copy that watches each part whose falsity decides it: the last
// expressions, and the left side of `&&`. Chains are not limited in length, so this has a list.
static void watch_condition(const Rigging *rigging, CoreExpr **condition) {
  Arena *arena = rigging->arena;
  VEC(CoreExpr **) open = {0};
  vec_push(arena, &open, condition);
  while (open.count > 0) {
    CoreExpr **place = vec_pop(&open);
    const CoreKind kind = (*place)->kind;
    if (kind != CORE_LET && kind != CORE_IF && kind != CORE_CASE) {
      *place = watch_part(rigging, *place);
      continue;
    }
    CoreExpr *copy = *place = expr_of(rigging, **place);
    if (kind == CORE_LET && only_renames(copy)) {
      CoreDefinition *definition = &copy->let.definition;
      definition->bindings.items = COPY_ARRAY(arena, CoreBinding, definition->bindings.items, 1);
      vec_push(arena, &open, &definition->bindings.items[0].value);
    } else if (kind == CORE_LET) {
      vec_push(arena, &open, &copy->let.body);
    } else if (kind == CORE_IF) {
      vec_push(arena, &open, &copy->branch.then);
      vec_push(arena, &open,
               is_false(copy->branch.otherwise) ? &copy->branch.condition
                                                : &copy->branch.otherwise);
    } else {
      CoreCase *match = &copy->match;
      match->arms.items = COPY_ARRAY(arena, CoreArm, match->arms.items, match->arms.count);
      for (uint32_t i = 0; i < match->arms.count; i++) {
        vec_push(arena, &open, &match->arms.items[i].body);
      }
      if (match->otherwise) {
        vec_push(arena, &open, &match->otherwise);
      }
    }
  }
}

static void add_result(Rigging *rigging, CoreExpr *value, uint32_t parameter_count) {
  Harness *harness = &rigging->harness;
  CoreExpr **place = &harness->core->result;
  *place = value;
  for (uint32_t i = 0; i < parameter_count; i++) {
    CoreFunction *copy = COPY_ARRAY(rigging->arena, CoreFunction, lone_function_of(*place), 1);
    harness->core->functions.items[copy->id] = copy;
    vec_push(rigging->arena, &harness->parameters, copy->parameter);
    *place = function_atom(rigging, copy, graph_link_list((*place)->template.graph));
    place = &copy->body;
  }
  watch_condition(rigging, place);
}

// ---- Definitions ----

// A definition uses only earlier ones.
static void add_needed(const Rigging *rigging, const Program *syntax, const CoreProgram *core,
                       IndexVec uses) {
  const uint32_t count = syntax->definitions.count;
  bool *is_needed = NEW_ARRAY(rigging->arena, bool, count);
  for (uint32_t d = count + 1; d-- > 0;) {
    const IndexVec own = d == count     ? uses
                         : is_needed[d] ? syntax->definitions.items[d].uses
                                        : (IndexVec){0};
    for (uint32_t i = 0; i < own.count; i++) {
      is_needed[own.items[i]] = true;
    }
  }
  for (uint32_t d = 0; d < count; d++) {
    if (is_needed[d]) {
      vec_push(rigging->arena, &rigging->harness.core->definitions, core->definitions.items[d]);
    }
  }
}

// `\x y. <function> x y`, with as many parameters as the chain of arrows has.
static void add_function(Rigging *rigging, TypeId arrow, Span span) {
  Harness *harness = &rigging->harness;
  CoreProgram *core = harness->core;
  CoreExpr *call = host_call_at(rigging, HARNESS_FUNCTION + harness->functions.count, span);
  call->declared = final_result(core->grammar, arrow);
  CoreExpr *value = NULL;
  CoreExpr **place = &value;
  for (LinkedType rest = {arrow}; type_is_arrow(core->grammar, rest.type);
       rest = grammar_type(core->grammar, rest.type)->result) {
    CoreFunction *function = NEW(rigging->arena, CoreFunction);
    *function = (CoreFunction){.id = core->functions.count, span, new_binder(rigging, span), call};
    function->callable.signature = function_type_on(core->grammar, rest.type, NONE);
    vec_push(rigging->arena, &core->functions, function);
    vec_push(rigging->arena, &call->primitive.operands,
             use_of_binder(rigging, function->parameter));
    *place = function_atom(rigging, function, rest.links);
    place = &function->body;
  }
  CoreBinder *binder = new_binder(rigging, span);
  vec_push(rigging->arena, &core->definitions, definition_of(rigging, binder, value));
  vec_push(rigging->arena, &harness->functions, binder);
}

// ---- Literals ----

typedef struct {
  Arena *arena;
  VEC(const CoreExpr *) open;
  Table seen;
  LabelVec found;
} LiteralSearch;

static void search_later(LiteralSearch *search, const CoreExpr *expr) {
  if (expr) {
    vec_push(search->arena, &search->open, expr);
  }
}

static void search_graph(LiteralSearch *search, const Graph *graph) {
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Label label = graph->atoms[a].label;
    bool is_new = false;
    if (label.kind == LABEL_FUNCTION) {
      search_later(search, label_function(label)->body);
    } else if (label.kind == LABEL_INTEGER || label.kind == LABEL_STRING ||
               (label.kind == LABEL_FLOAT && isfinite(label.real))) {
      const Functor functor = atom_functor(&graph->atoms[a]);
      table_insert(search->arena, &search->seen, &functor, sizeof functor, &is_new);
    }
    if (is_new) {
      vec_push(search->arena, &search->found, label);
    }
  }
}

static void search_definition(LiteralSearch *search, const CoreDefinition *definition) {
  for (uint32_t i = 0; i < definition->bindings.count; i++) {
    search_later(search, definition->bindings.items[i].value);
  }
}

static void search_expression(LiteralSearch *search, const CoreExpr *expr) {
  switch (expr->kind) {
  case CORE_VARIABLE:
    break;
  case CORE_TEMPLATE:
    search_graph(search, expr->template.graph);
    break;
  case CORE_CALL:
    search_later(search, expr->call.function);
    search_later(search, expr->call.argument);
    break;
  case CORE_LET:
    search_definition(search, &expr->let.definition);
    search_later(search, expr->let.body);
    break;
  case CORE_CASE:
    search_later(search, expr->match.subject);
    search_later(search, expr->match.otherwise);
    for (uint32_t i = 0; i < expr->match.arms.count; i++) {
      const CoreArm *arm = &expr->match.arms.items[i];
      search_graph(search, pattern_plain_graph(search->arena, arm->pattern));
      search_later(search, arm->guard);
      search_later(search, arm->body);
    }
    break;
  case CORE_IF:
    search_later(search, expr->branch.condition);
    search_later(search, expr->branch.then);
    search_later(search, expr->branch.otherwise);
    break;
  case CORE_PRIMITIVE:
    for (uint32_t i = 0; i < expr->primitive.operands.count; i++) {
      search_later(search, expr->primitive.operands.items[i]);
    }
    break;
  }
}

// Those of the test, and of the definitions in its own file that it needs.
static LabelVec written_literals(Arena *arena, const CoreProgram *core, const Source *file) {
  LiteralSearch search = {arena};
  search_later(&search, core->result);
  for (uint32_t d = 0; d < core->definitions.count; d++) {
    if (source_holds(file, core->definitions.items[d].span.start)) {
      search_definition(&search, &core->definitions.items[d]);
    }
  }
  while (search.open.count > 0) {
    search_expression(&search, vec_pop(&search.open));
  }
  return search.found;
}

Harness harness_new(Arena *arena, const Program *syntax, const CoreProgram *core, uint32_t test,
                    Drawer *drawer) {
  const Test *written = &syntax->tests.items[test];
  CoreProgram *own = NEW(arena, CoreProgram);
  *own = (CoreProgram){core->names, core->sources, core->grammar};
  own->binders.count = own->binders.capacity = core->binders.count;
  own->binders.items = COPY_ARRAY(arena, CoreBinder *, core->binders.items, core->binders.count);
  own->functions.count = own->functions.capacity = core->functions.count;
  own->functions.items =
      COPY_ARRAY(arena, CoreFunction *, core->functions.items, core->functions.count);
  Rigging rigging = {arena, {own}};
  add_needed(&rigging, syntax, core, written->uses);
  add_result(&rigging, core_test(core, test)->value, written->parameter_count);
  drawer->literals.written = written_literals(arena, own, syntax->main_source);
  if (!core->grammar) {
    return rigging.harness;
  }
  for (uint32_t i = 0; i < rigging.harness.parameters.count; i++) {
    find_arrows(drawer, rigging.harness.parameters.items[i]->type);
  }
  for (uint32_t i = 0; i < drawer->arrows.count * FUNCTIONS_PER_ARROW; i++) {
    add_function(&rigging, drawer->arrows.items[i / FUNCTIONS_PER_ARROW].arrow, written->span);
  }
  return rigging.harness;
}
