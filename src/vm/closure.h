// Closures. One has room for all the parameters of its procedure but the last, so a closure with
// one owner takes its next argument in place.
#ifndef LGT_VM_CLOSURE_H
#define LGT_VM_CLOSURE_H

#include "runtime/heap.h"
#include "vm/bytecode.h"

#include <string.h>

static inline const Routine *closure_routine(const Cell *closure) {
  return word_pointer(closure->words[CLOSURE_PROCEDURE]);
}

static inline uint32_t closure_held(const Cell *closure) {
  return (uint32_t)closure->words[CLOSURE_HELD];
}

// The stage that takes the next argument.
static inline const Stage *closure_stage(const Cell *closure) {
  const Routine *routine = closure_routine(closure);
  return &routine->stages[closure_held(closure) - routine->captured];
}

ALWAYS_INLINE Cell *closure_new(Heap *heap, const Routine *routine) {
  const uint32_t room = routine->parameter_count - 1;
  Cell *closure = cell_new(heap, CELL_CLOSURE, room, CLOSURE_VALUES + 2 * room);
  closure->words[CLOSURE_PROCEDURE] = pointer_word(routine);
  closure->words[CLOSURE_HELD] = 0;
  return closure;
}

// The links are kept as an integer, so that every word can be released alike.
ALWAYS_INLINE void closure_add(Cell *closure, Value value) {
  Word *words = &closure->words[CLOSURE_VALUES + 2 * closure->words[CLOSURE_HELD]++];
  words[0] = value.word;
  words[1] = integer_word(value.links);
}

ALWAYS_INLINE Value closure_value(const Cell *closure, uint32_t index) {
  const Word *words = &closure->words[CLOSURE_VALUES + 2 * index];
  return (Value){words[0], (Links)word_integer(words[1])};
}

// Gives a closure the signature of its next stage, once it holds all that it will.
ALWAYS_INLINE Word closure_finish(Cell *closure) {
  memcpy(&closure->words[CLOSURE_CALLABLE], &closure_stage(closure)->function->callable,
         sizeof(Callable));
  return cell_word(closure);
}

// Takes over a closure and an argument that is not its last.
ALWAYS_INLINE Value closure_extend(Heap *heap, Cell *closure, Value argument) {
  if (closure->count > 1) {
    Cell *copy = closure_new(heap, closure_routine(closure));
    for (uint32_t i = 0; i < closure_held(closure); i++) {
      const Value value = closure_value(closure, i);
      closure_add(copy, (Value){share(value.word, NULL), value.links});
    }
    closure->count--;
    closure = copy;
  }
  closure_add(closure, argument);
  return (Value){closure_finish(closure), closure_stage(closure)->atom_links};
}

// Takes over a closure, and puts what it holds at the start of a frame.
ALWAYS_INLINE void closure_unpack(Heap *heap, Cell *closure, Value *frame) {
  const bool shared = closure->count > 1;
  for (uint32_t i = 0, held = closure_held(closure); i < held; i++) {
    const Value value = closure_value(closure, i);
    frame[i].word = shared ? share(value.word, NULL) : value.word;
    frame[i].links = value.links;
  }
  if (shared) {
    closure->count--;
  } else {
    cell_free(heap, closure, CLOSURE_VALUES + 2 * closure->shape);
  }
}

#endif
