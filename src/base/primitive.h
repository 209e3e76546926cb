// The operations that the standard library cannot write in the language. A module declares one,
// with its type, as `let NAME parameters : type = primitive;`, and runtime/primitives.h carries it
// out.
#ifndef LGT_BASE_PRIMITIVE_H
#define LGT_BASE_PRIMITIVE_H

// X(name, operands, result), with a letter for each value:
//
//   i  an integer    f  a float    s  a string    a  an array
//   v  a value of a type parameter, which is moved about but never looked at
//   d  data: of an operand, `()`; of a result, a tree of constructors, numbers and strings
#define PRIMITIVES(X)                                                                              \
  X(hash_place, "ii", 'i')                                                                         \
  X(hash_combine, "ii", 'i')                                                                       \
  X(string_hash, "s", 'i')                                                                         \
  X(string_length, "s", 'i')                                                                       \
  X(string_byte, "is", 'i')                                                                        \
  X(string_of_byte, "i", 's')                                                                      \
  X(string_sub, "iis", 's')                                                                        \
  X(string_find_from, "iss", 'd')                                                                  \
  X(string_split, "ss", 'd')                                                                       \
  X(string_words, "s", 'd')                                                                        \
  X(string_lines, "s", 'd')                                                                        \
  X(string_trim, "s", 's')                                                                         \
  X(string_lowercase, "s", 's')                                                                    \
  X(string_uppercase, "s", 's')                                                                    \
  X(string_chars, "s", 'd')                                                                        \
  X(string_code_points, "s", 'd')                                                                  \
  X(string_of_code_point, "i", 's')                                                                \
  X(string_to_int, "s", 'd')                                                                       \
  X(string_of_int, "i", 's')                                                                       \
  X(string_to_float, "s", 'd')                                                                     \
  X(string_of_float, "f", 's')                                                                     \
  X(string_of_float_fixed, "if", 's')                                                              \
  X(float_of_int, "i", 'f')                                                                        \
  X(float_to_int, "f", 'i')                                                                        \
  X(float_floor, "f", 'f')                                                                         \
  X(float_sqrt, "f", 'f')                                                                          \
  X(float_exp, "f", 'f')                                                                           \
  X(float_log, "f", 'f')                                                                           \
  X(float_sin, "f", 'f')                                                                           \
  X(float_cos, "f", 'f')                                                                           \
  X(float_atan, "f", 'f')                                                                          \
  X(float_power, "ff", 'f')                                                                        \
  X(array_make, "iv", 'a')                                                                         \
  X(array_reserve, "i", 'a')                                                                       \
  X(array_length, "a", 'i')                                                                        \
  X(array_get, "ia", 'v')                                                                          \
  X(array_set, "iva", 'a')                                                                         \
  X(array_push, "va", 'a')                                                                         \
  X(array_pop, "a", 'a')                                                                           \
  X(array_forget, "ia", 'a')                                                                       \
  X(io_print, "s", 'd')                                                                            \
  X(io_print_line, "s", 'd')                                                                       \
  X(io_print_error, "s", 'd')                                                                      \
  X(io_read_line, "d", 'd')                                                                        \
  X(io_read_input, "d", 'd')                                                                       \
  X(io_open, "is", 'd')                                                                            \
  X(io_next_line, "i", 'd')                                                                        \
  X(io_rest, "i", 'd')                                                                             \
  X(io_write, "is", 'd')                                                                           \
  X(io_close, "i", 'd')                                                                            \
  X(io_argument, "i", 'd')                                                                         \
  X(io_exit, "i", 'd')

#define PRIMITIVE_ENUMERATOR(name, operands, result) BUILT_IN_##name,
typedef enum { PRIMITIVES(PRIMITIVE_ENUMERATOR) BUILT_IN_COUNT } BuiltIn;
#undef PRIMITIVE_ENUMERATOR

enum { MAX_PRIMITIVE_OPERANDS = 3 };

typedef struct {
  const char *name, *operands;
  char result;
} PrimitiveInfo;

const PrimitiveInfo *primitive_info(BuiltIn primitive);

#endif
