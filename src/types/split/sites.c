// Every atom of a value comes from one use of one rule, and around that use lies a value with a
// hole. So a site is a rule in a hole.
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

bool atom_is_parameter(const Splitter *splitter, const Graph *form, uint32_t atom, Vertex vertex) {
  return label_is_parameter(splitter, form->atoms[atom].label) &&
         (vertex == NONE || atom_ports(form, atom)[0] == vertex);
}

// ---- Which solids hold it ----

// Returns whether the rules of a solid show what is wanted, and adds the solids inside them that
// may show more.
static bool scan_rules(Splitter *splitter, Arena *arena, Search *search, Reach at, Table *inside) {
  const Sort *solid = splitter->sorts.items[at.solid];
  bool found = false;
  ReachVec inner = {0};
  for (uint32_t r = 0; r < solid->rules.count; r++) {
    const Graph *rule = solid->rules.items[r];
    const Vertex vertex = at.link == NONE ? NONE : rule->links[at.link];
    found |= wants_vertex(search->wanted) && rule->vertex_count > rule->link_count;
    for (uint32_t a = 0; a < rule->atom_count; a++) {
      found |= atom_shows(splitter, rule, a, vertex, search->wanted);
      search->parameter |= atom_is_parameter(splitter, rule, a, vertex);
      reach_into(splitter, arena, at, rule, a, &inner);
    }
  }
  for (uint32_t i = 0; i < inner.count; i++) {
    table_insert(arena, inside, &inner.items[i], sizeof(Reach), NULL);
  }
  return found;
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
  const Reach start = {solid->id, link};
  if (scan_rules(splitter, arena, search, start, &inside)) {
    vec_push(splitter->arena, &search->holders, start);
  }
  for (uint32_t i = 0; i < inside.entries.count; i++) {
    const Reach at = *(const Reach *)inside.entries.items[i].key;
    const bool found = scan_rules(splitter, arena, search, at, &inside);
    search->deep |= found;
    if (found && (at.solid != start.solid || at.link != start.link)) {
      vec_push(splitter->arena, &search->holders, at);
    }
  }
  search->found = search->holders.count > 0;
  arena_free(arena);
  return search;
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

static bool rule_may_show(const Splitter *splitter, const Graph *rule, uint32_t link,
                          const Wanted *wanted) {
  for (uint32_t a = 0; a < rule->atom_count; a++) {
    if (atom_shows(splitter, rule, a, link == NONE ? NONE : rule->links[link], wanted)) {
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
    const Reach reach = search->holders.items[h];
    const Sort *holder = splitter->sorts.items[reach.solid];
    GraphVec arounds = {0};
    if (search->deep) {
      Sort *holed = sort_with_hole(splitter, (Reach){search->solid->id, search->link}, reach);
      refine_sort(splitter, holed);
      arounds = holed->variants;
    } else {
      Arena *scratch = splitter->job.scratch;
      vec_push(scratch, &arounds, only_hole(scratch, holder->link_count));
    }
    for (uint32_t r = 0; r < holder->rules.count; r++) {
      const Graph *rule = holder->rules.items[r];
      const bool promising = rule_may_show(splitter, rule, reach.link, search->wanted);
      for (uint32_t i = 0; promising && i < arounds.count && job_spend(splitter, rule); i++) {
        add_sites(splitter, search, arounds.items[i], rule);
      }
    }
  }
  search->listed = !splitter->job.exhausted;
  return search->sites;
}
