#include "syntax/parse_pattern.h"

#include "syntax/parse_data.h"
#include "syntax/parse_graph.h"
#include "syntax/parse_operator.h"
#include "syntax/short_forms.h"

static void note_variable(Parser *parser, Name name, Span span) {
  if (!is_wildcard(name)) {
    vec_push(parser->reading->scratch, &parser->pattern_variables, (PatternVariable){name, span});
  }
}

static void note_contexts(Parser *parser, const Template *template) {
  for (uint32_t i = 0; i < template->terms.count; i++) {
    const Term *term = &template->terms.items[i];
    if (term->kind == TERM_CONTEXT) {
      note_variable(parser, term->variable->name, term->span);
    } else if (term->kind == TERM_BOX) {
      note_contexts(parser, term->box);
    }
  }
}

static Expr *parse_braces(Parser *parser) {
  Template *template = parse_graph(parser, GRAPH_PATTERN);
  note_contexts(parser, template);
  Expr *expr = new_expr(parser->program, EXPR_TEMPLATE, template->span);
  expr->template = template;
  return expr;
}

// item = [ name "=" ] pattern
static Expr *parse_item(Parser *parser) {
  if (!token_is_name(peek(parser)) || peek_second(parser) != TOKEN_EQUAL) {
    return parse_pattern(parser);
  }
  const Token field = advance(parser);
  advance(parser);
  Expr *item = new_expr(parser->program, EXPR_BINARY, field.span);
  item->binary.op = OPERATOR_EQUAL;
  item->binary.left = variable_named(parser->program, token_name(parser, field), field.span);
  item->binary.right = parse_pattern(parser);
  item->span = span_from(parser, field.span);
  return item;
}

static bool begins_constant(TokenKind kind) {
  return kind == TOKEN_CONSTRUCTOR || token_is_number(kind) || kind == TOKEN_MINUS ||
         kind == TOKEN_STRING;
}

static bool at_simple_pattern(const Parser *parser) {
  const TokenKind kind = peek(parser);
  return begins_constant(kind) || token_is_name(kind) || kind == TOKEN_LEFT_PARENTHESIS ||
         kind == TOKEN_LEFT_BRACKET || kind == TOKEN_LEFT_BRACE;
}

static bool at_items(const Parser *parser) {
  return peek(parser) == TOKEN_LEFT_PARENTHESIS && peek_second(parser) != TOKEN_RIGHT_PARENTHESIS;
}

// simple = name | constant | braces | items | list
Expr *parse_simple_pattern(Parser *parser) {
  const Span first = parser->token.span;
  if (!at_simple_pattern(parser)) {
    expected(parser, "a pattern",
             peek(parser) == TOKEN_LINK ? "a pattern with links stands in braces: {Nil(_X)}"
                                        : NULL);
    return new_expr(parser->program, EXPR_ERROR, span_from(parser, first));
  }
  if (token_is_name(peek(parser))) {
    const Name name = take_new_name(parser);
    note_variable(parser, name, first);
    refuse_links_outside_braces(parser);
    return variable_named(parser->program, name, first);
  }
  if (peek(parser) == TOKEN_LEFT_BRACE) {
    return parse_braces(parser);
  }
  if (peek(parser) == TOKEN_LEFT_BRACKET) {
    return parse_list(parser, parse_pattern);
  }
  return at_items(parser) ? parse_parenthesised(parser, parse_pattern) : parse_constant(parser);
}

// After a constructor, `when` is a variable where no condition follows it.
static bool at_guard(const Parser *parser) {
  const Token second = token_after(parser->source, parser->token);
  const bool is_variable = token_spells(parser->source, second, "when")
                               ? token_after(parser->source, second).kind != TOKEN_ARROW
                               : !begins_operand(second.kind) && second.kind != TOKEN_MINUS;
  return at_word(parser, "when") && !is_variable;
}

// applied = Constructor simple | simple
static Expr *parse_applied_pattern(Parser *parser) {
  const Token first = parser->token;
  Expr *pattern = parse_simple_pattern(parser);
  if (first.kind != TOKEN_CONSTRUCTOR || !at_simple_pattern(parser) || at_guard(parser)) {
    return pattern;
  }
  Expr *operand = at_items(parser) ? parse_items(parser, parse_item) : parse_simple_pattern(parser);
  pattern = applied_constructor(parser, first, operand);
  if (at_simple_pattern(parser) && !parser->token.starts_line && !at_word(parser, "when")) {
    expected(parser, "the end of the pattern",
             "write several arguments as in `Node (l, k, r)`, and a nested constructor as in "
             "`Some (Some x)`");
  }
  return pattern;
}

// pattern = applied { "::" applied }
Expr *parse_pattern(Parser *parser) {
  const uint32_t depth = nest(parser);
  Expr *pattern = parse_cons(parser, parse_applied_pattern(parser), parse_applied_pattern);
  parser->depth = depth;
  return pattern;
}

bool opens_pattern(Brackets *brackets, Token token) {
  if (token.kind != TOKEN_LEFT_PARENTHESIS) {
    return false;
  }
  const Source *source = brackets->source;
  token = token_after(source, token);
  if (!token_is_name(token.kind)) {
    return !token_is_word(token.kind);
  }
  // Past a binder and its type, only a pattern has a comma outside all brackets.
  uint32_t angles = 0;
  for (;;) {
    const TokenKind kind = token.kind;
    if (kind == TOKEN_CONS || (kind == TOKEN_COMMA && angles == 0)) {
      return true;
    }
    if (kind == TOKEN_RIGHT_PARENTHESIS || kind == TOKEN_EQUAL || kind == TOKEN_END) {
      return false;
    }
    angles += (uint32_t)(kind == TOKEN_LESS) - (kind == TOKEN_GREATER);
    token = kind == TOKEN_LEFT_PARENTHESIS || kind == TOKEN_LEFT_BRACKET
                ? token_after_brackets(brackets, token)
                : token_after(source, token);
  }
}

// `let Name = …` is far more often a variable with a capital than a pattern.
bool begins_let_pattern(Brackets *brackets, Token token) {
  const TokenKind kind = token.kind;
  const TokenKind second = token_after(brackets->source, token).kind;
  if (token_is_name(kind)) {
    return second == TOKEN_CONS;
  }
  if (kind == TOKEN_LEFT_PARENTHESIS) {
    return opens_pattern(brackets, token) ||
           token_after_brackets(brackets, token).kind == TOKEN_CONS;
  }
  return kind == TOKEN_LEFT_BRACE || kind == TOKEN_LEFT_BRACKET ||
         (kind == TOKEN_CONSTRUCTOR && second != TOKEN_EQUAL);
}
