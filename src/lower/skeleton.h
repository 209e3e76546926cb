// Skeletons: the productions of a program's types, each with a hole for every part.
//
// A value can be held as a *fold* (runtime/fold.h): a skeleton, and a value for each hole. A fold
// means the graph that filling the holes gives, whatever the types of the parts. So types only
// suggest the skeletons, and any way of writing a graph with them is right.
#ifndef LGT_LOWER_SKELETON_H
#define LGT_LOWER_SKELETON_H

#include "lower/match_plan.h"

enum { MAX_SKELETON_LINKS = 12, MAX_SKELETON_ATOMS = 24 };

typedef struct Skeleton {
  uint32_t id;        // the shape of its folds
  const Graph *graph; // its contexts are the holes, numbered in order
  uint32_t hole_count;
  Word label;     // if it is one constructor on its links in order: that, which needs no fold
  FunctorId term; // if it is that of a term: the functor, and otherwise NONE
  // Templates make its folds. Otherwise they make nets, and a match folds one that is shared.
  bool is_eager;
  LinkList declared_links;
  // Where it is the whole of a production of a type without parameters: that type, and the type of
  // each hole. Otherwise NO_TYPE and NULL.
  TypeId type;
  const TypeId *hole_types;
  // Its folds are made only of parts that are known to have those types. That is for productions
  // whose parts share two local links, which only a test of types can tell apart in a net.
  bool is_typed;
  const struct Skeleton *original; // of one whose links have been reordered, or else itself
  const MatchPlan *plan;           // takes a net apart
  const BuildPlan *build;          // puts one together,
  IndexVec input_holes;            // from these holes
} Skeleton;

typedef struct Skeletons {
  Symbols *symbols;
  Table numbers;
  VEC(Skeleton *) all;         // by id; more are added as the program runs
  VEC(Skeleton *) productions; // in the order in which they are tried
  Name link_names[MAX_SKELETON_LINKS];
  uint32_t link_counts, eager_link_counts; // a bit for each that some production has
  bool may_float; // some type has values with atoms that no free link reaches
} Skeletons;

Skeletons *skeletons_new(Symbols *symbols, Names *names);

// The skeleton of a graph of constructors and holes.
Skeleton *skeleton_of(Skeletons *skeletons, const Graph *graph);

// One constructor on its links in order.
const Skeleton *skeleton_of_label(Skeletons *skeletons, Name constructor, uint32_t arity);

// One constructor whose last link is free, with a hole on each of the others.
const Skeleton *skeleton_of_term(Skeletons *skeletons, Name constructor, uint32_t arity);

// The same holes, with the link `positions[i]` in place `i`.
const Skeleton *skeleton_reordered(Skeletons *skeletons, const Skeleton *skeleton,
                                   const uint32_t *positions);

// The links of a part that has no names of its own.
static inline Links skeleton_links(const Skeletons *skeletons, uint32_t count) {
  return links_of(skeletons->symbols, (LinkList){skeletons->link_names, count});
}

#endif
