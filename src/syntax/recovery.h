// Going on after a syntax error, and finding where a forgotten `;` or `in` belongs. Layout is a
// guide only to text that is wrong anyway.
#ifndef LGT_SYNTAX_RECOVERY_H
#define LGT_SYNTAX_RECOVERY_H

#include "syntax/parser.h"

// If the parser is lost, skips to the next `wanted` that belongs to the construct at hand. Returns
// whether it did; otherwise an enclosing construct has ended first.
bool skip_up_to(Parser *parser, TokenKind wanted);

// The same, and takes that token.
bool skip_to(Parser *parser, TokenKind wanted);

// Whether the next token begins a line with something that can only be a declaration.
bool at_new_declaration(const Parser *parser);

// Whether a `type`, `rule` or `import` here is a keyword rather than a variable.
bool at_declaration_word(const Parser *parser);

// Reports that `definition` is not followed by `what`, where the layout suggests that it ends.
void report_unended_definition(Parser *parser, const Definition *definition, const char *what);

#endif
