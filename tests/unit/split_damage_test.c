// Proved facts about random cases are damaged, and so are their certificates. Whatever the kernel
// still confirms must be true, by the complete matcher.
#include "split/arm.h"
#include "split/tests.h"
#include "support/random_cases.h"

enum { DAMAGES_PER_CASE = 24, DAMAGE_KINDS = 11, MOST_PLACES = 8 };

typedef struct {
  uint32_t harmless;              // confirmed, and true
  uint32_t refused[DAMAGE_KINDS]; // and false
} Tally;

typedef struct {
  Arena *arena;
  Random *random;
  Grammar *grammar;
  Algebra *algebra;
  CaseFacts facts;
  ArmFacts *arm;
  ArmCertificate *certificate;
} Damage;

static uint32_t below(Damage *damage, uint32_t bound) {
  return random_below(damage->random, bound);
}

// Any type with as many links that is fit for use; if none is met, the same one.
static TypeId other_type(Damage *damage, TypeId type) {
  const uint32_t count = grammar_type(damage->grammar, type)->links.count;
  for (uint32_t tries = 0; tries < 32; tries++) {
    const TypeId other = 1 + below(damage, damage->grammar->types.count - 1);
    if (other != type && type_notes(damage->algebra, other)->is_complete &&
        grammar_type(damage->grammar, other)->links.count == count) {
      return other;
    }
  }
  return type;
}

static Alternative other_types(Damage *damage, Alternative types) {
  const uint32_t width = damage->arm->pattern->variable_count;
  if (!types || width == 0) {
    return types;
  }
  TypeId *copy = COPY_ARRAY(damage->arena, TypeId, types, width);
  const uint32_t variable = below(damage, width);
  copy[variable] = other_type(damage, copy[variable]);
  return copy;
}

static void damage_some(Damage *damage, AlternativeVec *tuples) {
  if (tuples->count > 0) {
    tuples->items = COPY_ARRAY(damage->arena, Alternative, tuples->items, tuples->count);
    Alternative *chosen = &tuples->items[below(damage, tuples->count)];
    *chosen = other_types(damage, *chosen);
  }
}

static const Pattern *without_annotations(Damage *damage, const Pattern *pattern) {
  enum { MOST_ANNOTATIONS = 16 };
  return retyped_pattern(damage->arena, pattern, NEW_ARRAY(damage->arena, TypeId, MOST_ANNOTATIONS),
                         NULL);
}

// Says that the arm takes every value of one of the graphs that reach it.
static void claim_all_taken(Damage *damage) {
  Decision *taken = NEW(damage->arena, Decision);
  *taken = (Decision){ALL_TAKEN, .placement = below(damage, 2)};
  for (uint32_t count = below(damage, 3) / 2; count > 0; count--) {
    vec_push(damage->arena, &taken->vertices, below(damage, 6));
  }
  if (below(damage, 4) > 0) { // or of each production of the subject
    Decision *unfolded = NEW(damage->arena, Decision);
    *unfolded = (Decision){BY_PRODUCTIONS, 0, NONE};
    const uint32_t count =
        grammar_type(damage->grammar, damage->facts.subject.type)->productions.count;
    while (unfolded->cases.count < count) {
      vec_push(damage->arena, &unfolded->cases, taken);
    }
    taken = unfolded;
  }
  damage->certificate->decisions.items = NULL;
  damage->certificate->decisions.count = damage->certificate->decisions.capacity = 0;
  vec_push(damage->arena, &damage->certificate->decisions, (GraphDecision){0, taken});
}

static void damage_facts(Damage *damage, uint32_t kind) {
  ArmFacts *arm = damage->arm;
  CaseFacts *facts = &damage->facts;
  switch (kind) {
  case 0:
    damage_some(damage, &arm->alternatives);
    break;
  case 1:
    arm->alternatives.count -= arm->alternatives.count > 0;
    arm->joined = arm->alternatives.count > 0 ? arm->joined : NULL;
    break;
  case 2:
    arm->joined = other_types(damage, arm->joined);
    break;
  case 3:
    facts->remainder = NO_TYPE;
    break;
  case 4:
    facts->remainder = other_type(damage, facts->subject.type);
    break;
  case 5:
    arm->always_splits = true;
    break;
  case 6:
    arm->tested = without_annotations(damage, arm->followed);
    break;
  case 7: // the contexts count as annotated with other types, and everything else agrees
    arm->joined = other_types(damage, arm->joined);
    arm->alternatives = (AlternativeVec){&arm->joined, arm->joined != NULL};
    arm->followed = arm->tested = arm->testable =
        retyped_pattern(damage->arena, arm->pattern, NULL, arm->joined);
    damage->certificate->source = FROM_ANNOTATIONS;
    damage->certificate->spelled =
        below(damage, 2) ? facts->subject.type : other_type(damage, facts->subject.type);
    damage->certificate->on_graphs = false;
    damage->certificate->places = (PlacesVec){0};
    for (uint32_t count = below(damage, 2) * MOST_PLACES; count > 0; count--) {
      vec_push(damage->arena, &damage->certificate->places, (Places){arm->joined});
    }
    break;
  case 8:
    arm->enters_parameter = false;
    break;
  case 9: // the later arms count on one that is not there
    arm->pattern = NULL;
    break;
  default:
    claim_all_taken(damage);
    facts->remainder = NO_TYPE;
  }
}

// A search that is wrong may well make a certificate to suit.
static void damage_certificate(Damage *damage) {
  ArmCertificate *certificate = damage->certificate;
  switch (below(damage, 12)) {
  case 0:
    certificate->is_cut = !certificate->is_cut;
    break;
  case 1:
    certificate->source = below(damage, 3);
    break;
  case 2:
    certificate->spelled =
        below(damage, 2) ? NO_TYPE : other_type(damage, damage->facts.subject.type);
    break;
  case 3:
    certificate->on_graphs ^= below(damage, 4) == 0;
    certificate->places.items =
        COPY_ARRAY(damage->arena, Places, certificate->places.items, certificate->places.count);
    for (uint32_t i = 0; i < certificate->places.count; i++) {
      Places *places = &certificate->places.items[i];
      *places =
          below(damage, 2)
              ? (Places){other_types(damage, places->types)}
              : (Places){NULL, {index_array(damage->arena, 1, below(damage, 6)), below(damage, 2)}};
    }
    break;
  case 4:
    claim_all_taken(damage);
    break;
  case 5: {
    CaseCertificate *whole =
        COPY_ARRAY(damage->arena, CaseCertificate, damage->facts.certificate, 1);
    whole->cover = other_type(damage, damage->facts.subject.type);
    damage->facts.certificate = whole;
    break;
  }
  default:
    break;
  }
}

static void try_damage(CaseMaker *maker, const Splitting *splitting, Tally *tally) {
  Arena *arena = maker->fixture->arena;
  Damage damage = {arena, &maker->random, splitting->grammar,
                   kernel_algebra(prover_kernel(splitting->prover)), *splitting->facts};
  CaseFacts *facts = &damage.facts;
  facts->arms.items = COPY_ARRAY(arena, ArmFacts, facts->arms.items, facts->arms.count);
  damage.arm = &facts->arms.items[below(&damage, facts->arms.count)];
  if (!damage.arm->pattern) {
    return;
  }
  damage.arm->certificate = damage.certificate =
      COPY_ARRAY(arena, ArmCertificate, damage.arm->certificate, 1);
  const uint32_t kind = below(&damage, DAMAGE_KINDS);
  damage_certificate(&damage);
  damage_facts(&damage, kind);
  const bool is_confirmed = splitting_confirm(splitting, facts);
  // Judging is slow, and what is refused needs it only to show that the damage is real.
  uint32_t matches = 0;
  const char *fault = is_confirmed || tally->refused[kind] < 4
                          ? splitting_fault(splitting, facts, VALUE_SIZE - 1, &matches)
                          : NULL;
  if (fault && is_confirmed) {
    fail_msg("damage of kind %u is confirmed:\n%s", kind, fault);
  }
  tally->harmless += is_confirmed;
  tally->refused[kind] += fault != NULL;
}

static void try_case(CaseMaker *maker, const char *declarations, void *tally) {
  const Splitting splitting = random_splitting(maker, declarations);
  for (uint32_t i = 0; splitting.facts && i < DAMAGES_PER_CASE; i++) {
    try_damage(maker, &splitting, tally);
  }
}

static void false_facts_are_refused(void **state) {
  (void)state;
  Tally tally = {0};
  try_random_cases(80, known_declarations, try_case, &tally);
  try_random_cases(80, generic_declarations, try_case, &tally);
  try_random_cases(20, random_declarations, try_case, &tally);
  assert_true(tally.harmless > 100);
  for (uint32_t kind = 0; kind < DAMAGE_KINDS; kind++) {
    if (tally.refused[kind] == 0) {
      fail_msg("no damage of kind %u made a false fact", kind);
    }
  }
}

// The atoms of these arms fit every value, but a literal or an annotation stands in the way.
static void an_arm_that_may_fail_does_not_cover(void **state) {
  static const char *const arms[] = {"{A(0, _X)} -> {}", "{B(v : int, _X)} -> {}"};
  for (uint32_t i = 0; i < 2; i++) {
    const Splitting splitting = splitting_of(
        *state,
        (CaseText){
            "type a(_X) = {A(int, _X)}; type b(_X) = {B(c, _X)}; type c(_X) = {int(_X)} | {C(_X)};",
            i ? "b" : "a", arms[i]});
    const Decision *taken = &(Decision){ALL_TAKEN};
    GraphDecision unfolded = {0, &(Decision){BY_PRODUCTIONS, 0, NONE, .cases = {&taken, 1}}};
    CaseFacts facts = *splitting.facts;
    ArmFacts arm = facts.arms.items[0];
    ArmCertificate certificate = *arm.certificate;
    certificate.decisions.items = &unfolded;
    certificate.decisions.count = 1;
    arm.certificate = &certificate;
    facts.arms.items = &arm;
    facts.remainder = NO_TYPE;
    assert_false(splitting_confirm(&splitting, &facts));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(false_facts_are_refused),
      FIXTURE_TEST(an_arm_that_may_fail_does_not_cover),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
