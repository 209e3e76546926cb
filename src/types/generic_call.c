// The instance of a polymorphic function that a call needs.
//
// Plain arguments and the expected type bound the type parameters first. Arguments that are
// functions without annotations, or polymorphic themselves, come after: they take their parameters'
// types from what is known by then, and their results add more bounds.
#include "types/infer.h"

typedef struct {
  Checker *checker;
  const Site *site;
  const IndexVec *variables;
  LinkedType *parameters; // by argument
  LinkedType result;
  Bounds bounds;
  IndexVec invariant; // the arguments that are data with functions in it
  IndexVec late;      // the arguments that come after
  TypeId *unknowns;   // by variable: what trials take it to be while nothing bounds it
  TypeId *pinned;     // by variable: the type that an argument has been checked with
  bool *widened; // by variable: it should get a declared type, as where its bounds keep growing
} Solver;

static bool lacks_annotation(Checker *checker, const Expr *expr) {
  LinkList links = {0};
  for (const Function *function = plain_function(checker, expr, &links); function;
       function = plain_function(checker, function->body, &links)) {
    if (!function->parameter->annotation) {
      return true;
    }
  }
  return false;
}

static TypeId polymorphic_arrow(Checker *checker, const Typing *typing) {
  const TypeId type =
      typing->count == 1 ? plain_type(checker, typing->items[0]->graph).type : NO_TYPE;
  return type_info(checker, type)->scheme ? type : NO_TYPE;
}

static void bound_by_typing(Solver *solver, TypeId pattern, const Typing *typing) {
  Checker *checker = solver->checker;
  // An argument of unknown type may hold more than the other arguments show.
  const bool is_open = typing_unknown(checker, typing) && !type_is_leaf(checker->grammar, pattern);
  for (uint32_t v = 0; is_open && v < solver->variables->count; v++) {
    const IndexVec one = {&solver->variables->items[v], 1, 1};
    if (type_mentions(checker, pattern, &one)) {
      bound_by_type(checker, &solver->bounds, one.items[0], unknown_type(checker, 1), BOUND_LOWER);
    }
  }
  for (uint32_t i = 0; i < typing->count; i++) {
    solver->bounds.span = typing->items[i]->expr->span;
    bound_by_graph(checker, &solver->bounds, pattern, usual_graph(checker, typing->items[i]));
  }
}

static void take_plain_arguments(Solver *solver) {
  Checker *checker = solver->checker;
  for (uint32_t i = 0; i < solver->site->count; i++) {
    Argument *argument = &solver->site->arguments[i];
    const TypeId pattern = solver->parameters[i].type;
    if (!type_mentions(checker, pattern, solver->variables)) {
      continue;
    }
    const bool wants_function = type_is_arrow(checker, pattern);
    if (wants_function && ((!argument->inferred && lacks_annotation(checker, argument->expr)) ||
                           polymorphic_arrow(checker, argument_typing(checker, argument, NULL)))) {
      vec_push(checker->arena, &solver->late, i);
    } else if (!wants_function && !argument->inferred &&
               type_summary(checker, pattern)->has_arrow) {
      vec_push(checker->arena, &solver->invariant, i);
    } else {
      bound_by_typing(solver, pattern, argument_typing(checker, argument, NULL));
    }
  }
}

// NO_TYPE while nothing bounds the variable.
static TypeId solution(const Solver *solver, uint32_t variable) {
  Checker *checker = solver->checker;
  TypeId type = solver->pinned[variable];
  type =
      type ? type : solve_variable(checker, &solver->bounds, variable, solver->widened[variable]);
  type = settled(checker, type_linked(checker, type ? type : solver->unknowns[variable])).type;
  if (type_info(checker, type)->any_links) {
    return function_type_on(checker, type, 1);
  }
  return type != NO_TYPE && type_at(checker, type)->links.count == 1 ? type : NO_TYPE;
}

// One instance of such data does not lie within another, so its own type arguments should be chosen
// with the other arguments in view.
static void take_invariant_arguments(Solver *solver) {
  Checker *checker = solver->checker;
  for (uint32_t i = 0; i < solver->invariant.count; i++) {
    const uint32_t index = solver->invariant.items[i];
    TypeId *known = NEW_ARRAY(checker->arena, TypeId, solver->variables->count);
    for (uint32_t v = 0; v < solver->variables->count; v++) {
      const TypeId type = solution(solver, v);
      known[v] = type ? type : checker->wildcard;
    }
    const LinkedType pattern = solver->parameters[index];
    const Want hint = {
        {type_substitute(checker, pattern.type, solver->variables, known), pattern.links},
        .force = WANT_HINT};
    bound_by_typing(solver, pattern.type,
                    argument_typing(checker, &solver->site->arguments[index], &hint));
  }
}

// The variables in the parameters of a function's type, or else those in its result.
static bool is_on_side(const Solver *solver, TypeId arrow, uint32_t variable, bool parameters) {
  Checker *checker = solver->checker;
  const IndexVec one = {&solver->variables->items[variable], 1, 1};
  for (; type_is_arrow(checker, arrow); arrow = type_at(checker, arrow)->result.type) {
    if (parameters && type_mentions(checker, type_at(checker, arrow)->parameter.type, &one)) {
      return true;
    }
  }
  return !parameters && type_mentions(checker, arrow, &one);
}

static bool is_on_late_side(const Solver *solver, uint32_t variable, bool parameters) {
  for (uint32_t i = 0; i < solver->late.count; i++) {
    if (is_on_side(solver, solver->parameters[solver->late.items[i]].type, variable, parameters)) {
      return true;
    }
  }
  return false;
}

// The arguments as they stand, with an unknown for each variable that is still open.
static TypeId *current_arguments(const Solver *solver) {
  TypeId *arguments = NEW_ARRAY(solver->checker->arena, TypeId, solver->variables->count);
  for (uint32_t v = 0; v < solver->variables->count; v++) {
    arguments[v] = solution(solver, v);
    if (arguments[v] == NO_TYPE) {
      arguments[v] = solver->unknowns[v] = unknown_type(solver->checker, 1);
    }
  }
  return arguments;
}

static void bound_by_result(Solver *solver, TypeId pattern, TypeId arrow) {
  Checker *checker = solver->checker;
  while (type_is_arrow(checker, pattern) && type_is_arrow(checker, arrow)) {
    pattern = type_at(checker, pattern)->result.type;
    arrow = type_at(checker, arrow)->result.type;
  }
  bound_by_type(checker, &solver->bounds, pattern,
                settled(checker, type_linked(checker, arrow)).type, BOUND_LOWER);
}

// The type of a late argument, given that its parameters are those of `demanded`.
static TypeId late_arrow(const Solver *solver, const Typing *typing, TypeId demanded) {
  Checker *checker = solver->checker;
  const TypeId arrow = function_type(checker, typing);
  const Scheme *scheme = type_info(checker, arrow)->scheme;
  if (!scheme) {
    return arrow;
  }
  TypeId *arguments = arguments_to_fit(checker, arrow, demanded, true);
  fill_open_arguments(checker, scheme, arguments);
  return arrow_instance(checker, arrow, arguments);
}

static void try_late_argument(Solver *solver, uint32_t index) {
  Checker *checker = solver->checker;
  const Argument *argument = &solver->site->arguments[index];
  const TypeId pattern = solver->parameters[index].type;
  Diagnostics *diagnostics = begin_trial(checker);
  const TypeId demanded =
      type_substitute(checker, pattern, solver->variables, current_arguments(solver));
  const Want want = {type_linked(checker, demanded), .force = WANT_PARAMETERS};
  const Typing typing =
      argument->inferred ? argument->typing : infer(checker, argument->expr, &want);
  const TypeId arrow = late_arrow(solver, &typing, demanded);
  learn_from_types(checker, type_linked(checker, arrow), type_linked(checker, demanded));
  bound_by_result(solver, pattern, arrow);
  end_trial(checker, diagnostics);
}

// Trials are needed where a parameter's type is open, or depends on a result, as in a fold.
static bool needs_trials(const Solver *solver) {
  for (uint32_t v = 0; v < solver->variables->count; v++) {
    if (is_on_late_side(solver, v, true) &&
        (solution(solver, v) == NO_TYPE || is_on_late_side(solver, v, false))) {
      return true;
    }
  }
  return false;
}

static void run_trials(Solver *solver) {
  bool changed = true;
  for (uint32_t round = 0; changed && round < trial_rounds(solver->checker); round++) {
    const TypeId *before = current_arguments(solver);
    for (uint32_t i = 0; i < solver->late.count; i++) {
      try_late_argument(solver, solver->late.items[i]);
    }
    changed = false;
    for (uint32_t v = 0; v < solver->variables->count; v++) {
      if (is_on_late_side(solver, v, true) && solution(solver, v) != before[v]) {
        solver->widened[v] |=
            !is_unknown(solver->checker, before[v]) && !has_unknown(solver->checker, before[v]);
        changed |= solution(solver, v) != before[v];
      }
    }
  }
}

// Gives a variable its final type. What is still open stays polymorphic in a function that waits
// for more arguments, and otherwise has no values.
static TypeId pin(Solver *solver, uint32_t variable, IndexVec *open) {
  Checker *checker = solver->checker;
  if (solution(solver, variable) == NO_TYPE) {
    solver->unknowns[variable] = unknown_type(checker, 1);
  }
  if (checker->trials == 0) {
    const TypeId rest = solver->result.type;
    const bool waits = type_is_arrow(checker, rest) && !type_info(checker, rest)->scheme;
    generalise_unknowns(checker, solution(solver, variable), waits ? open : NULL, false);
  }
  const TypeId type = solution(solver, variable);
  const bool is_usable = type != NO_TYPE && (checker->trials > 0 || !has_unknown(checker, type));
  return solver->pinned[variable] = is_usable ? type : empty_type(checker, 1);
}

static bool has_upper_bound(const Solver *solver, uint32_t variable) {
  for (uint32_t i = 0; i < solver->bounds.list.count; i++) {
    const Bound *bound = &solver->bounds.list.items[i];
    if (bound->variable == variable && bound->side == BOUND_UPPER && !bound->hinted) {
      return true;
    }
  }
  return false;
}

// The result is demanded of the function, for the sake of its messages, where it cannot grow.
static void take_late_argument(Solver *solver, uint32_t index, IndexVec *open) {
  Checker *checker = solver->checker;
  const TypeId pattern = solver->parameters[index].type;
  TypeId *arguments = NEW_ARRAY(checker->arena, TypeId, solver->variables->count);
  bool is_result_open = false;
  for (uint32_t v = 0; v < solver->variables->count; v++) {
    const bool in_result = is_on_side(solver, pattern, v, false);
    const bool is_fixed = solver->pinned[v] || is_on_side(solver, pattern, v, true) ||
                          (in_result && has_upper_bound(solver, v) && solver->late.count == 1);
    arguments[v] = is_fixed ? pin(solver, v, open) : checker->wildcard;
    is_result_open |= in_result && !is_fixed;
  }
  const TypeId demanded = type_substitute(checker, pattern, solver->variables, arguments);
  const Want want = {type_linked(checker, demanded),
                     .force = is_result_open ? WANT_HINT : WANT_FIRM};
  const Typing *typing = argument_typing(checker, &solver->site->arguments[index], &want);
  solver->bounds.span = solver->site->arguments[index].expr
                            ? solver->site->arguments[index].expr->span
                            : solver->site->span;
  bound_by_result(solver, pattern, late_arrow(solver, typing, demanded));
}

// The call itself is the polymorphic code, so its arguments too are checked at each instance.
static const Scheme *scheme_for_rest(const Solver *solver, TypeId instance, const IndexVec *open) {
  Checker *checker = solver->checker;
  for (uint32_t i = 0; i < solver->site->count; i++) {
    instance = type_at(checker, instance)->result.type;
  }
  const Generic generic = {.value = solver->site->call,
                           .parameters = *open,
                           .type = {function_type_on(checker, instance, NONE)},
                           .scope = checker->scope,
                           .outer_types = checker->scope.types,
                           .definition = checker->definition};
  return scheme_of(checker, COPY_ARRAY(checker->arena, Generic, &generic, 1));
}

// NO_TYPE if every parameter was decided.
static TypeId with_undecided(const Solver *solver, TypeId arrow) {
  Checker *checker = solver->checker;
  TypeId *arguments = COPY_ARRAY(checker->arena, TypeId, solver->pinned, solver->variables->count);
  bool differs = false;
  for (uint32_t v = 0; v < solver->variables->count && checker->trials == 0; v++) {
    if (arguments[v] == empty_type(checker, 1)) {
      arguments[v] = solver->variables->items[v];
      differs = true;
    }
  }
  return differs ? arrow_instance(checker, arrow, arguments) : NO_TYPE;
}

CallInstance instantiate_call(Checker *checker, TypeId arrow, const Site *site) {
  const Scheme *scheme = type_info(checker, arrow)->scheme;
  const uint32_t count = scheme->parameters.count;
  Solver solver = {.checker = checker,
                   .site = site,
                   .variables = &scheme->parameters,
                   .parameters = NEW_ARRAY(checker->arena, LinkedType, site->count),
                   .result = {arrow, {0}},
                   .bounds = {.variables = scheme->parameters},
                   .unknowns = NEW_ARRAY(checker->arena, TypeId, count),
                   .pinned = NEW_ARRAY(checker->arena, TypeId, count),
                   .widened = NEW_ARRAY(checker->arena, bool, count)};
  for (uint32_t i = 0; i < site->count; i++) {
    solver.parameters[i] = type_at(checker, solver.result.type)->parameter;
    solver.result = type_at(checker, solver.result.type)->result;
  }
  // Arguments that are still to come may be other values of the same declared type.
  for (uint32_t v = 0; v < count; v++) {
    solver.widened[v] = type_is_arrow(checker, solver.result.type);
  }
  take_plain_arguments(&solver);
  if (site->want && site->want->force != WANT_PARAMETERS) {
    solver.bounds.expected = true;
    solver.bounds.hinted = site->want->force == WANT_HINT;
    bound_by_type(checker, &solver.bounds, solver.result.type, site->want->type.type, BOUND_UPPER);
    solver.bounds.expected = solver.bounds.hinted = false;
  }
  take_invariant_arguments(&solver);
  if (trial_rounds(checker) > 1 && needs_trials(&solver)) {
    run_trials(&solver);
  }
  IndexVec open = {0};
  for (uint32_t i = 0; i < solver.late.count; i++) {
    take_late_argument(&solver, solver.late.items[i], &open);
  }
  for (uint32_t v = 0; v < count; v++) {
    note_union(checker, &solver.bounds, v, pin(&solver, v, &open));
  }
  const TypeId instance = use_instance(checker, arrow, solver.pinned, site->count, site->span);
  return (CallInstance){instance, with_undecided(&solver, arrow),
                        open.count > 0 ? scheme_for_rest(&solver, instance, &open) : NULL};
}
