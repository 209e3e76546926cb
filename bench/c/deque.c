// Push n integers at either end of a doubly linked list by turns, then pop two from the front for
// each one from the back.
#include "peer.h"

enum { FRONT, BACK };

typedef struct Cell {
  long value;
  struct Cell *towards[2];
} Cell;

static void push(Cell **ends, int end, long value) {
  Cell *cell = allocate(sizeof(Cell));
  cell->value = value;
  cell->towards[end] = NULL;
  cell->towards[!end] = ends[end];
  *(ends[end] ? &ends[end]->towards[end] : &ends[!end]) = cell;
  ends[end] = cell;
}

static long pop(Cell **ends, int end) {
  Cell *cell = ends[end];
  const long value = cell->value;
  if (cell == ends[!end]) {
    ends[FRONT] = ends[BACK] = NULL;
  } else {
    ends[end] = cell->towards[!end];
    ends[end]->towards[end] = NULL;
  }
  release(cell, sizeof(Cell));
  return value;
}

int main(int count, char **arguments) {
  Cell *ends[2] = {NULL, NULL};
  for (long i = size_argument(count, arguments); i > 0; i--) {
    push(ends, i % 2 == 0 ? FRONT : BACK, i);
  }
  long hash = 0;
  for (long i = 0; ends[FRONT]; i++) {
    hash = (hash * 31 + pop(ends, i % 3 == 0 ? BACK : FRONT)) % 1000000007;
  }
  printf("%ld\n", hash);
  return 0;
}
