#include "dump.h"

#include "output.h"

const Option dump_option = {"dump", "read|infer|check|lower|ownership|bytecode",
                            "only print the program as it is after this pass"};

bool dump_pass(const Arguments *arguments, lgt_pass *pass) {
  static const char *const passes[] = {"read",      "infer",    "check", "lower",
                                       "ownership", "bytecode", NULL};
  size_t choice = *pass;
  const bool is_known = option_choice(arguments, &dump_option, passes, &choice);
  *pass = (lgt_pass)choice;
  return is_known;
}

ExitStatus dump_program(Session *session, lgt_program *program, lgt_pass pass) {
  lgt_set_option(session->state, LGT_RUN_ONCE, 1);
  const lgt_status status = lgt_program_dump(program, pass, output_write, NULL);
  return status == LGT_OK ? EXIT_OK : session_report(session, status);
}
