#include "grammar/size_table.h"

#include "grammar/enumerate.h"

static uint32_t kind_of(Sampler *sampler, Table *numbers, TypeId type) {
  bool added = false;
  TableEntry *entry = table_insert(sampler->arena, numbers, &type, sizeof type, &added);
  if (added) {
    vec_push(sampler->arena, &sampler->kinds, (Kind){type, NEW(sampler->arena, Sizes)});
  }
  return table_index(numbers, entry);
}

static Choice choice_of(Sampler *sampler, Table *numbers, const Graph *production) {
  Choice choice = {production};
  for (uint32_t a = production->atom_count; a-- > 0;) {
    const Label label = production->atoms[a].label;
    if (!label_is_nonterminal(sampler->grammar, label)) {
      choice.own_atoms++;
      continue;
    }
    Holes *holes = NEW(sampler->arena, Holes);
    *holes = (Holes){a, kind_of(sampler, numbers, label.type), choice.holes};
    holes->sizes =
        holes->rest ? NEW(sampler->arena, Sizes) : sampler->kinds.items[holes->kind].sizes;
    if (holes->rest) {
      vec_push(sampler->arena, &sampler->sums, holes);
    }
    choice.holes = holes;
  }
  return choice;
}

// For each kind, whether `head` can be reached from it. `users` lists those that have it as a hole.
static bool *kinds_leading_to(Arena *arena, const IndexVec *users, uint32_t count, uint32_t head) {
  bool *leads = NEW_ARRAY(arena, bool, count);
  IndexVec found = {0};
  leads[head] = true;
  vec_push(arena, &found, head);
  while (found.count > 0) {
    const IndexVec *above = &users[vec_pop(&found)];
    for (uint32_t i = 0; i < above->count; i++) {
      if (!leads[above->items[i]]) {
        leads[above->items[i]] = true;
        vec_push(arena, &found, above->items[i]);
      }
    }
  }
  return leads;
}

static void mark_recursion(const Kind *kind, const bool *leads_back) {
  for (uint32_t c = 0; c < kind->choices.count; c++) {
    Holes *unmarked = kind->choices.items[c].holes;
    for (Holes *holes = unmarked; holes; holes = holes->rest) {
      holes->first_recurs = leads_back[holes->kind];
      for (; holes->first_recurs && unmarked != holes->rest; unmarked = unmarked->rest) {
        unmarked->recurs = true;
      }
    }
  }
}

static void find_recursion(const Sampler *sampler) {
  Arena *scratch = arena_new(sampler->arena);
  const uint32_t count = sampler->kinds.count;
  IndexVec *users = NEW_ARRAY(scratch, IndexVec, count);
  for (uint32_t k = 0; k < count; k++) {
    const Kind *kind = &sampler->kinds.items[k];
    for (uint32_t c = 0; c < kind->choices.count; c++) {
      for (const Holes *holes = kind->choices.items[c].holes; holes; holes = holes->rest) {
        vec_push(scratch, &users[holes->kind], k);
      }
    }
  }
  for (uint32_t k = 0; k < count; k++) {
    Arena *arena = arena_new(scratch);
    mark_recursion(&sampler->kinds.items[k], kinds_leading_to(arena, users, count, k));
    arena_free(arena);
  }
  arena_free(scratch);
}

Sampler *sampler_new(Arena *arena, Grammar *grammar, TypeId type) {
  Sampler *sampler = NEW(arena, Sampler);
  *sampler = (Sampler){arena, grammar, .least = type_least_size(grammar, type),
                       .greatest = type_greatest_size(grammar, type)};
  Table numbers = {0};
  kind_of(sampler, &numbers, type);
  for (uint32_t k = 0; k < sampler->kinds.count; k++) {
    const TypeId head = sampler->kinds.items[k].type;
    const Type *own = grammar_type(grammar, head);
    for (uint32_t p = 0; p < own->productions.count; p++) {
      const Choice choice = choice_of(sampler, &numbers, own->productions.items[p]);
      vec_push(arena, &sampler->kinds.items[k].choices, choice);
    }
    if (type_is_leaf(grammar, head)) {
      vec_push(arena, &sampler->kinds.items[k].choices,
               (Choice){leaf_value(arena, grammar, head), 1});
    }
  }
  find_recursion(sampler);
  return sampler;
}

uint32_t small_splits(const Sampler *sampler, const Holes *holes, uint32_t size, uint32_t *splits,
                      uint32_t most) {
  const Sizes *sides[] = {sampler->kinds.items[holes->kind].sizes, holes->rest->sizes};
  uint32_t count = 0;
  for (uint32_t side = 0; side < 2; side++) {
    const IndexVec *small = &sides[side]->small;
    for (uint32_t i = 0; i < small->count && small->items[i] <= size && count < most; i++) {
      if (sides[!side]->has.items[size - small->items[i]]) {
        splits[count++] = side == 0 ? small->items[i] : size - small->items[i];
      }
    }
  }
  return count;
}

static void add_size(Arena *arena, Sizes *sizes, uint32_t size) {
  sizes->has.items[size] = true;
  if (sizes->small.count < SMALL_SIZES) {
    vec_push(arena, &sizes->small, size);
  }
}

// Returns whether it found that anything more has this size.
static bool spread_size(Sampler *sampler, uint32_t size) {
  bool found = false;
  for (uint32_t k = sampler->kinds.count; k-- > 0;) {
    const Kind *kind = &sampler->kinds.items[k];
    for (uint32_t c = 0; c < kind->choices.count && !kind->sizes->has.items[size]; c++) {
      if (choice_has_size(&kind->choices.items[c], size)) {
        add_size(sampler->arena, kind->sizes, size);
        found = true;
      }
    }
  }
  for (uint32_t i = 0; i < sampler->sums.count; i++) {
    const Holes *sum = sampler->sums.items[i];
    uint32_t split = 0;
    if (!sum->sizes->has.items[size] && small_splits(sampler, sum, size, &split, 1)) {
      add_size(sampler->arena, sum->sizes, size);
      found = true;
    }
  }
  return found;
}

static bool has_size(Sampler *sampler, uint32_t size) {
  for (; sampler->tabled <= size; sampler->tabled++) {
    memory_poll(arena_memory(sampler->arena));
    for (uint32_t k = 0; k < sampler->kinds.count; k++) {
      vec_push(sampler->arena, &sampler->kinds.items[k].sizes->has, false);
    }
    for (uint32_t i = 0; i < sampler->sums.count; i++) {
      vec_push(sampler->arena, &sampler->sums.items[i]->sizes->has, false);
    }
    while (spread_size(sampler, sampler->tabled)) {
    }
  }
  return sampler->kinds.items[0].sizes->has.items[size];
}

uint32_t sampler_nearest_size(Sampler *sampler, uint32_t size) {
  size = size > sampler->greatest ? sampler->greatest : size;
  size = size < sampler->least ? sampler->least : size;
  if (size > LARGEST_SAMPLE) {
    memory_fail(arena_memory(sampler->arena), FAILURE_SIZE);
  }
  // The least size ends the search, if nothing else does.
  for (uint32_t distance = 0;; distance++) {
    if (has_size(sampler, size - distance)) {
      return size - distance;
    }
    if (has_size(sampler, size + distance)) {
      return size + distance;
    }
  }
}
