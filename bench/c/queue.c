// Push n integers at the back of a linked list, then pop them all from the front.
#include "list.h"

int main(int count, char **arguments) {
  Cell *first = NULL;
  Cell **end = &first;
  for (long i = size_argument(count, arguments); i > 0; i--) {
    *end = cons(i, NULL);
    end = &(*end)->next;
  }
  printf("%ld\n", drain(first));
  return 0;
}
