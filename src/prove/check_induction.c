// Confirms a proof by structural induction.
//
// If a conclusion has a counterexample, then so has one of its premises. Measure it by its atoms,
// and then by the steps that derive the values of its nonterminals. No rule adds atoms, and a part
// that leaves a terminal behind has fewer. Case takes a step away, and only the frame of Ty-Subst
// can add any. The measure must fall between each hypothesis and its use, so a counterexample would
// shrink for ever.
#include "prove/certificate.h"

#include "graph/builder.h"
#include "graph/congruence.h"

// The way from the claim to the step being checked.
typedef struct Path {
  const Proof *proof;
  Descent descent;
  const struct Path *parent;
} Path;

static bool check_step(Arena *scratch, const Theory *theory, const Path *path);

// Links correspond by position, whatever their names.
static bool concludes(Arena *arena, const Proof *proof, const Graph *graph, TypeId goal) {
  return proof && proof->goal == goal &&
         graph_congruent(arena, graph_renamed(arena, proof->graph, NULL), graph);
}

static bool check_premise(Arena *arena, const Theory *theory, const Path *path,
                          const Proof *premise, Descent step) {
  return check_step(arena, theory, &(Path){premise, descent_add(path->descent, step), path});
}

static bool check_variable(Arena *arena, const Theory *theory, const Proof *proof) {
  const Graph *graph = proof->graph;
  return graph->atom_count == 1 &&
         concludes(arena, proof,
                   graph_of_atom(arena, graph->atoms->label, graph->atoms->arity, NULL),
                   proof->goal) &&
         label_fits(theory->grammar, graph->atoms->label, type_label(proof->goal));
}

static bool check_hypothesis(Arena *arena, const Path *path) {
  const Proof *proof = path->proof;
  for (const Path *earlier = path->parent; earlier; earlier = earlier->parent) {
    if (earlier->proof == proof->hypothesis) {
      return has_descended(earlier->descent, path->descent) &&
             concludes(arena, earlier->proof, proof->graph, proof->goal);
    }
  }
  return false;
}

static bool check_case(Arena *arena, const Theory *theory, const Path *path) {
  const Proof *proof = path->proof;
  const Graph *graph = proof->graph;
  if (proof->index >= graph->atom_count ||
      !is_nonterminal(theory->grammar, graph->atoms[proof->index].label)) {
    return false;
  }
  const Type *type = grammar_type(theory->grammar, graph->atoms[proof->index].label.type);
  const Graph **parts = NEW_ARRAY(arena, const Graph *, graph->atom_count);
  bool holds = proof->premises.count == type->productions.count;
  for (uint32_t p = 0; holds && p < type->productions.count; p++) {
    const Proof *premise = proof->premises.items[p];
    parts[proof->index] = type->productions.items[p];
    holds = concludes(arena, premise, graph_fill(arena, graph, parts), proof->goal) &&
            check_premise(arena, theory, path, premise, (Descent){.cases = 1});
  }
  return holds;
}

// The frame is known to have the goal type. Its parts are the first `count` premises.
static bool check_parts(Arena *arena, const Theory *theory, const Path *path, const Graph *frame,
                        uint32_t count) {
  const Proof *proof = path->proof;
  const uint32_t terminals = count_terminals(theory->grammar, proof->graph);
  const Graph **parts = NEW_ARRAY(arena, const Graph *, count);
  bool holds = count == frame->atom_count;
  for (uint32_t a = 0; holds && a < count; a++) {
    const Proof *premise = proof->premises.items[a];
    if (premise) {
      parts[a] = premise->graph;
      holds = label_equal(frame->atoms[a].label, type_label(premise->goal)) &&
              check_premise(
                  arena, theory, path, premise,
                  (Descent){.cuts = count_terminals(theory->grammar, premise->graph) < terminals});
    }
  }
  return holds && concludes(arena, proof, graph_fill(arena, frame, parts), proof->goal);
}

static bool check_rule(Arena *arena, const Theory *theory, const Path *path) {
  const Proof *proof = path->proof;
  const Type *goal = grammar_type(theory->grammar, proof->goal);
  const uint32_t count = proof->premises.count;
  const Proof *last = count > 0 ? proof->premises.items[count - 1] : NULL;
  switch (proof->rule) {
  case RULE_VARIABLE:
    return check_variable(arena, theory, proof);
  case RULE_MEMBER:
    return count_terminals(theory->grammar, proof->graph) == proof->graph->atom_count &&
           graph_has_type(arena, theory->grammar, proof->graph, proof->goal);
  case RULE_HYPOTHESIS:
    return check_hypothesis(arena, path);
  case RULE_CASE:
    return check_case(arena, theory, path);
  case RULE_PRODUCTION:
    return proof->index < goal->productions.count &&
           check_parts(arena, theory, path, goal->productions.items[proof->index], count);
  case RULE_LEMMA:
    return proof->index < theory->lemma_count &&
           theory->lemmas->items[proof->index].goal == proof->goal &&
           check_parts(arena, theory, path, theory->lemmas->items[proof->index].graph, count);
  case RULE_SUBST:
    return last && last->goal == proof->goal &&
           check_premise(arena, theory, path, last, (Descent){.frames = 1}) &&
           check_parts(arena, theory, path, last->graph, count - 1);
  }
  return false;
}

static bool check_step(Arena *scratch, const Theory *theory, const Path *path) {
  const Proof *proof = path->proof;
  memory_check_stack(arena_memory(scratch));
  Arena *arena = arena_new(scratch);
  const bool holds =
      proof->graph->link_count == grammar_type(theory->grammar, proof->goal)->links.count &&
      check_rule(arena, theory, path);
  arena_free(arena);
  return holds;
}

bool check_induction(Arena *scratch, const Theory *theory, const Claim *claim, const Proof *proof) {
  Arena *arena = arena_new(scratch);
  const bool holds =
      (proof->graph == claim->graph ? proof->goal == claim->goal
                                    : concludes(arena, proof, claim->graph, claim->goal)) &&
      check_step(arena, theory, &(Path){proof});
  arena_free(arena);
  return holds;
}
