// lgt rewrite
#include "evaluate.h"
#include "output.h"

#include <inttypes.h>

static const Option steps_option = {"steps", "N", "apply at most N rules, and print what is there"};
static const Option trace_option = {"trace", NULL, "print each step with the name of its rule"};
static const Option all_option = {"all", NULL, "follow every choice, and print each final graph"};
static const Option stats_option = {"stats", NULL, "count the work done"};

static void print_step(Session *session, const lgt_event *event) {
  FILE *stream = session->logs_aside ? stderr : stdout;
  progress_clear(&session->progress);
  fprintf(stream, "-> %s%s", style_code(stream, STYLE_CYAN), event->name);
  if (!*event->name) {
    fprintf(stream, "line %" PRIu32, event->place.line);
  }
  fputs(style_code(stream, STYLE_PLAIN), stream);
  session_print_event(session, " ", event->value);
}

// A final graph is a result, so it goes to standard output in any format.
static void print_final(Session *session, lgt_value *value) {
  const bool logs_aside = session->logs_aside;
  session->logs_aside = false;
  session_print_event(session, "", value);
  session->logs_aside = logs_aside;
}

static void print_event(Session *session, const lgt_event *event) {
  if (event->kind == LGT_EVENT_STEP) {
    print_step(session, event);
  } else if (event->kind == LGT_EVENT_FINAL) {
    print_final(session, event->value);
  } else {
    session_print_event(session, "> ", event->value);
  }
}

static ExitStatus follow_one(Session *session, lgt_program *program, lgt_value *value,
                             uint64_t most) {
  lgt_value *result = NULL;
  const ExitStatus status = session_report(session, lgt_rewrite(program, value, most, &result));
  return status == EXIT_OK ? print_result(session, result) : status;
}

static ExitStatus follow_all(Session *session, lgt_program *program, lgt_value *value,
                             uint64_t most, lgt_exploration *found) {
  const lgt_status status = lgt_explore(program, value, most, found);
  const ExitStatus reported = session_report(session, status);
  output_flush();
  if (status == LGT_OK && found->unfinished > 0) {
    complain("more graphs lie beyond --steps %" PRIu64 ", and some of them may be final", most);
  } else if (status == LGT_OK && found->finals == 0) {
    complain("no run ends: a rule applies to every reachable graph (%" PRIu64 " in all)",
             found->graphs);
  }
  return reported;
}

static ExitStatus apply_rules(Session *session, const Arguments *arguments, lgt_program *program,
                              lgt_value *value, uint64_t most) {
  if (option_given(arguments, &trace_option)) {
    lgt_set_option(session->state, LGT_TRACE, 1);
    session_print_event(session, "start ", value);
  }
  const bool all = option_given(arguments, &all_option);
  lgt_exploration found = {0};
  const ExitStatus status = all ? follow_all(session, program, value, most, &found)
                                : follow_one(session, program, value, most);
  if (option_given(arguments, &stats_option)) {
    print_stats(program);
    if (all) {
      fprintf(stderr, "graphs: %" PRIu64 "\nfinal graphs: %" PRIu64 "\n", found.graphs,
              found.finals);
    }
  }
  return status;
}

static ExitStatus rewrite(const Arguments *arguments) {
  uint64_t most = UINT64_MAX;
  if (!option_number(arguments, &steps_option, &most)) {
    return EXIT_USAGE;
  }
  Session session;
  ExitStatus status = session_open(&session, arguments);
  if (status != EXIT_OK) {
    return status;
  }
  session.listen = print_event;
  session.input_may_be_result = true;
  lgt_program *program = NULL;
  lgt_value *value = NULL;
  status = session_load(&session, arguments->operands[0], &program);
  if (status == EXIT_OK) {
    status = evaluate_program(&session, arguments, program, &value);
  }
  if (status == EXIT_OK && !output_failed()) {
    status = value ? apply_rules(&session, arguments, program, value, most)
                   : usage_error(arguments->command,
                                 "%s has only declarations; end it with the graph to rewrite, or "
                                 "give one with --input",
                                 arguments->operands[0]);
  }
  session_close(&session);
  return status;
}

const Command rewrite_command = {
    .name = "rewrite",
    .operands = "FILE",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "apply the program's rules to its value until none applies",
    .description =
        "Runs the program, applies its `rule` declarations anywhere in the value until none\n"
        "applies, and prints the graph that is left. Where the file has only declarations,\n"
        "--input gives the graph to rewrite.\n",
    .example = "lgt rewrite --trace rules.lgt\n"
               "lgt rewrite --all --steps 20 rules.lgt --input start.lgt\n",
    .options = (const Option *const[]){&steps_option, &trace_option, &all_option, &input_option,
                                       &format_option, &engine_option, &stats_option,
                                       &max_steps_option, &max_memory_option, &fuel_option, NULL},
    .runs_programs = true,
    .run = rewrite,
};
