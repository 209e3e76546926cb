// Words: what a register or a port holds, on which the compiler and the runtime must agree.
//
//   ....00  an integer, in the upper 62 bits
//   ...001  a counted cell: a term, a net, a fold, a closure, a float, a box, a string or a vector
//   000101  a constructor, as the number of its functor with one link
//   .10101  a string: the next three bits are its length, and the other bytes its own; or else
//           those bits are 0, and the other bytes are the address of its name
//   100101  a float that the program spells out and that is not small, as the address of its bits
//   ..1101  a small float: zero, or from 2^-62 to below 2^65 in magnitude
//   ....1.  in a port only: the way to the other ends of its link (runtime/links.h)
//
// Any value but a term, a net or a fold is a *label*. As a value, a label stands for one atom whose
// ports are the value's free links, in order.
#ifndef LGT_BASE_WORD_H
#define LGT_BASE_WORD_H

#include "base/real.h"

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
  return (word & 63) == 5;
}

static inline bool is_string(Word word) {
  return (word & 31) == 21;
}

static inline Word integer_word(int64_t integer) {
  return (Word)integer << 2;
}

static inline int64_t word_integer(Word word) {
  return (int64_t)word >> 2;
}

static inline Word constructor_word(FunctorId functor) {
  return (Word)functor << 6 | 5;
}

static inline FunctorId word_functor(Word word) {
  return (FunctorId)(word >> 6);
}

// A string of this many bytes or fewer is always in its word, so it is equal to no other word.
enum { MAX_SHORT_STRING = 7 };

static inline bool is_little_endian(void) {
  return *(const unsigned char *)&(const Word){1};
}

static inline Word short_string_word(const char *bytes, size_t length) {
  Word word = length << 5 | 21;
  for (size_t i = 0; i < length; i++) {
    word |= (Word)(unsigned char)bytes[i] << (is_little_endian() ? 8 + 8 * i : 56 - 8 * i);
  }
  return word;
}

static inline Word string_word(Name name) {
  return name->length <= MAX_SHORT_STRING ? short_string_word(name->text, name->length)
                                          : (Word)(uintptr_t)name << 8 | 21;
}

// Of a word that `is_string`. They may lie in `*word` itself.
static inline Bytes uncounted_string_bytes(const Word *word) {
  const size_t length = *word >> 5 & 7;
  const Name name = length == 0 ? (Name)(uintptr_t)(*word >> 8) : NULL;
  return name ? (Bytes){name->text, name->length}
              : (Bytes){(const char *)word + is_little_endian(), length};
}

static inline bool is_listed_float(Word word) {
  return (word & 63) == 37;
}

static inline Word listed_float_word(const uint64_t *bits) {
  return (Word)(uintptr_t)bits << 6 | 37;
}

static inline double word_listed_float(Word word) {
  return real_of_bits(*(const uint64_t *)(uintptr_t)(word >> 6));
}

// A small float has its sign last, which brings the exponent to the top, and needs only seven bits
// of that once this is taken away.
#define SMALL_FLOAT_BIAS ((uint64_t)960 << 53)

static inline bool is_small_float(Word word) {
  return (word & 15) == 13;
}

// Returns 0 for a float that is not small.
static inline Word small_float_word(double real) {
  const uint64_t bits = real_bits(real) << 1 | real_bits(real) >> 63;
  if ((bits >> 53) - 961 < 127) {
    return (bits - SMALL_FLOAT_BIAS) << 4 | 13;
  }
  return bits <= 1 ? bits << 4 | 13 : 0;
}

static inline double word_small_float(Word word) {
  const uint64_t bits = (word >> 4) + (word >> 4 > 1 ? SMALL_FLOAT_BIAS : 0);
  return real_of_bits(bits >> 1 | bits << 63);
}

#endif
