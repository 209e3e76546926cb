#include "syntax/resolve_alias.h"

#include "syntax/resolve_type.h"
#include "syntax/short_forms.h"

// Links in the head rename those of the type. Without them the alias has the type's.
static bool settle_links(Resolver *resolver, TypeDecl *alias) {
  TypeExpr *type = alias->alias;
  if (alias->links.count == 0) {
    alias->links = type->links;
    return true;
  }
  if (type->kind == TYPE_EXPR_ARROW) {
    link_arrow_chain(type, alias->links);
    type->links_written = true;
  }
  type->links = alias->links;
  return check_link_count(resolver, type, type->span, alias->links.count, false);
}

// The aliases of a file may refer to each other in any order, so each is resolved at its first use.
// Those of other files are done by then.
bool resolve_alias(Resolver *resolver, const TypeDecl *alias, Span use) {
  TypeDecl *changed = (TypeDecl *)alias;
  if (alias->alias_state == ALIAS_RESOLVING) {
    report_error(resolver->diagnostics, CODE_TYPE, use, "the type `%s` stands for itself",
                 alias->name->text)
        ->hint = "a recursive type needs a constructor, as in `type tree = Node(list<tree>);`";
  } else if (alias->alias_state == ALIAS_UNRESOLVED) {
    const TypeDecl *outer = resolver->declaring;
    resolver->declaring = alias;
    changed->alias_state = ALIAS_RESOLVING;
    const bool sound = resolve_type(resolver, alias->alias) && settle_links(resolver, changed);
    changed->alias_state = sound ? ALIAS_SOUND : ALIAS_BROKEN;
    resolver->declaring = outer;
  }
  return alias->alias_state == ALIAS_SOUND;
}

typedef struct {
  Arena *arena;
  const TypeExpr *use;
  uint32_t size;
} Expansion;

// The parts that come from the alias's own text stand at the use, where errors belong.
static TypeExpr *copy_type(Expansion *expansion, const TypeExpr *type, bool is_of_alias) {
  memory_check_stack(arena_memory(expansion->arena));
  const TypeExpr *use = expansion->use;
  const TypeDecl *alias = use->declaration;
  const uint32_t parameter =
      is_of_alias && type->kind == TYPE_EXPR_PARAMETER
          ? name_position(alias->parameters.items, alias->parameters.count, type->name)
          : NONE;
  if (parameter != NONE) {
    TypeExpr *argument = copy_type(expansion, use->arguments.items[parameter], false);
    argument->parenthesised = true;
    argument->is_boxed = false;
    if (type->links_written && (argument->kind == TYPE_EXPR_ARROW || argument->links.count == 1)) {
      argument->links = type->links;
      argument->links_written = true;
    }
    return argument;
  }
  TypeExpr *copy = COPY_ARRAY(expansion->arena, TypeExpr, type, 1);
  copy->span = is_of_alias ? use->span : type->span;
  if (++expansion->size > ALIAS_SIZE_LIMIT) {
    return copy;
  }
  if (type->kind == TYPE_EXPR_ARROW) {
    copy->parameter = copy_type(expansion, type->parameter, is_of_alias);
    copy->result = copy_type(expansion, type->result, is_of_alias);
  }
  copy->arguments.items = NEW_ARRAY(expansion->arena, TypeExpr *, type->arguments.count);
  copy->arguments.capacity = type->arguments.count;
  for (uint32_t i = 0; i < type->arguments.count; i++) {
    copy->arguments.items[i] = copy_type(expansion, type->arguments.items[i], is_of_alias);
    copy->arguments.items[i]->is_boxed = needs_box(copy->arguments.items[i]);
  }
  return copy;
}

bool expand_alias(Resolver *resolver, TypeExpr *use) {
  Arena *arena = resolver->program->arena;
  const TypeExpr *written = COPY_ARRAY(arena, TypeExpr, use, 1);
  Expansion expansion = {arena, written};
  const TypeExpr *type = copy_type(&expansion, written->declaration->alias, true);
  if (expansion.size > ALIAS_SIZE_LIMIT) {
    report_error(resolver->diagnostics, CODE_LIMIT, use->span,
                 "`%s` stands for a type of more than %d parts", use->name->text, ALIAS_SIZE_LIMIT)
        ->hint = "declare some of its parts with constructors";
    return false;
  }
  *use = *type;
  use->span = written->span;
  use->written = written;
  use->parenthesised = true;
  use->links_written =
      written->links_written || (use->kind == TYPE_EXPR_ARROW && use->links_written);
  if (written->links_written) {
    use->links = written->links;
  }
  if (use->kind == TYPE_EXPR_ARROW && written->links.count > 0) {
    link_arrow_chain(use, use->links);
  }
  return true;
}
