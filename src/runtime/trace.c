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
  const Program *program = machine->run->program;
  for (uint32_t i = 0; i < program->binder_count; i++) {
    visit(data, machine->globals[i].word);
  }
  for (uint32_t i = 0; i < program->function_count; i++) {
    visit(data, machine->closures[i]);
  }
  for (uint32_t i = 0; i < machine->handles.count; i++) {
    visit(data, machine->handles.items[i].word);
  }
}

typedef struct {
  Machine *machine;
  Arena *arena;
  CellVec pending;
} Tracer;

static void trace_cell(Tracer *tracer, Cell *cell) {
  if (!cell->traced) {
    vec_push(tracer->arena, &tracer->pending, cell);
    cell->traced = true;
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

static void trace_from_roots(void *data) {
  Tracer *tracer = data;
  tracer->arena = arena_new(tracer->machine->arena);
  machine_each_root(tracer->machine, trace_word, tracer);
  while (tracer->pending.count > 0) {
    const Cell *cell = vec_pop(&tracer->pending);
    const WordRange contents = cell_contents(&tracer->machine->heap, cell);
    for (uint32_t w = contents.first; w < contents.end; w++) {
      trace_word(tracer, cell->words[w]);
    }
    if (cell->kind == CELL_NET) {
      trace_roster(tracer, cell);
    }
  }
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
  cell->traced = false;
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
  const WordRange contents = cell->traced ? cell_contents(heap, cell) : (WordRange){0, 0};
  for (uint32_t w = contents.first; w < contents.end; w++) {
    retain(cell->words[w]);
  }
}

void machine_collect(Machine *machine) {
  Heap *heap = &machine->heap;
  heap_clear_marks(heap);
  Tracer tracer = {machine};
  machine->has_debris =
      memory_guard(arena_memory(heap->arena), trace_from_roots, &tracer) != FAILURE_NONE;
  arena_free(tracer.arena);
  if (machine->has_debris) {
    heap_clear_marks(heap);
    return;
  }
  heap_each_cell(heap, clear_count, NULL);
  machine_each_root(machine, count_word, NULL);
  heap_each_cell(heap, count_contents, heap);
  heap_sweep(heap);
}
