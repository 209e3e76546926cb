// Sharing the remainder of a placement among the contexts.
//
// A context that is one subterm is separate from the others by construction, and a single other
// context takes whatever is left. Several are walked in turn from the links that are theirs alone,
// until all but one have finished: the cost is that of the smaller ones.
#ifndef LGT_VM_MATCH_SPLIT_H
#define LGT_VM_MATCH_SPLIT_H

#include "vm/match/matcher.h"

// Decides which context takes what.
Verdict split_remainder(Matcher *matcher);

// Clears the marks of a split that succeeded.
void split_unmark(Matcher *matcher);

#endif
