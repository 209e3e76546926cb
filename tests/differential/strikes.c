#include "differential/strikes.h"

#include "differential/outcome.h"
#include "differential/recursions.h"
#include "graph/congruence.h"
#include "runtime/check.h"
#include "support/fixture.h"
#include "support/machines.h"
#include "vm/state.h"

#include <string.h>

// There is room for scratch work, but not for a full chunk of cells.
enum { ATTEMPTS = 60, MOST_STEPS = 40, MOST_FREE_CELLS = 8, ROOM = 100 * 1000 };

typedef struct {
  Dice *dice;
  Trial *trial;
  Machine *machine;
  Handle function, argument, result;
  bool succeeded;
} Victim;

static Handle definition(const Victim *victim, const char *prefix, uint32_t number) {
  const char *name = arena_printf(victim->dice->arena, "%s%u", prefix, (unsigned)number);
  const CoreDefinition *found = victim->trial->run.program->definitions.items;
  while (strcmp(found->bindings.items[0].binder->name->text, name) != 0) {
    found++;
  }
  return machine_global(victim->machine, found->bindings.items[0].binder);
}

static const Graph *version(const Victim *victim, Arena *arena, uint32_t number) {
  const Handle value = definition(victim, "v", number);
  const Graph *graph = machine_export(victim->machine, value, arena);
  machine_release(victim->machine, value);
  return graph;
}

static void apply(void *data) {
  Victim *victim = data;
  victim->succeeded =
      machine_apply(victim->machine, victim->function, victim->argument, &victim->result);
}

// Leaves a few cells on each free list, so that any allocation may be the one that fails.
static void starve(Dice *dice, Heap *heap) {
  for (uint32_t words = 1; words <= MAX_SMALL_WORDS; words++) {
    Cell *last = heap->free[words];
    for (uint32_t kept = roll(dice, MOST_FREE_CELLS); last && kept > 0; kept--) {
      last = word_pointer(last->words[0]);
    }
    if (last) {
      last->words[0] = 0;
    }
    heap->free[words] = roll(dice, MOST_FREE_CELLS) ? heap->free[words] : NULL;
    heap->chunk_cells[words] = UINT16_MAX;
  }
}

static void strike(Victim *victim, Strikes *strikes) {
  Dice *dice = victim->dice;
  Heap *heap = &victim->machine->heap;
  Memory *memory = arena_memory(dice->arena);
  victim->function = definition(victim, "run", roll(dice, RECURSION_RUNS));
  victim->argument = definition(victim, "v", roll(dice, RECURSION_VERSIONS));
  victim->succeeded = false;
  const uint32_t kind = roll(dice, 6);
  victim->trial->run.max_steps = kind == 0 ? roll(dice, MOST_STEPS) : UINT64_MAX;
  if (kind > 1) {
    starve(dice, heap);
    memory->limit = memory->used + ROOM;
  }
  const Failure failure = memory_guard(memory, apply, victim);
  memory->limit = SIZE_MAX;
  memset(heap->chunk_cells, 0, sizeof heap->chunk_cells);
  machine_release(victim->machine, victim->function);
  if (victim->succeeded) {
    machine_release(victim->machine, victim->result);
  }
  assert_true(victim->succeeded || (kind == 0 ? !failure : failure == FAILURE_MEMORY_LIMIT));
  ++*(victim->succeeded ? &strikes->finished : failure ? &strikes->by_memory : &strikes->by_steps);
}

void strike_updates(Dice *dice, const char *text, Strikes *strikes) {
  Victim victim = {dice, trial_new(dice->arena, dice->names, text, true)};
  if (!victim.trial) {
    return;
  }
  Run *run = &victim.trial->run;
  run->warned = NEW_ARRAY(dice->arena, bool, run->program->binders.count);
  run->max_steps = UINT64_MAX;
  victim.machine = machine_for(dice->arena, run);
  assert_true(machine_define(victim.machine));
  const Graph *before[RECURSION_VERSIONS];
  for (uint32_t i = 0; i < RECURSION_VERSIONS; i++) {
    before[i] = version(&victim, dice->arena, i);
  }
  for (uint32_t attempt = 0; attempt < ATTEMPTS; attempt++) {
    strike(&victim, strikes);
    assert_true(heap_check(&victim.machine->heap, true));
    Arena *scratch = arena_new(dice->arena);
    for (uint32_t i = 0; i < RECURSION_VERSIONS; i++) {
      assert_true(graph_congruent(scratch, before[i], version(&victim, scratch, i)));
    }
    arena_free(scratch);
  }
  assert_true(machine_is_clean(victim.machine));
}
