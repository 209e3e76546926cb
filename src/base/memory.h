// The one allocator of an instance, its limits, and the way out when a limit is reached.
//
// Allocation never returns NULL. A failure unwinds to the innermost `memory_guard`, which keeps
// every caller free of error paths; arenas (arena.h) see to it that unwinding leaks nothing.
#ifndef LGT_BASE_MEMORY_H
#define LGT_BASE_MEMORY_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
  FAILURE_NONE,
  FAILURE_MEMORY_LIMIT,  // `Memory.limit` would be passed
  FAILURE_SYSTEM_MEMORY, // the allocator refused
  FAILURE_STACK,         // the C stack would pass `Memory.stack_limit`
  FAILURE_SIZE,          // a count does not fit in 32 bits
  FAILURE_WIDTH,         // more links or constructors than the fast engine can number
  FAILURE_RECURSION,     // a program's calls would take too much of the memory limit
  FAILURE_SEARCH,        // a test of membership has used up its budget
  FAILURE_INTERRUPT,
} Failure;

// Like realloc, told the old size. A new size of 0 frees the block.
typedef void *(*Allocator)(void *data, void *block, size_t old_size, size_t new_size);

typedef struct Memory {
  Allocator allocate;
  void *allocator_data;
  size_t used, peak, limit;
  struct Guard *guard;
  uintptr_t stack_base; // where the outermost guard stands
  size_t stack_limit;
  atomic_bool interrupted; // may be set from a signal handler or another thread
} Memory;

// A null `allocate` means the C library's allocator.
void memory_init(Memory *memory, Allocator allocate, void *allocator_data);

// Runs `body`, and returns the failure that cut it short, if any. Guards nest.
Failure memory_guard(Memory *memory, void (*body)(void *), void *data);

_Noreturn void memory_fail(Memory *memory, Failure failure);

// Grows, shrinks or (for a null block) allocates. New bytes are not cleared. A raw block leaks on
// a failure unless something that outlives the guard owns it, so prefer an arena.
void *memory_resize(Memory *memory, void *block, size_t old_size, size_t new_size);

void memory_release(Memory *memory, void *block, size_t size);

// Every recursion whose depth a program controls calls this once per level.
void memory_check_stack(Memory *memory);

static inline void memory_poll(Memory *memory) {
  if (atomic_load_explicit(&memory->interrupted, memory_order_relaxed)) {
    memory_fail(memory, FAILURE_INTERRUPT);
  }
}

// The cause of a failure, as the message of an `error[limit]`.
const char *failure_message(Failure failure);

#endif
