// Types of two links whose values are put together in series and in parallel.
//
// Such a value has exponentially many parts in the type, and a chart would list them. Instead two
// edges in series or in parallel are replaced by one, which carries the symbols that derive the
// two, until one edge is left. Where both ways of joining are associative the order cannot matter,
// so that decides membership. Otherwise only success means anything.
#ifndef LGT_GRAMMAR_PARSE_SERIES_PARALLEL_H
#define LGT_GRAMMAR_PARSE_SERIES_PARALLEL_H

#include "grammar/member.h"
#include "grammar/parse/colours.h"

typedef struct Reduction Reduction;

// NULL unless some rule joins in parallel. The terms must have been found.
const Reduction *find_series_parallel(const RuleSet *set, Fuel *fuel);

// Unknown if the parser has to decide. No atom may be blank.
Membership reduce_series_parallel(Arena *arena, const Reduction *reduction,
                                  const Colouring *colouring, Fuel *fuel);

#endif
