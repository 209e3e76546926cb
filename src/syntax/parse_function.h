// Binders, functions and definitions.
#ifndef LGT_SYNTAX_PARSE_FUNCTION_H
#define LGT_SYNTAX_PARSE_FUNCTION_H

#include "syntax/parser.h"

// The head of a `let`. With a pattern, the definition binds the value to a hidden binder.
typedef struct {
  Definition definition;
  Expr *pattern; // or NULL
  Token pattern_start;
  uint32_t first_variable, variable_count; // among Parser.pattern_variables
} Let;

Let parse_definition(Parser *parser);
Test parse_test(Parser *parser);
Function *parse_function(Parser *parser);

// Reads a whole source, and reports its syntax errors.
Definition parse_host_header(Reading *reading, const Source *source, uint32_t index);

#endif
