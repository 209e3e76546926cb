// Recovery. A failure or an error abandons a run wherever it is, and nothing records which
// registers owned what. So the machine finds what the roots reach, counts its references anew and
// frees the rest, which costs nothing until something goes wrong.
#include "runtime/closure.h"
#include "runtime/roster.h"
#include "runtime/state.h"

WordRange cell_contents(const Heap *heap, const Cell *cell) {
  switch (cell->kind) {
  case CELL_TERM:
    return (WordRange){0, cell_words(heap, cell)};
  case CELL_ATOM:
    return (WordRange){0, cell_functor(heap, cell)->arity + !cell_functor(heap, cell)->name};
  case CELL_NET:
    return (WordRange){FIRST_LINK, FIRST_LINK + cell->shape};
  case CELL_CLOSURE:
    return (WordRange){CLOSURE_VALUES, CLOSURE_VALUES + 2 * closure_held(cell)};
  default:
    return (WordRange){0, 0};
  }
}

void machine_each_root(Machine *machine, void (*visit)(void *data, Word word), void *data) {
  const CoreProgram *program = machine->run->program;
  for (uint32_t i = 0; i < program->binders.count; i++) {
    visit(data, machine->globals[i].word);
  }
  for (uint32_t i = 0; i < program->functions.count; i++) {
    visit(data, machine->closures[i]);
  }
  for (uint32_t i = 0; i < machine->handles.count; i++) {
    visit(data, machine->handles.items[i].word);
  }
}

enum { FIRST_PENDING = 256 };

// When there is no memory for a cell on the list, a later pass over the heap picks it up.
typedef struct {
  Machine *machine;
  Arena *arena; // of the list, once it has outgrown its first room
  CellVec pending;
  bool is_full, has_overflowed;
} Tracer;

static void grow_pending(void *data) {
  Tracer *tracer = data;
  if (!tracer->arena) {
    tracer->arena = arena_new(tracer->machine->arena);
  }
  if (tracer->pending.capacity == FIRST_PENDING) {
    tracer->pending.items = COPY_ARRAY(tracer->arena, Cell *, tracer->pending.items, FIRST_PENDING);
  }
  vec_reserve(tracer->arena, &tracer->pending, 1);
}

static void trace_cell(Tracer *tracer, Cell *cell) {
  if (cell->traced) {
    return;
  }
  cell->traced = true;
  CellVec *pending = &tracer->pending;
  if (pending->count == pending->capacity && !tracer->is_full) {
    Memory *memory = arena_memory(tracer->machine->arena);
    tracer->is_full = memory_guard(memory, grow_pending, tracer) != FAILURE_NONE;
  }
  if (pending->count < pending->capacity) {
    pending->items[pending->count++] = cell;
  } else {
    tracer->has_overflowed = true;
  }
}

static void trace_word(void *data, Word word) {
  Tracer *tracer = data;
  if (is_counted(word) || is_end(word)) {
    trace_cell(tracer, is_end(word) ? end_cell(word) : word_cell(word));
  } else if (is_hub(word) && !hub_ends(&tracer->machine->heap, word)->traced) {
    Cell *ends = hub_ends(&tracer->machine->heap, word);
    ends->traced = true;
    for (uint32_t i = 0; i < ends->count; i++) {
      trace_cell(tracer, end_cell(ends->words[i]));
    }
  }
}

static void trace_roster(Tracer *tracer, const Cell *net) {
  for (Cell *list = roster_first(net); list; list = list_next(list)) {
    list->traced = true;
    for (uint32_t i = 0; i < list->count; i++) {
      trace_cell(tracer, list_atom(list, i));
    }
  }
}

static void trace_pending(Tracer *tracer) {
  while (tracer->pending.count > 0) {
    const Cell *cell = vec_pop(&tracer->pending);
    const WordRange contents = cell_contents(&tracer->machine->heap, cell);
    // The tail of a list is usually last, and is taken last so that the elements do not pile up.
    for (uint32_t w = contents.end; w-- > contents.first;) {
      trace_word(tracer, cell->words[w]);
    }
    if (cell->kind == CELL_NET) {
      trace_roster(tracer, cell);
    }
  }
}

static void trace_again(void *data, Cell *cell) {
  Tracer *tracer = data;
  if (cell->traced) {
    tracer->pending.items[tracer->pending.count++] = cell;
    trace_pending(tracer);
  }
}

static void trace_from_roots(Machine *machine) {
  Cell *first_room[FIRST_PENDING];
  Tracer tracer = {machine, NULL, {first_room, 0, FIRST_PENDING}};
  machine_each_root(machine, trace_word, &tracer);
  trace_pending(&tracer);
  while (tracer.has_overflowed) {
    tracer.has_overflowed = false;
    heap_each_cell(&machine->heap, trace_again, &tracer);
  }
  arena_free(tracer.arena);
}

void heap_each_cell(Heap *heap, void (*visit)(void *data, Cell *cell), void *data) {
  for (Chunk *chunk = heap->chunks; chunk; chunk = chunk->next) {
    for (uint32_t i = 0; i < chunk->cell_count; i++) {
      if (chunk_cell(chunk, i)->kind != CELL_FREE) {
        visit(data, chunk_cell(chunk, i));
      }
    }
  }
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

static void count_word(void *data, Word word) {
  (void)data;
  retain(word);
}

static void count_contents(void *heap, Cell *cell) {
  const WordRange contents = cell_contents(heap, cell);
  for (uint32_t w = contents.first; w < contents.end; w++) {
    retain(cell->words[w]);
  }
}

void machine_collect(Machine *machine) {
  Heap *heap = &machine->heap;
  trace_from_roots(machine);
  heap_sweep(heap);
  heap_clear_marks(heap);
  heap_each_cell(heap, clear_count, NULL);
  machine_each_root(machine, count_word, NULL);
  heap_each_cell(heap, count_contents, heap);
  machine->has_debris = false;
}
