#include "support/fixture.h"

#include "base/sort.h"
#include "base/union_find.h"

#include <string.h>

static void freeing_an_arena_frees_those_below(void **state) {
  Fixture *fixture = *state;
  const size_t before = fixture->memory.used;
  Arena *top = arena_new(fixture->arena);
  Arena *deep = top;
  for (int i = 0; i < 10000; i++) {
    deep = arena_new(deep);
    NEW_ARRAY(deep, char, (size_t)i);
  }
  Arena *kept = arena_new(deep);
  const char *text = arena_string(kept, "kept", 4);
  arena_adopt(fixture->arena, kept);
  arena_free(top);
  assert_string_equal(text, "kept");
  arena_free(kept);
  assert_int_equal(fixture->memory.used, before);
}

static void grow_for_ever(void *data) {
  IndexVec numbers = {0};
  for (uint32_t i = 0;; i++) {
    vec_push((Arena *)data, &numbers, i);
  }
}

static void the_limit_unwinds_before_it_is_passed(void **state) {
  Fixture *fixture = *state;
  fixture->memory.limit = fixture->memory.used + 100000;
  assert_int_equal(memory_guard(&fixture->memory, grow_for_ever, fixture->arena),
                   FAILURE_MEMORY_LIMIT);
  assert_true(fixture->memory.peak <= fixture->memory.limit);
}

static void ask_for_too_much(void *data) {
  arena_array(data, SIZE_MAX / 4, 8);
}

static void a_size_that_overflows_is_a_failure(void **state) {
  Fixture *fixture = *state;
  assert_int_equal(memory_guard(&fixture->memory, ask_for_too_much, fixture->arena),
                   FAILURE_SYSTEM_MEMORY);
}

static void a_table_numbers_its_keys_in_order(void **state) {
  Fixture *fixture = *state;
  Table table = {0};
  for (uint32_t round = 0; round < 2; round++) {
    for (uint32_t i = 0; i < 5000; i++) {
      const uint32_t key = i * 65536;
      bool added = false;
      const TableEntry *entry = table_insert(fixture->arena, &table, &key, sizeof key, &added);
      assert_int_equal(added, round == 0);
      assert_int_equal(table_index(&table, entry), i);
    }
  }
  assert_null(table_find(&table, "none", 4));
}

static void names_may_hold_zero_bytes(void **state) {
  Fixture *fixture = *state;
  const Name whole = name_intern(fixture->names, "a\0b", 3);
  assert_ptr_equal(whole, name_intern(fixture->names, "a\0b", 3));
  assert_true(name_compare(name_of(fixture->names, "a"), whole) < 0);
  assert_true(name_compare(name_intern(fixture->names, "a\0c", 3), whole) > 0);
}

static void quoting_escapes_all_that_is_not_text(void **state) {
  Text text = {.arena = ((Fixture *)*state)->arena};
  text_add_quoted(&text, "\"\\\n\x1b\xce\xbb\xff\0", 8);
  assert_string_equal(text_string(&text), "\"\\\"\\\\\\n\\x1B\xce\xbb\\xFF\\x00\"");
}

static void only_valid_utf8_decodes(void **state) {
  (void)state;
  uint32_t character = 0;
  assert_int_equal(utf8_decode("\xf0\x9f\x98\x80", 4, &character), 4);
  assert_int_equal(character, 0x1f600);
  const char *invalid[] = {"\xc0\x80", "\xed\xa0\x80", "\xf4\x90\x80\x80", "\xe2\x8b", "\x80"};
  for (size_t i = 0; i < sizeof invalid / sizeof *invalid; i++) {
    assert_int_equal(utf8_decode(invalid[i], strlen(invalid[i]), NULL), 0);
  }
}

static void places_count_characters_across_files(void **state) {
  Fixture *fixture = *state;
  source_add(&fixture->sources, "first", "abc", 3);
  const Source *second = source_add(&fixture->sources, "second", "x\n\xce\xbb y", 6);
  const Position place = source_locate(&fixture->sources, second->base + 5);
  assert_ptr_equal(place.source, second);
  assert_int_equal(place.line, 2);
  assert_int_equal(place.column, 3);
  assert_int_equal(source_offset(second, 2, 3), second->base + 5);
  assert_null(source_locate(&fixture->sources, 0).source);
}

static int by_last_digit(const void *context, uint32_t a, uint32_t b) {
  (void)context;
  return (int)(a % 10) - (int)(b % 10);
}

static void sorting_is_stable(void **state) {
  Arena *arena = ((Fixture *)*state)->arena;
  uint32_t *numbers = sets_new(arena, 1000);
  sort_indices(arena, numbers, 1000, by_last_digit, NULL);
  for (uint32_t i = 0; i < 1000; i++) {
    assert_int_equal(numbers[i], i % 100 * 10 + i / 100);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      FIXTURE_TEST(freeing_an_arena_frees_those_below),
      FIXTURE_TEST(the_limit_unwinds_before_it_is_passed),
      FIXTURE_TEST(a_size_that_overflows_is_a_failure),
      FIXTURE_TEST(a_table_numbers_its_keys_in_order),
      FIXTURE_TEST(names_may_hold_zero_bytes),
      FIXTURE_TEST(quoting_escapes_all_that_is_not_text),
      FIXTURE_TEST(only_valid_utf8_decodes),
      FIXTURE_TEST(places_count_characters_across_files),
      FIXTURE_TEST(sorting_is_stable),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
