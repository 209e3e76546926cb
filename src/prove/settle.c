// The schedule of the methods.
//
// No method can tell that it will never answer, so they take turns, with four times the fuel in
// each round.
#include "prove/settle.h"

#include "prove/induction.h"
#include "prove/probe.h"

#include <assert.h>

enum {
  FIRST_ROUND_FUEL = 1 << 17,
  SUBGOAL_FUEL = 1 << 12, // for the abstraction, on one part of a goal of the induction
  FUEL_PER_CLAUSE = 16,   // for indexing the goal of such a part
  SAMPLING_SHARE = 8,     // of the fuel, kept for last
};

void case_accept(const Case *work, Certificate certificate) {
  certificate.claim = *work->claim;
  certificate.lemma_count = work->prover->lemmas.count;
  work->outcome->verdict =
      (Verdict){VERDICT_PROVED, COPY_ARRAY(work->arena, Certificate, &certificate, 1)};
}

// A certificate that fails is a fault in the search. The claim stays open, and says so.
static void offer_proof(Case *work, const Proof *found) {
  const Proof *proof = proof_copy(work->arena, found);
  if (kernel_accept_proof(work->prover->kernel, work->claim, proof)) {
    case_accept(work, (Certificate){.proof = proof});
  } else {
    work->shortfall.certificate_failed = true;
  }
}

void case_refute(Case *work, const Graph *const *values) {
  if (!kernel_accept_counterexample(work->prover->kernel, work->claim, values)) {
    work->shortfall.certificate_failed = true;
    return;
  }
  Arena *arena = work->arena;
  const uint32_t count = work->claim->graph->atom_count;
  work->outcome->verdict.kind = VERDICT_REFUTED;
  work->outcome->counterexample = NEW_ARRAY(arena, const Graph *, count);
  for (uint32_t a = 0; a < count; a++) {
    work->outcome->counterexample[a] = values[a] ? graph_copy(arena, values[a]) : NULL;
  }
}

static void try_directly(Case *work) {
  const Claim *claim = work->claim;
  Grammar *grammar = work->prover->grammar;
  case_allow(work, 200 + 50 * (uint64_t)claim->graph->atom_count);
  const Proof *proof = prove_directly(work->scratch, grammar, claim, work->fuel);
  if (proof) {
    offer_proof(work, proof);
  } else if (count_terminals(grammar, claim->graph) == claim->graph->atom_count) {
    const Graph **values = NEW_ARRAY(work->scratch, const Graph *, claim->graph->atom_count);
    case_allow(work, work->outcome->offered / 2);
    const Membership answer = test_instance(work->scratch, grammar, claim, values, work->fuel);
    if (answer == MEMBER_YES) {
      offer_proof(work, &(Proof){claim->graph, claim->goal, RULE_MEMBER});
    } else if (answer == MEMBER_NO) {
      case_refute(work, values);
    }
  }
}

static void try_enumeration(Case *work, uint64_t steps) {
  Arena *arena = arena_new(work->scratch);
  case_allow(work, steps);
  const Enumeration enumeration = enumerate_instances(arena, work->prover->grammar, work->claim,
                                                      work->shortfall.cleared, work->fuel);
  work->shortfall.cleared = enumeration.cleared;
  work->enumeration_done = enumeration.exhausted;
  if (enumeration.counterexample) {
    case_refute(work, enumeration.counterexample);
  }
  arena_free(arena);
}

static void try_sampling(Case *work, uint64_t steps) {
  Arena *arena = arena_new(work->scratch);
  case_allow(work, steps);
  const Graph **values = probe_instances(arena, work->prover->grammar, work->claim, work->fuel);
  if (values) {
    case_refute(work, values);
  }
  arena_free(arena);
}

static Case case_new(Prover *prover, Arena *arena, const Claim *claim) {
  Outcome *outcome = NEW(arena, Outcome);
  outcome->verdict.kind = VERDICT_UNPROVED;
  outcome->offered = fuel_room(prover->fuel);
  return (Case){.prover = prover,
                .arena = arena,
                .scratch = arena_new(arena),
                .claim = claim,
                .fuel = prover->fuel,
                .limit = prover->fuel->limit,
                .outcome = outcome,
                .precision = {0, true},
                .induction_done = claim->copies != NULL,
                .shortfall = {{claim->goal, claim->graph}}};
}

// A goal that is too much for the abstraction often divides into parts that are not.
static void consult_abstraction(void *data, const Claim *goal, Hunch *hunch) {
  Case *work = data;
  Prover *prover = work->prover;
  const uint32_t known_goals = prover->goals.entries.count;
  const uint64_t clauses = prover_goal(prover, goal->goal)->goal->clauses.count;
  fuel_spend(work->fuel, prover->goals.entries.count > known_goals ? clauses * FUEL_PER_CLAUSE : 0);
  const uint64_t limit = fuel_narrow(work->fuel, SUBGOAL_FUEL);
  Case part = case_new(prover, arena_new(work->scratch), goal);
  if (try_kept_workshop(&part, SUBGOAL_FUEL)) {
    try_closure(&part, SUBGOAL_FUEL);
  }
  hunch->seems_true = part.outcome->verdict.kind != VERDICT_REFUTED;
  hunch->proved = part.outcome->verdict.kind == VERDICT_PROVED;
  arena_free(part.arena);
  work->fuel->limit = limit;
}

// Returns whether the search was exhausted.
static bool search_induction(Case *work, uint64_t steps) {
  Prover *prover = work->prover;
  Arena *arena = arena_new(work->scratch);
  case_allow(work, steps);
  const Induction induction = prove_by_induction(
      arena, prover_lemmas(arena, prover, work->claim->goal, work->earlier_lemmas), work->claim,
      &work->hunches);
  if (induction.proof) {
    offer_proof(work, induction.proof);
  } else if (induction.stuck.graph) {
    work->shortfall.stuck =
        (Lemma){induction.stuck.goal, graph_copy(work->scratch, induction.stuck.graph)};
  }
  arena_free(arena);
  return induction.exhausted;
}

// Consultations that come to nothing are costly, so half of the fuel is spent without them.
static void try_induction(Case *work, uint64_t steps) {
  work->hunches.consult = NULL;
  const bool exhausted = search_induction(work, steps / 2);
  work->hunches.consult = consult_abstraction;
  work->induction_done = is_open(work) && search_induction(work, steps / 2) && exhausted;
}

static bool has_more_to_try(const Case *work) {
  return is_open(work) && !(work->closure_done && work->enumeration_done && work->induction_done);
}

// The abstraction gets six eighths of a round, and the other two methods one each. The last round
// takes all that is left below `limit`.
static void take_turns(Case *work, uint64_t limit) {
  uint64_t eighth = FIRST_ROUND_FUEL / 8;
  const uint64_t first =
      FIRST_ROUND_FUEL < work->outcome->offered / 4 ? FIRST_ROUND_FUEL : work->outcome->offered / 4;
  if (try_kept_workshop(work, first)) {
    try_closure(work, first / 4);
  }
  for (bool is_last = false; !is_last && has_more_to_try(work); eighth *= 4) {
    const uint64_t left = work->fuel->used < limit ? limit - work->fuel->used : 0;
    is_last = eighth >= left / 24;
    eighth = is_last ? left / 8 : eighth;
    const uint64_t spare = 6 * eighth;
    if (!work->induction_done) {
      try_induction(work, eighth + (work->closure_done ? spare / 2 : 0));
    }
    if (is_open(work)) {
      try_closure(work, spare);
    }
    if (is_open(work) && !work->enumeration_done) {
      try_enumeration(work, eighth + (work->closure_done ? spare / 2 : 0));
    }
  }
}

const Outcome *settle_claim(Prover *prover, const Claim *claim) {
  assert(claim->graph->link_count == grammar_type(prover->grammar, claim->goal)->links.count);
  Case work = case_new(prover, prover->arena, claim);
  work.hunches = (Hunches){work.scratch, prover->grammar, work.fuel, .data = &work};
  work.earlier_lemmas = prover->lemmas.count;
  try_directly(&work);
  if (is_open(&work)) {
    const uint64_t reserve = work.outcome->offered / SAMPLING_SHARE;
    take_turns(&work, work.limit - reserve);
    if (is_open(&work)) {
      try_sampling(&work, reserve);
    }
    if (work.outcome->verdict.kind == VERDICT_PROVED && !claim->copies) {
      vec_push(prover->arena, &prover->lemmas, (Lemma){claim->goal, claim->graph});
    }
  }
  if (is_open(&work)) {
    work.shortfall.fuel = prover->fuel->total;
    advise(prover->arena, prover->grammar, prover_goal(prover, claim->goal)->goal, &work.shortfall,
           &work.outcome->verdict);
  }
  work.fuel->limit = work.limit;
  arena_free(work.scratch);
  return work.outcome;
}
