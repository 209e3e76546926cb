// Confirms a proof by structural induction.
//
// If a conclusion has a counterexample, then so has one of its premises. Measure it by its atoms,
// and then by the steps that derive the values of its nonterminals. No rule adds atoms, and a part
// that leaves a terminal behind has fewer. Case takes a step away, and only the frame of Ty-Subst
// can add any. The measure must fall between each hypothesis and its use, so a counterexample would
// shrink for ever.
#include "kernel/proof.h"

#include "grammar/member.h"
#include "graph/builder.h"

// A step being checked, and the way to it from the claim.
typedef struct Path {
  Arena *arena;
  Kernel *kernel;
  Grammar *grammar;
  Fuel *fuel;
  const Proof *proof; // its graph and those of its premises are valid
  Descent descent;
  const struct Path *parent;
} Path;

static bool check_premise(const Path *path, const Proof *premise, Descent step);

static bool is_valid(const Path *path, const Graph *graph, TypeId goal) {
  return graph && claim_is_valid(path->arena, path->grammar, &(Claim){graph, goal});
}

// Links correspond by position, whatever their names.
static bool concludes(const Path *path, const Proof *proof, const Graph *graph, TypeId goal) {
  return proof && proof->goal == goal &&
         (proof->graph == graph ||
          (fuel_spend(path->fuel, 3 * graph_steps(graph)) &&
           graph_congruent(path->arena, graph_renamed(path->arena, proof->graph, NULL), graph)));
}

static bool is_theorem(const Path *path, const Graph *graph) {
  return fuel_spend(path->fuel, graph_steps(graph)) &&
         kernel_holds(path->kernel, &(Claim){graph, path->proof->goal});
}

static bool check_hypothesis(const Path *path) {
  const Proof *proof = path->proof;
  for (const Path *earlier = path->parent; earlier->proof; earlier = earlier->parent) {
    if (earlier->proof == proof->hypothesis) {
      return has_descended(earlier->descent, path->descent) &&
             concludes(path, earlier->proof, proof->graph, proof->goal);
    }
  }
  return false;
}

static bool check_case(const Path *path) {
  const Proof *proof = path->proof;
  const Graph *graph = proof->graph;
  if (proof->index >= graph->atom_count ||
      !label_is_nonterminal(path->grammar, graph->atoms[proof->index].label)) {
    return false;
  }
  const Type *type = grammar_type(path->grammar, graph->atoms[proof->index].label.type);
  bool holds = proof->premises.count == type->productions.count;
  for (uint32_t p = 0; holds && p < type->productions.count; p++) {
    const Proof *premise = proof->premises.items[p];
    const Graph *unfolded =
        graph_fill_atom(path->arena, graph, proof->index, type->productions.items[p]);
    holds = concludes(path, premise, unfolded, proof->goal) &&
            check_premise(path, premise, (Descent){.cases = 1});
  }
  return holds;
}

// The frame is known to have the goal type. Its parts are the first `count` premises.
static bool check_parts(const Path *path, const Graph *frame, uint32_t count) {
  const Proof *proof = path->proof;
  const uint32_t terminals = count_terminals(path->grammar, proof->graph);
  const Graph **parts = NEW_ARRAY(path->arena, const Graph *, count);
  bool holds = count == frame->atom_count;
  for (uint32_t a = 0; holds && a < count; a++) {
    const Proof *premise = proof->premises.items[a];
    if (premise) {
      const bool cuts = count_terminals(path->grammar, premise->graph) < terminals;
      parts[a] = premise->graph;
      holds = label_equal(frame->atoms[a].label, type_label(premise->goal)) &&
              check_premise(path, premise, (Descent){.cuts = cuts});
    }
  }
  return holds && concludes(path, proof, graph_fill(path->arena, frame, parts), proof->goal);
}

static bool check_rule(const Path *path) {
  const Proof *proof = path->proof;
  const Graph *graph = proof->graph;
  const Type *goal = grammar_type(path->grammar, proof->goal);
  const uint32_t count = proof->premises.count;
  const Proof *last = count > 0 ? proof->premises.items[count - 1] : NULL;
  switch (proof->rule) {
  case RULE_VARIABLE:
    return claim_is_variable(path->grammar, &(Claim){graph, proof->goal});
  case RULE_MEMBER:
    return count_terminals(path->grammar, graph) == graph->atom_count &&
           graph_has_type_within(path->arena, path->grammar, graph, proof->goal, path->fuel) ==
               MEMBER_YES;
  case RULE_THEOREM:
    return is_theorem(path, graph);
  case RULE_HYPOTHESIS:
    return check_hypothesis(path);
  case RULE_CASE:
    return check_case(path);
  case RULE_PRODUCTION:
    return proof->index < goal->productions.count &&
           check_parts(path, goal->productions.items[proof->index], count);
  case RULE_LEMMA:
    return is_valid(path, proof->lemma, proof->goal) && is_theorem(path, proof->lemma) &&
           check_parts(path, proof->lemma, count);
  case RULE_SUBST:
    return last && last->goal == proof->goal && check_premise(path, last, (Descent){.frames = 1}) &&
           check_parts(path, last->graph, count - 1);
  }
  return false;
}

static bool check_premise(const Path *path, const Proof *premise, Descent step) {
  memory_check_stack(arena_memory(path->arena));
  const Path next = {
      arena_new(path->arena),           path->kernel, path->grammar, path->fuel, premise,
      descent_add(path->descent, step), path};
  bool holds = fuel_spend(path->fuel, 1 + premise->premises.count);
  for (uint32_t p = 0; holds && p < premise->premises.count; p++) {
    const Proof *below = premise->premises.items[p];
    holds = !below || is_valid(&next, below->graph, below->goal);
  }
  holds = holds && check_rule(&next);
  arena_free(next.arena);
  return holds;
}

bool check_proof(Arena *scratch, Kernel *kernel, const Claim *claim, const Proof *proof,
                 Fuel *fuel) {
  const Path start = {scratch, kernel, kernel_grammar(kernel), fuel};
  return is_valid(&start, proof->graph, proof->goal) &&
         concludes(&start, proof, claim->graph, claim->goal) &&
         check_premise(&start, proof, (Descent){0});
}
