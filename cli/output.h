// Standard output and standard error: failures to write, colour, and the terminal.
#ifndef LGT_CLI_OUTPUT_H
#define LGT_CLI_OUTPUT_H

#include "command.h"

#include <stdarg.h>
#include <stdio.h>

// Makes a closed pipe or a file-size limit a failed write rather than a signal.
void output_start(void);

// An lgt_writer for standard output; `data` is ignored.
void output_write(void *data, const char *bytes, size_t length);
void output_printf(const char *format, ...) CLI_PRINTF(1, 2);
void output_flush(void);

// Whether a write has failed, so that there is no point in going on.
bool output_failed(void);

// Flushes. A closed pipe leaves `status` as it is; any other failure is reported, as EXIT_USAGE.
ExitStatus output_finish(ExitStatus status);

// Prints "lgt: " and a line to standard error.
void complain(const char *format, ...) CLI_PRINTF(1, 2);
void complain_list(const char *format, va_list arguments) CLI_PRINTF(1, 0);

// Prints text that may come from a user, with "?" for each control character.
void print_plainly(FILE *stream, const char *text);

typedef enum { STYLE_PLAIN, STYLE_BOLD, STYLE_RED, STYLE_YELLOW, STYLE_CYAN, STYLE_GREEN } Style;

// The escape sequence for a style; empty unless the stream is a terminal and NO_COLOR is unset.
const char *style_code(FILE *stream, Style style);

// Whether the stream is a terminal that understands escape sequences.
bool is_capable_terminal(FILE *stream);

// 0 where the stream is not a terminal.
unsigned terminal_width(FILE *stream);

// Cleared memory. Without any, it ends the process with EXIT_LIMIT.
void *allocate_or_exit(size_t count, size_t size);
_Noreturn void exit_without_memory(void);

#endif
