// The gaps between tokens, with the comments and the blank lines in them.
#include "tools/format/layout.h"

static void push(Layout *layout, PieceKind kind, uint32_t amount, Span span) {
  vec_push(layout->arena, &layout->pieces, (Piece){kind, amount, span});
}

void add_piece(Layout *layout, PieceKind kind) {
  push(layout, kind, 0, (Span){0});
}

static uint32_t count_bytes(const Layout *layout, uint32_t end, char byte) {
  uint32_t count = 0;
  for (uint32_t at = layout->gap; at < end; at++) {
    count += *source_text_at(layout->source, at) == byte;
  }
  return count;
}

static Span next_comment(const Layout *layout) {
  return comment_in(layout->source, (Span){layout->gap, layout->token.span.start});
}

static bool has_comment(const Layout *layout) {
  return span_length(next_comment(layout)) > 0;
}

// Several blank lines become one.
static void add_new_line(Layout *layout, uint32_t up_to, uint32_t indentation) {
  if (layout->pieces.count > 0) {
    push(layout, count_bytes(layout, up_to, '\n') > 1 ? PIECE_BLANK_LINE : PIECE_NEW_LINE,
         indentation, (Span){0});
  }
  layout->gap = up_to;
}

// A comment after code keeps its distance, since it may be lined up with others.
static void add_comments(Layout *layout, uint32_t indentation) {
  for (Span comment = next_comment(layout); span_length(comment) > 0;
       comment = next_comment(layout)) {
    uint32_t distance = 0;
    if (layout->pieces.count > 0 && count_bytes(layout, comment.start, '\n') == 0) {
      distance = count_bytes(layout, comment.start, ' ');
      distance += distance == 0;
    } else {
      add_new_line(layout, comment.start, indentation);
    }
    push(layout, PIECE_COMMENT, distance, comment);
    layout->gap = comment.end;
  }
}

static void break_line(Layout *layout, uint32_t indentation) {
  add_comments(layout, indentation);
  add_new_line(layout, layout->token.span.start, indentation);
}

void add_break(Layout *layout, PieceKind kind, uint32_t indentation) {
  if (layout->token.starts_line || kind == PIECE_NEW_LINE) {
    break_line(layout, indentation);
  } else {
    push(layout, kind, indentation, (Span){0});
  }
}

void add_dependent_break(Layout *layout, uint32_t indentation) {
  if (has_comment(layout)) {
    break_line(layout, indentation);
  } else {
    push(layout, PIECE_BREAK, indentation, (Span){0});
  }
}

// A bar before the first one makes sense only at the start of a line.
void add_alternative_break(Layout *layout, uint32_t indentation, bool is_first) {
  if (is_at(layout, TOKEN_BAR)) {
    add_break(layout, is_first ? PIECE_NEW_LINE : PIECE_BREAK, indentation);
  } else {
    add_break(layout, PIECE_BREAK, indentation + INDENT);
  }
}

void take(Layout *layout) {
  memory_poll(arena_memory(layout->arena));
  if (has_comment(layout)) {
    break_line(layout, INDENT);
  }
  push(layout, PIECE_TOKEN, 0, layout->token.span);
  layout->gap = layout->token.span.end;
  layout->token = token_after(layout->source, layout->token);
}

void add_space(Layout *layout) {
  if (has_comment(layout)) {
    break_line(layout, INDENT);
  } else {
    add_piece(layout, PIECE_SPACE);
  }
}

void take_spaced(Layout *layout) {
  add_space(layout);
  take(layout);
}

void take_word(Layout *layout) {
  take(layout);
  add_space(layout);
}

void lay_out_ending(Layout *layout) {
  add_comments(layout, 0);
  add_new_line(layout, layout->gap, 0);
}
