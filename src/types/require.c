// Rule Ty-Subst: an outcome has a type when the claim holds that its template, over the types of
// its variables, stays within that type. Ty-Var, Ty-Cong, Ty-Alpha and Ty-Prod are steps of the
// prover's.
#include "types/infer.h"

void record_proof(Checker *checker, Span span, const Claim *claim, const Verdict *verdict) {
  if (is_first_visit(checker) && !checker->finished) {
    vec_push(checker->arena, &checker->checked->proofs,
             (ProvedClaim){checker->definition_name, span, *claim, verdict});
  }
}

const char *want_text(Checker *checker, const Want *want) {
  return type_text(checker,
                   (LinkedType){want->shown ? want->shown : want->type.type, want->type.links});
}

Diagnostic *report_unproved(Checker *checker, Span span, const char *message,
                            const Verdict *verdict) {
  Diagnostics *diagnostics = checker->diagnostics;
  Diagnostic *error = report_error(diagnostics, CODE_UNPROVED, span, "%s", message);
  if (verdict->stuck_goal) {
    diagnostic_note(diagnostics, error, "the search stopped at %s", verdict->stuck_goal);
  }
  if (verdict->advice) {
    diagnostic_hint(diagnostics, error, "%s", verdict->advice);
  }
  return error;
}

static Claim claim_about(Checker *checker, const Outcome *outcome, TypeId goal) {
  Claim claim = {.graph = outcome->graph, .goal = goal};
  if (!outcome->locals) {
    return claim;
  }
  const uint32_t count = outcome->graph->atom_count;
  Name *variables = NEW_ARRAY(checker->arena, Name, count);
  uint32_t *copies = index_array(checker->arena, count, NONE);
  Table first_uses = {0};
  for (uint32_t a = 0; a < count; a++) {
    const Local *local = outcome->locals[a];
    if (!local) {
      continue;
    }
    variables[a] = local->binder->name;
    bool added = false;
    TableEntry *first = table_insert(checker->arena, &first_uses, &local->binder->id,
                                     sizeof local->binder->id, &added);
    if (added) {
      first->number = a;
    } else if (local->binder->mode == BIND_LINKS) {
      copies[a] = copies[first->number] = (uint32_t)first->number;
      claim.copies = copies;
    }
  }
  claim.variables = variables;
  return claim;
}

// Returns NULL if the claim holds.
static const Verdict *attempt(Checker *checker, Span span, Claim claim, const Graph *graph) {
  const LinkedType plain = plain_type(checker, graph);
  if (plain.type == claim.goal && same_link_order(plain.links, graph_link_list(graph))) {
    return NULL;
  }
  if (graph->atom_count == 1 && graph->vertex_count == 1 && graph->link_count == 1 &&
      literal_type(checker, graph->atoms) == claim.goal) {
    return NULL;
  }
  claim.graph = graph;
  const Verdict *verdict = prove_with_full_fuel(checker->prover, &claim);
  if (verdict->kind != VERDICT_PROVED) {
    return verdict;
  }
  record_proof(checker, span, &claim, verdict);
  return NULL;
}

static bool is_better_evidence(const Verdict *verdict, const Verdict *other) {
  return !other || (verdict->kind == VERDICT_REFUTED &&
                    (other->kind != VERDICT_REFUTED ||
                     verdict->result->atom_count < other->result->atom_count));
}

// Returns NULL if the claim holds in every world.
static const Verdict *attempt_worlds(Checker *checker, const Outcome *outcome, TypeId goal) {
  const Claim claim = claim_about(checker, outcome, goal);
  const GraphVec graphs = outcome_graphs(checker, outcome);
  const uint32_t proved = checker->checked->proofs.count;
  const Verdict *failure = NULL;
  for (uint32_t i = 0; i < graphs.count; i++) {
    const Verdict *verdict = attempt(checker, outcome->expr->span, claim, graphs.items[i]);
    failure = verdict && is_better_evidence(verdict, failure) ? verdict : failure;
  }
  checker->checked->proofs.count = failure ? proved : checker->checked->proofs.count;
  return failure;
}

// Tries the plainest claim first, and then more exact ones.
static void prove_outcome(Checker *checker, const Outcome *outcome, const Want *want) {
  const Span span = outcome->expr->span;
  const TypeId goal = want->type.type;
  const Graph *usual = usual_graph(checker, outcome);
  if (usual != outcome->graph &&
      !attempt(checker, span, claim_about(checker, outcome, goal), usual)) {
    return;
  }
  const Verdict *failure = attempt_worlds(checker, outcome, goal);
  const Outcome *expanded = failure ? expanded_outcome(checker, outcome) : NULL;
  if (expanded) {
    const Verdict *closer = attempt_worlds(checker, expanded, goal);
    if (!closer || closer->kind == VERDICT_REFUTED) {
      failure = closer;
      outcome = expanded;
    }
  }
  if (failure && failure->kind == VERDICT_REFUTED) {
    report_refuted(checker, outcome, want, failure);
  } else if (failure) {
    report_unproved(checker, span,
                    arena_printf(checker->arena, "cannot prove that %s has the type `%s`",
                                 want->role, want_text(checker, want)),
                    failure);
  }
}

static void explain_arrows(Checker *checker, Diagnostic *error, TypeId have, TypeId want) {
  while (type_is_arrow(checker, have) && type_is_arrow(checker, want)) {
    const Type *given = type_at(checker, have);
    const Type *wanted = type_at(checker, want);
    if (!linked_within(checker, wanted->parameter, given->parameter, true)) {
      diagnostic_note(checker->diagnostics, error,
                      "it could be given any `%s`, but takes only `%s`",
                      type_text(checker, wanted->parameter), type_text(checker, given->parameter));
      return;
    }
    have = given->result.type;
    want = wanted->result.type;
    if (!type_is_arrow(checker, have) || !type_is_arrow(checker, want) ||
        arrow_fits(checker, have, want)) {
      diagnostic_note(checker->diagnostics, error, "it returns `%s`, where `%s` is needed",
                      type_text(checker, given->result), type_text(checker, wanted->result));
      return;
    }
  }
}

static void report_mismatch(Checker *checker, const Outcome *outcome, const Want *want,
                            TypeId function) {
  const Typing alone = {&outcome, 1, 1};
  const LinkedType have = function ? (LinkedType){function, {0}} : typing_type(checker, &alone);
  Diagnostic *error = report_error(checker->diagnostics, CODE_TYPE, outcome->expr->span,
                                   "%s must have the type `%s`, but has `%s`", want->role,
                                   want_text(checker, want), type_text(checker, have));
  explain_arrows(checker, error, function, want->type.type);
  if (function && !type_is_arrow(checker, want->type.type)) {
    error->hint = "it is a function: is an argument missing?";
  }
}

// Polymorphic functions get their instance here, where a failure has a place to point at.
static TypeId unfitting_function(Checker *checker, const Outcome *outcome, TypeId functions,
                                 TypeId want) {
  GraphVec shapes = {0};
  add_shapes(checker, type_atom(checker, (LinkedType){functions, {0}}), &shapes);
  for (uint32_t i = 0; i < shapes.count; i++) {
    TypeId have = shapes.items[i]->atoms[0].label.type;
    if (type_info(checker, have)->scheme && !type_info(checker, want)->scheme) {
      have = instantiate_to_fit(checker, have, want, outcome->expr->span);
    }
    if (!arrow_fits(checker, have, want)) {
      return have;
    }
  }
  return NO_TYPE;
}

static const char *links_owner(Checker *checker, const Want *want) {
  return arena_printf(checker->arena, "`%s`, the type of %s,", want_text(checker, want),
                      want->role);
}

static const Outcome *with_wanted_links(Checker *checker, const Outcome *outcome,
                                        const Want *want) {
  const bool fits = !has_any_links(checker, outcome) &&
                    same_link_set(checker, graph_link_list(outcome->graph), want->type.links);
  return require_links(checker, outcome, want->type.links, want->binding,
                       fits ? "" : links_owner(checker, want));
}

static void require_function(Checker *checker, const Outcome *outcome, const Want *want) {
  const Typing alone = {&outcome, 1, 1};
  const TypeId functions = function_type(checker, &alone);
  if (functions == NO_TYPE) {
    if (graph_has_values(checker, outcome->graph)) {
      report_mismatch(checker, outcome, want, NO_TYPE);
    }
    return;
  }
  const TypeId unfitting = unfitting_function(checker, outcome, functions, want->type.type);
  if (unfitting != NO_TYPE) {
    if (!type_is_arrow(checker, functions) || !wrap_function(checker, outcome, unfitting, want)) {
      report_mismatch(checker, outcome, want, unfitting);
    }
    return;
  }
  if (type_info(checker, want->type.type)->any_links) {
    return;
  }
  // The atom must lie on the links in the arrow's order.
  outcome = with_wanted_links(checker, outcome, want);
  if (!outcome) {
    return;
  }
  const LinkedType plain = plain_type(checker, outcome->graph);
  const bool is_in_order = type_is_arrow(checker, plain.type) &&
                           same_link_order(plain.links, graph_link_list(outcome->graph));
  if (!is_in_order) {
    prove_outcome(checker, outcome, want);
  }
}

static void require_outcome(Checker *checker, const Outcome *outcome, const Want *want) {
  const TypeId goal = want->type.type;
  const Typing alone = {&outcome, 1, 1};
  if (type_is_arrow(checker, goal)) {
    require_function(checker, outcome, want);
    return;
  }
  if (type_info(checker, goal)->any_links) {
    const TypeId functions = function_type(checker, &alone);
    if (functions == NO_TYPE || !type_within(checker, functions, goal)) {
      report_mismatch(checker, outcome, want, functions);
    }
    return;
  }
  const TypeId plain = plain_type(checker, outcome->graph).type;
  if (type_is_arrow(checker, plain) && !type_summary(checker, goal)->has_arrow) {
    report_mismatch(checker, outcome, want, plain);
    return;
  }
  outcome = with_wanted_links(checker, outcome, want);
  if (outcome) {
    prove_outcome(checker, outcome, want);
  }
}

void require(Checker *checker, const Typing *typing, const Want *want) {
  if (want->type.type == NO_TYPE || want->type.type == checker->top) {
    return;
  }
  for (uint32_t i = 0; i < typing->count; i++) {
    memory_poll(arena_memory(checker->arena));
    if (checker->trials > 0) {
      learn_from_outcome(checker, typing->items[i], want->type);
    } else {
      require_outcome(checker, typing->items[i], want);
    }
  }
}
