// Matching by a fold path (lower/fold_path.h).
#ifndef LGT_VM_MATCH_FOLDS_H
#define LGT_VM_MATCH_FOLDS_H

#include "vm/state.h"

// Matches the subject of a guard, and on success puts the contexts in their registers. It may fold
// a net that it meets. If it cannot decide, it leaves the subject unfolded.
Verdict match_folds(Machine *machine, Value *frame, const Origin *origin);

// What a step has learnt of a word that it does not take: that the pattern fails, or nothing.
ALWAYS_INLINE bool is_known_miss(const FoldStep *step, Word key) {
  for (uint32_t i = 0; i < step->misses.count; i++) {
    if (step->misses.items[i].key == key) {
      return step->misses.items[i].fails;
    }
  }
  return false;
}

// Equal for words that no step tells apart, unless it takes one. Nets and forwards have 0.
ALWAYS_INLINE Word miss_key(Word word) {
  if (!is_counted(word)) {
    return is_constructor(word) ? word : 1;
  }
  const Cell *cell = word_cell(word);
  if (cell->kind == CELL_TERM || (cell->kind == CELL_FOLD && !cell->flag)) {
    return (Word)cell->shape << 6 | (cell->kind == CELL_TERM ? 2 : 3);
  }
  return !has_hidden_root(word);
}

#endif
