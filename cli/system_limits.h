// Limits that keep a run clear of those at which the system would kill it.
#ifndef LGT_CLI_SYSTEM_LIMITS_H
#define LGT_CLI_SYSTEM_LIMITS_H

#include <stdint.h>

// 4 GiB, or less where that would take over half of the machine or of its container.
uint64_t default_memory_limit(void);

// Most of the main thread's stack.
uint64_t default_stack_limit(void);

#endif
