// The program that runs one test. It has just the definitions that the test needs, and its result
// is the test's value. It tells the runner what happens by calls of the host, so both engines run
// it as they would any other.
#ifndef LGT_TOOLS_TEST_HARNESS_H
#define LGT_TOOLS_TEST_HARNESS_H

#include "core/core.h"
#include "syntax/ast.h"
#include "tools/test/derivation.h"

// The indices of its calls of the host.
enum {
  // The part of the condition at the call's span is false, and so the whole is. If that part is a
  // comparison, the call has its operator and its two sides.
  HARNESS_FALSE = 1 << 30,
  // From here on, one for each of Harness.functions, with all its arguments.
  HARNESS_FUNCTION,
};

typedef struct {
  CoreProgram *core;
  VEC(const CoreBinder *) parameters;
  VEC(const CoreBinder *) functions; // FUNCTIONS_PER_ARROW definitions for each of Drawer.arrows
} Harness;

// `core` is the checked program, with its tests, and stays as it is. Gives the drawer the
// literals of the code, and the arrows, which still lack their labels.
Harness harness_new(Arena *arena, const Program *syntax, const CoreProgram *core, uint32_t test,
                    Drawer *drawer);

#endif
