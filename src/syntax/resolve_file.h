// How the files make one program.
#ifndef LGT_SYNTAX_RESOLVE_FILE_H
#define LGT_SYNTAX_RESOLVE_FILE_H

#include "syntax/file.h"

// Resolves every name and fills the program. The files come imports first, the main one last;
// `host` holds the definitions of the host's functions.
void resolve_program(Reading *reading, File *const *files, uint32_t file_count, const File *host);

// Resolves a type in the scope of the main file.
void resolve_lone_type(Reading *reading, TypeExpr *type);

#endif
