// Rewriting by rules, in place.
//
// The net lists every atom that occurs on the left of some rule, and each list keeps apart the
// atoms that are *checked*: no rule applies there. A step unchecks the atoms next to it, so finding
// the next redex costs only what has changed.
#ifndef LGT_VM_REWRITE_H
#define LGT_VM_REWRITE_H

#include "vm/state.h"

// As `machine_rewrite` takes them.
typedef struct {
  Handle handle;
  uint64_t most;
  void (*applied)(void *data, const CoreRule *rule, Handle value);
  void *data;
} RewriteRequest;

// Returns false after reporting that the limit on steps was reached.
bool rewrite_value(Machine *machine, const RewriteRequest *request);

#endif
