// The graphs that the goal's type atoms derived, built from the parser's record of an answer.
// Cutting them out of the graph would not do: two links may fall on one vertex and not be fused.
#ifndef LGT_GRAMMAR_PARSE_REPLAY_H
#define LGT_GRAMMAR_PARSE_REPLAY_H

#include "grammar/parse/parser.h"

// For each atom of the goal: a type atom's value, or else the atom of the graph that it took.
void replay_answer(Arena *arena, const ParseRequest *request, const Item *answer,
                   const Graph **values, uint32_t *atoms);

#endif
