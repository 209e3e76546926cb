// The part of the closure checker that replays one deduction.
#ifndef LGT_KERNEL_CHECK_DEDUCTION_H
#define LGT_KERNEL_CHECK_DEDUCTION_H

#include "kernel/certificate.h"

// How two pieces meet, over the vertices of their union.
typedef struct {
  uint32_t vertex_count;
  uint32_t left_count, right_count;
  const uint32_t *left;   // where each vertex of the left piece goes
  const uint32_t *right;  // likewise; for a terminal, each port
  const uint32_t *result; // for each vertex, its number in the result, or NONE if it is hidden
  uint32_t result_count;
  const uint32_t *result_links;
  const Atom *terminal; // or NULL
  TypeId goal;          // in the claim's first step, where `left` gives the claim's links
} Meeting;

bool check_deduction(Arena *scratch, const Grammar *grammar, const ClauseVec *clauses,
                     const Meeting *meeting, const Deduction *deduction, const Forest *result);

// Numbers things by first occurrence. `numbers` starts as all NONE.
static inline uint32_t number_of(uint32_t *numbers, uint32_t thing, uint32_t *count) {
  if (numbers[thing] == NONE) {
    numbers[thing] = (*count)++;
  }
  return numbers[thing];
}

#endif
