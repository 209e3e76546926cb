// Building, walking, reading and writing values.
#include "host.h"

#include <string.h>

static const int64_t GREATEST = ((int64_t)1 << 61) - 1;

static void builds_with_any_vertex_numbers(void **state) {
  Host *host = *state;
  lgt_builder *builder = lgt_builder_new(host->lgt);
  lgt_builder_constructor(builder, "Pair", (const uint32_t[]){UINT32_MAX, 7, 0}, 3);
  lgt_builder_integer(builder, -5, (const uint32_t[]){UINT32_MAX}, 1);
  lgt_builder_string(builder, "a\0b", 3, (const uint32_t[]){7}, 1);
  lgt_builder_constructor(builder, "Apart", NULL, 0);
  lgt_builder_link(builder, "_X", 0);
  lgt_builder_link(builder, "_Fused", 0);
  lgt_builder_link(builder, "_Loose", 99);
  lgt_value *value = NULL;
  assert_int_equal(lgt_builder_finish(builder, &value), LGT_OK);
  assert_graph(host, value, "{Pair(-5, \"a\\x00b\", _X), Apart, _X >< _Fused, _Loose >< _Loose}");
}

static void assert_refused(Host *host, lgt_builder *builder, const char *code, const char *words) {
  lgt_builder_constructor(builder, "later", NULL, 0);
  lgt_value *value = lgt_integer(host->lgt, 1);
  assert_int_equal(lgt_builder_finish(builder, &value), LGT_ERROR);
  assert_null(value);
  assert_reported(host, code, words);
}

static void a_builder_keeps_its_first_mistake(void **state) {
  Host *host = *state;
  lgt_builder *builder = lgt_builder_new(host->lgt);
  lgt_builder_constructor(builder, "", NULL, 0);
  assert_refused(host, builder, "syntax", "\"\" is not a constructor");
  builder = lgt_builder_new(host->lgt);
  lgt_builder_link(builder, "X", 0);
  assert_refused(host, builder, "syntax", "\"X\" is not a link");
  builder = lgt_builder_new(host->lgt);
  lgt_builder_link(builder, "_X", 0);
  lgt_builder_link(builder, "_X", 1);
  assert_refused(host, builder, "links", "twice");
}

static void a_builder_without_memory_can_be_used(void **state) {
  Host *host = *state;
  lgt_set_option(host->lgt, LGT_MAX_MEMORY, 1);
  lgt_builder *builder = lgt_builder_new(host->lgt);
  assert_null(builder);
  lgt_builder_integer(builder, 1, NULL, 0);
  lgt_value *value = NULL;
  assert_int_equal(lgt_builder_finish(builder, &value), LGT_LIMIT);
  assert_reported(host, "limit", "memory");
}

static void integers_have_62_bits(void **state) {
  Host *host = *state;
  assert_true(integer_of(lgt_integer(host->lgt, GREATEST)) == GREATEST);
  assert_true(integer_of(lgt_integer(host->lgt, -GREATEST - 1)) == -GREATEST - 1);
  assert_null(lgt_integer(host->lgt, GREATEST + 1));
  assert_null(lgt_integer(host->lgt, -GREATEST - 2));
  assert_reported(host, "syntax", "62 bits");
  int64_t integer = 0;
  assert_false(lgt_value_integer(graph(host, "{Some(1, _X)}"), &integer));
}

static lgt_atom atom_rooted_at(const lgt_value *value, uint32_t vertex) {
  lgt_atom atom = lgt_value_atom(value, 0);
  for (size_t i = 1; atom.text && atom.ports[atom.arity - 1] != vertex; i++) {
    atom = lgt_value_atom(value, i);
  }
  assert_non_null(atom.text);
  return atom;
}

static void walks_a_result(void **state) {
  lgt_value *value = run(*state, "{Cons(7, Cons(\"a\\x00\", (\\x. x)), _X)}");
  lgt_size size;
  assert_int_equal(lgt_value_open(value, &size), LGT_OK);
  assert_true(size.atom_count == 5 && size.vertex_count == 5 && size.link_count == 1);
  assert_string_equal(lgt_value_link(value, 0).name, "_X");
  const lgt_atom first = atom_rooted_at(value, lgt_value_link(value, 0).vertex);
  assert_true(first.kind == LGT_CONSTRUCTOR && first.arity == 3);
  assert_string_equal(first.text, "Cons");
  const lgt_atom seven = atom_rooted_at(value, first.ports[0]);
  assert_true(seven.kind == LGT_INTEGER && seven.integer == 7);
  const lgt_atom second = atom_rooted_at(value, first.ports[1]);
  const lgt_atom string = atom_rooted_at(value, second.ports[0]);
  assert_true(string.kind == LGT_STRING && string.length == 2);
  assert_memory_equal(string.text, "a\0", 3);
  assert_int_equal(atom_rooted_at(value, second.ports[1]).kind, LGT_FUNCTION);
  assert_null(lgt_value_atom(value, size.atom_count).text);
  assert_null(lgt_value_link(value, size.link_count).name);
}

static void writes_at_the_chosen_width(void **state) {
  Host *host = *state;
  const char *text = "{Cons(1, Cons(2, Cons(3, _Y)), _X)}";
  lgt_value *value = graph(host, text);
  assert_int_equal(lgt_value_write(value, LGT_TEXT, page_write, &host->page), LGT_OK);
  assert_string_equal(host->page.bytes, text);
  lgt_set_option(host->lgt, LGT_WIDTH, 20);
  assert_int_equal(lgt_value_write(value, LGT_TEXT, page_write, page_clear(&host->page)), LGT_OK);
  assert_in_range(strcspn(host->page.bytes, "\n"), 1, 20);
  assert_graph(host, value, host->page.bytes);
}

static void reads_only_data(void **state) {
  Host *host = *state;
  lgt_value *value = NULL;
  assert_int_equal(lgt_value_read(host->lgt, "in", "{A} ignored", 3, &value), LGT_OK);
  assert_int_equal(lgt_value_read(host->lgt, "in", "{(\\x. x)}", 9, &value), LGT_ERROR);
  assert_null(value);
  assert_string_equal(lgt_diagnostic_at(host->lgt, 0)->place.file, "in");
}

static void tells_graphs_apart(void **state) {
  Host *host = *state;
  bool congruent = true;
  assert_int_equal(
      lgt_value_congruent(graph(host, "{A(_X, _Y)}"), graph(host, "{A(_Y, _X)}"), &congruent),
      LGT_OK);
  assert_false(congruent);
}

static void a_copy_outlives_its_original_and_its_program(void **state) {
  Host *host = *state;
  lgt_value *original = run(host, "{Cons(1, _Y, _X)}");
  lgt_value *copy = lgt_value_copy(original);
  lgt_value_free(original);
  assert_graph(host, copy, "{Cons(1, _Y, _X)}");
}

static void a_missing_value_is_misuse(void **state) {
  Host *host = *state;
  lgt_value *none = run(host, "let only = {A};");
  assert_null(none);
  lgt_size size;
  bool congruent = true;
  int64_t integer = 0;
  lgt_value *argument = lgt_integer(host->lgt, 1);
  assert_int_equal(lgt_value_open(none, &size), LGT_MISUSE);
  assert_int_equal(lgt_value_write(none, LGT_TEXT, page_write, &host->page), LGT_MISUSE);
  assert_int_equal(lgt_value_congruent(argument, none, &congruent), LGT_MISUSE);
  assert_false(lgt_value_integer(none, &integer));
  assert_int_equal(lgt_value_write(argument, 99, page_write, &host->page), LGT_MISUSE);
  assert_int_equal(lgt_call(none, &argument, 1, &none), LGT_MISUSE);
  assert_int_equal(lgt_rewrite(load(host, "rule {A} -> {B};"), none, 1, &none), LGT_MISUSE);
  assert_null(lgt_value_copy(none));
  assert_int_equal(host->page.length, 0);
}

static lgt_value *argument_of(lgt_value *value, const char *constructor, size_t index) {
  size_t count = 0;
  const char *name = lgt_value_constructor(value, &count);
  assert_non_null(name);
  assert_string_equal(name, constructor);
  assert_in_range(index, 0, count - 1);
  lgt_value *argument = NULL;
  assert_int_equal(lgt_value_argument(value, index, &argument), LGT_OK);
  return argument;
}

static lgt_value *result_of(Host *host, const char *text) {
  lgt_value *value = NULL;
  assert_int_equal(lgt_run(load(host, text), &value), LGT_OK);
  return value;
}

static void reads_the_arguments_of_a_constructor(void **state) {
  Host *host = *state;
  lgt_value *value = result_of(host, "(-0.1, {A(_Y, _X)}, {Ring(_X, _X)}, [1, 2])");
  lgt_value *parts[4];
  for (size_t i = 0; i < 4; i++) {
    parts[i] = argument_of(value, "Tuple", i);
  }
  lgt_value *none = value;
  assert_int_equal(lgt_value_argument(value, 4, &none), LGT_MISUSE);
  assert_null(none);
  lgt_value_free(value);
  double number = 0;
  size_t count = 1;
  assert_true(lgt_value_float(parts[0], &number) && number == -0.1);
  for (size_t i = 0; i < 3; i++) {
    assert_null(lgt_value_constructor(parts[i], &count));
  }
  assert_graph(host, parts[1], "{A(_Y, _X)}");
  assert_graph(host, parts[2], "{Ring(_X, _X)}");
  assert_graph(host, argument_of(parts[3], "Cons", 1), "{Cons(2, Nil, _X)}");
  assert_int_equal(lgt_value_argument(result_of(host, "{nu _A. P(_A, _A, _X)}"), 0, &none),
                   LGT_MISUSE);
  assert_reported(host, "links", "two ways");
}

static void walks_a_list_in_constant_space(void **state) {
  Host *host = *state;
  lgt_value *list = result_of(
      host, "let rec upto n xs = if n = 0 then xs else upto (n - 1) (n :: xs) in upto 20000 []");
  int64_t sum = 0;
  size_t count = 0;
  lgt_value_constructor(list, &count);
  const uint64_t peak = lgt_count(load(host, "1"), LGT_PEAK_MEMORY);
  while (lgt_value_constructor(list, &count) && count == 2) {
    lgt_value *head = argument_of(list, "Cons", 0), *tail = argument_of(list, "Cons", 1);
    int64_t integer = 0;
    assert_true(lgt_value_integer(head, &integer));
    sum += integer;
    lgt_value_free(head);
    lgt_value_free(list);
    list = tail;
  }
  assert_int_equal(sum, 20000 * 20001 / 2);
  assert_in_range(lgt_count(load(host, "1"), LGT_PEAK_MEMORY), peak, peak + 100000);
}

static void floats_and_boxes_go_in_and_come_out(void **state) {
  Host *host = *state;
  lgt_builder *builder = lgt_builder_new(host->lgt);
  lgt_builder_float(builder, 1e-300, (const uint32_t[]){0, 1}, 2);
  lgt_builder_link(builder, "_Y", 0);
  lgt_builder_link(builder, "_X", 1);
  lgt_value *content = NULL, *arguments[2] = {NULL, lgt_float(host->lgt, 2)}, *result = NULL;
  assert_int_equal(lgt_builder_finish(builder, &content), LGT_OK);
  builder = lgt_builder_new(host->lgt);
  lgt_builder_constructor(builder, "Some", (const uint32_t[]){1, 0}, 2);
  lgt_builder_box(builder, content, 1);
  lgt_builder_link(builder, "_X", 0);
  assert_int_equal(lgt_builder_finish(builder, &arguments[0]), LGT_OK);
  lgt_value *scale = result_of(host, "(\\o k. case o of Some x -> Some (x * k))");
  assert_int_equal(lgt_call(scale, arguments, 2, &result), LGT_OK);
  lgt_size size;
  assert_int_equal(lgt_value_open(result, &size), LGT_OK);
  const size_t box = lgt_value_atom(result, 1).kind == LGT_BOX;
  assert_int_equal(lgt_value_atom_box(result, !box, &content), LGT_MISUSE);
  assert_int_equal(lgt_value_atom_box(result, box, &content), LGT_OK);
  assert_true(lgt_value_atom_float(content, 0) == 2e-300);
  assert_graph(host, content, "{2e-300(_Y, _X)}");
  builder = lgt_builder_new(host->lgt);
  lgt_builder_box(builder, lgt_integer(host->lgt, 1), 0);
  assert_refused(host, builder, "links", "not exactly one link");
}

static void an_error_has_its_calls(void **state) {
  Host *host = *state;
  lgt_value *value = NULL;
  lgt_program *program =
      load(host, "let rec f n = if n = 0 then fail \"why\" else\n1 + f (n - 1);\nf 3");
  assert_int_equal(lgt_run(program, &value), LGT_ERROR);
  const lgt_diagnostic *error = lgt_diagnostic_at(host->lgt, 0);
  assert_string_equal(error->message, "why");
  assert_int_equal(error->call_count, 1);
  assert_string_equal(error->calls[0].function, "f");
  assert_int_equal(error->calls[0].place.line, 2);
  assert_int_equal(error->calls[0].times, 3);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      HOST_TEST(builds_with_any_vertex_numbers),
      HOST_TEST(a_builder_keeps_its_first_mistake),
      HOST_TEST(a_builder_without_memory_can_be_used),
      HOST_TEST(integers_have_62_bits),
      ON_BOTH_ENGINES(walks_a_result),
      HOST_TEST(writes_at_the_chosen_width),
      HOST_TEST(reads_only_data),
      HOST_TEST(tells_graphs_apart),
      ON_BOTH_ENGINES(a_copy_outlives_its_original_and_its_program),
      HOST_TEST(a_missing_value_is_misuse),
      ON_BOTH_ENGINES(reads_the_arguments_of_a_constructor),
      HOST_TEST(walks_a_list_in_constant_space),
      ON_BOTH_ENGINES(floats_and_boxes_go_in_and_come_out),
      ON_BOTH_ENGINES(an_error_has_its_calls),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
