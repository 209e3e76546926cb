#include "syntax/resolve_constructor.h"

#include "syntax/resolve_import.h"
#include "syntax/resolve_record.h"
#include "syntax/short_forms.h"
#include "syntax/tuple_types.h"

static const IndexVec *arities_of(const Constructors *constructors, Name name) {
  const TableEntry *entry = table_find(&constructors->arities, &name->id, sizeof name->id);
  return entry ? entry->pointer : NULL;
}

static bool has_arity(const IndexVec *arities, uint32_t count) {
  for (uint32_t i = 0; arities && i < arities->count; i++) {
    if (arities->items[i] == count) {
      return true;
    }
  }
  return false;
}

static void read_production(Resolver *resolver, const Template *production) {
  for (uint32_t i = 0; i < production->terms.count; i++) {
    const Term *term = &production->terms.items[i];
    if (term->kind != TERM_CONSTRUCTOR || term->arity == 0) {
      continue;
    }
    TableEntry *entry = table_insert(resolver->scratch, &resolver->constructors.arities,
                                     &term->name->id, sizeof term->name->id, NULL);
    IndexVec *arities = entry->pointer ? entry->pointer : NEW(resolver->scratch, IndexVec);
    entry->pointer = arities;
    if (!has_arity(arities, term->arity - 1)) {
      vec_push(resolver->scratch, arities, term->arity - 1);
    }
  }
}

// The fields of a private type stay in its file.
static void read_types(Resolver *resolver, const File *file) {
  const bool is_own = file == resolver->file || (file->is_entry && resolver->file->is_entry);
  for (uint32_t i = 0; i < file->types.count; i++) {
    const TypeDecl *type = file->types.items[i];
    for (uint32_t j = 0; j < type->productions.count; j++) {
      read_production(resolver, type->productions.items[j]);
    }
    for (uint32_t j = 0; (is_own || !type->is_private) && j < type->records.count; j++) {
      vec_push(resolver->scratch, &resolver->constructors.records, &type->records.items[j]);
    }
  }
}

const Constructors *known_constructors(Resolver *resolver) {
  if (!resolver->constructors.is_read) {
    const bool *reached = files_in_reach(resolver);
    for (uint32_t i = 0; i <= resolver->file->index; i++) {
      if (reached[i]) {
        read_types(resolver, resolver->files[i]);
      }
    }
    resolver->constructors.is_read = true;
  }
  return &resolver->constructors;
}

void add_own_constructors(Resolver *resolver) {
  if (resolver->constructors.is_read) {
    read_types(resolver, resolver->file);
  }
}

bool is_declared_with(Resolver *resolver, Name constructor, uint32_t count) {
  return has_arity(arities_of(known_constructors(resolver), constructor), count);
}

// In a pattern, `Node _` is `Node (_, _, _)`.
static void spread_wildcard(Resolver *resolver, ShortForm *atom) {
  Expr *operand = atom->items.items[0];
  if (operand->kind != EXPR_VARIABLE || !is_wildcard(operand->variable.name)) {
    return;
  }
  const IndexVec *arities = arities_of(known_constructors(resolver), atom->name);
  while (arities && arities->count == 1 && atom->items.count < arities->items[0]) {
    vec_push(resolver->program->arena, &atom->items, operand);
  }
}

static void settle_operand(Resolver *resolver, Expr *expr, bool is_pattern) {
  ShortForm *atom = expr->form;
  Expr *operand = atom->items.items[0];
  atom->kind = SHORT_ATOM;
  if (operand->kind != EXPR_SHORT || operand->form->kind != SHORT_LIST) {
    if (is_pattern) {
      spread_wildcard(resolver, atom);
    }
    return;
  }
  const ShortForm *list = operand->form;
  if (is_update(resolver, list)) {
    return;
  }
  atom->items = list->items;
  if (!settle_named_arguments(resolver, expr, is_pattern) && list->items.count > 1 &&
      is_declared_with(resolver, atom->name, 1) &&
      !is_declared_with(resolver, atom->name, list->items.count)) {
    atom->items = (ExprVec){COPY_ARRAY(resolver->program->arena, Expr *, &operand, 1), 1, 1};
  }
}

void settle_short_form(Resolver *resolver, Expr *expr, bool is_pattern) {
  while (expr->kind == EXPR_SHORT && expr->form->kind != SHORT_ATOM) {
    ShortForm *form = expr->form;
    if (form->kind == SHORT_APPLIED) {
      settle_operand(resolver, expr, is_pattern);
    } else if (form->kind == SHORT_FIELD) {
      expand_field(resolver, expr);
    } else if (is_update(resolver, form)) {
      expand_update(resolver, expr);
    } else if (form->items.count == 1) {
      *expr = *form->items.items[0];
    } else {
      form->kind = SHORT_ATOM;
      form->name = tuple_constructor(resolver, form->items.count);
      note_tuple(resolver, form->items.count);
    }
  }
  if (expr->kind == EXPR_SHORT && expr->form->name) {
    note_constructor(resolver, expr->form->name);
  }
}
