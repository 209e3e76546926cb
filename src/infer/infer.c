#include "infer/infer.h"

#include "core/typing.h"
#include "graph/links.h"
#include "infer/constraints.h"
#include "infer/declared.h"
#include "infer/inference.h"
#include "infer/justify.h"
#include "infer/search.h"
#include "infer/translate.h"
#include "infer/written.h"

static void start_searches(Inference *inference) {
  Arena *arena = inference->arena;
  Grammar *grammar = inference->grammar = grammar_new(arena, inference->syntax->names);
  Kernel *kernel = kernel_new(arena, grammar);
  inference->core->grammar = grammar;
  inference->version = 1;
  inference->fuel = fuel_of(arena_memory(arena), 0);
  inference->fuel.progress = inference->options.progress;
  inference->prover = prover_new(arena, grammar, kernel, &inference->fuel);
  inference->splitter = splitter_new(arena, grammar, kernel, inference->prover, &inference->fuel);
  inference->typer = typer_new(arena, inference->core, kernel, &searching_judge, inference);
  inference->placeholder =
      grammar_add_type(grammar, TYPE_PARAMETER, "_", root_links(grammar->names));
  const Typed typed = {core_checker_new(arena, inference->core, kernel), kernel, inference->prover,
                       .inference = inference};
  inference->typed = COPY_ARRAY(arena, Typed, &typed, 1);
}

// Each definition is done before the next, whose constraints then see its exact type.
static void infer_top_level(Inference *inference, CoreDefinition *definition, uint32_t index) {
  begin_walk(inference->typer, false);
  search_begin(inference, definition->span);
  infer_definition(inference, definition);
  justify_definition(inference, index);
}

static void infer_types(Inference *inference) {
  CoreProgram *core = inference->core;
  index_declarations(inference);
  for (uint32_t i = 0; i < core->definitions.count; i++) {
    infer_top_level(inference, &core->definitions.items[i], i);
  }
  for (uint32_t i = 0; i < core->rules.count; i++) {
    if (core->rules.items[i].type.type != NO_TYPE) {
      search_begin(inference, core->rules.items[i].span);
      justify_rule(inference, &core->rules.items[i]);
    }
  }
  if (core->result) {
    infer_top_level(inference, &core->whole, NONE);
  }
  justify_signature_tests(inference);
}

static Inference *infer_once(Arena *parent, const Program *program, Diagnostics *diagnostics,
                             const InferOptions *options, PinVec pins) {
  Arena *arena = arena_new(parent);
  CoreProgram *core = NEW(arena, CoreProgram);
  *core = (CoreProgram){program->names, program->sources};
  Inference *inference = NEW(arena, Inference);
  *inference = (Inference){arena, program, core, .options = *options, diagnostics, pins};
  if (program->typed) {
    start_searches(inference);
  }
  const bool has_types = program->typed && declare_types(inference);
  translate_program(inference, has_types);
  if (has_types) {
    infer_types(inference);
  }
  inference->is_compiled = true;
  return inference;
}

// The other types that errors point to, and that parameters of failed definitions could have had.
static PinVec second_guesses(Arena *arena, const Inference *inference) {
  PinVec pins = {0};
  for (uint32_t i = 0; i < inference->blamed.count; i++) {
    vec_push(arena, &pins, inference->blamed.items[i]);
  }
  for (uint32_t id = 0; inference->failed.entries.count > 0 && id < inference->notes.count; id++) {
    const BinderNote *note = &inference->notes.items[id];
    const bool has_failed = table_find(&inference->failed, &note->definition, sizeof id);
    for (uint32_t i = 0; has_failed && i < note->rivals.count; i++) {
      if (!type_is_leaf(inference->grammar, note->rivals.items[i])) {
        vec_push(arena, &pins, (Pin){id, note->rivals.items[i]});
      }
    }
  }
  return pins;
}

// Patterns may fit several declarations. Where the first guess fails, others get a try while that
// is cheap, and one is kept if it leaves fewer errors.
CoreProgram *infer_program(Arena *arena, const Program *program, Diagnostics *diagnostics,
                           const InferOptions *options, Typed **typed) {
  enum { MOST_SECOND_GUESSES = 8, MOST_STEPS_AGAIN = 2 * 1000 * 1000 };
  Diagnostics found = {.arena = diagnostics->arena};
  PinVec kept = {0};
  Inference *best = infer_once(arena, program, &found, options, kept);
  const PinVec guesses = second_guesses(arena, best);
  uint64_t steps = best->fuel.used;
  for (uint32_t i = 0; i < guesses.count && i < MOST_SECOND_GUESSES && found.error_count > 0 &&
                       steps < MOST_STEPS_AGAIN;
       i++) {
    Diagnostics again = {.arena = diagnostics->arena};
    vec_push(arena, &kept, guesses.items[i]);
    Inference *other = infer_once(arena, program, &again, options, kept);
    const bool is_better = again.error_count < found.error_count;
    steps += other->fuel.used;
    kept.count -= !is_better;
    found = is_better ? again : found;
    arena_free((is_better ? best : other)->arena);
    best = is_better ? other : best;
  }
  best->diagnostics = diagnostics;
  add_diagnostics(diagnostics, &found);
  *typed = best->typed;
  return best->core;
}

LinkedType infer_written_type(Typed *typed, Diagnostics *diagnostics, const TypeExpr *type) {
  Inference *inference = typed->inference;
  if (inference->generics.count < inference->syntax->types.count) {
    return (LinkedType){0};
  }
  inference->diagnostics = diagnostics;
  begin_walk(inference->typer, false);
  return written_type(inference, introduce_parameters(inference, NULL, type, true, &(IndexVec){0}),
                      type, NONE);
}
