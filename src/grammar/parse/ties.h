// Ties: what a partial derivation knows about the links that it still has open.
//
// Links that the derivation has fused form a group. A group lies on one vertex of the graph, and
// counts the ends that it has there. When its last link goes out of use it must have all of them:
// that is how the parser knows that the derivation has made this vertex once, and not twice.
#ifndef LGT_GRAMMAR_PARSE_TIES_H
#define LGT_GRAMMAR_PARSE_TIES_H

#include "graph/graph.h"

// The members of a group have equal ties.
typedef struct {
  Vertex vertex; // NONE while it could be any
  uint32_t ends;
  uint32_t group; // the first member
  uint32_t loops; // a bit for each loop that may add to it (loops.h)
} Tie;

static inline Tie unused_tie(uint32_t slot) {
  return (Tie){NONE, 0, slot};
}

// Adds the ends and loops of `more` to a link. Fails if the two lie on different vertices.
static inline bool ties_attach(Tie *ties, uint32_t count, uint32_t slot, Tie more) {
  Tie tie = ties[slot];
  if (tie.vertex == NONE) {
    tie.vertex = more.vertex;
  } else if (more.vertex != NONE && more.vertex != tie.vertex) {
    return false;
  }
  tie.ends += more.ends;
  tie.loops |= more.loops;
  for (uint32_t i = tie.group; i < count; i++) {
    if (ties[i].group == tie.group) {
      ties[i] = tie;
    }
  }
  return true;
}

// Fails if the two lie on different vertices.
static inline bool ties_fuse(Tie *ties, uint32_t count, uint32_t a, uint32_t b) {
  const uint32_t kept = ties[a].group < ties[b].group ? ties[a].group : ties[b].group;
  const Tie joining = ties[ties[a].group == kept ? b : a];
  if (joining.group == kept) {
    return true;
  }
  if (!ties_attach(ties, count, kept, joining)) {
    return false;
  }
  for (uint32_t i = joining.group; i < count; i++) {
    if (ties[i].group == joining.group) {
      ties[i] = ties[kept];
    }
  }
  return true;
}

// Takes a link out of use, and returns whether it was the last of its group.
static inline bool ties_release(Tie *ties, uint32_t count, uint32_t slot) {
  const uint32_t group = ties[slot].group;
  ties[slot] = unused_tie(slot);
  if (group != slot) {
    return false;
  }
  uint32_t heir = NONE;
  for (uint32_t i = slot + 1; i < count; i++) {
    if (ties[i].group == slot) {
      heir = heir == NONE ? i : heir;
      ties[i].group = heir;
    }
  }
  return heir == NONE;
}

// Names each group by its first member again, after ties have been moved about.
static inline void ties_regroup(Tie *ties, uint32_t count) {
  for (uint32_t i = count; i-- > 0;) {
    uint32_t first = 0;
    while (ties[first].group != ties[i].group) {
      first++;
    }
    ties[i].group = first;
  }
}

#endif
