#include "grammar/reach.h"

static void add_type(Arena *arena, Reach *reach, TypeId type) {
  if (table_add(arena, &reach->positions, &type, sizeof type)) {
    vec_push(arena, &reach->types, type);
  }
}

Reach types_reached(Arena *arena, const Grammar *grammar, TypeId type, TypeFilter follows,
                    void *data) {
  Reach reach = {0};
  add_type(arena, &reach, type);
  for (uint32_t i = 0; i < reach.types.count; i++) {
    const Type *own = grammar_type(grammar, reach.types.items[i]);
    for (uint32_t p = 0; p < own->productions.count; p++) {
      const Graph *production = own->productions.items[p];
      for (uint32_t a = 0; a < production->atom_count; a++) {
        const Label label = production->atoms[a].label;
        if (label.kind == LABEL_TYPE && (!follows || follows(data, production, label.type))) {
          add_type(arena, &reach, label.type);
        }
      }
    }
  }
  return reach;
}

uint32_t reach_position(const Reach *reach, TypeId type) {
  const TableEntry *entry = table_find(&reach->positions, &type, sizeof type);
  return entry ? table_index(&reach->positions, entry) : NONE;
}
