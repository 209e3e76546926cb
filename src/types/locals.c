// The variables in scope, and the links that binders without brackets take.
#include "types/infer.h"

BinderState *binder_state(Checker *checker, const Binder *binder) {
  while (checker->binders.count <= binder->id) {
    vec_push(checker->arena, &checker->binders, (BinderState){0});
  }
  return &checker->binders.items[binder->id];
}

const Local *push_local(Checker *checker, Local local) {
  Local *pushed = COPY_ARRAY(checker->arena, Local, &local, 1);
  pushed->outer = checker->scope.locals;
  if (local.binder) {
    BinderState *state = binder_state(checker, local.binder);
    pushed->hidden = state->local;
    state->local = pushed;
  }
  checker->scope.locals = pushed;
  return pushed;
}

void leave_scope(Checker *checker, Scope outside) {
  for (const Local *local = checker->scope.locals; local != outside.locals; local = local->outer) {
    if (local->binder) {
      binder_state(checker, local->binder)->local = local->hidden;
    }
  }
  checker->scope = outside;
}

// A variable that never gets a value counts as a function, which templates may use with any links.
static void settle_binder(Checker *checker, const Local *local) {
  Binder *binder = local->binder;
  const bool is_function = local->type == NO_TYPE || type_info(checker, local->type)->any_links;
  const bool is_open =
      binder->mode == BIND_AS_IS || (binder->mode == BIND_FUNCTION && binder->type == NO_TYPE);
  if (is_open && local->type != checker->top) {
    const BindMode mode = is_function ? BIND_FUNCTION : BIND_LINKS;
    if (checker->finished && mode != binder->mode) {
      report_fixed_code(checker, binder->span);
      return;
    }
    binder->mode = mode;
    binder->links = local->links;
  } else if (binder->mode == BIND_FUNCTION && !is_function) {
    report_fixed_code(checker, binder->span);
  }
  if (is_open || !checker->instance) {
    binder->type = type_is_named(checker, local->usual) ? local->usual : local->type;
  }
}

void bind_local(Checker *checker, Local local) {
  if (checker->trials == 0) {
    settle_binder(checker, &local);
  }
  push_local(checker, local);
}

static void give_type(Checker *checker, Local *local, LinkedType type) {
  if (local->binder->mode == BIND_LINKS) {
    local->links = local->binder->links;
    const bool any_links = type_info(checker, type.type)->any_links;
    local->type = any_links ? function_type_on(checker, type.type, local->links.count)
                            : type_reordered(checker, type, local->links);
  } else if (type_is_arrow(checker, type.type)) {
    local->links = (LinkList){0};
    local->type = function_type_on(checker, type.type, NONE);
  } else {
    local->links = type.links;
    local->type = type.type;
  }
}

Local local_of_type(Checker *checker, Binder *binder, LocalKind kind, LinkedType type) {
  Local local = {.kind = kind, .binder = binder};
  give_type(checker, &local, type);
  return local;
}

void bind_type(Checker *checker, Binder *binder, LocalKind kind, LinkedType type) {
  bind_local(checker, local_of_type(checker, binder, kind, type));
}

// In a trial, a variable follows what has been decided about its type since it was bound.
static const Local *up_to_date(Checker *checker, const Local *local, uint32_t link_count) {
  if (checker->trials == 0 || !has_unknown(checker, local->type)) {
    return local;
  }
  const bool is_open = local->binder->mode != BIND_LINKS;
  LinkedType type = settled(checker, (LinkedType){local->type, local->links});
  if (is_open && link_count != NONE && type_info(checker, type.type)->open_links) {
    decide_unknown(checker, type.type, type_linked(checker, unknown_type(checker, link_count)));
    type = settled(checker, type);
  }
  Local *copy = COPY_ARRAY(checker->arena, Local, local, 1);
  copy->decided = local->type;
  copy->by_world = NULL;
  copy->usual = settled(checker, (LinkedType){local->usual, local->links}).type;
  if (is_open) {
    give_type(checker, copy, type);
  } else if (type.links.count == local->links.count) {
    copy->type = type.type;
  }
  if (copy->links.count != local->links.count) {
    copy->usual = NO_TYPE;
  }
  return copy;
}

static bool takes_links(Checker *checker, const Local *local, uint32_t link_count) {
  if (link_count == NONE || local->links.count == link_count) {
    return true;
  }
  return local->binder->mode != BIND_LINKS &&
         (local->type == NO_TYPE || type_info(checker, local->type)->any_links);
}

static void report_link_count(Checker *checker, const Local *local, uint32_t used, Span span) {
  const char *name = local->binder->name->text;
  const uint32_t count = local->links.count;
  Diagnostic *error = report_error(checker->diagnostics, CODE_LINKS, span,
                                   "`%s` has %u link%s, but here it gets %u", name, (unsigned)count,
                                   count == 1 ? "" : "s", (unsigned)used);
  diagnostic_note(checker->diagnostics, error, "its type is `%s`",
                  type_text(checker, (LinkedType){local->type, local->links}));
  diagnostic_hint(checker->diagnostics, error,
                  "on its own it is `%s[%s]`; inside an atom, leave out the last link", name,
                  link_list_text(checker, local->links));
}

const Local *find_local(Checker *checker, Variable *variable, uint32_t link_count, Span span) {
  const Local *nearest = NULL;
  for (Binder *binder = variable->binder; binder; binder = binder->shadowed) {
    BinderState *state = binder_state(checker, binder);
    if (!state->local) {
      continue;
    }
    state->used = true;
    const Local *local = up_to_date(checker, state->local, link_count);
    if (takes_links(checker, local, link_count)) {
      if (checker->trials == 0 && checker->instance && binder != variable->binder) {
        report_fixed_code(checker, span);
      } else if (checker->trials == 0) {
        variable->binder = binder;
      }
      return local;
    }
    nearest = nearest ? nearest : local;
  }
  if (nearest) {
    report_link_count(checker, nearest, link_count, span);
  }
  return NULL;
}
