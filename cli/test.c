// lgt test
#include "diagnostics.h"
#include "files.h"
#include "json.h"
#include "output.h"
#include "session.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { USUAL_COUNT = 100, USUAL_SIZE = 100, LARGEST_SIZE = 10000, FRESH_SEEDS = 1000000 };

static const Option filter_option = {"filter", "TEXT", "only the tests whose names contain TEXT"};
static const Option seed_option = {"seed", "S", "draw the same arguments as an earlier run"};
static const Option count_option = {"count", "N",
                                    "cases for each test with parameters; by default 100", 'n'};
static const Option size_option = {"size", "N", "arguments grow by up to N atoms; by default 100"};
static const Option json_option = {"json", NULL, "print the results as one JSON object"};

typedef struct {
  Session session;
  lgt_testing how;
  const char *filter;         // or NULL
  cJSON *tests, *diagnostics; // with --json
  size_t passed, failed;
  bool has_drawn;
} Testing;

static const char *plural(uint64_t count) {
  return count == 1 ? "" : "s";
}

static void add_json(Testing *testing, const lgt_test *test, const lgt_test_result *result,
                     bool passes) {
  cJSON *object = cJSON_CreateObject();
  cJSON_AddItemToArray(testing->tests, object);
  json_add_text(object, "name", test->name);
  json_add_text(object, "file", test->place.file);
  cJSON_AddNumberToObject(object, "line", test->place.line);
  cJSON_AddBoolToObject(object, "ok", passes);
  cJSON_AddNumberToObject(object, "cases", (double)result->cases);
  cJSON_AddNumberToObject(object, "set_aside", (double)result->set_aside);
  diagnostics_add_json(testing->session.state, cJSON_AddArrayToObject(object, "diagnostics"));
}

static void print_result_line(const lgt_test *test, const lgt_test_result *result, bool passes) {
  output_printf("%s%-4s%s  ", style_code(stdout, passes ? STYLE_GREEN : STYLE_RED),
                passes ? "ok" : "FAIL", style_code(stdout, STYLE_PLAIN));
  print_plainly(stdout, test->name);
  if (test->parameter_count > 0 && result->cases > 0) {
    output_printf(" (%s%" PRIu64 " case%s", passes ? "" : "after ", result->cases,
                  plural(result->cases));
    if (passes && result->set_aside > 0) {
      output_printf(", of which %" PRIu64 " overflowed or ran long on large integers",
                    result->set_aside);
    }
    output_printf(")");
  }
  output_printf("\n");
}

static void run_test(Testing *testing, lgt_program *program, size_t index) {
  const lgt_test test = lgt_test_at(program, index);
  lgt_test_result result;
  const lgt_status status = lgt_test_run(program, index, &testing->how, &result);
  if (testing->session.stopped) {
    return;
  }
  *(status == LGT_OK ? &testing->passed : &testing->failed) += 1;
  testing->has_drawn |= test.parameter_count > 0;
  progress_clear(&testing->session.progress);
  session_end_line(&testing->session);
  if (testing->tests) {
    add_json(testing, &test, &result, status == LGT_OK);
  } else {
    print_result_line(&test, &result, status == LGT_OK);
    session_report(&testing->session, status);
    output_flush();
  }
}

static ExitStatus load(Testing *testing, const char *path, lgt_program **program) {
  if (!testing->diagnostics) {
    return session_load(&testing->session, path, program);
  }
  File file;
  const ExitStatus read = file_read(&testing->session, path, &file);
  if (read != EXIT_OK) {
    return read;
  }
  const lgt_status status =
      lgt_load(testing->session.state, file.name, file.bytes, file.length, program);
  free(file.bytes);
  progress_clear(&testing->session.progress);
  diagnostics_add_json(testing->session.state, testing->diagnostics);
  return exit_status_of(status);
}

// Returns the status of loading. With `is_named`, the file's name heads its tests.
static ExitStatus test_file(Testing *testing, const char *path, bool is_named) {
  lgt_program *program = NULL;
  const ExitStatus status = load(testing, path, &program);
  const size_t count = status == EXIT_OK ? lgt_test_count(program) : 0;
  for (size_t i = 0; i < count && !output_failed(); i++) {
    if (testing->filter && !strstr(lgt_test_at(program, i).name, testing->filter)) {
      continue;
    }
    if (is_named) {
      print_plainly(stdout, path);
      output_printf(":\n");
      is_named = false;
    }
    run_test(testing, program, i);
  }
  lgt_program_free(program);
  return status;
}

static void print_summary(const Testing *testing, size_t unloaded) {
  if (testing->passed + testing->failed == 0) {
    output_printf("no tests ran");
  } else {
    output_printf("%zu passed, %zu failed", testing->passed, testing->failed);
  }
  if (unloaded > 0) {
    output_printf(", %zu file%s could not be loaded", unloaded, plural(unloaded));
  }
  if (testing->has_drawn) {
    output_printf(" (--seed %" PRIu64 ")", testing->how.seed);
  }
  output_printf("\n");
}

// The seed is a string, since a JSON number would lose its last digits.
static void print_json(const Testing *testing, bool is_ok) {
  char seed[24];
  snprintf(seed, sizeof seed, "%" PRIu64, testing->how.seed);
  cJSON *document = cJSON_CreateObject();
  cJSON_AddBoolToObject(document, "ok", is_ok);
  json_add_text(document, "seed", seed);
  cJSON_AddNumberToObject(document, "passed", (double)testing->passed);
  cJSON_AddNumberToObject(document, "failed", (double)testing->failed);
  cJSON_AddItemToObject(document, "tests", testing->tests);
  cJSON_AddItemToObject(document, "diagnostics", testing->diagnostics);
  json_print(document);
}

static bool read_options(const Arguments *arguments, lgt_testing *how) {
  struct timespec now = {0};
  timespec_get(&now, TIME_UTC);
  const uint64_t fresh = (uint64_t)now.tv_sec + (uint64_t)now.tv_nsec / 1000 + (uint64_t)getpid();
  *how = (lgt_testing){fresh % FRESH_SEEDS, USUAL_COUNT, USUAL_SIZE};
  if (!option_number(arguments, &seed_option, &how->seed) ||
      !option_number(arguments, &count_option, &how->count) ||
      !option_number(arguments, &size_option, &how->size)) {
    return false;
  }
  if (how->count == 0) {
    usage_error(arguments->command, "--count must be at least 1");
  } else if (how->size > LARGEST_SIZE) {
    usage_error(arguments->command, "--size may be at most %d", LARGEST_SIZE);
  }
  return how->count > 0 && how->size <= LARGEST_SIZE;
}

static ExitStatus run_tests(const Arguments *arguments) {
  Testing testing = {.filter = option_text(arguments, &filter_option)};
  ExitStatus worst = read_options(arguments, &testing.how)
                         ? session_open(&testing.session, arguments)
                         : EXIT_USAGE;
  if (worst != EXIT_OK) {
    return worst;
  }
  if (option_given(arguments, &json_option)) {
    testing.tests = cJSON_CreateArray();
    testing.diagnostics = cJSON_CreateArray();
    testing.session.logs_aside = true;
  }
  size_t unloaded = 0;
  for (size_t i = 0; i < arguments->operand_count; i++) {
    const ExitStatus status =
        test_file(&testing, arguments->operands[i], arguments->operand_count > 1 && !testing.tests);
    worst = status > worst ? status : worst;
    unloaded += status != EXIT_OK;
  }
  if (worst == EXIT_OK && testing.failed > 0) {
    worst = EXIT_ERROR;
  } else if (worst == EXIT_OK && testing.filter && testing.passed == 0) {
    complain("no test has `%s` in its name", testing.filter);
    worst = EXIT_USAGE;
  }
  if (testing.tests) {
    print_json(&testing, worst == EXIT_OK);
  } else {
    print_summary(&testing, unloaded);
  }
  session_close(&testing.session);
  return worst;
}

const Command test_command = {
    .name = "test",
    .operands = "FILE...",
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .summary = "run the tests in programs",
    .description =
        "Runs each `test` in the files, and exits with 1 if one fails. A test with parameters is\n"
        "tried on values drawn from their types, small ones first, and the arguments on which it\n"
        "fails are shrunk and printed. The last line gives the seed, which repeats the run.\n",
    .example = "lgt test std/tests/skiplist.lgt\n"
               "lgt test std/tests/dlist.lgt --filter associative --count 1000 --seed 7\n",
    .options = (const Option *const[]){&filter_option, &seed_option, &count_option, &size_option,
                                       &json_option, &engine_option, &max_steps_option,
                                       &max_memory_option, &fuel_option, NULL},
    .runs_programs = true,
    .run = run_tests,
};
