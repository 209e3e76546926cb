#include "vm/match/cut.h"

#include "runtime/atom_lists.h"
#include "runtime/copy.h"
#include "runtime/net.h"
#include "vm/match/provenance.h"
#include "vm/match/split.h"

static bool is_open(const Matcher *matcher, uint32_t context) {
  return matcher->open >> context & 1;
}

static Cell *header_for(Matcher *matcher, uint32_t context) {
  const PlanContext *planned = &matcher->plan->contexts[context];
  Cell *header = net_new(matcher->heap, planned->arity);
  header->flag = planned->stays_connected && matcher->net->flag;
  return header;
}

// Puts a context's free link on a link of the value. The first takes the place of a port that is
// about to go, which keeps a subterm whole.
static void take_link(Matcher *matcher, Vertex link, PortEnd free_link) {
  const PortEnd end = matcher->ends[link];
  if (!end) {
    *end_port(free_link) = free_link;
  } else if (matcher->plan->links[link].context_ports == 1) {
    link_move(matcher->heap, free_link, end);
    *end_port(end) = 0;
  } else {
    net_expand(matcher->heap, matcher->net, end);
    link_add(matcher->heap, free_link, end);
  }
}

static Cell *take_links(Matcher *matcher, uint32_t context) {
  const PlanContext *planned = &matcher->plan->contexts[context];
  Cell *header = header_for(matcher, context);
  for (uint32_t p = 0; p < planned->arity; p++) {
    take_link(matcher, planned->ports[p], end_of(header, FIRST_LINK + p));
  }
  return header;
}

// Starts a link of the context's own for an anchor, or joins the one that it has.
static void join_anchor(Heap *heap, Anchor *anchor, PortEnd end) {
  if (anchor->joined) {
    link_add(heap, end, anchor->joined);
  } else {
    *end_port(end) = anchor->joined = end;
  }
}

static void forget_joined(Matcher *matcher) {
  for (uint32_t i = 0; i < matcher->anchor_count; i++) {
    matcher->anchors[i].joined = 0;
  }
}

// Cuts out a context that has a region. It leaves the links that it shares with others.
static Cell *cut_region(Matcher *matcher, uint32_t context) {
  Heap *heap = matcher->heap;
  const PlanContext *planned = &matcher->plan->contexts[context];
  const Region *region = &matcher->regions[context];
  for (uint32_t i = 0; i < region->walk.atoms.count; i++) {
    if (region->walk.atoms.items[i]->flag) {
      lists_remove(heap, matcher->net, region->walk.atoms.items[i]);
    }
  }
  forget_joined(matcher);
  Cell *header = header_for(matcher, context);
  for (uint32_t p = 0; p < planned->arity; p++) {
    const uint32_t anchor = matcher->anchor_of[planned->ports[p]];
    if (anchor == NONE || matcher->anchors[anchor].contexts == (uint64_t)1 << context) {
      take_link(matcher, planned->ports[p], end_of(header, FIRST_LINK + p));
    } else {
      join_anchor(heap, &matcher->anchors[anchor], end_of(header, FIRST_LINK + p));
    }
  }
  for (uint32_t i = 0; i < region->contacts.count; i++) {
    Anchor *anchor = &matcher->anchors[region->contact_anchors.items[i]];
    if (anchor->joined) {
      link_leave(heap, region->contacts.items[i]);
      join_anchor(heap, anchor, region->contacts.items[i]);
    }
  }
  return header;
}

// Cuts out a context that is known to be separate. No atom of it is listed, so it inherits the
// index for nothing.
static Cell *cut_blindly(Matcher *matcher, uint32_t context) {
  Cell *header = take_links(matcher, context);
  lists_copy_coverage(matcher->heap, header, matcher->net);
  return header;
}

static void clear_ports(Heap *heap, Cell *cell, uint32_t first, uint32_t end) {
  for (uint32_t w = first; w < end; w++) {
    if (is_link(cell->words[w])) {
      link_leave(heap, end_of(cell, w));
    } else {
      release(heap, cell->words[w]);
    }
  }
}

static void unlist_placed(const Matcher *matcher) {
  for (uint32_t i = 0; i < matcher->plan->atom_count; i++) {
    if (matcher->placed[i]->flag) {
      lists_remove(matcher->heap, matcher->net, matcher->placed[i]);
    }
  }
}

static void free_placed(const Matcher *matcher) {
  for (uint32_t i = 0; i < matcher->plan->atom_count; i++) {
    Cell *atom = matcher->placed[i];
    clear_ports(matcher->heap, atom, 0, cell_contents(matcher->heap, atom).end);
    cell_free(matcher->heap, atom, cell_functor(matcher->heap, atom)->words);
  }
}

static void hand_over_lists(Cell *net, Cell *heir) {
  heir->words[NET_LISTS] = net->words[NET_LISTS];
  net->words[NET_LISTS] = 0;
}

void cut_apart(Matcher *matcher, const Register *wanted) {
  Heap *heap = matcher->heap;
  const MatchPlan *plan = matcher->plan;
  Cell *net = matcher->net;
  split_unmark(matcher);
  if (provenance_of(matcher->provenance, net)) {
    matcher->provenance->spent = net->mark;
  }
  unlist_placed(matcher);
  const bool blindly = !matcher->walked && (matcher->open & (matcher->open - 1));
  if (matcher->open == 0 || (blindly && !net_is_indexed(net))) {
    lists_clear(heap, net);
  }
  for (uint32_t c = 0; c < plan->context_count; c++) {
    if (!is_open(matcher, c)) {
      Word *port = end_port(matcher->ends[plan->contexts[c].ports[0]]);
      matcher->parts[c] = *port;
      *port = 0;
    } else if (c != matcher->main) {
      matcher->parts[c] = cell_word(blindly ? cut_blindly(matcher, c) : cut_region(matcher, c));
    }
  }
  if (matcher->main != NONE) {
    Cell *header = take_links(matcher, matcher->main);
    hand_over_lists(net, header);
    matcher->parts[matcher->main] = cell_word(header);
  }
  free_placed(matcher);
  clear_ports(heap, net, FIRST_LINK, FIRST_LINK + net->shape);
  net_free_header(heap, net);
  for (uint32_t c = 0; c < plan->context_count; c++) {
    if (wanted[c] == NONE) {
      release(heap, matcher->parts[c]);
    } else if (is_open(matcher, c)) {
      matcher->parts[c] = net_close(heap, word_cell(matcher->parts[c]));
    }
  }
}

static Word copy_region(Matcher *matcher, uint32_t context, const Operand *cause) {
  Heap *heap = matcher->heap;
  const PlanContext *planned = &matcher->plan->contexts[context];
  Region *region = &matcher->regions[context];
  walk_copy(heap, &region->walk, region->contacts.items, region->contacts.count);
  note_copy(heap, region->walk.atoms.count, cause);
  forget_joined(matcher);
  Cell *header = header_for(matcher, context);
  for (uint32_t p = 0; p < planned->arity; p++) {
    const uint32_t anchor = matcher->anchor_of[planned->ports[p]];
    const PortEnd free_link = end_of(header, FIRST_LINK + p);
    if (anchor == NONE) {
      *end_port(free_link) = free_link;
    } else if (is_link(*end_port(matcher->anchors[anchor].end))) {
      join_anchor(heap, &matcher->anchors[anchor], free_link);
    } else {
      *end_port(free_link) = retain(*end_port(matcher->anchors[anchor].end));
    }
  }
  for (uint32_t i = 0; i < region->contacts.count; i++) {
    join_anchor(heap, &matcher->anchors[region->contact_anchors.items[i]],
                region->contacts.items[i]);
  }
  return net_close(heap, header);
}

void cut_copies(Matcher *matcher, const Register *wanted, const Operand *cause) {
  const MatchPlan *plan = matcher->plan;
  for (uint32_t c = 0; c < plan->context_count; c++) {
    if (wanted[c] != NONE) {
      matcher->parts[c] = is_open(matcher, c)
                              ? copy_region(matcher, c, cause)
                              : share(*end_port(matcher->ends[plan->contexts[c].ports[0]]), cause);
    }
  }
  split_unmark(matcher);
}

Cell *cut_out_redex(Matcher *matcher) {
  unlist_placed(matcher);
  Cell *header = take_links(matcher, 0);
  header->flag = false;
  hand_over_lists(matcher->net, header);
  free_placed(matcher);
  return header;
}
