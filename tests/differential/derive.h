// Patterns and rules cut from a graph, so that they match it where random ones hardly ever would.
#ifndef LGT_TESTS_DERIVE_H
#define LGT_TESTS_DERIVE_H

#include "differential/sketch.h"

// A few atoms of the graph, and contexts with fresh names for the rest. The graph comes from an
// Outcome. A pattern in a wild program may just miss.
Sketch derive_pattern(Dice *dice, const Graph *graph);

// The left side of a rule. It has no items if the graph has no atom that a rule could name.
Sketch derive_left_side(Dice *dice, const Graph *graph);

#endif
