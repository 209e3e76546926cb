#include "vm/match/place.h"

#include "runtime/index.h"
#include "runtime/net.h"

// After this many candidates, a search indexes another functor in the stepe of a shorter list.
enum { PATIENCE = 64 };

// A search that takes many more tries than its longest list has candidates is going round in the
// pattern's symmetries, which the complete matcher knows how to break.
enum { BASE_TRIES = 4096, TRIES_PER_CANDIDATE = 16 };

static void make_room(Matcher *matcher, const MatchPlan *plan) {
  const uint32_t needed = plan->atom_count + plan->link_count + plan->context_count + 1;
  if (needed <= matcher->room) {
    return;
  }
  Arena *arena = matcher->heap->arena;
  const uint32_t room = 2 * needed;
  matcher->placed = NEW_ARRAY(arena, Cell *, room);
  matcher->ends = NEW_ARRAY(arena, PortEnd, room);
  matcher->known = NEW_ARRAY(arena, uint32_t, room);
  matcher->choices = NEW_ARRAY(arena, Choice, room);
  matcher->candidates = NEW_ARRAY(arena, FunctorId, room);
  matcher->anchor_of = NEW_ARRAY(arena, uint32_t, room);
  matcher->by_link = NEW_ARRAY(arena, uint32_t, room);
  matcher->anchors = NEW_ARRAY(arena, Anchor, room);
  matcher->parts = NEW_ARRAY(arena, Word, room);
  matcher->room = room;
}

// Lets a link of the pattern fall on the link of `end`, if it can.
static bool lay_link(Matcher *matcher, Vertex link, PortEnd end) {
  if (matcher->ends[link]) {
    return link_is_same(matcher->ends[link], end);
  }
  const PlanLink *planned = &matcher->plan->links[link];
  if (planned->context_ports == 0) {
    // A net in a port may have any number of ends on it, even none.
    if (has_hidden_root(*end_port(end))) {
      net_expand(matcher->heap, matcher->net, end);
    }
    if (link_degree(matcher->heap, end) != planned->ends) {
      return false;
    }
  }
  matcher->ends[link] = end;
  matcher->known[matcher->known_count++] = link;
  return true;
}

static void forget_links(Matcher *matcher, uint32_t known_count) {
  while (matcher->known_count > known_count) {
    matcher->ends[matcher->known[--matcher->known_count]] = 0;
  }
}

bool place_begin(Matcher *matcher, const MatchPlan *plan, Cell *net) {
  make_room(matcher, plan);
  matcher->plan = plan;
  matcher->net = net;
  matcher->known_count = matcher->depth = 0;
  matcher->tries = matcher->longest_list = 0;
  for (uint32_t i = 0; i < plan->atom_count; i++) {
    matcher->placed[i] = NULL;
  }
  for (uint32_t i = 0; i < plan->link_count; i++) {
    matcher->ends[i] = 0;
  }
  for (uint32_t i = 0; i < plan->free_count; i++) {
    if (!lay_link(matcher, plan->free_links[i], end_of(net, FIRST_LINK + i))) {
      return false;
    }
  }
  return true;
}

static bool try_atom(Matcher *matcher, uint32_t index, Cell *cell) {
  const PlanAtom *atom = &matcher->plan->atoms[index];
  if (cell->kind != CELL_ATOM || cell->shape != atom->functor ||
      (!is_constructor(atom->label) && !is_label(cell->words[atom->arity], atom->label))) {
    return false;
  }
  for (uint32_t i = 0; i < matcher->depth; i++) {
    if (matcher->placed[matcher->choices[i].atom] == cell) {
      return false;
    }
  }
  const uint32_t known_count = matcher->known_count;
  for (uint32_t p = 0; p < atom->arity; p++) {
    if (!lay_link(matcher, atom->ports[p], end_of(cell, p))) {
      forget_links(matcher, known_count);
      return false;
    }
  }
  matcher->placed[index] = cell;
  matcher->depth++;
  return true;
}

bool place_fix(Matcher *matcher, uint32_t atom, Cell *cell) {
  matcher->choices[0] = (Choice){.atom = atom, .port = NONE};
  matcher->heap->atoms_visited++;
  return try_atom(matcher, atom, cell);
}

// Whether the root of a subterm could be this atom, on this port.
static bool may_be_root(const PlanAtom *atom, uint32_t port, Word subterm) {
  if (is_kind(subterm, CELL_TERM)) {
    return word_cell(subterm)->shape == atom->functor && port == atom->arity - 1;
  }
  return has_hidden_root(subterm) || (atom->arity == 1 && is_label(subterm, atom->label));
}

static void start_on_link(Matcher *matcher, Choice *choice) {
  const PlanAtom *atom = &matcher->plan->atoms[choice->atom];
  const PortEnd end = matcher->ends[atom->ports[choice->port]];
  if (!is_link(*end_port(end)) && may_be_root(atom, choice->port, *end_port(end))) {
    net_expand(matcher->heap, matcher->net, end);
  }
  choice->cursor = link_cursor(matcher->heap, end);
}

// Indexes the rarest functor among the atoms not yet placed that has no list. Integers and strings
// are many and cheap as subterms, so they are taken only if nothing else will do.
static bool index_another(Matcher *matcher, bool must) {
  const MatchPlan *plan = matcher->plan;
  uint32_t count = 0;
  for (int labels = 0; labels <= (int)must && count == 0; labels++) {
    for (uint32_t i = 0; i < plan->atom_count; i++) {
      const PlanAtom *atom = &plan->atoms[i];
      bool fresh = !matcher->placed[i] && (labels || is_constructor(atom->label)) &&
                   !lists_find(matcher->net, atom->functor);
      for (uint32_t c = 0; fresh && c < count; c++) {
        fresh = matcher->candidates[c] != atom->functor;
      }
      matcher->candidates[count] = atom->functor;
      count += fresh;
    }
  }
  if (count > 0) {
    index_cover_rarest(matcher->heap, matcher->net, matcher->candidates, count);
  }
  return count > 0;
}

// Returns the number of candidates for the best choice: 0 for a ring, NONE if there is no choice.
static uint32_t best_choice(const Matcher *matcher, Choice *choice) {
  const MatchPlan *plan = matcher->plan;
  uint32_t best = NONE;
  for (uint32_t i = 0; i < plan->atom_count; i++) {
    for (uint32_t p = 0; !matcher->placed[i] && p < plan->atoms[i].arity; p++) {
      const PortEnd end = matcher->ends[plan->atoms[i].ports[p]];
      const Word word = end ? *end_port(end) : 0;
      const uint32_t size = is_hub(word) ? hub_ends(matcher->heap, word)->count : 0;
      if (end && size < best) {
        *choice = (Choice){.atom = i, .port = p};
        best = size;
        if (best == 0) {
          return 0;
        }
      }
    }
  }
  for (uint32_t i = 0; i < plan->atom_count; i++) {
    const Cell *list = matcher->placed[i] ? NULL : lists_find(matcher->net, plan->atoms[i].functor);
    if (list && list->count < best) {
      *choice = (Choice){.atom = i, .port = NONE, .list = list, .left = list->count};
      best = list->count;
    }
  }
  return best;
}

static void choose(Matcher *matcher, Choice *choice) {
  uint32_t size = best_choice(matcher, choice);
  if (size == NONE) {
    index_another(matcher, true);
    size = best_choice(matcher, choice);
  }
  matcher->longest_list = size > matcher->longest_list ? size : matcher->longest_list;
  choice->known_before = matcher->known_count;
  if (choice->port != NONE) {
    start_on_link(matcher, choice);
  }
}

static bool try_next_candidate(Matcher *matcher, Choice *choice, uint64_t most_tries) {
  while (matcher->tries < most_tries) {
    const PortEnd end = choice->port == NONE ? 0 : link_next(&choice->cursor);
    if (!end && choice->left == 0) {
      break;
    }
    Cell *cell = end ? end_cell(end) : list_atom(choice->list, --choice->left);
    const bool on_port = !end || end_word(end) == choice->port;
    if (on_port || choice->cursor.hub) {
      matcher->tries++;
      matcher->heap->atoms_visited++;
    }
    if (on_port && try_atom(matcher, choice->atom, cell)) {
      return true;
    }
  }
  return false;
}

static void retract(Matcher *matcher) {
  const Choice *choice = &matcher->choices[--matcher->depth];
  matcher->placed[choice->atom] = NULL;
  forget_links(matcher, choice->known_before);
}

// Pauses when it has made `most_tries`.
static Verdict search(Matcher *matcher, Verdict (*accept)(Matcher *), uint32_t base,
                      uint64_t most_tries, bool resumed) {
  for (bool advanced = !resumed;;) {
    if (advanced && matcher->depth == matcher->plan->atom_count) {
      const Verdict verdict = accept ? accept(matcher) : MATCH_YES;
      if (verdict != MATCH_NO) {
        return verdict;
      }
    } else {
      Choice *choice = &matcher->choices[matcher->depth];
      if (advanced) {
        choose(matcher, choice);
      }
      advanced = try_next_candidate(matcher, choice, most_tries);
      if (advanced) {
        continue;
      }
      if (matcher->tries >= most_tries) {
        matcher->paused = true;
        return MATCH_UNDECIDED;
      }
    }
    if (matcher->depth == base) {
      return MATCH_NO;
    }
    retract(matcher);
    advanced = false;
  }
}

// Whether the search should start again, since it has a new list to choose from.
static bool restart_with_index(Matcher *matcher, uint32_t base) {
  uint32_t first_long = base;
  while (first_long < matcher->depth && matcher->choices[first_long].port != NONE &&
         !matcher->choices[first_long].cursor.hub) {
    first_long++;
  }
  bool can_index = false;
  for (uint32_t i = 0; i < matcher->plan->atom_count; i++) {
    const PlanAtom *atom = &matcher->plan->atoms[i];
    bool short_way = false;
    for (uint32_t d = 0; d < first_long; d++) {
      short_way |= matcher->choices[d].atom == i;
    }
    can_index |=
        !short_way && is_constructor(atom->label) && !lists_find(matcher->net, atom->functor);
  }
  if (!can_index || matcher->longest_list < PATIENCE / 2) {
    return false;
  }
  while (matcher->depth > first_long) {
    retract(matcher);
  }
  index_another(matcher, false);
  while (matcher->depth > base) {
    retract(matcher);
  }
  matcher->tries = matcher->longest_list = 0;
  return true;
}

Verdict place_search(Matcher *matcher, Verdict (*accept)(Matcher *matcher)) {
  const uint32_t base = matcher->depth;
  for (bool resumed = false;;) {
    matcher->paused = false;
    const uint64_t most_tries = matcher->tries + (resumed ? BASE_TRIES : PATIENCE);
    const Verdict verdict = search(matcher, accept, base, most_tries, resumed);
    if (!matcher->paused) {
      return verdict;
    }
    memory_poll(arena_memory(matcher->heap->arena));
    if (accept && matcher->tries > BASE_TRIES + TRIES_PER_CANDIDATE * matcher->longest_list) {
      return MATCH_UNDECIDED;
    }
    resumed = !restart_with_index(matcher, base);
  }
}
