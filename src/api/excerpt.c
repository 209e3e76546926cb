#include "api/excerpt.h"

#include "base/text.h"

// In bytes, on each side of the place.
enum { MOST_BEFORE = 100, MOST_AFTER = 100, TAB_WIDTH = 4 };

typedef struct {
  uint32_t first, last;
} Range;

static bool is_among(uint32_t character, const Range *ranges, size_t count) {
  for (size_t i = 0; i < count; i++) {
    if (character >= ranges[i].first && character <= ranges[i].last) {
      return true;
    }
  }
  return false;
}

// Controls, and marks that reorder text: a terminal would obey them rather than show them.
static bool is_unprintable(uint32_t character) {
  static const Range ranges[] = {{0, 0x1f}, {0x7f, 0x9f}, {0x2028, 0x202e}, {0x2066, 0x2069}};
  return is_among(character, ranges, sizeof ranges / sizeof *ranges);
}

// The main blocks of combining marks, and of East Asian wide characters and emoji.
static size_t columns_of(uint32_t character) {
  static const Range zero[] = {
      {0x300, 0x36f}, {0x200b, 0x200f}, {0x3099, 0x309a}, {0xfe00, 0xfe0f}};
  static const Range wide[] = {{0x1100, 0x115f}, {0x2e80, 0xa4cf},   {0xac00, 0xd7a3},
                               {0xf900, 0xfaff}, {0xfe30, 0xfe6f},   {0xff00, 0xff60},
                               {0xffe0, 0xffe6}, {0x1f300, 0x1faff}, {0x20000, 0x3fffd}};
  if (is_among(character, zero, sizeof zero / sizeof *zero)) {
    return 0;
  }
  return is_among(character, wide, sizeof wide / sizeof *wide) ? 2 : 1;
}

// Adds the character at `*at` and moves past it. Returns the columns that it takes.
static size_t add_character(Text *line, const Source *source, size_t *at) {
  uint32_t character = 0;
  const char *bytes = source->text + *at;
  const size_t size = utf8_decode(bytes, source->length - *at, &character);
  *at += size ? size : 1;
  if (size && character == '\t') {
    text_add_repeated(line, ' ', TAB_WIDTH);
    return TAB_WIDTH;
  }
  if (size == 0 || is_unprintable(character)) {
    text_add(line, "\xef\xbf\xbd"); // the replacement character
    return 1;
  }
  text_add_bytes(line, bytes, size);
  return columns_of(character);
}

Excerpt excerpt_of(Arena *arena, const SourceMap *sources, Span span) {
  const Position place = source_locate(sources, span.start);
  const Source *source = place.source;
  const size_t marked_end = place.offset + (span.end > span.start ? span.end - span.start : 0);
  Text line = {.arena = arena};
  Text marker = {.arena = arena};
  size_t at = place.line_start;
  if (place.offset - at > MOST_BEFORE) {
    at += utf8_boundary(source->text + at, place.offset - at - MOST_BEFORE / 2);
    text_add(&line, "...");
    text_add(&marker, "   ");
  }
  while (at < place.offset) {
    text_add_repeated(&marker, ' ', add_character(&line, source, &at));
  }
  const size_t caret = marker.length;
  while (at < place.line_end && at - place.offset < MOST_AFTER) {
    const bool marked = at < marked_end;
    const size_t columns = add_character(&line, source, &at);
    text_add_repeated(&marker, '~', marked ? columns : 0);
  }
  text_add(&line, at < place.line_end ? "..." : "");
  text_add(&marker, marker.length == caret ? "~" : "");
  marker.bytes[caret] = '^';
  return (Excerpt){text_string(&line), text_string(&marker)};
}
