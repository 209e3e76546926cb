// The instances of a claim: testing one, and trying them all in order of size.
//
// An instance is given by a value for each nonterminal of the claim, and NULL for its other atoms.
#ifndef LGT_PROVE_INSTANCE_H
#define LGT_PROVE_INSTANCE_H

#include "base/fuel.h"
#include "grammar/member.h"
#include "kernel/certificate.h"

// The nonterminals that stand for one value.
typedef struct {
  TypeId type;
  IndexVec atoms;
} Unknown;

typedef VEC(Unknown) UnknownVec;

UnknownVec claim_unknowns(Arena *arena, const Grammar *grammar, const Claim *claim);

static inline void unknown_set(const Unknown *unknown, const Graph **values, const Graph *value) {
  for (uint32_t a = 0; a < unknown->atoms.count; a++) {
    values[unknown->atoms.items[a]] = value;
  }
}

// The membership test, paid for with fuel. It is unknown only if that runs out.
Membership test_instance(Arena *scratch, Grammar *grammar, const Claim *claim,
                         const Graph *const *values, Fuel *fuel);

typedef struct {
  const Graph **counterexample; // a smallest one, or NULL
  uint64_t cleared;             // every instance with fewer atoms has the goal type
  bool exhausted;               // more fuel would not take it further
} Enumeration;

// Instances with fewer than `cleared` atoms are skipped.
Enumeration enumerate_instances(Arena *arena, Grammar *grammar, const Claim *claim,
                                uint64_t cleared, Fuel *fuel);

#endif
