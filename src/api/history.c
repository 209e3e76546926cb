#include "api/history.h"

#include "api/engine.h"
#include "tools/spot.h"

#include <string.h>

// The HostCall.index of the call that ends the replay. Below it, counting down, are those that
// recall the known values.
static const uint32_t END_OF_REPLAY = NONE;

// A value that shares its parts can be far larger as a plain graph than on the heap. One that needs
// this many times the memory in use is evaluated again instead.
enum { MOST_GROWTH = 16 };

static History *history_of(lgt_program *program) {
  if (!program->history) {
    program->history = NEW(program->arena, History);
  }
  return program->history;
}

static uint32_t find_known(const History *history, const Binder *binder, bool typed) {
  const uint32_t key[] = {binder->span.start, typed};
  const TableEntry *entry = table_find(&history->known, key, sizeof key);
  return entry ? table_index(&history->known, entry) : NONE;
}

static lgt_value *known_at(const History *history, uint32_t index) {
  return history->known.entries.items[index].pointer;
}

static void add_known(lgt_program *program, const Binder *binder, bool typed, lgt_value *value) {
  const uint32_t key[] = {binder->span.start, typed};
  table_insert(program->arena, &program->history->known, key, sizeof key, NULL)->pointer = value;
}

// ---- Keeping the values of a program that has run ----

typedef struct {
  lgt_program *program;
  Handle handle;
  lgt_value *value;
} Export;

static void export_value(void *data) {
  const Export *export = data;
  Arena *scratch = arena_new(export->value->arena);
  export->value->graph =
      graph_copy(export->value->arena, engine_export(export->program, export->handle, scratch));
  arena_free(scratch);
}

// Returns NULL if the value is too large.
static lgt_value *plain_value(lgt_program *program, const Binder *binder) {
  Memory *memory = &program->state->memory;
  Export export = {program, .value = value_new(program->state, program->arena)};
  export.handle = engine_global(program, binder->id);
  const size_t limit = memory->limit;
  memory->limit = memory->used < limit / MOST_GROWTH ? memory->used * MOST_GROWTH : limit;
  const Failure failure = memory_guard(memory, export_value, &export);
  memory->limit = limit;
  engine_release(program, export.handle);
  if (failure == FAILURE_NONE) {
    return export.value;
  }
  lgt_value_free(export.value);
  if (failure == FAILURE_INTERRUPT) {
    memory_fail(memory, failure);
  }
  return NULL;
}

static void harvest(lgt_program *program) {
  History *history = history_of(program);
  const Program *syntax = program->syntax;
  if (history->harvested || !program->defined || program->run.once) {
    return;
  }
  for (uint32_t d = 0; d < syntax->definitions.count; d++) {
    const Definition *definition = &syntax->definitions.items[d];
    const Binding binding = definition->bindings.items[0];
    if (definition->recursive || binding.value->kind == EXPR_HOST ||
        find_known(history, binding.binder, syntax->typed) != NONE) {
      continue;
    }
    lgt_value *value = plain_value(program, binding.binder);
    if (value && value_may_enter(value, program)) {
      add_known(program, binding.binder, syntax->typed, value);
      value_keep(value);
    } else {
      lgt_value_free(value);
    }
  }
  history->harvested = true;
}

// ---- Loading an extension ----

static bool main_file_declares(const Program *program) {
  const Source *main = program->main_source;
  return program->imports.count > 0 ||
         (program->rules.count > 0 && source_holds(main, vec_last(&program->rules).span.start)) ||
         (program->types.count > 0 && source_holds(main, vec_last(&program->types)->span.start)) ||
         (program->definitions.count > 0 &&
          source_holds(main, vec_last(&program->definitions).span.start));
}

void history_request(lgt_program *program, lgt_program *previous, LoadRequest *request) {
  harvest(previous);
  History *history = history_of(program);
  Arena *arena = program->arena;
  const History *before = previous->history;
  const uint32_t count = before->entries.count + main_file_declares(previous->syntax);
  for (uint32_t i = 0; i < count; i++) {
    const Source *entry =
        i < before->entries.count ? before->entries.items[i] : previous->syntax->main_source;
    Source *copy = NEW(arena, Source);
    *copy = (Source){arena_string(arena, entry->name, strlen(entry->name)),
                     arena_string(arena, entry->text, entry->length), entry->length};
    vec_push(arena, &history->entries, copy);
  }
  request->earlier = history->entries.items;
  request->earlier_count = count;
}

// An imported file may have changed since.
static bool has_same_past(const lgt_program *program, const lgt_program *previous) {
  for (uint32_t i = 0; program->sources.files.items[i] != program->syntax->main_source; i++) {
    const Source *now = program->sources.files.items[i];
    const Source *then =
        i < previous->sources.files.count ? previous->sources.files.items[i] : NULL;
    if (!then || now->length != then->length || memcmp(now->text, then->text, now->length) != 0) {
      return false;
    }
  }
  return true;
}

// Takes over the known values that this or a later entry could still use.
static void inherit_known(lgt_program *program, const History *before) {
  History *history = program->history;
  const Program *syntax = program->syntax;
  Arena *scratch = arena_new(program->arena);
  bool *live = NEW_ARRAY(scratch, bool, syntax->definitions.count);
  Table names = {0};
  for (uint32_t i = syntax->visible_binders.count; i-- > 0;) {
    const Binder *binder = syntax->visible_binders.items[i];
    // Names with different numbers of links do not hide each other.
    const uint32_t key[] = {binder->name->id, binder->links.count};
    bool is_visible = false;
    table_insert(scratch, &names, key, sizeof key, &is_visible);
    live[history->dependencies.definition_of[binder->id]] |= is_visible;
  }
  dependencies_close(&history->dependencies, live, NULL);
  for (uint32_t d = 0; d < history->first_new; d++) {
    const Binder *binder = syntax->definitions.items[d].bindings.items[0].binder;
    const bool may_be_known = live[d] && binder->span.start < syntax->main_source->base;
    for (int typed = 0; may_be_known && typed < 2; typed++) {
      const uint32_t found = find_known(before, binder, typed);
      if (found != NONE) {
        add_known(program, binder, typed, known_at(before, found));
        lgt_value_copy(known_at(before, found));
      }
    }
  }
  arena_free(scratch);
}

static bool *needed_definitions(Arena *arena, const History *history, const bool *settled) {
  bool *needed = NEW_ARRAY(arena, bool, history->dependencies.count);
  for (uint32_t d = history->first_new; d < history->dependencies.count; d++) {
    needed[d] = true;
  }
  dependencies_close(&history->dependencies, needed, settled);
  return needed;
}

void history_drop_unused(lgt_program *program, const lgt_program *previous) {
  History *history = program->history;
  Program *syntax = program->syntax;
  const uint32_t count = syntax->definitions.count;
  history->dependencies = dependencies_of(program->arena, syntax);
  history->definitions = COPY_ARRAY(program->arena, Definition, syntax->definitions.items, count);
  history->first_new = program->state->host_headers.count;
  while (history->first_new < count &&
         history->definitions[history->first_new].span.start < syntax->main_source->base) {
    history->first_new++;
  }
  if (has_same_past(program, previous)) {
    inherit_known(program, previous->history);
  }
  const bool *needed = needed_definitions(program->arena, history, NULL);
  syntax->definitions.count = 0;
  for (uint32_t d = 0; d < count; d++) {
    if (needed[d]) {
      vec_push(syntax->arena, &syntax->definitions, history->definitions[d]);
    }
  }
}

static void define_by_call(Program *syntax, Binder *binder, uint32_t index) {
  Expr *call = NEW(syntax->arena, Expr);
  *call = (Expr){.kind = EXPR_HOST, .span = binder->span, .host = NEW(syntax->arena, HostCall)};
  call->host->index = index;
  Definition definition = {.span = binder->span};
  vec_push(syntax->arena, &definition.bindings, (Binding){binder, call});
  vec_push(syntax->arena, &syntax->definitions, definition);
}

// What is said about text before `start` has been said before, unless it is an error.
static void drop_warnings(Diagnostics *diagnostics, uint32_t start) {
  uint32_t kept = 0;
  for (uint32_t i = 0; i < diagnostics->list.count; i++) {
    Diagnostic *diagnostic = diagnostics->list.items[i];
    if (diagnostic->severity == SEVERITY_ERROR || diagnostic->span.start >= start) {
      diagnostics->list.items[kept++] = diagnostic;
    }
  }
  diagnostics->list.count = kept;
}

void history_recall_known(lgt_program *program, Diagnostics *diagnostics) {
  History *history = program->history;
  Program *syntax = program->syntax;
  drop_warnings(diagnostics, syntax->main_source->base);
  if (diagnostics->error_count > 0) {
    return;
  }
  const uint32_t count = history->dependencies.count;
  bool *recalled = NEW_ARRAY(program->arena, bool, count);
  for (uint32_t d = 0; d < history->first_new; d++) {
    const Binder *binder = history->definitions[d].bindings.items[0].binder;
    recalled[d] = find_known(history, binder, syntax->typed) != NONE;
  }
  history->evaluated = needed_definitions(program->arena, history, recalled);
  history->replaying = true;
  syntax->definitions.count = 0;
  for (uint32_t d = 0; d <= count; d++) {
    if (d == history->first_new) {
      Binder *unnamed = NEW(syntax->arena, Binder);
      *unnamed = (Binder){name_of(syntax->names, ""), .id = syntax->binder_count++, BIND_AS_IS};
      define_by_call(syntax, unnamed, END_OF_REPLAY);
    }
    if (d < count && history->evaluated[d] && recalled[d]) {
      Binder *binder = history->definitions[d].bindings.items[0].binder;
      define_by_call(syntax, binder,
                     END_OF_REPLAY - 1 - find_known(history, binder, syntax->typed));
    } else if (d < count && history->evaluated[d]) {
      vec_push(syntax->arena, &syntax->definitions, history->definitions[d]);
    }
  }
}

// ---- While it runs, and after ----

const Graph *history_answer(lgt_program *program, uint32_t index) {
  static const Graph empty = {0};
  History *history = program->history;
  if (index < program->state->host_functions.count) {
    return NULL;
  }
  if (index != END_OF_REPLAY) {
    return known_at(history, END_OF_REPLAY - 1 - index)->graph;
  }
  history->replaying = false;
  drop_warnings(program->run.diagnostics, NONE);
  return &empty;
}

bool history_evaluates(const lgt_program *program, const Binder *binder) {
  const History *history = program->history;
  return !history || !history->evaluated ||
         history->evaluated[history->dependencies.definition_of[binder->id]];
}

void history_release(History *history) {
  for (uint32_t i = 0; history && i < history->known.entries.count; i++) {
    lgt_value_free(known_at(history, i));
  }
}
