// Tokens. The lexer keeps no state and allocates nothing, so looking ahead is just another call.
#ifndef LGT_SYNTAX_LEXER_H
#define LGT_SYNTAX_LEXER_H

#include "base/diagnostic.h"

typedef enum {
  TOKEN_END,
  TOKEN_INVALID,
  TOKEN_CONSTRUCTOR,
  TOKEN_LINK,
  TOKEN_INTEGER, // without a sign, so that `x-1` and `1 -1` subtract
  TOKEN_FLOAT,
  TOKEN_STRING,
  TOKEN_TYPE_PARAMETER,
  TOKEN_NAME, // with its qualifier, as in `Map.find`
  // The core syntax does not reserve these words: binders and graphs take them as names.
  TOKEN_TYPE,
  TOKEN_RULE,
  TOKEN_IMPORT,
  TOKEN_IF,
  TOKEN_THEN,
  TOKEN_ELSE,
  TOKEN_AND,
  TOKEN_MOD,
  // Reserved words.
  TOKEN_LET,
  TOKEN_REC,
  TOKEN_IN,
  TOKEN_CASE,
  TOKEN_OF,
  TOKEN_OTHERWISE,
  TOKEN_NU,
  // Symbols.
  TOKEN_LEFT_PARENTHESIS,
  TOKEN_RIGHT_PARENTHESIS,
  TOKEN_LEFT_BRACKET,
  TOKEN_RIGHT_BRACKET,
  TOKEN_LEFT_BRACE,
  TOKEN_RIGHT_BRACE,
  TOKEN_COMMA,
  TOKEN_DOT,
  TOKEN_CONS,
  TOKEN_COLON,
  TOKEN_SEMICOLON,
  TOKEN_LAMBDA,
  TOKEN_FUSION,
  TOKEN_ARROW,
  TOKEN_BOTH,
  TOKEN_EITHER,
  TOKEN_NOT_EQUAL,
  TOKEN_LESS_EQUAL,
  TOKEN_GREATER_EQUAL,
  TOKEN_BAR,
  TOKEN_EQUAL,
  TOKEN_LESS,
  TOKEN_GREATER,
  TOKEN_JOIN,
  TOKEN_PLUS,
  TOKEN_MINUS,
  TOKEN_TIMES,
  TOKEN_DIVIDE,
  TOKEN_KIND_COUNT,
} TokenKind;

typedef struct {
  TokenKind kind;
  Span span;
  bool starts_line;
} Token;

// The first token at or after an offset, past blanks and comments.
Token token_at(const Source *source, uint32_t offset);

static inline Token token_after(const Source *source, Token token) {
  return token_at(source, token.span.end);
}

static inline const char *source_text_at(const Source *source, uint32_t offset) {
  return source->text + (offset - source->base);
}

static inline uint32_t span_length(Span span) {
  return span.end - span.start;
}

static inline bool token_is_name(TokenKind kind) {
  return kind >= TOKEN_NAME && kind <= TOKEN_MOD;
}

static inline bool token_is_number(TokenKind kind) {
  return kind == TOKEN_INTEGER || kind == TOKEN_FLOAT;
}

static inline bool token_is_word(TokenKind kind) {
  return kind >= TOKEN_TYPE && kind <= TOKEN_NU;
}

// How a word or symbol is written in ASCII.
const char *token_spelling(TokenKind kind);

// Whether the token is a name with this text. Words such as `when` are keywords only by their
// place.
bool token_spells(const Source *source, Token token, const char *word);

static inline bool is_modifier(const Source *source, Token token) {
  return token_spells(source, token, "private") || token_spells(source, token, "export");
}

// The letters, digits, `_` and `'`.
bool is_name_character(char character);

// The first comment in a stretch between two tokens, without the blanks that end it. Empty if there
// is none.
Span comment_in(const Source *source, Span gap);

// In `list<int>= …` the lexer sees `>=`. This cuts such a token back to its `>`.
Token closing_angle(Token token);

// Adds the bytes that a TOKEN_STRING stands for.
void string_contents(const Source *source, Token token, Text *contents);

// The length of the escape sequence that `text` begins with, or 0 if it is not a valid one.
uint32_t escape_length(const char *text);

// Says what is wrong with a TOKEN_INVALID.
void report_invalid_token(Diagnostics *diagnostics, const Source *source, Token token);

#endif
