#include "io.h"

#include "output.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static const char *open_file(void *data, const char *path, int mode, void **stream) {
  (void)data;
  output_flush(); // the file may be a name of standard output
  *stream = fopen(path, mode == LGT_READ ? "rb" : mode == LGT_WRITE ? "wb" : "ab");
  return *stream ? NULL : strerror(errno);
}

static size_t take_from_line(Session *session, char *bytes, size_t room) {
  Buffer *line = &session->line;
  if (session->line_taken == line->length) {
    buffer_truncate(line, session->line_taken = 0);
    session->next_line(session->line_source, line);
  }
  const size_t left = line->length - session->line_taken;
  const size_t count = left < room ? left : room;
  if (count > 0) {
    memcpy(bytes, line->bytes + session->line_taken, count);
  }
  session->line_taken += count;
  return count;
}

// It takes what there is, so that a program can answer each line of a pipe or a terminal.
static const char *read_stream(void *data, void *stream, char *bytes, size_t room, size_t *count) {
  Session *session = data;
  output_flush();
  if (stream == stdin && session->next_line) {
    *count = take_from_line(session, bytes, room);
    return NULL;
  }
  const ssize_t got = read(fileno(stream), bytes, room);
  *count = got < 0 ? 0 : (size_t)got;
  return got < 0 ? strerror(errno) : NULL;
}

static const char *write_stream(void *data, void *stream, const char *bytes, size_t length) {
  Session *session = data;
  progress_clear(&session->progress);
  if (stream == stdout && !session->logs_aside) {
    output_write(NULL, bytes, length);
    session->is_within_line = length > 0 ? bytes[length - 1] != '\n' : session->is_within_line;
    if (output_failed()) {
      session_stop(session);
    }
    return NULL;
  }
  output_flush();
  return fwrite(bytes, 1, length, stream == stdout ? stderr : stream) == length ? NULL
                                                                                : strerror(errno);
}

static const char *close_file(void *data, void *stream) {
  (void)data;
  return fclose(stream) == 0 ? NULL : strerror(errno);
}

static void note_exit(void *data, int status) {
  Session *session = data;
  session->stopped = session->has_exited = true;
  session->exit_status = status;
}

void grant_io(Session *session, const Arguments *arguments) {
  lgt_set_io(session->state, &(lgt_io){.data = session,
                                       .input = stdin,
                                       .output = stdout,
                                       .errors = stderr,
                                       .open = open_file,
                                       .read = read_stream,
                                       .write = write_stream,
                                       .close = close_file,
                                       .exit = note_exit,
                                       .arguments = (const char *const *)arguments->words,
                                       .argument_count = arguments->word_count});
}
