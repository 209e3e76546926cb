// Replays the moves of a deduction on two forests, and compares the outcome with its result.
//
// Vertices, sites and variables are all nodes of one numbering; the vertices come first.
#include "kernel/check_deduction.h"

#include "base/union_find.h"

// Room that spares most replays from growing their vectors.
enum { USUAL_ITEMS = 16, USUAL_NODES = 64 };

typedef struct {
  Label label;
  uint32_t arity;
  const uint32_t *ports; // variables, counted from `base`; NULL for 0, 1, 2...
  uint32_t base;
  uint32_t head; // the head that a hole is under; a head is under itself
  bool used;
} Item;

typedef struct {
  uint32_t vertices, variables; // how many of each the node counts as
  uint32_t flags;
} Tally;

typedef struct {
  Arena *arena;
  VEC(Item) items;
  VEC(Tally) nodes;
  IndexVec sites, variables; // two union-finds
} Replay;

static uint32_t add_node(Replay *replay, Tally tally) {
  const uint32_t node = replay->nodes.count;
  vec_push(replay->arena, &replay->nodes, tally);
  vec_push(replay->arena, &replay->sites, node);
  vec_push(replay->arena, &replay->variables, node);
  return node;
}

// Each new variable `i` is on the node `offset + at[i]`, or nowhere yet if `at` is NULL.
static uint32_t add_variables(Replay *replay, uint32_t count, const uint32_t *at, uint32_t offset) {
  const uint32_t first = replay->nodes.count;
  for (uint32_t i = 0; i < count; i++) {
    add_node(replay, (Tally){.variables = 1});
    if (at) {
      sets_join(replay->sites.items, first + i, offset + at[i]);
    }
  }
  return first;
}

static uint32_t add_head(Replay *replay, Item item) {
  item.head = replay->items.count;
  vec_push(replay->arena, &replay->items, item);
  return item.head;
}

static Item item_of_atom(const Graph *graph, uint32_t atom, uint32_t base, uint32_t head) {
  return (Item){graph->atoms[atom].label, graph->atoms[atom].arity, atom_ports(graph, atom), base,
                head};
}

static void add_forest(Replay *replay, const Forest *forest, const uint32_t *at, uint32_t count) {
  const uint32_t first_site = replay->nodes.count;
  for (uint32_t s = 0; s < forest->site_count; s++) {
    const uint32_t flags = forest->site_flags[s];
    add_node(replay, (Tally){(flags & SITE_HIDDEN) != 0, (flags & SITE_CLOSED) != 0, flags});
  }
  for (uint32_t v = 0; v < count; v++) {
    sets_join(replay->sites.items, at[v], first_site + forest->vertex_sites[v]);
  }
  const uint32_t base =
      add_variables(replay, forest->items.vertex_count, forest->variable_sites, first_site);
  uint32_t head = replay->items.count;
  for (uint32_t i = 0; i < forest->items.atom_count; i++) {
    head = forest->is_hole[i] ? head : replay->items.count;
    vec_push(replay->arena, &replay->items, item_of_atom(&forest->items, i, base, head));
  }
}

static uint32_t variable_at(Replay *replay, const Item *item, uint32_t port) {
  return sets_find(replay->variables.items, item->base + (item->ports ? item->ports[port] : port));
}

static bool add_clause(Replay *replay, const ClauseVec *clauses, uint32_t index) {
  if (index >= clauses->count) {
    return false;
  }
  const Graph *graph = clauses->items[index].graph;
  const uint32_t base = add_variables(replay, graph->vertex_count, NULL, 0);
  const uint32_t head =
      add_head(replay, (Item){clauses->items[index].head, graph->link_count, graph->links, base});
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    vec_push(replay->arena, &replay->items, item_of_atom(graph, a, base, head));
  }
  return true;
}

static bool fill_hole(Replay *replay, Move move) {
  if (move.hole >= replay->items.count || move.head >= replay->items.count) {
    return false;
  }
  Item *hole = &replay->items.items[move.hole];
  Item *head = &replay->items.items[move.head];
  if (hole->used || head->used || hole->head == move.hole || head->head != move.head ||
      hole->head == move.head || hole->arity != head->arity ||
      !label_equal(hole->label, head->label)) {
    return false;
  }
  for (uint32_t p = 0; p < hole->arity; p++) {
    const uint32_t a = variable_at(replay, hole, p);
    const uint32_t b = variable_at(replay, head, p);
    sets_join(replay->variables.items, a, b);
    sets_join(replay->sites.items, a, b);
  }
  hole->used = head->used = true;
  for (uint32_t i = 0; i < replay->items.count; i++) {
    Item *item = &replay->items.items[i];
    item->head = item->head == move.head ? hole->head : item->head;
  }
  return true;
}

// Whether the result lists exactly the unused items. It fills in the result's variable numbers.
static bool same_items(Replay *replay, const uint32_t *order, const Forest *result,
                       uint32_t *numbers) {
  uint32_t count = 0;
  uint32_t head = NONE;
  for (uint32_t i = 0; i < result->items.atom_count; i++) {
    if (order[i] >= replay->items.count) {
      return false;
    }
    Item *item = &replay->items.items[order[i]];
    const Atom *atom = &result->items.atoms[i];
    head = result->is_hole[i] ? head : order[i];
    if (item->used || item->head != head || item->arity != atom->arity ||
        !label_equal(item->label, atom->label)) {
      return false;
    }
    for (uint32_t p = 0; p < item->arity; p++) {
      if (number_of(numbers, variable_at(replay, item, p), &count) !=
          atom_ports(&result->items, i)[p]) {
        return false;
      }
    }
    item->used = true;
  }
  for (uint32_t i = 0; i < replay->items.count; i++) {
    if (!replay->items.items[i].used) {
      return false;
    }
  }
  return count == result->items.vertex_count;
}

// Sums up each site, or returns NULL if one has two vertices or variables that stay apart for good.
static const Tally *tally_sites(Replay *replay, const uint32_t *variable_numbers) {
  Tally *sums = NEW_ARRAY(replay->arena, Tally, replay->nodes.count);
  for (uint32_t n = 0; n < replay->nodes.count; n++) {
    const Tally node = replay->nodes.items[n];
    if (sets_find(replay->variables.items, n) == n) {
      Tally *sum = &sums[sets_find(replay->sites.items, n)];
      sum->vertices += node.vertices;
      sum->variables += node.variables;
      sum->flags |= node.flags | (node.variables && variable_numbers[n] == NONE ? SITE_CLOSED : 0);
      if (((sum->flags & SITE_HIDDEN) && sum->vertices > 1) ||
          ((sum->flags & SITE_CLOSED) && sum->variables > 1)) {
        return NULL;
      }
    }
  }
  return sums;
}

// Whether the result's sites are, one to one, those that still have a link or a variable in use.
static bool same_sites(Replay *replay, const Meeting *meeting, const Forest *result,
                       const uint32_t *variable_numbers, const Tally *sums) {
  uint32_t *ours = index_array(replay->arena, result->site_count, NONE);
  uint32_t *theirs = index_array(replay->arena, replay->nodes.count, NONE);
  for (uint32_t n = 0; n < replay->nodes.count; n++) {
    const bool is_vertex = n < meeting->vertex_count;
    const uint32_t number = is_vertex ? meeting->result[n] : variable_numbers[n];
    if (number == NONE) {
      continue;
    }
    const uint32_t site = sets_find(replay->sites.items, n);
    const uint32_t claimed = (is_vertex ? result->vertex_sites : result->variable_sites)[number];
    if (claimed >= result->site_count || result->site_flags[claimed] != sums[site].flags) {
      return false;
    }
    if (ours[claimed] == NONE && theirs[site] == NONE) {
      ours[claimed] = site;
      theirs[site] = claimed;
    } else if (ours[claimed] != site) {
      return false;
    }
  }
  return true;
}

static void add_pieces(Replay *replay, const Meeting *meeting, const Deduction *deduction) {
  for (uint32_t v = 0; v < meeting->vertex_count; v++) {
    add_node(replay, (Tally){.vertices = 1, .flags = meeting->result[v] == NONE ? SITE_HIDDEN : 0});
  }
  if (meeting->goal != NO_TYPE) {
    const uint32_t head = add_head(replay, (Item){type_label(NO_TYPE)});
    const uint32_t base = add_variables(replay, meeting->left_count, meeting->left, 0);
    vec_push(replay->arena, &replay->items,
             (Item){type_label(meeting->goal), meeting->left_count, NULL, base, head});
  } else if (deduction->left) {
    add_forest(replay, deduction->left, meeting->left, meeting->left_count);
  }
  if (meeting->terminal) {
    const uint32_t base = add_variables(replay, meeting->right_count, meeting->right, 0);
    add_head(replay, (Item){deduction->read_as, meeting->right_count, NULL, base});
  } else if (deduction->right) {
    add_forest(replay, deduction->right, meeting->right, meeting->right_count);
  }
}

bool check_deduction(Arena *scratch, const Grammar *grammar, const ClauseVec *clauses,
                     const Meeting *meeting, const Deduction *deduction, const Forest *result) {
  if (meeting->terminal && !label_fits(grammar, meeting->terminal->label, deduction->read_as)) {
    return false;
  }
  Replay replay = {.arena = scratch};
  vec_reserve(scratch, &replay.items, USUAL_ITEMS);
  vec_reserve(scratch, &replay.nodes, USUAL_NODES);
  vec_reserve(scratch, &replay.sites, USUAL_NODES);
  vec_reserve(scratch, &replay.variables, USUAL_NODES);
  add_pieces(&replay, meeting, deduction);
  for (uint32_t m = 0; m < deduction->move_count; m++) {
    const Move move = deduction->moves[m];
    if (!(move.hole == NONE ? add_clause(&replay, clauses, move.clause)
                            : fill_hole(&replay, move))) {
      return false;
    }
  }
  uint32_t *variable_numbers = index_array(scratch, replay.nodes.count, NONE);
  if (!same_items(&replay, deduction->order, result, variable_numbers)) {
    return false;
  }
  const Tally *sums = tally_sites(&replay, variable_numbers);
  return sums && same_sites(&replay, meeting, result, variable_numbers, sums);
}
