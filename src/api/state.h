// An instance, and the way that every function of lgt.h enters the library.
#ifndef LGT_API_STATE_H
#define LGT_API_STATE_H

#include "api/report.h"
#include "base/progress.h"

enum { OPTION_COUNT = LGT_PICTURE_SIZE + 1 };

typedef struct {
  lgt_function function;
  void *data;
} HostFunction;

struct lgt_state {
  Memory memory;
  Arena *arena; // every other arena lies below it
  Names *names;
  uint64_t options[OPTION_COUNT];
  lgt_reader read;
  void *reader_data;
  lgt_listener listen;
  void *listener_data;
  VEC(const char *) host_headers;
  VEC(HostFunction) host_functions;    // by the index of the header
  lgt_program *programs;               // a list
  struct IndexNode *spare_index_nodes; // a list, for entry_index.c
  Report report;
  char reason[256]; // why the host function at work fails, or ""
  bool running; // an engine is at work, so the host is inside a listener or one of its functions
};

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

// Passes the progress of a search to the listener.
Progress api_progress(lgt_state *state);

#endif
