#include "prove/gather.h"

#include "base/sort.h"

// With fewer forests on either side, trying each is quicker than asking which could do.
enum { FEWEST_INDEXED = 4 };

// An entry for each item of each forest of a piece.
typedef struct {
  IndexVec kinds, forests;
  uint32_t *order; // by kind
} ItemIndex;

static int compare_kinds(const void *context, uint32_t a, uint32_t b) {
  const uint32_t *kinds = context;
  return (kinds[a] > kinds[b]) - (kinds[a] < kinds[b]);
}

static const ItemIndex *index_of(Gatherer *gatherer, const Piece *piece) {
  Arena *arena = gatherer->scratch;
  bool added = false;
  TableEntry *entry =
      table_insert(arena, &gatherer->indexes, (const void *)&piece, sizeof piece, &added);
  if (added) {
    ItemIndex *index = NEW(arena, ItemIndex);
    for (uint32_t f = 0; f < piece->forest_count; f++) {
      const KnownForest *known = piece->forests[f];
      for (uint32_t i = 0; i < known->forest.items.atom_count; i++) {
        vec_push(arena, &index->kinds, item_kind(known->symbols[i], known->forest.is_hole[i]));
        vec_push(arena, &index->forests, f);
      }
    }
    index->order = NEW_ARRAY(arena, uint32_t, index->kinds.count);
    for (uint32_t i = 0; i < index->kinds.count; i++) {
      index->order[i] = i;
    }
    sort_indices(arena, index->order, index->kinds.count, compare_kinds, index->kinds.items);
    entry->constant = index;
  }
  return entry->constant;
}

static void gather_pair(Gatherer *gatherer, const Wiring *wiring, const KnownForest *left,
                        const KnownForest *right) {
  const JoinedVec *joined = join_forests(gatherer->joiner, wiring, left, right);
  for (uint32_t j = 0; j < joined->count; j++) {
    KnownForest *known = joined->items[j]->result;
    if (!was_gathered(gatherer, known)) {
      known->gathered_in = gatherer->joiner->gatherings;
      known->gathered_by = &joined->items[j]->deduction;
      vec_push(gatherer->scratch, &gatherer->forests, known);
    }
  }
}

// Where the entries of a kind begin in the index's order.
static uint32_t first_of_kind(const ItemIndex *index, uint32_t kind) {
  uint32_t first = 0;
  for (uint32_t end = index->kinds.count; first < end;) {
    const uint32_t middle = first + (end - first) / 2;
    const bool is_before = index->kinds.items[index->order[middle]] < kind;
    first = is_before ? middle + 1 : first;
    end = is_before ? end : middle;
  }
  return first;
}

// Joins each forest of one piece that has a demand with those of the other that meet it, and
// returns the forests that have none.
static IndexVec gather_demanding(Gatherer *gatherer, Arena *arena, const Wiring *wiring,
                                 const Piece *piece, const Piece *other, bool is_left) {
  const Fuel *fuel = gatherer->joiner->fuel;
  const ItemIndex *index = index_of(gatherer, other);
  IndexVec rest = {0};
  for (uint32_t f = 0; f < piece->forest_count && fuel_left(fuel); f++) {
    const KnownForest *known = piece->forests[f];
    const uint32_t demand = join_demand(gatherer->joiner, wiring, known, is_left);
    if (demand == NONE) {
      vec_push(arena, &rest, f);
    }
    for (uint32_t at = first_of_kind(index, demand);
         at < index->kinds.count && index->kinds.items[index->order[at]] == demand &&
         fuel_left(fuel);
         at++) {
      const KnownForest *match = other->forests[index->forests.items[index->order[at]]];
      gather_pair(gatherer, wiring, is_left ? known : match, is_left ? match : known);
    }
  }
  return rest;
}

static void gather_indexed(Gatherer *gatherer, const Wiring *wiring, const Piece *left,
                           const Piece *right) {
  Arena *arena = arena_new(gatherer->scratch);
  const IndexVec lefts = gather_demanding(gatherer, arena, wiring, left, right, true);
  const IndexVec rights =
      lefts.count > 0 ? gather_demanding(gatherer, arena, wiring, right, left, false) : lefts;
  for (uint32_t l = 0; l < lefts.count; l++) {
    for (uint32_t r = 0; r < rights.count && fuel_left(gatherer->joiner->fuel); r++) {
      gather_pair(gatherer, wiring, left->forests[lefts.items[l]], right->forests[rights.items[r]]);
    }
  }
  arena_free(arena);
}

void gather_forests(Gatherer *gatherer, const Wiring *wiring, const Piece *left,
                    const Piece *right) {
  const uint32_t left_count = left ? left->forest_count : 1;
  const uint32_t right_count = right ? right->forest_count : 1;
  gatherer->joiner->gatherings++;
  gatherer->forests.count = 0;
  if (left && right && left_count >= FEWEST_INDEXED && right_count >= FEWEST_INDEXED) {
    gather_indexed(gatherer, wiring, left, right);
    return;
  }
  for (uint32_t l = 0; l < left_count; l++) {
    for (uint32_t r = 0; r < right_count && fuel_left(gatherer->joiner->fuel); r++) {
      gather_pair(gatherer, wiring, left ? left->forests[l] : NULL,
                  right ? right->forests[r] : NULL);
    }
  }
}
