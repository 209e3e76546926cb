// Every atom of a value comes from one use of one production, and around that use lies a value with
// a hole. So a site is a production in a hole.
#include "kernel/cut/site.h"

#include "base/union_find.h"
#include "kernel/cut/shape.h"

// Where an index leads to more than this, holes cost less than writing out every path.
enum { MOST_UNFOLDED = 8 };

typedef VEC(Occurrence) OccurrenceVec;

bool atoms_may_agree(const Algebra *algebra, const Atom *a, const Atom *b) {
  if (a->label.kind != LABEL_TYPE && b->label.kind != LABEL_TYPE) {
    return same_functor(a, b);
  }
  const TypeKind kind = label_leaf_kind(algebra->grammar, a->label);
  return a->arity == b->arity && kind != TYPE_PRODUCTIONS &&
         kind == label_leaf_kind(algebra->grammar, b->label);
}

static Wanted wanted_number(Algebra *algebra, IndexVec key) {
  return table_index(&algebra->wanted, table_insert_words(algebra->arena, &algebra->wanted, key));
}

Wanted wanted_atom(Algebra *algebra, const Atom *atom, uint32_t port) {
  const uint32_t name = atom->label.kind == LABEL_CONSTRUCTOR ? atom->label.name->id : NONE;
  return wanted_number(
      algebra, WORDS(label_leaf_kind(algebra->grammar, atom->label), name, atom->arity, port));
}

Wanted wanted_vertex(Algebra *algebra) {
  return wanted_number(algebra, WORDS(NONE));
}

// ---- Indexes ----

static LinkIndex *unlisted_index(Algebra *algebra, TypeId type, uint32_t link) {
  const uint32_t key[] = {type,
                          link == NONE ? NONE : measured(algebra, type)->links[link].first_fused};
  TableEntry *entry = table_insert(algebra->arena, &algebra->indexes, key, sizeof key, NULL);
  if (!entry->pointer) {
    entry->pointer = COPY_ARRAY(algebra->arena, LinkIndex, (&(LinkIndex){type, key[1]}), 1);
  }
  return entry->pointer;
}

static void note_shown(Algebra *algebra, LinkIndex *index, Wanted wanted, Occurrence at) {
  TableEntry *entry = table_insert(algebra->arena, &index->shown, &wanted, sizeof wanted, NULL);
  entry->pointer = entry->pointer ? entry->pointer : NEW(algebra->arena, OccurrenceVec);
  vec_push(algebra->arena, (OccurrenceVec *)entry->pointer, at);
}

static void note_atom(Algebra *algebra, LinkIndex *index, const Graph *graph, Occurrence at) {
  const Atom *atom = &graph->atoms[at.atom];
  const TypeId type = atom_nonterminal(algebra, graph, at.atom);
  if (!type) {
    note_shown(algebra, index, wanted_atom(algebra, atom, at.port), at);
    index->has_parameter |= label_leaf_kind(algebra->grammar, atom->label) == TYPE_PARAMETER;
  } else if (at.port == NONE || measured(algebra, type)->links[at.port].first_fused == at.port) {
    const InnerIndex inner = {at, unlisted_index(algebra, type, at.port)};
    vec_push(algebra->arena, &index->inner, inner);
  }
}

static void list_graph(Algebra *algebra, LinkIndex *index, const Graph *graph) {
  const uint32_t number = index->graphs.count;
  vec_push(algebra->arena, &index->graphs, graph_copy(algebra->arena, graph));
  const uint32_t *fused = fused_vertices(algebra, graph);
  Vertex next_local = boundary_size(graph); // vertices are numbered as they first occur
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (index->link == NONE) {
      note_atom(algebra, index, graph, (Occurrence){number, a, NONE});
    }
    for (uint32_t p = 0; p < graph->atoms[a].arity; p++) {
      const Vertex vertex = atom_ports(graph, a)[p];
      if (index->link != NONE && fused[vertex] == fused[graph->links[index->link]]) {
        note_atom(algebra, index, graph, (Occurrence){number, a, p});
      } else if (index->link == NONE && vertex == next_local && fused[next_local++] == vertex) {
        note_shown(algebra, index, wanted_vertex(algebra), (Occurrence){number, a, p});
      }
    }
  }
  charge_graph(algebra, graph);
}

static void list_index(Algebra *algebra, LinkIndex *index) {
  Arena *outer = scratch_begin(algebra);
  *index = (LinkIndex){index->type, index->link};
  const GraphVec productions = productions_of(algebra, index->type);
  GraphVec graphs = {0};
  for (uint32_t p = 0; p < productions.count; p++) {
    const Graph *production = productions.items[p];
    if (has_values(algebra, production) && index->link == NONE) {
      vec_push(algebra->scratch, &graphs, production);
    } else if (has_values(algebra, production)) {
      add_settled(algebra, production, production->links[index->link], &graphs);
    }
  }
  for (uint32_t i = 0; i < graphs.count && fuel_left(algebra->fuel); i++) {
    list_graph(algebra, index, graphs.items[i]);
  }
  index->is_listed = fuel_left(algebra->fuel);
  scratch_end(algebra, outer);
}

static void add_within(Algebra *algebra, LinkIndex *index, LinkIndex *other) {
  if (!other->is_listed) {
    list_index(algebra, other);
  }
  index->has_parameter |= other->has_parameter;
  table_insert_words(algebra->arena, &index->within, WORDS(other->type, other->link))->pointer =
      other;
}

LinkIndex *link_index(Algebra *algebra, TypeId type, uint32_t link) {
  LinkIndex *index = unlisted_index(algebra, type, link);
  if (!index->is_closed && fuel_left(algebra->fuel)) {
    add_within(algebra, index, index);
    for (uint32_t i = 0; i < index->within.entries.count; i++) {
      LinkIndex *at = index->within.entries.items[i].pointer;
      add_within(algebra, index, at);
      for (uint32_t j = 0; j < at->inner.count && fuel_spend(algebra->fuel, 1); j++) {
        index->is_recursive |= at->inner.items[j].index == index;
        add_within(algebra, index, at->inner.items[j].index);
      }
    }
    index->is_closed = fuel_left(algebra->fuel);
  }
  return index;
}

static OccurrenceVec occurrences(const LinkIndex *index, Wanted wanted) {
  const TableEntry *entry = table_find(&index->shown, &wanted, sizeof wanted);
  return entry ? *(const OccurrenceVec *)entry->pointer : (OccurrenceVec){0};
}

bool index_has(Algebra *algebra, const LinkIndex *index, Wanted wanted) {
  fuel_spend(algebra->fuel, index->within.entries.count / 4);
  for (uint32_t i = 0; i < index->within.entries.count; i++) {
    if (occurrences(index->within.entries.items[i].pointer, wanted).count > 0) {
      return true;
    }
  }
  return false;
}

// ---- Values with a hole. Their links are those of the whole, then those of the hole. ----

static void define_holed(Algebra *algebra, const uint32_t *recipe, GraphVec *productions);

static uint32_t link_count_of(const Algebra *algebra, const LinkIndex *index) {
  return grammar_type(algebra->grammar, index->type)->links.count;
}

// The values of one type with a value of another taken out, where their two links are one vertex.
static const Graph *holed_atom(Algebra *algebra, const LinkIndex *whole, const LinkIndex *hole) {
  const uint32_t count = link_count_of(algebra, whole) + link_count_of(algebra, hole);
  const TypeId type = derived_type(
      algebra, WORDS(HOLED, whole->type, whole->link, hole->type, hole->link), count, define_holed);
  return graph_of_atom(algebra->scratch, type_label(type), count, NULL);
}

// The productions follow a derivation from the top down to the hole.
static void define_holed(Algebra *algebra, const uint32_t *recipe, GraphVec *productions) {
  Arena *scratch = algebra->scratch;
  const LinkIndex *whole = link_index(algebra, recipe[1], recipe[2]);
  const LinkIndex *hole = link_index(algebra, recipe[3], recipe[4]);
  const uint32_t hole_links = link_count_of(algebra, hole);
  if (whole == hole) {
    GraphBuilder builder = builder_on_links(scratch, hole_links);
    for (uint32_t i = 0; i < hole_links; i++) {
      builder_add_link(&builder, NULL, i);
    }
    vec_push(scratch, productions, builder_finish(&builder));
  }
  for (uint32_t i = 0; i < whole->inner.count && fuel_left(algebra->fuel); i++) {
    const InnerIndex inner = whole->inner.items[i];
    if (!table_find_words(&link_index(algebra, inner.index->type, inner.index->link)->within,
                          WORDS(hole->type, hole->link))) {
      continue;
    }
    const Graph *graph = whole->graphs.items[inner.at.graph];
    const uint32_t arity = graph->atoms[inner.at.atom].arity;
    GraphBuilder builder = builder_over(scratch, graph);
    Vertex *ports = NEW_ARRAY(scratch, Vertex, arity + hole_links);
    for (uint32_t p = 0; p < arity + hole_links; p++) {
      ports[p] =
          p < arity ? atom_ports(graph, inner.at.atom)[p] : builder_add_vertices(&builder, 1);
      if (p >= arity) {
        builder_add_link(&builder, NULL, ports[p]);
      }
    }
    for (uint32_t a = 0; a < graph->atom_count; a++) {
      if (a == inner.at.atom) {
        builder_add_graph(&builder, holed_atom(algebra, inner.index, hole), ports);
      } else {
        builder_copy_atom(&builder, graph, a);
      }
    }
    charge_graph(algebra, graph);
    vec_push(scratch, productions, builder_finish(&builder));
  }
}

// ---- Sites ----

// Adds the occurrences in the productions of `holder`, each in the hole of `around`, if any.
static void add_shown(Algebra *algebra, const Graph *around, const LinkIndex *holder, Wanted wanted,
                      SiteVec *sites) {
  const OccurrenceVec shown = occurrences(holder, wanted);
  for (uint32_t i = 0; i < shown.count && fuel_left(algebra->fuel); i++) {
    const Occurrence at = shown.items[i];
    WantedSite site = {holder->graphs.items[at.graph], at.atom, at.port};
    if (around && i > 0 && shown.items[i - 1].graph == at.graph) {
      site.graph = vec_last(sites).graph;
    } else if (around) {
      GraphBuilder builder = builder_over(algebra->scratch, around);
      builder.links.count -= site.graph->link_count;
      for (uint32_t a = 0; a < around->atom_count; a++) {
        builder_copy_atom(&builder, around, a);
      }
      builder_add_graph(&builder, site.graph, around->links + builder.links.count);
      site.graph = graph_copy(algebra->arena, builder_finish(&builder));
      charge_graph(algebra, site.graph);
    }
    site.atom += around ? around->atom_count : 0;
    vec_push(algebra->arena, sites, site);
  }
}

SiteVec wanted_sites(Algebra *algebra, LinkIndex *index, Wanted wanted) {
  const uint32_t key[] = {index->type, index->link, wanted};
  const TableEntry *known = table_find(&algebra->sites, key, sizeof key);
  if (known || !index_has(algebra, index, wanted)) {
    return known ? *(const SiteVec *)known->pointer : (SiteVec){0};
  }
  Arena *outer = scratch_begin(algebra);
  SiteVec *sites = NEW(algebra->arena, SiteVec);
  const uint32_t count = index->within.entries.count;
  const bool unfolds = !index->is_recursive && (index->link != NONE || count <= MOST_UNFOLDED);
  for (uint32_t i = 0; i < (unfolds ? 1 : count); i++) {
    const LinkIndex *holder = index->within.entries.items[i].pointer;
    if (occurrences(holder, wanted).count > 0) {
      add_shown(algebra, unfolds ? NULL : with_cores(algebra, holed_atom(algebra, index, holder)),
                holder, wanted, sites);
    }
  }
  for (uint32_t i = 0; unfolds && i < index->inner.count && fuel_spend(algebra->fuel, 1); i++) {
    const InnerIndex inner = index->inner.items[i];
    const SiteVec deeper =
        wanted_sites(algebra, link_index(algebra, inner.index->type, inner.index->link), wanted);
    for (uint32_t j = 0; j < deeper.count && fuel_left(algebra->fuel); j++) {
      WantedSite site = deeper.items[j];
      site.atom += inner.at.atom;
      site.graph =
          j > 0 && deeper.items[j - 1].graph == site.graph
              ? vec_last(sites).graph
              : graph_copy(algebra->arena, with_part(algebra, index->graphs.items[inner.at.graph],
                                                     inner.at.atom, site.graph));
      vec_push(algebra->arena, sites, site);
    }
  }
  if (fuel_left(algebra->fuel)) {
    table_insert(algebra->arena, &algebra->sites, key, sizeof key, NULL)->pointer = sites;
  }
  scratch_end(algebra, outer);
  return *sites;
}

// ---- The values in which nothing wanted is found ----

static void define_without(Algebra *algebra, const uint32_t *recipe, GraphVec *productions);

// `links` are those on which to look, or only NONE. The recipe has both lists after their counts.
static TypeId type_without(Algebra *algebra, TypeId type, IndexVec links, IndexVec wanted) {
  IndexVec recipe = {0};
  index_append(algebra->scratch, &recipe, WORDS(WITHOUT, type, links.count, wanted.count));
  index_append(algebra->scratch, &recipe, links);
  index_append(algebra->scratch, &recipe, wanted);
  fuel_spend(algebra->fuel, recipe.count / 16);
  for (uint32_t i = 0; i < links.count; i++) {
    for (uint32_t w = 0; w < wanted.count; w++) {
      if (index_has(algebra, link_index(algebra, type, links.items[i]), wanted.items[w])) {
        return derived_type(algebra, recipe, grammar_type(algebra->grammar, type)->links.count,
                            define_without);
      }
    }
  }
  return type;
}

// NULL if the graph itself shows a wanted atom.
static const Graph *graph_without(Algebra *algebra, const Graph *graph, IndexVec links,
                                  IndexVec wanted) {
  const uint32_t *fused = fused_vertices(algebra, graph);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    IndexVec ports = links.items[0] == NONE ? links : (IndexVec){0};
    for (uint32_t p = 0; links.items[0] != NONE && p < graph->atoms[a].arity; p++) {
      bool is_on = false;
      for (uint32_t i = 0; i < links.count; i++) {
        is_on |= fused[graph->links[links.items[i]]] == fused[atom_ports(graph, a)[p]];
      }
      if (is_on) {
        vec_push(algebra->scratch, &ports, p);
      }
    }
    const TypeId type = atom_nonterminal(algebra, graph, a);
    if (type) {
      graph = with_label(algebra, graph, a, type_label(type_without(algebra, type, ports, wanted)));
    }
    for (uint32_t i = 0; !type && i < ports.count; i++) {
      if (index_position(wanted, wanted_atom(algebra, &graph->atoms[a], ports.items[i])) != NONE) {
        return NULL;
      }
    }
  }
  return graph;
}

static void define_without(Algebra *algebra, const uint32_t *recipe, GraphVec *productions) {
  const IndexVec links = {(uint32_t *)recipe + 4, recipe[2]};
  const IndexVec wanted = {links.items + links.count, recipe[3]};
  GraphVec graphs = link_index(algebra, recipe[1], links.items[0])->graphs;
  for (uint32_t i = 1; i < links.count; i++) {
    const GraphVec coarser = graphs;
    graphs = (GraphVec){0};
    for (uint32_t g = 0; g < coarser.count; g++) {
      add_settled(algebra, coarser.items[g], coarser.items[g]->links[links.items[i]], &graphs);
    }
  }
  for (uint32_t g = 0; g < graphs.count && charge_graph(algebra, graphs.items[g]); g++) {
    const Graph *production = graph_without(algebra, graphs.items[g], links, wanted);
    if (production) {
      vec_push(algebra->scratch, productions, production);
    }
  }
}

void add_site_cases(Algebra *algebra, LinkIndex *index, IndexVec wanted, GraphVec *graphs) {
  for (uint32_t w = 0; w < wanted.count; w++) {
    const SiteVec sites = wanted_sites(algebra, index, wanted.items[w]);
    for (uint32_t i = 0; i < sites.count; i++) {
      if (i == 0 || sites.items[i].graph != sites.items[i - 1].graph) {
        vec_push(algebra->scratch, graphs, sites.items[i].graph);
      }
    }
  }
  const TypeId without = type_without(algebra, index->type, WORDS(index->link), wanted);
  vec_push(
      algebra->scratch, graphs,
      graph_of_atom(algebra->scratch, type_label(without), link_count_of(algebra, index), NULL));
}
