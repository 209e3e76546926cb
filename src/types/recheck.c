// Polymorphic code is checked once, with each type parameter as an opaque atom. That covers an
// instance only if no pattern can look inside its arguments. Where one might, the code is checked
// again with the arguments in place.
#include "types/infer.h"

// Code that uses itself at ever larger arguments would be checked for ever.
enum { DEEPEST_INSTANCE = 12, MOST_INSTANCES = 2000 };

// Top-level definitions share their type parameters, so a mark is for one of them, or for all.
enum { EVERY_DEFINITION = 0 };

static void mark_in(Checker *checker, TypeId type, uint32_t definition) {
  const IndexVec *parameters = &type_summary(checker, type)->parameters;
  for (uint32_t i = 0; i < parameters->count; i++) {
    const uint32_t key[] = {definition, parameters->items[i]};
    table_insert(checker->arena, &checker->inspected, key, sizeof key, NULL);
  }
}

void mark_inspected(Checker *checker, TypeId subject) {
  mark_in(checker, subject, checker->definition);
}

static bool is_inspected(const Checker *checker, const Generic *generic, uint32_t index) {
  const uint32_t own[] = {generic->definition, generic->parameters.items[index]};
  const uint32_t any[] = {EVERY_DEFINITION, generic->parameters.items[index]};
  return table_find(&checker->inspected, own, sizeof own) ||
         table_find(&checker->inspected, any, sizeof any);
}

void report_fixed_code(Checker *checker, Span span) {
  report_error(checker->diagnostics, CODE_TYPE, span,
               "this needs other code at this instance than at the others");
}

static Instance instance_of(Checker *checker, const Scheme *scheme, const TypeId *arguments,
                            Span span) {
  // An error inside other code is shown where the program first asks for that code.
  const Instance *outer = checker->instance;
  const TypeScope *types = checker->scope.types;
  while (types && types != scheme->generic->outer_types) {
    types = types->outer;
  }
  return (Instance){.generic = scheme->generic,
                    .arguments = arguments,
                    .span = outer ? outer->span : span,
                    .depth = outer ? outer->depth + 1 : 0,
                    .escaped = scheme->escaped || types != scheme->generic->outer_types};
}

void queue_instance(Checker *checker, const Scheme *scheme, const TypeId *arguments, Span span) {
  const Instance instance = instance_of(checker, scheme, arguments, span);
  vec_push(checker->arena, &checker->instances, instance);
}

// A parameter that stands for itself is as opaque as it was in the first check. It only hands on
// its mark.
static bool needs_check(Checker *checker, const Instance *instance) {
  const IndexVec *parameters = &instance->generic->parameters;
  if (table_find(&checker->failed_definitions, &instance->generic->definition, sizeof(uint32_t))) {
    return false; // its errors have been reported once
  }
  bool needed = false;
  for (uint32_t i = 0; i < parameters->count; i++) {
    const bool is_itself = instance->arguments[i] == parameters->items[i];
    if (is_inspected(checker, instance->generic, i)) {
      needed |= !is_itself;
      mark_inspected(checker, is_itself ? parameters->items[i] : NO_TYPE);
    }
  }
  return needed;
}

static const TypeScope *scope_at_instance(Checker *checker, const Instance *instance,
                                          const TypeScope *scope) {
  if (scope == instance->generic->outer_types) {
    return scope;
  }
  TypeScope *copy = COPY_ARRAY(checker->arena, TypeScope, scope, 1);
  copy->type =
      type_substitute(checker, scope->type, &instance->generic->parameters, instance->arguments);
  copy->outer = scope_at_instance(checker, instance, scope->outer);
  return copy;
}

// Puts back the variables that were in scope where the code was defined.
static void enter_generic(Checker *checker, const Instance *instance) {
  const Scope *scope = &instance->generic->scope;
  VEC(const Local *) locals = {0};
  for (const Local *local = scope->locals; local; local = local->outer) {
    vec_push(checker->arena, &locals, local);
  }
  while (locals.count > 0) {
    push_local(checker, *vec_pop(&locals));
  }
  checker->scope.worlds = scope->worlds;
  checker->scope.types = scope_at_instance(checker, instance, scope->types);
}

static void check_again(Checker *checker, const Instance *instance) {
  const Generic *generic = instance->generic;
  if (instance->depth > DEEPEST_INSTANCE) {
    report_error(checker->diagnostics, CODE_TYPE, instance->span,
                 "it leads to ever more instances that need a check");
    return;
  }
  if (instance->escaped || !generic->value) {
    report_error(
        checker->diagnostics, CODE_TYPE, instance->span,
        "it has a pattern that might look inside them, and comes out of other polymorphic code")
        ->hint = "define it at the top level, and call it with all its arguments";
    return;
  }
  const Scope outside = checker->scope;
  const Instance *outer = checker->instance;
  checker->instance = instance;
  enter_generic(checker, instance);
  Want want = {generic->type, true, .role = "its value"};
  want.type.type =
      type_substitute(checker, want.type.type, &generic->parameters, instance->arguments);
  check_expression(checker, generic->value, &want);
  leave_scope(checker, outside);
  checker->instance = outer;
}

static const char *arguments_text(Checker *checker, const Instance *instance) {
  Text text = {.arena = checker->arena};
  for (uint32_t i = 0; i < instance->generic->parameters.count; i++) {
    text_printf(&text, "%s`%s` is `%s`", i ? " and " : "",
                type_at(checker, instance->generic->parameters.items[i])->name,
                type_text(checker, type_linked(checker, instance->arguments[i])));
  }
  return text_string(&text);
}

// Moves the first error of an instance to the place that asks for it.
static void report_instance(Checker *checker, const Instance *instance, const Diagnostic *cause) {
  Diagnostics *diagnostics = checker->diagnostics;
  const Name name = instance->generic->name;
  Diagnostic *error =
      report_error(diagnostics, cause->code, instance->span, "%s%s%s cannot be used where %s: %s",
                   name ? "`" : "", name ? name->text : "this function", name ? "`" : "",
                   arguments_text(checker, instance), cause->message);
  error->exhibits = cause->exhibits;
  for (uint32_t i = 0; i < error->exhibits.count; i++) {
    error->exhibits.items[i].is_argument = false; // they are not this place's parameters
  }
  error->notes = cause->notes;
  const Position place = source_locate(checker->program->sources, cause->span.start);
  if (place.source && cause->span.start != instance->span.start) {
    diagnostic_note(diagnostics, error,
                    "this arises at %s:%u:%u, since a pattern can match inside these elements",
                    place.source->name, (unsigned)place.line, (unsigned)place.column);
  }
  error->hint = cause->hint ? cause->hint : "give the elements constructors of their own";
}

// Returns whether the instance is neither known to hold nor among the `assumed`, and adds it there.
static bool is_new(Checker *checker, const Instance *instance, Table *assumed) {
  const uint32_t count = instance->generic->parameters.count;
  uint64_t *key = NEW_ARRAY(checker->arena, uint64_t, count + 2);
  key[0] = (uintptr_t)instance->generic;
  for (uint32_t i = 0; i < count; i++) {
    key[i + 2] = instance->arguments[i];
    // Each definition needs its own marks on the parameters in the arguments.
    if (type_summary(checker, instance->arguments[i])->parameters.count > 0) {
      key[1] = checker->definition;
    }
  }
  const size_t size = (count + 2) * sizeof *key;
  bool added = false;
  if (!table_find(&checker->checked_instances, key, size)) {
    table_insert(checker->arena, assumed, key, size, &added);
  }
  return added;
}

// Returns whether it holds.
static bool check_instance(Checker *checker, const Instance *instance) {
  Diagnostics *outer = checker->diagnostics;
  Diagnostics inner = {.arena = outer->arena};
  checker->diagnostics = &inner;
  check_again(checker, instance);
  checker->diagnostics = outer;
  for (uint32_t i = 0; i < inner.list.count; i++) {
    if (inner.list.items[i]->severity == SEVERITY_ERROR) {
      report_instance(checker, instance, inner.list.items[i]);
      return false;
    }
  }
  return true;
}

// Instances may rely on each other, so they hold all together or not at all.
static void check_instances(Checker *checker) {
  Table assumed = {0};
  bool holds = true;
  // A check can find that a parameter of the current definition is inspected too.
  for (uint32_t marks = NONE; holds && marks != checker->inspected.entries.count;) {
    marks = checker->inspected.entries.count;
    for (uint32_t i = 0; holds && i < checker->instances.count; i++) {
      const Instance waiting = checker->instances.items[i];
      if (needs_check(checker, &waiting) &&
          (is_new(checker, &waiting, &assumed) || waiting.escaped)) {
        Instance *instance = COPY_ARRAY(checker->arena, Instance, &waiting, 1);
        instance->depth += assumed.entries.count > MOST_INSTANCES ? DEEPEST_INSTANCE + 1 : 0;
        holds = check_instance(checker, instance);
      }
    }
  }
  for (uint32_t i = 0; holds && i < assumed.entries.count; i++) {
    const TableEntry *entry = &assumed.entries.items[i];
    table_insert(checker->arena, &checker->checked_instances, entry->key, entry->key_size, NULL);
  }
  checker->instances.count = 0;
}

void finish_definition(Checker *checker) {
  check_instances(checker);
  check_arrow_tests(checker);
  check_instances(checker); // comparing arrows may have asked for more
}

bool instance_is_allowed(Checker *checker, TypeId arrow, const TypeId *arguments) {
  const Scheme *scheme = type_info(checker, arrow)->scheme;
  for (uint32_t i = 0; i < scheme->parameters.count; i++) {
    if (!type_is_connected(checker, arguments[i])) {
      return false;
    }
  }
  const Instance instance = instance_of(checker, scheme, arguments, checker->definition_span);
  bool is_closed = true;
  for (uint32_t i = 0; i < scheme->parameters.count; i++) {
    if (has_unknown(checker, arguments[i])) {
      return true; // only a trial asks
    }
    is_closed &= type_summary(checker, arguments[i])->parameters.count == 0;
  }
  if (!checker->finished) {
    note_closures(checker, arrow, arrow_instance(checker, arrow, arguments), 1, instance.span);
  }
  // This answer is kept, so later definitions will not come here for their own marks.
  const bool is_current = scheme->generic->definition == checker->definition;
  bool may_inspect = is_current;
  for (uint32_t i = 0; i < scheme->parameters.count; i++) {
    may_inspect |= is_inspected(checker, scheme->generic, i);
  }
  for (uint32_t i = 0; may_inspect && i < scheme->parameters.count; i++) {
    mark_in(checker, arguments[i], EVERY_DEFINITION);
  }
  if (!checker->finished && (is_current || !is_closed)) {
    vec_push(checker->arena, &checker->instances, instance); // its patterns are not all seen yet
    return true;
  }
  if (!needs_check(checker, &instance)) {
    return true;
  }
  Diagnostics *outer = checker->diagnostics;
  const InstanceVec waiting = checker->instances;
  const uint32_t trials = checker->trials;
  Diagnostics silent = {.arena = checker->arena};
  checker->diagnostics = &silent;
  checker->trials = 0;
  checker->instances = (InstanceVec){0};
  vec_push(checker->arena, &checker->instances, instance);
  check_instances(checker);
  checker->instances = waiting;
  checker->trials = trials;
  checker->diagnostics = outer;
  return silent.error_count == 0;
}
