#include "base/memory.h"

#include <assert.h>
#include <setjmp.h>
#include <stdlib.h>

// A quarter of the smallest common main stack, since a host may call from a thread of its own.
enum { DEFAULT_STACK_LIMIT = 2 * 1024 * 1024 };

typedef struct Guard {
  jmp_buf target;
  struct Guard *outer;
  volatile Failure failure;
} Guard;

static void *system_allocate(void *data, void *block, size_t old_size, size_t new_size) {
  (void)data;
  (void)old_size;
  if (new_size == 0) {
    free(block);
    return NULL;
  }
  return realloc(block, new_size);
}

static uintptr_t stack_position(void) {
#ifdef __GNUC__
  // Sanitizers move local variables off the stack, so their addresses say nothing.
  return (uintptr_t)__builtin_frame_address(0);
#else
  const char here = 0;
  return (uintptr_t)&here;
#endif
}

void memory_init(Memory *memory, Allocator allocate, void *allocator_data) {
  *memory = (Memory){
      .allocate = allocate ? allocate : system_allocate,
      .allocator_data = allocator_data,
      .limit = SIZE_MAX,
      .stack_limit = DEFAULT_STACK_LIMIT,
  };
}

Failure memory_guard(Memory *memory, void (*body)(void *), void *data) {
  Guard guard = {.outer = memory->guard, .failure = FAILURE_NONE};
  if (!guard.outer) {
    memory->stack_base = stack_position();
  }
  memory->guard = &guard;
  if (setjmp(guard.target) == 0) {
    body(data);
  }
  memory->guard = guard.outer;
  return guard.failure;
}

_Noreturn void memory_fail(Memory *memory, Failure failure) {
  assert(memory->guard && failure != FAILURE_NONE);
  memory->guard->failure = failure;
  longjmp(memory->guard->target, 1);
}

void *memory_resize(Memory *memory, void *block, size_t old_size, size_t new_size) {
  assert(new_size > 0);
  const size_t others = memory->used - old_size;
  if (new_size > old_size && (others > memory->limit || new_size > memory->limit - others)) {
    memory_fail(memory, FAILURE_MEMORY_LIMIT);
  }
  void *resized = memory->allocate(memory->allocator_data, block, old_size, new_size);
  if (!resized) {
    memory_fail(memory, FAILURE_SYSTEM_MEMORY);
  }
  memory->used = others + new_size;
  if (memory->used > memory->peak) {
    memory->peak = memory->used;
  }
  return resized;
}

void memory_release(Memory *memory, void *block, size_t size) {
  if (block) {
    memory->used -= size;
    memory->allocate(memory->allocator_data, block, size, 0);
  }
}

void memory_check_stack(Memory *memory) {
  const uintptr_t here = stack_position();
  const uintptr_t base = memory->stack_base;
  if (memory->guard && (base > here ? base - here : here - base) > memory->stack_limit) {
    memory_fail(memory, FAILURE_STACK);
  }
}

const char *failure_message(Failure failure) {
  switch (failure) {
  case FAILURE_MEMORY_LIMIT:
    return "the memory limit was reached";
  case FAILURE_SYSTEM_MEMORY:
    return "the system has no more memory to give";
  case FAILURE_STACK:
    return "the program is nested too deeply";
  case FAILURE_SIZE:
    return "a graph or table has grown past four billion parts";
  case FAILURE_WIDTH:
    return "the fast engine takes at most 131069 links on one atom or value, and two million "
           "constructors";
  case FAILURE_RECURSION:
    return "the recursion is too deep: its calls take a quarter of the memory limit";
  case FAILURE_SEARCH:
    return "testing a graph against a type takes too many steps: the type derives its values in "
           "too many ways";
  case FAILURE_INTERRUPT:
    return "interrupted";
  case FAILURE_NONE:
    break;
  }
  return "no failure";
}
