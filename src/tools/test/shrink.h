// Making the arguments on which a test fails as small as it can, without leaving their types.
#ifndef LGT_TOOLS_TEST_SHRINK_H
#define LGT_TOOLS_TEST_SHRINK_H

#include "tools/test/derivation.h"

typedef enum { RETRY_PASSES, RETRY_FAILS, RETRY_REFUSED } Retry;

// Changes the values in place, and keeps each change after which `retry` says that the test still
// fails. It ends when no change is left to try, or at the first RETRY_REFUSED. `retry` may add to
// `values`.
void shrink(Drawer *drawer, const DerivationVec *values, Retry (*retry)(void *data), void *data);

#endif
