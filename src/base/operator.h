// The range of integers, and the operators on them.
#ifndef LGT_BASE_OPERATOR_H
#define LGT_BASE_OPERATOR_H

#include <stdbool.h>
#include <stdint.h>

// Integers have 62 bits, which leaves an engine two for a tag.
#define INTEGER_MAX (((int64_t)1 << 61) - 1)
#define INTEGER_MIN (-INTEGER_MAX - 1)

// `&&` and `||` are not among them: the parser makes each an `if`.
typedef enum {
  OPERATOR_ADD,
  OPERATOR_SUBTRACT,
  OPERATOR_MULTIPLY,
  OPERATOR_DIVIDE, // rounds towards zero
  OPERATOR_MODULO, // has the sign of the left operand
  OPERATOR_JOIN,   // of two strings
  OPERATOR_EQUAL,  // this one and the next five are comparisons, which take two strings too
  OPERATOR_NOT_EQUAL,
  OPERATOR_LESS,
  OPERATOR_LESS_EQUAL,
  OPERATOR_GREATER,
  OPERATOR_GREATER_EQUAL,
} Operator;

static inline bool is_equality(Operator op) {
  return op == OPERATOR_EQUAL || op == OPERATOR_NOT_EQUAL;
}

static inline const char *operator_spelling(Operator op) {
  static const char *const spellings[] = {
      [OPERATOR_ADD] = "+",        [OPERATOR_SUBTRACT] = "-",       [OPERATOR_MULTIPLY] = "*",
      [OPERATOR_DIVIDE] = "/",     [OPERATOR_MODULO] = "mod",       [OPERATOR_EQUAL] = "=",
      [OPERATOR_NOT_EQUAL] = "!=", [OPERATOR_LESS] = "<",           [OPERATOR_LESS_EQUAL] = "<=",
      [OPERATOR_GREATER] = ">",    [OPERATOR_GREATER_EQUAL] = ">=", [OPERATOR_JOIN] = "++",
  };
  return spellings[op];
}

#endif
