// Loading and running the file that a command names, with its `--input`.
#ifndef LGT_CLI_EVALUATE_H
#define LGT_CLI_EVALUATE_H

#include "session.h"

extern const Option input_option;

// Runs a program that has loaded, applies its value to each input, and reports. `*result` is NULL
// after a failure, and for a program that has only declarations.
ExitStatus evaluate_program(Session *session, const Arguments *arguments, lgt_program *program,
                            lgt_value **result);

// Prints the result, if there is one, and reports.
ExitStatus print_result(Session *session, lgt_value *result);

#endif
