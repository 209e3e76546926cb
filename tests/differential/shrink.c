// Shrinking works on the text: it deletes statements, by the numbers that end their lines, and then
// the items of templates and patterns. A deletion that breaks the program changes its ruling.
#include "differential/judge.h"
#include "differential/outcome.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  Arena *arena;
  Names *names;
  Ruling ruling;
  const char *text;
} Shrinker;

static bool adopt(Shrinker *shrinker, const char *candidate) {
  Arena *scratch = arena_new(shrinker->arena);
  const bool fails = strlen(candidate) < strlen(shrinker->text) &&
                     trial_new(scratch, shrinker->names, candidate, false) &&
                     judge_program(scratch, shrinker->names, candidate).ruling == shrinker->ruling;
  arena_free(scratch);
  shrinker->text = fails ? candidate : shrinker->text;
  return fails;
}

static long line_tag(const char *line) {
  const char *end = line + strcspn(line, "%\n");
  return *end == '%' ? strtol(end + 1, NULL, 10) : -1;
}

static const char *next_line(const char *line) {
  return line + strcspn(line, "\n") + (strchr(line, '\n') != NULL);
}

static const char *without(Shrinker *shrinker, size_t start, size_t end, const char *instead) {
  return arena_printf(shrinker->arena, "%.*s%s%s", (int)start, shrinker->text, instead,
                      shrinker->text + end);
}

// Tries without all from the statement's first line to its last, and without just its own lines.
static bool delete_statement(Shrinker *shrinker, size_t start) {
  const char *text = shrinker->text;
  const long tag = line_tag(text + start);
  Text others = {.arena = shrinker->arena};
  size_t end = start;
  for (const char *line = text; *line; line = next_line(line)) {
    if (line_tag(line) == tag) {
      end = (size_t)(next_line(line) - text);
    } else {
      text_add_bytes(&others, line, (size_t)(next_line(line) - line));
    }
  }
  return tag >= 0 && (adopt(shrinker, without(shrinker, start, end, "")) ||
                      adopt(shrinker, text_string(&others)) ||
                      adopt(shrinker, without(shrinker, start, end, "{}\n")));
}

// Only the commas between items have a blank after them.
static bool delete_item(Shrinker *shrinker, size_t at) {
  const char *text = shrinker->text;
  const bool after_comma = strncmp(text + at, ", ", 2) == 0;
  if (!after_comma && text[at] != '{' && text[at] != '.') {
    return false;
  }
  size_t end = at + 1;
  while (text[end] && text[end] != '}' && strncmp(text + end, ", ", 2) != 0) {
    end++;
  }
  if (text[at] == '{' &&
      adopt(shrinker, without(shrinker, at + 1, at + strcspn(text + at, "}"), ""))) {
    return true;
  }
  return adopt(shrinker, after_comma ? without(shrinker, at, end, "")
                                     : without(shrinker, at + 1, end + (text[end] == ','), ""));
}

const char *shrink_program(Arena *arena, Names *names, const char *text, Ruling ruling) {
  Shrinker shrinker = {arena, names, ruling, text};
  const char *before = NULL;
  while (before != shrinker.text) {
    before = shrinker.text;
    // Backwards, so that uses go before their definitions.
    for (size_t at = strlen(shrinker.text); at-- > 0;) {
      if (at < strlen(shrinker.text) && (at == 0 || shrinker.text[at - 1] == '\n')) {
        delete_statement(&shrinker, at);
      }
    }
    for (size_t at = strlen(shrinker.text); at-- > 0;) {
      delete_item(&shrinker, at);
    }
  }
  return shrinker.text;
}
