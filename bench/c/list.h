// The singly linked list of the queue, stack and append peers.
#ifndef BENCH_LIST_H
#define BENCH_LIST_H

#include "peer.h"

typedef struct Cell {
  long value;
  struct Cell *next;
} Cell;

static inline Cell *cons(long value, Cell *next) {
  Cell *cell = allocate(sizeof(Cell));
  *cell = (Cell){value, next};
  return cell;
}

// Frees the cells and returns their sum.
static inline long drain(Cell *first) {
  long sum = 0;
  while (first) {
    Cell *next = first->next;
    sum += first->value;
    release(first, sizeof(Cell));
    first = next;
  }
  return sum;
}

#endif
