#include "vm/equality.h"

#include "core/equality.h"
#include "runtime/labels.h"
#include "vm/export.h"

// Of two different words, neither of which is a net.
static bool labels_equal(const Heap *heap, Word a, Word b) {
  if (is_any_string(a) || is_any_string(b)) {
    return is_any_string(a) && is_any_string(b) && string_order(a, b) == 0;
  }
  return !is_kind(a, CELL_TERM) && !is_kind(b, CELL_TERM) &&
         label_equal(word_label(heap, a), word_label(heap, b));
}

// A difference between terms decides, whatever else the values hold. But two nets in one place
// settle nothing, since what floats in one of them could as well be elsewhere.
static Verdict compare_in_place(Machine *machine, Word a, Word b) {
  Heap *heap = &machine->heap;
  Verdict verdict = MATCH_YES;
  machine->compared.count = 0;
  for (;;) {
    memory_poll(arena_memory(machine->arena));
    if (is_kind(a, CELL_TERM) && is_term_of(b, word_cell(a)->shape)) {
      heap->atoms_visited++;
      for (uint32_t i = cell_words(heap, word_cell(a)); i-- > 0;) {
        vec_push(machine->arena, &machine->compared, word_cell(a)->words[i]);
        vec_push(machine->arena, &machine->compared, word_cell(b)->words[i]);
      }
    } else if (has_hidden_root(a) || has_hidden_root(b) || (is_box(a) && is_box(b)) ||
               (is_kind(a, CELL_CLOSURE) && is_kind(b, CELL_CLOSURE))) {
      verdict = MATCH_UNDECIDED;
    } else if (a != b && !labels_equal(heap, a, b)) {
      return MATCH_NO;
    }
    if (machine->compared.count == 0) {
      return verdict;
    }
    b = vec_pop(&machine->compared);
    a = vec_pop(&machine->compared);
  }
}

bool values_equal(Machine *machine, const CoreExpr *operation, Value left, Value right,
                  bool *congruent) {
  Heap *heap = &machine->heap;
  Word label = 0;
  const bool is_function = (only_label(heap, left.word, &label) && is_kind(label, CELL_CLOSURE)) ||
                           (only_label(heap, right.word, &label) && is_kind(label, CELL_CLOSURE));
  const Verdict verdict = left.links == right.links && !is_function
                              ? compare_in_place(machine, left.word, right.word)
                              : MATCH_UNDECIDED;
  *congruent = verdict == MATCH_YES;
  if (verdict != MATCH_UNDECIDED) {
    return true;
  }
  Arena *scratch = arena_new(heap->scratch);
  const Graph *a = heap_export(heap, machine->symbols, scratch, left);
  const Graph *b = heap_export(heap, machine->symbols, scratch, right);
  heap->atoms_visited += a->atom_count + b->atom_count;
  const bool succeeded = run_compare_graphs(scratch, machine->run, operation, a, b, congruent);
  arena_free(scratch);
  return succeeded;
}
