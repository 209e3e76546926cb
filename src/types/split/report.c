// What a user is told about the arms of a `case`.
#include "types/split/arm.h"

#include "base/spelling.h"
#include "graph/hints.h"
#include "infer/read_graph.h"
#include "types/split/export.h"

static const char *links_text(Arena *arena, LinkList links) {
  Text text = {.arena = arena};
  text_add(&text, links.count == 0   ? "no free links"
                  : links.count == 1 ? "the free link "
                                     : "the free links ");
  text_add_names(&text, links.names, links.count);
  return text_string(&text);
}

// The first of `links` that is not among `others`, or NULL.
static Name link_not_in(LinkList links, LinkList others) {
  for (uint32_t i = 0; i < links.count; i++) {
    if (name_position(others.names, others.count, links.names[i]) == NONE) {
      return links.names[i];
    }
  }
  return NULL;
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
  const Name extra = link_not_in(links, subject);
  const Name missing = link_not_in(subject, links);
  const char *root_hint =
      missing
          ? missing_root_hint(diagnostics->arena, graph_from_template(scratch, pattern), missing)
          : NULL;
  if (extra && missing) {
    diagnostic_hint(diagnostics, warning, "did you mean %s for %s?", missing->text, extra->text);
  } else if (extra) {
    diagnostic_hint(diagnostics, warning, "if %s is local to the pattern, begin it with `nu %s.`",
                    extra->text, extra->text);
  } else if (root_hint) {
    warning->hint = root_hint;
  } else if (missing) {
    diagnostic_hint(diagnostics, warning,
                    "give %s to the context that leads to it, as in `rest[%s]`", missing->text,
                    missing->text);
  }
}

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
                             const ArmPattern *pattern) {
  const IndexVec types =
      types_in_derivations(splitter->job.scratch, splitter->grammar, pattern->subject);
  for (uint32_t a = 0; a < pattern->flat->atom_count; a++) {
    const Atom *atom = &pattern->flat->atoms[a];
    if (atom->label.kind == LABEL_CONSTRUCTOR &&
        explain_constructor(splitter->grammar, diagnostics, warning, types, atom)) {
      return;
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
    Diagnostic *warning =
        report_warning(diagnostics, CODE_TYPE, span,
                       "this arm is never taken: no value of %s matches its pattern", whose);
    explain_no_match(splitter, diagnostics, warning, &case_detail(split)->patterns[index]);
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
      diagnostic_hint(
          diagnostics, error,
          "annotate each context, as in `rest[_Y, _X] : list(_Y, _X)`, or raise --fuel");
    } else if (warn) {
      warn_about_arm(splitter, diagnostics, arm, split, i);
    }
  }
  if (!expr->match.otherwise && !too_hard) {
    report_coverage(splitter, diagnostics, expr, split);
  }
  job_end(splitter, outer);
}
