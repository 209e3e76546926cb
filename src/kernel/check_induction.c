// Confirms a proof by structural induction.
//
// If a conclusion has a counterexample, then so has one of its premises. Measure it by its atoms,
// and then by the steps that derive the values of its nonterminals. No rule adds atoms, and a part
// that leaves a terminal behind has fewer. Case takes a step away, and only the frame of Ty-Subst
// can add any. The measure must fall between each hypothesis and its use, so a counterexample would
// shrink for ever.
#include "kernel/certificate.h"

#include "grammar/member.h"
#include "graph/builder.h"
#include "graph/congruence.h"

// The way from the claim to the step being checked.
typedef struct Path {
  const Proof *proof;
  Descent descent;
  const struct Path *parent;
} Path;

static bool check_step(Arena *scratch, Kernel *kernel, const Path *path);

// Links correspond by position, whatever their names.
static bool concludes(Arena *arena, const Proof *proof, const Graph *graph, TypeId goal) {
  return proof && proof->goal == goal &&
         graph_congruent(arena, graph_renamed(arena, proof->graph, NULL), graph);
}

static bool check_premise(Arena *arena, Kernel *kernel, const Path *path, const Proof *premise,
                          Descent step) {
  return check_step(arena, kernel, &(Path){premise, descent_add(path->descent, step), path});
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

static bool check_case(Arena *arena, Kernel *kernel, const Path *path) {
  const Proof *proof = path->proof;
  const Graph *graph = proof->graph;
  if (proof->index >= graph->atom_count ||
      !label_is_nonterminal(kernel_grammar(kernel), graph->atoms[proof->index].label)) {
    return false;
  }
  const Type *type = grammar_type(kernel_grammar(kernel), graph->atoms[proof->index].label.type);
  const Graph **parts = NEW_ARRAY(arena, const Graph *, graph->atom_count);
  bool holds = proof->premises.count == type->productions.count;
  for (uint32_t p = 0; holds && p < type->productions.count; p++) {
    const Proof *premise = proof->premises.items[p];
    parts[proof->index] = type->productions.items[p];
    holds = concludes(arena, premise, graph_fill(arena, graph, parts), proof->goal) &&
            check_premise(arena, kernel, path, premise, (Descent){.cases = 1});
  }
  return holds;
}

// The frame is known to have the goal type. Its parts are the first `count` premises.
static bool check_parts(Arena *arena, Kernel *kernel, const Path *path, const Graph *frame,
                        uint32_t count) {
  const Proof *proof = path->proof;
  const uint32_t terminals = count_terminals(kernel_grammar(kernel), proof->graph);
  const Graph **parts = NEW_ARRAY(arena, const Graph *, count);
  bool holds = count == frame->atom_count;
  for (uint32_t a = 0; holds && a < count; a++) {
    const Proof *premise = proof->premises.items[a];
    if (premise) {
      parts[a] = premise->graph;
      holds = label_equal(frame->atoms[a].label, type_label(premise->goal)) &&
              check_premise(arena, kernel, path, premise,
                            (Descent){.cuts = count_terminals(kernel_grammar(kernel),
                                                              premise->graph) < terminals});
    }
  }
  return holds && concludes(arena, proof, graph_fill(arena, frame, parts), proof->goal);
}

static bool check_rule(Arena *arena, Kernel *kernel, const Path *path) {
  const Proof *proof = path->proof;
  const Type *goal = grammar_type(kernel_grammar(kernel), proof->goal);
  const uint32_t count = proof->premises.count;
  const Proof *last = count > 0 ? proof->premises.items[count - 1] : NULL;
  switch (proof->rule) {
  case RULE_VARIABLE:
    return graph_is_variable(kernel_grammar(kernel), proof->graph, proof->goal);
  case RULE_THEOREM:
    return kernel_holds(kernel, &(Claim){proof->graph, proof->goal});
  case RULE_MEMBER:
    return count_terminals(kernel_grammar(kernel), proof->graph) == proof->graph->atom_count &&
           graph_has_type(arena, kernel_grammar(kernel), proof->graph, proof->goal);
  case RULE_HYPOTHESIS:
    return check_hypothesis(arena, path);
  case RULE_CASE:
    return check_case(arena, kernel, path);
  case RULE_PRODUCTION:
    return proof->index < goal->productions.count &&
           check_parts(arena, kernel, path, goal->productions.items[proof->index], count);
  case RULE_LEMMA:
    return proof->lemma && kernel_holds(kernel, &(Claim){proof->lemma, proof->goal}) &&
           check_parts(arena, kernel, path, proof->lemma, count);
  case RULE_SUBST:
    return last && last->goal == proof->goal &&
           check_premise(arena, kernel, path, last, (Descent){.frames = 1}) &&
           check_parts(arena, kernel, path, last->graph, count - 1);
  }
  return false;
}

static bool check_step(Arena *scratch, Kernel *kernel, const Path *path) {
  const Proof *proof = path->proof;
  memory_check_stack(arena_memory(scratch));
  Arena *arena = arena_new(scratch);
  const bool holds =
      proof->graph->link_count == grammar_type(kernel_grammar(kernel), proof->goal)->links.count &&
      check_rule(arena, kernel, path);
  arena_free(arena);
  return holds;
}

bool check_induction(Arena *scratch, Kernel *kernel, const Claim *claim, const Proof *proof) {
  Arena *arena = arena_new(scratch);
  const bool holds =
      (proof->graph == claim->graph ? proof->goal == claim->goal
                                    : concludes(arena, proof, claim->graph, claim->goal)) &&
      check_step(arena, kernel, &(Path){proof});
  arena_free(arena);
  return holds;
}
