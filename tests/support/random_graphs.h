// Small random graphs and grammars, and a test of congruence by brute force to judge them with.
#ifndef LGT_TESTS_RANDOM_GRAPHS_H
#define LGT_TESTS_RANDOM_GRAPHS_H

#include "base/random.h"
#include "grammar/grammar.h"
#include "support/fixture.h"
#include "support/rounds.h"

typedef struct {
  Arena *arena;
  Names *names;
  Random random;
} Dice;

// The seed of a property test's round. The environment variable LGT_SEED moves all of them.
Dice dice_for_round(Fixture *fixture, uint32_t round);

uint32_t roll(Dice *dice, uint32_t bound);

// Up to `most_atoms` atoms of a few names, with named links that may be fused or loose.
const Graph *random_graph(Dice *dice, uint32_t most_atoms, uint32_t link_count);

// The same graph, with `count` more atoms on its vertices and perhaps on new ones.
const Graph *with_random_atoms(Dice *dice, const Graph *graph, const Label *labels,
                               const uint32_t *arities, uint32_t count);

// A congruent graph, with its atoms and vertices in another order.
const Graph *shuffled_graph(Dice *dice, const Graph *graph);

// The graph with one end or free link moved, or one atom dropped or doubled.
const Graph *mutated_graph(Dice *dice, const Graph *graph);

// Adds `count` types that refer to each other at random, and returns the first.
TypeId add_random_types(Dice *dice, Grammar *grammar, uint32_t count);

// Tries every pairing of the atoms. Free links correspond by position.
bool isomorphic_by_brute_force(Arena *scratch, const Graph *a, const Graph *b);

// The graph of a printed value.
const Graph *graph_of_text(Fixture *fixture, const char *text);

const char *text_of_graph(Arena *arena, const Graph *graph);

// Every production of the types from `first` on, for the message of a failed test.
const char *text_of_types(Arena *arena, Grammar *grammar, TypeId first);

#endif
