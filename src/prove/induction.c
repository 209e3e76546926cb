#include "prove/induction.h"

#include "graph/builder.h"
#include "prove/division.h"
#include "prove/nesting.h"

// The longest branch of a proof. It bounds the search's use of the C stack.
enum { LONGEST_BRANCH = 64 };

typedef struct {
  Arena *arena;
  Grammar *grammar;
  LemmaVec lemmas;
  Fuel *fuel;
  Subgoals *subgoals; // NULL in a direct proof
  bool cut_short;     // a step was left untried for want of allowance
  Lemma stuck;
} Searcher;

// A goal being worked on. The graphs of a search have no link names.
typedef struct Branch {
  Searcher *searcher;
  Arena *arena;
  Proof *proof;
  const struct Branch *parent;
  uint32_t length, terminals;
  Descent descent;
  uint32_t allowance; // for Case and Ty-Subst on the rest of the branch
  const Graph *frame; // of the division in progress
  Proof folded;       // the first premise of the Ty-Subst in progress
} Branch;

static const Proof *search_goal(Branch branch, Part part, TypeId goal);

static bool add_premise(Branch *branch, Part part, TypeId goal, uint32_t cost, Descent step) {
  const Proof *premise = search_goal((Branch){.searcher = branch->searcher,
                                              .arena = branch->arena,
                                              .parent = branch,
                                              .length = branch->length + 1,
                                              .descent = descent_add(branch->descent, step),
                                              .allowance = branch->allowance - cost},
                                     part, goal);
  vec_push(branch->arena, &branch->proof->premises, premise);
  return premise != NULL;
}

static void begin_rule(const Branch *branch, ProofRule rule, uint32_t index) {
  branch->proof->rule = rule;
  branch->proof->index = index;
  branch->proof->premises.count = 0;
}

static Belief *belief_in(const Searcher *searcher, const Graph *graph, TypeId goal) {
  return subgoal_belief(searcher->subgoals, &(Claim){graph, goal}, false);
}

// The cheap tests of all the parts come before the costly ones.
static bool prove_parts(void *data, const Part *parts) {
  Branch *branch = data;
  const Searcher *searcher = branch->searcher;
  const Graph *frame = branch->frame;
  bool is_proved[MOST_PLACED_ATOMS] = {false};
  for (uint32_t pass = 0; searcher->subgoals && pass <= (searcher->subgoals->settle != NULL);
       pass++) {
    for (uint32_t a = 0; a < frame->atom_count; a++) {
      const Claim part = {parts[a].graph, frame->atoms[a].label.type};
      if (part.graph && !claim_is_variable(searcher->grammar, &part)) {
        const Belief belief = *subgoal_belief(searcher->subgoals, &part, pass);
        if (belief == SUBGOAL_FALSE) {
          return false;
        }
        is_proved[a] = belief == SUBGOAL_PROVED;
      }
    }
  }
  branch->proof->premises.count = 0;
  bool holds = true;
  for (uint32_t a = 0; holds && a < frame->atom_count; a++) {
    const Label label = frame->atoms[a].label;
    if (!parts[a].graph) {
      vec_push(branch->arena, &branch->proof->premises, NULL);
    } else if (is_proved[a]) {
      vec_push(branch->arena, &branch->proof->premises,
               COPY_ARRAY(branch->arena, Proof,
                          (&(Proof){parts[a].graph, label.type, RULE_THEOREM,
                                    .origins = parts[a].origins}),
                          1));
    } else {
      const bool cuts = count_terminals(searcher->grammar, parts[a].graph) < branch->terminals;
      holds = add_premise(branch, parts[a], label.type, 0, (Descent){.cuts = cuts});
    }
  }
  return holds;
}

static bool try_frame(Branch *branch, ProofRule rule, uint32_t index, const Graph *frame) {
  const Searcher *searcher = branch->searcher;
  begin_rule(branch, rule, index);
  branch->frame = frame;
  branch->proof->lemma = rule == RULE_LEMMA ? frame : NULL;
  return divide_graph(branch->arena, searcher->grammar, searcher->fuel, frame, branch->proof->graph,
                      prove_parts, branch);
}

static bool try_productions(Branch *branch) {
  const Searcher *searcher = branch->searcher;
  const TypeId goal = branch->proof->goal;
  const Type *type = grammar_type(searcher->grammar, goal);
  bool proved = false;
  for (uint32_t p = 0; !proved && p < type->productions.count && fuel_left(searcher->fuel); p++) {
    proved = try_frame(branch, RULE_PRODUCTION, p, type->productions.items[p]);
  }
  for (uint32_t l = 0; !proved && l < searcher->lemmas.count; l++) {
    const Lemma lemma = searcher->lemmas.items[l];
    proved = lemma.goal == goal && try_frame(branch, RULE_LEMMA, 0, lemma.graph);
  }
  return proved;
}

static bool can_afford(const Branch *branch, uint32_t cost) {
  branch->searcher->cut_short |= cost > branch->allowance;
  return cost <= branch->allowance && fuel_left(branch->searcher->fuel);
}

static Part unfold(Arena *arena, const Graph *graph, uint32_t atom, const Graph *production) {
  const Graph *unfolded = graph_fill_atom(arena, graph, atom, production);
  uint32_t *origins = index_array(arena, unfolded->atom_count, NONE);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (a != atom) {
      origins[a < atom ? a : a - 1 + production->atom_count] = a;
    }
  }
  return (Part){unfolded, origins};
}

// Sets `is_false` if one of the cases is.
static bool try_case(Branch *branch, uint32_t atom, uint32_t cost, bool *is_false) {
  const Searcher *searcher = branch->searcher;
  const Proof *proof = branch->proof;
  const Type *type = grammar_type(searcher->grammar, proof->graph->atoms[atom].label.type);
  Part *cases = NEW_ARRAY(branch->arena, Part, type->productions.count);
  for (uint32_t p = 0; !*is_false && p < type->productions.count; p++) {
    cases[p] = unfold(branch->arena, proof->graph, atom, type->productions.items[p]);
    *is_false = *belief_in(searcher, cases[p].graph, proof->goal) == SUBGOAL_FALSE ||
                !fuel_spend(searcher->fuel, graph_steps(cases[p].graph) / 2);
  }
  begin_rule(branch, RULE_CASE, atom);
  bool holds = !*is_false;
  for (uint32_t p = 0; holds && p < type->productions.count; p++) {
    holds = add_premise(branch, cases[p], proof->goal, cost, (Descent){.cases = 1});
  }
  return holds;
}

// The paper takes apart only the atom on the root. Any other costs more.
static bool try_cases(Branch *branch, bool *is_false) {
  const Graph *graph = branch->proof->graph;
  for (uint32_t cost = 1; cost <= 2; cost++) {
    for (uint32_t a = 0; !*is_false && a < graph->atom_count; a++) {
      if (label_is_nonterminal(branch->searcher->grammar, graph->atoms[a].label) &&
          is_on_root(graph, a) == (cost == 1) && can_afford(branch, cost) &&
          try_case(branch, a, cost, is_false)) {
        return true;
      }
    }
  }
  return false;
}

static bool prove_folded(void *data, const Part *parts) {
  Branch *branch = data;
  Arena *arena = branch->arena;
  const TypeId goal = branch->proof->goal;
  if (!can_afford(branch, 1) ||
      *belief_in(branch->searcher, parts[1].graph, goal) == SUBGOAL_FALSE) {
    return false;
  }
  Proof *folded = COPY_ARRAY(arena, Proof, &branch->folded, 1);
  for (uint32_t a = 0; folded->lemma && a < folded->lemma->atom_count; a++) {
    vec_push(arena, &folded->premises, NULL);
  }
  folded->origins = parts[0].origins;
  begin_rule(branch, RULE_SUBST, 0);
  for (uint32_t a = 0; a < parts[1].graph->atom_count; a++) {
    vec_push(arena, &branch->proof->premises, a + 1 == parts[1].graph->atom_count ? folded : NULL);
  }
  return add_premise(branch, parts[1], goal, 1, (Descent){.frames = 1});
}

static bool try_fold(Branch *branch, Proof folded) {
  branch->folded = folded;
  return fold_graph(branch->arena, branch->searcher->fuel, folded.graph, folded.goal,
                    branch->proof->graph, prove_folded, branch);
}

static bool try_folds(Branch *branch) {
  const Searcher *searcher = branch->searcher;
  bool proved = false;
  for (const Branch *above = branch->parent; !proved && above; above = above->parent) {
    const Proof *earlier = above->proof;
    proved =
        earlier->rule == RULE_CASE &&
        (has_descended(above->descent, branch->descent) || above->terminals < branch->terminals) &&
        try_fold(branch, (Proof){earlier->graph, earlier->goal, RULE_HYPOTHESIS, 0, earlier});
  }
  for (uint32_t l = 0; !proved && l < searcher->lemmas.count; l++) {
    const Lemma lemma = searcher->lemmas.items[l];
    proved = try_fold(branch, (Proof){lemma.graph, lemma.goal, RULE_LEMMA, .lemma = lemma.graph});
  }
  return proved;
}

static const Branch *find_same_goal(const Branch *branch) {
  const Proof *proof = branch->proof;
  const Branch *above = branch->parent;
  while (above && !(above->proof->goal == proof->goal && above->terminals == branch->terminals &&
                    above->proof->graph->atom_count == proof->graph->atom_count &&
                    fuel_spend(branch->searcher->fuel, graph_steps(proof->graph)) &&
                    graph_congruent(branch->arena, above->proof->graph, proof->graph))) {
    above = above->parent;
  }
  return above;
}

static bool try_rules(Branch *branch) {
  Searcher *searcher = branch->searcher;
  Proof *proof = branch->proof;
  if (claim_is_variable(searcher->grammar, &(Claim){proof->graph, proof->goal})) {
    return true;
  }
  const Branch *same = find_same_goal(branch);
  if (same) {
    begin_rule(branch, RULE_HYPOTHESIS, 0);
    proof->hypothesis = same->proof;
    return has_descended(same->descent, branch->descent);
  }
  if (try_productions(branch)) {
    return true;
  }
  if (!searcher->subgoals) {
    return false;
  }
  bool is_false = false;
  if (try_cases(branch, &is_false) || (!is_false && try_folds(branch))) {
    return true;
  }
  if (is_false && fuel_left(searcher->fuel)) {
    *belief_in(searcher, proof->graph, proof->goal) = SUBGOAL_FALSE;
  } else if (!searcher->stuck.graph && branch->descent.cases > 0 && fuel_left(searcher->fuel)) {
    searcher->stuck = (Lemma){proof->goal, graph_copy(searcher->arena, proof->graph)};
  }
  return false;
}

static const Proof *search_goal(Branch branch, Part part, TypeId goal) {
  Searcher *searcher = branch.searcher;
  memory_check_stack(searcher->fuel->memory);
  if (branch.length > LONGEST_BRANCH || !is_placeable(part.graph) ||
      !fuel_spend(searcher->fuel, 2 + branch.length / 16 + part.graph->atom_count / 32)) {
    return NULL;
  }
  branch.arena = arena_new(branch.arena);
  branch.terminals = count_terminals(searcher->grammar, part.graph);
  branch.proof = NEW(branch.arena, Proof);
  *branch.proof = (Proof){part.graph, goal, RULE_VARIABLE, .origins = part.origins};
  if (!try_rules(&branch)) {
    arena_free(branch.arena);
    return NULL;
  }
  return branch.proof;
}

static const Proof *search_claim(Searcher *searcher, const Claim *claim, uint32_t allowance) {
  const Branch branch = {searcher, searcher->arena, .allowance = allowance};
  return search_goal(branch, (Part){graph_renamed(searcher->arena, claim->graph, NULL)},
                     claim->goal);
}

const Proof *prove_directly(Arena *arena, Grammar *grammar, const Claim *claim, Fuel *fuel) {
  Searcher searcher = {arena, grammar, .fuel = fuel};
  return search_claim(&searcher, claim, 0);
}

Induction prove_by_induction(Arena *arena, LemmaVec lemmas, const Claim *claim,
                             Subgoals *subgoals) {
  Fuel *fuel = subgoals->fuel;
  Searcher searcher = {arena, subgoals->grammar, lemmas, fuel, subgoals, .cut_short = true};
  const Proof *proof = NULL;
  for (uint32_t allowance = 0; !proof && searcher.cut_short && fuel_left(fuel); allowance++) {
    searcher.cut_short = false;
    proof = search_claim(&searcher, claim, allowance);
  }
  return (Induction){proof, !proof && fuel_left(fuel), searcher.stuck};
}

typedef struct Copied {
  const Proof *original, *copy;
  const struct Copied *parent;
} Copied;

static const Proof *copy_under(Arena *arena, const Proof *proof, const Copied *parent) {
  memory_check_stack(arena_memory(arena));
  Proof *copy = COPY_ARRAY(arena, Proof, proof, 1);
  copy->graph = graph_copy(arena, proof->graph);
  copy->lemma = proof->lemma ? graph_copy(arena, proof->lemma) : NULL;
  if (proof->origins) {
    copy->origins = COPY_ARRAY(arena, uint32_t, proof->origins, proof->graph->atom_count);
  }
  for (const Copied *above = parent; above && proof->hypothesis; above = above->parent) {
    copy->hypothesis = above->original == proof->hypothesis ? above->copy : copy->hypothesis;
  }
  copy->premises.capacity = proof->premises.count;
  copy->premises.items = NEW_ARRAY(arena, const Proof *, proof->premises.count);
  for (uint32_t p = 0; p < proof->premises.count; p++) {
    if (proof->premises.items[p]) {
      copy->premises.items[p] =
          copy_under(arena, proof->premises.items[p], &(Copied){proof, copy, parent});
    }
  }
  return copy;
}

const Proof *proof_copy(Arena *arena, const Proof *proof) {
  return copy_under(arena, proof, NULL);
}
