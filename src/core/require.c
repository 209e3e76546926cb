#include "core/require.h"

#include "core/outcome.h"
#include "grammar/single_atom.h"
#include "grammar/types.h"
#include "graph/builder.h"
#include "graph/congruence.h"
#include "graph/links.h"

enum { MOST_ATOMS_EXPANDED = 200, MOST_EXPANSIONS = 16, MOST_CASES = 32 };

static Truth both(Truth a, Truth b) {
  return a == TRUTH_HOLDS || b == TRUTH_FAILS ? b : a;
}

Claim outcome_claim(Typer *typer, const Outcome *outcome, const Graph *graph, TypeId goal) {
  Claim claim = {.graph = graph, .goal = goal};
  if (!outcome->locals) {
    return claim;
  }
  Name *variables = NEW_ARRAY(typer->scratch, Name, graph->atom_count);
  uint32_t *copies = index_array(typer->scratch, graph->atom_count, NONE);
  Table first_uses = {0};
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const CoreBinder *binder = outcome->locals[a] ? outcome->locals[a]->binder : NULL;
    if (!binder) {
      continue;
    }
    variables[a] = binder->name;
    bool added = false;
    TableEntry *first =
        table_insert(typer->scratch, &first_uses, &binder->id, sizeof binder->id, &added);
    if (added) {
      first->number = a;
    } else if (binder->mode == BIND_LINKS) {
      copies[a] = copies[first->number] = (uint32_t)first->number;
      claim.copies = copies;
    }
  }
  claim.variables = variables;
  return claim;
}

static Truth decide(Typer *typer, const Outcome *outcome, const Graph *graph, TypeId goal,
                    bool is_needed) {
  if (!graph_has_values(typer->grammar, graph)) {
    return TRUTH_HOLDS; // an arm that is never taken leaves its subject without a type
  }
  const LinkedType plain = plain_type(typer->scratch, graph);
  if (plain.type == goal && same_link_order(plain.links, graph_link_list(graph))) {
    return TRUTH_HOLDS;
  }
  if (graph->atom_count == 1 && graph->port_count == 1 && graph->vertex_count == 1 &&
      graph->link_count == 1 && literal_type(typer->grammar, graph->atoms[0].label) == goal) {
    return TRUTH_HOLDS;
  }
  const Claim claim = outcome_claim(typer, outcome, graph, goal);
  return typer->judge->decide(typer, &claim, outcome->expr ? outcome->expr->span : (Span){0},
                              is_needed);
}

// ---- Variables that are made of others ----
//
// A claim takes its variables to be independent, but a `let` is one of its outcomes, and inside an
// arm the subject is the pattern. Putting those in keeps each value the same wherever it is used.

// What is known of a variable in a scope may be more than was known where it was used.
static const Local *newest(const Local *scope, const Local *local) {
  const CoreBinder *binder = local->binder;
  for (; binder->mode == BIND_LINKS && !binder->generic.parameters.count && scope;
       scope = scope->outer) {
    if (scope->binder == binder) {
      return scope;
    }
  }
  return local;
}

// A `let` with a written type says no more than that type.
static uint32_t source_count(const Local *local) {
  return !local || (local->binder->is_declared && !local->branch) ? 0 : local->sources.count;
}

// Puts in `source` for `chosen`, and its source for each variable that has just one. NULL if that
// changes nothing.
static const Outcome *expand_once(Typer *typer, const Outcome *outcome, const CoreBinder *chosen,
                                  const Outcome *source) {
  const uint32_t count = outcome->graph->atom_count;
  Atom *atoms = NULL;
  const Graph *graph = graph_to_relabel(typer->scratch, outcome->graph, &atoms);
  const Graph **parts = NEW_ARRAY(typer->scratch, const Graph *, count);
  VEC(const Local *) locals = {0};
  bool changed = false;
  for (uint32_t a = 0; a < count; a++) {
    const Local *local = local_at(outcome, a) ? newest(outcome->scope, outcome->locals[a]) : NULL;
    const Outcome *part = local && local->binder == chosen ? source
                          : local && source_count(local) == 1 && local->sources.items
                              ? local->sources.items[0]
                              : NULL;
    // A source without variables would only make the uses of its variable independent.
    if (part && (part->locals || part == source) &&
        locals.count + part->graph->atom_count + count - a <= MOST_ATOMS_EXPANDED) {
      parts[a] = part->graph;
    } else {
      atoms[a].label = local ? type_label(local->type) : atoms[a].label;
      vec_push(typer->scratch, &locals, local);
    }
    for (uint32_t i = 0; parts[a] && i < parts[a]->atom_count; i++) {
      vec_push(typer->scratch, &locals, local_at(part, i));
    }
    changed |= parts[a] || local != local_at(outcome, a);
  }
  Outcome *expanded = COPY_ARRAY(typer->scratch, Outcome, outcome, 1);
  expanded->graph = changed ? graph_fill(typer->scratch, graph, parts) : NULL;
  expanded->locals = locals.items;
  return changed ? expanded : NULL;
}

static const Outcome *expand(Typer *typer, const Outcome *outcome) {
  const Outcome *next = outcome;
  for (uint32_t i = 0; next && i < MOST_EXPANSIONS; i++) {
    next = outcome->graph->atom_count <= MOST_ATOMS_EXPANDED
               ? expand_once(typer, outcome, NULL, NULL)
               : NULL;
    outcome = next ? next : outcome;
  }
  return outcome;
}

// Whether the outcome has the type for each source of some variable, in at most `*room` claims.
static bool holds_by_cases(Typer *typer, const Outcome *outcome, TypeId goal, uint32_t *room) {
  const Local *chosen = NULL;
  for (uint32_t a = 0; !chosen && a < outcome->graph->atom_count; a++) {
    chosen = source_count(local_at(outcome, a)) > 1 ? outcome->locals[a] : NULL;
  }
  if (!chosen || chosen->sources.count > *room) {
    return false;
  }
  *room -= chosen->sources.count;
  for (uint32_t i = 0; i < chosen->sources.count; i++) {
    const Outcome *one = expand_once(typer, outcome, chosen->binder, chosen->sources.items[i]);
    one = one ? expand(typer, one) : NULL;
    if (!one || (decide(typer, one, one->graph, goal, false) != TRUTH_HOLDS &&
                 !holds_by_cases(typer, one, goal, room))) {
      return false;
    }
  }
  return true;
}

// Tries the plainest claim first, and then more exact ones.
static Truth prove_outcome(Typer *typer, const Outcome *outcome, TypeId goal, Fault *fault) {
  const Graph *plain = plain_graph(typer, outcome);
  if (plain != outcome->graph && decide(typer, outcome, plain, goal, false) == TRUTH_HOLDS) {
    return TRUTH_HOLDS;
  }
  const bool is_needed = typer->narrows && outcome->expr;
  const Outcome *expanded = NULL;
  Truth truth = decide(typer, outcome, outcome->graph, goal, is_needed);
  if (truth != TRUTH_HOLDS && typer->narrows && outcome->locals) {
    expanded = expand(typer, outcome);
    truth = expanded == outcome ? truth : decide(typer, expanded, expanded->graph, goal, true);
  }
  if (truth != TRUTH_HOLDS && expanded &&
      holds_by_cases(typer, expanded, goal, &(uint32_t){MOST_CASES})) {
    return TRUTH_HOLDS;
  }
  fault->kind = FAULT_CLAIM;
  fault->outcome = outcome;
  fault->expanded = expanded == outcome ? NULL : expanded;
  return truth;
}

// The subject of the arm whose pattern the template puts together again, or NULL.
static const Local *restored_subject(Typer *typer, const Outcome *outcome) {
  const Branch *branch = NULL;
  for (uint32_t a = 0; !branch && a < outcome->graph->atom_count; a++) {
    branch = local_at(outcome, a) ? outcome->locals[a]->branch : NULL;
  }
  if (!branch || branch->arm == branch->match->match.arms.count || !branch->facts ||
      !branch->facts->arms.items[branch->arm].pattern) {
    return NULL;
  }
  const CoreArm *arm = &branch->match->match.arms.items[branch->arm];
  const Graph *pattern = pattern_plain_graph(typer->scratch, arm->pattern);
  if (pattern->atom_count != outcome->graph->atom_count || !outcome->graph->link_names) {
    return NULL;
  }
  Atom *atoms = NULL;
  const Graph *graph = graph_to_relabel(typer->scratch, outcome->graph, &atoms);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    for (uint32_t v = 0; outcome->locals[a] && v < arm->variables.count; v++) {
      atoms[a].label =
          outcome->locals[a]->binder == arm->variables.items[v] ? context_label(v) : atoms[a].label;
    }
  }
  return graph_congruent(typer->scratch, graph, pattern) ? branch->subject : NULL;
}

// ---- Functions ----

// Each arrow of `have` must fit one of `want`.
static Truth functions_fit(Typer *typer, TypeId have, TypeId want, Fault *fault) {
  const IndexVec given = type_arrows(typer->grammar, have);
  const IndexVec wanted = type_arrows(typer->grammar, want);
  for (uint32_t g = 0; g < given.count; g++) {
    Truth truth = TRUTH_FAILS;
    for (uint32_t w = 0; truth != TRUTH_HOLDS && w < wanted.count; w++) {
      const Truth fits = typer->judge->fits(typer, given.items[g], wanted.items[w]);
      truth = fits == TRUTH_FAILS ? truth : fits;
    }
    if (truth != TRUTH_HOLDS) {
      fault->type = given.items[g];
      return truth;
    }
  }
  return TRUTH_HOLDS;
}

static Truth outcome_fits(Typer *typer, const Outcome *outcome, const Want *want, Fault *fault) {
  Grammar *grammar = typer->grammar;
  const TypeId goal = want->type.type;
  *fault = (Fault){FAULT_MISMATCH, .want = *want, .outcome = outcome};
  if (goal == ANY_TYPE || !graph_has_values(grammar, outcome->graph)) {
    return TRUTH_HOLDS;
  }
  const TypeId itself = plain_type(typer->scratch, outcome->graph).type;
  if (goal == NO_TYPE || itself == ANY_TYPE) {
    return TRUTH_FAILS;
  }
  if (type_is_arrow(grammar, goal) || type_has_any_links(grammar, goal)) {
    const TypeId functions = function_type(typer, &(Typing){&outcome, 1, 1});
    const Truth truth = functions ? functions_fit(typer, functions, goal, fault) : TRUTH_FAILS;
    if (truth != TRUTH_HOLDS || type_has_any_links(grammar, goal)) {
      return truth;
    }
  } else if (type_is_arrow(grammar, itself) && type_arrows(grammar, goal).count == 0) {
    fault->type = itself;
    return TRUTH_FAILS;
  }
  const Local *subject = outcome->locals ? restored_subject(typer, outcome) : NULL;
  if (subject && linked_within(typer, (LinkedType){subject->plain, subject->links}, want->type,
                               want->role) == TRUTH_HOLDS) {
    return TRUTH_HOLDS;
  }
  const Outcome *linked = linked_outcome(typer, outcome, want, &fault->kind);
  if (!linked) {
    return fault->kind == FAULT_LINKS ? TRUTH_FAILS : TRUTH_UNKNOWN;
  }
  return prove_outcome(typer, linked, goal, fault);
}

void require(Typer *typer, const Typing *typing, const Want *want) {
  for (uint32_t i = 0; i < typing->count && !typer->scope.is_dead; i++) {
    memory_poll(arena_memory(typer->scratch));
    Fault fault;
    if (outcome_fits(typer, typing->items[i], want, &fault) != TRUTH_HOLDS) {
      report_fault(typer, fault);
    }
  }
}

Truth linked_within(Typer *typer, LinkedType have, LinkedType want, Role role) {
  if (have.type == NO_TYPE || (have.type == want.type && same_link_order(have.links, want.links))) {
    return TRUTH_HOLDS;
  }
  memory_check_stack(arena_memory(typer->scratch));
  const Outcome outcome = {.graph = type_atom(typer->scratch, have)};
  return outcome_fits(typer, &outcome, &(Want){want, role}, &(Fault){0});
}

bool type_within(Typer *typer, TypeId have, TypeId want) {
  if (have == want || have == NO_TYPE || want == NO_TYPE) {
    return have == want || !type_has_values(typer->grammar, have);
  }
  const LinkedType wanted = type_linked(typer->grammar, want);
  return grammar_type(typer->grammar, have)->links.count == wanted.links.count &&
         linked_within(typer, (LinkedType){have, wanted.links}, wanted, ROLE_EXPRESSION) ==
             TRUTH_HOLDS;
}

Truth arrow_sides_fit(Typer *typer, TypeId have, TypeId want) {
  const Type *given = grammar_type(typer->grammar, have);
  const Type *wanted = grammar_type(typer->grammar, want);
  if (given->kind != wanted->kind) {
    return TRUTH_FAILS;
  }
  const Truth takes = linked_within(typer, wanted->parameter, given->parameter, ROLE_ARGUMENT);
  return takes == TRUTH_FAILS
             ? takes
             : both(takes, linked_within(typer, given->result, wanted->result, ROLE_RESULT));
}
