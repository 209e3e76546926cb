#include "syntax/scope.h"

#include "syntax/short_forms.h"

#define ANY_ARITY NONE
#define UNSETTLED_ARITY (NONE - 1)
#define UNBOXED_ARITY (NONE - 2)

typedef struct {
  uint32_t name, arity;
} Key;

static uint32_t newest(const Scope *scope, Name name, uint32_t arity) {
  const Key key = {name->id, arity};
  const TableEntry *entry = table_find(&scope->newest, &key, sizeof key);
  return entry ? (uint32_t)entry->number : 0;
}

// Returns what the key led to before.
static uint32_t replace(Scope *scope, Name name, uint32_t arity, uint32_t number) {
  const Key key = {name->id, arity};
  TableEntry *entry = table_insert(scope->arena, &scope->newest, &key, sizeof key, NULL);
  const uint32_t before = (uint32_t)entry->number;
  entry->number = number;
  return before;
}

static uint32_t arity_of(const Binder *binder) {
  if (binder->may_unbox) {
    return UNBOXED_ARITY;
  }
  return binder->mode == BIND_LINKS ? binder->links.count : UNSETTLED_ARITY;
}

static Binder *binder_at(const Scope *scope, uint32_t number) {
  return number ? scope->entries.items[number - 1].binder : NULL;
}

void scope_add(Scope *scope, Name name, Binder *binder) {
  if (is_wildcard(name) || binder->is_hidden) {
    return;
  }
  const uint32_t number = scope->entries.count + 1;
  const uint32_t by_name = replace(scope, name, ANY_ARITY, number);
  const uint32_t by_arity = replace(scope, name, arity_of(binder), number);
  vec_push(scope->arena, &scope->entries, (ScopeEntry){name, binder, by_name, by_arity});
}

void scope_leave(Scope *scope, uint32_t count) {
  while (scope->entries.count > count) {
    const ScopeEntry entry = vec_pop(&scope->entries);
    replace(scope, entry.name, ANY_ARITY, entry.hidden_by_name);
    replace(scope, entry.name, arity_of(entry.binder), entry.hidden_by_arity);
  }
}

Binder *scope_find(const Scope *scope, Name name) {
  return binder_at(scope, newest(scope, name, ANY_ARITY));
}

Binder *scope_find_context(const Scope *scope, Name name, uint32_t arity, bool links_are_inferred) {
  const uint32_t exact = newest(scope, name, arity);
  const uint32_t unsettled =
      links_are_inferred || arity == 0 ? newest(scope, name, UNSETTLED_ARITY) : 0;
  const uint32_t unboxed = newest(scope, name, UNBOXED_ARITY);
  const uint32_t nearest = exact > unsettled ? exact : unsettled;
  return binder_at(scope, nearest > unboxed ? nearest : unboxed);
}
