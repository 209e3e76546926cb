#include "base/source.h"

#include "base/text.h"

#include <string.h>

const Source *source_add(SourceMap *map, const char *name, const char *text, size_t length) {
  const Source *last = map->files.count ? vec_last(&map->files) : NULL;
  // The gap gives the end of each file an offset of its own.
  const uint32_t base = last ? last->base + last->length + 1 : 1;
  if (length >= NONE - base) {
    memory_fail(arena_memory(map->arena), FAILURE_SIZE);
  }
  Source *source = NEW(map->arena, Source);
  source->name = arena_string(map->arena, name, strlen(name));
  source->text = text;
  source->length = (uint32_t)length;
  source->base = base;
  for (const char *line = text; line;) {
    vec_push(map->arena, &source->line_starts, (uint32_t)(line - text));
    const char *end = memchr(line, '\n', length - (size_t)(line - text));
    line = end ? end + 1 : NULL;
  }
  vec_push(map->arena, &map->files, source);
  return source;
}

// `line` counts from 0.
static uint32_t end_of_line(const Source *source, uint32_t line) {
  const IndexVec *starts = &source->line_starts;
  return line + 1 < starts->count ? starts->items[line + 1] - 1 : source->length;
}

// A byte that is not UTF-8 counts as one character.
static uint32_t next_character(const Source *source, uint32_t at) {
  if ((unsigned char)source->text[at] < 0x80) {
    return at + 1;
  }
  const size_t size = utf8_decode(source->text + at, source->length - at, NULL);
  return at + (size ? (uint32_t)size : 1);
}

static Position locate_in(const Source *source, uint32_t offset) {
  uint32_t line = 0;
  for (uint32_t past = source->line_starts.count; past - line > 1;) {
    const uint32_t middle = line + (past - line) / 2;
    *(source->line_starts.items[middle] <= offset ? &line : &past) = middle;
  }
  const uint32_t start = source->line_starts.items[line];
  Position position = {source, line + 1, 1, start, end_of_line(source, line), offset};
  for (uint32_t at = start; at < offset; at = next_character(source, at)) {
    position.column++;
  }
  return position;
}

Position source_locate(const SourceMap *map, uint32_t offset) {
  uint32_t file = 0;
  for (uint32_t past = map->files.count; past - file > 1;) {
    const uint32_t middle = file + (past - file) / 2;
    *(map->files.items[middle]->base <= offset ? &file : &past) = middle;
  }
  const Source *source = map->files.count ? map->files.items[file] : NULL;
  const bool holds = source && offset >= source->base && offset - source->base <= source->length;
  return holds ? locate_in(source, offset - source->base) : (Position){0};
}

uint32_t source_offset(const Source *source, uint32_t line, uint32_t column) {
  if (line == 0 || line > source->line_starts.count) {
    return source->base + (line ? source->length : 0);
  }
  uint32_t at = source->line_starts.items[line - 1];
  for (const uint32_t end = end_of_line(source, line - 1); column > 1 && at < end; column--) {
    at = next_character(source, at);
  }
  return source->base + at;
}
