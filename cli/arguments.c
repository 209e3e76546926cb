// Reading a command's options and operands.
#include "command.h"
#include "output.h"
#include "suggestion.h"

#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_OPTIONS = 32, OPERAND = 1, FIRST_LONG_OPTION = 256 };

const Option help_option = {"help", NULL, "print this help", 'h'};

// A command's options in the forms that getopt_long takes.
typedef struct {
  const Option *options[MOST_OPTIONS];
  struct option long_forms[MOST_OPTIONS + 1];
  char letters[2 * MOST_OPTIONS + 3];
  int count;
} Syntax;

static void add_option(Syntax *syntax, const Option *option) {
  const int index = syntax->count++;
  syntax->options[index] = option;
  syntax->long_forms[index] =
      (struct option){option->name, option->value ? required_argument : no_argument, NULL,
                      FIRST_LONG_OPTION + index};
  if (option->letter) {
    char *end = strchr(syntax->letters, '\0');
    end[0] = option->letter;
    end[1] = option->value ? ':' : '\0';
  }
}

static const Option *find_option(const Syntax *syntax, int code) {
  for (int i = 0; code != 0 && i < syntax->count; i++) {
    if (code == FIRST_LONG_OPTION + i || code == syntax->options[i]->letter) {
      return syntax->options[i];
    }
  }
  return NULL;
}

// An abbreviation that works today could turn ambiguous with the next option, so none is taken.
static bool is_abbreviated(const char *word, const Option *option) {
  return word[1] == '-' && strcspn(word + 2, "=") != strlen(option->name);
}

static const Option *option_meant(const Syntax *syntax, const char *word) {
  const char *name = word + strspn(word, "-");
  for (int i = 0; i < syntax->count; i++) {
    if (is_slip_for(name, strcspn(name, "="), syntax->options[i]->name)) {
      return syntax->options[i];
    }
  }
  return NULL;
}

static bool take_option(Arguments *arguments, const Syntax *syntax, int code, const char *word) {
  const Command *command = arguments->command;
  const Option *option = find_option(syntax, code == '?' || code == ':' ? optopt : code);
  const Option *meant = option ? option : option_meant(syntax, word);
  if (!meant) {
    usage_error(command, "`lgt %s` has no option %s", command->name, word);
  } else if (!option || is_abbreviated(word, option)) {
    usage_error(command, "`lgt %s` has no option %s; did you mean --%s?", command->name, word,
                meant->name);
  } else if (code == ':') {
    usage_error(command, "--%s needs a value: --%s %s", option->name, option->name, option->value);
  } else if (code == '?') {
    usage_error(command, "--%s takes no value", option->name);
  } else {
    arguments->options[arguments->option_count++] = (GivenOption){option, optarg};
    return true;
  }
  return false;
}

static bool has_right_operands(const Arguments *arguments) {
  const Command *command = arguments->command;
  if (arguments->operand_count < command->least_operands) {
    usage_error(command, "`lgt %s` needs %s", command->name, command->operands);
    return false;
  }
  if (arguments->operand_count > command->most_operands) {
    usage_error(command, "`lgt %s` takes %s, and %s is one argument too many%s", command->name,
                command->most_operands ? command->operands : "only options",
                arguments->operands[command->most_operands],
                command->runs_programs ? "; words for the program go after `--`" : "");
    return false;
  }
  return true;
}

bool arguments_parse(Arguments *arguments, const Command *command, int count, char **words) {
  // The leading "-" keeps operands in place among the options; the ":" reports a missing value.
  Syntax syntax = {.letters = "-:"};
  add_option(&syntax, &help_option);
  for (size_t i = 0; command->options[i] && syntax.count < MOST_OPTIONS; i++) {
    add_option(&syntax, command->options[i]);
  }
  size_t most_options = 1; // letters can be run together, so it is their number that bounds this
  for (int i = 0; i < count; i++) {
    most_options += strlen(words[i]);
  }
  *arguments = (Arguments){
      .command = command,
      .options = allocate_or_exit(most_options, sizeof(GivenOption)),
      .operands = allocate_or_exit((size_t)count, sizeof(const char *)),
  };
  opterr = 0;
  for (;;) {
    const char *word = words[optind];
    const int code = getopt_long(count, words, syntax.letters, syntax.long_forms, NULL);
    if (code == -1) {
      break;
    }
    if (code == OPERAND) {
      arguments->operands[arguments->operand_count++] = optarg;
    } else if (!take_option(arguments, &syntax, code, word)) {
      return false;
    }
  }
  // Until there is a file, `--` only says that the next word is no option.
  const bool takes_any_number = command->most_operands > 1 && arguments->operand_count == 0;
  while (optind < count && (!command->runs_programs || takes_any_number ||
                            arguments->operand_count < command->least_operands)) {
    arguments->operands[arguments->operand_count++] = words[optind++];
  }
  arguments->words = words + optind;
  arguments->word_count = (size_t)(count - optind);
  return option_given(arguments, &help_option) || has_right_operands(arguments);
}

void arguments_free(Arguments *arguments) {
  free(arguments->options);
  free((void *)arguments->operands);
}

static const GivenOption *last_given(const Arguments *arguments, const Option *option) {
  for (size_t i = arguments->option_count; i-- > 0;) {
    if (arguments->options[i].option == option) {
      return &arguments->options[i];
    }
  }
  return NULL;
}

bool option_given(const Arguments *arguments, const Option *option) {
  return last_given(arguments, option) != NULL;
}

const char *option_text(const Arguments *arguments, const Option *option) {
  const GivenOption *given = last_given(arguments, option);
  return given ? given->value : NULL;
}

// Returns what follows the number, or NULL if there is no number that fits.
static const char *read_number(const char *text, uint64_t *number) {
  char *rest = NULL;
  errno = 0;
  *number = strtoumax(text, &rest, 10);
  return isdigit((unsigned char)text[0]) && errno == 0 ? rest : NULL;
}

bool option_number(const Arguments *arguments, const Option *option, uint64_t *number) {
  const char *text = option_text(arguments, option);
  const char *rest = text ? read_number(text, number) : "";
  if (!rest || *rest) {
    usage_error(arguments->command, "--%s takes a whole number below 2^64, not `%s`", option->name,
                text);
    return false;
  }
  return true;
}

// The power of two that a unit such as "M", "MB" or "MiB" stands for, or -1.
static int unit_shift(const char *unit) {
  static const char prefixes[] = "KMGT";
  if (unit[0] == '\0' || strcasecmp(unit, "B") == 0) {
    return 0;
  }
  const char *prefix = strchr(prefixes, toupper((unsigned char)unit[0]));
  const char *rest = unit + 1;
  const bool is_known =
      prefix && (*rest == '\0' || strcasecmp(rest, "B") == 0 || strcasecmp(rest, "iB") == 0);
  return is_known ? 10 * (int)(prefix - prefixes + 1) : -1;
}

bool option_size(const Arguments *arguments, const Option *option, uint64_t *bytes) {
  const char *text = option_text(arguments, option);
  if (!text) {
    return true;
  }
  const char *unit = read_number(text, bytes);
  const int shift = unit ? unit_shift(unit) : -1;
  if (shift < 0 || *bytes > UINT64_MAX >> shift) {
    usage_error(arguments->command, "--%s takes a size such as 512M or 8G, not `%s`", option->name,
                text);
    return false;
  }
  *bytes <<= shift;
  return true;
}

bool option_choice(const Arguments *arguments, const Option *option, const char *const *choices,
                   size_t *choice) {
  const char *text = option_text(arguments, option);
  for (size_t i = 0; text && choices[i]; i++) {
    if (strcmp(text, choices[i]) == 0) {
      *choice = i;
      return true;
    }
  }
  if (text) {
    usage_error(arguments->command, "--%s takes %s, not `%s`", option->name, option->value, text);
  }
  return text == NULL;
}
