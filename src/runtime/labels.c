#include "runtime/labels.h"

#include "runtime/atom_lists.h"
#include "runtime/fold.h"
#include "runtime/links.h"

Word large_float_new(Heap *heap, double real) {
  const uint64_t bits = real_bits(real);
  const TableEntry *listed = table_find(&heap->functors->floats, &bits, sizeof bits);
  if (listed) {
    return listed_float_word(listed->key);
  }
  Cell *cell = cell_new(heap, CELL_LABEL, SHAPE_FLOAT, 1);
  cell->words[0] = bits;
  return cell_word(cell);
}

typedef struct {
  Heap *heap;
  uint32_t count; // of the atoms found; the search ends at two
  const Cell *atom;
  Word label;
} Census;

static void count_value(Census *census, Word value);
static void count_ports(Census *census, const Cell *cell);

static void count_atom(Census *census, const Cell *atom) {
  if (atom->kind == CELL_ATOM && atom != census->atom && ++census->count == 1) {
    census->atom = atom;
    count_ports(census, atom);
  }
}

static void count_ports(Census *census, const Cell *cell) {
  WordRange ports = cell_contents(census->heap, cell);
  ports.end = cell->kind == CELL_ATOM ? cell_functor(census->heap, cell)->arity : ports.end;
  for (uint32_t w = ports.first; w < ports.end && census->count < 2; w++) {
    if (!is_link(cell->words[w])) {
      count_value(census, cell->words[w]);
      continue;
    }
    LinkCursor cursor = link_cursor(census->heap, end_of(cell, w));
    for (PortEnd end = link_next(&cursor); end && census->count < 2; end = link_next(&cursor)) {
      count_atom(census, end_cell(end));
    }
  }
}

static void count_fold(Census *census, const Cell *fold) {
  memory_check_stack(arena_memory(census->heap->arena));
  const SkeletonInfo *info = fold->flag ? &(SkeletonInfo){1} : fold_info(census->heap, fold);
  census->count += info->atom_count;
  census->label = info->atom_count > 0 ? info->first_label : census->label;
  for (uint32_t i = 0; i < info->hole_count && census->count < 2; i++) {
    count_value(census, fold->words[i]);
  }
}

static void count_value(Census *census, Word value) {
  const Cell *cell = word_cell(value);
  if (is_kind(value, CELL_FOLD)) {
    count_fold(census, cell);
  } else if (is_kind(value, CELL_NET)) {
    memory_check_stack(arena_memory(census->heap->arena));
    for (const Cell *list = lists_first(cell); list; list = list_next(list)) {
      for (uint32_t i = 0; i < list->count && census->count < 2; i++) {
        count_atom(census, list_atom(list, i));
      }
    }
    count_ports(census, cell);
  } else if (++census->count == 1 && is_kind(value, CELL_TERM)) {
    census->atom = cell;
    count_ports(census, cell);
  } else {
    census->label = value;
  }
}

bool only_label(Heap *heap, Word value, Word *label) {
  Census census = {heap};
  count_value(&census, value);
  if (census.count == 1) {
    *label = census.atom ? atom_label(heap, census.atom) : census.label;
  }
  return census.count == 1;
}
