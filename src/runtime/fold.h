// Folds: counted, immutable cells that hold a graph as one step of its derivation.
//
// A fold names a skeleton (lower/skeleton.h) and has a value for each of its holes. The links
// between those are not stored, since the skeleton says what they are. So a fold is to a graph with
// any links what a term is to a tree: it is made and taken apart in constant time, and shared.
//
// A value that has several owners changes its form for all of them. Its old cell, a net's header or
// a fold, then becomes a *forward* to the new one. That is a flagged fold whose shape is its number
// of words, of which the first holds the value and the others 0.
#ifndef LGT_RUNTIME_FOLD_H
#define LGT_RUNTIME_FOLD_H

#include "runtime/heap.h"

static inline bool is_forward(Word word) {
  return is_kind(word, CELL_FOLD) && word_cell(word)->flag;
}

ALWAYS_INLINE bool is_fold_of(Word word, uint32_t skeleton) {
  return is_counted(word) && word_cell(word)->kind == CELL_FOLD && !word_cell(word)->flag &&
         word_cell(word)->shape == skeleton;
}

static inline const SkeletonInfo *fold_info(const Heap *heap, const Cell *fold) {
  return &heap->functors->skeletons.items[fold->shape];
}

// A cell has at least one word.
ALWAYS_INLINE uint32_t fold_words(uint32_t hole_count) {
  return hole_count + (hole_count == 0);
}

// The caller fills the holes.
ALWAYS_INLINE Cell *fold_new(Heap *heap, uint32_t skeleton, uint32_t hole_count) {
  Cell *fold = cell_new(heap, CELL_FOLD, skeleton, fold_words(hole_count));
  fold->words[0] = 0;
  return fold;
}

// Turns a cell that owns nothing any more into a forward, which takes over `value`.
void forward_to(Heap *heap, Cell *cell, Word value);

// Replaces a reference to a forward with one to its value.
void forward_skip(Heap *heap, Word *holder);

// Hands all of a net to a new header with as many links.
void net_move(Heap *heap, Cell *to, Cell *from);

// Gives the net or fold in `*holder` another form, `value`, for all its owners, and frees the old
// one. If memory runs out, nothing has changed.
void forward_instead(Heap *heap, Word *holder, Word value);

#endif
