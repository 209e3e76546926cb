// From types as written to the grammar. A declaration with parameters gives one type for each list
// of arguments that the program uses: its instances.
#include "graph/builder.h"
#include "infer/read_graph.h"
#include "types/checker.h"

#include <string.h>

// Sets the keys of instances apart from the others in Checker.made_types.
enum { KEY_INSTANCE = 0 };

static LinkedType resolve(Checker *checker, const TypeScope *scope, const TypeExpr *written,
                          uint32_t arrow_links);

static TypeId find_parameter(const TypeScope *scope, Name name) {
  while (scope && scope->name != name) {
    scope = scope->outer;
  }
  return scope ? scope->type : NO_TYPE;
}

static const TypeScope *extend(Checker *checker, const TypeScope *outer, Name name, TypeId type) {
  return COPY_ARRAY(checker->arena, TypeScope, (&(TypeScope){name, type, outer}), 1);
}

// The instance may have no productions yet, since they can refer to it.
static TypeId unfilled_instance(Checker *checker, const TypeDecl *declaration,
                                const TypeId *arguments) {
  const uint32_t count = declaration->parameters.count;
  uint32_t *key = NEW_ARRAY(checker->arena, uint32_t, count + 2);
  key[0] = KEY_INSTANCE;
  key[1] = declaration->id;
  memcpy(key + 2, arguments, count * sizeof *key);
  bool added = false;
  TableEntry *entry =
      table_insert(checker->arena, &checker->made_types, key, (count + 2) * sizeof *key, &added);
  if (added) {
    const TypeId type =
        grammar_add_type(checker->grammar, TYPE_PRODUCTIONS,
                         instance_name(checker, declaration, arguments), declaration->links);
    entry->number = type;
    grammar_type(checker->grammar, type)->declared = true;
    type_info(checker, type)->declaration = declaration;
    type_info(checker, type)->arguments = key + 2;
    vec_push(checker->arena, &checker->unfilled, type);
  }
  return (TypeId)entry->number;
}

static TypeId resolve_named(Checker *checker, const TypeScope *scope, const TypeExpr *written) {
  if (!written->declaration) {
    const char *name = written->name->text;
    return strcmp(name, "int") == 0    ? INT_TYPE
           : strcmp(name, "bool") == 0 ? BOOL_TYPE
                                       : STRING_TYPE;
  }
  TypeId *arguments = NEW_ARRAY(checker->arena, TypeId, written->arguments.count);
  for (uint32_t i = 0; i < written->arguments.count; i++) {
    arguments[i] = resolve(checker, scope, written->arguments.items[i], 1).type;
  }
  return unfilled_instance(checker, written->declaration, arguments);
}

// Every type parameter in `written` must be in scope.
static LinkedType resolve(Checker *checker, const TypeScope *scope, const TypeExpr *written,
                          uint32_t arrow_links) {
  memory_check_stack(arena_memory(checker->arena));
  if (written->kind == TYPE_EXPR_NAMED) {
    return (LinkedType){resolve_named(checker, scope, written), written->links};
  }
  if (written->kind == TYPE_EXPR_PARAMETER) {
    return (LinkedType){find_parameter(scope, written->name), written->links};
  }
  const LinkedType parameter = resolve(checker, scope, written->parameter, NONE);
  const LinkedType result = resolve(checker, scope, written->result, NONE);
  const bool keeps_own = arrow_links == NONE && written->links_written;
  const TypeId arrow =
      arrow_type(checker, parameter, result, keeps_own ? written->links.count : arrow_links, NULL);
  return keeps_own ? (LinkedType){arrow, written->links} : type_linked(checker, arrow);
}

static const TypeScope *scope_of_instance(Checker *checker, TypeId instance) {
  const TypeInfo *info = type_info(checker, instance);
  const TypeScope *scope = NULL;
  for (uint32_t i = 0; i < info->declaration->parameters.count; i++) {
    scope = extend(checker, scope, info->declaration->parameters.items[i], info->arguments[i]);
  }
  return scope;
}

static void add_productions(Checker *checker, TypeId instance) {
  const TypeDecl *declaration = type_info(checker, instance)->declaration;
  const TypeScope *scope = scope_of_instance(checker, instance);
  for (uint32_t p = 0; p < declaration->productions.count; p++) {
    const Template *template = declaration->productions.items[p];
    Atom *atoms = NULL;
    const Graph *graph =
        graph_to_relabel(checker, graph_from_template(checker->arena, template), &atoms);
    for (uint32_t a = 0; a < graph->atom_count; a++) {
      if (atoms[a].label.kind == LABEL_CONTEXT) {
        const Term *term = &template->terms.items[atoms[a].label.context];
        atoms[a].label = type_label(resolve(checker, scope, term->type, term->arity).type);
      }
    }
    grammar_add_production(checker->grammar, instance,
                           graph_aligned(checker->arena, graph, declaration->links));
  }
}

static void fill_instances(Checker *checker) {
  while (checker->unfilled.count > 0) {
    memory_poll(arena_memory(checker->arena));
    add_productions(checker, vec_pop(&checker->unfilled));
  }
}

TypeId instance_type(Checker *checker, const TypeDecl *declaration, const TypeId *arguments) {
  const TypeId type = unfilled_instance(checker, declaration, arguments);
  fill_instances(checker);
  return type;
}

// The first type parameter in `written` that is not in scope, or NULL.
static const TypeExpr *unbound_parameter(const TypeScope *scope, const TypeExpr *written) {
  if (written->kind == TYPE_EXPR_PARAMETER) {
    return find_parameter(scope, written->name) ? NULL : written;
  }
  if (written->kind == TYPE_EXPR_ARROW) {
    const TypeExpr *found = unbound_parameter(scope, written->parameter);
    return found ? found : unbound_parameter(scope, written->result);
  }
  const TypeExpr *found = NULL;
  for (uint32_t i = 0; !found && i < written->arguments.count; i++) {
    found = unbound_parameter(scope, written->arguments.items[i]);
  }
  return found;
}

bool mentions_type_parameter(const TypeExpr *written) {
  return unbound_parameter(NULL, written) != NULL;
}

static TypeId new_parameter(Checker *checker, Name name) {
  return parameter_type(checker, arena_printf(checker->arena, "'%s", name->text), 1);
}

// No top-level definition has a free type parameter, so all can use the same ones. Then `list<'a>`
// is one type in a whole library, and what is proved about it is proved once.
static TypeId top_level_parameter(Checker *checker, Name name) {
  const uint32_t key[] = {KEY_INSTANCE, NONE, name->id};
  bool added = false;
  TableEntry *entry = table_insert(checker->arena, &checker->made_types, key, sizeof key, &added);
  entry->number = added ? new_parameter(checker, name) : entry->number;
  return (TypeId)entry->number;
}

TypeId function_parameter(Checker *checker, Name name) {
  const bool is_top_level = !checker->scope.locals && is_first_visit(checker);
  return is_top_level ? top_level_parameter(checker, name) : new_parameter(checker, name);
}

void introduce_type_parameters(Checker *checker, const TypeExpr *written, IndexVec *added) {
  const TypeExpr *unbound = NULL;
  while (written && (unbound = unbound_parameter(checker->scope.types, written))) {
    const TypeId parameter = function_parameter(checker, unbound->name);
    checker->scope.types = extend(checker, checker->scope.types, unbound->name, parameter);
    if (index_position(added, parameter) == NONE) {
      vec_push(checker->arena, added, parameter);
    }
  }
}

// Reports each type argument that is not connected.
static bool check_arguments(Checker *checker, const TypeScope *scope, const TypeExpr *written) {
  if (written->kind == TYPE_EXPR_ARROW) {
    const bool allowed = check_arguments(checker, scope, written->parameter);
    return check_arguments(checker, scope, written->result) && allowed;
  }
  bool allowed = true;
  for (uint32_t i = 0; i < written->arguments.count; i++) {
    const TypeExpr *argument = written->arguments.items[i];
    const TypeId type = resolve(checker, scope, argument, 1).type;
    fill_instances(checker);
    const TypeId generic = checker->generic_instances[written->declaration->id];
    const char *parameter = type_at(checker, type_info(checker, generic)->arguments[i])->name;
    allowed &= check_arguments(checker, scope, argument) &&
               require_connected(checker, type, parameter, argument->span);
  }
  return allowed;
}

LinkedType written_type(Checker *checker, const TypeExpr *written, uint32_t arrow_links) {
  const TypeScope *scope = checker->scope.types;
  const TypeExpr *unbound = unbound_parameter(scope, written);
  if (unbound) {
    report_error(checker->diagnostics, CODE_SCOPE, unbound->span,
                 "the type parameter `'%s` is not in scope", unbound->name->text)
        ->hint = "a type parameter is introduced by the type of a parameter, a result or a `let`";
    return (LinkedType){0};
  }
  const LinkedType type = resolve(checker, scope, written, arrow_links);
  fill_instances(checker);
  return check_arguments(checker, scope, written) ? type : (LinkedType){0};
}

static void check_declaration(Checker *checker, const TypeDecl *declaration) {
  const TypeId generic = checker->generic_instances[declaration->id];
  const TypeScope *scope = scope_of_instance(checker, generic);
  for (uint32_t p = 0; p < declaration->productions.count; p++) {
    const Template *template = declaration->productions.items[p];
    for (uint32_t t = 0; t < template->terms.count; t++) {
      if (template->terms.items[t].kind == TERM_TYPE) {
        check_arguments(checker, scope, template->terms.items[t].type);
      }
    }
  }
  if (type_least_size(checker->grammar, generic) == NONE) {
    report_warning(checker->diagnostics, CODE_TYPE, declaration->span,
                   "the type `%s` has no values", declaration->name->text)
        ->hint = "every production needs a value that cannot be built first; add one that ends the "
                 "recursion";
  }
}

bool declare_types(Checker *checker) {
  if (!check_regular(checker)) {
    return false;
  }
  const Program *program = checker->program;
  checker->generic_instances = NEW_ARRAY(checker->arena, TypeId, program->types.count);
  for (uint32_t d = 0; d < program->types.count; d++) {
    const TypeDecl *declaration = program->types.items[d];
    TypeId *parameters = NEW_ARRAY(checker->arena, TypeId, declaration->parameters.count);
    for (uint32_t i = 0; i < declaration->parameters.count; i++) {
      parameters[i] = top_level_parameter(checker, declaration->parameters.items[i]);
    }
    checker->generic_instances[d] = unfilled_instance(checker, declaration, parameters);
  }
  fill_instances(checker);
  for (uint32_t d = 0; d < program->types.count; d++) {
    check_declaration(checker, program->types.items[d]);
  }
  return true;
}
