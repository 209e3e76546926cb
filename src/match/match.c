// A match is a placement of the pattern's atoms (placement.h) whose remainder the contexts can
// share out (sharing.h).
#include "match/match.h"

#include "match/placement.h"
#include "match/sharing.h"

// The graph of each hole, or NULL if the pattern does not match.
static const Graph **fill_holes(Arena *arena, Arena *scratch, const Pattern *pattern,
                                Placer *placer, Remainder remainder) {
  const Graph **holes = NEW_ARRAY(scratch, const Graph *, pattern->hole_count);
  if (pattern->hole_count == 0) {
    return placer_next(placer) ? holes : NULL;
  }
  Sharing *sharing = sharing_new(scratch, pattern->graph, remainder);
  if (!sharing_find_placement(sharing, placer)) {
    return NULL;
  }
  const Cutter cutter = cutter_new(scratch, remainder.graph);
  sharing_cut(arena, sharing, &cutter, holes);
  return holes;
}

bool match_plain(Arena *arena, const Pattern *pattern, const Graph *graph, Match *match) {
  Arena *scratch = arena_new(arena);
  const Incidence incidence = graph_incidence(scratch, graph);
  Placer *placer = placer_new(scratch, pattern->graph, graph, &incidence, true);
  const Remainder remainder = placement_remainder(graph, &incidence, placer);
  const Graph **holes = placer ? fill_holes(arena, scratch, pattern, placer, remainder) : NULL;
  if (holes) {
    match->placed = placer_taken_atoms(arena, placer);
    for (uint32_t h = 0; h < pattern->hole_count; h++) {
      match->parts[pattern->holes[h].variable] = holes[h];
    }
  }
  arena_free(scratch);
  return holes != NULL;
}
