// Placing the atoms of a pattern, by a search that backtracks.
//
// The next atom is always the one with the fewest candidates: one that a small link leads to, or
// else one from the shortest hub or list. So a large link costs nothing while there is another way.
#ifndef LGT_VM_MATCH_PLACE_H
#define LGT_VM_MATCH_PLACE_H

#include "vm/match/matcher.h"

// Starts on a net. Returns false if its free links already rule the pattern out.
bool place_begin(Matcher *matcher, const MatchPlan *plan, Cell *net);

// Fixes one atom of the pattern, right after `place_begin`. Returns whether it fits.
bool place_fix(Matcher *matcher, uint32_t atom, Cell *cell);

// Goes through the placements until `accept` says something other than MATCH_NO. Without `accept`
// the first is taken, and the search never gives up.
Verdict place_search(Matcher *matcher, Verdict (*accept)(Matcher *matcher));

#endif
