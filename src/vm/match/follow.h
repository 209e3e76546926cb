// Following a path (lower/path.h). This is the inner loop of most programs on lists, so it is
// inlined into the interpreter.
#ifndef LGT_VM_MATCH_FOLLOW_H
#define LGT_VM_MATCH_FOLLOW_H

#include "runtime/atom_lists.h"
#include "runtime/net.h"
#include "vm/match/matcher.h"

// A port does not hold what a step expected. Is that the end of it, or might it hold the same thing
// in another form?
ALWAYS_INLINE Verdict missed_subterm(Word word) {
  return is_link(word) || has_hidden_root(word) ? MATCH_UNDECIDED : MATCH_NO;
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

ALWAYS_INLINE bool step_fits(const PathStep *step, PortEnd end, Cell *const *cells,
                             Cell *const *next) {
  const Cell *cell = end_cell(end);
  return end_word(end) == step->port && cell->kind == CELL_ATOM && cell->shape == step->functor &&
         !(step->has_twin && is_found(cells, next, cell));
}

// On a larger link, the search may know a shorter way.
enum { MAX_FOLLOWED_ENDS = 32 };

// Finds the one atom that fits on a link. With two, a choice would have to be made.
static inline Verdict follow_link(Heap *heap, const PathStep *step, PortEnd start,
                                  Cell *const *cells, Cell **next) {
  LinkCursor cursor = link_cursor(heap, start);
  if (!is_link(*end_port(start)) || cursor.left > MAX_FOLLOWED_ENDS) {
    return missed_link(*end_port(start));
  }
  Verdict verdict = MATCH_NO;
  for (PortEnd end = link_next(&cursor); end; end = link_next(&cursor)) {
    heap->atoms_visited += end != start;
    if (end != start && step_fits(step, end, cells, next)) {
      if (verdict == MATCH_YES) {
        return MATCH_UNDECIDED;
      }
      verdict = MATCH_YES;
      *next = end_cell(end);
    }
  }
  return verdict;
}

static inline Verdict follow_rare_step(Heap *heap, const PathStep *step, Cell *const *cells,
                                       Cell ***next) {
  const PortEnd at = end_of(cells[step->at.cell], step->at.word);
  if (step->kind == STEP_FOLLOW) {
    return follow_link(heap, step, at, cells, (*next)++);
  }
  if (step->kind == STEP_MARKER) {
    const Cell *list = lists_find(cells[0], step->functor);
    if (!list || list->count != 1 || step->has_twin) {
      return list && list->count == 0 ? MATCH_NO : MATCH_UNDECIDED;
    }
    *(*next)++ = list_atom(list, 0);
    return MATCH_YES;
  }
  const Word word = *end_port(at);
  if (step->kind == STEP_DEGREE) {
    if (!is_end(word)) {
      return is_hub(word) ? MATCH_UNDECIDED : missed_subterm(word);
    }
    return link_degree(heap, at) == step->degree ? MATCH_YES : MATCH_NO;
  }
  if (step->kind == STEP_CONSTANT) {
    // A path releases no constant, so a string with a cell is left to the general match.
    return word == step->constant           ? MATCH_YES
           : is_label(word, step->constant) ? MATCH_UNDECIDED
                                            : missed_subterm(word);
  }
  if (!is_kind(word, CELL_TERM) || word_cell(word)->shape != step->functor) {
    return missed_subterm(word);
  }
  *(*next)++ = word_cell(word);
  return MATCH_YES;
}

// What a path has found.
typedef struct {
  Cell *cells[MAX_PATH_CELLS];   // the subject first
  Word subterms[MAX_PATH_CELLS]; // by context
  // In a path without a main context, one subterm may turn out to be more. It then takes that role.
  const PathStep *open_step;
} Found;

// Reads only.
ALWAYS_INLINE Verdict follow_steps(Heap *heap, const Path *path, Found *found) {
  Cell **cells = found->cells;
  Cell **next = cells + 1;
  const PathStep *step = path->steps.items;
  for (uint32_t left = path->steps.count; left > 0; left--, step++) {
    const Cell *cell = cells[step->at.cell];
    if (step->kind == STEP_PAIR) {
      const Word word = cell->words[step->at.word];
      if (!is_end(word)) {
        return missed_link(word);
      }
      if (*end_port(word) != end_of(cell, step->at.word) || !step_fits(step, word, cells, next)) {
        return MATCH_NO;
      }
      *next++ = end_cell(word);
    } else if (step->kind == STEP_SUBTERM) {
      found->subterms[step->context] = cell->words[step->at.word];
      if (!LIKELY(!is_link(found->subterms[step->context]))) {
        if (path->main.context != NONE || found->open_step) {
          return MATCH_UNDECIDED;
        }
        found->open_step = step;
      }
    } else if (step->kind == STEP_SAME) {
      if (!link_is_same(end_of(cell, step->at.word),
                        end_of(cells[step->other.cell], step->other.word))) {
        return MATCH_NO;
      }
    } else {
      const Verdict verdict = follow_rare_step(heap, step, cells, &next);
      if (verdict != MATCH_YES) {
        return verdict;
      }
    }
  }
  return MATCH_YES;
}

// Gives up the terms of a path, leaving a reference to each subterm inside them.
static inline void open_terms(Heap *heap, const Path *path, Cell *const *cells) {
  for (uint32_t i = 0; i < path->terms.count; i++) {
    const PathCell planned = path->terms.items[i];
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

ALWAYS_INLINE void cut_out_piece(Heap *heap, const PathPiece *piece, Cell *const *cells,
                                 Cell *header) {
  const PathMove *move = piece->moves.items;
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
ALWAYS_INLINE Cell *cut_along_path(Heap *heap, const Path *path, const Found *found,
                                   const Register *variables, Value *frame) {
  Cell *const *cells = found->cells;
  Cell *net = cells[0];
  for (uint32_t i = 0; i < path->leaving.count; i++) {
    link_leave(heap, end_of(cells[path->leaving.items[i].cell], path->leaving.items[i].word));
  }
  for (uint32_t i = 0; i < path->others.count; i++) {
    const PathPiece *piece = &path->others.items[i];
    Cell *header = net_new(heap, piece->arity);
    cut_out_piece(heap, piece, cells, header);
    lists_copy_coverage(heap, header, net);
    deliver(heap, frame, variables[piece->context], net_close(heap, header));
  }
  Cell *header = NULL;
  if (LIKELY(path->main.context != NONE)) {
    header = path->keeps_header ? net : net_new(heap, path->main.arity);
    cut_out_piece(heap, &path->main, cells, header);
  } else if (found->open_step) {
    const PortRef at = found->open_step->at;
    header = net_new(heap, 1);
    link_move(heap, end_of(header, FIRST_LINK), end_of(cells[at.cell], at.word));
  }
  const PathCell *planned = path->atoms.items;
  for (uint32_t left = path->atoms.count; left > 0; left--, planned++) {
    Cell *atom = cells[planned->cell];
    if (atom->flag) {
      lists_remove(heap, net, atom);
    }
    cell_free(heap, atom, planned->words);
  }
  if (path->terms.count > 0) {
    open_terms(heap, path, cells);
  }
  if (header != net) {
    if (header) {
      header->words[NET_LISTS] = net->words[NET_LISTS];
    }
    net_free_header(heap, net);
  }
  return header;
}

// Whether the contexts beside the main one can be had without a walk or a copy.
static inline bool can_cut_others(const Path *path, const Found *found, bool in_place,
                                  const Register *variables) {
  uint64_t listed = 0;
  for (uint32_t i = 0; i < path->atoms.count; i++) {
    listed += found->cells[path->atoms.items[i].cell]->flag;
  }
  for (uint32_t i = 0; !in_place && i < path->others.count; i++) {
    if (variables[path->others.items[i].context] != NONE) {
      return false;
    }
  }
  return !in_place || lists_size(found->cells[0]) == listed;
}

// Matches a net by a path, and on success puts the contexts in `variables` of `frame`.
ALWAYS_INLINE Verdict follow_path(Heap *heap, const Path *path, Cell *net, bool moved,
                                  const Register *variables, Value *frame) {
  Found found;
  found.cells[0] = net;
  found.open_step = NULL;
  const Verdict verdict = follow_steps(heap, path, &found);
  if (verdict != MATCH_YES) {
    return verdict;
  }
  const bool in_place = moved && net->count == 1;
  const uint32_t main = found.open_step ? found.open_step->context : path->main.context;
  if ((main == NONE ? net->words[NET_LISTS] != 0 : !in_place && variables[main] != NONE) ||
      (path->others.count > 0 && !can_cut_others(path, &found, in_place, variables))) {
    return MATCH_UNDECIDED;
  }
  heap->atoms_visited += path->atoms.count;
  const uint32_t *subterm = path->subterms.items;
  if (!LIKELY(in_place)) {
    net->count -= moved;
    for (uint32_t left = path->subterms.count; left > 0; left--, subterm++) {
      if (variables[*subterm] != NONE) {
        register_at(frame, variables[*subterm])->word =
            share(found.subterms[*subterm], word_pointer(net->words[NET_CAUSE]));
      }
    }
    return MATCH_YES;
  }
  Cell *header = cut_along_path(heap, path, &found, variables, frame);
  for (uint32_t left = path->subterms.count; left > 0; left--, subterm++) {
    if (*subterm != main) {
      deliver(heap, frame, variables[*subterm], found.subterms[*subterm]);
    }
  }
  if (header) {
    deliver(heap, frame, variables[main], net_close(heap, header));
  }
  return MATCH_YES;
}

#endif
