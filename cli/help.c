// Help and usage errors, made from the table of commands.
#include "command.h"
#include "output.h"

#include <string.h>

ExitStatus usage_error(const Command *command, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  complain_list(format, arguments);
  va_end(arguments);
  fprintf(stderr, "Try `lgt %s%s--help`.\n", command ? command->name : "", command ? " " : "");
  return EXIT_USAGE;
}

static void print_indented(const char *lines) {
  while (*lines) {
    const int length = (int)strcspn(lines, "\n");
    output_printf("  %.*s\n", length, lines);
    lines += length + (lines[length] == '\n');
  }
}

void print_overview(void) {
  output_printf("lgt: a functional language whose values are graphs\n\n"
                "Usage: lgt COMMAND [OPTION...] [FILE...]\n"
                "       lgt FILE          the same as `lgt run FILE`\n"
                "       lgt --version\n\nCommands:\n");
  for (size_t i = 0; commands[i]; i++) {
    output_printf("  %-12s%s\n", commands[i]->name, commands[i]->summary);
  }
  output_printf("\nExample:\n  echo '{Cons(1, _Y, _X)}' | lgt run -\n\n"
                "`lgt COMMAND --help` lists the options of a command. The exit status is 0 for\n"
                "success, 1 for an error in the program, 2 for wrong usage or an unreadable file,\n"
                "and 3 for a limit reached.\n");
}

static void print_option(const Option *option) {
  char forms[80];
  char letter[] = {'-', option->letter, ',', ' ', '\0'};
  snprintf(forms, sizeof forms, "%s--%s %s", option->letter ? letter : "", option->name,
           option->value ? option->value : "");
  if (strlen(forms) >= 24) {
    output_printf("  %s\n", forms);
    forms[0] = '\0';
  }
  output_printf("  %-24s%s\n", forms, option->help);
}

void print_command_help(const Command *command) {
  output_printf("Usage: lgt %s [OPTION...]%s%s\n\n%s\nOptions:\n", command->name,
                *command->operands ? " " : "", command->operands, command->description);
  for (size_t i = 0; command->options[i]; i++) {
    print_option(command->options[i]);
  }
  print_option(&help_option);
  output_printf("\nExample:\n");
  print_indented(command->example);
}
