// HyperLMNtal on plain graphs: one run, which judges the fast engine's, and all runs at once.
//
// Both return false after reporting that `Run.max_steps` was reached.
#ifndef LGT_STEP_REWRITING_H
#define LGT_STEP_REWRITING_H

#include "base/progress.h"
#include "core/run.h"

// One application of a rule.
typedef struct {
  const CoreRule *rule;
  const Graph *after;
  uint32_t written;    // the rule wrote that many of the first atoms of `after`
  const Graph *before; // NULL in an exploration
  IndexVec matched;    // atoms of `before`
} RuleStep;

typedef struct {
  const Run *run;
  uint64_t most;   // the longest run to follow
  uint64_t *steps; // goes up with each application of a rule
  // Each may be NULL. The graphs are valid during the call.
  void (*applied)(void *data, const RuleStep *step);
  void (*final)(void *data, const Graph *graph);
  void *data;
  Progress progress;
} Rewriting;

// Applies the first rule that matches, until none does. The new `*graph` lies below `arena`.
bool rewriting_run(Arena *arena, const Rewriting *rewriting, const Graph **graph);

typedef struct {
  uint64_t graphs, finals;
  uint64_t unfinished; // graphs `most` steps away that lead to a graph not reached
} Exploration;

// Reaches each graph once, up to congruence, nearest first. `applied` is told of the step that
// first reaches a graph, and `final` of each graph to which no rule applies.
bool rewriting_explore(Arena *scratch, const Rewriting *rewriting, const Graph *start,
                       Exploration *exploration);

#endif
