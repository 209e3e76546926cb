#include "syntax/resolve_import.h"

#include "syntax/resolve_type.h"

#include <string.h>

// Fills in the names by which a declaration of `file` is known, and returns how many there are.
static uint32_t visible_names(Resolver *resolver, const File *file, Name qualifier, Name name,
                              Name names[2]) {
  if (!qualifier) {
    names[0] = name;
    return 1;
  }
  Names *all = resolver->program->names;
  const size_t prefix = file->prefix ? strlen(file->prefix) : 0;
  names[0] = name_of(all, arena_printf(resolver->scratch, "%s.%s", qualifier->text, name->text));
  if (prefix == 0 || strncmp(name->text, file->prefix, prefix) != 0) {
    return 1;
  }
  names[1] =
      name_of(all, arena_printf(resolver->scratch, "%s.%s", qualifier->text, name->text + prefix));
  return 2;
}

static const TableEntry *find_imported(const Resolver *resolver, const void *meaning) {
  return table_find(&resolver->imported, (const void *)&meaning, sizeof meaning);
}

// The spans of two declarations of one name.
typedef struct {
  Span used, hidden;
} Rivalry;

// `hidden` is what the name has meant so far, or NULL.
static void note_imported(Resolver *resolver, const File *file, const void *meaning,
                          const void *hidden, Rivalry spans) {
  const bool are_rivals =
      hidden && find_imported(resolver, hidden) && !source_holds(file->source, spans.hidden.start);
  TableEntry *entry = table_insert(resolver->scratch, &resolver->imported, (const void *)&meaning,
                                   sizeof meaning, NULL);
  if (are_rivals) {
    entry->constant = COPY_ARRAY(resolver->scratch, Rivalry, &spans, 1);
  }
}

void check_unambiguous(Resolver *resolver, const void *meaning, Name name, Span use) {
  const TableEntry *entry = find_imported(resolver, meaning);
  const Rivalry *rivalry = entry ? entry->constant : NULL;
  if (!rivalry || strchr(name->text, '.')) {
    return;
  }
  const SourceMap *sources = resolver->program->sources;
  const char *used = source_locate(sources, rivalry->used.start).source->name;
  report_warning(resolver->diagnostics, CODE_SCOPE, use,
                 "both \"%s\" and \"%s\" define `%s`; this is that of \"%s\"",
                 source_locate(sources, rivalry->hidden.start).source->name, used, name->text, used)
      ->hint = "import one of them with `as Name`, and write `Name.` before its names";
}

typedef enum { SEE_PUBLIC, SEE_ALL, SEE_IMPORTED } Sight;

static void see_binder(Resolver *resolver, const File *file, Name qualifier, Sight sight,
                       Binder *binder) {
  if (sight == SEE_IMPORTED) {
    const Binder *hidden = scope_find(&resolver->variables, binder->name);
    note_imported(resolver, file, binder, hidden,
                  (Rivalry){binder->span, hidden ? hidden->span : (Span){0}});
  }
  Name names[2];
  for (uint32_t n = visible_names(resolver, file, qualifier, binder->name, names); n-- > 0;) {
    scope_add(&resolver->variables, names[n], binder);
  }
}

static void see_definitions_as(Resolver *resolver, const File *file, Name qualifier, Sight sight) {
  for (uint32_t i = 0; i < file->definitions.count; i++) {
    const Definition *definition = &file->definitions.items[i];
    const bool is_seen = sight == SEE_ALL || !definition->is_private;
    for (uint32_t j = 0; is_seen && j < definition->bindings.count; j++) {
      see_binder(resolver, file, qualifier, sight, definition->bindings.items[j].binder);
    }
  }
}

static void see_types_as(Resolver *resolver, const File *file, Name qualifier, Sight sight) {
  for (uint32_t i = 0; i < file->types.count; i++) {
    const TypeDecl *type = file->types.items[i];
    if (type->is_private && sight != SEE_ALL) {
      continue;
    }
    if (sight == SEE_IMPORTED) {
      const TypeDecl *hidden = find_type(resolver, type->name);
      note_imported(resolver, file, type, hidden,
                    (Rivalry){type->span, hidden ? hidden->span : (Span){0}});
    }
    Name names[2];
    for (uint32_t n = visible_names(resolver, file, qualifier, type->name, names); n-- > 0;) {
      declare_type(resolver, names[n], type);
    }
  }
}

void see_definitions(Resolver *resolver, const File *file) {
  see_definitions_as(resolver, file, NULL, SEE_ALL);
}

void see_types(Resolver *resolver, const File *file, bool sees_private) {
  see_types_as(resolver, file, NULL, sees_private ? SEE_ALL : SEE_PUBLIC);
}

// Brings in either the definitions or the types of a file.
typedef void (*Viewer)(Resolver *resolver, const File *file, Name qualifier, Sight sight);

static void see_import(Resolver *resolver, const Import *import, Viewer see) {
  if (import->file) {
    see(resolver, import->file, import->qualifier, import->qualifier ? SEE_PUBLIC : SEE_IMPORTED);
  }
}

static void see_imports(Resolver *resolver, const File *file, Viewer see) {
  for (uint32_t i = 0; i < file->imports.count; i++) {
    see_import(resolver, &file->imports.items[i], see);
  }
}

void see_imported_definitions(Resolver *resolver, const Import *import) {
  see_import(resolver, import, see_definitions_as);
}

// An entry at a prompt sees what the one before it saw at its end.
static bool is_earlier_entry(const Resolver *resolver, uint32_t index) {
  return index < resolver->file->index && resolver->file->is_entry &&
         resolver->files[index]->is_entry;
}

// For each file, whether the current one imports it at any remove, but not as one of its own
// imports alone. Those go into `direct`.
static bool *follow_imports(Resolver *resolver, bool follows_qualified, bool *direct) {
  const uint32_t own = resolver->file->index;
  bool *indirect = NEW_ARRAY(resolver->scratch, bool, own + 1);
  for (uint32_t i = own + 1; i-- > 0;) {
    const File *file = resolver->files[i];
    const bool is_reached = i == own || is_earlier_entry(resolver, i) || direct[i] || indirect[i];
    for (uint32_t j = 0; is_reached && j < file->imports.count; j++) {
      const Import *import = &file->imports.items[j];
      if (import->file && (follows_qualified || !import->qualifier)) {
        (i == own ? direct : indirect)[import->file->index] = true;
      }
    }
  }
  return indirect;
}

const bool *files_in_reach(Resolver *resolver) {
  const uint32_t own = resolver->file->index;
  bool *reached = NEW_ARRAY(resolver->scratch, bool, own + 1);
  const bool *indirect = follow_imports(resolver, true, reached);
  for (uint32_t i = 0; i <= own; i++) {
    reached[i] |= indirect[i] || i == own || is_earlier_entry(resolver, i);
  }
  return reached;
}

static void see_from_start(Resolver *resolver, Viewer see) {
  const uint32_t own = resolver->file->index;
  const bool *indirect =
      follow_imports(resolver, false, NEW_ARRAY(resolver->scratch, bool, own + 1));
  for (uint32_t i = 0; i < own; i++) {
    if (indirect[i]) {
      see(resolver, resolver->files[i], NULL, SEE_PUBLIC);
    }
  }
  for (uint32_t i = 0; i < own; i++) {
    if (is_earlier_entry(resolver, i)) {
      see_imports(resolver, resolver->files[i], see);
      see(resolver, resolver->files[i], NULL, SEE_ALL);
    }
  }
}

void see_first_definitions(Resolver *resolver) {
  see_from_start(resolver, see_definitions_as);
}

void see_imported_types(Resolver *resolver) {
  see_from_start(resolver, see_types_as);
  see_imports(resolver, resolver->file, see_types_as);
}
