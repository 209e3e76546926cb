// Backtracking with conflict-directed backjumping: each step notes which earlier steps cost it a
// candidate, and a dead end returns straight to the latest of them. So a part of the pattern that
// cannot be placed is not tried again for every placement of an unrelated part.
#include "match/placement.h"

#include "match/placement_plan.h"

typedef struct {
  const End *ends; // the candidates: those of a vertex, or where this is NULL, `same_kind`
  uint32_t port;   // of the pattern's atom on that vertex
  uint32_t next, count;
  uint32_t taken;    // an atom of the graph, or NONE
  IndexVec culprits; // earlier steps
} Choice;

struct Placer {
  Arena *arena;
  const Graph *pattern, *graph;
  const Incidence *incidence;
  PlacementPlan plan;
  Choice *choices; // one for each step, and one beyond them for the caller's blame
  bool started;
  // By vertex of the pattern.
  Vertex *image;
  uint32_t *bound_by; // the step that gave it its image; NONE for a free link
  uint32_t *own_ends; // those of atoms and free links
  bool *has_context;
  // By atom and by vertex of the graph.
  uint32_t *taken_by, *free_links_on;
};

// Whether `vertex` has enough ends for a vertex of the pattern, and none that nobody could take.
static bool degree_fits(const Placer *placer, Vertex own, Vertex vertex) {
  const uint32_t ends = vertex_degree(placer->incidence, vertex) + placer->free_links_on[vertex];
  return placer->has_context[own] ? ends >= placer->own_ends[own] : ends == placer->own_ends[own];
}

static void count_ends(Placer *placer) {
  const Graph *pattern = placer->pattern;
  for (uint32_t a = 0; a < pattern->atom_count; a++) {
    for (uint32_t p = 0; p < pattern->atoms[a].arity; p++) {
      const Vertex own = atom_ports(pattern, a)[p];
      if (pattern->atoms[a].label.kind == LABEL_CONTEXT) {
        placer->has_context[own] = true;
      } else {
        placer->own_ends[own]++;
      }
    }
  }
  for (uint32_t i = 0; i < pattern->link_count; i++) {
    placer->own_ends[pattern->links[i]]++;
    placer->free_links_on[placer->graph->links[i]]++;
  }
}

static bool place_free_links(Placer *placer) {
  for (uint32_t i = 0; i < placer->pattern->link_count; i++) {
    const Vertex own = placer->pattern->links[i];
    const Vertex vertex = placer->graph->links[i];
    if ((placer->image[own] != NONE && placer->image[own] != vertex) ||
        !degree_fits(placer, own, vertex)) {
      return false;
    }
    placer->image[own] = vertex;
  }
  return true;
}

Placer *placer_new(Arena *arena, const Graph *pattern, const Graph *graph,
                   const Incidence *incidence, bool break_symmetry) {
  if (pattern->link_count != graph->link_count) {
    return NULL;
  }
  Placer *placer = NEW(arena, Placer);
  *placer = (Placer){
      .arena = arena,
      .pattern = pattern,
      .graph = graph,
      .incidence = incidence,
      .image = index_array(arena, pattern->vertex_count, NONE),
      .bound_by = index_array(arena, pattern->vertex_count, NONE),
      .own_ends = NEW_ARRAY(arena, uint32_t, pattern->vertex_count),
      .has_context = NEW_ARRAY(arena, bool, pattern->vertex_count),
      .free_links_on = NEW_ARRAY(arena, uint32_t, graph->vertex_count),
  };
  count_ends(placer);
  if (!place_free_links(placer) ||
      !placement_plan(arena, pattern, graph, incidence, break_symmetry, &placer->plan)) {
    return NULL;
  }
  placer->choices = NEW_ARRAY(arena, Choice, placer->plan.steps.count + 1);
  placer->taken_by = index_array(arena, graph->atom_count, NONE);
  return placer;
}

static void blame(Placer *placer, uint32_t step, uint32_t culprit) {
  IndexVec *culprits = &placer->choices[step].culprits;
  if (culprit < step && index_position(*culprits, culprit) == NONE) {
    vec_push(placer->arena, culprits, culprit);
  }
}

// Starts a step on the shortest list that holds all its candidates.
static void begin_step(Placer *placer, uint32_t step) {
  Choice *choice = &placer->choices[step];
  choice->culprits.count = 0;
  choice->taken = NONE;
  if (step == placer->plan.steps.count) {
    return;
  }
  const PlacementStep *planned = &placer->plan.steps.items[step];
  choice->ends = NULL;
  choice->next = 0;
  choice->count = planned->same_kind->count;
  blame(placer, step, planned->after);
  for (uint32_t p = 0; p < placer->pattern->atoms[planned->atom].arity; p++) {
    const Vertex own = atom_ports(placer->pattern, planned->atom)[p];
    const Vertex vertex = placer->image[own];
    blame(placer, step, placer->bound_by[own]);
    if (vertex != NONE && vertex_degree(placer->incidence, vertex) < choice->count) {
      choice->ends = &placer->incidence->ends[placer->incidence->first[vertex]];
      choice->port = p;
      choice->count = vertex_degree(placer->incidence, vertex);
    }
  }
}

static void undo_step(Placer *placer, uint32_t step) {
  const uint32_t atom = placer->plan.steps.items[step].atom;
  for (uint32_t p = 0; p < placer->pattern->atoms[atom].arity; p++) {
    const Vertex own = atom_ports(placer->pattern, atom)[p];
    if (placer->bound_by[own] == step) {
      placer->bound_by[own] = NONE;
      placer->image[own] = NONE;
    }
  }
  Choice *choice = &placer->choices[step];
  if (choice->taken != NONE) {
    placer->taken_by[choice->taken] = NONE;
    choice->taken = NONE;
  }
}

static bool place_ports(Placer *placer, uint32_t step, uint32_t candidate) {
  const uint32_t atom = placer->plan.steps.items[step].atom;
  for (uint32_t p = 0; p < placer->pattern->atoms[atom].arity; p++) {
    const Vertex own = atom_ports(placer->pattern, atom)[p];
    const Vertex vertex = atom_ports(placer->graph, candidate)[p];
    if (placer->image[own] == NONE && degree_fits(placer, own, vertex)) {
      placer->image[own] = vertex;
      placer->bound_by[own] = step;
    } else if (placer->image[own] != vertex) {
      return false;
    }
  }
  return true;
}

static bool take_next_candidate(Placer *placer, uint32_t step) {
  const PlacementStep *planned = &placer->plan.steps.items[step];
  Choice *choice = &placer->choices[step];
  const uint32_t least = planned->after == NONE ? 0 : placer->choices[planned->after].taken + 1;
  while (choice->next < choice->count) {
    const uint32_t i = choice->next++;
    const uint32_t atom = choice->ends ? choice->ends[i].atom : planned->same_kind->items[i];
    if (atom < least || (choice->ends && choice->ends[i].port != choice->port) ||
        !same_functor(&placer->pattern->atoms[planned->atom], &placer->graph->atoms[atom])) {
      continue;
    }
    if (place_ports(placer, step, atom)) {
      if (placer->taken_by[atom] == NONE) {
        placer->taken_by[atom] = step;
        choice->taken = atom;
        return true;
      }
      blame(placer, step, placer->taken_by[atom]);
    }
    undo_step(placer, step);
  }
  return false;
}

// Undoes the steps back to the latest culprit, which inherits the others. NONE if there is none.
static uint32_t jump_back(Placer *placer, uint32_t step) {
  const IndexVec *culprits = &placer->choices[step].culprits;
  if (culprits->count == 0) {
    return NONE;
  }
  uint32_t target = 0;
  for (uint32_t i = 0; i < culprits->count; i++) {
    target = culprits->items[i] > target ? culprits->items[i] : target;
  }
  for (uint32_t i = 0; i < culprits->count; i++) {
    blame(placer, target, culprits->items[i]);
  }
  while (step > target) {
    undo_step(placer, --step);
  }
  return target;
}

bool placer_next(Placer *placer) {
  const uint32_t end = placer->plan.steps.count;
  uint32_t step = 0;
  if (placer->started) {
    step = jump_back(placer, end);
  } else {
    begin_step(placer, step);
    placer->started = true;
  }
  while (step < end) {
    memory_poll(arena_memory(placer->arena));
    if (take_next_candidate(placer, step)) {
      begin_step(placer, ++step);
    } else {
      step = jump_back(placer, step);
    }
  }
  return step == end;
}

void placer_blame(Placer *placer, Vertex vertex) {
  const PlacementPlan *plan = &placer->plan;
  for (uint32_t e = plan->incidence.first[vertex]; e < plan->incidence.first[vertex + 1]; e++) {
    blame(placer, plan->steps.count, plan->step_of[plan->incidence.ends[e].atom]);
  }
}

void placer_blame_all(Placer *placer) {
  for (uint32_t step = 0; step < placer->plan.steps.count; step++) {
    blame(placer, placer->plan.steps.count, step);
  }
}

const Vertex *placer_image(const Placer *placer) {
  return placer->image;
}

bool placer_has_taken(const Placer *placer, uint32_t atom) {
  return placer->taken_by[atom] != NONE;
}

IndexVec placer_taken_atoms(Arena *arena, const Placer *placer) {
  IndexVec atoms = {0};
  for (uint32_t a = 0; a < placer->pattern->atom_count; a++) {
    const uint32_t step = placer->plan.step_of[a];
    if (step != NONE) {
      vec_push(arena, &atoms, placer->choices[step].taken);
    }
  }
  return atoms;
}
