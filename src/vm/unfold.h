// Turning folds into nets, for whatever does not follow the productions.
#ifndef LGT_VM_UNFOLD_H
#define LGT_VM_UNFOLD_H

#include "lower/skeleton.h"
#include "vm/build.h"

typedef struct {
  Heap *heap;
  Skeletons *skeletons;
  // Building a net may have to unfold a subterm, so each level of that has a builder of its own.
  VEC(Builder *) builders;
  uint32_t depth;
  uint64_t joined; // folds so far
} Unfolder;

// Takes over a value, and returns it in another form than a fold. What it shares is copied.
Word unfold(Unfolder *unfolder, Word value);

// The same for every owner of the value in `*holder`, which a failure leaves whole. It copies only
// what other values share, or what cannot be joined without the risk of running out of memory.
void unfold_in_place(Unfolder *unfolder, Word *holder);

// Takes over a value, and returns it with its link `positions[i]` in place `i`.
Word reorder_links(Unfolder *unfolder, Word value, const uint32_t *positions, uint32_t count);

// To be called whenever a fold with one link is made, since that can become a subterm.
static inline void note_closed_fold(const Unfolder *unfolder) {
  unfolder->heap->has_closed_nets = true;
  unfolder->heap->has_floating_subterms |= unfolder->skeletons->may_float;
}

#endif
