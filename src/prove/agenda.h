// The pairs of pieces that wait to be joined, smallest first: a binary heap.
#ifndef LGT_PROVE_AGENDA_H
#define LGT_PROVE_AGENDA_H

#include "prove/piece.h"

typedef struct {
  uint64_t size; // of the joined piece
  Stage *stage;
  uint32_t left, right;
} Task;

typedef VEC(Task) Agenda;

static inline void agenda_add(Arena *arena, Agenda *agenda, Task task) {
  vec_push(arena, agenda, task);
  uint32_t at = agenda->count - 1;
  for (; at > 0 && agenda->items[(at - 1) / 2].size > task.size; at = (at - 1) / 2) {
    agenda->items[at] = agenda->items[(at - 1) / 2];
  }
  agenda->items[at] = task;
}

static inline Task agenda_take(Agenda *agenda) {
  Task *tasks = agenda->items;
  const Task first = tasks[0];
  const Task moved = vec_pop(agenda);
  size_t at = 0;
  for (size_t child = 1; child < agenda->count; at = child, child = 2 * at + 1) {
    child += child + 1 < agenda->count && tasks[child + 1].size < tasks[child].size;
    if (tasks[child].size >= moved.size) {
      break;
    }
    tasks[at] = tasks[child];
  }
  tasks[at] = moved;
  return first;
}

#endif
