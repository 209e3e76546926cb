// Which command or option a mistyped word was meant to be.
#ifndef LGT_CLI_SUGGESTION_H
#define LGT_CLI_SUGGESTION_H

#include <stdbool.h>
#include <stddef.h>

// Whether the first `length` bytes of `written` are `name`, but for case and at most one slip: a
// letter added, dropped, replaced, or swapped with the next.
bool is_slip_for(const char *written, size_t length, const char *name);

#endif
