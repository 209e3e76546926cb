// Fits tokens into lines. The layout rules describe a text as a flat list of pieces, in nested
// groups with places where a line may break; this part decides which of them do, in linear time.
// The method is Oppen's ("Prettyprinting", TOPLAS 1980).
#ifndef LGT_TOOLS_FORMAT_PAGE_H
#define LGT_TOOLS_FORMAT_PAGE_H

#include "base/source.h"
#include "base/text.h"

typedef enum {
  PIECE_TOKEN,
  PIECE_COMMENT, // takes no room, so that it never moves the code before it
  PIECE_SPACE,
  // A break is a space or a new line. It is indented by `amount` from the margin of its group.
  PIECE_BREAK, // a new line unless the whole group fits on one
  PIECE_FILL,  // a new line if what follows it needs one
  PIECE_NEW_LINE,
  PIECE_BLANK_LINE,
  // The three ways to open a group, by where its margin is.
  PIECE_HANG,    // at the indentation of the line where it opens
  PIECE_ALIGN,   // at the column where it opens
  PIECE_INHERIT, // at that of the group around it
  PIECE_CLOSE,
} PieceKind;

typedef struct {
  PieceKind kind;
  uint32_t amount; // of indentation, or of spaces before a comment
  Span span;       // of a token or comment
} Piece;

typedef VEC(Piece) PieceVec;

// Adds the text of the pieces, whose groups must be balanced, to `page`.
void fill_page(Arena *scratch, const Source *source, const PieceVec *pieces, Text *page);

#endif
