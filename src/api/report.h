// Diagnostics as the host sees them.
#ifndef LGT_API_REPORT_H
#define LGT_API_REPORT_H

#include "base/diagnostic.h"
#include "lgt.h"

typedef struct {
  Arena *arena;
  size_t count;
  const lgt_diagnostic *diagnostics;
  const lgt_exhibit **exhibits; // for each diagnostic
  Diagnostic *const *originals; // for each diagnostic: they hold the exhibits as graphs
  lgt_program *program;         // or NULL; the report keeps it alive, for its exhibits' sake
} Report;

// The report takes over the arena of `diagnostics`. `sources` and `program` may be NULL.
Report report_publish(const Diagnostics *diagnostics, const SourceMap *sources,
                      lgt_program *program);

// A report that needs no memory.
Report report_of_failure(Failure failure);

// Frees the current report.
void report_replace(Report *current, Report next);

lgt_place place_of_span(const SourceMap *sources, Span span);

#endif
