// The colour of an atom: the symbols that it can be taken for, given its name and the terms that
// hang from it. This is a deterministic tree automaton, built only as far as the graph needs it.
#ifndef LGT_GRAMMAR_PARSE_COLOURS_H
#define LGT_GRAMMAR_PARSE_COLOURS_H

#include "grammar/parse/rules.h"

// The colour with no symbol.
enum { BLANK = 0 };

typedef struct {
  const Graph *graph;
  Incidence incidence;
  const bool *is_free; // by vertex
  // By atom.
  const FunctorUses **usages;
  uint32_t *colours; // NONE where some term port holds no finite term
  bool *hangs;       // from a term port
  Table palette;     // the key of entry `c` is the sorted symbols of colour `c`
} Colouring;

Colouring colour_graph(Arena *arena, const RuleSet *set, const Graph *graph, Incidence incidence);

// The fuel for colouring a graph and giving its atoms their places.
static inline uint64_t colouring_cost(const Graph *graph) {
  return 8 + 2 * (uint64_t)graph->atom_count;
}

// Whether the atom can be taken for no symbol.
static inline bool is_blank(const Colouring *colouring, uint32_t atom) {
  return colouring->colours[atom] == NONE || colouring->colours[atom] == BLANK;
}

// NONE if there is none.
uint32_t first_blank_atom(const Colouring *colouring);

bool colour_has(const Colouring *colouring, uint32_t colour, uint32_t symbol);

// The atom that hangs by its last link from this port, or NONE.
uint32_t term_at(const Colouring *colouring, uint32_t atom, uint32_t port);

// Whether the term on a term port of `atom` is what the rule's atom `symbol` has there.
bool term_fits(const RuleSet *set, const Colouring *colouring, uint32_t symbol, uint32_t atom,
               uint32_t port);

#endif
