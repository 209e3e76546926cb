#include "base/sort.h"

#include <string.h>

enum { SHORT_RUN = 8 };

static void insertion_sort(uint32_t *indices, uint32_t count, IndexOrder order,
                           const void *context) {
  for (uint32_t i = 1; i < count; i++) {
    const uint32_t moving = indices[i];
    uint32_t at = i;
    for (; at > 0 && order(context, indices[at - 1], moving) > 0; at--) {
      indices[at] = indices[at - 1];
    }
    indices[at] = moving;
  }
}

static void merge_sort(uint32_t *indices, uint32_t count, uint32_t *spare, IndexOrder order,
                       const void *context) {
  if (count <= SHORT_RUN) {
    insertion_sort(indices, count, order, context);
    return;
  }
  const uint32_t half = count / 2;
  merge_sort(indices, half, spare, order, context);
  merge_sort(indices + half, count - half, spare, order, context);
  memcpy(spare, indices, half * sizeof(uint32_t));
  for (uint32_t left = 0, right = half, out = 0; left < half; out++) {
    const bool from_right = right < count && order(context, spare[left], indices[right]) > 0;
    indices[out] = from_right ? indices[right++] : spare[left++];
  }
}

void sort_indices(Arena *scratch, uint32_t *indices, uint32_t count, IndexOrder order,
                  const void *context) {
  if (count <= SHORT_RUN) {
    insertion_sort(indices, count, order, context);
    return;
  }
  uint32_t *spare = NEW_ARRAY(scratch, uint32_t, count / 2);
  merge_sort(indices, count, spare, order, context);
  arena_release(scratch, spare, count / 2 * sizeof(uint32_t));
}

static int by_value(const void *context, uint32_t a, uint32_t b) {
  (void)context;
  return (a > b) - (a < b);
}

void sort_numbers(Arena *scratch, uint32_t *numbers, uint32_t count) {
  sort_indices(scratch, numbers, count, by_value, NULL);
}
