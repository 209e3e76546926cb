#include "tools/format/layout_graph.h"

#include "tools/format/layout_expression.h"

// Arguments line up under the first one, until that would push a deep term off the page.
enum { DEEPEST_ALIGNMENT = 4 };

static bool opens(TokenKind kind) {
  return kind == TOKEN_LEFT_PARENTHESIS || kind == TOKEN_LEFT_BRACKET || kind == TOKEN_LEFT_BRACE ||
         kind == TOKEN_LESS;
}

static bool closes(TokenKind kind) {
  return kind == TOKEN_RIGHT_PARENTHESIS || kind == TOKEN_RIGHT_BRACKET ||
         kind == TOKEN_RIGHT_BRACE || kind == TOKEN_GREATER || kind == TOKEN_GREATER_EQUAL;
}

bool at_function(const Layout *layout) {
  return (is_at(layout, TOKEN_LEFT_PARENTHESIS) || is_at(layout, TOKEN_LESS)) &&
         token_after(layout->source, layout->token).kind == TOKEN_LAMBDA;
}

static void lay_out_plain_token(Layout *layout) {
  const TokenKind kind = layout->token.kind;
  if (kind == TOKEN_FUSION || kind == TOKEN_COLON || kind == TOKEN_ARROW || kind == TOKEN_TIMES) {
    add_space(layout);
  }
  take(layout);
  if (kind == TOKEN_COMMA || kind == TOKEN_DOT || kind == TOKEN_ARROW || kind == TOKEN_TIMES) {
    add_break(layout, PIECE_FILL, 0);
  } else if (kind == TOKEN_LINK && is_at(layout, TOKEN_LINK)) {
    add_break(layout, PIECE_FILL, INDENT + 1);
  } else if (kind == TOKEN_FUSION || kind == TOKEN_COLON || kind == TOKEN_NU) {
    add_space(layout);
  }
}

static bool reach_calculation(Layout *layout) {
  IndexVec *starts = &layout->calculation_starts;
  if (starts->count == 0 || starts->items[0] != layout->token.span.start) {
    return false;
  }
  starts->items++;
  starts->count--;
  return true;
}

// A loop, because a graph may be nested as deep as it is long.
void lay_out_brackets(Layout *layout) {
  uint32_t depth = 0;
  bool follows_leaf = false; // as the second `Cons` does in `Cons(1, Cons(…`: a list stays level
  do {
    const TokenKind kind = layout->token.kind;
    if (at_function(layout)) {
      lay_out_function(layout);
    } else if (reach_calculation(layout)) {
      lay_out_parenthesised(layout);
    } else if (opens(kind)) {
      take(layout);
      const bool starts_below = layout->token.starts_line && !closes(layout->token.kind);
      if (starts_below) {
        add_break(layout, PIECE_NEW_LINE, INDENT);
      }
      const bool aligns = starts_below || depth < 2 || (depth < DEEPEST_ALIGNMENT && !follows_leaf);
      add_piece(layout, aligns ? PIECE_ALIGN : PIECE_INHERIT);
      depth++;
      follows_leaf = false;
    } else if (closes(kind)) {
      layout->token = closing_angle(layout->token);
      take(layout);
      add_piece(layout, PIECE_CLOSE);
      depth--;
    } else {
      lay_out_plain_token(layout);
      follows_leaf |= is_at(layout, TOKEN_COMMA);
    }
  } while (depth > 0);
}

// In `\x : int(_X) (y : int).` only the first parentheses belong to the type.
static bool at_links(const Layout *layout) {
  const TokenKind second = token_after(layout->source, layout->token).kind;
  return is_at(layout, TOKEN_LEFT_PARENTHESIS) &&
         (second == TOKEN_LINK || second == TOKEN_RIGHT_PARENTHESIS);
}

static void lay_out_type_atom(Layout *layout) {
  if (is_at(layout, TOKEN_LEFT_PARENTHESIS)) {
    lay_out_brackets(layout);
  } else {
    take(layout);
  }
  if (is_at(layout, TOKEN_LESS)) {
    lay_out_brackets(layout);
  }
  if (at_links(layout)) {
    lay_out_brackets(layout);
  }
}

void lay_out_type(Layout *layout) {
  add_piece(layout, PIECE_ALIGN);
  lay_out_type_atom(layout);
  while (is_at(layout, TOKEN_ARROW) || is_at(layout, TOKEN_TIMES)) {
    take_spaced(layout);
    add_break(layout, PIECE_FILL, 0);
    lay_out_type_atom(layout);
  }
  add_piece(layout, PIECE_CLOSE);
}

void lay_out_annotation(Layout *layout) {
  if (is_at(layout, TOKEN_COLON)) {
    add_space(layout);
    take_word(layout);
    lay_out_type(layout);
  }
}
