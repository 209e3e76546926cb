#include "prove/survey.h"

#include <string.h>

static uint32_t port_site(const Draft *draft, const Item *item, uint32_t port) {
  return draft_site(draft, item->base + item->variables[port]);
}

static uint32_t count_moves(const Goal *goal, const Draft *draft, uint32_t item) {
  const bool is_head = draft_is_head(draft, item);
  uint32_t count = item_index(goal, draft, item)->bare_uses.count;
  for (uint32_t other = 0; other < draft->items.count; other++) {
    count += is_head ? draft_can_fill(draft, other, item) : draft_can_fill(draft, item, other);
  }
  return count;
}

// The links of an item that no atom outside the piece can be on, and can be rooted on.
static Contact forbidden_contact(const Draft *draft, const Item *item) {
  Contact forbidden = {0};
  for (uint32_t p = 0; p < item->arity && p < 64; p++) {
    const Node *site = &draft->nodes.items[port_site(draft, item, p)];
    forbidden.touched |= (uint64_t)((site->flags & SITE_HIDDEN) != 0) << p;
    forbidden.rooted |= (uint64_t)(site->roots > 0) << p;
  }
  return forbidden;
}

static uint32_t rooted_site(const Draft *draft, const Item *item, uint64_t rooted) {
  for (uint32_t p = 0; rooted; p++, rooted >>= 1) {
    if (rooted & 1) {
      return port_site(draft, item, p);
    }
  }
  return NONE;
}

// If the item is a hole that an anchor from outside can fill only by being rooted on one site, that
// site goes in `root`.
static bool waits_with(const ItemIndex *index, const Draft *draft, uint32_t item, Contact forbidden,
                       uint32_t *root) {
  bool waits = false;
  for (uint32_t c = 0; c < index->contacts.count && !(waits && *root == NONE); c++) {
    const Contact contact = index->contacts.items[c];
    if (!(contact.touched & forbidden.touched) && !(contact.rooted & forbidden.rooted)) {
      const uint32_t site = draft_is_head(draft, item)
                                ? NONE
                                : rooted_site(draft, &draft->items.items[item], contact.rooted);
      *root = !waits || *root == site ? site : NONE;
      waits = true;
    }
  }
  return waits || (index->has_bare_neighbours && !forbidden.touched);
}

bool can_wait(const Goal *goal, const Draft *draft, uint32_t item) {
  return waits_with(item_index(goal, draft, item), draft, item,
                    forbidden_contact(draft, &draft->items.items[item]), &(uint32_t){NONE});
}

// NONE for each node.
static uint32_t *clear_nodes(Surveyor *surveyor, const Draft *draft) {
  vec_reserve(surveyor->arena, &surveyor->by_node, (uint64_t)draft->nodes.count + 1);
  return memset(surveyor->by_node.items, 0xff, draft->nodes.count * sizeof(uint32_t));
}

Survey survey_items(Surveyor *surveyor, const Draft *draft, uint32_t flags) {
  const Goal *goal = surveyor->goal;
  Survey survey = {0, 0, NONE, {NONE, NONE}};
  uint32_t *claimants = clear_nodes(surveyor, draft);
  for (uint32_t i = 0, fewest = NONE; i < draft->items.count && fewest > 1; i++) {
    const Item *item = &draft->items.items[i];
    if (item->symbol == NONE || item->symbol == START_SYMBOL) {
      continue;
    }
    const ItemIndex *index = item_index(goal, draft, i);
    const Contact forbidden = forbidden_contact(draft, item);
    const bool is_hole = !draft_is_head(draft, i);
    survey.work += 2 + item->arity + index->contacts.count / 2;
    // What is local to an argument is never a link of the goal.
    if (!(flags & JOIN_IN_CLAIM) && (forbidden.touched & index->outer_links)) {
      survey.hopeless = true;
      break;
    }
    survey.size++;
    survey.deep += goal->most_deep > 0 && is_hole && item->arity > 0 &&
                   draft->nodes.items[port_site(draft, item, item->arity - 1)].vertices == 0;
    uint32_t root = NONE;
    if (flags & JOIN_ENDS_CLAIM ? is_hole : !waits_with(index, draft, i, forbidden, &root)) {
      const uint32_t moves = count_moves(goal, draft, i);
      survey.work += draft->items.count / 2;
      survey.stuck = moves < fewest ? i : survey.stuck;
      fewest = moves < fewest ? moves : fewest;
    }
    if (root != NONE && (flags & JOIN_UNIQUE_ROOTS)) {
      if (claimants[root] != NONE) {
        survey.rivals[0] = claimants[root];
        survey.rivals[1] = i;
      }
      claimants[root] = i;
    }
  }
  return survey;
}

// `links` has, for each site, the first of the piece's links that is on it.
static uint64_t item_key(const Draft *draft, uint32_t index, const uint32_t *links) {
  const Item *item = &draft->items.items[index];
  uint64_t key = item_code(item->symbol, item->head != index);
  for (uint32_t p = 0; p < item->arity; p++) {
    const uint32_t variable = draft_variable(draft, item, p);
    const uint32_t site = draft_site(draft, variable);
    key = hash_mix(key, (uint64_t)links[site] << 32 | draft->nodes.items[variable].mentions << 2 |
                            draft->nodes.items[site].flags);
  }
  return hash_mix(key, 0);
}

// The key of a head is the sum of its own and those of its holes.
static bool comes_before(const Item *items, const uint64_t *keys, uint32_t a, uint32_t b) {
  const uint32_t a_head = items[a].head;
  const uint32_t b_head = items[b].head;
  if (a_head != b_head) {
    return keys[a_head] != keys[b_head] ? keys[a_head] < keys[b_head] : a_head < b_head;
  }
  return a == a_head || (b != b_head && keys[a] < keys[b]);
}

void order_items(Surveyor *surveyor, const Draft *draft) {
  const Item *items = draft->items.items;
  uint32_t *links = clear_nodes(surveyor, draft);
  for (uint32_t v = draft->gluing->visible.count; v-- > 0;) {
    links[draft_site(draft, draft->gluing->visible.items[v])] = v;
  }
  IndexVec *order = &surveyor->order;
  order->count = 0;
  vec_reserve(surveyor->arena, &surveyor->keys, draft->items.count);
  uint64_t *keys = surveyor->keys.items;
  for (uint32_t i = 0; i < draft->items.count; i++) {
    if (items[i].symbol != NONE) {
      keys[i] = item_key(draft, i, links);
      vec_push(surveyor->arena, order, i);
    }
  }
  for (uint32_t a = 0; a < order->count; a++) {
    const uint32_t i = order->items[a];
    keys[items[i].head] += items[i].head == i ? 0 : keys[i];
  }
  for (uint32_t a = 1; a < order->count; a++) {
    const uint32_t moved = order->items[a];
    uint32_t b = a;
    for (; b > 0 && comes_before(items, keys, moved, order->items[b - 1]); b--) {
      order->items[b] = order->items[b - 1];
    }
    order->items[b] = moved;
  }
}
