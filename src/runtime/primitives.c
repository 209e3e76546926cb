#include "runtime/primitives.h"

#include <stdio.h>

void runtime_init(Runtime *runtime, Heap *heap, Names *names, World world) {
  static const struct {
    const char *name;
    uint32_t arity;
  } made[] = {[MADE_UNIT] = {"()", 1},     [MADE_NIL] = {"Nil", 1},    [MADE_CONS] = {"Cons", 3},
              [MADE_NONE] = {"None", 1},   [MADE_SOME] = {"Some", 2},  [MADE_OK] = {"Ok", 2},
              [MADE_ERROR] = {"Error", 2}, [MADE_ARRAY] = {"Array", 2}};
  *runtime = (Runtime){heap, world};
  for (int i = 0; i < MADE_COUNT; i++) {
    runtime->functors[i] = functor_of(heap->functors, name_of(names, made[i].name), made[i].arity);
  }
}

#define PRIMITIVE_FUNCTION(name, operands, result) primitive_##name,

PrimitiveFunction *primitive_function(BuiltIn primitive) {
  static PrimitiveFunction *const functions[] = {PRIMITIVES(PRIMITIVE_FUNCTION)};
  return functions[primitive];
}

Word primitive_fail(Runtime *runtime, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(runtime->message, sizeof runtime->message, format, arguments);
  va_end(arguments);
  return PRIMITIVE_FAILED;
}

Word made_term(Runtime *runtime, Made constructor, Word field) {
  Cell *term = cell_new(runtime->heap, CELL_TERM, runtime->functors[constructor], 1);
  term->words[0] = field;
  runtime->heap->atoms_allocated++;
  return cell_word(term);
}
