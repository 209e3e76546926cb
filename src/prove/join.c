#include "prove/join.h"

#include <string.h>

// The depth of the search in one join, which bounds its use of the C stack.
enum { MOST_MOVES = 1000 };

// A draft is a few hundred bytes, so copying it costs less than keeping a trail would.
typedef struct {
  uint32_t nodes, items, moves, saved;
} Checkpoint;

// `spare` is the number of recursive clauses that may still be added.
static void explore(Joiner *joiner, uint32_t spare);

// It can be restored many times, until `saved` is cut back to it.
static Checkpoint save(Joiner *joiner) {
  const Draft *draft = &joiner->draft;
  const Checkpoint checkpoint = {draft->nodes.count, draft->items.count, joiner->moves.count,
                                 joiner->saved.count};
  const size_t nodes = checkpoint.nodes * sizeof(Node);
  const size_t items = checkpoint.items * sizeof(Item);
  vec_reserve(joiner->surveyor.arena, &joiner->saved, nodes + items);
  if (nodes > 0) {
    memcpy(joiner->saved.items + checkpoint.saved, draft->nodes.items, nodes);
  }
  memcpy(joiner->saved.items + checkpoint.saved + nodes, draft->items.items, items);
  joiner->saved.count += (uint32_t)(nodes + items);
  return checkpoint;
}

static void restore(Joiner *joiner, Checkpoint checkpoint) {
  Draft *draft = &joiner->draft;
  const unsigned char *saved = joiner->saved.items + checkpoint.saved;
  const size_t nodes = checkpoint.nodes * sizeof(Node);
  fuel_spend(joiner->fuel, 1 + (draft->nodes.count + draft->items.count) / 48);
  if (nodes > 0) {
    memcpy(draft->nodes.items, saved, nodes);
  }
  memcpy(draft->items.items, saved + nodes, checkpoint.items * sizeof(Item));
  draft->nodes.count = checkpoint.nodes;
  draft->items.count = checkpoint.items;
  joiner->moves.count = checkpoint.moves;
}

static bool is_finished(const Joiner *joiner) {
  return !fuel_left(joiner->fuel) ||
         ((joiner->join.flags & JOIN_ENDS_CLAIM) && joiner->found.count > 0);
}

// Joins the item with another, or, if that is NONE, with a new clause. Returns whether the draft is
// still sound.
static bool make_move(Joiner *joiner, uint32_t item, uint32_t other, Use use) {
  Draft *draft = &joiner->draft;
  if (other == NONE) {
    other = draft_add_clause(draft, use.clause) + (use.atom == NONE ? 0 : 1 + use.atom);
    vec_push(joiner->surveyor.arena, &joiner->moves, (Move){use.clause, NONE});
  }
  const Move move = draft_is_head(draft, item) ? (Move){0, other, item} : (Move){0, item, other};
  vec_push(joiner->surveyor.arena, &joiner->moves, move);
  return draft_fill(draft, move.hole, move.head);
}

static bool can_meet(const Draft *draft, uint32_t item, uint32_t other) {
  return draft_can_fill(draft, item, other) || draft_can_fill(draft, other, item);
}

// Tries the item with each of these clauses and, unless it is their anchor, with the other items.
static void try_moves(Joiner *joiner, uint32_t item, UseVec uses, bool is_anchor, uint32_t spare) {
  const Checkpoint checkpoint = save(joiner);
  for (uint32_t other = 0; !is_anchor && other < checkpoint.items; other++) {
    if (can_meet(&joiner->draft, item, other) && !is_finished(joiner)) {
      if (make_move(joiner, item, other, (Use){0})) {
        explore(joiner, spare);
      }
      restore(joiner, checkpoint);
    }
  }
  for (uint32_t u = 0; u < uses.count && !is_finished(joiner); u++) {
    const bool is_recursive = joiner->surveyor.goal->is_recursive[uses.items[u].clause];
    if (spare >= is_recursive && make_move(joiner, item, NONE, uses.items[u])) {
      explore(joiner, spare - is_recursive);
    }
    restore(joiner, checkpoint);
  }
  joiner->saved.count = checkpoint.saved;
}

// Tries each move that uses the item, other than with an anchor from outside the piece.
static void use_item(Joiner *joiner, uint32_t item, uint32_t spare) {
  try_moves(joiner, item, item_index(joiner->surveyor.goal, &joiner->draft, item)->bare_uses, false,
            spare);
}

// What is kept costs more than what is tried, so that fuel bounds memory as well as time.
static uint32_t current_forest(Joiner *joiner) {
  Draft *draft = &joiner->draft;
  const uint32_t known = draft->catalog->forests.entries.count;
  order_items(&joiner->surveyor, draft);
  const uint32_t forest = draft_forest(draft, joiner->surveyor.order);
  const uint64_t items = joiner->surveyor.order.count;
  fuel_spend(joiner->fuel, draft->words.count / 10 + items * items / 64 +
                               (forest == known ? 9 + draft->words.count / 6 : 0));
  while (joiner->visits.count <= forest) {
    vec_push(joiner->surveyor.arena, &joiner->visits, (Visits){0});
  }
  return forest;
}

// Where several items may move, the same forest is reached in many orders.
static bool is_explored(Joiner *joiner, uint32_t spare) {
  const uint32_t forest = current_forest(joiner);
  Visits *visits = &joiner->visits.items[forest];
  if (visits->explored_in == joiner->serial && visits->spare >= spare) {
    return true;
  }
  visits->explored_in = joiner->serial;
  visits->spare = spare;
  return false;
}

static void keep(Joiner *joiner) {
  Arena *arena = joiner->surveyor.arena;
  const uint32_t forest = current_forest(joiner);
  if (joiner->visits.items[forest].kept_in != joiner->serial) {
    joiner->visits.items[forest].kept_in = joiner->serial;
    const uint32_t moves = joiner->moves.count;
    const IndexVec order = joiner->surveyor.order;
    const Deduction deduction = {
        {COPY_ARRAY(arena, Move, joiner->moves.items, moves), moves},
        {COPY_ARRAY(arena, uint32_t, order.items, order.count), order.count}};
    vec_push(arena, &joiner->found, (Joined){forest, deduction});
    fuel_spend(joiner->fuel, 3 + moves / 2 + order.count / 4);
  }
}

// In the claim itself every derivation can be grown from the top, so only holes need move.
static void shrink(Joiner *joiner, uint32_t spare) {
  const Draft *draft = &joiner->draft;
  for (uint32_t i = 0; i < draft->items.count && fuel_spend(joiner->fuel, draft->nodes.count / 64);
       i++) {
    if (draft->items.items[i].symbol != NONE &&
        !((joiner->join.flags & JOIN_IN_CLAIM) && draft_is_head(draft, i))) {
      use_item(joiner, i, spare);
    }
  }
}

// A large clause brings holes that wait under other holes, so these are allowed for apart.
static bool is_small_enough(const Joiner *joiner, const Survey *survey) {
  const uint64_t room = (uint64_t)joiner->draft.gluing->visible.count + joiner->slack;
  const uint64_t deep_room = room * joiner->surveyor.goal->most_deep;
  return joiner->join.flags & JOIN_ENDS_CLAIM
             ? survey->size == 0
             : survey->size <= room + (survey->deep < deep_room ? survey->deep : deep_room);
}

static void explore(Joiner *joiner, uint32_t spare) {
  memory_check_stack(joiner->fuel->memory);
  const Survey survey = survey_items(&joiner->surveyor, &joiner->draft, joiner->join.flags);
  if (!fuel_spend(joiner->fuel, (12 + survey.work) / 24) || survey.hopeless ||
      joiner->moves.count > MOST_MOVES) {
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
  } else if (!(joiner->join.flags & JOIN_ENDS_CLAIM) && !is_explored(joiner, spare)) {
    shrink(joiner, spare);
  }
}

// Returns whether anything can come of it.
static bool begin_join(Joiner *joiner, Join join) {
  Draft *draft = &joiner->draft;
  const Gluing *gluing = draft->catalog->gluings.entries.items[join.gluing].constant;
  joiner->serial++;
  joiner->join = join;
  joiner->moves.count = joiner->found.count = 0;
  draft_begin(draft, gluing);
  for (uint32_t v = 0; v < gluing->vertex_count && v < 64; v++) {
    draft->nodes.items[v].roots = join.roots >> v & 1;
  }
  const bool possible = (join.left == NONE || draft_add_forest(draft, join.left, gluing->left)) &&
                        (join.right == NONE || draft_add_forest(draft, join.right, gluing->right));
  fuel_spend(joiner->fuel, 4 + draft->nodes.count / 12);
  return possible;
}

const Joined *join_forests(Joiner *joiner, Join join) {
  static const Joined nothing = {NONE};
  const TableEntry *known = table_find(&joiner->outcomes, &join, sizeof join);
  fuel_spend(joiner->fuel, 1);
  if (known) {
    return known->constant;
  }
  const Draft *draft = &joiner->draft;
  if (begin_join(joiner, join)) {
    const uint32_t spare =
        1 + joiner->slack + (join.flags & JOIN_ENDS_CLAIM ? draft->items.count : 0);
    // A terminal becomes the anchor of each clause that has it as one, or waits as a head.
    const uint32_t last = draft->items.count - 1;
    const ItemIndex *terminal =
        join.flags & JOIN_TERMINAL ? item_index(joiner->surveyor.goal, draft, last) : NULL;
    if (terminal) {
      try_moves(joiner, last, terminal->anchors, true, spare);
    }
    if (!terminal || terminal->contacts.count > 0) {
      explore(joiner, spare);
    }
  }
  Arena *arena = joiner->surveyor.arena;
  vec_push(arena, &joiner->found, nothing);
  const Joined *found = joiner->found.count > 1
                            ? COPY_ARRAY(arena, Joined, joiner->found.items, joiner->found.count)
                            : &nothing;
  if (fuel_left(joiner->fuel)) {
    table_insert(arena, &joiner->outcomes, &join, sizeof join, NULL)->constant = found;
  }
  return found;
}

// A move that fails now fails after any others too, since sites only grow.
static bool can_move_alone(Joiner *joiner, uint32_t item) {
  const UseVec uses = item_index(joiner->surveyor.goal, &joiner->draft, item)->bare_uses;
  const Checkpoint checkpoint = save(joiner);
  bool moves = uses.count > 0 && draft_is_head(&joiner->draft, item);
  for (uint32_t m = 0; !moves && m < checkpoint.items + uses.count; m++) {
    if (m >= checkpoint.items || can_meet(&joiner->draft, item, m)) {
      moves = m < checkpoint.items
                  ? make_move(joiner, item, m, (Use){0})
                  : make_move(joiner, item, NONE, uses.items[m - checkpoint.items]);
      restore(joiner, checkpoint);
    }
  }
  joiner->saved.count = checkpoint.saved;
  return moves;
}

uint32_t join_demand(Joiner *joiner, Join join) {
  const Draft *draft = &joiner->draft;
  bool added = false;
  TableEntry *entry =
      table_insert(joiner->surveyor.arena, &joiner->outcomes, &join, sizeof join, &added);
  fuel_spend(joiner->fuel, 1);
  if (added) {
    entry->number = NONE;
    const bool possible = begin_join(joiner, join);
    for (uint32_t i = 0; possible && entry->number == NONE && i < draft->items.count; i++) {
      const uint32_t symbol = draft->items.items[i].symbol;
      if (symbol != START_SYMBOL && !can_wait(joiner->surveyor.goal, draft, i) &&
          !can_move_alone(joiner, i)) {
        entry->number = item_code(symbol, draft_is_head(draft, i));
      }
    }
  }
  return (uint32_t)entry->number;
}
