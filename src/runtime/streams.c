#include "runtime/streams.h"

#include "base/unicode.h"

#include <string.h>

enum { FIRST_BUFFER_SIZE = 32 * 1024 };

static const char *const not_granted = "the host does not grant it";

static IoReply failure(Streams *streams, const char *action, const char *name, const char *reason) {
  Arena *arena = arena_new(streams->arena);
  arena_free(streams->reply);
  streams->reply = arena;
  const char *text = arena_printf(arena, "cannot %s %s: %s", action, name, reason);
  return (IoReply){IO_FAILED, .text = {text, strlen(text)}};
}

static Stream *add_stream(Streams *streams, uint32_t number) {
  while (streams->streams.count <= number) {
    vec_push(streams->arena, &streams->streams, (Stream){0});
  }
  Stream *stream = &streams->streams.items[number];
  stream->arena = arena_new(streams->arena);
  return stream;
}

static const char *close_stream(const Streams *streams, Stream *stream) {
  const Grant *grant = &streams->grant;
  void *handle = stream->handle;
  stream->handle = NULL;
  return handle && grant->close ? grant->close(grant->data, handle) : NULL;
}

static void forget_stream(Stream *stream) {
  arena_free(stream->arena);
  *stream = (Stream){0};
}

static IoReply open_file(Streams *streams, Bytes path, int mode) {
  uint32_t number = FIRST_FILE;
  while (number < streams->streams.count && streams->streams.items[number].arena) {
    number++;
  }
  Stream *stream = add_stream(streams, number);
  Text quoted = {.arena = stream->arena};
  text_add_quoted(&quoted, path.start, path.length);
  stream->name = text_string(&quoted);
  const char *name = arena_string(stream->arena, path.start, path.length);
  const Grant *grant = &streams->grant;
  void *handle = NULL;
  const char *reason = !grant->open ? not_granted
                       : strlen(name) != path.length
                           ? "a path cannot hold a zero byte"
                           : grant->open(grant->data, name, mode, &handle);
  if (!reason) {
    stream->handle = handle;
    return (IoReply){IO_DONE, number};
  }
  const IoReply reply = failure(streams, mode == 0 ? "read" : "write to", stream->name, reason);
  forget_stream(stream);
  return reply;
}

// ---- Reading ----

static Bytes unread(const Stream *stream) {
  return (Bytes){stream->buffer ? stream->buffer + stream->start : "", stream->end - stream->start};
}

// Reads more, and sets `*has_ended` if there is none.
static const char *fill(const Streams *streams, Stream *stream, bool *has_ended) {
  const Grant *grant = &streams->grant;
  if (!stream->handle || !grant->read) {
    return not_granted;
  }
  Memory *memory = arena_memory(stream->arena);
  if (stream->start > 0) {
    memmove(stream->buffer, stream->buffer + stream->start, stream->end - stream->start);
    stream->end -= stream->start;
    stream->start = 0;
  }
  if (stream->end == stream->capacity) {
    if (stream->capacity > INT32_MAX) {
      memory_fail(memory, FAILURE_SIZE);
    }
    const size_t capacity = stream->capacity + stream->capacity / 2 + FIRST_BUFFER_SIZE;
    stream->buffer = arena_resize(stream->arena, stream->buffer, stream->capacity, capacity);
    stream->capacity = capacity;
  }
  size_t count = 0;
  const char *reason = grant->read(grant->data, stream->handle, stream->buffer + stream->end,
                                   stream->capacity - stream->end, &count);
  stream->end += reason ? 0 : count;
  *has_ended = count == 0;
  memory_poll(memory);
  return reason;
}

static const char *fill_wholly(const Streams *streams, Stream *stream) {
  const char *reason = NULL;
  for (bool has_ended = false; !has_ended && !reason;) {
    reason = fill(streams, stream, &has_ended);
  }
  return reason;
}

static void skip_line_feed(Stream *stream) {
  if (stream->after_return && stream->start < stream->end) {
    stream->start += stream->buffer[stream->start] == '\n';
    stream->after_return = false;
  }
}

// Reads until the unread part holds a line end, or all that there is. Sets `*length` to that of the
// line.
static const char *fill_line(const Streams *streams, Stream *stream, size_t *length) {
  const char *reason = NULL;
  for (bool has_ended = false; !reason; reason = fill(streams, stream, &has_ended)) {
    skip_line_feed(stream);
    const Bytes text = unread(stream);
    *length = (size_t)(find_line_end(text.start + *length, text.start + text.length) - text.start);
    if (*length < text.length || has_ended) {
      break;
    }
  }
  return reason;
}

// Skips a byte-order mark. A text in UTF-16 or UTF-32 is read and converted all at once.
static const char *begin_text(const Streams *streams, Stream *stream) {
  const char *reason = fill_line(streams, stream, &(size_t){0});
  if (!reason && has_wide_mark(unread(stream)) && !(reason = fill_wholly(streams, stream))) {
    const Bytes text = wide_text_to_utf8(stream->arena, unread(stream));
    char *buffer = arena_string(stream->arena, text.start, text.length);
    arena_release(stream->arena, stream->buffer, stream->capacity);
    stream->buffer = buffer;
    stream->start = 0;
    stream->end = text.length;
    stream->capacity = text.length + 1;
  }
  stream->start += utf8_mark_length(unread(stream));
  stream->has_begun = !reason;
  return reason;
}

static IoReply read_line(Streams *streams, Stream *stream) {
  size_t length = 0;
  const char *reason = stream->has_begun ? NULL : begin_text(streams, stream);
  reason = reason ? reason : fill_line(streams, stream, &length);
  if (reason) {
    return failure(streams, "read", stream->name, reason);
  }
  const Bytes text = unread(stream);
  stream->after_return = length < text.length && text.start[length] == '\r';
  stream->start += length + (length < text.length);
  return (IoReply){text.length ? IO_DONE : IO_ENDED, .text = {text.start, length}};
}

static IoReply read_rest(Streams *streams, Stream *stream) {
  const char *reason = fill_wholly(streams, stream);
  if (reason) {
    return failure(streams, "read", stream->name, reason);
  }
  skip_line_feed(stream);
  const Bytes text = unread(stream);
  stream->start = stream->end;
  return (IoReply){IO_DONE, .text = text};
}

// ---- Requests ----

// NULL for a file that is not open.
static Stream *find_stream(Streams *streams, int64_t number) {
  static const char *const names[] = {"standard input", "standard output", "standard error"};
  if ((uint64_t)number < streams->streams.count && streams->streams.items[number].arena) {
    return &streams->streams.items[number];
  }
  if ((uint64_t)number >= FIRST_FILE) {
    return NULL;
  }
  Stream *stream = add_stream(streams, (uint32_t)number);
  stream->handle = streams->grant.standard[number];
  stream->name = names[number];
  return stream;
}

static IoReply perform_on_stream(Streams *streams, Stream *stream, IoRequest request) {
  const Grant *grant = &streams->grant;
  if (request.kind == IO_READ_LINE || request.kind == IO_READ_REST) {
    return request.kind == IO_READ_LINE ? read_line(streams, stream) : read_rest(streams, stream);
  }
  if (request.kind == IO_WRITE) {
    const char *reason =
        stream->handle && grant->write
            ? grant->write(grant->data, stream->handle, request.text.start, request.text.length)
            : not_granted;
    memory_poll(arena_memory(streams->arena));
    return reason ? failure(streams, "write to", stream->name, reason) : (IoReply){IO_DONE};
  }
  const char *reason = close_stream(streams, stream);
  const IoReply reply = reason ? failure(streams, "close", stream->name, reason) : (IoReply){0};
  forget_stream(stream);
  return reply;
}

IoReply streams_perform(Streams *streams, IoRequest request) {
  const Grant *grant = &streams->grant;
  if (request.kind == IO_OPEN) {
    return open_file(streams, request.text, (int)request.number);
  }
  if (request.kind == IO_ARGUMENT) {
    const char *word =
        (uint64_t)request.number < grant->argument_count ? grant->arguments[request.number] : NULL;
    return word ? (IoReply){IO_DONE, .text = {word, strlen(word)}} : (IoReply){IO_ENDED};
  }
  if (request.kind == IO_EXIT) {
    if (!grant->exit) {
      return failure(streams, "end", "the program", not_granted);
    }
    streams->has_exited = true;
    grant->exit(grant->data, (int)request.number);
    return (IoReply){IO_DONE};
  }
  Stream *stream = find_stream(streams, request.number);
  return stream ? perform_on_stream(streams, stream, request)
                : failure(streams, "use", "a file", "it is not open");
}

void streams_close_files(Streams *streams) {
  for (uint32_t i = FIRST_FILE; i < streams->streams.count; i++) {
    close_stream(streams, &streams->streams.items[i]);
    forget_stream(&streams->streams.items[i]);
  }
}

void streams_grant(Streams *streams, Grant grant) {
  streams_close_files(streams);
  for (uint32_t i = 0; i < streams->streams.count; i++) {
    forget_stream(&streams->streams.items[i]);
  }
  streams->grant = grant;
}
