// The schedule of the methods.
//
// No method can tell that it will never answer, so they take turns, with four times the fuel in
// each round. What one of them finds goes to the kernel, which may spend all that the claim has
// left.
#include "prove/prover.h"

#include "graph/builder.h"
#include "kernel/accept.h"
#include "prove/instance.h"
#include "prove/nesting.h"
#include "prove/wording.h"

#include <assert.h>

enum {
  FIRST_ROUND_FUEL = 1 << 17,
  FUEL_PER_ATOM = 48,     // more in the first round, so that a long template needs no second
  SUBGOAL_FUEL = 1 << 14, // for the abstraction, on one part of a goal of the induction
  ABSTRACTION_FUEL = 500, // for the memory of an empty one
  SAMPLING_SHARE = 7,     // of the fuel, kept for last
  MOST_LEMMAS = 64,       // more would slow each step of a search
  LARGEST_COUNTEREXAMPLE = 1 << 20, // in atoms: it is built and tested in full
  MOST_SLACK = 1 << 12,
  MOST_BLIND_SLACK = 8, // where the rejected instance is too large to test
};

// The work on one claim. Each `try_` function searches for about `steps` at most.
typedef struct {
  Prover *prover;
  Arena *arena; // for the outcome
  Arena *scratch;
  const Claim *claim;
  Fuel *fuel;
  uint64_t limit; // of the fuel, for the whole claim
  Outcome outcome;
  Findings findings;
  GoalRecord *record;
  Abstraction *abstraction; // of this claim alone
  Precision precision;
  bool closure_done, enumeration_done, induction_done;
  Subgoals subgoals;
} Attempt;

static Attempt attempt_new(Prover *prover, Arena *arena, const Claim *claim) {
  return (Attempt){prover,
                   arena,
                   arena_new(arena),
                   claim,
                   prover->fuel,
                   prover->fuel->limit,
                   .outcome = {{VERDICT_UNPROVED}, .steps = fuel_room(prover->fuel)},
                   .findings = {{claim->goal, claim->graph}},
                   .precision = {0, true},
                   .induction_done = claim->copies != NULL};
}

static bool is_open(const Attempt *attempt) {
  return attempt->outcome.verdict.kind == VERDICT_UNPROVED;
}

static Fuel *allow(const Attempt *attempt, uint64_t steps) {
  attempt->fuel->limit = attempt->limit;
  fuel_narrow(attempt->fuel, steps);
  return attempt->fuel;
}

static Fuel *allow_all(const Attempt *attempt) {
  return allow(attempt, UINT64_MAX);
}

static void note_refusal(Attempt *attempt) {
  attempt->findings.was_refused |= fuel_left(attempt->fuel);
}

static void note_proved(Attempt *attempt, const Proof *proof, const Abstraction *abstraction) {
  const Certificate certificate = {*attempt->claim, proof, abstraction,
                                   attempt->prover->lemmas.count};
  attempt->outcome.verdict =
      (Verdict){VERDICT_PROVED, COPY_ARRAY(attempt->arena, Certificate, &certificate, 1)};
}

static bool offer_proof(Attempt *attempt, const Proof *proof, Fuel *fuel) {
  const bool accepted = kernel_accept_proof(attempt->prover->kernel, attempt->claim, proof, fuel);
  if (accepted) {
    note_proved(attempt, proof_copy(attempt->arena, proof), NULL);
  }
  return accepted;
}

static bool offer_counterexample(Attempt *attempt, const Graph *const *values, Fuel *fuel) {
  const uint32_t count = attempt->claim->graph->atom_count;
  const uint64_t before = fuel->used;
  if (!kernel_accept_counterexample(attempt->prover->kernel, attempt->claim, values, fuel)) {
    return false;
  }
  attempt->outcome = (Outcome){
      {VERDICT_REFUTED}, NEW_ARRAY(attempt->arena, const Graph *, count), 64 + fuel->used - before};
  for (uint32_t a = 0; a < count; a++) {
    attempt->outcome.counterexample[a] = values[a] ? graph_copy(attempt->arena, values[a]) : NULL;
  }
  return true;
}

// For findings that the search has tested itself. Either may be NULL.
static void offer(Attempt *attempt, const Proof *proof, const Graph *const *values) {
  if ((proof && !offer_proof(attempt, proof, allow_all(attempt))) ||
      (values && !offer_counterexample(attempt, values, allow_all(attempt)))) {
    note_refusal(attempt);
  }
}

static void try_directly(Attempt *attempt) {
  const Claim *claim = attempt->claim;
  Grammar *grammar = attempt->prover->grammar;
  const uint64_t choices = grammar_type(grammar, claim->goal)->productions.count;
  Fuel *fuel = allow(attempt, 400 + (100 + choices) * claim->graph->atom_count);
  offer(attempt, prove_directly(attempt->scratch, grammar, claim, fuel), NULL);
  if (is_open(attempt) && count_terminals(grammar, claim->graph) == claim->graph->atom_count) {
    allow(attempt, attempt->outcome.steps / 2);
    if (!offer_proof(attempt, &(Proof){claim->graph, claim->goal, RULE_MEMBER}, fuel) &&
        fuel_left(fuel)) {
      offer(attempt, NULL, NEW_ARRAY(attempt->scratch, const Graph *, claim->graph->atom_count));
    }
  }
}

// Returns false if the fuel runs out.
static bool index_goal(Attempt *attempt) {
  Prover *prover = attempt->prover;
  const TypeId type = attempt->claim->goal;
  TableEntry *entry = table_insert(prover->arena, &prover->goals, &type, sizeof type, NULL);
  const Goal *goal =
      entry->pointer ? NULL : goal_new(prover->arena, prover->grammar, type, allow_all(attempt));
  if (goal) {
    entry->pointer = COPY_ARRAY(prover->arena, GoalRecord, &(GoalRecord){goal}, 1);
  }
  attempt->record = entry->pointer;
  attempt->findings.unrooted = attempt->record ? attempt->record->goal->unrooted : NULL;
  return attempt->record != NULL;
}

static bool shares_a_root(Arena *arena, const Graph *graph) {
  bool *taken = NEW_ARRAY(arena, bool, graph->vertex_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Vertex root = root_of(graph, a);
    if (root != NONE) {
      if (taken[root]) {
        return true;
      }
      taken[root] = true;
    }
  }
  return false;
}

// Returns whether the instance may have the goal type after all; the precision has then been
// raised.
static bool test_rejected(Attempt *attempt, Arena *arena, const Saturation *saturation,
                          Precision tried) {
  const uint64_t size = saturation->rejected->size;
  Precision finer = {tried.slack + 1 + tried.slack / 2, tried.unique_roots};
  if (size > LARGEST_COUNTEREXAMPLE) {
    attempt->findings.suspect = size;
  } else {
    const Graph **values = piece_arguments(arena, saturation->rejected, attempt->fuel);
    values = values ? refold_values(arena, saturation->unfolding, values) : NULL;
    if (values &&
        is_outside_goal(arena, attempt->prover->grammar, attempt->claim, values, attempt->fuel)) {
      offer(attempt, NULL, values);
      attempt->closure_done = true;
    }
    if (!values || attempt->closure_done || !fuel_left(attempt->fuel)) {
      return false;
    }
    attempt->findings.cleared = size > attempt->findings.cleared ? size : attempt->findings.cleared;
    if (tried.unique_roots &&
        shares_a_root(arena, graph_fill(arena, attempt->claim->graph, values))) {
      finer = (Precision){tried.slack, false};
    }
  }
  attempt->precision = finer;
  attempt->closure_done =
      finer.slack > (size > LARGEST_COUNTEREXAMPLE ? MOST_BLIND_SLACK : MOST_SLACK);
  return true;
}

// Returns whether a higher precision is called for.
static bool run_abstraction(Attempt *attempt, Abstraction *abstraction) {
  Arena *arena = arena_new(attempt->scratch);
  const Saturation saturation = saturate(arena, abstraction, attempt->claim, attempt->fuel);
  const bool too_coarse =
      saturation.rejected && test_rejected(attempt, arena, &saturation, abstraction->precision);
  if (saturation.closure) {
    attempt->closure_done = true;
    if (kernel_accept_closure(attempt->prover->kernel, attempt->claim, abstraction->checker,
                              saturation.closure, allow_all(attempt))) {
      abstraction_keep(abstraction, &saturation);
      note_proved(attempt, NULL, abstraction);
    } else {
      note_refusal(attempt);
    }
  }
  arena_free(arena);
  return too_coarse;
}

static Abstraction *new_abstraction(Arena *arena, const Attempt *attempt) {
  fuel_spend(attempt->fuel, ABSTRACTION_FUEL + attempt->record->goal->clauses->symbols.count / 2);
  return abstraction_new(arena, attempt->record->goal, attempt->precision);
}

// The abstraction from the start, at a precision that rises until it suffices. It works in scratch
// space, so that a hard claim that fails leaves nothing behind.
static void try_closure(Attempt *attempt, uint64_t steps) {
  allow(attempt, steps);
  while (!attempt->closure_done && fuel_left(attempt->fuel)) {
    if (!attempt->abstraction) {
      attempt->abstraction = new_abstraction(attempt->scratch, attempt);
    }
    if (!run_abstraction(attempt, attempt->abstraction)) {
      break;
    }
    arena_free(attempt->abstraction->arena);
    attempt->abstraction = NULL;
  }
  if (attempt->abstraction && attempt->outcome.verdict.kind == VERDICT_PROVED) {
    arena_adopt(attempt->prover->arena, attempt->abstraction->arena);
    attempt->record->abstraction = attempt->abstraction;
  }
}

// The abstraction that builds on earlier claims with this goal, and then finer ones if need be.
static void try_kept_closure(Attempt *attempt, uint64_t steps, uint64_t finer_steps) {
  GoalRecord *record = attempt->record;
  if (!record->abstraction) {
    record->abstraction = new_abstraction(attempt->prover->arena, attempt);
  }
  allow(attempt, steps);
  if (run_abstraction(attempt, record->abstraction)) {
    try_closure(attempt, finer_steps);
  }
}

// A goal that is too much for the abstraction often divides into parts that are not.
static Belief settle_subgoal(void *data, const Claim *goal) {
  const Attempt *whole = data;
  Attempt part = attempt_new(whole->prover, arena_new(whole->scratch), goal);
  if (index_goal(&part)) {
    try_kept_closure(&part, SUBGOAL_FUEL, SUBGOAL_FUEL / 2);
  }
  allow_all(&part);
  arena_free(part.arena);
  if (is_open(&part)) {
    return SUBGOAL_UNDECIDED;
  }
  return part.outcome.verdict.kind == VERDICT_PROVED ? SUBGOAL_PROVED : SUBGOAL_FALSE;
}

LemmaVec lemmas_for(Arena *arena, const Prover *prover, TypeId goal, uint32_t count, Fuel *fuel) {
  const TableEntry *entry = table_find(&prover->goals, &goal, sizeof goal);
  const GoalRecord *record = entry ? entry->pointer : NULL;
  LemmaVec lemmas = {0};
  for (uint32_t l = count;
       record && l-- > 0 && lemmas.count < MOST_LEMMAS && fuel_spend(fuel, l % 2);) {
    const Lemma lemma = prover->lemmas.items[l];
    const Functor functor = atom_functor(&(Atom){type_label(lemma.goal), lemma.graph->link_count});
    if (table_find(&record->goal->clauses->numbers, &functor, sizeof functor)) {
      vec_push(arena, &lemmas, lemma);
    }
  }
  return lemmas;
}

// Settling subgoals is costly when it comes to nothing, so half of the fuel is spent without.
static void try_induction(Attempt *attempt, uint64_t steps) {
  const Prover *prover = attempt->prover;
  attempt->induction_done = true;
  for (uint32_t half = 0; half < 2 && is_open(attempt); half++) {
    Arena *arena = arena_new(attempt->scratch);
    attempt->subgoals.settle = half ? settle_subgoal : NULL;
    const LemmaVec lemmas = lemmas_for(arena, prover, attempt->claim->goal, prover->lemmas.count,
                                       allow(attempt, steps / 2));
    const Induction induction =
        prove_by_induction(arena, lemmas, attempt->claim, &attempt->subgoals);
    offer(attempt, induction.proof, NULL);
    if (induction.stuck.graph) {
      attempt->findings.stuck =
          (Lemma){induction.stuck.goal, graph_copy(attempt->scratch, induction.stuck.graph)};
    }
    attempt->induction_done &= induction.exhausted;
    arena_free(arena);
  }
}

static void try_enumeration(Attempt *attempt, uint64_t steps) {
  Arena *arena = arena_new(attempt->scratch);
  const Enumeration enumeration =
      enumerate_instances(arena, attempt->prover->grammar, attempt->claim,
                          attempt->findings.cleared, allow(attempt, steps));
  attempt->findings.cleared = enumeration.cleared;
  attempt->enumeration_done = enumeration.exhausted;
  offer(attempt, NULL, enumeration.counterexample);
  arena_free(arena);
}

static bool has_more_to_try(const Attempt *attempt) {
  return is_open(attempt) &&
         !(attempt->closure_done && attempt->enumeration_done && attempt->induction_done);
}

// The abstraction gets seven tenths of a round, the induction two and the enumeration one. The last
// round takes all but the share of sampling.
static void take_turns(Attempt *attempt) {
  const uint64_t offered = attempt->outcome.steps;
  const uint64_t reserve = offered / SAMPLING_SHARE;
  const uint64_t first = FIRST_ROUND_FUEL < offered / 4 ? FIRST_ROUND_FUEL : offered / 4;
  try_kept_closure(attempt, first + FUEL_PER_ATOM * (uint64_t)attempt->claim->graph->atom_count,
                   first / 4);
  uint64_t tenth = FIRST_ROUND_FUEL / 10;
  for (bool is_last = false; !is_last && has_more_to_try(attempt); tenth *= 4) {
    const uint64_t room = fuel_room(allow_all(attempt));
    const uint64_t left = room > reserve ? room - reserve : 0;
    is_last = tenth >= left / 30;
    tenth = is_last ? left / 10 : tenth;
    if (!attempt->induction_done) {
      try_induction(attempt, tenth * (attempt->closure_done ? 6 : 2));
    }
    if (is_open(attempt)) {
      try_closure(attempt, 7 * tenth);
    }
    if (is_open(attempt) && !attempt->enumeration_done) {
      try_enumeration(attempt, tenth * (attempt->closure_done ? 4 : 1));
    }
  }
  if (is_open(attempt)) {
    // Shrinking takes all that it is given, so some is kept for the kernel.
    offer(attempt, NULL,
          sample_instances(attempt->scratch, attempt->prover->grammar, attempt->claim,
                           allow(attempt, reserve / 8 * 7)));
  }
}

const Outcome *settle_claim(Prover *prover, const Claim *claim) {
  assert(claim->graph->link_count == grammar_type(prover->grammar, claim->goal)->links.count);
  Attempt attempt = attempt_new(prover, prover->arena, claim);
  attempt.subgoals = (Subgoals){attempt.scratch, prover->grammar, prover->fuel, .data = &attempt};
  try_directly(&attempt);
  if (is_open(&attempt)) {
    fuel_spend(prover->fuel, graph_steps(claim->graph));
    if (kernel_holds(prover->kernel, claim)) {
      note_proved(&attempt,
                  proof_copy(prover->arena, &(Proof){claim->graph, claim->goal, RULE_THEOREM}),
                  NULL);
    } else if (fuel_left(allow_all(&attempt)) && index_goal(&attempt)) {
      take_turns(&attempt);
    }
    if (attempt.outcome.verdict.kind == VERDICT_PROVED && !claim->copies) {
      vec_push(prover->arena, &prover->lemmas, (Lemma){claim->goal, claim->graph});
    }
  }
  if (is_open(&attempt)) {
    attempt.outcome.verdict =
        word_advice(prover->arena, prover->grammar, &attempt.findings, prover->fuel->total);
  }
  allow_all(&attempt);
  arena_free(attempt.scratch);
  return COPY_ARRAY(prover->arena, Outcome, &attempt.outcome, 1);
}
