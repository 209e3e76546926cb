#include "match/splits.h"

#include "graph/congruence.h"
#include "match/elements.h"

// The search of one pattern: the whole, or an annotated part of the split that another has reached.
typedef struct {
  Arena *arena;
  const Pattern *pattern;
  Enumeration *each;
  const Match *split;
  uint32_t outer, hole; // the level around this one, or NONE, and the hole there that it fills
} Level;

struct Splits {
  Arena *arena, *latest;
  TypeOracle oracle;
  const Pattern *pattern;
  const Graph *graph;
  const Match *first;
  Elements elements;
  VEC(Level) levels; // in preorder; the last changes fastest
  const Graph **parts;
};

Splits *splits_new(Arena *arena, TypeOracle oracle, const Pattern *pattern, const Graph *graph) {
  return COPY_ARRAY(arena, Splits, (&(Splits){arena, NULL, oracle, pattern, graph}), 1);
}

static void push_level(Splits *splits, const Pattern *pattern, const Graph *graph, uint32_t outer,
                       uint32_t hole) {
  Arena *arena = arena_new(splits->arena);
  Enumeration *each = enumeration_new(arena, pattern->graph, pattern->hole_count, graph,
                                      !pattern_has_annotations(pattern));
  vec_push(splits->arena, &splits->levels, (Level){arena, pattern, each, NULL, outer, hole});
}

// Notes the contexts that follow the last level's start, up to the next part, and begins on that.
// Returns false if there is no part left.
static bool enter_next_part(Splits *splits) {
  for (uint32_t at = splits->levels.count - 1, h = 0; at != NONE;) {
    const Level level = splits->levels.items[at];
    for (; h < level.pattern->hole_count; h++) {
      const Hole *hole = &level.pattern->holes[h];
      if (hole->inner) {
        push_level(splits, hole->inner, level.split->parts[h], at, h);
        return true;
      }
      splits->parts[hole->variable] = level.split->parts[h];
    }
    at = level.outer;
    h = level.hole + 1;
  }
  return false;
}

static bool advance(Splits *splits) {
  while (splits->levels.count > 0) {
    Level *level = &vec_last(&splits->levels);
    level->split = enumeration_next(level->each);
    if (!level->split) {
      arena_free(vec_pop(&splits->levels).arena);
      continue;
    }
    Arena *scratch = arena_new(level->arena);
    const bool fits =
        parts_have_types(scratch, &splits->oracle, level->pattern, level->split->parts);
    arena_free(scratch);
    if (fits && !enter_next_part(splits)) {
      return true;
    }
  }
  return false;
}

static bool is_the_first(const Splits *splits, const Match *match) {
  for (uint32_t i = 0; i < splits->pattern->variable_count; i++) {
    if (!graph_congruent(splits->latest, match->parts[i], splits->first->parts[i])) {
      return false;
    }
  }
  return true;
}

const Match *splits_next(Splits *splits) {
  const Pattern *pattern = splits->pattern;
  if (!splits->first) {
    return splits->first = match_annotated(splits->arena, splits->oracle, pattern, splits->graph);
  }
  if (!splits->parts) {
    splits->parts = NEW_ARRAY(splits->arena, const Graph *, pattern->variable_count);
    splits->elements = pattern->elements.count > 0
                           ? elements_take_out(splits->arena, pattern, splits->graph)
                           : (Elements){splits->graph};
    push_level(splits, pattern, splits->elements.rest, NONE, 0);
  }
  while (advance(splits)) {
    arena_free(splits->latest);
    splits->latest = arena_new(splits->arena);
    Match *match = NEW(splits->latest, Match);
    match->parts =
        COPY_ARRAY(splits->latest, const Graph *, splits->parts, pattern->variable_count);
    match->placed = splits->levels.items[0].split->placed;
    if (pattern->elements.count > 0) {
      elements_put_back(splits->latest, &splits->elements, pattern, match);
    }
    if (!is_the_first(splits, match)) {
      return match;
    }
  }
  return NULL;
}
