#include "progress.h"

#include "output.h"

#include <inttypes.h>
#include <time.h>

static const double QUIET_SECONDS = 0.3;
static const double SECONDS_BETWEEN = 0.1;

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

void progress_show(ProgressLine *line, const lgt_event *event) {
  const double time = now();
  if (line->next_time == 0) {
    line->next_time = time + QUIET_SECONDS;
  }
  if (time < line->next_time) {
    return;
  }
  line->next_time = time + SECONDS_BETWEEN;
  if (!is_capable_terminal(stderr)) {
    return;
  }
  output_flush();
  fprintf(stderr, "\r\033[K%.40s: %" PRIu64, event->name, event->done);
  if (event->total) {
    fprintf(stderr, " of %" PRIu64, event->total);
  }
  line->shown = true;
}

void progress_clear(ProgressLine *line) {
  if (line->shown) {
    fputs("\r\033[K", stderr);
  }
  *line = (ProgressLine){0};
}
