#include "support/hosting.h"

#include <string.h>

// Generated programs are short, and only one that loops takes this many steps.
enum { MOST_STEPS = 200000, MOST_MEMORY = 1 << 30 };

Hosted hosted_load(Arena *arena, const char *text, uint32_t setting) {
  Hosted host = {arena, lgt_open(NULL, NULL)};
  lgt_set_option(host.state, LGT_STEP_ENGINE, (setting & ON_STEP_ENGINE) != 0);
  lgt_set_option(host.state, LGT_KEEP_TESTS, (setting & WITH_SKIPPED_TESTS) != 0);
  lgt_set_option(host.state, LGT_MAX_STEPS, MOST_STEPS);
  lgt_set_option(host.state, LGT_MAX_MEMORY, MOST_MEMORY);
  host.status = lgt_load(host.state, "random.lgt", text, strlen(text), &host.program);
  return host;
}

size_t hosted_first_error(const Hosted *host) {
  size_t index = 0;
  while (index < lgt_diagnostic_count(host->state) &&
         lgt_diagnostic_at(host->state, index)->severity != LGT_SEVERITY_ERROR) {
    index++;
  }
  return index;
}

const char *hosted_error_code(const Hosted *host) {
  const lgt_diagnostic *error = lgt_diagnostic_at(host->state, hosted_first_error(host));
  return arena_printf(host->arena, "%s", error ? error->code : "");
}

const char *hosted_fault(const Hosted *host, const char *what) {
  const size_t index = hosted_first_error(host);
  const lgt_diagnostic *error = lgt_diagnostic_at(host->state, index);
  Text text = {.arena = host->arena};
  text_add(&text, what);
  if (error) {
    text_printf(&text, ": error[%s]\n%s\n%s\n%s", error->code, error->message,
                error->excerpt ? error->excerpt : "", error->marker ? error->marker : "");
  }
  for (size_t i = 0; error && i < error->exhibit_count; i++) {
    const lgt_exhibit *exhibit = lgt_exhibit_at(host->state, index, i);
    text_printf(&text, "\n%s = %s", exhibit->label, exhibit->text);
  }
  return text_string(&text);
}

static void add_bytes(void *text, const char *bytes, size_t length) {
  text_add_bytes(text, bytes, length);
}

const char *text_of_value(Arena *arena, lgt_value *value) {
  Text text = {.arena = arena};
  lgt_value_write(value, LGT_TEXT, add_bytes, &text);
  return text_string(&text);
}

const char *hosted_run(Hosted *host) {
  lgt_value *value = NULL;
  host->status = lgt_run(host->program, &value);
  return host->status == LGT_OK ? text_of_value(host->arena, value) : NULL;
}

const char *hosted_call(Hosted *host, const char *name, const char *const *arguments,
                        size_t count) {
  lgt_value *function = NULL;
  lgt_value *result = NULL;
  lgt_value **values = NEW_ARRAY(host->arena, lgt_value *, count);
  host->status = lgt_get(host->program, name, &function);
  for (size_t i = 0; i < count && host->status == LGT_OK; i++) {
    host->status =
        lgt_value_read(host->state, "argument", arguments[i], strlen(arguments[i]), &values[i]);
  }
  if (host->status == LGT_OK) {
    host->status = lgt_call(function, values, count, &result);
  }
  return host->status == LGT_OK ? text_of_value(host->arena, result) : NULL;
}

bool hosted_admits(Hosted *host, const char *name, const char *graph) {
  return hosted_call(host, name, &graph, 1) != NULL;
}
