#include "syntax/tuple_types.h"

#include "syntax/short_forms.h"

#include <string.h>

Name tuple_constructor(const Resolver *resolver, uint32_t count) {
  Names *names = resolver->program->names;
  return count == 0 ? names->unit : name_of(names, count == 2 ? "Pair" : "Tuple");
}

// Where the standard library's `pair` is loaded, `a * b` is that very type, so that inference sees
// no difference.
static bool is_standard_pair(const Program *program, const TypeDecl *type) {
  return strcmp(type->name->text, "pair") == 0 &&
         strcmp(source_locate(program->sources, type->span.start).source->name, "std/basics") == 0;
}

static TypeDecl *declare_tuple(Resolver *resolver, uint32_t count) {
  Program *program = resolver->program;
  const LinkList root = {&program->names->root, 1};
  TypeDecl *type = NEW(program->arena, TypeDecl);
  *type = (TypeDecl){name_of(program->names, count == 0   ? "unit"
                                             : count == 2 ? "pair"
                                                          : "tuple"),
                     .id = program->types.count, .links = root, .is_tuple = true};
  TypeExpr **parts = NEW_ARRAY(resolver->scratch, TypeExpr *, count);
  for (uint32_t i = 0; i < count; i++) {
    const Name name = name_of(program->names, arena_printf(resolver->scratch, "a%u", i + 1));
    vec_push(program->arena, &type->parameters, name);
    parts[i] = NEW(program->arena, TypeExpr);
    *parts[i] = (TypeExpr){TYPE_EXPR_PARAMETER, .name = name, .links = root};
  }
  const Term constructor = {TERM_CONSTRUCTOR, .name = tuple_constructor(resolver, count)};
  vec_push(program->arena, &type->productions,
           rooted_production(program, constructor, parts, count));
  vec_push(program->arena, &program->types, type);
  return type;
}

const TypeDecl *tuple_type(Resolver *resolver, uint32_t count) {
  const Program *program = resolver->program;
  for (uint32_t i = 0; i < program->types.count; i++) {
    TypeDecl *type = program->types.items[i];
    if (type->parameters.count == count && (type->is_tuple || is_standard_pair(program, type))) {
      type->is_tuple = true;
      return type;
    }
  }
  // A type that is read on its own comes after the program is checked.
  return resolver->files ? declare_tuple(resolver, count) : NULL;
}

void note_tuple(Resolver *resolver, uint32_t count) {
  if (resolver->program->typed) {
    tuple_type(resolver, count);
  }
}

void note_unit(Resolver *resolver, const Term *term) {
  if (term->kind == TERM_CONSTRUCTOR && term->name == resolver->program->names->unit) {
    note_tuple(resolver, 0);
  }
}
