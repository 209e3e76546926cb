#include "lower/skeleton.h"

#include "graph/builder.h"

Skeletons *skeletons_new(Symbols *symbols, Names *names) {
  Skeletons *skeletons = NEW(symbols->arena, Skeletons);
  skeletons->symbols = symbols;
  for (uint32_t i = 0; i < MAX_SKELETON_LINKS; i++) {
    skeletons->link_names[i] = name_of(names, arena_printf(symbols->arena, "_%u", (unsigned)i));
  }
  return skeletons;
}

// Numbers the holes and the vertices in order, so that equal skeletons have equal arrays.
static const Graph *renumbered(Arena *arena, const Skeletons *skeletons, const Graph *graph) {
  GraphBuilder builder = {.arena = arena};
  builder_add_vertices(&builder, graph->vertex_count);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    builder_add_link(&builder, skeletons->link_names[i], graph->links[i]);
  }
  for (uint32_t a = 0, holes = 0; a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    builder_add_atom(&builder,
                     atom->label.kind == LABEL_CONSTRUCTOR ? atom->label : context_label(holes++),
                     atom_ports(graph, a), atom->arity);
  }
  return builder_finish(&builder);
}

static IndexVec encode(Arena *arena, const Graph *graph) {
  IndexVec code = {0};
  vec_push(arena, &code, graph->link_count);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    vec_push(arena, &code, graph->links[i]);
  }
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    encode_functor(arena, &code, &graph->atoms[a]);
    for (uint32_t p = 0; p < graph->atoms[a].arity; p++) {
      vec_push(arena, &code, atom_ports(graph, a)[p]);
    }
  }
  return code;
}

static void plan_match(Skeletons *skeletons, Skeleton *skeleton) {
  Symbols *symbols = skeletons->symbols;
  MatchPlan *plan = match_plan_of_graph(symbols->arena, symbols, skeleton->graph);
  Hole *holes = NEW_ARRAY(symbols->arena, Hole, plan->context_count);
  for (uint32_t i = 0; i < plan->context_count; i++) {
    holes[i] = (Hole){.variable = i, .type = NO_TYPE};
  }
  const Pattern pattern = {skeleton->graph, holes, plan->context_count, plan->context_count};
  plan->pattern = COPY_ARRAY(symbols->arena, Pattern, &pattern, 1);
  plan->links_in_order = skeleton_links(skeletons, skeleton->graph->link_count);
  plan->path = path_new(symbols->arena, symbols, plan, skeleton->graph, true);
  skeleton->plan = plan;
  skeleton->hole_count = plan->context_count;
}

static void plan_build(Arena *scratch, Symbols *symbols, Skeleton *skeleton) {
  const Graph *graph = skeleton->graph;
  const Subterms subterms = subterms_find(scratch, graph, 1);
  IndexVec inputs = {0};
  BuildPlan plan = *build_plan_new(symbols->arena, symbols, graph, &subterms, &inputs);
  plan.remembered.count = 0;
  skeleton->build = COPY_ARRAY(symbols->arena, BuildPlan, &plan, 1);
  for (uint32_t i = 0; i < inputs.count; i++) {
    vec_push(symbols->arena, &skeleton->input_holes, graph->atoms[inputs.items[i]].label.context);
  }
}

static Skeleton *skeleton_new(Arena *scratch, Skeletons *skeletons, const Graph *graph) {
  Symbols *symbols = skeletons->symbols;
  Skeleton *skeleton = NEW(symbols->arena, Skeleton);
  *skeleton = (Skeleton){skeletons->all.count, graph_copy(symbols->arena, graph), .term = NONE};
  skeleton->original = skeleton;
  plan_match(skeletons, skeleton);
  const LinkList *lone = skeleton->hole_count == 0 ? lone_atom_links(scratch, graph) : NULL;
  if (lone && links_of(symbols, *lone) == skeleton->plan->links_in_order) {
    skeleton->label = constant_word(symbols, graph->atoms[0].label);
  } else {
    plan_build(scratch, symbols, skeleton);
  }
  return skeleton;
}

// `family` keeps the reorderings of a typed skeleton apart from all others.
static Skeleton *intern(Skeletons *skeletons, const Graph *graph, uint32_t family) {
  Arena *arena = skeletons->symbols->arena;
  Arena *scratch = arena_new(arena);
  graph = renumbered(scratch, skeletons, graph);
  IndexVec code = encode(scratch, graph);
  vec_push(scratch, &code, family);
  const size_t size = code.count * sizeof(uint32_t);
  const TableEntry *known = table_find(&skeletons->numbers, code.items, size);
  Skeleton *skeleton = known ? known->pointer : skeleton_new(scratch, skeletons, graph);
  if (!known) {
    // The three lists must stay in step if memory runs out.
    Functors *functors = &skeletons->symbols->functors;
    if (skeleton->id >> FUNCTOR_BITS) {
      memory_fail(arena_memory(arena), FAILURE_SIZE);
    }
    vec_reserve(arena, &skeletons->all, 1);
    vec_reserve(functors->arena, &functors->skeletons, 1);
    const MatchPlan *plan = skeleton->plan;
    const SkeletonInfo info = {skeleton->hole_count, plan->free_count, plan->atom_count,
                               plan->atom_count > 0 ? plan->atoms[0].label : 0};
    table_insert(arena, &skeletons->numbers, code.items, size, NULL)->pointer = skeleton;
    vec_push(arena, &skeletons->all, skeleton);
    vec_push(functors->arena, &functors->skeletons, info);
  }
  arena_free(scratch);
  return skeleton;
}

Skeleton *skeleton_of(Skeletons *skeletons, const Graph *graph) {
  return intern(skeletons, graph, NONE);
}

const Skeleton *skeleton_of_label(Skeletons *skeletons, Name constructor, uint32_t arity) {
  Arena *scratch = arena_new(skeletons->symbols->arena);
  const Skeleton *skeleton =
      skeleton_of(skeletons, graph_of_atom(scratch, constructor_label(constructor), arity, NULL));
  arena_free(scratch);
  return skeleton;
}

const Skeleton *skeleton_of_term(Skeletons *skeletons, Name constructor, uint32_t arity) {
  GraphBuilder builder = {.arena = arena_new(skeletons->symbols->arena)};
  Arena *scratch = builder.arena;
  builder_add_fresh_atom(&builder, constructor_label(constructor), arity);
  for (Vertex v = 0; v + 1 < arity; v++) {
    builder_add_atom(&builder, context_label(v), &v, 1);
  }
  builder_add_link(&builder, NULL, arity - 1);
  Skeleton *skeleton = skeleton_of(skeletons, builder_finish(&builder));
  skeleton->term = skeleton->plan->atoms[0].functor;
  arena_free(scratch);
  return skeleton;
}

const Skeleton *skeleton_reordered(Skeletons *skeletons, const Skeleton *skeleton,
                                   const uint32_t *positions) {
  Arena *scratch = arena_new(skeletons->symbols->arena);
  const Graph *graph =
      graph_select_links(scratch, skeleton->graph, positions, skeleton->graph->link_count);
  const Skeleton *original = skeleton->original;
  Skeleton *reordered = skeleton_of(skeletons, graph);
  if (reordered != original && (reordered->is_typed || original->is_typed)) {
    reordered = intern(skeletons, graph, original->id);
    reordered->original = original;
    reordered->is_typed = original->is_typed;
    reordered->hole_types = original->hole_types;
  }
  reordered->is_eager |= skeleton->is_eager;
  arena_free(scratch);
  return reordered;
}
