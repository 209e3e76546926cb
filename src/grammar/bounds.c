#include "grammar/bounds.h"

#include "grammar/cache.h"
#include "grammar/reach.h"
#include "grammar/types.h"
#include "graph/builder.h"

// A size that is too large to count stays here, apart from NONE.
#define HUGE_SIZE (NONE - 1)

static uint32_t least_size_so_far(Grammar *grammar, const Graph *production) {
  uint64_t total = 0;
  for (uint32_t a = 0; a < production->atom_count; a++) {
    const Label label = production->atoms[a].label;
    const uint32_t size =
        label.kind == LABEL_TYPE ? type_facts(grammar, label.type)->least_size : 1;
    if (size == NONE) {
      return NONE;
    }
    total += size;
  }
  return total < HUGE_SIZE ? (uint32_t)total : HUGE_SIZE;
}

static bool is_unmeasured(void *grammar, const Graph *production, TypeId type) {
  (void)production;
  return !type_facts(grammar, type)->measured;
}

// A production is chosen only when it is strictly better, so the chosen ones never form a cycle.
static bool improve(Grammar *grammar, TypeId type) {
  const Type *own = grammar_type(grammar, type);
  TypeFacts *facts = type_facts(grammar, type);
  bool improved = false;
  for (uint32_t p = 0; p < own->productions.count; p++) {
    const uint32_t size = least_size_so_far(grammar, own->productions.items[p]);
    if (size < facts->least_size) {
      facts->least_size = size;
      facts->least_production = p;
      improved = true;
    }
  }
  return improved;
}

uint32_t type_least_size(Grammar *grammar, TypeId type) {
  if (!type_facts(grammar, type)->measured) {
    Arena *scratch = arena_new(grammar->arena);
    const IndexVec types = types_reached(scratch, grammar, type, is_unmeasured, grammar).types;
    for (uint32_t i = 0; i < types.count; i++) {
      type_facts(grammar, types.items[i])->least_size =
          type_is_leaf(grammar, types.items[i]) ? 1 : NONE;
    }
    for (bool improved = true; improved;) {
      improved = false;
      for (uint32_t i = types.count; i-- > 0;) {
        improved |= improve(grammar, types.items[i]);
      }
    }
    for (uint32_t i = 0; i < types.count; i++) {
      type_facts(grammar, types.items[i])->measured = true;
    }
    arena_free(scratch);
  }
  return type_facts(grammar, type)->least_size;
}

uint32_t production_least_size(Grammar *grammar, const Graph *production) {
  for (uint32_t a = 0; a < production->atom_count; a++) {
    if (production->atoms[a].label.kind == LABEL_TYPE) {
      type_least_size(grammar, production->atoms[a].label.type);
    }
  }
  return least_size_so_far(grammar, production);
}

static bool has_values(void *grammar, const Graph *production, TypeId type) {
  (void)type;
  return production_least_size(grammar, production) != NONE;
}

IndexVec types_in_derivations(Arena *arena, Grammar *grammar, TypeId type) {
  return types_reached(arena, grammar, type, has_values, grammar).types;
}

// `greatest` holds, by type, the greatest size found so far.
static bool enlarge(Grammar *grammar, TypeId type, uint32_t *greatest) {
  const Type *own = grammar_type(grammar, type);
  const uint32_t before = greatest[type];
  for (uint32_t p = 0; p < own->productions.count; p++) {
    const Graph *production = own->productions.items[p];
    uint64_t size = 0;
    for (uint32_t a = 0; a < production->atom_count; a++) {
      const Label label = production->atoms[a].label;
      size += label.kind == LABEL_TYPE ? greatest[label.type] : 1;
    }
    if (size > greatest[type] && least_size_so_far(grammar, production) != NONE) {
      greatest[type] = size < NONE ? (uint32_t)size : NONE;
    }
  }
  return greatest[type] > before;
}

uint32_t type_greatest_size(Grammar *grammar, TypeId type) {
  Arena *scratch = arena_new(grammar->arena);
  const IndexVec types = types_in_derivations(scratch, grammar, type);
  uint32_t *greatest = NEW_ARRAY(scratch, uint32_t, grammar->types.count);
  for (uint32_t i = 0; i < types.count; i++) {
    greatest[types.items[i]] = type_least_size(grammar, types.items[i]);
  }
  // Without a cycle that adds atoms, a largest derivation repeats no type on any path.
  bool enlarged = true;
  for (uint32_t round = 0; enlarged && round <= types.count; round++) {
    enlarged = false;
    for (uint32_t i = types.count; i-- > 0;) {
      enlarged |= enlarge(grammar, types.items[i], greatest);
    }
  }
  const uint32_t size = enlarged ? NONE : greatest[type];
  arena_free(scratch);
  return size;
}

// `built` keeps each type's value, since one may be used many times.
static const Graph *build_least(Arena *arena, Grammar *grammar, Table *built, TypeId type) {
  memory_check_stack(arena_memory(arena));
  const TableEntry *entry = table_find(built, &type, sizeof type);
  if (entry) {
    return entry->constant;
  }
  if (type_is_leaf(grammar, type)) {
    return type_atom(arena, type_linked(grammar, type));
  }
  const Graph *production =
      grammar_type(grammar, type)->productions.items[type_facts(grammar, type)->least_production];
  const Graph **parts = NEW_ARRAY(arena, const Graph *, production->atom_count);
  for (uint32_t a = 0; a < production->atom_count; a++) {
    if (production->atoms[a].label.kind == LABEL_TYPE) {
      parts[a] = build_least(arena, grammar, built, production->atoms[a].label.type);
    }
  }
  const Graph *value = graph_fill(arena, production, parts);
  table_insert(arena, built, &type, sizeof type, NULL)->constant = value;
  return value;
}

const Graph *type_least_value(Arena *arena, Grammar *grammar, TypeId type) {
  const uint32_t size = type_least_size(grammar, type);
  if (size == NONE) {
    return NULL;
  }
  if (size == HUGE_SIZE) {
    memory_fail(arena_memory(arena), FAILURE_SIZE);
  }
  Arena *scratch = arena_new(arena);
  Table built = {0};
  const Graph *value = graph_copy(arena, build_least(scratch, grammar, &built, type));
  arena_free(scratch);
  return value;
}
