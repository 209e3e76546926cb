// `let`, `if`, `case` and `;`: the expressions that end in another one, which reaches as far right
// as it can. A chain of them is read in a loop, so it may be of any length.
#ifndef LGT_SYNTAX_PARSE_EXPRESSION_H
#define LGT_SYNTAX_PARSE_EXPRESSION_H

#include "syntax/parse_function.h"

Expr *parse_expression(Parser *parser);
// An expression that a keyword or bracket ends, so that `>` compares even inside `<\x. e>`.
Expr *parse_enclosed_expression(Parser *parser);
// A `let`, `if` or `case` that stands as an operand.
Expr *parse_open_operand(Parser *parser);

// The rest of `let … in`, once its head is read.
Expr *parse_let_body(Parser *parser, const Let *let);

#endif
