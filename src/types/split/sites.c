// Every atom of a value comes from one use of one rule. Around that use lies a value with a hole,
// and those have a grammar too: follow the derivation from the top down to the hole.
#include "types/split/sites.h"

#include "types/split/refine.h"

static const Wanted *intern_wanted(Splitter *splitter, Wanted wanted) {
  const uint64_t key[] = {wanted.label.kind, label_key(wanted.label), wanted.arity, wanted.port};
  TableEntry *entry = table_insert(splitter->arena, &splitter->wanted, key, sizeof key, NULL);
  if (!entry->constant) {
    wanted.id = table_index(&splitter->wanted, entry);
    entry->constant = COPY_ARRAY(splitter->arena, Wanted, &wanted, 1);
  }
  return entry->constant;
}

const Wanted *wanted_atom(Splitter *splitter, const Atom *atom, uint32_t port) {
  return intern_wanted(splitter, (Wanted){0, atom->label, atom->arity, port});
}

const Wanted *wanted_vertex(Splitter *splitter) {
  return intern_wanted(splitter, (Wanted){0, context_label(NONE), NONE, NONE});
}

// The kind of leaf that a label is or belongs to, or TYPE_PRODUCTIONS.
static TypeKind leaf_kind(const Splitter *splitter, Label label) {
  switch (label.kind) {
  case LABEL_INTEGER:
    return TYPE_INT;
  case LABEL_STRING:
    return TYPE_STRING;
  case LABEL_TYPE:
    return grammar_type(splitter->grammar, label.type)->kind;
  default:
    return TYPE_PRODUCTIONS;
  }
}

static bool atom_may_be(const Splitter *splitter, const Atom *atom, const Wanted *wanted) {
  if (atom->arity != wanted->arity) {
    return false;
  }
  if (atom->label.kind != LABEL_TYPE && wanted->label.kind != LABEL_TYPE) {
    return label_equal(atom->label, wanted->label);
  }
  // One function may belong to two different arrows, and two parameters may be the same type.
  return leaf_kind(splitter, atom->label) == leaf_kind(splitter, wanted->label);
}

bool atom_shows(const Splitter *splitter, const Graph *form, uint32_t atom, Vertex vertex,
                const Wanted *wanted) {
  return !atom_sort(splitter, form, atom) && atom_may_be(splitter, &form->atoms[atom], wanted) &&
         (vertex == NONE || atom_ports(form, atom)[wanted->port] == vertex);
}

// ---- Which solids hold it ----

typedef struct {
  uint32_t solid, link;
} Scope;

// Notes what the rules of a solid show, and adds the solids inside them that may show more.
static bool scan_rules(Splitter *splitter, Arena *arena, Search *search, Scope at, Table *inside) {
  const Sort *solid = splitter->sorts.items[at.solid];
  bool found = false;
  for (uint32_t r = 0; r < solid->rules.count; r++) {
    const Graph *rule = solid->rules.items[r];
    const Vertex vertex = at.link == NONE ? NONE : rule->links[at.link];
    found |= wants_vertex(search->wanted) && rule->vertex_count > rule->link_count;
    for (uint32_t a = 0; a < rule->atom_count; a++) {
      const Sort *used = atom_sort(splitter, rule, a);
      const bool parameter = label_is_parameter(splitter, rule->atoms[a].label);
      found |= atom_shows(splitter, rule, a, vertex, search->wanted);
      search->parameter |= parameter && vertex == NONE;
      if (used && vertex == NONE) {
        table_insert(arena, inside, &(Scope){used->id, NONE}, sizeof(Scope), NULL);
      }
      for (uint32_t p = 0; p < rule->atoms[a].arity; p++) {
        search->parameter |= parameter && atom_ports(rule, a)[p] == vertex;
        if (used && atom_ports(rule, a)[p] == vertex) {
          table_insert(arena, inside, &(Scope){used->id, p}, sizeof(Scope), NULL);
        }
      }
    }
  }
  return found;
}

static void add_holder(Splitter *splitter, Search *search, Sort *holder) {
  for (uint32_t i = 0; i < search->holders.count; i++) {
    if (search->holders.items[i] == holder) {
      return;
    }
  }
  vec_push(splitter->arena, &search->holders, holder);
  search->found = true;
}

Search *search_solid(Splitter *splitter, Sort *solid, uint32_t link, const Wanted *wanted) {
  const uint32_t key[] = {solid->id, link, wanted->id};
  TableEntry *entry = table_insert(splitter->arena, &splitter->searches, key, sizeof key, NULL);
  if (entry->pointer) {
    return entry->pointer;
  }
  Search *search = NEW(splitter->arena, Search);
  *search = (Search){solid, link, wanted};
  entry->pointer = search;
  Arena *arena = arena_new(splitter->job.scratch);
  Table inside = {0};
  if (scan_rules(splitter, arena, search, (Scope){solid->id, link}, &inside)) {
    add_holder(splitter, search, solid);
  }
  for (uint32_t i = 0; i < inside.entries.count; i++) {
    const Scope at = *(const Scope *)inside.entries.items[i].key;
    if (scan_rules(splitter, arena, search, at, &inside)) {
      add_holder(splitter, search, splitter->sorts.items[at.solid]);
      search->deep = true;
    }
  }
  arena_free(arena);
  return search;
}

// ---- Values with a hole ----

static Sort *sort_with_hole(Splitter *splitter, const Sort *whole, const Sort *hole);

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

// The graph that is all hole: it fuses each link with the hole's.
static const Graph *only_hole(Arena *arena, uint32_t link_count) {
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

// The values of `whole` with one value of `hole` taken out.
static Sort *sort_with_hole(Splitter *splitter, const Sort *whole, const Sort *hole) {
  const uint32_t recipe[] = {RECIPE_HOLE, whole->id, hole->id};
  return sort_from_recipe(splitter, recipe, 3,
                          (Sort){.link_count = whole->link_count + hole->link_count,
                                 .source = whole->source,
                                 .role = "holed",
                                 .define = define_with_hole});
}

// ---- Sites ----

// Lists what `rule` shows once it fills the hole of `around`.
static void add_sites(Splitter *splitter, Search *search, const Graph *around, const Graph *rule) {
  Arena *scratch = splitter->job.scratch;
  const uint32_t link_count = search->solid->link_count;
  GraphBuilder builder = builder_over(scratch, around);
  for (uint32_t a = 0; a < around->atom_count; a++) {
    builder_copy_atom(&builder, around, a);
  }
  builder_add_graph(&builder, rule, around->links + link_count);
  builder_add_links(&builder, around->links, link_count);
  const Graph *form = builder_finish(&builder);

  const uint32_t first = search->sites.count;
  const Vertex vertex = search->link == NONE ? NONE : form->links[search->link];
  Vertex next_local = rule->link_count;
  for (uint32_t a = 0; a < rule->atom_count; a++) {
    const uint32_t atom = around->atom_count + a;
    if (atom_shows(splitter, form, atom, vertex, search->wanted)) {
      vec_push(splitter->arena, &search->sites, (Site){.atom = atom});
    }
    for (uint32_t p = 0; wants_vertex(search->wanted) && p < rule->atoms[a].arity; p++) {
      // Vertices are numbered as they first occur.
      if (atom_ports(rule, a)[p] == next_local) {
        vec_push(splitter->arena, &search->sites, (Site){.atom = atom, .port = p});
        next_local++;
      }
    }
  }
  form = search->sites.count > first ? graph_copy(splitter->arena, form) : NULL;
  for (uint32_t i = first; i < search->sites.count; i++) {
    search->sites.items[i].form = form;
  }
}

static bool rule_may_show(const Splitter *splitter, const Graph *rule, const Wanted *wanted) {
  for (uint32_t a = 0; a < rule->atom_count; a++) {
    if (atom_shows(splitter, rule, a, NONE, wanted)) {
      return true;
    }
  }
  return wants_vertex(wanted);
}

SiteVec search_sites(Splitter *splitter, Search *search) {
  if (search->listed) {
    return search->sites;
  }
  search->sites.count = 0;
  for (uint32_t h = 0; h < search->holders.count; h++) {
    const Sort *holder = search->holders.items[h];
    GraphVec arounds = {0};
    if (search->deep) {
      Sort *holed = sort_with_hole(splitter, search->solid, holder);
      refine_sort(splitter, holed);
      arounds = holed->variants;
    } else {
      Arena *scratch = splitter->job.scratch;
      vec_push(scratch, &arounds, only_hole(scratch, holder->link_count));
    }
    for (uint32_t r = 0; r < holder->rules.count; r++) {
      const Graph *rule = holder->rules.items[r];
      const bool promising = rule_may_show(splitter, rule, search->wanted);
      for (uint32_t i = 0; promising && i < arounds.count && job_spend(splitter, rule); i++) {
        add_sites(splitter, search, arounds.items[i], rule);
      }
    }
  }
  search->listed = !splitter->job.exhausted;
  return search->sites;
}

// ---- Values without it ----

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
