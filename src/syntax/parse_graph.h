// Graphs, with term notation flattened as they are read.
//
//   graph    = { "nu" link... "." } part [ "," graph ]
//   part     = ( link "><" link | "(" graph ")" | term ) [ ":" type ]
//   term     = head [ "(" arguments ")" | "[" arguments "]" ] | "(" expression ")" "[" arguments
//   "]" argument = link | ( "(" argument ")" | term ) [ ":" type ] | "(" expression ")" | braces
//
// A printed list is nested as deep as it is long, so the open brackets are kept on a stack of
// their own instead of the C stack.
#ifndef LGT_SYNTAX_PARSE_GRAPH_H
#define LGT_SYNTAX_PARSE_GRAPH_H

#include "syntax/parser.h"

Template *parse_graph(Parser *parser, GraphRole role);

void report_needless_box(Reading *reading, const Template *box);

// Reads a whole source, and reports its syntax errors.
Template *parse_value(Reading *reading, const Source *source);

#endif
