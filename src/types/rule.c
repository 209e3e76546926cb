// A rule with a type keeps that type wherever it applies.
#include "graph/builder.h"
#include "types/infer.h"

static void report_spoiled(Checker *checker, const Rule *rule, const char *name, LinkedType type,
                           const RuleFacts *split, const Verdict *verdict) {
  const uint32_t last = split->before->atom_count - 1;
  const Graph **parts = NEW_ARRAY(checker->arena, const Graph *, last + 1);
  parts[last] = verdict->arguments[split->after->atom_count - 1];
  const Graph *before = graph_fill(checker->arena, split->before, parts);
  const bool is_real = graph_has_type(checker->arena, checker->grammar, before, type.type);
  Diagnostic *error =
      report_error(checker->diagnostics, is_real ? CODE_REFUTED : CODE_UNPROVED, rule->span,
                   is_real ? "%s does not always keep the type `%s`"
                           : "cannot prove that %s keeps the type `%s`",
                   name, type_text(checker, type));
  if (is_real) {
    exhibit_value(checker, error, "before", true, before, type.links);
    add_mismatch(checker, error, verdict, type.links);
  }
}

static void check_split(Checker *checker, const Rule *rule, const char *name, LinkedType type) {
  Diagnostics *diagnostics = checker->diagnostics;
  const char *shown = type_text(checker, type);
  const RuleFacts *facts = split_typed_rule(checker, type.type, rule);
  const RuleFacts split = facts ? *facts : (RuleFacts){0};
  if (split.enters_parameter) {
    report_error(diagnostics, CODE_TYPE, rule->span,
                 "%s could apply inside an element of `%s`, whose type is not known", name, shown)
        ->hint = "name the type of the elements";
  } else if (!facts) {
    report_error(diagnostics, CODE_UNPROVED, rule->span,
                 "cannot work out where %s applies in a `%s`", name, shown);
  } else if (!split.before) {
    report_warning(diagnostics, CODE_TYPE, rule->span, "%s never applies to a `%s`", name, shown);
  } else {
    const Claim claim = {graph_renamed(checker->arena, split.after, type.links.names), type.type};
    const Verdict *verdict = prove_with_full_fuel(checker->prover, &claim);
    if (verdict->kind == VERDICT_PROVED) {
      record_proof(checker, rule->span, &claim, verdict);
    } else if (verdict->kind == VERDICT_REFUTED) {
      report_spoiled(checker, rule, name, type, &split, verdict);
    } else {
      report_unproved(
          checker, rule->span,
          arena_printf(checker->arena, "cannot prove that %s keeps the type `%s`", name, shown),
          verdict);
    }
  }
}

void check_rule(Checker *checker, const Rule *rule) {
  const Scope outside = checker->scope;
  IndexVec parameters = {0};
  introduce_type_parameters(checker, rule->type, &parameters);
  const LinkedType type = written_type(checker, rule->type, 0);
  if (type.type != NO_TYPE) {
    check_split(checker, rule,
                rule->name ? arena_printf(checker->arena, "the rule `%s`", rule->name->text)
                           : "this rule",
                type);
  }
  leave_scope(checker, outside);
}
