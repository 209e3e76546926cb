// A stable sort of indices. Unlike qsort it passes a context to the comparison, and gives the same
// order with every C library.
#ifndef LGT_BASE_SORT_H
#define LGT_BASE_SORT_H

#include "base/arena.h"

typedef int (*IndexOrder)(const void *context, uint32_t a, uint32_t b);

void sort_indices(Arena *scratch, uint32_t *indices, uint32_t count, IndexOrder order,
                  const void *context);

// In ascending order.
void sort_numbers(Arena *scratch, uint32_t *numbers, uint32_t count);

#endif
