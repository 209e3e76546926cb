// A `case` without `otherwise` must cover its subject. Most often nothing remains after its arms.
// Where something does, either it holds a value that no arm takes, or the prover must show that
// all of it is an instance of some pattern.
#include "types/split/arm.h"

#include "types/split/export.h"

enum { MOST_CANDIDATES = 200, SPARE_LITERALS = 16 };

// A value like `candidate` that no arm takes, or NULL. It needs an integer and a string that no
// pattern names.
static const Graph *confirm_witness(Splitter *splitter, const CaseSplit *split,
                                    const Graph *candidate) {
  if (!value_reaches(splitter, split, split->arm_count, candidate)) {
    return NULL;
  }
  uint32_t tries = SPARE_LITERALS;
  for (uint32_t i = 0; i < split->arm_count; i++) {
    tries += split->arms[i].pattern ? case_detail(split)->patterns[i].flat->atom_count : 0;
  }
  for (uint32_t literal = 0; literal < tries; literal++) {
    const Graph *value = with_literals(splitter, split, candidate, literal, 0);
    if (value_reaches(splitter, split, split->arm_count, value)) {
      return value;
    }
  }
  return NULL;
}

static const Graph *find_witness(Splitter *splitter, const CaseSplit *split, uint32_t most) {
  const GraphVec candidates = small_values(splitter, split->remainder, most);
  const Graph *witness = NULL;
  for (uint32_t i = 0; i < candidates.count && !witness; i++) {
    witness = confirm_witness(splitter, split, candidates.items[i]);
  }
  return witness;
}

// The verdict on the claim that the arms match all that remains, or NULL if they match nothing.
static const Verdict *prove_covered(Splitter *splitter, const CaseSplit *split) {
  const TypeId matched = matched_type(splitter, split, 0, split->arm_count);
  const Graph *remainder = graph_of_atom(splitter->job.scratch, type_label(split->remainder),
                                         split->subject.links.count, split->subject.links.names);
  return matched == NO_TYPE ? NULL
                            : prove_with_full_fuel(splitter->prover, &(Claim){remainder, matched});
}

void report_coverage(Splitter *splitter, Diagnostics *diagnostics, const Expr *expr,
                     const CaseSplit *split) {
  if (split->remainder == NO_TYPE || type_least_size(splitter->grammar, split->remainder) == NONE) {
    return;
  }
  const Graph *witness = find_witness(splitter, split, 1);
  const Verdict *verdict = witness ? NULL : prove_covered(splitter, split);
  if (verdict && verdict->kind == VERDICT_PROVED) {
    return;
  }
  if (verdict && verdict->kind == VERDICT_REFUTED) {
    witness = confirm_witness(splitter, split, verdict->result);
  }
  witness = witness ? witness : find_witness(splitter, split, MOST_CANDIDATES);
  if (witness) {
    Diagnostic *error = report_error(diagnostics, CODE_INEXHAUSTIVE, expr->span,
                                     "the arms of this `case` do not cover its subject");
    add_exhibit(diagnostics, error, "no arm takes", witness);
    diagnostic_hint(diagnostics, error, "add an arm for it, or `| otherwise -> ...`");
    return;
  }
  Diagnostic *error =
      report_error(diagnostics, CODE_UNPROVED, expr->span,
                   "cannot prove that the arms of this `case` cover its subject, nor find a value "
                   "that they miss");
  diagnostic_hint(diagnostics, error, "add `| otherwise -> ...`");
}
