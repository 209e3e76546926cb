#include "syntax/parse_operator.h"

#include "syntax/parse_expression.h"
#include "syntax/parse_graph.h"
#include "syntax/parse_term.h"
#include "syntax/parse_type.h"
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
    [TOKEN_PLUS] = {5, OPERATOR_ADD},
    [TOKEN_MINUS] = {5, OPERATOR_SUBTRACT},
    [TOKEN_TIMES] = {6, OPERATOR_MULTIPLY},
    [TOKEN_DIVIDE] = {6, OPERATOR_DIVIDE},
    [TOKEN_MOD] = {6, OPERATOR_MODULO},
};

int operator_level(TokenKind kind) {
  return infixes[kind].level;
}

// parenthesised = "(" expression [ ":" type ] ")"
Expr *parse_parenthesised(Parser *parser) {
  const Span opened = advance(parser).span;
  Expr *expr = parse_enclosed_expression(parser);
  if (accept_token(parser, TOKEN_COLON)) {
    Expr *inner = expr;
    expr = new_expr(parser->program, EXPR_ANNOTATED, opened);
    expr->annotated.inner = inner;
    expr->annotated.type = parse_type(parser);
  }
  if (peek(parser) == TOKEN_COMMA) {
    expected(parser, "`)`",
             "arguments follow a function without commas, and a pair is a graph: {Pair(a, b, _X)}");
  }
  if (!expect_closing(parser, TOKEN_RIGHT_PARENTHESIS, opened)) {
    skip_to(parser, TOKEN_RIGHT_PARENTHESIS);
  }
  expr->span = span_from(parser, opened);
  return expr;
}

// `Succ(n)` is a term that lacks its braces, but `Log(n)` is a call and `f Nil (n)` has two
// arguments.
static bool at_constructor_arguments(const Parser *parser) {
  return parser->previous.kind == TOKEN_CONSTRUCTOR &&
         parser->token.span.start == parser->previous.span.end &&
         token_name(parser, parser->previous) != parser->program->names->log;
}

static void refuse_links_outside_braces(Parser *parser) {
  const bool is_atom = peek(parser) == TOKEN_LEFT_PARENTHESIS &&
                       (peek_second(parser) == TOKEN_LINK || at_constructor_arguments(parser));
  if (is_atom || peek(parser) == TOKEN_LEFT_BRACKET) {
    syntax_error(parser, parser->token.span, "links are written only inside braces",
                 is_atom ? "put the graph in braces: {Cons(1, _Y, _X)}"
                         : "put the variable in braces, as in {x[_Y, _X]}, or leave the links out");
  }
}

// constant = Constructor | integer | string | function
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
  Expr *expr = new_expr(parser->program, EXPR_VARIABLE, parser->token.span);
  expr->variable.name = token_name(parser, advance(parser));
  refuse_links_outside_braces(parser);
  return expr;
}

static Expr *parse_missing_expression(Parser *parser) {
  const TokenKind kind = peek(parser);
  const char *hint = NULL;
  if (kind == TOKEN_LINK || kind == TOKEN_NU) {
    hint = "a graph stands in braces: {_X >< _Y}";
  } else if (kind == TOKEN_LAMBDA) {
    hint = "a function stands in parentheses: (\\x. …)";
  } else if (kind == TOKEN_LEFT_BRACKET) {
    hint = "a list is a graph, such as {Cons(1, Cons(2, Nil), _X)}";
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
  case TOKEN_CONSTRUCTOR:
  case TOKEN_INTEGER:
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

// A `let` for each of its calculations goes around the template, the first outermost.
static Expr *parse_template(Parser *parser) {
  const uint32_t base = parser->calculations.count;
  Template *template = parse_graph(parser, GRAPH_TEMPLATE);
  Expr *expr = new_expr(parser->program, EXPR_TEMPLATE, template->span);
  expr->template = template;
  while (parser->calculations.count > base) {
    const Binding binding = vec_pop(&parser->calculations);
    Expr *let = new_expr(parser->program, EXPR_LET, template->span);
    let->let.definition.span = binding.binder->span;
    vec_push(parser->arena, &let->let.definition.bindings, binding);
    let->let.body = expr;
    expr = let;
  }
  return expr;
}

// operand = braces | parenthesised | constant | name | let | case | if
static Expr *parse_operand(Parser *parser) {
  if (!begins_operand(peek(parser))) {
    return parse_missing_expression(parser);
  }
  switch (peek(parser)) {
  case TOKEN_LEFT_BRACE:
    return parse_template(parser);
  case TOKEN_LEFT_PARENTHESIS:
    return peek_second(parser) == TOKEN_LAMBDA ? parse_constant(parser)
                                               : parse_parenthesised(parser);
  case TOKEN_CASE:
  case TOKEN_IF:
  case TOKEN_LET:
    return parse_expression(parser);
  default:
    return token_is_name(peek(parser)) ? parse_variable(parser) : parse_constant(parser);
  }
}

// application = operand { operand }
static Expr *parse_application(Parser *parser) {
  Expr *expr = parse_operand(parser);
  while (begins_operand(peek(parser)) && !at_new_declaration(parser)) {
    Expr *argument = parse_operand(parser);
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

// signed = "-" digits | "-" signed | application
static Expr *parse_signed(Parser *parser) {
  if (peek(parser) != TOKEN_MINUS) {
    return parse_application(parser);
  }
  if (peek_second(parser) == TOKEN_INTEGER) {
    return parse_constant(parser);
  }
  const uint32_t depth = nest(parser);
  const Span sign = advance(parser).span;
  Expr *zero = rooted_atom(parser->program, (Term){.kind = TERM_INTEGER, .span = sign});
  Expr *negation = new_binary(parser, OPERATOR_SUBTRACT, zero, parse_signed(parser));
  parser->depth = depth;
  return negation;
}

// operators = signed { operator signed }, each level associating to the left
Expr *parse_operators(Parser *parser, int above_level) {
  Expr *left = parse_signed(parser);
  for (;;) {
    const TokenKind kind = peek(parser);
    const Infix infix = infixes[kind];
    if (infix.level <= above_level || (kind == TOKEN_GREATER && parser->in_angle_function)) {
      return left;
    }
    const Span symbol = advance(parser).span;
    Expr *right = parse_operators(parser, infix.level);
    left = kind == TOKEN_BOTH || kind == TOKEN_EITHER
               ? short_circuit(parser->program, kind == TOKEN_BOTH, left, right, symbol)
               : new_binary(parser, infix.op, left, right);
  }
}
