#include "vm/search.h"

#include "grammar/oracle.h"
#include "runtime/atom_lists.h"
#include "runtime/copy.h"
#include "vm/export.h"
#include "vm/import.h"
#include "vm/spread.h"

// Whether it may have an atom that no free link reaches, which any context could take.
static bool may_float(const Machine *machine, Word value) {
  return machine->heap.has_floating_subterms ||
         (is_kind(value, CELL_FOLD) && machine->symbols->skeletons->may_float) ||
         (is_kind(value, CELL_NET) && !word_cell(value)->flag && lists_first(word_cell(value)));
}

void guard_search_begin(Machine *machine, const Origin *origin, Value *frame) {
  Heap *heap = &machine->heap;
  const MatchPlan *plan = origin->statement->match.plan;
  const OperandSource *source = &origin->sources[0];
  const Value *subject = register_at(frame, source->from);
  vec_push(machine->arena, &machine->searches, (Search){0});
  if (plan->is_rigid && !may_float(machine, subject->word)) {
    return;
  }
  spread_gather(heap, origin, frame);
  const Links links = source->links == LINKS_UNKNOWN ? subject->links : source->links;
  if (subject->word == SPREAD_WORD ||
      !links_same_names(machine->symbols, links, plan->links_in_order)) {
    return;
  }
  Search *search = &vec_last(&machine->searches);
  Arena *arena = search->arena = arena_new(heap->scratch);
  const Graph *graph = heap_export(heap, machine->symbols, arena, (Value){subject->word, links});
  heap->atoms_visited += graph->atom_count;
  search->splits = splits_new(arena, grammar_oracle(machine->matcher.grammar, NULL), plan->pattern,
                              graph_aligned(arena, graph, graph_link_list(plan->pattern->graph)));
  search->split = splits_next(search->splits);
}

static void end_search(Machine *machine) {
  arena_free(vec_pop(&machine->searches).arena);
}

bool guard_search_retry(Machine *machine) {
  Search *search = &vec_last(&machine->searches);
  if (search->split && (search->split = splits_next(search->splits))) {
    return true;
  }
  end_search(machine);
  return false;
}

Verdict guard_search_match(Machine *machine, const Origin *origin, Value *frame) {
  Heap *heap = &machine->heap;
  const Statement *guard = origin->statement;
  const Search search = vec_last(&machine->searches);
  if (search.split) {
    // The subject keeps the functions of the parts alive, and may be in a variable's register.
    Word subject = register_at(frame, origin->sources[0].from)->word;
    uint64_t copied = 0;
    for (uint32_t c = 0; c < guard->match.plan->context_count; c++) {
      if (origin->variables[c] != NONE) {
        register_at(frame, origin->variables[c])->word =
            heap_import(heap, machine->symbols, search.split->parts[c]);
        copied += search.split->parts[c]->atom_count;
      }
    }
    note_copy(heap, copied, guard->match.plan);
    release(heap, origin->sources[0].kind == SOURCE_MOVE ? subject : 0);
  }
  if (guard->match.split == SPLIT_KEPT) {
    end_search(machine);
  }
  return search.split ? MATCH_YES : search.splits ? MATCH_NO : MATCH_UNDECIDED;
}
