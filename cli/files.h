// Reading whole files.
#ifndef LGT_CLI_FILES_H
#define LGT_CLI_FILES_H

#include "session.h"

#include <lgt.h>

typedef struct {
  const char *name; // for diagnostics: the path, or "<stdin>"
  char *bytes;      // then a zero byte; to be freed
  size_t length;
} File;

// "-" is standard input. After a failure it has said why, and there is nothing to free.
ExitStatus file_read(const Session *session, const char *path, File *file);

// Likewise, for standard input whose first bytes `file` already has.
ExitStatus file_read_rest(const Session *session, File *file);

// An lgt_reader for imports; `session` is a Session.
const char *file_read_import(void *session, const char *path, lgt_writer write, void *sink);

#endif
