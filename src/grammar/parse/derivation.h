// The graphs that the goal's type atoms derived, built again from the parser's record.
#ifndef LGT_GRAMMAR_PARSE_DERIVATION_H
#define LGT_GRAMMAR_PARSE_DERIVATION_H

#include "grammar/parse/parser.h"

// The graph of the answer that ended in `event`. The rules must have no term ports.
const Graph *derived_graph(Arena *arena, const ParseRequest *request, uint32_t event,
                           uint32_t link_count);

#endif
