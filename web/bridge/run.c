// Running a program, for its value or for a window of its steps.
#include "bridge.h"
#include "record.h"

#include <string.h>

enum { MOST_OUTPUT = 20000 };

typedef struct {
  Session *session;
  bool traces;         // events become frames with pictures, and the run ends after the last one
  uint64_t first, end; // the events to send
  uint64_t seen;
  bool rewrites; // the program has its value, and the rules are at work
  size_t printed;
  char *output; // its first MOST_OUTPUT bytes
} Run;

static bool is_cut_off(const Run *run) {
  return run->traces && run->seen > run->end;
}

// The text that follows a place.
static const char *text_after(const lgt_program *program, lgt_place place) {
  const char *at = place.file ? lgt_source_text(program, place.file) : NULL;
  for (uint32_t line = 1; at && line < place.end_line; line++) {
    at = strchr(at, '\n');
    at = at ? at + 1 : NULL;
  }
  for (uint32_t column = 1; at && *at && column < place.end_column; column++) {
    do {
      at++;
    } while ((*at & 0xc0) == 0x80);
  }
  return at ? at : "";
}

// The paper's rules take an `if` for a `case`, so only the source tells the two apart.
static bool is_before_arrow(const lgt_program *program, lgt_place place) {
  const char *at = text_after(program, place);
  for (at += strspn(at, " \t\n"); *at == '%'; at += strspn(at, " \t\n")) {
    at += strcspn(at, "\n");
  }
  return strncmp(at, "->", 2) == 0;
}

static void send_frame(const Run *run, const lgt_event *event) {
  record_open("frame");
  record_text("name", event->name);
  record_flag("isLog", event->kind == LGT_EVENT_LOG);
  record_flag("isRewriting", run->rewrites);
  record_flag("isBeforeArrow", run->traces && is_before_arrow(run->session->program, event->place));
  record_text("expression", event->expression);
  send_place(event->place);
  if (event->before) {
    send_value(event->before, true);
    lgt_value_write(event->value, LGT_TEXT, record_write, "expression");
  } else if (event->value) {
    send_value(event->value, run->traces);
  }
  record_close();
}

static void listen(void *data, const lgt_event *event) {
  Run *run = data;
  if (event->kind != LGT_EVENT_LOG && event->kind != LGT_EVENT_STEP) {
    return;
  }
  const uint64_t number = run->seen++;
  if (number >= run->first && number < run->end) {
    send_frame(run, event);
  } else if (is_cut_off(run)) {
    lgt_interrupt(run->session->state);
  }
}

// Sends the diagnostics of a call, unless it was ended on purpose. Returns whether to go on.
static bool conclude(const Run *run, lgt_status status) {
  if (!is_cut_off(run)) {
    send_diagnostics(run->session->state);
  }
  return status == LGT_OK && !is_cut_off(run);
}

static void send_result(const Run *run, lgt_value *value) {
  record_open("value");
  const lgt_status status = send_value(value, true);
  if (status == LGT_OK) {
    record_close();
  } else {
    conclude(run, status);
  }
}

static void note_rule(void *found, const lgt_symbol *rule) {
  (void)rule;
  *(bool *)found = true;
}

static bool has_rules(lgt_program *program) {
  bool found = false;
  lgt_symbol_rules(program, note_rule, &found);
  return found;
}

static const char *keep_output(void *data, void *stream, const char *bytes, size_t length) {
  Run *run = data;
  (void)stream;
  length = length < MOST_OUTPUT - run->printed ? length : MOST_OUTPUT - run->printed;
  memcpy(run->output + run->printed, bytes, length);
  run->printed += length;
  return NULL;
}

static void perform(Run *run) {
  static char output[MOST_OUTPUT];
  run->output = output;
  Session *session = run->session;
  lgt_program *program = session->program;
  lgt_value *value = NULL;
  lgt_set_listener(session->state, listen, run);
  lgt_set_io(session->state,
             &(lgt_io){run, .output = output, .errors = output, .write = keep_output});
  bool ok = session->status == LGT_OK && conclude(run, lgt_run(program, &value));
  if (ok && value && has_rules(program)) {
    run->rewrites = true;
    ok = conclude(run, lgt_rewrite(program, value, UINT64_MAX, &value));
  }
  if (ok && value) {
    send_result(run, value);
  }
  lgt_set_listener(session->state, NULL, NULL);
  lgt_set_io(session->state, NULL);
  record_open("ended");
  record_write("output", output, run->printed);
  record_flag("cutOff", is_cut_off(run));
  record_flag("rewritten", run->rewrites);
  record_number("events", (double)run->seen);
  record_number("steps", program ? (double)lgt_count(program, LGT_STEPS) : 0);
  record_close();
}

void bridge_run(Session *session, double most_steps, double most_logs) {
  lgt_set_option(session->state, LGT_MAX_STEPS, most_steps > 0 ? (uint64_t)most_steps : UINT64_MAX);
  perform(&(Run){.session = session, .end = (uint64_t)most_logs});
}

void bridge_trace(Session *session, bool only_logs, double first, double count) {
  lgt_set_option(session->state, LGT_TRACE, !only_logs);
  perform(
      &(Run){session, .traces = true, .first = (uint64_t)first, .end = (uint64_t)(first + count)});
}
