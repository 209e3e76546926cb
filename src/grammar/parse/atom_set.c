#include "grammar/parse/atom_set.h"

uint32_t atom_set_size(AtomSet set) {
  uint32_t size = 0;
  for (uint32_t i = 0; i < set.count; i++) {
    size += set.runs[i].end - set.runs[i].start;
  }
  return size;
}

void atom_set_copy(Arena *arena, RunVec *result, AtomSet set) {
  result->count = 0;
  for (uint32_t i = 0; i < set.count; i++) {
    vec_push(arena, result, set.runs[i]);
  }
}

// The first run that ends after `place`, or NULL.
static const Run *run_reaching(AtomSet set, uint32_t place) {
  uint32_t low = 0;
  uint32_t high = set.count;
  while (low < high) {
    const uint32_t middle = low + (high - low) / 2;
    if (set.runs[middle].end > place) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low < set.count ? &set.runs[low] : NULL;
}

uint32_t atom_set_next_absent(AtomSet set, uint32_t place) {
  const Run *run = run_reaching(set, place);
  return run && run->start <= place ? run->end : place;
}

bool atom_set_add(Arena *arena, RunVec *result, AtomSet a, AtomSet b, const uint32_t *twins_end) {
  result->count = 0;
  vec_reserve(arena, result, (uint64_t)a.count + b.count);
  for (uint32_t i = 0, j = 0; i < a.count || j < b.count;) {
    const bool from_a = j == b.count || (i < a.count && a.runs[i].start < b.runs[j].start);
    const Run run = from_a ? a.runs[i++] : b.runs[j++];
    if (result->count == 0 || vec_last(result).end < run.start) {
      result->items[result->count++] = run;
      continue;
    }
    Run *last = &vec_last(result);
    const bool overlaps = last->end > run.start;
    const uint64_t end = (uint64_t)last->end + (run.end - run.start);
    if (overlaps && end > twins_end[run.start]) {
      return false;
    }
    last->end = (uint32_t)end;
  }
  return true;
}
