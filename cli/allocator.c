#include "allocator.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
#include <malloc.h>

enum { SMALL_HEAP = 512 << 10, HEAP_STEP = 16 << 20, OWN_MAPPING = 8 << 20 };

// It is only advice, so a refusal changes nothing.
static void advise(uintptr_t start, uintptr_t end) {
  start -= start % (uintptr_t)sysconf(_SC_PAGESIZE);
  madvise((void *)start, end - start, MADV_HUGEPAGE);
}

static void prefer_huge_pages(const void *block, size_t size) {
  static size_t requested;
  static uintptr_t heap_end;
  const uintptr_t end = (uintptr_t)sbrk(0);
  if (requested < SMALL_HEAP) {
    requested += size;
    if (requested >= SMALL_HEAP) {
      // The heap must grow by much more than a huge page, or its end never has room for one.
      mallopt(M_TOP_PAD, HEAP_STEP);
      mallopt(M_TRIM_THRESHOLD, 4 * HEAP_STEP);
      mallopt(M_MMAP_THRESHOLD, OWN_MAPPING);
    }
  } else if (end > heap_end) {
    advise(heap_end, end);
  }
  heap_end = end;
  if (size >= OWN_MAPPING) {
    advise((uintptr_t)block, (uintptr_t)block + malloc_usable_size((void *)block));
  }
}
#else
static void prefer_huge_pages(const void *block, size_t size) {
  (void)block;
  (void)size;
}
#endif

void *allocate_for_library(void *data, void *block, size_t old_size, size_t new_size) {
  (void)data;
  (void)old_size;
  if (new_size == 0) {
    free(block);
    return NULL;
  }
  void *resized = realloc(block, new_size);
  if (resized) {
    prefer_huge_pages(resized, new_size);
  }
  return resized;
}
