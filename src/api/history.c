#include "api/history.h"

#include "api/entry_needs.h"
#include "api/known_values.h"
#include "base/sort.h"
#include "syntax/decode.h"

#include <string.h>

// ---- Reading ----

static int by_number(const void *context, uint32_t a, uint32_t b) {
  PastEntry *const *entries = context;
  return (entries[a]->number > entries[b]->number) - (entries[a]->number < entries[b]->number);
}

// Completes `wanted` with all that its entries use. One that the new entry does not name itself may
// give way to its stand-in, which ends a chain of uses.
static void choose_entries(Arena *arena, History *history, PastEntries wanted) {
  const uint32_t named = wanted.count;
  PastEntries found = {0};
  Table texts = {0}; // from the number of each entry found, in the same order, to its stand-in
  for (uint32_t i = 0; i < wanted.count; i++) {
    PastEntry *entry = wanted.items[i];
    bool is_new = false;
    TableEntry *text = table_insert(arena, &texts, &entry->number, sizeof entry->number, &is_new);
    if (is_new) {
      const KnownValue *known =
          i >= named && !history->is_whole ? known_value(entry, 0, history->before.typed) : NULL;
      text->constant = known ? known->stand_in : NULL;
      vec_push(arena, &found, entry);
    }
    for (uint32_t j = 0; is_new && !text->constant && j < entry->uses.count; j++) {
      vec_push(arena, &wanted, entry->uses.items[j]);
    }
  }
  uint32_t *order = NEW_ARRAY(arena, uint32_t, found.count);
  for (uint32_t i = 0; i < found.count; i++) {
    order[i] = i;
  }
  sort_indices(arena, order, found.count, by_number, (const void *)found.items);
  history->entries = (PastEntries){0};
  history->files = NEW_ARRAY(arena, EarlierFile, found.count);
  for (uint32_t i = 0; i < found.count; i++) {
    const Source *source = &found.items[order[i]]->source;
    const char *stand_in = texts.entries.items[order[i]].constant;
    vec_push(arena, &history->entries, found.items[order[i]]);
    history->files[i] = (EarlierFile){source->name, stand_in ? stand_in : source->text,
                                      stand_in ? strlen(stand_in) : source->length};
  }
}

// Returns false if the entry may need any of the earlier ones.
static bool add_needs_of_request(Arena *arena, const lgt_program *program,
                                 const LoadRequest *request, PastEntries *wanted) {
  const EntryIndex *before = &program->history->before;
  Names *names = program->state->names;
  SourceMap texts = {arena};
  Diagnostics unheard = {.arena = arena}; // the loader will say it again
  add_entries_under(arena, before, (Heading){UNDER_EVERYTHING}, wanted);
  for (uint32_t i = 0; i < request->host_count; i++) {
    const char *header = request->host_headers[i];
    add_needs_of_text(arena, before, names, source_add(&texts, "", header, strlen(header)), wanted);
  }
  return add_needs_of_text(arena, before, names,
                           source_decode(&texts, &unheard, "", request->bytes, request->length),
                           wanted);
}

// The sources are in this order: each entry, and then the files that it is the first to import.
// Definitions are in the order of the entries too, after those of the host.
static ValuePlace *find_places(Arena *arena, const lgt_program *program) {
  const History *history = program->history;
  const Program *read = history->read;
  const SourceMap *sources = &program->sources;
  ValuePlace *places = NEW_ARRAY(arena, ValuePlace, read->definitions.count);
  uint32_t d = 0;
  while (d < read->definitions.count && read->definitions.items[d].span.start >= read->host_start) {
    places[d++].is_evaluated = true;
  }
  uint64_t stamp = 0;
  for (uint32_t e = 0, s = 0; e <= history->entries.count; e++) {
    const bool is_new = e == history->entries.count;
    const uint32_t end = is_new                           ? read->host_start
                         : e + 1 < history->entries.count ? history->files[e + 1].source->base
                                                          : read->main_source->base;
    for (s++; s < sources->files.count && sources->files.items[s]->base < end; s++) {
      stamp = hash_mix(stamp,
                       hash_bytes(sources->files.items[s]->text, sources->files.items[s]->length));
    }
    for (uint32_t ordinal = 0;
         d < read->definitions.count && read->definitions.items[d].span.start < end; d++) {
      places[d] = (ValuePlace){is_new ? NULL : history->entries.items[e], ordinal++, stamp, is_new,
                               .is_evaluated = true};
    }
  }
  return places;
}

// A stand-in is no good if its value is stale, or if the new entry makes the program typed.
static bool stand_ins_hold(const History *history) {
  for (uint32_t d = 0, e = 0; d < history->read->definitions.count; d++) {
    const ValuePlace *place = &history->places[d];
    while (place->entry && e + 1 < history->entries.count &&
           history->entries.items[e] != place->entry) {
      e++;
    }
    if (place->entry && history->files[e].text != place->entry->source.text &&
        (history->read->typed != history->before.typed ||
         !current_value(place, history->read->typed))) {
      return false;
    }
  }
  return true;
}

// Returns NULL, and leaves no trace, where the entries that it chose were not enough.
static Program *try_reading(lgt_program *program, LoadRequest request, Diagnostics *diagnostics) {
  History *history = program->history;
  Arena *arena = arena_new(program->arena);
  PastEntries wanted = {0};
  history->is_whole = history->is_whole || !add_needs_of_request(arena, program, &request, &wanted);
  if (history->is_whole) {
    entry_index_list(arena, &history->before, &wanted);
  }
  choose_entries(arena, history, wanted);
  request.earlier = history->files;
  request.earlier_count = history->entries.count;
  request.typed = history->before.typed;
  Program *read =
      program_load(arena, program->state->names, &program->sources, diagnostics, &request);
  history->read = read;
  history->places = find_places(arena, program);
  // The hint for an unknown name draws on all the names that there are.
  if (history->is_whole || (diagnostics->error_count == 0 && stand_ins_hold(history))) {
    return read;
  }
  history->places = NULL;
  arena_free(arena);
  program->sources.files.count = diagnostics->list.count = diagnostics->error_count = 0;
  return NULL;
}

// A definition uses only earlier ones, so one pass backwards is enough.
bool *history_needed(Arena *arena, const History *history) {
  const Program *read = history->read;
  const uint32_t count = read->definitions.count;
  bool *needed = NEW_ARRAY(arena, bool, count + 1);
  for (uint32_t t = 0; t < read->tests.count; t++) {
    for (uint32_t i = 0; i < read->tests.items[t].uses.count; i++) {
      needed[read->tests.items[t].uses.items[i]] = true;
    }
  }
  for (uint32_t d = count + 1; d-- > 0;) {
    needed[d] |= d == count || history->places[d].is_new;
    const IndexVec *uses = d == count ? &read->result_uses : &read->definitions.items[d].uses;
    const bool is_followed = needed[d] && (d == count || !history->places[d].recalled);
    for (uint32_t i = 0; is_followed && i < uses->count; i++) {
      needed[uses->items[i]] = true;
    }
  }
  return needed;
}

void history_start(lgt_program *program, const EntryIndex *before, bool wholly) {
  program->history = NEW(program->arena, History);
  *program->history = (History){entry_index_copy(*before), .is_whole = wholly};
}

Program *history_read(lgt_program *program, LoadRequest request, Diagnostics *diagnostics) {
  History *history = program->history;
  Program *read = NULL;
  while (!(read = try_reading(program, request, diagnostics))) {
    history->is_whole = true;
  }
  if (diagnostics->error_count > 0) {
    return read;
  }
  while (read->tests.count > 0 && read->tests.items->span.start < read->main_source->base) {
    read->tests.items++; // only the new entry's are checked
    read->tests.count--;
  }
  const bool *needed = history_needed(program->arena, history);
  Program *used = COPY_ARRAY(program->arena, Program, read, 1);
  memset(&used->definitions, 0, sizeof used->definitions);
  for (uint32_t d = 0; d < read->definitions.count; d++) {
    if (needed[d]) {
      vec_push(read->arena, &used->definitions, read->definitions.items[d]);
    }
  }
  return used;
}

// ---- Filing ----

static PastEntry *new_entry(Arena *scratch, const lgt_program *program) {
  const History *history = program->history;
  const Source *main = history->read->main_source;
  PastEntries uses = {0};
  add_needs_of_declarations(scratch, &history->before, history->read, &uses);
  for (uint32_t i = 0; i < history->entries.count; i++) {
    if (history->files[i].is_imported && history->read->imports.count > 0) {
      vec_push(scratch, &uses, history->entries.items[i]);
    }
  }
  Arena *arena = arena_new(scratch);
  PastEntry *entry = NEW(arena, PastEntry);
  *entry = (PastEntry){
      .arena = arena,
      .references = 1,
      .number = history->before.entry_count,
      .source = {arena_string(arena, main->name, strlen(main->name)),
                 arena_string(arena, main->text, main->length), main->length},
      .uses = {COPY_ARRAY(arena, PastEntry *, (const void *)uses.items, uses.count), uses.count},
      .is_one_definition =
          count_declarations(history->read) == 1 && history->read->imports.count == 0,
  };
  for (uint32_t i = 0; i < uses.count; i++) {
    uses.items[i]->references++;
  }
  arena_adopt(program->state->arena, arena);
  return entry;
}

// After a failure in here, the next call does the rest.
const EntryIndex *history_after(Arena *scratch, lgt_program *previous) {
  if (!previous->history) {
    previous->history = NEW(previous->arena, History);
    previous->history->read = previous->syntax;
    previous->history->is_whole = true;
  }
  History *history = previous->history;
  if (!history->places) {
    history->places = find_places(previous->arena, previous);
  }
  const bool declares = history->own || count_declarations(history->read) > 0;
  if (declares && !history->own) {
    history->own = new_entry(scratch, previous);
    history->after = entry_index_copy(history->before);
    history->after.entry_count++;
    history->after.typed = history->read->typed;
  }
  if (declares && !history->is_filed) {
    file_declarations(previous, &history->after, history->own);
    history->is_filed = true;
  }
  keep_values(previous);
  return declares ? &history->after : &history->before;
}

bool history_defines(const History *history, Name name) {
  return history && entry_index_find(&history->before, (Heading){UNDER_VARIABLE, name}, 0);
}

void history_release(lgt_program *program) {
  History *history = program->history;
  if (!history) {
    return;
  }
  for (uint32_t d = 0; history->places && d < history->read->definitions.count; d++) {
    lgt_value_free(history->places[d].recalled);
  }
  program_release(history->whole);
  past_entry_release(history->own);
  entry_index_release(program->state, &history->before);
  entry_index_release(program->state, &history->after);
}
