// Each side of every limit, and the things that have none.
#include "graph/builder.h"
#include "infer/read_graph.h"
#include "support/reading.h"
#include "syntax/decode.h"
#include "syntax/file.h"
#include "tools/format/format.h"

#include <stdlib.h>
#include <string.h>

enum { LONG = 20000 };

static void assert_accepted(Fixture *fixture, const char *text) {
  read_text(fixture, text);
  Text formatted = {.arena = fixture->arena};
  format_file(fixture->names, &fixture->sources, &fixture->diagnostics, "main.lgt", text,
              strlen(text), &formatted);
  assert_string_equal(errors_of(fixture), "");
}

static void assert_one_limit_error(Fixture *fixture) {
  assert_int_equal(fixture->diagnostics.list.count, 1);
  assert_int_equal(fixture->diagnostics.list.items[0]->code, CODE_LIMIT);
}

static const char *nested_value(Fixture *fixture, const char *const form[2], size_t count) {
  return arena_printf(fixture->arena, "let y = %s;",
                      nested_text(fixture, form[0], "True", form[1], count));
}

static void nesting_is_limited(void **state) {
  static const char *const forms[][2] = {
      {"(", ")"}, {"{(\\x. ", ")}"}, {"let x = ", " in x"},        {"- ", " "},
      {"[", "]"}, {"Some (", ")"},   {"if True then ", " else 0"}, {"case 1 of {A} -> ", ""},
  };
  Fixture *fixture = *state;
  for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
    assert_accepted(fixture, nested_value(fixture, forms[i], NESTING_LIMIT - 1));
    read_text(fixture, nested_value(fixture, forms[i], NESTING_LIMIT));
    assert_one_limit_error(fixture);
    read_text(fixture, nested_text(fixture, forms[i][0], "", "", LONG));
    assert_one_limit_error(fixture);
  }
}

static void the_nesting_of_types_is_limited(void **state) {
  Fixture *fixture = *state;
  Program *program = read_text(fixture, "");
  assert_non_null(program_read_type(program, &fixture->diagnostics,
                                    nested_text(fixture, "int -> ", "int", "", NESTING_LIMIT - 1)));
  assert_null(program_read_type(program, &fixture->diagnostics,
                                nested_text(fixture, "int -> ", "int", "", NESTING_LIMIT)));
  assert_one_limit_error(fixture);
}

static void chains_are_not_nesting(void **state) {
  static const char *const steps[] = {
      "let x = 1;\n",
      "let x = 1 in\n",
      "if True then 1 else ",
      "1 + ",
      "1 ",
      "1 :: ",
      "let (a, b) = (1, 2) in\n",
      "case 1 of 2 -> 1 | x -> ",
      "case 1 of {A} -> 1 | otherwise -> ",
  };
  for (size_t i = 0; i < sizeof steps / sizeof *steps; i++) {
    assert_accepted(*state, nested_text(*state, steps[i], "1", "", LONG));
  }
}

static void lists_and_sequences_are_not_nesting(void **state) {
  static const char *const forms[][3] = {
      {"[", "1, ", "1]"},
      {"[", "1 + 1, ", "1]"},
      {"(", "1; ", "1)"},
      {"case 1 of [", "_, ", "x] -> x"},
      {"case 1 of ", "_ :: ", "x -> x"},
  };
  Fixture *fixture = *state;
  for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
    const char *rest = nested_text(fixture, forms[i][1], forms[i][2], "", LONG);
    assert_accepted(fixture, arena_printf(fixture->arena, "%s%s", forms[i][0], rest));
  }
}

static void nested_constructors_make_one_template(void **state) {
  const Expr *list = read_text(*state, "[Some (1, \"a\"), {B(_Z)}]")->result;
  assert_int_equal(list->kind, EXPR_TEMPLATE);
  assert_int_equal(list->template->terms.count, 7);
}

static void the_size_of_an_alias_is_limited(void **state) {
  Fixture *fixture = *state;
  for (size_t parts = ALIAS_SIZE_LIMIT - 1; parts <= ALIAS_SIZE_LIMIT; parts++) {
    read_text(fixture, arena_printf(fixture->arena, "type t = %s; type u = U(t);",
                                    nested_text(fixture, "int * ", "int", "", parts - 1)));
    assert_int_equal(fixture->diagnostics.error_count, parts == ALIAS_SIZE_LIMIT);
  }
  assert_one_limit_error(fixture);
}

static const Graph *read_value(Fixture *fixture, const char *text) {
  const Template *value = value_load(fixture->arena, fixture->names, &fixture->sources,
                                     &fixture->diagnostics, "main.lgt", text, strlen(text));
  return value ? graph_from_template(fixture->arena, value) : NULL;
}

static void a_graph_may_be_nested_to_any_depth(void **state) {
  Fixture *fixture = *state;
  const char *list =
      arena_printf(fixture->arena, "{%s}", nested_text(fixture, "Cons(1, ", "Nil", ")", LONG));
  assert_int_equal(read_value(fixture, list)->atom_count, 2 * LONG + 1);
  assert_accepted(fixture, list);
  const char *scopes =
      arena_printf(fixture->arena, "{%s}", nested_text(fixture, "(nu _A. B(_A), ", "C", ")", LONG));
  assert_int_equal(read_value(fixture, scopes)->vertex_count, LONG);
}

static void the_boxes_of_a_value_nest_to_any_depth(void **state) {
  Fixture *fixture = *state;
  const char *text = nested_text(fixture, "{A(", "B", ")}", LONG);
  const Template *value = value_load(fixture->arena, fixture->names, &fixture->sources,
                                     &fixture->diagnostics, "main.lgt", text, strlen(text));
  size_t depth = 1;
  for (; value->terms.items[1].kind == TERM_BOX; value = value->terms.items[1].box) {
    depth++;
  }
  assert_int_equal(depth, LONG);
  read_text(fixture, text);
  assert_one_limit_error(fixture);
  read_text(fixture, arena_printf(fixture->arena, "case 1 of %s -> 1", text));
  assert_one_limit_error(fixture);
}

// Names in the printer's series are found another way than the rest, depending on their order.
static void a_link_name_means_one_link_in_any_order(void **state) {
  const Graph *graph =
      read_value(*state, "{A(_C1, _A01, _A0, _A, _Z, _A1, _Z1, _A2, _C1, _A01, _A99999999999)}");
  assert_int_equal(graph->link_count, 9);
  assert_int_equal(graph->ports[0], graph->ports[8]);
}

static void a_value_is_a_graph_and_nothing_else(void **state) {
  Fixture *fixture = *state;
  assert_int_equal(read_value(fixture, "-7 % seven below")->atoms[0].label.integer, -7);
  static const char *const others[] = {"", "{x}", "{(\\x. x)}", "{A} {B}", "1 + 1", "-", "{A : t}"};
  for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
    assert_null(read_value(fixture, others[i]));
    assert_int_equal(fixture->diagnostics.error_count, i + 1);
  }
}

static void load_zeros(void *data) {
  Fixture *fixture = ((void **)data)[0];
  read_bytes(fixture, ((void **)data)[1], FILE_SIZE_LIMIT);
}

// The pages of so large a block cost nothing until they are touched. A file at the limit is let in,
// which shows as its copy passing a small limit on memory.
static void file_size_is_limited(void **state) {
  Fixture *fixture = *state;
  char *zeros = calloc(FILE_SIZE_LIMIT + 1, 1);
  assert_non_null(zeros);
  fixture->memory.limit = FILE_SIZE_LIMIT / 2;
  read_bytes(fixture, zeros, FILE_SIZE_LIMIT + 1);
  assert_string_equal(errors_of(fixture),
                      "1:1 limit: the file is larger than the limit of 1024 MiB");
  assert_int_equal(memory_guard(&fixture->memory, load_zeros, (void *[]){fixture, zeros}),
                   FAILURE_MEMORY_LIMIT);
  free(zeros);
}

static void imports_are_nested_to_a_limit(void **state) {
  Fixture *fixture = *state;
  for (unsigned depth = IMPORT_DEPTH_LIMIT; depth <= IMPORT_DEPTH_LIMIT + 1; depth++) {
    StoredFile *files = NEW_ARRAY(fixture->arena, StoredFile, depth + 2);
    for (unsigned i = 0; i <= depth; i++) {
      files[i] =
          (StoredFile){arena_printf(fixture->arena, "%u.lgt", i),
                       i < depth ? arena_printf(fixture->arena, "import \"%u\";", i + 1) : ""};
    }
    read_files(fixture, files);
    assert_int_equal(fixture->diagnostics.error_count, depth - IMPORT_DEPTH_LIMIT);
  }
  assert_one_limit_error(fixture);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      FIXTURE_TEST(nesting_is_limited),
      FIXTURE_TEST(the_nesting_of_types_is_limited),
      FIXTURE_TEST(chains_are_not_nesting),
      FIXTURE_TEST(the_boxes_of_a_value_nest_to_any_depth),
      FIXTURE_TEST(lists_and_sequences_are_not_nesting),
      FIXTURE_TEST(nested_constructors_make_one_template),
      FIXTURE_TEST(the_size_of_an_alias_is_limited),
      FIXTURE_TEST(a_graph_may_be_nested_to_any_depth),
      FIXTURE_TEST(a_link_name_means_one_link_in_any_order),
      FIXTURE_TEST(a_value_is_a_graph_and_nothing_else),
      FIXTURE_TEST(file_size_is_limited),
      FIXTURE_TEST(imports_are_nested_to_a_limit),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
