// Interrupts a call of the library that is no longer wanted, from a thread of its own.
#ifndef LGT_CLI_LSP_WATCHDOG_H
#define LGT_CLI_LSP_WATCHDOG_H

#include <lgt.h>
#include <pthread.h>

typedef struct {
  // Asked on the other thread, ten times a second, so a quick call always runs to its end.
  bool (*is_unwanted)(void *data);
  void *data;
  // The rest is set by `watchdog_start`.
  lgt_state *state;
  pthread_t thread;
  int stop[2]; // a pipe, which is closed to end the thread
  bool is_running, has_interrupted;
} Watchdog;

// Where the system has no thread to give, the call is simply not watched.
void watchdog_start(Watchdog *watchdog, lgt_state *state);

// Returns whether it has interrupted the instance.
bool watchdog_stop(Watchdog *watchdog);

#endif
