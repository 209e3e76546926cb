#include "tools/format/page.h"

#include "syntax/lexer.h"

enum {
  PAGE_WIDTH = 100,
  TOO_WIDE = PAGE_WIDTH + 1,
  // Past these columns there would be little room left for the text.
  LAST_ALIGNMENT = 40,
  LAST_INDENTATION = 60,
};

// How much room the text after a piece needs on one line, up to TOO_WIDE.
typedef struct {
  uint8_t whole; // to the first break after this group, or after this break's own stretch of it
  uint8_t head;  // to the very next break
} Need;

typedef struct {
  uint32_t margin;
  bool fits;
} Group;

typedef struct {
  Arena *scratch;
  const Source *source;
  Text *page;
  VEC(Group) groups;
  uint32_t column, indentation;
} Printer;

static bool is_break(PieceKind kind) {
  return kind >= PIECE_BREAK && kind <= PIECE_BLANK_LINE;
}

static bool opens_group(PieceKind kind) {
  return kind >= PIECE_HANG && kind <= PIECE_INHERIT;
}

static uint32_t flat_width(const Source *source, Piece piece) {
  uint32_t characters = 0;
  switch (piece.kind) {
  case PIECE_TOKEN:
    for (uint32_t at = piece.span.start; at < piece.span.end; at++) {
      characters += (*source_text_at(source, at) & 0xc0) != 0x80;
    }
    return characters;
  case PIECE_SPACE:
  case PIECE_BREAK:
  case PIECE_FILL:
    return 1;
  case PIECE_NEW_LINE:
  case PIECE_BLANK_LINE:
    return TOO_WIDE;
  default:
    return 0;
  }
}

static uint8_t capped(uint64_t width) {
  return (uint8_t)(width < TOO_WIDE ? width : TOO_WIDE);
}

// Goes backwards. A place is known by the width of all that follows it.
static const Need *measure(Arena *scratch, const Source *source, const PieceVec *pieces) {
  typedef struct {
    uint64_t group, stretch;
  } Ends;
  Need *needs = NEW_ARRAY(scratch, Need, pieces->count);
  VEC(Ends) ends = {0};
  vec_push(scratch, &ends, (Ends){0});
  uint64_t here = 0;
  uint64_t next_break = 0;
  for (uint32_t i = pieces->count; i-- > 0;) {
    const Piece piece = pieces->items[i];
    if (piece.kind == PIECE_CLOSE) {
      vec_push(scratch, &ends, (Ends){next_break, next_break});
    } else if (opens_group(piece.kind)) {
      needs[i].whole = capped(here - vec_pop(&ends).group);
    } else if (is_break(piece.kind)) {
      needs[i] = (Need){capped(here - vec_last(&ends).stretch), capped(here - next_break)};
      next_break = vec_last(&ends).stretch = here + flat_width(source, piece);
    }
    here += flat_width(source, piece);
  }
  return needs;
}

static void open_group(Printer *printer, PieceKind kind, Need need) {
  uint32_t margin = vec_last(&printer->groups).margin;
  if (kind != PIECE_INHERIT && margin < printer->indentation) {
    margin = printer->indentation;
  }
  if (kind == PIECE_ALIGN) {
    const bool aligns =
        printer->column <= LAST_ALIGNMENT || printer->column == printer->indentation;
    margin = aligns ? printer->column : margin + 4;
  }
  vec_push(printer->scratch, &printer->groups,
           (Group){margin, printer->column + need.whole <= PAGE_WIDTH});
}

// What is too long for any line stays where it is, and breaks inside.
static bool is_better_below(const Printer *printer, uint32_t indentation, Need need) {
  const uint32_t column = printer->column + 1;
  return column + need.whole > PAGE_WIDTH && indentation < column &&
         (indentation + need.whole <= PAGE_WIDTH || column + need.head > PAGE_WIDTH);
}

static void print_break(Printer *printer, Piece piece, Need need) {
  const Group group = vec_last(&printer->groups);
  const uint32_t wanted = group.margin + piece.amount;
  const uint32_t indentation = wanted < LAST_INDENTATION ? wanted : LAST_INDENTATION;
  if ((piece.kind == PIECE_BREAK && group.fits) ||
      (piece.kind == PIECE_FILL && !is_better_below(printer, indentation, need))) {
    text_add_char(printer->page, ' ');
    printer->column++;
    return;
  }
  text_add(printer->page, piece.kind == PIECE_BLANK_LINE ? "\n\n" : "\n");
  text_add_repeated(printer->page, ' ', indentation);
  printer->column = printer->indentation = indentation;
}

void fill_page(Arena *scratch, const Source *source, const PieceVec *pieces, Text *page) {
  const Need *needs = measure(scratch, source, pieces);
  Printer printer = {scratch, source, page};
  vec_push(scratch, &printer.groups, (Group){0});
  for (uint32_t i = 0; i < pieces->count; i++) {
    const Piece piece = pieces->items[i];
    if (opens_group(piece.kind)) {
      open_group(&printer, piece.kind, needs[i]);
    } else if (piece.kind == PIECE_CLOSE) {
      printer.groups.count--;
    } else if (is_break(piece.kind)) {
      print_break(&printer, piece, needs[i]);
    } else if (piece.kind == PIECE_SPACE) {
      text_add_char(page, ' ');
      printer.column++;
    } else {
      text_add_repeated(page, ' ', piece.amount);
      text_add_bytes(page, source_text_at(source, piece.span.start), span_length(piece.span));
      printer.column += flat_width(source, piece);
    }
  }
}
