// The plan of a pattern that skeletons spell: a test of each fold, from the top, as for terms.
#ifndef LGT_LOWER_FOLD_PATH_H
#define LGT_LOWER_FOLD_PATH_H

#include "lower/neighbours.h"
#include "lower/skeleton.h"

enum { MAX_FOLD_STEPS = 24 };

// Something else that a step has met, and whether the pattern then cannot match.
typedef struct {
  Word key; // the machine's name for it
  bool fails;
} Miss;

typedef struct {
  uint32_t parent, hole;    // the step that found the holder, or NONE for the subject
  const Skeleton *skeleton; // or NULL, for a constant with one link
  bool is_label;
  Word constant;         // if it is a label
  uint32_t shape, words; // of the cell, if it is not
  uint32_t link_count;
  const uint32_t *contexts; // by hole: the context that takes it, or NONE if a later step does
  const Graph *known;       // what the earlier steps have shown of the subject
  uint32_t known_atom;      // the hole there that this step looks into
  VEC(Miss) misses;         // filled in as the program runs
} FoldStep;

// A context whose links are in another order than those of its hole.
typedef struct {
  uint32_t context, link_count;
  const uint32_t *positions;
} Reordering;

typedef struct FoldPath {
  VEC(FoldStep) steps; // in preorder
  VEC(Reordering) reorderings;
  const Graph *pattern;
  const Grammar *grammar;
  TypeId subject; // or NO_TYPE, if its type must not be relied on
  bool knows_neighbours;
  const Neighbours *neighbours;
} FoldPath;

// NULL if the arm has no such plan. `order` is that of the subject's links.
FoldPath *fold_path_new(Skeletons *skeletons, const CoreProgram *core, const CoreCase *match,
                        uint32_t arm, Links order);

// Whether the pattern cannot match a subject that has passed the earlier steps, and has `found` at
// this one. NULL stands for a label with one link that is no constructor and not the step's own.
bool fold_step_fails(Arena *arena, FoldPath *path, const FoldStep *step, const Skeleton *found);

// Whether all the matches in a subject agree on where the pattern's atoms are.
bool fold_path_has_one_placement(Arena *arena, FoldPath *path);

#endif
