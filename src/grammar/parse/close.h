// Closing a vertex, in a grammar with loops (loops.h).
#ifndef LGT_GRAMMAR_PARSE_CLOSE_H
#define LGT_GRAMMAR_PARSE_CLOSE_H

#include "grammar/parse/parsing.h"

// Takes a STEP_CLOSE.
void parsing_close(Parsing *parsing, const Item *item);

// The call on whose lists an answer to a call that lists bodies belongs.
Call *parsing_file_body(Parsing *parsing, const Item *answer);

// Has an item at STEP_CLOSE take a body, so that `atoms` are read in all.
void parsing_add_body(Parsing *parsing, const Item *item, const Item *body, AtomSet atoms);

#endif
