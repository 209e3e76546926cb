// What Tab offers at the prompt: names, directives and paths.
#ifndef LGT_CLI_REPL_COMPLETION_H
#define LGT_CLI_REPL_COMPLETION_H

#include "repl.h"

typedef struct {
  Buffer names; // each followed by a zero byte
  size_t count;
  size_t typed;  // how many bytes of each are there already
  size_t shared; // how many they all have in common
} Candidates;

// `text` is the entry up to the cursor. Free the result's `names`.
Candidates candidates_for(Repl *repl, const char *text);

#endif
