#include "picture.h"

#include "output.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <strings.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

const char *const picture_formats[] = {"dot", "svg", "png", NULL};

bool picture_format_of(const char *path, PictureFormat *format) {
  const char *dot = strrchr(path, '.');
  const char *extension = dot ? dot + 1 : "";
  for (PictureFormat f = PICTURE_DOT; picture_formats[f]; f++) {
    if (strcasecmp(extension, picture_formats[f]) == 0 ||
        (f == PICTURE_DOT && strcasecmp(extension, "gv") == 0)) {
      *format = f;
      return true;
    }
  }
  return false;
}

typedef struct {
  pid_t process;
  int input, output; // our ends of its standard streams
} Graphviz;

// Returns 0 or an errno.
static int open_pipe(int ends[2]) {
  if (pipe(ends) != 0) {
    return errno;
  }
  fcntl(ends[0], F_SETFD, FD_CLOEXEC);
  fcntl(ends[1], F_SETFD, FD_CLOEXEC);
  return 0;
}

static int spawn(pid_t *process, PictureFormat format, int input, int output) {
  char *words[] = {"dot", format == PICTURE_SVG ? "-Tsvg" : "-Tpng", NULL};
  posix_spawn_file_actions_t actions;
  if (posix_spawn_file_actions_init(&actions) != 0 ||
      posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO) != 0 ||
      posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO) != 0) {
    exit_without_memory();
  }
  const int error = posix_spawnp(process, words[0], &actions, NULL, words, environ);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

// Returns 0 or an errno.
static int start_graphviz(Graphviz *graphviz, PictureFormat format) {
  int in[2] = {-1, -1};
  int out[2] = {-1, -1};
  int error = open_pipe(in);
  error = error ? error : open_pipe(out);
  error = error ? error : spawn(&graphviz->process, format, in[0], out[1]);
  close(in[0]);
  close(out[1]);
  graphviz->input = in[1];
  graphviz->output = out[0];
  if (error) {
    close(graphviz->input);
    close(graphviz->output);
  }
  return error;
}

// Graphviz reads a whole graph before it writes anything, so the two pipes can take turns. If it
// dies meanwhile, its exit status tells.
static void exchange(const Graphviz *graphviz, const Buffer *dot, Buffer *image) {
  for (size_t done = 0; done < dot->length;) {
    const ssize_t count = write(graphviz->input, dot->bytes + done, dot->length - done);
    if (count < 0 && errno != EINTR) {
      break;
    }
    done += count < 0 ? 0 : (size_t)count;
  }
  close(graphviz->input);
  char piece[1 << 14];
  for (ssize_t count; (count = read(graphviz->output, piece, sizeof piece)) != 0;) {
    if (count > 0) {
      buffer_write(image, piece, (size_t)count);
    } else if (errno != EINTR) {
      break;
    }
  }
  close(graphviz->output);
}

// Graphviz shrinks a bitmap until its longer side is this, give or take a pixel, and succeeds.
enum { LONGEST_PNG_SIDE = 32767 };

// A PNG file has its width and height here, in four bytes each, the highest first.
static bool is_shrunk(const Buffer *png) {
  enum { WIDTH_AT = 16, HEIGHT_AT = 20 };
  for (size_t at = WIDTH_AT; at <= HEIGHT_AT && at + 4 <= png->length; at += 4) {
    uint32_t side = 0;
    for (size_t i = 0; i < 4; i++) {
      side = side << 8 | (unsigned char)png->bytes[at + i];
    }
    if (side >= LONGEST_PNG_SIDE - 1) {
      return true;
    }
  }
  return false;
}

static ExitStatus render(const Buffer *dot, PictureFormat format, Buffer *image) {
  Graphviz graphviz = {0};
  const int error = start_graphviz(&graphviz, format);
  if (error == ENOENT) {
    complain("%s pictures need Graphviz, and its `dot` is not on the PATH; install it (on Debian "
             "or Ubuntu: apt install graphviz), or ask for DOT, which needs nothing",
             picture_formats[format]);
    return EXIT_USAGE;
  }
  if (error) {
    complain("cannot start Graphviz (`dot`): %s", strerror(error));
    return EXIT_USAGE;
  }
  exchange(&graphviz, dot, image);
  int status = 0;
  while (waitpid(graphviz.process, &status, 0) < 0 && errno == EINTR) {
  }
  if (!WIFEXITED(status) || WEXITSTATUS(status) != 0 || image->length == 0) {
    complain("Graphviz (`dot`) did not finish the picture; DOT can still be written");
    return EXIT_USAGE;
  }
  if (format == PICTURE_PNG && is_shrunk(image)) {
    complain("error[limit]: the picture is too large for a PNG of %d pixels a side, so none is "
             "written; ask for SVG, or draw less with --max-atoms",
             LONGEST_PNG_SIDE);
    return EXIT_LIMIT;
  }
  return EXIT_OK;
}

static ExitStatus save(const Buffer *contents, const char *path) {
  if (!path) {
    output_write(NULL, contents->bytes, contents->length);
    return EXIT_OK;
  }
  FILE *file = fopen(path, "wb");
  int error = file ? 0 : errno;
  if (file && fwrite(contents->bytes, 1, contents->length, file) != contents->length) {
    error = errno;
  }
  if (file && fclose(file) != 0 && !error) {
    error = errno;
  }
  if (error) {
    complain("cannot write %s: %s", path, strerror(error));
  }
  return error ? EXIT_USAGE : EXIT_OK;
}

ExitStatus picture_write(const Buffer *dot, PictureFormat format, const char *path) {
  if (format == PICTURE_DOT) {
    return save(dot, path);
  }
  Buffer image = {0};
  ExitStatus status = render(dot, format, &image);
  if (status == EXIT_OK) {
    status = save(&image, path);
  }
  buffer_free(&image);
  return status;
}
