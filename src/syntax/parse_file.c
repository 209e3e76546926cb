#include "syntax/parse_file.h"

#include "syntax/parse_expression.h"
#include "syntax/parse_function.h"
#include "syntax/parse_graph.h"
#include "syntax/parse_term.h"
#include "syntax/parse_type.h"
#include "syntax/parser.h"
#include "syntax/recovery.h"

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

// type = "type" name [ parameters ] [ links ] "=" [ "|" ] braces { "|" braces }
static void parse_type_declaration(Parser *parser, File *file) {
  advance(parser);
  parser->mentions_type = true;
  if (!token_is_name(peek(parser))) {
    expected(parser, "the name of the type",
             "it begins with a small letter, and parameters follow it: `type list<'a>(_X)`");
    return;
  }
  TypeDecl *type = NEW(parser->arena, TypeDecl);
  type->span = parser->token.span;
  type->name = token_name(parser, advance(parser));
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
  accept_token(parser, TOKEN_BAR);
  do {
    Template *production = parse_graph(parser, GRAPH_PRODUCTION);
    vec_push(parser->arena, &type->productions, production);
  } while (accept_token(parser, TOKEN_BAR));
  if (peek(parser) == TOKEN_LEFT_BRACE && !parser->token.starts_line) {
    expected(parser, "`|` between the productions", NULL);
  }
  if (!has_links) {
    type->links = default_head_links(parser, type);
  }
  if (parser->lost && !has_links) {
    excuse_name(parser->reading, type->name);
    return;
  }
  vec_push(parser->arena, &file->types, type);
}

// rule = "rule" [ name ] [ ":" type ] braces "->" braces
static void parse_rule(Parser *parser, File *file) {
  Rule rule = {.span = advance(parser).span};
  if (token_is_name(peek(parser))) {
    rule.name = token_name(parser, advance(parser));
  }
  if (accept_token(parser, TOKEN_COLON)) {
    rule.type = parse_type(parser);
  }
  rule.left = parse_graph(parser, GRAPH_RULE_SIDE);
  expect(parser, TOKEN_ARROW, "between the sides of the rule");
  rule.right = parse_graph(parser, GRAPH_RULE_SIDE);
  rule.span = span_from(parser, rule.span);
  vec_push(parser->arena, &file->rules, rule);
}

// import = "import" string
static void parse_import(Parser *parser, File *file) {
  advance(parser);
  if (peek(parser) != TOKEN_STRING) {
    expected(parser, "a path in double quotes", "write it as in `import \"std/dlist\";`");
    parser->reading->names_missing = true;
    return;
  }
  Import import = {.span = parser->token.span, .position = file->definitions.count};
  import.path = parse_string(parser);
  vec_push(parser->arena, &file->imports, import);
}

// A `let` is a declaration or the start of the file's expression: the token after it tells.
// Returns whether it is a declaration.
static bool parse_top_level_let(Parser *parser, File *file) {
  const Definition definition = parse_definition(parser);
  if (peek(parser) != TOKEN_SEMICOLON && peek(parser) != TOKEN_IN) {
    report_unended_definition(parser, &definition, "`;` or `in`");
  }
  if (peek(parser) == TOKEN_IN || skip_up_to(parser, TOKEN_IN)) {
    file->result = parse_let_body(parser, definition);
    return false;
  }
  vec_push(parser->arena, &file->definitions, definition);
  return true;
}

// No variable can be followed by a name here unless the file defines one with this spelling, and
// then only the whole shape of a declaration makes the word a keyword.
static bool at_declaration(const Parser *parser, const File *file) {
  const TokenKind kind = peek(parser);
  if (kind != TOKEN_TYPE && kind != TOKEN_RULE && kind != TOKEN_IMPORT) {
    return false;
  }
  if (at_declaration_word(parser)) {
    return true;
  }
  const Name word = token_name(parser, parser->token);
  for (uint32_t i = 0; i < file->definitions.count; i++) {
    const Definition *definition = &file->definitions.items[i];
    for (uint32_t j = 0; j < definition->bindings.count; j++) {
      if (definition->bindings.items[j].binder->name == word) {
        return false;
      }
    }
  }
  return true;
}

// declaration = definition | type | rule | import
// Returns false if what it read was the file's expression.
static bool parse_declaration(Parser *parser, File *file) {
  if (peek(parser) == TOKEN_LET) {
    return parse_top_level_let(parser, file);
  }
  if (!at_declaration(parser, file)) {
    file->result = parse_expression(parser);
    return false;
  }
  if (peek(parser) == TOKEN_TYPE) {
    parse_type_declaration(parser, file);
  } else if (peek(parser) == TOKEN_RULE) {
    parse_rule(parser, file);
  } else {
    parse_import(parser, file);
  }
  return true;
}

static const char *leftover_hint(const Parser *parser) {
  switch (peek(parser)) {
  case TOKEN_SEMICOLON:
    return peek_second(parser) == TOKEN_END
               ? "the program's expression has no `;` after it"
               : "only declarations end with `;`, and they come before the program's expression";
  case TOKEN_RIGHT_PARENTHESIS:
  case TOKEN_RIGHT_BRACKET:
  case TOKEN_RIGHT_BRACE:
    return "there is nothing left for it to close";
  case TOKEN_BAR:
    return STRAY_ARM_HINT;
  case TOKEN_IN:
    return "there is no `let` for it";
  default:
    return at_new_declaration(parser) ? "declarations come before the program's expression" : NULL;
  }
}

// file = { declaration ";" } [ expression ]
File *parse_file(Reading *reading, const Source *source) {
  Parser parser = parser_start(reading, source);
  File *file = NEW(parser.arena, File);
  file->source = source;
  file->index = NONE;
  while (peek(&parser) != TOKEN_END) {
    const uint32_t start = parser.token.span.start;
    if (parse_declaration(&parser, file)) {
      expect(&parser, TOKEN_SEMICOLON, "after the declaration");
    } else if (peek(&parser) != TOKEN_END) {
      expected(&parser, "the end of the program", leftover_hint(&parser));
    }
    if (parser.token.span.start == start) {
      advance(&parser);
    }
    skip_to(&parser, TOKEN_SEMICOLON);
  }
  file->mentions_type = parser.mentions_type;
  return file;
}
