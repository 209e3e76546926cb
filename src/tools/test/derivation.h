// The arguments of a test, kept as derivations. Whatever is put in place of a part with the same
// type leaves the whole in its type, so shrinking needs no test of membership.
#ifndef LGT_TOOLS_TEST_DERIVATION_H
#define LGT_TOOLS_TEST_DERIVATION_H

#include "grammar/grammar.h"
#include "tools/test/literals.h"

typedef struct Derivation Derivation;
typedef VEC(Derivation *) DerivationVec;

struct Derivation {
  TypeId type;
  const Graph *production; // NULL for a leaf
  DerivationVec parts;     // one for each type atom of the production, or the content of a box
  Label label;             // of any other leaf
};

// The function atoms that can stand for an arrow. They are handed out in turn.
enum { FUNCTIONS_PER_ARROW = 4 };

typedef struct {
  TypeId arrow;
  Label labels[FUNCTIONS_PER_ARROW];
  uint32_t taken;
} ArrowStock;

typedef VEC(ArrowStock) ArrowStocks;

typedef struct {
  Arena *arena; // for the samplers
  Grammar *grammar;
  Table samplers; // by TypeId
  ArrowStocks arrows;
  LiteralSource literals; // of the case at hand; derivations are made in its arena
} Drawer;

// Adds to `drawer->arrows` those whose functions a value of the type may hold or return.
void find_arrows(Drawer *drawer, TypeId type);

// What a function of the arrow returns once it has all its arguments.
LinkedType final_result(const Grammar *grammar, TypeId arrow);

// A value with about `extra` atoms more than the least, or NULL if none was found. A type parameter
// stands for `int`.
Derivation *draw_derivation(Drawer *drawer, TypeId type, uint32_t extra);

// A least value with the simplest literals, or NULL.
Derivation *simplest_derivation(Drawer *drawer, TypeId type);

// The value. Its links are `links` if the type has as many, and otherwise those of the type.
const Graph *derivation_graph(Arena *arena, const Grammar *grammar, const Derivation *derivation,
                              LinkList links);

#endif
