// Entries and files: loading them, running them, and showing the outcome.
#include "diagnostics.h"
#include "files.h"
#include "output.h"
#include "repl.h"

#include <stdlib.h>

static bool report(Repl *repl, lgt_status status) {
  lgt_state *state = repl->session.state;
  if (status == LGT_INTERRUPTED && interrupt_seen()) {
    progress_clear(&repl->session.progress);
    output_flush();
    fputs("interrupted\n", stderr);
    return false;
  }
  session_report(&repl->session, status);
  const size_t refuted = first_counterexample(state);
  if (refuted != SIZE_MAX) {
    lgt_diagnostic_draw(state, refuted, buffer_write, &repl->counterexample);
  }
  return status == LGT_OK;
}

lgt_program *repl_extend(Repl *repl, lgt_program *previous, const char *name, const char *text,
                         size_t length) {
  char entry[32];
  snprintf(entry, sizeof entry, "<entry %u>", repl->entries);
  buffer_truncate(&repl->counterexample, 0);
  lgt_program *program = NULL;
  if (!report(repl, lgt_extend(previous, name ? name : entry, text, length, &program))) {
    lgt_program_free(program);
    return NULL;
  }
  return program;
}

void repl_move_to(Repl *repl, lgt_program *program) {
  if (repl->program != repl->empty) {
    lgt_program_free(repl->program);
  }
  repl->program = program;
}

bool repl_evaluate(Repl *repl, const char *name, const char *text, size_t length,
                   lgt_value **value) {
  *value = NULL;
  lgt_program *program = repl_extend(repl, repl->program, name, text, length);
  if (!program || !report(repl, lgt_run(program, value))) {
    lgt_program_free(program);
    return false;
  }
  repl_move_to(repl, program);
  return true;
}

static void print_declared(void *data, const lgt_symbol *symbol) {
  if (symbol->kind == LGT_SYMBOL_TYPE) {
    output_printf("defined type %s\n", symbol->name);
  } else if (symbol->kind == LGT_SYMBOL_TEST) {
    output_printf("checked %s; only `lgt test` runs it\n", symbol->name);
  } else if (symbol->kind != LGT_SYMBOL_MODULE) {
    output_printf("defined %s\n", lgt_program_is_typed(data) ? symbol->signature : symbol->name);
  }
}

// A value can fill many screens, so Ctrl-C stops its printing too.
static void write_until_interrupted(void *data, const char *bytes, size_t length) {
  enum { PIECE_SIZE = 4096 };
  for (size_t at = 0; at < length && !interrupt_seen(); at += PIECE_SIZE) {
    output_write(data, bytes + at, length - at < PIECE_SIZE ? length - at : PIECE_SIZE);
  }
}

bool repl_enter(Repl *repl, const char *name, const char *text, size_t length) {
  lgt_value *value = NULL;
  if (!repl_evaluate(repl, name, text, length, &value)) {
    return false;
  }
  progress_clear(&repl->session.progress);
  session_end_line(&repl->session);
  lgt_status status = lgt_symbol_outline(repl->program, print_declared, repl->program);
  if (value) {
    lgt_value_free(repl->value);
    repl->value = value;
  }
  if (value && !value_is_unit(value)) {
    status = lgt_value_write(value, LGT_TEXT, write_until_interrupted, NULL);
    output_printf("%s", status == LGT_OK ? "\n" : "");
  }
  return status == LGT_OK || report(repl, status);
}

ExitStatus repl_load(Repl *repl, const char *path) {
  File file;
  const ExitStatus read = file_read(&repl->session, path, &file);
  if (read != EXIT_OK) {
    return read;
  }
  const bool entered = repl_enter(repl, file.name, file.bytes, file.length);
  free(file.bytes);
  return entered ? EXIT_OK : EXIT_ERROR;
}
