// The two engines behind one interface. A handle of the step engine is a StoredValue that is held.
#include "api/engine.h"

#include "api/host.h"
#include "api/io.h"
#include "api/pipeline.h"

static StoredValue *value_of(Handle handle) {
  return (StoredValue *)(uintptr_t)handle;
}

static Handle hold(StoredValue *value) {
  value->object.holds++;
  return (uintptr_t)value;
}

static bool hold_result(StoredValue *value, Handle *result) {
  if (value) {
    *result = hold(value);
  }
  return value != NULL;
}

void engine_prepare(Call *call) {
  lgt_program *program = call->program;
  Arena *arena = arena_new(call->scratch);
  program->run.program = program->core;
  program->run.once = call->state->options[LGT_RUN_ONCE] != 0;
  program->run.max_steps = call->state->options[LGT_MAX_STEPS];
  program->run.warned = NEW_ARRAY(arena, bool, program->core->binders.count);
  if (program->steps_by_rules) {
    const StepperHooks hooks = {.trace = call->state->options[LGT_TRACE] ? host_trace : NULL};
    program->stepper = stepper_new(arena, &program->run, hooks);
  } else {
    Pipeline pipeline = {call, .arena = arena};
    pipeline_run(&pipeline, LGT_PASS_LOWER, LGT_PASS_BYTECODE);
    program->machine = machine_new(arena, &program->run, pipeline.bytecode);
  }
  arena_adopt(program->arena, arena);
}

bool engine_start(Call *call) {
  lgt_program *program = call->program;
  if (!program->runnable) {
    api_misuse(call, CODE_RUNTIME, "the program has errors, so it cannot run");
    return false;
  }
  program->run.diagnostics = &call->diagnostics;
  program->run.max_steps = call->state->options[LGT_MAX_STEPS];
  if (!program->stepper && !program->machine) {
    program->run.log = host_log;
    program->run.call_host = host_call;
    program->run.data = program;
    program->run.world = (World){program_perform, program};
    engine_prepare(call);
  }
  return engine_define(program);
}

bool engine_define(lgt_program *program) {
  program->defined =
      program->stepper ? stepper_define(program->stepper) : machine_define(program->machine);
  return program->defined;
}

void engine_stop(lgt_program *program) {
  if (program->stepper) {
    stepper_free(program->stepper);
  }
}

bool engine_evaluate(lgt_program *program, Handle *result) {
  if (program->stepper) {
    return hold_result(stepper_evaluate(program->stepper, program->core->result), result);
  }
  return machine_evaluate(program->machine, result);
}

bool engine_apply(lgt_program *program, Handle function, Handle argument, Handle *result) {
  if (program->stepper) {
    engine_release(program, argument);
    return hold_result(stepper_apply(program->stepper, value_of(function), value_of(argument)),
                       result);
  }
  return machine_apply(program->machine, function, argument, result);
}

Handle engine_global(lgt_program *program, uint32_t binder_id) {
  const CoreBinder *binder = program->core->binders.items[binder_id];
  return program->stepper ? hold(stepper_global(program->stepper, binder))
                          : machine_global(program->machine, binder);
}

Handle engine_import(lgt_program *program, const Graph *graph) {
  return program->stepper ? hold(stepper_import(program->stepper, graph))
                          : machine_import(program->machine, graph);
}

const Graph *engine_export(lgt_program *program, Handle value, Arena *arena) {
  return program->stepper ? &value_of(value)->graph
                          : machine_export(program->machine, value, arena);
}

Handle engine_retain(lgt_program *program, Handle value) {
  return program->stepper ? hold(value_of(value)) : machine_retain(program->machine, value);
}

void engine_release(lgt_program *program, Handle value) {
  if (program->stepper) {
    value_of(value)->object.holds--;
  } else {
    machine_release(program->machine, value);
  }
}

Span engine_position(const lgt_program *program) {
  if (program->stepper) {
    return stepper_position(program->stepper);
  }
  return program->machine ? machine_position(program->machine) : (Span){0};
}

uint64_t lgt_count(const lgt_program *program, lgt_counter counter) {
  MachineStats stats = {0};
  if (program->stepper) {
    stats.steps = stepper_steps(program->stepper);
  } else if (program->machine) {
    stats = machine_stats(program->machine);
  }
  switch (counter) {
  case LGT_STEPS:
    return stats.steps + program->plain_rewritings;
  case LGT_ATOMS_ALLOCATED:
    return stats.atoms_allocated;
  case LGT_ATOMS_COPIED:
    return stats.atoms_copied;
  case LGT_ATOMS_VISITED:
    return stats.atoms_visited;
  case LGT_PEAK_MEMORY:
    return program->state->memory.peak;
  }
  return 0;
}
