// Read a doubly linked list that stays in use: both ends n times, and the whole of it ten times.
#include "peer.h"

typedef struct Cell {
  struct Cell *previous, *next;
  long value;
} Cell;

typedef struct {
  Cell *first, *last;
} List;

static void push_front(long value, List *list) {
  Cell *cell = allocate(sizeof(Cell));
  *cell = (Cell){NULL, list->first, value};
  *(list->first ? &list->first->previous : &list->last) = cell;
  list->first = cell;
}

static long value_or_zero(const Cell *cell) {
  return cell ? cell->value : 0;
}

int main(int count, char **arguments) {
  const long n = size_argument(count, arguments);
  static List list; // lives until the process ends
  for (long i = 1; i <= n; i++) {
    push_front(i, &list);
  }
  long sum = 0;
  for (long i = 0; i < n; i++) {
    sum += value_or_zero(list.first) - value_or_zero(list.last);
  }
  for (int i = 0; i < 10; i++) {
    for (const Cell *cell = list.first; cell; cell = cell->next) {
      sum += cell->value;
    }
  }
  printf("%ld\n", sum);
  return 0;
}
