#include "support/every_match.h"

#include "grammar/member.h"
#include "graph/builder.h"

// The splits that have been chosen so far, innermost first.
typedef struct Chosen {
  struct Listing *listing;
  const Pattern *pattern;
  const Match *split;
  uint32_t next_hole;
  const struct Chosen *outer;
} Chosen;

typedef struct Listing {
  Arena *scratch;
  Grammar *grammar;
  Match match;
  MatchVisitor visit;
  void *data;
} Listing;

static bool visit_split(void *data, const Match *split);

// Goes through the holes that are left, in this split and then in those around it.
static bool visit_holes(Chosen at) {
  Listing *listing = at.listing;
  memory_check_stack(arena_memory(listing->scratch));
  while (at.next_hole < at.pattern->hole_count) {
    const Hole *hole = &at.pattern->holes[at.next_hole];
    const Graph *part = at.split->parts[at.next_hole++];
    if (hole->inner) {
      Chosen inner = {listing, hole->inner, .outer = &at};
      return match_each(listing->scratch, hole->inner->graph, hole->inner->hole_count, part,
                        visit_split, &inner);
    }
    listing->match.parts[hole->variable] = part;
  }
  if (at.outer) {
    return visit_holes(*at.outer);
  }
  listing->match.placed = at.split->placed;
  return listing->visit(listing->data, &listing->match);
}

static bool visit_split(void *data, const Match *split) {
  Chosen at = *(const Chosen *)data;
  at.split = split;
  Arena *scratch = arena_new(at.listing->scratch);
  bool fits = true;
  for (uint32_t h = 0; fits && h < at.pattern->hole_count; h++) {
    const Hole *hole = &at.pattern->holes[h];
    const Graph *part = split->parts[h];
    fits = hole->type == NO_TYPE ||
           graph_has_type(scratch, at.listing->grammar,
                          graph_select_links(scratch, part, hole->type_ports, part->link_count),
                          hole->type);
  }
  arena_free(scratch);
  return fits && visit_holes(at);
}

bool typed_match_each(Arena *scratch, Grammar *grammar, const Pattern *pattern, const Graph *graph,
                      MatchVisitor visit, void *data) {
  Arena *arena = arena_new(scratch);
  Listing listing = {
      arena, grammar, {NEW_ARRAY(arena, const Graph *, pattern->variable_count)}, visit, data};
  Chosen whole = {&listing, pattern};
  const bool ended =
      match_each(arena, pattern->graph, pattern->hole_count, graph, visit_split, &whole);
  arena_free(arena);
  return ended;
}
