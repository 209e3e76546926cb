// A rule applies to any subgraph. So its left side is a pattern with one context, which has the
// rule's free links and those of the whole graph.
#include "infer/read_graph.h"
#include "types/split/divide.h"
#include "types/split/export.h"

// One side of a rule, and an atom for the rest of the graph. That atom's ports are `rule_links`,
// then the links of the result. A link that the side lacks is closed.
static const Graph *with_surroundings(Arena *arena, const Graph *side, LinkList rule_links,
                                      Label surroundings, LinkList links) {
  GraphBuilder builder = builder_over(arena, side);
  for (uint32_t a = 0; a < side->atom_count; a++) {
    builder_copy_atom(&builder, side, a);
  }
  const uint32_t arity = rule_links.count + links.count;
  const uint32_t *positions = link_positions(arena, rule_links, graph_link_list(side));
  Vertex *ports = NEW_ARRAY(arena, Vertex, arity);
  for (uint32_t p = 0; p < arity; p++) {
    const bool shared = p < rule_links.count && positions[p] != NONE;
    ports[p] = shared ? side->links[positions[p]] : builder_add_vertices(&builder, 1);
  }
  builder_add_atom(&builder, surroundings, ports, arity);
  for (uint32_t i = 0; i < links.count; i++) {
    builder_add_link(&builder, links.names[i], ports[rule_links.count + i]);
  }
  return builder_finish(&builder);
}

RuleSplit split_rule(Splitter *splitter, TypeId type, const Rule *rule) {
  const Job outer = job_begin(splitter);
  Arena *scratch = splitter->job.scratch;
  const LinkList links = grammar_type(splitter->grammar, type)->links;
  const Graph *left = graph_from_template(scratch, rule->left);
  const LinkList rule_links = graph_link_list(left);
  const Plan plan =
      plan_pattern(splitter, with_surroundings(scratch, left, rule_links, context_label(0), links));
  const Cut cut = cut_union(splitter, &plan, union_of_type(splitter, type, links.count));
  RuleSplit split = {splitter->job.exhausted ? ARM_TOO_HARD : ARM_NO_MATCH,
                     .enters_parameter = cut.enters_parameter};
  if (cut.tuples.count > 0) {
    // With one context, all tuples have been merged.
    const Label rest = type_label(union_type(splitter, cut.tuples.items[0][0], "around", type));
    const Graph *right = graph_from_template(scratch, rule->right);
    split.reach = ARM_POSSIBLE;
    split.before = with_surroundings(splitter->arena, left, rule_links, rest, links);
    split.after = with_surroundings(splitter->arena, right, rule_links, rest, links);
  }
  job_end(splitter, outer);
  return split;
}
