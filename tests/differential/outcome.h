// Running a program on either engine, and what can be observed of the run.
#ifndef LGT_TESTS_OUTCOME_H
#define LGT_TESTS_OUTCOME_H

#include "match/match.h"
#include "step/stepper.h"
#include "syntax/ast.h"
#include "vm/machine.h"

typedef struct {
  // Each value logged and then the result. Links are sorted by name with _X last, and since the
  // engines have closures of their own, a constructor stands for every function.
  VEC(const Graph *) values;
  const Diagnostic *error; // the first, or NULL
  bool exhausted;          // a limit ended the run
  MachineStats stats;
} Outcome;

// A program, ready for any number of runs.
typedef struct Trial {
  Arena *arena;
  const Program *syntax;
  Run run;
  StepperHooks hooks;
  Outcome outcome; // of the run in progress
  void *data;      // for `hooks.choose_match`
} Trial;

// NULL if the program has an error. A typed program is checked only if `check` says so.
Trial *trial_new(Arena *arena, Names *names, const char *text, bool check);

Outcome trial_on_stepper(Trial *trial);

// `after`, unless it is NULL, takes over the result before the machine goes.
typedef void (*ResultTaker)(Trial *trial, Machine *machine, Handle result);
Outcome trial_on_machine(Trial *trial, ResultTaker after);

// A copy of the graph in the form of `Outcome.values`.
const Graph *trial_observe(Trial *trial, const Graph *graph);

bool stands_for_function(Label label);

// Whether `start` has shown only what `whole` shows first.
bool outcome_leads_to(Arena *scratch, const Outcome *start, const Outcome *whole);
bool outcome_equal(Arena *scratch, const Outcome *a, const Outcome *b);

void outcome_print(Text *text, const Outcome *outcome);

#endif
