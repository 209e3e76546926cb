// The file that keeps the prompt's history. Several prompts may share it: each only appends.
#ifndef LGT_CLI_REPL_HISTORY_FILE_H
#define LGT_CLI_REPL_HISTORY_FILE_H

#include "buffer.h"

#include <histedit.h>

// Start from a cleared one, and free `path` at the end.
typedef struct {
  Buffer path; // empty for none
} HistoryFile;

// Finds the file by the environment, and fills `lines` from it. A file that cannot be written or
// that holds something else is left alone, with one warning.
void history_file_load(HistoryFile *file, History *lines);
void history_file_append(HistoryFile *file, const char *line);

#endif
