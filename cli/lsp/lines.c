#include "lsp/lines.h"

#include "json.h"
#include "lsp/transport.h"
#include "output.h"

#include <string.h>

size_t character_size(const char *text) {
  const size_t length = utf8_character_length(text);
  return length ? length : 1;
}

static size_t character_units(const char *text) {
  return character_size(text) == 4 ? 2 : 1;
}

static bool ends_line(const char *text) {
  return *text == '\n' || (*text == '\r' && text[1] != '\n');
}

static bool is_in_line(const char *text) {
  return *text != '\0' && *text != '\n' && *text != '\r';
}

Lines lines_of(const char *text) {
  size_t count = 1;
  for (const char *at = text; *at; at++) {
    count += ends_line(at);
  }
  Lines lines = {text, allocate_or_exit(count, sizeof(size_t)), 1};
  for (const char *at = text; *at; at++) {
    if (ends_line(at)) {
      lines.starts[lines.count++] = (size_t)(at + 1 - text);
    }
  }
  return lines;
}

// The library does not count a byte-order mark, but an editor that sends one does.
static bool has_mark(const Lines *lines, size_t line) {
  return line == 0 && strncmp(lines->text, "\xef\xbb\xbf", 3) == 0;
}

static size_t offset_of(const Lines *lines, uint32_t line, uint32_t column) {
  if (line == 0 || line > lines->count) {
    return line ? strlen(lines->text) : 0;
  }
  size_t offset = lines->starts[line - 1];
  for (column += has_mark(lines, line - 1); column > 1 && is_in_line(lines->text + offset);
       column--) {
    offset += character_size(lines->text + offset);
  }
  return offset;
}

static cJSON *position_at(const Lines *lines, size_t offset) {
  size_t line = 0;
  for (size_t past = lines->count; past - line > 1;) {
    const size_t middle = line + (past - line) / 2;
    *(lines->starts[middle] <= offset ? &line : &past) = middle;
  }
  size_t units = 0;
  for (size_t at = lines->starts[line]; at < offset; at += character_size(lines->text + at)) {
    units += character_units(lines->text + at);
  }
  cJSON *position = cJSON_CreateObject();
  cJSON_AddNumberToObject(position, "line", (double)line);
  cJSON_AddNumberToObject(position, "character", (double)units);
  return position;
}

cJSON *lines_byte_range(const Lines *lines, size_t start, size_t end) {
  cJSON *range = cJSON_CreateObject();
  cJSON_AddItemToObject(range, "start", position_at(lines, start));
  cJSON_AddItemToObject(range, "end", position_at(lines, end));
  return range;
}

cJSON *lines_range(const Lines *lines, lgt_place place) {
  return lines_byte_range(lines, offset_of(lines, place.line, place.column),
                          offset_of(lines, place.end_line, place.end_column));
}

bool lines_place(const Lines *lines, const cJSON *position, lgt_place *place) {
  const cJSON *line = member(position, "line");
  const cJSON *character = member(position, "character");
  if (!cJSON_IsNumber(line) || !cJSON_IsNumber(character) || line->valueint < 0 ||
      character->valueint < 0) {
    return false;
  }
  *place = (lgt_place){.line = (uint32_t)line->valueint + 1, .column = 1};
  if (place->line > lines->count) {
    return true;
  }
  const char *at = lines->text + lines->starts[line->valueint];
  for (size_t units = 0; units < (size_t)character->valueint && is_in_line(at);
       at += character_size(at)) {
    units += character_units(at);
    place->column++;
  }
  place->column -= place->column > 1 && has_mark(lines, place->line - 1);
  return true;
}
