// Append n two-cell lists, by turns behind and in front of the result, then sum it.
#include "list.h"

#include <stdbool.h>

typedef struct {
  Cell *first, *last;
} List;

static List append(List front, List back) {
  if (!front.first) {
    return back;
  }
  front.last->next = back.first;
  return (List){front.first, back.first ? back.last : front.last};
}

static List pair(long i) {
  Cell *second = cons(1, NULL);
  return (List){cons(i, second), second};
}

int main(int count, char **arguments) {
  List list = {NULL, NULL};
  bool behind = true;
  for (long i = size_argument(count, arguments); i > 0; i--) {
    list = behind ? append(list, pair(i)) : append(pair(i), list);
    behind = !behind;
  }
  printf("%ld\n", drain(list.first));
  return 0;
}
