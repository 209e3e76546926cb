// How graphs and programs refer to a type without depending on grammars.
#ifndef LGT_BASE_TYPE_ID_H
#define LGT_BASE_TYPE_ID_H

#include <stdint.h>

// A type in the program's Grammar (grammar/grammar.h). A cleared field has no type.
typedef uint32_t TypeId;
enum { NO_TYPE = 0 };

// The part of a function atom that graphs and types can see. An engine's closure begins with one.
typedef struct {
  TypeId signature; // an arrow, or NO_TYPE in an untyped program
} Callable;

#endif
