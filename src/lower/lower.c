#include "lower/lower.h"

#include "lower/lower_expression.h"
#include "lower/productions.h"

// With `defines`, it evaluates the top-level definitions first.
static void lower_procedure(Lowering *lowering, Procedure *procedure, bool defines) {
  lowering->procedure = procedure;
  lowering->block = &procedure->body;
  lowering->rebuilds.count = 0;
  procedure->local_count = parameter_count(procedure);
  const uint32_t captured = procedure->captures.count;
  for (Local local = 0; local < captured; local++) {
    const CoreBinder *binder = procedure->captures.items[local];
    bind_value(lowering, binder, (Operand){local, facts_of(lowering, binder)->layout});
  }
  for (uint32_t i = 0; i < procedure->stages.count; i++) {
    const Stage *stage = &procedure->stages.items[i];
    const CoreBinder *binder = stage->function->parameter;
    const Operand argument = {captured + i, stage->wanted, .span = binder->span};
    bind_value(lowering, binder,
               lower_binding(lowering, binder, facts_of(lowering, binder)->layout, argument));
  }
  for (uint32_t i = 0; defines && i < lowering->ir->core->definitions.count; i++) {
    lower_definition(lowering, &lowering->ir->core->definitions.items[i]);
  }
  lower_block(lowering, &procedure->body, procedure->source);
}

static const Procedure *add_entry(Lowering *lowering, const char *name, const CoreExpr *source) {
  Procedure *entry = NEW(lowering->arena, Procedure);
  *entry = (Procedure){name_of(lowering->ir->core->names, name), NONE, .source = source};
  require_procedure(lowering, entry);
  return entry;
}

// Rules are planned only when they are first applied, which is too late for their floats.
static void list_floats(Symbols *symbols, const Graph *graph) {
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (graph->atoms[a].label.kind == LABEL_FLOAT) {
      constant_word(symbols, graph->atoms[a].label);
    }
  }
}

IrProgram *lower_program(Arena *arena, const CoreProgram *core, bool once) {
  IrProgram *ir = NEW(arena, IrProgram);
  *ir = (IrProgram){core, symbols_new(arena, core->names)};
  ir->symbols->skeletons = skeletons_of_program(arena, ir->symbols, core);
  Lowering lowering = {
      .arena = arena,
      .symbols = ir->symbols,
      .ir = ir,
      .binders = binders_analyse(arena, ir->symbols, core, once),
      .values = NEW_ARRAY(arena, BoundValue, core->binders.count),
  };
  for (uint32_t i = 0; i < core->rules.count; i++) {
    list_floats(ir->symbols, core->rules.items[i].left);
    list_floats(ir->symbols, core->rules.items[i].right);
  }
  if (!once || !core->result) {
    ir->definitions = add_entry(&lowering, "<definitions>", NULL);
  }
  if (core->result) {
    ir->result = add_entry(&lowering, "<result>", core->result);
  }
  for (uint32_t i = 0; i < ir->procedures.count; i++) {
    memory_poll(arena_memory(arena));
    lower_procedure(&lowering, ir->procedures.items[i], i == 0);
  }
  return ir;
}
