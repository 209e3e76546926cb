// Which brackets of a text belong together, so that the parser can look past them in constant time.
#ifndef LGT_SYNTAX_BRACKETS_H
#define LGT_SYNTAX_BRACKETS_H

#include "syntax/lexer.h"

// Start from `(Brackets){arena, source}`; the text is read at the first question.
typedef struct {
  Arena *arena;
  const Source *source;
  bool is_read;
  // From where a bracket opens to where it ends, and from a `;` to the bracket around it.
  Table partners;
} Brackets;

// The token after the bracket that closes `opening`, or TOKEN_END if none does.
Token token_after_brackets(Brackets *brackets, Token opening);

// Whether the token is a `;` outside all brackets that are ever closed.
bool ends_declaration(Brackets *brackets, Token token);

// Whether the token is the `;` of `(a; b)`.
bool joins_sequence(Brackets *brackets, Token token);

#endif
