#include "support/reading.h"

static const char *file_of(Fixture *fixture, const Binder *binder) {
  return source_locate(&fixture->sources, binder->span.start).source->name;
}

static void paths_are_relative_to_the_importer(void **state) {
  const Program *program = read_files(*state, (StoredFile[]){
                                                  {"app/main.lgt", "import \"lib/a\"; b"},
                                                  {"app/lib/a.lgt", "import \"./b.lgt\";"},
                                                  {"app/lib/b.lgt", "let b = 1;"},
                                                  {NULL},
                                              });
  assert_string_equal(errors_of(*state), "");
  assert_string_equal(file_of(*state, program->result->variable.binder), "app/lib/b.lgt");
}

static void a_file_is_loaded_once_however_it_is_spelled(void **state) {
  const Program *program =
      read_files(*state, (StoredFile[]){
                             {"main.lgt", "import \"a\"; import \"lib/b\"; import \"a.lgt\";"},
                             {"a.lgt", "type t = {A(_X)}; let a = 1; 5"},
                             {"lib/b.lgt", "import \"../a\"; let b = a;"},
                             {NULL},
                         });
  assert_string_equal(errors_of(*state), "");
  assert_int_equal(program->definitions.count, 2);
  assert_int_equal(program->types.count, 1);
  assert_true(program->typed);
  assert_null(program->result);
}

static void an_indirect_import_never_hides_a_name(void **state) {
  const Program *program = read_files(*state, (StoredFile[]){
                                                  {"main.lgt", "import \"a\"; import \"b\"; size"},
                                                  {"a.lgt", "let size = 1;"},
                                                  {"b.lgt", "import \"c\";"},
                                                  {"c.lgt", "let size = 2;"},
                                                  {NULL},
                                              });
  assert_string_equal(file_of(*state, program->result->variable.binder), "a.lgt");
}

static void a_file_does_not_see_its_importer(void **state) {
  read_files(*state, (StoredFile[]){
                         {"main.lgt", "let outer = 1; import \"a\";"},
                         {"a.lgt", "let inner = outer;"},
                         {NULL},
                     });
  assert_string_equal(errors_of(*state), "a.lgt:1:13 scope: the variable `outer` is not defined");
}

static void a_cycle_is_spelled_out(void **state) {
  read_files(*state, (StoredFile[]){
                         {"main.lgt", "import \"a\";"},
                         {"a.lgt", "import \"b\";"},
                         {"b.lgt", "import \"a\";"},
                         {NULL},
                     });
  assert_string_equal(errors_of(*state),
                      "b.lgt:1:8 scope: the imports form a cycle: \"a.lgt\" imports \"b.lgt\", "
                      "which imports \"a.lgt\" "
                      "(move what the files share into one that imports none of them)");
}

static void a_missing_file_is_the_only_error(void **state) {
  read_files(*state, (StoredFile[]){{"main.lgt", "import \"gone\"; from_gone 1"}, {NULL}});
  assert_string_equal(errors_of(*state), "1:8 scope: cannot import \"gone.lgt\": no such file "
                                         "(a path is relative to the file that imports it)");
}

static void a_path_has_no_zero_byte(void **state) {
  read_files(*state, (StoredFile[]){{"main.lgt", "import \"a\\x00b\";"}, {"a.lgt", ""}, {NULL}});
  assert_string_equal(errors_of(*state), "1:8 syntax: this is not a path");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      FIXTURE_TEST(paths_are_relative_to_the_importer),
      FIXTURE_TEST(a_file_is_loaded_once_however_it_is_spelled),
      FIXTURE_TEST(an_indirect_import_never_hides_a_name),
      FIXTURE_TEST(a_file_does_not_see_its_importer),
      FIXTURE_TEST(a_cycle_is_spelled_out),
      FIXTURE_TEST(a_missing_file_is_the_only_error),
      FIXTURE_TEST(a_path_has_no_zero_byte),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
