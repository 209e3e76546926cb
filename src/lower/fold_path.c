#include "lower/fold_path.h"

#include "graph/builder.h"
#include "lower/derive.h"
#include "lower/disjoint.h"

typedef struct {
  Arena *arena, *scratch;
  Skeletons *skeletons;
  FoldPath *path;
  const Graph *known;
} Planner;

static const Graph *with_hole_filled(Arena *arena, const Graph *graph, uint32_t atom,
                                     const Graph *part) {
  const Graph **parts = NEW_ARRAY(arena, const Graph *, graph->atom_count);
  parts[atom] = part;
  return graph_fill(arena, graph, parts);
}

// Each hole of what is known has a number of its own.
static uint32_t hole_number(uint32_t step, uint32_t hole) {
  return step == NONE ? 0 : (step + 1) * MAX_SKELETON_ATOMS + hole;
}

static uint32_t add_step(Planner *planner, FoldStep step) {
  const Label hole = context_label(hole_number(step.parent, step.hole));
  step.known = planner->known;
  while (!label_equal(step.known->atoms[step.known_atom].label, hole)) {
    step.known_atom++;
  }
  step.link_count = step.known->atoms[step.known_atom].arity;
  const uint32_t index = planner->path->steps.count;
  vec_push(planner->arena, &planner->path->steps, step);
  if (step.skeleton) {
    Graph part = *step.skeleton->graph;
    Atom *atoms = COPY_ARRAY(planner->scratch, Atom, part.atoms, part.atom_count);
    for (uint32_t a = 0; a < part.atom_count; a++) {
      if (atoms[a].label.kind == LABEL_CONTEXT) {
        atoms[a].label.context = hole_number(index, atoms[a].label.context);
      }
    }
    part.atoms = atoms;
    planner->known = with_hole_filled(planner->arena, step.known, step.known_atom, &part);
  }
  return index;
}

// Returns the context that a part is, if it is one.
static uint32_t plan_context(Planner *planner, const Graph *part) {
  const uint32_t *positions = lone_atom_positions(planner->scratch, part);
  if (!positions || part->atoms[0].label.kind != LABEL_CONTEXT) {
    return NONE;
  }
  const uint32_t count = part->link_count;
  if (!positions_are_in_order(positions, count)) {
    const Reordering reordering = {part->atoms[0].label.context, count,
                                   COPY_ARRAY(planner->arena, uint32_t, positions, count)};
    vec_push(planner->arena, &planner->path->reorderings, reordering);
  }
  return part->atoms[0].label.context;
}

static bool plan_steps(Planner *planner, const Derivation *derivation, const Skeleton *skeleton,
                       uint32_t parent, uint32_t hole) {
  const Graph *graph = derivation->graph;
  FoldStep step = {parent, hole, skeleton, !skeleton || skeleton->label};
  if (planner->path->steps.count == MAX_FOLD_STEPS) {
    return false;
  }
  if (!skeleton) {
    if (graph->link_count != 1 || !lone_atom_positions(planner->scratch, graph) ||
        graph->atoms[0].label.kind == LABEL_CONTEXT || graph->atoms[0].label.kind == LABEL_BOX) {
      return false;
    }
    step.constant = constant_word(planner->skeletons->symbols, graph->atoms[0].label);
    add_step(planner, step);
    return true;
  }
  uint32_t *contexts = index_array(planner->arena, skeleton->hole_count, NONE);
  step.constant = skeleton->label;
  step.shape = skeleton->term == NONE ? skeleton->id : skeleton->term;
  step.words = skeleton->hole_count;
  step.contexts = contexts;
  const uint32_t index = add_step(planner, step);
  for (uint32_t i = 0; i < skeleton->hole_count; i++) {
    const Derivation *part = derivation->parts[i];
    contexts[i] = plan_context(planner, part->graph);
    if (contexts[i] == NONE && !plan_steps(planner, part, part->skeleton, index, i)) {
      return false;
    }
  }
  return true;
}

// Whether the path gives an annotated context a part that is known to have its type.
static bool vouches_for(const FoldPath *path, const Hole *hole) {
  const uint32_t *positions = NULL;
  for (uint32_t i = 0; i < path->reorderings.count; i++) {
    const Reordering *reordering = &path->reorderings.items[i];
    positions = reordering->context == hole->variable ? reordering->positions : positions;
  }
  for (uint32_t i = 0; i < grammar_type(path->grammar, hole->type)->links.count; i++) {
    if ((positions ? positions[hole->type_ports[i]] : hole->type_ports[i]) != i) {
      return false;
    }
  }
  for (uint32_t s = 0; s < path->steps.count; s++) {
    const FoldStep *step = &path->steps.items[s];
    for (uint32_t i = 0; i < step->words; i++) {
      if (step->contexts[i] == hole->variable) {
        return step->skeleton->is_typed && step->skeleton->hole_types[i] == hole->type;
      }
    }
  }
  return false;
}

static bool passes_tests(const FoldPath *path, const Pattern *pattern) {
  bool passes = pattern && pattern->elements.count == 0;
  for (uint32_t h = 0; passes && h < pattern->hole_count; h++) {
    const Hole *hole = &pattern->holes[h];
    passes = !hole->inner && (hole->type == NO_TYPE || vouches_for(path, hole));
  }
  return passes;
}

// Whether the match that the path finds is one that the arm may take. An engine may have been told
// to test more than is needed, because that finds a cut sooner.
static bool is_allowed(const FoldPath *path, const CoreCase *match, uint32_t arm) {
  bool needs_less = true;
  for (uint32_t i = 0; i < match->facts.count; i++) {
    const CaseFacts *facts = match->facts.items[i];
    needs_less &= arm < facts->arms.count && passes_tests(path, facts->arms.items[arm].tested);
  }
  return needs_less || passes_tests(path, match->arms.items[arm].tested);
}

static TypeId reliable_type(const CoreCase *match, uint32_t arm) {
  const CaseFacts *facts = match->facts.items[0];
  return arm < facts->arms.count && !facts->arms.items[arm].enters_parameter ? facts->subject.type
                                                                             : NO_TYPE;
}

// The skeleton of the top, with its links in the order of the subject's.
static const Skeleton *top_skeleton(const Planner *planner, const Derivation *derivation) {
  if (!derivation->skeleton || !derivation->positions) {
    return derivation->skeleton;
  }
  uint32_t inverse[MAX_SKELETON_LINKS];
  for (uint32_t i = 0; i < derivation->graph->link_count; i++) {
    inverse[derivation->positions[i]] = i;
  }
  return skeleton_reordered(planner->skeletons, derivation->skeleton, inverse);
}

FoldPath *fold_path_new(Skeletons *skeletons, const CoreProgram *core, const CoreCase *match,
                        uint32_t arm, Links order) {
  Arena *arena = skeletons->symbols->arena;
  const LinkList links = links_list(skeletons->symbols, order);
  if (links.count > MAX_SKELETON_LINKS || !(skeletons->link_counts >> links.count & 1) ||
      match->facts.count == 0) {
    return NULL;
  }
  FoldPath *path = NEW(arena, FoldPath);
  path->pattern =
      graph_aligned(arena, pattern_plain_graph(arena, match->arms.items[arm].tested), links);
  path->grammar = core->grammar;
  path->subject = reliable_type(match, arm);
  Planner planner = {arena, arena_new(arena), skeletons, path,
                     graph_of_atom(arena, context_label(hole_number(NONE, 0)), links.count, NULL)};
  const Derivation *derivation =
      derive_in_any_order(planner.scratch, skeletons, path->pattern, false);
  const bool planned =
      plan_steps(&planner, derivation, top_skeleton(&planner, derivation), NONE, 0);
  arena_free(planner.scratch);
  return planned && is_allowed(path, match, arm) ? path : NULL;
}

static const Neighbours *neighbours_of(Arena *arena, FoldPath *path) {
  if (!path->knows_neighbours && path->subject != NO_TYPE) {
    path->neighbours = neighbours_of_type(arena, path->grammar, path->subject);
    path->knows_neighbours = true;
  }
  return path->neighbours;
}

bool fold_step_fails(Arena *arena, FoldPath *path, const FoldStep *step, const Skeleton *found) {
  Arena *scratch = arena_new(arena);
  // No pattern has a type atom, so that one differs from every label.
  const Graph *part = found ? found->graph : graph_of_atom(scratch, type_label(NO_TYPE), 1, NULL);
  const Graph *known = with_hole_filled(scratch, step->known, step->known_atom, part);
  const bool fails =
      patterns_are_disjoint(scratch, path->pattern, known, NULL) ||
      patterns_are_disjoint(scratch, path->pattern, known, neighbours_of(arena, path));
  arena_free(scratch);
  return fails;
}

bool fold_path_has_one_placement(Arena *arena, FoldPath *path) {
  Arena *scratch = arena_new(arena);
  const bool forced = placement_is_forced(scratch, path->pattern, neighbours_of(arena, path));
  arena_free(scratch);
  return forced;
}
