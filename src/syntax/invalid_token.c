// Why a piece of text is no token, and what was probably meant.
#include "syntax/lexer.h"

enum { LONGEST_QUOTE = 40, FULL_WIDTH_SHIFT = 0xfee0 };

static void report_encoding(Diagnostics *diagnostics, Span span, char byte) {
  Diagnostic *error = report_error(diagnostics, CODE_SYNTAX, span, "the byte 0x%02X is not UTF-8",
                                   (unsigned char)byte);
  diagnostic_hint(diagnostics, error,
                  "save the file as UTF-8; only comments may be in another encoding");
}

static void report_string(Diagnostics *diagnostics, const char *text, Span span) {
  const uint32_t length = span_length(span);
  for (uint32_t at = 1; at < length;) {
    const Span here = {span.start + at, span.start + at + 1};
    const size_t step =
        text[at] == '\\' ? escape_length(text + at) : utf8_decode(text + at, length - at, NULL);
    if (step == 0 && text[at] == '\\') {
      Diagnostic *error = report_error(diagnostics, CODE_SYNTAX, here,
                                       "this backslash does not begin an escape sequence");
      diagnostic_hint(diagnostics, error, "a string takes \\\\, \\\", \\n, \\t, \\r and \\xHH");
      return;
    }
    if (step == 0) {
      report_encoding(diagnostics, here, text[at]);
      return;
    }
    at += (uint32_t)step;
  }
  Diagnostic *error = report_error(diagnostics, CODE_SYNTAX, span, "this string is never closed");
  diagnostic_hint(diagnostics, error, "end it with `\"` on this line; write a line break as \\n");
}

static void report_name(Diagnostics *diagnostics, const char *text, Span span) {
  const int length = span_length(span) < LONGEST_QUOTE ? (int)span_length(span) : LONGEST_QUOTE;
  const char *what = *text == '_' ? "a link" : *text == '\'' ? "a type parameter" : "a number";
  Diagnostic *error =
      report_error(diagnostics, CODE_SYNTAX, span, "`%.*s` is not %s", length, text, what);
  if (*text == '_' && text[1] >= 'a' && text[1] <= 'z') {
    diagnostic_hint(diagnostics, error, "a link is `_` and a capital: `_%c%.*s`",
                    text[1] - 'a' + 'A', length - 2, text + 2);
  } else if (*text == '_') {
    diagnostic_hint(diagnostics, error, "a link is `_` and a capital, as in `_X`");
  } else if (*text == '\'') {
    diagnostic_hint(diagnostics, error,
                    "write a type parameter as 'a, and a string in double quotes");
  } else {
    diagnostic_hint(diagnostics, error,
                    "a number is written as 7, 1.5 or 2e-3, and a name begins with a letter");
  }
}

// The ASCII character that a word processor or an input method replaced, or 0.
static char plain_form(uint32_t code_point) {
  if (code_point > FULL_WIDTH_SHIFT + ' ' && code_point <= FULL_WIDTH_SHIFT + '~') {
    return (char)(code_point - FULL_WIDTH_SHIFT);
  }
  if (code_point == 0x2212 || (code_point >= 0x2010 && code_point <= 0x2015)) {
    return '-';
  }
  switch (code_point) {
  case 0x2018:
  case 0x2019:
    return '\'';
  case 0x201c:
  case 0x201d:
    return '"';
  case 0x3001:
    return ',';
  case 0xd7:
    return '*';
  case 0xa5:
    return '\\';
  default:
    return 0;
  }
}

static const char *character_hint(uint32_t code_point) {
  switch (code_point) {
  case '#':
    return "a comment begins with `%`";
  case '&':
    return "write `&&`";
  case '!':
    return "write `!=` to compare; `if a then False else True` negates";
  case 0x2260:
    return "write `!=`";
  case 0x2264:
    return "write `<=`";
  case 0x2265:
    return "write `>=`";
  default:
    return code_point >= 0x80 ? "names take ASCII letters, digits, `_` and `'`" : NULL;
  }
}

static void report_character(Diagnostics *diagnostics, const char *text, Span span) {
  uint32_t code_point = 0;
  const int length = (int)utf8_decode(text, span_length(span), &code_point);
  if (length == 0) {
    report_encoding(diagnostics, span, *text);
    return;
  }
  if (code_point < ' ' || (code_point >= 0x7f && code_point < 0xa0)) {
    Diagnostic *error = report_error(diagnostics, CODE_SYNTAX, span,
                                     "unexpected control character U+%04X", (unsigned)code_point);
    error->hint = code_point == 0 ? "this does not look like a text file" : NULL;
    return;
  }
  Diagnostic *error =
      report_error(diagnostics, CODE_SYNTAX, span, "unexpected character `%.*s` (U+%04X)", length,
                   text, (unsigned)code_point);
  error->hint = character_hint(code_point);
  if (plain_form(code_point)) {
    diagnostic_hint(diagnostics, error, "write the plain `%c`", plain_form(code_point));
  }
}

void report_invalid_token(Diagnostics *diagnostics, const Source *source, Token token) {
  const char *text = source_text_at(source, token.span.start);
  if (*text == '"') {
    report_string(diagnostics, text, token.span);
  } else if (is_name_character(*text)) {
    report_name(diagnostics, text, token.span);
  } else {
    report_character(diagnostics, text, token.span);
  }
}
