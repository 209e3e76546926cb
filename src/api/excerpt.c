#include "api/excerpt.h"

#include "base/character.h"
#include "base/text.h"

// In bytes, on each side of the place.
enum { MOST_BEFORE = 100, MOST_AFTER = 100, TAB_WIDTH = 4 };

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
  if (size == 0 || character_is_unprintable(character)) {
    text_add(line, "\xef\xbf\xbd"); // the replacement character
    return 1;
  }
  text_add_bytes(line, bytes, size);
  return character_columns(character);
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
