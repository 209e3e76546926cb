// Values that are parts of others: arguments of constructors, and what boxes hold.
#ifndef LGT_API_PARTS_H
#define LGT_API_PARTS_H

#include "api/value.h"

// The graph of an argument that has none yet, in the value's arena.
const Graph *argument_graph(const lgt_value *argument);

#endif
