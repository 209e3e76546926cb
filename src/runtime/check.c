#include "runtime/check.h"

#include "runtime/collect.h"
#include "runtime/fold.h"
#include "runtime/index.h"
#include "runtime/walk.h"

typedef struct {
  Heap *heap;
  Arena *arena;
  bool sound, idle;
  uint64_t atoms, arrays;             // on the heap
  uint64_t owned_atoms, owned_arrays; // by some net
} Check;

static void require(Check *check, bool condition) {
  check->sound &= condition;
}

static void check_port(Check *check, PortEnd end) {
  const Word word = *end_port(end);
  if (is_hub(word)) {
    const Cell *ends = hub_ends(check->heap, word);
    require(check,
            ends && word_hub_place(word) < ends->count && ends->words[word_hub_place(word)] == end);
    return;
  }
  PortEnd next = word;
  for (uint32_t size = 1; is_end(next) && next != end && size < MAX_RING; size++) {
    require(check, end_cell(next)->kind == CELL_ATOM || end_cell(next)->kind == CELL_NET);
    next = *end_port(next);
  }
  require(check, next == end);
}

// A fold that is a subterm has one link.
static void check_subterm(Check *check, Word word) {
  while (is_forward(word)) {
    word = word_cell(word)->words[0];
  }
  if (is_kind(word, CELL_FOLD)) {
    require(check, fold_info(check->heap, word_cell(word))->link_count == 1);
  }
}

static void check_words(void *data, Cell *cell) {
  Check *check = data;
  check->atoms += cell->kind == CELL_ATOM;
  check->arrays += cell->kind == CELL_ARRAY;
  require(check,
          !cell->traced && (cell->mark == 0 || cell->kind == CELL_TERM || cell->kind == CELL_NET));
  const WordRange contents = cell_contents(check->heap, cell);
  for (uint32_t w = contents.first; w < contents.end; w++) {
    const Word word = cell->words[w];
    if (is_link(word)) {
      require(check, cell->kind == CELL_ATOM || cell->kind == CELL_NET);
      check_port(check, end_of(cell, w));
    } else if (is_counted(word)) {
      if (cell->kind == CELL_TERM || cell->kind == CELL_ATOM || cell->kind == CELL_NET) {
        check_subterm(check, word);
      }
      const CellKind kind = word_cell(word)->kind;
      require(check,
              kind == CELL_TERM || kind == CELL_CLOSURE || kind == CELL_SEQUENCE ||
                  kind == CELL_LABEL || kind == CELL_FOLD ||
                  (kind == CELL_NET && (word_cell(word)->shape == 1 || cell->kind == CELL_CLOSURE ||
                                        cell->kind == CELL_LABEL || cell->kind == CELL_FOLD)));
    }
  }
}

static void check_subterms(Check *check, const Coverage *coverage, const Cell *cell) {
  const WordRange contents = cell_contents(check->heap, cell);
  const uint32_t end =
      cell->kind == CELL_ATOM ? cell_functor(check->heap, cell)->arity : contents.end;
  for (uint32_t w = contents.first; coverage->id != 0 && w < end; w++) {
    require(check,
            is_link(cell->words[w]) || subterm_is_clean(check->heap, coverage, cell->words[w]));
  }
}

static void check_lists(Check *check, const Cell *net, const Walk *walk) {
  IndexVec functors = {0};
  coverage_add_net(walk->arena, &functors, net);
  const Coverage coverage =
      functors.count ? coverage_of(check->heap, functors.items, functors.count) : (Coverage){0};
  check_subterms(check, &coverage, net);
  uint64_t listed = 0;
  for (uint32_t i = 0; i < walk->atoms.count; i++) {
    const Cell *atom = walk->atoms.items[i];
    const Cell *list = lists_find(net, atom->shape);
    require(check, atom->flag || !list);
    list = list ? list : lists_find(net, FLOATING);
    require(check, !atom->flag ||
                       (list && atom->count < list->count && list_atom(list, atom->count) == atom));
    listed += atom->flag;
    check_subterms(check, &coverage, atom);
  }
  require(check, listed == lists_size(net));
  for (const Cell *list = lists_first(net); list; list = list_next(list)) {
    check->owned_arrays++;
  }
}

static void check_connected(Check *check, const Cell *net, const Walk *whole) {
  const PortEnd first = end_of(net, FIRST_LINK);
  Walk walk = {.arena = whole->arena, .mark = 1};
  walk_add_link(check->heap, &walk, first);
  walk_finish(check->heap, &walk);
  walk_unmark(check->heap, &walk);
  require(check, walk.atoms.count == whole->atoms.count);
  for (uint32_t i = 1; i < net->shape; i++) {
    bool reached = false;
    LinkCursor cursor = link_cursor(check->heap, end_of(net, FIRST_LINK + i));
    for (PortEnd end = link_next(&cursor); end && !reached; end = link_next(&cursor)) {
      reached = end == first || end_cell(end)->kind == CELL_ATOM;
    }
    require(check, reached);
  }
}

static void check_net(void *data, Cell *net) {
  Check *check = data;
  if (net->kind != CELL_NET) {
    return;
  }
  Arena *arena = arena_new(check->arena);
  const Walk walk = walk_net(check->heap, arena, net);
  check->owned_atoms += walk.atoms.count;
  check->owned_arrays += walk.hubs.count;
  check_lists(check, net, &walk);
  if (net->flag) {
    require(check, net->shape > 0);
    check_connected(check, net, &walk);
  }
  arena_free(arena);
}

static void check_count(void *data, Cell *cell) {
  Check *check = data;
  if (cell->kind != CELL_ATOM && cell->kind != CELL_ARRAY) {
    require(check, check->idle ? cell->count == 0 : cell->count <= INT32_MAX);
  }
}

// Takes every known reference away, and then gives each back.
static void check_counts(Check *check) {
  heap_count_references(check->heap, -1);
  heap_each_cell(check->heap, check_count, check);
  heap_count_references(check->heap, 1);
}

bool heap_check(Heap *heap, bool idle) {
  const uint64_t visited = heap->atoms_visited;
  // The check can run out of memory too, and its own must then go with the scratch arena.
  Check check = {heap, arena_new(heap->scratch ? heap->scratch : heap->arena), true, idle};
  heap_each_cell(heap, check_words, &check);
  if (check.sound) {
    heap_each_cell(heap, check_net, &check);
    require(&check, check.atoms == check.owned_atoms && check.arrays == check.owned_arrays);
    check_counts(&check);
  }
  arena_free(check.arena);
  heap->atoms_visited = visited;
  return check.sound;
}
