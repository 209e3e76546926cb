// An instance.
#ifndef LGT_API_STATE_H
#define LGT_API_STATE_H

#include "api/report.h"
#include "base/progress.h"
#include "runtime/streams.h"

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
  Streams streams;
  Report report;
  char reason[256]; // why the host function at work fails, or ""
  bool running; // an engine is at work, so the host is inside a listener or one of its functions
};

// Passes the progress of a search to the listener.
Progress api_progress(lgt_state *state);

#endif
