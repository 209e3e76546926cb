// How a long search tells the host that it is still at work. The library has no clock: it reports
// every so many steps, and the host decides whether enough time has passed to show anything.
#ifndef LGT_BASE_PROGRESS_H
#define LGT_BASE_PROGRESS_H

#include <stdint.h>

typedef struct {
  void (*report)(void *data, const char *task, uint64_t done, uint64_t total); // may be NULL
  void *data;
} Progress;

// `total` is 0 where it is not known.
static inline void progress_report(const Progress *progress, const char *task, uint64_t done,
                                   uint64_t total) {
  if (progress->report) {
    progress->report(progress->data, task, done, total);
  }
}

#endif
