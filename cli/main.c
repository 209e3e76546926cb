// The lgt command. It uses the library through lgt.h alone.
#include "command.h"
#include "json.h"
#include "output.h"
#include "suggestion.h"

#include <lgt.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const Command *find_command(const char *name) {
  for (size_t i = 0; commands[i]; i++) {
    if (strcmp(commands[i]->name, name) == 0) {
      return commands[i];
    }
  }
  return NULL;
}

// `words[0]` is the word before the command's arguments.
static ExitStatus perform(const Command *command, int count, char **words) {
  Arguments arguments;
  ExitStatus status = EXIT_USAGE;
  if (arguments_parse(&arguments, command, count, words)) {
    if (option_given(&arguments, &help_option)) {
      print_command_help(command);
      status = EXIT_OK;
    } else {
      status = command->run(&arguments);
    }
  }
  arguments_free(&arguments);
  return status;
}

static ExitStatus help(const char *topic) {
  const Command *command = topic ? find_command(topic) : NULL;
  if (topic && !command) {
    return usage_error(NULL, "there is no command `%s`", topic);
  }
  if (command) {
    print_command_help(command);
  } else {
    print_overview();
  }
  return EXIT_OK;
}

static ExitStatus refuse_word(const char *word) {
  char path[256];
  if (snprintf(path, sizeof path, "%s.lgt", word) < (int)sizeof path && access(path, F_OK) == 0) {
    return usage_error(NULL, "`%s` is neither a command nor a file; did you mean %s?", word, path);
  }
  for (size_t i = 0; commands[i]; i++) {
    if (is_slip_for(word, strlen(word), commands[i]->name)) {
      return usage_error(NULL, "`%s` is neither a command nor a file; did you mean `lgt %s`?", word,
                         commands[i]->name);
    }
  }
  return usage_error(NULL, "`%s` is neither a command nor a file", word);
}

static ExitStatus dispatch(int count, char **words) {
  if (count < 2) {
    return usage_error(NULL, "give a command or a file, as in `lgt run FILE` or `lgt repl`");
  }
  const char *first = words[1];
  if (strcmp(first, "--help") == 0 || strcmp(first, "-h") == 0 || strcmp(first, "help") == 0) {
    return help(words[2]);
  }
  if (strcmp(first, "--version") == 0) {
    output_printf("lgt %s\n", LGT_VERSION);
    return EXIT_OK;
  }
  const Command *command = find_command(first);
  if (command) {
    return perform(command, count - 1, words + 1);
  }
  if (first[0] == '-' || strpbrk(first, "./") || access(first, F_OK) == 0) {
    return perform(&run_command, count, words);
  }
  return refuse_word(first);
}

int main(int count, char **words) {
  output_start();
  json_start();
  return (int)output_finish(dispatch(count, words));
}
