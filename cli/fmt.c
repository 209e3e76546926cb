// lgt fmt
#include "buffer.h"
#include "files.h"
#include "output.h"
#include "replace_file.h"
#include "session.h"

#include <stdlib.h>
#include <string.h>

static const Option check_option = {"check", NULL,
                                    "change nothing; list the files that are not formatted"};
static const Option stdout_option = {"stdout", NULL, "change nothing; print the formatted text"};

typedef enum { MODE_REWRITE, MODE_CHECK, MODE_PRINT } Mode;

static ExitStatus deliver(Mode mode, const char *path, const File *file, const Buffer *formatted) {
  if (mode == MODE_PRINT || (mode == MODE_REWRITE && strcmp(path, "-") == 0)) {
    output_write(NULL, formatted->bytes, formatted->length);
    return EXIT_OK;
  }
  if (formatted->length == file->length &&
      memcmp(formatted->bytes, file->bytes, file->length) == 0) {
    return EXIT_OK;
  }
  if (mode == MODE_CHECK) {
    print_plainly(stdout, file->name);
    output_printf("\n");
    return EXIT_ERROR;
  }
  const char *problem = replace_file(path, formatted->bytes, formatted->length);
  if (problem) {
    complain("cannot rewrite %s: %s", path, problem);
  }
  return problem ? EXIT_USAGE : EXIT_OK;
}

static ExitStatus format_path(Session *session, Mode mode, const char *path) {
  File file;
  ExitStatus status = file_read(session, path, &file);
  if (status != EXIT_OK) {
    return status;
  }
  Buffer formatted = {0};
  status = session_report(session, lgt_source_format(session->state, file.name, file.bytes,
                                                     file.length, buffer_write, &formatted));
  if (status == EXIT_OK) {
    status = deliver(mode, path, &file, &formatted);
  }
  buffer_free(&formatted);
  free(file.bytes);
  return status;
}

// One bad file does not stop the others. The greatest exit status is that of the command.
static ExitStatus run_fmt(const Arguments *arguments) {
  const bool checks = option_given(arguments, &check_option);
  const bool prints = option_given(arguments, &stdout_option);
  if (checks && prints) {
    return usage_error(arguments->command, "give --check or --stdout, not both");
  }
  Session session;
  ExitStatus worst = session_open(&session, arguments);
  if (worst != EXIT_OK) {
    return worst;
  }
  const Mode mode = checks ? MODE_CHECK : prints ? MODE_PRINT : MODE_REWRITE;
  for (size_t i = 0; i < arguments->operand_count; i++) {
    const ExitStatus status = format_path(&session, mode, arguments->operands[i]);
    worst = status > worst ? status : worst;
  }
  session_close(&session);
  return worst;
}

const Command fmt_command = {
    .name = "fmt",
    .operands = "FILE...",
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .summary = "lay programs out in the standard way",
    .description = "Rewrites each file in place, changing only its blanks. A file with a syntax\n"
                   "error is left untouched. For -, it prints standard input formatted.\n",
    .example = "lgt fmt --check examples/*.lgt\n",
    .options = (const Option *const[]){&check_option, &stdout_option, &max_memory_option, NULL},
    .run = run_fmt,
};
