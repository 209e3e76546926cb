// A graph goes if the pattern matches all of its values in the same way, and stays if it matches
// none. Otherwise the atom that the pattern looks into is split into cases.
#include "split/remainder.h"

#include "kernel/cut/shape.h"
#include "split/follow.h"

enum {
  // A large pattern at any depth can fail in hundreds of ways. Listing them pays only where the
  // arms must be shown to cover the subject.
  MOST_DEEP_ATOMS = 6,
  // From this many arms that search on one link, a graph is split once for all of them.
  MANY_ARMS = 8,
};

typedef struct {
  const ArmSearch *search;
  const ArmFacts *later;
  uint32_t later_count;
  bool is_exact;
} Subtraction;

// How often a branch may still be split by a search at any depth, and for an annotation's sake.
typedef struct {
  uint32_t deep, annotation;
  bool must_end; // it is below such a search, all of which one endless case undoes
} Allowance;

typedef struct {
  const Decision *decision; // NULL if no value goes
  bool is_endless;          // splitting into cases did not come to an end
} Outcome;

static Outcome subtract(Subtraction *subtraction, const Graph *graph, Allowance allowance);

static Outcome subtract_cases(Subtraction *subtraction, const Graph *graph, Decision decision,
                              Allowance allowance) {
  Splitter *splitter = subtraction->search->splitter;
  Arena *outer = scratch_begin(splitter->algebra);
  const GraphVec cases = decision_cases(splitter->algebra, graph, &decision);
  const Decision **inner = NEW_ARRAY(splitter->algebra->scratch, const Decision *, cases.count);
  bool drops = false;
  bool is_endless = false;
  for (uint32_t i = 0; i < cases.count && !(allowance.must_end && is_endless); i++) {
    const Outcome outcome = subtract(subtraction, cases.items[i], allowance);
    inner[i] = outcome.decision;
    drops |= inner[i] != NULL;
    is_endless |= outcome.is_endless;
  }
  Outcome outcome = {.is_endless = is_endless};
  if (drops && !(allowance.must_end && is_endless)) {
    decision.cases.items = COPY_ARRAY(splitter->arena, const Decision *, inner, cases.count);
    decision.cases.count = cases.count;
    outcome.decision = COPY_ARRAY(splitter->arena, Decision, &decision, 1);
  }
  scratch_end(splitter->algebra, outer);
  return outcome;
}

// A search that has further to go makes more cases, and settles fewer of them.
typedef enum { SHALLOW, DEEP_ON_LINK, DEEP_ANYWHERE, NO_SEARCH } Breadth;

static Breadth search_breadth(const ArmSearch *search, const Graph *graph,
                              const Placement *placement) {
  Algebra *algebra = search->splitter->algebra;
  if (placement->step == NONE) {
    return SHALLOW;
  }
  const Table *within =
      &link_index(algebra, graph->atoms[placement->opened].label.type, placement->link)->within;
  for (uint32_t i = 0; i < within->entries.count; i++) {
    const LinkIndex *inner = within->entries.items[i].pointer;
    if (link_index(algebra, inner->type, inner->link)->is_recursive &&
        index_has(algebra, inner, search->asked->plan->steps.items[placement->step].wanted)) {
      return placement->link == NONE ? DEEP_ANYWHERE : DEEP_ON_LINK;
    }
  }
  return SHALLOW;
}

// The free link at which a pattern is first placed, or NONE.
static uint32_t first_slot(const CutPlan *plan) {
  const CutStep *step = plan->steps.items;
  return plan->steps.count == 0 || step->port == NONE
             ? NONE
             : plan->slots[atom_ports(plan->pattern, step->atom)[step->port]];
}

static IndexVec wanted_by_arms(const Subtraction *subtraction, uint32_t step) {
  Splitter *splitter = subtraction->search->splitter;
  const CutPlan *plan = subtraction->search->asked->plan;
  Table seen = {0};
  IndexVec wanted = {0};
  for (uint32_t i = 0; i <= (step == 0 && first_slot(plan) != NONE ? subtraction->later_count : 0);
       i++) {
    const Pattern *pattern = i > 0 ? subtraction->later[i - 1].pattern : NULL;
    const CutPlan *own = pattern ? read_pattern(splitter->algebra, pattern)->plan : plan;
    if ((fuel_spend(splitter->fuel, 2) ? first_slot(own) == first_slot(plan) : i == 0) &&
        table_add(splitter->algebra->scratch, &seen, &own->steps.items[step].wanted,
                  sizeof(Wanted))) {
      vec_push(splitter->arena, &wanted, own->steps.items[step].wanted);
    }
  }
  wanted.count = wanted.count < MANY_ARMS ? 1 : wanted.count;
  return wanted;
}

static Outcome subtract_by_search(Subtraction *subtraction, const Graph *graph,
                                  const Placement *lead, Breadth breadth, Allowance allowance) {
  Decision decision = {lead->step == NONE ? BY_SHAPES : BY_PRODUCTIONS, lead->opened, NONE};
  if (breadth != SHALLOW && allowance.deep-- == 0) {
    subtraction->is_exact = false;
    return (Outcome){.is_endless = true};
  }
  if (breadth != SHALLOW) {
    allowance.must_end = true;
    decision =
        (Decision){BY_SITES, lead->opened, lead->link, wanted_by_arms(subtraction, lead->step)};
  }
  return subtract_cases(subtraction, graph, decision, allowance);
}

// The atoms fit, but whether the rest divides, or satisfies the annotations, depends on the value.
static Outcome subtract_by_rest(Subtraction *subtraction, const Graph *graph, Taking taking,
                                Allowance allowance) {
  Algebra *algebra = subtraction->search->splitter->algebra;
  const bool unfolds = taking == TAKES_ALL_BUT_FOR_ANNOTATIONS && allowance.annotation > 0;
  allowance.annotation -= unfolds;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (taking == TAKES_NOT_ALL && shape_count(algebra, graph, a) > 1) {
      return subtract_cases(subtraction, graph, (Decision){BY_SHAPES, a, NONE}, allowance);
    }
    const Outcome outcome =
        unfolds && atom_nonterminal(algebra, graph, a)
            ? subtract_cases(subtraction, graph, (Decision){BY_PRODUCTIONS, a, NONE}, allowance)
            : (Outcome){0};
    if (outcome.decision) {
      subtraction->is_exact = false;
      return outcome;
    }
  }
  subtraction->is_exact = false;
  return (Outcome){0};
}

static Outcome subtract(Subtraction *subtraction, const Graph *graph, Allowance allowance) {
  const ArmSearch *search = subtraction->search;
  Algebra *algebra = search->splitter->algebra;
  const CutPlan *plan = search->asked->plan;
  if (!fuel_spend(algebra->fuel, 1) || !may_place(algebra, plan, graph)) {
    return (Outcome){.is_endless = !fuel_left(algebra->fuel)};
  }
  const Placements placements = list_placements(algebra, plan, graph);
  const Placement *lead = NULL;
  Breadth least = NO_SEARCH;
  bool fits = false;
  Taking best = TAKES_NOT_ALL;
  for (uint32_t i = 0; i < placements.list.count && fuel_left(algebra->fuel); i++) {
    const Placement *placement = &placements.list.items[i];
    if (plan->attached == plan->contexts->link_count &&
        divide_rest(algebra, plan, placement->rest).tuples.count == 0) {
      continue;
    }
    if (placement->opened != NONE) {
      const Breadth breadth = search_breadth(search, graph, placement);
      lead = breadth < least ? placement : lead;
      least = breadth < least ? breadth : least;
    } else if (placement->is_guessed) {
      subtraction->is_exact = false;
    } else {
      Decision taken = {ALL_TAKEN, .placement = i};
      const Taking taking =
          try_vertices(search->splitter, plan, search->is_unhindered ? NULL : search->asked,
                       placement->rest, &taken.vertices);
      if (taking == TAKES_ALL) {
        return (Outcome){COPY_ARRAY(search->splitter->arena, Decision, &taken, 1)};
      }
      best = taking > best ? taking : best;
      fits = true;
    }
  }
  return lead   ? subtract_by_search(subtraction, graph, lead, least, allowance)
         : fits ? subtract_by_rest(subtraction, graph, best, allowance)
                : (Outcome){0};
}

void subtract_arm(const ArmSearch *search, const ArmFacts *later, uint32_t later_count) {
  Splitter *splitter = search->splitter;
  Subtraction subtraction = {search, later, later_count, true};
  // The first occurrence that a search picks may be the one that leads nowhere, like the last leaf
  // for a pattern of two neighbours. Where the arms must cover the subject, there is a second try.
  const uint32_t atoms = search->asked->plan->steps.count;
  const Allowance allowance = {search->request->must_cover ? 2 * atoms
                               : atoms > MOST_DEEP_ATOMS   ? 0
                                                           : atoms,
                               search->asked->conditions.count > 1 ? 2 : 1};
  for (uint32_t i = search->tried.count; i-- > 0 && fuel_left(splitter->fuel);) {
    const uint32_t graph = search->tried.items[i];
    const Decision *decision =
        subtract(&subtraction, search->graphs.items[graph], allowance).decision;
    if (decision && fuel_left(splitter->fuel)) {
      vec_push(splitter->arena, &search->certificate->decisions, (GraphDecision){graph, decision});
    }
  }
  arm_notes(search->facts)->is_exact = subtraction.is_exact && fuel_left(splitter->fuel);
}
