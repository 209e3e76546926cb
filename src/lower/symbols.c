#include "lower/symbols.h"

#include "base/sort.h"

#include <assert.h>

Symbols *symbols_new(Arena *arena, const Names *names) {
  Symbols *symbols = NEW(arena, Symbols);
  symbols->arena = symbols->functors.arena = arena;
  symbols->no_links = links_of(symbols, (LinkList){0});
  symbols->root_link = links_of(symbols, (LinkList){&names->root, 1});
  symbols->true_word = constant_word(symbols, constructor_label(names->true_name));
  symbols->false_word = constant_word(symbols, constructor_label(names->false_name));
  symbols->log_word = constant_word(symbols, constructor_label(names->log));
  return symbols;
}

FunctorId functor_of_atom(Symbols *symbols, const Atom *atom) {
  return functor_of(&symbols->functors,
                    atom->label.kind == LABEL_CONSTRUCTOR ? atom->label.name : NULL, atom->arity);
}

uint32_t marker_of_atom(const Symbols *symbols, const Atom *atom) {
  for (uint32_t i = 0; atom->label.kind == LABEL_CONSTRUCTOR && i < symbols->markers.count; i++) {
    const FunctorInfo *functor =
        functor_info(&symbols->functors, symbols->markers.items[i].functor);
    if (functor->name == atom->label.name && functor->arity == atom->arity) {
      return i;
    }
  }
  return NONE;
}

static Word float_constant(Symbols *symbols, double real) {
  if (small_float_word(real)) {
    return small_float_word(real);
  }
  const uint64_t bits = real_bits(real);
  return listed_float_word(
      table_insert(symbols->arena, &symbols->functors.floats, &bits, sizeof bits, NULL)->key);
}

Word constant_word(Symbols *symbols, Label label) {
  switch (label.kind) {
  case LABEL_CONSTRUCTOR:
    return constructor_word(functor_of(&symbols->functors, label.name, 1));
  case LABEL_FLOAT:
    return float_constant(symbols, label.real);
  case LABEL_STRING:
    return string_word(label.name);
  default:
    assert(label.kind == LABEL_INTEGER);
    return integer_word(label.integer);
  }
}

static size_t key_size(LinkList list) {
  return ((size_t)list.count + 1) * sizeof(uint32_t);
}

// The numbers of the names, and one word more so that no key is empty.
static uint32_t *list_key(Arena *arena, LinkList list) {
  uint32_t *key = NEW_ARRAY(arena, uint32_t, (size_t)list.count + 1);
  for (uint32_t i = 0; i < list.count; i++) {
    key[i] = list.names[i]->id;
  }
  return key;
}

Links links_of(Symbols *symbols, LinkList list) {
  if (list.count > MAX_PORTS) {
    memory_fail(arena_memory(symbols->arena), FAILURE_WIDTH);
  }
  Arena *scratch = arena_new(symbols->arena);
  const uint32_t *key = list_key(scratch, list);
  const TableEntry *entry = table_find(&symbols->list_numbers, key, key_size(list));
  if (!entry) {
    const LinkList copy = {COPY_ARRAY(symbols->arena, Name, list.names, list.count), list.count};
    vec_reserve(symbols->arena, &symbols->link_lists, 1);
    entry = table_insert(symbols->arena, &symbols->list_numbers, key, key_size(list), NULL);
    vec_push(symbols->arena, &symbols->link_lists, copy);
  }
  arena_free(scratch);
  return (table_index(&symbols->list_numbers, entry) + 1) << 1 | (list.count == 1);
}

Links links_in_usual_order(Symbols *symbols, LinkList list) {
  const Links links = links_of(symbols, list);
  if (list.count < 2) {
    return links;
  }
  Arena *scratch = arena_new(symbols->arena);
  uint32_t *key = list_key(scratch, list);
  sort_numbers(scratch, key, list.count);
  bool added = false;
  TableEntry *entry =
      table_insert(symbols->arena, &symbols->usual_orders, key, key_size(list), &added);
  if (added) {
    entry->number = links;
  }
  arena_free(scratch);
  return (Links)entry->number;
}

bool links_same_names(Symbols *symbols, Links a, Links b) {
  const LinkList first = links_list(symbols, a);
  const LinkList second = links_list(symbols, b);
  if (a == b || first.count != second.count || first.count < 2) {
    return a == b;
  }
  return links_in_usual_order(symbols, first) == links_in_usual_order(symbols, second);
}
