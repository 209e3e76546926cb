// The primitives of base/primitive.h, on words. Both engines call them here.
#ifndef LGT_RUNTIME_PRIMITIVES_H
#define LGT_RUNTIME_PRIMITIVES_H

#include "base/io.h"
#include "base/primitive.h"
#include "base/text.h"
#include "runtime/labels.h"
#include "runtime/string.h"
#include "runtime/vector.h"

// The constructors that primitives make.
typedef enum {
  MADE_UNIT,
  MADE_NIL,
  MADE_CONS,
  MADE_NONE,
  MADE_SOME,
  MADE_OK,
  MADE_ERROR,
  MADE_ARRAY,
  MADE_COUNT
} Made;

// All that a primitive can reach.
typedef struct {
  Heap *heap;
  World world;
  FunctorId functors[MADE_COUNT];
  char message[256]; // why the last one failed
} Runtime;

void runtime_init(Runtime *runtime, Heap *heap, Names *names, World world);

// The result of a primitive that fails. No value has this word.
enum { PRIMITIVE_FAILED = 2 };

// The caller owns the operands, and releases them afterwards. A primitive that takes one over
// leaves 0 in its place.
typedef Word PrimitiveFunction(Runtime *runtime, Word *operands);

#define PRIMITIVE_DECLARATION(name, operands, result) PrimitiveFunction primitive_##name;
PRIMITIVES(PRIMITIVE_DECLARATION)
#undef PRIMITIVE_DECLARATION

PrimitiveFunction *primitive_function(BuiltIn primitive);

// Whether a word has the form that a primitive needs. A value of the right type may still be a net.
ALWAYS_INLINE bool operand_fits(char letter, Word word) {
  return letter == 's'   ? is_any_string(word)
         : letter == 'i' ? is_integer(word)
         : letter == 'f' ? is_float(word)
         : letter == 'a' ? is_flat_array(word)
                         : true;
}

// ---- For the primitives themselves ----

Word primitive_fail(Runtime *runtime, const char *format, ...) PRINTF_LIKE(2, 3);

static inline Word take_operand(Word *operand) {
  const Word word = *operand;
  *operand = 0;
  return word;
}

static inline Word made_constant(const Runtime *runtime, Made constructor) {
  return constructor_word(runtime->functors[constructor]);
}

// Takes over the field.
Word made_term(Runtime *runtime, Made constructor, Word field);

// Takes over an element, and puts it in the place `*end` of a list's Nil, which then moves on.
ALWAYS_INLINE void list_extend(Runtime *runtime, Word **end, Word element) {
  Cell *cons = cell_new(runtime->heap, CELL_TERM, runtime->functors[MADE_CONS], 2);
  cons->words[0] = element;
  cons->words[1] = **end;
  **end = cell_word(cons);
  *end = &cons->words[1];
  runtime->heap->atoms_allocated++;
}

#endif
