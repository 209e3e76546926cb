#include "syntax/parse_file.h"

#include "syntax/parse_expression.h"
#include "syntax/parse_function.h"
#include "syntax/parse_graph.h"
#include "syntax/parse_pattern.h"
#include "syntax/parse_term.h"
#include "syntax/parse_type.h"
#include "syntax/parse_type_declaration.h"
#include "syntax/recovery.h"
#include "syntax/short_forms.h"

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

// import = "import" string [ "as" Constructor ]
static void parse_import(Parser *parser, File *file) {
  advance(parser);
  if (peek(parser) != TOKEN_STRING) {
    expected(parser, "a path in double quotes", "write it as in `import \"std/dlist\";`");
    parser->reading->names_missing = true;
    return;
  }
  Import import = {.span = parser->token.span, .position = file->definitions.count};
  import.path = parse_string(parser);
  if (at_word(parser, "as")) {
    advance(parser);
    if (peek(parser) == TOKEN_CONSTRUCTOR) {
      import.qualifier = token_name(parser, advance(parser));
    } else {
      expected(parser, "a name with a capital", "write it as in `import \"std/map\" as Map;`");
      parser->reading->names_missing = true;
    }
  }
  vec_push(parser->arena, &file->imports, import);
}

// Each `case` needs a pattern of its own, so the text is read again. An engine picks the same match
// each time. A pattern without variables is matched once, for `_`.
static void add_projections(Parser *parser, File *file, const Let *let) {
  Program *program = parser->program;
  const Span span = let->pattern->span;
  for (uint32_t i = 0; i < let->variable_count || i == 0; i++) {
    Expr *pattern = let->pattern;
    if (i > 0) {
      const Token token = parser->token;
      const Token previous = parser->previous;
      parser->token = let->pattern_start;
      pattern = parse_pattern(parser);
      parser->token = token;
      parser->previous = previous;
    }
    Binder *binder = NULL;
    Expr *body = NULL;
    if (let->variable_count > 0) {
      const PatternVariable variable = parser->pattern_variables.items[let->first_variable + i];
      binder = binder_named(program, variable.name, variable.span);
      body = variable_named(program, variable.name, variable.span);
    } else {
      binder = hidden_binder(program, span);
      body = rooted_atom(program, (Term){TERM_INTEGER, .span = span});
    }
    Expr *subject = use_of(program, let->definition.bindings.items[0].binder, span);
    Definition definition = {span, .is_private = let->definition.is_private,
                             .is_exported = let->definition.is_exported, .is_projection = true};
    vec_push(parser->arena, &definition.bindings,
             (Binding){binder, binding_case(program, subject, pattern, body, span)});
    vec_push(parser->arena, &file->definitions, definition);
  }
}

typedef enum { MODIFIER_NONE, MODIFIER_PRIVATE, MODIFIER_EXPORT } Modifier;

// A `let` is a declaration or the start of the file's expression: the token after it tells.
// Returns whether it is a declaration.
static bool parse_top_level_let(Parser *parser, File *file, Modifier modifier) {
  Let let = parse_definition(parser);
  const bool may_have_body = modifier == MODIFIER_NONE;
  if (peek(parser) != TOKEN_SEMICOLON && !(may_have_body && peek(parser) == TOKEN_IN)) {
    report_unended_definition(parser, &let.definition, may_have_body ? "`;` or `in`" : "`;`");
  }
  if (may_have_body && (peek(parser) == TOKEN_IN || skip_up_to(parser, TOKEN_IN))) {
    file->result = parse_let_body(parser, &let);
    return false;
  }
  let.definition.is_private = modifier == MODIFIER_PRIVATE;
  let.definition.is_exported = modifier == MODIFIER_EXPORT;
  vec_push(parser->arena, &file->definitions, let.definition);
  if (let.pattern && !parser->lost) {
    vec_last(&file->definitions).is_exported = false;
    add_projections(parser, file, &let);
  }
  for (uint32_t i = 0; parser->lost && i < let.variable_count; i++) {
    excuse_name(parser->reading, parser->pattern_variables.items[let.first_variable + i].name);
  }
  return true;
}

// With a variable of that name, `private let x = 1 in x` is a call; but no `;` can follow that.
static Modifier parse_modifier(Parser *parser) {
  const TokenKind next = peek_second(parser);
  const bool is_private = at_word(parser, "private") && (next == TOKEN_LET || next == TOKEN_TYPE);
  if (!(is_private || (at_word(parser, "export") && next == TOKEN_LET)) ||
      !(reaches_semicolon(parser) || (next == TOKEN_LET && end_of_let(parser) == TOKEN_END))) {
    return MODIFIER_NONE;
  }
  advance(parser);
  return is_private ? MODIFIER_PRIVATE : MODIFIER_EXPORT;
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

// declaration = [ "private" | "export" ] definition | [ "private" ] type | rule | import | test
// Returns false if what it read was the file's expression.
static bool parse_declaration(Parser *parser, File *file) {
  if (at_word(parser, "test") && peek_second(parser) == TOKEN_STRING && reaches_semicolon(parser)) {
    Test test = parse_test(parser);
    test.position = file->definitions.count;
    vec_push(parser->arena, &file->tests, test);
    return true;
  }
  const Modifier modifier = parse_modifier(parser);
  if (peek(parser) == TOKEN_LET) {
    return parse_top_level_let(parser, file, modifier);
  }
  if (modifier == MODIFIER_NONE && !at_declaration(parser, file)) {
    file->result = parse_expression(parser);
    return false;
  }
  if (peek(parser) == TOKEN_TYPE) {
    parse_type_declaration(parser, file, modifier == MODIFIER_PRIVATE);
  } else if (peek(parser) == TOKEN_RULE) {
    parse_rule(parser, file);
  } else {
    parse_import(parser, file);
  }
  return true;
}

static const char *leftover_hint(Parser *parser) {
  switch (peek(parser)) {
  case TOKEN_SEMICOLON:
    return peek_second(parser) == TOKEN_END
               ? "the program's expression has no `;` after it"
               : "only declarations end with `;`, and they come before the program's expression; "
                 "a sequence needs parentheses, as in `(a; b)`";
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
  file->calculation_starts = parser.calculation_starts;
  file->mentions_type = parser.mentions_type;
  return file;
}
