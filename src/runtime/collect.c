#include "runtime/collect.h"

#include "runtime/atom_lists.h"
#include "runtime/links.h"

enum { FIRST_PENDING = 256 };

// When there is no memory for a cell on the list, a later pass over the heap picks it up.
typedef struct {
  Heap *heap;
  Arena *arena; // of the list, once it has outgrown its first room
  CellVec pending;
  bool is_full, has_overflowed;
} Collector;

static void grow_pending(void *data) {
  Collector *collector = data;
  if (!collector->arena) {
    collector->arena = arena_new(collector->heap->arena);
  }
  if (collector->pending.capacity == FIRST_PENDING) {
    collector->pending.items =
        COPY_ARRAY(collector->arena, Cell *, collector->pending.items, FIRST_PENDING);
  }
  vec_reserve(collector->arena, &collector->pending, 1);
}

static void trace_cell(Collector *collector, Cell *cell) {
  if (cell->traced) {
    return;
  }
  cell->traced = true;
  collector->heap->atoms_visited += cell->kind != CELL_NET;
  CellVec *pending = &collector->pending;
  if (pending->count == pending->capacity && !collector->is_full) {
    Memory *memory = arena_memory(collector->heap->arena);
    collector->is_full = memory_guard(memory, grow_pending, collector) != FAILURE_NONE;
  }
  if (pending->count < pending->capacity) {
    pending->items[pending->count++] = cell;
  } else {
    collector->has_overflowed = true;
  }
}

static void trace_word(void *data, Word word) {
  Collector *collector = data;
  if (is_counted(word) || is_end(word)) {
    trace_cell(collector, is_end(word) ? end_cell(word) : word_cell(word));
  } else if (is_hub(word) && !hub_ends(collector->heap, word)->traced) {
    Cell *ends = hub_ends(collector->heap, word);
    ends->traced = true;
    for (uint32_t i = 0; i < ends->count; i++) {
      trace_cell(collector, end_cell(ends->words[i]));
    }
  }
}

static void trace_lists(Collector *collector, const Cell *net) {
  for (Cell *list = lists_first(net); list; list = list_next(list)) {
    list->traced = true;
    for (uint32_t i = 0; i < list->count; i++) {
      trace_cell(collector, list_atom(list, i));
    }
  }
}

static void trace_pending(Collector *collector) {
  while (collector->pending.count > 0) {
    const Cell *cell = vec_pop(&collector->pending);
    const WordRange contents = cell_contents(collector->heap, cell);
    // The tail of a list is usually last, and is taken last so that the elements do not pile up.
    for (uint32_t w = contents.end; w-- > contents.first;) {
      trace_word(collector, cell->words[w]);
    }
    if (cell->kind == CELL_NET) {
      trace_lists(collector, cell);
    }
  }
}

static void trace_again(void *data, Cell *cell) {
  Collector *collector = data;
  if (cell->traced) {
    collector->pending.items[collector->pending.count++] = cell;
    trace_pending(collector);
  }
}

static void trace_from_roots(Heap *heap) {
  Cell *first_room[FIRST_PENDING];
  Collector collector = {heap, NULL, {first_room, 0, FIRST_PENDING}};
  heap->owner.each_root(heap->owner.data, trace_word, &collector);
  trace_pending(&collector);
  while (collector.has_overflowed) {
    collector.has_overflowed = false;
    heap_each_cell(heap, trace_again, &collector);
  }
  arena_free(collector.arena);
}

static void clear_marks(void *data, Cell *cell) {
  (void)data;
  cell->mark = cell->kind == CELL_TERM ? cell->mark : 0;
  cell->flag = cell->kind == CELL_ARRAY ? false : cell->flag;
}

void heap_clear_marks(Heap *heap) {
  heap_each_cell(heap, clear_marks, NULL);
}

static void clear_count(void *data, Cell *cell) {
  (void)data;
  if (cell->kind != CELL_ATOM && cell->kind != CELL_ARRAY) {
    cell->count = 0;
  }
}

typedef struct {
  const Heap *heap;
  uint32_t change;
} Recount;

static void count_word(void *data, Word word) {
  if (is_counted(word)) {
    word_cell(word)->count += ((const Recount *)data)->change;
  }
}

static void count_contents(void *data, Cell *cell) {
  const WordRange contents = cell_contents(((const Recount *)data)->heap, cell);
  for (uint32_t w = contents.first; w < contents.end; w++) {
    count_word(data, cell->words[w]);
  }
}

void heap_count_references(Heap *heap, int32_t change) {
  Recount recount = {heap, (uint32_t)change};
  heap->owner.each_root(heap->owner.data, count_word, &recount);
  heap_each_cell(heap, count_contents, &recount);
}

void heap_collect(Heap *heap) {
  trace_from_roots(heap);
  heap_sweep(heap);
  heap_clear_marks(heap);
  heap_each_cell(heap, clear_count, NULL);
  heap_count_references(heap, 1);
}
