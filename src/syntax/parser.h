// The parser's state, and what its parts share. Each production is a function, with its grammar
// above it.
//
// After an error the parser is "lost": it sees only the end of the file, so every function returns
// what it has without a check of its own. A function that knows which token closes its construct
// then skips to that token, and parsing goes on. Trees are never NULL, so editors can walk them.
#ifndef LGT_SYNTAX_PARSER_H
#define LGT_SYNTAX_PARSER_H

#include "syntax/file.h"
#include "syntax/lexer.h"

typedef struct {
  Reading *reading;
  Program *program;
  Arena *arena;
  const Source *source;
  Token token, previous;
  bool lost;
  bool in_angle_function; // `>` closes `<\x. e>` here, and does not compare
  bool mentions_type;
  uint32_t depth;
  VEC(Expr *) chain;         // the expressions that wait to learn where their last part ends
  VEC(Binding) calculations; // those of the templates that are open
} Parser;

// ---- Tokens and errors (parser.c) ----

Parser parser_start(Reading *reading, const Source *source);

static inline TokenKind peek(const Parser *parser) {
  return parser->lost ? TOKEN_END : parser->token.kind;
}

TokenKind peek_second(const Parser *parser);
Token advance(Parser *parser);
bool accept_token(Parser *parser, TokenKind kind);
Name token_name(const Parser *parser, Token token);

// From the start of `first` to the end of the last token taken.
Span span_from(const Parser *parser, Span first);

// These report an error and lose the parser. One that is already lost stays silent. `hint` may be
// NULL, and must live as long as the diagnostics.
void syntax_error(Parser *parser, Span span, const char *message, const char *hint);
void expected(Parser *parser, const char *what, const char *hint);

// Takes a token, or reports that it is missing. `place` completes "expected `x` …".
bool expect(Parser *parser, TokenKind kind, const char *place);

// Takes the bracket that closes the one at `opened`, or reports that it is missing.
bool expect_closing(Parser *parser, TokenKind closing, Span opened);

// Enters one more level of nesting, and returns the depth to go back to.
uint32_t nest(Parser *parser);

// ---- Recovery (recovery.c) ----

// If the parser is lost, skips to the next `wanted` that belongs to the construct at hand. Returns
// whether it did; otherwise an enclosing construct has ended first.
bool skip_up_to(Parser *parser, TokenKind wanted);

// The same, and takes that token.
bool skip_to(Parser *parser, TokenKind wanted);

// Whether the next token begins a line with something that can only be a declaration.
bool at_new_declaration(const Parser *parser);

// Whether a `type`, `rule` or `import` here is a keyword rather than a variable.
bool at_declaration_word(const Parser *parser);

// Reports that `definition` is not followed by `what`, where the layout suggests that it ends.
void report_unended_definition(Parser *parser, const Definition *definition, const char *what);

#define STRAY_ARM_HINT "an arm belongs to a `case … of`, and none can follow its `otherwise`"

// ---- Productions ----

typedef enum {
  GRAPH_TEMPLATE,
  GRAPH_PATTERN,
  GRAPH_PRODUCTION,
  GRAPH_RULE_SIDE,
  GRAPH_VALUE, // data from outside a program
} GraphRole;

Template *parse_graph(Parser *parser, GraphRole role);
// The name of an atom or context, without its links. Returns false if there is none.
bool parse_term_head(Parser *parser, GraphRole role, Term *term);
// Whether the links of a term follow, in the right kind of brackets.
bool at_term_links(Parser *parser, const Term *term, bool has_joint);
// Reports the token that stands where a bracket should close, if it is a common mistake.
void explain_graph_mistake(Parser *parser, GraphRole role);
void report_missing_graph(Parser *parser, GraphRole role);
bool at_arrow_atom(const Parser *parser);
int64_t parse_integer(Parser *parser);
Name parse_string(Parser *parser);

TypeExpr *parse_type(Parser *parser);
// A type atom without its links, which in a production may be terms.
TypeExpr *parse_type_head(Parser *parser);
// The name of a TOKEN_TYPE_PARAMETER, without its quote.
Name parse_type_parameter(Parser *parser);
void expect_closing_angle(Parser *parser, Span opened);
LinkList parse_links(Parser *parser, TokenKind closing);
// The links in the parentheses that follow, without taking them; none if any is a term.
LinkList links_ahead(const Parser *parser);
// Gives the links of an arrow to the inner arrows of its chain.
void link_arrow_chain(const TypeExpr *type, LinkList links);
// The likely fix where a link was expected.
const char *link_hint(const Parser *parser);

Expr *parse_expression(Parser *parser);
// An expression that a keyword or bracket ends, so that `>` compares even inside `<\x. e>`.
Expr *parse_enclosed_expression(Parser *parser);
Expr *parse_parenthesised(Parser *parser);
Expr *parse_constant(Parser *parser);
Expr *parse_operators(Parser *parser, int above_level);
bool begins_operand(TokenKind kind);
// How tightly an infix operator binds, from 1 to TIGHTEST_LEVEL; 0 for any other token.
enum { TIGHTEST_LEVEL = 6 };
int operator_level(TokenKind kind);
// The rest of `let … in`, once the definition is read.
Expr *parse_let_body(Parser *parser, Definition definition);
Definition parse_definition(Parser *parser);
Function *parse_function(Parser *parser);

#endif
