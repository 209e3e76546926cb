// What a user is told about the arms of a `case`. Each warning is certain.
#include "base/spelling.h"
#include "split/ambiguity.h"
#include "split/example.h"

// Returns whether it could explain a constructor of a pattern that no production of `types` has.
static bool explain_constructor(const Grammar *grammar, Diagnostics *diagnostics,
                                Diagnostic *warning, IndexVec types, const Atom *atom) {
  const char *name = atom->label.name->text;
  Spelling spelling = {.written = name};
  uint32_t other_arity = NONE;
  for (uint32_t t = 0; t < types.count; t++) {
    const Type *type = grammar_type(grammar, types.items[t]);
    for (uint32_t p = 0; p < type->productions.count; p++) {
      for (uint32_t a = 0; a < type->productions.items[p]->atom_count; a++) {
        const Atom *known = &type->productions.items[p]->atoms[a];
        if (same_functor(known, atom)) {
          return false;
        }
        if (label_equal(known->label, atom->label)) {
          other_arity = known->arity;
        } else if (known->label.kind == LABEL_CONSTRUCTOR) {
          spelling_offer(&spelling, known->label.name->text);
        }
      }
    }
  }
  if (other_arity != NONE) {
    diagnostic_note(diagnostics, warning, "`%s` has %u link%s in the type, but %u here", name,
                    other_arity, other_arity == 1 ? "" : "s", atom->arity);
    return true;
  }
  diagnostic_note(diagnostics, warning, "none has an atom `%s`", name);
  if (spelling.best) {
    diagnostic_hint(diagnostics, warning, "did you mean `%s`?", spelling.best);
  }
  return true;
}

static void explain_no_match(Splitter *splitter, Diagnostics *diagnostics, Diagnostic *warning,
                             TypeId subject, const Graph *pattern) {
  const IndexVec types =
      types_in_derivations(splitter->algebra->scratch, splitter->grammar, subject);
  for (uint32_t a = 0; a < pattern->atom_count; a++) {
    const Atom *atom = &pattern->atoms[a];
    if (atom->label.kind == LABEL_CONSTRUCTOR &&
        explain_constructor(splitter->grammar, diagnostics, warning, types, atom)) {
      return;
    }
  }
}

// A remainder cannot leave out single integers, nor all that a search at any depth finds. Then it
// takes the prover to see that earlier arms hide this one. One value rules out most arms first.
static bool is_hidden(Splitter *splitter, const CaseFacts *facts, uint32_t arm) {
  Algebra *algebra = splitter->algebra;
  const ArmFacts *own = &facts->arms.items[arm];
  const TypeId taken = graph_type(
      algebra, with_types(algebra, read_pattern(algebra, own->pattern)->plain, own->joined));
  const GraphVec samples =
      fuel_left(splitter->fuel) ? small_values(splitter, taken, 1) : (GraphVec){0};
  if (samples.count == 0 || !arm_matches(splitter, facts, arm, samples.items[0])) {
    return false;
  }
  const TypeId earlier = proved_matched_type(splitter, facts, 0, arm);
  return earlier != NO_TYPE && prove_inclusion(splitter, taken, earlier, EFFORT_GLANCE);
}

static void warn_never_taken(Splitter *splitter, Diagnostics *diagnostics, const CaseFacts *facts,
                             const ArmFacts *arm, Span span) {
  Algebra *algebra = splitter->algebra;
  const TypeId subject = facts->subject.type;
  const Type *type = grammar_type(splitter->grammar, subject);
  const char *whose = type->declared ? type->name : "the subject";
  const PatternReading *reading = read_pattern(algebra, arm->pattern);
  const GraphVec all = subject_graphs(algebra, algebra->scratch, facts->subject);
  Cut cut = EMPTY_CUT;
  Table narrowings = {0};
  add_cut(algebra, reading->plan, all.items[0], &cut);
  if (cut.tuples.count == 0 && fuel_left(splitter->fuel)) {
    Diagnostic *warning =
        report_warning(diagnostics, CODE_TYPE, span,
                       "this arm is never taken: no value of %s matches its pattern", whose);
    explain_no_match(splitter, diagnostics, warning, subject, reading->plain);
  } else if (reading->conditions.count > 0 &&
             narrowed_cut(splitter, arm->pattern, all, subject, &narrowings).tuples.count == 0 &&
             fuel_left(splitter->fuel)) {
    report_warning(diagnostics, CODE_TYPE, span,
                   "this arm is never taken: no value of %s satisfies its annotations", whose);
  } else {
    report_warning(diagnostics, CODE_TYPE, span,
                   "this arm is never taken: earlier arms take every value that it matches");
  }
}

void split_warn(Splitter *splitter, Diagnostics *diagnostics, const CaseFacts *facts,
                const ArmNames *arms) {
  // A type with no values has a warning of its own.
  if (facts->subject.type == NO_TYPE ||
      type_least_size(splitter->grammar, facts->subject.type) == NONE) {
    return;
  }
  const AlgebraCall call = algebra_enter(splitter->algebra, splitter->fuel);
  // Warnings must not use up the fuel that the verdict needs.
  const uint64_t whole = fuel_narrow(splitter->fuel, 4 * effort_steps(splitter, EFFORT_OPTIONAL));
  bool is_exact = true;
  for (uint32_t i = 0; i < facts->arms.count; i++) {
    const ArmFacts *arm = &facts->arms.items[i];
    if (!arm->pattern) {
      continue;
    }
    const uint64_t outer = effort_begin(splitter, EFFORT_OPTIONAL);
    Arena *scratch = scratch_begin(splitter->algebra);
    if (arm->alternatives.count > 0 && (is_exact || !is_hidden(splitter, facts, i))) {
      if (!arm->is_guarded) { // a guard is there to choose among the matches
        warn_of_ambiguity(splitter, diagnostics, facts, i, &arms[i]);
      }
    } else if (!arm->enters_parameter) { // or else it may be taken for some type argument
      warn_never_taken(splitter, diagnostics, facts, arm, arms[i].span);
    }
    is_exact &= arm_notes(arm)->is_exact;
    scratch_end(splitter->algebra, scratch);
    effort_end(splitter, outer);
  }
  effort_end(splitter, whole);
  algebra_leave(splitter->algebra, call);
}
