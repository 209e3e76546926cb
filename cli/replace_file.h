// Rewriting a file so that no failure can leave it half written.
#ifndef LGT_CLI_REPLACE_FILE_H
#define LGT_CLI_REPLACE_FILE_H

#include <stddef.h>

// Writes a new file beside the old one and renames it. It follows symbolic links, and keeps the
// mode and, where it may, the owner. Returns NULL, or why the file is unchanged.
const char *replace_file(const char *path, const char *bytes, size_t length);

#endif
