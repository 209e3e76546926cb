#include "infer/explain.h"

#include "core/outcome.h"
#include "core/require.h"
#include "grammar/single_atom.h"
#include "grammar/type_text.h"
#include "grammar/types.h"
#include "graph/builder.h"
#include "graph/hints.h"
#include "graph/links.h"
#include "infer/counterexample.h"
#include "infer/declared.h"
#include "infer/search.h"
#include "infer/written.h"

enum { MOST_PARTS_EXPLAINED = 16 };

const char *type_words(const Inference *inference, LinkedType type) {
  return type_text(inference->diagnostics->arena, inference->grammar, type);
}

static Name callee_name(const Want *want) {
  const CoreUse *use = want->callee ? called_variable(want->callee) : NULL;
  return use && use->binder->name->text[0] != '(' ? use->binder->name : NULL;
}

const char *role_words(const Inference *inference, const Want *want) {
  Arena *arena = inference->diagnostics->arena;
  const Name name = !want->binder               ? callee_name(want)
                    : want->role == ROLE_RESULT ? note_of(inference, want->binder)->owner
                                                : want->binder->name;
  const char *what = want->role == ROLE_RESULT  ? "the result"
                     : want->role == ROLE_VALUE ? "the value"
                     : want->argument_count == 1
                         ? "the argument"
                         : arena_printf(arena, "argument %u", (unsigned)want->argument + 1);
  if (want->role == ROLE_EXPRESSION || want->role == ROLE_BRANCH ||
      (want->role == ROLE_VALUE && name && name->text[0] == '(')) {
    return "this expression";
  }
  return name                        ? arena_printf(arena, "%s of `%s`", what, name->text)
         : want->role == ROLE_RESULT ? "the result of this function"
                                     : what;
}

// The type of an outcome as its user would name it.
static LinkedType outcome_type(Inference *inference, const Outcome *outcome) {
  const Graph *graph = plain_graph(inference->typer, outcome);
  LinkedType type = plain_type(inference->typer->scratch, graph);
  type = type.type
             ? type
             : (LinkedType){exact_type(inference->grammar, &graph, 1), graph_link_list(graph)};
  type.type = widen_literals(inference->grammar, type.type);
  return type;
}

void explain_unions(Inference *inference, Diagnostic *error, TypeId type) {
  IndexVec parts = {0};
  vec_push(inference->typer->scratch, &parts, type);
  for (uint32_t next = 0; type && next < parts.count && next < MOST_PARTS_EXPLAINED; next++) {
    const TableEntry *origin = table_find(&inference->origins, &parts.items[next], sizeof type);
    if (origin) {
      diagnostic_note(inference->diagnostics, error, "%s", (const char *)origin->constant);
      return;
    }
    const IndexVec arguments = grammar_type(inference->grammar, parts.items[next])->arguments;
    for (uint32_t i = 0; i < arguments.count; i++) {
      vec_push(inference->typer->scratch, &parts, arguments.items[i]);
    }
  }
}

Diagnostic *report_unproved(Inference *inference, Span span, const char *message,
                            const Verdict *verdict) {
  Diagnostics *diagnostics = inference->diagnostics;
  Diagnostic *error = report_error(diagnostics, CODE_UNPROVED, span, "%s", message);
  if (verdict->stuck_goal) {
    diagnostic_note(diagnostics, error, "the search stopped at %s", verdict->stuck_goal);
  }
  if (verdict->advice) {
    diagnostic_hint(diagnostics, error, "%s", verdict->advice);
  }
  return error;
}

// ---- Functions ----

static void explain_arrows(Inference *inference, Diagnostic *error, TypeId have, TypeId want) {
  Typer *typer = inference->typer;
  const Grammar *grammar = inference->grammar;
  while (type_is_arrow(grammar, have) && type_is_arrow(grammar, want)) {
    const Type *given = grammar_type(grammar, have);
    const Type *wanted = grammar_type(grammar, want);
    if (linked_within(typer, wanted->parameter, given->parameter, ROLE_ARGUMENT) != TRUTH_HOLDS) {
      diagnostic_note(
          inference->diagnostics, error, "it could be given any `%s`, but takes only `%s`",
          type_words(inference, wanted->parameter), type_words(inference, given->parameter));
      return;
    }
    have = given->result.type;
    want = wanted->result.type;
    if (!type_is_arrow(grammar, have) || !type_is_arrow(grammar, want) ||
        typer->judge->fits(typer, have, want) == TRUTH_HOLDS) {
      diagnostic_note(inference->diagnostics, error, "it returns `%s`, where `%s` is needed",
                      type_words(inference, given->result), type_words(inference, wanted->result));
      return;
    }
  }
}

// Whether an error has been reported that leaves a part of the type out.
static bool has_gap(const Inference *inference, TypeId type) {
  const Grammar *grammar = inference->grammar;
  for (; type_is_arrow(grammar, type); type = grammar_type(grammar, type)->result.type) {
    if (grammar_type(grammar, type)->parameter.type == NO_TYPE) {
      return true;
    }
  }
  return false;
}

static void explain_mismatch(Inference *inference, const Fault *fault) {
  const Want *want = &fault->want;
  const Span span = fault->outcome->expr->span;
  const CoreBinder *binder = want->role == ROLE_VALUE ? want->binder : NULL;
  if (!want->type.type && want->role == ROLE_RESULT &&
      inference->typer->scope.instance.parameters.count > 0) {
    report_error(inference->diagnostics, CODE_TYPE, span,
                 "this function was taken never to return, since only an instance gives it a value")
        ->hint = "write its result type";
    return;
  }
  if (has_gap(inference, fault->type) || (!want->type.type && (!binder || binder->is_declared))) {
    return;
  }
  if (binder && binder->function && binder->is_declared &&
      !note_of(inference, binder)->is_annotated) {
    Diagnostic *error =
        report_error(inference->diagnostics, CODE_TYPE, binder->span,
                     "cannot infer the result type of the recursive `%s`", binder->name->text);
    diagnostic_hint(inference->diagnostics, error,
                    "write it after the parameters, as in `let rec %s ... : TYPE = ...`",
                    binder->name->text);
    return;
  }
  const LinkedType have =
      fault->type ? (LinkedType){fault->type} : outcome_type(inference, fault->outcome);
  Diagnostic *error = report_error(
      inference->diagnostics, CODE_TYPE, span, "%s must have the type `%s`, but has `%s`",
      role_words(inference, want), type_words(inference, want->type), type_words(inference, have));
  explain_arrows(inference, error, fault->type, want->type.type);
  if (fault->type && !type_is_arrow(inference->grammar, want->type.type)) {
    error->hint = "it is a function: is an argument missing?";
  }
}

static void explain_not_function(Inference *inference, const Fault *fault) {
  Diagnostics *diagnostics = inference->diagnostics;
  const char *type = type_words(inference, outcome_type(inference, fault->outcome));
  const Name name = callee_name(&fault->want);
  const uint32_t used = fault->want.argument;
  if (used == 0 || !name) {
    Diagnostic *error = report_error(
        diagnostics, CODE_TYPE, fault->outcome->expr->span,
        "this has the type `%s`, so it is not a function and cannot take an argument", type);
    const Graph *graph = fault->outcome->graph;
    if (graph->atom_count == 1 && graph->atoms[0].label.kind == LABEL_CONSTRUCTOR) {
      error->hint = constructor_call_hint(diagnostics->arena, graph->atoms[0].label.name);
    }
    return;
  }
  Diagnostic *error =
      report_error(diagnostics, CODE_TYPE, fault->expr->call.argument->span,
                   "`%s` takes %u argument%s, but here it gets %u", name->text, (unsigned)used,
                   used == 1 ? "" : "s", (unsigned)fault->want.argument_count);
  diagnostic_note(diagnostics, error, "its result has the type `%s`", type);
  error->hint = "an argument that is itself a call needs parentheses";
}

static const char *operand_role(const CoreExpr *expr) {
  if (expr->kind != CORE_PRIMITIVE) {
    return expr->kind == CORE_IF ? "a condition" : "a guard";
  }
  if (expr->primitive.kind == PRIMITIVE_FAIL) {
    return "the message of `fail`";
  }
  return expr->primitive.op >= OPERATOR_EQUAL  ? "an operand of this comparison"
         : expr->primitive.op == OPERATOR_JOIN ? "an operand of `++`"
                                               : "an operand of arithmetic";
}

static void explain_operand(Inference *inference, const Fault *fault) {
  const LinkedType type = outcome_type(inference, fault->outcome);
  const TypeId wanted = fault->want.type.type;
  const Span span = fault->outcome->expr->span;
  Diagnostic *error =
      wanted == NO_TYPE
          ? report_error(inference->diagnostics, CODE_TYPE, span,
                         "functions cannot be compared, and this has the type `%s`",
                         type_words(inference, type))
          : report_error(inference->diagnostics, CODE_TYPE, span,
                         "%s must have the type `%s`, but has `%s`", operand_role(fault->expr),
                         type_words(inference, fault->want.type), type_words(inference, type));
  if (wanted == FLOAT_TYPE && widen_literals(inference->grammar, type.type) == INT_TYPE) {
    error->hint = "a whole number is a float only with a point, as in `2.0`";
  }
  explain_unions(inference, error, type.type);
  if (type_is_arrow(inference->grammar, type.type)) {
    error->hint = "it is a function: is an argument missing?";
  } else if (grammar_type(inference->grammar, type.type)->kind == TYPE_PARAMETER) {
    error->hint = "a type parameter may stand for any type; take the operation as a parameter";
  }
}

static void explain_signature(Inference *inference, const Fault *fault) {
  Diagnostic *error =
      report_error(inference->diagnostics, CODE_UNPROVED, fault->span,
                   "cannot prove that this test takes every function of the type `%s`",
                   type_words(inference, fault->want.type));
  const Position place = source_locate(inference->core->sources, fault->cause.start);
  diagnostic_note(inference->diagnostics, error,
                  "the code at %s:%u may make one whose signature has a type parameter, which no "
                  "test can see",
                  place.source ? place.source->name : "the host", (unsigned)place.line);
  error->hint = "add `| otherwise -> ...`, or tell the functions apart by constructors";
}

// ---- Links ----

static LinkList links_outside(Arena *arena, LinkList links, LinkList others) {
  const uint32_t *positions = link_positions(arena, links, others);
  VEC(Name) outside = {0};
  for (uint32_t i = 0; i < links.count; i++) {
    if (positions[i] == NONE) {
      vec_push(arena, &outside, links.names[i]);
    }
  }
  return (LinkList){outside.items, outside.count};
}

static const char *links_words(Arena *arena, LinkList links) {
  return links.count == 0 ? "no free links"
                          : arena_printf(arena, "the free link%s %s", links.count == 1 ? "" : "s",
                                         link_list_text(arena, links));
}

static const char *links_owner(Inference *inference, const Want *want) {
  Arena *arena = inference->diagnostics->arena;
  const bool is_inferred = want->role == ROLE_RESULT
                               ? note_of(inference, want->binder)->guesses_result
                           : want->role == ROLE_VALUE ? note_of(inference, want->binder)->is_open
                                                      : want->role == ROLE_BRANCH;
  if (is_inferred && !(want->role == ROLE_VALUE && want->binder->is_declared)) {
    return "another branch";
  }
  return want->type.type
             ? arena_printf(arena, "`%s`, the type of %s,", type_words(inference, want->type),
                            role_words(inference, want))
             : arena_printf(arena, "`%s[%s]`", want->binder->name->text,
                            link_list_text(arena, want->type.links));
}

static void explain_links(Inference *inference, const Fault *fault) {
  Diagnostics *diagnostics = inference->diagnostics;
  Arena *arena = diagnostics->arena;
  const Outcome *outcome = fault->outcome;
  const LinkList given = graph_link_list(outcome->graph);
  const LinkList wanted = fault->want.type.links;
  Diagnostic *error = report_error(
      diagnostics, CODE_LINKS, outcome->expr->span, "this has %s, but %s has %s",
      links_words(arena, given), links_owner(inference, &fault->want), links_words(arena, wanted));
  const LinkList extra = links_outside(arena, given, wanted);
  const LinkList missing = links_outside(arena, wanted, given);
  const bool is_template = outcome->expr->kind == CORE_TEMPLATE;
  if (!is_template) {
    diagnostic_note(diagnostics, error, "its type is `%s`",
                    type_words(inference, outcome_type(inference, outcome)));
  }
  if (extra.count > 0 && extra.count == missing.count) {
    diagnostic_hint(diagnostics, error, "%s %s in place of %s",
                    is_template ? "write" : "use it in a template, with",
                    link_list_text(arena, missing), link_list_text(arena, extra));
  } else if (is_template && missing.count > 0) {
    error->hint = missing_root_hint(arena, outcome->expr->template.graph, missing.names[0]);
    if (!error->hint || missing.count > 1) {
      diagnostic_hint(diagnostics, error, "give %s to an atom", link_list_text(arena, missing));
    }
  } else if (is_template && extra.count > 0) {
    diagnostic_hint(diagnostics, error, "`nu %s.` makes a link local", extra.names[0]->text);
  }
}

static void explain_link_count(Inference *inference, const Fault *fault) {
  Diagnostics *diagnostics = inference->diagnostics;
  const Local *local = fault->local;
  const char *name = local->binder->name->text;
  const uint32_t count = local->links.count;
  Diagnostic *error =
      report_error(diagnostics, CODE_LINKS, fault->span, "`%s` has %u link%s, but here it gets %u",
                   name, (unsigned)count, count == 1 ? "" : "s", (unsigned)fault->count);
  diagnostic_note(diagnostics, error, "its type is `%s`",
                  type_words(inference, (LinkedType){local->plain, local->links}));
  diagnostic_hint(diagnostics, error,
                  "on its own it is `%s[%s]`; inside an atom, leave out the last link", name,
                  link_list_text(diagnostics->arena, local->links));
}

// ---- Patterns ----

// The syntax of a `case` that a short form made, or NULL.
static const Expr *short_case(const Inference *inference, Span span) {
  const TableEntry *entry = table_find(&inference->short_cases, &span, sizeof span);
  return entry ? entry->constant : NULL;
}

static void explain_coverage(Inference *inference, const Fault *fault) {
  Diagnostics *diagnostics = inference->diagnostics;
  const Expr *origin = short_case(inference, fault->span);
  const bool is_field = origin && origin->match.origin != CASE_BINDING;
  const char *hint = is_field ? "use `case`, or give every constructor the field"
                     : origin ? "use `case`, with an arm for the other values"
                              : "add an arm for it, or `| otherwise -> ...`";
  // Each variable of a top-level pattern has a definition of its own, with one span.
  bool is_first = true;
  if (origin) {
    const uint32_t key[] = {fault->span.start, fault->span.end, FAULT_COVERAGE};
    TableEntry *gap =
        table_insert(inference->arena, &inference->short_cases, key, sizeof key, &is_first);
    gap->constant = is_first ? fault->expr : gap->constant;
    is_first = gap->constant == fault->expr;
  }
  const Graph *witness = is_first ? split_witness(inference->splitter, fault->facts) : NULL;
  if (!witness && is_first) {
    report_error(diagnostics, CODE_UNPROVED, fault->span,
                 "cannot prove that the arms of this `case` cover its subject, nor find a value "
                 "that they miss")
        ->hint = "add `| otherwise -> ...`";
  }
  if (!witness) {
    return;
  }
  const LinkedType type = {fault->local->plain, fault->local->links};
  Diagnostic *error =
      report_error(diagnostics, CODE_INEXHAUSTIVE, fault->span, "%s",
                   is_field ? arena_printf(diagnostics->arena, "not every `%s` has the field `%s`",
                                           type_words(inference, type), origin->match.field->text)
                   : origin ? "this pattern does not cover its subject"
                            : "the arms of this `case` do not cover its subject");
  exhibit_value(inference, error, origin ? "it fails on" : "no arm takes", false, witness,
                graph_link_list(witness));
  bool has_guard = false;
  for (uint32_t i = 0; i < fault->facts->arms.count; i++) {
    has_guard |= fault->facts->arms.items[i].is_guarded;
  }
  if (has_guard) {
    diagnostic_note(diagnostics, error,
                    "an arm with `when`, or with a pattern for what a box holds, covers nothing");
  }
  error->hint = hint;
}

static void warn_other_links(Inference *inference, const CoreArm *arm, LinkList subject) {
  Diagnostics *diagnostics = inference->diagnostics;
  Arena *arena = diagnostics->arena;
  const Graph *pattern = pattern_plain_graph(arena, arm->pattern);
  const LinkList links = graph_link_list(pattern);
  Diagnostic *warning =
      report_warning(diagnostics, CODE_LINKS, arm->span,
                     "this arm is never taken: the pattern has %s, but the subject has %s",
                     links_words(arena, links), links_words(arena, subject));
  const LinkList extra = links_outside(arena, links, subject);
  const LinkList missing = links_outside(arena, subject, links);
  if (extra.count && missing.count) {
    diagnostic_hint(diagnostics, warning, "did you mean %s for %s?", missing.names[0]->text,
                    extra.names[0]->text);
  } else if (extra.count) {
    diagnostic_hint(diagnostics, warning, "if %s is local to the pattern, begin it with `nu %s.`",
                    extra.names[0]->text, extra.names[0]->text);
  } else if (missing.count &&
             !(warning->hint = missing_root_hint(arena, pattern, missing.names[0]))) {
    diagnostic_hint(diagnostics, warning,
                    "give %s to the context that leads to it, as in `rest[%s]`",
                    missing.names[0]->text, missing.names[0]->text);
  }
}

// A value that is written out has a type of its own, which few arms can take. They are not amiss if
// the declared type that it belongs to needs them all.
static bool arms_suit_declared(Inference *inference, const CoreCase *match,
                               const CaseFacts *facts) {
  if (all_arms_live(facts) || type_is_named(inference->grammar, facts->subject.type)) {
    return false;
  }
  const CaseFacts *wider =
      search_written_facts(inference, match, widen_to_declared(inference, facts->subject));
  return wider && all_arms_live(wider);
}

void explain_arms(Inference *inference, const CoreExpr *expr, const CaseFacts *facts) {
  const CoreCase *match = &expr->match;
  Arena *scratch = inference->typer->scratch;
  ArmNames *arms = NEW_ARRAY(scratch, ArmNames, match->arms.count);
  for (uint32_t i = 0; i < match->arms.count; i++) {
    const CoreArm *arm = &match->arms.items[i];
    const ArmFacts *own = &facts->arms.items[i];
    Name *names = NEW_ARRAY(scratch, Name, arm->variables.count);
    LinkList *links = NEW_ARRAY(scratch, LinkList, arm->variables.count);
    for (uint32_t v = 0; v < arm->variables.count; v++) {
      names[v] = arm->variables.items[v]->name;
      links[v] = arm->variables.items[v]->links;
    }
    arms[i] = (ArmNames){arm->span, names, links};
    // The plain integers and strings in a counterexample should match no pattern by chance.
    add_literals(inference->arena, &inference->grammar->literals,
                 pattern_plain_graph(scratch, arm->pattern));
    const bool tests_type = own->joined && pattern_has_annotations(own->tested);
    if (!own->pattern) {
      warn_other_links(inference, arm, facts->subject.links);
    } else if (inference->options.report_tests && own->joined &&
               (tests_type || (arm->variables.count > 0 && !own->always_splits))) {
      report_remark(inference->diagnostics, CODE_TYPE, arm->span,
                    "this pattern needs a test at run time: %s",
                    tests_type && pattern_has_annotations(arm->pattern)
                        ? "not every match satisfies its annotations"
                        : "the type does not decide how the graph splits among its contexts");
    }
  }
  const Expr *origin = short_case(inference, expr->span);
  if (origin ? origin->match.origin != CASE_BINDING || !all_arms_live(facts)
             : arms_suit_declared(inference, match, facts)) {
    return;
  }
  const uint64_t outer = fuel_narrow(&inference->fuel, fuel_room(&inference->fuel) / 16);
  split_warn(inference->splitter, inference->diagnostics, facts, arms);
  inference->fuel.limit = outer;
}

void explain_hard_arm(Inference *inference, const CoreArm *arm) {
  report_error(inference->diagnostics, CODE_UNPROVED, arm->span,
               "cannot infer the types of this pattern's contexts: there are too many cases")
      ->hint = "annotate each context, as in `rest[_Y, _X] : list(_Y, _X)`, or raise --fuel";
}

void explain_untestable(Inference *inference, const CoreArm *arm, bool is_late) {
  report_error(inference->diagnostics, CODE_TYPE, arm->span,
               is_late ? "this pattern needs a test at run time in some instances only"
                       : "an annotation here needs a test at run time, so it cannot have a type "
                         "parameter")
      ->hint = "leave the annotation out, or match on constructors instead";
}

uint32_t count_unplaced_links(Arena *scratch, const Pattern *pattern) {
  const Graph *graph = pattern_plain_graph(scratch, pattern);
  bool *is_placed = graph_free_vertices(scratch, graph);
  uint32_t count = 0;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    for (uint32_t p = 0; graph->atoms[a].label.kind != LABEL_CONTEXT && p < graph->atoms[a].arity;
         p++) {
      is_placed[atom_ports(graph, a)[p]] = true;
    }
  }
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    count += !is_placed[v];
  }
  return count;
}

// ---- Rules and instances ----

void explain_rule(Inference *inference, const CoreRule *rule, const Verdict *verdict) {
  Diagnostics *diagnostics = inference->diagnostics;
  Arena *scratch = inference->typer->scratch;
  const RuleFacts *facts = rule->facts;
  const char *type = type_words(inference, rule->type);
  const char *name =
      rule->name ? arena_printf(scratch, "the rule `%s`", rule->name->text) : "this rule";
  if (!facts) {
    report_error(diagnostics, CODE_UNPROVED, rule->span,
                 "cannot work out where %s applies in a `%s`", name, type);
    return;
  }
  if (facts->enters_parameter) {
    report_error(diagnostics, CODE_TYPE, rule->span,
                 "%s could apply inside an element of `%s`, whose type is not known", name, type)
        ->hint = "name the type of the elements";
    return;
  }
  if (!verdict) {
    report_warning(diagnostics, CODE_TYPE, rule->span, "%s never applies to a `%s`", name, type);
    return;
  }
  const Graph **parts = NEW_ARRAY(scratch, const Graph *, facts->before->atom_count);
  if (verdict->kind == VERDICT_REFUTED) {
    parts[facts->before->atom_count - 1] = verdict->arguments[facts->after->atom_count - 1];
  }
  const Graph *before = graph_fill(scratch, facts->before, parts);
  if (verdict->kind != VERDICT_REFUTED ||
      !graph_has_type(scratch, inference->grammar, before, rule->type.type)) {
    report_unproved(inference, rule->span,
                    arena_printf(scratch, "cannot prove that %s keeps the type `%s`", name, type),
                    verdict);
    return;
  }
  Diagnostic *error = report_error(diagnostics, CODE_REFUTED, rule->span,
                                   "%s does not always keep the type `%s`", name, type);
  exhibit_value(inference, error, "before", true, before, rule->type.links);
  exhibit_result(inference, error, verdict->result, rule->type);
}

void explain_instance(Inference *inference, Diagnostic *error, const Enclosing *instance) {
  Diagnostics *diagnostics = inference->diagnostics;
  const CoreBinder *binder = instance->binder;
  const Grammar *grammar = inference->grammar;
  Text text = {.arena = diagnostics->arena};
  text_printf(&text, binder->name->text[0] == '(' ? "this function" : "`%s`", binder->name->text);
  for (uint32_t i = 0; i < binder->generic.parameters.count; i++) {
    text_printf(&text, "%s`%s` is `%s`", i ? " and " : " cannot be used where ",
                grammar_type(grammar, binder->generic.parameters.items[i])->name,
                type_words(inference, type_linked(grammar, instance->instance->arguments[i])));
  }
  text_printf(&text, ": %s", error->message);
  error->message = text_string(&text);
  for (uint32_t i = 0; i < error->exhibits.count; i++) {
    error->exhibits.items[i].is_argument = false; // they are not this place's parameters
  }
  const Position place = source_locate(inference->core->sources, error->span.start);
  if (place.source && error->span.start != instance->instance->span.start) {
    diagnostic_note(diagnostics, error,
                    "this arises at %s:%u:%u, since a pattern can match inside these elements",
                    place.source->name, (unsigned)place.line, (unsigned)place.column);
  }
  error->span = instance->instance->span;
  error->hint = error->hint ? error->hint : "give the elements constructors of their own";
}

void explain_fault(Inference *inference, const Fault *fault) {
  Diagnostics *diagnostics = inference->diagnostics;
  switch (fault->kind) {
  case FAULT_CLAIM:
    explain_claim(inference, fault);
    break;
  case FAULT_MISMATCH:
    explain_mismatch(inference, fault);
    break;
  case FAULT_LINKS:
  case FAULT_UNLINKED:
    explain_links(inference, fault);
    break;
  case FAULT_OPERAND:
    explain_operand(inference, fault);
    break;
  case FAULT_NOT_FUNCTION:
    explain_not_function(inference, fault);
    break;
  case FAULT_LINK_COUNT:
    explain_link_count(inference, fault);
    break;
  case FAULT_COVERAGE:
    explain_coverage(inference, fault);
    break;
  case FAULT_DISCONNECTED:
    report_disconnected(inference, fault->type,
                        fault->binder->generic.parameters.items[fault->count], fault->span);
    break;
  case FAULT_SIGNATURE:
    explain_signature(inference, fault);
    break;
  case FAULT_ESCAPE:
    report_error(diagnostics, CODE_TYPE, fault->span,
                 "this would need the type parameter `%s` outside its definition",
                 grammar_type(inference->grammar, fault->type)->name)
        ->hint = "write the types of the parameters around it";
    break;
  default:
    break; // it follows from an error that has been reported, or the core checker will refuse it
  }
}
