// Random claims, where a plain enumeration must never contradict a verdict.
#include "support/fixture.h"

#include "grammar/enumerate.h"
#include "graph/builder.h"
#include "graph/congruence.h"
#include "support/claims.h"
#include "support/random_claims.h"
#include "support/rounds.h"

#include <stdlib.h>
#include <string.h>

enum {
  SEEDS = 400,
  CLAIMS_PER_PROVER = 8,
  FUEL = 1000000,
  EXTRA_ATOMS = 4,
  MOST_INSTANCES = 150,
  LISTING_BUDGET = 60000,
  MOST_PARSER_STEPS = 20000
};

typedef struct {
  Arena *arena;
  Grammar *grammar;
  Claim claim;
  uint32_t seed;
  Enumerator *enumerator;
  const Graph **values;
  uint32_t tried;
  uint32_t smallest;    // the size of the smallest counterexample found, or NONE
  const Graph *outside; // that counterexample
} Trial;

static void print_claim(const Trial *trial) {
  const PrintStyle style = grammar_print_style(trial->grammar);
  Text text = {.arena = trial->arena};
  for (TypeId t = BOOL_TYPE + 1; t < trial->grammar->types.count; t++) {
    const Type *type = grammar_type(trial->grammar, t);
    text_printf(&text, "type %s(", type->name);
    text_add_names(&text, type->links.names, type->links.count);
    for (uint32_t p = 0; p < type->productions.count; p++) {
      text_add(&text, p ? " | " : ") = ");
      graph_print(&text, type->productions.items[p], &style);
    }
    text_add(&text, ";\n");
  }
  graph_print(&text, trial->claim.graph, &style);
  print_error("seed %u\n", trial->seed);
  print_error("%s : %s\n", text.bytes, grammar_type(trial->grammar, trial->claim.goal)->name);
  if (trial->outside) {
    print_error("outside: %s\n", graph_brief(trial->arena, trial->outside, &style));
  }
}

static void expect(const Trial *trial, bool holds, const char *what) {
  if (!holds) {
    print_claim(trial);
    fail_msg("expected that %s", what);
  }
}

static bool is_copy_of_previous(const Claim *claim, uint32_t atom) {
  return atom > 0 && claim->copies && claim->copies[atom] != NONE &&
         claim->copies[atom] == claim->copies[atom - 1] &&
         same_functor(&claim->graph->atoms[atom], &claim->graph->atoms[atom - 1]);
}

static void try_instances(Trial *trial, uint32_t atom, uint32_t extra) {
  const Graph *graph = trial->claim.graph;
  if (atom == graph->atom_count) {
    const Graph *instance = graph_fill(trial->arena, graph, trial->values);
    trial->tried++;
    if (instance->atom_count < trial->smallest &&
        graph_has_type_within(trial->arena, trial->grammar, instance, trial->claim.goal,
                              fuel_for(trial->arena, MOST_PARSER_STEPS)) == MEMBER_NO) {
      trial->smallest = instance->atom_count;
      trial->outside = instance;
    }
    return;
  }
  const Label label = graph->atoms[atom].label;
  if (!label_is_nonterminal(trial->grammar, label)) {
    try_instances(trial, atom + 1, extra);
    return;
  }
  if (is_copy_of_previous(&trial->claim, atom)) {
    trial->values[atom] = trial->values[atom - 1];
    try_instances(trial, atom + 1, extra);
    return;
  }
  const uint32_t least = type_least_size(trial->grammar, label.type);
  for (uint32_t e = 0; least != NONE && e <= extra; e++) {
    const GraphVec *values = enumerate_type(trial->enumerator, label.type, least + e);
    for (uint32_t v = 0; values && v < values->count && trial->tried < MOST_INSTANCES; v++) {
      trial->values[atom] = values->items[v];
      try_instances(trial, atom + 1, extra - e);
    }
  }
}

static void check_refutation(const Trial *trial, const Verdict *verdict) {
  const Graph *graph = trial->claim.graph;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Label label = graph->atoms[a].label;
    expect(trial,
           label.kind == LABEL_TYPE
               ? graph_has_type(trial->arena, trial->grammar, verdict->arguments[a], label.type)
               : !verdict->arguments[a],
           "each argument has its type");
    expect(trial,
           !is_copy_of_previous(&trial->claim, a) ||
               graph_congruent(trial->arena, verdict->arguments[a - 1], verdict->arguments[a]),
           "copies have one value");
  }
  const Graph *filled = graph_fill(trial->arena, graph, verdict->arguments);
  expect(trial, graph_congruent(trial->arena, filled, verdict->result),
         "the result is the instance");
  expect(trial, !graph_has_type(trial->arena, trial->grammar, filled, trial->claim.goal),
         "the instance is outside the goal");
  expect(trial, filled->atom_count <= trial->smallest, "the counterexample is a smallest");
}

static VerdictKind judge(Trial *trial, Prover *prover) {
  const Verdict *verdict = claims_prove(prover, &trial->claim);
  trial->enumerator =
      enumerator_new(trial->arena, trial->grammar, fuel_for(trial->arena, LISTING_BUDGET));
  trial->values = NEW_ARRAY(trial->arena, const Graph *, trial->claim.graph->atom_count);
  for (uint32_t extra = 0; extra <= EXTRA_ATOMS && trial->smallest == NONE; extra += 2) {
    try_instances(trial, 0, extra);
  }
  if (verdict->kind == VERDICT_PROVED) {
    expect(trial, trial->smallest == NONE, "no instance of a proved claim is outside its type");
  } else if (verdict->kind == VERDICT_REFUTED) {
    check_refutation(trial, verdict);
  } else {
    expect(trial, !strstr(verdict->advice, "fault"), "the checker accepts what the search finds");
  }
  return verdict->kind;
}

typedef struct {
  uint32_t all, verdicts[VERDICT_UNPROVED + 1];
} Tally;

static Tally run_seeds(const Fixture *fixture, GoalKind kind, uint32_t mutations) {
  Tally tally = {round_count(SEEDS)};
  for (uint32_t seed = 0; seed < tally.all; seed++) {
    Arena *arena = arena_new(fixture->arena);
    Trial trial = {arena, grammar_new(arena, fixture->names), .seed = seed, .smallest = NONE};
    trial.claim = random_claim(trial.grammar, &(Random){seed}, kind, mutations);
    const VerdictKind verdict =
        judge(&trial, claims_prover(arena, trial.grammar, kind == GOAL_STRICTLY_ROOTED ? 0 : FUEL));
    expect(&trial, mutations > 0 || verdict != VERDICT_REFUTED, "a true claim is not refuted");
    expect(&trial, kind != GOAL_STRICTLY_ROOTED || verdict != VERDICT_UNPROVED,
           "a strictly rooted goal is decided");
    tally.verdicts[verdict]++;
    arena_free(arena);
  }
  print_message("%u proved, %u refuted, %u unproved\n", tally.verdicts[VERDICT_PROVED],
                tally.verdicts[VERDICT_REFUTED], tally.verdicts[VERDICT_UNPROVED]);
  return tally;
}

static void true_claims_with_rooted_goals_are_proved(void **state) {
  const Tally tally = run_seeds(*state, GOAL_STRICTLY_ROOTED, 0);
  assert_int_equal(tally.verdicts[VERDICT_PROVED], tally.all);
}

static void mutated_claims_with_rooted_goals_are_decided(void **state) {
  const Tally tally = run_seeds(*state, GOAL_STRICTLY_ROOTED, 1);
  assert_true(tally.verdicts[VERDICT_PROVED] > tally.all / 5);
  assert_true(tally.verdicts[VERDICT_REFUTED] > tally.all / 5);
}

static void true_claims_with_any_goal_are_nearly_all_proved(void **state) {
  const Tally tally = run_seeds(*state, GOAL_ARBITRARY, 0);
  assert_true(tally.verdicts[VERDICT_UNPROVED] <= tally.all / 50);
}

static void mutated_claims_with_any_goal_are_judged_rightly(void **state) {
  const Tally tally = run_seeds(*state, GOAL_ARBITRARY, 2);
  assert_true(tally.verdicts[VERDICT_PROVED] > tally.all / 5);
  assert_true(tally.verdicts[VERDICT_REFUTED] > tally.all / 5);
  assert_true(tally.verdicts[VERDICT_UNPROVED] <= tally.all / 50);
}

// The second value hangs on the first link of the first, as in a concatenation.
static const Graph *chain_of_two(Arena *arena, TypeId type, uint32_t arity) {
  GraphBuilder builder = {.arena = arena};
  Vertex *ports = NEW_ARRAY(arena, Vertex, arity);
  for (uint32_t i = 0; i < arity; i++) {
    ports[i] = builder_add_vertices(&builder, 1);
    builder_add_link(&builder, NULL, ports[i]);
  }
  const Vertex middle = builder_add_vertices(&builder, 1);
  ports[0] = middle;
  builder_add_atom(&builder, type_label(type), ports, arity);
  ports[0] = 0;
  ports[arity - 1] = middle;
  builder_add_atom(&builder, type_label(type), ports, arity);
  return builder_finish(&builder);
}

// Each claim here may build on the lemmas and the descriptions of those before it.
static void one_prover_judges_many_claims(void **state) {
  const Fixture *fixture = *state;
  uint32_t verdicts[VERDICT_UNPROVED + 1] = {0};
  for (uint32_t seed = 0; seed < round_count(SEEDS); seed++) {
    Arena *arena = arena_new(fixture->arena);
    Grammar *grammar = grammar_new(arena, fixture->names);
    Random random = {seed};
    const TypeId first =
        random_claim(grammar, &random, seed % 2 ? GOAL_ARBITRARY : GOAL_STRICTLY_ROOTED, 1).goal;
    Prover *prover = claims_prover(arena, grammar, FUEL / 20);
    for (uint32_t round = 0; round < CLAIMS_PER_PROVER; round++) {
      const TypeId goal = first + random_below(&random, grammar->types.count - first);
      const TypeId type = first + random_below(&random, grammar->types.count - first);
      const uint32_t arity = grammar_type(grammar, goal)->links.count;
      if (grammar_type(grammar, type)->links.count == arity) {
        const Graph *graph = arity > 1 && round % 2
                                 ? chain_of_two(arena, type, arity)
                                 : graph_of_atom(arena, type_label(type), arity, NULL);
        const uint32_t copies[] = {0, random_below(&random, 2)};
        Trial trial = {arena, grammar, {graph, goal, NULL, copies}, seed, .smallest = NONE};
        verdicts[judge(&trial, prover)]++;
      }
    }
    arena_free(arena);
  }
  assert_true(verdicts[VERDICT_PROVED] > round_count(SEEDS) &&
              verdicts[VERDICT_REFUTED] > round_count(SEEDS));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      FIXTURE_TEST(true_claims_with_rooted_goals_are_proved),
      FIXTURE_TEST(mutated_claims_with_rooted_goals_are_decided),
      FIXTURE_TEST(true_claims_with_any_goal_are_nearly_all_proved),
      FIXTURE_TEST(mutated_claims_with_any_goal_are_judged_rightly),
      FIXTURE_TEST(one_prover_judges_many_claims),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
