// A line on the terminal that shows a long search at work.
#ifndef LGT_CLI_PROGRESS_H
#define LGT_CLI_PROGRESS_H

#include <lgt.h>

// Start from a cleared one.
typedef struct {
  double next_time; // in seconds; 0 before the first event
  bool shown;
} ProgressLine;

// Shows nothing for a short search, or where standard error is not a terminal.
void progress_show(ProgressLine *line, const lgt_event *event);

// Must come before anything else is printed.
void progress_clear(ProgressLine *line);

#endif
