// The variables that are in scope. Every operation takes constant time.
#ifndef LGT_SYNTAX_SCOPE_H
#define LGT_SYNTAX_SCOPE_H

#include "syntax/ast.h"

// A binder is filed under its name alone, and under its name and number of links.
typedef struct {
  Name name; // the binder's own, or that with a qualifier
  Binder *binder;
  uint32_t hidden_by_name, hidden_by_arity; // what those keys led to before
} ScopeEntry;

typedef struct {
  Arena *arena;
  VEC(ScopeEntry) entries; // from the outside in
  Table newest;            // from a key to the index of an entry, plus one
} Scope;

// Does nothing for a binder that no program can name.
void scope_add(Scope *scope, Name name, Binder *binder);

// Removes the binders that were added since `entries.count` was `count`.
void scope_leave(Scope *scope, uint32_t count);

// The nearest binder of a name, or NULL.
Binder *scope_find(const Scope *scope, Name name);

// The nearest binder of `name/arity`, or NULL. One without brackets has no links, unless
// `links_are_inferred`: then it may turn out to have any number. So may one that may be unboxed.
Binder *scope_find_context(const Scope *scope, Name name, uint32_t arity, bool links_are_inferred);

#endif
