// A type made by cutting often has the values of a declared one: the front of a list is a list.
// Small values pick the likely type and order of links, and the prover has the last word.
#include "types/split/export.h"

#include "base/union_find.h"

// Comparing with a declared type tries each order of its links, up to this many.
enum { MOST_PERMUTED_LINKS = 5 };

// The declared types with this many links that the values of `subject` are made of.
static IndexVec declared_within(Splitter *splitter, TypeId subject, uint32_t link_count) {
  Arena *scratch = splitter->job.scratch;
  IndexVec found = {0};
  Table seen = {0};
  table_insert(scratch, &seen, &subject, sizeof subject, NULL);
  for (uint32_t i = 0; i < seen.entries.count; i++) {
    const TypeId id = *(const TypeId *)seen.entries.items[i].key;
    const Type *type = grammar_type(splitter->grammar, id);
    if (type->declared && type->kind == TYPE_PRODUCTIONS && type->links.count == link_count) {
      vec_push(scratch, &found, id);
    }
    const TableEntry *solid = table_find(&splitter->type_sorts, &id, sizeof id);
    if (solid) {
      table_insert(scratch, &seen, &((const Sort *)solid->pointer)->source, sizeof id, NULL);
    }
    for (uint32_t p = 0; p < type->productions.count; p++) {
      const Graph *production = type->productions.items[p];
      for (uint32_t a = 0; a < production->atom_count; a++) {
        if (production->atoms[a].label.kind == LABEL_TYPE) {
          table_insert(scratch, &seen, &production->atoms[a].label.type, sizeof id, NULL);
        }
      }
    }
  }
  return found;
}

// The least value of each production of a type.
static GraphVec least_values(Splitter *splitter, TypeId id) {
  Arena *scratch = splitter->job.scratch;
  const Type *type = grammar_type(splitter->grammar, id);
  GraphVec values = {0};
  for (uint32_t p = 0; p < type->productions.count; p++) {
    const Graph *value = least_instance(splitter, type->productions.items[p]);
    if (value) {
      vec_push(scratch, &values, value);
    }
  }
  return values;
}

// Whether each graph, with its links taken in this order, has the type.
static bool all_have_type(Splitter *splitter, const GraphVec *graphs, const uint32_t *order,
                          TypeId type) {
  Arena *scratch = splitter->job.scratch;
  for (uint32_t i = 0; i < graphs->count; i++) {
    const Graph *graph = graphs->items[i];
    graph = graph_select_links(scratch, graph, order, graph->link_count);
    if (!is_known_member(splitter, graph, type)) {
      return false;
    }
  }
  return true;
}

static void swap(uint32_t *a, uint32_t *b) {
  const uint32_t kept = *a;
  *a = *b;
  *b = kept;
}

// Steps through the orders of distinct numbers, from the ascending one. False after the last.
static bool next_order(uint32_t *order, uint32_t count) {
  uint32_t pivot = count;
  while (pivot > 1 && order[pivot - 2] > order[pivot - 1]) {
    pivot--;
  }
  if (pivot <= 1) {
    return false;
  }
  uint32_t larger = count - 1;
  while (order[larger] < order[pivot - 2]) {
    larger--;
  }
  swap(&order[pivot - 2], &order[larger]);
  for (uint32_t low = pivot - 1, high = count - 1; low < high; low++, high--) {
    swap(&order[low], &order[high]);
  }
  return true;
}

// `declared`, with its links in some order, if that is proved to have the values of `made`.
static TypeId equal_to_declared(Splitter *splitter, TypeId made, TypeId declared) {
  Arena *scratch = splitter->job.scratch;
  if (type_least_size(splitter->grammar, made) != type_least_size(splitter->grammar, declared)) {
    return NO_TYPE;
  }
  const uint32_t count = grammar_type(splitter->grammar, made)->links.count;
  const GraphVec made_values = least_values(splitter, made);
  const GraphVec declared_values = least_values(splitter, declared);
  uint32_t *order = sets_new(scratch, count);
  uint32_t *inverse = NEW_ARRAY(scratch, uint32_t, count);
  do {
    for (uint32_t i = 0; i < count; i++) {
      inverse[order[i]] = i;
    }
    if (all_have_type(splitter, &made_values, order, declared) &&
        all_have_type(splitter, &declared_values, inverse, made) &&
        is_proved(splitter->quick_prover, graph_of_ports(scratch, type_label(made), inverse, count),
                  declared) &&
        is_proved(splitter->quick_prover,
                  graph_of_ports(scratch, type_label(declared), order, count), made)) {
      return type_with_ports(splitter, declared, order, count);
    }
  } while (count <= MOST_PERMUTED_LINKS && next_order(order, count));
  return NO_TYPE;
}

// Whether a type is a leaf, is declared, or only gives such a type's links another order.
static bool is_readable(const Grammar *grammar, TypeId id) {
  const Type *type = grammar_type(grammar, id);
  const Graph *only = type->productions.count == 1 ? type->productions.items[0] : NULL;
  if (!type->declared && only && only->atom_count == 1 && only->atoms[0].label.kind == LABEL_TYPE) {
    type = grammar_type(grammar, only->atoms[0].label.type);
  }
  return type->declared || type->kind != TYPE_PRODUCTIONS;
}

TypeId union_readable_type(Splitter *splitter, Union *values, TypeId subject) {
  const TypeId made = union_type(splitter, values, "part_of", subject);
  if (values->compared || is_readable(splitter->grammar, made)) {
    return made;
  }
  values->compared = true;
  const uint32_t link_count = grammar_type(splitter->grammar, made)->links.count;
  const IndexVec declared = declared_within(splitter, subject, link_count);
  for (uint32_t i = 0; i < declared.count; i++) {
    const TypeId equal = equal_to_declared(splitter, made, declared.items[i]);
    if (equal != NO_TYPE) {
      values->type = equal;
      break;
    }
  }
  return values->type;
}
