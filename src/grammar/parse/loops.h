// Loops: the rules that make multisets, such as `bag(_X) = {Item(int, _X), bag(_X)}`.
//
// A loop has its own head on all its links, and the rest of it, the body, hangs on just one. Bodies
// can be added in any order, so trying subsets of them would take exponential time. Instead a link
// only notes which loops it has passed. They are run when its vertex is closed, for then it is
// known what they have to take: all that is left there. A detached body hangs on no link; the item
// notes its loop, which is run at the very end.
#ifndef LGT_GRAMMAR_PARSE_LOOPS_H
#define LGT_GRAMMAR_PARSE_LOOPS_H

#include "grammar/parse/rules.h"

// One for each bit of `Tie.loops`. Any further ones are parsed like other rules.
enum { MOST_LOOPS = 32 };

// Without this there are none.
void find_loops(RuleSet *set);

#endif
