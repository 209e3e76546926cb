#include "support/rounds.h"

#include <stdlib.h>

#ifdef LGT_SEPARATE_BLOCKS
enum { SHARE = 4 };
#else
enum { SHARE = 1 };
#endif

uint32_t round_count(uint32_t usual) {
  const char *factor = getenv("LGT_ROUNDS");
  return factor ? usual * (uint32_t)strtoul(factor, NULL, 10) : usual / SHARE;
}

uint32_t first_seed(void) {
  const char *seed = getenv("LGT_SEED");
  return seed ? (uint32_t)strtoul(seed, NULL, 10) : 0;
}
