// The order in which the parser reads the atoms of a rule: outwards from the links whose vertices
// it knows. Any order gives the same answers, so a plan decides only the cost.
//
// A vertex of the rule has a slot from its first use to its last. The links begin in the first
// slots, by position.
#ifndef LGT_GRAMMAR_PARSE_PLAN_H
#define LGT_GRAMMAR_PARSE_PLAN_H

#include "grammar/parse/rules.h"

typedef enum { STEP_START, STEP_SCAN, STEP_CALL, STEP_CLOSE, STEP_FINISH } ParseStepKind;

// The steps of a rule have consecutive numbers. Only a grammar with loops has STEP_CLOSE. There
// each slot is released by such a step, and the goal ends with one for each of its links, in
// `atom`, and then one for the detached bodies, where that is NONE.
typedef struct {
  ParseStepKind kind;
  uint32_t rule, atom;
  // For each port of the atom, its slot, or NONE at a term port. At the start: for each link, the
  // slot of the first link that the rule fuses it with.
  const uint32_t *slots;
  uint32_t slot_count;
  IndexVec released; // the slots that are not needed after this step
  uint32_t width;    // at the start: how many slots the rule needs
  bool is_tail;      // a call after which nothing is left to read
  bool stays;        // a call that has only links of the rule
  // A call that picks one member of a multiset. Its answers are used only when nothing else is to
  // be done, or every subset of the first few would be tried before the next one was found.
  bool can_wait;
} ParseStep;

struct Plans {
  VEC(ParseStep) steps;
  Table starts;
};

// The first step of each rule of a nonterminal. Bit `i` of `known` says that link `i` has a vertex.
const IndexVec *plan_nonterminal(RuleSet *set, uint32_t nonterminal, uint64_t known);

// The first step of the body of a loop.
uint32_t plan_body(RuleSet *set, uint32_t loop);

// It is valid until the next plan is made.
static inline const ParseStep *plan_step(const RuleSet *set, uint32_t number) {
  return &set->plans->steps.items[number];
}

#endif
