// The prover's memory: claims are known by their keys, whatever the order of their atoms.
#include "prove/prover.h"

#include "graph/builder.h"
#include "prove/wording.h"

Prover *prover_new(Arena *arena, Grammar *grammar, Kernel *kernel, Fuel *fuel) {
  return COPY_ARRAY(arena, Prover, (&(Prover){arena, grammar, kernel, fuel}), 1);
}

// The search sees only this, so that a verdict does not depend on how a template was written.
static Claim reordered(Arena *arena, Arena *scratch, const Claim *claim, const uint32_t *order) {
  const Graph *graph = claim->graph;
  uint32_t *copies = claim->copies ? index_array(arena, graph->atom_count, NONE) : NULL;
  uint32_t *firsts = index_array(scratch, graph->atom_count, NONE);
  GraphBuilder builder = builder_over(scratch, graph);
  for (uint32_t i = 0; i < graph->atom_count; i++) {
    builder_copy_atom(&builder, graph, order[i]);
    if (copies && claim->copies[order[i]] != NONE) {
      uint32_t *first = &firsts[claim->copies[order[i]]];
      copies[i] = *first = *first == NONE ? i : *first;
    }
  }
  return (Claim){graph_copy(arena, builder_finish(&builder)), claim->goal, NULL, copies};
}

// The claim's copies are its `claim_originals`. A refutation is worded only if it is `final`.
static const Verdict *find_verdict(Prover *prover, Arena *scratch, const Claim *claim, bool final) {
  const Canonical key = claim_key(scratch, prover->grammar, claim);
  const TableEntry *known = table_find(&prover->outcomes, key.words, key.size);
  const Outcome *outcome = known ? known->constant : NULL;
  fuel_spend(prover->fuel, graph_steps(claim->graph));
  if (!outcome ||
      (outcome->verdict.kind == VERDICT_UNPROVED &&
       (fuel_room(prover->fuel) / 2 > outcome->steps || kernel_holds(prover->kernel, claim)))) {
    fuel_spend(prover->fuel, 16 + 3 * graph_steps(claim->graph));
    const Claim kept = reordered(prover->arena, scratch, claim, key.atom_order);
    outcome = settle_claim(prover, &kept);
    table_insert(prover->arena, &prover->outcomes, key.words, key.size, NULL)->constant = outcome;
  }
  if (outcome->verdict.kind != VERDICT_REFUTED || !final) {
    return &outcome->verdict;
  }
  const Graph **values = NEW_ARRAY(scratch, const Graph *, claim->graph->atom_count);
  for (uint32_t i = 0; i < claim->graph->atom_count; i++) {
    values[key.atom_order[i]] = outcome->counterexample[i];
  }
  fuel_spend(prover->fuel, outcome->steps);
  return word_refutation(prover->arena, prover->grammar, claim, values);
}

// Copies cost more and give no lemma, so they count only where the claim fails without them.
const Verdict *prove_claim(Prover *prover, const Claim *claim) {
  Arena *scratch = arena_new(prover->arena);
  const uint32_t *copies = claim_originals(scratch, prover->grammar, claim);
  const uint64_t limit = fuel_narrow(prover->fuel, fuel_room(prover->fuel) / (copies ? 2 : 1));
  const Verdict *verdict =
      find_verdict(prover, scratch, &(Claim){claim->graph, claim->goal}, !copies);
  prover->fuel->limit = limit;
  if (copies && verdict->kind != VERDICT_PROVED) {
    verdict =
        find_verdict(prover, scratch, &(Claim){claim->graph, claim->goal, NULL, copies}, true);
  }
  arena_free(scratch);
  return verdict;
}
