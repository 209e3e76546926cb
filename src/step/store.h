// What the step engine keeps between steps: values, closures and environments.
//
// The paper substitutes values into expressions. An environment is such a substitution, put off
// until a template needs it. `let rec` makes cycles of these objects, so a collector frees them.
#ifndef LGT_STEP_STORE_H
#define LGT_STEP_STORE_H

#include "core/core.h"

typedef enum { OBJECT_VALUE, OBJECT_CLOSURE, OBJECT_ENVIRONMENT } ObjectKind;

typedef struct Object {
  struct Object *next;
  size_t size;
  uint32_t holds; // references from outside the engine
  uint8_t kind;
  bool marked;
} Object;

typedef struct {
  Object object;
  Graph graph; // with named links; its arrays follow in the same block
} StoredValue;

typedef struct Environment {
  Object object;
  const CoreBinder *binder;
  StoredValue *value; // NULL only while a `let rec` is tied
  struct Environment *outer;
} Environment;

typedef struct {
  Object object;
  Callable callable; // what the label of a function atom points at
  const CoreFunction *function;
  Environment *environment;
} Closure;

typedef struct {
  Arena *arena;
  Object *objects;
  size_t size, next_collection;
  VEC(Object *) unscanned;
} Store;

// Copies the graph, whose boxes must hold the graphs of stored values.
StoredValue *store_value(Store *store, const Graph *graph);

// Likewise for a graph from outside: it copies what the boxes hold too.
StoredValue *store_import(Store *store, Arena *scratch, const Graph *graph);

// The value that has this as its `graph`.
StoredValue *stored_value_of(const Graph *graph);

Closure *store_closure(Store *store, const CoreFunction *function, Environment *environment);
Environment *store_binding(Store *store, const CoreBinder *binder, StoredValue *value,
                           Environment *outer);

Closure *label_closure(Label label);

// A collection calls `mark_roots`, which passes each root (or NULL) to `store_mark`. Held objects
// are roots too. It does nothing until enough has been allocated to pay for it.
void store_collect(Store *store, void (*mark_roots)(void *data), void *data);
void store_mark(Store *store, void *object);

void store_free(Store *store);

#endif
