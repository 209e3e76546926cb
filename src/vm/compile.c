#include "vm/compile.h"

#include "graph/builder.h"
#include "lower/lower.h"
#include "lower/ownership.h"

struct Compiler {
  Lowering lowering;
  uint32_t compiled; // of the queue. After a failure the work goes on from here
};

Compiler *compiler_new(Arena *arena, Symbols *symbols, const CoreProgram *program, bool once) {
  Compiler *compiler = NEW(arena, Compiler);
  compiler->lowering = (Lowering){
      .arena = arena,
      .symbols = symbols,
      .program = program,
      .binders = binders_analyse(arena, symbols, program, once),
      .values = NEW_ARRAY(arena, BoundValue, program->binders.count),
  };
  return compiler;
}

static void compile_procedure(Compiler *compiler, Procedure *procedure, bool defines) {
  lower_procedure(&compiler->lowering, procedure, defines);
  ownership_assign(compiler->lowering.arena, procedure);
  bytecode_emit(compiler->lowering.arena, procedure);
}

const Procedure *compile_entry(Compiler *compiler, bool defines, const CoreExpr *result) {
  Lowering *lowering = &compiler->lowering;
  Procedure *entry = NEW(lowering->arena, Procedure);
  entry->source = result;
  compile_procedure(compiler, entry, defines);
  for (; compiler->compiled < lowering->queue.count; compiler->compiled++) {
    memory_poll(arena_memory(lowering->arena));
    compile_procedure(compiler, lowering->queue.items[compiler->compiled], false);
  }
  return entry;
}

// One side of a rule, closed, after a context on `links`.
static const Graph *beside_context(Arena *arena, const Graph *side, LinkList links) {
  GraphBuilder builder = {.arena = arena};
  builder_add_vertices(&builder, links.count);
  builder_add_atom(&builder, context_label(0), link_positions(arena, links, links), links.count);
  builder_add_graph(&builder, side, link_positions(arena, graph_link_list(side), links));
  return builder_finish(&builder);
}

RulePlan compile_rule(Arena *arena, Symbols *symbols, const CoreRule *rule) {
  const Graph *left = rule->left;
  const LinkList links = graph_link_list(left);
  if (links.count > MAX_PORTS) {
    memory_fail(arena_memory(arena), FAILURE_WIDTH);
  }
  const Graph *right = beside_context(arena, rule->right, links);
  // Rules search for constructors, so only integers and strings are kept as units.
  Units units = units_find(arena, right, 1);
  for (uint32_t i = 0; i < units.order.count; i++) {
    const uint32_t unit = units.order.items[i];
    if (unit == 0 || right->atoms[unit].label.kind == LABEL_CONSTRUCTOR) {
      units.unit_on[atom_ports(right, unit)[0]] = NONE;
    }
  }
  IndexVec atoms = {0};
  const BuildPlan *plan = build_plan_new(arena, symbols, right, &units, &atoms);
  Word *inputs = NEW_ARRAY(arena, Word, atoms.count);
  for (uint32_t i = 1; i < atoms.count; i++) {
    inputs[i] = constant_word(symbols, right->atoms[atoms.items[i]].label);
  }
  return (RulePlan){rule, match_plan_of_graph(arena, symbols, beside_context(arena, left, links)),
                    plan, atom_ports(right, 0), inputs};
}
