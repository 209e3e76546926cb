#include "syntax/parse_type_declaration.h"

#include "syntax/parse_graph.h"
#include "syntax/parse_operator.h"
#include "syntax/parse_type.h"
#include "syntax/recovery.h"
#include "syntax/short_forms.h"

#include <string.h>

// parameters = "<" parameter { "," parameter } ">"
static void parse_type_parameters(Parser *parser, TypeDecl *type) {
  const Span opened = advance(parser).span;
  do {
    if (peek(parser) == TOKEN_TYPE_PARAMETER) {
      const Name name = parse_type_parameter(parser);
      vec_push(parser->arena, &type->parameters, name);
    } else {
      expected(parser, "a type parameter", "write it with a quote, as in `type list<'a>(_X)`");
    }
  } while (accept_token(parser, TOKEN_COMMA));
  expect_closing_angle(parser, opened);
}

// A head without links has the default root, unless no production has a link at all.
static LinkList default_head_links(const Parser *parser, const TypeDecl *type) {
  for (uint32_t i = 0; i < type->productions.count; i++) {
    if (type->productions.items[i]->free_links.count > 0) {
      return (LinkList){&parser->program->names->root, 1};
    }
  }
  return (LinkList){0};
}

// argument = [ name ":" ] type
static TypeExpr *parse_argument(Parser *parser, Record *record, uint32_t position) {
  const bool is_named = token_is_name(peek(parser)) && peek_second(parser) == TOKEN_COLON;
  if (position > 0 && is_named != (record->fields.count > 0) && peek(parser) != TOKEN_LINK) {
    syntax_error(parser, parser->token.span, "name all the arguments of a constructor, or none",
                 NULL);
  }
  if (!is_named || parser->lost) {
    return parse_type(parser);
  }
  Field field = {.span = parser->token.span};
  if (!begins_operand(peek(parser)) || peek(parser) == TOKEN_IF) {
    expected(parser, "the name of a field", "this word is a keyword; choose another name");
  }
  field.name = take_new_name(parser);
  for (uint32_t i = 0; i < record->fields.count; i++) {
    if (record->fields.items[i].name == field.name) {
      syntax_error(parser, field.span, "this constructor has a field of this name already", NULL);
    }
  }
  advance(parser);
  TypeExpr *type = parse_type(parser);
  field.type = type;
  vec_push(parser->arena, &record->fields, field);
  return type;
}

// variant = Constructor [ "(" argument { "," argument } ")" ]
static Template *parse_variant(Parser *parser, TypeDecl *type) {
  const Token head = advance(parser);
  Record record = {token_name(parser, head)};
  VEC(TypeExpr *) arguments = {0};
  const Span opened = parser->token.span;
  if (!at_result_in_brackets(parser) && accept_token(parser, TOKEN_LEFT_PARENTHESIS)) {
    do {
      TypeExpr *argument = parse_argument(parser, &record, arguments.count);
      vec_push(parser->reading->scratch, &arguments, argument);
    } while (accept_token(parser, TOKEN_COMMA));
    expect_closing(parser, TOKEN_RIGHT_PARENTHESIS, opened);
  } else if (!parser->token.starts_line &&
             (peek(parser) == TOKEN_OF || peek(parser) == TOKEN_NAME ||
              peek(parser) == TOKEN_TYPE_PARAMETER)) {
    expected(parser, "`(`", "write the arguments as in `Rect(int, int)`");
  }
  if (record.fields.count > 0) {
    vec_push(parser->arena, &type->records, record);
  }
  const Term constructor = {TERM_CONSTRUCTOR, .span = span_from(parser, head.span),
                            .name = record.constructor};
  return rooted_production(parser->program, constructor, arguments.items, arguments.count);
}

// productions = [ "|" ] ( braces | variant ) { "|" ( braces | variant ) }
static void parse_productions(Parser *parser, TypeDecl *type) {
  accept_token(parser, TOKEN_BAR);
  do {
    Template *production = peek(parser) == TOKEN_CONSTRUCTOR
                               ? parse_variant(parser, type)
                               : parse_graph(parser, GRAPH_PRODUCTION);
    vec_push(parser->arena, &type->productions, production);
  } while (accept_token(parser, TOKEN_BAR));
  if ((peek(parser) == TOKEN_LEFT_BRACE || peek(parser) == TOKEN_CONSTRUCTOR) &&
      !parser->token.starts_line) {
    expected(parser, "`|` between the productions", NULL);
  }
}

// An alias that reorders or joins the links of its type needs a production to do so.
static void parse_alias(Parser *parser, TypeDecl *type) {
  TypeExpr *alias = parse_type(parser);
  if (peek(parser) == TOKEN_BAR) {
    expected(parser, "`;`",
             "a constructor begins with a capital; a type among productions stands in braces");
  }
  const LinkList links = alias->links;
  if (type->links.count == 0 || !alias->links_written ||
      (links.count == type->links.count &&
       memcmp(links.names, type->links.names, links.count * sizeof(Name)) == 0)) {
    type->alias = alias;
    return;
  }
  const Term term = {TERM_TYPE, .span = alias->span, .type = alias};
  Template *production = atom_template(parser->program, term, links)->template;
  production->is_brace_free = false;
  for (uint32_t i = 0; i < production->free_links.count; i++) {
    vec_push(parser->arena, &production->link_names, production->free_links.items[i].name);
  }
  vec_push(parser->arena, &type->productions, production);
}

// type = "type" name [ parameters ] [ links ] "=" ( productions | type )
void parse_type_declaration(Parser *parser, File *file, bool is_private) {
  advance(parser);
  parser->mentions_type = true;
  if (!token_is_name(peek(parser))) {
    expected(parser, "the name of the type",
             "it begins with a small letter, and parameters follow it: `type list<'a>(_X)`");
    return;
  }
  TypeDecl *type = NEW(parser->arena, TypeDecl);
  type->span = parser->token.span;
  type->name = take_new_name(parser);
  type->is_private = is_private;
  if (peek(parser) == TOKEN_LESS) {
    parse_type_parameters(parser, type);
  }
  const bool has_links = peek(parser) == TOKEN_LEFT_PARENTHESIS;
  if (has_links) {
    type->links = parse_links(parser, TOKEN_RIGHT_PARENTHESIS);
  }
  if (!expect(parser, TOKEN_EQUAL, "before the productions")) {
    excuse_name(parser->reading, type->name);
    return;
  }
  const TokenKind first = peek(parser);
  if (token_is_name(first) || first == TOKEN_TYPE_PARAMETER || first == TOKEN_LEFT_PARENTHESIS) {
    parse_alias(parser, type);
  } else {
    parse_productions(parser, type);
  }
  type->end = parser->previous.span.end;
  if (!has_links) {
    type->links = default_head_links(parser, type);
  }
  if (parser->lost && !has_links) {
    excuse_name(parser->reading, type->name);
    return;
  }
  vec_push(parser->arena, &file->types, type);
}
