// What an arm leaves. A form goes if the pattern matches all of its values in the same way, and
// stays if it matches none. Otherwise the solid that the pattern looks into is split into cases.
#include "types/split/arm.h"

typedef struct {
  Splitter *splitter;
  const ArmPattern *pattern;
  const Plan *plan;
  bool annotations_hold;
  GraphVec kept;
  bool exact;
} Subtraction;

typedef enum { TAKES_NONE, TAKES_ALL, TAKES_SOME } Taken;

typedef struct {
  Taken taken;
  const Placement *lead; // one whose search tells the values apart, or NULL
  bool by_annotation;    // the annotations decide
} Judgement;

// Splitting by a search that has further to go makes more cases, and settles fewer of them.
static uint32_t search_breadth(const Search *search) {
  return !search->deep ? 0 : search->link != NONE ? 1 : 2;
}

static Judgement judge(const Subtraction *subtraction, const Graph *form) {
  Splitter *splitter = subtraction->splitter;
  const Placements placements = place_pattern(splitter, subtraction->plan, form);
  Judgement judgement = {TAKES_NONE};
  for (uint32_t i = 0; i < placements.list.count; i++) {
    const Placement *placement = &placements.list.items[i];
    if (count_divisions(splitter, subtraction->plan, placement->rest) == WAYS_NONE) {
      continue;
    }
    judgement.taken = TAKES_SOME;
    if (!placement->search && !placement->guessed) {
      if (subtraction->annotations_hold ||
          tuples_satisfy(splitter, subtraction->pattern,
                         list_divisions(splitter, subtraction->plan, placement->rest))) {
        return (Judgement){TAKES_ALL};
      }
      judgement.by_annotation = true;
    } else if (placement->search && !wants_vertex(placement->search->wanted) &&
               (!judgement.lead ||
                search_breadth(placement->search) < search_breadth(judgement.lead->search))) {
      judgement.lead = placement;
    }
  }
  if (judgement.taken == TAKES_SOME && !subtraction->annotations_hold) {
    const Union *values = union_of_forms(splitter, &(GraphVec){&form, 1, 1});
    if (cut_annotated(splitter, subtraction->pattern, values).count == 0) {
      return (Judgement){TAKES_NONE};
    }
  }
  return judgement;
}

// The atom of a form that is its solid with this number, or NONE.
static uint32_t nth_solid(const Graph *form, uint32_t solid) {
  for (uint32_t a = 0; a < form->atom_count; a++) {
    if (form->atoms[a].label.kind == LABEL_CONTEXT && solid-- == 0) {
      return a;
    }
  }
  return NONE;
}

typedef struct {
  bool dropped; // some values went
  bool endless; // splitting into cases did not come to an end
} Outcome;

// How often a branch may still be split by a search at any depth, and for an annotation's sake.
typedef struct {
  uint32_t deep, annotation;
} Allowance;

// If some values of the form go, adds the others to those kept.
static Outcome subtract(Subtraction *subtraction, const Graph *form, Allowance allowance);

// Subtracts from each case of a solid. With `must_end`, one endless case undoes all of it.
static Outcome subtract_cases(Subtraction *subtraction, const Graph *form, uint32_t atom,
                              GraphVec cases, Allowance allowance, bool must_end) {
  Splitter *splitter = subtraction->splitter;
  const uint32_t kept_before = subtraction->kept.count;
  Outcome outcome = {0};
  for (uint32_t i = 0; i < cases.count && !(must_end && outcome.endless); i++) {
    const Graph *one_case = graph_replaced(splitter->job.scratch, form, atom, cases.items[i]);
    const Outcome inner = subtract(subtraction, one_case, allowance);
    if (!inner.dropped) {
      vec_push(splitter->job.scratch, &subtraction->kept, one_case);
    }
    outcome.dropped |= inner.dropped;
    outcome.endless |= inner.endless;
  }
  if (!outcome.dropped || (must_end && outcome.endless)) {
    subtraction->kept.count = kept_before;
    outcome.dropped = false;
  }
  return outcome;
}

static Outcome subtract_some(Subtraction *subtraction, const Graph *form, Judgement judgement,
                             Allowance allowance) {
  Splitter *splitter = subtraction->splitter;
  if (judgement.lead) {
    Search *search = judgement.lead->search;
    if (search->deep && allowance.deep == 0) {
      subtraction->exact = false;
      return (Outcome){.endless = true};
    }
    allowance.deep -= search->deep;
    return subtract_cases(subtraction, form, nth_solid(form, judgement.lead->solid),
                          search_cases(splitter, search), allowance, search->deep);
  }
  if (judgement.by_annotation && allowance.annotation > 0) {
    allowance.annotation--;
    for (uint32_t a = 0; a < form->atom_count; a++) {
      const Sort *solid = atom_sort(splitter, form, a);
      if (solid && subtract_cases(subtraction, form, a, solid->rules, allowance, false).dropped) {
        return (Outcome){.dropped = true};
      }
    }
  }
  subtraction->exact = false;
  return (Outcome){0};
}

static Outcome subtract(Subtraction *subtraction, const Graph *form, Allowance allowance) {
  Splitter *splitter = subtraction->splitter;
  memory_check_stack(arena_memory(splitter->arena));
  if (!job_spend(splitter, form)) {
    return (Outcome){.endless = true};
  }
  const Judgement judgement = judge(subtraction, form);
  return judgement.taken == TAKES_SOME ? subtract_some(subtraction, form, judgement, allowance)
                                       : (Outcome){.dropped = judgement.taken == TAKES_ALL};
}

void subtract_arm(Splitter *splitter, const ArmPattern *pattern, const Plan *plan, Union *values,
                  ArmResult *result) {
  Subtraction subtraction = {splitter, pattern, plan, result->split.annotations_hold,
                             .exact = true};
  // The first occurrence that a search picks may be the one that leads nowhere, like the last leaf
  // for a pattern of two neighbours. Where the arms must cover the subject, there is a second try.
  const uint32_t tries = pattern->has_otherwise ? 1 : 2;
  const Allowance allowance = {tries * plan->steps.count, pattern->conditions.count > 1 ? 2 : 1};
  IndexVec untouched = {0};
  for (uint32_t i = 0; i < values->count; i++) {
    const uint32_t kept_before = subtraction.kept.count;
    const Outcome outcome = subtract(&subtraction, union_form(splitter, values, i), allowance);
    if (!outcome.dropped || splitter->job.exhausted) {
      subtraction.kept.count = kept_before;
      vec_push(splitter->job.scratch, &untouched, values->forms[i]);
    }
  }
  result->remainder = union_extended(splitter, untouched, &subtraction.kept);
  result->exact = subtraction.exact && !splitter->job.exhausted;
}
