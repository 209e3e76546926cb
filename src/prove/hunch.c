#include "prove/hunch.h"

#include "grammar/enumerate.h"
#include "graph/congruence.h"
#include "prove/instance.h"

#include <string.h>

// A type whose least value is larger is not tried at all.
enum { LARGEST_TRIED_VALUE = 256 };

static TableEntry *entry_of(Hunches *hunches, const Graph *graph, TypeId goal, bool *added) {
  Arena *scratch = arena_new(hunches->arena);
  const Canonical canonical = graph_canonical(scratch, graph);
  char *key = NEW_ARRAY(scratch, char, canonical.size + sizeof goal);
  memcpy(key, canonical.words, canonical.size);
  memcpy(key + canonical.size, &goal, sizeof goal);
  TableEntry *entry =
      table_insert(hunches->arena, &hunches->goals, key, canonical.size + sizeof goal, added);
  arena_free(scratch);
  fuel_spend(hunches->fuel, 4 + graph->atom_count);
  return entry;
}

static const Graph *least_value(Hunches *hunches, TypeId type) {
  bool added = false;
  TableEntry *entry =
      table_insert(hunches->arena, &hunches->least_values, &type, sizeof type, &added);
  if (added && type_least_size(hunches->grammar, type) <= LARGEST_TRIED_VALUE) {
    entry->constant = type_least_value(hunches->arena, hunches->grammar, type);
  }
  return entry->constant;
}

static bool least_instance_fits(Arena *arena, Hunches *hunches, const Graph *graph, TypeId goal) {
  const Graph **values = NEW_ARRAY(arena, const Graph *, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (label_is_nonterminal(hunches->grammar, graph->atoms[a].label)) {
      values[a] = least_value(hunches, graph->atoms[a].label.type);
      if (!values[a]) {
        return true;
      }
    }
  }
  return test_instance(arena, hunches->grammar, &(Claim){graph, goal}, values, hunches->fuel) !=
         MEMBER_NO;
}

Hunch *hunch_about(Hunches *hunches, const Graph *graph, TypeId goal) {
  bool added = false;
  TableEntry *entry = entry_of(hunches, graph, goal, &added);
  if (added) {
    Arena *scratch = arena_new(hunches->arena);
    const Hunch hunch = {least_instance_fits(scratch, hunches, graph, goal)};
    entry->pointer = COPY_ARRAY(hunches->arena, Hunch, &hunch, 1);
    arena_free(scratch);
  }
  return entry->pointer;
}

const Hunch *informed_hunch(Hunches *hunches, const Graph *graph, TypeId goal) {
  Hunch *hunch = hunch_about(hunches, graph, goal);
  if (hunches->consult && hunch->seems_true && !hunch->consulted) {
    hunches->consult(hunches->data, &(Claim){graph, goal}, hunch);
    hunch->consulted = fuel_left(hunches->fuel);
  }
  return hunch;
}
