// Polymorphic code is checked with each type parameter as an opaque atom. That covers an instance
// only if its arguments are connected, and no pattern can look inside them. Code in which one might
// is checked again at each instance, and so is the code that passes its own parameters to it.
#include "core/scope.h"

#include "core/signatures.h"
#include "grammar/connected.h"
#include "grammar/single_atom.h"
#include "grammar/types.h"

#include <string.h>

const Local *current_local(const Typer *typer, const CoreBinder *binder) {
  const Local *local = binder->id < typer->current.count ? typer->current.items[binder->id] : NULL;
  return local && local->binder == binder ? local : NULL;
}

const Local *push_local(Typer *typer, Local local) {
  Local *pushed = COPY_ARRAY(typer->scratch, Local, &local, 1);
  pushed->outer = typer->scope.locals;
  if (local.binder) {
    while (typer->current.count <= local.binder->id) {
      vec_push(typer->arena, &typer->current, NULL);
    }
    pushed->hidden = typer->current.items[local.binder->id];
    typer->current.items[local.binder->id] = pushed;
  }
  return typer->scope.locals = pushed;
}

void leave_scope(Typer *typer, Scope outside) {
  for (const Local *local = typer->scope.locals; local != outside.locals; local = local->outer) {
    if (local->binder) {
      typer->current.items[local->binder->id] = local->hidden;
    }
  }
  typer->scope = outside;
}

void keep_locals(Typer *typer) {
  for (; typer->scope.locals; typer->scope.locals = typer->scope.locals->outer) {
    const Local *local = typer->scope.locals;
    const Local *before = local->hidden;
    const Local kept = {local->binder, local->binder->links, local->type, local->plain};
    const bool is_same = before && before->type == kept.type && before->plain == kept.plain;
    typer->current.items[local->binder->id] =
        is_same ? before : COPY_ARRAY(typer->arena, Local, &kept, 1);
  }
}

static CoreBinder *owner_of(const Typer *typer, TypeId parameter) {
  for (const Enclosing *generic = typer->scope.generic; generic; generic = generic->outer) {
    if (index_position(generic->binder->generic.parameters, parameter) != NONE) {
      return generic->binder;
    }
  }
  return NULL;
}

// Whether a type in scope could mention the parameter.
static bool is_taken(const Typer *typer, TypeId parameter) {
  const Substitution instance = typer->scope.instance;
  bool taken = owner_of(typer, parameter) != NULL;
  for (uint32_t i = 0; i < instance.parameters.count; i++) {
    taken |= type_mentions(typer->grammar, instance.arguments[i], (IndexVec){&parameter, 1, 1});
  }
  return taken;
}

void enter_generic(Typer *typer, CoreBinder *binder, const CoreInstance *instance) {
  const IndexVec own = binder->generic.parameters;
  for (uint32_t i = 0; i < own.count; i++) {
    const Type *parameter = grammar_type(typer->grammar, own.items[i]);
    if (parameter->kind != TYPE_PARAMETER || parameter->links.count != 1 ||
        is_taken(typer, own.items[i])) {
      report_fault(typer, (Fault){FAULT_ESCAPE, binder->span, .type = own.items[i]});
    }
  }
  if (own.count > 0) {
    const Enclosing generic = {binder, instance, typer->scope.generic};
    typer->scope.generic = COPY_ARRAY(typer->scratch, Enclosing, &generic, 1);
  }
  if (instance) {
    const Substitution outer = typer->scope.instance;
    IndexVec parameters = {0};
    IndexVec arguments = {0};
    for (uint32_t i = 0; i < own.count + outer.parameters.count; i++) {
      const bool is_own = i < own.count;
      vec_push(typer->scratch, &parameters,
               is_own ? own.items[i] : outer.parameters.items[i - own.count]);
      vec_push(typer->scratch, &arguments,
               is_own ? instance->arguments[i] : outer.arguments[i - own.count]);
    }
    typer->scope.instance = (Substitution){parameters, arguments.items};
  }
}

TypeId type_here(Typer *typer, TypeId type, Span span) {
  const IndexVec mentioned = type_parameters(typer->grammar, type);
  for (uint32_t i = 0; i < mentioned.count; i++) {
    if (!owner_of(typer, mentioned.items[i])) {
      report_fault(typer, (Fault){FAULT_ESCAPE, span, .type = mentioned.items[i]});
      return NO_TYPE;
    }
  }
  return type_substitute(typer->grammar, type, typer->scope.instance);
}

Local declared_local(Typer *typer, const CoreBinder *binder) {
  const TypeId type = type_here(typer, binder->type, binder->span);
  const bool suits_mode =
      type == NO_TYPE || type == ANY_TYPE
          ? type == NO_TYPE || binder->mode == BIND_AS_IS
          : binder->mode ==
                    (type_has_any_links(typer->grammar, type) ? BIND_FUNCTION : BIND_LINKS) &&
                binder->links.count == grammar_type(typer->grammar, type)->links.count;
  if (!suits_mode) {
    report_fault(typer, (Fault){FAULT_MALFORMED, binder->span});
    return (Local){binder, binder->links};
  }
  return (Local){binder, binder->links, type, type};
}

void require_inspecting(Typer *typer, TypeId type) {
  for (const Enclosing *generic = typer->scope.generic; generic; generic = generic->outer) {
    const CoreGeneric *own = &generic->binder->generic;
    if (!own->inspects && type_mentions(typer->grammar, type, own->parameters)) {
      report_fault(typer, (Fault){FAULT_INSPECTS, .binder = generic->binder});
    }
  }
}

void require_instance(Typer *typer, CoreBinder *binder, const TypeId *arguments, Span span) {
  const CoreGeneric *generic = &binder->generic;
  const size_t size = generic->parameters.count * sizeof *arguments;
  for (uint32_t i = 0; i < generic->parameters.count; i++) {
    if (!type_is_connected(typer->grammar, arguments[i])) {
      report_fault(typer, (Fault){FAULT_DISCONNECTED, span, .binder = binder, .type = arguments[i],
                                  .count = i});
      return;
    }
    require_inspecting(typer, generic->inspects ? arguments[i] : NO_TYPE);
  }
  bool is_checked = !generic->inspects || memcmp(arguments, generic->parameters.items, size) == 0;
  for (uint32_t i = 0; !is_checked && i < generic->instances.count; i++) {
    is_checked = memcmp(arguments, generic->instances.items[i].arguments, size) == 0;
  }
  if (!is_checked) {
    report_fault(typer, (Fault){FAULT_INSTANCE, span, .binder = binder, .arguments = arguments});
  }
}

static const Local *instance_of(Typer *typer, const Local *local, const CoreUse *use) {
  const IndexVec parameters = use->binder->generic.parameters;
  TypeId *arguments = NEW_ARRAY(typer->scratch, TypeId, parameters.count);
  for (uint32_t i = 0; i < parameters.count; i++) {
    const TypeId written = use->type_arguments ? use->type_arguments[i] : NO_TYPE;
    if (written == NO_TYPE || grammar_type(typer->grammar, written)->links.count != 1) {
      report_fault(typer, (Fault){FAULT_MALFORMED, use->span});
      return NULL;
    }
    arguments[i] = type_here(typer, written, use->span);
    if (arguments[i] == NO_TYPE) {
      return NULL;
    }
  }
  require_instance(typer, use->binder, arguments, use->span);
  const Substitution instance = {parameters, arguments};
  Local used = {local->binder, local->links,
                type_substitute(typer->grammar, local->type, instance)};
  used.plain = local->plain == local->type
                   ? used.type
                   : type_substitute(typer->grammar, local->plain, instance);
  note_instance_use(typer,
                    (InstanceUse){use->binder, local->plain, used.plain, typer->given, use->span});
  return COPY_ARRAY(typer->scratch, Local, &used, 1);
}

const Local *use_local(Typer *typer, CoreExpr *expr, CoreUse *use, uint32_t link_count) {
  if (typer->judge->proposer) {
    typer->judge->proposer->use(typer, use, link_count);
  }
  const Local *local = current_local(typer, use->binder);
  if (!local || local->type == ANY_TYPE) {
    report_fault(typer, (Fault){FAULT_MALFORMED, use->span});
    return NULL;
  }
  if (local->type != NO_TYPE && use->binder->generic.parameters.count > 0) {
    local = instance_of(typer, local, use);
  }
  if (!local || local->type == NO_TYPE) {
    return NULL;
  }
  if (link_count != NONE && use->binder->mode == BIND_FUNCTION) {
    const TypeId linked = function_type_on(typer->grammar, local->type, link_count);
    const Local used = {local->binder, local->links, linked, linked};
    return COPY_ARRAY(typer->scratch, Local, &used, 1);
  }
  if (link_count != NONE && link_count != local->links.count) {
    if (type_has_values(typer->grammar, local->type)) {
      report_fault(typer, (Fault){FAULT_LINK_COUNT, use->span, .expr = expr, .use = use,
                                  .local = local, .count = link_count});
    }
    return NULL;
  }
  return local;
}
