#include "syntax/parse_expression.h"

#include "syntax/parse_function.h"
#include "syntax/parse_graph.h"
#include "syntax/parse_operator.h"
#include "syntax/recovery.h"
#include "syntax/short_forms.h"

// Each function here leaves `*last` pointing at the place of its last expression, still unread, or
// sets it to NULL if there is none to read.

Expr *parse_enclosed_expression(Parser *parser) {
  const bool in_angle_function = parser->in_angle_function;
  parser->in_angle_function = false;
  Expr *expr = parse_expression(parser);
  parser->in_angle_function = in_angle_function;
  return expr;
}

// let = definition "in" expression
static Expr *parse_let(Parser *parser, Definition definition, Expr ***last) {
  Expr *expr = new_expr(parser->program, EXPR_LET, definition.span);
  expr->let.definition = definition;
  if (!accept_token(parser, TOKEN_IN)) {
    report_unended_definition(parser, &definition, "`in`");
    skip_to(parser, TOKEN_IN);
  }
  *last = &expr->let.body;
  return expr;
}

// if = "if" expression "then" expression "else" expression
static Expr *parse_if(Parser *parser, Expr ***last) {
  Expr *expr = new_expr(parser->program, EXPR_IF, advance(parser).span);
  expr->branch.condition = parse_enclosed_expression(parser);
  expect(parser, TOKEN_THEN, "after the condition");
  expr->branch.then = parse_enclosed_expression(parser);
  expect(parser, TOKEN_ELSE, "to go with the `if`");
  *last = &expr->branch.otherwise;
  return expr;
}

// arm = braces "->" expression
static Arm parse_arm(Parser *parser) {
  Arm arm = {.pattern = parse_graph(parser, GRAPH_PATTERN)};
  expect(parser, TOKEN_ARROW, "after the pattern");
  arm.body = parse_expression(parser);
  if (peek(parser) == TOKEN_ARROW || peek(parser) == TOKEN_OTHERWISE) {
    // The body before it has taken the pattern as an argument.
    const bool took_pattern = peek(parser) == TOKEN_ARROW && arm.body->kind == EXPR_APPLY;
    syntax_error(parser, took_pattern ? arm.body->apply.argument->span : parser->token.span,
                 "this arm does not begin with `|`", "put `|` before each arm after the first");
  }
  return arm;
}

// case = "case" expression "of" [ "|" ] { arm "|" } ( arm | "otherwise" "->" expression )
static Expr *parse_case(Parser *parser, Expr ***last) {
  Expr *expr = new_expr(parser->program, EXPR_CASE, advance(parser).span);
  expr->match.subject = parse_enclosed_expression(parser);
  if (!expect(parser, TOKEN_OF, "after the subject of the `case`")) {
    skip_to(parser, TOKEN_OF);
  }
  accept_token(parser, TOKEN_BAR);
  *last = NULL;
  do {
    if (accept_token(parser, TOKEN_OTHERWISE)) {
      expect(parser, TOKEN_ARROW, "after `otherwise`");
      *last = &expr->match.otherwise;
      break;
    }
    const Arm arm = parse_arm(parser);
    vec_push(parser->arena, &expr->match.arms, arm);
  } while (accept_token(parser, TOKEN_BAR) || skip_to(parser, TOKEN_BAR));
  return expr;
}

static Expr *parse_step(Parser *parser, Expr ***last) {
  switch (peek(parser)) {
  case TOKEN_LET:
    return parse_let(parser, parse_definition(parser), last);
  case TOKEN_IF:
    return parse_if(parser, last);
  case TOKEN_CASE:
    return parse_case(parser, last);
  default:
    *last = NULL;
    return parse_operators(parser, 0);
  }
}

// Reads the rest of a chain whose first step is `first`.
static Expr *parse_chain(Parser *parser, Expr *first, Expr **last) {
  const uint32_t base = parser->chain.count;
  for (Expr *step = first; last || step->kind == EXPR_CASE;) {
    vec_push(parser->reading->scratch, &parser->chain, step);
    Expr **place = last;
    if (!place) {
      break;
    }
    step = parse_step(parser, &last);
    *place = step;
  }
  while (parser->chain.count > base) {
    Expr *step = vec_pop(&parser->chain);
    step->span = span_from(parser, step->span);
  }
  return first;
}

Expr *parse_let_body(Parser *parser, Definition definition) {
  Expr **last = NULL;
  Expr *first = parse_let(parser, definition, &last);
  return parse_chain(parser, first, last);
}

// expression = let | if | case | operators
Expr *parse_expression(Parser *parser) {
  const uint32_t depth = nest(parser);
  Expr **last = NULL;
  Expr *first = parse_step(parser, &last);
  Expr *expr = parse_chain(parser, first, last);
  parser->depth = depth;
  return expr;
}
