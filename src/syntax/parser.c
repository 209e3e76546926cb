// The parser's cursor, and the wording of its errors.
#include "syntax/parser.h"

#include <string.h>

enum { LONGEST_QUOTE = 40 };

Parser parser_start(Reading *reading, const Source *source) {
  return (Parser){
      .reading = reading,
      .program = reading->program,
      .arena = reading->program->arena,
      .source = source,
      .brackets = {reading->scratch, source},
      .token = token_at(source, source->base),
      .previous = {TOKEN_END, {source->base, source->base}, false},
  };
}

TokenKind peek_second(const Parser *parser) {
  return parser->lost ? TOKEN_END : token_after(parser->source, parser->token).kind;
}

bool at_word(const Parser *parser, const char *word) {
  return !parser->lost && token_spells(parser->source, parser->token, word);
}

bool is_adjacent(const Parser *parser) {
  return parser->token.span.start == parser->previous.span.end;
}

Token advance(Parser *parser) {
  memory_poll(arena_memory(parser->arena));
  parser->previous = parser->token;
  parser->token = token_after(parser->source, parser->token);
  return parser->previous;
}

bool accept_token(Parser *parser, TokenKind kind) {
  if (peek(parser) != kind) {
    return false;
  }
  advance(parser);
  return true;
}

Name token_name(const Parser *parser, Token token) {
  return name_intern(parser->program->names, source_text_at(parser->source, token.span.start),
                     span_length(token.span));
}

Name take_new_name(Parser *parser) {
  const Name name = token_name(parser, advance(parser));
  if (strchr(name->text, '.')) {
    syntax_error(parser, parser->previous.span, "a name that is being declared has no qualifier",
                 "leave out the part up to the `.`");
  }
  return name;
}

Span span_from(const Parser *parser, Span first) {
  const uint32_t end = parser->previous.span.end;
  return (Span){first.start, end > first.start ? end : first.start};
}

// Loses the parser, and returns whether that is news to report.
static bool get_lost(Parser *parser) {
  const bool is_news = !parser->lost && has_room_for_errors(parser->reading);
  parser->lost = true;
  return is_news;
}

void syntax_error(Parser *parser, Span span, const char *message, const char *hint) {
  if (get_lost(parser)) {
    report_error(parser->reading->diagnostics, CODE_SYNTAX, span, "%s", message)->hint = hint;
  }
}

// Habits from other languages, by the text at the token that stopped the parser or the one before.
static const char *foreign_habit(const Parser *parser) {
  static const struct {
    const char *text, *hint;
  } habits[] = {
      {"//", "a comment begins with `%`"},
      {"/*", "a comment begins with `%`"},
      {"(*", "a comment begins with `%`"},
      {"==", "equality is written `=`"},
      {"<>", "inequality is written `!=`, and a fusion `><`"},
      {"=>", "an arrow is written `->`"},
      {":=", "a definition is written with `=`"},
      {";;", "a declaration ends with a single `;`"},
  };
  const char *here = source_text_at(parser->source, parser->token.span.start);
  const char *before = source_text_at(parser->source, parser->previous.span.start);
  for (size_t i = 0; i < sizeof habits / sizeof *habits; i++) {
    if (strncmp(here, habits[i].text, 2) == 0 || strncmp(before, habits[i].text, 2) == 0) {
      return habits[i].hint;
    }
  }
  if (parser->previous.kind == TOKEN_CONSTRUCTOR && *here == '.') {
    return "only variables and types are qualified; a constructor stands alone";
  }
  const bool is_fraction = parser->previous.kind == TOKEN_INTEGER && *here == '.';
  return is_fraction ? "a float has digits on both sides of its point, as in 1.0" : NULL;
}

// Something left out at the end of a line is missed there, not on the next line.
static Span place_of_omission(const Parser *parser) {
  const bool at_line_end = parser->token.starts_line && parser->previous.kind != TOKEN_END;
  const uint32_t end = parser->previous.span.end;
  return at_line_end ? (Span){end, end} : parser->token.span;
}

// Returns the error, or NULL if there is nothing to add to it.
static Diagnostic *report_unexpected(Parser *parser, Span span, const char *what) {
  Diagnostics *diagnostics = parser->reading->diagnostics;
  const Token found = parser->token;
  if (!get_lost(parser)) {
    return NULL;
  }
  if (found.kind == TOKEN_INVALID) {
    report_invalid_token(diagnostics, parser->source, found);
    return NULL;
  }
  if (found.kind == TOKEN_END) {
    return report_error(diagnostics, CODE_SYNTAX, place_of_omission(parser),
                        "expected %s, but the text ends", what);
  }
  const char *habit = foreign_habit(parser);
  const int length =
      span_length(found.span) < LONGEST_QUOTE ? (int)span_length(found.span) : LONGEST_QUOTE;
  Diagnostic *error =
      found.kind == TOKEN_STRING
          ? report_error(diagnostics, CODE_SYNTAX, span, "expected %s, found a string", what)
          : report_error(diagnostics, CODE_SYNTAX, habit ? found.span : span,
                         "expected %s, found `%.*s`", what, length,
                         source_text_at(parser->source, found.span.start));
  error->hint = habit;
  return habit ? NULL : error;
}

void expected(Parser *parser, const char *what, const char *hint) {
  Diagnostic *error = report_unexpected(parser, parser->token.span, what);
  if (error) {
    error->hint = hint;
  }
}

bool expect(Parser *parser, TokenKind kind, const char *place) {
  if (accept_token(parser, kind)) {
    return true;
  }
  if (!parser->lost) {
    const char *what =
        arena_printf(parser->reading->scratch, "`%s` %s", token_spelling(kind), place);
    report_unexpected(parser, place_of_omission(parser), what);
  }
  return false;
}

static bool begins_list_item(TokenKind kind) {
  return kind >= TOKEN_CONSTRUCTOR && kind <= TOKEN_NAME;
}

bool expect_closing(Parser *parser, TokenKind closing, Span opened) {
  if (accept_token(parser, closing)) {
    return true;
  }
  if (parser->lost) {
    return false;
  }
  Diagnostics *diagnostics = parser->reading->diagnostics;
  const bool lacks_comma = begins_list_item(parser->token.kind);
  const char *what = arena_printf(parser->reading->scratch, "%s`%s`", lacks_comma ? "`,` or " : "",
                                  token_spelling(closing));
  Diagnostic *error = report_unexpected(parser, place_of_omission(parser), what);
  if (error && !lacks_comma) {
    const Position position = source_locate(parser->program->sources, opened.start);
    diagnostic_hint(diagnostics, error, "the `%c` at line %u, column %u is still open",
                    *source_text_at(parser->source, opened.start), (unsigned)position.line,
                    (unsigned)position.column);
  }
  return false;
}

uint32_t nest(Parser *parser) {
  memory_check_stack(arena_memory(parser->arena));
  if (parser->depth >= NESTING_LIMIT && get_lost(parser)) {
    Diagnostic *error =
        report_error(parser->reading->diagnostics, CODE_LIMIT, parser->token.span,
                     "expressions and types may be nested at most %d deep", NESTING_LIMIT);
    error->hint = "name the inner parts with `let`";
    // The rest is not read, so that the refusal is quick.
    parser->token = token_at(parser->source, parser->source->base + parser->source->length);
    parser->reading->names_missing = true;
  }
  return parser->depth++;
}
