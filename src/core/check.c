#include "core/check.h"

#include "core/arms.h"
#include "core/signatures.h"
#include "core/typing.h"
#include "graph/links.h"

struct CoreChecker {
  Typer *typer;
  Table confirmed; // the addresses of facts
  // How much has been confirmed, once anything has.
  bool has_program;
  uint32_t pairs, instances;
  bool has_fault;
  Span fault;
};

static Truth ask_kernel(Typer *typer, const Claim *claim, Span span, bool is_needed) {
  (void)span;
  (void)is_needed;
  return kernel_holds(typer->kernel, claim)     ? TRUTH_HOLDS
         : kernel_refutes(typer->kernel, claim) ? TRUTH_FAILS
                                                : TRUTH_UNKNOWN;
}

static Truth look_up_pair(Typer *typer, TypeId have, TypeId want) {
  const Grammar *grammar = typer->grammar;
  const ArrowPair *pair = grammar_arrow_pair(grammar, have, want);
  const bool is_same =
      grammar_type(grammar, have)->unlinked == grammar_type(grammar, want)->unlinked;
  return is_same ? TRUTH_HOLDS : pair ? pair->fits : TRUTH_UNKNOWN;
}

static void refuse(CoreChecker *checker, Span span) {
  checker->fault = checker->has_fault ? checker->fault : span;
  checker->has_fault = true;
}

static void note_fault(Typer *typer, const Fault *fault) {
  const CoreExpr *expr = fault->outcome ? fault->outcome->expr : NULL;
  refuse(typer->data, expr ? expr->span : fault->span);
}

// The contexts must be the arm's variables, with as many links.
static bool binds_variables(Typer *typer, const CoreArm *arm) {
  const Graph *graph = pattern_plain_graph(typer->scratch, arm->pattern);
  bool binds = arm->pattern->variable_count == arm->variables.count;
  for (uint32_t a = 0; binds && a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    binds = atom->label.kind != LABEL_CONTEXT ||
            arm->variables.items[atom->label.context]->links.count == atom->arity;
  }
  return binds;
}

static bool is_about(Typer *typer, const CaseFacts *facts, const CoreCase *match,
                     LinkedType subject, const Pattern *const *patterns) {
  bool same = facts->subject.type == subject.type && facts->arms.count == match->arms.count &&
              same_link_order(facts->subject.links, subject.links) &&
              (!facts->trusts_signatures || !match->otherwise);
  for (uint32_t i = 0; same && i < match->arms.count; i++) {
    const Pattern *pattern = facts->arms.items[i].pattern;
    const bool has_links =
        same_link_set(typer->scratch, graph_link_list(patterns[i]->graph), subject.links);
    same = binds_variables(typer, &match->arms.items[i]) && has_links == (pattern != NULL) &&
           facts->arms.items[i].is_guarded == (match->arms.items[i].guard != NULL) &&
           (!pattern || same_pattern(typer->scratch, pattern, patterns[i]));
  }
  return same;
}

static bool is_confirmed(CoreChecker *checker, const CaseFacts *facts) {
  const uintptr_t key = (uintptr_t)facts;
  if (!table_find(&checker->confirmed, &key, sizeof key)) {
    if (!kernel_confirm_case(checker->typer->kernel, facts)) {
      return false;
    }
    table_insert(checker->typer->arena, &checker->confirmed, &key, sizeof key, NULL);
  }
  return true;
}

static const CaseFacts *look_up_facts(Typer *typer, CoreExpr *match, LinkedType subject,
                                      const Pattern *const *patterns, bool is_needed) {
  for (uint32_t i = 0; i < match->match.facts.count; i++) {
    const CaseFacts *facts = match->match.facts.items[i];
    if (is_about(typer, facts, &match->match, subject, patterns)) {
      is_needed = true;
      if (is_confirmed(typer->data, facts)) {
        return facts;
      }
    }
  }
  if (is_needed) {
    report_fault(typer, (Fault){FAULT_MALFORMED, match->span});
  }
  return NULL;
}

CoreChecker *core_checker_new(Arena *arena, CoreProgram *program, Kernel *kernel) {
  static const Judge judge = {ask_kernel, look_up_pair, look_up_facts, note_fault};
  CoreChecker *checker = NEW(arena, CoreChecker);
  checker->typer = typer_new(arena, program, kernel, &judge, checker);
  return checker;
}

static void check_rule(CoreChecker *checker, const CoreRule *rule) {
  Typer *typer = checker->typer;
  Claim claim = {0};
  if (!rule->facts ||
      !kernel_confirm_rule(typer->kernel, rule->type.type, rule->left, rule->right, rule->facts) ||
      (rule_claim(typer, rule, &claim) && !kernel_holds(typer->kernel, &claim))) {
    refuse(checker, rule->span);
  }
}

static void check_definitions(CoreChecker *checker) {
  const CoreProgram *program = checker->typer->program;
  for (uint32_t i = 0; i < program->definitions.count; i++) {
    type_top_level(checker->typer, &program->definitions.items[i]);
  }
  if (program->result) {
    type_top_level(checker->typer, &program->whole);
  }
  if (program->result && program->result != program->whole.bindings.items[0].value) {
    refuse(checker, program->result->span);
  }
  for (uint32_t i = 0; i < program->rules.count; i++) {
    if (program->rules.items[i].type.type != NO_TYPE) {
      check_rule(checker, &program->rules.items[i]);
    }
  }
}

// Nothing rests on a pair that fails, unless a test of signatures is trusted.
static void check_pairs(CoreChecker *checker) {
  Typer *typer = checker->typer;
  const Table *pairs = &typer->grammar->arrow_pairs;
  begin_walk(typer, false);
  for (uint32_t i = checker->pairs; i < pairs->entries.count; i++) {
    const ArrowPair *pair = pairs->entries.items[i].pointer;
    if (pair && pair->fits == TRUTH_HOLDS && arrow_pair_truth(typer, pair) != TRUTH_HOLDS) {
      refuse(checker, (Span){0});
    }
  }
  const bool trusts = check_signature_tests(typer);
  for (uint32_t i = checker->pairs; trusts && i < pairs->entries.count; i++) {
    const ArrowPair *pair = pairs->entries.items[i].pointer;
    if (pair && pair->fits == TRUTH_FAILS && arrow_pair_truth(typer, pair) != TRUTH_FAILS) {
      refuse(checker, (Span){0});
    }
  }
}

bool core_check(CoreChecker *checker, Diagnostics *diagnostics) {
  const CoreProgram *program = checker->typer->program;
  uint32_t instances = 0;
  for (uint32_t i = 0; i < program->binders.count; i++) {
    instances += program->binders.items[i] ? program->binders.items[i]->generic.instances.count : 0;
  }
  checker->has_fault = false;
  if (!checker->has_program || instances != checker->instances) {
    check_definitions(checker);
  }
  check_pairs(checker);
  if (checker->has_fault) {
    report_error(diagnostics, CODE_UNPROVED, checker->fault,
                 "the kernel does not confirm what was inferred about this")
        ->hint = "this is a fault in lgt; a type annotation nearby may get round it";
    return false;
  }
  checker->has_program = true;
  checker->instances = instances;
  checker->pairs = program->grammar->arrow_pairs.entries.count;
  return true;
}
