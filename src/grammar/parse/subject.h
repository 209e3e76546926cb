// A graph as the parser sees it. Each atom that does not hang from a term port has a place.
//
// Twins are atoms of one colour on the same vertices. It cannot matter which of them a derivation
// takes, so they lie side by side and only the first is offered: the parser just counts them.
#ifndef LGT_GRAMMAR_PARSE_SUBJECT_H
#define LGT_GRAMMAR_PARSE_SUBJECT_H

#include "grammar/parse/colours.h"

typedef struct {
  const Colouring *colouring;
  uint32_t place_count;
  uint32_t *atoms, *twins_end; // by place
  uint32_t *places;            // by atom, or NONE
  // The ends of the first of each set of twins, in order. Their `atom` is a place.
  Incidence offered;
} Subject;

// Every atom must have a colour. With `exact_twins`, twins also have one label.
Subject subject_new(Arena *arena, const Colouring *colouring, bool exact_twins);

// The place of the first twin of the atom at `place`.
uint32_t subject_first_twin(const Subject *subject, uint32_t place);

#endif
