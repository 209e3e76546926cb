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

CoreProgram *infer_program(Arena *arena, const Program *program, Diagnostics *diagnostics,
                           const InferOptions *options, Typed **typed) {
  CoreProgram *core = NEW(arena, CoreProgram);
  *core = (CoreProgram){program->names, program->sources};
  Inference *inference = NEW(arena, Inference);
  *inference = (Inference){arena, program, core, .options = *options, diagnostics};
  if (program->typed) {
    start_searches(inference);
  }
  const bool has_types = program->typed && declare_types(inference);
  translate_program(inference, has_types);
  if (has_types) {
    infer_types(inference);
  }
  inference->is_compiled = true;
  *typed = inference->typed;
  return core;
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
