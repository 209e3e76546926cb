#include "differential/outcome.h"

#include "graph/box.h"
#include "graph/congruence.h"
#include "graph/print.h"
#include "step/stepper.h"
#include "support/machines.h"
#include "support/reading.h"
#include "syntax/load.h"

#include <stdlib.h>
#include <string.h>

// The machine's steps are finer than reductions, and it must finish whatever the stepper does.
enum { STEPPER_STEPS = 3000, MACHINE_STEPS = 1000000, RUN_MEMORY = 64 << 20, CHECK_FUEL = 2000000 };

static const char FUNCTION_NAME[] = "<fun>";

bool stands_for_function(Label label) {
  return label.kind == LABEL_CONSTRUCTOR && strcmp(label.name->text, FUNCTION_NAME) == 0;
}

static bool comes_before(const Names *names, Name a, Name b) {
  return a != names->root && (b == names->root || name_compare(a, b) < 0);
}

static const Graph *copy_without_functions(void *data, const Graph *graph) {
  const Trial *trial = data;
  const Graph *copy = graph_copy(trial->arena, graph);
  Atom *atoms = (Atom *)copy->atoms;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (atoms[a].label.kind == LABEL_FUNCTION) {
      atoms[a].label = constructor_label(name_of(trial->run.program->names, FUNCTION_NAME));
    }
  }
  return copy;
}

const Graph *trial_observe(Trial *trial, const Graph *graph) {
  const Names *names = trial->run.program->names;
  const Graph *copy = graph_copy_boxes_by(trial->arena, graph, copy_without_functions, trial);
  Name *sorted = NEW_ARRAY(trial->arena, Name, graph->link_count);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    uint32_t place = i;
    for (; place > 0 && comes_before(names, graph->link_names[i], sorted[place - 1]); place--) {
      sorted[place] = sorted[place - 1];
    }
    sorted[place] = graph->link_names[i];
  }
  return graph_aligned(trial->arena, copy, (LinkList){sorted, graph->link_count});
}

static void record(void *data, const Graph *value, Span span) {
  Trial *trial = data;
  (void)span;
  vec_push(trial->arena, &trial->outcome.values, trial_observe(trial, value));
}

Trial *trial_new(Arena *arena, Names *names, const char *text, bool check) {
  SourceMap *sources = NEW(arena, SourceMap);
  Diagnostics *diagnostics = NEW(arena, Diagnostics);
  sources->arena = diagnostics->arena = arena;
  const LoadRequest request = {.name = "trial.lgt", .bytes = text, .length = strlen(text)};
  Program *program = program_load(arena, names, sources, diagnostics, &request);
  Trial *trial = NEW(arena, Trial);
  *trial = (Trial){arena, program, {.diagnostics = diagnostics, .log = record}};
  trial->run.data = trial;
  if (diagnostics->error_count > 0 || !program->result) {
    return NULL;
  }
  program->typed &= check;
  trial->run.program = core_of(arena, program, diagnostics, CHECK_FUEL);
  return diagnostics->error_count == 0 ? trial : NULL;
}

typedef struct {
  Trial *trial;
  Arena *arena;
  Stepper *stepper;
  ResultTaker after;
} Engine;

static Outcome observe(Engine *engine, void (*body)(void *), uint64_t max_steps) {
  Trial *trial = engine->trial;
  Run *run = &trial->run;
  Memory *memory = arena_memory(trial->arena);
  engine->arena = arena_new(trial->arena);
  trial->outcome = (Outcome){0};
  *run->diagnostics = (Diagnostics){.arena = trial->arena};
  run->warned = NEW_ARRAY(trial->arena, bool, run->program->binders.count);
  run->max_steps = max_steps;
  const size_t limit = memory->limit;
  memory->limit = memory->used + RUN_MEMORY;
  trial->outcome.exhausted = memory_guard(memory, body, engine) != FAILURE_NONE;
  memory->limit = limit;
  if (engine->stepper) {
    stepper_free(engine->stepper);
  }
  arena_free(engine->arena);
  for (uint32_t i = 0; i < run->diagnostics->list.count && !trial->outcome.error; i++) {
    const Diagnostic *diagnostic = run->diagnostics->list.items[i];
    if (diagnostic->severity == SEVERITY_ERROR) {
      trial->outcome.error = diagnostic;
      trial->outcome.exhausted |= diagnostic->code == CODE_LIMIT;
    }
  }
  return trial->outcome;
}

static void run_stepper(void *data) {
  Engine *engine = data;
  const Run *run = &engine->trial->run;
  engine->stepper = stepper_new(engine->arena, run, engine->trial->hooks);
  if (stepper_define(engine->stepper)) {
    const StoredValue *result = stepper_evaluate(engine->stepper, run->program->result);
    if (result) {
      record(engine->trial, &result->graph, (Span){0});
    }
  }
}

Outcome trial_on_stepper(Trial *trial) {
  return observe(&(Engine){.trial = trial}, run_stepper, STEPPER_STEPS);
}

static void run_machine(void *data) {
  const Engine *engine = data;
  Trial *trial = engine->trial;
  Machine *machine = machine_for(engine->arena, &trial->run);
  Handle result = 0;
  if (machine_define(machine) && machine_evaluate(machine, &result)) {
    record(trial, machine_export(machine, result, engine->arena), (Span){0});
    if (engine->after) {
      engine->after(trial, machine, result);
    } else {
      machine_release(machine, result);
    }
  }
  trial->outcome.stats = machine_stats(machine);
  // Trials run in a child process, whose death is reported as a crash.
  if (!machine_is_clean(machine)) {
    abort();
  }
}

Outcome trial_on_machine(Trial *trial, ResultTaker after) {
  return observe(&(Engine){.trial = trial, .after = after}, run_machine, MACHINE_STEPS);
}

bool outcome_leads_to(Arena *scratch, const Outcome *start, const Outcome *whole) {
  bool same = start->values.count <= whole->values.count;
  for (uint32_t i = 0; same && i < start->values.count; i++) {
    same = graph_congruent(scratch, start->values.items[i], whole->values.items[i]);
  }
  return same;
}

// Messages are left out, since they show graphs, which may print in more than one way.
static bool same_error(const Diagnostic *a, const Diagnostic *b) {
  return a && b ? a->code == b->code && a->span.start == b->span.start : a == b;
}

bool outcome_equal(Arena *scratch, const Outcome *a, const Outcome *b) {
  return a->exhausted == b->exhausted && same_error(a->error, b->error) &&
         a->values.count == b->values.count && outcome_leads_to(scratch, a, b);
}

void outcome_print(Text *text, const Outcome *outcome) {
  for (uint32_t i = 0; i < outcome->values.count; i++) {
    text_add(text, "%   ");
    graph_print(text, outcome->values.items[i], NULL);
    text_add(text, "\n");
  }
  if (outcome->error) {
    text_printf(text, "%%   error[%s] at offset %u: %s\n", code_name(outcome->error->code),
                outcome->error->span.start, outcome->error->message);
  } else if (outcome->exhausted) {
    text_add(text, "%   out of memory\n");
  }
}
