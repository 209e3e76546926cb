// The integers, floats and strings in a test's arguments: drawing them, and making them simpler.
#ifndef LGT_TOOLS_TEST_LITERALS_H
#define LGT_TOOLS_TEST_LITERALS_H

#include "base/random.h"
#include "graph/graph.h"

typedef VEC(Label) LabelVec;

// Integers beyond this are large: arithmetic on them may overflow, and counting up to them may take
// for ever, in code that is right all the same.
enum { LARGEST_SMALL_INTEGER = 100 };

// What literals are drawn from. The arena lasts for one case.
typedef struct {
  Arena *arena;
  Names *names;
  Random random;
  uint32_t size;  // the larger, the wider their range
  bool is_wide;   // large numbers come up too, and those at the edges of their range
  bool has_large; // a large integer has come up
  // Faults hide at and beside the literals of the code, and where two keys are equal or adjacent.
  LabelVec written, drawn;
  uint32_t next_edge; // edges come up in turn, so that a short run meets the extremes
} LiteralSource;

// `kind` is LABEL_INTEGER, LABEL_FLOAT or LABEL_STRING. Floats are finite, and strings are UTF-8.
Label draw_literal(LiteralSource *source, LabelKind kind);

Label simplest_literal(Names *names, LabelKind kind);

// Literals that are simpler than this one, the boldest step first. Every chain of them ends.
LabelVec simpler_literals(Arena *arena, Names *names, Label literal);

#endif
