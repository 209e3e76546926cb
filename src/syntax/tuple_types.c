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

static TypeDecl *declare(Program *program, const char *name) {
  TypeDecl *type = NEW(program->arena, TypeDecl);
  *type = (TypeDecl){name_of(program->names, name), .id = program->types.count,
                     .links = {&program->names->root, 1}};
  vec_push(program->arena, &program->types, type);
  return type;
}

static TypeExpr *add_parameter(Program *program, TypeDecl *type, const char *name) {
  TypeExpr *parameter = NEW(program->arena, TypeExpr);
  *parameter =
      (TypeExpr){TYPE_EXPR_PARAMETER, .name = name_of(program->names, name), .links = type->links};
  vec_push(program->arena, &type->parameters, parameter->name);
  return parameter;
}

static void add_production(Program *program, TypeDecl *type, Name name, TypeExpr **parts,
                           uint32_t count) {
  vec_push(program->arena, &type->productions,
           rooted_production(program, (Term){TERM_CONSTRUCTOR, .name = name}, parts, count));
}

static TypeDecl *declare_tuple(Resolver *resolver, uint32_t count) {
  Program *program = resolver->program;
  TypeDecl *type = declare(program, count == 0 ? "unit" : count == 2 ? "pair" : "tuple");
  type->is_tuple = true;
  TypeExpr **parts = NEW_ARRAY(resolver->scratch, TypeExpr *, count);
  for (uint32_t i = 0; i < count; i++) {
    parts[i] = add_parameter(program, type, arena_printf(resolver->scratch, "a%u", i + 1));
  }
  add_production(program, type, tuple_constructor(resolver, count), parts, count);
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

static bool has_rooted_constructor(const Program *program, Name name) {
  for (uint32_t i = 0; i < program->types.count; i++) {
    const TypeDecl *type = program->types.items[i];
    for (uint32_t p = 0; type->links.count == 1 && p < type->productions.count; p++) {
      const Template *production = type->productions.items[p];
      for (uint32_t t = 0; t < production->terms.count; t++) {
        const Term *term = &production->terms.items[t];
        if (term->kind == TERM_CONSTRUCTOR && term->name == name) {
          return true;
        }
      }
    }
  }
  return false;
}

void note_constructor(Resolver *resolver, Name name) {
  Program *program = resolver->program;
  const bool is_list = strcmp(name->text, "Cons") == 0;
  if (!program->typed || !resolver->files || (!is_list && strcmp(name->text, "Some") != 0) ||
      has_rooted_constructor(program, name)) {
    return;
  }
  TypeDecl *type = declare(program, is_list ? "list" : "option");
  TypeExpr *parts[] = {add_parameter(program, type, "a"), NEW(program->arena, TypeExpr)};
  *parts[1] =
      (TypeExpr){TYPE_EXPR_NAMED, .name = type->name, .links = type->links, .declaration = type};
  vec_push(program->arena, &parts[1]->arguments, parts[0]);
  add_production(program, type, name_of(program->names, is_list ? "Nil" : "None"), parts, 0);
  add_production(program, type, name, parts, is_list ? 2 : 1);
}
