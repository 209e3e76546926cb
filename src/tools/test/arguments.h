// The arguments of one case of a test, with what its drawn functions have returned so far.
#ifndef LGT_TOOLS_TEST_ARGUMENTS_H
#define LGT_TOOLS_TEST_ARGUMENTS_H

#include "base/diagnostic.h"
#include "tools/test/harness.h"

typedef struct TableRow TableRow;
typedef VEC(TableRow *) TableRows;

typedef struct {
  Harness harness;
  Drawer drawer;
  DerivationVec values; // one for each parameter, and then the results of drawn functions
  Table rows;           // those results, by the function and the canonical codes of its arguments
  uint64_t runs;        // that have begun
  bool is_shrinking;
  TableRows calls, failing_calls; // the rows that the last run asked for, and the last that failed
} TestArguments;

// Replaces them by those of a new case, or reports a parameter for which nothing can be drawn.
void draw_arguments(TestArguments *own, Diagnostics *diagnostics, uint32_t size, bool is_wide);

const Graph *drawn_argument(Arena *arena, const TestArguments *own, uint32_t index);

void begin_run(TestArguments *own);
void note_failing_run(TestArguments *own);

// The result of a HARNESS_FUNCTION call, or NULL after reporting that none can be drawn.
const Graph *call_drawn(Arena *arena, TestArguments *own, Diagnostics *diagnostics,
                        const CoreExpr *call, const Graph *const *arguments);

// Puts the arguments, and the last run's calls of drawn functions, before the error's exhibits.
void exhibit_arguments(Arena *arena, const TestArguments *own, Diagnostic *error);

#endif
