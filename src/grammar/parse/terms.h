// Terms: the parts of a grammar that are plain trees, as in any functional language.
//
// A term is an atom that hangs by its last link, and has a term on each of its other links. A term
// port is a port of a constructor that holds a term, on a link of their own, wherever the rules
// use that constructor. A graph can be checked at those ports from the leaves up, with no search
// (colours.h), so the parser never sees what hangs from them.
#ifndef LGT_GRAMMAR_PARSE_TERMS_H
#define LGT_GRAMMAR_PARSE_TERMS_H

#include "grammar/parse/rules.h"

// Marks the term ports, and the nonterminals that derive only terms. Without this there are none.
void find_terms(RuleSet *set);

// The other end of a port's link, if the link is local and has just those two ends. Otherwise its
// atom is NONE.
End private_partner(const Graph *graph, const Incidence *incidence, const bool *is_free, End end);

// The atom of the rule that hangs from a term port.
uint32_t rule_term_at(const ParseRule *rule, uint32_t atom, uint32_t port);

// Whether an atom of the rule hangs from a term port.
bool rule_atom_hangs(const ParseRule *rule, uint32_t atom);

#endif
