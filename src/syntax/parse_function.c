#include "syntax/parse_function.h"

#include "syntax/parse_expression.h"
#include "syntax/parse_type.h"
#include "syntax/recovery.h"
#include "syntax/short_forms.h"

static const char *binder_hint(const Parser *parser) {
  if (peek(parser) == TOKEN_CONSTRUCTOR) {
    return "a variable begins with a small letter";
  }
  if (peek(parser) == TOKEN_LEFT_BRACE) {
    return "take a graph apart with `case`";
  }
  if (peek(parser) == TOKEN_RIGHT_PARENTHESIS) {
    return "there is no `()`; name a parameter, and pass the empty graph {}";
  }
  return token_is_word(peek(parser)) ? "this word is reserved; choose another name" : NULL;
}

// binder = name [ "[" links "]" ]
static Binder *parse_binder(Parser *parser) {
  Binder *binder = NEW(parser->arena, Binder);
  binder->id = parser->program->binder_count++;
  binder->span = parser->token.span;
  binder->mode = BIND_AS_IS;
  if (token_is_name(peek(parser))) {
    binder->name = token_name(parser, advance(parser));
  } else {
    expected(parser, "the name of a variable", binder_hint(parser));
    binder->name = name_of(parser->program->names, "");
  }
  if (peek(parser) == TOKEN_LEFT_BRACKET) {
    binder->mode = BIND_LINKS;
    binder->links = parse_links(parser, TOKEN_RIGHT_BRACKET);
  } else if (peek(parser) == TOKEN_LEFT_PARENTHESIS && peek_second(parser) == TOKEN_LINK) {
    syntax_error(parser, parser->token.span, "a variable takes its links in square brackets",
                 "write it as in `x[_Y, _X]`");
  }
  binder->span = span_from(parser, binder->span);
  if (parser->lost) {
    excuse_name(parser->reading, binder->name);
  }
  return binder;
}

// parameter = binder | "(" binder [ ":" type ] ")"
static Binder *parse_parameter(Parser *parser) {
  const Span opened = parser->token.span;
  if (!accept_token(parser, TOKEN_LEFT_PARENTHESIS)) {
    return parse_binder(parser);
  }
  Binder *binder = parse_binder(parser);
  if (accept_token(parser, TOKEN_COLON)) {
    binder->annotation = parse_type(parser);
  }
  if (peek(parser) == TOKEN_COMMA) {
    expected(parser, "`)`", "each parameter has its own parentheses: (x : int) (y : int)");
  }
  if (!expect_closing(parser, TOKEN_RIGHT_PARENTHESIS, opened)) {
    excuse_name(parser->reading, binder->name);
    skip_to(parser, TOKEN_RIGHT_PARENTHESIS);
  }
  return binder;
}

static bool at_parameter(const Parser *parser) {
  return token_is_name(peek(parser)) || peek(parser) == TOKEN_LEFT_PARENTHESIS;
}

// Each parameter after the first is a function inside the one before.
static void add_parameter(Parser *parser, BinderVec *parameters) {
  if (parameters->count > 0) {
    nest(parser);
  }
  Binder *parameter = parse_parameter(parser);
  vec_push(parser->reading->scratch, parameters, parameter);
}

// Inner functions share the links written after the outer one, by the paper's abbreviation rule.
// Where there are no names to share, they have the default root.
static LinkList links_after_function(const Parser *parser) {
  const LinkList links = links_ahead(parser);
  return links.count > 0 ? links : (LinkList){&parser->program->names->root, 1};
}

// function = "(" "\" { parameter [ ":" type ] } "." expression ")", or the same in "<" and ">"
Function *parse_function(Parser *parser) {
  const uint32_t depth = parser->depth;
  const Token opening = advance(parser);
  const TokenKind closing = opening.kind == TOKEN_LESS ? TOKEN_GREATER : TOKEN_RIGHT_PARENTHESIS;
  advance(parser);
  BinderVec parameters = {0};
  do {
    add_parameter(parser, &parameters);
    if (!vec_last(&parameters)->annotation && accept_token(parser, TOKEN_COLON)) {
      vec_last(&parameters)->annotation = parse_type(parser);
    }
  } while (at_parameter(parser));
  if (peek(parser) == TOKEN_ARROW) {
    expected(parser, "`.` after the parameter", "a function is written (\\x. …)");
  }
  expect(parser, TOKEN_DOT, "after the parameter");
  const bool in_angle_function = parser->in_angle_function;
  parser->in_angle_function = closing == TOKEN_GREATER;
  Expr *body = parse_expression(parser);
  parser->in_angle_function = in_angle_function;
  parser->depth = depth;
  if (!expect_closing(parser, closing, opening.span)) {
    skip_to(parser, closing);
  }
  return curried_function(parser->program, &parameters, body, links_after_function(parser),
                          span_from(parser, opening.span));
}

typedef struct {
  Binder *binder;
  BinderVec parameters;
  TypeExpr *result_type; // or NULL
} Header;

// header = parameter { parameter } [ ":" type ]
static Header parse_header(Parser *parser) {
  Header header = {.binder = parse_parameter(parser)};
  while (at_parameter(parser)) {
    add_parameter(parser, &header.parameters);
  }
  if ((header.parameters.count > 0 || !header.binder->annotation) &&
      accept_token(parser, TOKEN_COLON)) {
    header.result_type = parse_type(parser);
  }
  return header;
}

// `f[_Z] x y : t = e` is `f[_Z] = {(\x. {(\y. (e : t))(_Z)})(_Z)}`.
static Binding bind_header(Parser *parser, const Header *header, Expr *body) {
  Binder *binder = header->binder;
  if (header->parameters.count == 0) {
    binder->annotation = header->result_type ? header->result_type : binder->annotation;
    return (Binding){binder, body};
  }
  if (header->result_type) {
    Expr *annotated = new_expr(parser->program, EXPR_ANNOTATED, body->span);
    annotated->annotated.inner = body;
    annotated->annotated.type = header->result_type;
    body = annotated;
  }
  const Span span = span_from(parser, binder->span);
  Function *function =
      curried_function(parser->program, &header->parameters, body, binder->links, span);
  const Term term = {.kind = TERM_FUNCTION, .span = span, .function = function};
  return (Binding){binder, atom_template(parser->program, term, binder->links)};
}

// binding = header "=" expression
static Binding parse_binding(Parser *parser) {
  const uint32_t depth = parser->depth;
  const Header header = parse_header(parser);
  if (peek(parser) == TOKEN_CONSTRUCTOR || peek(parser) == TOKEN_LEFT_BRACE) {
    expected(parser, "`=` or a parameter",
             peek(parser) == TOKEN_CONSTRUCTOR ? binder_hint(parser) : NULL);
  } else if (peek(parser) == TOKEN_ARROW) {
    expected(parser, "`=` or `:`", "the type of the result follows a `:`");
  }
  if (!expect(parser, TOKEN_EQUAL, "before the value")) {
    excuse_name(parser->reading, header.binder->name);
  }
  Expr *body = parse_enclosed_expression(parser);
  parser->depth = depth;
  return bind_header(parser, &header, body);
}

// definition = "let" binding | "let" "rec" binding { "and" binding }
Definition parse_definition(Parser *parser) {
  Definition definition = {.span = advance(parser).span};
  definition.recursive = accept_token(parser, TOKEN_REC);
  do {
    const Binding binding = parse_binding(parser);
    vec_push(parser->arena, &definition.bindings, binding);
  } while (definition.recursive && accept_token(parser, TOKEN_AND));
  definition.span = span_from(parser, definition.span);
  return definition;
}

Definition parse_host_header(Reading *reading, const Source *source, uint32_t index) {
  Parser parser = parser_start(reading, source);
  const Header header = parse_header(&parser);
  if (header.parameters.count == 0) {
    expected(&parser, "a parameter", "a host function takes at least one");
  } else if (parser.token.kind != TOKEN_END) {
    expected(&parser, "the end of the host function's header", NULL);
  }
  Definition definition = {.span = span_from(&parser, header.binder->span)};
  Expr *call = new_expr(parser.program, EXPR_HOST, definition.span);
  call->host = NEW(parser.arena, HostCall);
  call->host->index = index;
  for (uint32_t i = 0; i < header.parameters.count; i++) {
    vec_push(parser.arena, &call->host->parameters, header.parameters.items[i]);
  }
  const Binding binding = bind_header(&parser, &header, call);
  vec_push(parser.arena, &definition.bindings, binding);
  return definition;
}
