// What one forest needs of the other side of a join, found without looking at that side.
#include "prove/survey.h"

static bool fill_survives(Draft *draft, Checkpoint checkpoint, uint32_t hole, uint32_t head) {
  const bool survives = draft_fill(draft, hole, head);
  draft_restore(draft, checkpoint);
  return survives;
}

// A move that fails now fails after any others too, since sites only grow.
static bool can_move_alone(Draft *draft, uint32_t item) {
  const Symbol *symbol = draft->items.items[item].symbol;
  const bool head = is_head(draft, item);
  const Checkpoint checkpoint = draft_save(draft);
  bool moves = head && symbol->bare_uses.count > 0;
  for (uint32_t other = 0; !moves && other < checkpoint.items; other++) {
    const uint32_t hole = head ? other : item;
    const uint32_t filler = head ? item : other;
    moves = can_fill(draft, hole, filler) && fill_survives(draft, checkpoint, hole, filler);
  }
  for (uint32_t p = 0; !moves && !head && p < symbol->bare_productions.count; p++) {
    const uint32_t filler = draft_add_production(draft, symbol->bare_productions.items[p]);
    moves = fill_survives(draft, checkpoint, item, filler);
  }
  draft_drop(draft, checkpoint);
  return moves;
}

static uint32_t find_demand(Joiner *joiner, const KnownForest *known, bool is_left) {
  Draft *draft = &joiner->draft;
  const Wiring *wiring = joiner->wiring;
  const bool laid = draft_lay_left(draft, wiring, is_left ? known : NULL) &&
                    (is_left || draft_add_forest(draft, known, wiring->right, wiring->right_count));
  for (uint32_t i = 0; laid && i < draft->items.count; i++) {
    const Symbol *symbol = draft->items.items[i].symbol;
    if (symbol != draft->goal->start && !can_wait(draft, i) && !can_move_alone(draft, i)) {
      return item_kind(symbol, is_head(draft, i));
    }
  }
  return NONE;
}

uint32_t join_demand(Joiner *joiner, const Wiring *wiring, const KnownForest *known, bool is_left) {
  const uint32_t key[] = {wiring->id, known->id, is_left};
  bool added = false;
  TableEntry *entry = table_insert(joiner->draft.arena, &joiner->demands, key, sizeof key, &added);
  fuel_spend(joiner->fuel, added ? 4 : 1);
  if (added) {
    joiner->wiring = wiring;
    entry->number = find_demand(joiner, known, is_left);
  }
  return (uint32_t)entry->number;
}
