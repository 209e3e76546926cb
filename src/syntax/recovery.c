#include "syntax/recovery.h"

// The constructs that were opened in the text being skipped.
typedef struct {
  uint32_t braces, brackets, lets;
} Opened;

static void count_token(Opened *opened, TokenKind kind) {
  opened->braces += kind == TOKEN_LEFT_BRACE;
  opened->braces -= kind == TOKEN_RIGHT_BRACE && opened->braces > 0;
  if (opened->braces > 0) {
    return;
  }
  opened->brackets += kind == TOKEN_LEFT_PARENTHESIS || kind == TOKEN_LEFT_BRACKET;
  opened->brackets -=
      (kind == TOKEN_RIGHT_PARENTHESIS || kind == TOKEN_RIGHT_BRACKET) && opened->brackets > 0;
  opened->lets += kind == TOKEN_LET;
  opened->lets -= kind == TOKEN_IN && opened->lets > 0;
}

static bool is_wanted(Opened opened, TokenKind kind, TokenKind wanted) {
  if (kind != wanted) {
    return false;
  }
  switch (wanted) {
  case TOKEN_SEMICOLON:
    return true;
  case TOKEN_RIGHT_BRACE:
    return opened.braces == 0;
  case TOKEN_IN:
    return opened.lets == 0 && opened.braces == 0;
  default:
    return opened.braces == 0 && opened.brackets == 0;
  }
}

// Whether a token belongs to a construct around the one that `wanted` closes.
static bool is_beyond(Opened opened, TokenKind kind, TokenKind wanted) {
  if (wanted == TOKEN_SEMICOLON || opened.braces > 0) {
    return kind == TOKEN_SEMICOLON;
  }
  switch (kind) {
  case TOKEN_SEMICOLON:
    return true;
  case TOKEN_IN:
    return opened.lets == 0;
  case TOKEN_RIGHT_BRACE:
    return wanted != TOKEN_IN;
  case TOKEN_RIGHT_PARENTHESIS:
    return wanted != TOKEN_IN && wanted != TOKEN_RIGHT_BRACE && opened.brackets == 0;
  case TOKEN_LET:
  case TOKEN_CASE:
  case TOKEN_OF:
  case TOKEN_OTHERWISE:
  case TOKEN_BAR:
    return wanted == TOKEN_RIGHT_BRACE && opened.brackets == 0;
  default:
    return false;
  }
}

bool at_declaration_word(const Parser *parser) {
  const Token second = token_after(parser->source, parser->token);
  const TokenKind third = token_after(parser->source, second).kind;
  switch (parser->token.kind) {
  case TOKEN_TYPE:
    return token_is_name(second.kind) &&
           (third == TOKEN_LEFT_PARENTHESIS || third == TOKEN_LESS || third == TOKEN_EQUAL);
  case TOKEN_IMPORT:
    return second.kind == TOKEN_STRING;
  case TOKEN_RULE: {
    const TokenKind next = token_is_name(second.kind) ? third : second.kind;
    return next == TOKEN_LEFT_BRACE || next == TOKEN_COLON;
  }
  default:
    return false;
  }
}

TokenKind end_of_let(Parser *parser) {
  uint32_t lets = 0;
  Token token = parser->token;
  for (; token.kind != TOKEN_END && !ends_declaration(&parser->brackets, token) &&
         lets <= NESTING_LIMIT;
       token = token_after(parser->source, token)) {
    lets += token.kind == TOKEN_LET;
    if (token.kind == TOKEN_IN && --lets == 0) {
      break;
    }
  }
  return token.kind;
}

bool reaches_semicolon(Parser *parser) {
  Token token = parser->token;
  while (token.kind != TOKEN_END && !ends_declaration(&parser->brackets, token)) {
    token = token_after(parser->source, token);
  }
  return token.kind != TOKEN_END;
}

static bool at_left_margin(const Parser *parser) {
  const uint32_t start = parser->token.span.start;
  return start > parser->source->base && *source_text_at(parser->source, start - 1) == '\n';
}

bool at_result_in_brackets(Parser *parser) {
  const TokenKind second = peek_second(parser);
  return (peek(parser) == TOKEN_LEFT_PARENTHESIS || peek(parser) == TOKEN_LEFT_BRACKET) &&
         at_left_margin(parser) && second != TOKEN_LINK && second != TOKEN_RIGHT_PARENTHESIS &&
         !reaches_semicolon(parser);
}

bool at_new_declaration(Parser *parser) {
  if (!at_left_margin(parser)) {
    return false;
  }
  const Token token = parser->token;
  const bool is_let =
      token.kind == TOKEN_LET ||
      (is_modifier(parser->source, token) && token_after(parser->source, token).kind == TOKEN_LET);
  return is_let ? end_of_let(parser) == TOKEN_SEMICOLON : at_declaration_word(parser);
}

bool skip_up_to(Parser *parser, TokenKind wanted) {
  Opened opened = {0};
  while (parser->lost && parser->token.kind != TOKEN_END) {
    const Token token = parser->token;
    if (!has_room_for_errors(parser->reading)) {
      parser->reading->names_missing = true;
      return false;
    }
    if (token.kind == TOKEN_SEMICOLON && !ends_declaration(&parser->brackets, token)) {
      advance(parser);
      continue;
    }
    if (is_wanted(opened, token.kind, wanted)) {
      parser->lost = false;
      return true;
    }
    if (is_beyond(opened, token.kind, wanted)) {
      return false;
    }
    if (at_new_declaration(parser)) {
      parser->lost = wanted != TOKEN_SEMICOLON;
      return !parser->lost;
    }
    if (token_is_name(token.kind)) {
      excuse_name(parser->reading, token_name(parser, token));
    }
    parser->reading->names_missing |= token.kind == TOKEN_IMPORT;
    count_token(&opened, token.kind);
    advance(parser);
  }
  return false;
}

bool skip_to(Parser *parser, TokenKind wanted) {
  return skip_up_to(parser, wanted) && accept_token(parser, wanted);
}

static uint32_t indentation_at(const Source *source, uint32_t offset) {
  uint32_t line = offset;
  while (line > source->base && *source_text_at(source, line - 1) != '\n') {
    line--;
  }
  return token_at(source, line).span.start - line;
}

static bool begins_expression(TokenKind kind) {
  return kind == TOKEN_LET || kind == TOKEN_CASE || kind == TOKEN_IF || kind == TOKEN_LEFT_BRACE ||
         kind == TOKEN_LEFT_PARENTHESIS || kind == TOKEN_LEFT_BRACKET || kind == TOKEN_TYPE ||
         kind == TOKEN_RULE || kind == TOKEN_IMPORT ||
         (kind >= TOKEN_CONSTRUCTOR && kind <= TOKEN_NAME);
}

static bool ends_expression(TokenKind kind) {
  return kind == TOKEN_RIGHT_BRACE || kind == TOKEN_RIGHT_PARENTHESIS ||
         kind == TOKEN_RIGHT_BRACKET || (kind >= TOKEN_CONSTRUCTOR && kind <= TOKEN_NAME);
}

// Without its `;` or `in`, a definition swallows what follows as arguments. The first of those
// that is indented no further than the `let` shows where it was meant to end.
static Span intended_end(Parser *parser, Span definition) {
  const Source *source = parser->source;
  const uint32_t indentation = indentation_at(source, definition.start);
  Token before = token_at(source, definition.start);
  for (Token token = token_after(source, before); token.span.start < definition.end;
       before = token, token = token_after(source, token)) {
    if (token.starts_line && ends_expression(before.kind) && begins_expression(token.kind) &&
        indentation_at(source, token.span.start) <= indentation) {
      return (Span){before.span.end, before.span.end};
    }
  }
  const bool next_begins =
      parser->token.starts_line && (parser->token.kind == TOKEN_END || at_new_declaration(parser));
  return next_begins ? (Span){definition.end, definition.end} : (Span){0};
}

void report_unended_definition(Parser *parser, const Definition *definition, const char *what) {
  for (uint32_t i = 0; i < definition->bindings.count; i++) {
    excuse_name(parser->reading, definition->bindings.items[i].binder->name);
  }
  if (parser->lost) {
    return;
  }
  const Span end = intended_end(parser, definition->span);
  const char *missing = arena_printf(parser->reading->scratch, "%s after the definition of `%s`",
                                     what, vec_last(&definition->bindings).binder->name->text);
  if (end.start != 0 && parser->token.kind != TOKEN_INVALID) {
    syntax_error(parser, end, arena_printf(parser->reading->scratch, "expected %s", missing), NULL);
  } else if (parser->token.kind == TOKEN_AND) {
    expected(parser, missing, "`and` joins the functions of a `let rec`");
  } else {
    expected(parser, missing, parser->token.kind == TOKEN_BAR ? STRAY_ARM_HINT : NULL);
  }
}
