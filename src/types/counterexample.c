// From the values that refute a claim back to the parameters that they come from.
//
// The walk goes outwards along the scope of the failing template. A `let` hands its value on to the
// variables of the template that it was bound to, and an arm rebuilds its subject from its
// variables.
#include "grammar/oracle.h"
#include "graph/builder.h"
#include "match/annotated.h"
#include "types/infer.h"

#include <string.h>

typedef struct {
  Checker *checker;
  Table values; // by Binder.id; links by position
  VEC(const Local *) parameters;
  bool spurious; // the types allow the values, but no subject gives them
} Trace;

static const Graph *value_of(const Trace *trace, const Binder *binder) {
  const TableEntry *entry = table_find(&trace->values, &binder->id, sizeof binder->id);
  return entry ? entry->constant : NULL;
}

static void set_value(Trace *trace, const Local *local, const Graph *value) {
  // A function bound without brackets has no links of its own.
  const Graph *own = value->link_count == local->links.count
                         ? value
                         : graph_of_atom(trace->checker->arena, type_label(local->type), 0, NULL);
  table_insert(trace->checker->arena, &trace->values, &local->binder->id, sizeof local->binder->id,
               NULL)
      ->constant = own;
}

// The outcome as a pattern, in which each type atom is an annotated context.
static const Pattern *pattern_of(Checker *checker, const Outcome *outcome) {
  Atom *atoms = NULL;
  Pattern *pattern = NEW(checker->arena, Pattern);
  pattern->graph = graph_to_relabel(checker, outcome->graph, &atoms);
  VEC(Hole) holes = {0};
  for (uint32_t a = 0; a < pattern->graph->atom_count; a++) {
    if (atoms[a].label.kind == LABEL_TYPE) {
      uint32_t *ports = NEW_ARRAY(checker->arena, uint32_t, atoms[a].arity);
      for (uint32_t p = 0; p < atoms[a].arity; p++) {
        ports[p] = p;
      }
      const Hole hole = {.variable = holes.count, .type = atoms[a].label.type, .type_ports = ports};
      atoms[a].label = context_label(holes.count);
      vec_push(checker->arena, &holes, hole);
    }
  }
  pattern->holes = holes.items;
  pattern->hole_count = pattern->variable_count = holes.count;
  return pattern;
}

// Finds the outcome that gives `value`, and notes the values of its variables. Returns NULL if
// there is none.
static const Outcome *hand_back(Trace *trace, const Typing *source, const Graph *value) {
  Checker *checker = trace->checker;
  for (uint32_t i = 0; i < source->count; i++) {
    const Outcome *outcome = source->items[i];
    const Match *match =
        outcome->graph->link_count == value->link_count
            ? match_annotated(checker->arena, grammar_oracle(checker->grammar, NULL),
                              pattern_of(checker, outcome), value)
            : NULL;
    for (uint32_t a = 0, hole = 0; match && a < outcome->graph->atom_count; a++) {
      if (outcome->locals && outcome->locals[a]) {
        set_value(trace, outcome->locals[a], match->parts[hole]);
      }
      hole += outcome->graph->atoms[a].label.kind == LABEL_TYPE;
    }
    if (match) {
      return outcome;
    }
  }
  return NULL;
}

// The value that the subject already has, where it is a variable.
static const Graph *known_subject(const Trace *trace, const Branch *branch) {
  const Outcome *outcome = branch->subject.count == 1 ? branch->subject.items[0] : NULL;
  const bool is_variable =
      outcome && outcome->locals && plain_type(trace->checker, outcome->graph).type != NO_TYPE;
  return is_variable ? value_of(trace, outcome->locals[0]->binder) : NULL;
}

static const Graph *smaller(const Graph *a, const Graph *b) {
  return !a || (b && b->atom_count < a->atom_count) ? b : a;
}

static const Graph *subject_of_otherwise(Trace *trace, const Branch *branch) {
  Checker *checker = trace->checker;
  const Graph *known = known_subject(trace, branch);
  const Graph *subject = NULL;
  for (uint32_t i = 0; i < branch->count; i++) {
    const CaseSplit *split = branch->splits[i];
    const Graph *value =
        known ? known : type_least_value(checker->arena, checker->grammar, split->remainder);
    if (value && split_leaves(checker, split, value)) {
      subject = smaller(subject, value);
    }
  }
  trace->spurious |= known && !subject && branch->count > 0;
  return subject;
}

static const Graph *subject_of_arm(Trace *trace, const Branch *branch) {
  Checker *checker = trace->checker;
  const uint32_t count = branch->arm->variables.count;
  const Graph **values = NEW_ARRAY(checker->arena, const Graph *, count);
  bool has_values = false;
  for (uint32_t v = 0; v < count; v++) {
    values[v] = value_of(trace, branch->arm->variables.items[v]);
    has_values |= values[v] != NULL;
  }
  const Graph *subject = has_values ? NULL : known_subject(trace, branch);
  if (subject) {
    return subject;
  }
  for (uint32_t i = 0; i < branch->count; i++) {
    subject = smaller(subject, split_example(checker, branch->splits[i], branch->number,
                                             branch->alternatives[i], values));
  }
  trace->spurious |= has_values && !subject && branch->count > 0;
  return subject;
}

static void trace_scope(Trace *trace, const Local *local) {
  while (local) {
    const Typing *source = &local->source;
    const Graph *value = NULL;
    if (local->kind == LOCAL_BRANCH) {
      const Branch *branch = local->branch;
      source = &branch->subject;
      value = branch->arm ? subject_of_arm(trace, branch) : subject_of_otherwise(trace, branch);
    } else if (local->value) {
      set_value(trace, local, local->value);
    } else if (local->kind == LOCAL_LET) {
      value = value_of(trace, local->binder);
    } else if (local->kind == LOCAL_PARAMETER && value_of(trace, local->binder)) {
      vec_push(trace->checker->arena, &trace->parameters, local);
    }
    const Outcome *outcome = value ? hand_back(trace, source, value) : NULL;
    local = outcome ? outcome->scope : local->outer;
  }
}

void exhibit_value(Checker *checker, Diagnostic *diagnostic, const char *label, bool is_argument,
                   const Graph *graph, LinkList links) {
  Arena *arena = checker->diagnostics->arena;
  const Graph *named = graph_renamed(checker->arena, graph, links.names);
  const Graph *shown = graph_with_sample_leaves(checker->arena, checker->grammar, named);
  vec_push(
      arena, &diagnostic->exhibits,
      (Exhibit){.label = label, .is_argument = is_argument, .graph = graph_copy(arena, shown)});
}

void add_mismatch(Checker *checker, Diagnostic *diagnostic, const Verdict *verdict,
                  LinkList links) {
  Diagnostics *diagnostics = checker->diagnostics;
  exhibit_value(checker, diagnostic, "result", false, verdict->result, links);
  const Mismatch *mismatch = &verdict->mismatch;
  for (uint32_t i = 0; i < mismatch->atoms.count; i++) {
    vec_push(diagnostics->arena, &vec_last(&diagnostic->exhibits).marked_atoms,
             mismatch->atoms.items[i]);
  }
  if (mismatch->reason) {
    diagnostic_note(diagnostics, diagnostic, "%s", mismatch->reason);
  }
}

static bool is_shown(const Diagnostic *diagnostic, const char *label) {
  for (uint32_t i = 0; i < diagnostic->exhibits.count; i++) {
    if (diagnostic->exhibits.items[i].label == label) {
      return true;
    }
  }
  return false;
}

static void add_variables(const Trace *trace, Diagnostic *error, const Outcome *outcome,
                          const Verdict *verdict) {
  // Of two parameters with one name, the inner one is the one that the template can mean.
  for (uint32_t i = trace->parameters.count; i-- > 0;) {
    const Local *local = trace->parameters.items[i];
    bool is_hidden = false;
    for (uint32_t inner = 0; inner < i; inner++) {
      is_hidden |= trace->parameters.items[inner]->binder->name == local->binder->name;
    }
    exhibit_value(trace->checker, error, local->binder->name->text, !is_hidden,
                  value_of(trace, local->binder), local->links);
    if (!local->binder->annotation) {
      diagnostic_note(trace->checker->diagnostics, error,
                      "`%s` was taken to have the type `%s`; annotate it if it has a narrower one",
                      local->binder->name->text,
                      type_text(trace->checker, (LinkedType){local->type, local->links}));
    }
  }
  for (uint32_t a = 0; outcome->locals && a < outcome->graph->atom_count; a++) {
    const Local *local = outcome->locals[a];
    const Graph *value = verdict->arguments[a];
    if (local && value->link_count == local->links.count &&
        strcmp(local->binder->name->text, "_") != 0 &&
        !is_shown(error, local->binder->name->text)) {
      exhibit_value(trace->checker, error, local->binder->name->text, false, value, local->links);
    }
  }
}

// An enclosing arm may have given a variable of the template another value, one that reaches the
// arm. Returns the verdict for the values as they now stand.
static const Verdict *revised(Trace *trace, const Outcome *outcome, TypeId goal,
                              const Verdict *verdict) {
  Checker *checker = trace->checker;
  const uint32_t count = outcome->graph->atom_count;
  const Graph **arguments = COPY_ARRAY(checker->arena, const Graph *, verdict->arguments, count);
  bool changed = false;
  for (uint32_t a = 0; outcome->locals && a < count; a++) {
    const Graph *value = outcome->locals[a] ? value_of(trace, outcome->locals[a]->binder) : NULL;
    if (value && value != arguments[a] && value->link_count == arguments[a]->link_count) {
      arguments[a] = value;
      changed = true;
    }
  }
  const Graph *result = changed ? graph_fill(checker->arena, outcome->graph, arguments) : NULL;
  if (!changed || graph_has_type(checker->arena, checker->grammar, result, goal)) {
    trace->spurious |= changed;
    return verdict;
  }
  Verdict *other = NEW(checker->arena, Verdict);
  *other = (Verdict){.kind = VERDICT_REFUTED,
                     .arguments = arguments,
                     .result = result,
                     .mismatch = graph_mismatch(checker->arena, checker->grammar, result, goal)};
  return other;
}

// The value with integers and strings that no pattern has, if it then still has its type.
static const Graph *with_other_literals(Checker *checker, const Graph *value, TypeId type) {
  Atom *atoms = NULL;
  const Graph *other = graph_to_relabel(checker, value, &atoms);
  for (uint32_t a = 0; a < other->atom_count; a++) {
    const TypeId leaf = literal_type(checker, &atoms[a]);
    atoms[a].label = leaf == INT_TYPE || leaf == STRING_TYPE ? type_label(leaf) : atoms[a].label;
  }
  return graph_has_type(checker->arena, checker->grammar, other, type) ? other : value;
}

// Returns the verdict that goes with the traced values.
static const Verdict *trace_verdict(Trace *trace, const Outcome *outcome, TypeId goal,
                                    const Verdict *verdict, bool avoids_literals) {
  for (uint32_t a = 0; outcome->locals && a < outcome->graph->atom_count; a++) {
    const Local *local = outcome->locals[a];
    const Graph *value = verdict->arguments[a];
    if (local) {
      set_value(trace, local,
                avoids_literals ? with_other_literals(trace->checker, value, local->type) : value);
    }
  }
  trace_scope(trace, outcome->scope);
  return revised(trace, outcome, goal, verdict);
}

void report_refuted(Checker *checker, const Outcome *outcome, const Want *want,
                    const Verdict *refutation) {
  Trace trace = {.checker = checker};
  const Verdict *verdict = trace_verdict(&trace, outcome, want->type.type, refutation, false);
  if (trace.spurious) {
    // The prover's choice of integers and strings may be one that an earlier arm takes.
    trace = (Trace){.checker = checker};
    verdict = trace_verdict(&trace, outcome, want->type.type, refutation, true);
  }
  bool varies = false;
  for (uint32_t a = 0; a < outcome->graph->atom_count; a++) {
    const Label label = outcome->graph->atoms[a].label;
    varies |= label.kind == LABEL_TYPE && !type_is_arrow(checker, label.type);
  }
  Diagnostics *diagnostics = checker->diagnostics;
  const Span span = outcome->expr->span;
  const char *goal = want_text(checker, want);
  Diagnostic *error = NULL;
  if (trace.spurious) {
    error = report_error(diagnostics, CODE_UNPROVED, span, "cannot prove that %s has the type `%s`",
                         want->role, goal);
    diagnostic_note(
        diagnostics, error,
        "the types of the variables allow these values, though no subject was found that "
        "brings them to this arm");
    error->hint = "use the pattern's own variables, and annotate them with their types";
    trace.parameters.count = 0;
  } else {
    error = report_error(diagnostics, CODE_REFUTED, span, "%s does not %shave the type `%s`",
                         want->role, varies ? "always " : "", goal);
  }
  const LinkedType plain = plain_type(checker, usual_graph(checker, outcome));
  if (type_is_named(checker, plain.type)) {
    diagnostic_note(diagnostics, error, "its type is `%s`", type_text(checker, plain));
  }
  explain_unions(checker, error, plain.type);
  add_variables(&trace, error, outcome, verdict);
  Verdict shown = *verdict;
  if (want->shown && !graph_has_type(checker->arena, checker->grammar, shown.result, want->shown)) {
    shown.mismatch = graph_mismatch(checker->arena, checker->grammar, shown.result, want->shown);
  }
  add_mismatch(checker, error, &shown, want->type.links);
}
