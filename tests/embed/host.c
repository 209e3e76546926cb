#include "host.h"

#include <stdlib.h>
#include <string.h>

void page_write(void *page, const char *bytes, size_t length) {
  Page *self = page;
  const size_t room = sizeof self->bytes - 1 - self->length;
  const size_t taken = length < room ? length : room;
  memcpy(self->bytes + self->length, bytes, taken);
  self->length += taken;
  self->bytes[self->length] = '\0';
}

Page *page_clear(Page *page) {
  page->length = 0;
  page->bytes[0] = '\0';
  return page;
}

lgt_program *load(Host *host, const char *text) {
  lgt_program *program = NULL;
  if (lgt_load(host->lgt, "test.lgt", text, strlen(text), &program) != LGT_OK) {
    fail_msg("%s", lgt_diagnostic_at(host->lgt, 0)->message);
  }
  return program;
}

lgt_value *run(Host *host, const char *text) {
  lgt_program *program = load(host, text);
  lgt_value *value = NULL;
  if (lgt_run(program, &value) != LGT_OK) {
    fail_msg("%s", lgt_diagnostic_at(host->lgt, 0)->message);
  }
  lgt_program_free(program);
  return value;
}

lgt_value *get(lgt_program *program, const char *name) {
  lgt_value *value = NULL;
  assert_int_equal(lgt_get(program, name, &value), LGT_OK);
  return value;
}

lgt_value *graph(Host *host, const char *text) {
  lgt_value *value = NULL;
  assert_int_equal(lgt_value_read(host->lgt, "graph", text, strlen(text), &value), LGT_OK);
  return value;
}

int64_t integer_of(lgt_value *value) {
  int64_t integer = 0;
  assert_true(lgt_value_integer(value, &integer));
  return integer;
}

void assert_graph(Host *host, lgt_value *value, const char *expected) {
  lgt_value *wanted = graph(host, expected);
  bool congruent = false;
  assert_int_equal(lgt_value_congruent(value, wanted, &congruent), LGT_OK);
  if (!congruent) {
    lgt_value_write(value, LGT_TEXT, page_write, page_clear(&host->page));
    fail_msg("%s is not %s", host->page.bytes, expected);
  }
  lgt_value_free(wanted);
  lgt_value_free(value);
}

void assert_reported(const Host *host, const char *code, const char *words) {
  assert_true(lgt_diagnostic_count(host->lgt) > 0);
  const lgt_diagnostic *diagnostic = lgt_diagnostic_at(host->lgt, 0);
  if (strcmp(diagnostic->code, code) != 0 || !strstr(diagnostic->message, words)) {
    fail_msg("it reported [%s] %s", diagnostic->code, diagnostic->message);
  }
}

static void *allocate(void *data, void *block, size_t old_size, size_t new_size) {
  Host *host = data;
  host->bytes_in_use += new_size - old_size;
  host->bytes_requested += new_size;
  if (new_size == 0) {
    free(block);
    return NULL;
  }
  return realloc(block, new_size);
}

int host_set_up(void **state) {
  Host *host = *state = calloc(1, sizeof(Host));
  if (host) {
    host->lgt = lgt_open(allocate, host);
  }
  return host && host->lgt ? 0 : -1;
}

int host_set_up_stepping(void **state) {
  const int outcome = host_set_up(state);
  if (outcome == 0) {
    lgt_set_option(((Host *)*state)->lgt, LGT_STEP_ENGINE, 1);
  }
  return outcome;
}

int host_tear_down(void **state) {
  Host *host = *state;
  lgt_close(host->lgt);
  const size_t leaked = host->bytes_in_use;
  free(host);
  return leaked == 0 ? 0 : -1;
}
