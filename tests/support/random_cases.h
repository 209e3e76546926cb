// Random grammars, whose first type is t0, and random arms and rules for that type.
#ifndef LGT_TESTS_RANDOM_CASES_H
#define LGT_TESTS_RANDOM_CASES_H

#include "base/random.h"
#include "support/splitting.h"

enum {
  TYPE_COUNT = 3,
  VALUE_SIZE = 5,
  // Far below the default, so that the cases that exhaust it do not take up the time of the tests.
  CASE_FUEL = 150000,
};

typedef struct {
  Fixture *fixture;
  Random random;
  uint32_t link_counts[TYPE_COUNT]; // NONE for a type that is not used in annotations
  const char *opaque;               // the type that is split as a parameter, or NULL
} CaseMaker;

const char *random_declarations(CaseMaker *maker);
const char *known_declarations(CaseMaker *maker);   // of lists, trees and rings
const char *generic_declarations(CaseMaker *maker); // of the same, with an opaque type of elements

const Graph *random_subject(CaseMaker *maker, Grammar *grammar);
Splitting random_splitting(CaseMaker *maker, const char *declarations);

// Or NULL.
const char *random_rule(CaseMaker *maker, Grammar *grammar);

// Runs `check` on the declarations of each seed, with a fixture of its own.
void try_random_cases(uint32_t count, const char *(*declare)(CaseMaker *),
                      void (*check)(CaseMaker *, const char *, void *), void *tally);

#endif
