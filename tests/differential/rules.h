// Random rules, and the comparison of the machine's rewriting with its plain twin.
#ifndef LGT_TESTS_RULES_H
#define LGT_TESTS_RULES_H

#include "differential/draft.h"
#include "differential/outcome.h"

// Rules made for `value`, which may be NULL, and for what they turn it into.
const char *generate_rules(Draft *draft, const Graph *value);

// Rewrites the program's result on the machine. Returns what the twin finds wrong with that, or
// NULL. `*steps` is the number of rules applied.
const char *judge_rewriting(Trial *trial, uint64_t *steps);

#endif
