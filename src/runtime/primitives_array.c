// The primitives of std/array.
#include "runtime/primitives.h"

#include <inttypes.h>

static Word fail_position(Runtime *runtime, Word position, Word array) {
  return primitive_fail(runtime, "the index %" PRId64 " is outside an array of length %" PRIu32,
                        word_integer(position), vector_length(array_vector(array)));
}

Word primitive_array_reserve(Runtime *runtime, Word *operands) {
  const int64_t room = word_integer(operands[0]);
  if (room < 0) {
    return primitive_fail(runtime, "an array cannot have the length %" PRId64, room);
  }
  return flat_array_new(runtime->heap, runtime->functors[MADE_ARRAY], (uint64_t)room);
}

Word primitive_array_make(Runtime *runtime, Word *operands) {
  const Word array = primitive_array_reserve(runtime, operands);
  for (int64_t left = word_integer(operands[0]); left > 0; left--) {
    vector_add(array_vector(array), retain(operands[1]));
  }
  return array;
}

Word primitive_array_length(Runtime *runtime, Word *operands) {
  (void)runtime;
  return integer_word(vector_length(array_vector(operands[0])));
}

Word primitive_array_get(Runtime *runtime, Word *operands) {
  Cell *vector = array_vector(operands[1]);
  return vector_has(vector, operands[0]) ? retain(*vector_at(vector, operands[0]))
                                         : fail_position(runtime, operands[0], operands[1]);
}

Word primitive_array_set(Runtime *runtime, Word *operands) {
  if (!vector_has(array_vector(operands[2]), operands[0])) {
    return fail_position(runtime, operands[0], operands[2]);
  }
  const Word array = array_owned(runtime->heap, take_operand(&operands[2]), 0);
  Word *place = vector_at(array_vector(array), operands[0]);
  release(runtime->heap, *place);
  *place = take_operand(&operands[1]);
  return array;
}

Word primitive_array_push(Runtime *runtime, Word *operands) {
  const Word array = array_owned(runtime->heap, take_operand(&operands[1]), 1);
  vector_add(array_vector(array), take_operand(&operands[0]));
  return array;
}

Word primitive_array_pop(Runtime *runtime, Word *operands) {
  const Word array = array_owned(runtime->heap, take_operand(&operands[0]), 0);
  Cell *vector = array_vector(array);
  if (vector_length(vector) > 0) {
    release(runtime->heap, vector->words[VECTOR_ITEMS + --vector->words[VECTOR_LENGTH]]);
  }
  return array;
}

// Gives up the array's reference to an element that is about to be replaced. The library never
// reads what takes its place.
Word primitive_array_forget(Runtime *runtime, Word *operands) {
  Cell *vector = array_vector(operands[1]);
  if (vector_has(vector, operands[0]) && array_has_one_owner(operands[1]) &&
      is_counted(*vector_at(vector, operands[0]))) {
    release(runtime->heap, take_operand(vector_at(vector, operands[0])));
  }
  return take_operand(&operands[1]);
}
