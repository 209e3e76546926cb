// The rules follow a derivation from the top down to the hole.
#include "types/split/hole.h"

// `rule` with the hole inside one of its atoms. The hole's links follow the rule's.
static const Graph *rule_with_hole(Splitter *splitter, const Graph *rule, uint32_t atom,
                                   const Sort *hole) {
  Arena *scratch = splitter->job.scratch;
  const Sort *inner = sort_with_hole(splitter, atom_sort(splitter, rule, atom), hole);
  const uint32_t arity = rule->atoms[atom].arity;
  GraphBuilder builder = builder_over(scratch, rule);
  const Vertex first = builder_add_vertices(&builder, hole->link_count);
  Vertex *ports = NEW_ARRAY(scratch, Vertex, inner->link_count);
  for (uint32_t p = 0; p < inner->link_count; p++) {
    ports[p] = p < arity ? atom_ports(rule, atom)[p] : first + p - arity;
  }
  for (uint32_t a = 0; a < rule->atom_count; a++) {
    if (a == atom) {
      builder_add_atom(&builder, context_label(inner->id), ports, inner->link_count);
    } else {
      builder_copy_atom(&builder, rule, a);
    }
  }
  builder_add_links(&builder, rule->links, rule->link_count);
  builder_add_links(&builder, ports + arity, hole->link_count);
  return graph_copy(splitter->arena, builder_finish(&builder));
}

const Graph *only_hole(Arena *arena, uint32_t link_count) {
  GraphBuilder builder = {.arena = arena};
  builder_add_vertices(&builder, link_count);
  for (uint32_t i = 0; i < 2 * link_count; i++) {
    builder_add_link(&builder, NULL, i < link_count ? i : i - link_count);
  }
  return builder_finish(&builder);
}

static void define_with_hole(Splitter *splitter, Sort *sort) {
  const Sort *whole = splitter->sorts.items[sort->recipe[1]];
  const Sort *hole = splitter->sorts.items[sort->recipe[2]];
  if (whole == hole) {
    vec_push(splitter->arena, &sort->rules, only_hole(splitter->arena, hole->link_count));
  }
  for (uint32_t r = 0; r < whole->rules.count; r++) {
    const Graph *rule = whole->rules.items[r];
    for (uint32_t a = 0; a < rule->atom_count; a++) {
      if (atom_sort(splitter, rule, a) && job_spend(splitter, rule)) {
        vec_push(splitter->arena, &sort->rules, rule_with_hole(splitter, rule, a, hole));
      }
    }
  }
}

Sort *sort_with_hole(Splitter *splitter, const Sort *whole, const Sort *hole) {
  const uint32_t recipe[] = {RECIPE_HOLE, whole->id, hole->id};
  return sort_from_recipe(splitter, recipe, 3,
                          (Sort){.link_count = whole->link_count + hole->link_count,
                                 .source = whole->source,
                                 .role = "holed",
                                 .define = define_with_hole});
}
