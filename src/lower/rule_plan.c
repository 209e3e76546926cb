#include "lower/rule_plan.h"

#include "graph/builder.h"

// One side of a rule, closed, after a context on `links`.
static const Graph *beside_context(Arena *arena, const Graph *side, LinkList links) {
  GraphBuilder builder = {.arena = arena};
  builder_add_vertices(&builder, links.count);
  builder_add_atom(&builder, context_label(0), link_positions(arena, links, links), links.count);
  builder_add_graph(&builder, side, link_positions(arena, graph_link_list(side), links));
  return builder_finish(&builder);
}

RulePlan rule_plan_new(Arena *arena, Symbols *symbols, const CoreRule *rule) {
  const Graph *left = rule->left;
  const LinkList links = graph_link_list(left);
  if (links.count > MAX_PORTS) {
    memory_fail(arena_memory(arena), FAILURE_WIDTH);
  }
  const Graph *right = beside_context(arena, rule->right, links);
  // Rules search for constructors, so only integers and strings are kept as subterms.
  Subterms subterms = subterms_find(arena, right, 1);
  for (uint32_t i = 0; i < subterms.order.count; i++) {
    const uint32_t subterm = subterms.order.items[i];
    if (subterm == 0 || right->atoms[subterm].label.kind == LABEL_CONSTRUCTOR) {
      subterms.subterm_on[atom_ports(right, subterm)[0]] = NONE;
    }
  }
  IndexVec atoms = {0};
  const BuildPlan *plan = build_plan_new(arena, symbols, right, &subterms, &atoms);
  Word *inputs = NEW_ARRAY(arena, Word, atoms.count);
  for (uint32_t i = 1; i < atoms.count; i++) {
    inputs[i] = constant_word(symbols, right->atoms[atoms.items[i]].label);
  }
  return (RulePlan){rule, match_plan_of_graph(arena, symbols, beside_context(arena, left, links)),
                    plan, atom_ports(right, 0), inputs};
}
