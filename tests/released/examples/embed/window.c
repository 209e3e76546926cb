// Prints the greatest of each WIDTH consecutive integers on standard input, using the deque of
// deque.lgt. The checker proves, as it loads, that each operation keeps every link in place.
//
//   cc window.c $(pkg-config --cflags --libs lgt) -o window
//   echo 1 3 2 5 4 1 0 | ./window deque.lgt 3
#include <inttypes.h>
#include <lgt.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
  lgt_state *lgt;
  lgt_value *push_back, *pop_front, *pop_back, *front, *back;
  lgt_value *cells;
  size_t length;
} Deque;

static _Noreturn void give_up(lgt_state *lgt) {
  for (size_t i = 0; i < lgt_diagnostic_count(lgt); i++) {
    const lgt_diagnostic *diagnostic = lgt_diagnostic_at(lgt, i);
    if (diagnostic->place.file) {
      fprintf(stderr, "%s:%" PRIu32 ": ", diagnostic->place.file, diagnostic->place.line);
    }
    fprintf(stderr, "%s: %s\n", diagnostic->code, diagnostic->message);
  }
  lgt_close(lgt);
  exit(EXIT_FAILURE);
}

static void require(const Deque *deque, lgt_status status) {
  if (status != LGT_OK) {
    give_up(deque->lgt);
  }
}

static Deque deque_open(const char *path) {
  static char text[1 << 16];
  FILE *file = fopen(path, "rb");
  Deque deque = {.lgt = file ? lgt_open(NULL, NULL) : NULL};
  if (!deque.lgt) {
    perror(path);
    exit(EXIT_FAILURE);
  }
  const size_t length = fread(text, 1, sizeof text, file);
  fclose(file);
  lgt_program *program = NULL;
  require(&deque, lgt_load(deque.lgt, path, text, length, &program));
  require(&deque, lgt_get(program, "push_back", &deque.push_back));
  require(&deque, lgt_get(program, "pop_front", &deque.pop_front));
  require(&deque, lgt_get(program, "pop_back", &deque.pop_back));
  require(&deque, lgt_get(program, "front", &deque.front));
  require(&deque, lgt_get(program, "back", &deque.back));
  require(&deque, lgt_get(program, "empty", &deque.cells));
  return deque;
}

// A call takes over its arguments. The cells have no other owner, so they change in place.
static void push(Deque *deque, int64_t number) {
  lgt_value *arguments[] = {lgt_integer(deque->lgt, number), deque->cells};
  if (!arguments[0]) {
    give_up(deque->lgt);
  }
  require(deque, lgt_call(deque->push_back, arguments, 2, &deque->cells));
  deque->length++;
}

static void pop(Deque *deque, lgt_value *at_end) {
  lgt_value *cells = deque->cells;
  require(deque, lgt_call(at_end, &cells, 1, &deque->cells));
  deque->length--;
}

// To keep the cells, it hands over a second reference to them. Nothing is copied.
static int64_t peek(const Deque *deque, lgt_value *at_end) {
  lgt_value *cells = lgt_value_copy(deque->cells);
  lgt_value *result = NULL;
  int64_t number = 0;
  require(deque, lgt_call(at_end, &cells, 1, &result));
  if (!lgt_value_integer(result, &number)) {
    give_up(deque->lgt);
  }
  lgt_value_free(result);
  return number;
}

// The deque holds those numbers of the window that no later one exceeds, the greatest first.
static void slide(Deque *deque, int64_t *window, size_t width) {
  int64_t number = 0;
  for (size_t count = 0; scanf("%" SCNd64, &number) == 1; count++) {
    if (count >= width && peek(deque, deque->front) == window[count % width]) {
      pop(deque, deque->pop_front);
    }
    while (deque->length > 0 && peek(deque, deque->back) < number) {
      pop(deque, deque->pop_back);
    }
    push(deque, number);
    window[count % width] = number;
    if (count + 1 >= width) {
      printf("%" PRId64 "\n", peek(deque, deque->front));
    }
  }
}

int main(int count, char **words) {
  const long width = count == 3 ? strtol(words[2], NULL, 10) : 0;
  if (width <= 0) {
    fputs("usage: window deque.lgt WIDTH < NUMBERS\n", stderr);
    return EXIT_FAILURE;
  }
  Deque deque = deque_open(words[1]);
  int64_t *window = calloc((size_t)width, sizeof *window);
  if (window) {
    slide(&deque, window, (size_t)width);
  }
  const bool succeeded = window && feof(stdin);
  if (!succeeded) {
    fputs(window ? "the input must be integers\n" : "the window is too wide\n", stderr);
  }
  free(window);
  lgt_close(deque.lgt); // with its program and all values
  return succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
}
