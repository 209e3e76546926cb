// Match plans: what the machine needs to know of a pattern to match it in place.
//
// A match *places* the pattern's atoms on atoms of the value, and *splits* the remainder among the
// contexts. That is a search. Most plans have a path too, which either decides the match or
// hands it to the search.
#ifndef LGT_LOWER_MATCH_PLAN_H
#define LGT_LOWER_MATCH_PLAN_H

#include "core/core.h"
#include "lower/path.h"

// Sets of contexts are bit masks, and a walk marks atoms with its context in six bits.
enum { MAX_PLAN_CONTEXTS = 60 };

typedef struct {
  FunctorId functor;
  Word label; // of an integer or a string
  uint32_t arity;
  const Vertex *ports;
} PlanAtom;

typedef struct {
  uint32_t ends;          // ports of atoms, and free links
  uint32_t context_ports; // with none, the link is *closed*: it has no other end in the value
  uint64_t contexts;
} PlanLink;

typedef struct {
  uint32_t arity;
  const Vertex *ports;
  bool is_leaf;         // it hangs alone on one other end, so a subterm there is all of it
  bool stays_connected; // it is connected whenever the value is
} PlanContext;

typedef struct MatchPlan {
  uint32_t atom_count, link_count, context_count, free_count;
  const PlanAtom *atoms;
  const PlanLink *links; // by vertex
  const PlanContext *contexts;
  const Vertex *free_links; // in the order in which the subject holds them
  bool has_cuts;            // some link is mentioned by contexts alone, and may fall anywhere
  bool always_splits;       // the checker proved that each placement has exactly one split
  bool is_rigid;            // see `pattern_is_rigid`; only for an arm with a guard
  bool needs_test;          // an annotation has to be tested
  bool too_large;           // only the complete matcher takes it
  const Pattern *pattern;   // for the complete matcher
  Links links_in_order;     // the names of `free_links`
  // Each may be NULL. The first expects terms wherever the pattern has a tree, the second atoms.
  const Path *path, *expanded_path;
  struct FoldPath *fold_path; // or NULL
} MatchPlan;

static inline bool plan_is_tree(const MatchPlan *plan) {
  return plan->path && plan->path->is_tree;
}

// `order` has the names of the pattern's free links.
MatchPlan *match_plan_of_arm(Arena *arena, Symbols *symbols, const CoreArm *arm, Links order);

// The constructor with the fewest links among those of a pattern that no free link leads to, or
// NONE. It is the likeliest to be a marker, of which a graph has few.
uint32_t pattern_marker(Arena *scratch, const Graph *graph);

// The plan of a graph whose contexts are numbered in the order of its atoms.
MatchPlan *match_plan_of_graph(Arena *arena, Symbols *symbols, const Graph *graph);

#endif
