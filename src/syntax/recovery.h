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

// Whether a bracket that holds no links begins a line, and no `;` follows. After a type, that is
// the file's expression and a forgotten `;`.
bool at_result_in_brackets(Parser *parser);

// Whether the next token begins a line with something that can only be a declaration.
bool at_new_declaration(Parser *parser);

// Whether a `type`, `rule` or `import` here is a keyword rather than a variable.
bool at_declaration_word(const Parser *parser);

// What the next `let` meets first: its `in`, a `;` or the end of the text.
TokenKind end_of_let(Parser *parser);

// Whether a `;` ends the text from here on, which then cannot be the file's expression.
bool reaches_semicolon(Parser *parser);

// Reports that `definition` is not followed by `what`, where the layout suggests that it ends.
void report_unended_definition(Parser *parser, const Definition *definition, const char *what);

#endif
