// lgt manual: the manual page, made from the table of commands.
#include "output.h"

#include <lgt.h>
#include <string.h>

static const char opening[] =
    ".SH NAME\n"
    "lgt \\- a functional language whose values are graphs\n"
    ".SH SYNOPSIS\n"
    ".B lgt\n"
    ".IR COMMAND \" [\" OPTION \"...] [\" FILE ...]\n"
    ".br\n"
    ".B lgt\n"
    ".I FILE\n"
    ".SH DESCRIPTION\n"
    "Values in lgt are graphs, and types are graph grammars.\n"
    "The checker proves that a program keeps the shapes of its data, or gives a counterexample.\n"
    ".PP\n"
    ".BI lgt \" FILE\"\n"
    "is short for\n"
    ".BI \"lgt run\" \" FILE\"\\fR.\n"
    "A\n"
    ".I FILE\n"
    "of \\- is standard input.\n"
    "Every command takes\n"
    ".BR \\-\\-help .\n"
    ".SH COMMANDS\n";

static const char closing[] =
    ".SH EXIT STATUS\n"
    ".TP\n0\nSuccess.\n"
    ".TP\n1\nAn error in the program or its data.\n"
    ".TP\n2\nWrong usage, or a file that cannot be read or written.\n"
    ".TP\n3\nA limit was reached.\n"
    ".SH ENVIRONMENT\n"
    ".TP\n.B NO_COLOR\nUnless it is empty, nothing is coloured, even on a terminal.\n"
    ".TP\n.B LGT_HISTORY\nThe file that keeps the history of\n.BR \"lgt repl\" ;\n"
    "by default\n.IR ~/.lgt_history .\nIf it is empty, none is kept.\n"
    ".SH SEE ALSO\n"
    ".BR dot (1).\n"
    "The tutorial, the language reference and the examples are installed in\n"
    ".IR share/doc/lgt .\n";

// Text that roff must not take for requests, escapes or typography.
static void print_text(const char *text) {
  for (bool starts_line = true; *text; starts_line = *text++ == '\n') {
    static const char special[] = "\\-'`\"";
    static const char *const spelled[] = {"\\e", "\\-", "\\(aq", "\\(ga", "\\(dq"};
    const char *found = strchr(special, *text);
    if (found) {
      output_printf("%s", spelled[found - special]);
    } else {
      output_printf("%s%c", starts_line && *text == '.' ? "\\&" : "", *text);
    }
  }
}

static void print_option(const Option *option) {
  output_printf(".TP\n");
  if (option->letter) {
    output_printf("\\fB\\-%c\\fR, ", option->letter);
  }
  output_printf("\\fB\\-\\-");
  print_text(option->name);
  output_printf("%s", option->value ? " \\fI" : "");
  print_text(option->value ? option->value : "");
  output_printf("\\fR\n");
  print_text(option->help);
  output_printf("\n");
}

static void print_command(const Command *command) {
  output_printf(".SS lgt %s%s%s\n", command->name, *command->operands ? " " : "",
                command->operands);
  print_text(command->description);
  for (size_t i = 0; command->options[i]; i++) {
    print_option(command->options[i]);
  }
  output_printf(".PP\nExample:\n.RS 2\n.EX\n");
  print_text(command->example);
  output_printf(".EE\n.RE\n");
}

static ExitStatus print_manual(const Arguments *arguments) {
  (void)arguments;
  output_printf(".TH LGT 1 \"\" \"lgt %s\" \"User Commands\"\n%s", LGT_VERSION, opening);
  for (size_t i = 0; commands[i]; i++) {
    print_command(commands[i]);
  }
  output_printf("%s", closing);
  return EXIT_OK;
}

const Command manual_command = {
    .name = "manual",
    .operands = "",
    .summary = "print the manual page",
    .description = "Prints the manual page, in the roff that man reads.\n",
    .example = "lgt manual | man -l -\n",
    .options = (const Option *const[]){NULL},
    .run = print_manual,
};
