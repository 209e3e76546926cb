#include "runtime/fold.h"

#include "runtime/links.h"

#include <string.h>

void forward_to(Heap *heap, Cell *cell, Word value) {
  const uint32_t words = cell_words(heap, cell);
  *cell = (Cell){.count = cell->count, .shape = words, .kind = CELL_FOLD, .flag = true};
  memset(cell->words, 0, words * sizeof(Word));
  cell->words[0] = value;
}

static void skip_one(Heap *heap, Word *holder) {
  const Word forward = *holder;
  *holder = retain(word_cell(forward)->words[0]);
  release(heap, forward);
}

void forward_skip(Heap *heap, Word *holder) {
  if (is_forward(*holder)) {
    // The other owners of this forward need not follow the chain again.
    Word *value = &word_cell(*holder)->words[0];
    while (is_forward(*value)) {
      skip_one(heap, value);
    }
    skip_one(heap, holder);
  }
}

void net_move(Heap *heap, Cell *to, Cell *from) {
  for (uint32_t w = FIRST_LINK; w < cell_words(heap, from); w++) {
    link_move(heap, end_of(to, w), end_of(from, w));
  }
  to->words[NET_LISTS] = from->words[NET_LISTS];
  to->words[NET_CAUSE] = from->words[NET_CAUSE];
  to->flag = from->flag;
}

void forward_instead(Heap *heap, Word *holder, Word value) {
  Cell *cell = word_cell(*holder);
  const uint32_t words = cell_words(heap, cell);
  Cell *old = cell_new(heap, cell->kind, cell->shape, words);
  if (cell->kind == CELL_NET) {
    net_move(heap, old, cell);
  } else {
    memcpy(old->words, cell->words, words * sizeof(Word));
  }
  forward_to(heap, cell, value);
  forward_skip(heap, holder);
  release(heap, cell_word(old));
}
