// Fails each allocation of a piece of work in turn, through lgt.h alone. Every failure must be an
// `error[limit]`, leak nothing, and leave the instance able to do the same work again.
#include "support/fixture.h"

#include <lgt.h>
#include <stdlib.h>
#include <string.h>

// With a sanitizer every allocation is a block of its own, and there are tens of thousands. Then
// an even sample is failed; LGT_COUNT in the environment sets its size.
enum { USUAL_TRIALS = 150, TEXT_SIZE = 512 };

typedef struct {
  size_t requests;
  size_t first_failure, last_failure; // by the number of the request
  size_t bytes, blocks;               // in use
} Heap;

static void *allocate(void *data, void *block, size_t old_size, size_t new_size) {
  Heap *heap = data;
  if (new_size == 0) {
    heap->bytes -= old_size;
    heap->blocks -= block != NULL;
    free(block);
    return NULL;
  }
  heap->requests++;
  if (heap->requests >= heap->first_failure && heap->requests <= heap->last_failure) {
    return NULL;
  }
  heap->bytes += new_size - old_size;
  heap->blocks += block == NULL;
  return realloc(block, new_size);
}

typedef enum { ACTION_RUN, ACTION_CALL, ACTION_REWRITE, ACTION_EXPLORE } Action;

typedef struct {
  const char *program;
  Action action;
  const char *argument; // for ACTION_CALL
  lgt_status status;
  const char *text; // the value, or the code of the first diagnostic
} Job;

typedef struct {
  const Job *job;
  lgt_state *state;
  lgt_program *program; // stays loaded for the second attempt
  char text[TEXT_SIZE];
} Work;

static void append_text(void *data, const char *bytes, size_t length) {
  char *text = data;
  const size_t used = strlen(text);
  assert_in_range(used + length, 0, TEXT_SIZE - 1);
  memcpy(text + used, bytes, length);
  text[used + length] = '\0';
}

// Takes over the value, and leaves the next one or NULL in its place.
static lgt_status act(Work *work, lgt_value **value) {
  const Job *job = work->job;
  lgt_value *given = *value;
  lgt_status status = LGT_OK;
  if (job->action == ACTION_REWRITE) {
    status = lgt_rewrite(work->program, given, UINT64_MAX, value);
  } else if (job->action == ACTION_EXPLORE) {
    lgt_exploration found;
    status = lgt_explore(work->program, given, UINT64_MAX, &found);
    assert_true(status != LGT_OK || found.finals == 1);
  } else if (job->action == ACTION_CALL) {
    lgt_value *argument = NULL;
    *value = NULL;
    status = lgt_value_read(work->state, "data", job->argument, strlen(job->argument), &argument);
    status = status == LGT_OK ? lgt_call(given, &argument, 1, value) : status;
    lgt_value_free(given);
  }
  return status;
}

static lgt_status attempt(Work *work) {
  const char *source = work->job->program;
  lgt_status status = LGT_OK;
  lgt_value *value = NULL;
  work->text[0] = '\0';
  if (!work->program) {
    status = lgt_load(work->state, "job.lgt", source, strlen(source), &work->program);
  }
  status = status == LGT_OK ? lgt_run(work->program, &value) : status;
  status = status == LGT_OK ? act(work, &value) : status;
  status = status == LGT_OK ? lgt_value_write(value, LGT_TEXT, append_text, work->text) : status;
  if (status != LGT_OK) {
    // A failure comes last, after whatever had been found by then.
    const size_t count = lgt_diagnostic_count(work->state);
    assert_in_range(count, 1, SIZE_MAX);
    const lgt_diagnostic *error =
        lgt_diagnostic_at(work->state, status == LGT_LIMIT ? count - 1 : 0);
    assert_int_equal(error->severity, LGT_SEVERITY_ERROR);
    work->text[0] = '\0';
    append_text(work->text, error->code, strlen(error->code));
  }
  lgt_value_free(value);
  return status;
}

static void assert_expected(const Work *work, lgt_status status) {
  assert_string_equal(work->text, work->job->text);
  assert_int_equal(status, work->job->status);
}

static void ignore_event(void *data, const lgt_event *event) {
  (void)data;
  (void)event;
}

// Returns the number of requests that the first attempt made.
static size_t try_failing(const Job *job, bool step_engine, size_t first, size_t last) {
  Heap heap = {.first_failure = first, .last_failure = last};
  Work work = {job, lgt_open(allocate, &heap)};
  size_t requests = heap.requests;
  if (work.state) {
    lgt_set_option(work.state, LGT_STEP_ENGINE, step_engine);
    lgt_set_option(work.state, LGT_LIST_COPIES, 1);
    lgt_set_listener(work.state, ignore_event, NULL);
    const lgt_status status = attempt(&work);
    requests = heap.requests;
    if (requests < first) {
      assert_expected(&work, status);
    } else {
      assert_string_equal(work.text, "limit");
      assert_int_equal(status, LGT_LIMIT);
      heap.last_failure = 0;
      assert_expected(&work, attempt(&work));
    }
    lgt_program_free(work.program);
    lgt_close(work.state);
  }
  assert_int_equal(heap.blocks, 0);
  assert_int_equal(heap.bytes, 0);
  return requests;
}

// By turns only that request fails, or all from it on, so that the report has no memory either.
static void fail_each(const Job *job, bool step_engine) {
  const char *setting = getenv("LGT_COUNT");
  const size_t trials = setting ? strtoul(setting, NULL, 10) + 1 : USUAL_TRIALS;
  const size_t requests = try_failing(job, step_engine, SIZE_MAX, SIZE_MAX);
#ifdef LGT_SEPARATE_BLOCKS
  const size_t stride = requests / trials + 1;
#else
  const size_t stride = requests / (trials * 10) + 1;
#endif
  for (size_t first = 1, turn = 0; first <= requests; first += stride, turn++) {
    try_failing(job, step_engine, first, turn % 2 ? first : SIZE_MAX);
  }
}

static void fail_each_on_both_engines(const Job *job) {
  fail_each(job, false);
  fail_each(job, true);
}

// Copying, a closure, a marker, a hyperlink, a shared part, `Log`, and a match with no plan.
static void untyped_program(void **state) {
  (void)state;
  fail_each_on_both_engines(&(Job){
      "let rec upto i[_X] = if i = 0 then {_X >< _Y, _H >< _H}\n"
      "  else let r[_H, _Y, _X] = upto (i - 1) in {Cell(Box(i), _H, r[_H, _Y], _X)};\n"
      "let xs[_H, _Y, _X] = upto 3;\n"
      "let twice tag[_X] = {nu _M. xs[_H, _M, _X], Mark(tag, _M), xs[_H, _Y, _M]};\n"
      "let last[_X] = case twice ({Log} 7) of\n"
      "  {nu _A _B. Mark(t, _A), Cell(v, _H, _B, _A), r[_A, _B, _H, _Y, _X]} -> {P(t, v, v, _X)};\n"
      "case xs of {nu _M. a[_H, _M, _X], b[_H, _Y, _M]} -> last",
      .text = "{P(7, Box(3), Box(3), _X)}"});
}

// Enough calls and cells that the stack and the heap grow in the middle of the run.
static void growing_program(void **state) {
  (void)state;
  fail_each(&(Job){"let rec upto i[_X] = if i = 0 then {_X >< _Y}\n"
                   "  else let r[_Y, _X] = upto (i - 1) in {Cons(S(i), r[_Y], _X)};\n"
                   "let xs[_Y, _X] = upto 500;\n"
                   "case {xs[xs[_Y], _X]} of {r[Cons(v, _Y), _X]} -> v",
                   .text = "{S(1, _X)}"},
            false);
}

#define LIST_TYPE "type list(_Y, _X) = {_X >< _Y} | {Cons(int, list(_Y), _X)};\n"

static void typed_program(void **state) {
  (void)state;
  fail_each_on_both_engines(
      &(Job){LIST_TYPE "let rotate (xs : list) : list = case xs of\n"
                       "  | {r[Cons(v, _Y), _X]} -> {Cons(v, r[_Y], _X)} | {_X >< _Y} -> xs;\n"
                       "rotate",
             ACTION_CALL, "{Cons(1, Cons(2, _Y), _X)}", .text = "{Cons(2, Cons(1, _Y), _X)}"});
}

static void refuted_program(void **state) {
  (void)state;
  fail_each(&(Job){LIST_TYPE "let reverse (xs : list) : list = {xs[_X, _Y]}; 0",
                   .status = LGT_ERROR, .text = "refuted"},
            false);
}

static void stuck_program(void **state) {
  (void)state;
  fail_each_on_both_engines(&(Job){"let f x[_X] = x + 1; let t[_X] = {A(1, _X)} in f {B(t, t, _X)}",
                                   .status = LGT_ERROR, .text = "runtime"});
}

#define APPEND_RULES                                                                               \
  "rule {Append(Cons(_V, _T), _B, _R)} -> {Cons(_V, Append(_T, _B), _R)};\n"                       \
  "rule {Append(Nil, _B, _R)} -> {_B >< _R};\n"

static void rewriting(void **state) {
  (void)state;
  fail_each_on_both_engines(&(Job){APPEND_RULES
                                   "let xs[_X] = {Cons(1, Nil, _X)}; {Append(xs, xs, _X)}",
                                   ACTION_REWRITE, .text = "{Cons(1, Cons(1, Nil), _X)}"});
}

static void exploring(void **state) {
  (void)state;
  fail_each(&(Job){APPEND_RULES "{Append(Nil, Append(Nil, Nil), _X)}", ACTION_EXPLORE,
                   .text = "{Append(Nil, Append(Nil, Nil), _X)}"},
            false);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(untyped_program), cmocka_unit_test(growing_program),
      cmocka_unit_test(typed_program),   cmocka_unit_test(refuted_program),
      cmocka_unit_test(stuck_program),   cmocka_unit_test(rewriting),
      cmocka_unit_test(exploring),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
