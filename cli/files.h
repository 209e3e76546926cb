// Reading whole files.
#ifndef LGT_CLI_FILES_H
#define LGT_CLI_FILES_H

#include "command.h"

#include <lgt.h>

typedef struct {
  const char *name; // for diagnostics: the path, or "<stdin>"
  char *bytes;      // then a zero byte; to be freed
  size_t length;
} File;

// "-" is standard input. After a failure it has said why, and there is nothing to free.
ExitStatus file_read(const char *path, File *file);

// An lgt_reader for imports; `data` is ignored.
const char *file_read_import(void *data, const char *path, lgt_writer write, void *sink);

#endif
