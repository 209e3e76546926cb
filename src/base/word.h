// Words: what a register or a port holds, on which the compiler and the runtime must agree.
//
//   ..00  an integer, in the upper 62 bits
//   .001  a counted cell: a term, a net or a closure (runtime/heap.h)
//   0101  a constructor, as the number of its functor with one link
//   1101  a string, as the address of its name
//   ..1.  in a port only: the way to the other ends of its link (runtime/links.h)
//
// An integer, a constructor, a string or a closure is a *label*. As a value, a label stands for one
// atom whose ports are the value's free links, in order, so such a value needs no cell.
#ifndef LGT_BASE_WORD_H
#define LGT_BASE_WORD_H

#include "base/name.h"

typedef uint64_t Word;

// A constructor's name together with its number of links, numbered by `Functors`.
typedef uint32_t FunctorId;

// The word at which the links of a net begin. The ports of an atom begin at 0.
enum { FIRST_LINK = 2 };

// An end has 17 bits for its port, and a net keeps two words before its links.
enum { MAX_PORTS = (1 << 17) - 3 };

static inline bool is_integer(Word word) {
  return (word & 3) == 0;
}

static inline bool is_counted(Word word) {
  return (word & 7) == 1;
}

static inline bool is_constructor(Word word) {
  return (word & 15) == 5;
}

static inline bool is_string(Word word) {
  return (word & 15) == 13;
}

static inline Word integer_word(int64_t integer) {
  return (Word)integer << 2;
}

static inline int64_t word_integer(Word word) {
  return (int64_t)word >> 2;
}

static inline Word constructor_word(FunctorId functor) {
  return (Word)functor << 4 | 5;
}

static inline FunctorId word_functor(Word word) {
  return (FunctorId)(word >> 4);
}

static inline Word string_word(Name name) {
  return (Word)(uintptr_t)name << 4 | 13;
}

static inline Name word_string(Word word) {
  return (Name)(uintptr_t)(word >> 4);
}

#endif
