#include "diagnostics.h"

#include "json.h"
#include "output.h"

#include <inttypes.h>
#include <string.h>

// A counterexample can have any size. People get its beginning, and JSON the whole.
enum { LONGEST_EXHIBIT = 4000 };

const char *severity_name(lgt_severity severity) {
  if (severity == LGT_SEVERITY_ERROR) {
    return "error";
  }
  return severity == LGT_SEVERITY_WARNING ? "warning" : "note";
}

static const char *severity_style(lgt_severity severity) {
  if (severity == LGT_SEVERITY_ERROR) {
    return style_code(stderr, STYLE_RED);
  }
  return style_code(stderr, severity == LGT_SEVERITY_WARNING ? STYLE_YELLOW : STYLE_CYAN);
}

void diagnostic_print_heading(const lgt_diagnostic *diagnostic) {
  const lgt_place *place = &diagnostic->place;
  const char *plain = style_code(stderr, STYLE_PLAIN);
  fputs(style_code(stderr, STYLE_BOLD), stderr);
  print_plainly(stderr, place->file ? place->file : "lgt");
  if (place->file) {
    fprintf(stderr, ":%" PRIu32 ":%" PRIu32, place->line, place->column);
  }
  fprintf(stderr, ": %s%s[%s]:%s ", severity_style(diagnostic->severity),
          severity_name(diagnostic->severity), diagnostic->code, plain);
  print_plainly(stderr, diagnostic->message);
  fputc('\n', stderr);
  if (diagnostic->excerpt) {
    const int gutter = fprintf(stderr, "%5" PRIu32, place->line);
    fprintf(stderr, " | %s\n%*s | %s%s%s\n", diagnostic->excerpt, gutter, "",
            severity_style(diagnostic->severity), diagnostic->marker, plain);
  }
}

static void print_exhibit(const lgt_exhibit *exhibit, bool opens_arguments) {
  if (opens_arguments) {
    fputs("  counterexample:\n", stderr);
  }
  int length = (int)strnlen(exhibit->text, LONGEST_EXHIBIT);
  while ((exhibit->text[length] & 0xc0) == 0x80) { // not inside a character
    length--;
  }
  fprintf(stderr, exhibit->is_argument ? "    %s = %.*s%s\n" : "  %s: %.*s%s\n", exhibit->label,
          length, exhibit->text,
          exhibit->text[length] ? "... (`lgt check --json` has all of it)" : "");
}

static void print_calls(const lgt_diagnostic *diagnostic) {
  for (size_t i = 0; i < diagnostic->call_count; i++) {
    const lgt_call_site *call = &diagnostic->calls[i];
    fputs("  called from ", stderr);
    print_plainly(stderr, call->place.file ? call->place.file : "the host");
    fprintf(stderr, ":%" PRIu32 ":%" PRIu32, call->place.line, call->place.column);
    if (call->function) {
      fputs(", in `", stderr);
      print_plainly(stderr, call->function);
      fputc('`', stderr);
    }
    if (call->times > 1) {
      fprintf(stderr, " (%" PRIu64 " times)", call->times);
    }
    fputc('\n', stderr);
  }
  if (diagnostic->calls_left_out > 0) {
    fprintf(stderr, "  and from %" PRIu64 " more\n", diagnostic->calls_left_out);
  }
}

void diagnostics_print(const lgt_state *state) {
  output_flush();
  for (size_t i = 0; i < lgt_diagnostic_count(state); i++) {
    const lgt_diagnostic *diagnostic = lgt_diagnostic_at(state, i);
    diagnostic_print_heading(diagnostic);
    bool in_arguments = false;
    for (size_t e = 0; e < diagnostic->exhibit_count; e++) {
      const lgt_exhibit *exhibit = lgt_exhibit_at(state, i, e);
      print_exhibit(exhibit, exhibit->is_argument && !in_arguments);
      in_arguments = exhibit->is_argument;
    }
    for (size_t n = 0; n < diagnostic->note_count; n++) {
      fprintf(stderr, "  note: %s\n", diagnostic->notes[n]);
    }
    if (diagnostic->hint) {
      fprintf(stderr, "  %shint:%s %s\n", style_code(stderr, STYLE_GREEN),
              style_code(stderr, STYLE_PLAIN), diagnostic->hint);
    }
    print_calls(diagnostic);
  }
}

size_t first_counterexample(const lgt_state *state) {
  for (size_t i = 0; i < lgt_diagnostic_count(state); i++) {
    const lgt_diagnostic *diagnostic = lgt_diagnostic_at(state, i);
    if (diagnostic->severity == LGT_SEVERITY_ERROR && diagnostic->exhibit_count > 0) {
      return i;
    }
  }
  return SIZE_MAX;
}

// Arguments go under "counterexample", and the other graphs under "graphs".
static void add_exhibits(const lgt_state *state, size_t index, cJSON *object) {
  const lgt_diagnostic *diagnostic = lgt_diagnostic_at(state, index);
  if (strcmp(diagnostic->code, "refuted") == 0) {
    cJSON_AddObjectToObject(object, "counterexample");
  }
  for (size_t e = 0; e < diagnostic->exhibit_count; e++) {
    const lgt_exhibit *exhibit = lgt_exhibit_at(state, index, e);
    const char *key = exhibit->is_argument ? "counterexample" : "graphs";
    cJSON *group = cJSON_GetObjectItemCaseSensitive(object, key);
    json_add_text(group ? group : cJSON_AddObjectToObject(object, key), exhibit->label,
                  exhibit->text);
  }
}

static void add_calls(const lgt_diagnostic *diagnostic, cJSON *object) {
  cJSON *calls = diagnostic->call_count ? cJSON_AddArrayToObject(object, "calls") : NULL;
  for (size_t i = 0; i < diagnostic->call_count; i++) {
    const lgt_call_site *site = &diagnostic->calls[i];
    cJSON *call = cJSON_CreateObject();
    cJSON_AddItemToArray(calls, call);
    json_add_text(call, "file", site->place.file ? site->place.file : "");
    cJSON_AddNumberToObject(call, "line", site->place.line);
    cJSON_AddNumberToObject(call, "column", site->place.column);
    if (site->function) {
      json_add_text(call, "function", site->function);
    }
    cJSON_AddNumberToObject(call, "times", (double)site->times);
  }
  if (diagnostic->calls_left_out > 0) {
    cJSON_AddNumberToObject(object, "calls_left_out", (double)diagnostic->calls_left_out);
  }
}

void diagnostics_add_json(const lgt_state *state, cJSON *array) {
  for (size_t i = 0; i < lgt_diagnostic_count(state); i++) {
    const lgt_diagnostic *diagnostic = lgt_diagnostic_at(state, i);
    const lgt_place *place = &diagnostic->place;
    cJSON *object = cJSON_CreateObject();
    cJSON_AddItemToArray(array, object);
    json_add_text(object, "severity", severity_name(diagnostic->severity));
    json_add_text(object, "code", diagnostic->code);
    json_add_text(object, "file", place->file ? place->file : "");
    cJSON_AddNumberToObject(object, "line", place->line);
    cJSON_AddNumberToObject(object, "column", place->column);
    cJSON_AddNumberToObject(object, "end_line", place->end_line);
    cJSON_AddNumberToObject(object, "end_column", place->end_column);
    json_add_text(object, "message", diagnostic->message);
    add_exhibits(state, i, object);
    add_calls(diagnostic, object);
    cJSON *notes = diagnostic->note_count ? cJSON_AddArrayToObject(object, "notes") : NULL;
    for (size_t n = 0; n < diagnostic->note_count; n++) {
      cJSON_AddItemToArray(notes, json_text(diagnostic->notes[n]));
    }
    if (diagnostic->hint) {
      json_add_text(object, "hint", diagnostic->hint);
    }
  }
}

void diagnostics_print_json(const lgt_state *state) {
  if (lgt_diagnostic_count(state) == 0) {
    return;
  }
  cJSON *object = cJSON_CreateObject();
  diagnostics_add_json(state, cJSON_AddArrayToObject(object, "diagnostics"));
  char *text = cJSON_PrintUnformatted(object);
  if (!text) {
    exit_without_memory();
  }
  output_flush();
  fprintf(stderr, "%s\n", text);
  cJSON_free(text);
  cJSON_Delete(object);
}
