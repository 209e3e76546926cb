// What the C peers share: the size on the command line, and allocation that cannot fail.
#ifndef BENCH_PEER_H
#define BENCH_PEER_H

#include <stdio.h>
#include <stdlib.h>

static inline long size_argument(int count, char **arguments) {
  if (count != 2) {
    fprintf(stderr, "usage: %s SIZE\n", arguments[0]);
    exit(2);
  }
  return strtol(arguments[1], NULL, 10);
}

static inline void *allocate(size_t size) {
  void *block = malloc(size);
  if (!block) {
    perror("malloc");
    exit(1);
  }
  return block;
}

#endif
