// A form is a pattern whose contexts are its solids. Cutting the other union by it says what each
// of those solids must meet in turn, which gives the product of the two grammars.
#include "types/split/meet.h"

#include "types/split/divide.h"
#include "types/split/refine.h"

// Cutting may make new unions for ever. Past this many pairs, a solid is left as it is.
enum { MOST_PAIRS = 128 };

typedef struct {
  const Sort *solid;
  const Union *other;
  Sort *meet;
} Pair;

typedef struct {
  Splitter *splitter;
  VEC(Pair) pairs;
} Meeting;

static Label meet_label(Meeting *meeting, const Sort *solid, const Union *other) {
  Splitter *splitter = meeting->splitter;
  for (uint32_t i = 0; i < meeting->pairs.count; i++) {
    const Pair *pair = &meeting->pairs.items[i];
    if (pair->solid == solid && pair->other == other) {
      return context_label(pair->meet->id);
    }
  }
  if (meeting->pairs.count == MOST_PAIRS ||
      union_has_forms(other, union_of_forms(splitter, &solid->variants))) {
    return context_label(solid->id);
  }
  Sort *meet = sort_new(splitter, solid->link_count, solid->source, "narrowed");
  vec_push(splitter->job.scratch, &meeting->pairs, (Pair){solid, other, meet});
  return context_label(meet->id);
}

static void meet_form(Meeting *meeting, const Graph *form, const Union *other, GraphVec *graphs) {
  Splitter *splitter = meeting->splitter;
  const Plan plan = plan_pattern(splitter, form);
  const TupleVec tuples = cut_union(splitter, &plan, other).tuples;
  for (uint32_t t = 0; t < tuples.count && job_spend(splitter, form); t++) {
    const Graph *graph = form;
    for (uint32_t c = 0; c < plan.contexts.count; c++) {
      const uint32_t atom = plan.contexts.items[c];
      const Label label = meet_label(meeting, atom_sort(splitter, form, atom), tuples.items[t][c]);
      graph = graph_relabelled(splitter->job.scratch, graph, atom, label);
    }
    vec_push(splitter->arena, graphs, graph_copy(splitter->arena, graph));
  }
}

static Union *compute_meet(Splitter *splitter, const Union *left, const Union *right) {
  Meeting meeting = {splitter};
  GraphVec graphs = {0};
  for (uint32_t i = 0; i < left->count; i++) {
    meet_form(&meeting, union_form(splitter, left, i), right, &graphs);
  }
  for (uint32_t i = 0; i < meeting.pairs.count && !splitter->job.exhausted; i++) {
    const Pair pair = meeting.pairs.items[i];
    for (uint32_t r = 0; r < pair.solid->rules.count; r++) {
      meet_form(&meeting, pair.solid->rules.items[r], pair.other, &pair.meet->rules);
    }
  }
  GraphVec forms = {0};
  for (uint32_t i = 0; i < graphs.count; i++) {
    expand_graph(splitter, graphs.items[i], &forms);
  }
  return union_of_forms(splitter, &forms);
}

Union *union_meet(Splitter *splitter, Union *left, const Union *right) {
  const uint32_t key[] = {left->id, right->id};
  const TableEntry *known = table_find(&splitter->meets, key, sizeof key);
  if (known || splitter->job.exhausted) {
    return known ? known->pointer : left;
  }
  const uint64_t steps_left = splitter->job.steps_left;
  // A share of the job's budget, so that however many meets fail, the job can go on without them.
  const uint64_t share = steps_left / 8;
  job_renew(splitter, share);
  Union *meet = compute_meet(splitter, left, right);
  meet = splitter->job.exhausted ? left : meet;
  job_renew(splitter, steps_left - share + splitter->job.steps_left);
  table_insert(splitter->arena, &splitter->meets, key, sizeof key, NULL)->pointer = meet;
  return meet;
}
