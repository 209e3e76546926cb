// Loading a program, and the records that several answers share.
#include "bridge.h"
#include "record.h"

#include <stdlib.h>

// The rest of the 2 GiB that WebAssembly can address is left to the allocator's own waste.
enum { MAX_MEMORY = 1024 * 1024 * 1024 };

// Long values read better in lines.
enum { TEXT_WIDTH = 60 };

void send_place(lgt_place place) {
  record_text("file", place.file);
  record_number("line", place.line);
  record_number("column", place.column);
  record_number("endLine", place.end_line);
  record_number("endColumn", place.end_column);
}

lgt_status send_value(lgt_value *value, bool drawn) {
  const lgt_status status = lgt_value_write(value, LGT_TEXT, record_write, "text");
  return status == LGT_OK && drawn ? lgt_value_write(value, LGT_DOT, record_write, "dot") : status;
}

static const char *severity_name(lgt_severity severity) {
  if (severity == LGT_SEVERITY_ERROR) {
    return "error";
  }
  return severity == LGT_SEVERITY_WARNING ? "warning" : "note";
}

// The notes and exhibits of a diagnostic follow it.
static void send_diagnostic(lgt_state *state, size_t index) {
  const lgt_diagnostic *diagnostic = lgt_diagnostic_at(state, index);
  record_open("diagnostic");
  record_text("severity", severity_name(diagnostic->severity));
  record_text("code", diagnostic->code);
  record_text("message", diagnostic->message);
  record_text("hint", diagnostic->hint);
  send_place(diagnostic->place);
  // A failure to draw replaces the diagnostics, this one among them.
  const bool intact = diagnostic->exhibit_count == 0 ||
                      lgt_diagnostic_draw(state, index, record_write, "dot") == LGT_OK;
  record_close();
  for (size_t i = 0; intact && i < diagnostic->note_count; i++) {
    record_open("note");
    record_text("text", diagnostic->notes[i]);
    record_close();
  }
  for (size_t i = 0; intact && i < diagnostic->exhibit_count; i++) {
    const lgt_exhibit *exhibit = lgt_exhibit_at(state, index, i);
    record_open("exhibit");
    record_text("label", exhibit->label);
    record_flag("isArgument", exhibit->is_argument);
    record_text("text", exhibit->text);
    record_close();
  }
}

void send_diagnostics(lgt_state *state) {
  for (size_t i = 0; i < lgt_diagnostic_count(state); i++) {
    send_diagnostic(state, i);
  }
}

Session *bridge_open(const char *bytes, size_t length, bool step_engine) {
  Session *session = malloc(sizeof(Session));
  lgt_state *state = lgt_open(NULL, NULL);
  if (!session || !state) {
    free(session);
    lgt_close(state);
    return NULL;
  }
  lgt_set_option(state, LGT_MAX_MEMORY, MAX_MEMORY);
  lgt_set_option(state, LGT_WIDTH, TEXT_WIDTH);
  lgt_set_option(state, LGT_STEP_ENGINE, step_engine);
  lgt_set_option(state, LGT_RUN_ONCE, 1);
  session->state = state;
  session->status = lgt_load(state, "main.lgt", bytes, length, &session->program);
  send_diagnostics(state);
  record_open("loaded");
  record_flag("ok", session->status == LGT_OK);
  record_flag("typed", session->program && lgt_program_is_typed(session->program));
  record_close();
  return session;
}

void bridge_close(Session *session) {
  lgt_close(session->state);
  free(session);
}
