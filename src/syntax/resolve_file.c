#include "syntax/resolve_file.h"

#include "syntax/resolve_expression.h"
#include "syntax/resolve_links.h"
#include "syntax/resolve_type.h"
#include "syntax/resolver.h"

static Resolver resolver_start(Reading *reading) {
  Arena *scratch = arena_new(reading->scratch);
  return (Resolver){.reading = reading,
                    .program = reading->program,
                    .diagnostics = reading->diagnostics,
                    .scratch = scratch,
                    .variables = {.arena = scratch}};
}

static void see_definitions(Resolver *resolver, const File *file) {
  for (uint32_t i = 0; i < file->definitions.count; i++) {
    const Definition *definition = &file->definitions.items[i];
    for (uint32_t j = 0; j < definition->bindings.count; j++) {
      scope_add(&resolver->variables, definition->bindings.items[j].binder);
    }
  }
}

static void see_types(Resolver *resolver, const File *file) {
  for (uint32_t i = 0; i < file->types.count; i++) {
    declare_type(resolver, file->types.items[i]);
  }
}

// For each file, whether one of the imports of `file` imports it, at any remove.
static const bool *indirect_imports(Resolver *resolver, File *const *files, const File *file) {
  bool *direct = NEW_ARRAY(resolver->scratch, bool, file->index + 1);
  bool *indirect = NEW_ARRAY(resolver->scratch, bool, file->index + 1);
  for (uint32_t i = file->index + 1; i-- > 0;) {
    const bool is_reached =
        i == file->index || (file->is_entry && files[i]->is_entry) || direct[i] || indirect[i];
    for (uint32_t j = 0; is_reached && j < files[i]->imports.count; j++) {
      const File *imported = files[i]->imports.items[j].file;
      if (imported) {
        (i == file->index ? direct : indirect)[imported->index] = true;
      }
    }
  }
  return indirect;
}

static void declare_own_types(Resolver *resolver, const File *file) {
  for (uint32_t i = 0; i < file->types.count; i++) {
    const TypeDecl *type = file->types.items[i];
    const TypeDecl *earlier = find_type(resolver, type->name);
    if (!earlier || earlier->id < file->types.items[0]->id) {
      declare_type(resolver, type);
    } else if (has_room_for_errors(resolver->reading)) {
      const Position first = source_locate(resolver->program->sources, earlier->span.start);
      report_error(resolver->diagnostics, CODE_SCOPE, type->span,
                   "the type `%s` is already declared at line %u", type->name->text,
                   (unsigned)first.line)
          ->hint = "write all its productions in one declaration, with `|` between them";
    }
  }
}

// An entry at a prompt sees what the one before it saw at its end.
static void see_earlier_entries(Resolver *resolver, File *const *files, const File *file) {
  for (uint32_t i = 0; file->is_entry && i < file->index; i++) {
    if (!files[i]->is_entry) {
      continue;
    }
    for (uint32_t j = 0; j < files[i]->imports.count; j++) {
      const File *imported = files[i]->imports.items[j].file;
      if (imported) {
        see_types(resolver, imported);
        see_definitions(resolver, imported);
      }
    }
    see_types(resolver, files[i]);
    see_definitions(resolver, files[i]);
  }
}

// Types may refer to each other in any order, so all are in scope from the start.
static void open_file(Resolver *resolver, File *const *files, const File *file) {
  const bool *indirect = indirect_imports(resolver, files, file);
  for (uint32_t i = 0; i < file->index; i++) {
    if (indirect[i]) {
      see_types(resolver, files[i]);
      see_definitions(resolver, files[i]);
    }
  }
  see_earlier_entries(resolver, files, file);
  for (uint32_t i = 0; i < file->imports.count; i++) {
    if (file->imports.items[i].file) {
      see_types(resolver, file->imports.items[i].file);
    }
  }
}

static void resolve_top_level(Resolver *resolver, Definition *definition) {
  Program *program = resolver->program;
  resolver->uses = &definition->uses;
  resolve_definition(resolver, definition);
  vec_push(program->arena, &program->definitions, *definition);
  for (uint32_t i = 0; i < definition->bindings.count; i++) {
    definition->bindings.items[i].binder->definition = program->definitions.count;
  }
}

static void resolve_definitions(Resolver *resolver, const File *file) {
  uint32_t import = 0;
  for (uint32_t i = 0; i <= file->definitions.count; i++) {
    for (; import < file->imports.count && file->imports.items[import].position == i; import++) {
      if (file->imports.items[import].file) {
        see_definitions(resolver, file->imports.items[import].file);
      }
    }
    if (i < file->definitions.count) {
      resolve_top_level(resolver, &file->definitions.items[i]);
    }
  }
}

static void resolve_rule(Resolver *resolver, const Rule *rule) {
  if (rule->type) {
    resolve_type(resolver, rule->type);
  }
  if (!rule->left->damaged && !rule->right->damaged && has_room_for_errors(resolver->reading)) {
    check_rule_links(resolver, rule);
  }
  vec_push(resolver->program->arena, &resolver->program->rules, *rule);
}

static void resolve_file(Resolver *resolver, const File *file) {
  for (uint32_t i = 0; i < file->types.count && has_room_for_errors(resolver->reading); i++) {
    resolve_type_declaration(resolver, file->types.items[i]);
  }
  for (uint32_t i = 0; i < file->rules.count; i++) {
    resolve_rule(resolver, &file->rules.items[i]);
  }
  resolve_definitions(resolver, file);
  resolver->uses = &resolver->program->result_uses;
  resolver->uses->count = 0; // the main file comes last
  if (file->result) {
    resolve_expression(resolver, file->result);
  }
}

static void record_visible_names(const Resolver *resolver) {
  Program *program = resolver->reading->program;
  for (uint32_t i = 0; i < resolver->variables.entries.count; i++) {
    vec_push(program->arena, &program->visible_binders,
             resolver->variables.entries.items[i].binder);
  }
  for (uint32_t i = 0; i < resolver->types.entries.count; i++) {
    vec_push(program->arena, &program->visible_types, resolver->types.entries.items[i].constant);
  }
  for (uint32_t i = 0; i < resolver->file->imports.count; i++) {
    const Import *import = &resolver->file->imports.items[i];
    if (import->file) {
      vec_push(program->arena, &program->imports,
               (ImportedSource){import->span, import->file->source});
    }
  }
}

static void number_types(Program *program, const File *file) {
  program->typed |= file->mentions_type;
  for (uint32_t i = 0; i < file->types.count; i++) {
    file->types.items[i]->id = program->types.count;
    vec_push(program->arena, &program->types, file->types.items[i]);
  }
}

// The headers of the host's functions see the types of the main file.
static void resolve_host(Reading *reading, File *const *files, const File *main_file,
                         const File *host) {
  Resolver resolver = resolver_start(reading);
  for (uint32_t i = 0; i <= main_file->index; i++) {
    see_types(&resolver, files[i]);
  }
  resolver.file = host;
  resolve_definitions(&resolver, host);
  arena_free(resolver.scratch);
}

void resolve_program(Reading *reading, File *const *files, uint32_t file_count, const File *host) {
  const File *main_file = files[file_count - 1];
  for (uint32_t i = 0; i < file_count; i++) {
    number_types(reading->program, files[i]);
  }
  resolve_host(reading, files, main_file, host);
  Resolver resolver = {.reading = reading, .file = main_file};
  for (uint32_t i = 0; i < file_count; i++) {
    // An entry without imports goes on in the scope of the one before it.
    if (i == 0 || !files[i]->is_entry || files[i]->imports.count > 0) {
      arena_free(resolver.scratch);
      resolver = resolver_start(reading);
      see_definitions(&resolver, host);
      open_file(&resolver, files, files[i]);
    }
    resolver.file = files[i];
    declare_own_types(&resolver, files[i]);
    resolve_file(&resolver, files[i]);
  }
  record_visible_names(&resolver);
  arena_free(resolver.scratch);
  reading->program->result = main_file->result;
}

void resolve_lone_type(Reading *reading, TypeExpr *type) {
  Resolver resolver = resolver_start(reading);
  for (uint32_t i = 0; i < reading->program->visible_types.count; i++) {
    declare_type(&resolver, reading->program->visible_types.items[i]);
  }
  resolve_type(&resolver, type);
  arena_free(resolver.scratch);
}
