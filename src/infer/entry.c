#include "infer/entry.h"

#include "core/require.h"
#include "core/signatures.h"
#include "core/typing.h"
#include "grammar/member.h"
#include "grammar/mismatch.h"
#include "grammar/single_atom.h"
#include "grammar/type_text.h"
#include "grammar/types.h"
#include "graph/links.h"
#include "infer/constrain.h"
#include "infer/declared.h"
#include "infer/generalise.h"
#include "infer/inference.h"
#include "infer/justify.h"
#include "infer/search.h"
#include "infer/solve.h"

// The parameter and the result of a function, at the instance for some argument.
typedef struct {
  LinkedType parameter, result;
} Sides;

// A failure may have unwound out of an earlier call, at any depth.
static Inference *enter(Typed *typed, Diagnostics *diagnostics) {
  Inference *inference = typed->inference;
  inference->diagnostics = diagnostics;
  inference->prover = typed->prover;
  inference->walk = NULL;
  begin_walk(inference->typer, true);
  search_begin(inference, (Span){0});
  return inference;
}

static LinkedType polymorphic(Grammar *grammar, LinkedType type, const CoreBinder *binder,
                              IndexVec arguments) {
  if (type_is_arrow(grammar, type.type) && type_parameters(grammar, type.type).count > 0) {
    type.type = type_signature(grammar, type.type, binder->id, arguments);
  }
  return type;
}

LinkedType entry_type(Typed *typed, const CoreBinder *binder) {
  const Inference *inference = typed->inference;
  binder = binder ? binder : inference->core->whole.bindings.items[0].binder;
  return polymorphic(inference->grammar, (LinkedType){binder->type, binder->links}, binder,
                     binder->generic.parameters);
}

static LinkedType by_declared_name(Inference *inference, LinkedType type, uint32_t depth) {
  enum { DEEPEST_NAMED = 4 };
  Grammar *grammar = inference->grammar;
  memory_check_stack(arena_memory(inference->arena));
  if (!type_is_arrow(grammar, type.type)) {
    const LinkedType declared = widen_to_declared(inference, type);
    const Type *instance = declared.type ? grammar_type(grammar, declared.type) : NULL;
    if (!instance || !instance->generic) {
      return instance ? declared : type;
    }
    TypeId *arguments = NEW_ARRAY(inference->typer->scratch, TypeId, instance->arguments.count);
    for (uint32_t i = 0; i < instance->arguments.count; i++) {
      const TypeId argument = instance->arguments.items[i];
      arguments[i] =
          depth < DEEPEST_NAMED
              ? by_declared_name(inference, type_linked(grammar, argument), depth + 1).type
              : argument;
    }
    const Substitution shown = {grammar_type(grammar, instance->generic)->arguments, arguments};
    return (LinkedType){type_substitute(grammar, instance->generic, shown), declared.links};
  }
  const Type *arrow = grammar_type(grammar, type.type);
  type.type =
      type_arrow(grammar, arrow->parameter, by_declared_name(inference, arrow->result, depth),
                 arrow->any_links ? NONE : arrow->links.count);
  return type;
}

LinkedType entry_shown_type(Typed *typed, LinkedType type) {
  Diagnostics silent = {.arena = typed->inference->arena};
  return by_declared_name(enter(typed, &silent), type, 0);
}

// The arrow of a signature, as it stands.
static TypeId arrow_of(Grammar *grammar, TypeId signature) {
  const Type *entry = grammar_type(grammar, signature);
  return type_arrow(grammar, entry->parameter, entry->result, NONE);
}

// A polymorphic function counts with the type parameters that nothing has decided as unknowns.
static OpenType *open_function(Solver *solver, TypeId signature, OpenVec *unknowns) {
  Grammar *grammar = solver->grammar;
  const TypeId arrow = arrow_of(grammar, signature);
  const IndexVec open =
      grammar_type(grammar, signature)->binder ? type_parameters(grammar, arrow) : (IndexVec){0};
  for (uint32_t i = 0; i < open.count; i++) {
    OpenType *unknown = open_unknown(solver, UNKNOWN_ARGUMENT);
    unknown->unknown->name = grammar_type(grammar, open.items[i])->name;
    vec_push(solver->arena, unknowns, unknown);
  }
  return open_instance(solver, (LinkedType){arrow}, open, unknowns->items);
}

// Literals count as their types, so that calls with other numbers make no new types.
static OpenType *open_argument(Solver *solver, const Graph *argument) {
  Grammar *grammar = solver->grammar;
  OpenType **parts = NEW_ARRAY(solver->arena, OpenType *, argument->atom_count);
  Atom *atoms = NULL;
  const Graph *graph = graph_to_relabel(solver->arena, argument, &atoms);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Label label = atoms[a].label;
    const TypeId literal = atoms[a].arity == 1 ? literal_type(grammar, label) : NO_TYPE;
    if (label.kind == LABEL_FUNCTION && label.function->signature) {
      parts[a] = open_function(solver, label.function->signature, &(OpenVec){0});
    } else if (label.kind == LABEL_TYPE || (literal && label.kind != LABEL_CONSTRUCTOR)) {
      atoms[a].label = label.kind == LABEL_TYPE ? label : type_label(literal);
      parts[a] = open_closed(solver, type_linked(grammar, atoms[a].label.type));
    }
  }
  return graph->atom_count == 1 && parts[0] && parts[0]->kind == OPEN_ARROW
             ? parts[0]
             : open_graph(solver, OPEN_GRAPH, graph, parts);
}

// Type parameters that one argument leaves open stay so for the next.
static Sides choose_instance(Inference *inference, TypeId signature, const Graph *argument,
                             Span span) {
  Grammar *grammar = inference->grammar;
  const Type *entry = grammar_type(grammar, signature);
  if (!entry->binder) {
    return (Sides){entry->parameter, entry->result};
  }
  Solver *solver = solver_new(inference->typer->scratch, inference);
  OpenVec unknowns = {0};
  OpenType *function = open_function(solver, signature, &unknowns);
  constrain(solver, open_argument(solver, argument), function->parts.items[0]);
  generalise(solver, 0, (OpenVec){&function->parts.items[1], 1}, (IndexVec){0});
  const TypeId general = arrow_of(grammar, signature);
  TypeId *chosen = NEW_ARRAY(solver->arena, TypeId, unknowns.count);
  for (uint32_t i = 0; i < unknowns.count; i++) {
    chosen[i] = solve_argument(solver, unknowns.items[i]);
  }
  const Substitution instance = {type_parameters(grammar, general), chosen};
  const TypeId arrow = type_substitute(grammar, general, instance);
  const uint32_t count = entry->arguments.count;
  Arena *lasting = arena_new(inference->diagnostics->arena); // a walk frees the scratch space
  const IndexVec arguments = {NEW_ARRAY(lasting, TypeId, count), count, count};
  for (uint32_t i = 0; i < count; i++) {
    arguments.items[i] = type_substitute(grammar, entry->arguments.items[i], instance);
  }
  CoreBinder *binder = inference->core->binders.items[entry->binder - 1];
  const uint32_t uses = inference->typer->instance_uses.entries.count;
  justify_instance(inference, binder, arguments.items, span);
  note_instance_use(inference->typer, (InstanceUse){binder, general, arrow, 1, span});
  if (uses != inference->typer->instance_uses.entries.count) {
    justify_signature_tests(inference);
  }
  const Sides sides = {
      grammar_type(grammar, arrow)->parameter,
      polymorphic(grammar, grammar_type(grammar, arrow)->result, binder, arguments)};
  arena_free(lasting);
  return sides;
}

// Whatever the searches have added to the program is confirmed before anything rests on it.
static bool is_confirmed(Inference *inference) {
  return core_check(inference->typed->checker, inference->diagnostics);
}

static const Graph *test_graph(Inference *inference, Arena *arena, const Graph *graph,
                               LinkedType type, const char **reason) {
  Grammar *grammar = inference->grammar;
  const IndexVec arrows = type_arrows(grammar, type.type);
  for (uint32_t i = 0; i < graph->atom_count * arrows.count; i++) {
    const Label label = graph->atoms[i / arrows.count].label;
    if (label.kind == LABEL_FUNCTION && label.function->signature) {
      searching_judge.fits(inference->typer, label.function->signature,
                           arrows.items[i % arrows.count]);
    }
  }
  *reason = NULL;
  if (type.type == ANY_TYPE || !type.type || (arrows.count > 0 && !is_confirmed(inference))) {
    return type.type == ANY_TYPE ? graph : NULL;
  }
  if (type_has_any_links(grammar, type.type) ||
      (type_is_arrow(grammar, type.type) && graph->link_count == 0)) {
    for (uint32_t i = 0; is_plain_atom(arena, graph, &(LinkList){0}) && i < arrows.count; i++) {
      if (label_has_leaf_type(grammar, graph->atoms[0].label, arrows.items[i])) {
        return graph;
      }
    }
    return NULL;
  }
  const Graph *linked = graph_with_links(arena, graph, type.links, true);
  if (linked && graph_has_type(arena, grammar, linked, type.type)) {
    return linked;
  }
  *reason = linked ? graph_mismatch(arena, grammar, linked, type.type).reason
                   : arena_printf(arena, "its free links are (%s), and those of the type are (%s)",
                                  link_list_text(arena, graph_link_list(graph)),
                                  link_list_text(arena, type.links));
  return NULL;
}

const Graph *entry_test(Typed *typed, Arena *arena, const Graph *graph, LinkedType type,
                        const char **reason) {
  Diagnostics silent = {.arena = arena};
  return test_graph(enter(typed, &silent), arena, graph, type, reason);
}

// A function that never returns has a result type all the same: one without values.
static LinkedType never_absent(Grammar *grammar, LinkedType result) {
  return result.type ? result : type_linked(grammar, type_empty(grammar, "never"));
}

LinkedType entry_accept(Typed *typed, Diagnostics *diagnostics, Span span, TypeId signature,
                        const Graph *argument) {
  Inference *inference = enter(typed, diagnostics);
  Grammar *grammar = inference->grammar;
  Arena *arena = diagnostics->arena;
  if (!type_is_arrow(grammar, signature)) {
    report_error(diagnostics, CODE_TYPE, span, "the type of this function is not known here");
    return (LinkedType){0};
  }
  const uint32_t errors = diagnostics->error_count;
  const Sides sides = choose_instance(inference, signature, argument, span);
  if (diagnostics->error_count > errors ||
      (grammar_type(grammar, signature)->binder && !is_confirmed(inference))) {
    return (LinkedType){0};
  }
  Arena *scratch = arena_new(arena);
  const char *reason = NULL;
  const bool is_accepted = test_graph(inference, scratch, argument, sides.parameter, &reason);
  if (!is_accepted) {
    const bool has_links =
        type_has_any_links(grammar, sides.parameter.type) ||
        links_can_bind(scratch, graph_link_list(argument), sides.parameter.links);
    Diagnostic *error = report_error(diagnostics, has_links ? CODE_TYPE : CODE_LINKS, span,
                                     "the argument does not have the type `%s`",
                                     type_text(scratch, grammar, sides.parameter));
    diagnostic_note(diagnostics, error, "it is %s", graph_text(scratch, grammar, argument));
    if (reason) {
      diagnostic_note(diagnostics, error, "%s", reason);
    }
  }
  arena_free(scratch);
  return is_accepted ? never_absent(grammar, sides.result) : (LinkedType){0};
}

static LinkedType accept_typed(Typed *typed, TypeId signature, LinkedType argument) {
  Diagnostics silent = {.arena = arena_new(typed->inference->arena)};
  Inference *inference = enter(typed, &silent);
  const Sides sides =
      choose_instance(inference, signature, type_atom(silent.arena, argument), (Span){0});
  const bool fits =
      silent.error_count == 0 &&
      linked_within(inference->typer, argument, sides.parameter, ROLE_ARGUMENT) == TRUTH_HOLDS &&
      is_confirmed(inference);
  arena_free(silent.arena);
  return fits ? never_absent(inference->grammar, sides.result) : (LinkedType){0};
}

LinkedType entry_accept_typed(Typed *typed, TypeId signature, LinkedType argument) {
  enum { MOST_LINKS = 14 };
  Inference *inference = typed->inference;
  if (!type_is_arrow(inference->grammar, signature) || argument.type == NO_TYPE ||
      grammar_type(inference->grammar, argument.type)->binder ||
      argument.links.count > MOST_LINKS) {
    return (LinkedType){0};
  }
  uint32_t key[2 + MOST_LINKS] = {signature, argument.type};
  for (uint32_t i = 0; i < argument.links.count; i++) {
    key[2 + i] = argument.links.names[i]->id;
  }
  const size_t size = (2 + argument.links.count) * sizeof *key;
  const TableEntry *known = table_find(&inference->accepted, key, size);
  if (known) {
    return *(const LinkedType *)known->constant;
  }
  const LinkedType result = accept_typed(typed, signature, argument);
  const LinkedType *kept = COPY_ARRAY(inference->arena, LinkedType, &result, 1);
  table_insert(inference->arena, &inference->accepted, key, size, NULL)->constant = kept;
  return result;
}

bool entry_at_integers(Typed *typed, Diagnostics *diagnostics, CoreBinder *binder) {
  const uint32_t count = binder->generic.parameters.count;
  if (count == 0) {
    return true;
  }
  Inference *inference = enter(typed, diagnostics);
  TypeId *arguments = NEW_ARRAY(inference->arena, TypeId, count);
  for (uint32_t i = 0; i < count; i++) {
    arguments[i] = INT_TYPE;
  }
  justify_instance(inference, binder, arguments, binder->span);
  return diagnostics->error_count == 0 && is_confirmed(inference);
}
