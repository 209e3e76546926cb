// The input and output that a host grants, as the programs of an instance reach it.
#ifndef LGT_API_IO_H
#define LGT_API_IO_H

#include "api/program.h"

// A World's function; `program` is an lgt_program.
IoReply program_perform(void *program, IoRequest request);

#endif
