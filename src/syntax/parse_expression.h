// `let`, `if` and `case`: the expressions that end in another one, which reaches as far right as it
// can. A chain of them is read in a loop, so it may be of any length.
#ifndef LGT_SYNTAX_PARSE_EXPRESSION_H
#define LGT_SYNTAX_PARSE_EXPRESSION_H

#include "syntax/parser.h"

Expr *parse_expression(Parser *parser);
// An expression that a keyword or bracket ends, so that `>` compares even inside `<\x. e>`.
Expr *parse_enclosed_expression(Parser *parser);

// The rest of `let … in`, once the definition is read.
Expr *parse_let_body(Parser *parser, Definition definition);

#endif
