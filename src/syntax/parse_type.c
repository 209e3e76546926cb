#include "syntax/parse_type.h"

#include "syntax/recovery.h"
#include "syntax/short_forms.h"

const char *link_hint(const Parser *parser) {
  const bool lacks_underscore = peek(parser) == TOKEN_CONSTRUCTOR;
  return lacks_underscore ? arena_printf(parser->reading->diagnostics->arena,
                                         "a link begins with `_`: write `_%s`",
                                         token_name(parser, parser->token)->text)
                          : "a link is `_` and a capital, as in `_X`";
}

// links = "(" [ link { "," link } ] ")", or the same in square brackets
LinkList parse_links(Parser *parser, TokenKind closing) {
  const Span opened = advance(parser).span;
  VEC(Name) names = {0};
  if (peek(parser) != closing) {
    do {
      if (peek(parser) == TOKEN_LINK) {
        vec_push(parser->arena, &names, token_name(parser, advance(parser)));
      } else {
        expected(parser, "a link", link_hint(parser));
      }
    } while (accept_token(parser, TOKEN_COMMA));
  }
  expect_closing(parser, closing, opened);
  return (LinkList){names.items, names.count};
}

LinkList links_ahead(const Parser *parser) {
  VEC(Name) names = {0};
  if (peek(parser) != TOKEN_LEFT_PARENTHESIS) {
    return (LinkList){0};
  }
  Token token = parser->token;
  do {
    token = token_after(parser->source, token);
    if (token.kind != TOKEN_LINK) {
      return (LinkList){0};
    }
    vec_push(parser->arena, &names, token_name(parser, token));
    token = token_after(parser->source, token);
  } while (token.kind == TOKEN_COMMA);
  return (LinkList){names.items, names.count};
}

static TypeExpr *new_type(Parser *parser, TypeExprKind kind, Span span) {
  TypeExpr *type = NEW(parser->arena, TypeExpr);
  type->kind = kind;
  type->span = span;
  parser->mentions_type = true;
  return type;
}

void expect_closing_angle(Parser *parser, Span opened) {
  parser->token = closing_angle(parser->token);
  expect_closing(parser, TOKEN_GREATER, opened);
}

// named = name [ "<" type { "," type } ">" ]
static TypeExpr *parse_named_type(Parser *parser) {
  TypeExpr *type = new_type(parser, TYPE_EXPR_NAMED, parser->token.span);
  type->name = token_name(parser, advance(parser));
  if (peek(parser) == TOKEN_LESS) {
    const Span opened = advance(parser).span;
    do {
      TypeExpr *argument = parse_type(parser);
      vec_push(parser->arena, &type->arguments, argument);
    } while (accept_token(parser, TOKEN_COMMA));
    expect_closing_angle(parser, opened);
  }
  return type;
}

static TypeExpr *parse_missing_type(Parser *parser) {
  static const char *const hints[TOKEN_KIND_COUNT] = {
      [TOKEN_CONSTRUCTOR] = "the name of a type begins with a small letter",
      [TOKEN_LINK] = "a production with links stands in braces: {Cons(int, nodes(_Y), _X)}",
      [TOKEN_LEFT_BRACE] = "declare the graph with `type`, and name it here",
      [TOKEN_LEFT_BRACKET] = "the type of a list is written as in `list<int>`",
      [TOKEN_RIGHT_PARENTHESIS] = "the type of `()` is `unit`",
  };
  expected(parser, "a type", hints[peek(parser)]);
  TypeExpr *type = new_type(parser, TYPE_EXPR_NAMED, span_from(parser, parser->token.span));
  type->name = name_of(parser->program->names, "");
  excuse_name(parser->reading, type->name);
  return type;
}

// head = named | parameter | "(" type ")"
TypeExpr *parse_type_head(Parser *parser) {
  const Span first = parser->token.span;
  TypeExpr *type = NULL;
  if (token_is_name(peek(parser))) {
    type = parse_named_type(parser);
  } else if (peek(parser) == TOKEN_TYPE_PARAMETER) {
    type = new_type(parser, TYPE_EXPR_PARAMETER, first);
    type->name = parse_type_parameter(parser);
  } else if (accept_token(parser, TOKEN_LEFT_PARENTHESIS)) {
    type = parse_type(parser);
    if (peek(parser) == TOKEN_COMMA) {
      expected(parser, "`)`", "the type of a pair is written `a * b`");
    }
    expect_closing(parser, TOKEN_RIGHT_PARENTHESIS, first);
    type->parenthesised = true;
    if (type->kind != TYPE_EXPR_ARROW) {
      return type;
    }
  } else {
    return parse_missing_type(parser);
  }
  type->span = span_from(parser, first);
  return type;
}

Name parse_type_parameter(Parser *parser) {
  Token token = advance(parser);
  token.span.start++;
  return token_name(parser, token);
}

// atom = head [ links ]
static TypeExpr *parse_type_atom(Parser *parser) {
  TypeExpr *type = parse_type_head(parser);
  if (at_result_in_brackets(parser)) {
    return type;
  }
  if (peek(parser) == TOKEN_LEFT_BRACKET) {
    syntax_error(parser, parser->token.span, "a type takes its links in parentheses",
                 "square brackets are for variables");
  }
  if (peek(parser) == TOKEN_LEFT_PARENTHESIS && !type->links_written) {
    type->links = parse_links(parser, TOKEN_RIGHT_PARENTHESIS);
    type->links_written = true;
    type->span = span_from(parser, type->span);
    if (type->kind == TYPE_EXPR_ARROW) {
      link_arrow_chain(type, type->links);
    }
  }
  type->damaged = parser->lost;
  return type;
}

TypeExpr *new_tuple_type(Parser *parser, Span span) {
  TypeExpr *type = new_type(parser, TYPE_EXPR_NAMED, span);
  type->name = name_of(parser->program->names, TUPLE_TYPE_NAME);
  return type;
}

// product = atom { "*" atom }
static TypeExpr *parse_product(Parser *parser) {
  const Span first = parser->token.span;
  TypeExpr *factor = parse_type_atom(parser);
  if (peek(parser) != TOKEN_TIMES) {
    return factor;
  }
  TypeExpr *tuple = new_tuple_type(parser, first);
  vec_push(parser->arena, &tuple->arguments, factor);
  while (accept_token(parser, TOKEN_TIMES)) {
    factor = parse_type_atom(parser);
    vec_push(parser->arena, &tuple->arguments, factor);
  }
  tuple->span = span_from(parser, first);
  return tuple;
}

// type = product [ "->" type ]
TypeExpr *parse_type(Parser *parser) {
  const uint32_t depth = nest(parser);
  const Span first = parser->token.span;
  TypeExpr *type = parse_product(parser);
  if (peek(parser) == TOKEN_NAME &&
      (peek_second(parser) == TOKEN_RIGHT_PARENTHESIS || peek_second(parser) == TOKEN_EQUAL)) {
    expected(parser, "the end of the type", "a type takes its arguments as in `list<int>`");
  }
  if (accept_token(parser, TOKEN_ARROW)) {
    TypeExpr *arrow = new_type(parser, TYPE_EXPR_ARROW, first);
    arrow->parameter = type;
    arrow->result = parse_type(parser);
    arrow->span = span_from(parser, first);
    type = arrow;
  }
  parser->depth = depth;
  return type;
}

TypeExpr *parse_lone_type(Reading *reading, const Source *source) {
  Parser parser = parser_start(reading, source);
  TypeExpr *type = parse_type(&parser);
  if (parser.token.kind != TOKEN_END) {
    expected(&parser, "the end of the type", NULL);
  }
  return type;
}
