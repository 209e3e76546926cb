// The rules follow a derivation from the top down to the hole.
#include "types/split/hole.h"

void reach_into(const Splitter *splitter, Arena *arena, Reach reach, const Graph *rule,
                uint32_t atom, ReachVec *inner) {
  const Sort *used = atom_sort(splitter, rule, atom);
  if (used && reach.link == NONE) {
    vec_push(arena, inner, (Reach){used->id, NONE});
  }
  for (uint32_t p = 0; used && reach.link != NONE && p < used->link_count; p++) {
    if (atom_ports(rule, atom)[p] == rule->links[reach.link]) {
      vec_push(arena, inner, (Reach){used->id, p});
    }
  }
}

// `rule` with one of its atoms replaced by `inner`, which is that atom with a hole.
static const Graph *rule_with_hole(Splitter *splitter, const Graph *rule, uint32_t atom,
                                   const Sort *inner) {
  Arena *scratch = splitter->job.scratch;
  const uint32_t arity = rule->atoms[atom].arity;
  const uint32_t hole_links = inner->link_count - arity;
  GraphBuilder builder = builder_over(scratch, rule);
  const Vertex first = builder_add_vertices(&builder, hole_links);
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
  builder_add_links(&builder, ports + arity, hole_links);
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
  const Reach whole = {sort->recipe[1], sort->recipe[2]};
  const Reach hole = {sort->recipe[3], sort->recipe[4]};
  const Sort *solid = splitter->sorts.items[whole.solid];
  if (whole.solid == hole.solid && whole.link == hole.link) {
    vec_push(splitter->arena, &sort->rules, only_hole(splitter->arena, solid->link_count));
  }
  ReachVec inner = {0};
  for (uint32_t r = 0; r < solid->rules.count; r++) {
    const Graph *rule = solid->rules.items[r];
    for (uint32_t a = 0; a < rule->atom_count; a++) {
      inner.count = 0;
      reach_into(splitter, splitter->job.scratch, whole, rule, a, &inner);
      for (uint32_t i = 0; i < inner.count && job_spend(splitter, rule); i++) {
        const Sort *holed = sort_with_hole(splitter, inner.items[i], hole);
        vec_push(splitter->arena, &sort->rules, rule_with_hole(splitter, rule, a, holed));
      }
    }
  }
}

Sort *sort_with_hole(Splitter *splitter, Reach whole, Reach hole) {
  const Sort *solid = splitter->sorts.items[whole.solid];
  const uint32_t recipe[] = {RECIPE_HOLE, whole.solid, whole.link, hole.solid, hole.link};
  return sort_from_recipe(
      splitter, recipe, 5,
      (Sort){.link_count = solid->link_count + splitter->sorts.items[hole.solid]->link_count,
             .source = solid->source,
             .role = "holed",
             .define = define_with_hole});
}
