// `let`: the type of a variable is its annotation, or else the most exact type of its value.
#include "types/infer.h"

// A chain of `let`s nests their types. At this depth, and at its doubles, the variable also gets a
// declared type if one fits, so that claims about later ones need not unfold the whole chain.
enum { DEPTH_TO_NAME = 8 };

LinkedType annotation_type(Checker *checker, const Binder *binder) {
  const TypeExpr *written = binder->annotation;
  const bool takes_links =
      binder->mode == BIND_LINKS && written->kind == TYPE_EXPR_ARROW && !written->links_written;
  LinkedType type = written_type(checker, written, takes_links ? binder->links.count : NONE);
  type.links = takes_links ? binder->links : type.links;
  return type;
}

static Typing infer_value(Checker *checker, const Binding *binding, const Want *want) {
  LinkList links = {0};
  Function *function = plain_function(checker, binding->value, &links);
  if (!function) {
    return infer(checker, binding->value, want);
  }
  Typing typing = {0};
  const TypeId arrow = infer_function(checker, function, binding->binder, want);
  if (arrow != NO_TYPE) {
    add_typed_outcome(checker, &typing, binding->value,
                      (LinkedType){function_type_on(checker, arrow, links.count), links});
  }
  return typing;
}

// A variable is polymorphic in the parameters that its annotation introduces. One that is no
// function gets the instance without elements, which lies within all others unless it holds
// functions.
static Local generalised(Checker *checker, const Binding *binding, LinkedType type,
                         const IndexVec *own, const TypeScope *outer_types) {
  const bool is_function = type_is_arrow(checker, type.type);
  const Generic generic = {
      .name = binding->binder->name,
      .value = binding->value,
      .parameters = *own,
      .type = is_function ? (LinkedType){function_type_on(checker, type.type, NONE)} : type,
      .scope = checker->scope,
      .outer_types = outer_types,
      .definition = checker->definition};
  const Scheme *scheme = scheme_of(checker, COPY_ARRAY(checker->arena, Generic, &generic, 1));
  LinkList links = {0};
  Function *function = plain_function(checker, binding->value, &links);
  if (is_function) {
    type.type = with_scheme(checker, generic.type.type, scheme);
  } else {
    type.type = type_substitute(checker, type.type, own,
                                index_array(checker->arena, own->count, empty_type(checker, 1)));
    note_closures(checker, generic.type.type, type.type, 0, binding->binder->span);
  }
  if (is_function && function && is_first_visit(checker)) {
    function->callable.signature = type.type;
  }
  Local local = local_of_type(checker, binding->binder, LOCAL_LET, type);
  local.scheme = !is_function && type_summary(checker, type.type)->has_arrow ? scheme : NULL;
  return local;
}

static const char *value_role(Checker *checker, const Binder *binder) {
  return arena_printf(checker->arena, "the value of `%s`", binder->name->text);
}

static void check_annotated(Checker *checker, const Binding *binding) {
  Binder *binder = binding->binder;
  const TypeScope *outer_types = checker->scope.types;
  IndexVec own = {0};
  introduce_type_parameters(checker, binder->annotation, &own);
  const Want want = {annotation_type(checker, binder), true, .role = value_role(checker, binder)};
  const Typing typing = infer_value(checker, binding, &want);
  require(checker, &typing, &want);
  Local local = own.count > 0 && want.type.type != NO_TYPE
                    ? generalised(checker, binding, want.type, &own, outer_types)
                    : local_of_type(checker, binder, LOCAL_LET, want.type);
  checker->scope.types = outer_types;
  for (uint32_t i = 0; i < typing.count; i++) {
    const Outcome *source = outcome_bound_to(checker, typing.items[i], local.links);
    if (source) {
      vec_push(checker->arena, &local.source, source);
    }
  }
  bind_local(checker, local);
}

static Local bound_with_links(Checker *checker, const Binder *binder, const Typing *typing) {
  const TypeId unknown = typing_unknown(checker, typing);
  if (unknown != NO_TYPE && type_info(checker, unknown)->open_links) {
    const LinkedType linked = {unknown_type(checker, binder->links.count), binder->links};
    decide_unknown(checker, unknown, linked);
    return (Local){.type = linked.type, .links = linked.links};
  }
  const char *owner = arena_printf(checker->arena, "`%s[%s]`", binder->name->text,
                                   link_list_text(checker, binder->links));
  Typing bound = {0};
  for (uint32_t i = 0; i < typing->count; i++) {
    const Outcome *outcome = require_links(checker, typing->items[i], binder->links, true, owner);
    if (outcome) {
      vec_push(checker->arena, &bound, outcome);
    }
  }
  return typing_summary(checker, &bound, &binder->links);
}

static void name_deep_type(Checker *checker, Local *local) {
  const TypeId plainest = local->usual ? local->usual : local->type;
  const uint32_t depth = type_info(checker, plainest)->depth;
  if (depth >= DEPTH_TO_NAME && (depth & (depth - 1)) == 0) {
    const LinkedType declared = widen_to_declared(checker, (LinkedType){plainest, local->links});
    local->usual = declared.type ? type_reordered(checker, declared, local->links) : local->usual;
  }
}

static void check_plain(Checker *checker, const Binding *binding) {
  Binder *binder = binding->binder;
  const Typing typing = infer_value(checker, binding, NULL);
  Local local = {0};
  if (binder->mode == BIND_LINKS) {
    local = bound_with_links(checker, binder, &typing);
  } else {
    local.type = function_type(checker, &typing);
    local = local.type != NO_TYPE ? local : typing_summary(checker, &typing, NULL);
  }
  name_deep_type(checker, &local);
  const Outcome *only = local.source.count == 1 ? local.source.items[0] : NULL;
  local.made_of = only && only->locals && only->scope == checker->scope.locals ? only : NULL;
  local.kind = LOCAL_LET;
  local.binder = binder;
  bind_local(checker, local);
}

void check_definition(Checker *checker, const Definition *definition) {
  const Binding *binding = &definition->bindings.items[0];
  if (definition->recursive) {
    check_recursive_group(checker, definition);
  } else if (binding->binder->annotation) {
    check_annotated(checker, binding);
  } else {
    check_plain(checker, binding);
  }
}
