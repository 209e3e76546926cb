// The prover's memory: claims are known by their shapes, whatever the order of their atoms.
#include "prove/prover.h"

#include "graph/builder.h"
#include "graph/congruence.h"
#include "prove/advice.h"
#include "prove/refutation.h"

#include <string.h>

// More lemmas than these would slow each step of a search.
enum { MOST_LEMMAS = 64 };

Prover *prover_new(Arena *arena, Grammar *grammar, Kernel *kernel, Fuel *fuel) {
  return COPY_ARRAY(arena, Prover, (&(Prover){arena, grammar, kernel, fuel}), 1);
}

Kernel *prover_kernel(const Prover *prover) {
  return prover->kernel;
}

Fuel *prover_fuel(const Prover *prover) {
  return prover->fuel;
}

GoalRecord *prover_goal(Prover *prover, TypeId type) {
  const TableEntry *entry = table_find(&prover->goals, &type, sizeof type);
  if (entry) {
    return entry->pointer;
  }
  GoalRecord *record = NEW(prover->arena, GoalRecord);
  record->goal = goal_new(prover->arena, prover->grammar, type);
  table_insert(prover->arena, &prover->goals, &type, sizeof type, NULL)->pointer = record;
  return record;
}

LemmaVec prover_lemmas(Arena *arena, Prover *prover, TypeId goal, uint32_t count) {
  const Goal *index = prover_goal(prover, goal)->goal;
  LemmaVec lemmas = {0};
  for (uint32_t l = count; l-- > 0 && lemmas.count < MOST_LEMMAS;) {
    const Lemma lemma = prover->lemmas.items[l];
    if (goal_symbol(index, type_label(lemma.goal), lemma.graph->link_count)) {
      vec_push(arena, &lemmas, lemma);
    }
  }
  return lemmas;
}

// For each atom in canonical order, the place of the first that stands for the same value, or NONE.
// NULL if no nonterminal has a copy: which value a leaf has never matters.
static const uint32_t *canonical_copies(Arena *arena, const Grammar *grammar, const Claim *claim,
                                        const uint32_t *order) {
  uint32_t *copies = index_array(arena, claim->graph->atom_count, NONE);
  Table firsts = {0};
  bool any = false;
  for (uint32_t i = 0; i < claim->graph->atom_count; i++) {
    const Label label = claim->graph->atoms[order[i]].label;
    if (claim->copies[order[i]] != NONE && label_is_nonterminal(grammar, label)) {
      const uint32_t key[] = {claim->copies[order[i]], label.type};
      bool added = false;
      TableEntry *first = table_insert(arena, &firsts, key, sizeof key, &added);
      if (added) {
        first->number = i;
      } else {
        copies[i] = copies[first->number] = (uint32_t)first->number;
        any = true;
      }
    }
  }
  return any ? copies : NULL;
}

static const Graph *reordered(Arena *arena, Arena *scratch, const Graph *graph,
                              const uint32_t *order) {
  GraphBuilder builder = {.arena = scratch};
  builder_add_vertices(&builder, graph->vertex_count);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    builder_add_link(&builder, NULL, graph->links[i]);
  }
  for (uint32_t i = 0; i < graph->atom_count; i++) {
    const Atom *atom = &graph->atoms[order[i]];
    builder_add_atom(&builder, atom->label, atom_ports(graph, order[i]), atom->arity);
  }
  return graph_copy(arena, builder_finish(&builder));
}

static const Outcome *outcome_of(Prover *prover, Arena *scratch, const Claim *claim,
                                 Canonical canonical, const uint32_t *copies, bool afresh) {
  const uint32_t count = copies ? claim->graph->atom_count : 0;
  const uint32_t header[] = {claim->goal, count};
  Text key = {.arena = scratch};
  text_add_bytes(&key, (const char *)header, sizeof header);
  text_add_bytes(&key, (const char *)canonical.words, canonical.size);
  if (copies) {
    text_add_bytes(&key, (const char *)copies, count * sizeof *copies);
  }
  const TableEntry *known = table_find(&prover->outcomes, key.bytes, key.length);
  const Outcome *earlier = known && !afresh ? known->constant : NULL;
  if (earlier && (earlier->verdict.kind != VERDICT_UNPROVED ||
                  fuel_room(prover->fuel) / 2 <= earlier->offered)) {
    return earlier;
  }
  const Claim kept = {reordered(prover->arena, scratch, claim->graph, canonical.atom_order),
                      claim->goal, NULL,
                      copies ? COPY_ARRAY(prover->arena, uint32_t, copies, count) : NULL};
  const Outcome *outcome = settle_claim(prover, &kept);
  table_insert(prover->arena, &prover->outcomes, key.bytes, key.length, NULL)->constant = outcome;
  return outcome;
}

// NULL if a counterexample fails its last test.
static const Verdict *find_verdict(Prover *prover, const Claim *claim, bool afresh) {
  Arena *scratch = arena_new(prover->arena);
  const Canonical canonical = graph_canonical(scratch, claim->graph);
  // Copies cost more and give no lemma, so they count only where the claim fails without them.
  const uint32_t *copies =
      claim->copies ? canonical_copies(scratch, prover->grammar, claim, canonical.atom_order)
                    : NULL;
  const uint64_t limit = fuel_narrow(prover->fuel, fuel_room(prover->fuel) / (copies ? 2 : 1));
  const Outcome *outcome = outcome_of(prover, scratch, claim, canonical, NULL, afresh);
  prover->fuel->limit = limit;
  if (outcome->verdict.kind != VERDICT_PROVED && copies) {
    outcome = outcome_of(prover, scratch, claim, canonical, copies, afresh);
  }
  const Verdict *verdict = &outcome->verdict;
  if (verdict->kind == VERDICT_REFUTED) {
    const Graph **values = NEW_ARRAY(scratch, const Graph *, claim->graph->atom_count);
    for (uint32_t i = 0; i < claim->graph->atom_count; i++) {
      values[canonical.atom_order[i]] = outcome->counterexample[i];
    }
    verdict = refutation(prover->arena, prover->grammar, prover_goal(prover, claim->goal)->goal,
                         claim, values);
  }
  arena_free(scratch);
  return verdict;
}

// An arrow that is still being compared counts as not fitting, so a counterexample that was found
// meanwhile may be none by now.
const Verdict *prove_claim(Prover *prover, const Claim *claim) {
  memory_check_stack(arena_memory(prover->arena));
  const Verdict *verdict = find_verdict(prover, claim, false);
  verdict = verdict ? verdict : find_verdict(prover, claim, true);
  if (verdict) {
    return verdict;
  }
  Verdict *failure = NEW(prover->arena, Verdict);
  failure->kind = VERDICT_UNPROVED;
  advise(prover->arena, prover->grammar, prover_goal(prover, claim->goal)->goal,
         &(Shortfall){{claim->goal, claim->graph}, .certificate_failed = true}, failure);
  return failure;
}
