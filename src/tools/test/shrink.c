// A greedy search. Shapes come first, from the root down, and then literals.
#include "tools/test/shrink.h"

enum { NEAR_PARTS = 8 };

typedef struct {
  Drawer *drawer;
  Arena *arena;
  const DerivationVec *values;
  Retry (*retry)(void *data);
  void *data;
  bool has_changed, is_refused;
} Shrinker;

// The node and all below it, each before its parts.
static void list_nodes(Arena *arena, Derivation *node, DerivationVec *nodes) {
  uint32_t next = nodes->count;
  vec_push(arena, nodes, node);
  for (; next < nodes->count; next++) {
    const DerivationVec parts = nodes->items[next]->parts;
    for (uint32_t i = 0; i < parts.count; i++) {
      vec_push(arena, nodes, parts.items[i]);
    }
  }
}

static bool still_fails(Shrinker *shrinker) {
  const Retry retry = shrinker->is_refused ? RETRY_REFUSED : shrinker->retry(shrinker->data);
  shrinker->is_refused = retry == RETRY_REFUSED;
  shrinker->has_changed |= retry == RETRY_FAILS;
  return retry == RETRY_FAILS;
}

// ---- Shapes ----

static uint32_t atom_count(Arena *scratch, Derivation *root) {
  DerivationVec nodes = {0};
  list_nodes(scratch, root, &nodes);
  uint32_t count = 0;
  for (uint32_t i = 0; i < nodes.count; i++) {
    const Derivation *node = nodes.items[i];
    count += node->production ? node->production->atom_count - node->parts.count : 1;
  }
  return count;
}

static bool try_in_place(Shrinker *shrinker, Derivation *node, const Derivation *other) {
  const Derivation before = *node;
  *node = *other;
  if (still_fails(shrinker)) {
    return true;
  }
  *node = before;
  return false;
}

// Another production in the node's place, over as many of its parts as fit. NULL if the production
// has no value.
static Derivation *with_production(Shrinker *shrinker, const Derivation *node,
                                   const Graph *production) {
  Arena *arena = shrinker->arena;
  Derivation *other = NEW(arena, Derivation);
  *other = (Derivation){node->type, production};
  bool *is_taken = NEW_ARRAY(arena, bool, node->parts.count);
  for (uint32_t a = 0; a < production->atom_count; a++) {
    const Label label = production->atoms[a].label;
    if (label.kind != LABEL_TYPE) {
      continue;
    }
    Derivation *part = NULL;
    for (uint32_t i = 0; !part && i < node->parts.count; i++) {
      if (!is_taken[i] && node->parts.items[i]->type == label.type) {
        part = node->parts.items[i];
        is_taken[i] = true;
      }
    }
    part = part ? part : simplest_derivation(shrinker->drawer, label.type);
    if (!part) {
      return NULL;
    }
    vec_push(arena, &other->parts, part);
  }
  return other;
}

// Tries the least value, smaller values of the type that the node holds, and the other
// productions. Of two with as many atoms, the earlier production counts as smaller.
static bool shrink_node(Shrinker *shrinker, Arena *scratch, Derivation *node) {
  const uint32_t size = atom_count(scratch, node);
  Derivation *least = simplest_derivation(shrinker->drawer, node->type);
  if (least && atom_count(scratch, least) < size && try_in_place(shrinker, node, least)) {
    return true;
  }
  DerivationVec below = {0};
  list_nodes(scratch, node, &below);
  DerivationVec alike = {0};
  for (uint32_t i = 1, seen = 0; i < below.count; i++) {
    // Of those far down, only a few: trying all would be quadratic in the length of a list.
    if (below.items[i]->type == node->type && (++seen <= NEAR_PARTS || !(seen & (seen - 1)))) {
      vec_push(scratch, &alike, below.items[i]);
    }
  }
  while (alike.count > 0) {
    if (try_in_place(shrinker, node, vec_pop(&alike))) {
      return true;
    }
  }
  const Type *type = grammar_type(shrinker->drawer->grammar, node->type);
  uint32_t own = type->productions.count;
  while (own > 0 && type->productions.items[--own] != node->production) {
  }
  for (uint32_t p = 0; p < type->productions.count && !shrinker->is_refused; p++) {
    Derivation *other =
        p == own ? NULL : with_production(shrinker, node, type->productions.items[p]);
    if (other && atom_count(scratch, other) < size + (p < own) &&
        try_in_place(shrinker, node, other)) {
      return true;
    }
  }
  return false;
}

static void shrink_shape(Shrinker *shrinker, Derivation *node) {
  memory_check_stack(arena_memory(shrinker->arena));
  for (bool goes_on = node->production; goes_on && !shrinker->is_refused;) {
    Arena *scratch = arena_new(shrinker->arena);
    goes_on = shrink_node(shrinker, scratch, node);
    arena_free(scratch);
  }
  for (uint32_t i = 0; i < node->parts.count && !shrinker->is_refused; i++) {
    shrink_shape(shrinker, node->parts.items[i]);
  }
}

// ---- Literals ----

// Which other literals change along with one.
typedef enum { WITH_NONE, WITH_EQUAL, WITH_ALL_INTEGERS } Company;

static bool goes_along(Company company, Label leader, Label label) {
  return company == WITH_EQUAL ? label_equal(leader, label)
                               : company == WITH_ALL_INTEGERS && leader.kind == LABEL_INTEGER &&
                                     label.kind == LABEL_INTEGER;
}

static uint64_t magnitude(int64_t integer) {
  return (uint64_t)(integer < 0 ? -integer : integer);
}

// The first of the group becomes `simpler`. Other integers keep their distances from it, provided
// that each comes nearer to zero.
static bool try_literal(Shrinker *shrinker, Arena *scratch, DerivationVec group, Label simpler) {
  const Label leader = group.items[0]->label;
  Label *before = NEW_ARRAY(scratch, Label, group.count);
  bool is_simpler = true;
  for (uint32_t i = 0; i < group.count; i++) {
    Label *label = &group.items[i]->label;
    before[i] = *label;
    if (label_equal(*label, leader)) {
      *label = simpler;
    } else {
      label->integer += simpler.integer - leader.integer;
      is_simpler &= magnitude(label->integer) < magnitude(before[i].integer);
    }
  }
  if (is_simpler && still_fails(shrinker)) {
    return true;
  }
  for (uint32_t i = 0; i < group.count; i++) {
    group.items[i]->label = before[i];
  }
  return false;
}

static bool shrink_literal(Shrinker *shrinker, DerivationVec leaves, Derivation *leaf,
                           Company company) {
  Arena *scratch = arena_new(shrinker->arena);
  DerivationVec group = {0};
  vec_push(scratch, &group, leaf);
  for (uint32_t i = 0; i < leaves.count; i++) {
    if (leaves.items[i] != leaf && goes_along(company, leaf->label, leaves.items[i]->label)) {
      vec_push(scratch, &group, leaves.items[i]);
    }
  }
  const LabelVec simpler =
      company == WITH_NONE || group.count > 1
          ? simpler_literals(scratch, shrinker->drawer->grammar->names, leaf->label)
          : (LabelVec){0};
  bool has_changed = false;
  for (uint32_t i = 0; i < simpler.count && !has_changed && !shrinker->is_refused; i++) {
    has_changed = try_literal(shrinker, scratch, group, simpler.items[i]);
  }
  arena_free(scratch);
  return has_changed;
}

// A failure often needs two literals to be equal, or at some distance, so they first move together.
static void shrink_literals(Shrinker *shrinker) {
  Arena *scratch = arena_new(shrinker->arena);
  DerivationVec nodes = {0};
  DerivationVec leaves = {0};
  for (uint32_t i = 0; i < shrinker->values->count; i++) {
    list_nodes(scratch, shrinker->values->items[i], &nodes);
  }
  for (uint32_t i = 0; i < nodes.count; i++) {
    if (!nodes.items[i]->production && nodes.items[i]->parts.count == 0) {
      vec_push(scratch, &leaves, nodes.items[i]);
    }
  }
  static const Company companies[] = {WITH_EQUAL, WITH_ALL_INTEGERS, WITH_NONE};
  for (size_t c = 0; c < sizeof companies / sizeof *companies; c++) {
    for (uint32_t i = 0; i < leaves.count && !shrinker->is_refused; i++) {
      while (shrink_literal(shrinker, leaves, leaves.items[i], companies[c])) {
      }
    }
  }
  arena_free(scratch);
}

void shrink(Drawer *drawer, const DerivationVec *values, Retry (*retry)(void *data), void *data) {
  Shrinker shrinker = {drawer, drawer->literals.arena, values, retry, data, true};
  while (shrinker.has_changed && !shrinker.is_refused) {
    shrinker.has_changed = false;
    for (uint32_t i = 0; i < values->count; i++) {
      shrink_shape(&shrinker, values->items[i]);
    }
    shrink_literals(&shrinker);
  }
}
