// Values as the host holds them.
#ifndef LGT_API_VALUE_H
#define LGT_API_VALUE_H

#include "api/program.h"

// A value is on an engine's heap, or is a plain graph, or both once it has been opened.
struct lgt_value {
  lgt_state *state;
  Arena *arena; // holds this struct and the graph
  size_t references;
  lgt_program *program; // whose heap `handle` is on, or NULL for a plain graph
  Handle handle;
  const Graph *graph; // with named links; see `value_graph`
  LinkedType type;    // as the checker knows it; NO_TYPE if it does not
  IndexVec marked_atoms;
  // A part of another value lies in the graph of `whole`, and holds a reference to it.
  lgt_value *whole;
  const struct Terms *terms; // see parts.c; NULL until it is needed
  Vertex root;               // of an argument, among those terms
  // An argument of a host function borrows its functions from the caller, for that call only.
  const lgt_program *lender;
  uint64_t loan; // the lender's `host_calls` meanwhile
};

// An empty value in an arena below `parent`. It goes with that until `value_keep`.
lgt_value *value_new(lgt_state *state, Arena *parent);
lgt_value *value_keep(lgt_value *value);

// Likewise, with a copy of a graph whose pictures mark some atoms.
lgt_value *value_marked(lgt_state *state, Arena *parent, const Graph *graph, IndexVec atoms);

// Makes the value the owner of a handle.
void value_hold(lgt_value *value, lgt_program *program, Handle handle);

// A handle on the heap of `program`, for a value that is about to be freed. The last reference to a
// value on that heap gives its own handle away, so that it stays unshared.
Handle value_take_handle(lgt_value *value, lgt_program *program);

// Ends a call that makes a value: moves `*made` to `*result`, or frees it if the call failed.
lgt_status value_result(lgt_status status, lgt_value **made, lgt_value **result);

const Graph *value_graph(lgt_value *value);

// Whether every function in the value is one that `program` made, and is still alive.
bool value_may_enter(lgt_value *value, const lgt_program *program);

#endif
