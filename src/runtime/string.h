// Strings. One of up to seven bytes is all in its word, so most words of a text take no memory and
// compare in one step. A longer one is the name of a literal, or a counted cell.
#ifndef LGT_RUNTIME_STRING_H
#define LGT_RUNTIME_STRING_H

#include "runtime/heap.h"

static inline bool is_string_cell(Word word) {
  return is_kind(word, CELL_SEQUENCE) && !word_cell(word)->flag;
}

static inline bool is_any_string(Word word) {
  return is_string(word) || is_string_cell(word);
}

// The bytes may lie in `*word` itself.
static inline Bytes string_bytes(const Word *word) {
  if (is_string(*word)) {
    return uncounted_string_bytes(word);
  }
  const Cell *cell = word_cell(*word);
  return (Bytes){(const char *)&cell->words[STRING_BYTES], (size_t)cell->words[STRING_LENGTH]};
}

Word long_string_new(Heap *heap, Bytes bytes);

ALWAYS_INLINE Word string_new(Heap *heap, const char *start, size_t length) {
  return length <= MAX_SHORT_STRING ? short_string_word(start, length)
                                    : long_string_new(heap, (Bytes){start, length});
}

// Takes over `left`. It grows in place if it has one owner, so a string that is built from left to
// right costs its length. Each word of it that has to move counts as an atom copied.
Word string_join(Heap *heap, Word left, Word right);

// The name lasts as long as the instance.
static inline Name string_name(Names *names, Word string) {
  const Bytes bytes = string_bytes(&string);
  return name_intern(names, bytes.start, bytes.length);
}

// Negative, zero or positive.
int string_order(Word a, Word b);

// Whether a word is the label `constant`, which has no cell.
static inline bool is_label(Word word, Word constant) {
  return word == constant ||
         (is_string(constant) && is_string_cell(word) && string_order(word, constant) == 0);
}

#endif
