// Chains of `let`, `else` and `otherwise` can be as long as a program, so a loop follows them.
#include "core/typing.h"

#include "core/arms.h"
#include "core/operators.h"
#include "core/outcome.h"
#include "core/require.h"
#include "core/scope.h"
#include "core/signatures.h"
#include "grammar/single_atom.h"
#include "grammar/types.h"
#include "graph/links.h"

static void check_declared(Typer *typer, CoreExpr *expr, Want want, Typing *typing);

static LinkedType linked_here(Typer *typer, LinkedType type, Span span) {
  return (LinkedType){type_here(typer, type.type, span), type.links};
}

// ---- Functions and templates ----

// A signature is polymorphic only as the value of the binder that it names.
static bool is_own_signature(Typer *typer, const CoreFunction *function, const Type *signature) {
  const CoreBinder *parameter = function->parameter;
  const TypeId arrow = type_arrow(typer->grammar, (LinkedType){parameter->type, parameter->links},
                                  signature->result, NONE);
  const CoreBinder *binder = typer->scope.generic ? typer->scope.generic->binder : NULL;
  return function->callable.signature == arrow ||
         (binder && binder->function == function &&
          function->callable.signature ==
              type_signature(typer->grammar, arrow, binder->id, binder->generic.parameters));
}

// Rule Ty-Arrow. Returns an arrow that takes any links.
static TypeId type_function(Typer *typer, CoreFunction *function) {
  const Scope outside = typer->scope;
  const Local *parameter = push_local(typer, declared_local(typer, function->parameter));
  Want want = {.role = ROLE_RESULT, .binder = function->parameter};
  Typing body = {0};
  if (function->body->declared.type) {
    check_declared(typer, function->body, want, &body);
  } else {
    add_outcomes(typer, function->body, &body);
  }
  if (typer->judge->proposer) {
    typer->judge->proposer->signature(typer, function, &body);
  }
  const TypeId written = function->callable.signature;
  TypeId arrow = NO_TYPE;
  if (type_is_arrow(typer->grammar, written) &&
      is_own_signature(typer, function, grammar_type(typer->grammar, written))) {
    want.type = linked_here(typer, grammar_type(typer->grammar, written)->result, function->span);
    require(typer, &body, &want);
    arrow = type_arrow(typer->grammar, (LinkedType){parameter->type, parameter->links}, want.type,
                       NONE);
  } else {
    report_fault(typer, (Fault){FAULT_MALFORMED, function->span});
  }
  if (arrow && typer->scope.instance.parameters.count > 0 && arrow != written) {
    note_instance_use(typer, (InstanceUse){NULL, written, arrow, 0, function->span});
  }
  leave_scope(typer, outside);
  return arrow;
}

// A template becomes a graph with a type atom in place of each context and each function.
static void type_template(Typer *typer, CoreExpr *expr, Typing *typing) {
  Atom *atoms = NULL;
  const Graph *graph = graph_to_relabel(typer->scratch, expr->template.graph, &atoms);
  const Local **locals = expr->template.uses.count
                             ? NEW_ARRAY(typer->scratch, const Local *, graph->atom_count)
                             : NULL;
  bool has_value = true;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    TypeId type = NO_TYPE;
    if (atoms[a].label.kind == LABEL_CONTEXT && locals) {
      locals[a] = use_local(typer, expr, &expr->template.uses.items[atoms[a].label.context],
                            atoms[a].arity);
      type = locals[a] ? locals[a]->type : NO_TYPE;
    } else if (atoms[a].label.kind == LABEL_FUNCTION) {
      type = type_function(typer, label_function(atoms[a].label));
      type = type ? function_type_on(typer->grammar, type, atoms[a].arity) : NO_TYPE;
    } else {
      continue;
    }
    atoms[a].label = type_label(type);
    has_value &= type != NO_TYPE;
  }
  if (has_value) {
    add_outcome(typer, typing, expr, graph, locals);
  }
}

static void type_variable(Typer *typer, CoreExpr *expr, Typing *typing) {
  const Local *local = use_local(typer, expr, &expr->variable, NONE);
  if (local) {
    add_outcome(typer, typing, expr,
                type_atom(typer->scratch, (LinkedType){local->type, local->links}),
                COPY_ARRAY(typer->scratch, const Local *, &local, 1));
  }
}

// ---- Calls ----

// The arrows and `Log`s that a function can be. It reports anything else.
static GraphVec callees(Typer *typer, const Typing *function, CoreExpr *call, Want want) {
  GraphVec found = {0};
  for (uint32_t i = 0; i < function->count; i++) {
    const uint32_t first = found.count;
    bool is_callable =
        add_single_atoms(typer->scratch, typer->grammar, function->items[i]->graph, &found);
    for (uint32_t f = first; f < found.count; f++) {
      const Label label = found.items[f]->atoms[0].label;
      is_callable &= label_equal(label, constructor_label(typer->grammar->names->log)) ||
                     (label.kind == LABEL_TYPE && type_is_arrow(typer->grammar, label.type));
    }
    if (!is_callable) {
      report_fault(typer, (Fault){FAULT_NOT_FUNCTION, .want = want, .outcome = function->items[i],
                                  .expr = call});
      return (GraphVec){0};
    }
  }
  return found;
}

// Rule Ty-App.
static Typing apply(Typer *typer, const Typing *function, CoreExpr *call, Want want) {
  const GraphVec atoms = callees(typer, function, call, want);
  const Typing argument = type_expression(typer, call->call.argument);
  Typing result = {0};
  IndexVec applied = {0};
  for (uint32_t i = 0; i < atoms.count; i++) {
    const Label label = atoms.items[i]->atoms[0].label;
    const Type *arrow = label.kind == LABEL_TYPE ? grammar_type(typer->grammar, label.type) : NULL;
    if (index_position(applied, arrow ? arrow->unlinked : NO_TYPE) != NONE) {
      continue;
    }
    vec_push(typer->scratch, &applied, arrow ? arrow->unlinked : NO_TYPE);
    if (arrow) {
      want.type = arrow->parameter;
      require(typer, &argument, &want);
      add_typed_outcome(typer, &result, call, arrow->result);
    } else {
      look_at(typer, &argument);
      add_typing(typer, &result, &argument);
    }
  }
  return result;
}

static void type_call(Typer *typer, CoreExpr *expr, Typing *typing) {
  VEC(CoreExpr *) calls = {0};
  do {
    vec_push(typer->scratch, &calls, expr);
    expr = expr->call.function;
  } while (expr->kind == CORE_CALL && !expr->declared.type);
  Want want = {.role = ROLE_ARGUMENT, .callee = expr, .argument_count = calls.count};
  typer->given = called_variable(expr) ? calls.count : 0;
  Typing value = type_expression(typer, expr);
  typer->given = 0;
  for (; calls.count > 0; want.argument++) {
    value = apply(typer, &value, vec_pop(&calls), want);
  }
  add_typing(typer, typing, &value);
}

// What a host returns is tested as it enters, which it cannot be for a type parameter. A primitive
// is trusted.
static void type_host_call(Typer *typer, CoreExpr *expr) {
  for (uint32_t i = 0; i < expr->primitive.operands.count; i++) {
    const CoreExpr *operand = expr->primitive.operands.items[i];
    if (operand->kind != CORE_VARIABLE || !current_local(typer, operand->variable.binder)) {
      report_fault(typer, (Fault){FAULT_MALFORMED, expr->span});
    }
  }
  if (!expr->declared.type || (expr->primitive.kind == PRIMITIVE_HOST &&
                               type_parameters(typer->grammar, expr->declared.type).count > 0)) {
    report_fault(typer, (Fault){FAULT_MALFORMED, expr->span});
  }
}

// ---- Definitions ----

// A binder's type speaks of the opaque walk. At an instance the variable may get other values.
void settle_plain_type(Typer *typer, CoreBinder *binder, Local *local) {
  if (typer->scope.instance.parameters.count > 0) {
    return;
  }
  if (typer->judge->proposer) {
    typer->judge->proposer->type(typer, binder, local->plain);
  }
  const TypeId type = declared_local(typer, binder).type;
  if (!type_within(typer, local->plain, type)) {
    report_fault(typer, (Fault){FAULT_MALFORMED, binder->span});
  }
  local->plain = type;
  local->type = typer->narrows ? local->type : type;
}

static Local inferred_local(Typer *typer, CoreBinder *binder, const Typing *value) {
  if (typer->judge->proposer) {
    typer->judge->proposer->links(typer, binder, value);
  }
  const Want want = {{NO_TYPE, binder->links}, ROLE_VALUE, binder};
  Local local = {0};
  if (binder->mode == BIND_LINKS) {
    local = sum_outcomes(typer, value, &want);
  } else if (binder->mode != BIND_FUNCTION || !(local.type = function_type(typer, value))) {
    require(typer, value, &want);
  }
  local.binder = binder;
  local.plain = local.plain ? local.plain : local.type;
  settle_plain_type(typer, binder, &local);
  local.type = binder->mode == BIND_FUNCTION ? local.plain : local.type;
  return local;
}

static Local written_local(Typer *typer, const CoreBinder *binder, const Typing *value) {
  Local local = declared_local(typer, binder);
  const Want want = {{local.type, local.links}, ROLE_VALUE, binder};
  require(typer, value, &want);
  for (uint32_t i = 0; binder->mode == BIND_LINKS && i < value->count; i++) {
    const Outcome *source = linked_outcome(typer, value->items[i], &want, &(FaultKind){0});
    if (source) {
      vec_push(typer->scratch, &local.sources, source);
    }
  }
  return local;
}

static Local type_binding(Typer *typer, CoreBinding binding) {
  CoreBinder *binder = binding.binder;
  const Scope outside = typer->scope;
  enter_generic(typer, binder, NULL);
  const Typing value = type_expression(typer, binding.value);
  Local local = binder->is_declared ? written_local(typer, binder, &value)
                                    : inferred_local(typer, binder, &value);
  leave_scope(typer, outside);
  if (binder->function && binder->function != lone_function_of(binding.value)) {
    report_fault(typer, (Fault){FAULT_MALFORMED, binder->span});
  }
  for (uint32_t i = 0, count = binder->generic.instances.count; i < count; i++) {
    const CoreInstance instance = binder->generic.instances.items[i];
    const Substitution own = {binder->generic.parameters, instance.arguments};
    enter_generic(typer, binder, &instance);
    const Typing again = type_expression(typer, binding.value);
    const LinkedType type = {type_substitute(typer->grammar, local.type, own), local.links};
    require(typer, &again, &(Want){type, ROLE_VALUE, binder});
    leave_scope(typer, outside);
  }
  local.sources = binder->generic.parameters.count ? (Typing){0} : local.sources;
  return local;
}

static void type_definition(Typer *typer, const CoreDefinition *definition) {
  const CoreBinding *bindings = definition->bindings.items;
  if (!definition->recursive) {
    push_local(typer, type_binding(typer, bindings[0]));
    return;
  }
  for (uint32_t i = 0; i < definition->bindings.count; i++) {
    const Scope outside = typer->scope;
    enter_generic(typer, bindings[i].binder, NULL);
    const Local local = declared_local(typer, bindings[i].binder);
    leave_scope(typer, outside);
    push_local(typer, local);
    if (!bindings[i].binder->is_declared) {
      report_fault(typer, (Fault){FAULT_MALFORMED, bindings[i].binder->span});
    }
  }
  for (uint32_t i = 0; i < definition->bindings.count; i++) {
    type_binding(typer, bindings[i]);
  }
}

// ---- Expressions ----

// Returns the part that gives the rest of the outcomes, or NULL.
static CoreExpr *type_step(Typer *typer, CoreExpr *expr, Typing *typing) {
  switch (expr->kind) {
  case CORE_VARIABLE:
    type_variable(typer, expr, typing);
    break;
  case CORE_TEMPLATE:
    type_template(typer, expr, typing);
    break;
  case CORE_CALL:
    type_call(typer, expr, typing);
    break;
  case CORE_LET:
    type_definition(typer, &expr->let.definition);
    return expr->let.body;
  case CORE_CASE:
    type_arms(typer, expr, typing);
    return expr->match.otherwise;
  case CORE_IF:
    type_then(typer, expr, typing);
    return expr->branch.otherwise;
  case CORE_PRIMITIVE:
    if (is_operation(expr)) {
      type_operators(typer, expr, typing);
    } else if (expr->primitive.kind == PRIMITIVE_FAIL) {
      require_atom(typer, expr, expr->primitive.operands.items[0], STRING_TYPE);
    } else {
      type_host_call(typer, expr);
    }
    break;
  }
  return NULL;
}

// `checked` is an expression whose declared type the caller sees to, or NULL.
static void walk(Typer *typer, CoreExpr *expr, const CoreExpr *checked, Typing *typing) {
  Memory *memory = arena_memory(typer->scratch);
  memory_check_stack(memory);
  const Scope outside = typer->scope;
  Typing unreached = {0};
  while (expr) {
    memory_poll(memory);
    // Code that dies here gives no value. What is dead all around it keeps its types.
    typing = typer->scope.is_dead && !outside.is_dead ? &unreached : typing;
    if (expr->declared.type && expr != checked) {
      check_declared(typer, expr, (Want){0}, typing);
      break;
    }
    expr = type_step(typer, expr, typing);
  }
  leave_scope(typer, outside);
}

static void check_declared(Typer *typer, CoreExpr *expr, Want want, Typing *typing) {
  want.type = linked_here(typer, expr->declared, expr->span);
  Typing inner = {0};
  walk(typer, expr, expr, &inner);
  require(typer, &inner, &want);
  add_typed_outcome(typer, typing, expr, want.type);
}

void add_outcomes(Typer *typer, CoreExpr *expr, Typing *typing) {
  walk(typer, expr, NULL, typing);
}

Typing type_expression(Typer *typer, CoreExpr *expr) {
  Typing typing = {0};
  walk(typer, expr, NULL, &typing);
  return typing;
}

// ---- The top level ----

Typer *typer_new(Arena *arena, CoreProgram *program, Kernel *kernel, const Judge *judge,
                 void *data) {
  const Typer typer = {arena, arena_new(arena), program, program->grammar, kernel, judge, data};
  return COPY_ARRAY(arena, Typer, &typer, 1);
}

// A failure may have unwound out of the last walk, at any depth.
void begin_walk(Typer *typer, bool narrows) {
  leave_scope(typer, (Scope){.walks = 1});
  Arena *scratch = arena_new(typer->arena);
  arena_free(typer->scratch);
  typer->scratch = scratch;
  typer->opaque_facts = (Table){0};
  typer->narrows = narrows;
  typer->given = 0;
}

void type_top_level(Typer *typer, const CoreDefinition *definition) {
  begin_walk(typer, definition->narrows);
  type_definition(typer, definition);
  keep_locals(typer);
}

bool rule_claim(Typer *typer, const CoreRule *rule, Claim *claim) {
  if (rule->facts->enters_parameter) {
    report_fault(typer, (Fault){FAULT_RULE, rule->span});
    return false;
  }
  const Graph *after = rule->facts->after;
  *claim = (Claim){after ? graph_renamed(typer->scratch, after, rule->type.links.names) : NULL,
                   rule->type.type};
  return after != NULL;
}
