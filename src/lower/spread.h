// Which subjects of a case are spread over locals instead of being made (see `Spread`).
#ifndef LGT_LOWER_SPREAD_H
#define LGT_LOWER_SPREAD_H

#include "lower/lowering.h"

typedef struct {
  Operand operands[1 + MAX_SPREAD_FIELDS]; // the whole, and then any fields
  uint32_t count;
  const Spread *spread; // or NULL
} Subject;

// `value` is the result of the last statement, a term or a call, and nothing else uses it. `plans`
// has one for each arm, or NULL for an arm that cannot match.
Subject spread_subject(Lowering *lowering, Operand value, const MatchPlan *const *plans,
                       uint32_t count);

// Whether a tree pattern looks into the fields.
bool plan_fits_spread(const MatchPlan *plan, const Spread *spread);

#endif
