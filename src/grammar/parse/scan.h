// Reading one atom of a rule from the graph.
#ifndef LGT_GRAMMAR_PARSE_SCAN_H
#define LGT_GRAMMAR_PARSE_SCAN_H

#include "grammar/parse/parsing.h"

// Takes a STEP_SCAN.
void parsing_scan(Parsing *parsing, const Item *item);

// The first place on the vertex that the item has not used up, or NONE.
uint32_t parsing_first_left(Parsing *parsing, const Item *item, Vertex vertex);

// For an item at STEP_START: an atom like the rule's first that is rooted on its last link, or
// NONE.
uint32_t parsing_first_atom_of_rule(const Parsing *parsing, const Item *item);

#endif
