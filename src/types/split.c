#include "graph/hints.h"
#include "infer/read_graph.h"
#include "split/example.h"
#include "types/infer.h"

Prover *prover_with_fuel(Arena *arena, Grammar *grammar, uint64_t steps, Progress progress) {
  const uint64_t most = (uint64_t)1 << 44;
  steps = steps ? steps : 10000000;
  Fuel *fuel = NEW(arena, Fuel);
  *fuel = (Fuel){
      .total = steps < most ? steps : most, .memory = arena_memory(arena), .progress = progress};
  fuel->limit = fuel->total;
  return prover_new(arena, grammar, kernel_new(arena, grammar), fuel);
}

const Verdict *prove_with_full_fuel(Prover *prover, const Claim *claim) {
  Fuel *fuel = prover_fuel(prover);
  const Fuel outer = *fuel;
  fuel->used = 0;
  fuel->limit = fuel->total * (1 + (claim->graph->atom_count >> 16)) * (claim->copies ? 2 : 1);
  fuel->next_report = FUEL_REPORT_INTERVAL;
  const Verdict *verdict = prove_claim(prover, claim);
  *fuel = outer;
  return verdict;
}

// Each question gets all the fuel. Returns the state to put back.
static Fuel refuel(Checker *checker) {
  Fuel *fuel = prover_fuel(checker->prover);
  const Fuel outer = *fuel;
  fuel->used = 0;
  fuel->limit = fuel->total;
  fuel->next_report = FUEL_REPORT_INTERVAL;
  return outer;
}

const CaseSplit *split_arms(Checker *checker, LinkedType subject, const Expr *expr) {
  Arena *scratch = arena_new(checker->arena);
  const uint32_t count = expr->match.arms.count;
  const Pattern **patterns = NEW_ARRAY(scratch, const Pattern *, count);
  // An instance is run with the tests that were chosen at the first visit.
  bool as_written = !is_first_visit(checker) && checker->trials == 0;
  for (uint32_t i = 0; i < count; i++) {
    patterns[i] = pattern_from_template(scratch, expr->match.arms.items[i].pattern, true);
    as_written &= !expr->match.arms.items[i].tested;
  }
  const Fuel outer = refuel(checker);
  uint32_t hard = NONE;
  const CaseFacts *facts = split_case(
      checker->splitter,
      &(CaseRequest){subject, patterns, count, !expr->match.otherwise, as_written}, &hard);
  *prover_fuel(checker->prover) = outer;
  arena_free(scratch);
  if (facts && !kernel_confirm_case(prover_kernel(checker->prover), facts)) {
    report_error(checker->diagnostics, CODE_UNPROVED, expr->span,
                 "the kernel refused the facts about this `case`");
  }
  CaseSplit *split = NEW(checker->arena, CaseSplit);
  *split = (CaseSplit){facts ? facts->subject : subject, NEW_ARRAY(checker->arena, ArmSplit, count),
                       count, facts ? facts->remainder : subject.type, facts};
  for (uint32_t i = 0; i < count; i++) {
    const ArmFacts *arm = facts ? &facts->arms.items[i] : NULL;
    split->arms[i] =
        !arm ? (ArmSplit){i == hard ? ARM_TOO_HARD : ARM_NEVER, .annotations_hold = true}
             : (ArmSplit){arm->joined ? ARM_POSSIBLE : ARM_NEVER,
                          arm->alternatives,
                          arm->joined,
                          !arm->pattern || (arm->tested && !pattern_has_annotations(arm->tested)),
                          arm->always_splits,
                          arm->enters_parameter};
  }
  return split;
}

const RuleFacts *split_typed_rule(Checker *checker, TypeId type, const Rule *rule) {
  const Graph *left = graph_from_template(checker->arena, rule->left);
  const Graph *right = graph_from_template(checker->arena, rule->right);
  const Fuel outer = refuel(checker);
  const RuleFacts *facts = split_rule(checker->splitter, type, left, right);
  *prover_fuel(checker->prover) = outer;
  return facts && kernel_confirm_rule(prover_kernel(checker->prover), type, left, right, facts)
             ? facts
             : NULL;
}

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

static void warn_other_links(Diagnostics *diagnostics, const Template *pattern, LinkList subject) {
  Arena *scratch = diagnostics->arena;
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

static void warn_about_arms(Checker *checker, const Expr *expr, const CaseFacts *facts) {
  Arena *scratch = arena_new(checker->arena);
  ArmNames *arms = NEW_ARRAY(scratch, ArmNames, facts->arms.count);
  for (uint32_t i = 0; i < facts->arms.count; i++) {
    const Arm *arm = &expr->match.arms.items[i];
    Name *names = NEW_ARRAY(scratch, Name, arm->variables.count);
    LinkList *links = NEW_ARRAY(scratch, LinkList, arm->variables.count);
    for (uint32_t v = 0; v < arm->variables.count; v++) {
      names[v] = arm->variables.items[v]->name;
      links[v] = arm->variables.items[v]->links;
    }
    arms[i] = (ArmNames){arm->pattern->span, names, links};
    if (!facts->arms.items[i].pattern &&
        type_least_size(checker->grammar, facts->subject.type) != NONE) {
      warn_other_links(checker->diagnostics, arm->pattern, facts->subject.links);
    }
  }
  split_warn(checker->splitter, checker->diagnostics, facts, arms);
  arena_free(scratch);
}

static void report_uncovered(Checker *checker, const Expr *expr, const CaseFacts *facts) {
  Diagnostics *diagnostics = checker->diagnostics;
  const Graph *witness = split_witness(checker->splitter, facts);
  Diagnostic *error =
      report_error(diagnostics, witness ? CODE_INEXHAUSTIVE : CODE_UNPROVED, expr->span,
                   witness ? "the arms of this `case` do not cover its subject"
                           : "cannot prove that the arms of this `case` cover its subject, nor "
                             "find a value that they miss");
  if (witness) {
    vec_push(diagnostics->arena, &error->exhibits,
             (Exhibit){"no arm takes", .graph = graph_copy(diagnostics->arena, witness)});
  }
  error->hint = witness ? "add an arm for it, or `| otherwise -> ...`" : "add `| otherwise -> ...`";
}

void split_report(Checker *checker, const Expr *expr, const CaseSplit *split, bool warn) {
  for (uint32_t i = 0; i < split->arm_count; i++) {
    if (split->arms[i].reach == ARM_TOO_HARD) {
      report_error(checker->diagnostics, CODE_UNPROVED, expr->match.arms.items[i].pattern->span,
                   "cannot infer the types of this pattern's contexts: there are too many cases")
          ->hint = "annotate each context, as in `rest[_Y, _X] : list(_Y, _X)`, or raise --fuel";
      return;
    }
  }
  const Fuel outer = refuel(checker);
  if (warn) {
    warn_about_arms(checker, expr, split->facts);
  }
  if (!expr->match.otherwise && split->remainder != NO_TYPE) {
    report_uncovered(checker, expr, split->facts);
  }
  *prover_fuel(checker->prover) = outer;
}

static bool reaches(Checker *checker, const CaseSplit *split, uint32_t arm, const Graph *value,
                    const Graph *const *values) {
  const Fuel outer = refuel(checker);
  Splitter *splitter = checker->splitter;
  const AlgebraCall call = algebra_enter(splitter->algebra, splitter->fuel);
  const bool is_real =
      split->facts && value_reaches(splitter, split->facts, arm, value) &&
      (!values ||
       values_satisfy(splitter,
                      read_pattern(splitter->algebra, split->facts->arms.items[arm].followed),
                      values));
  algebra_leave(splitter->algebra, call);
  *prover_fuel(checker->prover) = outer;
  return is_real;
}

bool split_leaves(Checker *checker, const CaseSplit *split, const Graph *value) {
  return reaches(checker, split, split->arm_count, value, NULL);
}

const Graph *split_example(Checker *checker, const CaseSplit *split, uint32_t arm,
                           Alternative alternative, const Graph *const *values) {
  enum { LARGEST = 10000 };
  const Pattern *pattern = split->facts->arms.items[arm].pattern;
  const Graph *plain = pattern_plain_graph(checker->arena, pattern);
  const Graph **chosen = NEW_ARRAY(checker->arena, const Graph *, pattern->variable_count);
  const Graph **parts = NEW_ARRAY(checker->arena, const Graph *, plain->atom_count);
  for (uint32_t a = 0; a < plain->atom_count; a++) {
    if (plain->atoms[a].label.kind == LABEL_CONTEXT) {
      const uint32_t v = plain->atoms[a].label.context;
      if (!values[v] && type_least_size(checker->grammar, alternative[v]) > LARGEST) {
        return NULL;
      }
      parts[a] = chosen[v] =
          values[v] ? values[v]
                    : type_least_value(checker->arena, checker->grammar, alternative[v]);
    }
  }
  const Graph *subject = graph_fill(checker->arena, plain, parts);
  return reaches(checker, split, arm, subject, chosen) ? subject : NULL;
}
