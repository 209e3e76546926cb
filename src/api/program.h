// A loaded program, and the engine that runs it.
#ifndef LGT_API_PROGRAM_H
#define LGT_API_PROGRAM_H

#include "api/call.h"
#include "infer/infer.h"
#include "step/stepper.h"
#include "vm/machine.h"

struct lgt_program {
  lgt_state *state;
  Arena *arena;
  lgt_program *next, *previous;
  size_t references; // the host's, its values' and the report's
  SourceMap sources;
  Program *syntax;
  CoreProgram *core; // NULL after an error in reading
  // The same with its tests; NULL unless the program comes from `lgt_load` and has no errors.
  const CoreProgram *checked;
  Typed *typed; // NULL for an untyped program, and after an error in reading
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

// An extension has read only the earlier entries that it needs. For a query about any of them, this
// replaces `*program` by a twin that has read them all, and lives as long as it does.
lgt_status program_widen(lgt_program **program);

// Both take NULL.
lgt_program *program_retain(lgt_program *program);
void program_release(lgt_program *program);

#endif
