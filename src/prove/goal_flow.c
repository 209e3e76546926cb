#include "prove/goal_flow.h"

// `marks[s] == mark` says that symbol `s` was met in this walk.
static bool is_recursive(Arena *arena, const Production *production, uint32_t *marks,
                         uint32_t mark) {
  VEC(const Production *) pending = {0};
  vec_push(arena, &pending, production);
  while (pending.count > 0) {
    const Production *next = vec_pop(&pending);
    for (uint32_t a = 0; a < next->graph->atom_count; a++) {
      const Symbol *symbol = next->atoms[a];
      for (uint32_t p = 0; marks[symbol->id] != mark && p < symbol->bare_productions.count; p++) {
        vec_push(arena, &pending, symbol->bare_productions.items[p]);
      }
      marks[symbol->id] = mark;
    }
  }
  return marks[production->head->id] == mark;
}

// Symbols that reach no cycle are peeled off first, in linear time. That usually leaves none.
void find_recursive_productions(Arena *arena, const Goal *goal, ProductionVec productions) {
  Arena *scratch = arena_new(arena);
  uint32_t *unpeeled = NEW_ARRAY(scratch, uint32_t, goal->symbols.count); // of its atoms
  for (uint32_t p = 0; p < productions.count; p++) {
    const Production *production = productions.items[p];
    unpeeled[production->head->id] += production->bare ? production->graph->atom_count : 0;
  }
  IndexVec peeled = {0};
  for (uint32_t s = 0; s < goal->symbols.count; s++) {
    if (unpeeled[s] == 0) {
      vec_push(scratch, &peeled, s);
    }
  }
  while (peeled.count > 0) {
    const UseVec *uses = &goal->symbols.items[vec_pop(&peeled)]->bare_uses;
    for (uint32_t u = 0; u < uses->count; u++) {
      const uint32_t head = uses->items[u].production->head->id;
      if (--unpeeled[head] == 0) {
        vec_push(scratch, &peeled, head);
      }
    }
  }
  uint32_t *marks = index_array(scratch, goal->symbols.count, NONE);
  for (uint32_t p = 0; p < productions.count; p++) {
    Production *production = productions.items[p];
    memory_poll(arena_memory(scratch));
    production->recursive = production->bare && unpeeled[production->head->id] > 0 &&
                            is_recursive(scratch, production, marks, p);
  }
  arena_free(scratch);
}

// Returns whether one of the production's atoms lost an outer link.
static bool pass_outer_links(const Goal *goal, const Production *production) {
  const Graph *graph = production->graph;
  bool changed = false;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    Symbol *symbol = goal->symbols.items[production->atoms[a]->id];
    uint64_t outer = 0;
    for (uint32_t i = 0; i < graph->link_count && i < 64; i++) {
      for (uint32_t p = 0; (production->head->outer_links >> i & 1) && p < symbol->arity && p < 64;
           p++) {
        outer |= (uint64_t)(atom_ports(graph, a)[p] == graph->links[i]) << p;
      }
    }
    changed |= (symbol->outer_links & ~outer) != 0;
    symbol->outer_links &= outer;
  }
  return changed;
}

// Productions are listed from the goal down, so few rounds are needed.
void find_outer_links(const Goal *goal, ProductionVec productions) {
  for (uint32_t s = 0; s < goal->symbols.count; s++) {
    goal->symbols.items[s]->outer_links = all_links(goal->symbols.items[s]->arity);
  }
  for (bool changed = true; changed;) {
    changed = false;
    for (uint32_t p = 0; p < productions.count; p++) {
      changed |= pass_outer_links(goal, productions.items[p]);
    }
  }
}
