// Numbers for constructors with their numbers of links, so that they compare in one step.
#ifndef LGT_BASE_FUNCTORS_H
#define LGT_BASE_FUNCTORS_H

#include "base/word.h"

enum { FUNCTOR_BITS = 20 };

// All labels but constructors share one functor for each number of links. It has no name, and
// its atoms keep their label after their ports.
typedef struct {
  Name name;
  uint32_t arity;
  uint32_t words; // of an atom
} FunctorInfo;

// What the heap needs to know of a skeleton (lower/skeleton.h).
typedef struct {
  uint32_t hole_count, link_count, atom_count;
  Word first_label; // of its first constructor
} SkeletonInfo;

// Start from `(Functors){.arena = arena}`.
typedef struct {
  Arena *arena;
  VEC(FunctorInfo) infos; // by FunctorId
  VEC(SkeletonInfo) skeletons;
  Table numbers;
  Table floats; // the bits of those that the program spells out and that are not small (word.h)
} Functors;

// `name` is NULL for the functor of other labels.
FunctorId functor_of(Functors *functors, Name name, uint32_t arity);

static inline const FunctorInfo *functor_info(const Functors *functors, FunctorId functor) {
  return &functors->infos.items[functor];
}

#endif
