// What a pattern does to a type: the search for the facts about the arms of a `case`.
#ifndef LGT_SPLIT_SPLIT_H
#define LGT_SPLIT_SPLIT_H

#include "base/diagnostic.h"
#include "kernel/facts.h"
#include "prove/claim.h"

// Keeps what it has worked out. Every result lives as long as `arena`.
typedef struct Splitter Splitter;

Splitter *splitter_new(Arena *arena, Grammar *grammar, Kernel *kernel, Prover *prover, Fuel *fuel);

typedef struct {
  LinkedType subject;
  const Pattern *const *patterns; // with named links, in any order
  uint32_t arm_count;
  bool must_cover; // there is no `otherwise`: work harder to leave nothing, and trust signatures
  bool as_written; // count every match, even where a pattern spells out productions
  const bool *guarded; // by arm, or NULL if none has a guard
} CaseRequest;

// Equal requests give the same facts. Returns NULL if the fuel ran out before the contexts of an
// arm had types, and sets `*hard_arm` to its number.
const CaseFacts *split_case(Splitter *splitter, const CaseRequest *request, uint32_t *hard_arm);

// What messages call an arm and its contexts.
typedef struct {
  Span span;
  const Name *names;     // by variable
  const LinkList *links; // likewise
} ArmNames;

// Warns of arms that are never taken, unless that is for their free links, and of patterns that can
// match one value in two ways.
void split_warn(Splitter *splitter, Diagnostics *diagnostics, const CaseFacts *facts,
                const ArmNames *arms);

// A value of the subject that no arm takes, with named links and literals for its integers and
// strings, or NULL if none is found.
const Graph *split_witness(Splitter *splitter, const CaseFacts *facts);

// NULL if the fuel ran out.
const RuleFacts *split_rule(Splitter *splitter, TypeId type, const Graph *left, const Graph *right);

#endif
