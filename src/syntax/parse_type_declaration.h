// Declarations of types: productions with and without braces, and aliases.
#ifndef LGT_SYNTAX_PARSE_TYPE_DECLARATION_H
#define LGT_SYNTAX_PARSE_TYPE_DECLARATION_H

#include "syntax/parser.h"

void parse_type_declaration(Parser *parser, File *file, bool is_private);

#endif
