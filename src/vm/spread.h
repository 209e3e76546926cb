// Terms that are spread over registers (see `Spread` in lower/ir.h).
#ifndef LGT_VM_SPREAD_H
#define LGT_VM_SPREAD_H

#include "vm/state.h"

// Carries out a SPREAD.
ALWAYS_INLINE void spread_value(Heap *heap, Value *frame, const Instruction *pc) {
  Word *whole = &register_at(frame, pc->a)->word;
  Word term = *whole;
  if (pc->spread->outer != NONE) {
    term = is_term_of(term, pc->spread->outer) ? word_cell(term)->words[0] : 0;
  }
  const bool fits = is_term_of(term, pc->b);
  for (uint32_t i = 0; i < pc->c; i++) {
    register_at(frame, pc->targets[i])->word = fits ? retain(word_cell(term)->words[i]) : 0;
  }
  if (fits) {
    release(heap, *whole);
    *whole = SPREAD_WORD;
  }
}

// Gives the registers that `spread` names in `to` their fields straight from a term's sources.
ALWAYS_INLINE void spread_sources(Value *from, const OperandSource *sources, Value *to,
                                  const Instruction *spread) {
  Word fields[MAX_SPREAD_FIELDS];
  for (uint32_t i = 0; i < spread->c; i++) {
    fields[i] = fetch(from, &sources[i]).word;
  }
  for (uint32_t i = 0; i < spread->c; i++) {
    register_at(to, spread->targets[i])->word = fields[i];
  }
  register_at(to, spread->a)->word = SPREAD_WORD;
}

// If the subject of a statement is spread, makes the term after all, for code that needs it whole.
static inline void spread_gather(Heap *heap, const Origin *origin, Value *frame) {
  const Spread *spread = origin->statement->spread;
  Word *whole = spread ? &register_at(frame, origin->sources[0].from)->word : NULL;
  if (!whole || *whole != SPREAD_WORD) {
    return;
  }
  Cell *term = cell_new(heap, CELL_TERM, spread->functor, spread->field_count);
  for (uint32_t i = 0; i < spread->field_count; i++) {
    Word *field = &register_at(frame, origin->sources[1 + i].from)->word;
    term->words[i] = *field;
    *field = 0;
  }
  *whole = cell_word(term);
  if (spread->outer != NONE) {
    term = cell_new(heap, CELL_TERM, spread->outer, 1);
    term->words[0] = *whole;
    *whole = cell_word(term);
  }
  heap->atoms_allocated += 1 + (spread->outer != NONE);
}

#endif
