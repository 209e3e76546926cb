#include "api/journal.h"

Journal *journal_new(Arena *parent) {
  Arena *arena = arena_new(parent);
  Journal *journal = NEW(arena, Journal);
  journal->arena = arena;
  return journal;
}

static bool is_printing(IoRequest request) {
  return request.kind == IO_WRITE && request.number < FIRST_FILE;
}

static uint64_t subject_of(IoRequest request) {
  return hash_mix(request.kind == IO_OPEN ? hash_bytes(request.text.start, request.text.length) : 0,
                  (uint64_t)request.number);
}

IoReply journal_record(Journal *journal, Streams *streams, IoRequest request) {
  IoReply reply = streams_perform(streams, request);
  if (!is_printing(request)) {
    reply.text.start = arena_string(journal->arena, reply.text.start, reply.text.length);
    vec_push(journal->arena, &journal->records,
             (JournalRecord){request.kind, subject_of(request), reply});
  }
  return reply;
}

IoReply journal_replay(const Journal *journal, uint32_t *position, IoRequest request) {
  static const char reason[] =
      "an earlier definition would have to repeat its input or output; enter it again";
  if (is_printing(request)) {
    return (IoReply){IO_DONE};
  }
  const JournalRecord *record =
      journal && *position < journal->records.count ? &journal->records.items[(*position)++] : NULL;
  return record && record->kind == request.kind && record->subject == subject_of(request)
             ? record->reply
             : (IoReply){IO_FAILED, .text = {reason, sizeof reason - 1}};
}
