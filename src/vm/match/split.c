#include "vm/match/split.h"

#include "runtime/atom_lists.h"
#include "runtime/net.h"
#include "vm/match/provenance.h"

static uint64_t context_bit(uint32_t context) {
  return (uint64_t)1 << context;
}

static bool is_single(uint64_t contexts) {
  return (contexts & (contexts - 1)) == 0;
}

static bool has_unplaced_listed_atom(const Matcher *matcher) {
  uint64_t placed = 0;
  for (uint32_t i = 0; i < matcher->plan->atom_count; i++) {
    placed += matcher->placed[i]->flag;
  }
  return lists_size(matcher->net) > placed;
}

static uint32_t find_anchor(const Matcher *matcher, Word identity) {
  uint32_t anchor = 0;
  while (anchor < matcher->anchor_count && matcher->anchors[anchor].identity != identity) {
    anchor++;
  }
  return anchor;
}

// Links of the pattern may fall together only if the contexts on them can supply the fusions.
static bool contexts_can_fuse(const Matcher *matcher, uint32_t anchor) {
  const MatchPlan *plan = matcher->plan;
  uint64_t reached = 0;
  for (bool grew = true; grew;) {
    grew = false;
    for (Vertex v = 0; v < plan->link_count; v++) {
      const uint64_t contexts = matcher->anchor_of[v] == anchor ? plan->links[v].contexts : 0;
      if ((contexts & ~reached) && (reached == 0 || (contexts & reached))) {
        reached |= contexts;
        grew = true;
      }
    }
  }
  return reached == matcher->anchors[anchor].contexts;
}

static bool find_anchors(Matcher *matcher, bool *any_shared) {
  const MatchPlan *plan = matcher->plan;
  matcher->anchor_count = 0;
  for (Vertex v = 0; v < plan->link_count; v++) {
    const PortEnd end = matcher->ends[v];
    matcher->anchor_of[v] = NONE;
    if (end && (plan->links[v].contexts & matcher->open)) {
      const Word identity = link_identity(end);
      const uint32_t anchor = matcher->anchor_of[v] = find_anchor(matcher, identity);
      if (anchor == matcher->anchor_count) {
        matcher->anchors[matcher->anchor_count++] =
            (Anchor){identity, end, 0, link_degree(matcher->heap, end)};
      }
      matcher->anchors[anchor].contexts |= plan->links[v].contexts;
      matcher->anchors[anchor].unclaimed -= plan->links[v].ends;
    }
  }
  for (uint32_t anchor = 0; anchor < matcher->anchor_count; anchor++) {
    if (!is_single(matcher->anchors[anchor].contexts)) {
      *any_shared = true;
      if (!contexts_can_fuse(matcher, anchor)) {
        return false;
      }
    }
  }
  return true;
}

// Marks the placed atoms, which walks then keep off, and flags the hubs that are anchors.
static void mark_boundary(const Matcher *matcher, bool marked) {
  for (uint32_t i = 0; i < matcher->plan->atom_count; i++) {
    matcher->placed[i]->mark = marked ? PLACED_MARK : 0;
  }
  for (uint32_t i = 0; i < matcher->anchor_count; i++) {
    const Word word = *end_port(matcher->anchors[i].end);
    if (is_hub(word)) {
      hub_ends(matcher->heap, word)->flag = marked;
    }
  }
}

static bool is_on_anchor(const Heap *heap, PortEnd end) {
  const Word word = *end_port(end);
  if (!is_end(word)) {
    return is_hub(word) && hub_ends(heap, word)->flag;
  }
  for (PortEnd next = word; next != end; next = *end_port(next)) {
    if (end_cell(next)->kind == CELL_NET || end_cell(next)->mark == PLACED_MARK) {
      return true;
    }
  }
  return false;
}

// Adds the links of an atom to its region. Returns false if one belongs to other contexts.
static bool extend_region(Matcher *matcher, uint32_t context, const Cell *atom) {
  Heap *heap = matcher->heap;
  Region *region = &matcher->regions[context];
  for (uint32_t p = 0, arity = cell_functor(heap, atom)->arity; p < arity; p++) {
    const PortEnd end = end_of(atom, p);
    if (!is_on_anchor(heap, end)) {
      walk_add_link(heap, &region->walk, end);
      continue;
    }
    const uint32_t anchor = find_anchor(matcher, link_identity(end));
    if (!(matcher->anchors[anchor].contexts & context_bit(context))) {
      return false;
    }
    vec_push(heap->arena, &region->contacts, end);
    vec_push(heap->arena, &region->contact_anchors, anchor);
  }
  return true;
}

static void start_regions(Matcher *matcher) {
  for (uint32_t c = 0; c < matcher->plan->context_count; c++) {
    Region *region = &matcher->regions[c];
    region->walk = (Walk){.arena = matcher->heap->arena,
                          .mark = c + 1,
                          .atoms = {region->walk.atoms.items, 0, region->walk.atoms.capacity},
                          .hubs = {region->walk.hubs.items, 0, region->walk.hubs.capacity}};
    region->contacts.count = region->contact_anchors.count = 0;
    for (uint32_t i = 0; i < matcher->anchor_count; i++) {
      if (matcher->anchors[i].contexts == context_bit(c)) {
        walk_add_link(matcher->heap, &region->walk, matcher->anchors[i].end);
      }
    }
  }
}

// Advances the walks of `walking` in turn until only one is left, which becomes the main context.
// Those in `waiting` stand still. Returns false if some region must go to two contexts.
static bool walk_regions(Matcher *matcher, uint64_t walking, uint64_t waiting) {
  const uint32_t count = matcher->plan->context_count;
  for (uint32_t c = 0; !is_single(walking); c = c + 1 == count ? 0 : c + 1) {
    bool done = false;
    const Cell *atom = walking & ~waiting & context_bit(c)
                           ? walk_step(matcher->heap, &matcher->regions[c].walk, &done)
                           : NULL;
    if ((atom && !extend_region(matcher, c, atom)) || matcher->regions[c].walk.collided) {
      return false;
    }
    walking &= ~(done ? context_bit(c) : 0);
  }
  matcher->main = 0;
  while (walking != context_bit(matcher->main)) {
    matcher->main++;
  }
  return !matcher->regions[matcher->main].walk.collided;
}

// The main context takes the parts that no link reaches. Nobody expects those in a context with
// one link, such as an element, where another could have them.
static bool spare_one_link_context(Matcher *matcher) {
  const MatchPlan *plan = matcher->plan;
  if (plan->contexts[matcher->main].arity != 1 || matcher->net->flag ||
      !has_unplaced_listed_atom(matcher)) {
    return true;
  }
  for (uint32_t c = 0; c < plan->context_count; c++) {
    if (plan->contexts[c].arity != 1) {
      return walk_regions(matcher, context_bit(matcher->main) | context_bit(c), context_bit(c));
    }
  }
  return true;
}

// Whether every end on a shared anchor has a context: a finished walk, or else the main one.
static bool shared_ends_are_claimed(Matcher *matcher) {
  for (uint32_t c = 0; c < matcher->plan->context_count; c++) {
    const IndexVec *contacts = &matcher->regions[c].contact_anchors;
    for (uint32_t i = 0; c != matcher->main && i < contacts->count; i++) {
      matcher->anchors[contacts->items[i]].unclaimed--;
    }
  }
  for (uint32_t i = 0; i < matcher->anchor_count; i++) {
    const Anchor *anchor = &matcher->anchors[i];
    if (!is_single(anchor->contexts) && !(anchor->contexts & context_bit(matcher->main)) &&
        anchor->unclaimed > 0) {
      return false;
    }
  }
  return true;
}

void split_unmark(Matcher *matcher) {
  if (matcher->walked) {
    mark_boundary(matcher, false);
    for (uint32_t c = 0; c < matcher->plan->context_count; c++) {
      walk_unmark(matcher->heap, &matcher->regions[c].walk);
    }
  }
}

// Where the checker or the provenance proves the split, it is enough to cut the links, unless there
// are listed atoms to share out or a context to copy.
static bool can_cut_blindly(Matcher *matcher) {
  const Cell *net = matcher->net;
  for (uint32_t c = 0; matcher->wanted && c < matcher->plan->context_count; c++) {
    if (matcher->wanted[c] != NONE && (matcher->open & context_bit(c))) {
      return false;
    }
  }
  return (!has_unplaced_listed_atom(matcher) || (net->flag && !net_is_indexed(net))) &&
         (matcher->plan->always_splits || provenance_separate_anchors(matcher));
}

static Verdict split_among_several(Matcher *matcher) {
  const Verdict no = matcher->plan->has_cuts ? MATCH_UNDECIDED : MATCH_NO;
  bool any_shared = false;
  if (!find_anchors(matcher, &any_shared)) {
    return no;
  }
  if (!any_shared && can_cut_blindly(matcher)) {
    return MATCH_YES;
  }
  matcher->walked = true;
  mark_boundary(matcher, true);
  start_regions(matcher);
  Verdict verdict = no;
  if (walk_regions(matcher, matcher->open, 0) && spare_one_link_context(matcher)) {
    verdict = shared_ends_are_claimed(matcher) ? MATCH_YES : MATCH_UNDECIDED;
  }
  if (verdict != MATCH_YES) {
    split_unmark(matcher);
  }
  return verdict;
}

Verdict split_remainder(Matcher *matcher) {
  const MatchPlan *plan = matcher->plan;
  matcher->open = 0;
  matcher->main = NONE;
  matcher->walked = false;
  for (uint32_t c = 0; c < plan->context_count; c++) {
    const PlanContext *context = &plan->contexts[c];
    if (!context->is_leaf || is_link(*end_port(matcher->ends[context->ports[0]]))) {
      matcher->open |= context_bit(c);
      matcher->main = c;
    }
    for (uint32_t p = 0; !context->is_leaf && p < context->arity; p++) {
      const Vertex link = context->ports[p];
      if (plan->links[link].context_ports > 1 && matcher->ends[link]) {
        net_expand(matcher->heap, matcher->net, matcher->ends[link]);
      }
    }
  }
  if (matcher->open == 0 && has_unplaced_listed_atom(matcher)) {
    return plan->context_count == 0 ? MATCH_NO : MATCH_UNDECIDED;
  }
  return is_single(matcher->open) ? MATCH_YES : split_among_several(matcher);
}
