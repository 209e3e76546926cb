// Instances share nothing. `make test-threads` runs this under ThreadSanitizer.
//
// cmocka's assertions are for one thread, so the workers only record what they found.
#include "host.h"

#include <pthread.h>
#include <string.h>

static const char sound[] =
    "type dlist(_Y, _X) = {_X >< _Y} | {Cons(int, dlist(_Y), _X)};\n"
    "let append (x : dlist) (y : dlist) : dlist = {x[y[_Y], _X]};\n"
    "let rec upto (n : int) : dlist =\n"
    "  if n = 0 then {_X >< _Y} else let v = scale n in append (upto (n - 1)) {Cons(v, _Y, _X)};\n"
    "let rec sum (x : dlist) : int =\n"
    "  case x of {_X >< _Y} -> 0 | {rest[Cons(n, _Y), _X]} -> n + sum {rest[_Y, _X]};\n"
    "sum (upto 40)";

static const char refuted[] = "type t(_X) = {A(_X)}; let f (x : t) : t = {B(x, _X)};";

typedef struct {
  pthread_barrier_t *start;
  int64_t factor, total;
  int refutations;
  Page page;
} Worker;

static lgt_value *scale(void *data, lgt_state *lgt, lgt_value *const *arguments) {
  const Worker *worker = data;
  int64_t n = 0;
  return lgt_value_integer(arguments[0], &n) ? lgt_integer(lgt, n * worker->factor) : NULL;
}

static void *work(void *data) {
  Worker *worker = data;
  pthread_barrier_wait(worker->start);
  for (int round = 0; round < 4; round++) {
    lgt_state *lgt = lgt_open(NULL, NULL);
    lgt_set_option(lgt, LGT_STEP_ENGINE, round % 2);
    lgt_register(lgt, "scale (n : int) : int", scale, worker);
    lgt_program *program = NULL;
    lgt_value *value = NULL;
    int64_t sum = 0;
    if (lgt_load(lgt, "sound", sound, strlen(sound), &program) == LGT_OK &&
        lgt_proof_write(program, NULL, LGT_DOT, page_write, &worker->page) == LGT_OK &&
        lgt_run(program, &value) == LGT_OK && lgt_value_integer(value, &sum)) {
      worker->total += sum;
    }
    worker->refutations +=
        lgt_load(lgt, "wrong", refuted, strlen(refuted), &program) == LGT_ERROR &&
        lgt_diagnostic_draw(lgt, 0, page_write, &worker->page) == LGT_OK;
    lgt_close(lgt);
  }
  return NULL;
}

static void two_instances_run_at_once(void **state) {
  (void)state;
  pthread_barrier_t start;
  assert_int_equal(pthread_barrier_init(&start, NULL, 2), 0);
  Worker workers[2] = {{&start, .factor = 1}, {&start, .factor = 1000}};
  pthread_t other;
  assert_int_equal(pthread_create(&other, NULL, work, &workers[1]), 0);
  work(&workers[0]);
  assert_int_equal(pthread_join(other, NULL), 0);
  pthread_barrier_destroy(&start);
  for (int i = 0; i < 2; i++) {
    assert_int_equal(workers[i].total, workers[i].factor * 4 * 820);
    assert_int_equal(workers[i].refutations, 4);
  }
}

static void *interrupt(void *lgt) {
  lgt_interrupt(lgt);
  return NULL;
}

typedef struct {
  lgt_state *lgt;
  pthread_t thread;
} Interrupter;

static void start_interrupter(void *data, const lgt_event *event) {
  Interrupter *interrupter = data;
  if (event->kind == LGT_EVENT_LOG) {
    assert_int_equal(pthread_create(&interrupter->thread, NULL, interrupt, interrupter->lgt), 0);
  }
}

static void another_thread_interrupts_a_run(void **state) {
  Host *host = *state;
  Interrupter interrupter = {host->lgt};
  lgt_set_listener(host->lgt, start_interrupter, &interrupter);
  lgt_value *value = NULL;
  assert_int_equal(lgt_run(load(host, "let rec spin x = spin x; spin ({Log} 1)"), &value),
                   LGT_INTERRUPTED);
  assert_int_equal(pthread_join(interrupter.thread, NULL), 0);
  assert_graph(host, run(host, "1 + 1"), "{2(_X)}");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(two_instances_run_at_once),
      ON_BOTH_ENGINES(another_thread_interrupts_a_run),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
