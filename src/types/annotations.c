// Annotations in patterns (rule Mt-Ty), and the tests that they leave for run time.
//
// No value shows its type parameters at run time, and a function made by polymorphic code has them
// in its signature. So an annotation with a type parameter must be proved to hold, and one with an
// arrow is better proved than tested. Once proved, they are taken out of the pattern.
#include "infer/read_graph.h"
#include "kernel/cut/choices.h"
#include "types/infer.h"

// What is kept of an arm from its first visit.
typedef struct {
  Template written;
  bool *removed; // by annotation
} ArmRecord;

static ArmRecord *records_of(Checker *checker, const Expr *expr) {
  // The arms stay where they are when `relink_function` moves an expression.
  const uintptr_t key = (uintptr_t)expr->match.arms.items;
  bool added = false;
  TableEntry *entry = table_insert(checker->arena, &checker->cases, &key, sizeof key, &added);
  if (added) {
    ArmRecord *records = NEW_ARRAY(checker->arena, ArmRecord, expr->match.arms.count);
    for (uint32_t i = 0; i < expr->match.arms.count; i++) {
      records[i].written = *expr->match.arms.items[i].pattern;
      records[i].removed = NEW_ARRAY(checker->arena, bool, records[i].written.annotations.count);
    }
    entry->pointer = records;
  }
  return entry->pointer;
}

static Expr *copy_case(Checker *checker, const Expr *expr) {
  Expr *copy = COPY_ARRAY(checker->arena, Expr, expr, 1);
  copy->match.arms.items =
      COPY_ARRAY(checker->arena, Arm, expr->match.arms.items, expr->match.arms.count);
  return copy;
}

// The pattern with the annotations for which `selection` is `keep`, or with all for NULL.
static Template *pattern_with(Checker *checker, const Template *pattern, const bool *selection,
                              bool keep) {
  Template *copy = COPY_ARRAY(checker->arena, Template, pattern, 1);
  copy->annotations.items = NULL;
  copy->annotations.count = copy->annotations.capacity = 0;
  for (uint32_t i = 0; i < pattern->annotations.count; i++) {
    if (!selection || selection[i] == keep) {
      vec_push(checker->arena, &copy->annotations, pattern->annotations.items[i]);
    }
  }
  return copy;
}

Expr *annotated_case(Checker *checker, Expr *expr) {
  const ArmRecord *records = records_of(checker, expr);
  Expr *copy = copy_case(checker, expr);
  bool sound = true;
  for (uint32_t i = 0; i < expr->match.arms.count; i++) {
    if (records[i].written.annotations.count == 0) {
      continue;
    }
    Template *pattern = pattern_with(checker, &records[i].written, NULL, true);
    copy->match.arms.items[i].pattern = pattern;
    for (uint32_t a = 0; a < pattern->annotations.count; a++) {
      Annotation *annotation = &pattern->annotations.items[a];
      annotation->type = written_type(checker, annotation->written, annotation->links.count).type;
      sound &= annotation->type != NO_TYPE;
    }
  }
  return sound ? copy : NULL;
}

static bool needs_no_test(const ArmSplit *arm) {
  return arm->annotations_hold;
}

// Whether the selected annotations of an arm hold of every match, whatever the others do.
static bool selection_holds(Checker *checker, const Expr *annotated, const CaseSplit *split,
                            uint32_t arm, const bool *selection) {
  Expr *copy = copy_case(checker, annotated);
  Template **pattern = &copy->match.arms.items[arm].pattern;
  *pattern = pattern_with(checker, *pattern, selection, true);
  if ((*pattern)->annotations.count == 0) {
    return true;
  }
  const ArmSplit *alone = &split_arms(checker, split->subject, copy)->arms[arm];
  if (alone->enters_parameter) {
    mark_inspected(checker, split->subject.type);
  }
  return needs_no_test(alone);
}

static void report_needed_test(Checker *checker, const Template *pattern, const bool *removed) {
  uint32_t first = 0;
  while (!removed[first]) {
    first++;
  }
  const Annotation *annotation = &pattern->annotations.items[first];
  report_error(checker->diagnostics, CODE_TYPE, annotation->span,
               mentions_type_parameter(annotation->written)
                   ? "this annotation needs a test at run time, so it cannot have a type parameter"
                   : "this annotation needs a test at run time in some instances only")
      ->hint = "leave it out, or match on constructors instead";
}

static void remove_annotations(Checker *checker, Arm *arm, const Template *typed, bool *removed,
                               bool all_hold) {
  for (uint32_t a = 0; a < typed->annotations.count; a++) {
    const Annotation *annotation = &typed->annotations.items[a];
    const TypeInfo *summary = type_summary(checker, annotation->type);
    removed[a] = summary->parameters.count > 0 || (all_hold && summary->has_arrow);
  }
  if (typed->annotations.count > 0) {
    *arm->pattern = *pattern_with(checker, typed, removed, false);
  }
}

static void report_tests(Checker *checker, const Arm *arm, const ArmSplit *split) {
  const bool tests_type = !split->annotations_hold;
  const bool tests_split = arm->variables.count > 0 && !split->always_splits;
  if (split->reach == ARM_POSSIBLE && (tests_type || tests_split)) {
    report_remark(checker->diagnostics, CODE_TYPE, arm->pattern->span,
                  "this pattern needs a test at run time: %s",
                  tests_type ? "not every match satisfies its annotations"
                             : "the type does not decide how the graph splits among its contexts");
  }
}

// A flag must hold at every instance.
static void settle_flag(Checker *checker, bool *flag, bool holds, Span span) {
  if (is_first_visit(checker)) {
    *flag = holds && !checker->options.keep_tests;
  } else if (*flag && !holds && checker->finished) {
    report_fixed_code(checker, span);
  } else {
    *flag &= holds;
  }
}

void settle_tests(Checker *checker, Expr *expr, const Expr *annotated, const CaseSplit *split) {
  const ArmRecord *records = records_of(checker, expr);
  for (uint32_t i = 0; i < expr->match.arms.count; i++) {
    Arm *arm = &expr->match.arms.items[i];
    const Template *typed = annotated->match.arms.items[i].pattern;
    const bool all_hold = !split || needs_no_test(&split->arms[i]);
    if (is_first_visit(checker)) {
      remove_annotations(checker, arm, typed, records[i].removed, all_hold);
    }
    const ArmFacts *facts = split && split->facts ? &split->facts->arms.items[i] : NULL;
    if (is_first_visit(checker) && !all_hold && facts->tested &&
        (!facts->enters_parameter || facts->certificate->spelled != NO_TYPE)) {
      const Pattern *tested = checker->options.keep_tests ? facts->testable : facts->tested;
      Pattern *aligned = COPY_ARRAY(checker->arena, Pattern, tested, 1);
      aligned->graph = graph_aligned(checker->arena, tested->graph,
                                     graph_link_list(graph_from_template(checker->arena, typed)));
      arm->tested = aligned;
    }
    if (!all_hold && !arm->tested &&
        !selection_holds(checker, annotated, split, i, records[i].removed)) {
      report_needed_test(checker, typed, records[i].removed);
    }
    if (!split) {
      continue;
    }
    const ArmSplit *found = &split->arms[i];
    settle_flag(checker, &arm->annotations_hold, found->annotations_hold, typed->span);
    settle_flag(checker, &arm->always_splits, found->always_splits, typed->span);
    if (checker->options.report_tests && is_first_visit(checker)) {
      report_tests(checker, arm, found);
    }
  }
}
