#include "runtime/heap.h"

#include "runtime/fold.h"

#include <string.h>

// Chunks begin small and double, so that a small program takes little and a large one wastes
// little.
enum { LARGEST_CHUNK_BYTES = 128 * 1024 };

#ifdef LGT_SEPARATE_BLOCKS
// Then a test that fails each allocation in turn reaches many more places.
enum { FIRST_CHUNK_CELLS = 1 };
#else
enum { FIRST_CHUNK_CELLS = 128 };
#endif

void heap_init(Heap *heap, Arena *arena, Functors *functors, HeapOwner owner) {
  *heap = (Heap){.arena = arena,
                 .functors = functors,
                 .owner = owner,
                 .free_hub = NONE,
                 .scratch = arena_new(arena)};
  heap->label_functor = functor_of(functors, NULL, 1);
}

static size_t chunk_bytes(uint32_t cell_words, uint32_t cell_count) {
  return sizeof(Chunk) + ((size_t)cell_words + 1) * sizeof(Word) * cell_count;
}

static Chunk *add_chunk(Heap *heap, uint32_t words, uint32_t cell_count) {
  Memory *memory = arena_memory(heap->arena);
  if ((uint64_t)words * sizeof(Word) > SIZE_MAX / 2) {
    memory_fail(memory, FAILURE_SYSTEM_MEMORY);
  }
  const size_t bytes = chunk_bytes(words, cell_count);
  Chunk *chunk = arena_resize(heap->arena, NULL, 0, bytes);
  // An end keeps 48 bits of an address.
  if ((pointer_word(chunk) + bytes) >> 48) {
    memory_fail(memory, FAILURE_SYSTEM_MEMORY);
  }
  *chunk = (Chunk){.next = heap->chunks, .cell_words = words, .cell_count = cell_count};
  if (heap->chunks) {
    heap->chunks->previous = chunk;
  }
  heap->chunks = chunk;
  heap->capacity += cell_count;
  return chunk;
}

static void remove_chunk(Heap *heap, Chunk *chunk) {
  if (chunk->next) {
    chunk->next->previous = chunk->previous;
  }
  *(chunk->previous ? &chunk->previous->next : &heap->chunks) = chunk->next;
  heap->capacity -= chunk->cell_count;
  arena_release(heap->arena, chunk, chunk_bytes(chunk->cell_words, chunk->cell_count));
}

Cell *heap_refill(Heap *heap, uint32_t words) {
  if (words > MAX_SMALL_WORDS) {
    return chunk_cell(add_chunk(heap, words, 1), 0);
  }
  const uint32_t most = LARGEST_CHUNK_BYTES / ((words + 1) * sizeof(Word));
  uint32_t count = heap->chunk_cells[words] ? 2 * heap->chunk_cells[words] : FIRST_CHUNK_CELLS;
  count = count < most ? count : most;
  Chunk *chunk = add_chunk(heap, words, count);
  heap->chunk_cells[words] = count;
  for (uint32_t i = 1; i < count; i++) {
    Cell *cell = chunk_cell(chunk, i);
    *cell = (Cell){.kind = CELL_FREE};
    cell->words[0] = i + 1 < count ? pointer_word(chunk_cell(chunk, i + 1)) : 0;
  }
  heap->free[words] = count > 1 ? chunk_cell(chunk, 1) : NULL;
  return chunk_cell(chunk, 0);
}

void heap_free_large(Heap *heap, Cell *cell) {
  remove_chunk(heap, (Chunk *)cell - 1);
}

uint32_t cell_words(const Heap *heap, const Cell *cell) {
  switch (cell->kind) {
  case CELL_TERM:
    return cell_functor(heap, cell)->arity - 1;
  case CELL_ATOM:
    return cell_functor(heap, cell)->words;
  case CELL_NET:
    return FIRST_LINK + cell->shape;
  case CELL_FOLD:
    return cell->flag ? cell->shape : fold_words(fold_info(heap, cell)->hole_count);
  case CELL_CLOSURE:
    return CLOSURE_VALUES + 2 * cell->shape;
  case CELL_SEQUENCE:
    return sequence_words(cell->shape);
  case CELL_LABEL:
    return cell->shape == SHAPE_BOX ? BOX_WORDS : 1;
  default:
    assert(cell->kind == CELL_ARRAY);
    return (uint32_t)1 << cell->shape;
  }
}

Cell *atom_new(Heap *heap, FunctorId functor, Word label) {
  const FunctorInfo *info = functor_info(heap->functors, functor);
  Cell *atom = cell_new(heap, CELL_ATOM, functor, info->words);
  if (!info->name) {
    atom->words[info->arity] = label;
  }
  heap->atoms_allocated++;
  return atom;
}

Word atom_label(Heap *heap, const Cell *atom) {
  const FunctorInfo *functor = cell_functor(heap, atom);
  if (!functor->name) {
    return atom->words[functor->arity];
  }
  return constructor_word(functor->arity == 1 ? atom->shape
                                              : functor_of(heap->functors, functor->name, 1));
}

Cell *sequence_new(Heap *heap, uint64_t words) {
  if (words > INT32_MAX) {
    memory_fail(arena_memory(heap->arena), FAILURE_SIZE);
  }
  uint32_t size_class = words < 8 ? (uint32_t)words : 8;
  while (sequence_words(size_class) < words) {
    size_class++;
  }
  Cell *cell = cell_new(heap, CELL_SEQUENCE, size_class, sequence_words(size_class));
  cell->words[STRING_LENGTH] = 0;
  return cell;
}

Cell *array_new(Heap *heap, uint64_t words) {
  uint32_t log = 2;
  while ((uint64_t)1 << log < words) {
    log++;
  }
  if (log > 31) {
    memory_fail(arena_memory(heap->arena), FAILURE_SIZE);
  }
  Cell *array = cell_new(heap, CELL_ARRAY, log, (uint32_t)1 << log);
  array->count = 0;
  return array;
}

Cell *array_grow(Heap *heap, Cell *array, uint32_t used, uint64_t words) {
  if (words <= (uint64_t)1 << array->shape) {
    return array;
  }
  Cell *grown = array_new(heap, words);
  grown->count = array->count;
  memcpy(grown->words, array->words, used * sizeof(Word));
  array_free(heap, array);
  return grown;
}

WordRange cell_contents(const Heap *heap, const Cell *cell) {
  switch (cell->kind) {
  case CELL_TERM:
  case CELL_FOLD:
    return (WordRange){0, cell_words(heap, cell)};
  case CELL_ATOM:
    return (WordRange){0, cell_functor(heap, cell)->arity + !cell_functor(heap, cell)->name};
  case CELL_NET:
    return (WordRange){FIRST_LINK, FIRST_LINK + cell->shape};
  case CELL_CLOSURE:
    return (WordRange){CLOSURE_VALUES, CLOSURE_VALUES + 2 * (uint32_t)cell->words[CLOSURE_HELD]};
  case CELL_LABEL:
    return (WordRange){1, cell_words(heap, cell)};
  case CELL_SEQUENCE:
    return (WordRange){VECTOR_ITEMS,
                       cell->flag ? VECTOR_ITEMS + (uint32_t)cell->words[VECTOR_LENGTH] : 0};
  default:
    return (WordRange){0, 0};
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

static bool has_traced_cell(Chunk *chunk) {
  for (uint32_t i = 0; i < chunk->cell_count; i++) {
    if (chunk_cell(chunk, i)->traced) {
      return true;
    }
  }
  return false;
}

void heap_sweep(Heap *heap) {
  heap->free_hub = NONE;
  for (uint32_t i = heap->hubs.count; i-- > 0;) {
    Hub *hub = &heap->hubs.items[i];
    if (!hub->ends || !hub->ends->traced) {
      *hub = (Hub){NULL, heap->free_hub};
      heap->free_hub = i;
    }
  }
  memset(heap->free, 0, sizeof heap->free);
  for (Chunk *chunk = heap->chunks, *next = NULL; chunk; chunk = next) {
    next = chunk->next;
    if (!has_traced_cell(chunk)) {
      remove_chunk(heap, chunk);
      continue;
    }
    for (uint32_t i = chunk->cell_count; i-- > 0;) {
      Cell *cell = chunk_cell(chunk, i);
      if (cell->traced) {
        cell->traced = false;
      } else if (chunk->cell_words <= MAX_SMALL_WORDS) {
        cell_free(heap, cell, chunk->cell_words);
      }
    }
  }
}
