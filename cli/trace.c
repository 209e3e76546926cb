// lgt trace
#include "evaluate.h"
#include "output.h"

static void print_event(Session *session, const lgt_event *event) {
  if (event->kind == LGT_EVENT_LOG) {
    session_print_event(session, "> ", event->value);
    return;
  }
  // A rule's name is padded by its characters, not its bytes: one of them is a β.
  int padding = (int)sizeof "-> Rd-Case1" - (event->value ? 3 : 0);
  for (const char *at = event->name; *at; at++) {
    padding -= (*at & 0xc0) != 0x80;
  }
  output_printf("%s%s%s%s%*s %s\n", event->value ? "-> " : "", style_code(stdout, STYLE_CYAN),
                event->name, style_code(stdout, STYLE_PLAIN), padding > 0 ? padding : 0, "",
                event->expression);
}

static ExitStatus trace(const Arguments *arguments) {
  Session session;
  ExitStatus status = session_open(&session, arguments);
  if (status != EXIT_OK) {
    return status;
  }
  session.listen = print_event;
  lgt_set_option(session.state, LGT_STEP_ENGINE, 1);
  lgt_set_option(session.state, LGT_TRACE, 1);
  lgt_program *program = NULL;
  lgt_value *result = NULL;
  status = session_load(&session, arguments->operands[0], &program);
  if (status == EXIT_OK) {
    status = evaluate_program(&session, arguments, program, &result);
  }
  if (status == EXIT_OK) {
    status = print_result(&session, result);
  }
  session_close(&session);
  return status;
}

const Command trace_command = {
    .name = "trace",
    .operands = "FILE",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "print each reduction step with the name of its rule",
    .description =
        "Runs the program by the paper's small-step rules. Each line has the rule that was\n"
        "applied and the whole expression after it; the last line is the value.\n",
    .example = "lgt trace examples/append.lgt\n",
    .options = (const Option *const[]){&input_option, &max_steps_option, &max_memory_option,
                                       &fuel_option, NULL},
    .runs_programs = true,
    .run = trace,
};
