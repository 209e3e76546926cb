// Goals, counterexamples and advice as users see them.
#ifndef LGT_PROVE_WORDING_H
#define LGT_PROVE_WORDING_H

#include "kernel/clause.h"
#include "prove/claim.h"
#include "prove/induction.h"

// The graph, with the link names of `type`. An atom that has an entry in `variables`, which may be
// NULL, is shown as a context of that name. A large graph is cut short.
const char *instance_text(Arena *arena, Grammar *grammar, const Graph *graph,
                          const char *const *variables, TypeId type);

// The same, followed by the type: "{Cons(v, x[_Y], _X)} : nodes(_Y, _X)".
const char *judgement_text(Arena *arena, Grammar *grammar, const Graph *graph,
                           const char *const *variables, TypeId type);

// The refutation by a confirmed counterexample, with literals for its integers and strings.
const Verdict *word_refutation(Arena *arena, Grammar *grammar, const Claim *claim,
                               const Graph *const *values);

// How far the search got with a claim that it neither proved nor refuted.
typedef struct {
  Lemma stuck;
  const Clause *unrooted; // of the goal, or NULL
  uint64_t cleared;       // no counterexample has fewer atoms
  uint64_t suspect;       // the size of a likely counterexample that is too large to build, or 0
  bool was_refused;       // by the kernel, which is a fault in the search
} Findings;

Verdict word_advice(Arena *arena, Grammar *grammar, const Findings *findings, uint64_t fuel);

#endif
