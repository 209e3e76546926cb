#include "match/placement_plan.h"

#include "base/sort.h"
#include "base/union_find.h"
#include "match/symmetry.h"

// How many earlier steps are tried as a step's mirror image. It keeps planning linear.
enum { MIRROR_TRIES = 16 };

typedef struct {
  uint32_t wanted; // by the pattern
  IndexVec atoms;  // of the graph
} Supply;

typedef struct {
  Arena *arena;
  const Graph *pattern;
  PlacementPlan *plan;
  Supply **supplies; // for each atom of the pattern; NULL for a context
  uint32_t *choices; // for each atom, its candidates when nothing else is placed yet
  bool *reached;     // vertices that are free, or whose atoms are queued
  VEC(PlacementStep) queued;
} Planner;

// Lists the graph's atoms by functor, and returns whether there are as many as the pattern needs.
static bool find_supplies(Planner *planner, const Graph *graph) {
  Arena *arena = planner->arena;
  const Graph *pattern = planner->pattern;
  Table supplies = {0};
  bool has_context = false;
  for (uint32_t a = 0; a < pattern->atom_count; a++) {
    if (pattern->atoms[a].label.kind == LABEL_CONTEXT) {
      has_context = true;
      continue;
    }
    const Functor functor = atom_functor(&pattern->atoms[a]);
    TableEntry *entry = table_insert(arena, &supplies, &functor, sizeof functor, NULL);
    entry->pointer = entry->pointer ? entry->pointer : NEW(arena, Supply);
    planner->supplies[a] = entry->pointer;
    planner->supplies[a]->wanted++;
  }
  if (!has_context && pattern->atom_count != graph->atom_count) {
    return false;
  }
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Functor functor = atom_functor(&graph->atoms[a]);
    const TableEntry *entry = table_find(&supplies, &functor, sizeof functor);
    if (entry) {
      Supply *supply = entry->pointer;
      vec_push(arena, &supply->atoms, a);
    }
  }
  for (uint32_t i = 0; i < supplies.entries.count; i++) {
    const Supply *supply = supplies.entries.items[i].pointer;
    if (supply->atoms.count < supply->wanted) {
      return false;
    }
  }
  return true;
}

static void count_choices(Planner *planner, const Graph *graph, const Incidence *incidence) {
  const Graph *pattern = planner->pattern;
  const Incidence *own = &planner->plan->incidence;
  for (uint32_t a = 0; a < pattern->atom_count; a++) {
    planner->choices[a] = planner->supplies[a] ? planner->supplies[a]->atoms.count : NONE;
  }
  for (uint32_t i = 0; i < pattern->link_count; i++) {
    const Vertex vertex = pattern->links[i];
    const uint32_t degree = vertex_degree(incidence, graph->links[i]);
    planner->reached[vertex] = true;
    for (uint32_t e = own->first[vertex]; e < own->first[vertex + 1]; e++) {
      uint32_t *choices = &planner->choices[own->ends[e].atom];
      *choices = degree < *choices ? degree : *choices;
    }
  }
}

static int by_choices(const void *context, uint32_t a, uint32_t b) {
  const uint32_t *choices = context;
  return (choices[a] > choices[b]) - (choices[a] < choices[b]);
}

static void queue(Planner *planner, uint32_t atom, Vertex entry) {
  if (planner->supplies[atom]) {
    vec_push(planner->arena, &planner->queued,
             (PlacementStep){atom, &planner->supplies[atom]->atoms, NONE, entry});
  }
}

static void queue_neighbours(Planner *planner, uint32_t atom, bool over_hyperlinks) {
  const Incidence *own = &planner->plan->incidence;
  for (uint32_t p = 0; p < planner->pattern->atoms[atom].arity; p++) {
    const Vertex vertex = atom_ports(planner->pattern, atom)[p];
    if (!planner->reached[vertex] && (vertex_degree(own, vertex) > 2) == over_hyperlinks) {
      planner->reached[vertex] = true;
      for (uint32_t e = own->first[vertex + 1]; e > own->first[vertex]; e--) {
        queue(planner, own->ends[e - 1].atom, vertex);
      }
    }
  }
}

// Depth first, and over plain links before hyperlinks, so that a wrong choice shows soon.
static void add_steps_from(Planner *planner, uint32_t start) {
  PlacementPlan *plan = planner->plan;
  queue(planner, start, NONE);
  while (planner->queued.count > 0) {
    const PlacementStep step = vec_pop(&planner->queued);
    if (plan->step_of[step.atom] == NONE) {
      plan->step_of[step.atom] = plan->steps.count;
      vec_push(planner->arena, &plan->steps, step);
      queue_neighbours(planner, step.atom, true);
      queue_neighbours(planner, step.atom, false);
    }
  }
}

// Of the placements that a symmetry relates, the least (compared step by step) has the first atom
// that the symmetry moves before its mirror image. So it meets all these conditions at once.
static void order_mirror_images(const Planner *planner) {
  const Graph *pattern = planner->pattern;
  const PlacementPlan *plan = planner->plan;
  Mirror *mirror = mirror_new(planner->arena, pattern, &plan->incidence, plan->step_of);
  uint32_t *previous = NEW_ARRAY(planner->arena, uint32_t, plan->steps.count);
  uint32_t *latest = index_array(planner->arena, pattern->vertex_count + 1, NONE);
  for (uint32_t s = 0; s < plan->steps.count; s++) {
    PlacementStep *step = &plan->steps.items[s];
    uint32_t *sibling = &latest[step->entry == NONE ? pattern->vertex_count : step->entry];
    previous[s] = *sibling;
    *sibling = s;
    uint32_t other = previous[s];
    for (uint32_t i = 0; i < MIRROR_TRIES && other != NONE && step->after == NONE; i++) {
      if (mirror_exchanges(mirror, plan->steps.items[other].atom, step->atom)) {
        step->after = other;
      }
      other = previous[other];
    }
  }
}

bool placement_plan(Arena *arena, const Graph *pattern, const Graph *graph,
                    const Incidence *incidence, bool break_symmetry, PlacementPlan *plan) {
  const uint32_t count = pattern->atom_count;
  Planner planner = {arena,
                     pattern,
                     plan,
                     NEW_ARRAY(arena, Supply *, count),
                     NEW_ARRAY(arena, uint32_t, count),
                     NEW_ARRAY(arena, bool, pattern->vertex_count)};
  if (!find_supplies(&planner, graph)) {
    return false;
  }
  *plan = (PlacementPlan){.step_of = index_array(arena, count, NONE),
                          .incidence = graph_incidence(arena, pattern)};
  count_choices(&planner, graph, incidence);
  uint32_t *starts = sets_new(arena, count);
  sort_indices(arena, starts, count, by_choices, planner.choices);
  for (uint32_t i = 0; i < count; i++) {
    add_steps_from(&planner, starts[i]);
  }
  if (break_symmetry) {
    order_mirror_images(&planner);
  }
  return true;
}
