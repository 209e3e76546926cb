// The option --dump, of `lgt run` and `lgt check`.
#ifndef LGT_CLI_DUMP_H
#define LGT_CLI_DUMP_H

#include "session.h"

extern const Option dump_option;

// Leaves `*pass` alone if the option is absent. Returns false after a usage error.
bool dump_pass(const Arguments *arguments, lgt_pass *pass);

// Prints the program as `lgt run` has it after the pass.
ExitStatus dump_program(Session *session, lgt_program *program, lgt_pass pass);

#endif
