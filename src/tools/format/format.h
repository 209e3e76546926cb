// The formatter. It changes only the blanks between tokens and comments.
#ifndef LGT_TOOLS_FORMAT_FORMAT_H
#define LGT_TOOLS_FORMAT_FORMAT_H

#include "base/diagnostic.h"

// Adds the formatted file to `formatted`, in the file's own encoding and with its line ends.
// Returns false, and adds nothing, after reporting a syntax error. Names are not resolved and
// imports are not read.
bool format_file(Names *names, SourceMap *sources, Diagnostics *diagnostics, const char *name,
                 const char *bytes, size_t length, Text *formatted);

#endif
