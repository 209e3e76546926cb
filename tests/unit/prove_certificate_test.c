// The kernel must refuse damaged certificates, and any certificate for a claim that is false.
#include "support/claims.h"

#include "graph/builder.h"
#include "kernel/accept.h"
#include "prove/nesting.h"
#include "prove/prover.h"
#include "support/random_claims.h"
#include "support/rounds.h"

enum { SEEDS = 600, DAMAGES_PER_SEED = 40, FUEL = 100000, FAR_OUT = 1 << 20 };

static const char *const declarations =
    "type nat(_X) = {Zero(_X)} | {Succ(nat, _X)};"
    "type dll(_P, _B, _L, _F) = {_F >< _B, _L >< _P} | {nu _S. Cons(nat, _P, dll(_S, _B, _L), _S, "
    "_F)};"
    "type concat(_P, _B, _L, _F) = {nu _M _N. dll(_P, _M, _N, _F), dll(_N, _B, _L, _M)};"
    "type either(_P, _B, _L, _F) = {concat(_P, _B, _L, _F)} | {Cons(Zero, _P, _B, _L, _F)};"
    "type cases(_P, _B, _L, _F) = {either(_P, _B, _L, _F)};"
    "type cells(_Y, _X) = {_X >< _Y} | {Cell(cells(_Y), _X)};"
    "type even(_Y, _X) = {_X >< _Y} | {Cell(Cell(even(_Y)), _X)};"
    "type fours(_Y, _X) = {even(Cell(Cell(even(_Y))), _X)};"
    "type twice(_Y, _X) = {cells(cells(_Y), _X)};"
    "type same(_Y, _X) = {cells(_Y, _X)};";

// A number in a certificate. A count of items may only be lowered, since memory ends with them.
typedef struct {
  uint32_t *at;
  bool is_count;
} Place;

typedef struct {
  Arena *arena;
  Grammar *grammar;
  Claim claim;
  Catalog *catalog;
  const Closure *closure; // if this is NULL, the proof is meant
  const Proof *proof;
  VEC(Place) places;
} Subject;

static Fuel *plenty(Arena *arena) {
  return fuel_for(arena, 100 * (uint64_t)FUEL);
}

// By a kernel that knows nothing else, and that holds the claim only if it has accepted.
static bool is_accepted(const Subject *subject) {
  Arena *arena = arena_new(subject->arena);
  Kernel *kernel = kernel_new(arena, subject->grammar);
  const Claim *claim = &subject->claim;
  const bool is_trivial = kernel_holds(kernel, claim);
  const bool accepted =
      subject->closure ? kernel_accept_closure(kernel, claim, closure_checker_new(subject->catalog),
                                               subject->closure, plenty(arena))
                       : kernel_accept_proof(kernel, claim, subject->proof, plenty(arena));
  assert_int_equal(kernel_holds(kernel, claim), accepted || is_trivial);
  arena_free(arena);
  return accepted;
}

static Subject subject_of(Fixture *fixture, const char *name, const char *goal) {
  Grammar *grammar = claims_grammar(fixture, declarations);
  return (Subject){fixture->arena, grammar, claims_claim(grammar, name, goal)};
}

// Certificates live in an arena, so they can be changed in place and put back.
static void add_place(Subject *subject, const void *at, bool is_count) {
  if (!is_count || *(const uint32_t *)at > 0) {
    vec_push(subject->arena, &subject->places, (Place){(uint32_t *)at, is_count});
  }
}

static void add_numbers(Subject *subject, const uint32_t *numbers, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    add_place(subject, &numbers[i], false);
  }
}

static void add_deduction(Subject *subject, const Deduction *deduction) {
  add_place(subject, &deduction->moves.count, true);
  add_place(subject, &deduction->order.count, true);
  add_numbers(subject, deduction->order.items, deduction->order.count);
  for (uint32_t m = 0; m < deduction->moves.count; m++) {
    const Move *move = &deduction->moves.items[m];
    add_place(subject, &move->hole, false);
    add_place(subject, move->hole == NONE ? &move->clause : &move->head, false);
  }
}

static void add_descriptions(Subject *subject, const DescriptionVec *descriptions) {
  add_place(subject, &descriptions->count, true);
  for (uint32_t d = 0; d < descriptions->count; d++) {
    const Description *description = &descriptions->items[d];
    add_place(subject, &description->shape, false);
    add_place(subject, &description->last, false);
    add_place(subject, &description->forests.count, true);
    add_numbers(subject, description->forests.items, description->forests.count);
  }
}

static void add_chain(Subject *subject, const Chain *chain) {
  add_place(subject, &chain->order.count, true);
  add_place(subject, &chain->tables.count, true);
  add_numbers(subject, chain->order.items, chain->order.count);
  for (uint32_t s = 0; s < chain->tables.count; s++) {
    const StepTable *table = &chain->tables.items[s];
    add_descriptions(subject, &table->results);
    add_place(subject, &table->transitions.count, true);
    for (uint32_t t = 0; t < table->transitions.count; t++) {
      const Transition *transition = &table->transitions.items[t];
      add_place(subject, &transition->left, false);
      add_place(subject, &transition->right, false);
      add_place(subject, &transition->result, false);
      add_place(subject, &transition->reason_count, true);
      for (uint32_t r = 0; r < transition->reason_count; r++) {
        add_place(subject, &transition->reasons[r].left, false);
        add_place(subject, &transition->reasons[r].right, false);
        add_deduction(subject, transition->reasons[r].deduction);
      }
    }
  }
}

static void add_cover(Subject *subject, const Cover *cover) {
  add_place(subject, &cover->atom, false);
  add_place(subject, &cover->cases.count, true);
  add_chain(subject, &cover->chain);
  for (uint32_t c = 0; c < cover->cases.count; c++) {
    add_cover(subject, &cover->cases.items[c]);
  }
}

static bool find_closure(Subject *subject) {
  Arena *arena = subject->arena;
  const Goal *goal = goal_new(arena, subject->grammar, subject->claim.goal, plenty(arena));
  Abstraction *abstraction = abstraction_new(arena, goal, (Precision){0, true});
  const Closure *closure =
      saturate(arena, abstraction, &subject->claim, fuel_for(arena, FUEL)).closure;
  subject->catalog = abstraction->catalog;
  subject->closure = closure;
  if (closure) {
    add_cover(subject, &closure->cover);
    add_place(subject, &closure->types.count, true);
  }
  for (uint32_t t = 0; closure && t < closure->types.count; t++) {
    const TypeSummary *summary = closure->types.items[t];
    add_place(subject, &summary->type, false);
    add_place(subject, &summary->chains.count, true);
    add_descriptions(subject, &summary->values);
    for (uint32_t p = 0; p < summary->chains.count; p++) {
      add_chain(subject, &summary->chains.items[p]);
    }
  }
  return closure != NULL;
}

static void add_proof(Subject *subject, const Proof *proof) {
  const Graph *graph = proof->graph;
  add_place(subject, &proof->goal, false);
  add_place(subject, &proof->rule, false);
  add_place(subject, &proof->premises.count, true);
  if (proof->rule == RULE_CASE || proof->rule == RULE_PRODUCTION) {
    add_place(subject, &proof->index, false);
  }
  add_place(subject, &graph->vertex_count, false);
  add_place(subject, &graph->atom_count, true);
  add_numbers(subject, graph->ports, graph->port_count);
  add_numbers(subject, graph->links, graph->link_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    add_place(subject, &graph->atoms[a].arity, false);
    add_place(subject, &graph->atoms[a].first_port, false);
    if (graph->atoms[a].label.kind == LABEL_TYPE) {
      add_place(subject, &graph->atoms[a].label.type, false);
    }
  }
  for (uint32_t p = 0; p < proof->premises.count; p++) {
    if (proof->premises.items[p]) {
      add_proof(subject, proof->premises.items[p]);
    }
  }
}

static bool find_induction(Subject *subject) {
  Subgoals subgoals = {subject->arena, subject->grammar, fuel_for(subject->arena, FUEL)};
  const Proof *proof =
      prove_by_induction(subject->arena, (LemmaVec){0}, &subject->claim, &subgoals).proof;
  if (proof) {
    subject->proof = proof_copy(subject->arena, proof);
    add_proof(subject, subject->proof);
  }
  return proof != NULL;
}

static void assert_refused_with(const Subject *subject, const uint32_t *place, uint32_t wrong) {
  const uint32_t right = *place;
  *(uint32_t *)place = wrong;
  assert_false(is_accepted(subject));
  *(uint32_t *)place = right;
}

// Each count goes down by one, and each other number far out of its range.
static void damage_each_place(const Subject *subject, uint32_t fewest) {
  assert_in_range(subject->places.count, fewest, NONE);
  for (uint32_t p = 0; p < subject->places.count; p++) {
    const Place place = subject->places.items[p];
    assert_refused_with(subject, place.at, place.is_count ? *place.at - 1 : FAR_OUT);
  }
  assert_true(is_accepted(subject));
}

static void each_damage_to_a_closure_is_noticed(void **state) {
  Subject subject = subject_of(*state, "cases", "dll");
  assert_true(find_closure(&subject));
  damage_each_place(&subject, 250);
  subject = subject_of(*state, "fours", "even");
  assert_true(find_closure(&subject));
  assert_int_equal(subject.catalog->clauses->list.count, 3);
  damage_each_place(&subject, 100);
}

static void damage_rules(const Subject *subject, const Proof *proof) {
  for (ProofRule rule = RULE_VARIABLE; rule <= RULE_SUBST; rule++) {
    // What Ty-Var shows, the kernel holds without a proof.
    if (rule != proof->rule && !(rule == RULE_THEOREM && proof->rule == RULE_VARIABLE)) {
      assert_refused_with(subject, (const uint32_t *)&proof->rule, rule);
    }
  }
  assert_refused_with(subject, &proof->goal, BOOL_TYPE);
  for (uint32_t p = 0; p < proof->premises.count; p++) {
    assert_refused_with(subject, &proof->index, proof->index ^ 1);
    if (proof->premises.items[p]) {
      damage_rules(subject, proof->premises.items[p]);
    }
  }
}

static void each_damage_to_an_induction_is_noticed(void **state) {
  Subject subject = subject_of(*state, "concat", "dll");
  assert_true(find_induction(&subject));
  damage_rules(&subject, subject.proof);
  damage_each_place(&subject, 50);
}

static void cuts_must_take_each_atom_once(void **state) {
  const Subject subject = subject_of(*state, "even", "even");
  const Graph *nested = grammar_type(subject.grammar, subject.claim.goal)->productions.items[1];
  const Cuts cuts = choose_cuts(subject.arena, subject.grammar, nested);
  Clauses *clauses = clauses_new(subject.arena, subject.grammar, subject.claim.goal);
  assert_int_equal(cuts.count, 2);
  for (uint32_t c = 0; c < cuts.count; c++) {
    IndexVec *cut = &cuts.items[c];
    const uint32_t right = vec_pop(cut);
    assert_false(clauses_add(clauses, GOAL_SYMBOL, 1, cuts));
    cut->count++;
    for (uint32_t wrong = 0; wrong < 8; wrong++) {
      vec_last(cut) = wrong;
      assert_int_equal(clauses_add(clauses, GOAL_SYMBOL, 1, cuts), wrong == right);
    }
    vec_last(cut) = right;
  }
  assert_false(clauses_add(clauses, GOAL_SYMBOL, 2, (Cuts){0}));
  assert_false(clauses_add(clauses, START_SYMBOL, 0, (Cuts){0}));
  assert_false(clauses_add(clauses, FAR_OUT, 0, (Cuts){0}));
}

// Any piece has a description without forests, so only the last test can refuse this.
static void a_closure_must_end_in_a_derivation(void **state) {
  Subject subject = subject_of(*state, "twice", "cells");
  assert_true(find_closure(&subject));
  const StepTable *last = &vec_last(&subject.closure->cover.chain.tables);
  for (uint32_t d = 0; d < last->results.count; d++) {
    last->results.items[d].forests.count = 0;
  }
  for (uint32_t t = 0; t < last->transitions.count; t++) {
    last->transitions.items[t].reason_count = 0;
  }
  assert_false(is_accepted(&subject));
}

static void a_closure_serves_one_goal(void **state) {
  Subject subject = subject_of(*state, "twice", "cells");
  assert_true(find_closure(&subject) && is_accepted(&subject));
  assert_refused_with(&subject, &subject.claim.goal, claims_type(subject.grammar, "even"));
}

static void nothing_is_accepted_without_fuel(void **state) {
  Subject subject = subject_of(*state, "concat", "dll");
  Kernel *kernel = kernel_new(subject.arena, subject.grammar);
  assert_true(find_closure(&subject) && find_induction(&subject));
  assert_false(
      kernel_accept_proof(kernel, &subject.claim, subject.proof, fuel_for(subject.arena, 20)));
  assert_false(kernel_accept_closure(kernel, &subject.claim, closure_checker_new(subject.catalog),
                                     subject.closure, fuel_for(subject.arena, 100)));
  assert_false(kernel_holds(kernel, &subject.claim));
}

static void a_hypothesis_needs_a_smaller_graph(void **state) {
  Subject subject = subject_of(*state, "same", "even");
  Proof claim = {subject.claim.graph, subject.claim.goal, RULE_HYPOTHESIS, .hypothesis = &claim};
  subject.proof = &claim;
  assert_false(is_accepted(&subject));

  // Ty-Subst with a frame of one atom is valid, but takes nothing away.
  const Proof again = claim;
  const Proof frame = {graph_of_atom(subject.arena, type_label(claim.goal), 2, NULL), claim.goal};
  claim.rule = RULE_SUBST;
  vec_push(subject.arena, &claim.premises, &again);
  vec_push(subject.arena, &claim.premises, &frame);
  assert_false(is_accepted(&subject));
}

// Case on the frame of Ty-Subst can bring back just what the hypothesis was about.
static void a_case_after_a_substitution_is_no_descent(void **state) {
  Subject subject = subject_of(*state, "same", "even");
  Arena *arena = subject.arena;
  const TypeId same = claims_type(subject.grammar, "same");
  const TypeId cells = claims_type(subject.grammar, "cells");
  Proof claim = {subject.claim.graph, subject.claim.goal, RULE_SUBST};
  Proof part = {claim.graph, same, RULE_PRODUCTION};
  vec_push(arena, &part.premises, &(Proof){claim.graph, cells, RULE_VARIABLE});
  Proof frame = {graph_of_atom(arena, type_label(same), 2, NULL), claim.goal, RULE_CASE};
  const Proof again = {claim.graph, claim.goal, RULE_HYPOTHESIS, .hypothesis = &claim};
  vec_push(arena, &frame.premises, &again);
  vec_push(arena, &claim.premises, &part);
  vec_push(arena, &claim.premises, &frame);
  assert_true(is_accepted(&(Subject){arena, subject.grammar, {claim.graph, same}, .proof = &part}));
  subject.proof = &claim;
  assert_false(is_accepted(&subject));
}

static void a_lemma_must_be_in_force_and_about_the_goal(void **state) {
  Subject subject = subject_of(*state, "twice", "cells");
  Prover *prover = claims_prover(subject.arena, subject.grammar, 0);
  Proof proof = {subject.claim.graph, subject.claim.goal, RULE_LEMMA, .lemma = subject.claim.graph};
  vec_push(subject.arena, &proof.premises, NULL);
  vec_push(subject.arena, &proof.premises, NULL);
  assert_false(kernel_accept_proof(prover->kernel, &subject.claim, &proof, plenty(subject.arena)));
  claims_prove(prover, &subject.claim);
  assert_true(kernel_accept_proof(prover->kernel, &subject.claim, &proof, plenty(subject.arena)));
  subject.claim.goal = proof.goal = claims_type(subject.grammar, "even");
  assert_false(kernel_accept_proof(prover->kernel, &subject.claim, &proof, plenty(subject.arena)));
}

static void a_closure_for_copies_says_nothing_of_independent_values(void **state) {
  Subject subject = subject_of(*state, "twice", "even");
  subject.claim.copies = (uint32_t[]){0, 0};
  assert_true(find_closure(&subject) && is_accepted(&subject));
  assert_refused_with(&subject, &subject.claim.copies[1], 1);

  Kernel *kernel = kernel_new(subject.arena, subject.grammar);
  assert_true(kernel_accept_closure(kernel, &subject.claim, closure_checker_new(subject.catalog),
                                    subject.closure, plenty(subject.arena)));
  assert_true(kernel_holds(
      kernel, &(Claim){subject.claim.graph, subject.claim.goal, NULL, (uint32_t[]){5, 5}}));
  assert_false(kernel_holds(
      kernel, &(Claim){subject.claim.graph, subject.claim.goal, NULL, (uint32_t[]){5, 6}}));
  assert_false(kernel_holds(kernel, &(Claim){subject.claim.graph, subject.claim.goal}));
}

static bool refutes_with(const Subject *subject, const Graph *first, const Graph *second) {
  Kernel *kernel = kernel_new(subject->arena, subject->grammar);
  const bool accepted = kernel_accept_counterexample(
      kernel, &subject->claim, (const Graph *[]){first, second}, plenty(subject->arena));
  assert_int_equal(kernel_refutes(kernel, &subject->claim), accepted);
  assert_false(kernel_holds(kernel, &subject->claim));
  return accepted;
}

static void a_counterexample_must_have_its_types_and_miss_the_goal(void **state) {
  Subject subject = subject_of(*state, "twice", "even");
  Arena *arena = subject.arena;
  Names *names = subject.grammar->names;
  const Graph *none = claims_claim(subject.grammar, "cells", "cells").graph;
  const Graph *one = graph_of_atom(arena, constructor_label(name_of(names, "Cell")), 2, NULL);
  assert_true(refutes_with(&subject, one, none));
  assert_false(refutes_with(&subject, one, one));
  assert_false(refutes_with(&subject, one, NULL));
  assert_false(refutes_with(&subject, one, claims_claim(subject.grammar, "same", "same").graph));
  assert_false(refutes_with(
      &subject, none, graph_of_atom(arena, constructor_label(name_of(names, "Junk")), 2, NULL)));
  assert_false(refutes_with(&subject, none, graph_of_atom(arena, one->atoms->label, 3, NULL)));
  subject.claim.copies = (uint32_t[]){0, 0};
  assert_false(refutes_with(&subject, one, none));
}

// Whether the catalog's clauses have a copy of the production, which a change to it would miss.
static bool is_cut(const Subject *subject, const Graph *production) {
  const Clauses *clauses = subject->catalog ? subject->catalog->clauses : NULL;
  bool found = false;
  for (uint32_t c = 0; clauses && c < clauses->list.count; c++) {
    found |= clauses->list.items[c].production == production &&
             clauses->list.items[c].graph != production;
  }
  return found;
}

// The claim changes under its certificate: one port moves, in its graph or in a production. Returns
// whether that made it false.
static bool falsify(Subject *subject, Random *random) {
  Grammar *grammar = subject->grammar;
  const TypeId any = BOOL_TYPE + 1 + random_below(random, grammar->types.count - BOOL_TYPE - 1);
  const Type *type = grammar_type(grammar, random_below(random, 2) ? subject->claim.goal : any);
  const uint32_t choice = random_below(random, type->productions.count + 1);
  const Graph *graph =
      choice < type->productions.count ? type->productions.items[choice] : subject->claim.graph;
  if (graph->port_count == 0 || is_cut(subject, graph)) {
    return false;
  }
  Graph moved = *graph;
  Vertex *ports = COPY_ARRAY(subject->arena, Vertex, graph->ports, graph->port_count);
  const uint32_t port = random_below(random, graph->port_count);
  ports[port] = random_below(random, graph->vertex_count);
  moved.ports = ports;
  *(Graph *)graph = *graph_fill(subject->arena, &moved,
                                NEW_ARRAY(subject->arena, const Graph *, graph->atom_count));
  if (subject->proof) {
    ((Proof *)subject->proof)->graph = subject->claim.graph;
  }
  grammar->cache = NULL;
  return claims_prove(claims_prover(subject->arena, grammar, FUEL), &subject->claim)->kind ==
         VERDICT_REFUTED;
}

// Most wrong numbers are small, so that they get past the checks of bounds.
static bool is_accepted_damaged(const Subject *subject, Random *random, uint32_t damages) {
  if (damages == 0) {
    return is_accepted(subject);
  }
  const Place place = subject->places.items[random_below(random, subject->places.count)];
  const uint32_t right = *place.at;
  const uint32_t wrong[] = {random_below(random, 8), right + 1, right - 1, NONE};
  *place.at = place.is_count ? right - (right > 0) : wrong[random_below(random, 4)];
  const bool accepted = is_accepted_damaged(subject, random, damages - 1);
  *place.at = right;
  return accepted;
}

static void no_certificate_passes_for_a_false_claim(void **state) {
  const Fixture *fixture = *state;
  const uint32_t seeds = round_count(SEEDS);
  uint32_t falsified[2] = {0};
  uint32_t tried = 0;
  uint32_t refused = 0;
  for (uint32_t seed = 0; seed < seeds; seed++) {
    Arena *arena = arena_new(fixture->arena);
    Grammar *grammar = grammar_new(arena, fixture->names);
    Random random = {seed};
    const GoalKind kind = seed / 2 % 2 ? GOAL_ARBITRARY : GOAL_STRICTLY_ROOTED;
    Subject subject = {arena, grammar, random_claim(grammar, &random, kind, 0)};
    subject.claim.copies = NULL;
    if (seed % 2 ? find_closure(&subject) : find_induction(&subject)) {
      assert_true(is_accepted(&subject));
      for (uint32_t d = 0; d < DAMAGES_PER_SEED; d++, tried++) {
        refused += !is_accepted_damaged(&subject, &random, 1);
      }
      const bool is_false = falsify(&subject, &random);
      falsified[seed % 2] += is_false;
      for (uint32_t d = 0; is_false && d < DAMAGES_PER_SEED; d++) {
        assert_false(is_accepted_damaged(&subject, &random, (d + 9) / 10));
      }
    }
    arena_free(arena);
  }
  // A damaged certificate of a true claim may still be a proof, but seldom is.
  assert_true(refused > tried / 4 * 3);
  assert_true(falsified[0] > seeds / 20 && falsified[1] > seeds / 20);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      FIXTURE_TEST(each_damage_to_a_closure_is_noticed),
      FIXTURE_TEST(each_damage_to_an_induction_is_noticed),
      FIXTURE_TEST(cuts_must_take_each_atom_once),
      FIXTURE_TEST(a_closure_must_end_in_a_derivation),
      FIXTURE_TEST(a_closure_serves_one_goal),
      FIXTURE_TEST(nothing_is_accepted_without_fuel),
      FIXTURE_TEST(a_hypothesis_needs_a_smaller_graph),
      FIXTURE_TEST(a_case_after_a_substitution_is_no_descent),
      FIXTURE_TEST(a_lemma_must_be_in_force_and_about_the_goal),
      FIXTURE_TEST(a_closure_for_copies_says_nothing_of_independent_values),
      FIXTURE_TEST(a_counterexample_must_have_its_types_and_miss_the_goal),
      FIXTURE_TEST(no_certificate_passes_for_a_false_claim),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
