#include "replace_file.h"

#include "buffer.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// The next three return 0 or an errno.

static int fill(int file, const struct stat *old, const char *bytes, size_t length) {
  for (size_t done = 0; done < length;) {
    const ssize_t written = write(file, bytes + done, length - done);
    if (written < 0) {
      return errno;
    }
    done += (size_t)written;
  }
  // Only root may give a file away, but its group can often be kept.
  const bool keeps_group =
      fchown(file, old->st_uid, old->st_gid) == 0 || fchown(file, (uid_t)-1, old->st_gid) == 0;
  const mode_t mode = old->st_mode & (keeps_group ? 07777 : 0707);
  return fchmod(file, mode) == 0 && fsync(file) == 0 ? 0 : errno;
}

static int write_and_rename(char *temporary, const char *target, const struct stat *old,
                            const char *bytes, size_t length) {
  const int file = mkstemp(temporary);
  if (file < 0) {
    return errno;
  }
  int error = fill(file, old, bytes, length);
  if (close(file) != 0 && error == 0) {
    error = errno;
  }
  if (error == 0 && rename(temporary, target) != 0) {
    error = errno;
  }
  if (error != 0) {
    unlink(temporary);
  }
  return error;
}

// Signals wait, so that Ctrl-C leaves no temporary file behind.
static int replace_target(const char *target, const struct stat *old, const char *bytes,
                          size_t length) {
  Buffer temporary = {0};
  buffer_write(&temporary, target, (size_t)(strrchr(target, '/') - target));
  buffer_add(&temporary, "/.lgt-XXXXXX");
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  sigprocmask(SIG_BLOCK, &all, &before);
  const int error = write_and_rename(temporary.bytes, target, old, bytes, length);
  sigprocmask(SIG_SETMASK, &before, NULL);
  buffer_free(&temporary);
  return error;
}

const char *replace_file(const char *path, const char *bytes, size_t length) {
  struct stat old;
  // Renaming needs no right to write the file, but a read-only file is meant to stay as it is.
  if (stat(path, &old) != 0 || access(path, W_OK) != 0) {
    return strerror(errno);
  }
  if (!S_ISREG(old.st_mode)) {
    return "it is not a regular file; use --stdout";
  }
  char *target = realpath(path, NULL);
  const int error = target ? replace_target(target, &old, bytes, length) : errno;
  free(target);
  return error ? strerror(error) : NULL;
}
