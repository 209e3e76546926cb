// Tests of arrows at run time, and the functions that can fool them.
//
// A function made inside polymorphic code carries a signature with type parameters, such as
// `int -> 'a`. Its caller may know it as `int -> int`, but a test for that arrow fails. So a `case`
// with `otherwise` does not rely on such a test succeeding. One without has to, and is an error if
// the program has a function that could reach the test in this way.
#include "types/infer.h"

// Adds the arrows in the values of a type, and in their parameters and results.
static void add_arrows(Checker *checker, PlacedArrows *arrows, TypeId type, Span span) {
  IndexVec pending = {0};
  vec_push(checker->arena, &pending, type);
  while (pending.count > 0) {
    const TypeId part = vec_pop(&pending);
    bool added = false;
    if (type_summary(checker, part)->has_arrow) {
      table_insert(checker->arena, &arrows->seen, &part, sizeof part, &added);
    }
    if (!added) {
      continue;
    }
    if (type_is_arrow(checker, part) && type_summary(checker, part)->parameters.count == 0) {
      vec_push(checker->arena, &arrows->list, (PlacedArrow){part, span});
    }
    add_type_parts(checker, checker->arena, part, &pending);
  }
}

static void report_doubtful_test(Checker *checker, PlacedArrow test, PlacedArrow closure) {
  Diagnostic *error =
      report_error(checker->diagnostics, CODE_UNPROVED, test.span,
                   "cannot prove that this test takes every function of the type `%s`",
                   type_text(checker, (LinkedType){test.arrow, {0}}));
  const Position place = source_locate(checker->program->sources, closure.span.start);
  diagnostic_note(checker->diagnostics, error,
                  "the polymorphic function used at %s:%u may make one whose signature has a type "
                  "parameter, which no test can see",
                  place.source ? place.source->name : "the host", (unsigned)place.line);
  error->hint = "add `| otherwise -> ...`, or tell the functions apart by constructors";
}

// Compares the pairs of which at least one is new.
static void check_pairs(Checker *checker, uint32_t first_test, uint32_t first_closure) {
  const PlacedArrows *tests = &checker->tested_arrows;
  const PlacedArrows *closures = &checker->closure_arrows;
  for (uint32_t t = 0; t < tests->list.count; t++) {
    for (uint32_t c = t < first_test ? first_closure : 0; c < closures->list.count; c++) {
      if (arrow_fits(checker, closures->list.items[c].arrow, tests->list.items[t].arrow)) {
        report_doubtful_test(checker, tests->list.items[t], closures->list.items[c]);
        return;
      }
    }
  }
}

void note_arrow_tests(Checker *checker, const Expr *annotated, const CaseSplit *split) {
  for (uint32_t i = 0; !annotated->match.otherwise && i < split->arm_count; i++) {
    const Arm *arm = &annotated->match.arms.items[i];
    const bool is_tested = split->facts && split->facts->arms.items[i].tests_signatures;
    for (uint32_t a = 0; is_tested && a < arm->pattern->annotations.count; a++) {
      const Annotation *annotation = &arm->pattern->annotations.items[a];
      add_arrows(checker, &checker->tested_arrows, annotation->type, annotation->span);
    }
  }
}

void note_closures(Checker *checker, TypeId generic, TypeId instance, uint32_t given, Span span) {
  for (uint32_t i = 0; i < given; i++) {
    // A function that is only called gets its arguments; anything else may be given closures.
    TypeId general = type_at(checker, generic)->parameter.type;
    TypeId actual = type_at(checker, instance)->parameter.type;
    for (; type_is_arrow(checker, general); general = type_at(checker, general)->result.type,
                                            actual = type_at(checker, actual)->result.type) {
      if (type_summary(checker, type_at(checker, general)->parameter.type)->has_arrow) {
        add_arrows(checker, &checker->closure_arrows, type_at(checker, actual)->parameter.type,
                   span);
      }
    }
    if (type_summary(checker, general)->has_arrow) {
      add_arrows(checker, &checker->closure_arrows, actual, span);
    }
    generic = type_at(checker, generic)->result.type;
    instance = type_at(checker, instance)->result.type;
  }
  if (type_summary(checker, generic)->has_arrow) {
    add_arrows(checker, &checker->closure_arrows, instance, span);
  }
}

void check_arrow_tests(Checker *checker) {
  PlacedArrows *tests = &checker->tested_arrows;
  PlacedArrows *closures = &checker->closure_arrows;
  while (tests->checked < tests->list.count || closures->checked < closures->list.count) {
    const uint32_t first_test = tests->checked;
    const uint32_t first_closure = closures->checked;
    const uint32_t errors = checker->diagnostics->error_count;
    tests->checked = tests->list.count;
    closures->checked = closures->list.count;
    check_pairs(checker, first_test, first_closure);
    if (checker->finished && checker->diagnostics->error_count > errors) {
      // The host's call is refused, so its closures never come to be.
      closures->list.count = closures->checked = first_closure;
      closures->seen = (Table){0};
    }
  }
}
