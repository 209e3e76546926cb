// What the C peers share: the size on the command line, and allocation that cannot fail.
// Each peer is built twice: on malloc, and with POOL defined, on a pool like that of lgt's cells.
#ifndef BENCH_PEER_H
#define BENCH_PEER_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static inline long size_argument(int count, char **arguments) {
  if (count != 2) {
    fprintf(stderr, "usage: %s SIZE\n", arguments[0]);
    exit(2);
  }
  return strtol(arguments[1], NULL, 10);
}

static inline void *checked_malloc(size_t size) {
  void *block = malloc(size);
  if (!block) {
    perror("malloc");
    exit(1);
  }
  return block;
}

#ifdef POOL
enum { WORD = sizeof(void *), LARGEST_POOLED = 1024, CHUNK = 1 << 20 };

// Blocks are cut from chunks, with no header, and come back to a free list for their size.
// The first word of a free block leads to the next; memcpy keeps that within C's aliasing rules.
static struct {
  char *next;
  size_t left;
  void *unused[LARGEST_POOLED / WORD + 1];
} pool;

static inline size_t words_for(size_t size) {
  return (size + WORD - 1) / WORD;
}

static inline void *allocate(size_t size) {
  if (size > LARGEST_POOLED) {
    return checked_malloc(size);
  }
  const size_t words = words_for(size);
  void *reused = pool.unused[words];
  if (reused) {
    memcpy(&pool.unused[words], reused, WORD);
    return reused;
  }
  if (pool.left < words * WORD) {
    pool.next = checked_malloc(CHUNK);
    pool.left = CHUNK;
  }
  void *block = pool.next;
  pool.next += words * WORD;
  pool.left -= words * WORD;
  return block;
}

static inline void release(void *block, size_t size) {
  if (size > LARGEST_POOLED) {
    free(block);
    return;
  }
  memcpy(block, &pool.unused[words_for(size)], WORD);
  pool.unused[words_for(size)] = block;
}
#else
static inline void *allocate(size_t size) {
  return checked_malloc(size);
}

static inline void release(void *block, size_t size) {
  (void)size;
  free(block);
}
#endif

// The keys of the textbook programs: distinct, and in no order.
static inline uint32_t scatter(long i) {
  return (uint32_t)i * 2654435761U;
}

#endif
