// Freeing without recursion. A dying cell gives up its words one by one. The first word of each
// unfinished cell points to the one before it, and its count says how far it has got.
#include "runtime/atom_lists.h"
#include "runtime/links.h"

// Listed atoms are left to their lists, so that no list comes to name a freed atom.
static void doom_listed_atoms(const Cell *net) {
  for (const Cell *list = lists_first(net); list; list = list_next(list)) {
    for (uint32_t i = 0; i < list->count; i++) {
      list_atom(list, i)->traced = true;
    }
  }
}

// Gives up a port or a reference. Returns a cell that dies of it, or NULL. Each port that leaves a
// link passes death on to the next, unless that one is dying already and will do so itself.
ALWAYS_INLINE Cell *give_up(Heap *heap, Cell *cell, uint32_t index) {
  const Word word = cell->words[index];
  if (!is_link(word)) {
    return is_counted(word) && --word_cell(word)->count == 0 ? word_cell(word) : NULL;
  }
  const PortEnd other = link_leave(heap, end_of(cell, index));
  Cell *next = other ? end_cell(other) : NULL;
  if (!next || next->kind == CELL_NET || next->traced) {
    return NULL;
  }
  next->traced = true;
  return next;
}

// Sets `count` to the next word that holds anything, and returns what dies of the first word.
static Cell *begin(Heap *heap, Cell *cell) {
  switch (cell->kind) {
  case CELL_NET:
    doom_listed_atoms(cell);
    cell->count = FIRST_LINK;
    return lists_first(cell);
  case CELL_ARRAY:
    cell->words[LIST_FUNCTOR] = LIST_ATOMS + cell->count;
    cell->count = LIST_ATOMS;
    return list_next(cell);
  case CELL_FOLD:
    cell->count = 1;
    return give_up(heap, cell, 0);
  case CELL_CLOSURE:
    cell->count = CLOSURE_VALUES;
    return NULL;
  case CELL_SEQUENCE:
    cell->count = VECTOR_ITEMS;
    return NULL;
  case CELL_LABEL:
    cell->count = 1;
    return NULL;
  default:
    cell->count = 1;
    const FunctorInfo *functor = cell_functor(heap, cell);
    return functor->arity > 0 || !functor->name ? give_up(heap, cell, 0) : NULL;
  }
}

static uint32_t words_in_use(const Cell *cell, uint32_t words) {
  switch (cell->kind) {
  case CELL_ARRAY:
    return (uint32_t)cell->words[LIST_FUNCTOR];
  case CELL_CLOSURE:
    return CLOSURE_VALUES + 2 * (uint32_t)cell->words[CLOSURE_HELD];
  case CELL_SEQUENCE:
    return cell->flag ? VECTOR_ITEMS + (uint32_t)cell->words[VECTOR_LENGTH] : 0;
  default:
    return words;
  }
}

void heap_destroy(Heap *heap, Cell *cell) {
  Cell *unfinished = NULL;
  while (cell || unfinished) {
    if (cell) {
      Cell *next = begin(heap, cell);
      cell->words[0] = pointer_word(unfinished);
      unfinished = cell;
      cell = next;
      continue;
    }
    Cell *dying = unfinished;
    const uint32_t words = cell_words(heap, dying);
    const uint32_t used = words_in_use(dying, words);
    while (!cell && dying->count < used) {
      const uint32_t index = dying->count++;
      cell = dying->kind == CELL_ARRAY ? word_pointer(dying->words[index])
                                       : give_up(heap, dying, index);
    }
    if (dying->count >= used) {
      unfinished = word_pointer(dying->words[0]);
      cell_free(heap, dying, words);
    }
  }
}
