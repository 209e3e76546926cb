// Each expression gets an open type, and its uses become constraints (open_type.h). Nothing here is
// trusted.
#include "infer/constraints.h"

#include "core/scope.h"
#include "grammar/single_atom.h"
#include "grammar/types.h"
#include "graph/links.h"
#include "infer/constrain.h"
#include "infer/declared.h"
#include "infer/generalise.h"
#include "infer/search.h"
#include "infer/solution.h"
#include "infer/solve.h"

// The type of a variable. Each use has other arguments for `parameters`.
typedef struct {
  OpenType *type;
  IndexVec parameters;
  LinkedType closed; // where it is known as a type of the grammar; then `type` is NULL
} Scheme;

typedef struct {
  Inference *inference;
  Arena *arena;
  Solver *solver;
  Table schemes;  // by CoreBinder.id, for those inside the definition
  IndexVec taken; // the type parameters in scope
  VEC(Write) writes;
  IndexVec *uses;
  bool has_open_results;
} Generator;

static OpenType *infer(Generator *generator, CoreExpr *expr, OpenType *expected);
static void infer_let(Generator *generator, CoreDefinition *definition);

// ---- Variables ----

static void bind(Generator *generator, const CoreBinder *binder, Scheme scheme) {
  table_insert(generator->arena, &generator->schemes, &binder->id, sizeof binder->id, NULL)
      ->pointer = COPY_ARRAY(generator->arena, Scheme, &scheme, 1);
}

static Scheme scheme_of(const Generator *generator, const CoreBinder *binder) {
  const TableEntry *entry = table_find(&generator->schemes, &binder->id, sizeof binder->id);
  return entry ? *(const Scheme *)entry->constant
               : (Scheme){NULL, binder->generic.parameters, binder_type(binder)};
}

// Whether a template could use the variable with so many links.
static bool may_take(const Generator *generator, const CoreBinder *binder, uint32_t link_count) {
  const Scheme scheme = scheme_of(generator, binder);
  const Grammar *grammar = generator->solver->grammar;
  if (!note_of(generator->inference, binder)->is_open) {
    return binder->links.count == link_count || binder->may_unbox;
  }
  return scheme.type || !scheme.closed.type || scheme.closed.links.count == link_count ||
         type_is_arrow(grammar, scheme.closed.type) ||
         type_has_any_links(grammar, scheme.closed.type);
}

// A variable is known by its name and its number of links, which inference may have only just
// found.
static OpenType *infer_use(Generator *generator, CoreUse *use, uint32_t link_count) {
  Solver *solver = generator->solver;
  CoreBinder *binder = use->binder;
  while (link_count != NONE && !may_take(generator, binder, link_count) &&
         note_of(generator->inference, binder)->shadowed) {
    binder = note_of(generator->inference, binder)->shadowed;
  }
  use->binder = may_take(generator, binder, link_count) ? binder : use->binder;
  const BinderNote *note = note_of(generator->inference, use->binder);
  if (note->is_top_level &&
      (!generator->uses->count || vec_last(generator->uses) != note->definition)) {
    vec_push(generator->inference->arena, generator->uses, note->definition);
  }
  const Scheme scheme = scheme_of(generator, use->binder);
  OpenVec arguments = {0};
  for (uint32_t i = 0; i < scheme.parameters.count; i++) {
    OpenType *argument = open_unknown(solver, UNKNOWN_ARGUMENT);
    argument->unknown->name = grammar_type(solver->grammar, scheme.parameters.items[i])->name;
    // The code is checked again at this instance, and may need room beyond the exact values.
    argument->unknown->wants_name = use->binder->generic.inspects;
    vec_push(generator->arena, &arguments, argument);
  }
  if (arguments.count > 0 || (use->binder->is_declared && use->binder->function)) {
    vec_push(generator->arena, &generator->writes,
             (Write){WRITE_ARGUMENTS, use, scheme.type, arguments});
  }
  if (!scheme.type) {
    return open_instance(solver, scheme.closed, scheme.parameters, arguments.items);
  }
  if (is_unknown(scheme.type)) {
    Unknown *unknown = scheme.type->unknown;
    unknown->is_used = true;
    unknown->link_count = unknown->link_count == NONE ? link_count : unknown->link_count;
  }
  return arguments.count ? open_copy(solver, scheme.type, scheme.parameters, arguments.items)
                         : scheme.type;
}

static OpenType *unknown_for(Generator *generator, const CoreBinder *binder, UnknownRole role) {
  OpenType *type = open_unknown(generator->solver, role);
  if (!note_of(generator->inference, binder)->is_open) {
    type->links = binder->links;
    type->unknown->has_links = true;
    type->unknown->link_count = binder->links.count;
    type->unknown->may_box = binder->may_box;
    type->unknown->by_position = note_of(generator->inference, binder)->by_position;
  }
  return type;
}

// ---- Functions and templates ----

// The type of a function with all its parameters. Its result is new and unknown unless it is
// written.
static OpenType *function_header(Generator *generator, CoreFunction *function,
                                 const LinkList *links, UnknownRole result_role, bool is_own) {
  Solver *solver = generator->solver;
  memory_check_stack(arena_memory(generator->arena));
  CoreBinder *binder = function->parameter;
  const BinderNote *note = note_of(generator->inference, binder);
  OpenType *parameter = note->is_annotated ? open_closed(solver, binder_type(binder))
                                           : unknown_for(generator, binder, UNKNOWN_PARAMETER);
  if (!note->is_annotated) {
    parameter->unknown->is_free = note->is_open;
    parameter->unknown->is_passed_on = !is_own;
    const PinVec pins = generator->inference->pins;
    for (uint32_t i = 0; i < pins.count; i++) {
      if (pins.items[i].binder == binder->id) {
        const LinkedType pinned = type_linked(solver->grammar, pins.items[i].type);
        decide_unknown(solver, parameter, open_fresh(solver, pinned, solver->level, 1));
      }
    }
    bind(generator, binder, (Scheme){parameter});
    vec_push(generator->arena, &generator->writes,
             (Write){WRITE_PARAMETER, binder, parameter, .is_own = is_own});
  }
  LinkList inner_links = {0};
  CoreFunction *inner = plain_function_of(generator->arena, function->body, &inner_links);
  OpenType *result = NULL;
  if (inner) {
    result = function_header(generator, inner, &inner_links, result_role, is_own);
  } else if (function->body->declared.type) {
    result = open_closed(solver, function->body->declared);
  } else {
    result = open_unknown(solver, result_role);
    result->unknown->wants_name = result_role == UNKNOWN_RESULT;
    generator->has_open_results = true;
  }
  return open_arrow(solver, parameter, result, links);
}

// Where the function goes straight to a place with an arrow, its body is checked against that
// arrow's result, which is what shows a counterexample.
static void function_body(Generator *generator, CoreFunction *function, OpenType *arrow,
                          OpenType *expected) {
  for (CoreFunction *inner = function; inner;
       inner = plain_function_of(generator->arena, function->body, &(LinkList){0})) {
    function = inner;
    arrow = arrow->parts.items[1];
    expected = expected && expected->kind == OPEN_ARROW ? expected->parts.items[1] : NULL;
  }
  const bool is_recursive = is_unknown(arrow) && arrow->unknown->role == UNKNOWN_RESULT;
  note_of(generator->inference, function->parameter)->has_guessed_result = is_recursive;
  if (!function->body->declared.type && (expected || is_recursive)) {
    vec_push(generator->arena, &generator->writes,
             (Write){WRITE_RESULT, function->body, expected ? expected : arrow});
  }
  constrain(generator->solver, infer(generator, function->body, expected), arrow);
}

static OpenType *infer_template(Generator *generator, CoreExpr *expr, OpenType *expected,
                                bool is_own) {
  const Graph *graph = expr->template.graph;
  LinkList links = {0};
  const bool is_plain = is_plain_atom(generator->arena, graph, &links);
  OpenType **parts = NEW_ARRAY(generator->arena, OpenType *, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    if (atom->label.kind == LABEL_CONTEXT) {
      parts[a] = infer_use(generator, &expr->template.uses.items[atom->label.context], atom->arity);
    } else if (atom->label.kind == LABEL_FUNCTION) {
      CoreFunction *function = label_function(atom->label);
      parts[a] = function_header(generator, function, NULL, UNKNOWN_JOIN, is_own && is_plain);
      function_body(generator, function, parts[a], is_plain ? expected : NULL);
    }
  }
  // A function goes by no links here, and a variable on its own ones is just that variable.
  const OpenType *only = is_plain ? parts[0] : NULL;
  if (only && (only->kind == OPEN_ARROW || (is_unknown(only) && only->unknown->has_links &&
                                            same_link_order(only->links, links)))) {
    return parts[0];
  }
  return open_graph(generator->solver, OPEN_GRAPH, graph, parts);
}

// ---- Calls and operators ----

static bool is_log(const Solver *solver, const OpenType *type) {
  const Graph *graph = type->kind == OPEN_GRAPH ? type->layers->graph : NULL;
  const Type *entry = type->kind == OPEN_TYPE ? grammar_type(solver->grammar, type->type) : NULL;
  graph = entry && entry->productions.count == 1 ? entry->productions.items[0] : graph;
  return graph && graph->atom_count == 1 &&
         label_equal(graph->atoms[0].label, constructor_label(solver->grammar->names->log));
}

static OpenType *infer_call(Generator *generator, CoreExpr *expr) {
  Solver *solver = generator->solver;
  VEC(CoreExpr *) arguments = {0};
  do {
    vec_push(generator->arena, &arguments, expr->call.argument);
    expr = expr->call.function;
  } while (expr->kind == CORE_CALL && !expr->declared.type);
  OpenType *type = infer(generator, expr, NULL);
  while (arguments.count > 0) {
    if (is_log(solver, type)) {
      type = infer(generator, vec_pop(&arguments), NULL);
      continue;
    }
    OpenType *arrow = type;
    if (type->kind != OPEN_ARROW) {
      OpenType *parameter = open_unknown(solver, UNKNOWN_ARGUMENT);
      arrow = open_arrow(solver, parameter, open_unknown(solver, UNKNOWN_ARGUMENT), NULL);
      constrain(solver, type, arrow);
    }
    OpenType *parameter = arrow->parts.items[0];
    constrain(solver, infer(generator, vec_pop(&arguments), parameter), parameter);
    type = arrow->parts.items[1];
  }
  return type;
}

static void demand_operand(Generator *generator, OpenType *operand, TypeId type) {
  if (operand->level > 0) {
    constrain(generator->solver, operand,
              open_other(generator->solver, OPEN_OPERAND, type, (OpenVec){0}));
  }
}

// `int`, `float` or `string` if it is plain that the operand is one, and otherwise NO_TYPE.
static TypeId literal_operand(Solver *solver, OpenType *operand) {
  GraphVec atoms = {0};
  const LinkedType type = operand->level == 0 ? solve(solver, operand) : (LinkedType){0};
  const bool is_single = type.type && add_single_atoms(solver->arena, solver->grammar,
                                                       type_atom(solver->arena, type), &atoms);
  const TypeId literal =
      is_single && atoms.count ? literal_type(solver->grammar, atoms.items[0]->atoms[0].label) : 0;
  return literal == BOOL_TYPE ? NO_TYPE : literal;
}

// Whatever literal reaches one operand is demanded of both, and flows into `result` if that is
// not NULL.
static void pair_operands(Solver *solver, OpenType *left, OpenType *right, OpenType *result,
                          bool takes_any) {
  OpenType **parts = NEW_ARRAY(solver->arena, OpenType *, 2);
  parts[0] = open_unknown(solver, UNKNOWN_JOIN);
  parts[1] = result;
  OpenType *demand = open_other(solver, OPEN_OPERAND, NO_TYPE, (OpenVec){parts, result ? 2 : 1});
  demand->takes_any = takes_any;
  constrain(solver, parts[0], demand);
  constrain(solver, left, parts[0]);
  constrain(solver, right, parts[0]);
}

// The result has the links of the left operand, unless graphs are compared.
static OpenType *infer_operator(Generator *generator, const CoreExpr *expr, OpenType *left) {
  Solver *solver = generator->solver;
  const Operator op = expr->primitive.op;
  OpenType *right = infer(generator, expr->primitive.operands.items[1], NULL);
  const LinkList root = root_links(solver->grammar->names);
  LinkList links = !is_unknown(left) || left->unknown->has_links ? left->links : root;
  left = expr->primitive.is_negation ? right : left;
  TypeId type = op == OPERATOR_JOIN ? STRING_TYPE : literal_operand(solver, left);
  if (op >= OPERATOR_EQUAL) {
    const bool keeps_links = type || !is_equality(op) || (is_unknown(left) && links.count == 1);
    links = keeps_links ? links : root;
    if (left->level > 0 || right->level > 0) {
      pair_operands(solver, left, right, NULL, is_equality(op) && same_link_order(links, root));
    }
    type = BOOL_TYPE;
  } else {
    type = type ? type : literal_operand(solver, right);
    if (!type && same_link_order(links, root)) {
      OpenType *result = open_unknown(solver, UNKNOWN_JOIN);
      pair_operands(solver, left, right, result, false);
      return result;
    }
    type = type == FLOAT_TYPE || op == OPERATOR_JOIN ? type : INT_TYPE;
    demand_operand(generator, left, type);
    demand_operand(generator, right, type);
  }
  return open_closed(solver,
                     (LinkedType){type_on_links(solver->grammar, type, links.count), links});
}

static OpenType *infer_primitive(Generator *generator, CoreExpr *expr) {
  VEC(CoreExpr *) chain = {0};
  if (!is_operation(expr)) {
    for (uint32_t i = 0; i < expr->primitive.operands.count; i++) {
      OpenType *operand = infer(generator, expr->primitive.operands.items[i], NULL);
      if (expr->primitive.kind == PRIMITIVE_FAIL) {
        demand_operand(generator, operand, STRING_TYPE);
      }
    }
    return open_unknown(generator->solver, UNKNOWN_JOIN);
  }
  do {
    vec_push(generator->arena, &chain, expr);
    expr = expr->primitive.operands.items[0];
  } while (is_operation(expr) && !expr->declared.type);
  OpenType *type = infer(generator, expr, NULL);
  while (chain.count > 0) {
    type = infer_operator(generator, vec_pop(&chain), type);
  }
  return type;
}

// ---- Patterns ----

// Binds the contexts to unknowns, or to their annotations.
static OpenType *open_pattern(Generator *generator, const CoreArm *arm) {
  Solver *solver = generator->solver;
  const Graph *graph = pattern_plain_graph(generator->arena, arm->pattern);
  OpenType **parts = NEW_ARRAY(generator->arena, OpenType *, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (graph->atoms[a].label.kind == LABEL_CONTEXT) {
      const CoreBinder *binder = arm->variables.items[graph->atoms[a].label.context];
      const TypeId annotation = context_annotation(solver->grammar, arm, binder);
      parts[a] = unknown_for(generator, binder, UNKNOWN_JOIN);
      parts[a]->unknown->by_position = true;
      bind(generator, binder,
           (Scheme){annotation ? NULL : parts[a], .closed = {annotation, binder->links}});
    }
  }
  return open_graph(solver, OPEN_PATTERN, graph, parts);
}

// The facts about a subject whose type is known are exact, and will be needed anyway.
static bool bind_known_contexts(Generator *generator, CoreExpr *expr, OpenType *subject) {
  Solver *solver = generator->solver;
  const CoreCase *match = &expr->match;
  const LinkedType type = subject->level == 0 ? solve(solver, subject) : (LinkedType){0};
  const CaseFacts *facts = search_written_facts(generator->inference, match, type);
  for (uint32_t i = 0; facts && i < match->arms.count; i++) {
    const CoreArm *arm = &match->arms.items[i];
    const Alternative joined = facts->arms.items[i].joined;
    for (uint32_t v = 0; v < arm->variables.count; v++) {
      const CoreBinder *binder = arm->variables.items[v];
      const TypeId own = joined ? joined[v] : context_annotation(solver->grammar, arm, binder);
      bind(generator, binder, (Scheme){.closed = {own, binder->links}});
    }
  }
  return facts != NULL;
}

// Where other arms may take the value, an annotation demands nothing, but still says at which
// instance a polymorphic function is wanted.
static void use_annotations(Generator *generator, const CoreArm *arm, OpenType *pattern,
                            bool must_match) {
  Solver *solver = generator->solver;
  const Graph *graph = pattern_plain_graph(generator->arena, arm->pattern);
  for (uint32_t a = 0; pattern_has_annotations(arm->pattern) && a < graph->atom_count; a++) {
    const Label label = graph->atoms[a].label;
    const CoreBinder *binder =
        label.kind == LABEL_CONTEXT ? arm->variables.items[label.context] : NULL;
    const TypeId annotation = binder ? context_annotation(solver->grammar, arm, binder) : NO_TYPE;
    OpenType *context = is_unknown(pattern) ? pattern : pattern->parts.items[a];
    if (binder && annotation && must_match) {
      constrain(solver, context, open_closed(solver, (LinkedType){annotation, binder->links}));
    } else if (binder && type_arrows(solver->grammar, annotation).count > 0 &&
               has_undecided_function(solver, context)) {
      OpenType **hint = NEW(generator->arena, OpenType *);
      *hint = open_closed(solver, (LinkedType){annotation, binder->links});
      constrain(solver, context, open_other(solver, OPEN_CASE, NO_TYPE, (OpenVec){hint, 1}));
    }
  }
}

static void infer_arms(Generator *generator, CoreExpr *expr, OpenType *expected, OpenVec *results) {
  Solver *solver = generator->solver;
  const CoreCase *match = &expr->match;
  const CoreUse *use = called_variable(match->subject);
  const OpenType *before = use ? scheme_of(generator, use->binder).type : NULL;
  const bool is_first_use = before && is_unknown(before) && !before->unknown->is_used;
  OpenType *subject = infer(generator, match->subject, NULL);
  if (!bind_known_contexts(generator, expr, subject)) {
    OpenVec patterns = {0};
    for (uint32_t i = 0; i < match->arms.count; i++) {
      OpenType *pattern = open_pattern(generator, &match->arms.items[i]);
      vec_push(generator->arena, &patterns, pattern);
      if (is_unknown(pattern)) {
        constrain(solver, subject, pattern);
      }
    }
    OpenType *demand = open_other(solver, OPEN_CASE, NO_TYPE, patterns);
    demand->match = match;
    if (is_first_use && is_unknown(subject)) {
      subject->unknown->first_use = match;
    }
    constrain(solver, subject, demand);
    for (uint32_t i = 0; i < patterns.count; i++) {
      use_annotations(generator, &match->arms.items[i], patterns.items[i],
                      patterns.count == 1 && !match->otherwise);
    }
  }
  for (uint32_t i = 0; i < match->arms.count; i++) {
    if (match->arms.items[i].guard) {
      demand_operand(generator, infer(generator, match->arms.items[i].guard, NULL), BOOL_TYPE);
    }
    OpenType *result = infer(generator, match->arms.items[i].body, expected);
    vec_push(generator->arena, results, result);
  }
}

// ---- Expressions ----

// Returns the part that gives the rest of the results, or NULL.
static CoreExpr *infer_step(Generator *generator, CoreExpr *expr, OpenType *expected,
                            OpenVec *results) {
  OpenType *type = NULL;
  CoreExpr *rest = NULL;
  switch (expr->kind) {
  case CORE_VARIABLE:
    type = infer_use(generator, &expr->variable, NONE);
    break;
  case CORE_TEMPLATE:
    type = infer_template(generator, expr, expected, false);
    break;
  case CORE_CALL:
    type = infer_call(generator, expr);
    break;
  case CORE_PRIMITIVE:
    type = infer_primitive(generator, expr);
    break;
  case CORE_LET:
    infer_let(generator, &expr->let.definition);
    return expr->let.body;
  case CORE_CASE:
    infer_arms(generator, expr, expected, results);
    return expr->match.otherwise;
  case CORE_IF:
    demand_operand(generator, infer(generator, expr->branch.condition, NULL), BOOL_TYPE);
    type = infer(generator, expr->branch.then, expected);
    rest = expr->branch.otherwise;
    break;
  }
  vec_push(generator->arena, results, type);
  return rest;
}

// `expected` is the type of the place that the value goes to, or NULL. The caller constrains it.
static OpenType *infer(Generator *generator, CoreExpr *expr, OpenType *expected) {
  Solver *solver = generator->solver;
  memory_check_stack(arena_memory(generator->arena));
  OpenType *declared = expr->declared.type ? open_closed(solver, expr->declared) : NULL;
  expected = declared ? declared : expected;
  OpenVec results = {0};
  do {
    expr = infer_step(generator, expr, expected, &results);
  } while (expr && !expr->declared.type);
  if (expr) {
    OpenType *last = infer(generator, expr, NULL);
    vec_push(generator->arena, &results, last);
  }
  OpenType *type = declared             ? declared
                   : results.count == 1 ? results.items[0]
                                        : open_unknown(solver, UNKNOWN_JOIN);
  for (uint32_t i = 0; i < results.count; i++) {
    constrain(solver, results.items[i], type);
  }
  return type;
}

// ---- Definitions ----

static OpenType *infer_value(Generator *generator, CoreBinding *binding) {
  Solver *solver = generator->solver;
  const CoreBinder *binder = binding->binder;
  OpenType *declared = binder->is_declared ? open_closed(solver, binder_type(binder)) : NULL;
  OpenType *value = binder->function
                        ? infer_template(generator, binding->value, declared, !declared)
                        : infer(generator, binding->value, declared);
  OpenType *type = declared;
  if (!declared) {
    const bool keeps =
        note_of(generator->inference, binder)->is_open || value->kind == OPEN_ARROW ||
        (binder->links.count == 1 && binder->links.names[0] == solver->grammar->names->root &&
         (is_unknown(value) ? !binder->may_box : same_link_order(value->links, binder->links)));
    type = keeps ? value : unknown_for(generator, binder, UNKNOWN_JOIN);
  }
  constrain(solver, value, type);
  return type;
}

// Inside the group each use has its own instance of the parameters that are written, and shares the
// rest of the type.
static OpenVec infer_recursive(Generator *generator, CoreDefinition *definition) {
  Solver *solver = generator->solver;
  OpenVec headers = {0};
  OpenVec types = {0};
  for (uint32_t i = 0; i < definition->bindings.count; i++) {
    CoreBinding *binding = &definition->bindings.items[i];
    CoreBinder *binder = binding->binder;
    const bool is_annotated = note_of(generator->inference, binder)->is_annotated;
    OpenType *header = function_header(generator, binder->function, NULL,
                                       is_annotated ? UNKNOWN_JOIN : UNKNOWN_RESULT, !is_annotated);
    OpenType *type = is_annotated ? open_closed(solver, binder_type(binder)) : header;
    constrain(solver, header, type);
    bind(generator, binder, (Scheme){type, binder->generic.parameters});
    vec_push(generator->arena, &headers, header);
    vec_push(generator->arena, &types, type);
  }
  for (uint32_t i = 0; i < definition->bindings.count; i++) {
    CoreBinding *binding = &definition->bindings.items[i];
    const bool is_annotated = types.items[i] != headers.items[i];
    function_body(generator, binding->binder->function, headers.items[i],
                  is_annotated ? types.items[i] : NULL);
    if (!is_annotated) {
      vec_push(generator->arena, &generator->writes,
               (Write){WRITE_RECURSIVE, binding, headers.items[i]});
    }
  }
  return types;
}

static bool inferred_part_mentions(Solver *solver, OpenType *header, TypeId parameter) {
  if (header->kind == OPEN_ARROW) {
    return inferred_part_mentions(solver, header->parts.items[0], parameter) ||
           inferred_part_mentions(solver, header->parts.items[1], parameter);
  }
  return is_unknown(header) &&
         type_mentions(solver->grammar, solve(solver, header).type, (IndexVec){&parameter, 1, 1});
}

// Where the shared rest has come to mention a written parameter, its instance cannot vary.
static void pin_arguments(Generator *generator, OpenVec headers, uint32_t first_write) {
  Solver *solver = generator->solver;
  for (uint32_t w = first_write; w < generator->writes.count; w++) {
    const Write *write = &generator->writes.items[w];
    bool is_recursive = false;
    for (uint32_t i = 0; write->arguments.count > 0 && i < headers.count; i++) {
      is_recursive |= write->type == headers.items[i];
    }
    for (uint32_t i = 0; is_recursive && i < write->arguments.count; i++) {
      const TypeId parameter = ((CoreUse *)write->place)->binder->generic.parameters.items[i];
      if (inferred_part_mentions(solver, write->type, parameter)) {
        decide_unknown(solver, write->arguments.items[i],
                       open_closed(solver, type_linked(solver->grammar, parameter)));
      }
    }
  }
}

static void enter_let(Generator *generator, const CoreDefinition *definition) {
  Solver *solver = generator->solver;
  solver->level++;
  for (uint32_t i = 0; i < definition->bindings.count; i++) {
    const CoreBinding binding = definition->bindings.items[i];
    const IndexVec own = binding.binder->generic.parameters;
    binding.binder->function =
        definition->recursive ? lone_function_of(binding.value)
                              : plain_function_of(generator->arena, binding.value, &(LinkList){0});
    for (uint32_t p = 0; p < own.count; p++) {
      table_insert(generator->arena, &solver->scopes, &own.items[p], sizeof(TypeId), NULL)->number =
          solver->level;
      vec_push(generator->arena, &generator->taken, own.items[p]);
    }
  }
}

static void infer_let(Generator *generator, CoreDefinition *definition) {
  Inference *inference = generator->inference;
  Solver *solver = generator->solver;
  const uint32_t first = solver->unknowns.count;
  const uint32_t taken = generator->taken.count;
  const uint32_t first_write = generator->writes.count;
  enter_let(generator, definition);
  OpenType *single =
      definition->recursive ? NULL : infer_value(generator, definition->bindings.items);
  const OpenVec types = single ? (OpenVec){&single, 1} : infer_recursive(generator, definition);
  const IndexVec inferred = generalise(solver, first, types, generator->taken);
  if (definition->recursive) {
    pin_arguments(generator, types, first_write);
  }
  bool is_polymorphic = false;
  bool is_read = true;
  for (uint32_t i = 0; i < types.count; i++) {
    CoreBinder *binder = definition->bindings.items[i].binder;
    for (uint32_t p = 0; p < inferred.count; p++) {
      vec_push(inference->arena, &binder->generic.parameters, inferred.items[p]);
    }
    Scheme scheme = {types.items[i], binder->generic.parameters};
    if (solver->level > 1 && is_self_contained(solver, scheme.type)) {
      scheme.closed = solve(solver, scheme.type);
      scheme.closed.type = plain_name(inference, scheme.closed);
      scheme.type = NULL;
    }
    is_polymorphic |= scheme.parameters.count > 0;
    is_read &= !scheme.type;
    bind(generator, binder, scheme);
  }
  leave_level(solver, first, is_polymorphic, is_read);
  generator->taken.count = taken;
}

void infer_definition(Inference *inference, CoreDefinition *definition) {
  Arena *arena = inference->typer->scratch;
  Generator generator = {inference, arena, solver_new(arena, inference), .uses = &definition->uses};
  generator.solver->level = 0;
  infer_let(&generator, definition);
  for (uint32_t i = 0; i < generator.writes.count; i++) {
    write_solution(generator.solver, &generator.writes.items[i]);
  }
  const CoreBinder *first = definition->bindings.items[0].binder;
  definition->narrows = generator.has_open_results || (!first->is_declared && !first->function);
}
