// What a user is told about the arms of a `case`.
#include "types/split/arm.h"

#include "types/split/export.h"

static const char *links_text(Arena *arena, LinkList links) {
  Text text = {.arena = arena};
  text_add(&text, links.count == 0   ? "no free links"
                  : links.count == 1 ? "the free link "
                                     : "the free links ");
  text_add_names(&text, links.names, links.count);
  return text_string(&text);
}

static void warn_other_links(Splitter *splitter, Diagnostics *diagnostics, const Template *pattern,
                             LinkList subject) {
  Arena *scratch = splitter->job.scratch;
  Name *names = NEW_ARRAY(scratch, Name, pattern->free_links.count);
  for (uint32_t i = 0; i < pattern->free_links.count; i++) {
    names[i] = pattern->free_links.items[i].name;
  }
  const LinkList links = {names, pattern->free_links.count};
  Diagnostic *warning =
      report_warning(diagnostics, CODE_LINKS, pattern->span,
                     "this arm is never taken: the pattern has %s, but the subject has %s",
                     links_text(scratch, links), links_text(scratch, subject));
  for (uint32_t i = 0; i < links.count; i++) {
    if (name_position(subject.names, subject.count, names[i]) == NONE) {
      diagnostic_hint(diagnostics, warning, "if %s is local to the pattern, begin it with `nu %s.`",
                      names[i]->text, names[i]->text);
      break;
    }
  }
}

// A remainder cannot leave out single integers, nor all that a search at any depth finds. Then it
// takes the prover to see that earlier arms hide this one.
static bool is_hidden(Splitter *splitter, const CaseSplit *split, uint32_t arm) {
  bool exact = true;
  for (uint32_t i = 0; i < arm; i++) {
    exact &= !case_detail(split)->results[i] || case_detail(split)->results[i]->exact;
  }
  if (exact) {
    return false;
  }
  Arena *scratch = splitter->job.scratch;
  const ArmSplit *own = &split->arms[arm];
  const Graph *graph =
      graph_with_types(scratch, case_detail(split)->patterns[arm].flat, own->joined);
  const Graph *sample = least_instance(splitter, graph);
  if (!sample || !earlier_arm_matches(splitter, split, arm, sample)) {
    return false;
  }
  const TypeId earlier = matched_type(splitter, split, 0, arm);
  return earlier != NO_TYPE && is_proved(splitter->quick_prover, graph, earlier);
}

static void warn_about_arm(Splitter *splitter, Diagnostics *diagnostics, const Arm *arm,
                           const CaseSplit *split, uint32_t index) {
  const ArmSplit *own = &split->arms[index];
  const Type *subject = grammar_type(splitter->grammar, split->subject.type);
  const char *whose = subject->declared ? subject->name : "the subject";
  const Span span = arm->pattern->span;
  ArmReach reach = own->reach;
  if (reach == ARM_POSSIBLE && is_hidden(splitter, split, index)) {
    reach = ARM_TAKEN_EARLIER;
  }
  if (reach == ARM_POSSIBLE) {
    report_ambiguity(splitter, diagnostics, arm, split, index);
  } else if (reach == ARM_OTHER_LINKS) {
    warn_other_links(splitter, diagnostics, arm->pattern, split->subject.links);
  } else if (own->enters_parameter) {
    return; // it may be taken for some type argument
  } else if (reach == ARM_NO_MATCH) {
    report_warning(diagnostics, CODE_TYPE, span,
                   "this arm is never taken: no value of %s matches its pattern", whose);
  } else if (reach == ARM_ANNOTATIONS_FAIL) {
    report_warning(diagnostics, CODE_TYPE, span,
                   "this arm is never taken: no value of %s satisfies its annotations", whose);
  } else {
    report_warning(diagnostics, CODE_TYPE, span,
                   "this arm is never taken: earlier arms take every value that it matches");
  }
}

void split_report(Splitter *splitter, Diagnostics *diagnostics, const Expr *expr,
                  const CaseSplit *split, bool warn) {
  const Job outer = job_begin(splitter);
  // A type with no values has a warning of its own.
  warn = warn && type_least_size(splitter->grammar, split->subject.type) != NONE;
  bool too_hard = false;
  for (uint32_t i = 0; i < split->arm_count; i++) {
    const Arm *arm = &expr->match.arms.items[i];
    if (split->arms[i].reach == ARM_TOO_HARD) {
      too_hard = true;
      Diagnostic *error = report_error(
          diagnostics, CODE_UNPROVED, arm->pattern->span,
          "cannot infer the types of this pattern's contexts: there are too many cases");
      diagnostic_hint(diagnostics, error,
                      "annotate each context, as in `rest[_Y, _X] : list(_Y, _X)`");
    } else if (warn) {
      warn_about_arm(splitter, diagnostics, arm, split, i);
    }
  }
  if (!expr->match.otherwise && !too_hard) {
    report_coverage(splitter, diagnostics, expr, split);
  }
  job_end(splitter, outer);
}
