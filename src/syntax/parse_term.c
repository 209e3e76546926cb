#include "syntax/parse_term.h"

#include "base/real.h"
#include "syntax/parse_function.h"
#include "syntax/parse_type.h"
#include "syntax/short_forms.h"

#include <math.h>
#include <string.h>

// How many parentheses `at_arrow_atom` looks into, which keeps all its scans together linear.
enum { DEEPEST_SCAN = 64 };

// integer = [ "-" ] digits
int64_t parse_integer(Parser *parser) {
  const Span first = parser->token.span;
  const bool negative = accept_token(parser, TOKEN_MINUS);
  if (peek(parser) != TOKEN_INTEGER) {
    expected(parser, "a number after `-`", "a calculation needs parentheses: `{Box((-n), _X)}`");
    return 0;
  }
  const Span digits = advance(parser).span;
  const uint64_t largest = (uint64_t)INTEGER_MAX + negative;
  uint64_t value = 0;
  for (uint32_t at = digits.start; at < digits.end; at++) {
    const uint64_t digit = (uint64_t)(*source_text_at(parser->source, at) - '0');
    if (value > (largest - digit) / 10) {
      syntax_error(parser, span_join(first, digits), "this integer does not fit in 62 bits",
                   "integers run from -2305843009213693952 to 2305843009213693951");
      return 0;
    }
    value = value * 10 + digit;
  }
  return negative ? -(int64_t)value : (int64_t)value;
}

// The floats that have no digits are written with a sign, so that they are no variables.
static bool at_float(const Parser *parser) {
  const TokenKind kind = peek(parser);
  if (kind != TOKEN_MINUS && kind != TOKEN_PLUS) {
    return kind == TOKEN_FLOAT;
  }
  const Token second = token_after(parser->source, parser->token);
  return token_spells(parser->source, second, "inf") ||
         (kind == TOKEN_PLUS ? token_spells(parser->source, second, "nan")
                             : second.kind == TOKEN_FLOAT);
}

// float = [ "-" ] decimal | "+" "inf" | "-" "inf" | "+" "nan"
static double parse_float(Parser *parser) {
  const bool negative = accept_token(parser, TOKEN_MINUS);
  accept_token(parser, TOKEN_PLUS);
  const Token token = advance(parser);
  if (token.kind != TOKEN_FLOAT) {
    return token_spells(parser->source, token, "nan") ? NAN : negative ? -INFINITY : INFINITY;
  }
  const double value =
      real_of_decimal(source_text_at(parser->source, token.span.start), span_length(token.span));
  if (isinf(value)) {
    syntax_error(parser, token.span, "this number is too large for a float",
                 "floats reach to about 1.8e308");
  }
  return negative ? -value : value;
}

Name parse_string(Parser *parser) {
  Text contents = {.arena = arena_new(parser->reading->scratch)};
  string_contents(parser->source, advance(parser), &contents);
  const Name name = name_intern(parser->program->names, text_string(&contents), contents.length);
  arena_free(contents.arena);
  return name;
}

// An arrow has `->` directly inside its parentheses, where a group of atoms has a comma or nothing.
bool at_arrow_atom(const Parser *parser) {
  uint32_t depth = 0;
  for (Token token = parser->token; depth < DEEPEST_SCAN;
       token = token_after(parser->source, token)) {
    const TokenKind kind = token.kind;
    if (kind == TOKEN_LEFT_PARENTHESIS || kind == TOKEN_LESS) {
      depth++;
    } else if (kind == TOKEN_RIGHT_PARENTHESIS || kind == TOKEN_GREATER) {
      depth--;
    } else if (depth == 1 && (kind == TOKEN_ARROW || kind == TOKEN_COMMA)) {
      return kind == TOKEN_ARROW;
    }
    if (depth == 0 || kind == TOKEN_END || kind == TOKEN_RIGHT_BRACE) {
      break;
    }
  }
  return false;
}

static bool parse_function_head(Parser *parser, GraphRole role, Term *term) {
  static const char *const hints[] = {
      [GRAPH_VALUE] = "define the function in the program",
      [GRAPH_PATTERN] = "match it with a context, such as `f` in `Cons(f, _Y, _X)`",
      [GRAPH_PRODUCTION] = "write its type, such as `(int -> int)`",
  };
  static const char *const messages[] = {
      [GRAPH_PATTERN] = "a pattern cannot hold a function",
      [GRAPH_PRODUCTION] = "a production cannot hold a function",
      [GRAPH_RULE_SIDE] = "a rule cannot hold a function",
      [GRAPH_VALUE] = "a value that is read cannot hold a function",
  };
  if (role != GRAPH_TEMPLATE) {
    syntax_error(parser, parser->token.span, messages[role], hints[role]);
    return false;
  }
  term->kind = TERM_FUNCTION;
  term->function = parse_function(parser);
  return true;
}

static bool parse_lower_case_head(Parser *parser, GraphRole role, Term *term) {
  if (role == GRAPH_PRODUCTION) {
    term->kind = TERM_TYPE;
    term->type = parse_type_head(parser);
    return true;
  }
  if (role == GRAPH_RULE_SIDE) {
    syntax_error(parser, parser->token.span, "a rule holds atoms and links, but no contexts",
                 "use a free link, such as `_V`, for what the rule leaves alone");
    return false;
  }
  if (role == GRAPH_VALUE) {
    syntax_error(parser, parser->token.span, "a value holds atoms and links, but no variables",
                 "the name of an atom begins with a capital");
    return false;
  }
  term->kind = TERM_CONTEXT;
  term->variable = NEW(parser->arena, Variable);
  term->variable->name =
      role == GRAPH_PATTERN ? take_new_name(parser) : token_name(parser, advance(parser));
  return true;
}

static const char *missing_term_hint(const Parser *parser) {
  const TokenKind before = parser->previous.kind;
  switch (peek(parser)) {
  case TOKEN_LAMBDA:
    return "a function stands in parentheses: (\\x. …)";
  case TOKEN_NU:
    return "put the `nu` before the atom that uses its links";
  case TOKEN_LEFT_BRACE:
    return "braces nest only as a box, in place of a link; group with parentheses";
  case TOKEN_LEFT_BRACKET:
  case TOKEN_LET:
  case TOKEN_CASE:
    return "an expression can stand as an argument, in parentheses";
  case TOKEN_RIGHT_BRACE:
  case TOKEN_RIGHT_PARENTHESIS:
  case TOKEN_RIGHT_BRACKET:
    return before == TOKEN_COMMA ? "remove the last comma" : NULL;
  default:
    return NULL;
  }
}

static void report_missing_term(Parser *parser) {
  if (peek(parser) == TOKEN_LESS &&
      strncmp(source_text_at(parser->source, parser->token.span.start), "<fun>", 5) == 0) {
    syntax_error(parser, (Span){parser->token.span.start, parser->token.span.start + 5},
                 "`<fun>` is how a function is printed, and cannot be read back",
                 "write the function itself: (\\x. …)");
  }
  expected(parser, "an atom, a variable or a link", missing_term_hint(parser));
}

// head = Constructor | integer | float | string | "(" ")" | function | name | type
bool parse_term_head(Parser *parser, GraphRole role, Term *term) {
  const TokenKind kind = peek(parser);
  *term = (Term){.kind = TERM_CONSTRUCTOR, .span = parser->token.span};
  if (kind == TOKEN_CONSTRUCTOR) {
    term->name = token_name(parser, advance(parser));
    return true;
  }
  if (at_float(parser)) {
    term->kind = TERM_FLOAT;
    term->real = parse_float(parser);
    return true;
  }
  if (kind == TOKEN_INTEGER || kind == TOKEN_MINUS) {
    term->kind = TERM_INTEGER;
    term->integer = parse_integer(parser);
    return true;
  }
  if (kind == TOKEN_STRING) {
    term->kind = TERM_STRING;
    term->name = parse_string(parser);
    return true;
  }
  const bool opens = kind == TOKEN_LEFT_PARENTHESIS;
  if (opens && peek_second(parser) == TOKEN_RIGHT_PARENTHESIS) {
    advance(parser);
    advance(parser);
    term->name = parser->program->names->unit;
    return true;
  }
  if ((opens || kind == TOKEN_LESS) && peek_second(parser) == TOKEN_LAMBDA) {
    return parse_function_head(parser, role, term);
  }
  if (token_is_name(kind) ||
      (role == GRAPH_PRODUCTION && (opens || kind == TOKEN_TYPE_PARAMETER))) {
    return parse_lower_case_head(parser, role, term);
  }
  report_missing_term(parser);
  return false;
}

// Where term notation adds a link, there is no name for inner arrows to share: they accept any.
static void note_written_links(const Parser *parser, TypeExpr *type, bool has_joint) {
  type->links_written = true;
  if (type->kind == TYPE_EXPR_ARROW && !has_joint) {
    const LinkList links = links_ahead(parser);
    if (links.count > 0) {
      link_arrow_chain(type, links);
    }
  }
}

bool at_term_links(Parser *parser, const Term *term, bool has_joint) {
  const bool is_context = term->kind == TERM_CONTEXT;
  const TokenKind kind = peek(parser);
  if (kind == TOKEN_LEFT_PARENTHESIS && is_context) {
    syntax_error(parser, parser->token.span, "a variable takes its links in square brackets",
                 "write `x[_A, _B]` for a variable, `(f x)` for a call, or a capital for an atom");
  } else if (kind == TOKEN_LEFT_BRACKET && !is_context) {
    syntax_error(parser, parser->token.span,
                 term->kind == TERM_TYPE ? "a type takes its links in parentheses"
                                         : "an atom takes its links in parentheses",
                 "square brackets are for variables, whose names begin with a small letter");
  }
  const bool has_links =
      peek(parser) == TOKEN_LEFT_PARENTHESIS || peek(parser) == TOKEN_LEFT_BRACKET;
  if (has_links && term->kind == TERM_TYPE) {
    note_written_links(parser, term->type, has_joint);
  }
  return has_links;
}

void explain_graph_mistake(Parser *parser, GraphRole role) {
  const TokenKind kind = peek(parser);
  const Span span = parser->token.span;
  if (kind == TOKEN_ARROW && role == GRAPH_PRODUCTION) {
    syntax_error(parser, span, "an arrow in a production needs parentheses",
                 "write it as in `Cons((int -> int), _Y, _X)`");
  } else if (kind == TOKEN_SEMICOLON && !token_after(parser->source, parser->token).starts_line) {
    expected(parser, "`,` or a closing bracket", "commas separate the parts of a graph");
  } else if (kind == TOKEN_FUSION) {
    syntax_error(parser, span, "a fusion joins two links, and stands beside the atoms",
                 "write it as in `{Cons(_A, _Y, _X), _A >< _B}`");
  } else if (role == GRAPH_TEMPLATE &&
             (kind >= TOKEN_JOIN || kind == TOKEN_MOD || kind == TOKEN_CONS || kind == TOKEN_DOT)) {
    syntax_error(parser, span, "a calculation in a graph needs parentheses",
                 "write it as an argument, as in `{Cons((n + 1), _Y, _X)}`");
  } else if (role == GRAPH_TEMPLATE && token_is_name(parser->previous.kind) &&
             (token_is_name(kind) || token_is_number(kind) || kind == TOKEN_STRING)) {
    expected(parser, "`,` or a closing bracket",
             "a call in a graph needs parentheses, as in `{Cons((f x), _Y, _X)}`");
  }
}

void report_missing_graph(Parser *parser, GraphRole role) {
  static const char *const missing[] = {
      [GRAPH_TEMPLATE] = "a graph in braces",
      [GRAPH_PATTERN] = "a pattern in braces",
      [GRAPH_PRODUCTION] = "a constructor, or a production in braces",
      [GRAPH_RULE_SIDE] = "a graph in braces",
      [GRAPH_VALUE] = "a value in braces",
  };
  const char *hint = NULL;
  if (peek(parser) == TOKEN_CONSTRUCTOR || peek(parser) == TOKEN_INTEGER) {
    hint = "a graph stands in braces, with its links: {Nil(_X)}";
  } else if (role == GRAPH_PRODUCTION && token_is_name(peek(parser))) {
    hint = "a type among several productions stands in braces: {int(_X)}";
  }
  expected(parser, missing[role], hint);
}
