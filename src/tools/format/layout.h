// The state of the layout rules. They walk the tokens of a text that is known to parse, and turn
// each token and comment into a piece, in order, so only the blanks between them can change.
#ifndef LGT_TOOLS_FORMAT_LAYOUT_H
#define LGT_TOOLS_FORMAT_LAYOUT_H

#include "syntax/brackets.h"
#include "tools/format/page.h"

enum { INDENT = 2 };

typedef struct {
  Arena *arena;
  const Source *source;
  Token token;
  uint32_t gap; // where the blanks and comments before `token` begin, unless they are laid out
  bool in_angle_function;
  PieceVec pieces;
  Brackets brackets;
  IndexVec calculation_starts; // those that are still to come
} Layout;

static inline bool is_at(const Layout *layout, TokenKind kind) {
  return layout->token.kind == kind;
}

void add_piece(Layout *layout, PieceKind kind);
void take(Layout *layout);
void add_space(Layout *layout);
// A space, and then the token.
void take_spaced(Layout *layout);
// The token, and then a space.
void take_word(Layout *layout);

// A place where the line may break before the next token. Where the author broke it, it does.
void add_break(Layout *layout, PieceKind kind, uint32_t indentation);
// The same, but it is not the author's to choose.
void add_dependent_break(Layout *layout, uint32_t indentation);

// The break before an arm or a production. `indentation` is that of the bars.
void add_alternative_break(Layout *layout, uint32_t indentation, bool is_first);

// The comments after the last token, and the end of the last line.
void lay_out_ending(Layout *layout);

#endif
