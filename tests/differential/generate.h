// Random programs that mostly run to their end, through matches that mostly succeed.
#ifndef LGT_TESTS_GENERATE_H
#define LGT_TESTS_GENERATE_H

#include "base/name.h"

typedef enum {
  GENRE_UNTYPED,
  GENRE_TYPED, // the checker may reject it
  GENRE_RULES,
  GENRE_EVERYDAY, // an untyped program, with rules made for its value
  GENRE_RECURSIONS,
} Genre;

const char *generate_program(Arena *arena, Names *names, Genre genre, uint64_t seed);

#endif
