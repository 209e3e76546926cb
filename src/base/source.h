// Source texts, and places in them.
//
// The files of a program are laid end to end in one range of offsets, so that a place takes
// eight bytes and need not name its file. Offset 0 is in no file: a cleared Span means nowhere.
#ifndef LGT_BASE_SOURCE_H
#define LGT_BASE_SOURCE_H

#include "base/vec.h"

typedef struct {
  uint32_t start, end;
} Span;

typedef struct {
  const char *name;
  const char *text; // UTF-8 outside comments, lines ended by \n alone, then a zero byte
  uint32_t length;
  uint32_t base; // the offset of text[0]
  IndexVec line_starts;
} Source;

typedef struct {
  Arena *arena;
  VEC(const Source *) files;
} SourceMap;

typedef struct {
  const Source *source;                  // NULL for nowhere
  uint32_t line, column;                 // from 1; columns count characters
  uint32_t line_start, line_end, offset; // in source->text
} Position;

// Adds a decoded text, which must live as long as the map. The name is copied.
const Source *source_add(SourceMap *map, const char *name, const char *text, size_t length);

Position source_locate(const SourceMap *map, uint32_t offset);

// The offset of a line and column, both from 1, clamped to the line and to the file.
uint32_t source_offset(const Source *source, uint32_t line, uint32_t column);

static inline bool source_holds(const Source *source, uint32_t offset) {
  return offset >= source->base && offset - source->base <= source->length;
}

static inline Span span_join(Span first, Span last) {
  return (Span){first.start, last.end};
}

#endif
