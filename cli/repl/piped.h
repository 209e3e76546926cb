// The prompt's input where it is not a terminal: lines, in any encoding that a file may have.
#ifndef LGT_CLI_REPL_PIPED_H
#define LGT_CLI_REPL_PIPED_H

#include "buffer.h"
#include "session.h"

// Start from a cleared one, and free `bytes` at the end.
typedef struct {
  Buffer bytes;
  size_t taken;
  bool has_begun, has_ended;
  bool after_return; // the last line ended in CR, so an LF that comes next belongs to it
} PipedInput;

// Adds the next line to `line`, with \n for its end, or nothing if there is none. It waits for no
// byte beyond the line. Input that cannot be read ends the process.
void piped_read_line(PipedInput *input, Session *session, Buffer *line);

#endif
