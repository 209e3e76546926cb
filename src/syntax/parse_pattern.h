// Patterns outside braces. They are parsed into the expressions that they look like.
#ifndef LGT_SYNTAX_PARSE_PATTERN_H
#define LGT_SYNTAX_PARSE_PATTERN_H

#include "syntax/parser.h"

Expr *parse_pattern(Parser *parser);
// One that needs no parentheses to be an operand.
Expr *parse_simple_pattern(Parser *parser);

// Whether the token opens parentheses that hold more than a binder and its type.
bool opens_pattern(Brackets *brackets, Token token);
// Whether the token, which follows a `let`, begins a pattern that is more than a binder.
bool begins_let_pattern(Brackets *brackets, Token token);

#endif
