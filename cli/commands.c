#include "command.h"

// In the order of the help.
const Command *const commands[] = {
    &run_command, &check_command,   &test_command,       &trace_command,
    &gen_command, &rewrite_command, &draw_command,       &repl_command,
    &fmt_command, &lsp_command,     &completion_command, &manual_command,
    NULL, // the end
};
