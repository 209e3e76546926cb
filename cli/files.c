#include "files.h"

#include "output.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { FIRST_CAPACITY = 64 * 1024 };

typedef struct {
  size_t bytes, controls;
} Census;

// Blanks are left out, and so is the escape of Japanese encodings.
static void count_controls(void *data, const char *bytes, size_t length) {
  Census *census = data;
  census->bytes += length;
  for (size_t i = 0; i < length; i++) {
    const unsigned char byte = (unsigned char)bytes[i];
    census->controls += byte < '\t' || (byte > '\r' && byte < ' ' && byte != '\033');
  }
}

// A program can have control characters only in comments and strings. Of random bytes, one in ten
// is such. The library may be in the midst of an import, so another instance decodes.
static bool is_text(const File *file) {
  Census census = {0};
  lgt_state *state = lgt_open(NULL, NULL);
  if (state) {
    lgt_source_decode(state, "", file->bytes, file->length, count_controls, &census);
    lgt_close(state);
  }
  return census.controls <= census.bytes / 16;
}

// Adds to `file`, and returns 0 or an errno. A pipe or a device may have no end, so it is given up
// as soon as it is clearly no text (EILSEQ), or more than the run could hold (ENOBUFS).
static int read_stream(FILE *stream, uint64_t max_memory, File *file) {
  struct stat facts;
  const bool is_sized = fstat(fileno(stream), &facts) == 0 && S_ISREG(facts.st_mode);
  if (is_sized && facts.st_size > LGT_MAX_FILE_SIZE) {
    return EFBIG;
  }
  const size_t most = !is_sized && max_memory < LGT_MAX_FILE_SIZE ? max_memory : LGT_MAX_FILE_SIZE;
  const size_t first = file->length + (is_sized ? (size_t)facts.st_size + 1 : FIRST_CAPACITY);
  for (size_t capacity = first;; capacity = capacity < most / 2 ? capacity * 2 : most + 1) {
    char *grown = realloc(file->bytes, capacity + 1);
    if (!grown) {
      return ENOMEM;
    }
    file->bytes = grown;
    file->length += fread(grown + file->length, 1, capacity - file->length, stream);
    grown[file->length] = '\0';
    if (file->length < capacity) {
      return ferror(stream) ? errno : 0;
    }
    if (capacity == first && !is_text(file)) {
      return EILSEQ;
    }
    if (file->length > most) {
      return most < LGT_MAX_FILE_SIZE ? ENOBUFS : EFBIG;
    }
  }
}

static int read_path(const char *path, uint64_t max_memory, File *file) {
  FILE *stream = fopen(path, "rb");
  if (!stream) {
    return errno;
  }
  const int error = read_stream(stream, max_memory, file);
  fclose(stream);
  return error;
}

_Static_assert(LGT_MAX_FILE_SIZE == 1024 << 20, "the message must state the real limit");

// NULL unless the error is that of a limit.
static const char *limit_reached(int error) {
  return error == EFBIG     ? "a file may have at most 1024 MiB"
         : error == ENOBUFS ? "this input is larger than the limit on memory; see --max-memory"
         : error == ENOMEM  ? "the system has no memory left to read this file"
                            : NULL;
}

static const char *reason_of(int error) {
  const char *limit = limit_reached(error);
  return limit ? limit : error == EILSEQ ? "it is not text" : strerror(error);
}

static ExitStatus conclude(File *file, int error) {
  if (error == 0) {
    return EXIT_OK;
  }
  free(file->bytes);
  file->bytes = NULL;
  if (!limit_reached(error)) {
    complain("cannot read %s: %s", file->name, reason_of(error));
    return EXIT_USAGE;
  }
  print_plainly(stderr, file->name);
  fprintf(stderr, ":1:1: error[limit]: %s\n", reason_of(error));
  return EXIT_LIMIT;
}

ExitStatus file_read_rest(const Session *session, File *file) {
  file->name = "<stdin>";
  return conclude(file, read_stream(stdin, session->max_memory, file));
}

ExitStatus file_read(const Session *session, const char *path, File *file) {
  *file = (File){.name = path};
  return strcmp(path, "-") == 0 ? file_read_rest(session, file)
                                : conclude(file, read_path(path, session->max_memory, file));
}

const char *file_read_import(void *session, const char *path, lgt_writer write, void *sink) {
  File file = {0};
  const int error = read_path(path, ((const Session *)session)->max_memory, &file);
  if (error == 0) {
    write(sink, file.bytes, file.length);
  }
  free(file.bytes);
  return error ? reason_of(error) : NULL;
}
