// The core checker. It reads the types off core, applies the typing rules, and has the kernel
// confirm every claim and every fact about an arm. It guesses nothing and searches for nothing, so
// inference may be as heuristic as it likes.
#ifndef LGT_CORE_CHECK_H
#define LGT_CORE_CHECK_H

#include "base/diagnostic.h"
#include "core/core.h"

typedef struct CoreChecker CoreChecker;

CoreChecker *core_checker_new(Arena *arena, CoreProgram *program, Kernel *kernel);

// Confirms what a typed program has gained since the last call: at first all of it, and later the
// instances and pairs of arrows that a host's calls have added. Returns false after reporting what
// it cannot confirm, which is a fault in inference or in the search.
bool core_check(CoreChecker *checker, Diagnostics *diagnostics);

#endif
