#include "syntax/parse_operator.h"

#include "syntax/parse_data.h"
#include "syntax/parse_expression.h"
#include "syntax/parse_graph.h"
#include "syntax/parse_term.h"
#include "syntax/recovery.h"
#include "syntax/short_forms.h"

typedef struct {
  int level; // higher binds tighter; 0 for a token that is no operator
  Operator op;
} Infix;

static const Infix infixes[TOKEN_KIND_COUNT] = {
    [TOKEN_EITHER] = {1},
    [TOKEN_BOTH] = {2},
    [TOKEN_EQUAL] = {3, OPERATOR_EQUAL},
    [TOKEN_NOT_EQUAL] = {3, OPERATOR_NOT_EQUAL},
    [TOKEN_LESS] = {4, OPERATOR_LESS},
    [TOKEN_LESS_EQUAL] = {4, OPERATOR_LESS_EQUAL},
    [TOKEN_GREATER] = {4, OPERATOR_GREATER},
    [TOKEN_GREATER_EQUAL] = {4, OPERATOR_GREATER_EQUAL},
    [TOKEN_CONS] = {CONS_LEVEL},
    [TOKEN_JOIN] = {6, OPERATOR_JOIN},
    [TOKEN_PLUS] = {6, OPERATOR_ADD},
    [TOKEN_MINUS] = {6, OPERATOR_SUBTRACT},
    [TOKEN_TIMES] = {7, OPERATOR_MULTIPLY},
    [TOKEN_DIVIDE] = {7, OPERATOR_DIVIDE},
    [TOKEN_MOD] = {7, OPERATOR_MODULO},
};

int operator_level(TokenKind kind) {
  return infixes[kind].level;
}

static void report_link_outside_braces(Parser *parser, bool is_of_variable) {
  syntax_error(parser, parser->token.span, "links are written only inside braces",
               is_of_variable
                   ? "put the variable in braces, as in {x[_Y, _X]}, or leave the links out"
                   : "put the graph in braces: {Cons(1, _Y, _X)}");
}

void refuse_links_outside_braces(Parser *parser) {
  const TokenKind kind = peek(parser);
  if ((kind == TOKEN_LEFT_PARENTHESIS || kind == TOKEN_LEFT_BRACKET) &&
      peek_second(parser) == TOKEN_LINK) {
    report_link_outside_braces(parser, kind == TOKEN_LEFT_BRACKET);
  }
}

// constant = Constructor | number | string | "(" ")" | function
Expr *parse_constant(Parser *parser) {
  Term term;
  if (!parse_term_head(parser, GRAPH_TEMPLATE, &term)) {
    return new_expr(parser->program, EXPR_ERROR, term.span);
  }
  term.span = span_from(parser, term.span);
  refuse_links_outside_braces(parser);
  return rooted_atom(parser->program, term);
}

static Expr *parse_variable(Parser *parser) {
  const Token token = advance(parser);
  refuse_links_outside_braces(parser);
  return variable_named(parser->program, token_name(parser, token), token.span);
}

static Expr *parse_missing_expression(Parser *parser) {
  const TokenKind kind = peek(parser);
  const char *hint = NULL;
  if (kind == TOKEN_LINK && peek_second(parser) != TOKEN_FUSION) {
    report_link_outside_braces(parser, false);
  } else if (kind == TOKEN_LINK || kind == TOKEN_NU) {
    hint = "a graph stands in braces: {_X >< _Y}";
  } else if (kind == TOKEN_LAMBDA) {
    hint = "a function stands in parentheses: (\\x. …)";
  } else if (token_is_name(kind)) {
    hint = "this word is a keyword here; a variable of that name is used in braces";
  }
  expected(parser, "an expression", hint);
  const uint32_t end = parser->previous.span.end;
  return new_expr(parser->program, EXPR_ERROR, (Span){end, end});
}

bool begins_operand(TokenKind kind) {
  switch (kind) {
  case TOKEN_LEFT_BRACE:
  case TOKEN_LEFT_PARENTHESIS:
  case TOKEN_LEFT_BRACKET:
  case TOKEN_CONSTRUCTOR:
  case TOKEN_INTEGER:
  case TOKEN_FLOAT:
  case TOKEN_STRING:
  case TOKEN_NAME:
  case TOKEN_CASE:
  case TOKEN_IF:
  case TOKEN_LET:
  case TOKEN_TYPE:
  case TOKEN_RULE:
  case TOKEN_IMPORT:
    return true;
  default:
    return false;
  }
}

Expr *parse_template(Parser *parser) {
  const uint32_t base = parser->calculations.count;
  Template *template = parse_graph(parser, GRAPH_TEMPLATE);
  Expr *expr = new_expr(parser->program, EXPR_TEMPLATE, template->span);
  expr->template = template;
  return after_calculations(parser->program, &parser->calculations, base, expr);
}

static bool at_items(const Parser *parser) {
  return peek(parser) == TOKEN_LEFT_PARENTHESIS && peek_second(parser) != TOKEN_LAMBDA &&
         peek_second(parser) != TOKEN_RIGHT_PARENTHESIS;
}

// primary = braces | items | list | constant | name | let | case | if
static Expr *parse_primary(Parser *parser) {
  if (!begins_operand(peek(parser))) {
    return parse_missing_expression(parser);
  }
  if (at_items(parser)) {
    return parse_parenthesised(parser, parse_enclosed_expression);
  }
  switch (peek(parser)) {
  case TOKEN_LEFT_BRACE:
    return parse_template(parser);
  case TOKEN_LEFT_BRACKET:
    return parse_list(parser, parse_enclosed_expression);
  case TOKEN_CASE:
  case TOKEN_IF:
  case TOKEN_LET:
    return parse_open_operand(parser);
  default:
    return token_is_name(peek(parser)) ? parse_variable(parser) : parse_constant(parser);
  }
}

// operand = primary { "." name }
static Expr *parse_fields(Parser *parser, Expr *expr) {
  const uint32_t depth = parser->depth;
  while (peek(parser) == TOKEN_DOT && is_adjacent(parser) && token_is_name(peek_second(parser))) {
    nest(parser);
    advance(parser);
    const Token field = advance(parser);
    Expr *access = short_form(parser->program, SHORT_FIELD, token_name(parser, field), field.span);
    vec_push(parser->arena, &access->form->items, expr);
    access->span = span_join(expr->span, field.span);
    expr = access;
  }
  parser->depth = depth;
  return expr;
}

static bool at_argument(Parser *parser) {
  return begins_operand(peek(parser)) && !at_new_declaration(parser);
}

// `Log` is a function.
static bool takes_arguments(const Parser *parser, Token token) {
  return token.kind == TOKEN_CONSTRUCTOR &&
         token_name(parser, token) != parser->program->names->log;
}

// `f Nil (n)` has two arguments, so `f Some(n)` would not mean what it seems to.
static Expr *parse_argument(Parser *parser) {
  const Token first = parser->token;
  Expr *argument = parse_fields(parser, parse_primary(parser));
  if (takes_arguments(parser, first) && peek(parser) == TOKEN_LEFT_PARENTHESIS &&
      is_adjacent(parser)) {
    syntax_error(parser, first.span, "a constructor with arguments needs parentheses here",
                 arena_printf(parser->reading->diagnostics->arena, "write `(%s (…))`",
                              token_name(parser, first)->text));
  }
  return argument;
}

// application = [ Constructor ] operand { operand }
static Expr *parse_application(Parser *parser) {
  const Token first = parser->token;
  Expr *expr = parse_fields(parser, parse_primary(parser));
  if (takes_arguments(parser, first) && expr->kind == EXPR_TEMPLATE && at_argument(parser)) {
    Expr *operand = at_items(parser)
                        ? parse_fields(parser, parse_items(parser, parse_enclosed_expression))
                        : parse_argument(parser);
    expr = applied_constructor(parser, first, operand);
  }
  while (at_argument(parser)) {
    Expr *argument = parse_argument(parser);
    Expr *call = new_expr(parser->program, EXPR_APPLY, span_join(expr->span, argument->span));
    call->apply.function = expr;
    call->apply.argument = argument;
    expr = call;
  }
  if (peek(parser) == TOKEN_LINK || peek(parser) == TOKEN_LAMBDA) {
    parse_missing_expression(parser);
  }
  return expr;
}

static Expr *new_binary(Parser *parser, Operator op, Expr *left, Expr *right) {
  Expr *expr = new_expr(parser->program, EXPR_BINARY, span_join(left->span, right->span));
  expr->binary.op = op;
  expr->binary.left = left;
  expr->binary.right = right;
  return expr;
}

// signed = "-" number | "-" signed | application
static Expr *parse_signed(Parser *parser) {
  if (peek(parser) != TOKEN_MINUS) {
    return parse_application(parser);
  }
  if (token_is_number(peek_second(parser))) {
    return parse_constant(parser);
  }
  const uint32_t depth = nest(parser);
  const Span sign = advance(parser).span;
  Expr *zero = rooted_atom(parser->program, (Term){.kind = TERM_INTEGER, .span = sign});
  Expr *negation = new_binary(parser, OPERATOR_SUBTRACT, zero, parse_signed(parser));
  negation->binary.is_negation = true;
  parser->depth = depth;
  return negation;
}

static Expr *parse_element(Parser *parser) {
  return parse_operators(parser, CONS_LEVEL);
}

// operators = signed { operator signed }, each level but that of `::` associating to the left
Expr *parse_operators(Parser *parser, int above_level) {
  Expr *left = parse_signed(parser);
  for (;;) {
    const TokenKind kind = peek(parser);
    const Infix infix = infixes[kind];
    if (infix.level <= above_level || (kind == TOKEN_GREATER && parser->in_angle_function)) {
      return left;
    }
    if (kind == TOKEN_CONS) {
      left = parse_cons(parser, left, parse_element);
      continue;
    }
    const Span symbol = advance(parser).span;
    Expr *right = parse_operators(parser, infix.level);
    left = kind == TOKEN_BOTH || kind == TOKEN_EITHER
               ? short_circuit(parser->program, kind == TOKEN_BOTH, left, right, symbol)
               : new_binary(parser, infix.op, left, right);
  }
}
