// The commands of lgt, and their arguments.
#ifndef LGT_CLI_COMMAND_H
#define LGT_CLI_COMMAND_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __GNUC__
#define CLI_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#else
#define CLI_PRINTF(format_at, first_at)
#endif

typedef enum { EXIT_OK, EXIT_ERROR, EXIT_USAGE, EXIT_LIMIT } ExitStatus;

typedef struct {
  const char *name;  // without its dashes
  const char *value; // what the help calls its value, or NULL for a flag
  const char *help;
  char letter; // the short form, or 0
} Option;

typedef struct Command Command;

typedef struct {
  const Option *option;
  const char *value;
} GivenOption;

typedef struct {
  const Command *command;
  GivenOption *options; // in the order given
  size_t option_count;
  const char **operands;
  size_t operand_count;
  char **words; // those after `--`, for the program
  size_t word_count;
} Arguments;

struct Command {
  const char *name;
  const char *operands; // as the help shows them: "FILE..."
  size_t least_operands, most_operands;
  const char *summary;          // a few words, for the list of commands
  const char *description;      // whole lines
  const char *example;          // whole lines, each a command
  const Option *const *options; // a null pointer ends them
  bool runs_programs;           // so it grants them input and output, and the words after `--`
  ExitStatus (*run)(const Arguments *arguments);
};

// A null pointer ends them.
extern const Command *const commands[];

extern const Command run_command;
extern const Command check_command;
extern const Command test_command;
extern const Command trace_command;
extern const Command gen_command;
extern const Command fmt_command;
extern const Command lsp_command;
extern const Command rewrite_command;
extern const Command draw_command;
extern const Command repl_command;
extern const Command completion_command;
extern const Command manual_command;

extern const Option help_option;

// Reads `words`, of which the first is ignored. Returns false after a usage error. Either way the
// arguments are to be freed.
bool arguments_parse(Arguments *arguments, const Command *command, int count, char **words);
void arguments_free(Arguments *arguments);

bool option_given(const Arguments *arguments, const Option *option);

// The last value given, or NULL.
const char *option_text(const Arguments *arguments, const Option *option);

// The next three leave the result alone if the option is absent, and return false after a usage
// error.
bool option_number(const Arguments *arguments, const Option *option, uint64_t *number);

// A number of bytes, with an optional K, M, G or T.
bool option_size(const Arguments *arguments, const Option *option, uint64_t *bytes);

// The value's position among `choices`, which a null pointer ends.
bool option_choice(const Arguments *arguments, const Option *option, const char *const *choices,
                   size_t *choice);

// Prints the message and where to find help. `command` may be NULL. Returns EXIT_USAGE.
ExitStatus usage_error(const Command *command, const char *format, ...) CLI_PRINTF(2, 3);

void print_overview(void);
void print_command_help(const Command *command);

#endif
