// The checkers must reject damaged certificates, and sound ones for claims that are false.
#include "support/claims.h"

#include "graph/builder.h"
#include "prove/induction.h"
#include "prove/prover.h"
#include "support/random_claims.h"

enum { SEEDS = 300, FUEL = 50000 };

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

typedef struct {
  Arena *arena;
  Grammar *grammar;
  Claim claim;
  const Closure *closure;
  const Proof *proof;
  uint32_t damages;
} Subject;

static bool is_accepted(const Subject *subject) {
  Arena *arena = arena_new(subject->arena);
  const bool accepted = subject->closure
                            ? check_closure(arena, subject->grammar, &(Confirmed){arena},
                                            &subject->claim, subject->closure)
                            : check_induction(arena, kernel_new(arena, subject->grammar),
                                              &subject->claim, subject->proof);
  arena_free(arena);
  return accepted;
}

// Certificates live in an arena, so they can be changed in place and put back.
static void damage(Subject *subject, const uint32_t *place, uint32_t wrong) {
  const uint32_t right = *place;
  *(uint32_t *)place = wrong;
  assert_false(is_accepted(subject));
  *(uint32_t *)place = right;
  subject->damages++;
}

static const Closure *find_closure(Arena *arena, Grammar *grammar, const Claim *claim) {
  Fuel fuel = *prover_fuel(claims_prover(arena, grammar, FUEL));
  Abstraction *abstraction =
      abstraction_new(arena, grammar, goal_new(arena, grammar, claim->goal), (Precision){0, true});
  return saturate(arena_new(arena), abstraction, claim, &fuel).closure;
}

static const Proof *find_induction(Arena *arena, Grammar *grammar, const Claim *claim) {
  Fuel fuel = *prover_fuel(claims_prover(arena, grammar, FUEL));
  const Proof *proof =
      prove_by_induction(arena, (LemmaVec){0}, claim, &(Hunches){arena, grammar, &fuel}).proof;
  return proof ? proof_copy(arena, proof) : NULL;
}

static Subject subject_of(Fixture *fixture, const char *name, const char *goal) {
  Grammar *grammar = claims_grammar(fixture, declarations);
  return (Subject){fixture->arena, grammar, claims_claim(grammar, name, goal)};
}

static void damage_deduction(Subject *subject, const Deduction *deduction, const Forest *result) {
  if (deduction->move_count > 0) {
    damage(subject, &deduction->move_count, deduction->move_count - 1);
  }
  for (uint32_t m = 0; m < deduction->move_count; m++) {
    const Move *move = &deduction->moves[m];
    if (move->hole == NONE) {
      damage(subject, &move->clause, move->clause + 100);
    } else {
      damage(subject, &move->head, move->hole);
      damage(subject, &move->hole, move->hole + 1000);
    }
  }
  for (uint32_t s = 0; s < result->site_count; s++) {
    damage(subject, &result->site_flags[s], result->site_flags[s] ^ SITE_HIDDEN);
    damage(subject, &result->site_flags[s], result->site_flags[s] ^ SITE_CLOSED);
  }
  for (uint32_t p = 0; result->items.vertex_count > 1 && p < result->items.port_count; p++) {
    damage(subject, &result->items.ports[p],
           (result->items.ports[p] + 1) % result->items.vertex_count);
  }
  for (uint32_t v = 0; result->site_count > 1 && v < result->items.vertex_count; v++) {
    damage(subject, &result->variable_sites[v],
           (result->variable_sites[v] + 1) % result->site_count);
  }
}

// `values` is NULL for the claim's own chain.
static void damage_chain(Subject *subject, const Chain *chain, const Graph *graph,
                         const DescriptionVec *values) {
  if (graph->atom_count > 1) {
    damage(subject, &chain->order[0], chain->order[1]);
  }
  for (uint32_t s = 0; s <= graph->atom_count; s++) {
    const Step *step = &chain->steps[s];
    const DescriptionVec *results = values && s == graph->atom_count ? values : &step->results;
    if (step->transitions.count > 0) {
      damage(subject, &step->transitions.count, step->transitions.count - 1);
      damage(subject, &results->count, results->count - 1);
    }
    for (uint32_t t = 0; t < step->transitions.count; t++) {
      const Transition *transition = &step->transitions.items[t];
      const Description *result = &results->items[transition->result];
      for (uint32_t f = 0; f < result->forest_count; f++) {
        damage_deduction(subject, transition->deductions[f], result->forests[f]);
      }
    }
  }
}

static void damage_cover(Subject *subject, const Cover *cover, const Graph *graph) {
  if (cover->atom == NONE) {
    damage_chain(subject, &cover->chain, graph, NULL);
    return;
  }
  damage(subject, &cover->atom, graph->atom_count);
  const Type *type = grammar_type(subject->grammar, graph->atoms[cover->atom].label.type);
  const Graph **parts = NEW_ARRAY(subject->arena, const Graph *, graph->atom_count);
  for (uint32_t p = 0; p < type->productions.count; p++) {
    parts[cover->atom] = type->productions.items[p];
    damage_cover(subject, &cover->cases[p], graph_fill(subject->arena, graph, parts));
  }
}

static void damage_closure(Subject *subject) {
  const Closure *closure = subject->closure;
  assert_true(is_accepted(subject));
  damage_cover(subject, &closure->claim, subject->claim.graph);
  for (uint32_t t = 0; t < closure->types.count; t++) {
    const TypeSummary *summary = closure->types.items[t];
    const Type *type = grammar_type(subject->grammar, summary->type);
    for (uint32_t p = 0; p < type->productions.count; p++) {
      damage_chain(subject, &summary->chains[p], type->productions.items[p], &summary->values);
    }
    damage(subject, &closure->types.count, t);
  }
  assert_true(is_accepted(subject));
}

static void each_damage_to_a_closure_is_noticed(void **state) {
  Subject subject = subject_of(*state, "cases", "dll");
  subject.closure = find_closure(subject.arena, subject.grammar, &subject.claim);
  assert_non_null(subject.closure);
  damage_closure(&subject);
  assert_true(subject.damages > 200);
}

static void clauses_must_add_up_to_the_productions(void **state) {
  Subject subject = subject_of(*state, "fours", "even");
  subject.closure = find_closure(subject.arena, subject.grammar, &subject.claim);
  assert_non_null(subject.closure);
  damage_closure(&subject);
  const ClauseVec *clauses = subject.closure->clauses;
  assert_int_equal(clauses->count, 3);
  for (uint32_t c = 0; c < clauses->count; c++) {
    const Clause *clause = &clauses->items[c];
    if (clause->head.kind == LABEL_TYPE) {
      damage(&subject, &clause->production, clause->production ^ 1);
    } else {
      damage(&subject, &clause->head.context, 0);
    }
  }
}

static void damage_proof(Subject *subject, const Proof *proof) {
  for (ProofRule rule = RULE_VARIABLE; rule <= RULE_SUBST; rule++) {
    // What Ty-Var shows, the kernel holds without a proof.
    if (rule != proof->rule && !(rule == RULE_THEOREM && proof->rule == RULE_VARIABLE)) {
      damage(subject, (const uint32_t *)&proof->rule, rule);
    }
  }
  if (proof->premises.count > 0) {
    damage(subject, &proof->premises.count, proof->premises.count - 1);
    damage(subject, &proof->index, proof->index ^ 1);
  }
  damage(subject, &proof->goal, BOOL_TYPE);
  for (uint32_t p = 0; p < proof->premises.count; p++) {
    if (proof->premises.items[p]) {
      damage_proof(subject, proof->premises.items[p]);
    }
  }
}

static void each_damage_to_an_induction_is_noticed(void **state) {
  Subject subject = subject_of(*state, "concat", "dll");
  subject.proof = find_induction(subject.arena, subject.grammar, &subject.claim);
  assert_non_null(subject.proof);
  damage_proof(&subject, subject.proof);
  assert_true(is_accepted(&subject));
  assert_true(subject.damages > 30);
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
  assert_true(check_induction(arena, kernel_new(arena, subject.grammar),
                              &(Claim){claim.graph, same}, &part));
  subject.proof = &claim;
  assert_false(is_accepted(&subject));
}

static void a_lemma_must_be_in_force_and_about_the_goal(void **state) {
  Subject subject = subject_of(*state, "twice", "cells");
  Prover *prover = claims_prover(subject.arena, subject.grammar, 0);
  Proof proof = {subject.claim.graph, subject.claim.goal, RULE_LEMMA, .lemma = subject.claim.graph};
  vec_push(subject.arena, &proof.premises, NULL);
  vec_push(subject.arena, &proof.premises, NULL);
  assert_false(kernel_accept_proof(prover->kernel, &subject.claim, &proof));
  claims_prove(prover, &subject.claim);
  assert_true(kernel_accept_proof(prover->kernel, &subject.claim, &proof));
  subject.claim.goal = proof.goal = claims_type(subject.grammar, "even");
  assert_false(kernel_accept_proof(prover->kernel, &subject.claim, &proof));
}

static void a_closure_for_copies_says_nothing_of_independent_values(void **state) {
  Subject subject = subject_of(*state, "twice", "even");
  subject.claim.copies = (uint32_t[]){0, 0};
  subject.closure = find_closure(subject.arena, subject.grammar, &subject.claim);
  assert_non_null(subject.closure);
  assert_true(is_accepted(&subject));
  damage(&subject, &subject.claim.copies[1], 1);
}

// The claim changes under its certificate: one port of one production of the goal's grammar moves.
// Returns whether that made it false.
static bool falsify(Subject *subject, Random *random) {
  Grammar *grammar = subject->grammar;
  const Type *goal = grammar_type(grammar, subject->claim.goal);
  const Graph *graph = goal->productions.items[random_below(random, goal->productions.count)];
  if (graph->port_count == 0) {
    return false;
  }
  const uint32_t port = random_below(random, graph->port_count);
  const Vertex vertex = random_below(random, graph->vertex_count);
  GraphBuilder builder = {.arena = subject->arena};
  Graph moved = *graph;
  Vertex *ports = COPY_ARRAY(subject->arena, Vertex, graph->ports, graph->port_count);
  ports[port] = vertex;
  moved.ports = ports;
  Vertex links[] = {0, 1, 2};
  for (uint32_t i = 0; i < graph->link_count; i++) {
    builder_add_link(&builder, graph->link_names[i], builder_add_vertices(&builder, 1));
  }
  builder_add_graph(&builder, &moved, links);
  *(Graph *)graph = *builder_finish(&builder);
  grammar->cache = NULL;
  Prover *prover = claims_prover(subject->arena, grammar, FUEL);
  return claims_prove(prover, &subject->claim)->kind == VERDICT_REFUTED;
}

static void no_certificate_outlives_the_truth_of_its_claim(void **state) {
  const Fixture *fixture = *state;
  uint32_t closures = 0;
  uint32_t inductions = 0;
  for (uint32_t seed = 0; seed < SEEDS; seed++) {
    Arena *arena = arena_new(fixture->arena);
    Grammar *grammar = grammar_new(arena, fixture->names);
    Random random = {seed};
    const GoalKind kind = seed % 2 ? GOAL_ARBITRARY : GOAL_STRICTLY_ROOTED;
    Subject subject = {arena, grammar, random_claim(grammar, &random, kind, 0)};
    const Closure *closure = find_closure(arena, grammar, &subject.claim);
    subject.proof = find_induction(arena, grammar, &subject.claim);
    assert_true(!subject.proof || is_accepted(&subject));
    if (falsify(&subject, &random)) {
      inductions += subject.proof != NULL;
      assert_false(subject.proof && is_accepted(&subject));
      subject.closure = closure;
      closures += closure != NULL;
      assert_false(closure && is_accepted(&subject));
    }
    arena_free(arena);
  }
  assert_true(closures > SEEDS / 10 && inductions > SEEDS / 10);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      FIXTURE_TEST(each_damage_to_a_closure_is_noticed),
      FIXTURE_TEST(clauses_must_add_up_to_the_productions),
      FIXTURE_TEST(each_damage_to_an_induction_is_noticed),
      FIXTURE_TEST(a_hypothesis_needs_a_smaller_graph),
      FIXTURE_TEST(a_case_after_a_substitution_is_no_descent),
      FIXTURE_TEST(a_lemma_must_be_in_force_and_about_the_goal),
      FIXTURE_TEST(a_closure_for_copies_says_nothing_of_independent_values),
      FIXTURE_TEST(no_certificate_outlives_the_truth_of_its_claim),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
