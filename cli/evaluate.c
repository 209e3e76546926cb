#include "evaluate.h"

#include "buffer.h"
#include "files.h"
#include "graph_json.h"
#include "output.h"

#include <stdlib.h>
#include <string.h>

const Option input_option = {"input", "DATA",
                             "apply the program's function to the graph in this file"};

// The output of a run may begin with the lines of `Log`. They become comments, which keeps the line
// numbers of the rest.
static void comment_out_logs(File *file) {
  for (char *line = file->bytes; line && strncmp(line, "> ", 2) == 0;) {
    line[0] = '%';
    line = strchr(line, '\n');
    line += line != NULL;
  }
}

// Whether the file is UTF-8 without a byte-order mark, and has only \n for line ends. A shell on
// Windows saves the output of a run with a mark, and often in UTF-16.
static bool is_plain(const File *file) {
  const size_t sample = file->length < 4 ? file->length : 4;
  return (unsigned char)file->bytes[0] < 0x80 && !memchr(file->bytes, 0, sample) &&
         !memchr(file->bytes, '\r', file->length);
}

static ExitStatus decode(Session *session, File *file) {
  Buffer text = {0};
  buffer_add(&text, "");
  const lgt_status status =
      lgt_source_decode(session->state, file->name, file->bytes, file->length, buffer_write, &text);
  free(file->bytes);
  file->bytes = text.bytes;
  file->length = text.length;
  return session_report(session, status);
}

static ExitStatus read_input(Session *session, const char *path, lgt_value **value) {
  File file;
  const ExitStatus read = file_read(session, path, &file);
  if (read != EXIT_OK) {
    return read;
  }
  const ExitStatus decoded = is_plain(&file) ? EXIT_OK : decode(session, &file);
  if (decoded != EXIT_OK) {
    free(file.bytes);
    return decoded;
  }
  if (is_json(&file)) {
    const ExitStatus status = graph_json_read(session->state, &file, value);
    free(file.bytes);
    return status;
  }
  comment_out_logs(&file);
  const lgt_status status =
      lgt_value_read(session->state, file.name, file.bytes, file.length, value);
  free(file.bytes);
  return session_report(session, status);
}

static bool reads_stdin_twice(const Arguments *arguments) {
  size_t count = strcmp(arguments->operands[0], "-") == 0;
  for (size_t i = 0; i < arguments->option_count; i++) {
    const GivenOption *given = &arguments->options[i];
    count += given->option == &input_option && strcmp(given->value, "-") == 0;
  }
  return count > 1;
}

static ExitStatus run_on(Session *session, const Arguments *arguments, lgt_program *program,
                         lgt_value *const *inputs, size_t count, lgt_value **result) {
  lgt_set_option(session->state, LGT_RUN_ONCE, 1);
  const ExitStatus status = session_report(session, lgt_run(program, result));
  if (status != EXIT_OK || count == 0 || session->stopped) {
    return status;
  }
  lgt_value *function = *result;
  if (!function && session->input_may_be_result && count == 1) {
    *result = inputs[0];
    return EXIT_OK;
  }
  if (!function) {
    return usage_error(arguments->command,
                       "--input needs a program that ends in a function, and %s has only "
                       "declarations; add the function's name as its last line",
                       arguments->operands[0]);
  }
  return session_report(session, lgt_call(function, inputs, count, result));
}

// Inputs are read first, so that a mistake in one is found before a long run rather than after.
ExitStatus evaluate_program(Session *session, const Arguments *arguments, lgt_program *program,
                            lgt_value **result) {
  *result = NULL;
  if (reads_stdin_twice(arguments)) {
    return usage_error(arguments->command, "only one file can be standard input");
  }
  lgt_value **inputs = allocate_or_exit(arguments->option_count, sizeof(lgt_value *));
  size_t count = 0;
  ExitStatus status = EXIT_OK;
  for (size_t i = 0; status == EXIT_OK && i < arguments->option_count; i++) {
    if (arguments->options[i].option == &input_option) {
      status = read_input(session, arguments->options[i].value, &inputs[count++]);
    }
  }
  if (status == EXIT_OK) {
    status = run_on(session, arguments, program, inputs, count, result);
  }
  free((void *)inputs);
  return status;
}

ExitStatus print_result(Session *session, lgt_value *result) {
  if (!result && session->prints_json && !session->stopped) {
    output_printf("null\n");
  }
  const bool is_shown = result && (session->prints_json || !value_is_unit(result));
  const lgt_status status = is_shown ? session_print(session, "", result) : LGT_OK;
  return status == LGT_OK ? EXIT_OK : session_report(session, status);
}
