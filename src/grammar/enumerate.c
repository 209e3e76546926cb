// The values of one size come from smaller ones, and from others of the same size where all else in
// a production can be empty. The second kind is found in rounds, until a round adds nothing.
#include "grammar/enumerate.h"

#include "grammar/reach.h"
#include "grammar/types.h"
#include "graph/builder.h"
#include "graph/congruence.h"

enum { FUEL_PER_VALUE = 16, FUEL_PER_ATOM = 2 };

typedef struct {
  GraphVec values;
  Table codes;       // canonical; kept only while the level is being filled
  uint32_t old, now; // how many values it had before the last round, and before this one
} Level;

typedef struct {
  VEC(Level *) levels; // by size
  uint32_t complete;   // the sizes below this are
} Listing;

struct Enumerator {
  Arena *arena;
  Grammar *grammar;
  Table listings; // by TypeId
  Fuel *fuel;
};

// The values of one size that one production gives in one round.
typedef struct {
  Enumerator *enumerator;
  Arena *scratch;
  const Graph *production;
  Level *level;
  uint32_t size;
  IndexVec holes;  // the type atoms that are no leaves
  uint64_t *after; // for each hole, the least size of those after it
  const Graph **parts;
} Filling;

Enumerator *enumerator_new(Arena *arena, Grammar *grammar, Fuel *fuel) {
  Enumerator *enumerator = NEW(arena, Enumerator);
  *enumerator = (Enumerator){.arena = arena, .grammar = grammar, .fuel = fuel};
  return enumerator;
}

static Listing *listing_of(Enumerator *enumerator, TypeId type) {
  TableEntry *entry =
      table_insert(enumerator->arena, &enumerator->listings, &type, sizeof type, NULL);
  if (!entry->pointer) {
    entry->pointer = NEW(enumerator->arena, Listing);
  }
  return entry->pointer;
}

static Level *level_of(Enumerator *enumerator, TypeId type, uint32_t size) {
  Listing *listing = listing_of(enumerator, type);
  while (listing->levels.count <= size) {
    vec_push(enumerator->arena, &listing->levels, NEW(enumerator->arena, Level));
  }
  return listing->levels.items[size];
}

static bool charge(Enumerator *enumerator, uint64_t steps) {
  memory_poll(arena_memory(enumerator->arena));
  return fuel_charge(enumerator->fuel, steps);
}

static void add_value(Filling *filling) {
  if (!charge(filling->enumerator, FUEL_PER_VALUE + FUEL_PER_ATOM * (uint64_t)filling->size +
                                       filling->production->port_count / 4)) {
    return;
  }
  Arena *arena = filling->enumerator->arena;
  Arena *scratch = arena_new(filling->scratch);
  const Graph *value = graph_fill(scratch, filling->production, filling->parts);
  const Canonical code = graph_canonical(scratch, value);
  if (table_add(filling->scratch, &filling->level->codes, code.words, code.size)) {
    vec_push(arena, &filling->level->values, graph_copy(arena, value));
  }
  arena_free(scratch);
}

// Shares `room` atoms among the holes from `hole` on. A value is made only if it `is_new`: in the
// first round, or with a part that the last round found.
static void fill_holes(Filling *filling, uint32_t hole, uint32_t room, bool is_new) {
  Enumerator *enumerator = filling->enumerator;
  memory_check_stack(arena_memory(enumerator->arena));
  if (hole == filling->holes.count) {
    if (room == 0 && is_new) {
      add_value(filling);
    }
    return;
  }
  const uint32_t atom = filling->holes.items[hole];
  const TypeId type = filling->production->atoms[atom].label.type;
  const bool is_last = hole + 1 == filling->holes.count;
  for (uint64_t size = is_last ? room : type_least_size(enumerator->grammar, type);
       size + filling->after[hole] <= room && charge(enumerator, 1); size++) {
    const bool is_growing = size == filling->size && listing_of(enumerator, type)->complete <= size;
    if (!is_growing && !enumerate_type(enumerator, type, (uint32_t)size)) {
      return;
    }
    const Level *level = level_of(enumerator, type, (uint32_t)size);
    const uint32_t count = is_growing ? level->now : level->values.count;
    for (uint32_t i = 0; i < count && charge(enumerator, 1); i++) {
      filling->parts[atom] = level->values.items[i];
      fill_holes(filling, hole + 1, room - (uint32_t)size,
                 is_new || (is_growing && i >= level->old));
    }
  }
}

static void fill_production(Filling filling, bool is_first_round) {
  Grammar *grammar = filling.enumerator->grammar;
  const Graph *production = filling.production;
  if (!charge(filling.enumerator, 1) || production_least_size(grammar, production) > filling.size) {
    return;
  }
  for (uint32_t a = 0; a < production->atom_count; a++) {
    if (label_is_nonterminal(grammar, production->atoms[a].label)) {
      vec_push(filling.scratch, &filling.holes, a);
    }
  }
  filling.parts = NEW_ARRAY(filling.scratch, const Graph *, production->atom_count);
  filling.after = NEW_ARRAY(filling.scratch, uint64_t, filling.holes.count);
  for (uint32_t h = filling.holes.count; h-- > 1;) {
    const Label label = production->atoms[filling.holes.items[h]].label;
    filling.after[h - 1] = filling.after[h] + type_least_size(grammar, label.type);
  }
  const uint32_t own_atoms = production->atom_count - filling.holes.count;
  if (is_first_round || own_atoms == 0) {
    fill_holes(&filling, 0, filling.size - own_atoms, is_first_round);
  }
}

typedef struct {
  Enumerator *enumerator;
  uint32_t size;
} Growing;

// Whether the production needs values of the type at this very size, which are not complete.
static bool is_growing_type(void *data, const Graph *production, TypeId type) {
  const Growing *growing = data;
  Grammar *grammar = growing->enumerator->grammar;
  charge(growing->enumerator, 1);
  return !type_is_leaf(grammar, type) &&
         production_least_size(grammar, production) == type_least_size(grammar, type) &&
         listing_of(growing->enumerator, type)->complete <= growing->size;
}

// Returns whether any type gained a value.
static bool fill_round(Enumerator *enumerator, Arena *scratch, const IndexVec *types, uint32_t size,
                       bool is_first) {
  for (uint32_t i = 0; i < types->count; i++) {
    const Type *own = grammar_type(enumerator->grammar, types->items[i]);
    Level *level = level_of(enumerator, types->items[i], size);
    for (uint32_t p = 0; p < own->productions.count; p++) {
      fill_production((Filling){enumerator, scratch, own->productions.items[p], level, size},
                      is_first);
    }
  }
  bool gained = false;
  for (uint32_t i = 0; i < types->count; i++) {
    Level *level = level_of(enumerator, types->items[i], size);
    level->old = level->now;
    level->now = level->values.count;
    gained |= level->now > level->old;
  }
  return gained;
}

static void complete_level(Enumerator *enumerator, TypeId type, uint32_t size) {
  Arena *scratch = arena_new(enumerator->arena);
  const IndexVec types = types_reached(scratch, enumerator->grammar, type, is_growing_type,
                                       &(Growing){enumerator, size})
                             .types;
  for (uint32_t i = 0; i < types.count; i++) {
    if (size > 0) {
      enumerate_type(enumerator, types.items[i], size - 1);
    }
    *level_of(enumerator, types.items[i], size) = (Level){0};
  }
  bool gained = fill_round(enumerator, scratch, &types, size, true);
  while (gained && charge(enumerator, 0)) {
    gained = fill_round(enumerator, scratch, &types, size, false);
  }
  for (uint32_t i = 0; i < types.count && charge(enumerator, 0); i++) {
    listing_of(enumerator, types.items[i])->complete = size + 1;
  }
  arena_free(scratch);
}

const GraphVec *enumerate_type(Enumerator *enumerator, TypeId type, uint32_t size) {
  static const GraphVec none;
  memory_check_stack(arena_memory(enumerator->arena));
  if (type_is_leaf(enumerator->grammar, type)) {
    GraphVec *values = &level_of(enumerator, type, 1)->values;
    if (values->count == 0) {
      vec_push(enumerator->arena, values,
               type_atom(enumerator->arena, type_linked(enumerator->grammar, type)));
    }
    return size == 1 ? values : &none;
  }
  const Listing *listing = listing_of(enumerator, type);
  while (listing->complete <= size) {
    if (!charge(enumerator, 1)) {
      return NULL;
    }
    complete_level(enumerator, type, listing->complete);
  }
  return &listing->levels.items[size]->values;
}
