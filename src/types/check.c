// Checking a whole program: its types, its definitions in order, its rules and its result.
#include "base/sort.h"
#include "types/infer.h"

#include <string.h>

static Checker *checker_new(Program *program, Diagnostics *diagnostics,
                            const CheckOptions *options) {
  Arena *arena = program->arena;
  Checker *checker = NEW(arena, Checker);
  *checker = (Checker){.arena = arena,
                       .program = program,
                       .grammar = grammar_new(arena, program->names),
                       .checked = NEW(arena, Checked),
                       .options = *options,
                       .diagnostics = diagnostics};
  checker->grammar->arrow_fits = arrow_fits;
  checker->grammar->arrow_data = checker;
  checker->prover = prover_with_fuel(arena, checker->grammar, options->fuel, options->progress);
  checker->splitter = splitter_new(arena, checker->grammar, prover_kernel(checker->prover),
                                   checker->prover, prover_fuel(checker->prover));
  checker->top = parameter_type(checker, "_", 0);
  checker->wildcard = parameter_type(checker, "_", 1);
  *checker->checked =
      (Checked){.grammar = checker->grammar, .prover = checker->prover, .checker = checker};
  return checker;
}

static void begin_definition(Checker *checker, Name name, Span span) {
  checker->definition++;
  checker->trial_count = checker->unknown_count = 0;
  checker->definition_name = name;
  checker->definition_span = span;
}

static int by_place(const void *context, uint32_t a, uint32_t b) {
  const ProvedClaim *proofs = context;
  return (proofs[a].span.start > proofs[b].span.start) -
         (proofs[a].span.start < proofs[b].span.start);
}

// The claims of one definition are proved from the inside out, but are read from the top.
static void sort_proofs(Checker *checker, uint32_t first) {
  const uint32_t count = checker->checked->proofs.count - first;
  if (count < 2) {
    return;
  }
  Arena *scratch = arena_new(checker->arena);
  ProvedClaim *proofs = checker->checked->proofs.items + first;
  const ProvedClaim *unsorted = COPY_ARRAY(scratch, ProvedClaim, proofs, count);
  uint32_t *order = NEW_ARRAY(scratch, uint32_t, count);
  for (uint32_t i = 0; i < count; i++) {
    order[i] = i;
  }
  sort_indices(scratch, order, count, by_place, unsorted);
  for (uint32_t i = 0; i < count; i++) {
    proofs[i] = unsorted[order[i]];
  }
  arena_free(scratch);
}

static void check_top_level(Checker *checker, const Definition *definition) {
  const uint32_t first = checker->checked->proofs.count;
  begin_definition(checker, definition->bindings.items[0].binder->name, definition->span);
  const uint32_t errors = checker->diagnostics->error_count;
  check_definition(checker, definition);
  if (checker->diagnostics->error_count > errors) {
    table_insert(checker->arena, &checker->failed_definitions, &checker->definition,
                 sizeof checker->definition, NULL);
  }
  checker->scope.locals = NULL; // they stay in scope for good
  finish_definition(checker);
  sort_proofs(checker, first);
  for (uint32_t p = first, b = 0; p < checker->checked->proofs.count; p++) {
    ProvedClaim *proof = &checker->checked->proofs.items[p];
    while (b + 1 < definition->bindings.count &&
           definition->bindings.items[b + 1].binder->span.start <= proof->span.start) {
      b++;
    }
    proof->definition = definition->bindings.items[b].binder->name;
  }
}

static void check_result(Checker *checker, Expr *result) {
  const uint32_t first = checker->checked->proofs.count;
  begin_definition(checker, NULL, result->span);
  const Typing typing = infer(checker, result, NULL);
  const Local summary = typing_summary(checker, &typing, NULL);
  finish_definition(checker);
  sort_proofs(checker, first);
  if (checker->diagnostics->error_count == 0) {
    const bool is_named = type_is_named(checker, summary.usual);
    checker->checked->result = (LinkedType){is_named ? summary.usual : summary.type, summary.links};
  }
}

Checked *program_check(Program *program, Diagnostics *diagnostics, const CheckOptions *options) {
  Checker *checker = checker_new(program, diagnostics, options);
  if (declare_types(checker)) {
    index_declarations(checker);
    for (uint32_t i = 0; i < program->definitions.count; i++) {
      check_top_level(checker, &program->definitions.items[i]);
    }
    for (uint32_t i = 0; i < program->rules.count; i++) {
      const Rule *rule = &program->rules.items[i];
      if (rule->type) {
        begin_definition(checker, rule->name, rule->span);
        check_rule(checker, rule);
        finish_definition(checker);
      }
    }
    if (program->result) {
      check_result(checker, program->result);
    }
  }
  checker->finished = true;
  checker->diagnostics = NULL;
  return checker->checked;
}

const char *checked_type_text(Arena *arena, Checked *checked, LinkedType type) {
  const char *text = type_text(checked->checker, type);
  return arena_string(arena, text, strlen(text));
}
