// Files and their declarations.
#ifndef LGT_SYNTAX_PARSE_FILE_H
#define LGT_SYNTAX_PARSE_FILE_H

#include "syntax/file.h"

// Reads a whole source, and reports its syntax errors.
File *parse_file(Reading *reading, const Source *source);

#endif
