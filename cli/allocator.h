// The command's allocator.
#ifndef LGT_CLI_ALLOCATOR_H
#define LGT_CLI_ALLOCATOR_H

#include <stddef.h>

// An lgt_allocator on realloc; `data` is ignored. With glibc on Linux it asks for huge pages once
// the heap has outgrown a small program's: touching fresh 4 KiB pages one by one can take longer
// than all the rest of a run.
void *allocate_for_library(void *data, void *block, size_t old_size, size_t new_size);

#endif
