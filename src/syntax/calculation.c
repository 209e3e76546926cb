#include "syntax/calculation.h"

#include <string.h>

// The first bound keeps all scans of nested parentheses together linear.
enum { DEEPEST_SCAN = 64, LONGEST_NAME = 60 };

bool opens_calculation(const Source *source, Token token) {
  uint32_t depth = 0;
  for (; token.kind == TOKEN_LEFT_PARENTHESIS && depth < DEEPEST_SCAN; depth++) {
    token = token_after(source, token);
  }
  if (depth == 0) {
    return false;
  }
  if (token.kind == TOKEN_MINUS) {
    token = token_after(source, token);
    if (token.kind != TOKEN_INTEGER) {
      return true;
    }
  }
  if (token.kind == TOKEN_LET || token.kind == TOKEN_CASE || token.kind == TOKEN_LEFT_BRACE) {
    return true;
  }
  const bool is_variable = token_is_name(token.kind);
  if (!is_variable && token.kind != TOKEN_CONSTRUCTOR && token.kind != TOKEN_INTEGER &&
      token.kind != TOKEN_STRING) {
    return false;
  }
  const TokenKind next = token_after(source, token).kind;
  return next != TOKEN_RIGHT_PARENTHESIS && next != TOKEN_COMMA && next != TOKEN_COLON &&
         next != (is_variable ? TOKEN_LEFT_BRACKET : TOKEN_LEFT_PARENTHESIS);
}

// Two calculations in one template with the same text have the same value, so they may share a
// name.
Binder *calculation_binder(Program *program, const Source *source, Span span) {
  const char *text = source_text_at(source, span.start);
  const uint32_t length = span_length(span);
  const uint32_t id = program->binder_count++;
  const bool is_short = length <= LONGEST_NAME && !memchr(text, '\n', length);
  Binder *binder = NEW(program->arena, Binder);
  *binder = (Binder){
      .name = is_short ? name_intern(program->names, text, length)
                       : name_of(program->names, arena_printf(program->arena, "(…%u)", id)),
      .span = span,
      .id = id,
      .mode = BIND_LINKS,
      .links = {&program->names->root, 1},
  };
  return binder;
}
