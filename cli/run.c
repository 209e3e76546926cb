// lgt run
#include "dump.h"
#include "evaluate.h"

static const Option stats_option = {"stats", NULL,
                                    "count the work done, and say where large graphs were copied"};

static ExitStatus run(const Arguments *arguments) {
  lgt_pass pass = LGT_PASS_READ;
  if (!dump_pass(arguments, &pass)) {
    return EXIT_USAGE;
  }
  Session session;
  ExitStatus status = session_open(&session, arguments);
  if (status != EXIT_OK) {
    return status;
  }
  const bool wants_stats = option_given(arguments, &stats_option);
  lgt_set_option(session.state, LGT_LIST_COPIES, wants_stats);
  lgt_program *program = NULL;
  status = session_load(&session, arguments->operands[0], &program);
  if (status == EXIT_OK && option_given(arguments, &dump_option)) {
    status = dump_program(&session, program, pass);
  } else if (status == EXIT_OK) {
    lgt_value *result = NULL;
    status = evaluate_program(&session, arguments, program, &result);
    if (status == EXIT_OK) {
      status = print_result(&session, result);
    }
    if (wants_stats) {
      print_stats(program);
    }
  }
  session_close(&session);
  return status;
}

const Command run_command = {
    .name = "run",
    .operands = "FILE",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "check a typed program, run it, and print its value",
    .description = "Checks the program if it is typed, runs it, and prints its value. A FILE or\n"
                   "DATA of - is standard input. Each --input gives the function one argument: a\n"
                   "graph as this command prints it, in text or in JSON.\n",
    .example = "lgt run examples/append.lgt\n"
               "lgt run make.lgt | lgt run reverse.lgt --input -\n",
    .options = (const Option *const[]){&input_option, &format_option, &errors_option,
                                       &engine_option, &stats_option, &dump_option,
                                       &max_steps_option, &max_memory_option, &fuel_option, NULL},
    .runs_programs = true,
    .run = run,
};
