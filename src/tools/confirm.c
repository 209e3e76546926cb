#include "tools/confirm.h"

#include "grammar/bounds.h"
#include "grammar/enumerate.h"
#include "grammar/member.h"
#include "grammar/mismatch.h"
#include "grammar/single_atom.h"
#include "grammar/substitute.h"
#include "graph/box.h"
#include "graph/links.h"
#include "step/stepper.h"

enum { MOST_SUSPECTS = 8, ATTEMPTS = 6, MOST_STEPS = 4000, MOST_BYTES = 8 << 20, FUEL = 100000 };

// The index of the host's function that looks at the suspect's value.
static const uint32_t WATCH = NONE;

typedef struct {
  Arena *arena;
  Diagnostics *diagnostics; // of the program
  const Suspect *suspect;
  CoreProgram program; // just the definitions that the suspect needs
  Stepper *stepper;
  Run run;
  VEC(Exhibit) arguments; // of the attempt at hand
  bool is_confirmed;
} Probe;

static void ignore_log(void *data, const Graph *value, Span span) {
  (void)data;
  (void)value;
  (void)span;
}

static void confirm(Probe *probe, const Graph *value) {
  Diagnostics *diagnostics = probe->diagnostics;
  Diagnostic *error = probe->suspect->error;
  *error = probe->suspect->refuted;
  for (uint32_t i = 0; i < probe->arguments.count; i++) {
    Exhibit argument = probe->arguments.items[i];
    argument.graph = graph_copy_with_boxes(diagnostics->arena, argument.graph);
    vec_push(diagnostics->arena, &error->exhibits, argument);
  }
  value = graph_copy_with_boxes(diagnostics->arena, value);
  const Mismatch mismatch =
      graph_mismatch(diagnostics->arena, probe->program.grammar, value, probe->suspect->goal.type);
  vec_push(diagnostics->arena, &error->exhibits, (Exhibit){"result", false, value, mismatch.atoms});
  diagnostic_note(diagnostics, error, "%s", mismatch.reason);
  probe->is_confirmed = true;
}

// A function shows as its signature, unless that has type parameters, which say too little.
static const Graph *watch(void *data, Arena *arena, const CoreExpr *call,
                          const Graph *const *arguments) {
  Probe *probe = data;
  Grammar *grammar = probe->program.grammar;
  const LinkedType goal = probe->suspect->goal;
  const Graph *linked = call->primitive.index == WATCH
                            ? graph_with_links(arena, arguments[0], goal.links, true)
                            : NULL;
  Atom *atoms = NULL;
  const Graph *value = linked ? graph_to_relabel(arena, linked, &atoms) : NULL;
  for (uint32_t a = 0; value && a < value->atom_count; a++) {
    if (atoms[a].label.kind == LABEL_FUNCTION) {
      const TypeId signature = atoms[a].label.function->signature;
      value = signature && !type_parameters(grammar, signature).count ? value : NULL;
      atoms[a].label = type_label(signature);
    }
  }
  Fuel fuel = fuel_of(arena_memory(arena), FUEL);
  if (value && graph_has_type_within(arena, grammar, value, goal.type, &fuel) == MEMBER_NO) {
    confirm(probe, value);
  } else if (call->primitive.index == WATCH) {
    return arguments[0];
  }
  report_error(probe->run.diagnostics, CODE_RUNTIME, call->span, "the run is over");
  return NULL;
}

// The n-th smallest value of a type, or the largest that is found.
static const Graph *small_value(Probe *probe, TypeId type, uint32_t n) {
  enum { MOST_EXTRA_ATOMS = 12 };
  Grammar *grammar = probe->program.grammar;
  const uint32_t least = type_has_values(grammar, type) ? type_least_size(grammar, type) : NONE;
  Fuel fuel = fuel_of(arena_memory(probe->arena), FUEL);
  Enumerator *enumerator = enumerator_new(probe->arena, grammar, &fuel);
  const Graph *value = NULL;
  for (uint32_t extra = 0; least < FUEL && extra < MOST_EXTRA_ATOMS; extra++) {
    const GraphVec *sized = enumerate_type(enumerator, type, least + extra);
    if (!sized || n < sized->count) {
      return sized ? sized->items[n] : value;
    }
    n -= sized->count;
    value = sized->count ? vec_last(sized) : value;
  }
  return value;
}

// With literals for its leaves. NULL if it holds a function, since none can be made up.
static const Graph *argument_for(Probe *probe, const CoreBinder *parameter, const Graph *value,
                                 uint32_t attempt) {
  const Grammar *grammar = probe->program.grammar;
  if (parameter->type == ANY_TYPE) {
    return NEW(probe->arena, Graph);
  }
  value = value && attempt % 2 == 0 ? value : small_value(probe, parameter->type, attempt);
  Atom *atoms = NULL;
  value = value ? graph_to_relabel(probe->arena, value, &atoms) : NULL;
  for (uint32_t a = 0; value && a < value->atom_count; a++) {
    const TypeId leaf = atoms[a].label.kind == LABEL_TYPE ? atoms[a].label.type : NO_TYPE;
    if (leaf == STRING_TYPE) {
      atoms[a].label =
          (Label){LABEL_STRING, .name = name_of(grammar->names, attempt % 2 ? "a" : "")};
    } else if (leaf) {
      atoms[a].label = integer_label(attempt);
      value = type_is_arrow(grammar, leaf) ? NULL : value;
    }
  }
  return value ? graph_renamed(probe->arena, value, parameter->links.names) : NULL;
}

static void attempt_call(Probe *probe, const CoreBinder *binder, uint32_t attempt) {
  StoredValue *value = stepper_global(probe->stepper, binder);
  probe->arguments.count = 0;
  uint32_t index = 0;
  for (const CoreFunction *function = binder->function; value && function;
       function = lone_function_of(function->body), index++) {
    const CoreBinder *parameter = function->parameter;
    const Graph *argument =
        argument_for(probe, parameter, probe->suspect->arguments[index], attempt);
    if (argument && parameter->type != ANY_TYPE) {
      vec_push(probe->arena, &probe->arguments, (Exhibit){parameter->name->text, true, argument});
    }
    value = argument
                ? stepper_apply(probe->stepper, value, stepper_import(probe->stepper, argument))
                : NULL;
  }
}

static void run_probe(void *data) {
  Probe *probe = data;
  const CoreBinder *binder =
      probe->suspect->definition->bindings.items[probe->suspect->binding].binder;
  probe->stepper = stepper_new(probe->arena, &probe->run, (StepperHooks){0});
  const bool is_defined = stepper_define(probe->stepper);
  for (uint32_t i = 0; is_defined && binder->function && !probe->is_confirmed && i < ATTEMPTS;
       i++) {
    attempt_call(probe, binder, i);
  }
}

// A definition uses only earlier ones.
static void choose_definitions(Probe *probe, const CoreProgram *program) {
  const CoreDefinition *last = probe->suspect->definition;
  const uint32_t count = last == &program->whole ? program->definitions.count
                                                 : (uint32_t)(last - program->definitions.items);
  bool *is_needed = NEW_ARRAY(probe->arena, bool, program->definitions.count);
  for (uint32_t d = count + 1; d-- > 0;) {
    const IndexVec uses = d == count     ? last->uses
                          : is_needed[d] ? program->definitions.items[d].uses
                                         : (IndexVec){0};
    for (uint32_t i = 0; i < uses.count; i++) {
      is_needed[uses.items[i]] = true;
    }
  }
  probe->program.definitions.items = NULL;
  probe->program.definitions.count = probe->program.definitions.capacity = 0;
  for (uint32_t d = 0; d <= count; d++) {
    if (d == count || is_needed[d]) {
      vec_push(probe->arena, &probe->program.definitions,
               d == count ? *last : program->definitions.items[d]);
    }
  }
}

// While it runs, the suspect `e` is `let value = e in watch value`.
static void try_suspect(CoreProgram *program, const Suspect *suspect, Diagnostics *diagnostics) {
  Arena *arena = arena_new(diagnostics->arena);
  Memory *memory = arena_memory(arena);
  Probe probe = {arena, diagnostics, suspect, *program};
  choose_definitions(&probe, program);
  probe.run = (Run){&probe.program, &(Diagnostics){.arena = arena},
                    MOST_STEPS,     false,
                    ignore_log,     watch,
                    &probe,         NEW_ARRAY(arena, bool, program->binders.count + 1)};
  probe.run.may_be_ill_typed = true;
  CoreExpr original = *suspect->expr;
  CoreBinder binder = {program->names->root, original.span, program->binders.count, BIND_AS_IS};
  CoreExpr *operand = &(CoreExpr){CORE_VARIABLE, original.span, .variable = {&binder}};
  CoreExpr call = {CORE_PRIMITIVE, original.span,
                   .primitive = {PRIMITIVE_HOST, .index = WATCH, {&operand, 1}}};
  CoreBinding binding = {&binder, &original};
  probe.program.binders.count++;
  *suspect->expr = (CoreExpr){CORE_LET, original.span, .let = {{.bindings = {&binding, 1}}, &call}};
  const size_t limit = memory->limit;
  memory->limit = limit - memory->used > MOST_BYTES ? memory->used + MOST_BYTES : limit;
  const bool is_own_limit = memory->limit < limit;
  const Failure failure = memory_guard(memory, run_probe, &probe);
  memory->limit = limit;
  *suspect->expr = original;
  if (probe.stepper) {
    stepper_free(probe.stepper);
  }
  arena_free(arena);
  if (failure != FAILURE_NONE && !(failure == FAILURE_MEMORY_LIMIT && is_own_limit)) {
    memory_fail(memory, failure);
  }
}

void confirm_suspects(CoreProgram *program, const Typed *typed, Diagnostics *diagnostics) {
  for (uint32_t i = 0; i < typed->suspects.count && i < MOST_SUSPECTS; i++) {
    try_suspect(program, &typed->suspects.items[i], diagnostics);
  }
}
