// Giving each context its value, once a match is certain.
#ifndef LGT_VM_MATCH_CUT_H
#define LGT_VM_MATCH_CUT_H

#include "vm/match/matcher.h"

// Takes apart a net with one owner.
void cut_apart(Matcher *matcher, const Register *wanted);

// Copies out of a shared net the contexts that are wanted, none of which is the main one.
void cut_copies(Matcher *matcher, const Register *wanted, const Operand *cause);

// For a rule: removes the placed atoms, and returns a header with the links of the only context.
Cell *cut_out_redex(Matcher *matcher);

#endif
