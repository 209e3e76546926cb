// Binders, functions and definitions.
#ifndef LGT_SYNTAX_PARSE_FUNCTION_H
#define LGT_SYNTAX_PARSE_FUNCTION_H

#include "syntax/parser.h"

Definition parse_definition(Parser *parser);
Function *parse_function(Parser *parser);

// Reads a whole source, and reports its syntax errors.
Definition parse_host_header(Reading *reading, const Source *source, uint32_t index);

#endif
