// Calls and arithmetic alone.
#include "peer.h"

static long fib(long i) {
  return i < 2 ? i : fib(i - 1) + fib(i - 2);
}

int main(int count, char **arguments) {
  printf("%ld\n", fib(size_argument(count, arguments)));
  return 0;
}
