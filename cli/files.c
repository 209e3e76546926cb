#include "files.h"

#include "output.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { FIRST_CAPACITY = 64 * 1024 };

// Returns 0 or an errno. A stream without end, such as /dev/zero, stops at the limit.
static int read_stream(FILE *stream, File *file) {
  struct stat facts;
  const bool is_sized = fstat(fileno(stream), &facts) == 0 && S_ISREG(facts.st_mode);
  if (is_sized && facts.st_size > LGT_MAX_FILE_SIZE) {
    return EFBIG;
  }
  size_t capacity = is_sized ? (size_t)facts.st_size + 1 : FIRST_CAPACITY;
  for (;;) {
    char *grown = realloc(file->bytes, capacity + 1);
    if (!grown) {
      return ENOMEM;
    }
    file->bytes = grown;
    file->length += fread(grown + file->length, 1, capacity - file->length, stream);
    grown[file->length] = '\0';
    if (file->length > LGT_MAX_FILE_SIZE) {
      return EFBIG;
    }
    if (file->length < capacity) {
      return ferror(stream) ? errno : 0;
    }
    capacity = capacity < LGT_MAX_FILE_SIZE / 2 ? capacity * 2 : (size_t)LGT_MAX_FILE_SIZE + 1;
  }
}

static int read_path(const char *path, File *file) {
  FILE *stream = fopen(path, "rb");
  if (!stream) {
    return errno;
  }
  const int error = read_stream(stream, file);
  fclose(stream);
  return error;
}

ExitStatus file_read(const char *path, File *file) {
  const bool is_stdin = strcmp(path, "-") == 0;
  *file = (File){.name = is_stdin ? "<stdin>" : path};
  const int error = is_stdin ? read_stream(stdin, file) : read_path(path, file);
  if (error == 0) {
    return EXIT_OK;
  }
  free(file->bytes);
  file->bytes = NULL;
  if (error != EFBIG && error != ENOMEM) {
    complain("cannot read %s: %s", file->name, strerror(error));
    return EXIT_USAGE;
  }
  print_plainly(stderr, file->name);
  if (error == EFBIG) {
    fprintf(stderr, ":1:1: error[limit]: a file may have at most %d MiB\n",
            LGT_MAX_FILE_SIZE >> 20);
  } else {
    fprintf(stderr, ":1:1: error[limit]: the system has no memory left to read this file\n");
  }
  return EXIT_LIMIT;
}

const char *file_read_import(void *data, const char *path, lgt_writer write, void *sink) {
  (void)data;
  File file = {0};
  const int error = read_path(path, &file);
  if (error == 0) {
    write(sink, file.bytes, file.length);
  }
  free(file.bytes);
  return error ? strerror(error) : NULL;
}
