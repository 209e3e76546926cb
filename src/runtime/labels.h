// Floats and boxes on the heap.
//
// A float that is not small takes a cell, unless the program spells it out. So a float that is
// equal to a constant is always the same word as that constant, as an integer is.
#ifndef LGT_RUNTIME_LABELS_H
#define LGT_RUNTIME_LABELS_H

#include "runtime/heap.h"

static inline bool is_label_cell(Word word, LabelShape shape) {
  return is_kind(word, CELL_LABEL) && word_cell(word)->shape == shape;
}

// A vector (vector.h) is a box too, but not one that the functions below can take.
static inline bool is_box(Word word) {
  return is_label_cell(word, SHAPE_BOX) || (is_kind(word, CELL_SEQUENCE) && word_cell(word)->flag);
}

static inline bool is_float(Word word) {
  return is_small_float(word) || is_listed_float(word) || is_label_cell(word, SHAPE_FLOAT);
}

static inline double word_float(Word word) {
  if (LIKELY(is_small_float(word))) {
    return word_small_float(word);
  }
  return is_counted(word) ? real_of_bits(word_cell(word)->words[0]) : word_listed_float(word);
}

Word large_float_new(Heap *heap, double real);

// A new reference.
static inline Word float_new(Heap *heap, double real) {
  const Word small = small_float_word(real);
  return LIKELY(small) ? small : large_float_new(heap, real);
}

// Takes over the value. `links` is the number by which the program knows its links.
static inline Word box_new(Heap *heap, Word value, uint32_t links) {
  Cell *box = cell_new(heap, CELL_LABEL, SHAPE_BOX, BOX_WORDS);
  box->words[BOX_LINKS] = integer_word(links);
  box->words[BOX_VALUE] = value;
  heap->atoms_allocated++;
  return cell_word(box);
}

static inline uint32_t box_links(Word box) {
  return (uint32_t)word_integer(word_cell(box)->words[BOX_LINKS]);
}

// Takes over a box, and returns its value, which has one owner if it and the box had.
static inline Word box_open(Heap *heap, Word box) {
  Cell *cell = word_cell(box);
  const Word value = cell->words[BOX_VALUE];
  if (--cell->count > 0) {
    return share(value, NULL);
  }
  cell_free(heap, cell, BOX_WORDS);
  return value;
}

// Finds the label of a value that has exactly one atom, whatever its links. It is borrowed. The
// search ends at a second atom, so its time does not depend on the size of the value.
bool only_label(Heap *heap, Word value, Word *label);

#endif
