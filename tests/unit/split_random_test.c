// Random grammars and patterns, judged by the complete matcher on enumerated values.
#include "grammar/enumerate.h"
#include "infer/read_graph.h"
#include "match/rewrite.h"
#include "support/random_cases.h"
#include "support/reading.h"
#include "support/rounds.h"

typedef struct {
  uint32_t matches, always_splitting, following, covered, inexhaustive, too_hard, arms;
} Tally;

static void try_case(CaseMaker *maker, const char *declarations, void *data) {
  Tally *tally = data;
  const Splitting splitting = random_splitting(maker, declarations);
  const CaseFacts *facts = splitting.facts;
  tally->arms += splitting.expr->match.arms.count;
  if (!facts) {
    tally->too_hard++;
    return;
  }
  tally->matches += splitting_judge(&splitting, VALUE_SIZE);
  const Pattern *first = facts->arms.items[0].pattern;
  if (!maker->opaque && first && first->variable_count == 1 && !pattern_has_annotations(first)) {
    splitting_judge_exact(&splitting, 0, VALUE_SIZE - 2);
  }
  for (const ArmFacts *arm = facts->arms.items; arm < facts->arms.items + facts->arms.count;
       arm++) {
    tally->always_splitting += arm->always_splits && arm->joined;
    tally->following += arm->followed != arm->pattern;
  }
  tally->covered += facts->remainder == NO_TYPE;
  tally->inexhaustive += splitting.witness != NULL;
}

// The cases must have met each kind of answer, or they show little.
static void try_cases(uint32_t count, const char *(*declare)(CaseMaker *)) {
  Tally tally = {0};
  try_random_cases(count, declare, try_case, &tally);
  print_message("%u arms, %u matches, %u always split, %u follow productions, %u too hard; %u "
                "covered, %u inexhaustive\n",
                tally.arms, tally.matches, tally.always_splitting, tally.following, tally.too_hard,
                tally.covered, tally.inexhaustive);
  assert_true(tally.matches > tally.arms);
  assert_true(tally.always_splitting > tally.arms / 50);
  // Random productions are seldom so regular that a pattern can follow them.
  assert_true(declare == random_declarations || tally.following > tally.arms / 50);
  assert_true(tally.covered > tally.arms / 50);
  assert_true(tally.inexhaustive > tally.arms / 50);
  assert_true(tally.too_hard <= tally.arms / 3);
}

static void cases_on_random_grammars_agree_with_the_matcher(void **state) {
  (void)state;
  try_cases(80, random_declarations);
}

static void cases_on_lists_and_trees_agree_with_the_matcher(void **state) {
  (void)state;
  try_cases(150, known_declarations);
}

static void what_holds_for_an_opaque_parameter_holds_for_its_instances(void **state) {
  (void)state;
  try_cases(150, generic_declarations);
}

typedef struct {
  Arena *arena;
  Grammar *grammar;
  const char *text;
  TypeId results; // NO_TYPE if the rule is said never to apply
  uint32_t count;
} Rewriting;

static bool check_result(void *data, const Graph *result) {
  Rewriting *rewriting = data;
  // Random grammars are very ambiguous, so the test may give up.
  if (rewriting->results == NO_TYPE ||
      graph_has_type_within(rewriting->arena, rewriting->grammar, result, rewriting->results,
                            fuel_for(rewriting->arena, CASE_FUEL)) == MEMBER_NO) {
    fail_msg("%s\nmay give %s", rewriting->text, graph_brief(rewriting->arena, result, NULL));
  }
  return ++rewriting->count % 16 == 0;
}

static void try_rule(CaseMaker *maker, const char *declarations, void *results) {
  Arena *arena = maker->fixture->arena;
  Grammar *grammar = claims_grammar(maker->fixture, declarations);
  const char *text = random_rule(maker, grammar);
  if (!text) {
    return;
  }
  Rewriting rewriting = {arena, grammar, arena_printf(arena, "%s %s", declarations, text)};
  const Rule *rule = &read_text(maker->fixture, rewriting.text)->rules.items[0];
  const Graph *left = graph_from_template(arena, rule->left);
  const Graph *right = graph_from_template(arena, rule->right);
  const TypeId type = claims_type(grammar, "t0");
  Prover *prover = claims_prover(arena, grammar, CASE_FUEL);
  const RuleFacts *facts =
      split_rule(splitting_splitter(arena, grammar, prover), type, left, right);
  if (!facts) {
    return;
  }
  Kernel *kernel = prover_kernel(prover);
  assert_true(kernel_confirm_rule(kernel, type, left, right, facts));
  if (facts->after) {
    rewriting.results =
        grammar_add_type(grammar, TYPE_PRODUCTIONS, "results", grammar_type(grammar, type)->links);
    grammar_add_production(grammar, rewriting.results, facts->after);
    // The rule does apply, and its right side has one more atom than its left.
    const RuleFacts never = {.certificate = facts->certificate};
    const RuleFacts idle = {facts->before, facts->before, .certificate = facts->certificate};
    assert_false(kernel_confirm_rule(kernel, type, left, right, &never));
    assert_false(kernel_confirm_rule(kernel, type, left, right, &idle));
  }
  for (uint32_t i = 0; i < 4; i++) {
    const Graph *value = graph_with_sample_leaves(arena, grammar, random_subject(maker, grammar));
    rewrite_each(arena, left, right, value, check_result, &rewriting);
  }
  *(uint32_t *)results += rewriting.count;
}

static void what_a_rule_gives_is_an_instance_of_its_claim(void **state) {
  (void)state;
  uint32_t results[2] = {0};
  try_random_cases(60, random_declarations, try_rule, &results[0]);
  try_random_cases(100, known_declarations, try_rule, &results[1]);
  assert_true(results[0] > round_count(30) && results[1] > round_count(50));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(cases_on_lists_and_trees_agree_with_the_matcher),
      cmocka_unit_test(cases_on_random_grammars_agree_with_the_matcher),
      cmocka_unit_test(what_holds_for_an_opaque_parameter_holds_for_its_instances),
      cmocka_unit_test(what_a_rule_gives_is_an_instance_of_its_claim),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
