// Answers the requests of base/io.h with the streams of a host: it numbers open files, and cuts
// what is read into lines.
#ifndef LGT_RUNTIME_STREAMS_H
#define LGT_RUNTIME_STREAMS_H

#include "base/io.h"

// What the host grants. The functions return NULL, or the reason why they failed.
typedef struct {
  void *data;
  void *standard[FIRST_FILE]; // NULL for one that is not granted
  const char *(*open)(void *data, const char *path, int mode, void **handle); // or NULL
  const char *(*read)(void *data, void *handle, char *bytes, size_t room, size_t *count);
  const char *(*write)(void *data, void *handle, const char *bytes, size_t length);
  const char *(*close)(void *data, void *handle);
  void (*exit)(void *data, int status); // or NULL
  const char *const *arguments;
  size_t argument_count;
} Grant;

typedef struct {
  Arena *arena; // NULL while the entry is free
  void *handle;
  const char *name;
  char *buffer; // of which the part from `start` to `end` is unread
  size_t start, end, capacity;
  bool has_begun;    // a line has been read, so no byte-order mark can follow
  bool after_return; // the last line ended in \r, to which a \n may still belong
} Stream;

// Start from `(Streams){.arena = arena}`, which grants nothing.
typedef struct {
  Arena *arena;
  Grant grant;
  VEC(Stream) streams; // by number
  bool has_exited;
  Arena *reply; // holds the last reason for a failure
} Streams;

IoReply streams_perform(Streams *streams, IoRequest request);

// Closes the files that a run has left open. It never unwinds.
void streams_close_files(Streams *streams);

// Replaces the grant, and forgets what has been read ahead. It never unwinds.
void streams_grant(Streams *streams, Grant grant);

#endif
