#include "vm/stop.h"

#include "core/call_chain.h"
#include "runtime/check.h"

// Steps between two polls for an interrupt.
enum { FUEL = 4096 };

// A debug build checks the heap after each step, until the checks have looked at this many cells.
// From then on it takes several steps for each cell between two checks, which keeps a run linear.
enum { CELLS_CHECKED_AT_EVERY_STEP = 200000, STEPS_PER_CHECKED_CELL = 4 };

static int64_t next_fuel(Machine *machine) {
#ifdef LGT_DEBUG
  const bool sound = machine->has_garbage || heap_check(&machine->heap, false);
  assert(sound);
  const size_t cells = machine->heap.capacity + machine->run->program->binders.count;
  machine->cells_checked += cells;
  return machine->cells_checked <= CELLS_CHECKED_AT_EVERY_STEP
             ? 1
             : (int64_t)cells * STEPS_PER_CHECKED_CELL + 1;
#else
  (void)machine;
  return FUEL;
#endif
}

bool machine_refuel(Machine *machine, Span span, Stop stop) {
  machine->stop = stop;
  machine->fuel = 0;
  memory_poll(arena_memory(machine->arena));
  const uint64_t left = machine->run->max_steps - (machine->steps - machine->steps_before);
  if (left == 0) {
    run_report_steps(machine->run, span);
    return false;
  }
  machine->stop.is_clean = false;
  const uint64_t fuel = (uint64_t)next_fuel(machine);
  machine->fuel = (int64_t)(fuel < left ? fuel : left) - 1;
  machine->steps += (uint64_t)machine->fuel + 1;
  return true;
}

void note_stopped_calls(const Machine *machine) {
  const Value *frame = machine->stop.is_clean ? machine->stop.frame : NULL;
  for (const Instruction *pc = machine->at; frame && pc != machine->entry;) {
    pc = word_pointer(frame[-1].word);
    frame = (const Value *)((const char *)frame - pc->b);
    run_note_call(machine->run, pc->origin->statement->span);
  }
}

// The latest change of a register decides, so each is cleared once it has been met.
static void release_frame(Heap *heap, Value *frame, const OwnershipChange *change) {
  for (; change; change = change->earlier) {
    Word *word = &register_at(frame, change->at)->word;
    if (change->owns) {
      release(heap, *word);
    }
    *word = 0;
  }
}

void release_stopped_run(Machine *machine) {
  Heap *heap = &machine->heap;
  const Stop stop = machine->stop;
  const Instruction *pc = machine->at;
  if (!stop.frame) {
    return;
  }
  release(heap, stop.in_hand[0]);
  release(heap, stop.in_hand[1]);
  for (uint32_t i = 0; stop.has_operands && i < pc->origin->statement->operand_count; i++) {
    release(heap, fetch(stop.frame, &pc->origin->sources[i]).word);
  }
  for (Value *frame = stop.frame; pc != machine->entry;) {
    release_frame(heap, frame, pc->origin->owned);
    pc = word_pointer(frame[-1].word);
    frame = (Value *)((char *)frame - pc->b);
  }
}
