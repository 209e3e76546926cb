// Rule Ty-Arrow, for a function with all its parameters, alone or in a recursive group.
//
// A function is polymorphic in the type parameters that its annotations are the first to mention,
// and in those that inference leaves open.
#include "syntax/short_forms.h"
#include "types/infer.h"

static Header read_chain(Checker *checker, Function *function, Binder *binder) {
  Header header = {.binder = binder};
  LinkList links = {0};
  do {
    vec_push(checker->arena, &header.functions, function);
    vec_push(checker->arena, &header.links, links);
    header.body = function->body;
    function = plain_function(checker, header.body, &links);
  } while (function);
  header.parameters = NEW_ARRAY(checker->arena, LinkedType, header.functions.count);
  return header;
}

// What remains of an arrow after one argument, or NO_TYPE.
static TypeId result_arrow(const Checker *checker, TypeId arrow) {
  const TypeId result = arrow == NO_TYPE ? NO_TYPE : type_at(checker, arrow)->result.type;
  return type_is_arrow(checker, result) ? result : NO_TYPE;
}

// A demanded type may have other links than a parameter's brackets; `require` then says so.
static LinkedType demanded_parameter(Checker *checker, const Binder *binder, LinkedType demanded) {
  if (binder->mode != BIND_LINKS || demanded.type == NO_TYPE) {
    return demanded;
  }
  if (type_info(checker, demanded.type)->any_links) {
    return (LinkedType){function_type_on(checker, demanded.type, binder->links.count),
                        binder->links};
  }
  return links_can_bind(checker, demanded.links, binder->links) ? demanded : (LinkedType){0};
}

// Takes each parameter's type from its annotation, or else from the arrow that is demanded.
// Returns what that arrow says of the result, if the parameters fit it.
static LinkedType read_parameters(Checker *checker, Header *header, TypeId arrow) {
  LinkedType result = {0};
  bool fits = true;
  for (uint32_t i = 0; i < header->functions.count; i++) {
    const Binder *binder = header->functions.items[i]->parameter;
    const Type *demanded = arrow == NO_TYPE ? NULL : type_at(checker, arrow);
    LinkedType *type = &header->parameters[i];
    if (binder->annotation) {
      *type = annotation_type(checker, binder);
      header->failed |= type->type == NO_TYPE;
    } else if (demanded && demanded->parameter.type != checker->top &&
               !has_wildcard(checker, demanded->parameter.type)) {
      *type = demanded_parameter(checker, binder, demanded->parameter);
    }
    fits = fits && demanded && linked_within(checker, demanded->parameter, *type, true);
    result = fits ? demanded->result : (LinkedType){0};
    arrow = result_arrow(checker, arrow);
  }
  return result;
}

// Leaves the function's type parameters in scope, and adds them to `own`.
static Header read_header(Checker *checker, Function *function, Binder *binder, const Want *want,
                          IndexVec *own) {
  Header header = read_chain(checker, function, binder);
  const TypeExpr *written =
      header.body->kind == EXPR_ANNOTATED ? header.body->annotated.type : NULL;
  for (uint32_t i = 0; i < header.functions.count; i++) {
    introduce_type_parameters(checker, header.functions.items[i]->parameter->annotation, own);
  }
  introduce_type_parameters(checker, written, own);
  const bool is_demanded = want && type_is_arrow(checker, want->type.type) &&
                           !type_info(checker, want->type.type)->scheme;
  const LinkedType demanded =
      read_parameters(checker, &header, is_demanded ? want->type.type : NO_TYPE);
  if (written) {
    header.result = written_type(checker, written, NONE);
    header.failed |= header.result.type == NO_TYPE;
    header.body = header.body->annotated.inner;
  } else if (is_demanded && want->force == WANT_FIRM) {
    header.result = demanded;
  } else if (is_demanded && want->force == WANT_HINT) {
    header.hint = demanded;
  }
  header.has_result = written || header.result.type != NO_TYPE;
  header.types = checker->scope.types;
  return header;
}

// The type of the function after `first` arguments, with any links.
static TypeId header_arrow(Checker *checker, const Header *header, uint32_t first,
                           const Scheme *scheme) {
  LinkedType type = header->result;
  for (uint32_t i = header->functions.count; i-- > first + 1;) {
    const LinkList links = header->links.items[i];
    type = (LinkedType){arrow_type(checker, header->parameters[i], type, links.count, NULL), links};
  }
  return arrow_type(checker, header->parameters[first], type, NONE, scheme);
}

// Makes the function polymorphic in those of `own` that its type mentions.
static void generalise(Checker *checker, Header *header, const IndexVec *own,
                       const TypeScope *outer_types) {
  const TypeId arrow = header_arrow(checker, header, 0, NULL);
  const IndexVec *mentioned = &type_summary(checker, arrow)->parameters;
  Generic generic = {.name = header->binder ? header->binder->name : NULL,
                     .type = {arrow},
                     .scope = checker->scope,
                     .outer_types = outer_types,
                     .definition = checker->definition};
  for (uint32_t i = 0; i < own->count; i++) {
    if (index_position(mentioned, own->items[i]) != NONE) {
      vec_push(checker->arena, &generic.parameters, own->items[i]);
    }
  }
  header->scheme = NULL;
  if (generic.parameters.count > 0) {
    Function *function = header->functions.items[0];
    const Term term = {.kind = TERM_FUNCTION, .span = function->span, .function = function};
    generic.value = atom_template(checker->program, term, (LinkList){0});
    generic.scope.types = header->types;
    header->scheme = scheme_of(checker, COPY_ARRAY(checker->arena, Generic, &generic, 1));
  }
}

LinkedType check_body(Checker *checker, const Header *header) {
  const Scope outside = checker->scope;
  checker->scope.types = header->types;
  for (uint32_t i = 0; i < header->functions.count; i++) {
    bind_type(checker, header->functions.items[i]->parameter, LOCAL_PARAMETER,
              header->parameters[i]);
  }
  LinkedType result = header->result;
  if (header->has_result) {
    const char *role = header->binder ? arena_printf(checker->arena, "the result of `%s`",
                                                     header->binder->name->text)
                                      : "the result of this function";
    const Want want = {result, .role = role};
    const Typing typing = infer(checker, header->body, &want);
    require(checker, &typing, &want);
    if (result.type == NO_TYPE && !header->failed && checker->trials == 0) {
      confirm_no_result(checker, header, &typing);
    }
  } else {
    const Want hint = {header->hint, .force = WANT_HINT};
    const Typing typing = infer(checker, header->body, hint.type.type ? &hint : NULL);
    result = typing_type(checker, &typing);
  }
  leave_scope(checker, outside);
  return result;
}

// The signature of the first visit serves every instance. It may not promise more than one gives.
static void record_signature(Checker *checker, Function *function, TypeId arrow) {
  TypeId *signature = &function->callable.signature;
  if (is_first_visit(checker)) {
    *signature = arrow;
  }
  if (checker->trials > 0 || !checker->instance || *signature == NO_TYPE) {
    return;
  }
  const Type *first = type_at(checker, *signature);
  const TypeId promised =
      type_substitute(checker, arrow_type(checker, first->parameter, first->result, NONE, NULL),
                      &checker->instance->generic->parameters, checker->instance->arguments);
  if (arrow_fits(checker, arrow, promised)) {
    return;
  }
  if (checker->finished) {
    report_fixed_code(checker, function->span);
  } else {
    *signature = NO_TYPE;
    note_closures(checker, arrow, arrow, 0, function->span);
  }
}

static TypeId finish_function(Checker *checker, const Header *header) {
  for (uint32_t i = 1; i < header->functions.count; i++) {
    record_signature(checker, header->functions.items[i], header_arrow(checker, header, i, NULL));
  }
  const TypeId arrow = header_arrow(checker, header, 0, header->scheme);
  record_signature(checker, header->functions.items[0], arrow);
  return header->failed ? NO_TYPE : arrow;
}

// An inferred type parameter has no name, but marks its scope like any other.
static void add_inferred_to_scope(Checker *checker, Header *header, const IndexVec *own,
                                  uint32_t written) {
  for (uint32_t i = written; i < own->count; i++) {
    const TypeScope scope = {NULL, own->items[i], header->types};
    header->types = COPY_ARRAY(checker->arena, TypeScope, &scope, 1);
  }
}

TypeId infer_function(Checker *checker, Function *function, Binder *binder, const Want *want) {
  const Scope outside = checker->scope;
  IndexVec own = {0};
  Header header = read_header(checker, function, binder, want, &own);
  const uint32_t written = own.count;
  infer_signatures(checker, &header, 1, false, &own);
  add_inferred_to_scope(checker, &header, &own, written);
  header.result = check_body(checker, &header);
  if (checker->trials > 0) {
    settle_header(checker, &header);
  }
  generalise(checker, &header, &own, outside.types);
  leave_scope(checker, outside);
  return finish_function(checker, &header);
}

void bind_group(Checker *checker, Header *headers, uint32_t count, const IndexVec *own) {
  for (uint32_t i = 0; i < count; i++) {
    Header *header = &headers[i];
    generalise(checker, header, own, checker->scope.types);
    const TypeId arrow =
        header->failed ? NO_TYPE : header_arrow(checker, header, 0, header->scheme);
    bind_type(checker, header->binder, LOCAL_LET, (LinkedType){arrow, {0}});
  }
  for (uint32_t i = 0; i < count; i++) {
    if (headers[i].scheme) {
      headers[i].scheme->generic->scope.locals = checker->scope.locals;
    }
  }
}

static Header read_recursive_header(Checker *checker, const Binding *binding, IndexVec *own) {
  const TypeScope *outside = checker->scope.types;
  Binder *binder = binding->binder;
  introduce_type_parameters(checker, binder->annotation, own);
  const Want want = {binder->annotation ? annotation_type(checker, binder) : (LinkedType){0},
                     .role = arena_printf(checker->arena, "`%s`", binder->name->text)};
  Function *function = binding->value->template->terms.items[0].function;
  Header header = read_header(checker, function, binder, &want, own);
  header.declared = want;
  checker->scope.types = outside;
  return header;
}

void check_recursive_group(Checker *checker, const Definition *definition) {
  const uint32_t count = definition->bindings.count;
  Header *headers = NEW_ARRAY(checker->arena, Header, count);
  IndexVec own = {0};
  for (uint32_t i = 0; i < count; i++) {
    headers[i] = read_recursive_header(checker, &definition->bindings.items[i], &own);
  }
  const uint32_t written = own.count;
  infer_signatures(checker, headers, count, true, &own);
  for (uint32_t i = 0; i < count; i++) {
    add_inferred_to_scope(checker, &headers[i], &own, written);
  }
  bind_group(checker, headers, count, &own);
  for (uint32_t i = 0; i < count && checker->trials == 0; i++) {
    const Header *header = &headers[i];
    check_body(checker, header);
    if (finish_function(checker, header) != NO_TYPE && header->declared.type.type != NO_TYPE) {
      const LinkList links = header->binder->links;
      const TypeId arrow = header_arrow(checker, header, 0, NULL);
      // A recursive value must stay a function atom, so it counts as shared.
      const LinkedType type = {function_type_on(checker, arrow, links.count), links};
      const Outcome *value = &(Outcome){.expr = definition->bindings.items[i].value,
                                        .graph = type_atom(checker, type),
                                        .is_shared = true};
      require(checker, &(Typing){&value, 1, 1}, &header->declared);
    }
  }
}
