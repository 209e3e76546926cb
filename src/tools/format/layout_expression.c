#include "tools/format/layout_expression.h"

#include "syntax/parse_operator.h"
#include "syntax/parse_pattern.h"
#include "syntax/parser.h"
#include "tools/format/layout_graph.h"

static void lay_out_enclosed(Layout *layout, bool in_angle_function) {
  const bool outer = layout->in_angle_function;
  layout->in_angle_function = in_angle_function;
  lay_out_expression(layout);
  layout->in_angle_function = outer;
}

static bool at_parameter(const Layout *layout) {
  return token_is_name(layout->token.kind) || is_at(layout, TOKEN_LEFT_PARENTHESIS);
}

static void lay_out_parameter(Layout *layout) {
  if (opens_pattern(&layout->brackets, layout->token)) {
    lay_out_parenthesised(layout);
    return;
  }
  if (token_is_name(layout->token.kind)) {
    take(layout);
    if (!is_at(layout, TOKEN_LEFT_BRACKET)) {
      return;
    }
  }
  lay_out_brackets(layout);
}

// (\x y.
//   body)
void lay_out_function(Layout *layout) {
  const bool in_angles = is_at(layout, TOKEN_LESS);
  add_piece(layout, PIECE_HANG);
  take(layout);
  take(layout);
  for (bool is_first = true; at_parameter(layout); is_first = false) {
    if (!is_first) {
      add_break(layout, PIECE_FILL, 2 * INDENT);
    }
    lay_out_parameter(layout);
    lay_out_annotation(layout);
  }
  take(layout);
  add_break(layout, PIECE_BREAK, INDENT);
  lay_out_enclosed(layout, in_angles);
  take(layout);
  add_piece(layout, PIECE_CLOSE);
}

// Opens a group that has no effect until `align_group` finds that it holds several items.
static uint32_t open_plain_group(Layout *layout) {
  add_piece(layout, PIECE_INHERIT);
  return layout->pieces.count - 1;
}

static void align_group(Layout *layout, uint32_t group) {
  layout->pieces.items[group].kind = PIECE_ALIGN;
}

static bool at_closing(const Layout *layout) {
  return is_at(layout, TOKEN_RIGHT_PARENTHESIS) || is_at(layout, TOKEN_RIGHT_BRACKET);
}

// (item, item,
//  item)
// [
//   item,
//   item]
void lay_out_parenthesised(Layout *layout) {
  const bool is_list = is_at(layout, TOKEN_LEFT_BRACKET);
  take(layout);
  if (is_list && layout->token.starts_line && !at_closing(layout)) {
    add_break(layout, PIECE_NEW_LINE, INDENT);
  }
  const uint32_t group = open_plain_group(layout);
  while (!at_closing(layout)) {
    lay_out_enclosed(layout, false);
    lay_out_annotation(layout);
    if (is_at(layout, TOKEN_COMMA)) {
      align_group(layout, group);
      take(layout);
      add_break(layout, PIECE_FILL, 0);
    }
  }
  take(layout);
  add_piece(layout, PIECE_CLOSE);
}

static void lay_out_operand(Layout *layout) {
  if (at_function(layout)) {
    lay_out_function(layout);
  } else if (is_at(layout, TOKEN_LEFT_BRACE)) {
    lay_out_brackets(layout);
  } else if (is_at(layout, TOKEN_LEFT_PARENTHESIS) || is_at(layout, TOKEN_LEFT_BRACKET)) {
    lay_out_parenthesised(layout);
  } else if (is_at(layout, TOKEN_LET) || is_at(layout, TOKEN_IF) || is_at(layout, TOKEN_CASE)) {
    lay_out_expression(layout);
  } else {
    take(layout);
  }
  while (is_at(layout, TOKEN_DOT)) {
    take(layout);
    take(layout);
  }
}

// function argument
//   argument
static void lay_out_application(Layout *layout) {
  add_piece(layout, PIECE_HANG);
  while (is_at(layout, TOKEN_MINUS)) {
    take(layout);
  }
  lay_out_operand(layout);
  while (begins_operand(layout->token.kind)) {
    add_break(layout, PIECE_FILL, INDENT);
    lay_out_operand(layout);
  }
  add_piece(layout, PIECE_CLOSE);
}

// left + right
//   + right
static void lay_out_operators(Layout *layout, int level) {
  if (level > TIGHTEST_LEVEL) {
    lay_out_application(layout);
    return;
  }
  add_piece(layout, PIECE_HANG);
  lay_out_operators(layout, level + 1);
  while (operator_level(layout->token.kind) == level &&
         !(layout->in_angle_function && is_at(layout, TOKEN_GREATER))) {
    add_break(layout, PIECE_FILL, INDENT);
    take_word(layout);
    lay_out_operators(layout, level + 1);
  }
  add_piece(layout, PIECE_CLOSE);
}

// name
//     parameter
//     : type
static void lay_out_header(Layout *layout) {
  add_piece(layout, PIECE_HANG);
  if (is_at(layout, TOKEN_STRING)) {
    take(layout); // the name of a test
  } else if (begins_let_pattern(&layout->brackets, layout->token)) {
    lay_out_operators(layout, CONS_LEVEL);
  } else {
    lay_out_parameter(layout);
  }
  while (at_parameter(layout)) {
    add_break(layout, PIECE_BREAK, 2 * INDENT);
    lay_out_parameter(layout);
  }
  if (is_at(layout, TOKEN_COLON)) {
    add_break(layout, PIECE_BREAK, 2 * INDENT);
    take_word(layout);
    lay_out_type(layout);
  }
  add_piece(layout, PIECE_CLOSE);
}

// let header =
//   value
// in
// Returns whether it ended with `in`.
static bool lay_out_binding(Layout *layout) {
  add_piece(layout, PIECE_HANG);
  take_word(layout);
  if (is_at(layout, TOKEN_REC)) {
    take_word(layout);
  }
  lay_out_header(layout);
  take_spaced(layout);
  add_break(layout, PIECE_BREAK, INDENT);
  lay_out_enclosed(layout, false);
  const bool has_in = is_at(layout, TOKEN_IN);
  if (has_in) {
    add_dependent_break(layout, 0);
    take(layout);
  }
  add_piece(layout, PIECE_CLOSE);
  return has_in;
}

void lay_out_definition(Layout *layout) {
  while (!lay_out_binding(layout) && is_at(layout, TOKEN_AND)) {
    add_break(layout, PIECE_NEW_LINE, 0);
  }
}

// `if … then` or `case … of`
static void lay_out_subject(Layout *layout) {
  take_word(layout);
  lay_out_enclosed(layout, false);
  take_spaced(layout);
}

// The rules for `if` and `case` stop before their last expression, which may continue a chain of
// any length, and leave a group open for it. A `case` returns whether it has one.

// if condition then
//   value
// else if condition then value
// else
//   value
static void lay_out_if(Layout *layout) {
  add_piece(layout, PIECE_HANG);
  for (;;) {
    lay_out_subject(layout);
    add_break(layout, PIECE_BREAK, INDENT);
    lay_out_enclosed(layout, false);
    add_piece(layout, PIECE_CLOSE);
    add_break(layout, PIECE_BREAK, 0);
    add_piece(layout, PIECE_HANG);
    take(layout);
    if (!is_at(layout, TOKEN_IF) || layout->token.starts_line) {
      add_break(layout, PIECE_BREAK, INDENT);
      return;
    }
    add_space(layout);
  }
}

// Leaves the arm's group open, and returns the indentation of its body.
static uint32_t begin_arm(Layout *layout, bool is_first) {
  const bool has_bar = is_at(layout, TOKEN_BAR);
  add_alternative_break(layout, 0, is_first);
  add_piece(layout, PIECE_HANG);
  if (has_bar) {
    take_word(layout);
  }
  return has_bar ? 2 * INDENT : INDENT;
}

// case subject of
// | pattern -> value
// | pattern ->
//     value
// | otherwise -> case subject of
// | pattern -> value
static bool lay_out_case(Layout *layout) {
  lay_out_subject(layout);
  for (bool is_first = true; is_first || is_at(layout, TOKEN_BAR);) {
    const uint32_t indentation = begin_arm(layout, is_first);
    const bool is_otherwise = token_after(layout->source, layout->token).kind == TOKEN_ARROW &&
                              (is_at(layout, TOKEN_OTHERWISE) || token_is_name(layout->token.kind));
    if (is_otherwise) {
      take(layout);
    } else {
      lay_out_operators(layout,
                        1); // a pattern looks like an expression, and its guard like more of it
    }
    take_spaced(layout);
    is_first = is_otherwise && is_at(layout, TOKEN_CASE) && !layout->token.starts_line;
    if (is_first) {
      add_space(layout);
      lay_out_subject(layout);
    } else {
      add_break(layout, PIECE_BREAK, indentation);
      if (is_otherwise) {
        return true;
      }
      lay_out_expression(layout);
    }
    add_piece(layout, PIECE_CLOSE);
  }
  return false;
}

// Lays out one step of a chain, and returns whether another follows. It may leave groups open.
static bool lay_out_step(Layout *layout, uint32_t *open_groups) {
  const TokenKind kind = layout->token.kind;
  if (kind != TOKEN_LET && kind != TOKEN_IF && kind != TOKEN_CASE) {
    lay_out_operators(layout, 1);
    return false;
  }
  add_piece(layout, PIECE_ALIGN);
  ++*open_groups;
  if (kind == TOKEN_LET) {
    lay_out_definition(layout);
    add_break(layout, PIECE_BREAK, 0);
    return true;
  }
  if (kind == TOKEN_IF) {
    lay_out_if(layout);
  } else if (!lay_out_case(layout)) {
    return false;
  }
  ++*open_groups;
  return true;
}

static void close_groups(Layout *layout, uint32_t *open_groups, uint32_t kept) {
  for (; *open_groups > kept; --*open_groups) {
    add_piece(layout, PIECE_CLOSE);
  }
}

// expression;
// expression
// A `;` continues the latest body that is not that of an `else`, and each such body is a group.
void lay_out_expression(Layout *layout) {
  memory_check_stack(arena_memory(layout->arena));
  uint32_t open_groups = 0;
  uint32_t body = 0;
  uint32_t body_depth = 0;
  for (bool begins_body = true;;) {
    if (begins_body) {
      body = open_plain_group(layout);
      body_depth = ++open_groups;
    }
    begins_body = !is_at(layout, TOKEN_IF);
    if (lay_out_step(layout, &open_groups)) {
      continue;
    }
    if (!joins_sequence(&layout->brackets, layout->token)) {
      break;
    }
    close_groups(layout, &open_groups, body_depth);
    align_group(layout, body);
    take(layout);
    add_break(layout, PIECE_BREAK, 0);
    begins_body = false;
  }
  close_groups(layout, &open_groups, 0);
}
