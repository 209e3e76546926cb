#include "prove/induction.h"

#include "graph/builder.h"
#include "graph/congruence.h"
#include "prove/division.h"

// The longest branch of a proof. It bounds the search's use of the C stack.
enum { LONGEST_BRANCH = 64 };

typedef struct {
  Arena *arena;
  Grammar *grammar;
  LemmaVec lemmas;
  Fuel *fuel;
  Hunches *hunches; // NULL in a direct proof
  bool cut_short;   // a step was left untried for want of allowance
  Lemma stuck;
} Searcher;

// A goal being worked on. The graphs of a search have no link names.
typedef struct Attempt {
  Searcher *searcher;
  Arena *arena;
  Proof *proof;
  const struct Attempt *parent;
  uint32_t length, terminals;
  Descent descent;
  uint32_t allowance; // for Case and Ty-Subst on the rest of the branch
  const Graph *frame; // of the division in progress
  Proof folded;       // the first premise of the Ty-Subst in progress
} Attempt;

static const Proof *search_goal(Attempt attempt, Part part, TypeId goal);

static bool add_premise(Attempt *attempt, Part part, TypeId goal, uint32_t cost, Descent step) {
  const Proof *premise = search_goal((Attempt){.searcher = attempt->searcher,
                                               .arena = attempt->arena,
                                               .parent = attempt,
                                               .length = attempt->length + 1,
                                               .descent = descent_add(attempt->descent, step),
                                               .allowance = attempt->allowance - cost},
                                     part, goal);
  vec_push(attempt->arena, &attempt->proof->premises, premise);
  return premise != NULL;
}

static void begin_rule(const Attempt *attempt, ProofRule rule, uint32_t index) {
  attempt->proof->rule = rule;
  attempt->proof->index = index;
  attempt->proof->premises.count = 0;
}

static Proof *lemma_proof(Arena *arena, Part part, TypeId goal, const Graph *lemma) {
  Proof *proof = NEW(arena, Proof);
  *proof = (Proof){part.graph, goal, RULE_LEMMA, .lemma = lemma, .origins = part.origins};
  for (uint32_t a = 0; a < part.graph->atom_count; a++) {
    vec_push(arena, &proof->premises, NULL);
  }
  return proof;
}

// NULL where there is nothing to ask.
static const Hunch *hunch_for_part(const Searcher *searcher, Part part, Label label,
                                   bool consults) {
  if (!searcher->hunches || !part.graph ||
      graph_is_variable(searcher->grammar, part.graph, label.type)) {
    return NULL;
  }
  return consults ? informed_hunch(searcher->hunches, part.graph, label.type)
                  : hunch_about(searcher->hunches, part.graph, label.type);
}

// The cheap doubts about all the parts come before the costly ones.
static bool prove_parts(void *data, const Part *parts) {
  Attempt *attempt = data;
  const Searcher *searcher = attempt->searcher;
  const Graph *frame = attempt->frame;
  const Hunch *hunches[MOST_DIVIDED_ATOMS];
  for (uint32_t pass = 0; pass < 2; pass++) {
    for (uint32_t a = 0; a < frame->atom_count; a++) {
      hunches[a] = hunch_for_part(searcher, parts[a], frame->atoms[a].label, pass == 1);
      if (hunches[a] && !hunches[a]->seems_true) {
        return false;
      }
    }
  }
  attempt->proof->premises.count = 0;
  bool holds = true;
  for (uint32_t a = 0; holds && a < frame->atom_count; a++) {
    const Label label = frame->atoms[a].label;
    if (!parts[a].graph) {
      vec_push(attempt->arena, &attempt->proof->premises, NULL);
    } else if (hunches[a] && hunches[a]->proved) {
      vec_push(attempt->arena, &attempt->proof->premises,
               COPY_ARRAY(attempt->arena, Proof,
                          (&(Proof){parts[a].graph, label.type, RULE_THEOREM,
                                    .origins = parts[a].origins}),
                          1));
    } else {
      const bool cuts = count_terminals(searcher->grammar, parts[a].graph) < attempt->terminals;
      holds = add_premise(attempt, parts[a], label.type, 0, (Descent){.cuts = cuts});
    }
  }
  return holds;
}

static bool try_frame(Attempt *attempt, ProofRule rule, uint32_t index, const Graph *frame) {
  const Searcher *searcher = attempt->searcher;
  begin_rule(attempt, rule, index);
  attempt->frame = frame;
  attempt->proof->lemma = rule == RULE_LEMMA ? frame : NULL;
  return divide_graph(attempt->arena, searcher->grammar, searcher->fuel, frame,
                      attempt->proof->graph, prove_parts, attempt);
}

static bool try_productions(Attempt *attempt) {
  const Searcher *searcher = attempt->searcher;
  const TypeId goal = attempt->proof->goal;
  const Type *type = grammar_type(searcher->grammar, goal);
  bool proved = false;
  for (uint32_t p = 0; !proved && p < type->productions.count && fuel_left(searcher->fuel); p++) {
    proved = try_frame(attempt, RULE_PRODUCTION, p, type->productions.items[p]);
  }
  for (uint32_t l = 0; !proved && l < searcher->lemmas.count; l++) {
    const Lemma lemma = searcher->lemmas.items[l];
    proved = lemma.goal == goal && try_frame(attempt, RULE_LEMMA, 0, lemma.graph);
  }
  return proved;
}

static bool can_afford(const Attempt *attempt, uint32_t cost) {
  attempt->searcher->cut_short |= cost > attempt->allowance;
  return cost <= attempt->allowance && fuel_left(attempt->searcher->fuel);
}

static Part unfold(Arena *arena, const Graph *graph, uint32_t atom, const Graph *production) {
  const Graph **parts = NEW_ARRAY(arena, const Graph *, graph->atom_count);
  parts[atom] = production;
  const Graph *unfolded = graph_fill(arena, graph, parts);
  uint32_t *origins = index_array(arena, unfolded->atom_count, NONE);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (a != atom) {
      origins[a < atom ? a : a - 1 + production->atom_count] = a;
    }
  }
  return (Part){unfolded, origins};
}

// Sets `is_false` if one of the cases is.
static bool try_case(Attempt *attempt, uint32_t atom, uint32_t cost, bool *is_false) {
  const Searcher *searcher = attempt->searcher;
  const Proof *proof = attempt->proof;
  const Type *type = grammar_type(searcher->grammar, proof->graph->atoms[atom].label.type);
  Part *cases = NEW_ARRAY(attempt->arena, Part, type->productions.count);
  for (uint32_t p = 0; !*is_false && p < type->productions.count; p++) {
    cases[p] = unfold(attempt->arena, proof->graph, atom, type->productions.items[p]);
    *is_false = !hunch_about(searcher->hunches, cases[p].graph, proof->goal)->seems_true;
  }
  begin_rule(attempt, RULE_CASE, atom);
  bool holds = !*is_false;
  for (uint32_t p = 0; holds && p < type->productions.count; p++) {
    holds = add_premise(attempt, cases[p], proof->goal, cost, (Descent){.cases = 1});
  }
  return holds;
}

// The paper takes apart only the atom on the root. Any other costs more.
static uint32_t case_cost(const Graph *graph, uint32_t atom) {
  const uint32_t arity = graph->atoms[atom].arity;
  const bool on_root = arity > 0 && graph->link_count > 0 &&
                       atom_ports(graph, atom)[arity - 1] == graph->links[graph->link_count - 1];
  return on_root ? 1 : 2;
}

static bool try_cases(Attempt *attempt, bool *is_false) {
  const Graph *graph = attempt->proof->graph;
  for (uint32_t cost = 1; cost <= 2; cost++) {
    for (uint32_t a = 0; !*is_false && a < graph->atom_count; a++) {
      if (label_is_nonterminal(attempt->searcher->grammar, graph->atoms[a].label) &&
          case_cost(graph, a) == cost && can_afford(attempt, cost) &&
          try_case(attempt, a, cost, is_false)) {
        return true;
      }
    }
  }
  return false;
}

static bool prove_folded(void *data, const Part *parts) {
  Attempt *attempt = data;
  Arena *arena = attempt->arena;
  const TypeId goal = attempt->proof->goal;
  if (!can_afford(attempt, 1) ||
      !hunch_about(attempt->searcher->hunches, parts[1].graph, goal)->seems_true) {
    return false;
  }
  const Proof *reason = &attempt->folded;
  Proof *folded = reason->rule == RULE_LEMMA
                      ? lemma_proof(arena, parts[0], reason->goal, reason->graph)
                      : COPY_ARRAY(arena, Proof, reason, 1);
  folded->origins = parts[0].origins;
  begin_rule(attempt, RULE_SUBST, 0);
  for (uint32_t a = 0; a < parts[1].graph->atom_count; a++) {
    vec_push(arena, &attempt->proof->premises, a + 1 == parts[1].graph->atom_count ? folded : NULL);
  }
  return add_premise(attempt, parts[1], goal, 1, (Descent){.frames = 1});
}

static bool try_fold(Attempt *attempt, Proof folded) {
  attempt->folded = folded;
  return fold_graph(attempt->arena, attempt->searcher->fuel, folded.graph, folded.goal,
                    attempt->proof->graph, prove_folded, attempt);
}

static bool try_folds(Attempt *attempt) {
  const Searcher *searcher = attempt->searcher;
  bool proved = false;
  for (const Attempt *above = attempt->parent; !proved && above; above = above->parent) {
    const Proof *earlier = above->proof;
    proved = earlier->rule == RULE_CASE &&
             (has_descended(above->descent, attempt->descent) ||
              above->terminals < attempt->terminals) &&
             try_fold(attempt, (Proof){earlier->graph, earlier->goal, RULE_HYPOTHESIS, 0, earlier});
  }
  for (uint32_t l = 0; !proved && l < searcher->lemmas.count; l++) {
    const Lemma lemma = searcher->lemmas.items[l];
    proved = try_fold(attempt, (Proof){lemma.graph, lemma.goal, RULE_LEMMA});
  }
  return proved;
}

static const Attempt *find_same_goal(const Attempt *attempt) {
  const Proof *proof = attempt->proof;
  const Attempt *above = attempt->parent;
  while (above && !(above->proof->goal == proof->goal &&
                    graph_congruent(attempt->arena, above->proof->graph, proof->graph))) {
    above = above->parent;
  }
  return above;
}

static bool try_rules(Attempt *attempt) {
  Searcher *searcher = attempt->searcher;
  Proof *proof = attempt->proof;
  if (graph_is_variable(searcher->grammar, proof->graph, proof->goal)) {
    return true;
  }
  const Attempt *same = find_same_goal(attempt);
  if (same) {
    begin_rule(attempt, RULE_HYPOTHESIS, 0);
    proof->hypothesis = same->proof;
    return has_descended(same->descent, attempt->descent);
  }
  if (try_productions(attempt)) {
    return true;
  }
  if (!searcher->hunches) {
    return false;
  }
  bool is_false = false;
  if (try_cases(attempt, &is_false) || (!is_false && try_folds(attempt))) {
    return true;
  }
  if (is_false) {
    hunch_about(searcher->hunches, proof->graph, proof->goal)->seems_true = false;
  } else if (!searcher->stuck.graph && attempt->descent.cases > 0 && fuel_left(searcher->fuel)) {
    searcher->stuck = (Lemma){proof->goal, graph_copy(searcher->arena, proof->graph)};
  }
  return false;
}

static const Proof *search_goal(Attempt attempt, Part part, TypeId goal) {
  Searcher *searcher = attempt.searcher;
  memory_check_stack(searcher->fuel->memory);
  if (attempt.length > LONGEST_BRANCH || !is_divisible(part.graph) ||
      !fuel_spend(searcher->fuel, 2)) {
    return NULL;
  }
  attempt.arena = arena_new(attempt.arena);
  attempt.terminals = count_terminals(searcher->grammar, part.graph);
  attempt.proof = NEW(attempt.arena, Proof);
  *attempt.proof = (Proof){part.graph, goal, RULE_VARIABLE, .origins = part.origins};
  if (!try_rules(&attempt)) {
    arena_free(attempt.arena);
    return NULL;
  }
  return attempt.proof;
}

static const Proof *search_claim(Searcher *searcher, const Claim *claim, uint32_t allowance) {
  const Attempt attempt = {searcher, searcher->arena, .allowance = allowance};
  return search_goal(attempt, (Part){graph_renamed(searcher->arena, claim->graph, NULL)},
                     claim->goal);
}

const Proof *prove_directly(Arena *arena, Grammar *grammar, const Claim *claim, Fuel *fuel) {
  Searcher searcher = {arena, grammar, .fuel = fuel};
  return search_claim(&searcher, claim, 0);
}

Induction prove_by_induction(Arena *arena, LemmaVec lemmas, const Claim *claim, Hunches *hunches) {
  Fuel *fuel = hunches->fuel;
  Searcher searcher = {arena, hunches->grammar, lemmas, fuel, hunches, .cut_short = true};
  const Proof *proof = NULL;
  for (uint32_t allowance = 0; !proof && searcher.cut_short && fuel_left(fuel); allowance++) {
    searcher.cut_short = false;
    proof = search_claim(&searcher, claim, allowance);
  }
  return (Induction){proof, !proof && fuel_left(fuel), searcher.stuck};
}
