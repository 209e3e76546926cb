// The parser's state, its tokens and its errors. Each production is a function in one of the
// parse_ files, with its grammar above it.
//
// After an error the parser is "lost": it sees only the end of the file, so every function returns
// what it has without a check of its own. A function that knows which token closes its construct
// then skips to that token, and parsing goes on. Trees are never NULL, so editors can walk them.
#ifndef LGT_SYNTAX_PARSER_H
#define LGT_SYNTAX_PARSER_H

#include "syntax/calculation.h"
#include "syntax/file.h"

typedef struct {
  Name name;
  Span span;
} PatternVariable;

typedef struct {
  Reading *reading;
  Program *program;
  Arena *arena;
  const Source *source;
  Brackets brackets;
  Token token, previous;
  bool lost;
  bool in_angle_function; // `>` closes `<\x. e>` here, and does not compare
  bool mentions_type;
  uint32_t depth;
  VEC(Expr *) chain;       // the expressions that wait to learn where their last part ends
  BindingVec calculations; // those of the templates that are open
  IndexVec calculation_starts;
  VEC(PatternVariable) pattern_variables; // of all patterns so far
} Parser;

Parser parser_start(Reading *reading, const Source *source);

static inline TokenKind peek(const Parser *parser) {
  return parser->lost ? TOKEN_END : parser->token.kind;
}

TokenKind peek_second(const Parser *parser);
bool at_word(const Parser *parser, const char *word);
// Whether the next token follows the last one without a blank.
bool is_adjacent(const Parser *parser);
Token advance(Parser *parser);
bool accept_token(Parser *parser, TokenKind kind);
Name token_name(const Parser *parser, Token token);
// Takes a name that is being declared, and so has no qualifier.
Name take_new_name(Parser *parser);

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

#define STRAY_ARM_HINT "an arm belongs to a `case … of`, and none can follow its `otherwise`"

typedef enum {
  GRAPH_TEMPLATE,
  GRAPH_PATTERN,
  GRAPH_PRODUCTION,
  GRAPH_RULE_SIDE,
  GRAPH_VALUE, // data from outside a program
} GraphRole;

#endif
