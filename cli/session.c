#include "session.h"

#include "allocator.h"
#include "diagnostics.h"
#include "files.h"
#include "graph_json.h"
#include "io.h"
#include "output.h"
#include "system_limits.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

const Option engine_option = {"engine", "fast|step",
                              "step follows the paper's small-step rules; fast is the default"};
const Option format_option = {"format", "text|json",
                              "json gives atoms and links, for other programs"};
const Option errors_option = {"errors", "text|json",
                              "json gives diagnostics as `lgt check --json` does"};
const Option fuel_option = {"fuel", "N", "steps of checking for each hundred lines"};
const Option max_memory_option = {"max-memory", "SIZE",
                                  "such as 512M; by default 4G, or half of the machine's"};
const Option max_steps_option = {"max-steps", "N", "stop with error[limit] after N steps"};

bool value_is_unit(lgt_value *value) {
  lgt_size size = {0};
  if (lgt_value_open(value, &size) != LGT_OK || size.atom_count != 1 || size.link_count != 1) {
    return false;
  }
  const lgt_atom atom = lgt_value_atom(value, 0);
  return atom.kind == LGT_CONSTRUCTOR && atom.arity == 1 && strcmp(atom.text, "()") == 0;
}

void session_end_line(Session *session) {
  if (session->is_within_line) {
    output_printf("\n");
  }
  session->is_within_line = false;
}

lgt_status session_print(Session *session, const char *prefix, lgt_value *value) {
  progress_clear(&session->progress);
  session_end_line(session);
  output_printf("%s", prefix);
  const lgt_status status = session->prints_json
                                ? graph_json_print(value)
                                : lgt_value_write(value, LGT_TEXT, output_write, NULL);
  if (status == LGT_OK || *prefix) {
    output_printf("\n");
  }
  return status;
}

static void write_aside(void *data, const char *bytes, size_t length) {
  fwrite(bytes, 1, length, data);
}

static lgt_status print_aside(Session *session, const char *prefix, lgt_value *value) {
  progress_clear(&session->progress);
  fputs(prefix, stderr);
  const lgt_status status = lgt_value_write(value, LGT_TEXT, write_aside, stderr);
  fputc('\n', stderr);
  return status;
}

void session_print_event(Session *session, const char *prefix, lgt_value *value) {
  if ((session->logs_aside ? print_aside : session_print)(session, prefix, value) == LGT_LIMIT) {
    session->lost_a_value = true;
    lgt_interrupt(session->state);
  }
  output_flush(); // the run may go on for ever
}

void session_stop(Session *session) {
  session->stopped = true;
  lgt_interrupt(session->state);
}

static void listen(void *data, const lgt_event *event) {
  Session *session = data;
  if (event->kind == LGT_EVENT_PROGRESS) {
    progress_show(&session->progress, event);
    return;
  }
  if (session->listen) {
    session->listen(session, event);
  } else if (event->kind == LGT_EVENT_LOG) {
    session_print_event(session, "> ", event->value);
  }
  if (output_failed()) {
    session_stop(session);
  }
}

ExitStatus session_open(Session *session, const Arguments *arguments) {
  static const char *const engines[] = {"fast", "step", NULL};
  static const char *const formats[] = {"text", "json", NULL};
  size_t engine = 0;
  size_t format = 0;
  size_t errors = 0;
  uint64_t fuel = 0;
  uint64_t max_memory = default_memory_limit();
  uint64_t max_steps = UINT64_MAX;
  if (!option_choice(arguments, &engine_option, engines, &engine) ||
      !option_choice(arguments, &format_option, formats, &format) ||
      !option_choice(arguments, &errors_option, formats, &errors) ||
      !option_number(arguments, &fuel_option, &fuel) ||
      !option_size(arguments, &max_memory_option, &max_memory) ||
      !option_number(arguments, &max_steps_option, &max_steps)) {
    return EXIT_USAGE;
  }
  lgt_state *state = lgt_open(allocate_for_library, NULL);
  if (!state) {
    exit_without_memory();
  }
  *session = (Session){.state = state,
                       .max_memory = max_memory,
                       .prints_json = format == 1,
                       .reports_json = errors == 1,
                       .logs_aside = format == 1};
  lgt_set_option(state, LGT_STEP_ENGINE, engine);
  lgt_set_option(state, LGT_FUEL, fuel);
  lgt_set_option(state, LGT_MAX_MEMORY, max_memory);
  lgt_set_option(state, LGT_MAX_STEPS, max_steps);
  lgt_set_option(state, LGT_MAX_STACK, default_stack_limit());
  lgt_set_option(state, LGT_WIDTH, terminal_width(stdout));
  lgt_set_reader(state, file_read_import, session);
  lgt_set_listener(state, listen, session);
  if (arguments->command->runs_programs) {
    grant_io(session, arguments);
  }
  return EXIT_OK;
}

void session_close(Session *session) {
  progress_clear(&session->progress);
  lgt_close(session->state);
  buffer_free(&session->line);
}

ExitStatus exit_status_of(lgt_status status) {
  return status == LGT_INTERRUPTED ? EXIT_LIMIT : (ExitStatus)status;
}

ExitStatus session_report(Session *session, lgt_status status) {
  progress_clear(&session->progress);
  if (status == LGT_EXITED) {
    diagnostics_print(session->state);
    return (ExitStatus)session->exit_status;
  }
  if (status == LGT_INTERRUPTED && session->stopped) {
    return EXIT_OK;
  }
  if (session->lost_a_value) {
    session->lost_a_value = false;
    complain("error[limit]: there is not enough memory left to print a value");
    return EXIT_LIMIT;
  }
  (session->reports_json ? diagnostics_print_json : diagnostics_print)(session->state);
  return exit_status_of(status);
}

ExitStatus session_load(Session *session, const char *path, lgt_program **program) {
  *program = NULL;
  File file;
  const ExitStatus read = file_read(session, path, &file);
  if (read != EXIT_OK) {
    return read;
  }
  const lgt_status status = lgt_load(session->state, file.name, file.bytes, file.length, program);
  free(file.bytes);
  return session_report(session, status);
}

void print_stats(const lgt_program *program) {
  static const struct {
    const char *name;
    lgt_counter counter;
  } lines[] = {{"steps", LGT_STEPS},
               {"atoms allocated", LGT_ATOMS_ALLOCATED},
               {"atoms copied", LGT_ATOMS_COPIED},
               {"atoms visited", LGT_ATOMS_VISITED},
               {"peak bytes", LGT_PEAK_MEMORY}};
  output_flush();
  for (size_t i = 0; i < sizeof lines / sizeof *lines; i++) {
    fprintf(stderr, "%s: %" PRIu64 "\n", lines[i].name, lgt_count(program, lines[i].counter));
  }
}
