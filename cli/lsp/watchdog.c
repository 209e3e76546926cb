#include "lsp/watchdog.h"

#include <poll.h>
#include <unistd.h>

enum { INTERVAL_MS = 100 };

static void *watch(void *data) {
  Watchdog *watchdog = data;
  while (poll(&(struct pollfd){watchdog->stop[0], POLLIN, 0}, 1, INTERVAL_MS) <= 0) {
    if (watchdog->is_unwanted(watchdog->data)) {
      watchdog->has_interrupted = true;
      lgt_interrupt(watchdog->state);
      break;
    }
  }
  return NULL;
}

void watchdog_start(Watchdog *watchdog, lgt_state *state) {
  watchdog->state = state;
  watchdog->is_running = watchdog->has_interrupted = false;
  if (pipe(watchdog->stop) != 0) {
    return;
  }
  watchdog->is_running = pthread_create(&watchdog->thread, NULL, watch, watchdog) == 0;
  if (!watchdog->is_running) {
    close(watchdog->stop[0]);
    close(watchdog->stop[1]);
  }
}

bool watchdog_stop(Watchdog *watchdog) {
  if (watchdog->is_running) {
    close(watchdog->stop[1]);
    pthread_join(watchdog->thread, NULL);
    close(watchdog->stop[0]);
  }
  return watchdog->has_interrupted;
}
