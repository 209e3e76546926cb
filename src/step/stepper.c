#include "step/stepper.h"

#include "core/call_chain.h"
#include "step/reduce.h"
#include "step/show.h"
#include "step/substitute.h"

Stepper *stepper_new(Arena *arena, const Run *run, StepperHooks hooks) {
  Stepper *stepper = NEW(arena, Stepper);
  *stepper = (Stepper){
      .arena = arena,
      .run = run,
      .hooks = hooks,
      .store = {.arena = arena},
      .globals = NEW_ARRAY(arena, StoredValue *, run->program->binders.count),
  };
  return stepper;
}

void stepper_free(Stepper *stepper) {
  store_free(&stepper->store);
}

static void mark_roots(void *data) {
  Stepper *stepper = data;
  Store *store = &stepper->store;
  for (uint32_t i = 0; i < stepper->run->program->binders.count; i++) {
    store_mark(store, stepper->globals[i]);
  }
  for (uint32_t i = 0; i < stepper->frames.count; i++) {
    store_mark(store, stepper->frames.items[i].environment);
    store_mark(store, stepper->frames.items[i].first);
    const Guarding *guarding = stepper->frames.items[i].guarding;
    store_mark(store, guarding ? guarding->environment : NULL);
  }
  store_mark(store, stepper->environment);
  store_mark(store, stepper->value);
}

static void renew_scratch(Stepper *stepper) {
  arena_free(stepper->scratch);
  stepper->scratch = NULL; // in case the next line unwinds
  stepper->scratch = arena_new(stepper->arena);
}

static void note_calls(const Stepper *stepper) {
  for (uint32_t i = stepper->frames.count; i-- > 0;) {
    if (stepper->frames.items[i].call) {
      run_note_call(stepper->run, stepper->frames.items[i].call->span);
    }
  }
}

// Reduces the state until it is a value.
static StoredValue *finish(Stepper *stepper) {
  while (stepper->expr || stepper->frames.count > 0) {
    memory_poll(arena_memory(stepper->arena));
    store_collect(&stepper->store, mark_roots, stepper);
    renew_scratch(stepper);
    if (!reduce_once(stepper)) {
      note_calls(stepper);
      return NULL;
    }
  }
  return stepper->value;
}

// Forgets whatever an evaluation that failed has left.
static void start(Stepper *stepper, const CoreExpr *expr, StoredValue *value) {
  stepper->frames.count = 0;
  arena_free(stepper->guards);
  stepper->guards = NULL;
  stepper->expr = expr;
  stepper->environment = NULL;
  stepper->value = value;
}

void stepper_abandon(Stepper *stepper) {
  arena_release(stepper->arena, stepper->frames.items,
                stepper->frames.capacity * sizeof *stepper->frames.items);
  stepper->frames.items = NULL;
  stepper->frames.capacity = 0;
  start(stepper, NULL, NULL);
  renew_scratch(stepper);
  stepper->store.next_collection = 0;
  store_collect(&stepper->store, mark_roots, stepper);
}

static bool is_value(const CoreExpr *expr) {
  return expr->kind == CORE_TEMPLATE || expr->kind == CORE_VARIABLE;
}

// A trace begins with the expression, unless it is a definition with nothing to reduce.
static StoredValue *evaluate(Stepper *stepper, const CoreExpr *expr, const CoreBinder *defined) {
  start(stepper, expr, NULL);
  if (stepper->hooks.trace && !(defined && is_value(expr))) {
    renew_scratch(stepper);
    const char *title =
        defined ? arena_printf(stepper->scratch, "let %s", defined->name->text) : "start";
    const Reduction opening = {
        .rule = title, .span = expr->span, .expression = show_state(stepper)};
    stepper->hooks.trace(stepper->run->data, &opening);
  }
  return finish(stepper);
}

// A closure finds top-level definitions in `globals`, so a recursive group needs no knot.
bool stepper_define(Stepper *stepper) {
  const CoreProgram *program = stepper->run->program;
  stepper->steps_before_call = stepper->steps;
  for (; stepper->definitions_done < program->definitions.count; stepper->definitions_done++) {
    const CoreDefinition *definition = &program->definitions.items[stepper->definitions_done];
    for (uint32_t i = 0; i < definition->bindings.count; i++) {
      const CoreBinding *binding = &definition->bindings.items[i];
      StoredValue *value = evaluate(stepper, binding->value, binding->binder);
      value =
          value ? value_for_binder(stepper, binding->binder, value, binding->value->span) : NULL;
      if (!value) {
        return false;
      }
      stepper->globals[binding->binder->id] = value;
    }
  }
  return true;
}

StoredValue *stepper_evaluate(Stepper *stepper, const CoreExpr *expr) {
  return evaluate(stepper, expr, NULL);
}

StoredValue *stepper_apply(Stepper *stepper, StoredValue *function, StoredValue *argument) {
  // The call stands nowhere in the source: errors point at the function's parameter.
  CoreExpr operand = {0};
  if (graph_is_function(&function->graph)) {
    operand.span = label_closure(function->graph.atoms[0].label)->function->parameter->span;
  }
  const CoreExpr call = {.kind = CORE_CALL, .span = operand.span, .call = {&operand, &operand}};
  stepper->steps_before_call = stepper->steps;
  start(stepper, NULL, argument);
  vec_push(stepper->arena, &stepper->frames, (Frame){.expr = &call, .first = function});
  return finish(stepper);
}

StoredValue *stepper_global(const Stepper *stepper, const CoreBinder *binder) {
  return stepper->globals[binder->id];
}

StoredValue *stepper_import(Stepper *stepper, const Graph *graph) {
  renew_scratch(stepper);
  return store_import(&stepper->store, stepper->scratch, graph);
}

uint64_t stepper_steps(const Stepper *stepper) {
  return stepper->steps;
}

Span stepper_position(const Stepper *stepper) {
  return stepper->position;
}
