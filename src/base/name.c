#include "base/name.h"

#include <string.h>

Names *names_new(Arena *arena) {
  Names *names = NEW(arena, Names);
  names->arena = arena;
  names->root = name_of(names, "_X");
  names->true_name = name_of(names, "True");
  names->false_name = name_of(names, "False");
  names->log = name_of(names, "Log");
  names->unit = name_of(names, "()");
  return names;
}

Name name_intern(Names *names, const char *text, size_t length) {
  TableEntry *entry = table_insert(names->arena, &names->table, text, length, NULL);
  if (!entry->pointer) {
    NameEntry *name = NEW(names->arena, NameEntry);
    *name = (NameEntry){entry->key, entry->key_size, table_index(&names->table, entry)};
    entry->pointer = name;
  }
  return entry->pointer;
}

Name name_of(Names *names, const char *text) {
  return name_intern(names, text, strlen(text));
}

uint32_t name_position(const Name *names, uint32_t count, Name name) {
  for (uint32_t i = 0; i < count; i++) {
    if (names[i] == name) {
      return i;
    }
  }
  return NONE;
}

int name_compare(Name a, Name b) {
  const int order = memcmp(a->text, b->text, a->length < b->length ? a->length : b->length);
  return order ? order : (a->length > b->length) - (a->length < b->length);
}
