#include "infer/justify.h"

#include "base/sort.h"
#include "base/union_find.h"
#include "core/outcome.h"
#include "core/require.h"
#include "core/scope.h"
#include "core/signatures.h"
#include "core/typing.h"
#include "grammar/types.h"
#include "infer/constrain.h"
#include "infer/convert.h"
#include "infer/counterexample.h"
#include "infer/explain.h"
#include "infer/generalise.h"
#include "infer/propose.h"
#include "infer/real_boxes.h"
#include "infer/search.h"
#include "infer/solve.h"
#include "infer/translate.h"

#include <string.h>

// Code that uses itself at ever larger arguments would be walked for ever.
enum { MOST_WALKS = 16, MOST_INSTANCES = 256 };

typedef struct {
  CoreBinder *binder;
  uint32_t count; // of its instances before this one
} Added;

typedef VEC(Added) AddedVec;

// One walk of a definition. What it reports counts only if it is the last.
struct Walk {
  CoreDefinition *definition; // or NULL
  uint32_t index;
  bool is_first; // the definition has not been justified before
  bool is_outdated;
  Diagnostics diagnostics;
  Table seen;      // what has been reported or recorded, by its place
  AddedVec *added; // the instances that have been asked for
  VEC(Conversion) conversions;
};

void walk_again(Inference *inference) {
  inference->walk->is_outdated = true;
}

// The walk may come to one place several times.
static bool is_new(Inference *inference, Span span, uintptr_t what) {
  const uint64_t key[] = {span.start, span.end, what};
  return table_add(inference->typer->scratch, &inference->walk->seen, key, sizeof key);
}

static const Enclosing *outermost_instance(const Typer *typer) {
  const Enclosing *found = NULL;
  for (const Enclosing *generic = typer->scope.generic; generic; generic = generic->outer) {
    found = generic->instance ? generic : found;
  }
  return found;
}

static bool is_first_visit(const Inference *inference) {
  return inference->walk && inference->walk->is_first && !outermost_instance(inference->typer);
}

// ---- Claims ----

static void record_proof(Inference *inference, Span span, const Claim *claim,
                         const Verdict *verdict) {
  Arena *arena = inference->arena;
  const uint32_t count = claim->graph->atom_count;
  const Claim kept = {graph_copy(arena, claim->graph), claim->goal,
                      claim->variables ? COPY_ARRAY(arena, Name, claim->variables, count) : NULL,
                      claim->copies ? COPY_ARRAY(arena, uint32_t, claim->copies, count) : NULL};
  vec_push(arena, &inference->typed->proofs, (ProvedClaim){NULL, span, kept, verdict});
}

static Truth decide(Typer *typer, const Claim *claim, Span span, bool is_needed) {
  Inference *inference = typer->data;
  const uint32_t share = is_needed ? SHARE_ALL : span.end ? SHARE_ALTERNATIVE : inference->share;
  const Verdict *verdict = search_claim(inference, claim, share);
  if (verdict->kind == VERDICT_PROVED && span.end && is_first_visit(inference) &&
      is_new(inference, span, (uintptr_t)verdict)) {
    record_proof(inference, span, claim, verdict);
  }
  return verdict->kind == VERDICT_PROVED    ? TRUTH_HOLDS
         : verdict->kind == VERDICT_REFUTED ? TRUTH_FAILS
                                            : TRUTH_UNKNOWN;
}

// ---- Signatures ----

// The instance of a polymorphic function that is most likely to have the arrow.
static const TypeId *instance_to_fit(Inference *inference, const Type *signature, TypeId want) {
  Grammar *grammar = inference->grammar;
  Solver *solver = solver_new(inference->typer->scratch, inference);
  OpenVec unknowns = {0};
  for (uint32_t i = 0; i < signature->arguments.count; i++) {
    OpenType *unknown = open_unknown(solver, UNKNOWN_ARGUMENT);
    unknown->unknown->name = grammar_type(grammar, signature->arguments.items[i])->name;
    vec_push(solver->arena, &unknowns, unknown);
  }
  const LinkedType arrow = {type_arrow(grammar, signature->parameter, signature->result, NONE)};
  constrain(solver, open_instance(solver, arrow, signature->arguments, unknowns.items),
            open_closed(solver, type_linked(grammar, want)));
  TypeId *arguments = NEW_ARRAY(inference->arena, TypeId, unknowns.count);
  for (uint32_t i = 0; i < unknowns.count; i++) {
    arguments[i] = solve_argument(solver, unknowns.items[i]);
  }
  return arguments;
}

// This is asked only between walks, for a test at run time.
static Truth signature_fits(Inference *inference, TypeId signature, TypeId want) {
  Grammar *grammar = inference->grammar;
  const ArrowPair *known = grammar_arrow_pair(grammar, signature, want);
  if (known) {
    return known->fits;
  }
  const Type *entry = grammar_type(grammar, signature);
  CoreBinder *binder = inference->core->binders.items[entry->binder - 1];
  ArrowPair pair = {signature, grammar_type(grammar, want)->unlinked, TRUTH_UNKNOWN,
                    instance_to_fit(inference, entry, want)};
  const TypeId arrow =
      type_substitute(grammar, type_arrow(grammar, entry->parameter, entry->result, NONE),
                      (Substitution){entry->arguments, pair.arguments});
  if (search_arrows(inference, arrow, want) == TRUTH_HOLDS &&
      (!binder->generic.inspects || note_of(inference, binder)->is_top_level)) {
    Diagnostics *outer = inference->diagnostics;
    Diagnostics silent = {.arena = arena_new(outer->arena)};
    inference->diagnostics = &silent;
    justify_instance(inference, binder, pair.arguments, binder->span);
    inference->diagnostics = outer;
    pair.fits = silent.error_count ? TRUTH_UNKNOWN : arrow_pair_truth(inference->typer, &pair);
    arena_free(silent.arena);
  }
  return grammar_keep_arrow_pair(grammar, pair)->fits;
}

static Truth fits(Typer *typer, TypeId have, TypeId want) {
  return grammar_type(typer->grammar, have)->binder ? signature_fits(typer->data, have, want)
                                                    : search_arrows(typer->data, have, want);
}

// ---- Patterns ----

// Links that only contexts mention are found quickest by parsing, so there the annotations stay.
static const Pattern *pattern_to_test(const Inference *inference, const ArmFacts *facts) {
  const bool keeps = inference->options.keep_tests ||
                     count_unplaced_links(inference->typer->scratch, facts->pattern) > 1;
  return keeps && facts->testable ? facts->testable : facts->tested;
}

// What the engines match must be right at every instance. Returns false after an error.
static bool settle_tests(Inference *inference, CoreCase *match, const CaseFacts *facts) {
  Kernel *kernel = inference->typed->kernel;
  const bool is_first = match->facts.count == 0;
  for (uint32_t i = 0; i < match->arms.count; i++) {
    CoreArm *arm = &match->arms.items[i];
    const ArmFacts *own = &facts->arms.items[i];
    if (!own->pattern ||
        (!is_first && arm_facts_allow(kernel, own, arm->tested, arm->always_splits))) {
      continue;
    }
    const Pattern *tested = pattern_to_test(inference, own);
    if (!tested || (!is_first && inference->is_compiled)) {
      explain_untestable(inference, arm, tested != NULL);
      return false;
    }
    const bool keeps = !is_first && arm_facts_allow(kernel, own, arm->tested, false);
    arm->tested = keeps ? arm->tested : tested;
    arm->always_splits =
        (is_first || arm->always_splits) && own->always_splits && !inference->options.keep_tests;
    Arena *scratch = inference->typer->scratch;
    arm->is_unambiguous =
        arm->guard && arm->always_splits &&
        pattern_has_one_placement(scratch, pattern_plain_graph(scratch, arm->tested));
    inference->walk->is_outdated |= !is_first;
  }
  return true;
}

static const CaseFacts *find_facts(Typer *typer, CoreExpr *expr, LinkedType subject,
                                   const Pattern *const *patterns, bool is_needed) {
  Inference *inference = typer->data;
  CoreCase *match = &expr->match;
  uint32_t hard_arm = 0;
  const CaseFacts *facts = search_facts(inference, match, subject, patterns, is_needed, &hard_arm);
  const bool speaks = is_needed && is_new(inference, expr->span, (uintptr_t)facts);
  if (!facts && speaks) {
    explain_hard_arm(inference, &match->arms.items[hard_arm]);
  }
  if (!facts || (speaks && !settle_tests(inference, match, facts))) {
    return NULL;
  }
  if (speaks && is_first_visit(inference)) {
    explain_arms(inference, expr, facts);
  }
  bool is_listed = false;
  for (uint32_t i = 0; i < match->facts.count; i++) {
    is_listed |= match->facts.items[i] == facts;
  }
  if (!is_listed) {
    vec_push(inference->arena, &match->facts, facts);
  }
  return facts;
}

// ---- Faults ----

static void add_instance(Inference *inference, const Fault *fault) {
  CoreGeneric *generic = &fault->binder->generic;
  const Enclosing *outer = outermost_instance(inference->typer);
  const CoreInstance instance = {
      COPY_ARRAY(inference->arena, TypeId, fault->arguments, generic->parameters.count),
      outer ? outer->instance->span : fault->span};
  Walk *walk = inference->walk;
  vec_push(inference->diagnostics->arena, walk->added,
           (Added){fault->binder, generic->instances.count});
  vec_push(inference->arena, &generic->instances, instance);
  walk->is_outdated |=
      walk->definition && note_of(inference, fault->binder)->definition == walk->index;
}

static bool could_narrowing_mend(FaultKind kind) {
  return kind == FAULT_CLAIM || kind == FAULT_MISMATCH || kind == FAULT_OPERAND ||
         kind == FAULT_NOT_FUNCTION || kind == FAULT_COVERAGE;
}

// One expression is converted once in a walk, and only a few times in all.
bool ask_conversion(Inference *inference, const Conversion *conversion) {
  enum { MOST_CONVERSIONS = 12 };
  Walk *walk = inference->walk;
  const Span span = conversion->use ? conversion->use->span : conversion->expr->span;
  if (inference->is_compiled || outermost_instance(inference->typer)) {
    return false;
  }
  if (is_new(inference, (Span){0}, (uintptr_t)conversion->expr)) {
    TableEntry *tries =
        table_insert(inference->arena, &inference->converted, &span, sizeof span, NULL);
    if (tries->number++ >= MOST_CONVERSIONS) {
      return false;
    }
    vec_push(inference->typer->scratch, &walk->conversions, *conversion);
  }
  return walk->is_outdated = true;
}

static void handle_fault(Typer *typer, const Fault *fault) {
  Inference *inference = typer->data;
  Walk *walk = inference->walk;
  const Span span = fault->outcome ? fault->outcome->expr->span : fault->span;
  Conversion conversion;
  if (find_conversion(inference, fault, &conversion) && ask_conversion(inference, &conversion)) {
    return;
  }
  if (fault->kind == FAULT_INSPECTS) {
    fault->binder->generic.inspects = true;
    walk->is_outdated = true;
  } else if (fault->kind == FAULT_INSTANCE) {
    add_instance(inference, fault);
  } else if (walk->definition && !typer->narrows && could_narrowing_mend(fault->kind)) {
    walk->definition->narrows = walk->is_outdated = true;
  } else if (!walk->is_outdated && is_new(inference, span, FAULT_MALFORMED + 1 + fault->kind)) {
    const uint32_t first = walk->diagnostics.list.count;
    explain_fault(inference, fault);
    const Enclosing *instance = outermost_instance(typer);
    for (uint32_t i = first; instance && i < walk->diagnostics.list.count; i++) {
      explain_instance(inference, walk->diagnostics.list.items[i], instance);
    }
  }
}

const Judge searching_judge = {decide, fits, find_facts, handle_fault, &inference_proposer};

// ---- Walks ----

static void begin(Inference *inference, Walk *walk) {
  walk->diagnostics = (Diagnostics){.arena = inference->diagnostics->arena};
  walk->seen = (Table){0};
  walk->is_outdated = false;
  memset(&walk->conversions, 0, sizeof walk->conversions);
  inference->walk = walk;
  inference->diagnostics = &walk->diagnostics;
}

// Returns whether the walk reported an error.
static bool hand_over(Inference *inference, const Walk *walk, Diagnostics *diagnostics) {
  inference->diagnostics = diagnostics;
  inference->walk = NULL;
  add_diagnostics(diagnostics, &walk->diagnostics);
  return walk->diagnostics.error_count > 0;
}

static bool walk_definition(Inference *inference, uint32_t index, bool is_first, AddedVec *added) {
  CoreProgram *core = inference->core;
  Typed *typed = inference->typed;
  Diagnostics *diagnostics = inference->diagnostics;
  Walk walk = {index == NONE ? &core->whole : &core->definitions.items[index], index, is_first,
               .added = added};
  const uint32_t proofs = typed->proofs.count;
  const uint32_t suspects = typed->suspects.count;
  uint32_t count = 0;
  do {
    typed->proofs.count = proofs;
    typed->suspects.count = suspects;
    begin(inference, &walk);
    inference->definition = walk.definition;
    type_top_level(inference->typer, walk.definition);
    for (uint32_t i = 0; i < walk.conversions.count; i++) {
      apply_conversion(inference, &walk.conversions.items[i]);
    }
    count += walk.conversions.count == 0;
  } while (walk.is_outdated && count < MOST_WALKS && added->count < MOST_INSTANCES);
  if (walk.is_outdated) {
    const Added *last = added->count ? &vec_last(added) : NULL;
    report_error(&walk.diagnostics, CODE_TYPE,
                 last ? last->binder->generic.instances.items[last->count].span
                      : walk.definition->span,
                 "this leads to ever more instances that need a check, since a pattern can match "
                 "inside their elements");
  }
  return hand_over(inference, &walk, diagnostics);
}

// Walks the definitions that have got new instances. If that shows an error, the instances go, so
// that it is reported once.
static bool walk_instances(Inference *inference, AddedVec *added, uint32_t done, bool has_failed) {
  for (uint32_t next = 0; !has_failed && next < added->count; next++) {
    const uint32_t index = note_of(inference, added->items[next].binder)->definition;
    const uint32_t known = added->count;
    if (index != done && !table_find(&inference->failed, &index, sizeof index)) {
      has_failed = walk_definition(inference, index, false, added);
    }
    done = added->count == known ? index : NONE - 1;
  }
  for (uint32_t i = added->count; has_failed && i-- > 0;) {
    added->items[i].binder->generic.instances.count = added->items[i].count;
  }
  return has_failed;
}

static int by_place(const void *context, uint32_t a, uint32_t b) {
  const ProvedClaim *proofs = context;
  return (proofs[a].span.start > proofs[b].span.start) -
         (proofs[a].span.start < proofs[b].span.start);
}

// The claims of one definition are proved from the inside out, but are read from the top.
static void sort_proofs(Inference *inference, uint32_t first, const CoreDefinition *definition) {
  Arena *scratch = inference->typer->scratch;
  const uint32_t count = inference->typed->proofs.count - first;
  ProvedClaim *proofs = count ? inference->typed->proofs.items + first : NULL;
  const ProvedClaim *unsorted = COPY_ARRAY(scratch, ProvedClaim, proofs, count);
  uint32_t *order = sets_new(scratch, count);
  sort_indices(scratch, order, count, by_place, unsorted);
  for (uint32_t i = 0, b = 0; i < count; i++) {
    proofs[i] = unsorted[order[i]];
    while (definition && b + 1 < definition->bindings.count &&
           definition->bindings.items[b + 1].binder->span.start <= proofs[i].span.start) {
      b++;
    }
    proofs[i].definition = definition ? definition->bindings.items[b].binder->name : NULL;
  }
}

void justify_definition(Inference *inference, uint32_t index) {
  const uint32_t first = inference->typed->proofs.count;
  AddedVec added = {0};
  const bool has_failed = walk_definition(inference, index, true, &added);
  if (has_failed) {
    table_insert(inference->arena, &inference->failed, &index, sizeof index, NULL);
  }
  sort_proofs(inference, first, index == NONE ? NULL : &inference->core->definitions.items[index]);
  walk_instances(inference, &added, index, has_failed);
}

void justify_instance(Inference *inference, CoreBinder *binder, const TypeId *arguments,
                      Span span) {
  Diagnostics *diagnostics = inference->diagnostics;
  Walk *outer = inference->walk;
  AddedVec added = {0};
  Walk walk = {.added = &added};
  begin(inference, &walk);
  require_instance(inference->typer, binder, arguments, span);
  walk_instances(inference, &added, NONE - 1, hand_over(inference, &walk, diagnostics));
  inference->walk = outer;
  if (outer) {
    outer->seen = (Table){0}; // its scratch space may have gone
  }
}

// A test that a new instance adds may concern the uses that came before it, and the reverse.
void justify_signature_tests(Inference *inference) {
  Diagnostics *diagnostics = inference->diagnostics;
  const Typer *typer = inference->typer;
  Walk walk = {.added = &(AddedVec){0}};
  for (uint32_t known = NONE;
       typer->signature_tests.entries.count > 0 && known != typer->instance_uses.entries.count;) {
    known = typer->instance_uses.entries.count;
    begin(inference, &walk);
    check_signature_tests(inference->typer);
  }
  hand_over(inference, &walk, diagnostics);
}

void justify_rule(Inference *inference, CoreRule *rule) {
  rule->facts = split_rule(inference->splitter, rule->type.type, rule->left, rule->right);
  Claim claim = {0};
  const Verdict *verdict = NULL;
  if (rule->facts && !rule->facts->enters_parameter && rule_claim(inference->typer, rule, &claim)) {
    verdict = search_with_real_boxes(inference, &claim);
  }
  if (verdict && verdict->kind == VERDICT_PROVED) {
    record_proof(inference, rule->span, &claim, verdict);
    vec_last(&inference->typed->proofs).definition = rule->name;
  } else {
    explain_rule(inference, rule, verdict);
  }
}
