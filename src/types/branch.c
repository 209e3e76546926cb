// The scope inside an arm. Its alternatives become the worlds in which its body is checked, so that
// the body is visited once however many there are.
#include "graph/builder.h"
#include "infer/read_graph.h"
#include "types/infer.h"

// Beyond this, an arm forgets how its alternatives go with those of the arms around it.
enum { MOST_WORLDS = 256 };

// The ways to reach an arm: one for each world of its body.
typedef struct {
  IndexVec outer_world;
  VEC(const CaseSplit *) splits;
  VEC(Alternative) alternatives;
} Ways;

// `arm` is NONE for `otherwise`.
static void add_ways(Arena *arena, Ways *ways, const CaseSplit *split, uint32_t arm,
                     uint32_t world) {
  const uint32_t count =
      arm == NONE ? split->remainder != NO_TYPE : split->arms[arm].alternatives.count;
  for (uint32_t i = 0; i < count; i++) {
    vec_push(arena, &ways->outer_world, world);
    vec_push(arena, &ways->splits, split);
    vec_push(arena, &ways->alternatives,
             arm == NONE ? NULL : split->arms[arm].alternatives.items[i]);
  }
}

// Sets the scope's worlds to those of an arm.
static Ways enter_worlds(const Case *match, uint32_t arm) {
  Checker *checker = match->checker;
  const Worlds *outer = checker->scope.worlds;
  Ways ways = {0};
  for (uint32_t w = 0; match->whole && w < world_count(outer); w++) {
    const CaseSplit *split = match->by_world ? match->by_world[w] : match->whole;
    if (split) {
      add_ways(checker->arena, &ways, split, arm, w);
    }
  }
  bool is_unchanged = ways.splits.count == world_count(outer);
  for (uint32_t w = 0; is_unchanged && w < ways.splits.count; w++) {
    is_unchanged = ways.outer_world.items[w] == w;
  }
  if (is_unchanged || ways.splits.count == 0) {
    return ways;
  }
  if (outer && ways.splits.count > MOST_WORLDS) {
    outer = NULL;
    ways = (Ways){0};
    add_ways(checker->arena, &ways, match->whole, arm, 0);
  }
  Worlds *worlds = NEW(checker->arena, Worlds);
  *worlds = (Worlds){outer, ways.splits.count, ways.outer_world.items};
  checker->scope.worlds = ways.splits.count > 0 ? worlds : NULL;
  return ways;
}

static void give_types(Checker *checker, Local *local, const TypeId *by_world, uint32_t count) {
  local->type = count ? type_union(checker, by_world, count, local->links) : NO_TYPE;
  local->worlds = checker->scope.worlds;
  local->by_world = NULL;
  for (uint32_t w = 0; w < count; w++) {
    local->by_world = by_world[w] != local->type ? by_world : local->by_world;
  }
  local->usual = local->usual == local->type ? NO_TYPE : local->usual;
}

// The type that a context is annotated with, which holds even in an arm that is never taken.
static TypeId annotated_type(Checker *checker, const Template *pattern, const Binder *binder) {
  for (uint32_t i = 0; i < pattern->annotations.count; i++) {
    const Annotation *annotation = &pattern->annotations.items[i];
    const Term *term = &pattern->terms.items[annotation->first_term];
    if (annotation->term_count != 1 || term->kind != TERM_CONTEXT ||
        term->variable->binder != binder || annotation->links.count != term->arity) {
      continue;
    }
    Name *names = NEW_ARRAY(checker->arena, Name, term->arity);
    for (uint32_t l = 0; l < term->arity; l++) {
      const IndexVec ports = {(uint32_t *)term_ports(pattern, term), term->arity};
      names[l] = binder->links.names[index_position(&ports, annotation->links.items[l])];
    }
    return type_reordered(checker, (LinkedType){annotation->type, {names, term->arity}},
                          binder->links);
  }
  return NO_TYPE;
}

static void bind_parts(const Case *match, uint32_t number, const Ways *ways) {
  Checker *checker = match->checker;
  const Arm *arm = &match->annotated->match.arms.items[number];
  const CaseSplit *plainest = match->usual ? match->usual : match->whole;
  const Alternative joined = plainest ? plainest->arms[number].joined : NULL;
  for (uint32_t v = 0; v < arm->variables.count; v++) {
    Binder *binder = arm->variables.items[v];
    const TypeId annotated = annotated_type(checker, arm->pattern, binder);
    Local local = {
        .kind = LOCAL_PART, .binder = binder, .links = binder->links, .usual = annotated};
    if (joined && !annotated && type_is_named(checker, joined[v])) {
      local.usual = joined[v];
    }
    TypeId *by_world = NEW_ARRAY(checker->arena, TypeId, ways->splits.count);
    for (uint32_t w = 0; w < ways->splits.count; w++) {
      by_world[w] = ways->alternatives.items[w][v];
    }
    give_types(checker, &local, by_world, ways->splits.count);
    if (local.type == NO_TYPE) {
      local.type = annotated;
      local.usual = NO_TYPE;
    }
    bind_local(checker, local);
  }
}

// The values that an arm takes: its pattern, over the types of an alternative.
static TypeId taken_type(const Case *match, const Graph *pattern, Alternative alternative) {
  Atom *atoms = NULL;
  const Graph *graph = graph_to_relabel(match->checker, pattern, &atoms);
  for (uint32_t a = 0, v = 0; a < graph->atom_count; a++) {
    if (atoms[a].label.kind == LABEL_CONTEXT) {
      atoms[a].label = type_label(alternative[v++]);
    }
  }
  return exact_type(match->checker, &graph, 1);
}

// The pattern as a template over its own variables.
static const Outcome *pattern_outcome(Checker *checker, const Arm *arm, const Graph *pattern) {
  Atom *atoms = NULL;
  Outcome *outcome = NEW(checker->arena, Outcome);
  const Local **locals = NEW_ARRAY(checker->arena, const Local *, pattern->atom_count);
  *outcome = (Outcome){.graph = graph_to_relabel(checker, pattern, &atoms), .locals = locals};
  for (uint32_t a = 0, v = 0; a < pattern->atom_count; a++) {
    if (atoms[a].label.kind == LABEL_CONTEXT) {
      locals[a] = binder_state(checker, arm->variables.items[v++])->local;
      atoms[a].label = type_label(locals[a]->type);
    }
  }
  return outcome;
}

// Inside an arm, a variable that is the subject has only the values that reach the arm.
static void narrow_subject(const Case *match, const Arm *arm, const Ways *ways) {
  Checker *checker = match->checker;
  const uint32_t count = ways->splits.count;
  const Graph *pattern = NULL;
  if (arm && count > 0) {
    pattern = graph_aligned(checker->arena, graph_from_template(checker->arena, arm->pattern),
                            match->subject.links);
  }
  TypeId *by_world = NEW_ARRAY(checker->arena, TypeId, count);
  for (uint32_t w = 0; w < count; w++) {
    by_world[w] = arm ? taken_type(match, pattern, ways->alternatives.items[w])
                      : ways->splits.items[w]->remainder;
  }
  Local local = *match->variable;
  local.kind = LOCAL_NARROWED;
  local.made_of = pattern ? pattern_outcome(checker, arm, pattern) : NULL;
  local.usual = local.usual ? local.usual : local.type;
  give_types(checker, &local, by_world, count);
  if (count == 0) {
    local.type = empty_type(checker, local.links.count);
  }
  push_local(checker, local);
}

void enter_branch(const Case *match, uint32_t number) {
  Checker *checker = match->checker;
  const Arm *arm = number == NONE ? NULL : &match->annotated->match.arms.items[number];
  const Ways ways = enter_worlds(match, number);
  if (arm && is_first_visit(checker)) {
    // The plain integers and strings in a counterexample should match no pattern by chance.
    Arena *scratch = arena_new(checker->arena);
    add_literals(checker->grammar->arena, &checker->grammar->literals,
                 graph_from_template(scratch, arm->pattern));
    arena_free(scratch);
  }
  Branch *branch = NEW(checker->arena, Branch);
  *branch = (Branch){match->subject.source,  arm, number, ways.splits.count, ways.splits.items,
                     ways.alternatives.items};
  push_local(checker, (Local){.kind = LOCAL_BRANCH, .branch = branch});
  if (arm) {
    bind_parts(match, number, &ways);
  }
  if (match->variable) {
    narrow_subject(match, arm, &ways);
  }
}
