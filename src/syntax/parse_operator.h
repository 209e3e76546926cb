// Operators, application, and the expressions that they apply to.
#ifndef LGT_SYNTAX_PARSE_OPERATOR_H
#define LGT_SYNTAX_PARSE_OPERATOR_H

#include "syntax/parser.h"

Expr *parse_template(Parser *parser);
void refuse_links_outside_braces(Parser *parser);
Expr *parse_constant(Parser *parser);
Expr *parse_operators(Parser *parser, int above_level);
bool begins_operand(TokenKind kind);
// How tightly an infix operator binds, from 1 to TIGHTEST_LEVEL; 0 for any other token.
enum { CONS_LEVEL = 5, TIGHTEST_LEVEL = 7 };
int operator_level(TokenKind kind);

#endif
