#include "syntax/lexer.h"

#include <string.h>

// A symbol comes before any that is a prefix of it.
static const char *const spellings[TOKEN_KIND_COUNT] = {
    [TOKEN_TYPE] = "type",
    [TOKEN_RULE] = "rule",
    [TOKEN_IMPORT] = "import",
    [TOKEN_IF] = "if",
    [TOKEN_THEN] = "then",
    [TOKEN_ELSE] = "else",
    [TOKEN_AND] = "and",
    [TOKEN_MOD] = "mod",
    [TOKEN_LET] = "let",
    [TOKEN_REC] = "rec",
    [TOKEN_IN] = "in",
    [TOKEN_CASE] = "case",
    [TOKEN_OF] = "of",
    [TOKEN_OTHERWISE] = "otherwise",
    [TOKEN_NU] = "nu",
    [TOKEN_LEFT_PARENTHESIS] = "(",
    [TOKEN_RIGHT_PARENTHESIS] = ")",
    [TOKEN_LEFT_BRACKET] = "[",
    [TOKEN_RIGHT_BRACKET] = "]",
    [TOKEN_LEFT_BRACE] = "{",
    [TOKEN_RIGHT_BRACE] = "}",
    [TOKEN_COMMA] = ",",
    [TOKEN_DOT] = ".",
    [TOKEN_CONS] = "::",
    [TOKEN_COLON] = ":",
    [TOKEN_SEMICOLON] = ";",
    [TOKEN_LAMBDA] = "\\",
    [TOKEN_FUSION] = "><",
    [TOKEN_ARROW] = "->",
    [TOKEN_BOTH] = "&&",
    [TOKEN_EITHER] = "||",
    [TOKEN_NOT_EQUAL] = "!=",
    [TOKEN_LESS_EQUAL] = "<=",
    [TOKEN_GREATER_EQUAL] = ">=",
    [TOKEN_BAR] = "|",
    [TOKEN_EQUAL] = "=",
    [TOKEN_LESS] = "<",
    [TOKEN_GREATER] = ">",
    [TOKEN_JOIN] = "++",
    [TOKEN_PLUS] = "+",
    [TOKEN_MINUS] = "-",
    [TOKEN_TIMES] = "*",
    [TOKEN_DIVIDE] = "/",
};

// What a scanner found at the start of a text. Every text ends in a zero byte, which stops them.
typedef struct {
  TokenKind kind;
  size_t length;
} Lexeme;

enum { LONGEST_CHARACTER = 4 };

const char *token_spelling(TokenKind kind) {
  return spellings[kind];
}

bool token_spells(const Source *source, Token token, const char *word) {
  return token.kind == TOKEN_NAME && span_length(token.span) == strlen(word) &&
         memcmp(source_text_at(source, token.span.start), word, strlen(word)) == 0;
}

static bool is_lower(char character) {
  return character >= 'a' && character <= 'z';
}

static bool is_upper(char character) {
  return character >= 'A' && character <= 'Z';
}

static bool is_digit(char character) {
  return character >= '0' && character <= '9';
}

bool is_name_character(char character) {
  return is_lower(character) || is_upper(character) || is_digit(character) || character == '_' ||
         character == '\'';
}

// The value of a hexadecimal digit, or -1.
static int hex_value(char character) {
  const char lower = (char)(character | 0x20);
  if (is_digit(character)) {
    return character - '0';
  }
  return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

// Like utf8_decode, for a text that ends in a zero byte.
static size_t next_character(const char *text, uint32_t *code_point) {
  size_t length = 1;
  while (length < LONGEST_CHARACTER && text[length - 1] && text[length]) {
    length++;
  }
  return utf8_decode(text, length, code_point);
}

static bool is_wide_blank(uint32_t code_point) {
  return code_point == 0x85 || code_point == 0xa0 || code_point == 0x1680 ||
         (code_point >= 0x2000 && code_point <= 0x200f) || code_point == 0x2028 ||
         code_point == 0x2029 || code_point == 0x202f || code_point == 0x205f ||
         code_point == 0x2060 || code_point == 0x3000 || code_point == 0xfeff;
}

static size_t blank_length(const char *text) {
  if ((unsigned char)*text < 0x80) {
    return *text == ' ' || (*text >= '\t' && *text <= '\r');
  }
  uint32_t code_point = 0;
  const size_t length = next_character(text, &code_point);
  if (length > 0) {
    return is_wide_blank(code_point) ? length : 0;
  }
  // The full-width space of Shift JIS and of the EUC encodings, and Latin-1's non-breaking one.
  if (strncmp(text, "\x81\x40", 2) == 0 || strncmp(text, "\xa1\xa1", 2) == 0) {
    return 2;
  }
  return *text == '\xa0';
}

// `#!` may begin the first line.
static bool comment_starts_at(const Source *source, uint32_t offset) {
  const char *text = source_text_at(source, offset);
  return *text == '%' || (offset == source->base && text[0] == '#' && text[1] == '!');
}

static TokenKind word_kind(const char *text, size_t length) {
  for (TokenKind kind = TOKEN_TYPE; kind <= TOKEN_NU; kind++) {
    const char *word = spellings[kind];
    if (*word == *text && strncmp(word, text, length) == 0 && word[length] == '\0') {
      return kind;
    }
  }
  return TOKEN_NAME;
}

static Lexeme scan_name(const char *text) {
  size_t length = 0;
  while (is_name_character(text[length])) {
    length++;
  }
  if (is_upper(text[0]) && text[length] == '.' && is_lower(text[length + 1])) {
    return (Lexeme){TOKEN_NAME, length + 1 + scan_name(text + length + 1).length};
  }
  if (is_upper(text[0])) {
    return (Lexeme){TOKEN_CONSTRUCTOR, length};
  }
  if (is_lower(text[0])) {
    return (Lexeme){word_kind(text, length), length};
  }
  if (text[0] == '_' && length == 1) {
    return (Lexeme){TOKEN_NAME, length}; // the wildcard
  }
  if (text[0] == '_') {
    return (Lexeme){is_upper(text[1]) ? TOKEN_LINK : TOKEN_INVALID, length};
  }
  if (text[0] == '\'') {
    return (Lexeme){is_lower(text[1]) ? TOKEN_TYPE_PARAMETER : TOKEN_INVALID, length};
  }
  return (Lexeme){TOKEN_INVALID, length};
}

static size_t skip_digits(const char *text, size_t at) {
  while (is_digit(text[at])) {
    at++;
  }
  return at;
}

// float = digits [ "." digits ] [ ( "e" | "E" ) [ "+" | "-" ] digits ], with one part or both
static Lexeme scan_number(const char *text) {
  const size_t whole = skip_digits(text, 0);
  size_t length =
      text[whole] == '.' && is_digit(text[whole + 1]) ? skip_digits(text, whole + 1) : whole;
  if (text[length] == 'e' || text[length] == 'E') {
    const size_t digits = length + 1 + (text[length + 1] == '+' || text[length + 1] == '-');
    length = is_digit(text[digits]) ? skip_digits(text, digits) : length;
  }
  if (is_name_character(text[length])) {
    return (Lexeme){TOKEN_INVALID, length + scan_name(text + length).length};
  }
  return (Lexeme){length > whole ? TOKEN_FLOAT : TOKEN_INTEGER, length};
}

uint32_t escape_length(const char *text) {
  if (text[1] == 'x') {
    return hex_value(text[2]) >= 0 && hex_value(text[3]) >= 0 ? 4 : 0;
  }
  return text[1] && strchr("\"\\ntr", text[1]) ? 2 : 0;
}

static Lexeme scan_string(const char *text) {
  TokenKind kind = TOKEN_STRING;
  size_t length = 1;
  while (text[length] != '"') {
    if (text[length] == '\n' || text[length] == '\0') {
      return (Lexeme){TOKEN_INVALID, length};
    }
    const size_t step =
        text[length] == '\\' ? escape_length(text + length) : next_character(text + length, NULL);
    kind = step ? kind : TOKEN_INVALID;
    length += step ? step : 1;
  }
  return (Lexeme){kind, length + 1};
}

static Lexeme scan_symbol(const char *text) {
  for (TokenKind kind = TOKEN_LEFT_PARENTHESIS; kind < TOKEN_KIND_COUNT; kind++) {
    const char *symbol = spellings[kind];
    if (symbol[0] == text[0] && (symbol[1] == '\0' || symbol[1] == text[1])) {
      return (Lexeme){kind, symbol[1] ? 2 : 1};
    }
  }
  return (Lexeme){TOKEN_INVALID, 1};
}

static Lexeme scan_wide_symbol(const char *text) {
  uint32_t code_point = 0;
  const size_t length = next_character(text, &code_point);
  switch (length ? code_point : 0) {
  case 0x3bd:
    return (Lexeme){TOKEN_NU, length};
  case 0x3bb:
    return (Lexeme){TOKEN_LAMBDA, length};
  case 0x22c8:
    return (Lexeme){TOKEN_FUSION, length};
  case 0x2192:
    return (Lexeme){TOKEN_ARROW, length};
  default:
    return (Lexeme){TOKEN_INVALID, length ? length : 1};
  }
}

static Lexeme scan(const char *text) {
  if (is_name_character(*text)) {
    return is_digit(*text) ? scan_number(text) : scan_name(text);
  }
  if (*text == '"') {
    return scan_string(text);
  }
  return (unsigned char)*text < 0x80 ? scan_symbol(text) : scan_wide_symbol(text);
}

Token token_at(const Source *source, uint32_t offset) {
  const uint32_t end = source->base + source->length;
  bool starts_line = offset == source->base;
  while (offset < end) {
    const char *text = source_text_at(source, offset);
    const size_t blank = blank_length(text);
    if (blank > 0) {
      starts_line |= *text == '\n';
      offset += (uint32_t)blank;
    } else if (comment_starts_at(source, offset)) {
      const char *line_end = memchr(text, '\n', end - offset);
      offset = line_end ? offset + (uint32_t)(line_end - text) : end;
    } else {
      const Lexeme lexeme = scan(text);
      return (Token){lexeme.kind, {offset, offset + (uint32_t)lexeme.length}, starts_line};
    }
  }
  return (Token){TOKEN_END, {end, end}, true};
}

Span comment_in(const Source *source, Span gap) {
  while (gap.start < gap.end && !comment_starts_at(source, gap.start)) {
    gap.start++;
  }
  Span comment = {gap.start, gap.start};
  for (uint32_t at = gap.start; at < gap.end && *source_text_at(source, at) != '\n'; at++) {
    const char byte = *source_text_at(source, at);
    comment.end = byte == ' ' || byte == '\t' ? comment.end : at + 1;
  }
  return comment;
}

Token closing_angle(Token token) {
  if (token.kind == TOKEN_GREATER_EQUAL) {
    token.kind = TOKEN_GREATER;
    token.span.end--;
  }
  return token;
}

static char escaped_byte(const char *escape) {
  switch (escape[1]) {
  case 'x':
    return (char)(hex_value(escape[2]) * 16 + hex_value(escape[3]));
  case 'n':
    return '\n';
  case 't':
    return '\t';
  case 'r':
    return '\r';
  default:
    return escape[1];
  }
}

void string_contents(const Source *source, Token token, Text *contents) {
  const char *end = source_text_at(source, token.span.end - 1);
  for (const char *at = source_text_at(source, token.span.start + 1); at < end;) {
    if (*at == '\\') {
      text_add_char(contents, escaped_byte(at));
      at += escape_length(at);
    } else {
      text_add_char(contents, *at++);
    }
  }
}
