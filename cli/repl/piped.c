#include "piped.h"

#include "files.h"
#include "output.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { CHUNK = 4096, END_OF_FILE_MARK = 0x1a };

// UTF-16 and UTF-32 begin with a byte-order mark, or soon have a zero byte.
static bool is_wide(const Buffer *start) {
  return (unsigned char)start->bytes[0] >= 0xfe ||
         memchr(start->bytes, 0, start->length < 4 ? start->length : 4);
}

// Such input comes from a file rather than from a program that awaits answers, so it is read whole.
static void decode_whole(PipedInput *input, Session *session) {
  File file = {.bytes = input->bytes.bytes, .length = input->bytes.length};
  input->bytes = (Buffer){0};
  input->has_ended = true;
  ExitStatus status = file_read_rest(session, &file);
  if (status == EXIT_OK) {
    status = session_report(session, lgt_source_decode(session->state, file.name, file.bytes,
                                                       file.length, buffer_write, &input->bytes));
    free(file.bytes);
  }
  if (status != EXIT_OK) {
    exit((int)status);
  }
}

static void refill(PipedInput *input, Session *session) {
  char chunk[CHUNK];
  const ssize_t length = read(STDIN_FILENO, chunk, sizeof chunk);
  if (length < 0 && errno != EINTR) {
    complain("cannot read <stdin>: %s", strerror(errno));
    exit(EXIT_USAGE);
  }
  input->has_ended = length == 0;
  if (length <= 0) {
    return;
  }
  input->taken = 0;
  buffer_truncate(&input->bytes, 0);
  buffer_write(&input->bytes, chunk, (size_t)length);
  if (!input->has_begun && is_wide(&input->bytes)) {
    decode_whole(input, session);
  } else if (!input->has_begun && strncmp(input->bytes.bytes, "\xef\xbb\xbf", 3) == 0) {
    input->taken = 3;
  }
  input->has_begun = true;
}

static int next_byte(PipedInput *input, Session *session) {
  while (input->taken == input->bytes.length) {
    if (input->has_ended) {
      return EOF;
    }
    refill(input, session);
  }
  return (unsigned char)input->bytes.bytes[input->taken++];
}

void piped_read_line(PipedInput *input, Session *session, Buffer *line) {
  int byte = next_byte(input, session);
  if (byte == '\n' && input->after_return) {
    byte = next_byte(input, session);
  }
  for (; byte != EOF && byte != '\n' && byte != '\r'; byte = next_byte(input, session)) {
    // A zero byte would hide the rest of the line, so it becomes another byte that is an error.
    buffer_write(line, &(char){(char)(byte ? byte : '\1')}, 1);
    if (line->length > LGT_MAX_FILE_SIZE || line->length > session->max_memory) {
      complain("error[limit]: a line may have at most %d MiB, and no more than --max-memory",
               LGT_MAX_FILE_SIZE >> 20);
      exit(EXIT_LIMIT);
    }
  }
  input->after_return = byte == '\r';
  if (byte != EOF) {
    buffer_add(line, "\n");
  } else if (line->length > 0 && line->bytes[line->length - 1] == END_OF_FILE_MARK) {
    buffer_truncate(line, line->length - 1);
  }
}
