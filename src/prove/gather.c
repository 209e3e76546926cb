#include "prove/gather.h"

// With fewer forests on either side, trying each is quicker than asking which could do.
enum { FEWEST_INDEXED = 4 };

// `sides` has the forests of the left piece and of the right, and `at` a position in each.
static void gather_pair(Gatherer *gatherer, Join join, const IndexVec *sides, const uint32_t *at) {
  Arena *arena = gatherer->joiner.surveyor.arena;
  join.left = sides[0].items[at[0]];
  join.right = sides[1].items[at[1]];
  const Joined *first = join_forests(&gatherer->joiner, join);
  const Joined *joined = first;
  for (; joined->forest != NONE; joined++) {
    while (gatherer->gathered.count <= joined->forest) {
      vec_push(arena, &gatherer->gathered, (Gathered){0});
    }
    if (!was_gathered(gatherer, joined->forest)) {
      gatherer->gathered.items[joined->forest] =
          (Gathered){gatherer->gathering, {at[0], at[1], &joined->deduction}};
      vec_push(arena, &gatherer->forests, joined->forest);
    }
  }
  fuel_spend(gatherer->joiner.fuel, (uint64_t)(joined - first) / 8);
}

// Lists the items of the forests by their codes, in place of the last lists.
static void index_items(Gatherer *gatherer, IndexVec forests) {
  const Catalog *catalog = gatherer->joiner.draft.catalog;
  while (gatherer->firsts.count < 2 * catalog->clauses->symbols.count) {
    vec_push(catalog->arena, &gatherer->firsts, NONE);
  }
  uint32_t *firsts = gatherer->firsts.items;
  while (gatherer->occurrences.count > 0) {
    firsts[vec_pop(&gatherer->occurrences).code] = NONE;
  }
  for (uint32_t f = forests.count; f-- > 0;) {
    const Forest *forest = catalog_forest(catalog, forests.items[f]);
    for (uint32_t i = 0; i < forest->item_count; i++) {
      const uint32_t code = forest->items[i];
      vec_push(catalog->arena, &gatherer->occurrences, (Occurrence){code, f, firsts[code]});
      firsts[code] = gatherer->occurrences.count - 1;
    }
  }
  fuel_spend(gatherer->joiner.fuel, gatherer->occurrences.count / 12);
}

// Joins each forest of one side that has a demand with those of the other that meet it, and lists
// the rest as idle.
static void meet_demands(Gatherer *gatherer, Join join, const IndexVec *sides, uint32_t side) {
  Joiner *joiner = &gatherer->joiner;
  index_items(gatherer, sides[!side]);
  for (uint32_t f = 0; f < sides[side].count && fuel_left(joiner->fuel); f++) {
    join.left = side ? NONE : sides[side].items[f];
    join.right = side ? sides[side].items[f] : NONE;
    const uint32_t demand = join_demand(joiner, join);
    if (demand == NONE) {
      vec_push(joiner->surveyor.arena, &gatherer->idle[side], f);
    }
    for (uint32_t o = demand == NONE ? NONE : gatherer->firsts.items[demand];
         o != NONE && fuel_left(joiner->fuel); o = gatherer->occurrences.items[o].next) {
      const uint32_t other = gatherer->occurrences.items[o].position;
      gather_pair(gatherer, join, sides, (uint32_t[]){side ? other : f, side ? f : other});
    }
  }
}

void gather_forests(Gatherer *gatherer, Join join, IndexVec lefts, IndexVec rights) {
  const IndexVec sides[] = {lefts, rights};
  IndexVec *idle = gatherer->idle;
  gatherer->gathering++;
  gatherer->forests.count = idle[0].count = idle[1].count = 0;
  const bool indexed = !(join.flags & JOIN_TERMINAL) && lefts.count >= FEWEST_INDEXED &&
                       rights.count >= FEWEST_INDEXED;
  for (uint32_t side = 0; indexed && side < 2 && (side == 0 || idle[0].count > 0); side++) {
    meet_demands(gatherer, join, sides, side);
  }
  const uint32_t right_count = (indexed ? idle[1] : rights).count;
  for (uint32_t l = 0; right_count > 0 && l < (indexed ? idle[0] : lefts).count; l++) {
    for (uint32_t r = 0; r < right_count && fuel_left(gatherer->joiner.fuel); r++) {
      gather_pair(gatherer, join, sides,
                  (uint32_t[]){indexed ? idle[0].items[l] : l, indexed ? idle[1].items[r] : r});
    }
  }
}
