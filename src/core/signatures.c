#include "core/signatures.h"

#include "core/require.h"
#include "core/scope.h"
#include "grammar/types.h"

void note_instance_use(Typer *typer, InstanceUse use) {
  const uint32_t key[] = {use.binder ? use.binder->id : NONE, use.instance, use.given};
  if (!table_find(&typer->instance_uses, key, sizeof key)) {
    const InstanceUse *kept = COPY_ARRAY(typer->arena, InstanceUse, &use, 1);
    table_insert(typer->arena, &typer->instance_uses, key, sizeof key, NULL)->constant = kept;
  }
}

static void note_tests_of(Typer *typer, TypeId type, SignatureTest test, Table *boxes) {
  memory_check_stack(arena_memory(typer->scratch));
  const IndexVec arrows = type_arrows(typer->grammar, type);
  for (uint32_t i = 0; i < arrows.count; i++) {
    const Type *arrow = grammar_type(typer->grammar, arrows.items[i]);
    test.arrow = arrow->unlinked;
    const uint32_t key[] = {test.arrow, test.is_trusted};
    if (arrow->kind == TYPE_BOX && !table_find(boxes, key, sizeof key)) {
      table_insert(typer->scratch, boxes, key, sizeof key, NULL);
      note_tests_of(typer, arrow->result.type, test, boxes);
    } else if (arrow->kind == TYPE_ARROW && !table_find(&typer->signature_tests, key, sizeof key)) {
      const SignatureTest *kept = COPY_ARRAY(typer->arena, SignatureTest, &test, 1);
      table_insert(typer->arena, &typer->signature_tests, key, sizeof key, NULL)->constant = kept;
    }
  }
}

static void note_tests_in(Typer *typer, const Pattern *pattern, SignatureTest test) {
  memory_check_stack(arena_memory(typer->scratch));
  for (uint32_t h = 0; h < pattern->hole_count; h++) {
    note_tests_of(typer, pattern->holes[h].type, test, &(Table){0});
    if (pattern->holes[h].inner) {
      note_tests_in(typer, pattern->holes[h].inner, test);
    }
  }
}

void note_signature_tests(Typer *typer, const CoreCase *match, const CaseFacts *facts) {
  for (uint32_t i = 0; i < match->arms.count; i++) {
    const CoreArm *arm = &match->arms.items[i];
    if (facts->arms.items[i].pattern && arm->tested) {
      note_tests_in(typer, arm->tested, (SignatureTest){0, arm->span, facts->trusts_signatures});
    }
  }
}

// Whether no function of these arrows, or that comes out of them, can have the tested one.
static bool are_apart(Typer *typer, TypeId type, TypeId tested) {
  Table seen = {0};
  table_insert(typer->scratch, &seen, &type, sizeof type, NULL);
  for (uint32_t next = 0; next < seen.entries.count; next++) {
    const IndexVec arrows =
        type_arrows(typer->grammar, *(const TypeId *)seen.entries.items[next].key);
    for (uint32_t i = 0; i < arrows.count; i++) {
      const Type *arrow = grammar_type(typer->grammar, arrows.items[i]);
      if (typer->judge->fits(typer, arrows.items[i], tested) != TRUTH_FAILS) {
        return false;
      }
      table_insert(typer->scratch, &seen, &arrow->parameter.type, sizeof type, NULL);
      table_insert(typer->scratch, &seen, &arrow->result.type, sizeof type, NULL);
    }
  }
  return true;
}

// Polymorphic code can put a function of its own only where its own type has an arrow.
static bool place_is_apart(Typer *typer, TypeId general, TypeId instance, TypeId tested) {
  return type_arrows(typer->grammar, general).count == 0 || are_apart(typer, instance, tested);
}

// A function that it is given is only called, so just the arguments of that call can be its own.
static bool argument_is_apart(Typer *typer, TypeId general, TypeId instance, TypeId tested) {
  const Grammar *grammar = typer->grammar;
  for (; type_is_arrow(grammar, general); general = grammar_type(grammar, general)->result.type,
                                          instance = grammar_type(grammar, instance)->result.type) {
    if (!place_is_apart(typer, grammar_type(grammar, general)->parameter.type,
                        grammar_type(grammar, instance)->parameter.type, tested)) {
      return false;
    }
  }
  return place_is_apart(typer, general, instance, tested);
}

static bool use_is_apart(Typer *typer, InstanceUse use, TypeId tested) {
  const Grammar *grammar = typer->grammar;
  const CoreFunction *function = use.binder ? use.binder->function : NULL;
  if (!use.binder || (use.given == 0 && function)) {
    const TypeId signature = function ? function->callable.signature : use.general;
    if (typer->judge->fits(typer, signature, tested) != TRUTH_HOLDS &&
        typer->judge->fits(typer, use.instance, tested) != TRUTH_FAILS) {
      return false;
    }
    use.given = 1;
  }
  for (; use.binder && use.given > 0 && type_is_arrow(grammar, use.general); use.given--) {
    const Type *general = grammar_type(grammar, use.general);
    const Type *instance = grammar_type(grammar, use.instance);
    if (!argument_is_apart(typer, general->parameter.type, instance->parameter.type, tested)) {
      return false;
    }
    use.general = general->result.type;
    use.instance = instance->result.type;
  }
  return !use.binder || place_is_apart(typer, use.general, use.instance, tested);
}

static void check_test(Typer *typer, const SignatureTest *test) {
  Fault fault = {FAULT_SIGNATURE, test->span, {{test->arrow}}};
  bool is_sure = true;
  for (uint32_t i = 0; i < typer->program->functions.count; i++) {
    const CoreFunction *function = typer->program->functions.items[i];
    const TypeId signature = function ? function->callable.signature : NO_TYPE;
    if (signature && typer->judge->fits(typer, signature, test->arrow) == TRUTH_UNKNOWN &&
        !grammar_type(typer->grammar, signature)->binder) {
      is_sure = false;
      fault.cause = function->span;
    }
  }
  for (uint32_t i = 0; test->is_trusted && is_sure && i < typer->instance_uses.entries.count; i++) {
    const InstanceUse *use = typer->instance_uses.entries.items[i].constant;
    is_sure = use_is_apart(typer, *use, test->arrow);
    fault.cause = use->span;
  }
  if (test->is_trusted && !is_sure) {
    report_fault(typer, fault);
  }
}

bool check_signature_tests(Typer *typer) {
  bool trusts = false;
  for (uint32_t i = 0; i < typer->signature_tests.entries.count; i++) {
    const SignatureTest *test = typer->signature_tests.entries.items[i].constant;
    check_test(typer, test);
    trusts |= test->is_trusted;
  }
  return trusts;
}

Truth arrow_pair_truth(Typer *typer, const ArrowPair *pair) {
  Grammar *grammar = typer->grammar;
  const Type *have = grammar_type(grammar, pair->have);
  if (!have->binder) {
    return arrow_sides_fit(typer, pair->have, pair->want);
  }
  CoreBinder *binder = typer->program->binders.items[have->binder - 1];
  if (!pair->arguments || pair->have != binder->function->callable.signature) {
    return TRUTH_UNKNOWN;
  }
  require_instance(typer, binder, pair->arguments, binder->span);
  const TypeId general = type_arrow(grammar, have->parameter, have->result, NONE);
  const Substitution instance = {binder->generic.parameters, pair->arguments};
  const TypeId arrow = type_substitute(grammar, general, instance);
  note_instance_use(typer, (InstanceUse){binder, general, arrow, 1, binder->span});
  return arrow_sides_fit(typer, arrow, pair->want) == TRUTH_HOLDS ? TRUTH_HOLDS : TRUTH_UNKNOWN;
}
