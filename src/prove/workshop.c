// Running the abstraction on a claim: confirming what it finds, and raising its precision.
#include "prove/settle.h"

#include "graph/builder.h"
#include "prove/instance.h"

enum {
  LARGEST_COUNTEREXAMPLE = 1 << 20, // in atoms: it is built and tested in full
  MOST_SLACK = 1 << 12,
  MOST_BLIND_SLACK = 8, // where the rejected instance is too large to test
};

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
  const Graph **values = piece_arguments(arena, rejected, work->fuel);
  const Membership answer =
      values ? test_instance(arena, work->prover->grammar, work->claim, values, work->fuel)
             : MEMBER_UNKNOWN;
  if (answer == MEMBER_NO) {
    case_refute(work, values);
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
  const Saturation saturation = saturate(arena, abstraction, work->claim, work->fuel);
  if (!saturation.closure) {
    const Precision tried = {abstraction->joiner.slack, abstraction->joiner.unique_roots};
    const bool too_coarse =
        saturation.rejected && test_rejected(work, arena, saturation.rejected, tried);
    arena_free(arena);
    return too_coarse;
  }
  if (kernel_accept_closure(work->prover->kernel, &workshop->confirmed, work->claim,
                            saturation.closure)) {
    case_accept(work, (Certificate){.abstraction = abstraction});
  } else {
    work->shortfall.certificate_failed = work->closure_done = true;
  }
  return false;
}

// The workshop is taken out of the record meanwhile, since comparing arrows may prove other claims.
bool try_kept_workshop(Case *work, uint64_t steps) {
  Prover *prover = work->prover;
  GoalRecord *record = prover_goal(prover, work->claim->goal);
  Workshop *workshop =
      record->workshop ? record->workshop
                       : workshop_new(prover->arena, prover, work->claim->goal, work->precision);
  record->workshop = NULL;
  case_allow(work, steps);
  const bool too_coarse = try_workshop(work, workshop);
  record->workshop = workshop;
  return too_coarse;
}

// Hard claims work in scratch space, so that one that fails leaves nothing behind.
void try_closure(Case *work, uint64_t steps) {
  Prover *prover = work->prover;
  case_allow(work, steps);
  while (!work->closure_done && fuel_left(work->fuel)) {
    if (!work->workshop) {
      work->workshop = workshop_new(work->scratch, prover, work->claim->goal, work->precision);
    }
    if (!try_workshop(work, work->workshop)) {
      break;
    }
    arena_free(work->workshop->abstraction->arena);
    work->workshop = NULL;
  }
  if (work->workshop && work->outcome->verdict.kind == VERDICT_PROVED) {
    arena_adopt(prover->arena, work->workshop->abstraction->arena);
    prover_goal(prover, work->claim->goal)->workshop = work->workshop;
  }
}
