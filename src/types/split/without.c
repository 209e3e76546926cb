// The values of a solid in which a search finds nothing.
#include "types/split/refine.h"
#include "types/split/sites.h"

static void define_without(Splitter *splitter, Sort *sort);

// The values of a solid in which the wanted atom is on none of `links`, or for a wanted atom that
// has no port in question, in which it is nowhere.
static Sort *sort_without(Splitter *splitter, Sort *solid, uint64_t links, const Wanted *wanted) {
  bool found = wanted->port == NONE && search_solid(splitter, solid, NONE, wanted)->found;
  for (uint32_t i = 0; i < solid->link_count; i++) {
    found = found || (has_bit(links, i) && search_solid(splitter, solid, i, wanted)->found);
  }
  if (!found) {
    return solid;
  }
  const uint32_t recipe[] = {RECIPE_WITHOUT, solid->id, wanted->id, (uint32_t)links,
                             (uint32_t)(links >> 32)};
  return sort_from_recipe(splitter, recipe, 5,
                          (Sort){.link_count = solid->link_count,
                                 .source = solid->source,
                                 .role = "unmatched",
                                 .define = define_without});
}

// The ports of an atom that lie on `links`. In a solid's rule, link i is vertex i.
static uint64_t ports_on(const Graph *rule, uint32_t atom, uint64_t links) {
  uint64_t ports = 0;
  for (uint32_t p = 0; p < rule->atoms[atom].arity; p++) {
    const Vertex vertex = atom_ports(rule, atom)[p];
    ports |= (uint64_t)(vertex < rule->link_count && has_bit(links, vertex)) << p;
  }
  return ports;
}

// NULL if the rule itself shows the wanted atom.
static const Graph *rule_without(Splitter *splitter, const Graph *rule, uint64_t links,
                                 const Wanted *wanted) {
  GraphBuilder builder = builder_over(splitter->job.scratch, rule);
  for (uint32_t a = 0; a < rule->atom_count; a++) {
    Label label = rule->atoms[a].label;
    Sort *used = atom_sort(splitter, rule, a);
    if (used) {
      label = context_label(sort_without(splitter, used, ports_on(rule, a, links), wanted)->id);
    } else if (atom_shows(splitter, rule, a, NONE, wanted)) {
      const Vertex vertex = wanted->port == NONE ? NONE : atom_ports(rule, a)[wanted->port];
      if (vertex == NONE || (vertex < rule->link_count && has_bit(links, vertex))) {
        return NULL;
      }
    }
    builder_add_atom(&builder, label, atom_ports(rule, a), rule->atoms[a].arity);
  }
  builder_add_links(&builder, rule->links, rule->link_count);
  return graph_copy(splitter->arena, builder_finish(&builder));
}

static void define_without(Splitter *splitter, Sort *sort) {
  const Sort *solid = splitter->sorts.items[sort->recipe[1]];
  const Wanted *wanted = splitter->wanted.entries.items[sort->recipe[2]].constant;
  const uint64_t links = sort->recipe[3] | (uint64_t)sort->recipe[4] << 32;
  for (uint32_t r = 0; r < solid->rules.count && job_spend(splitter, solid->rules.items[r]); r++) {
    const Graph *rule = rule_without(splitter, solid->rules.items[r], links, wanted);
    if (rule) {
      vec_push(splitter->arena, &sort->rules, rule);
    }
  }
}

GraphVec search_cases(Splitter *splitter, Search *search) {
  if (!search->deep) {
    return search->solid->rules;
  }
  Arena *scratch = splitter->job.scratch;
  GraphVec cases = {0};
  const SiteVec sites = search_sites(splitter, search);
  for (uint32_t i = 0; i < sites.count; i++) {
    if (i == 0 || sites.items[i].form != sites.items[i - 1].form) {
      vec_push(scratch, &cases, sites.items[i].form);
    }
  }
  const uint64_t links = search->link == NONE ? 0 : (uint64_t)1 << search->link;
  const Sort *without = sort_without(splitter, search->solid, links, search->wanted);
  expand_graph(splitter,
               graph_of_atom(scratch, context_label(without->id), without->link_count, NULL),
               &cases);
  return cases;
}
