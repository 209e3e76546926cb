#include "syntax/parse_data.h"

#include "syntax/parse_type.h"
#include "syntax/recovery.h"
#include "syntax/short_forms.h"

// items = "(" item [ ":" type ] { "," item [ ":" type ] } ")"
Expr *parse_items(Parser *parser, ItemParser parse_item) {
  Expr *list = short_form(parser->program, SHORT_LIST, NULL, advance(parser).span);
  do {
    Expr *item = parse_item(parser);
    if (accept_token(parser, TOKEN_COLON)) {
      TypeExpr *type = parse_type(parser);
      item = annotated_expr(parser->program, item, type, span_from(parser, item->span));
    }
    vec_push(parser->arena, &list->form->items, item);
  } while (accept_token(parser, TOKEN_COMMA));
  if (!expect_closing(parser, TOKEN_RIGHT_PARENTHESIS, list->span)) {
    skip_to(parser, TOKEN_RIGHT_PARENTHESIS);
  }
  list->span = span_from(parser, list->span);
  return list;
}

Expr *parse_parenthesised(Parser *parser, ItemParser parse_item) {
  Expr *list = parse_items(parser, parse_item);
  Expr *first = list->form->items.items[0];
  if (list->form->items.count > 1 || reads_as_update(first)) {
    return list;
  }
  first->span = list->span;
  return first;
}

// Begins a cell whose tail is still to come, and returns the place of that tail.
static Expr **add_cell(Parser *parser, Expr **place, Expr *element, Span first) {
  *place = short_form(parser->program, SHORT_ATOM, name_of(parser->program->names, "Cons"), first);
  vec_push(parser->arena, &(*place)->form->items, element);
  vec_push(parser->arena, &(*place)->form->items, NULL);
  return &vec_last(&(*place)->form->items);
}

static Expr *end_cells(const Parser *parser, Expr *first, const Expr *tail) {
  for (Expr *cell = first; cell != tail; cell = vec_last(&cell->form->items)) {
    cell->span = span_from(parser, cell->span);
  }
  return first;
}

// list = "[" [ item { "," item } ] "]"
Expr *parse_list(Parser *parser, ItemParser parse_item) {
  const Span opened = advance(parser).span;
  Expr *list = NULL;
  Expr **tail = &list;
  if (peek(parser) != TOKEN_RIGHT_BRACKET) {
    do {
      Expr *element = parse_item(parser);
      tail = add_cell(parser, tail, element, list ? element->span : opened);
    } while (accept_token(parser, TOKEN_COMMA));
  }
  if (peek(parser) == TOKEN_SEMICOLON && !ends_declaration(&parser->brackets, parser->token)) {
    expected(parser, "`,` or `]`", "commas separate the elements of a list");
  }
  expect_closing(parser, TOKEN_RIGHT_BRACKET, opened);
  *tail = short_form(parser->program, SHORT_ATOM, name_of(parser->program->names, "Nil"),
                     list ? parser->previous.span : span_from(parser, opened));
  return end_cells(parser, list, *tail);
}

// cons = item { "::" item }, associating to the right
Expr *parse_cons(Parser *parser, Expr *first, ItemParser parse_item) {
  Expr **tail = &first;
  while (accept_token(parser, TOKEN_CONS)) {
    tail = add_cell(parser, tail, *tail, (*tail)->span);
    *tail = parse_item(parser);
  }
  return end_cells(parser, first, *tail);
}

Expr *applied_constructor(Parser *parser, Token constructor, Expr *operand) {
  Expr *expr =
      short_form(parser->program, SHORT_APPLIED, token_name(parser, constructor), constructor.span);
  vec_push(parser->arena, &expr->form->items, operand);
  expr->span = span_from(parser, constructor.span);
  return expr;
}
