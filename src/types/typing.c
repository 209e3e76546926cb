// Outcomes, and the types that they add up to: that of a template is the template itself, and that
// of a `case` is the union of its arms.
#include "graph/congruence.h"
#include "types/infer.h"

// Trying each member of a union against each other one is only worth it for a few.
enum { MOST_NAMES_TRIED = 4 };

uint32_t world_count(const Worlds *worlds) {
  return worlds ? worlds->count : 1;
}

// The world of `outer` that a world of `inner` refines, or NONE if that has not been kept.
static uint32_t outer_world(const Worlds *inner, uint32_t world, const Worlds *outer) {
  for (; inner && inner != outer; inner = inner->outer) {
    world = inner->outer_world[world];
  }
  return inner ? world : NONE;
}

void add_outcome(Checker *checker, Typing *typing, Expr *expr, const Graph *graph,
                 const Local *const *locals) {
  Outcome *outcome = NEW(checker->arena, Outcome);
  *outcome = (Outcome){expr, graph, locals, checker->scope.locals, checker->scope.worlds};
  vec_push(checker->arena, typing, outcome);
}

void add_typed_outcome(Checker *checker, Typing *typing, Expr *expr, LinkedType type) {
  if (type.type != NO_TYPE) {
    add_outcome(checker, typing, expr, type_atom(checker, type), NULL);
  }
}

bool has_any_links(Checker *checker, const Outcome *outcome) {
  const Graph *graph = outcome->graph;
  return graph->atom_count == 1 && graph->atoms[0].label.kind == LABEL_TYPE &&
         type_info(checker, graph->atoms[0].label.type)->any_links;
}

static const Local *local_at(const Outcome *outcome, uint32_t atom) {
  return outcome->locals ? outcome->locals[atom] : NULL;
}

static bool depends_on_world(const Outcome *outcome) {
  for (uint32_t a = 0; outcome->worlds && a < outcome->graph->atom_count; a++) {
    if (local_at(outcome, a) && local_at(outcome, a)->by_world) {
      return true;
    }
  }
  return false;
}

// The distinct graphs of an outcome, and which of them it has in each world: NONE if a variable has
// no value there.
typedef struct {
  GraphVec graphs;
  uint32_t *by_world; // NULL if there is one for all
} Variants;

// Returns false if some variable has no value in the world.
static bool types_in_world(Arena *arena, const Outcome *outcome, uint32_t world, IndexVec *types) {
  types->count = 0;
  for (uint32_t a = 0; a < outcome->graph->atom_count; a++) {
    const Local *local = local_at(outcome, a);
    if (local && local->by_world) {
      const uint32_t own = outer_world(outcome->worlds, world, local->worlds);
      vec_push(arena, types, own == NONE ? local->type : local->by_world[own]);
      if (vec_last(types) == NO_TYPE) {
        return false;
      }
    }
  }
  return true;
}

static Variants variants_of(Checker *checker, const Outcome *outcome) {
  Variants variants = {0};
  if (!depends_on_world(outcome)) {
    vec_push(checker->arena, &variants.graphs, outcome->graph);
    return variants;
  }
  Arena *scratch = arena_new(checker->arena);
  Table seen = {0};
  IndexVec types = {0};
  variants.by_world = index_array(checker->arena, outcome->worlds->count, NONE);
  for (uint32_t w = 0; w < outcome->worlds->count; w++) {
    if (!types_in_world(scratch, outcome, w, &types)) {
      continue;
    }
    bool added = false;
    variants.by_world[w] = table_index(
        &seen, table_insert(scratch, &seen, types.items, types.count * sizeof(TypeId), &added));
    if (added) {
      Atom *atoms = NULL;
      const Graph *graph = graph_to_relabel(checker, outcome->graph, &atoms);
      for (uint32_t a = graph->atom_count; a-- > 0;) {
        if (local_at(outcome, a) && local_at(outcome, a)->by_world) {
          atoms[a].label.type = vec_pop(&types);
        }
      }
      vec_push(checker->arena, &variants.graphs, graph);
    }
  }
  arena_free(scratch);
  return variants;
}

GraphVec outcome_graphs(Checker *checker, const Outcome *outcome) {
  return variants_of(checker, outcome).graphs;
}

const Graph *usual_graph(Checker *checker, const Outcome *outcome) {
  const Graph *graph = outcome->graph;
  Atom *atoms = NULL;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Local *local = local_at(outcome, a);
    if (local && local->usual != NO_TYPE) {
      graph = atoms ? graph : graph_to_relabel(checker, graph, &atoms);
      atoms[a].label.type = local->usual;
    }
  }
  return graph;
}

const Outcome *typing_shapes(Checker *checker, const Typing *typing, GraphVec *shapes) {
  for (uint32_t i = 0; i < typing->count; i++) {
    const GraphVec graphs = outcome_graphs(checker, typing->items[i]);
    for (uint32_t g = 0; g < graphs.count; g++) {
      if (!add_shapes(checker, graphs.items[g], shapes)) {
        return typing->items[i];
      }
    }
  }
  return NULL;
}

// The type of these graphs. Where one is a named type that holds all the others, it is that one.
static TypeId united(Checker *checker, const GraphVec *graphs) {
  if (graphs->count <= 1) {
    return exact_type(checker, graphs->items, graphs->count);
  }
  Arena *scratch = arena_new(checker->arena);
  GraphVec distinct = {0};
  Table seen = {0};
  for (uint32_t i = 0; i < graphs->count; i++) {
    const Canonical canonical = graph_canonical(scratch, graphs->items[i]);
    bool added = false;
    table_insert(scratch, &seen, canonical.words, canonical.size, &added);
    if (added) {
      vec_push(scratch, &distinct, graphs->items[i]);
    }
  }
  TypeId type = exact_type(checker, distinct.items, distinct.count);
  for (uint32_t i = 0, tried = 0; i < distinct.count && tried < MOST_NAMES_TRIED; i++) {
    const LinkedType member = plain_type(checker, distinct.items[i]);
    const TypeId named = type_is_named(checker, member.type)
                             ? type_reordered(checker, member, graph_link_list(distinct.items[i]))
                             : NO_TYPE;
    tried += named != NO_TYPE;
    if (named != NO_TYPE && type_within(checker, type, named)) {
      type = named;
      break;
    }
  }
  arena_free(scratch);
  return type;
}

// Adds a variant to the worlds of the current scope in which it can arise.
static void add_to_worlds(Checker *checker, GraphVec *by_world, const Outcome *outcome,
                          const Variants *variants) {
  const Worlds *worlds = checker->scope.worlds;
  for (uint32_t w = 0; w < world_count(outcome->worlds); w++) {
    const uint32_t variant = variants->by_world ? variants->by_world[w] : 0;
    const uint32_t own = outer_world(outcome->worlds, w, worlds);
    const uint32_t end = own == NONE ? worlds->count : own + 1;
    for (uint32_t into = own == NONE ? 0 : own; variant != NONE && into < end; into++) {
      const Graph *graph = variants->graphs.items[variant];
      if (by_world[into].count == 0 || vec_last(&by_world[into]) != graph) {
        vec_push(checker->arena, &by_world[into], graph);
      }
    }
  }
}

static bool same_graphs(const GraphVec *a, const GraphVec *b) {
  bool same = a->count == b->count;
  for (uint32_t i = 0; same && i < a->count; i++) {
    same = a->items[i] == b->items[i];
  }
  return same;
}

// NULL if it is the same in all.
static const TypeId *types_by_world(Checker *checker, const GraphVec *by_world, TypeId overall) {
  const uint32_t count = checker->scope.worlds->count;
  TypeId *types = NEW_ARRAY(checker->arena, TypeId, count);
  bool differs = false;
  for (uint32_t w = 0; w < count; w++) {
    const bool repeats = w > 0 && same_graphs(&by_world[w], &by_world[w - 1]);
    types[w] = repeats ? types[w - 1] : united(checker, &by_world[w]);
    differs |= types[w] != overall;
  }
  return differs ? types : NULL;
}

// The links of the first outcome that has known ones, in the order of a type that shows them.
static LinkList common_links(Checker *checker, const Typing *typing) {
  const Graph *first = NULL;
  for (uint32_t i = 0; i < typing->count; i++) {
    const Outcome *outcome = typing->items[i];
    if (has_any_links(checker, outcome) ||
        (typing->count > 1 && !graph_has_values(checker, outcome->graph))) {
      continue;
    }
    first = first ? first : outcome->graph;
    const LinkedType plain = plain_type(checker, outcome->graph);
    if (plain.type != NO_TYPE && same_link_set(checker, plain.links, graph_link_list(first))) {
      return plain.links;
    }
  }
  return first ? customary_order(checker, first) : (LinkList){0};
}

// Functions need not agree on their links: the result then has unknown ones.
static bool is_any_function(Checker *checker, const Typing *typing, LinkList links) {
  bool differs = false;
  for (uint32_t i = 0; i < typing->count; i++) {
    differs |= has_any_links(checker, typing->items[i]) ||
               !same_link_set(checker, graph_link_list(typing->items[i]->graph), links);
  }
  return differs && function_type(checker, typing) != NO_TYPE;
}

TypeId function_type(Checker *checker, const Typing *typing) {
  GraphVec shapes = {0};
  if (typing_shapes(checker, typing, &shapes)) {
    return NO_TYPE;
  }
  for (uint32_t i = 0; i < shapes.count; i++) {
    const Label label = shapes.items[i]->atoms[0].label;
    if (label.kind != LABEL_TYPE || !type_is_arrow(checker, label.type)) {
      return NO_TYPE;
    }
    shapes.items[i] =
        type_atom(checker, (LinkedType){function_type_on(checker, label.type, NONE), {0}});
  }
  return united(checker, &shapes);
}

Local typing_summary(Checker *checker, const Typing *typing, const LinkList *links) {
  Local summary = {.links = links ? *links : common_links(checker, typing),
                   .worlds = checker->scope.worlds};
  if (!links && is_any_function(checker, typing, summary.links)) {
    return (Local){.type = function_type(checker, typing)};
  }
  GraphVec exact = {0};
  GraphVec usual = {0};
  bool has_usual = false;
  GraphVec *by_world =
      summary.worlds ? NEW_ARRAY(checker->arena, GraphVec, summary.worlds->count) : NULL;
  for (uint32_t i = 0; i < typing->count; i++) {
    const Outcome *outcome =
        require_links(checker, typing->items[i], summary.links, false, "another branch");
    if (!outcome) {
      continue;
    }
    vec_push(checker->arena, &summary.source, outcome);
    vec_push(checker->arena, &usual, usual_graph(checker, outcome));
    has_usual |= vec_last(&usual) != outcome->graph;
    const Variants variants = variants_of(checker, outcome);
    for (uint32_t v = 0; v < variants.graphs.count; v++) {
      vec_push(checker->arena, &exact, variants.graphs.items[v]);
    }
    if (by_world) {
      add_to_worlds(checker, by_world, outcome, &variants);
    }
  }
  summary.type = united(checker, &exact);
  summary.by_world = by_world ? types_by_world(checker, by_world, summary.type) : NULL;
  if (summary.type != NO_TYPE) {
    const TypeId plainer =
        widen_literals(checker, has_usual ? united(checker, &usual) : summary.type);
    summary.usual = plainer == summary.type ? NO_TYPE : plainer;
  }
  return summary;
}

LinkedType typing_type(Checker *checker, const Typing *typing) {
  const Local summary = typing_summary(checker, typing, NULL);
  const LinkedType exact = {summary.type, summary.links};
  LinkedType named = {summary.usual, summary.links};
  if (!type_is_named(checker, named.type) && typing->count > 1 && checker->trials == 0 &&
      exact.type != NO_TYPE) {
    named = widen_to_declared(checker, exact);
  }
  const bool is_no_wider =
      type_is_named(checker, named.type) && linked_within(checker, named, exact, false);
  return is_no_wider ? named : exact;
}
