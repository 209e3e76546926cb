#include "api/known_values.h"

#include "api/engine.h"
#include "api/value.h"
#include "graph/box.h"
#include "syntax/short_forms.h"

#include <string.h>

// The index of the host's call that ends the replay. Below it, counting down, is one for each
// definition that recalls its value, and then one for each that says that it begins.
static const uint32_t END_OF_REPLAY = NONE;

// A value that shares its parts can be far larger as a plain graph than on the heap. One that needs
// this many times the memory in use is evaluated again instead.
enum { MOST_GROWTH = 16 };

const KnownValue *known_value(const PastEntry *entry, uint32_t ordinal, bool typed) {
  const uint32_t key[] = {ordinal, typed};
  const TableEntry *found = entry ? table_find(&entry->known, key, sizeof key) : NULL;
  return found ? found->pointer : NULL;
}

lgt_value *current_value(const ValuePlace *place, bool typed) {
  const KnownValue *known = known_value(place->entry, place->ordinal, typed);
  return known && known->stamp == place->stamp ? known->value : NULL;
}

// ---- Keeping ----

typedef struct {
  lgt_program *program;
  Handle handle;
  lgt_value *value;
} Export;

static void export_value(void *data) {
  const Export *export = data;
  Arena *scratch = arena_new(export->value->arena);
  export->value->graph = graph_copy_with_boxes(
      export->value->arena, engine_export(export->program, export->handle, scratch));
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

// Only the built-in types can be written whatever else is in scope. The result of an
// operator tells the checker nothing but its type.
static const char *stand_in_for(Arena *arena, const Program *program, const CoreBinder *binder) {
  Text text = {.arena = arena};
  text_printf(&text, "let %s", binder->name->text);
  if (binder->mode == BIND_LINKS) {
    text_add_char(&text, '[');
    text_add_names(&text, binder->links.names, binder->links.count);
    text_add_char(&text, ']');
  }
  const bool is_built_in = binder->type == INT_TYPE || binder->type == BOOL_TYPE;
  if (program->typed && !(is_built_in && binder->mode == BIND_LINKS)) {
    return NULL;
  }
  text_add(&text, !program->typed            ? " = {};"
                  : binder->type == INT_TYPE ? " : int = 0 + 0;"
                                             : " : bool = 0 < 0;");
  return text_string(&text);
}

static void keep_value(lgt_program *program, const ValuePlace *place, const Binder *binder) {
  lgt_value *value = plain_value(program, binder);
  if (!value || !value_may_enter(value, program)) {
    lgt_value_free(value);
    return;
  }
  PastEntry *entry = place->is_new ? program->history->own : place->entry;
  KnownValue *known = NEW(value->arena, KnownValue);
  *known = (KnownValue){value, place->stamp};
  if (entry->is_one_definition && entry->uses.count > 0) {
    known->stand_in =
        stand_in_for(value->arena, program->syntax, program->core->binders.items[binder->id]);
  }
  const uint32_t key[] = {place->ordinal, program->syntax->typed};
  TableEntry *slot = table_insert(entry->arena, &entry->known, key, sizeof key, NULL);
  const KnownValue *stale = slot->pointer;
  lgt_value_free(stale ? stale->value : NULL);
  slot->pointer = known;
  value_keep(value);
}

static void keep_journals(History *history) {
  for (uint32_t d = 0; d < history->read->definitions.count; d++) {
    ValuePlace *place = &history->places[d];
    PastEntry *entry = place->is_new ? history->own : place->entry;
    if (place->journal) {
      table_insert(entry->arena, &entry->journals, &place->ordinal, sizeof place->ordinal, NULL)
          ->pointer = place->journal;
      arena_adopt(entry->arena, place->journal->arena);
      place->journal = NULL;
    }
  }
  if (history->own) {
    history->own->has_run = true;
  }
}

void keep_values(lgt_program *program) {
  History *history = program->history;
  if (program->defined) {
    keep_journals(history);
  }
  if (history->is_harvested || !program->defined || program->run.once) {
    return;
  }
  for (uint32_t d = 0; d < history->read->definitions.count; d++) {
    const Binding binding = history->read->definitions.items[d].bindings.items[0];
    const ValuePlace *place = &history->places[d];
    if ((place->entry || place->is_new) && place->is_evaluated && !lone_function(binding.value) &&
        !current_value(place, program->syntax->typed)) {
      keep_value(program, place, binding.binder);
    }
  }
  history->is_harvested = true;
}

// ---- Recalling ----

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

static void define_by_call(Arena *arena, CoreProgram *core, CoreBinder *binder, uint32_t index) {
  CoreExpr *call = NEW(arena, CoreExpr);
  *call = (CoreExpr){CORE_PRIMITIVE, binder->span, .primitive = {PRIMITIVE_HOST, .index = index}};
  CoreDefinition definition = {binder->span};
  vec_push(arena, &definition.bindings, (CoreBinding){binder, call});
  vec_push(arena, &core->definitions, definition);
}

// A copy of the program without definitions, and with a binder more.
static CoreProgram *empty_copy(Arena *arena, const CoreProgram *core) {
  CoreProgram *copy = COPY_ARRAY(arena, CoreProgram, core, 1);
  CoreBinder *unnamed = NEW(arena, CoreBinder);
  *unnamed = (CoreBinder){name_of(core->names, ""), .id = core->binders.count, BIND_AS_IS};
  memset(&copy->definitions, 0, sizeof copy->definitions);
  memset(&copy->binders, 0, sizeof copy->binders);
  for (uint32_t i = 0; i <= core->binders.count; i++) {
    vec_push(arena, &copy->binders, i < core->binders.count ? core->binders.items[i] : unnamed);
  }
  return copy;
}

static bool can_have_effects(const SourceMap *sources) {
  for (uint32_t i = 0; i < sources->files.count; i++) {
    if (strcmp(sources->files.items[i]->name, "std/io") == 0) {
      return true;
    }
  }
  return false;
}

void recall_values(lgt_program *program, Diagnostics *diagnostics) {
  History *history = program->history;
  const Program *read = history->read;
  drop_warnings(diagnostics, read->main_source->base);
  if (diagnostics->error_count > 0) {
    return;
  }
  Arena *arena = program->arena;
  const uint32_t count = read->definitions.count;
  const bool *checked = history_needed(arena, history);
  for (uint32_t d = 0; d < count; d++) {
    history->places[d].recalled = lgt_value_copy(current_value(&history->places[d], read->typed));
  }
  const bool *needed = history_needed(arena, history);
  const bool has_effects = can_have_effects(&program->sources);
  CoreProgram *core = empty_copy(arena, program->core);
  const CoreDefinition *next = program->core->definitions.items; // those that were checked
  for (uint32_t d = 0; d <= count; d++) {
    ValuePlace *place = d < count ? &history->places[d] : NULL;
    if (!history->is_replaying && (!place || place->is_new)) {
      define_by_call(arena, core, vec_last(&core->binders), END_OF_REPLAY);
      history->is_replaying = true;
    }
    if (has_effects &&
        (!place ||
         (needed[d] && !lone_function(read->definitions.items[d].bindings.items[0].value)))) {
      define_by_call(arena, core, vec_last(&core->binders), END_OF_REPLAY - 1 - count - d);
    }
    if (!place) {
      break;
    }
    const CoreDefinition *definition = checked[d] ? next++ : NULL;
    place->is_evaluated = definition && needed[d];
    if (place->is_evaluated && place->recalled) {
      define_by_call(arena, core, definition->bindings.items[0].binder, END_OF_REPLAY - 1 - d);
    } else if (place->is_evaluated) {
      vec_push(arena, &core->definitions, *definition);
    }
  }
  program->core = core;
}

const Graph *recalled_value(lgt_program *program, uint32_t index) {
  static const Graph empty = {0};
  History *history = program->history;
  if (index < program->state->host_functions.count) {
    return NULL;
  }
  const uint32_t count = history->read->definitions.count;
  if (END_OF_REPLAY - index > count) {
    const uint32_t begun = END_OF_REPLAY - 1 - count - index;
    history->at = begun < count ? &history->places[begun] : NULL;
    history->replayed = 0;
    return &empty;
  }
  if (index != END_OF_REPLAY) {
    return history->places[END_OF_REPLAY - 1 - index].recalled->graph;
  }
  history->is_replaying = false;
  drop_warnings(program->run.diagnostics, NONE);
  return &empty;
}

IoReply perform_once(const lgt_program *program, IoRequest request) {
  History *history = program->history;
  ValuePlace *place = history->at;
  Streams *streams = &program->state->streams;
  if (!place) {
    return streams_perform(streams, request);
  }
  const PastEntry *entry = place->entry;
  const TableEntry *kept =
      entry ? table_find(&entry->journals, &place->ordinal, sizeof place->ordinal) : NULL;
  if (kept || (entry && entry->has_run)) {
    return journal_replay(kept ? kept->pointer : NULL, &history->replayed, request);
  }
  place->journal = place->journal ? place->journal : journal_new(program->arena);
  return journal_record(place->journal, streams, request);
}

bool is_evaluated(const lgt_program *program, const Binder *binder) {
  const History *history = program->history;
  return !history || !history->places || !binder->definition ||
         history->places[binder->definition - 1].is_evaluated;
}
