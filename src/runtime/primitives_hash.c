// The hash functions of std/hashmap. They give the same numbers on every machine.
#include "runtime/primitives.h"

// The finaliser of SplitMix64: each bit of the result depends on every bit of the number.
static uint64_t scramble(uint64_t number) {
  number = (number ^ number >> 30) * 0xbf58476d1ce4e5b9;
  number = (number ^ number >> 27) * 0x94d049bb133111eb;
  return number ^ number >> 31;
}

static Word hash_word(uint64_t number) {
  return integer_word((int64_t)(scramble(number) >> 3));
}

// Spreads even poor hashes evenly over the places of a table.
Word primitive_hash_place(Runtime *runtime, Word *operands) {
  (void)runtime;
  const uint64_t places = (uint32_t)word_integer(operands[1]);
  return integer_word((int64_t)((scramble(operands[0]) >> 32) * places >> 32));
}

Word primitive_hash_combine(Runtime *runtime, Word *operands) {
  (void)runtime;
  return hash_word(scramble(~operands[0]) + operands[1]);
}

// The first is the lowest. Compilers make one load of this.
static uint64_t eight_bytes(const char *start) {
  const unsigned char *at = (const unsigned char *)start;
  return at[0] | (uint64_t)at[1] << 8 | (uint64_t)at[2] << 16 | (uint64_t)at[3] << 24 |
         (uint64_t)at[4] << 32 | (uint64_t)at[5] << 40 | (uint64_t)at[6] << 48 |
         (uint64_t)at[7] << 56;
}

Word primitive_string_hash(Runtime *runtime, Word *operands) {
  (void)runtime;
  const Bytes text = string_bytes(&operands[0]);
  if (text.length <= MAX_SHORT_STRING) {
    return hash_word((eight_bytes((const char *)operands) << 8 * !is_little_endian()) >> 8 |
                     (uint64_t)text.length << 56);
  }
  uint64_t hash = text.length;
  for (size_t at = 0; at + 8 < text.length; at += 8) {
    hash = scramble(hash ^ eight_bytes(text.start + at));
  }
  return hash_word(hash ^ eight_bytes(text.start + text.length - 8));
}
