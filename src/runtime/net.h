// Changes of form between units and nets. None changes the graph that a value stands for, so those
// that work in place may be used on a shared net; a failure leaves it whole.
#ifndef LGT_RUNTIME_NET_H
#define LGT_RUNTIME_NET_H

#include "runtime/walk.h"

// A copy is reported if it has at least this many atoms.
enum { LARGE_COPY = 100 };

Cell *net_open_slowly(Heap *heap, Word value, uint32_t link_count);

// Takes over a value, and returns it as a net with one owner: a copy, if it was shared.
ALWAYS_INLINE Cell *net_open(Heap *heap, Word value, uint32_t link_count) {
  if (LIKELY(is_kind(value, CELL_NET) && word_cell(value)->count == 1)) {
    return word_cell(value);
  }
  return net_open_slowly(heap, value, link_count);
}

// The value of a net with one owner. If it only holds a unit, it is freed.
ALWAYS_INLINE Word net_close(Heap *heap, Cell *net) {
  if (net->shape != 1) {
    return cell_word(net);
  }
  const Word word = net->words[FIRST_LINK];
  if (is_link(word) || net->words[NET_ROSTER]) {
    net->flag |= !net->words[NET_ROSTER];
    heap->has_closed_nets = true;
    heap->has_floating_units |= !net->flag;
    return cell_word(net);
  }
  net_free_header(heap, net);
  return word;
}

// If a port of `net` holds a unit, turns the unit's root into an atom of the net.
void net_thaw(Heap *heap, Cell *net, PortEnd end);

// Turns every tree that hangs in a net with one link into a unit, and gives up its index.
void net_freeze(Heap *heap, Cell *net);

// Takes over a value with `link_count` links, and returns it with its link `positions[i]` in place
// `i`. Its other links become local.
Word net_select_links(Heap *heap, Word value, uint32_t link_count, const uint32_t *positions,
                      uint32_t count);

// Takes a port of a header off its link, which `net` will have as a local one. Pins an atom there
// unless the link is free in `net`.
void net_hide_link(Heap *heap, Cell *net, PortEnd hidden);

// A copy with one owner. Units are shared with the original.
Cell *net_copy(Heap *heap, const Cell *net);

// Copies the atoms that a walk has found, and its hubs but for flagged ones. Each of `ends` becomes
// the same port of the copy. The caller must wire every port whose link leads outside.
void walk_copy(Heap *heap, const Walk *walk, PortEnd *ends, uint32_t end_count);

// Counts a copy that the current instruction has made.
void note_copy(Heap *heap, uint64_t atoms, const Operand *cause, bool for_matcher);

#endif
