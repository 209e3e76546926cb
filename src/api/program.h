// A loaded program, and the engine that runs it.
#ifndef LGT_API_PROGRAM_H
#define LGT_API_PROGRAM_H

#include "api/state.h"
#include "runtime/machine.h"
#include "step/stepper.h"
#include "types/check.h"

struct lgt_program {
  lgt_state *state;
  Arena *arena;
  lgt_program *next, *previous;
  size_t references; // the host's, its values' and the report's
  SourceMap sources;
  Program *syntax;
  CoreProgram *core; // NULL unless it is runnable
  Checked *checked;  // NULL for an untyped program, and after an error in reading
  bool runnable;
  bool defined; // its definitions have their values
  bool spent;   // it has run under LGT_RUN_ONCE
  bool steps_by_rules;
  struct History *history; // of a program that extends another or is extended; else NULL
  Run run;
  // The engine starts with the first run. At most one of the two is set.
  Machine *machine;
  Stepper *stepper;
  uint64_t plain_rewritings; // steps of rules that were not the machine's
  // What a host function last returned. It keeps its functions alive until the engine has them.
  lgt_value *host_result;
  uint64_t host_calls; // that have ended
};

// Both take NULL.
lgt_program *program_retain(lgt_program *program);
void program_release(lgt_program *program);

// ---- Either engine, behind the interface of runtime/machine.h ----

// Readies the engine of `call->program` for this call, and evaluates the definitions. Returns false
// after reporting an error, such as that the program cannot run.
bool engine_start(Call *call);
void engine_stop(lgt_program *program);

bool engine_evaluate(lgt_program *program, Handle *result);
bool engine_apply(lgt_program *program, Handle function, Handle argument, Handle *result);
Handle engine_global(lgt_program *program, uint32_t binder_id);
Handle engine_import(lgt_program *program, const Graph *graph);
const Graph *engine_export(lgt_program *program, Handle value, Arena *arena);
Handle engine_retain(lgt_program *program, Handle value);
void engine_release(lgt_program *program, Handle value);
Span engine_position(const lgt_program *program);

// ---- What a run asks of the host; `data` is the lgt_program ----

void host_log(void *data, const Graph *value, Span span);
void host_trace(void *data, const Reduction *reduction);
const Graph *host_call(void *data, Arena *arena, const CoreExpr *call,
                       const Graph *const *arguments);

// Sends an event about a place of the program. Its value is a copy of `graph`, unless that is NULL.
void host_send(lgt_program *program, lgt_event event, Span span, const Graph *graph,
               IndexVec marked_atoms);

#endif
