#include "syntax/load.h"

#include "base/spelling.h"
#include "syntax/decode.h"
#include "syntax/parse_file.h"
#include "syntax/parse_function.h"
#include "syntax/parse_graph.h"
#include "syntax/parse_type.h"
#include "syntax/path.h"
#include "syntax/primitives.h"
#include "syntax/resolve_file.h"

#include <string.h>

typedef struct {
  Reading reading;
  const LoadRequest *request;
  Table known;        // from a normalised path to its File
  VEC(File *) open;   // each imports the next
  VEC(File *) loaded; // imports first
} Loader;

static void load_imports(Loader *loader, File *file);

static File *add_file(Loader *loader, const char *key, const char *name, const char *bytes,
                      size_t length) {
  Reading *reading = &loader->reading;
  const Source *source =
      source_decode(reading->program->sources, reading->diagnostics, name, bytes, length);
  File *file = parse_file(reading, source);
  table_insert(reading->scratch, &loader->known, key, strlen(key), NULL)->pointer = file;
  vec_push(reading->scratch, &loader->open, file);
  load_imports(loader, file);
  loader->open.count--;
  file->index = loader->loaded.count;
  vec_push(reading->scratch, &loader->loaded, file);
  return file;
}

static File *add_entry(Loader *loader, const char *name, const char *bytes, size_t length) {
  File *file = add_file(loader, path_normalise(loader->reading.scratch, name), name, bytes, length);
  file->is_entry = true;
  return file;
}

static File *known_file(const Loader *loader, const char *key) {
  const TableEntry *entry = table_find(&loader->known, key, strlen(key));
  return entry ? entry->pointer : NULL;
}

static const Module *find_module(const char *path) {
  const size_t length = strlen(path) - (path_has_extension(path) ? strlen(SOURCE_EXTENSION) : 0);
  for (const Module *module = standard_modules; module->name; module++) {
    if (strlen(module->name) == length && strncmp(module->name, path, length) == 0) {
      return module;
    }
  }
  return NULL;
}

static File *load_module(Loader *loader, const Module *module) {
  // No normalised path has a doubled slash, so no file has this key.
  const char *key = arena_printf(loader->reading.scratch, "//%s", module->name);
  File *file = known_file(loader, key);
  if (!file) {
    file = add_file(loader, key, module->name, module->text, strlen(module->text));
    declare_primitives(loader->reading.program, file);
    file->prefix = arena_printf(loader->reading.scratch, "%s_", strchr(module->name, '/') + 1);
  }
  return file;
}

// Returns NULL and sets `problem` if the file cannot be read.
static File *load_path(Loader *loader, const char *path, const char **problem) {
  Arena *scratch = loader->reading.scratch;
  const char *key = path_normalise(scratch, path);
  File *file = known_file(loader, key);
  if (file) {
    return file;
  }
  const LoadRequest *request = loader->request;
  Text contents = {.arena = arena_new(scratch)};
  *problem = request->read_file ? request->read_file(request->reader_data, path, &contents)
                                : "only the standard library is available here";
  if (*problem) {
    *problem = arena_printf(scratch, "%s", *problem);
  } else {
    file = add_file(loader, key, path, text_string(&contents), contents.length);
  }
  arena_free(contents.arena);
  return file;
}

static const char *quoted(Loader *loader, const char *path, size_t length) {
  Text text = {.arena = loader->reading.scratch};
  text_add_quoted(&text, path, length);
  return text_string(&text);
}

static void report_missing_file(Loader *loader, const Import *import, const char *path,
                                const char *problem) {
  Diagnostics *diagnostics = loader->reading.diagnostics;
  const char *written = import->path->text;
  const bool means_module = strncmp(written, "std/", 4) == 0;
  Diagnostic *error =
      means_module ? report_error(diagnostics, CODE_SCOPE, import->span,
                                  "the standard library has no module %s",
                                  quoted(loader, written, import->path->length))
                   : report_error(diagnostics, CODE_SCOPE, import->span, "cannot import %s: %s",
                                  quoted(loader, path, strlen(path)), problem);
  Spelling spelling = {.written = written + (means_module ? 4 : 0)};
  Text all = {.arena = loader->reading.scratch};
  for (const Module *module = standard_modules; module->name; module++) {
    spelling_offer(&spelling, module->name + 4);
    text_printf(&all, "%s%s", all.length ? ", " : "", module->name);
  }
  if (spelling.best) {
    diagnostic_hint(diagnostics, error, "did you mean \"std/%s\"?", spelling.best);
  } else if (means_module) {
    diagnostic_hint(diagnostics, error, "its modules are %s", text_string(&all));
  } else {
    error->hint = "a path is relative to the file that imports it";
  }
}

// The extension may be left out.
static File *load_import(Loader *loader, const File *importer, const Import *import) {
  Arena *scratch = loader->reading.scratch;
  const char *written = import->path->text;
  if (strlen(written) != import->path->length || import->path->length == 0) {
    report_error(loader->reading.diagnostics, CODE_SYNTAX, import->span, "this is not a path");
    return NULL;
  }
  const Module *module = find_module(written);
  if (module) {
    return load_module(loader, module);
  }
  const char *path = path_beside(scratch, importer->source->name, written);
  const char *full =
      path_has_extension(path) ? path : arena_printf(scratch, "%s" SOURCE_EXTENSION, path);
  const char *problem = "";
  const char *second_problem = "";
  File *file = load_path(loader, full, &problem);
  if (!file && full != path) {
    file = load_path(loader, path, &second_problem);
  }
  if (!file) {
    report_missing_file(loader, import, full, problem);
  }
  return file;
}

static void report_cycle(Loader *loader, const Import *import, const File *target) {
  Text cycle = {.arena = loader->reading.scratch};
  for (uint32_t i = 0; i < loader->open.count; i++) {
    const char *name = loader->open.items[i]->source->name;
    if (cycle.length > 0 || loader->open.items[i] == target) {
      text_printf(&cycle, "%s%s", quoted(loader, name, strlen(name)),
                  cycle.length ? ", which imports " : " imports ");
    }
  }
  const char *name = target->source->name;
  report_error(loader->reading.diagnostics, CODE_SCOPE, import->span,
               "the imports form a cycle: %s%s", text_string(&cycle),
               quoted(loader, name, strlen(name)))
      ->hint = "move what the files share into one that imports none of them";
}

static void load_imports(Loader *loader, File *file) {
  Reading *reading = &loader->reading;
  memory_check_stack(arena_memory(reading->scratch));
  for (uint32_t i = 0; i < file->imports.count && has_room_for_errors(reading); i++) {
    Import *import = &file->imports.items[i];
    if (loader->open.count > IMPORT_DEPTH_LIMIT) {
      report_error(reading->diagnostics, CODE_LIMIT, import->span,
                   "imports may be nested at most %d deep", IMPORT_DEPTH_LIMIT);
    } else {
      import->file = load_import(loader, file, import);
    }
    if (import->file && import->file->index == NONE) {
      report_cycle(loader, import, import->file);
      import->file = NULL;
    }
    if (import->file) {
      import->file->is_imported = true;
    }
    reading->names_missing |= import->file == NULL;
  }
}

static File *read_host_headers(Loader *loader) {
  Reading *reading = &loader->reading;
  File *host = NEW(reading->scratch, File);
  for (uint32_t i = 0; i < loader->request->host_count; i++) {
    const char *header = loader->request->host_headers[i];
    const Source *source = source_decode(reading->program->sources, reading->diagnostics, "<host>",
                                         header, strlen(header));
    const Definition definition = parse_host_header(reading, source, i);
    vec_push(reading->scratch, &host->definitions, definition);
  }
  return host;
}

// A short form may use a piece of text twice.
static void drop_repeats(Diagnostics *diagnostics, uint32_t first) {
  Diagnostic **list = diagnostics->list.items;
  uint32_t kept = first;
  for (uint32_t i = first; i < diagnostics->list.count; i++) {
    if (kept > first && list[kept - 1]->span.start == list[i]->span.start &&
        strcmp(list[kept - 1]->message, list[i]->message) == 0) {
      diagnostics->error_count -= list[i]->severity == SEVERITY_ERROR;
    } else {
      list[kept++] = list[i];
    }
  }
  diagnostics->list.count = kept;
}

// The passes find errors in different orders; a reader wants that of the text.
static void order_diagnostics(Reading *reading, uint32_t first) {
  Diagnostics *diagnostics = reading->diagnostics;
  Diagnostic **list = diagnostics->list.items;
  for (uint32_t i = first + 1; i < diagnostics->list.count; i++) {
    Diagnostic *moved = list[i];
    uint32_t place = i;
    for (; place > first && list[place - 1]->span.start > moved->span.start; place--) {
      list[place] = list[place - 1];
    }
    list[place] = moved;
  }
  const bool has_stopped = !has_room_for_errors(reading);
  drop_repeats(diagnostics, first);
  if (has_stopped && diagnostics->list.count > first) {
    diagnostic_note(diagnostics, vec_last(&diagnostics->list),
                    "there may be more errors: reading stops after %d", ERROR_LIMIT);
  }
}

Program *program_load(Arena *arena, Names *names, SourceMap *sources, Diagnostics *diagnostics,
                      const LoadRequest *request) {
  Program *program = NEW(arena, Program);
  *program = (Program){.arena = arena, .names = names, .sources = sources, .typed = request->typed};
  const uint32_t first_diagnostic = diagnostics->list.count;
  Loader loader = {.reading = start_reading(program, diagnostics), .request = request};
  File **earlier = NEW_ARRAY(loader.reading.scratch, File *, request->earlier_count);
  for (uint32_t i = 0; i < request->earlier_count; i++) {
    const EarlierFile *entry = &request->earlier[i];
    earlier[i] = add_entry(&loader, entry->name, entry->text, entry->length);
    earlier[i]->result = NULL;
  }
  program->main_source = add_entry(&loader, request->name, request->bytes, request->length)->source;
  for (uint32_t i = 0; i < request->earlier_count; i++) {
    request->earlier[i].source = earlier[i]->source;
    request->earlier[i].is_imported = earlier[i]->is_imported;
  }
  program->host_start = vec_last(&sources->files)->base + vec_last(&sources->files)->length + 1;
  const File *host = read_host_headers(&loader);
  resolve_program(&loader.reading, loader.loaded.items, loader.loaded.count, host);
  order_diagnostics(&loader.reading, first_diagnostic);
  arena_free(loader.reading.scratch);
  return program;
}

TypeExpr *program_read_type(Program *program, Diagnostics *diagnostics, const char *text) {
  Reading reading = start_reading(program, diagnostics);
  const Source *source = source_decode(program->sources, diagnostics, "<type>", text, strlen(text));
  TypeExpr *type = parse_lone_type(&reading, source);
  resolve_lone_type(&reading, type);
  arena_free(reading.scratch);
  return diagnostics->error_count == reading.earlier_errors ? type : NULL;
}

Template *value_load(Arena *arena, Names *names, SourceMap *sources, Diagnostics *diagnostics,
                     const char *name, const char *bytes, size_t length) {
  Program program = {.arena = arena, .names = names, .sources = sources};
  Reading reading = start_reading(&program, diagnostics);
  Template *value = parse_value(&reading, source_decode(sources, diagnostics, name, bytes, length));
  arena_free(reading.scratch);
  return diagnostics->error_count == reading.earlier_errors ? value : NULL;
}
