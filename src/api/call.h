// The way that every function of lgt.h enters and leaves the library.
#ifndef LGT_API_CALL_H
#define LGT_API_CALL_H

#include "api/state.h"

// One call of a function of lgt.h.
typedef struct Call {
  lgt_state *state;
  lgt_program *program; // what the diagnostics are about, or NULL
  void *data;           // the function's arguments and results
  // The last diagnostics stay, unless the call fails. For calls that only look at something.
  bool is_query;
  bool runs; // it sets an engine to work
  // The rest is filled in by `api_call`.
  Arena *scratch; // lasts as long as the call
  Diagnostics diagnostics;
  const SourceMap *sources; // where spans point: the program's, unless the body says otherwise
  bool misused;
} Call;

// Runs `body` under a guard, turns a failure into an `error[limit]`, and publishes the diagnostics.
// The body fails by reporting an error.
lgt_status api_call(Call *call, void (*body)(Call *call));

// Reports a request that makes no sense; the call ends with LGT_MISUSE.
void api_misuse(Call *call, Code code, const char *format, ...) PRINTF_LIKE(3, 4);

// Reports a failure as an `error[limit]`. `limit` is that on memory.
void api_report_failure(Diagnostics *diagnostics, Failure failure, Span span, size_t limit,
                        bool was_running);

#endif
