// lgt gen
#include "output.h"
#include "session.h"

enum { USUAL_LISTED = 10, USUAL_DRAWN = 1 };

static const Option size_option = {"size", "N", "only values of N atoms"};
static const Option count_option = {"count", "N", "print at most N values", 'n'};
static const Option random_option = {"random", NULL, "draw values at random"};
static const Option seed_option = {"seed", "S", "the seed for --random; by default 0"};

typedef struct {
  Session *session;
  lgt_status status;
} Printing;

static bool print_value(void *data, lgt_value *value) {
  Printing *printing = data;
  printing->status = session_print(printing->session, "", value);
  return printing->status == LGT_OK && !output_failed();
}

static bool read_generation(const Arguments *arguments, lgt_generation *how) {
  how->random = option_given(arguments, &random_option);
  how->has_size = option_given(arguments, &size_option);
  how->count = how->random ? USUAL_DRAWN : how->has_size ? UINT64_MAX : USUAL_LISTED;
  if (option_given(arguments, &seed_option) && !how->random) {
    usage_error(arguments->command, "--seed needs --random");
    return false;
  }
  return option_number(arguments, &size_option, &how->size) &&
         option_number(arguments, &count_option, &how->count) &&
         option_number(arguments, &seed_option, &how->seed);
}

static ExitStatus gen(const Arguments *arguments) {
  lgt_generation how = {0};
  Session session;
  ExitStatus status =
      read_generation(arguments, &how) ? session_open(&session, arguments) : EXIT_USAGE;
  if (status != EXIT_OK) {
    return status;
  }
  lgt_program *program = NULL;
  status = session_load(&session, arguments->operands[0], &program);
  if (status == EXIT_OK) {
    Printing printing = {&session, LGT_OK};
    status = session_report(
        &session, lgt_generate(program, arguments->operands[1], &how, print_value, &printing));
    if (printing.status != LGT_OK) {
      complain("there is not enough memory to print the value");
      status = exit_status_of(printing.status);
    }
  }
  session_close(&session);
  return status;
}

const Command gen_command = {
    .name = "gen",
    .operands = "FILE TYPE",
    .least_operands = 2,
    .most_operands = 2,
    .summary = "list the graphs of a type, or draw some at random",
    .description =
        "Prints values of a type that the file declares or imports, smallest first and no two\n"
        "congruent: the first ten, or all those of one size. The size of a value is its number\n"
        "of atoms. With --random it prints one value, of the nearest size that the type has.\n",
    .example = "lgt gen examples/append.lgt dlist\n"
               "lgt gen examples/append.lgt dlist --random --size 20 --seed 7 --count 3\n",
    .options = (const Option *const[]){&size_option, &count_option, &random_option, &seed_option,
                                       &format_option, &max_memory_option, &fuel_option, NULL},
    .run = gen,
};
