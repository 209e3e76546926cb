// Running a program, for its value or for a window of its steps.
#include "bridge.h"
#include "record.h"

typedef struct {
  Session *session;
  bool traces;         // events become frames with pictures, and the run ends after the last one
  bool shows_steps;    // and not only the points of Log
  uint64_t first, end; // the events to send
  uint64_t seen;
  bool rewrites; // the program has its value, and the rules are at work
} Run;

static bool is_cut_off(const Run *run) {
  return run->traces && run->seen > run->end;
}

static void listen(void *data, const lgt_event *event) {
  Run *run = data;
  if (event->kind != LGT_EVENT_LOG && event->kind != LGT_EVENT_STEP) {
    return;
  }
  const uint64_t number = run->seen++;
  if (number >= run->first && number < run->end) {
    record_open("frame");
    record_text("name", event->name);
    record_flag("isLog", event->kind == LGT_EVENT_LOG);
    record_flag("isRewriting", run->rewrites);
    record_text("expression", event->expression);
    send_place(event->place);
    if (event->value) {
      send_value(event->value, run->traces);
    }
    record_close();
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

// A rewriting step shows the graph after it, so the first graph needs a frame of its own.
static void announce_rewriting(Run *run, lgt_value *value) {
  run->rewrites = true;
  if (run->shows_steps) {
    listen(run, &(lgt_event){.kind = LGT_EVENT_STEP, .name = "", .value = value});
  }
}

static void perform(Run *run) {
  Session *session = run->session;
  lgt_program *program = session->program;
  lgt_value *value = NULL;
  lgt_set_listener(session->state, listen, run);
  bool ok = session->status == LGT_OK && conclude(run, lgt_run(program, &value));
  if (ok && value && has_rules(program)) {
    announce_rewriting(run, value);
    ok = conclude(run, lgt_rewrite(program, value, UINT64_MAX, &value));
  }
  if (ok && value) {
    send_result(run, value);
  }
  lgt_set_listener(session->state, NULL, NULL);
  record_open("ended");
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
  perform(&(Run){session, .traces = true, .shows_steps = !only_logs, .first = (uint64_t)first,
                 .end = (uint64_t)(first + count)});
}
