// Loading, checking and running programs: diagnostics, proofs, events and limits.
#include "host.h"

#include <stdio.h>
#include <string.h>

#define DLIST "type dlist(_Y, _X) = {_X >< _Y} | {Cons(int, dlist(_Y), _X)};\n"
#define APPEND "let append (x : dlist) (y : dlist) : dlist = {x[y[_Y], _X]};\n"

static lgt_status try_load(Host *host, const char *text, lgt_program **program) {
  return lgt_load(host->lgt, "folder/main.lgt", text, strlen(text), program);
}

static void knows_its_version(void **state) {
  (void)state;
  assert_string_equal(lgt_version(), LGT_VERSION);
}

static void a_program_with_errors_cannot_run(void **state) {
  Host *host = *state;
  lgt_program *program = NULL;
  assert_int_equal(try_load(host, "let length = 1;\n  lenght", &program), LGT_ERROR);
  const lgt_diagnostic *error = lgt_diagnostic_at(host->lgt, 0);
  assert_string_equal(error->place.file, "folder/main.lgt");
  assert_true(error->place.line == 2 && error->place.column == 3 && error->place.end_column == 9);
  assert_string_equal(error->excerpt, "  lenght");
  assert_string_equal(error->marker, "  ^~~~~~");
  assert_non_null(strstr(error->hint, "length"));
  assert_null(lgt_diagnostic_at(host->lgt, 1));
  lgt_value *value = NULL;
  lgt_program *next = NULL;
  assert_int_equal(lgt_run(program, &value), LGT_MISUSE);
  assert_int_equal(lgt_get(program, "length", &value), LGT_MISUSE);
  assert_int_equal(lgt_extend(program, "next", "1", 1, &next), LGT_MISUSE);
  assert_true(!value && !next);
}

static void a_counterexample_outlives_its_program(void **state) {
  Host *host = *state;
  lgt_program *program = NULL;
  assert_int_equal(try_load(host, DLIST "let flip (x : dlist) : dlist = {x[_X, _Y]};", &program),
                   LGT_ERROR);
  lgt_program_free(program);
  assert_reported(host, "refuted", "");
  const lgt_exhibit *argument = lgt_exhibit_at(host->lgt, 0, 0);
  assert_true(argument->is_argument);
  assert_string_equal(argument->label, "x");
  assert_non_null(strstr(argument->text, "Cons"));
  assert_null(lgt_exhibit_at(host->lgt, 0, lgt_diagnostic_at(host->lgt, 0)->exhibit_count));
  assert_int_equal(lgt_diagnostic_draw(host->lgt, 0, page_write, &host->page), LGT_OK);
  assert_non_null(strstr(host->page.bytes, ">Cons<"));
  assert_int_equal(lgt_diagnostic_draw(host->lgt, 1, page_write, &host->page), LGT_MISUSE);
}

typedef struct {
  uint32_t count, depths[64], hypotheses;
} Steps;

static void take_step(void *data, const lgt_proof_step *step) {
  Steps *steps = data;
  assert_string_equal(step->definition, "append");
  assert_true(step->place.line == 2 && step->index == steps->count && step->index < 64);
  assert_true(*step->rule && *step->goal);
  assert_true(step->index ? step->depth <= steps->depths[step->index - 1] + 1 : step->depth == 0);
  assert_true(!step->uses_hypothesis || steps->depths[step->hypothesis] < step->depth);
  steps->hypotheses += step->uses_hypothesis;
  steps->depths[steps->count++] = step->depth;
}

static void a_proof_is_a_tree(void **state) {
  Host *host = *state;
  lgt_program *program = load(host, DLIST APPEND);
  assert_true(lgt_program_is_typed(program));
  assert_false(lgt_program_is_typed(load(host, "1")));
  Steps steps = {0};
  assert_int_equal(lgt_proof_walk(program, "append", take_step, &steps), LGT_OK);
  assert_int_equal(steps.hypotheses, 1);
  assert_int_equal(lgt_proof_walk(program, "prepend", take_step, &steps), LGT_MISUSE);
  assert_int_equal(lgt_proof_write(program, NULL, 99, page_write, &host->page), LGT_MISUSE);
}

static const char *read_import(void *data, const char *path, lgt_writer write, void *sink) {
  if (strcmp(path, data) != 0) {
    return "it is not on offer";
  }
  write(sink, "let n ", 6);
  write(sink, "= 4;", 4);
  return NULL;
}

static void imports_come_from_the_reader(void **state) {
  Host *host = *state;
  lgt_program *program = NULL;
  assert_int_equal(try_load(host, "import \"other\";", &program), LGT_ERROR);
  assert_reported(host, "scope", "only the standard library");
  lgt_set_reader(host->lgt, read_import, "folder/other.lgt");
  assert_int_equal(try_load(host, "import \"other\";", &program), LGT_OK);
  assert_int_equal(integer_of(get(program, "n")), 4);
  assert_int_equal(try_load(host, "import \"third\";", &program), LGT_ERROR);
  assert_reported(host, "scope", "it is not on offer");
}

static void note_event(void *data, const lgt_event *event) {
  Host *host = data;
  page_write(&host->page, event->name, strlen(event->name));
  if (event->kind == LGT_EVENT_LOG) {
    assert_int_equal(lgt_value_write(event->value, LGT_TEXT, page_write, &host->page), LGT_OK);
  }
  page_write(&host->page, " ", 1);
}

static void definitions_are_evaluated_once(void **state) {
  Host *host = *state;
  lgt_set_listener(host->lgt, note_event, host);
  lgt_program *program = load(host, "let a = {Log} {A}; {Log} {B}");
  lgt_value *value = NULL;
  assert_int_equal(lgt_run(program, &value), LGT_OK);
  assert_int_equal(lgt_run(program, &value), LGT_OK);
  assert_graph(host, get(program, "a"), "{A}");
  assert_string_equal(host->page.bytes, "Log{A} Log{B} Log{B} ");
  assert_int_equal(lgt_get(program, "b", &value), LGT_MISUSE);
  assert_reported(host, "scope", "\"b\"");
}

static void a_program_may_be_for_one_run(void **state) {
  Host *host = *state;
  lgt_set_option(host->lgt, LGT_RUN_ONCE, 1);
  lgt_program *program = load(host, "let a = {A}; a");
  lgt_value *value = NULL;
  assert_int_equal(lgt_run(program, &value), LGT_OK);
  assert_graph(host, value, "{A}");
  assert_int_equal(lgt_run(program, &value), LGT_MISUSE);
  assert_int_equal(lgt_get(program, "a", &value), LGT_MISUSE);
}

static lgt_program *extend(lgt_program *previous, const char *text) {
  lgt_program *program = NULL;
  lgt_value *value = NULL;
  assert_int_equal(lgt_extend(previous, "entry", text, strlen(text), &program), LGT_OK);
  assert_int_equal(lgt_run(program, &value), LGT_OK);
  lgt_value_free(value);
  return program;
}

static void extensions_branch_and_stand_alone(void **state) {
  Host *host = *state;
  lgt_set_listener(host->lgt, note_event, host);
  lgt_program *base = extend(load(host, "let unused = 0;"), "let a = {Log} 1;");
  lgt_program *left = extend(base, "let b = a + 10;");
  lgt_program *right = extend(base, "let b = a + 20;");
  lgt_program_free(base);
  assert_int_equal(integer_of(get(extend(left, "let c = a + b;"), "c")), 12);
  assert_int_equal(integer_of(get(extend(right, "let c = a + b;"), "c")), 22);
  assert_string_equal(host->page.bytes, "Log{1(_X)} ");
  lgt_value *value = NULL;
  assert_int_equal(lgt_get(left, "unused", &value), LGT_MISUSE);
}

static void extensions_forget_values_that_are_hidden(void **state) {
  Host *host = *state;
  lgt_program *program = load(host, "let rec chain n = if n = 0 then {End(_X)} else"
                                    " let rest[_X] = chain (n - 1) in {Link(rest, _X)};");
  size_t early = 0;
  for (int i = 0; i < 12; i++) {
    lgt_program *next = extend(program, "let x = chain 20000;");
    lgt_program_free(program);
    program = next;
    early = i == 2 ? host->bytes_in_use : early;
  }
  assert_in_range(host->bytes_in_use, 1, early + early / 4);
}

// The bytes allocated for an entry, after `first` and `count` entries made from `format`.
// It is given the number of the entry, that of the one before, and its own again.
static size_t cost_of_entry(Host *host, const char *first, const char *format, int count) {
  lgt_program *program = extend(load(host, ""), first);
  size_t cost = 0;
  for (int i = 1; i <= count; i++) {
    char text[200];
    snprintf(text, sizeof text, format, i, i - 1, i);
    const size_t before = host->bytes_requested;
    lgt_program *next = extend(program, text);
    // The index grows by a block now and then, so this takes the least of the last few.
    cost = i < count - 3 || host->bytes_requested - before < cost ? host->bytes_requested - before
                                                                  : cost;
    lgt_program_free(program);
    program = next;
  }
  lgt_program_free(program);
  return cost;
}

static void an_entry_costs_only_what_it_uses(void **state) {
  static const char *const sessions[][2] = {
      {"let f0 x = x;", "let f%d x = f0 x + %d + %d;"},
      {"let f0 (x : int) = x;", "let f%d (x : int) = f0 x + %d + %d;"},
      {"let a0 = 0;", "let a%d = a%d + %d;"},
      {"let a0 : int = 0;", "let a%d = a%d + %d;"},
      {"let a = 0;", "let a = a + %d + %d + %d;"},
      {"import \"std/list\";", "let a%d = list_range %d %d;"},
      {DLIST, "type t%1$d = {C%1$d(int, _X)}; let f%1$d x = case x of {C%1$d(n, _X)} -> n;"},
  };
  for (size_t i = 0; i < sizeof sessions / sizeof *sessions; i++) {
    const size_t early = cost_of_entry(*state, sessions[i][0], sessions[i][1], 20);
    assert_in_range(cost_of_entry(*state, sessions[i][0], sessions[i][1], 200), 1,
                    early + early / 4);
  }
}

static void note_name(void *page, const lgt_symbol *symbol) {
  page_write(page, symbol->name, strlen(symbol->name));
  page_write(page, " ", 1);
}

static void queries_see_the_entries_that_were_not_read(void **state) {
  Host *host = *state;
  lgt_program *program = extend(load(host, DLIST), "let seven = 7;");
  program = extend(extend(program, "let seventy = 70; rule swap {A} -> {B};"), "let seventh = 1;");
  program = extend(program, "seven");
  assert_int_equal(lgt_symbol_completions(program, 1, 6, note_name, &host->page), LGT_OK);
  assert_int_equal(lgt_symbol_rules(program, note_name, &host->page), LGT_OK);
  assert_string_equal(host->page.bytes, "seventh seventy seven swap ");
  assert_int_equal(lgt_type_draw(program, "dlist", page_write, &host->page), LGT_OK);
  assert_int_equal(lgt_proof_write(program, "seventh", LGT_TEXT, page_write, &host->page), LGT_OK);
  lgt_program *next = NULL;
  assert_int_equal(lgt_extend(program, "entry", "sevenths", 8, &next), LGT_ERROR);
  assert_non_null(strstr(lgt_diagnostic_at(host->lgt, 0)->hint, "`seventh`"));
}

// What a prompt does with one entry.
static lgt_status enter(Host *host, lgt_program *previous) {
  static const char entry[] = "let b = append a (later 0); b";
  lgt_program *program = NULL;
  lgt_value *value = NULL;
  lgt_status status = lgt_extend(previous, "entry", entry, sizeof entry - 1, &program);
  status = status ? status : lgt_run(program, &value);
  status = status ? status : lgt_value_write(value, LGT_DOT, page_write, page_clear(&host->page));
  assert_true(status || (strstr(host->page.bytes, ">1<") && strstr(host->page.bytes, ">2<")));
  status = status ? status : lgt_type_draw(program, "dlist", page_write, &host->page);
  status = status ? status : lgt_proof_write(program, "append", LGT_DOT, page_write, &host->page);
  lgt_value_free(value);
  lgt_program_free(program);
  return status;
}

static void an_extension_may_run_out_of_memory_anywhere(void **state) {
  Host *host = *state;
  lgt_program *previous = extend(load(host, DLIST APPEND),
                                 "let a : dlist = {Cons(1, _Y, _X)};"
                                 "let c : dlist = {Cons(2, _Y, _X)}; let later (n : int) = c;");
  const size_t start = host->bytes_in_use;
  size_t failures = 0;
  for (lgt_status status = LGT_LIMIT; status != LGT_OK; failures++) {
    lgt_set_option(host->lgt, LGT_MAX_MEMORY, start + 1500 * failures);
    status = enter(host, previous);
    assert_true(status == LGT_OK || status == LGT_LIMIT);
    assert_in_range(failures, 0, 10000); // a failure that keeps memory would use up each rise
  }
  assert_true(failures > 10);
}

static void limits_leave_the_instance_usable(void **state) {
  Host *host = *state;
  lgt_program *program = load(host, "let rec deep n = if n = 0 then 0 else 1 + deep (n - 1);");
  lgt_value *deep = get(program, "deep");
  const lgt_option options[] = {LGT_MAX_STEPS, LGT_MAX_MEMORY};
  for (size_t i = 0; i < 2; i++) {
    lgt_value *argument = lgt_integer(host->lgt, -1);
    lgt_value *result = NULL;
    lgt_set_option(host->lgt, options[i], i ? 1 << 22 : 1000);
    assert_int_equal(lgt_call(deep, &argument, 1, &result), LGT_LIMIT);
    assert_reported(host, "limit", i ? "memory" : "steps");
    argument = lgt_integer(host->lgt, 10);
    assert_int_equal(lgt_call(deep, &argument, 1, &result), LGT_OK);
    assert_int_equal(integer_of(result), 10);
    lgt_set_option(host->lgt, options[i], UINT64_MAX);
  }
  assert_true(lgt_count(program, LGT_STEPS) > 1000);
  assert_in_range(lgt_count(program, LGT_PEAK_MEMORY), 1 << 20, (1 << 22) + (1 << 16));
}

static void the_stack_and_the_fuel_can_be_limited(void **state) {
  Host *host = *state;
  lgt_program *program = NULL;
  lgt_set_option(host->lgt, LGT_FUEL, 1);
  assert_int_equal(try_load(host, DLIST APPEND, &program), LGT_ERROR);
  assert_reported(host, "unproved", "");
  char nested[1002] = {0};
  memset(nested, '(', 500);
  nested[500] = '1';
  memset(nested + 501, ')', 500);
  assert_int_equal(try_load(host, nested, &program), LGT_OK);
  lgt_set_option(host->lgt, LGT_MAX_STACK, 8192);
  assert_int_equal(try_load(host, nested, &program), LGT_LIMIT);
  assert_null(program);
}

static void interrupt_on_event(void *data, const lgt_event *event) {
  (void)event;
  lgt_interrupt(data);
}

static void an_interrupt_ends_one_call(void **state) {
  Host *host = *state;
  lgt_program *endless = load(host, "let rec spin x = spin x; spin ({Log} 1)");
  lgt_program *quick = load(host, "1 + 1");
  lgt_value *value = NULL;
  lgt_set_listener(host->lgt, interrupt_on_event, host->lgt);
  assert_int_equal(lgt_run(endless, &value), LGT_INTERRUPTED);
  assert_int_equal(lgt_run(quick, &value), LGT_OK);
  lgt_interrupt(host->lgt);
  assert_int_equal(lgt_run(quick, &value), LGT_INTERRUPTED);
  assert_int_equal(lgt_run(quick, &value), LGT_OK);
  assert_int_equal(integer_of(value), 2);
}

static void list_rule(void *page, const lgt_symbol *rule) {
  assert_int_equal(rule->kind, LGT_SYMBOL_RULE);
  page_write(page, rule->name, strlen(rule->name));
  page_write(page, rule->signature, strlen(rule->signature));
  page_write(page, ";", 1);
}

static void draw_step(void *page, const lgt_event *event) {
  assert_int_equal(lgt_value_write(event->value, LGT_DOT, page_write, page_clear(page)), LGT_OK);
}

static void rules_are_listed_and_mark_what_they_write(void **state) {
  Host *host = *state;
  lgt_set_option(host->lgt, LGT_STEP_ENGINE, 1);
  lgt_program *program = load(host, "rule turn {Old} -> {New}; rule {Other} -> {};");
  assert_int_equal(lgt_symbol_rules(program, list_rule, page_clear(&host->page)), LGT_OK);
  assert_string_equal(host->page.bytes, "turn;;");

  lgt_set_option(host->lgt, LGT_TRACE, 1);
  lgt_set_listener(host->lgt, draw_step, &host->page);
  lgt_value *result = NULL;
  assert_int_equal(lgt_rewrite(program, graph(host, "{Kept, Old, Kept}"), 1, &result), LGT_OK);
  const char *marked = strstr(host->page.bytes, "class=marked");
  assert_non_null(marked);
  assert_null(strstr(marked + 1, "class=marked"));
  const char *name = strstr(marked, ">New<");
  assert_true(name && name < strchr(marked, '\n'));
}

static void a_rule_says_which_type_it_keeps(void **state) {
  Host *host = *state;
  lgt_program *program = load(host, "type t(_X) = {A(_X)} | {B(_X)};"
                                    "rule : t {A(_X)} -> {B(_X)}; rule {B(_X)} -> {C(_X)};");
  assert_int_equal(lgt_symbol_rules(program, list_rule, page_clear(&host->page)), LGT_OK);
  assert_string_equal(host->page.bytes, "t;;");
}

static void draw_before_step(void *page, const lgt_event *event) {
  assert_int_equal(lgt_value_write(event->before, LGT_DOT, page_write, page_clear(page)), LGT_OK);
}

static void a_rule_that_only_removes_marks_its_match(void **state) {
  Host *host = *state;
  lgt_set_option(host->lgt, LGT_STEP_ENGINE, 1);
  lgt_program *program = load(host, "rule {Old} -> {};");
  lgt_set_option(host->lgt, LGT_TRACE, 1);
  lgt_set_listener(host->lgt, draw_before_step, &host->page);
  lgt_value *result = NULL;
  assert_int_equal(lgt_rewrite(program, graph(host, "{Kept, Old, Kept}"), 1, &result), LGT_OK);
  const char *marked = strstr(host->page.bytes, "class=marked");
  assert_non_null(marked);
  assert_null(strstr(marked + 1, "class=marked"));
  const char *name = strstr(marked, ">Old<");
  assert_true(name && name < strchr(marked, '\n'));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      HOST_TEST(knows_its_version),
      HOST_TEST(a_program_with_errors_cannot_run),
      HOST_TEST(a_counterexample_outlives_its_program),
      HOST_TEST(a_proof_is_a_tree),
      HOST_TEST(rules_are_listed_and_mark_what_they_write),
      HOST_TEST(a_rule_says_which_type_it_keeps),
      HOST_TEST(a_rule_that_only_removes_marks_its_match),
      HOST_TEST(imports_come_from_the_reader),
      ON_BOTH_ENGINES(definitions_are_evaluated_once),
      ON_BOTH_ENGINES(a_program_may_be_for_one_run),
      ON_BOTH_ENGINES(extensions_branch_and_stand_alone),
      HOST_TEST(extensions_forget_values_that_are_hidden),
      HOST_TEST(an_entry_costs_only_what_it_uses),
      HOST_TEST(queries_see_the_entries_that_were_not_read),
      ON_BOTH_ENGINES(an_extension_may_run_out_of_memory_anywhere),
      ON_BOTH_ENGINES(limits_leave_the_instance_usable),
      HOST_TEST(the_stack_and_the_fuel_can_be_limited),
      ON_BOTH_ENGINES(an_interrupt_ends_one_call),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
