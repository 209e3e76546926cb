// Build a skip list of 2^n cells with lanes of every length, then look each key up.
#include "peer.h"

#include <stdbool.h>

// Lane 0 leads to the next cell, and lane i, up to the height, 2^(i - 1) cells ahead.
typedef struct Cell {
  int key, height;
  struct Cell *lane[];
} Cell;

// The 2^height cells from the key `first` on, which lead to `after`.
static Cell *build(int first, int height, Cell *after) {
  Cell *cell = allocate(sizeof(Cell) + (size_t)(height + 1) * sizeof(Cell *));
  cell->key = first;
  cell->height = height;
  for (int i = height; i > 0; i--) {
    after = build(first + (1 << (i - 1)), i - 1, after);
    cell->lane[i] = after;
  }
  cell->lane[0] = after;
  return cell;
}

static bool member(int key, const Cell *cell) {
  while (cell && cell->key < key) {
    int i = cell->height;
    while (i > 0 && cell->lane[i]->key > key) {
      i--;
    }
    cell = cell->lane[i];
  }
  return cell && cell->key == key;
}

int main(int count, char **arguments) {
  const int n = (int)size_argument(count, arguments);
  static const Cell *list; // lives until the process ends
  list = build(0, n, NULL);
  long found = 0;
  for (int key = (1 << n) + 10; key >= 0; key--) {
    found += member(key, list);
  }
  printf("%ld\n", found);
  return 0;
}
