// What stands at a place in the main file, and what is in scope there. For editors: it works on a
// program with errors.
#ifndef LGT_TOOLS_SPOT_H
#define LGT_TOOLS_SPOT_H

#include "syntax/ast.h"
#include "syntax/lexer.h"

// Whatever does not apply is NULL. Where the place is inside several, it is the innermost.
typedef struct {
  Token token;                 // the one that the place is in or just after, else the next
  Token before;                // the one before that; TOKEN_END at the start of the file
  Binding binding;             // of the variable that the token introduces or uses
  const TypeExpr *type;        // that the place is in
  const TypeDecl *declaration; // that the place is in
  const Template *template;    // in whose braces the place is
  const Term *term;            // that the token begins
  VEC(Binding) scope;          // from the outside in; only a `let` has a value
} Spot;

Spot spot_at(Arena *arena, const Program *program, uint32_t offset);

// The `nu` binding of the link at a spot in a template. Empty if the link is free.
Span local_link_binder(Arena *arena, const Program *program, const Spot *spot);

#endif
