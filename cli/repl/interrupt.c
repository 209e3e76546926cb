#include "repl.h"

#include <signal.h>
#include <stdatomic.h>

static _Atomic(lgt_state *) working;
static volatile sig_atomic_t seen;

static void take_signal(int number) {
  (void)number;
  seen = 1;
  lgt_state *state = atomic_load(&working);
  if (state) {
    lgt_interrupt(state);
  }
}

static void catch_signal(lgt_state *state, int flags) {
  atomic_store(&working, state);
  struct sigaction action = {.sa_handler = take_signal, .sa_flags = flags};
  sigaction(SIGINT, &action, NULL);
}

void interrupt_reading(void) {
  catch_signal(NULL, 0);
}

// A write that the signal cut short would count as a failure of standard output, so it restarts.
void interrupt_evaluation(lgt_state *state) {
  catch_signal(state, SA_RESTART);
}

bool interrupt_seen(void) {
  return seen;
}

void interrupt_forget(void) {
  seen = 0;
}
