// The step engine: the paper's small-step semantics (section 3), kept plain so that it can judge
// the fast engine. Every use of a graph copies it.
//
// Every function here may unwind on a Failure; the stepper stays usable.
#ifndef LGT_STEP_STEPPER_H
#define LGT_STEP_STEPPER_H

#include "core/run.h"
#include "match/match.h"
#include "step/store.h"

// The deepest evaluation context. It ends an endless recursion in seconds, where this engine would
// take minutes to fill the memory.
enum { STEPPER_DEPTH_LIMIT = 2500000 };

typedef struct Stepper Stepper;

typedef struct {
  const char *rule;       // "Rd-β", "Rd-Case1"...
  Span span;              // of the redex
  const Graph *subject;   // the graph that the rule worked on
  IndexVec matched_atoms; // those of `subject` that the atoms of a pattern took
  const char *expression; // the whole expression after the step
} Reduction;

// Each may be NULL, and is given `run->data`.
typedef struct {
  void (*trace)(void *data, const Reduction *reduction);
  // Picks one of the matches of a pattern, where `first` is the one that the engine would take.
  const Match *(*choose_match)(void *data, Arena *arena, const Pattern *pattern, const Graph *graph,
                               const Match *first);
} StepperHooks;

Stepper *stepper_new(Arena *arena, const Run *run, StepperHooks hooks);

// Must come before its arena is freed.
void stepper_free(Stepper *stepper);

// Evaluates the top-level definitions that have no value yet. Returns false after an error.
bool stepper_define(Stepper *stepper);

// The values below last until the next evaluation, or for as long as they are held. The first two
// return NULL after an error.
StoredValue *stepper_evaluate(Stepper *stepper, const CoreExpr *expr);
StoredValue *stepper_apply(Stepper *stepper, StoredValue *function, StoredValue *argument);
StoredValue *stepper_global(const Stepper *stepper, const CoreBinder *binder);
StoredValue *stepper_import(Stepper *stepper, const Graph *graph);

uint64_t stepper_steps(const Stepper *stepper);

// Frees what an evaluation that unwound has left, which may be all the memory there is.
void stepper_abandon(Stepper *stepper);

// Where the stepper was when it last unwound.
Span stepper_position(const Stepper *stepper);

#endif
