#include "history_file.h"

#include "output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum { HISTORY_LENGTH = 1000 };

// The format is libedit's: this line, then one for each entry, with octal escapes.
static const char heading[] = "_HiStOrY_V2_\n";

static void give_up(HistoryFile *file, const char *reason) {
  if (reason) {
    complain("no history is kept in %s: %s", file->path.bytes, reason);
  }
  buffer_free(&file->path);
}

static const char *write_text(int descriptor, const char *text) {
  errno = ENOSPC; // for a write that is only cut short
  return write(descriptor, text, strlen(text)) == (ssize_t)strlen(text) ? NULL : strerror(errno);
}

// Returns why the file will not do, or NULL. An empty one gets its heading.
static const char *claim(int descriptor) {
  // A file system without locks still appends whole lines.
  flock(descriptor, LOCK_EX);
  char start[sizeof heading] = "";
  const ssize_t length = pread(descriptor, start, strlen(heading), 0);
  if (length == 0) {
    return write_text(descriptor, heading);
  }
  return strcmp(start, heading) == 0 ? NULL : "it holds something else, and is left as it is";
}

// Returns a descriptor that holds the file's lock, or -1.
static int open_locked(HistoryFile *file) {
  struct stat facts;
  if (file->path.length == 0) {
    return -1;
  }
  if (stat(file->path.bytes, &facts) == 0 && !S_ISREG(facts.st_mode)) {
    // /dev/null is a usual way to ask for none.
    give_up(file, S_ISCHR(facts.st_mode) ? NULL : "it is not a regular file");
    return -1;
  }
  const int descriptor = open(file->path.bytes, O_RDWR | O_CREAT | O_APPEND, 0600);
  const char *problem = descriptor < 0 ? strerror(errno) : claim(descriptor);
  if (!problem) {
    return descriptor;
  }
  give_up(file, problem);
  if (descriptor >= 0) {
    close(descriptor);
  }
  return -1;
}

void history_file_load(HistoryFile *file, History *lines) {
  const char *chosen = getenv("LGT_HISTORY");
  const char *home = getenv("HOME");
  if (chosen) {
    buffer_add(&file->path, chosen);
  } else if (home && *home) {
    buffer_printf(&file->path, "%s/.lgt_history", home);
  }
  HistEvent event;
  history(lines, &event, H_SETSIZE, HISTORY_LENGTH);
  history(lines, &event, H_SETUNIQUE, 1);
  const int descriptor = open_locked(file);
  if (descriptor < 0) {
    return;
  }
  if (history(lines, &event, H_LOAD, file->path.bytes) > 2 * HISTORY_LENGTH) {
    history(lines, &event, H_SAVE, file->path.bytes);
  }
  close(descriptor);
}

void history_file_append(HistoryFile *file, const char *line) {
  const int descriptor = open_locked(file);
  if (descriptor < 0) {
    return;
  }
  Buffer text = {0};
  for (const unsigned char *at = (const unsigned char *)line; *at; at++) {
    buffer_printf(&text, *at <= ' ' || *at == '\\' ? "\\%03o" : "%c", *at);
  }
  buffer_add(&text, "\n");
  const char *problem = write_text(descriptor, text.bytes);
  if (problem) {
    give_up(file, problem);
  }
  buffer_free(&text);
  close(descriptor);
}
