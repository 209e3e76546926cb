// The input and output that the command grants to a program.
#ifndef LGT_CLI_IO_H
#define LGT_CLI_IO_H

#include "session.h"

// Grants the standard streams, files, the words after `--`, and `exit`.
void grant_io(Session *session, const Arguments *arguments);

#endif
