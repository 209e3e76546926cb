#include "tools/draw/dot.h"

#include "base/character.h"

#include <string.h>

enum { LINE_WIDTH = 72, MOST_LINES = 8 };

// Of 12-point type. An ideograph takes two columns, and an emoji a little more.
enum { COLUMN_POINTS = 8 };

void dot_open(Text *dot, const char *title) {
  text_add(dot, "digraph lgt {\n"
                "graph [fontname=Helvetica fontsize=13 fontcolor=\"" COLOUR_INK "\" bgcolor=white"
                " pad=0.15 labelloc=t labeljust=l remincross=false]\n"
                "node [fontname=Helvetica fontsize=12 fontcolor=\"" COLOUR_INK "\" shape=plain"
                " tooltip=\" \"]\n"
                "edge [fontname=Helvetica fontsize=10 color=\"" COLOUR_LINE "\" arrowsize=0.6"
                " tooltip=\" \"]\n");
  if (title && *title) {
    text_add(dot, "label=<");
    dot_add_paragraph(dot, title);
    text_add(dot, "<br/> >\n");
  }
}

void dot_open_frame(Text *dot, uint32_t number, const char *caption) {
  text_printf(dot,
              "subgraph cluster_%u {\n"
              "style=rounded color=\"" COLOUR_FRAME "\" margin=18 labeljust=l fontsize=12 label=< ",
              number);
  dot_add_paragraph(dot, caption ? caption : "");
  text_add(dot, " >\n");
}

// Adds the character at `text`, and returns its size in bytes.
static size_t add_character(Text *dot, const char *text, size_t length) {
  // Graphviz expands \N and its like even in HTML-like labels, and cannot read a bracket there.
  static const char special[] = "&<>\"'[]\\";
  static const char *const spelled[] = {"&amp;", "&lt;",  "&gt;",  "&quot;",
                                        "&#39;", "&#91;", "&#93;", "\\\\"};
  uint32_t code = 0;
  const size_t size = utf8_decode(text, length, &code);
  const char *found = strchr(special, *text);
  if (found) {
    text_add(dot, spelled[found - special]);
  } else if (size == 0 || code < 0x20 || code == 0xfffe || code == 0xffff) {
    text_add(dot, "\xef\xbf\xbd"); // XML cannot hold it, so U+FFFD takes its place
  } else {
    text_add_bytes(dot, text, size);
  }
  return size ? size : 1;
}

// Adds up to `most` characters, and returns how many bytes that took.
static size_t add_characters(Text *dot, const char *text, size_t length, size_t most) {
  size_t at = 0;
  for (size_t count = 0; at < length && count < most; count++) {
    at += add_character(dot, text + at, length - at);
  }
  return at;
}

void dot_add_text(Text *dot, const char *text, size_t most) {
  if (text[add_characters(dot, text, strlen(text), most)]) {
    text_add(dot, "…");
  }
}

uint32_t dot_text_width(const char *text, size_t most) {
  const size_t length = strlen(text);
  uint32_t width = 0;
  bool is_ascii = true;
  for (size_t at = 0, count = 0; at < length && count <= most; count++) {
    uint32_t code = 0;
    const size_t size = utf8_decode(text + at, length - at, &code);
    at += size ? size : 1;
    is_ascii &= size == 1;
    width += COLUMN_POINTS * (uint32_t)character_columns(code);
  }
  return is_ascii ? 0 : width;
}

// The bytes of `text` that make its first line.
static size_t line_length(const char *text) {
  size_t gap = 0;
  size_t at = 0;
  for (; text[at] && text[at] != '\n'; at++) {
    gap = text[at] == ' ' ? at : gap;
    if (at >= LINE_WIDTH && (text[at] & 0xc0) != 0x80) {
      return gap ? gap : at;
    }
  }
  return at;
}

void dot_add_paragraph(Text *dot, const char *text) {
  for (int line = 0; *text; line++) {
    if (line == MOST_LINES) {
      text_add(dot, " …");
      return;
    }
    if (line > 0) {
      text_add(dot, "<br/>");
    }
    text += add_characters(dot, text, line_length(text), SIZE_MAX);
    text += *text == ' ' || *text == '\n';
  }
}

const char *dot_count(Arena *arena, uint32_t count) {
  if (count < 1000) {
    return arena_printf(arena, "%u", count);
  }
  return arena_printf(arena, "%s,%03u", dot_count(arena, count / 1000), count % 1000);
}
