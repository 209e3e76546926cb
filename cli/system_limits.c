#include "system_limits.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

static uint64_t lesser(uint64_t a, uint64_t b) {
  return a < b ? a : b;
}

// The number that a file begins with, or UINT64_MAX.
static uint64_t number_in(const char *path) {
  char line[32] = "";
  FILE *stream = fopen(path, "r");
  if (!stream) {
    return UINT64_MAX;
  }
  const uint64_t number = fgets(line, sizeof line, stream) ? strtoumax(line, NULL, 10) : 0;
  fclose(stream);
  return number ? number : UINT64_MAX;
}

uint64_t default_memory_limit(void) {
  const long pages = sysconf(_SC_PHYS_PAGES);
  uint64_t available = pages > 0 ? (uint64_t)pages * (uint64_t)sysconf(_SC_PAGESIZE) : UINT64_MAX;
  available = lesser(available, number_in("/sys/fs/cgroup/memory.max"));
  available = lesser(available, number_in("/sys/fs/cgroup/memory/memory.limit_in_bytes"));
  return lesser((uint64_t)4 << 30, available / 2);
}

uint64_t default_stack_limit(void) {
  const uint64_t usual = (uint64_t)8 << 20;
  struct rlimit limit;
  const uint64_t size = getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY
                            ? (uint64_t)limit.rlim_cur
                            : usual;
  // Arguments and the environment may take a quarter.
  return size / 8 * 5;
}
