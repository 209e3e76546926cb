// The paths of imports. They are worked out from their text: the library has no file system.
#ifndef LGT_SYNTAX_PATH_H
#define LGT_SYNTAX_PATH_H

#include "base/text.h"

// `path` as seen from the folder that holds `importer`.
const char *path_beside(Arena *arena, const char *importer, const char *path);

// Without `.`, `name/..` and doubled slashes, so that two spellings of a path compare equal.
const char *path_normalise(Arena *arena, const char *path);

bool path_has_extension(const char *path);

#define SOURCE_EXTENSION ".lgt"

#endif
