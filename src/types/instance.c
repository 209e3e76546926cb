// Instances of polymorphic code. Each use chooses one, whose arguments must be connected; recheck.c
// sees to the other condition.
#include "types/infer.h"

const Scheme *scheme_of(Checker *checker, Generic *generic) {
  const Scheme scheme = {generic->parameters, generic};
  return COPY_ARRAY(checker->arena, Scheme, &scheme, 1);
}

TypeId with_scheme(Checker *checker, TypeId arrow, const Scheme *scheme) {
  if (!scheme) {
    return arrow;
  }
  const Type *entry = type_at(checker, arrow);
  return arrow_type(checker, entry->parameter, entry->result,
                    type_info(checker, arrow)->any_links ? NONE : entry->links.count, scheme);
}

TypeId arrow_instance(Checker *checker, TypeId arrow, const TypeId *arguments) {
  const Type *entry = type_at(checker, arrow);
  const TypeId open = arrow_type(checker, entry->parameter, entry->result, NONE, NULL);
  return type_substitute(checker, open, &type_info(checker, arrow)->scheme->parameters, arguments);
}

void fill_open_arguments(Checker *checker, const Scheme *scheme, TypeId *arguments) {
  for (uint32_t i = 0; i < scheme->parameters.count; i++) {
    arguments[i] = arguments[i]          ? arguments[i]
                   : checker->trials > 0 ? unknown_type(checker, 1)
                                         : empty_type(checker, 1);
  }
}

// Returns whether the use counts: not in a trial, and not after an error.
static bool admit_instance(Checker *checker, const Scheme *scheme, const TypeId *arguments,
                           Span span) {
  bool is_allowed = checker->trials == 0;
  for (uint32_t i = 0; is_allowed && i < scheme->parameters.count; i++) {
    is_allowed = require_connected(checker, arguments[i],
                                   type_at(checker, scheme->parameters.items[i])->name, span);
  }
  if (is_allowed) {
    queue_instance(checker, scheme, arguments, span);
  }
  return is_allowed;
}

TypeId use_instance(Checker *checker, TypeId arrow, const TypeId *arguments, uint32_t given,
                    Span span) {
  const TypeId result = arrow_instance(checker, arrow, arguments);
  if (admit_instance(checker, type_info(checker, arrow)->scheme, arguments, span)) {
    note_closures(checker, arrow, result, given, span);
  }
  return result;
}

LinkedType value_instance(Checker *checker, const Scheme *scheme, TypeId want, Span span) {
  LinkedType type = scheme->generic->type;
  Bounds bounds = {.variables = scheme->parameters, .expected = true};
  bound_by_type(checker, &bounds, type.type, want, BOUND_UPPER);
  TypeId *arguments = NEW_ARRAY(checker->arena, TypeId, scheme->parameters.count);
  for (uint32_t v = 0; v < scheme->parameters.count; v++) {
    arguments[v] = solve_variable(checker, &bounds, v, false);
  }
  fill_open_arguments(checker, scheme, arguments);
  type.type = type_substitute(checker, type.type, &scheme->parameters, arguments);
  if (admit_instance(checker, scheme, arguments, span)) {
    note_closures(checker, scheme->generic->type.type, type.type, 0, span);
  }
  return type;
}

TypeId instantiate_to_fit(Checker *checker, TypeId arrow, TypeId want, Span span) {
  const Scheme *scheme = type_info(checker, arrow)->scheme;
  TypeId *arguments = arguments_to_fit(checker, arrow, want, false);
  fill_open_arguments(checker, scheme, arguments);
  return use_instance(checker, arrow, arguments, 1, span);
}
