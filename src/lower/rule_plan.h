// The plans of a rewriting rule.
#ifndef LGT_LOWER_RULE_PLAN_H
#define LGT_LOWER_RULE_PLAN_H

#include "lower/match_plan.h"

// The right side of a rule is built around the one context of its left side, which has the rule's
// free links and stands for the rest of the graph.
typedef struct {
  const CoreRule *rule;
  const MatchPlan *left;
  const BuildPlan *right;
  const Vertex *joined; // by free link of the rule: equal for those that the right side fuses
  const Word *inputs;   // of `right`; the first is for the context
} RulePlan;

RulePlan rule_plan_new(Arena *arena, Symbols *symbols, const CoreRule *rule);

#endif
