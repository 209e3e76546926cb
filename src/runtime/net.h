// Changes of form between subterms and nets. None changes the graph that a value stands for, so
// those that work in place may be used on a shared net; a failure leaves it whole.
#ifndef LGT_RUNTIME_NET_H
#define LGT_RUNTIME_NET_H

#include "runtime/walk.h"

Cell *net_open_slowly(Heap *heap, Word value, uint32_t link_count);

// Takes over a value, and returns it as a net with one owner: a copy, if it was shared.
ALWAYS_INLINE Cell *net_open(Heap *heap, Word value, uint32_t link_count) {
  if (LIKELY(is_kind(value, CELL_NET) && word_cell(value)->count == 1)) {
    return word_cell(value);
  }
  return net_open_slowly(heap, value, link_count);
}

// The value of a net with one owner. If it only holds a subterm, it is freed.
ALWAYS_INLINE Word net_close(Heap *heap, Cell *net) {
  if (net->shape != 1) {
    return cell_word(net);
  }
  const Word word = net->words[FIRST_LINK];
  if (is_link(word) || net->words[NET_LISTS]) {
    net->flag |= !net->words[NET_LISTS];
    heap->has_closed_nets = true;
    heap->has_floating_subterms |= !net->flag;
    return cell_word(net);
  }
  net_free_header(heap, net);
  return word;
}

// If a port of `net` holds a subterm, turns the subterm's root into an atom of the net.
void net_expand(Heap *heap, Cell *net, PortEnd end);

// Turns every tree that hangs in a net with one link into a subterm, and gives up its index.
void net_collapse(Heap *heap, Cell *net);

// Takes over a value with `link_count` links, and returns it with its link `positions[i]` in place
// `i`. Its other links become local.
Word net_select_links(Heap *heap, Word value, uint32_t link_count, const uint32_t *positions,
                      uint32_t count);

// Takes a port of a header off its link, which `net` will have as a local one. Lists an atom there
// as floating, unless the link is free in `net`.
void net_hide_link(Heap *heap, Cell *net, PortEnd hidden);

#endif
