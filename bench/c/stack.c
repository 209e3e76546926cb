// Push n integers on a linked stack, then pop them all.
#include "list.h"

int main(int count, char **arguments) {
  Cell *top = NULL;
  for (long i = size_argument(count, arguments); i > 0; i--) {
    top = cons(i, top);
  }
  printf("%ld\n", drain(top));
  return 0;
}
