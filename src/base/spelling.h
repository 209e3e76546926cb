// Finds which of some names was probably meant by one that is unknown.
#ifndef LGT_BASE_SPELLING_H
#define LGT_BASE_SPELLING_H

#include <stddef.h>

// Start from `(Spelling){.written = text}`.
typedef struct {
  const char *written;
  const char *best; // or NULL, while nothing is near enough
  size_t distance;
} Spelling;

// Of equally near candidates the last one wins, which suits scopes offered from the outside in.
void spelling_offer(Spelling *spelling, const char *candidate);

#endif
