// Whether the goal of a rule set derives the whole of a graph.
#ifndef LGT_GRAMMAR_PARSE_RECOGNIZE_H
#define LGT_GRAMMAR_PARSE_RECOGNIZE_H

#include "grammar/member.h"
#include "grammar/parse/parser.h"

// How a graph fared, as far as it got. The fields are filled in order.
typedef struct {
  Colouring colouring;
  Subject subject;
  Fault fault;
  // The largest part that the goal derives, and the groups of its links.
  bool has_answer;
  RunVec answer_atoms;
  Tie *answer_ties;
} Recognition;

// The graph has as many links as the goal. Only with `explain` are the fault and the answer kept.
Membership recognize(Arena *arena, RuleSet *rules, const Graph *graph, bool explain, Fuel *fuel,
                     Recognition *result);

#endif
