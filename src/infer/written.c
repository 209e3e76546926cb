#include "infer/written.h"

#include "grammar/connected.h"
#include "grammar/single_atom.h"
#include "grammar/type_text.h"
#include "grammar/types.h"
#include "graph/links.h"
#include "infer/convert.h"
#include "infer/read_graph.h"
#include "infer/regular.h"

#include <string.h>

TypeId type_parameter(Inference *inference, const char *name, bool is_shared) {
  const size_t length = strlen(name);
  const TableEntry *known =
      is_shared ? table_find(&inference->shared_parameters, name, length) : NULL;
  if (known) {
    return (TypeId)known->number;
  }
  Grammar *grammar = inference->grammar;
  const TypeId type = grammar_add_type(grammar, TYPE_PARAMETER, name, root_links(grammar->names));
  if (is_shared) {
    table_insert(inference->arena, &inference->shared_parameters, name, length, NULL)->number =
        type;
  }
  return type;
}

static TypeId find_parameter(const TypeScope *scope, Name name) {
  while (scope && scope->name != name) {
    scope = scope->outer;
  }
  return scope ? scope->type : NO_TYPE;
}

static const TypeScope *with_parameter(Inference *inference, const TypeScope *outer, Name name,
                                       bool is_shared) {
  const char *quoted = arena_printf(inference->typer->scratch, "'%s", name->text);
  const TypeScope scope = {name, type_parameter(inference, quoted, is_shared), outer};
  return COPY_ARRAY(inference->typer->scratch, TypeScope, &scope, 1);
}

const TypeExpr *unbound_parameter(const TypeScope *scope, const TypeExpr *written) {
  if (!written || written->kind == TYPE_EXPR_PARAMETER) {
    return written && !find_parameter(scope, written->name) ? written : NULL;
  }
  const TypeExpr *found = unbound_parameter(scope, written->parameter);
  found = found ? found : unbound_parameter(scope, written->result);
  for (uint32_t i = 0; !found && i < written->arguments.count; i++) {
    found = unbound_parameter(scope, written->arguments.items[i]);
  }
  return found;
}

const TypeScope *introduce_parameters(Inference *inference, const TypeScope *scope,
                                      const TypeExpr *written, bool is_shared, IndexVec *added) {
  for (const TypeExpr *unbound = NULL; (unbound = unbound_parameter(scope, written));) {
    scope = with_parameter(inference, scope, unbound->name, is_shared);
    vec_push(inference->arena, added, scope->type);
  }
  return scope;
}

static TypeId built_in_type(const Grammar *grammar, Name name) {
  TypeId type = INT_TYPE;
  while (strcmp(grammar_type(grammar, type)->name, name->text) != 0) {
    type++;
  }
  return type;
}

static LinkedType resolve(Inference *inference, const TypeScope *scope, const TypeExpr *written,
                          uint32_t arrow_links);

// A type argument, or a type atom of a production.
static TypeId resolve_part(Inference *inference, const TypeScope *scope, const TypeExpr *written,
                           uint32_t link_count) {
  const LinkedType type = resolve(inference, scope, written, link_count);
  return written->is_boxed && !type_is_arrow(inference->grammar, type.type)
             ? box_of(inference, type)
             : type.type;
}

// Every type parameter in `written` must be in scope. Instances are left without productions.
static LinkedType resolve(Inference *inference, const TypeScope *scope, const TypeExpr *written,
                          uint32_t arrow_links) {
  Grammar *grammar = inference->grammar;
  memory_check_stack(arena_memory(inference->arena));
  if (written->kind == TYPE_EXPR_PARAMETER) {
    return (LinkedType){find_parameter(scope, written->name), written->links};
  }
  if (written->kind == TYPE_EXPR_ARROW) {
    const LinkedType parameter = resolve(inference, scope, written->parameter, NONE);
    const LinkedType result = resolve(inference, scope, written->result, NONE);
    const bool keeps_own = arrow_links == NONE && written->links_written;
    const TypeId arrow =
        type_arrow(grammar, parameter, result, keeps_own ? written->links.count : arrow_links);
    return keeps_own ? (LinkedType){arrow, written->links} : type_linked(grammar, arrow);
  }
  if (!written->declaration) {
    return (LinkedType){built_in_type(grammar, written->name), written->links};
  }
  TypeId *arguments = NEW_ARRAY(inference->typer->scratch, TypeId, written->arguments.count);
  for (uint32_t i = 0; i < written->arguments.count; i++) {
    arguments[i] = resolve_part(inference, scope, written->arguments.items[i], 1);
  }
  const TypeId generic = inference->generics.items[written->declaration->id];
  return (LinkedType){type_instance(grammar, generic, arguments), written->links};
}

void report_disconnected(Inference *inference, TypeId type, TypeId parameter, Span span) {
  Diagnostics *diagnostics = inference->diagnostics;
  Diagnostic *error = report_error(
      diagnostics, CODE_TYPE, span,
      "`%s` cannot stand for `%s`: its values may have a part that is not connected to their link",
      type_text(diagnostics->arena, inference->grammar, type_linked(inference->grammar, type)),
      grammar_type(inference->grammar, parameter)->name);
  diagnostic_note(diagnostics, error, "a pattern could give such a part to another element");
  error->hint = "link every atom of the type to the rest";
}

// Reports each type argument that is not connected.
static bool check_arguments(Inference *inference, const TypeScope *scope, const TypeExpr *written) {
  if (written->kind == TYPE_EXPR_ARROW) {
    const bool allowed = check_arguments(inference, scope, written->parameter);
    return check_arguments(inference, scope, written->result) && allowed;
  }
  bool allowed = true;
  for (uint32_t i = 0; i < written->arguments.count; i++) {
    const TypeExpr *argument = written->arguments.items[i];
    const TypeId type = resolve_part(inference, scope, argument, 1);
    const TypeId generic = inference->generics.items[written->declaration->id];
    if (!check_arguments(inference, scope, argument)) {
      allowed = false;
    } else if (!type_is_connected(inference->grammar, type)) {
      report_disconnected(inference, type,
                          grammar_type(inference->grammar, generic)->arguments.items[i],
                          argument->span);
      allowed = false;
    }
  }
  return allowed;
}

LinkedType written_type(Inference *inference, const TypeScope *scope, const TypeExpr *written,
                        uint32_t arrow_links) {
  const TypeExpr *unbound = unbound_parameter(scope, written);
  if (unbound) {
    report_error(inference->diagnostics, CODE_SCOPE, unbound->span,
                 "the type parameter `'%s` is not in scope", unbound->name->text)
        ->hint = "a type parameter is introduced by the type of a parameter, a result or a `let`";
    return (LinkedType){0};
  }
  const LinkedType type = resolve(inference, scope, written, arrow_links);
  fill_instances(inference->grammar);
  return check_arguments(inference, scope, written) ? type : (LinkedType){0};
}

// ---- Declarations ----

static const TypeScope *scope_of(Inference *inference, const TypeDecl *declaration) {
  const TypeScope *scope = NULL;
  for (uint32_t i = 0; i < declaration->parameters.count; i++) {
    scope = with_parameter(inference, scope, declaration->parameters.items[i], true);
  }
  return scope;
}

static TypeId declare_type(Inference *inference, const TypeDecl *declaration) {
  uint32_t count = declaration->parameters.count;
  const IndexVec parameters = {NEW_ARRAY(inference->typer->scratch, TypeId, count), count, count};
  for (const TypeScope *scope = scope_of(inference, declaration); scope; scope = scope->outer) {
    parameters.items[--count] = scope->type;
  }
  const char *name =
      declaration->is_tuple && parameters.count > 0 ? TUPLE_NAME : declaration->name->text;
  return type_declare(inference->grammar, name, declaration->links, parameters);
}

static void add_productions(Inference *inference, const TypeDecl *declaration) {
  Arena *scratch = inference->typer->scratch;
  const TypeScope *scope = scope_of(inference, declaration);
  for (uint32_t p = 0; p < declaration->productions.count; p++) {
    const Template *template = declaration->productions.items[p];
    Atom *atoms = NULL;
    const Graph *graph = graph_to_relabel(scratch, graph_from_template(scratch, template), &atoms);
    for (uint32_t a = 0; a < graph->atom_count; a++) {
      if (atoms[a].label.kind == LABEL_CONTEXT) {
        const Term *term = &template->terms.items[atoms[a].label.context];
        atoms[a].label = type_label(resolve_part(inference, scope, term->type, term->arity));
      }
    }
    grammar_add_production(inference->grammar, inference->generics.items[declaration->id],
                           graph_aligned(scratch, graph, declaration->links));
  }
}

static void check_declaration(Inference *inference, const TypeDecl *declaration) {
  const TypeScope *scope = scope_of(inference, declaration);
  for (uint32_t p = 0; p < declaration->productions.count; p++) {
    const Template *template = declaration->productions.items[p];
    for (uint32_t t = 0; t < template->terms.count; t++) {
      if (template->terms.items[t].kind == TERM_TYPE) {
        check_arguments(inference, scope, template->terms.items[t].type);
      }
    }
  }
  if (!type_has_values(inference->grammar, inference->generics.items[declaration->id])) {
    report_warning(inference->diagnostics, CODE_TYPE, declaration->span,
                   "the type `%s` has no values", declaration->name->text)
        ->hint = "every production needs a value that cannot be built first; add one that ends the "
                 "recursion";
  }
}

bool declare_types(Inference *inference) {
  const Program *program = inference->syntax;
  if (!check_regular(inference->arena, program, inference->diagnostics)) {
    return false;
  }
  for (uint32_t d = 0; d < program->types.count; d++) {
    const TypeId generic = declare_type(inference, program->types.items[d]);
    vec_push(inference->arena, &inference->generics, generic);
  }
  for (uint32_t d = 0; d < program->types.count; d++) {
    add_productions(inference, program->types.items[d]);
  }
  fill_instances(inference->grammar);
  for (uint32_t d = 0; d < program->types.count; d++) {
    check_declaration(inference, program->types.items[d]);
  }
  return true;
}
