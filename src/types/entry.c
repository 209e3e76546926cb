// What enters a program from outside once it has been checked: types that a tool asks about, and
// the arguments that a host gives to its functions.
#include "graph/congruence.h"
#include "types/infer.h"

#include <string.h>

// A failure may have unwound out of an earlier call, at any depth.
static Checker *enter(Checked *checked, Diagnostics *diagnostics) {
  Checker *checker = checked->checker;
  leave_scope(checker, (Scope){0});
  checker->diagnostics = diagnostics;
  checker->trials = checker->widenings = checker->instances.count = 0;
  checker->trial_count = checker->unknown_count = 0;
  checker->instance = NULL;
  return checker;
}

LinkedType checked_resolve_type(Checked *checked, Diagnostics *diagnostics, TypeExpr *type) {
  Checker *checker = enter(checked, diagnostics);
  if (!checker->generic_instances) {
    return (LinkedType){0};
  }
  IndexVec parameters = {0};
  introduce_type_parameters(checker, type, &parameters);
  const LinkedType resolved = written_type(checker, type, NONE);
  checker->scope.types = NULL;
  return resolved;
}

// An argument with more atoms is unlikely to come again in the same shape.
enum { MOST_ATOMS_REMEMBERED = 64 };

// The parameter and the result of a function, at the instance for some argument.
typedef struct {
  LinkedType parameter, result;
} Sides;

// Type parameters that one argument leaves open stay so for the next.
static Sides choose_instance(Checker *checker, TypeId signature, const Graph *argument, Span span) {
  Expr place = {.kind = EXPR_TEMPLATE, .span = span};
  Argument given = {.inferred = true};
  add_outcome(checker, &given.typing, &place, argument, NULL);
  const Site site = {.arguments = &given, .count = 1, .span = span};
  const CallInstance instance = instantiate_call(checker, signature, &site);
  finish_definition(checker);
  const Type *arrow = type_at(checker, instance.arrow);
  return (Sides){
      arrow->parameter,
      {with_scheme(checker, arrow->result.type, instance.remaining), arrow->result.links}};
}

// Choices are kept, so that calls with arguments of one shape take no more memory than the first.
static Sides sides_for(Checker *checker, Arena *scratch, TypeId signature, const Graph *argument,
                       Span span) {
  if (!type_info(checker, signature)->scheme) {
    return (Sides){type_at(checker, signature)->parameter, type_at(checker, signature)->result};
  }
  if (argument->atom_count > MOST_ATOMS_REMEMBERED) {
    return choose_instance(checker, signature, argument, span);
  }
  const Canonical canonical = graph_canonical(scratch, argument);
  const size_t size = sizeof signature + canonical.size;
  TypeId *key = arena_array(scratch, size, 1);
  key[0] = signature;
  memcpy(key + 1, canonical.words, canonical.size);
  const TableEntry *known = table_find(&checker->chosen_instances, key, size);
  if (known) {
    return *(const Sides *)known->constant;
  }
  const uint32_t errors = checker->diagnostics->error_count;
  const Sides sides = choose_instance(checker, signature, argument, span);
  if (checker->diagnostics->error_count == errors) {
    const Sides *kept = COPY_ARRAY(checker->arena, Sides, &sides, 1);
    table_insert(checker->arena, &checker->chosen_instances, key, size, NULL)->constant = kept;
  }
  return sides;
}

// The graph with each function replaced by its signature, and each literal by its type.
static const Graph *shape_of(Checker *checker, Arena *arena, const Graph *graph) {
  Graph *copy = COPY_ARRAY(arena, Graph, graph, 1);
  Atom *atoms = COPY_ARRAY(arena, Atom, graph->atoms, graph->atom_count);
  copy->atoms = atoms;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (atoms[a].label.kind == LABEL_FUNCTION) {
      const TypeId signature = atoms[a].label.function->signature;
      atoms[a].label = type_label(signature ? function_type_on(checker, signature, atoms[a].arity)
                                            : parameter_type(checker, "<fun>", atoms[a].arity));
    } else if (atoms[a].label.kind != LABEL_CONSTRUCTOR && atoms[a].arity == 1) {
      atoms[a].label = type_label(literal_type(checker, &atoms[a]));
    }
  }
  return copy;
}

static bool test_argument(Checker *checker, Arena *scratch, Span span, const Graph *argument,
                          LinkedType want) {
  if (want.type == checker->top) {
    return true;
  }
  const bool is_function = type_info(checker, want.type)->any_links;
  if (is_function && argument->atom_count == 1 &&
      label_has_leaf_type(checker->grammar, argument->atoms[0].label, want.type)) {
    return true;
  }
  const bool is_renamed = argument->link_count == 1 && want.links.count == 1;
  const Graph *aligned = is_renamed ? graph_renamed(scratch, argument, want.links.names)
                                    : graph_aligned(scratch, argument, want.links);
  if (!is_function && aligned && graph_has_type(scratch, checker->grammar, aligned, want.type)) {
    return true;
  }
  Diagnostics *diagnostics = checker->diagnostics;
  Diagnostic *error =
      report_error(diagnostics, is_function || aligned ? CODE_TYPE : CODE_LINKS, span,
                   "the argument does not have the type `%s`", type_text(checker, want));
  diagnostic_note(diagnostics, error, "it is %s", graph_text(checker, argument));
  if (!is_function && !aligned) {
    diagnostic_note(diagnostics, error, "its free links are (%s), and those of the type are (%s)",
                    link_list_text(checker, graph_link_list(argument)),
                    link_list_text(checker, want.links));
  } else if (!is_function) {
    diagnostic_note(diagnostics, error, "%s",
                    graph_mismatch(scratch, checker->grammar, aligned, want.type).reason);
  }
  return false;
}

// A function that never returns has a result type all the same: one without values.
static LinkedType never_absent(Checker *checker, LinkedType result) {
  return result.type ? result : type_linked(checker, empty_type(checker, 0));
}

LinkedType checked_accept_argument(Checked *checked, Diagnostics *diagnostics, Span span,
                                   TypeId signature, const Graph *argument) {
  Checker *checker = enter(checked, diagnostics);
  if (!type_is_arrow(checker, signature)) {
    report_error(diagnostics, CODE_TYPE, span, "the type of this function is not known here");
    return (LinkedType){0};
  }
  const uint32_t errors = diagnostics->error_count;
  Arena *scratch = arena_new(checker->arena);
  const bool is_generic = type_info(checker, signature)->scheme != NULL;
  const Sides sides = sides_for(checker, scratch, signature,
                                is_generic ? shape_of(checker, scratch, argument) : argument, span);
  const bool is_accepted = diagnostics->error_count == errors &&
                           test_argument(checker, scratch, span, argument, sides.parameter);
  arena_free(scratch);
  return is_accepted ? never_absent(checker, sides.result) : (LinkedType){0};
}

static LinkedType accept_typed(Checker *checker, TypeId signature, LinkedType argument) {
  const Sides sides =
      sides_for(checker, checker->arena, signature, type_atom(checker, argument), (Span){0});
  const bool fits = checker->diagnostics->error_count == 0 &&
                    linked_within(checker, argument, sides.parameter, true);
  return fits ? never_absent(checker, sides.result) : (LinkedType){0};
}

LinkedType checked_accept_typed(Checked *checked, TypeId signature, LinkedType argument) {
  enum { MOST_LINKS = 14 };
  Diagnostics silent = {.arena = checked->checker->arena};
  Checker *checker = enter(checked, &silent);
  if (!type_is_arrow(checker, signature) || argument.type == NO_TYPE ||
      argument.links.count > MOST_LINKS) {
    return (LinkedType){0};
  }
  uint32_t key[2 + MOST_LINKS] = {signature, argument.type};
  for (uint32_t i = 0; i < argument.links.count; i++) {
    key[2 + i] = argument.links.names[i]->id;
  }
  const size_t size = (2 + argument.links.count) * sizeof *key;
  const TableEntry *known = table_find(&checker->accepted, key, size);
  if (known) {
    return *(const LinkedType *)known->constant;
  }
  const LinkedType result = accept_typed(checker, signature, argument);
  const LinkedType *kept = COPY_ARRAY(checker->arena, LinkedType, &result, 1);
  table_insert(checker->arena, &checker->accepted, key, size, NULL)->constant = kept;
  return result;
}
