// Supposes that both patterns match one graph, and follows what that forces from the free links
// inwards, until something contradicts it. A link that no context of a pattern touches is *closed*:
// the graph has just the ends there that the pattern shows.
#include "lower/disjoint.h"

typedef struct {
  const Graph *graph;
  Incidence incidence;
  uint32_t *twin; // by atom: the atom of the other pattern that it must be, or NONE
} Side;

typedef struct {
  Vertex on[2];
} Meeting;

typedef struct {
  Arena *arena;
  const Neighbours *neighbours;
  Side sides[2];
  VEC(Meeting) meetings; // pairs of vertices that must be one link
  bool contradicted;
} Overlay;

static const Atom *atom_at(const Side *side, End end) {
  return &side->graph->atoms[end.atom];
}

static const End *ends_begin(const Side *side, Vertex vertex) {
  return side->incidence.ends + side->incidence.first[vertex];
}

static bool is_closed(const Side *side, Vertex vertex) {
  for (const End *end = ends_begin(side, vertex); end != ends_begin(side, vertex + 1); end++) {
    if (atom_at(side, *end)->label.kind == LABEL_CONTEXT) {
      return false;
    }
  }
  return true;
}

// The number of ends like `like` on a vertex. `*found` is the atom of one of them.
static uint32_t count_like(const Side *side, Vertex vertex, const Atom *like, uint32_t port,
                           uint32_t *found) {
  uint32_t count = 0;
  for (const End *end = ends_begin(side, vertex); end != ends_begin(side, vertex + 1); end++) {
    if (end->port == port && same_functor(atom_at(side, *end), like)) {
      count++;
      *found = end->atom;
    }
  }
  return count;
}

static void identify_atoms(Overlay *overlay, uint32_t a, uint32_t b) {
  const Side *sides = overlay->sides;
  if (sides[0].twin[a] != NONE || sides[1].twin[b] != NONE) {
    overlay->contradicted |= sides[0].twin[a] != b;
    return;
  }
  sides[0].twin[a] = b;
  sides[1].twin[b] = a;
  for (uint32_t p = 0; p < sides[0].graph->atoms[a].arity; p++) {
    vec_push(overlay->arena, &overlay->meetings,
             (Meeting){{atom_ports(sides[0].graph, a)[p], atom_ports(sides[1].graph, b)[p]}});
  }
}

// All that the other side has on the link must be among what the closed side has.
static void fit_into_closed(Overlay *overlay, Meeting meeting, uint32_t closed_side) {
  const Side *closed = &overlay->sides[closed_side];
  const Side *other = &overlay->sides[1 - closed_side];
  const Vertex full = meeting.on[closed_side];
  const Vertex vertex = meeting.on[1 - closed_side];
  for (uint32_t i = 0; i < other->graph->link_count; i++) {
    overlay->contradicted |= other->graph->links[i] == vertex && closed->graph->links[i] != full;
  }
  for (const End *end = ends_begin(other, vertex); end != ends_begin(other, vertex + 1); end++) {
    const Atom *atom = atom_at(other, *end);
    if (atom->label.kind == LABEL_CONTEXT) {
      continue;
    }
    uint32_t twin = NONE;
    const uint32_t needed = count_like(other, vertex, atom, end->port, &twin);
    const uint32_t offered = count_like(closed, full, atom, end->port, &twin);
    if (offered < needed) {
      overlay->contradicted = true;
    } else if (offered == 1) {
      identify_atoms(overlay, closed_side ? end->atom : twin, closed_side ? twin : end->atom);
    }
  }
}

// Two ends that cannot be neighbours have to be one and the same.
static void compare_ends(Overlay *overlay, Meeting meeting) {
  const Side *left = &overlay->sides[0];
  const Side *right = &overlay->sides[1];
  const End *last_a = ends_begin(left, meeting.on[0] + 1);
  const End *last_b = ends_begin(right, meeting.on[1] + 1);
  for (const End *a = ends_begin(left, meeting.on[0]); a != last_a; a++) {
    for (const End *b = ends_begin(right, meeting.on[1]); b != last_b; b++) {
      if (neighbours_allow(overlay->neighbours, atom_at(left, *a), a->port, atom_at(right, *b),
                           b->port)) {
        continue;
      }
      if (a->port == b->port && same_functor(atom_at(left, *a), atom_at(right, *b))) {
        identify_atoms(overlay, a->atom, b->atom);
      } else {
        overlay->contradicted = true;
      }
    }
  }
}

static Side side_of(Arena *arena, const Graph *graph) {
  return (Side){graph, graph_incidence(arena, graph), index_array(arena, graph->atom_count, NONE)};
}

static Overlay overlay_of(Arena *scratch, const Graph *a, const Graph *b,
                          const Neighbours *neighbours) {
  Overlay overlay = {scratch, neighbours, {side_of(scratch, a), side_of(scratch, b)}};
  for (uint32_t i = 0; i < a->link_count; i++) {
    vec_push(scratch, &overlay.meetings, (Meeting){{a->links[i], b->links[i]}});
  }
  while (overlay.meetings.count > 0 && !overlay.contradicted) {
    const Meeting meeting = vec_pop(&overlay.meetings);
    for (uint32_t side = 0; side < 2; side++) {
      if (is_closed(&overlay.sides[side], meeting.on[side])) {
        fit_into_closed(&overlay, meeting, side);
      }
    }
    compare_ends(&overlay, meeting);
  }
  return overlay;
}

bool patterns_are_disjoint(Arena *scratch, const Graph *a, const Graph *b,
                           const Neighbours *neighbours) {
  return overlay_of(scratch, a, b, neighbours).contradicted;
}

bool placement_is_forced(Arena *scratch, const Graph *pattern, const Neighbours *neighbours) {
  const Overlay overlay = overlay_of(scratch, pattern, pattern, neighbours);
  for (uint32_t a = 0; a < pattern->atom_count; a++) {
    if (pattern->atoms[a].label.kind != LABEL_CONTEXT && overlay.sides[0].twin[a] != a) {
      return false;
    }
  }
  return true;
}
