// Types as written, and lists of links.
#ifndef LGT_SYNTAX_PARSE_TYPE_H
#define LGT_SYNTAX_PARSE_TYPE_H

#include "syntax/parser.h"

TypeExpr *parse_type(Parser *parser);
// `a * b`, without its parts.
TypeExpr *new_tuple_type(Parser *parser, Span span);
// A type atom without its links, which in a production may be terms.
TypeExpr *parse_type_head(Parser *parser);
// The name of a TOKEN_TYPE_PARAMETER, without its quote.
Name parse_type_parameter(Parser *parser);
void expect_closing_angle(Parser *parser, Span opened);
LinkList parse_links(Parser *parser, TokenKind closing);
// The links in the parentheses that follow, without taking them; none if any is a term.
LinkList links_ahead(const Parser *parser);
// The likely fix where a link was expected.
const char *link_hint(const Parser *parser);

// Reads a whole source, and reports its syntax errors.
TypeExpr *parse_lone_type(Reading *reading, const Source *source);

#endif
