// Templates: the trees in them become terms, and the rest one build plan.
#ifndef LGT_LOWER_LOWER_TEMPLATE_H
#define LGT_LOWER_LOWER_TEMPLATE_H

#include "lower/lowering.h"

// The result holds its links in the order `order`, unless that is LINKS_UNKNOWN.
Operand lower_template(Lowering *lowering, const CoreTemplate *template, Span span, Links order);

#endif
