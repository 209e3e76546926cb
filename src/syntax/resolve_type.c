#include "syntax/resolve_type.h"

#include "syntax/resolve_alias.h"
#include "syntax/resolve_import.h"
#include "syntax/resolve_links.h"
#include "syntax/resolve_pattern.h"
#include "syntax/short_forms.h"
#include "syntax/tuple_types.h"
#include "syntax/unknown_name.h"

#include <string.h>

void declare_type(Resolver *resolver, Name name, const TypeDecl *type) {
  table_insert(resolver->scratch, &resolver->types, (const void *)&name, sizeof(Name), NULL)
      ->constant = type;
}

const TypeDecl *find_type(const Resolver *resolver, Name name) {
  const TableEntry *entry = table_find(&resolver->types, (const void *)&name, sizeof(Name));
  return entry ? entry->constant : NULL;
}

LinkList default_links(const Resolver *resolver, const TypeExpr *type) {
  if (type->kind == TYPE_EXPR_ARROW) {
    return (LinkList){0};
  }
  return type->declaration ? type->declaration->links
                           : (LinkList){&resolver->program->names->root, 1};
}

static const char *head_text(Resolver *resolver, const TypeExpr *type) {
  return arena_printf(resolver->scratch, "%s%s", type->kind == TYPE_EXPR_PARAMETER ? "'" : "",
                      type->name->text);
}

bool check_link_count(Resolver *resolver, const TypeExpr *type, Span span, uint32_t count,
                      bool has_joint) {
  const LinkList declared = default_links(resolver, type);
  if (type->kind == TYPE_EXPR_ARROW || count == declared.count) {
    return true;
  }
  if (has_room_for_errors(resolver->reading)) {
    Diagnostic *error =
        report_error(resolver->diagnostics, CODE_LINKS, span,
                     "the type `%s(%s)` has %u link%s, but here it gets %u",
                     head_text(resolver, type), links_text(resolver, declared),
                     (unsigned)declared.count, plural(declared.count), (unsigned)count);
    if (has_joint && declared.count == 0) {
      error->hint = "a type that stands inside an atom needs a root in each of its productions, "
                    "as in `{Leaf(_X)}`";
    } else if (has_joint) {
      error->hint = "written inside another atom, it gets one more link in last place";
    }
  }
  return false;
}

static void report_argument_count(Resolver *resolver, const TypeExpr *type, uint32_t wanted) {
  Diagnostic *error =
      report_error(resolver->diagnostics, CODE_TYPE, type->span,
                   "the type `%s` takes %u type argument%s, but here it gets %u", type->name->text,
                   (unsigned)wanted, plural(wanted), (unsigned)type->arguments.count);
  Text usage = {.arena = resolver->scratch};
  for (uint32_t i = 0; i < wanted; i++) {
    text_printf(&usage, "%s'%s%s", i ? ", " : "<", type->declaration->parameters.items[i]->text,
                i + 1 == wanted ? ">" : "");
  }
  diagnostic_hint(resolver->diagnostics, error, "write it as in `%s%s`", type->name->text,
                  text_string(&usage));
}

// An argument of a type, or of a constructor that is declared without braces.
static bool resolve_type_argument(Resolver *resolver, TypeExpr *argument) {
  const bool sound = resolve_type(resolver, argument);
  argument->is_boxed = needs_box(argument);
  return sound;
}

static const TypeDecl *declaration_of(Resolver *resolver, const TypeExpr *type) {
  const TypeDecl *declaration = find_type(resolver, type->name);
  if (declaration) {
    check_unambiguous(resolver, declaration, type->name, type->span);
    return declaration;
  }
  if (strcmp(type->name->text, TUPLE_TYPE_NAME) == 0) {
    return tuple_type(resolver, type->arguments.count);
  }
  return strcmp(type->name->text, "unit") == 0 ? tuple_type(resolver, 0) : NULL;
}

static bool resolve_named_type(Resolver *resolver, TypeExpr *type) {
  type->declaration = declaration_of(resolver, type);
  bool sound = type->declaration || is_built_in_type(type->name);
  const uint32_t wanted = type->declaration ? type->declaration->parameters.count : 0;
  if (!sound) {
    report_unknown_type(resolver, type);
  } else if (wanted != type->arguments.count) {
    report_argument_count(resolver, type, wanted);
  }
  for (uint32_t i = 0; i < type->arguments.count; i++) {
    sound &= resolve_type_argument(resolver, type->arguments.items[i]);
  }
  if (type->declaration && type->declaration->alias) {
    return sound && wanted == type->arguments.count &&
           resolve_alias(resolver, type->declaration, type->span) && expand_alias(resolver, type);
  }
  return sound;
}

static void check_parameter(Resolver *resolver, const TypeExpr *type) {
  const TypeDecl *owner = resolver->declaring;
  if (!owner ||
      name_position(owner->parameters.items, owner->parameters.count, type->name) != NONE) {
    return;
  }
  Diagnostic *error =
      report_error(resolver->diagnostics, CODE_SCOPE, type->span,
                   "`'%s` is not a parameter of `%s`", type->name->text, owner->name->text);
  diagnostic_hint(resolver->diagnostics, error, "declare it: `type %s<'%s>(%s)`", owner->name->text,
                  type->name->text, links_text(resolver, owner->links));
}

bool resolve_type_head(Resolver *resolver, TypeExpr *type) {
  memory_check_stack(arena_memory(resolver->scratch));
  if (type->damaged || !has_room_for_errors(resolver->reading)) {
    return false;
  }
  if (type->written) {
    return true; // it is what an alias stood for, and its names are of another scope
  }
  bool sound = true;
  if (type->kind == TYPE_EXPR_NAMED) {
    sound = resolve_named_type(resolver, type);
  } else if (type->kind == TYPE_EXPR_PARAMETER) {
    check_parameter(resolver, type);
  } else {
    sound = resolve_type(resolver, type->parameter);
    sound &= resolve_type(resolver, type->result);
  }
  if (!type->links_written && !type->written) {
    type->links = default_links(resolver, type);
  }
  return sound;
}

bool resolve_type(Resolver *resolver, TypeExpr *type) {
  if (!resolve_type_head(resolver, type) ||
      !check_link_count(resolver, type, type->span, type->links.count, false)) {
    return false;
  }
  const uint32_t repeated = type->links_written ? repeated_link(resolver, type->links) : NONE;
  if (repeated != NONE) {
    Diagnostic *error =
        report_error(resolver->diagnostics, CODE_LINKS, type->span,
                     "the link %s appears twice in this type", type->links.names[repeated]->text);
    error->hint = "to join two links of a type, declare one that does: "
                  "`type ring(_X) = {nodes(_X, _X)};`";
  }
  return repeated == NONE;
}

static void check_head(Resolver *resolver, const TypeDecl *type) {
  const char *name = type->name->text;
  // A program may have a `string` or a `float` of its own, since the paper's language has neither.
  if (strcmp(name, "int") == 0 || strcmp(name, "bool") == 0) {
    report_error(resolver->diagnostics, CODE_SCOPE, type->span, "the type `%s` is built in", name)
        ->hint = "remove this declaration, or choose another name";
  }
  uint32_t repeated = repeated_link(resolver, type->links);
  if (repeated != NONE) {
    report_error(resolver->diagnostics, CODE_LINKS, type->span,
                 "the link %s appears twice in the head of `%s`", type->links.names[repeated]->text,
                 name);
  }
  repeated = repeated_link(resolver, (LinkList){type->parameters.items, type->parameters.count});
  if (repeated != NONE) {
    report_error(resolver->diagnostics, CODE_SCOPE, type->span,
                 "the parameter `'%s` appears twice in the head of `%s`",
                 type->parameters.items[repeated]->text, name);
  }
}

// Those in braces of their own, or with links written; the others are type sites.
static void resolve_type_atoms(Resolver *resolver, const Template *production) {
  for (uint32_t i = 0; i < production->terms.count; i++) {
    const Term *term = &production->terms.items[i];
    if (term->kind == TERM_TYPE && term->type->is_boxed) {
      resolve_type_argument(resolver, term->type);
    } else if (term->kind == TERM_TYPE && term->type->links_written &&
               resolve_type_head(resolver, term->type) && !production->damaged) {
      const bool has_joint =
          term->arity > 0 &&
          !production->link_names.items[term_ports(production, term)[term->arity - 1]];
      check_link_count(resolver, term->type, term->span, term->arity, has_joint);
    }
  }
}

void resolve_type_declaration(Resolver *resolver, TypeDecl *type) {
  check_head(resolver, type);
  if (type->alias) {
    resolve_alias(resolver, type, type->span);
    return;
  }
  resolver->declaring = type;
  for (uint32_t i = 0; i < type->productions.count && has_room_for_errors(resolver->reading); i++) {
    Template *production = type->productions.items[i];
    if (production->is_brace_free) {
      for (uint32_t j = 1; j < production->terms.count; j++) {
        resolve_type_argument(resolver, production->terms.items[j].type);
      }
    } else {
      resolve_type_atoms(resolver, production);
    }
    if (resolve_type_sites(resolver, production)) {
      check_production_links(resolver, type, production);
    }
  }
  resolver->declaring = NULL;
}
