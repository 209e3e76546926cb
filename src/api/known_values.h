// The values of a prompt's earlier definitions.
//
// A definition whose value is known is checked, for its type, and in core it is then replaced by a
// call of the host that recalls the value. The rest, which are functions or hold one, are evaluated
// again, with events switched off.
#ifndef LGT_API_KNOWN_VALUES_H
#define LGT_API_KNOWN_VALUES_H

#include "api/history.h"

// A typed and an untyped program may give one definition different values. Both return NULL where
// there is none; the first takes a stale value too.
const KnownValue *known_value(const PastEntry *entry, uint32_t ordinal, bool typed);
lgt_value *current_value(const ValuePlace *place, bool typed);

// Gives the entries the values that the program has computed, if it has run.
void keep_values(lgt_program *program);

// The last step of loading an extension: drops the warnings about earlier entries, and gives the
// program, if it has no errors, a core that evaluates only what is not known.
void recall_values(lgt_program *program, Diagnostics *diagnostics);

// The result of a call that `recall_values` made up, or NULL for any other.
const Graph *recalled_value(lgt_program *program, uint32_t index);

// Performs a request of an extension, unless an earlier program has done so (journal.h).
IoReply perform_once(const lgt_program *program, IoRequest request);

// Whether the program's engine has a value for a top-level binder.
bool is_evaluated(const lgt_program *program, const Binder *binder);

#endif
