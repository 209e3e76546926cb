#include "prove/join.h"

#include "prove/survey.h"

// The depth of the search in one join, which bounds its use of the C stack.
enum { MOST_MOVES = 1000 };

// `spare` is the number of recursive bare productions that may still be added.
static void settle(Joiner *joiner, uint32_t spare);

static bool is_finished(const Joiner *joiner) {
  return !fuel_left(joiner->fuel) || (joiner->wiring->ends_claim && joiner->found.count > 0);
}

static void try_fill(Joiner *joiner, Checkpoint checkpoint, uint32_t hole, uint32_t head,
                     uint32_t spare) {
  if (!is_finished(joiner) && draft_fill(&joiner->draft, hole, head)) {
    settle(joiner, spare);
  }
  draft_restore(&joiner->draft, checkpoint);
}

// Adds the production, with `item` above its head, or below its atom `atom` if that is not NONE.
static void try_production(Joiner *joiner, Checkpoint checkpoint, const Production *production,
                           uint32_t atom, uint32_t item, uint32_t spare) {
  if (production->recursive && spare == 0) {
    return;
  }
  fuel_spend(joiner->fuel, 1);
  const uint32_t head = draft_add_production(&joiner->draft, production);
  try_fill(joiner, checkpoint, atom == NONE ? item : head + 1 + atom, atom == NONE ? head : item,
           spare - production->recursive);
}

// Tries each move that uses the item, other than with an anchor from outside the piece.
static void use_item(Joiner *joiner, uint32_t item, uint32_t spare) {
  Draft *draft = &joiner->draft;
  const Symbol *symbol = draft->items.items[item].symbol;
  const bool head = is_head(draft, item);
  const Checkpoint checkpoint = draft_save(draft);
  for (uint32_t other = 0; other < checkpoint.items; other++) {
    if (head ? can_fill(draft, other, item) : can_fill(draft, item, other)) {
      try_fill(joiner, checkpoint, head ? other : item, head ? item : other, spare);
    }
  }
  for (uint32_t u = 0; head && u < symbol->bare_uses.count; u++) {
    const Use use = symbol->bare_uses.items[u];
    try_production(joiner, checkpoint, use.production, use.atom, item, spare);
  }
  for (uint32_t p = 0; !head && p < symbol->bare_productions.count; p++) {
    try_production(joiner, checkpoint, symbol->bare_productions.items[p], NONE, item, spare);
  }
  draft_drop(draft, checkpoint);
}

static KnownForest *current_forest(Joiner *joiner) {
  KnownForest *known = draft_forest(&joiner->draft);
  fuel_spend(joiner->fuel, joiner->draft.words.count / 8 + (uint64_t)joiner->draft.order.count *
                                                               joiner->draft.order.count / 64);
  return known;
}

// Where several items may move, the same forest is reached in many orders.
static bool is_explored(Joiner *joiner, uint32_t spare) {
  KnownForest *known = current_forest(joiner);
  if (known->explored_in == joiner->serial && known->explored_with >= spare) {
    return true;
  }
  known->explored_in = joiner->serial;
  known->explored_with = spare;
  return false;
}

static void keep(Joiner *joiner) {
  Draft *draft = &joiner->draft;
  KnownForest *known = current_forest(joiner);
  if (known->found_in == joiner->serial) {
    return;
  }
  // What is kept costs more than what is tried, so that fuel bounds memory as well as time.
  fuel_spend(joiner->fuel, known->found_in == 0 ? 24 : 4);
  known->found_in = joiner->serial;
  Joined *joined = NEW(draft->arena, Joined);
  *joined = (Joined){joiner->deduction, known};
  joined->deduction.move_count = draft->moves.count;
  joined->deduction.moves = COPY_ARRAY(draft->arena, Move, draft->moves.items, draft->moves.count);
  joined->deduction.order =
      COPY_ARRAY(draft->arena, uint32_t, draft->order.items, draft->order.count);
  vec_push(draft->arena, &joiner->found, joined);
}

// In the claim itself every derivation can be grown from the top, so only holes need move.
static void shrink(Joiner *joiner, uint32_t spare) {
  const Draft *draft = &joiner->draft;
  for (uint32_t i = 0; i < draft->items.count; i++) {
    if (draft->items.items[i].symbol && !(joiner->wiring->in_claim && is_head(draft, i))) {
      use_item(joiner, i, spare);
    }
  }
}

// A large production brings holes that wait under other holes, so these are allowed for apart.
static bool is_small_enough(const Joiner *joiner, const Survey *survey) {
  const uint64_t room = (uint64_t)joiner->draft.link_count + joiner->slack;
  const uint64_t deep_room = room * joiner->draft.goal->most_deep;
  return joiner->wiring->ends_claim
             ? survey->size == 0
             : survey->size <= room + (survey->deep < deep_room ? survey->deep : deep_room);
}

static void settle(Joiner *joiner, uint32_t spare) {
  const Draft *draft = &joiner->draft;
  memory_check_stack(joiner->fuel->memory);
  if (!fuel_spend(joiner->fuel, 1 + (draft->nodes.count + 2 * draft->items.count) / 48) ||
      draft->moves.count > MOST_MOVES) {
    return;
  }
  const Survey survey = survey_items(joiner);
  if (survey.hopeless) {
    return;
  }
  if (survey.stuck != NONE) {
    use_item(joiner, survey.stuck, spare);
  } else if (survey.rivals[0] != NONE) {
    if (!is_explored(joiner, spare)) {
      use_item(joiner, survey.rivals[0], spare);
      use_item(joiner, survey.rivals[1], spare);
    }
  } else if (is_small_enough(joiner, &survey)) {
    keep(joiner);
  } else if (!joiner->wiring->ends_claim && !is_explored(joiner, spare)) {
    shrink(joiner, spare);
  }
}

// The terminal becomes the anchor of each production that has it as one, or waits as a head.
static void read_terminal(Joiner *joiner, const Symbol *symbol, uint32_t spare) {
  Draft *draft = &joiner->draft;
  const uint32_t terminal = draft->items.count;
  joiner->deduction.read_as = symbol->label;
  if (!draft_add_terminal(draft, symbol, joiner->wiring->right)) {
    return;
  }
  const Checkpoint checkpoint = draft_save(draft);
  for (uint32_t u = 0; u < symbol->anchors.count; u++) {
    const Use use = symbol->anchors.items[u];
    try_production(joiner, checkpoint, use.production, use.atom, terminal, spare);
  }
  draft_drop(draft, checkpoint);
  if (symbol->above.count > 0) {
    settle(joiner, spare);
  }
}

static void search_join(Joiner *joiner, const KnownForest *left, const KnownForest *right) {
  Draft *draft = &joiner->draft;
  const Wiring *wiring = joiner->wiring;
  const uint32_t unplaced = wiring->ends_claim && left ? left->forest.items.atom_count : 0;
  const uint32_t spare = 1 + joiner->slack + unplaced;
  if (wiring->adds_terminal) {
    for (uint32_t r = 0; r < wiring->reading_count && draft_lay_left(draft, wiring, left); r++) {
      read_terminal(joiner, draft->goal->symbols.items[wiring->readings[r]], spare);
    }
  } else if (draft_lay_left(draft, wiring, left) &&
             (!right || draft_add_forest(draft, right, wiring->right, wiring->right_count))) {
    settle(joiner, spare);
  }
}

const JoinedVec *join_forests(Joiner *joiner, const Wiring *wiring, const KnownForest *left,
                              const KnownForest *right) {
  Arena *arena = joiner->draft.arena;
  const uint32_t key[] = {wiring->id, left ? left->id : NONE, right ? right->id : NONE};
  const TableEntry *known = table_find(&joiner->joins, key, sizeof key);
  fuel_spend(joiner->fuel, known ? 1 : 4);
  if (known) {
    return known->constant;
  }
  joiner->serial++;
  joiner->wiring = wiring;
  joiner->deduction = (Deduction){left ? &left->forest : NULL, right ? &right->forest : NULL};
  joiner->found = (JoinedVec){0};
  search_join(joiner, left, right);
  static const JoinedVec nothing = {0};
  const JoinedVec *found =
      joiner->found.count > 0 ? COPY_ARRAY(arena, JoinedVec, &joiner->found, 1) : &nothing;
  if (fuel_left(joiner->fuel)) {
    table_insert(arena, &joiner->joins, key, sizeof key, NULL)->constant = found;
  }
  return found;
}
