// Runs generated programs as a host would, through lgt.h alone.
#ifndef LGT_TESTS_HOSTING_H
#define LGT_TESTS_HOSTING_H

#include "base/text.h"
#include "lgt.h"

// A setting is any combination of these.
enum { ON_STEP_ENGINE = 1, WITH_SKIPPED_TESTS = 2, SETTING_COUNT = 4 };

// A program in an instance of its own, which the caller closes.
typedef struct {
  Arena *arena; // for the texts below
  lgt_state *state;
  lgt_program *program;
  lgt_status status; // of the last thing done
} Hosted;

Hosted hosted_load(Arena *arena, const char *text, uint32_t setting);

// The index of the first error among the diagnostics, or their number if there is none.
size_t hosted_first_error(const Hosted *host);

// The code of that error, or "".
const char *hosted_error_code(const Hosted *host);

// `what`, with the first error: its code on the same line, and the rest on further lines.
const char *hosted_fault(const Hosted *host, const char *what);

const char *text_of_value(Arena *arena, lgt_value *value);

// These return the printed value, or NULL after a failure.
const char *hosted_run(Hosted *host);
const char *hosted_call(Hosted *host, const char *name, const char *const *arguments, size_t count);

// Whether a printed graph passes the test of arguments for the program's function `name`.
bool hosted_admits(Hosted *host, const char *name, const char *graph);

#endif
