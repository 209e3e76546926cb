// lgt completion: a script for a shell, made from the table of commands.
//
// The table says what to offer by how the help names a value: "a|b" is a choice, and a name with
// FILE or DATA in it is a path.
#include "output.h"

#include <string.h>

static bool is_choice(const char *value) {
  return strchr(value, '|') != NULL;
}

static bool is_path(const char *value) {
  return strstr(value, "FILE") || strstr(value, "DATA") || strstr(value, "PATH");
}

static void print_choices(const char *value) {
  for (; *value; value++) {
    output_printf("%c", *value == '|' ? ' ' : *value);
  }
}

// Prints text inside single quotes. A backslash goes before each character of `escaped`.
static void print_quoted(const char *text, const char *escaped) {
  for (; *text; text++) {
    if (*text == '\'') {
      output_printf("'\\''");
    } else {
      output_printf("%s%c", strchr(escaped, *text) ? "\\" : "", *text);
    }
  }
}

// ---- bash ----

static void print_bash_offer(const char *value) {
  if (is_choice(value)) {
    output_printf("words='");
    print_choices(value);
    output_printf("'");
  }
  output_printf("%s ;;\n", is_path(value) ? "files=yes" : "");
}

static void print_bash_cases(const Command *command) {
  for (const Option *const *option = command->options; *option; option++) {
    if ((*option)->value) {
      output_printf("    '%s --%s '*", command->name, (*option)->name);
      if ((*option)->letter) {
        output_printf(" | '%s -%c '*", command->name, (*option)->letter);
      }
      output_printf(") ");
      print_bash_offer((*option)->value);
    }
  }
  output_printf("    '%s '*' -'*) words='--help", command->name);
  for (const Option *const *option = command->options; *option; option++) {
    output_printf(" --%s", (*option)->name);
  }
  output_printf("' ;;\n    '%s '*) ", command->name);
  print_bash_offer(command->operands);
}

static void print_bash(void) {
  output_printf("_lgt() {\n"
                "  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}\n"
                "  local command=${COMP_WORDS[1]} words='' files=''\n"
                "  [[ $COMP_CWORD -eq 1 ]] && command=''\n"
                "  [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}\n"
                "  [[ $word == = ]] && word=''\n"
                "  case \"$command $before $word\" in\n"
                "    ' '*) files=yes words='--help --version");
  for (size_t i = 0; commands[i]; i++) {
    output_printf(" %s", commands[i]->name);
  }
  output_printf("' ;;\n");
  for (size_t i = 0; commands[i]; i++) {
    print_bash_cases(commands[i]);
  }
  output_printf("    *) files=yes ;;\n"
                "  esac\n"
                "  mapfile -t COMPREPLY < <(compgen -W \"$words\" ${files:+-f} -- \"$word\")\n"
                "}\n"
                "complete -o filenames -F _lgt lgt\n");
}

// ---- zsh ----

static void print_zsh_offer(const char *value) {
  output_printf(":%s:", is_choice(value) ? "choice" : value);
  if (is_choice(value)) {
    output_printf("(");
    print_choices(value);
    output_printf(")");
  } else {
    output_printf(is_path(value) ? "_files" : " ");
  }
}

static void print_zsh_option(const Option *option, bool by_letter) {
  if (by_letter) {
    output_printf(" \\\n      '*-%c%s[", option->letter, option->value ? "+" : "");
  } else {
    output_printf(" \\\n      '*--%s%s[", option->name, option->value ? "=" : "");
  }
  print_quoted(option->help, "[]:\\");
  output_printf("]");
  if (option->value) {
    print_zsh_offer(option->value);
  }
  output_printf("'");
}

static void print_zsh(void) {
  output_printf("#compdef lgt\n"
                "if (( CURRENT == 2 )); then\n"
                "  local -a names=(\n");
  for (size_t i = 0; commands[i]; i++) {
    output_printf("    '%s:", commands[i]->name);
    print_quoted(commands[i]->summary, "");
    output_printf("'\n");
  }
  output_printf("  )\n"
                "  _describe command names\n"
                "  _files -g '*.lgt'\n"
                "  return\n"
                "fi\n"
                "shift words\n"
                "(( CURRENT-- ))\n"
                "case $words[1] in\n");
  for (size_t i = 0; commands[i]; i++) {
    output_printf("  %s)\n    _arguments", commands[i]->name);
    print_zsh_option(&help_option, false);
    for (const Option *const *option = commands[i]->options; *option; option++) {
      print_zsh_option(*option, false);
      if ((*option)->letter) {
        print_zsh_option(*option, true);
      }
    }
    if (commands[i]->most_operands > 0) {
      output_printf(" \\\n      '*");
      print_zsh_offer(commands[i]->operands);
      output_printf("'");
    }
    output_printf(" ;;\n");
  }
  output_printf("  *) _files ;;\nesac\n");
}

// ---- fish ----

static void start_fish_line(const Command *command) {
  output_printf("complete -c lgt -n '__fish_seen_subcommand_from %s'", command->name);
}

static void print_fish_offer(const char *value) {
  output_printf(is_path(value) ? " -F" : " -f");
  if (is_choice(value)) {
    output_printf(" -a '");
    print_choices(value);
    output_printf("'");
  }
}

static void end_fish_line(const char *description) {
  output_printf(" -d '");
  print_quoted(description, "\\");
  output_printf("'\n");
}

static void print_fish(void) {
  output_printf("complete -c lgt -s h -l help");
  end_fish_line(help_option.help);
  for (size_t i = 0; commands[i]; i++) {
    output_printf("complete -c lgt -n __fish_use_subcommand -a %s", commands[i]->name);
    end_fish_line(commands[i]->summary);
    start_fish_line(commands[i]);
    print_fish_offer(commands[i]->operands);
    output_printf("\n");
    for (const Option *const *option = commands[i]->options; *option; option++) {
      start_fish_line(commands[i]);
      output_printf(" -l %s", (*option)->name);
      if ((*option)->letter) {
        output_printf(" -s %c", (*option)->letter);
      }
      if ((*option)->value) {
        output_printf(" -r");
        print_fish_offer((*option)->value);
      }
      end_fish_line((*option)->help);
    }
  }
}

static ExitStatus print_completion(const Arguments *arguments) {
  static const struct {
    const char *name;
    void (*print)(void);
  } shells[] = {{"bash", print_bash}, {"zsh", print_zsh}, {"fish", print_fish}};
  for (size_t i = 0; i < sizeof shells / sizeof *shells; i++) {
    if (strcmp(arguments->operands[0], shells[i].name) == 0) {
      shells[i].print();
      return EXIT_OK;
    }
  }
  return usage_error(arguments->command, "the shell must be bash, zsh or fish, not `%s`",
                     arguments->operands[0]);
}

const Command completion_command = {
    .name = "completion",
    .operands = "bash|zsh|fish",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "print a completion script for a shell",
    .description = "Prints the script that completes commands and options in a shell. An\n"
                   "installed lgt has these in place already.\n",
    .example = "source <(lgt completion bash)\n",
    .options = (const Option *const[]){NULL},
    .run = print_completion,
};
