#include "step/store.h"

#include "graph/box.h"

#include <string.h>

enum { LEAST_GARBAGE = 64 * 1024 };

static void *add_object(Store *store, ObjectKind kind, uint64_t size) {
  Memory *memory = arena_memory(store->arena);
  if (size > SIZE_MAX / 2) {
    memory_fail(memory, FAILURE_SYSTEM_MEMORY);
  }
  Object *object = memory_resize(memory, NULL, 0, (size_t)size);
  *object = (Object){.next = store->objects, .size = (size_t)size, .kind = (uint8_t)kind};
  store->objects = object;
  store->size += object->size;
  return object;
}

// Copies an array to `*room`, and moves that past it.
static void *place(char **room, const void *items, size_t count, size_t item_size) {
  void *start = *room;
  if (count) {
    memcpy(start, items, count * item_size);
  }
  *room += count * item_size;
  return start;
}

StoredValue *store_value(Store *store, const Graph *graph) {
  enum { HEAD = (sizeof(StoredValue) + _Alignof(Atom) - 1) / _Alignof(Atom) * _Alignof(Atom) };
  const uint64_t size = HEAD + (uint64_t)graph->atom_count * sizeof(Atom) +
                        (uint64_t)graph->link_count * (sizeof(Name) + sizeof(Vertex)) +
                        (uint64_t)graph->port_count * sizeof(Vertex);
  StoredValue *value = add_object(store, OBJECT_VALUE, size);
  char *room = (char *)value + HEAD;
  value->graph = *graph;
  value->graph.atoms = place(&room, graph->atoms, graph->atom_count, sizeof(Atom));
  value->graph.link_names = place(&room, graph->link_names, graph->link_count, sizeof(Name));
  value->graph.links = place(&room, graph->links, graph->link_count, sizeof(Vertex));
  value->graph.ports = place(&room, graph->ports, graph->port_count, sizeof(Vertex));
  return value;
}

StoredValue *stored_value_of(const Graph *graph) {
  return (StoredValue *)((const char *)graph - offsetof(StoredValue, graph));
}

static const Graph *copy_into_store(void *store, const Graph *graph) {
  return &store_value(store, graph)->graph;
}

StoredValue *store_import(Store *store, Arena *scratch, const Graph *graph) {
  return stored_value_of(graph_copy_boxes_by(scratch, graph, copy_into_store, store));
}

Closure *store_closure(Store *store, const CoreFunction *function, Environment *environment) {
  Closure *closure = add_object(store, OBJECT_CLOSURE, sizeof(Closure));
  closure->callable = function->callable;
  closure->function = function;
  closure->environment = environment;
  return closure;
}

Environment *store_binding(Store *store, const CoreBinder *binder, StoredValue *value,
                           Environment *outer) {
  Environment *environment = add_object(store, OBJECT_ENVIRONMENT, sizeof(Environment));
  environment->binder = binder;
  environment->value = value;
  environment->outer = outer;
  return environment;
}

Closure *label_closure(Label label) {
  return (Closure *)((const char *)label.function - offsetof(Closure, callable));
}

void store_mark(Store *store, void *object) {
  Object *header = object;
  if (header && !header->marked) {
    header->marked = true;
    vec_push(store->arena, &store->unscanned, header);
  }
}

static void scan(Store *store, const Object *object) {
  if (object->kind == OBJECT_CLOSURE) {
    store_mark(store, ((const Closure *)object)->environment);
  } else if (object->kind == OBJECT_ENVIRONMENT) {
    store_mark(store, ((const Environment *)object)->value);
    store_mark(store, ((const Environment *)object)->outer);
  } else {
    const Graph *graph = &((const StoredValue *)object)->graph;
    for (uint32_t a = 0; a < graph->atom_count; a++) {
      if (graph->atoms[a].label.kind == LABEL_FUNCTION) {
        store_mark(store, label_closure(graph->atoms[a].label));
      } else if (graph->atoms[a].label.kind == LABEL_BOX) {
        store_mark(store, stored_value_of(graph->atoms[a].label.box));
      }
    }
  }
}

// Starts afresh, since the last collection may have been cut short by a failure.
static void mark_only_held(Store *store) {
  store->unscanned.count = 0;
  for (Object *object = store->objects; object; object = object->next) {
    object->marked = false;
    if (object->holds > 0) {
      store_mark(store, object);
    }
  }
}

static void sweep(Store *store, bool keep_marked) {
  for (Object **place_of = &store->objects; *place_of;) {
    Object *object = *place_of;
    if (keep_marked && object->marked) {
      place_of = &object->next;
    } else {
      *place_of = object->next;
      store->size -= object->size;
      memory_release(arena_memory(store->arena), object, object->size);
    }
  }
}

void store_collect(Store *store, void (*mark_roots)(void *data), void *data) {
  if (store->size < store->next_collection) {
    return;
  }
  mark_only_held(store);
  mark_roots(data);
  while (store->unscanned.count > 0) {
    scan(store, vec_pop(&store->unscanned));
  }
  sweep(store, true);
  // Garbage may double the store, but not take more than half of what the limit leaves.
  const Memory *memory = arena_memory(store->arena);
  const size_t spare = memory->limit > memory->used ? (memory->limit - memory->used) / 2 : 0;
  store->next_collection =
      store->size + (store->size < spare ? store->size : spare) + LEAST_GARBAGE;
}

void store_free(Store *store) {
  sweep(store, false);
}
