// At a prompt, the effects of a definition happen once. A definition that holds a function is
// evaluated again for each later entry that uses it, so the replies that it got are written down,
// and it gets those again in place of the world's.
#ifndef LGT_API_JOURNAL_H
#define LGT_API_JOURNAL_H

#include "runtime/streams.h"

typedef struct {
  IoKind kind;
  uint64_t subject; // a hash of what the request is about
  IoReply reply;
} JournalRecord;

// It lives in an arena of its own.
typedef struct {
  Arena *arena;
  VEC(JournalRecord) records;
} Journal;

Journal *journal_new(Arena *parent);

// Performs a request, and writes it down.
IoReply journal_record(Journal *journal, Streams *streams, IoRequest request);

// The reply at `*position`, which then moves on. A request that is not the one written there fails,
// unless it is for output, which is dropped. `journal` may be NULL, for an empty one.
IoReply journal_replay(const Journal *journal, uint32_t *position, IoRequest request);

#endif
