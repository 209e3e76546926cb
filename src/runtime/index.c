// A term remembers in its mark the last coverage that it was examined for, and in its flag whether
// it holds an atom of it.
#include "runtime/index.h"

#include "runtime/net.h"

enum { MAX_COVERAGE_ID = 63, LARGE_HEAP = 16 };

// A census looks at no more terms than this in one subterm, which may stand for a far larger tree.
enum { CENSUS_TERMS = 1000 };

Coverage coverage_of(Heap *heap, FunctorId *functors, uint32_t count) {
  uint32_t distinct = 0;
  for (uint32_t i = 0; i < count; i++) {
    const FunctorId functor = functors[i];
    uint32_t place = distinct;
    while (place > 0 && functors[place - 1] > functor) {
      place--;
    }
    if (place == 0 || functors[place - 1] != functor) {
      for (uint32_t later = distinct++; later > place; later--) {
        functors[later] = functors[later - 1];
      }
      functors[place] = functor;
    }
  }
  const TableEntry *entry =
      table_insert(heap->arena, &heap->coverages, functors, distinct * sizeof(FunctorId), NULL);
  const uint32_t id = table_index(&heap->coverages, entry) + 1;
  return (Coverage){entry->key, distinct, id <= MAX_COVERAGE_ID ? id : 0};
}

void coverage_add_net(Arena *arena, IndexVec *functors, const Cell *net) {
  for (const Cell *list = lists_first(net); list; list = list_next(list)) {
    if (list_functor(list) != FLOATING) {
      vec_push(arena, functors, list_functor(list));
    }
  }
}

static uint32_t position_of(const FunctorId *functors, uint32_t count, FunctorId functor) {
  for (uint32_t i = 0; i < count; i++) {
    if (functors[i] == functor) {
      return i;
    }
  }
  return NONE;
}

// The functor of a subterm's root, or NONE for a net.
static FunctorId root_functor(const Heap *heap, Word subterm) {
  if (is_kind(subterm, CELL_TERM) || has_hidden_root(subterm)) {
    return word_cell(subterm)->kind == CELL_TERM ? word_cell(subterm)->shape : NONE;
  }
  return is_constructor(subterm) ? word_functor(subterm) : heap->label_functor;
}

typedef enum { CLEAN, DIRTY, UNEXAMINED } Cleanness;

static Cleanness known_cleanness(const Heap *heap, const Coverage *coverage, Word subterm) {
  const FunctorId root = root_functor(heap, subterm);
  if (root == NONE || position_of(coverage->functors, coverage->count, root) != NONE) {
    return DIRTY;
  }
  if (!is_kind(subterm, CELL_TERM)) {
    return CLEAN;
  }
  if (coverage->id != 0 && word_cell(subterm)->mark != coverage->id) {
    return UNEXAMINED;
  }
  return coverage->id == 0 || word_cell(subterm)->flag ? DIRTY : CLEAN;
}

typedef struct {
  Cell *term;
  uint32_t field;
} Examination;

bool subterm_is_clean(Heap *heap, const Coverage *coverage, Word subterm) {
  Cleanness found = known_cleanness(heap, coverage, subterm);
  if (found != UNEXAMINED) {
    return found == CLEAN;
  }
  Arena *scratch = arena_new(heap->scratch);
  VEC(Examination) path = {0};
  do {
    if (found == UNEXAMINED) {
      vec_push(scratch, &path, (Examination){word_cell(subterm), 0});
      heap->atoms_visited++;
    }
    Examination *last = &vec_last(&path);
    if (found == DIRTY || last->field == cell_functor(heap, last->term)->arity - 1) {
      last->term->mark = coverage->id;
      last->term->flag = found == DIRTY;
      path.count--;
    } else {
      subterm = last->term->words[last->field++];
      found = known_cleanness(heap, coverage, subterm);
    }
  } while (path.count > 0);
  arena_free(scratch);
  return found == CLEAN;
}

static void add_link_expanding(Heap *heap, Walk *walk, Cell *net, const Coverage *coverage,
                               PortEnd end) {
  if (!is_link(*end_port(end)) && !subterm_is_clean(heap, coverage, *end_port(end))) {
    net_expand(heap, net, end);
  }
  walk_add_link(heap, walk, end);
}

// Finds every atom of a net, expanding the subterms that the coverage does not allow.
static void walk_expanding(Heap *heap, Walk *walk, Cell *net, const Coverage *coverage) {
  for (uint32_t i = 0; i < net->shape; i++) {
    add_link_expanding(heap, walk, net, coverage, end_of(net, FIRST_LINK + i));
  }
  // An expanded net brings floating atoms, so the lists are read until they have nothing new.
  do {
    for (bool done = false; !done;) {
      const Cell *atom = walk_step(heap, walk, &done);
      for (uint32_t p = 0; atom && p < cell_functor(heap, atom)->arity; p++) {
        add_link_expanding(heap, walk, net, coverage, end_of(atom, p));
      }
    }
    walk_add_lists(walk, net);
  } while (walk->next_atom < walk->atoms.count);
  walk_unmark(heap, walk);
}

static void add_list(Heap *heap, Cell *net, const Walk *walk, FunctorId functor) {
  uint32_t count = 0;
  for (uint32_t i = 0; i < walk->atoms.count; i++) {
    count += walk->atoms.items[i]->shape == functor;
  }
  Cell *list = list_new(heap, functor, count);
  // A search goes through a list from its end, and should meet the atoms nearest the links first.
  for (uint32_t i = walk->atoms.count; i-- > 0;) {
    Cell *atom = walk->atoms.items[i];
    if (atom->shape == functor) {
      if (atom->flag) {
        lists_remove(heap, net, atom);
      }
      list_add(list, atom);
    }
  }
  lists_insert(net, list);
}

void index_cover(Heap *heap, Cell *net, const Coverage *coverage) {
  Walk walk = {.mark = 1};
  for (uint32_t i = 0; i < coverage->count; i++) {
    if (lists_find(net, coverage->functors[i])) {
      continue;
    }
    if (!walk.arena) {
      walk.arena = arena_new(heap->scratch);
      walk_expanding(heap, &walk, net, coverage);
    }
    add_list(heap, net, &walk, coverage->functors[i]);
  }
  arena_free(walk.arena);
}

void index_cover_unmade(Heap *heap, Word value, FunctorId functor) {
  // A functor that appears this early is no rarer than the others. And no index allows a net in a
  // subterm, which only a walk would find.
  if (!is_counted(value) || heap->atoms_allocated < LARGE_HEAP || heap->has_closed_nets) {
    return;
  }
  Cell *cell = word_cell(value);
  if (cell->kind == CELL_NET && !lists_find(cell, functor)) {
    lists_insert(cell, list_new(heap, functor, 0));
  } else if (cell->kind == CELL_TERM) {
    cell->mark = coverage_of(heap, &functor, 1).id;
    cell->flag = false;
  }
}

typedef struct {
  Heap *heap;
  Arena *arena;
  const FunctorId *candidates;
  uint32_t candidate_count;
  uint64_t *counts;
  VEC(Word) subterms;
} Census;

static void count_functor(Census *census, FunctorId functor) {
  const uint32_t position = position_of(census->candidates, census->candidate_count, functor);
  if (position != NONE) {
    census->counts[position]++;
  }
}

static void count_subterms(Census *census, const Word *ports, uint32_t port_count) {
  for (uint32_t p = 0; p < port_count; p++) {
    census->subterms.count = 0;
    if (!is_link(ports[p])) {
      vec_push(census->arena, &census->subterms, ports[p]);
    }
    for (uint32_t next = 0; next < census->subterms.count && next < CENSUS_TERMS; next++) {
      const Word subterm = census->subterms.items[next];
      count_functor(census, root_functor(census->heap, subterm));
      const Cell *term = is_kind(subterm, CELL_TERM) ? word_cell(subterm) : NULL;
      for (uint32_t i = 0; term && i + 1 < cell_functor(census->heap, term)->arity; i++) {
        vec_push(census->arena, &census->subterms, term->words[i]);
      }
    }
  }
}

static FunctorId rarest_candidate(Census *census, const Cell *net) {
  const Walk walk = walk_net(census->heap, census->arena, net);
  count_subterms(census, net->words + FIRST_LINK, net->shape);
  for (uint32_t i = 0; i < walk.atoms.count; i++) {
    const Cell *atom = walk.atoms.items[i];
    count_functor(census, atom->shape);
    count_subterms(census, atom->words, cell_functor(census->heap, atom)->arity);
  }
  uint32_t rarest = 0;
  for (uint32_t i = 1; i < census->candidate_count; i++) {
    rarest = census->counts[i] < census->counts[rarest] ? i : rarest;
  }
  return census->candidates[rarest];
}

void index_cover_rarest(Heap *heap, Cell *net, const FunctorId *candidates, uint32_t count) {
  Arena *scratch = arena_new(heap->scratch);
  Census census = {heap, scratch, candidates, count, NEW_ARRAY(scratch, uint64_t, count)};
  IndexVec functors = {0};
  coverage_add_net(scratch, &functors, net);
  vec_push(scratch, &functors, count == 1 ? candidates[0] : rarest_candidate(&census, net));
  const Coverage coverage = coverage_of(heap, functors.items, functors.count);
  index_cover(heap, net, &coverage);
  arena_free(scratch);
}
