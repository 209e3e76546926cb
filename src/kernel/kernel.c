// The table of what is known. Only this file writes to it, and only what has been checked.
#include "kernel/accept.h"

#include "grammar/member.h"
#include "graph/builder.h"
#include "kernel/cut/algebra.h"

typedef enum { KNOWN_NOTHING, KNOWN_TRUE, KNOWN_FALSE } Knowledge;

struct Kernel {
  Arena *arena;
  Grammar *grammar;
  Table claims; // from `claim_key` to a Knowledge
  Algebra algebra;
};

Kernel *kernel_new(Arena *arena, Grammar *grammar) {
  Kernel *kernel = NEW(arena, Kernel);
  *kernel = (Kernel){arena, grammar, .algebra = {kernel, grammar, arena}};
  return kernel;
}

Algebra *kernel_algebra(Kernel *kernel) {
  return &kernel->algebra;
}

Grammar *kernel_grammar(const Kernel *kernel) {
  return kernel->grammar;
}

static Knowledge look_up(Kernel *kernel, const Claim *claim) {
  Arena *scratch = arena_new(kernel->arena);
  const Canonical key = claim_key(scratch, kernel->grammar, claim);
  const TableEntry *entry = table_find(&kernel->claims, key.words, key.size);
  arena_free(scratch);
  return entry ? (Knowledge)entry->number : KNOWN_NOTHING;
}

bool kernel_holds(Kernel *kernel, const Claim *claim) {
  return claim_is_variable(kernel->grammar, claim) ||
         look_up(kernel, &(Claim){claim->graph, claim->goal}) == KNOWN_TRUE ||
         (claim->copies && look_up(kernel, claim) == KNOWN_TRUE) ||
         claim_is_vacuous(kernel->grammar, claim);
}

bool kernel_refutes(Kernel *kernel, const Claim *claim) {
  return look_up(kernel, claim) == KNOWN_FALSE;
}

// Ends a check, and frees its scratch space.
static bool conclude(Kernel *kernel, Arena *scratch, const Claim *claim, Knowledge knowledge,
                     Fuel *fuel) {
  if (knowledge != KNOWN_NOTHING) {
    const Canonical key = claim_key(scratch, kernel->grammar, claim);
    table_insert(kernel->arena, &kernel->claims, key.words, key.size, NULL)->number = knowledge;
    fuel_spend(fuel, 2 * graph_steps(claim->graph));
  }
  arena_free(scratch);
  return knowledge != KNOWN_NOTHING;
}

bool kernel_accept_proof(Kernel *kernel, const Claim *claim, const Proof *proof, Fuel *fuel) {
  Arena *scratch = arena_new(kernel->arena);
  const bool holds = claim_is_valid(scratch, kernel->grammar, claim) &&
                     check_proof(scratch, kernel, claim, proof, fuel);
  return conclude(kernel, scratch, &(Claim){claim->graph, claim->goal},
                  holds ? KNOWN_TRUE : KNOWN_NOTHING, fuel);
}

bool kernel_accept_closure(Kernel *kernel, const Claim *claim, ClosureChecker *checker,
                           const Closure *closure, Fuel *fuel) {
  Arena *scratch = arena_new(kernel->arena);
  const bool holds = claim_is_valid(scratch, kernel->grammar, claim) &&
                     check_closure(scratch, checker, kernel->grammar, claim, closure, fuel);
  return conclude(kernel, scratch, claim, holds ? KNOWN_TRUE : KNOWN_NOTHING, fuel);
}

// A leaf's type atom stays as it is: it stands for a value that no production spells out.
static bool is_counterexample(Arena *scratch, Grammar *grammar, const Claim *claim,
                              const Graph *const *values, Fuel *fuel) {
  const uint32_t *originals = claim_originals(scratch, grammar, claim);
  const Graph **parts = NEW_ARRAY(scratch, const Graph *, claim->graph->atom_count);
  for (uint32_t a = 0; a < claim->graph->atom_count; a++) {
    const Label label = claim->graph->atoms[a].label;
    if (label_is_nonterminal(grammar, label)) {
      const Graph *value = values[originals && originals[a] != NONE ? originals[a] : a];
      if (!value || !claim_is_valid(scratch, grammar, &(Claim){value, label.type}) ||
          !fuel_spend(fuel, graph_steps(value)) ||
          count_terminals(grammar, value) < value->atom_count ||
          graph_has_type_within(scratch, grammar, value, label.type, fuel) != MEMBER_YES) {
        return false;
      }
      parts[a] = value;
    }
  }
  const Graph *result = graph_fill(scratch, claim->graph, parts);
  return graph_has_type_within(scratch, grammar, result, claim->goal, fuel) == MEMBER_NO;
}

bool kernel_accept_counterexample(Kernel *kernel, const Claim *claim, const Graph *const *values,
                                  Fuel *fuel) {
  Arena *scratch = arena_new(kernel->arena);
  const bool fails = claim_is_valid(scratch, kernel->grammar, claim) &&
                     is_counterexample(scratch, kernel->grammar, claim, values, fuel);
  return conclude(kernel, scratch, claim, fails ? KNOWN_FALSE : KNOWN_NOTHING, fuel);
}
