#include "vm/primitive.h"

#include "graph/array.h"
#include "vm/export.h"
#include "vm/import.h"

static Word flat_array_of(Machine *machine, Arena *scratch, const Graph *graph) {
  const GraphVec elements = array_elements(scratch, graph);
  const Word array =
      flat_array_new(&machine->heap, machine->runtime.functors[MADE_ARRAY], elements.count);
  for (uint32_t i = 0; i < elements.count; i++) {
    vector_add(array_vector(array),
               heap_import(&machine->heap, machine->symbols, elements.items[i]));
  }
  return array;
}

// No program can tell the forms apart, so others that hold the value may get the new one too. That
// way an array that has come from outside is flattened once.
Word flatten_operand(Machine *machine, Value *frame, const OperandSource *source, char letter,
                     Word word) {
  Heap *heap = &machine->heap;
  Arena *scratch = arena_new(heap->scratch);
  const Graph *graph =
      heap_export(heap, machine->symbols, scratch, (Value){word, machine->symbols->root_link});
  heap->atoms_visited += graph->atom_count;
  const Word flat = letter == 'a' ? flat_array_of(machine, scratch, graph)
                                  : heap_import(heap, machine->symbols, graph);
  assert(operand_fits(letter, flat));
  arena_free(scratch);
  Word *kept = source->kind == SOURCE_SHARE ? &register_at(frame, source->from)->word : NULL;
  Word replacement = flat;
  if (is_kind(word, CELL_TERM)) {
    kept = &word_cell(word)->words[0];
    replacement = word_cell(flat)->words[0];
  }
  if (kept) {
    release(heap, *kept);
    *kept = retain(replacement);
  }
  release(heap, word);
  return flat;
}

// A primitive makes atoms without the template that would announce a marker.
void start_primitives(Machine *machine) {
  Symbols *symbols = machine->symbols;
  runtime_init(&machine->runtime, &machine->heap, machine->heap.names, machine->run->world);
  for (uint32_t i = 0; i < symbols->markers.count; i++) {
    for (uint32_t made = 0; made < MADE_COUNT; made++) {
      Marker *marker = &symbols->markers.items[i];
      marker->made |= marker->functor == machine->runtime.functors[made];
    }
  }
}
