// Tuples, lists and constructors with arguments, which expressions and patterns write alike.
#ifndef LGT_SYNTAX_PARSE_DATA_H
#define LGT_SYNTAX_PARSE_DATA_H

#include "syntax/parser.h"

typedef Expr *(*ItemParser)(Parser *parser);

// Items between parentheses, as a SHORT_LIST even if there is only one.
Expr *parse_items(Parser *parser, ItemParser parse_item);
// The same, but a single expression stands for itself.
Expr *parse_parenthesised(Parser *parser, ItemParser parse_item);
Expr *parse_list(Parser *parser, ItemParser parse_item);
// The rest of `first :: …`, if that follows.
Expr *parse_cons(Parser *parser, Expr *first, ItemParser parse_item);
Expr *applied_constructor(Parser *parser, Token constructor, Expr *operand);

#endif
