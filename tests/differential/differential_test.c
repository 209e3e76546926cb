// The fast engine against its plain twins, on random programs.
//
// For a long run, LGT_SEED gives the first seed and LGT_COUNT the number of programs of each genre,
// and an argument such as "typed*" picks the genre. LGT_SHOW=1 prints every program.
#include "differential/generate.h"
#include "differential/judge.h"
#include "differential/strikes.h"
#include "support/fixture.h"
#include "support/rounds.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_FAULTS = 3 };

typedef struct {
  uint64_t programs, rulings[RULING_COUNT];
  uint64_t errors, matches, rewritings, copying;
} Tally;

static uint64_t setting(const char *name, uint64_t otherwise) {
  const char *text = getenv(name);
  return text ? strtoull(text, NULL, 10) : otherwise;
}

static void show_fault(Arena *arena, Names *names, const char *text, Ruling ruling, uint64_t seed) {
  const char *shrunk = shrink_program(arena, names, text, ruling);
  printf("%% Seed %" PRIu64 ", shrunk: %s.\n%s%s\n", seed,
         ruling == RULING_WRONG ? "the engines disagree" : "a crash or a hang", shrunk,
         judge_program(arena, names, shrunk).evidence);
}

static void try_seed(Arena *parent, Genre genre, uint64_t seed, Tally *tally) {
  Arena *arena = arena_new(parent);
  Names *names = names_new(arena);
  const char *text = generate_program(arena, names, genre, seed);
  const Judgement judgement = judge_program(arena, names, text);
  if (setting("LGT_SHOW", 0)) {
    printf("%% Seed %" PRIu64 ", ruling %d.\n%s\n", seed, (int)judgement.ruling, text);
  }
  if (judgement.ruling >= RULING_WRONG) {
    show_fault(arena, names, text, judgement.ruling, seed);
  }
  tally->programs++;
  tally->rulings[judgement.ruling]++;
  tally->errors += judgement.ended_in_error;
  tally->matches += judgement.matches;
  tally->rewritings += judgement.rewritings;
  tally->copying += judgement.stats.atoms_copied > 0;
  arena_free(arena);
}

static Tally try_genre(const Fixture *fixture, Genre genre, uint64_t usual_count) {
  const uint64_t first = setting("LGT_SEED", 1);
  const uint64_t count = setting("LGT_COUNT", round_count(usual_count));
  Tally tally = {0};
  const uint64_t *rulings = tally.rulings;
  while (tally.programs < count && rulings[RULING_WRONG] + rulings[RULING_CRASHED] < MOST_FAULTS) {
    try_seed(fixture->arena, genre, first + tally.programs, &tally);
  }
  printf("%" PRIu64 " programs: %" PRIu64 " the same, %" PRIu64 " by other matches, %" PRIu64
         " undecided; %" PRIu64 " end in an error, %" PRIu64 " copy; %" PRIu64 " matches, %" PRIu64
         " rewritings\n",
         tally.programs, rulings[RULING_SAME], rulings[RULING_ALLOWED], rulings[RULING_UNDECIDED],
         tally.errors, tally.copying, tally.matches, tally.rewritings);
  assert_int_equal(rulings[RULING_WRONG] + rulings[RULING_CRASHED], 0);
  return tally;
}

// Agreement would mean little if the programs did little.
static void assert_share(const Tally *tally, uint64_t count, uint64_t least_percent) {
  assert_in_range(tally->programs ? count * 100 / tally->programs : 0, least_percent, UINT32_MAX);
}

static void untyped_programs_agree(void **state) {
  const Tally tally = try_genre(*state, GENRE_UNTYPED, 500);
  assert_share(&tally, tally.programs - tally.rulings[RULING_UNDECIDED], 90);
  assert_share(&tally, tally.programs - tally.errors, 80);
  assert_share(&tally, tally.matches, 150);
  assert_share(&tally, tally.copying, 10);
}

static void typed_programs_agree(void **state) {
  const Tally tally = try_genre(*state, GENRE_TYPED, 200);
  assert_share(&tally, tally.programs - tally.rulings[RULING_UNDECIDED], 95);
  assert_share(&tally, tally.programs - tally.errors, 100);
  assert_share(&tally, tally.matches, 120);
  assert_share(&tally, tally.copying, 15);
}

static void rules_agree(void **state) {
  const Tally tally = try_genre(*state, GENRE_RULES, 250);
  assert_share(&tally, tally.programs - tally.rulings[RULING_UNDECIDED], 90);
  assert_share(&tally, tally.rewritings, 200);
}

static void everyday_programs_agree(void **state) {
  const Tally tally = try_genre(*state, GENRE_EVERYDAY, 400);
  assert_share(&tally, tally.rulings[RULING_SAME], 95);
  assert_share(&tally, tally.programs - tally.errors, 60);
}

static void recursions_agree(void **state) {
  const Tally tally = try_genre(*state, GENRE_RECURSIONS, 40);
  assert_share(&tally, tally.programs - tally.rulings[RULING_UNDECIDED], 70);
  assert_share(&tally, tally.matches, 2000);
}

static void a_limit_leaves_old_versions_whole(void **state) {
  const Fixture *fixture = *state;
  const uint64_t first = setting("LGT_SEED", 1);
  const uint64_t count = setting("LGT_COUNT", round_count(40));
  Strikes strikes = {0};
  for (uint64_t seed = first; seed < first + count; seed++) {
    Arena *arena = arena_new(fixture->arena);
    Dice dice = {arena, names_new(arena), {seed}};
    strike_updates(&dice, generate_program(arena, dice.names, GENRE_RECURSIONS, seed), &strikes);
    arena_free(arena);
  }
  printf("%" PRIu64 " runs out of steps, %" PRIu64 " out of memory, %" PRIu64 " finished\n",
         strikes.by_steps, strikes.by_memory, strikes.finished);
  assert_in_range(strikes.by_steps, count, UINT32_MAX);
  assert_in_range(strikes.by_memory, 10 * count, UINT32_MAX);
  assert_in_range(strikes.finished, 5 * count, UINT32_MAX);
}

int main(int count, char **arguments) {
  const struct CMUnitTest tests[] = {
      FIXTURE_TEST(untyped_programs_agree),
      FIXTURE_TEST(typed_programs_agree),
      FIXTURE_TEST(rules_agree),
      FIXTURE_TEST(everyday_programs_agree),
      FIXTURE_TEST(recursions_agree),
      FIXTURE_TEST(a_limit_leaves_old_versions_whole),
  };
  if (count > 1) {
    cmocka_set_test_filter(arguments[1]);
  }
  return cmocka_run_group_tests(tests, NULL, NULL);
}
