#include "syntax/resolve_file.h"

#include "syntax/resolve_constructor.h"
#include "syntax/resolve_expression.h"
#include "syntax/resolve_import.h"
#include "syntax/resolve_links.h"
#include "syntax/resolve_type.h"

static Resolver resolver_start(Reading *reading, File *const *files, const File *file) {
  Arena *scratch = arena_new(reading->scratch);
  return (Resolver){.reading = reading,
                    .program = reading->program,
                    .diagnostics = reading->diagnostics,
                    .scratch = scratch,
                    .files = files,
                    .file = file,
                    .variables = {.arena = scratch}};
}

// Types may refer to each other in any order, so all are in scope from the start.
static void declare_own_types(Resolver *resolver, const File *file) {
  for (uint32_t i = 0; i < file->types.count; i++) {
    const TypeDecl *type = file->types.items[i];
    const TypeDecl *earlier = find_type(resolver, type->name);
    if (!earlier || !source_holds(file->source, earlier->span.start)) {
      declare_type(resolver, type->name, type);
    } else if (has_room_for_errors(resolver->reading)) {
      const Position first = source_locate(resolver->program->sources, earlier->span.start);
      report_error(resolver->diagnostics, CODE_SCOPE, type->span,
                   "the type `%s` is already declared at line %u", type->name->text,
                   (unsigned)first.line)
          ->hint = "write all its productions in one declaration, with `|` between them";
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

static void resolve_test(Resolver *resolver, Test *test) {
  resolver->uses = &test->uses;
  resolve_expression(resolver, test->value);
  vec_push(resolver->program->arena, &resolver->program->tests, *test);
}

static void resolve_definitions(Resolver *resolver, const File *file) {
  uint32_t import = 0;
  uint32_t test = file->prefix ? file->tests.count : 0; // a standard module's would only cost time
  for (uint32_t i = 0; i <= file->definitions.count; i++) {
    for (; import < file->imports.count && file->imports.items[import].position == i; import++) {
      see_imported_definitions(resolver, &file->imports.items[import]);
    }
    for (; test < file->tests.count && file->tests.items[test].position == i; test++) {
      resolve_test(resolver, &file->tests.items[test]);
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

static void resolve_types(Resolver *resolver, const File *file) {
  declare_own_types(resolver, file);
  for (uint32_t i = 0; i < file->types.count && has_room_for_errors(resolver->reading); i++) {
    resolve_type_declaration(resolver, file->types.items[i]);
  }
}

static void resolve_file(Resolver *resolver, const File *file) {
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

static void record_visible_names(Resolver *resolver) {
  Program *program = resolver->program;
  for (uint32_t i = 0; i < resolver->variables.entries.count; i++) {
    const ScopeEntry entry = resolver->variables.entries.items[i];
    if (entry.name == entry.binder->name) {
      vec_push(program->arena, &program->visible_binders, entry.binder);
    } else {
      vec_push(program->arena, &program->qualified_names,
               (QualifiedName){entry.name, entry.binder});
    }
  }
  for (uint32_t i = 0; i < resolver->types.entries.count; i++) {
    const TableEntry *entry = &resolver->types.entries.items[i];
    const Name name = *(const Name *)entry->key;
    const TypeDecl *type = entry->constant;
    if (name == type->name) {
      vec_push(program->arena, &program->visible_types, type);
    } else {
      vec_push(program->arena, &program->qualified_names, (QualifiedName){name, .type = type});
    }
  }
  const Constructors *constructors = known_constructors(resolver);
  for (uint32_t i = 0; i < constructors->records.count; i++) {
    vec_push(program->arena, &program->visible_records, constructors->records.items[i]);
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
    TypeDecl *type = file->types.items[i];
    if (!type->alias) {
      type->id = program->types.count;
      vec_push(program->arena, &program->types, type);
    }
  }
}

// The headers of the host's functions see the types of all files, and all files see them. So every
// type is resolved first, in its own file, then the headers, and then the rest.
static void resolve_host(Reading *reading, File *const *files, uint32_t file_count,
                         const File *host) {
  Resolver resolver = resolver_start(reading, files, host);
  for (uint32_t i = 0; i < file_count; i++) {
    see_types(&resolver, files[i], i + 1 == file_count);
  }
  resolve_definitions(&resolver, host);
  arena_free(resolver.scratch);
}

// An entry without imports goes on in the scope of the one before it. Returns whether `resolver`
// has started afresh instead.
static bool move_on(Resolver *resolver, const File *file) {
  if (file->index > 0 && file->is_entry && file->imports.count == 0) {
    resolver->file = file;
    add_own_constructors(resolver);
    return false;
  }
  arena_free(resolver->scratch);
  *resolver = resolver_start(resolver->reading, resolver->files, file);
  see_imported_types(resolver);
  return true;
}

void resolve_program(Reading *reading, File *const *files, uint32_t file_count, const File *host) {
  for (uint32_t i = 0; i < file_count; i++) {
    number_types(reading->program, files[i]);
  }
  Resolver resolver = resolver_start(reading, files, files[0]);
  for (uint32_t i = 0; i < file_count; i++) {
    move_on(&resolver, files[i]);
    resolve_types(&resolver, files[i]);
  }
  resolve_host(reading, files, file_count, host);
  for (uint32_t i = 0; i < file_count; i++) {
    if (move_on(&resolver, files[i])) {
      see_definitions(&resolver, host);
      see_first_definitions(&resolver);
    }
    see_types(&resolver, files[i], true);
    resolve_file(&resolver, files[i]);
  }
  record_visible_names(&resolver);
  arena_free(resolver.scratch);
  reading->program->result = files[file_count - 1]->result;
}

void resolve_lone_type(Reading *reading, TypeExpr *type) {
  const Program *program = reading->program;
  Resolver resolver = resolver_start(reading, NULL, NULL);
  for (uint32_t i = 0; i < program->visible_types.count; i++) {
    const TypeDecl *visible = program->visible_types.items[i];
    declare_type(&resolver, visible->name, visible);
  }
  for (uint32_t i = 0; i < program->qualified_names.count; i++) {
    const QualifiedName qualified = program->qualified_names.items[i];
    if (qualified.type) {
      declare_type(&resolver, qualified.name, qualified.type);
    }
  }
  resolve_type(&resolver, type);
  arena_free(resolver.scratch);
}
