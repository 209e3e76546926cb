// Interned names and strings: equal text is the same pointer.
#ifndef LGT_BASE_NAME_H
#define LGT_BASE_NAME_H

#include "base/table.h"

typedef struct {
  const char *text; // ends in a zero byte; a string atom may hold more of them
  uint32_t length;
  uint32_t id; // counts from 0; order and hash by this, never by the address
} NameEntry;

typedef const NameEntry *Name;

// Text that belongs to something else. It need not end in a zero byte.
typedef struct {
  const char *start;
  size_t length;
} Bytes;

// The names of some links, in order.
typedef struct {
  const Name *names;
  uint32_t count;
} LinkList;

// One table serves a whole instance, so that values can pass between its programs.
typedef struct {
  Arena *arena;
  Table table;
  Name root;                       // _X, the default link
  Name true_name, false_name, log; // the constructors that the engines know
  Name unit;                       // the constructor `()`
} Names;

Names *names_new(Arena *arena);
Name name_intern(Names *names, const char *text, size_t length);
Name name_of(Names *names, const char *text);

// The position of `name` among `count` names, or NONE.
uint32_t name_position(const Name *names, uint32_t count, Name name);

// Orders by text, for whatever a user sees sorted.
int name_compare(Name a, Name b);

#endif
