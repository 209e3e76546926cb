#include "output.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

// The errno of the first write to standard output that failed.
static int write_error;

void output_start(void) {
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
}

static void note_write(bool succeeded) {
  if (!succeeded && write_error == 0) {
    write_error = errno ? errno : EIO;
  }
}

void output_write(void *data, const char *bytes, size_t length) {
  (void)data;
  note_write(fwrite(bytes, 1, length, stdout) == length);
}

void output_printf(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  note_write(vprintf(format, arguments) >= 0);
  va_end(arguments);
}

void output_flush(void) {
  note_write(fflush(stdout) == 0 && !ferror(stdout));
}

bool output_failed(void) {
  return write_error != 0;
}

ExitStatus output_finish(ExitStatus status) {
  output_flush();
  if (write_error == 0 || write_error == EPIPE) {
    return status;
  }
  complain("cannot write to standard output: %s", strerror(write_error));
  return EXIT_USAGE;
}

void print_plainly(FILE *stream, const char *text) {
  while (*text) {
    size_t length = 0;
    while ((unsigned char)text[length] >= ' ' && text[length] != 0x7f) {
      length++;
    }
    fwrite(text, 1, length, stream);
    text += length;
    if (*text) {
      fputc('?', stream);
      text++;
    }
  }
}

void complain_list(const char *format, va_list arguments) {
  char line[8192]; // twice the longest path
  vsnprintf(line, sizeof line, format, arguments);
  output_flush();
  fputs("lgt: ", stderr);
  print_plainly(stderr, line);
  fputc('\n', stderr);
}

void complain(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  complain_list(format, arguments);
  va_end(arguments);
}

bool is_capable_terminal(FILE *stream) {
  const char *terminal = getenv("TERM");
  return isatty(fileno(stream)) && !(terminal && strcmp(terminal, "dumb") == 0);
}

const char *style_code(FILE *stream, Style style) {
  static const char *const codes[] = {
      [STYLE_PLAIN] = "\033[0m",     [STYLE_BOLD] = "\033[1m",    [STYLE_RED] = "\033[1;31m",
      [STYLE_YELLOW] = "\033[1;33m", [STYLE_CYAN] = "\033[1;36m", [STYLE_GREEN] = "\033[1;32m",
  };
  const char *no_color = getenv("NO_COLOR");
  return (no_color && *no_color) || !is_capable_terminal(stream) ? "" : codes[style];
}

unsigned terminal_width(FILE *stream) {
  if (!isatty(fileno(stream))) {
    return 0;
  }
  struct winsize size = {0};
  return ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

_Noreturn void exit_without_memory(void) {
  complain("error[limit]: the system has no more memory to give");
  exit(EXIT_LIMIT);
}

void *allocate_or_exit(size_t count, size_t size) {
  void *block = calloc(count ? count : 1, size);
  if (!block) {
    exit_without_memory();
  }
  return block;
}
