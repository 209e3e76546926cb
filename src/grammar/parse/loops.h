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

// The productions of a type. But a bag that is two bags side by side, as in
// `{Item(int)} | {bag, bag}`, gets a loop for each kind of member in place of that production.
GraphVec productions_as_loops(Arena *arena, const Grammar *grammar, TypeId type);

// Without this there are none.
void find_loops(RuleSet *set);

#endif
