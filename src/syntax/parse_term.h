// The names of atoms and contexts, and what each kind of graph may hold.
#ifndef LGT_SYNTAX_PARSE_TERM_H
#define LGT_SYNTAX_PARSE_TERM_H

#include "syntax/parser.h"

// The name of an atom or context, without its links. Returns false if there is none.
bool parse_term_head(Parser *parser, GraphRole role, Term *term);
// Whether the links of a term follow, in the right kind of brackets.
bool at_term_links(Parser *parser, const Term *term, bool has_joint);
// Reports the token that stands where a bracket should close, if it is a common mistake.
void explain_graph_mistake(Parser *parser, GraphRole role);
void report_missing_graph(Parser *parser, GraphRole role);
bool at_arrow_atom(const Parser *parser);
int64_t parse_integer(Parser *parser);
Name parse_string(Parser *parser);

#endif
