// The source line of a diagnostic, made safe to print, and a marker that lines up under it.
#ifndef LGT_API_EXCERPT_H
#define LGT_API_EXCERPT_H

#include "base/source.h"

typedef struct {
  const char *line, *marker;
} Excerpt;

// The span must lie in one of the sources.
Excerpt excerpt_of(Arena *arena, const SourceMap *sources, Span span);

#endif
