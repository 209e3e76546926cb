// The grammar's answers to an annotated match.
#ifndef LGT_GRAMMAR_ORACLE_H
#define LGT_GRAMMAR_ORACLE_H

#include "grammar/grammar.h"
#include "graph/oracle.h"

// Without fuel, each question has the budget of `graph_has_type`. The grammar may be NULL if none
// is asked.
TypeOracle grammar_oracle(Grammar *grammar, Fuel *fuel);

#endif
