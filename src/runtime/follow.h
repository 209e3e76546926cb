// Following a route (compile/route.h). This is the inner loop of most programs on lists, so it is
// inlined into the interpreter.
#ifndef LGT_RUNTIME_FOLLOW_H
#define LGT_RUNTIME_FOLLOW_H

#include "runtime/matcher.h"
#include "runtime/net.h"
#include "runtime/roster.h"

// A port does not hold what a hop expected. Is that the end of it, or might it hold the same thing
// in another form?
ALWAYS_INLINE Verdict missed_unit(Word word) {
  return is_link(word) || is_kind(word, CELL_NET) ? MATCH_UNDECIDED : MATCH_NO;
}

ALWAYS_INLINE Verdict missed_link(Word word) {
  return is_hub(word) || is_counted(word) || is_constructor(word) ? MATCH_UNDECIDED : MATCH_NO;
}

ALWAYS_INLINE bool is_found(Cell *const *cells, Cell *const *next, const Cell *cell) {
  while (cells != next && *cells != cell) {
    cells++;
  }
  return cells != next;
}

ALWAYS_INLINE bool hop_fits(const Hop *hop, PortEnd end, Cell *const *cells, Cell *const *next) {
  const Cell *cell = end_cell(end);
  return end_word(end) == hop->port && cell->kind == CELL_ATOM && cell->shape == hop->functor &&
         !(hop->has_twin && is_found(cells, next, cell));
}

// On a larger link, the general plan may know a shorter way.
enum { MAX_FOLLOWED_ENDS = 32 };

// Finds the one atom that fits on a link. With two, a choice would have to be made.
static inline Verdict follow_link(Heap *heap, const Hop *hop, PortEnd start, Cell *const *cells,
                                  Cell **next) {
  LinkCursor cursor = link_cursor(heap, start);
  if (!is_link(*end_port(start)) || cursor.left > MAX_FOLLOWED_ENDS) {
    return missed_link(*end_port(start));
  }
  Verdict verdict = MATCH_NO;
  for (PortEnd end = link_next(&cursor); end; end = link_next(&cursor)) {
    heap->atoms_visited += end != start;
    if (end != start && hop_fits(hop, end, cells, next)) {
      if (verdict == MATCH_YES) {
        return MATCH_UNDECIDED;
      }
      verdict = MATCH_YES;
      *next = end_cell(end);
    }
  }
  return verdict;
}

static inline Verdict follow_rare_hop(Heap *heap, const Hop *hop, Cell *const *cells,
                                      Cell ***next) {
  const PortEnd at = end_of(cells[hop->at.cell], hop->at.word);
  if (hop->kind == HOP_FOLLOW) {
    return follow_link(heap, hop, at, cells, (*next)++);
  }
  if (hop->kind == HOP_MARKER) {
    const Cell *list = roster_find(cells[0], hop->functor);
    if (!list || list->count != 1 || hop->has_twin) {
      return list && list->count == 0 ? MATCH_NO : MATCH_UNDECIDED;
    }
    *(*next)++ = list_atom(list, 0);
    return MATCH_YES;
  }
  const Word word = *end_port(at);
  if (hop->kind == HOP_DEGREE) {
    if (!is_end(word)) {
      return is_hub(word) ? MATCH_UNDECIDED : missed_unit(word);
    }
    return link_degree(heap, at) == hop->degree ? MATCH_YES : MATCH_NO;
  }
  if (hop->kind == HOP_CONSTANT) {
    return word == hop->constant ? MATCH_YES : missed_unit(word);
  }
  if (!is_kind(word, CELL_TERM) || word_cell(word)->shape != hop->functor) {
    return missed_unit(word);
  }
  *(*next)++ = word_cell(word);
  return MATCH_YES;
}

// What a route has found.
typedef struct {
  Cell *cells[MAX_ROUTE_CELLS]; // the subject first
  Word units[MAX_ROUTE_CELLS];  // by context
  // In a route without a main context, one unit may turn out to be more. It then takes that role.
  const Hop *open_hop;
} Trail;

// Reads only.
ALWAYS_INLINE Verdict follow_hops(Heap *heap, const Route *route, Trail *trail) {
  Cell **cells = trail->cells;
  Cell **next = cells + 1;
  const Hop *hop = route->hops.items;
  for (uint32_t left = route->hops.count; left > 0; left--, hop++) {
    const Cell *cell = cells[hop->at.cell];
    if (hop->kind == HOP_PAIR) {
      const Word word = cell->words[hop->at.word];
      if (!is_end(word)) {
        return missed_link(word);
      }
      if (*end_port(word) != end_of(cell, hop->at.word) || !hop_fits(hop, word, cells, next)) {
        return MATCH_NO;
      }
      *next++ = end_cell(word);
    } else if (hop->kind == HOP_UNIT) {
      trail->units[hop->context] = cell->words[hop->at.word];
      if (!LIKELY(!is_link(trail->units[hop->context]))) {
        if (route->main.context != NONE || trail->open_hop) {
          return MATCH_UNDECIDED;
        }
        trail->open_hop = hop;
      }
    } else if (hop->kind == HOP_SAME) {
      if (!link_is_same(end_of(cell, hop->at.word),
                        end_of(cells[hop->other.cell], hop->other.word))) {
        return MATCH_NO;
      }
    } else {
      const Verdict verdict = follow_rare_hop(heap, hop, cells, &next);
      if (verdict != MATCH_YES) {
        return verdict;
      }
    }
  }
  return MATCH_YES;
}

// Gives up the terms of a route, leaving a reference to each unit inside them.
static inline void open_terms(Heap *heap, const Route *route, Cell *const *cells) {
  for (uint32_t i = 0; i < route->terms.count; i++) {
    const RouteCell planned = route->terms.items[i];
    Cell *term = cells[planned.cell];
    if (term->count == 1) {
      cell_free(heap, term, planned.words);
    } else {
      term->count--;
      for (uint32_t w = 0; w < planned.words; w++) {
        retain(term->words[w]);
      }
    }
  }
}

ALWAYS_INLINE void cut_out_piece(Heap *heap, const RoutePiece *piece, Cell *const *cells,
                                 Cell *header) {
  const RouteMove *move = piece->moves.items;
  for (uint32_t left = piece->moves.count; left > 0; left--, move++) {
    link_move(heap, end_of(header, move->word), end_of(cells[move->from.cell], move->from.word));
  }
  header->flag = cells[0]->flag & piece->stays_connected;
  header->mark = 0;
}

ALWAYS_INLINE void deliver(Heap *heap, Value *frame, Register variable, Word word) {
  if (variable != NONE) {
    register_at(frame, variable)->word = word;
  } else {
    release(heap, word);
  }
}

// Takes apart a net with one owner. Returns the header of the main context, if there is one.
ALWAYS_INLINE Cell *cut_along_route(Heap *heap, const Route *route, const Trail *trail,
                                    const Register *variables, Value *frame) {
  Cell *const *cells = trail->cells;
  Cell *net = cells[0];
  for (uint32_t i = 0; i < route->leaving.count; i++) {
    link_leave(heap, end_of(cells[route->leaving.items[i].cell], route->leaving.items[i].word));
  }
  for (uint32_t i = 0; i < route->others.count; i++) {
    const RoutePiece *piece = &route->others.items[i];
    Cell *header = net_new(heap, piece->arity);
    cut_out_piece(heap, piece, cells, header);
    roster_copy_coverage(heap, header, net);
    deliver(heap, frame, variables[piece->context], net_close(heap, header));
  }
  Cell *header = NULL;
  if (LIKELY(route->main.context != NONE)) {
    header = route->keeps_header ? net : net_new(heap, route->main.arity);
    cut_out_piece(heap, &route->main, cells, header);
  } else if (trail->open_hop) {
    const PortRef at = trail->open_hop->at;
    header = net_new(heap, 1);
    link_move(heap, end_of(header, FIRST_LINK), end_of(cells[at.cell], at.word));
  }
  const RouteCell *planned = route->atoms.items;
  for (uint32_t left = route->atoms.count; left > 0; left--, planned++) {
    Cell *atom = cells[planned->cell];
    if (atom->flag) {
      roster_remove(heap, net, atom);
    }
    cell_free(heap, atom, planned->words);
  }
  if (route->terms.count > 0) {
    open_terms(heap, route, cells);
  }
  if (header != net) {
    if (header) {
      header->words[NET_ROSTER] = net->words[NET_ROSTER];
    }
    net_free_header(heap, net);
  }
  return header;
}

// Whether the contexts beside the main one can be had without a walk or a copy.
static inline bool can_cut_others(const Route *route, const Trail *trail, bool in_place,
                                  const Register *variables) {
  uint64_t listed = 0;
  for (uint32_t i = 0; i < route->atoms.count; i++) {
    listed += trail->cells[route->atoms.items[i].cell]->flag;
  }
  for (uint32_t i = 0; !in_place && i < route->others.count; i++) {
    if (variables[route->others.items[i].context] != NONE) {
      return false;
    }
  }
  return !in_place || roster_size(trail->cells[0]) == listed;
}

// Matches a net by a route, and on success puts the contexts in `variables` of `frame`.
ALWAYS_INLINE Verdict follow_route(Heap *heap, const Route *route, Cell *net, bool moved,
                                   const Register *variables, Value *frame) {
  Trail trail;
  trail.cells[0] = net;
  trail.open_hop = NULL;
  const Verdict verdict = follow_hops(heap, route, &trail);
  if (verdict != MATCH_YES) {
    return verdict;
  }
  const bool in_place = moved && net->count == 1;
  const uint32_t main = trail.open_hop ? trail.open_hop->context : route->main.context;
  if ((main == NONE ? net->words[NET_ROSTER] != 0 : !in_place && variables[main] != NONE) ||
      (route->others.count > 0 && !can_cut_others(route, &trail, in_place, variables))) {
    return MATCH_UNDECIDED;
  }
  heap->atoms_visited += route->atoms.count;
  const uint32_t *unit = route->units.items;
  if (!LIKELY(in_place)) {
    net->count -= moved;
    for (uint32_t left = route->units.count; left > 0; left--, unit++) {
      if (variables[*unit] != NONE) {
        register_at(frame, variables[*unit])->word =
            share(trail.units[*unit], word_pointer(net->words[NET_CAUSE]));
      }
    }
    return MATCH_YES;
  }
  Cell *header = cut_along_route(heap, route, &trail, variables, frame);
  for (uint32_t left = route->units.count; left > 0; left--, unit++) {
    if (*unit != main) {
      deliver(heap, frame, variables[*unit], trail.units[*unit]);
    }
  }
  if (header) {
    deliver(heap, frame, variables[main], net_close(heap, header));
  }
  return MATCH_YES;
}

#endif
