#include "syntax/parse_function.h"

#include "syntax/parse_expression.h"
#include "syntax/parse_pattern.h"
#include "syntax/parse_term.h"
#include "syntax/parse_type.h"
#include "syntax/recovery.h"
#include "syntax/short_forms.h"

static const char *binder_hint(const Parser *parser) {
  if (peek(parser) == TOKEN_CONSTRUCTOR) {
    return "a variable begins with a small letter";
  }
  return token_is_word(peek(parser)) ? "this word is reserved; choose another name" : NULL;
}

// binder = name [ "[" links "]" ]
static Binder *parse_binder(Parser *parser) {
  Binder *binder = binder_named(parser->program, NULL, parser->token.span);
  if (token_is_name(peek(parser))) {
    binder->name = take_new_name(parser);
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

// typed_binder = binder | "(" binder [ ":" type ] ")"
static Binder *parse_typed_binder(Parser *parser) {
  const Span opened = parser->token.span;
  if (!accept_token(parser, TOKEN_LEFT_PARENTHESIS)) {
    return parse_binder(parser);
  }
  Binder *binder = parse_binder(parser);
  if (accept_token(parser, TOKEN_COLON)) {
    binder->annotation = parse_type(parser);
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

typedef struct {
  BinderVec binders;
  VEC(Expr *) patterns;       // for each, the pattern that takes it apart, or NULL
  IndexVec pattern_variables; // among those of the parser
} Parameters;

static bool has_pattern_type(const Expr *pattern) {
  const ShortForm *list = pattern->kind == EXPR_SHORT ? pattern->form : NULL;
  bool is_typed = list && list->kind == SHORT_LIST;
  for (uint32_t i = 0; is_typed && i < list->items.count; i++) {
    is_typed = has_pattern_type(list->items.items[i]);
  }
  return is_typed || pattern->kind == EXPR_ANNOTATED;
}

// `(a : s, b : t)` is `((a, b) : s * t)`, so that it declares the parameter's type.
static TypeExpr *take_pattern_type(Parser *parser, Expr **pattern) {
  if ((*pattern)->kind == EXPR_ANNOTATED) {
    TypeExpr *type = (*pattern)->annotated.type;
    *pattern = (*pattern)->annotated.inner;
    return type;
  }
  const ShortForm *list = (*pattern)->form;
  TypeExpr *tuple = new_tuple_type(parser, (*pattern)->span);
  for (uint32_t i = 0; i < list->items.count; i++) {
    vec_push(parser->arena, &tuple->arguments, take_pattern_type(parser, &list->items.items[i]));
  }
  return tuple;
}

// Patterns are matched once all arguments are there, so a later binder could not hide their
// variables.
static void check_hides_no_pattern(Parser *parser, const Parameters *parameters,
                                   const Binder *binder) {
  for (uint32_t i = 0; i < parameters->pattern_variables.count; i++) {
    if (parser->pattern_variables.items[parameters->pattern_variables.items[i]].name ==
        binder->name) {
      syntax_error(parser, binder->span, "an earlier parameter has a variable of this name",
                   "give each its own name");
    }
  }
}

// parameter = typed_binder | "(" pattern ")"
// Each parameter after the first is a function inside the one before.
static void add_parameter(Parser *parser, Parameters *parameters) {
  Arena *scratch = parser->reading->scratch;
  if (parameters->binders.count > 0) {
    nest(parser);
  }
  Binder *binder = NULL;
  Expr *pattern = NULL;
  if (!parser->lost && opens_pattern(&parser->brackets, parser->token)) {
    const uint32_t first = parser->pattern_variables.count;
    pattern = parse_simple_pattern(parser);
    binder = hidden_binder(parser->program, pattern->span);
    binder->annotation = has_pattern_type(pattern) ? take_pattern_type(parser, &pattern) : NULL;
    for (uint32_t i = first; i < parser->pattern_variables.count; i++) {
      vec_push(scratch, &parameters->pattern_variables, i);
    }
  } else {
    binder = parse_typed_binder(parser);
    check_hides_no_pattern(parser, parameters, binder);
  }
  vec_push(scratch, &parameters->binders, binder);
  vec_push(scratch, &parameters->patterns, pattern);
}

// `\(a, b). e` is `\p. case p of (a, b) -> e`.
static Expr *match_parameters(Parser *parser, const Parameters *parameters, Expr *body) {
  for (uint32_t i = parameters->binders.count; i-- > 0;) {
    Binder *binder = parameters->binders.items[i];
    if (parameters->patterns.items[i]) {
      body = binding_case(parser->program, use_of(parser->program, binder, binder->span),
                          parameters->patterns.items[i], body, span_join(binder->span, body->span));
    }
  }
  return body;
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
  Parameters parameters = {0};
  do {
    add_parameter(parser, &parameters);
    Binder *parameter = vec_last(&parameters.binders);
    if (!parameter->annotation && accept_token(parser, TOKEN_COLON)) {
      parameter->annotation = parse_type(parser);
    }
  } while (at_parameter(parser));
  if (peek(parser) == TOKEN_ARROW) {
    expected(parser, "`.` after the parameter", "a function is written (\\x. …)");
  }
  expect(parser, TOKEN_DOT, "after the parameter");
  const bool in_angle_function = parser->in_angle_function;
  parser->in_angle_function = closing == TOKEN_GREATER;
  Expr *body = match_parameters(parser, &parameters, parse_expression(parser));
  parser->in_angle_function = in_angle_function;
  parser->depth = depth;
  if (!expect_closing(parser, closing, opening.span)) {
    skip_to(parser, closing);
  }
  return curried_function(parser->program, &parameters.binders, body, links_after_function(parser),
                          span_from(parser, opening.span));
}

typedef struct {
  Binder *binder;
  Parameters parameters;
  TypeExpr *result_type; // or NULL
} Header;

// header = typed_binder { parameter } [ ":" type ]
static Header parse_header(Parser *parser) {
  Header header = {.binder = parse_typed_binder(parser)};
  while (at_parameter(parser)) {
    add_parameter(parser, &header.parameters);
  }
  if ((header.parameters.binders.count > 0 || !header.binder->annotation) &&
      accept_token(parser, TOKEN_COLON)) {
    header.result_type = parse_type(parser);
  }
  return header;
}

// `f[_Z] x y : t = e` is `f[_Z] = {(\x. {(\y. (e : t))(_Z)})(_Z)}`.
static Binding bind_header(Parser *parser, const Header *header, Expr *body) {
  Binder *binder = header->binder;
  if (header->parameters.binders.count == 0) {
    binder->annotation = header->result_type ? header->result_type : binder->annotation;
    return (Binding){binder, body};
  }
  body = match_parameters(parser, &header->parameters, body);
  if (header->result_type) {
    body = annotated_expr(parser->program, body, header->result_type, body->span);
  }
  const Span span = span_from(parser, binder->span);
  Function *function =
      curried_function(parser->program, &header->parameters.binders, body, binder->links, span);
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

// pattern_binding = pattern [ ":" type ] "=" expression
static void parse_pattern_binding(Parser *parser, Let *let) {
  let->pattern_start = parser->token;
  let->first_variable = parser->pattern_variables.count;
  let->pattern = parse_pattern(parser);
  let->variable_count = parser->pattern_variables.count - let->first_variable;
  Binder *binder = hidden_binder(parser->program, let->pattern->span);
  binder->span = let->definition.span; // the pattern may begin where its first variable does
  TypeExpr *type = accept_token(parser, TOKEN_COLON) ? parse_type(parser) : NULL;
  expect(parser, TOKEN_EQUAL, "before the value");
  Expr *value = parse_enclosed_expression(parser);
  value = type ? annotated_expr(parser->program, value, type, value->span) : value;
  vec_push(parser->arena, &let->definition.bindings, (Binding){binder, value});
}

// definition = "let" ( binding | pattern_binding ) | "let" "rec" binding { "and" binding }
Let parse_definition(Parser *parser) {
  Let let = {{.span = advance(parser).span}};
  Definition *definition = &let.definition;
  definition->recursive = accept_token(parser, TOKEN_REC);
  if (!definition->recursive && begins_let_pattern(&parser->brackets, parser->token)) {
    parse_pattern_binding(parser, &let);
  } else {
    do {
      const Binding binding = parse_binding(parser);
      vec_push(parser->arena, &definition->bindings, binding);
    } while (definition->recursive && accept_token(parser, TOKEN_AND));
  }
  definition->span = span_from(parser, definition->span);
  return let;
}

// test = "test" string { parameter } "=" expression
Test parse_test(Parser *parser) {
  const uint32_t depth = parser->depth;
  Test test = {.span = advance(parser).span};
  test.name = parse_string(parser);
  Parameters parameters = {0};
  while (at_parameter(parser)) {
    add_parameter(parser, &parameters);
  }
  expect(parser, TOKEN_EQUAL, "before the condition");
  test.value = match_parameters(parser, &parameters, parse_enclosed_expression(parser));
  parser->depth = depth;
  test.span = span_from(parser, test.span);
  test.binder = binder_named(parser->program, name_of(parser->program->names, "(test)"), test.span);
  test.binder->is_hidden = true;
  TypeExpr *truth = NEW(parser->program->arena, TypeExpr);
  *truth = (TypeExpr){TYPE_EXPR_NAMED, .name = name_of(parser->program->names, "bool")};
  test.value = annotated_expr(parser->program, test.value, truth, test.value->span);
  test.parameter_count = parameters.binders.count;
  if (test.parameter_count > 0) {
    Function *function = curried_function(parser->program, &parameters.binders, test.value,
                                          (LinkList){0}, test.span);
    test.value = atom_template(parser->program,
                               (Term){TERM_FUNCTION, .span = test.span, .function = function},
                               (LinkList){0});
  }
  return test;
}

Definition parse_host_header(Reading *reading, const Source *source, uint32_t index) {
  Parser parser = parser_start(reading, source);
  const Header header = parse_header(&parser);
  if (header.parameters.binders.count == 0) {
    expected(&parser, "a parameter", "a host function takes at least one");
  } else if (parser.pattern_variables.count > 0) {
    syntax_error(&parser, parser.pattern_variables.items[0].span,
                 "a host function takes its arguments whole", "name each parameter");
  } else if (parser.token.kind != TOKEN_END) {
    expected(&parser, "the end of the host function's header", NULL);
  }
  Definition definition = {.span = span_from(&parser, header.binder->span)};
  Expr *call = new_expr(parser.program, EXPR_HOST, definition.span);
  call->host = NEW(parser.arena, HostCall);
  call->host->index = index;
  for (uint32_t i = 0; i < header.parameters.binders.count; i++) {
    header.parameters.patterns.items[i] = NULL;
    vec_push(parser.arena, &call->host->parameters, header.parameters.binders.items[i]);
  }
  const Binding binding = bind_header(&parser, &header, call);
  vec_push(parser.arena, &definition.bindings, binding);
  return definition;
}
