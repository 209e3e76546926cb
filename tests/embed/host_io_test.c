// Granting input and output, and the values that std/array and std/string make.
#include "host.h"

#include <string.h>

// A world with one file, which it gives out a byte at a time.
typedef struct {
  Page output;
  const char *unread;
  int open_files, exit_status;
  bool fails_to_close;
} World;

static const char *open_file(void *data, const char *path, int mode, void **stream) {
  World *world = data;
  if (strcmp(path, "f") != 0) {
    return "no such file";
  }
  world->open_files++;
  world->unread = mode == LGT_READ ? "one\r\ntwo\r\n" : "";
  *stream = world;
  return NULL;
}

static const char *read_byte(void *data, void *stream, char *bytes, size_t room, size_t *count) {
  World *world = stream;
  assert_true(data == stream && room > 0);
  *count = *world->unread != '\0';
  *bytes = *world->unread;
  world->unread += *count;
  return NULL;
}

static const char *write_page(void *data, void *stream, const char *bytes, size_t length) {
  (void)stream;
  page_write(&((World *)data)->output, bytes, length);
  return NULL;
}

static const char *close_file(void *data, void *stream) {
  World *world = data;
  (void)stream;
  world->open_files--;
  return world->fails_to_close ? "the disk is full" : NULL;
}

static void note_exit(void *data, int status) {
  ((World *)data)->exit_status = status;
}

static void grant(Host *host, World *world) {
  static const char *const arguments[] = {"first", "second"};
  lgt_set_io(host->lgt, &(lgt_io){world, NULL, world, NULL, open_file, read_byte, write_page,
                                  close_file, note_exit, arguments, 2});
}

#define IO "import \"std/io\"; "

static lgt_status status_of(Host *host, const char *text) {
  lgt_value *result = NULL;
  const lgt_status status = lgt_run(load(host, text), &result);
  assert_null(result);
  return status;
}

static void nothing_is_granted_at_first(void **state) {
  Host *host = *state;
  const char *const refused[] = {IO "io_print \"a\"", IO "io_print_error \"a\"",
                                 IO "io_read_line ()", IO "io_read_input ()", IO "io_exit 0"};
  for (size_t i = 0; i < sizeof refused / sizeof *refused; i++) {
    assert_int_equal(status_of(host, refused[i]), LGT_ERROR);
    assert_reported(host, "runtime", "the host does not grant it");
  }
  assert_graph(host, run(host, IO "(io_read_file \"f\", io_arguments ())"),
               "{Pair(Error(\"cannot read \\\"f\\\": the host does not grant it\"), Nil, _X)}");
}

static void a_grant_can_be_partial_and_withdrawn(void **state) {
  Host *host = *state;
  World world = {0};
  grant(host, &world);
  lgt_program *program = load(host, IO "let _ = io_print \"a\"; io_arguments ()");
  assert_int_equal(world.output.length, 0);
  lgt_value *result = NULL;
  assert_int_equal(lgt_run(program, &result), LGT_OK);
  assert_graph(host, result, "{Cons(\"first\", Cons(\"second\", Nil), _X)}");
  assert_int_equal(status_of(host, IO "io_read_line ()"), LGT_ERROR);
  lgt_set_io(host->lgt, NULL);
  assert_int_equal(status_of(host, IO "io_print \"b\""), LGT_ERROR);
  assert_string_equal(world.output.bytes, "a");
}

static void files_are_closed_however_a_run_ends(void **state) {
  Host *host = *state;
  World world = {0};
  grant(host, &world);
  assert_graph(host, run(host, IO "io_fold_lines (\\a b. a ++ \"|\" ++ b) \"\" \"f\""),
               "{Ok(\"|one|two\", _X)}");
  assert_int_equal(status_of(host, IO "io_fold_lines (\\n _. 1 / n) 0 \"f\""), LGT_ERROR);
  assert_int_equal(status_of(host, IO "io_fold_lines (\\n _. io_exit n) 9 \"f\""), LGT_EXITED);
  assert_int_equal(lgt_diagnostic_count(host->lgt), 0);
  assert_int_equal(world.exit_status, 9);
  world.fails_to_close = true;
  assert_graph(host, run(host, IO "io_write_file \"f\" \"a\""),
               "{Error(\"cannot close \\\"f\\\": the disk is full\", _X)}");
  assert_int_equal(world.open_files, 0);
}

static void an_array_passes_in_and_out(void **state) {
  Host *host = *state;
  lgt_program *program =
      load(host, "import \"std/array\";"
                 "let grow (xs : array<string>) = array_push (array_get 0 xs ++ \" again\") xs;");
  lgt_value *argument = graph(host, "{Array({Cons(\"once\", _Y, _X)}, _X)}");
  lgt_value *result = NULL;
  assert_int_equal(lgt_call(get(program, "grow"), &argument, 1, &result), LGT_OK);
  assert_graph(host, result, "{Array({Cons(\"once\", Cons(\"once again\", _Y), _X)}, _X)}");
  argument = graph(host, "{Array({Cons(1, _Y, _X)}, _X)}");
  assert_int_equal(lgt_call(get(program, "grow"), &argument, 1, &result), LGT_ERROR);
}

// Each limit stops the run at another place, with strings, vectors and a file in use.
static void running_out_of_memory_leaves_the_program_usable(void **state) {
  Host *host = *state;
  World world = {0};
  grant(host, &world);
  lgt_program *program =
      load(host, IO "import \"std/array\"; import \"std/string\";"
                    "let grow xs line = array_push (string_words (string_repeat 300 line)) xs;"
                    "let rec fill n xs = if n = 0 then array_length xs else"
                    "  fill (n - 1) (result_or xs (io_fold_lines grow xs \"f\"));"
                    "fill 20 array_empty");
  lgt_value *result = NULL;
  const uint64_t start = host->bytes_in_use;
  unsigned failures = 0;
  for (lgt_status status = LGT_LIMIT; status != LGT_OK; failures++) {
    lgt_set_option(host->lgt, LGT_MAX_MEMORY, start + (uint64_t)failures * 9000);
    status = lgt_run(program, &result);
    assert_true(status == LGT_OK || status == LGT_LIMIT);
    assert_int_equal(world.open_files, 0);
  }
  lgt_set_option(host->lgt, LGT_MAX_MEMORY, UINT32_MAX);
  assert_true(failures > 5);
  assert_int_equal(integer_of(result), 40);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      ON_BOTH_ENGINES(nothing_is_granted_at_first),
      ON_BOTH_ENGINES(a_grant_can_be_partial_and_withdrawn),
      ON_BOTH_ENGINES(files_are_closed_however_a_run_ends),
      ON_BOTH_ENGINES(an_array_passes_in_and_out),
      ON_BOTH_ENGINES(running_out_of_memory_leaves_the_program_usable),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
