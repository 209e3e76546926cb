#include "support/machines.h"

#include "lower/check.h"
#include "lower/lower.h"
#include "lower/ownership.h"
#include "runtime/check.h"
#include "runtime/collect.h"
#include "vm/emit.h"
#include "vm/state.h"

#include <stdlib.h>

Machine *machine_for(Arena *arena, const Run *run) {
  IrProgram *ir = lower_program(arena, run->program, run->once);
  ownership_assign(arena, ir);
  if (!ownership_is_sound(arena, ir)) {
    abort();
  }
  return machine_new(arena, run, bytecode_emit(arena, ir));
}

static void release_root(void *heap, Word word) {
  release(heap, word);
}

static void note_cell(void *found, Cell *cell) {
  (void)cell;
  *(bool *)found = true;
}

bool machine_is_clean(Machine *machine) {
  Heap *heap = &machine->heap;
  if (machine->has_garbage) {
    heap_collect(heap);
  }
  const bool sound = heap_check(heap, true);
  for (uint32_t i = 0; i < machine->handles.count; i++) {
    if (machine->handles.items[i].links != LINKS_UNKNOWN) {
      return false;
    }
  }
  heap->owner.each_root(machine, release_root, heap);
  bool found = false;
  heap_each_cell(heap, note_cell, &found);
  return sound && !found;
}
