// The schedule of the methods, and the one place where a claim is declared proved.
//
// No method can tell that it will never answer, so they take turns, with four times the fuel in
// each round.
#include "prove/prover.h"

#include "graph/builder.h"
#include "prove/advice.h"
#include "prove/induction.h"
#include "prove/probe.h"

#include <assert.h>

enum {
  FIRST_ROUND_FUEL = 1 << 17,
  LARGEST_COUNTEREXAMPLE = 1 << 20, // in atoms: it is built and tested in full
  SAMPLING_SHARE = 8,               // of the fuel, kept for last
  ATOMS_PER_SHARE = 1 << 16, // a very large template gets the fuel once more for each so many
  MOST_SLACK = 1 << 12,
  MOST_BLIND_SLACK = 8, // where the rejected instance is too large to test
};

// More could never be spent, and sums of fuel stay far from overflow.
#define MOST_FUEL ((uint64_t)1 << 60)

typedef struct {
  Prover *prover;
  Arena *scratch;
  const Claim *claim;
  Fuel fuel;
  Outcome *outcome;
  Workshop *workshop; // of this claim alone
  Precision precision;
  bool closure_done, enumeration_done, induction_done;
  Shortfall shortfall;
} Case;

static bool is_open(const Case *work) {
  return work->outcome->verdict.kind == VERDICT_UNPROVED;
}

static void accept(const Case *work, Certificate certificate) {
  Prover *prover = work->prover;
  certificate.claim = *work->claim;
  certificate.lemma_count = prover->lemmas.count;
  work->outcome->verdict =
      (Verdict){VERDICT_PROVED, COPY_ARRAY(prover->arena, Certificate, &certificate, 1)};
}

// A certificate that fails is a fault in the search. The claim stays open, and says so.
static void offer_proof(Case *work, const Theory *theory, const Proof *found) {
  const Proof *proof = proof_copy(work->prover->arena, found);
  if (check_induction(work->scratch, theory, work->claim, proof)) {
    accept(work, (Certificate){.proof = proof});
  } else {
    work->shortfall.certificate_failed = true;
  }
}

static void refute(const Case *work, const Graph *const *values) {
  Arena *arena = work->prover->arena;
  const uint32_t count = work->claim->graph->atom_count;
  work->outcome->verdict.kind = VERDICT_REFUTED;
  work->outcome->counterexample = NEW_ARRAY(arena, const Graph *, count);
  for (uint32_t a = 0; a < count; a++) {
    work->outcome->counterexample[a] = values[a] ? graph_copy(arena, values[a]) : NULL;
  }
}

static bool is_ground(const Grammar *grammar, const Graph *graph) {
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (is_nonterminal(grammar, graph->atoms[a].label)) {
      return false;
    }
  }
  return true;
}

static void try_directly(Case *work) {
  const Claim *claim = work->claim;
  const Theory theory = {work->prover->grammar};
  fuel_allow(&work->fuel, 200 + 50 * (uint64_t)claim->graph->atom_count);
  const Proof *proof = prove_directly(work->scratch, theory.grammar, claim, &work->fuel);
  if (proof) {
    offer_proof(work, &theory, proof);
  } else if (is_ground(theory.grammar, claim->graph)) {
    const Graph **values = NEW_ARRAY(work->scratch, const Graph *, claim->graph->atom_count);
    fuel_allow(&work->fuel, work->fuel.total / 2);
    const Membership answer =
        test_instance(work->scratch, theory.grammar, claim, values, &work->fuel);
    if (answer == MEMBER_YES) {
      offer_proof(work, &theory, &(Proof){claim->graph, claim->goal, RULE_MEMBER});
    } else if (answer == MEMBER_NO) {
      refute(work, values);
    }
  }
}

static Workshop *workshop_new(Arena *parent, Prover *prover, TypeId goal, Precision precision) {
  Arena *arena = arena_new(parent);
  Workshop *workshop = NEW(arena, Workshop);
  *workshop = (Workshop){
      abstraction_new(arena, prover->grammar, prover_goal(prover, goal)->goal, precision), {arena}};
  return workshop;
}

static bool shares_a_root(Arena *arena, const Graph *graph) {
  bool *taken = NEW_ARRAY(arena, bool, graph->vertex_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (graph->atoms[a].arity > 0) {
      const Vertex root = atom_ports(graph, a)[graph->atoms[a].arity - 1];
      if (taken[root]) {
        return true;
      }
      taken[root] = true;
    }
  }
  return false;
}

static uint32_t more_slack(uint32_t slack) {
  return slack + 1 + slack / 2;
}

// Returns whether the instance may have the goal type after all; the precision has then been
// raised.
static bool test_rejected(Case *work, Arena *arena, const Piece *rejected, Precision tried) {
  if (rejected->size > LARGEST_COUNTEREXAMPLE) {
    work->shortfall.huge_suspect = rejected->size;
    work->precision = (Precision){more_slack(tried.slack), tried.unique_roots};
    work->closure_done = work->precision.slack > MOST_BLIND_SLACK;
    return true;
  }
  const Graph **values = piece_arguments(arena, rejected, &work->fuel);
  const Membership answer =
      values ? test_instance(arena, work->prover->grammar, work->claim, values, &work->fuel)
             : MEMBER_UNKNOWN;
  if (answer == MEMBER_NO) {
    refute(work, values);
  }
  if (answer != MEMBER_YES) {
    return false;
  }
  if (rejected->size > work->shortfall.cleared) {
    work->shortfall.cleared = rejected->size;
  }
  const bool shared =
      tried.unique_roots && shares_a_root(arena, graph_fill(arena, work->claim->graph, values));
  work->precision = shared ? (Precision){tried.slack, false}
                           : (Precision){more_slack(tried.slack), tried.unique_roots};
  work->closure_done = work->precision.slack > MOST_SLACK;
  return true;
}

// Returns whether a higher precision is called for.
static bool try_workshop(Case *work, Workshop *workshop) {
  Abstraction *abstraction = workshop->abstraction;
  Arena *arena = arena_new(work->scratch);
  const Saturation saturation = saturate(arena, abstraction, work->claim, &work->fuel);
  if (!saturation.closure) {
    const Precision tried = {abstraction->joiner.slack, abstraction->joiner.unique_roots};
    const bool too_coarse =
        saturation.rejected && test_rejected(work, arena, saturation.rejected, tried);
    arena_free(arena);
    return too_coarse;
  }
  if (check_closure(work->scratch, work->prover->grammar, &workshop->confirmed, work->claim,
                    saturation.closure)) {
    accept(work, (Certificate){.closure = saturation.closure, .abstraction = abstraction});
  } else {
    work->shortfall.certificate_failed = work->closure_done = true;
  }
  return false;
}

// The workshop is taken out of the record meanwhile, since comparing arrows may prove other claims.
static void try_kept_workshop(Case *work, uint64_t steps) {
  Prover *prover = work->prover;
  GoalRecord *record = prover_goal(prover, work->claim->goal);
  Workshop *workshop =
      record->workshop ? record->workshop
                       : workshop_new(prover->arena, prover, work->claim->goal, work->precision);
  record->workshop = NULL;
  fuel_allow(&work->fuel, steps);
  try_workshop(work, workshop);
  record->workshop = workshop;
}

// Hard claims work in scratch space, so that one that fails leaves nothing behind.
static void try_closure(Case *work, uint64_t steps) {
  Prover *prover = work->prover;
  fuel_allow(&work->fuel, steps);
  while (!work->closure_done && fuel_left(&work->fuel)) {
    if (!work->workshop) {
      work->workshop = workshop_new(work->scratch, prover, work->claim->goal, work->precision);
    }
    if (!try_workshop(work, work->workshop)) {
      break;
    }
    arena_free(work->workshop->abstraction->arena);
    work->workshop = NULL;
  }
  if (work->outcome->verdict.kind == VERDICT_PROVED) {
    arena_adopt(prover->arena, work->workshop->abstraction->arena);
    prover_goal(prover, work->claim->goal)->workshop = work->workshop;
  }
}

static void try_enumeration(Case *work, uint64_t steps) {
  Arena *arena = arena_new(work->scratch);
  fuel_allow(&work->fuel, steps);
  const Enumeration enumeration = enumerate_instances(arena, work->prover->grammar, work->claim,
                                                      work->shortfall.cleared, &work->fuel);
  work->shortfall.cleared = enumeration.cleared;
  work->enumeration_done = enumeration.exhausted;
  if (enumeration.counterexample) {
    refute(work, enumeration.counterexample);
  }
  arena_free(arena);
}

static void try_sampling(Case *work, uint64_t steps) {
  Arena *arena = arena_new(work->scratch);
  fuel_allow(&work->fuel, steps);
  const Graph **values = probe_instances(arena, work->prover->grammar, work->claim, &work->fuel);
  if (values) {
    refute(work, values);
  }
  arena_free(arena);
}

static void try_induction(Case *work, uint64_t steps) {
  Prover *prover = work->prover;
  Arena *arena = arena_new(work->scratch);
  const uint32_t count = prover->lemmas.count;
  const Theory theory = {prover->grammar, COPY_ARRAY(arena, Lemma, prover->lemmas.items, count),
                         count};
  fuel_allow(&work->fuel, steps);
  const Induction induction =
      prove_by_induction(arena, &theory, prover_lemmas(arena, prover, work->claim->goal, count),
                         work->claim, &work->fuel);
  work->induction_done = induction.exhausted;
  if (induction.proof) {
    offer_proof(work, &theory, induction.proof);
  } else if (induction.stuck.graph) {
    work->shortfall.stuck =
        (Lemma){induction.stuck.goal, graph_copy(work->scratch, induction.stuck.graph)};
  }
  arena_free(arena);
}

static bool has_more_to_try(const Case *work) {
  return is_open(work) && !(work->closure_done && work->enumeration_done && work->induction_done);
}

// The abstraction gets six eighths of a round, and the other two methods one each. The last round
// takes all that is left below `limit`.
static void take_turns(Case *work, uint64_t limit) {
  uint64_t eighth = FIRST_ROUND_FUEL / 8;
  try_kept_workshop(work, FIRST_ROUND_FUEL < limit / 4 ? FIRST_ROUND_FUEL : limit / 4);
  for (bool is_last = false; !is_last && has_more_to_try(work); eighth *= 4) {
    const uint64_t left = work->fuel.used < limit ? limit - work->fuel.used : 0;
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
  Case work = {.prover = prover,
               .scratch = arena_new(prover->arena),
               .claim = claim,
               .fuel = prover_fuel(prover),
               .outcome = NEW(prover->arena, Outcome),
               .precision = {0, true},
               .induction_done = claim->copies != NULL,
               .shortfall = {{claim->goal, claim->graph}}};
  work.outcome->verdict.kind = VERDICT_UNPROVED;
  const uint64_t shares = 1 + claim->graph->atom_count / ATOMS_PER_SHARE;
  work.fuel.total = prover->fuel < MOST_FUEL / shares ? prover->fuel * shares : MOST_FUEL;
  try_directly(&work);
  if (is_open(&work)) {
    const uint64_t reserve = work.fuel.total / SAMPLING_SHARE;
    take_turns(&work, work.fuel.total - reserve);
    if (is_open(&work)) {
      try_sampling(&work, reserve);
    }
    if (work.outcome->verdict.kind == VERDICT_PROVED && !claim->copies) {
      vec_push(prover->arena, &prover->lemmas, (Lemma){claim->goal, claim->graph});
    }
  }
  if (is_open(&work)) {
    work.shortfall.fuel = prover->fuel;
    advise(prover->arena, prover->grammar, prover_goal(prover, claim->goal)->goal, &work.shortfall,
           &work.outcome->verdict);
  }
  prover->steps += work.fuel.used;
  arena_free(work.scratch);
  return work.outcome;
}
