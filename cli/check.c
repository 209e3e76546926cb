// lgt check
#include "diagnostics.h"
#include "dump.h"
#include "files.h"
#include "json.h"
#include "output.h"
#include "session.h"

#include <stdlib.h>

static const Option json_option = {"json", NULL, "print the diagnostics as one JSON object"};
static const Option proof_option = {"proof", NULL, "print the proof of each claim"};
static const Option tests_option = {"tests", NULL,
                                    "list the patterns that still need a type test at run time"};

typedef struct {
  Session session;
  cJSON *diagnostics; // with --json
  FILE *proofs;       // with --proof
  bool dumps;
  lgt_pass pass; // with --dump
} Check;

static ExitStatus report(Check *check, lgt_status status) {
  if (!check->diagnostics) {
    return session_report(&check->session, status);
  }
  progress_clear(&check->session.progress);
  diagnostics_add_json(check->session.state, check->diagnostics);
  return exit_status_of(status);
}

static void write_proof(void *data, const char *bytes, size_t length) {
  if (data == stdout) {
    output_write(NULL, bytes, length);
  } else if (fwrite(bytes, 1, length, data) != length) {
    exit_without_memory();
  }
}

static ExitStatus check_file(Check *check, const char *path) {
  File file;
  ExitStatus status = file_read(&check->session, path, &file);
  if (status != EXIT_OK) {
    return status;
  }
  lgt_program *program = NULL;
  status =
      report(check, lgt_load(check->session.state, file.name, file.bytes, file.length, &program));
  free(file.bytes);
  if (program && check->proofs) {
    const lgt_status written = lgt_proof_write(program, NULL, LGT_TEXT, write_proof, check->proofs);
    status = written == LGT_OK ? status : report(check, written);
  }
  if (status == EXIT_OK && check->dumps) {
    status = dump_program(&check->session, program, check->pass);
  } else if (status == EXIT_OK && !check->diagnostics) {
    print_plainly(stdout, file.name);
    output_printf(": ok, %s\n", lgt_program_is_typed(program)
                                    ? "well-typed"
                                    : "but untyped: only its syntax and names were checked");
  }
  lgt_program_free(program);
  return status;
}

// The greatest exit status of the files is that of the command.
static ExitStatus check_files(Check *check, const Arguments *arguments) {
  ExitStatus worst = EXIT_OK;
  for (size_t i = 0; i < arguments->operand_count; i++) {
    const ExitStatus status = check_file(check, arguments->operands[i]);
    worst = status > worst ? status : worst;
  }
  return worst;
}

static ExitStatus check_files_to_json(Check *check, const Arguments *arguments) {
  char *proofs = NULL;
  size_t length = 0;
  if (check->proofs) {
    check->proofs = open_memstream(&proofs, &length);
    if (!check->proofs) {
      exit_without_memory();
    }
  }
  check->diagnostics = cJSON_CreateArray();
  const ExitStatus status = check_files(check, arguments);
  cJSON *document = cJSON_CreateObject();
  cJSON_AddBoolToObject(document, "ok", status == EXIT_OK);
  cJSON_AddItemToObject(document, "diagnostics", check->diagnostics);
  if (check->proofs) {
    if (fclose(check->proofs) != 0 || !proofs) {
      exit_without_memory();
    }
    json_add_text(document, "proof", proofs);
    free(proofs);
  }
  json_print(document);
  return status;
}

static ExitStatus run_check(const Arguments *arguments) {
  Check check = {.proofs = option_given(arguments, &proof_option) ? stdout : NULL};
  check.dumps = option_given(arguments, &dump_option);
  if (!dump_pass(arguments, &check.pass)) {
    return EXIT_USAGE;
  }
  if (check.dumps && option_given(arguments, &json_option)) {
    return usage_error(arguments->command, "--dump prints text, so it cannot go with --json");
  }
  ExitStatus status = session_open(&check.session, arguments);
  if (status != EXIT_OK) {
    return status;
  }
  lgt_set_option(check.session.state, LGT_LIST_TESTS, option_given(arguments, &tests_option));
  status = option_given(arguments, &json_option) ? check_files_to_json(&check, arguments)
                                                 : check_files(&check, arguments);
  session_close(&check.session);
  return status;
}

const Command check_command = {
    .name = "check",
    .operands = "FILE...",
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .summary = "check programs without running them",
    .description = "Checks each program without running it. A claim is proved, refuted with a\n"
                   "counterexample, or unproved; only the first is accepted.\n",
    .example = "lgt check --proof examples/append.lgt\n",
    .options = (const Option *const[]){&json_option, &proof_option, &tests_option, &dump_option,
                                       &fuel_option, &max_memory_option, NULL},
    .run = run_check,
};
