#include "syntax/parse_expression.h"

#include "syntax/parse_operator.h"
#include "syntax/parse_pattern.h"
#include "syntax/recovery.h"
#include "syntax/short_forms.h"

// Each step of a chain goes into `*place`, and returns the place of its last expression, still
// unread, or NULL if there is none to read.

static Expr *open_step(Parser *parser, Expr **place, Expr *step) {
  vec_push(parser->reading->scratch, &parser->chain, step);
  return *place = step;
}

static void close_steps(Parser *parser, uint32_t base) {
  while (parser->chain.count > base) {
    Expr *step = vec_pop(&parser->chain);
    step->span = span_from(parser, step->span);
  }
}

static Expr **open_let(Parser *parser, Expr **place, Binder *binder, Expr *value, Span first) {
  Expr *let = let_expr(parser->program, (Binding){binder, value}, NULL, first);
  return &open_step(parser, place, let)->let.body;
}

Expr *parse_enclosed_expression(Parser *parser) {
  const bool in_angle_function = parser->in_angle_function;
  parser->in_angle_function = false;
  Expr *expr = parse_expression(parser);
  parser->in_angle_function = in_angle_function;
  return expr;
}

// let = definition "in" expression
static Expr **parse_let(Parser *parser, const Let *let, Expr **place) {
  const Definition *definition = &let->definition;
  if (!accept_token(parser, TOKEN_IN)) {
    report_unended_definition(parser, definition, "`in`");
    skip_to(parser, TOKEN_IN);
  }
  if (let->pattern) {
    Expr *match = binding_case(parser->program, definition->bindings.items[0].value, let->pattern,
                               NULL, definition->span);
    return &open_step(parser, place, match)->match.arms.items[0].body;
  }
  Expr *expr = open_step(parser, place, new_expr(parser->program, EXPR_LET, definition->span));
  expr->let.definition = *definition;
  return &expr->let.body;
}

// if = "if" expression "then" expression "else" expression
static Expr **parse_if(Parser *parser, Expr **place) {
  Expr *expr = open_step(parser, place, new_expr(parser->program, EXPR_IF, advance(parser).span));
  expr->branch.condition = parse_enclosed_expression(parser);
  expect(parser, TOKEN_THEN, "after the condition");
  expr->branch.then = parse_enclosed_expression(parser);
  expect(parser, TOKEN_ELSE, "to go with the `if`");
  return &expr->branch.otherwise;
}

// arm = pattern [ "when" expression ] "->" expression
static Arm parse_arm(Parser *parser, Expr *pattern) {
  Expr *guard = NULL;
  if (at_word(parser, "when")) {
    advance(parser);
    guard = parse_enclosed_expression(parser);
  }
  expect(parser, TOKEN_ARROW, guard ? "after the condition" : "after the pattern");
  Arm arm = arm_of(pattern, parse_expression(parser));
  arm.guard = guard;
  if (peek(parser) == TOKEN_ARROW || peek(parser) == TOKEN_OTHERWISE) {
    // The body before it has taken the pattern as an argument.
    const bool took_pattern = peek(parser) == TOKEN_ARROW && arm.body->kind == EXPR_APPLY;
    syntax_error(parser, took_pattern ? arm.body->apply.argument->span : parser->token.span,
                 "this arm does not begin with `|`", "put `|` before each arm after the first");
  }
  return arm;
}

// Another use of the subject of the `case` in `*place`, which is bound first unless it is a
// variable.
static Expr *subject_again(Parser *parser, Expr **place, Expr *match) {
  Program *program = parser->program;
  Expr *subject = match->match.subject;
  if (subject->kind != EXPR_VARIABLE) {
    Binder *binder = hidden_binder(program, subject->span);
    *open_let(parser, place, binder, subject, match->span) = match;
    match->match.subject = use_of(program, binder, subject->span);
  }
  return COPY_ARRAY(parser->arena, Expr, match->match.subject, 1);
}

// A pattern that is just a variable takes any value with any links, so it is `otherwise`.
static Expr **parse_last_arm(Parser *parser, Expr **place, Expr *match, const Expr *variable) {
  expect(parser, TOKEN_ARROW, "after the pattern");
  const Name name = variable->variable.name;
  return is_wildcard(name) ? &match->match.otherwise
                           : open_let(parser, &match->match.otherwise,
                                      binder_named(parser->program, name, variable->span),
                                      subject_again(parser, place, match), variable->span);
}

static Expr *with_variable(Parser *parser, const Expr *variable, Expr *value, Expr *body,
                           uint32_t start) {
  const Name name = variable->variable.name;
  if (is_wildcard(name)) {
    return body;
  }
  const Binding binding = {binder_named(parser->program, name, variable->span),
                           COPY_ARRAY(parser->arena, Expr, value, 1)};
  return let_expr(parser->program, binding, body, (Span){start, body->span.end});
}

// `| x when c -> e | …` is `otherwise -> if c then e else case subject of …`, with `x` bound in `c`
// and `e` alone. Returns that `case`.
static Expr *add_guarded_variable(Parser *parser, Expr **place, Expr *match, Arm arm) {
  const Expr *variable = arm.short_pattern;
  Expr *subject = subject_again(parser, place, match);
  Expr *test = open_step(parser, &match->match.otherwise,
                         new_expr(parser->program, EXPR_IF, variable->span));
  test->branch.condition =
      with_variable(parser, variable, subject, arm.guard, variable->span.start);
  test->branch.then = with_variable(parser, variable, subject, arm.body, arm.guard->span.end);
  const Span span = peek(parser) == TOKEN_BAR ? parser->token.span : match->span;
  Expr *rest =
      open_step(parser, &test->branch.otherwise, new_expr(parser->program, EXPR_CASE, span));
  rest->match.subject = subject;
  return rest;
}

// case = "case" expression "of" [ "|" ] { arm "|" } ( arm | "otherwise" "->" expression )
static Expr **parse_case(Parser *parser, Expr **place) {
  Expr *expr = open_step(parser, place, new_expr(parser->program, EXPR_CASE, advance(parser).span));
  expr->match.subject = parse_enclosed_expression(parser);
  if (!expect(parser, TOKEN_OF, "after the subject of the `case`")) {
    skip_to(parser, TOKEN_OF);
  }
  accept_token(parser, TOKEN_BAR);
  do {
    if (accept_token(parser, TOKEN_OTHERWISE)) {
      expect(parser, TOKEN_ARROW, "after `otherwise`");
      return &expr->match.otherwise;
    }
    Expr *pattern = parse_pattern(parser);
    if (pattern->kind == EXPR_VARIABLE && !parser->lost && !at_word(parser, "when")) {
      return parse_last_arm(parser, place, expr, pattern);
    }
    const Arm arm = parse_arm(parser, pattern);
    if (pattern->kind == EXPR_VARIABLE && arm.guard) {
      expr = add_guarded_variable(parser, place, expr, arm);
    } else {
      vec_push(parser->arena, &expr->match.arms, arm);
    }
  } while (accept_token(parser, TOKEN_BAR) || skip_to(parser, TOKEN_BAR));
  return NULL;
}

static Expr **parse_step(Parser *parser, Expr **place) {
  switch (peek(parser)) {
  case TOKEN_LET: {
    const Let let = parse_definition(parser);
    return parse_let(parser, &let, place);
  }
  case TOKEN_IF:
    return parse_if(parser, place);
  case TOKEN_CASE:
    return parse_case(parser, place);
  default:
    *place = parse_operators(parser, 0);
    return NULL;
  }
}

// `a; b` is `let _ = a in b`, where `a` is what stands in `*place` so far.
static Expr **parse_sequence(Parser *parser, Expr **place) {
  advance(parser);
  Expr *first = *place;
  Binder *unused = binder_named(parser->program, name_of(parser->program->names, "_"), first->span);
  unused->is_hidden = true;
  return open_let(parser, place, unused, first, first->span);
}

// As in OCaml, a `;` ends an `if`, but not the body of a `let` or of an arm. So it follows the
// latest such body, or else the whole chain; after an operand it belongs to the chain around that.
static Expr *parse_chain(Parser *parser, const Let *first, bool is_operand) {
  const uint32_t base = parser->chain.count;
  Expr *whole = NULL;
  Expr **body = is_operand ? NULL : &whole;
  uint32_t body_base = base;
  for (Expr **place = &whole; place; first = NULL) {
    const bool begins_body = first || peek(parser) != TOKEN_IF;
    place = first ? parse_let(parser, first, place) : parse_step(parser, place);
    if (!place && body && !parser->lost && joins_sequence(&parser->brackets, parser->token)) {
      close_steps(parser, body_base);
      place = parse_sequence(parser, body);
    }
    if (place && begins_body) {
      body = place;
      body_base = parser->chain.count;
    }
  }
  close_steps(parser, base);
  return whole;
}

static Expr *parse_nested_chain(Parser *parser, bool is_operand) {
  const uint32_t depth = nest(parser);
  Expr *expr = parse_chain(parser, NULL, is_operand);
  parser->depth = depth;
  return expr;
}

Expr *parse_let_body(Parser *parser, const Let *let) {
  return parse_chain(parser, let, false);
}

Expr *parse_open_operand(Parser *parser) {
  return parse_nested_chain(parser, true);
}

// expression = ( let | if | case | operators ) [ ";" expression ], with `;` only in parentheses
Expr *parse_expression(Parser *parser) {
  return parse_nested_chain(parser, false);
}
