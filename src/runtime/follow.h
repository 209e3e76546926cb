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

// Finds the one atom that fits on a ring. With two, a choice would have to be made.
static inline Verdict follow_ring(const Hop *hop, PortEnd start, Cell *const *cells, Cell **next) {
  if (!is_end(*end_port(start))) {
    return missed_link(*end_port(start));
  }
  Verdict verdict = MATCH_NO;
  for (PortEnd end = *end_port(start); end != start; end = *end_port(end)) {
    if (hop_fits(hop, end, cells, next)) {
      if (verdict == MATCH_YES) {
        return MATCH_UNDECIDED;
      }
      verdict = MATCH_YES;
      *next = end_cell(end);
    }
  }
  return verdict;
}

static inline Verdict follow_rare_hop(const Heap *heap, const Hop *hop, Cell *const *cells,
                                      Cell ***next) {
  const PortEnd at = end_of(cells[hop->at.cell], hop->at.word);
  if (hop->kind == HOP_FOLLOW) {
    return follow_ring(hop, at, cells, (*next)++);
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

// Reads only. `cells` begins with the subject, and `units` is by context.
ALWAYS_INLINE Verdict follow_hops(const Heap *heap, const Route *route, Cell **cells, Word *units) {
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
      if (is_link(units[hop->context] = cell->words[hop->at.word])) {
        return MATCH_UNDECIDED;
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

ALWAYS_INLINE Cell *cut_out_main(Heap *heap, const Route *route, Cell *const *cells) {
  Cell *net = cells[0];
  Cell *header = route->keeps_header ? net : net_new(heap, route->main_arity);
  for (uint32_t i = 0; i < route->leaving.count; i++) {
    link_leave(heap, end_of(cells[route->leaving.items[i].cell], route->leaving.items[i].word));
  }
  for (uint32_t i = 0; i < route->moves.count; i++) {
    const RouteMove *move = &route->moves.items[i];
    link_move(heap, end_of(header, move->word), end_of(cells[move->from.cell], move->from.word));
  }
  header->flag = net->flag & route->stays_connected;
  header->mark = 0;
  header->words[NET_ROSTER] = net->words[NET_ROSTER];
  return header;
}

// Takes apart a net with one owner. Returns the value of the main context, if there is one.
ALWAYS_INLINE Word cut_along_route(Heap *heap, const Route *route, Cell *const *cells) {
  Cell *net = cells[0];
  Cell *header = route->main == NONE ? net : cut_out_main(heap, route, cells);
  for (uint32_t i = 0; i < route->atoms.count; i++) {
    Cell *atom = cells[route->atoms.items[i].cell];
    if (atom->flag) {
      roster_remove(heap, header, atom);
    }
    cell_free(heap, atom, route->atoms.items[i].words);
  }
  if (route->terms.count > 0) {
    open_terms(heap, route, cells);
  }
  if (!route->keeps_header) {
    net_free_header(heap, net);
  }
  return route->main == NONE ? 0 : net_close(heap, header);
}

// Matches a subject by its route, and on success puts the contexts in `variables` of `frame`.
ALWAYS_INLINE Verdict follow_route(Heap *heap, const Route *route, Word subject, bool moved,
                                   const Register *variables, Value *frame) {
  Cell *cells[MAX_ROUTE_CELLS];
  Word units[MAX_ROUTE_CELLS];
  Cell *net = cells[0] = word_cell(subject);
  const Verdict verdict = follow_hops(heap, route, cells, units);
  if (verdict != MATCH_YES) {
    return verdict;
  }
  const bool in_place = moved && net->count == 1;
  const Register main = route->main == NONE ? NONE : variables[route->main];
  if (route->main == NONE ? net->words[NET_ROSTER] != 0 : !in_place && main != NONE) {
    return MATCH_UNDECIDED;
  }
  heap->atoms_visited += route->atoms.count;
  if (in_place) {
    const Word rest = cut_along_route(heap, route, cells);
    if (main != NONE) {
      register_at(frame, main)->word = rest;
    } else {
      release(heap, rest);
    }
  } else {
    net->count -= moved;
  }
  for (uint32_t i = 0; i < route->units.count; i++) {
    const uint32_t context = route->units.items[i];
    if (variables[context] != NONE) {
      register_at(frame, variables[context])->word =
          in_place ? units[context] : share(units[context], word_pointer(net->words[NET_CAUSE]));
    } else if (in_place) {
      release(heap, units[context]);
    }
  }
  return MATCH_YES;
}

#endif
