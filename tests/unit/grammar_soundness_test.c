// Verdicts on functions over random grammars are true. One that is accepted gives a value of its
// type for each argument, on both engines and with skipped tests on and off. One that is refuted
// gives a value outside its type for the counterexample.
#include "graph/builder.h"
#include "match/match.h"
#include "support/grammar_programs.h"
#include "support/hosting.h"

#include <stdio.h>
#include <string.h>

enum { MOST_SHOWN = 2, SMALL_VALUES = 8, RANDOM_VALUES = 3, RANDOM_SIZE = 9 };

typedef struct {
  uint32_t programs, accepted, confirmed, unproved, faults;
} Tally;

typedef struct {
  Arena *arena;
  VEC(const char *) texts;
} Values;

typedef struct {
  Fixture *fixture;
  Arena *arena;
  GrammarProgram program;
  Hosted types; // the declarations alone, which draw the arguments and test the results
  Values values[2];
  Tally *tally;
} Subject;

static bool keep_value(void *data, lgt_value *value) {
  Values *values = data;
  const char *text = text_of_value(values->arena, value);
  vec_push(values->arena, &values->texts, text);
  return true;
}

static Values values_of(const Subject *subject, const char *type) {
  Values values = {subject->arena};
  const lgt_generation small = {.count = SMALL_VALUES};
  const lgt_generation larger = {RANDOM_VALUES, .random = true, .has_size = true,
                                 .size = RANDOM_SIZE};
  assert_int_equal(lgt_generate(subject->types.program, type, &small, keep_value, &values), LGT_OK);
  assert_int_equal(lgt_generate(subject->types.program, type, &larger, keep_value, &values),
                   LGT_OK);
  assert_true(values.texts.count > 0);
  return values;
}

static const char *run_on_values(Subject *subject, Hosted *hosted) {
  const Values *values = subject->values;
  for (uint32_t i = 0; i < values[0].texts.count; i++) {
    const char *arguments[] = {values[0].texts.items[i],
                               values[1].texts.items[(i * 3 + 1) % values[1].texts.count]};
    const char *result = hosted_call(hosted, "main", arguments, 2);
    const char *call = arena_printf(subject->arena, "main %s %s", arguments[0], arguments[1]);
    if (!result) {
      return hosted_fault(hosted, arena_printf(subject->arena, "%s is stuck", call));
    }
    if (!hosted_admits(&subject->types, "is_result", result)) {
      return arena_printf(subject->arena, "%s gives %s, which is outside its type", call, result);
    }
  }
  return NULL;
}

static const char *judge_acceptance(Subject *subject, Hosted *first) {
  const char *fault = run_on_values(subject, first);
  for (uint32_t setting = 1; setting < SETTING_COUNT && !fault; setting++) {
    Hosted hosted = hosted_load(subject->arena, subject->program.text, setting);
    fault = hosted.status == LGT_OK ? run_on_values(subject, &hosted)
                                    : hosted_fault(&hosted, "the verdict depends on a setting");
    lgt_close(hosted.state);
  }
  return fault;
}

typedef struct {
  Subject *subject;
  const GraphArm *arm;
  const Graph *second;
  bool has_matched;
} Search;

static bool leaves_the_type(void *data, const Match *match) {
  Search *search = data;
  Arena *arena = search->subject->arena;
  const Graph *template = search->arm->template;
  const Graph **parts = NEW_ARRAY(arena, const Graph *, template->atom_count);
  for (uint32_t i = 0; i < template->atom_count; i++) {
    const Label label = template->atoms[i].label;
    if (label.kind == LABEL_CONTEXT) {
      parts[i] =
          label.context < search->arm->context_count ? match->parts[label.context] : search->second;
    }
  }
  search->has_matched = true;
  const char *result = text_of_graph(arena, graph_fill(arena, template, parts));
  return !hosted_admits(&search->subject->types, "is_result", result);
}

// With its links in the order of its type's, which is that of their names from _W down to _X.
static const Graph *argument_graph(const Subject *subject, const char *text) {
  static const char *const order[] = {"_W", "_Z", "_Y", "_X"};
  const Graph *graph = graph_of_text(subject->fixture, text);
  Name names[4];
  for (uint32_t i = 0; i < graph->link_count; i++) {
    names[i] = name_of(subject->fixture->names, order[4 - graph->link_count + i]);
  }
  return graph_aligned(subject->arena, graph, (LinkList){names, graph->link_count});
}

// An engine takes one match of several, so the complete matcher tries the others. It ignores
// annotations, and so must go on past an arm that has any.
static bool another_match_fails(Subject *subject, const char *const *arguments) {
  const Graph *first = argument_graph(subject, arguments[0]);
  Search search = {subject, NULL, argument_graph(subject, arguments[1])};
  for (uint32_t i = 0; i < subject->program.arm_count && !search.has_matched; i++) {
    const GraphArm *arm = search.arm = &subject->program.arms[i];
    if (match_each(subject->arena, arm->pattern, arm->context_count, first, leaves_the_type,
                   &search)) {
      return true;
    }
    search.has_matched &= !arm->has_annotation;
  }
  return false;
}

static const char *judge_refutation(Subject *subject, const Hosted *refuted) {
  const size_t index = hosted_first_error(refuted);
  const char *arguments[] = {subject->values[0].texts.items[0], subject->values[1].texts.items[0]};

  for (size_t i = 0; lgt_exhibit_at(refuted->state, index, i); i++) {
    const lgt_exhibit *exhibit = lgt_exhibit_at(refuted->state, index, i);
    if (exhibit->is_argument) {

      arguments[strcmp(exhibit->label, "x") != 0] = exhibit->text;
    }
  }

  Hosted hosted =
      hosted_load(subject->arena, subject->program.unclaimed, ON_STEP_ENGINE | WITH_SKIPPED_TESTS);
  const bool runs = hosted.status == LGT_OK;
  const char *result = runs ? hosted_call(&hosted, "main", arguments, 2) : NULL;
  lgt_close(hosted.state);
  if (runs && !result) {
    return hosted_fault(refuted, "the function does not take the counterexample");
  }
  if ((result && !hosted_admits(&subject->types, "is_result", result)) ||
      another_match_fails(subject, arguments)) {
    subject->tally->confirmed++;
    return NULL;
  }
  return hosted_fault(refuted, "the counterexample gives a value of the type");
}

static const char *judge(Subject *subject) {
  if (subject->types.status != LGT_OK) { // an element type may have parts that no link reaches
    return subject->program.is_generic ? NULL
                                       : hosted_fault(&subject->types, "the types are rejected");
  }
  for (uint32_t i = 0; i < 2; i++) {
    subject->values[i] = values_of(subject, subject->program.parameter_types[i]);
  }
  Hosted hosted = hosted_load(subject->arena, subject->program.text, 0);
  const char *code = hosted_error_code(&hosted);
  const char *fault = NULL;
  if (hosted.status == LGT_OK) {
    subject->tally->accepted++;
    fault = judge_acceptance(subject, &hosted);
  } else if (strcmp(code, "refuted") == 0) {
    // A generic function's counterexample has the name of a type for a value.
    fault = subject->program.is_generic ? NULL : judge_refutation(subject, &hosted);
  } else if (strcmp(code, "unproved") == 0) {
    subject->tally->unproved++;
  } else if (strcmp(code, "inexhaustive") != 0 && strcmp(code, "type") != 0) {
    fault = hosted_fault(&hosted, "it gets no verdict");
  }
  lgt_close(hosted.state);
  return fault;
}

static Tally try_programs(Fixture *fixture, bool has_mistakes, uint32_t usual_count) {
  Tally tally = {round_count(usual_count)};
  for (uint32_t round = 0; round < tally.programs; round++) {
    Dice dice = dice_for_round(fixture, round * 2 + has_mistakes);
    Subject subject = {fixture, dice.arena, random_grammar_program(&dice, has_mistakes),
                       .tally = &tally};
    subject.types = hosted_load(dice.arena, subject.program.declarations, 0);
    const char *fault = judge(&subject);
    if (fault && tally.faults++ < MOST_SHOWN) {
      printf("%s\n%s\n\n", subject.program.text, fault);
    }
    lgt_close(subject.types.state);
    arena_free(dice.arena);
  }
  print_message("%u programs: %u accepted, %u refuted and confirmed, %u unproved; %u faults\n",
                tally.programs, tally.accepted, tally.confirmed, tally.unproved, tally.faults);
  assert_int_equal(tally.faults, 0);
  return tally;
}

static void functions_that_follow_productions(void **state) {
  const Tally tally = try_programs(*state, false, 100);
  assert_in_range(tally.accepted * 100 / tally.programs, 50, 100);
}

static void functions_with_mistakes(void **state) {
  const Tally tally = try_programs(*state, true, 100);
  assert_in_range(tally.accepted * 100 / tally.programs, 15, 100);
  assert_in_range(tally.confirmed * 100 / tally.programs, 15, 100);
}

int main(int argc, char **argv) {
  if (argc > 1) {
    cmocka_set_test_filter(argv[1]);
  }
  const struct CMUnitTest tests[] = {
      FIXTURE_TEST(functions_that_follow_productions),
      FIXTURE_TEST(functions_with_mistakes),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
