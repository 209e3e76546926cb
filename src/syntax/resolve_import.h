// What a file sees of other files.
//
// An import brings in the top-level names of a file at that point, over any earlier ones. What that
// file imported in turn is visible too, but beneath every other name, so that it never hides one.
// An import with `as` brings in only that file's own names, behind the qualifier.
#ifndef LGT_SYNTAX_RESOLVE_IMPORT_H
#define LGT_SYNTAX_RESOLVE_IMPORT_H

#include "syntax/resolver.h"

// These bring into scope what the current file sees of others from its start.
void see_imported_types(Resolver *resolver);
void see_first_definitions(Resolver *resolver);

void see_imported_definitions(Resolver *resolver, const Import *import);
void see_definitions(Resolver *resolver, const File *file);
void see_types(Resolver *resolver, const File *file, bool sees_private);

// For each file up to the current one, whether that imports it at any remove, or is it.
const bool *files_in_reach(Resolver *resolver);

// Warns if two imports define the name that is used here. `meaning` is a Binder or a TypeDecl.
void check_unambiguous(Resolver *resolver, const void *meaning, Name name, Span use);

#endif
