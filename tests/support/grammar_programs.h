// Random first-order functions over random grammars, which have up to four links, hyperlinks,
// fusions, and parts that no link reaches.
#ifndef LGT_TESTS_GRAMMAR_PROGRAMS_H
#define LGT_TESTS_GRAMMAR_PROGRAMS_H

#include "support/random_graphs.h"

enum { GRAMMAR_MOST_ARMS = 4 };

// An arm as graphs. The contexts of both are numbered alike, and `context_count` stands for `y`.
typedef struct {
  const Graph *pattern, *template;
  uint32_t context_count;
  bool has_annotation;
} GraphArm;

// The function `main` takes `x` and `y`, and is a `case` on `x`.
typedef struct {
  // The types, and the function `is_result`, whose parameter has the type of `main`'s result.
  const char *declarations;
  const char *parameter_types[2];
  const char *text;
  const char *unclaimed; // the same, with `otherwise` and with no type for the result
  bool is_generic;
  GraphArm arms[GRAMMAR_MOST_ARMS];
  uint32_t arm_count;
} GrammarProgram;

// Without mistakes the function keeps its type wherever its patterns match as productions do. With
// them a link or a part is now and then changed, in a pattern or a template.
GrammarProgram random_grammar_program(Dice *dice, bool has_mistakes);

#endif
