#include "infer/counterexample.h"

#include "core/outcome.h"
#include "core/require.h"
#include "grammar/leaves.h"
#include "grammar/mismatch.h"
#include "grammar/types.h"
#include "graph/box.h"
#include "graph/builder.h"
#include "graph/links.h"
#include "infer/constrain.h"
#include "infer/explain.h"
#include "infer/real_boxes.h"
#include "infer/solve.h"
#include "infer/trace.h"

#include <string.h>

// ---- Messages ----

void exhibit_value(Inference *inference, Diagnostic *diagnostic, const char *label,
                   bool is_argument, const Graph *graph, LinkList links) {
  Arena *scratch = inference->typer->scratch;
  Arena *arena = inference->diagnostics->arena;
  const Graph *shown = graph_with_sample_leaves(scratch, inference->grammar,
                                                graph_renamed(scratch, graph, links.names));
  vec_push(arena, &diagnostic->exhibits,
           (Exhibit){label, is_argument, graph_copy_with_boxes(arena, shown)});
}

void exhibit_result(Inference *inference, Diagnostic *diagnostic, const Graph *graph,
                    LinkedType type) {
  Diagnostics *diagnostics = inference->diagnostics;
  exhibit_value(inference, diagnostic, "result", false, graph, type.links);
  Exhibit *result = &vec_last(&diagnostic->exhibits);
  const Mismatch mismatch =
      graph_mismatch(diagnostics->arena, inference->grammar, result->graph, type.type);
  result->marked_atoms = mismatch.atoms;
  if (mismatch.reason) {
    diagnostic_note(diagnostics, diagnostic, "%s", mismatch.reason);
  }
}

static bool is_shown(const Diagnostic *diagnostic, const char *label) {
  for (uint32_t i = 0; i < diagnostic->exhibits.count; i++) {
    if (diagnostic->exhibits.items[i].label == label) {
      return true;
    }
  }
  return strcmp(label, "_") == 0 || label[0] == '('; // no program names these
}

static void exhibit_variables(const Trace *trace, Diagnostic *error, const Outcome *outcome,
                              const Verdict *verdict) {
  // Of two parameters with one name, the inner one is the one that the template can mean.
  for (uint32_t i = trace->parameters.count; i-- > 0;) {
    const Local *local = trace->parameters.items[i];
    bool is_hidden = false;
    for (uint32_t inner = 0; inner < i; inner++) {
      is_hidden |= trace->parameters.items[inner]->binder->name == local->binder->name;
    }
    exhibit_value(trace->inference, error, local->binder->name->text, !is_hidden,
                  traced_value(trace, local->binder), local->links);
    if (!note_of(trace->inference, local->binder)->is_annotated) {
      diagnostic_note(trace->inference->diagnostics, error,
                      "`%s` was taken to have the type `%s`; annotate it if it has a narrower one",
                      local->binder->name->text,
                      type_words(trace->inference, (LinkedType){local->type, local->links}));
    }
  }
  for (uint32_t a = 0; a < outcome->graph->atom_count; a++) {
    const Local *local = local_at(outcome, a);
    const Graph *value = local ? traced_value(trace, local->binder) : NULL;
    value = local && !value ? verdict->arguments[a] : value;
    if (value && value->link_count == local->links.count &&
        !is_shown(error, local->binder->name->text)) {
      exhibit_value(trace->inference, error, local->binder->name->text, false, value, local->links);
    }
  }
}

// ---- Guesses ----

// A declaration that a guess could have given the binder in place of its own type, and that has or
// lacks the value; or NO_TYPE.
static TypeId rival_for(Trace *trace, const CoreBinder *binder, const Graph *value, bool has) {
  Inference *inference = trace->inference;
  const IndexVec rivals = note_of(inference, binder)->rivals;
  for (uint32_t i = 0; i < rivals.count; i++) {
    const LinkedType rival = type_linked(inference->grammar, rivals.items[i]);
    if (rival.links.count != value->link_count) {
      continue;
    }
    Solver *solver = solver_new(trace->arena, inference);
    OpenType *instance = open_fresh(solver, rival, 1, 0);
    const Graph *named = graph_renamed(trace->arena, value, rival.links.names);
    const LinkedType exact = {exact_type(inference->grammar, &named, 1), rival.links};
    constrain(solver, open_closed(solver, exact), instance);
    if (traced_has_type(trace, value, solve(solver, instance).type) == has) {
      return rival.type;
    }
  }
  return NO_TYPE;
}

// The parameter that an argument goes to, or NULL.
static const CoreBinder *parameter_for(const Want *want) {
  const CoreUse *callee = want->role == ROLE_ARGUMENT ? called_variable(want->callee) : NULL;
  const CoreFunction *function = callee ? callee->binder->function : NULL;
  for (uint32_t i = 0; function && i < want->argument; i++) {
    function = lone_function_of(function->body);
  }
  return function ? function->parameter : NULL;
}

// Reports the guess instead of the claim, if another guess would have avoided the counterexample.
static bool blame_guess(Trace *trace, const Fault *fault, const Graph *result) {
  Inference *inference = trace->inference;
  const CoreBinder *binder = parameter_for(&fault->want);
  TypeId rival = binder ? rival_for(trace, binder, result, true) : NO_TYPE;
  for (uint32_t i = 0; !rival && i < trace->parameters.count; i++) {
    binder = trace->parameters.items[i]->binder;
    rival = binder->type == INT_TYPE ? NO_TYPE
                                     : rival_for(trace, binder, traced_value(trace, binder), false);
  }
  if (!rival) {
    return false;
  }
  vec_push(inference->arena, &inference->blamed, (Pin){binder->id, rival});
  Diagnostic *error = report_error(
      inference->diagnostics, CODE_TYPE, fault->outcome->expr->span,
      "`%s` was taken to have the type `%s`, and with that guess %s need not have the type `%s`",
      binder->name->text, type_words(inference, (LinkedType){binder->type, binder->links}),
      role_words(inference, &fault->want), type_words(inference, fault->want.type));
  diagnostic_hint(inference->diagnostics, error, "write its type, as in `(%s : %s)`",
                  binder->name->text, grammar_type(inference->grammar, rival)->name);
  return true;
}

// Reports a claim that fails although the program need not be wrong, and returns whether it is one.
static bool blame_claim(const Trace *trace, const Fault *fault) {
  Inference *inference = trace->inference;
  const Want *want = &fault->want;
  const BinderNote *note = want->role == ROLE_RESULT ? note_of(inference, want->binder) : NULL;
  if (!trace->is_unreached && !(note && note->has_guessed_result)) {
    return false;
  }
  Diagnostic *error = report_error(
      inference->diagnostics, CODE_TYPE, fault->outcome->expr->span,
      trace->is_unreached ? "%s must have the type `%s`, although no run comes here"
                          : "%s was taken to have the type `%s`, which this need not have",
      role_words(inference, want), type_words(inference, want->type));
  error->hint =
      trace->is_unreached
          ? "remove the code that is never reached"
          : "write the result type after the parameters, as in `let rec f x : TYPE = ...`";
  return true;
}

static void add_suspect(Trace *trace, const Fault *fault, Diagnostic *error) {
  Inference *inference = trace->inference;
  const CoreDefinition *definition = inference->definition;
  Suspect suspect = {error, *error, fault->outcome->expr, fault->want.type, definition};
  while (suspect.binding + 1 < definition->bindings.count &&
         definition->bindings.items[suspect.binding + 1].binder->span.start <= error->span.start) {
    suspect.binding++;
  }
  GraphVec arguments = {0};
  for (const CoreFunction *function = definition->bindings.items[suspect.binding].binder->function;
       function; function = lone_function_of(function->body)) {
    const Graph *value = traced_value(trace, function->parameter);
    vec_push(inference->arena, &arguments,
             value ? graph_copy_with_boxes(inference->arena, value) : NULL);
  }
  suspect.arguments = arguments.items;
  suspect.goal.links = links_copy(inference->arena, suspect.goal.links);
  vec_push(inference->arena, &inference->typed->suspects, suspect);
  const char *name = trace->guess->binder->name->text;
  const char *goal = type_words(inference, fault->want.type);
  *error = (Diagnostic){SEVERITY_ERROR, CODE_UNPROVED, error->span,
                        arena_printf(inference->diagnostics->arena,
                                     "cannot prove that %s has the type `%s`",
                                     role_words(inference, &fault->want), goal)};
  diagnostic_note(
      inference->diagnostics, error,
      "the type that was inferred for `%s` here allows more, though no run was found that "
      "gives such a value",
      name);
  diagnostic_hint(inference->diagnostics, error,
                  trace->guess->binder->function
                      ? "write the result type of `%s`, as in `let %s ... : %s = ...`"
                      : "write the type of `%s`, as in `let %s : %s = ...`",
                  name, name, fault->outcome->locals ? "TYPE" : goal);
}

static void report_refuted(Trace *trace, const Fault *fault, const Outcome *outcome,
                           const Verdict *verdict, const Graph *result) {
  Inference *inference = trace->inference;
  bool varies = false;
  for (uint32_t a = 0; a < outcome->graph->atom_count; a++) {
    const Label label = outcome->graph->atoms[a].label;
    varies |= label.kind == LABEL_TYPE && !type_is_arrow(inference->grammar, label.type);
  }
  Diagnostic *error =
      report_error(inference->diagnostics, CODE_REFUTED, outcome->expr->span,
                   "%s does not %shave the type `%s`", role_words(inference, &fault->want),
                   varies ? "always " : "", type_words(inference, fault->want.type));
  const LinkedType plain = plain_type(trace->arena, plain_graph(inference->typer, fault->outcome));
  if (type_is_named(inference->grammar, plain.type)) {
    diagnostic_note(inference->diagnostics, error, "its type is `%s`",
                    type_words(inference, plain));
  }
  explain_unions(inference, error, plain.type);
  if (trace->guess && inference->typer->scope.instance.parameters.count == 0) {
    add_suspect(trace, fault, error);
    return;
  }
  exhibit_variables(trace, error, outcome, verdict);
  exhibit_result(inference, error, result, fault->want.type);
}

void explain_claim(Inference *inference, const Fault *fault) {
  Typer *typer = inference->typer;
  const TypeId goal = fault->want.type.type;
  const Outcome *outcomes[] = {fault->expanded, fault->outcome};
  const Verdict *verdict = NULL;
  bool is_refuted = false;
  for (uint32_t i = 0; i < 2 * START_COUNT; i++) {
    const Outcome *outcome = outcomes[i / START_COUNT];
    if (outcome && i % START_COUNT == 0) {
      const Claim claim = outcome_claim(typer, outcome, outcome->graph, goal);
      verdict = search_with_real_boxes(inference, &claim);
    }
    if (!outcome || verdict->kind != VERDICT_REFUTED) {
      continue;
    }
    is_refuted = true;
    Trace trace = {inference, typer->scratch, fuel_of(arena_memory(typer->scratch), TRACE_FUEL)};
    const Graph *result = trace_refutation(&trace, outcome, goal, verdict, i % START_COUNT);
    if (result) {
      if (!blame_guess(&trace, fault, result) && !blame_claim(&trace, fault)) {
        report_refuted(&trace, fault, outcome, verdict, result);
      }
      return;
    }
  }
  const char *message =
      arena_printf(typer->scratch, "cannot prove that %s has the type `%s`",
                   role_words(inference, &fault->want), type_words(inference, fault->want.type));
  Diagnostic *error = report_unproved(inference, fault->outcome->expr->span, message, verdict);
  if (is_refuted) {
    diagnostic_note(
        inference->diagnostics, error,
        "the types of the variables allow values that break it, though no arguments were "
        "found that bring them here");
    error->hint = "use the pattern's own variables, and annotate them with their types";
  }
}
