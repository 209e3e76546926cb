#include "kernel/cut/algebra.h"

#include "base/sort.h"
#include "base/text.h"
#include "grammar/reach.h"
#include "graph/congruence.h"
#include "graph/links.h"
#include "kernel/cut/shape.h"

#include <string.h>

AlgebraCall algebra_enter(Algebra *algebra, Fuel *fuel) {
  const AlgebraCall outer = {algebra->scratch, algebra->fuel};
  algebra->scratch = arena_new(algebra->arena);
  algebra->fuel = fuel;
  return outer;
}

void algebra_leave(Algebra *algebra, AlgebraCall outer) {
  scratch_end(algebra, outer.scratch);
  algebra->fuel = outer.fuel;
}

Arena *scratch_begin(Algebra *algebra) {
  Arena *outer = algebra->scratch;
  memory_check_stack(arena_memory(algebra->arena));
  algebra->scratch = arena_new(outer);
  return outer;
}

void scratch_end(Algebra *algebra, Arena *outer) {
  arena_free(algebra->scratch);
  algebra->scratch = outer;
}

bool charge_graph(Algebra *algebra, const Graph *graph) {
  return fuel_spend(algebra->fuel, 3 + ((uint64_t)graph->atom_count + graph->port_count) / 4);
}

// ---- Derived types ----

TypeNotes *type_notes(Algebra *algebra, TypeId type) {
  while (algebra->notes.count <= type) {
    vec_push(algebra->arena, &algebra->notes, NULL);
  }
  TypeNotes **notes = &algebra->notes.items[type];
  if (!*notes) {
    const Type *own = grammar_type(algebra->grammar, type);
    *notes = NEW(algebra->arena, TypeNotes);
    (*notes)->origin = type;
    (*notes)->source = own->declared ? own->name : NULL;
    (*notes)->links = NEW_ARRAY(algebra->arena, struct LinkNotes, own->links.count);
  }
  return *notes;
}

static const char *description(Arena *arena, RecipeKind kind, const char *source) {
  switch (kind) {
  case VARIANT:
    return arena_printf(arena, "<%s of one shape>", source);
  case HOLED:
    return arena_printf(arena, "<%s with a hole>", source);
  case WITHOUT:
    return arena_printf(arena, "<rest of %s>", source);
  case MEET:
    return arena_printf(arena, "<narrowed %s>", source);
  case ERASED:
    return arena_printf(arena, "<%s with any functions>", source);
  default:
    return arena_printf(arena, "<part of %s>", source);
  }
}

static const char *source_of(Algebra *algebra, TypeId type) {
  const char *source = type == NO_TYPE ? NULL : type_notes(algebra, type)->source;
  return source ? source : "a graph";
}

// `from` is the type that describes a new one.
static TypeId recipe_type(Algebra *algebra, IndexVec recipe, TypeId from, uint32_t link_count,
                          Definer define) {
  TableEntry *entry = table_insert_words(algebra->arena, &algebra->recipes, recipe);
  if (!entry->number) {
    fuel_spend(algebra->fuel, 10 + link_count);
    const char *source = source_of(algebra, from);
    const TypeId type = grammar_add_type(algebra->grammar, TYPE_PRODUCTIONS,
                                         description(algebra->scratch, recipe.items[0], source),
                                         (LinkList){NULL, link_count});
    TypeNotes *notes = type_notes(algebra, type);
    notes->recipe = entry->key;
    notes->define = define;
    notes->source = source;
    const bool has_origin = recipe.items[0] == VARIANT || recipe.items[0] == CORE;
    notes->origin = has_origin ? type_notes(algebra, from)->origin : type;
    entry->number = type;
  }
  return (TypeId)entry->number;
}

TypeId derived_type(Algebra *algebra, IndexVec recipe, uint32_t link_count, Definer define) {
  return recipe_type(algebra, recipe, recipe.items[1], link_count, define);
}

GraphVec productions_of(Algebra *algebra, TypeId type) {
  const Type *own = grammar_type(algebra->grammar, type);
  TypeNotes *notes = type_notes(algebra, type);
  GraphVec productions = {0};
  if (own->kind != TYPE_PRODUCTIONS) {
    vec_push(algebra->scratch, &productions, type_graph(algebra, type));
    return productions;
  }
  if (notes->define && fuel_left(algebra->fuel)) {
    Arena *outer = scratch_begin(algebra);
    notes->define(algebra, notes->recipe, &productions);
    if (fuel_left(algebra->fuel)) {
      for (uint32_t p = 0; p < productions.count; p++) {
        grammar_add_production(algebra->grammar, type, productions.items[p]);
      }
      notes->define = NULL;
    }
    scratch_end(algebra, outer);
  }
  return (GraphVec){own->productions.items, own->productions.count};
}

static bool define_if_incomplete(void *algebra, const Graph *production, TypeId type) {
  (void)production;
  const bool is_new = !type_notes(algebra, type)->is_complete;
  if (is_new) {
    productions_of(algebra, type);
  }
  return is_new;
}

static void drop_useless_productions(Algebra *algebra, TypeId type) {
  Type *own = grammar_type(algebra->grammar, type);
  if (measured(algebra, type)->has_shapes) {
    uint32_t kept = 0;
    for (uint32_t p = 0; p < own->productions.count; p++) {
      own->productions.items[kept] = own->productions.items[p];
      kept += has_values(algebra, own->productions.items[p]);
    }
    own->productions.count = kept;
  }
}

// Defines all that a type leads to.
static TypeId completed(Algebra *algebra, TypeId type) {
  if (define_if_incomplete(algebra, NULL, type)) {
    const IndexVec types =
        types_reached(algebra->scratch, algebra->grammar, type, define_if_incomplete, algebra)
            .types;
    for (uint32_t i = 0; i < types.count; i++) {
      const uint32_t *recipe = type_notes(algebra, types.items[i])->recipe;
      if (recipe && (recipe[0] == WITHOUT || recipe[0] == MEET || recipe[0] == CORE)) {
        drop_useless_productions(algebra, types.items[i]);
      }
    }
    for (uint32_t i = 0; i < types.count && fuel_left(algebra->fuel); i++) {
      type_notes(algebra, types.items[i])->is_complete = true;
    }
  }
  return type;
}

IndexVec types_within(Algebra *algebra, TypeId type) {
  const IndexVec types = types_reached(algebra->scratch, algebra->grammar, type, NULL, NULL).types;
  fuel_spend(algebra->fuel, 4 * (uint64_t)types.count);
  return types;
}

// A parameter that lies behind a box or an arrow has this bit, in place of its own.
enum { HIDDEN_PARAMETER = 31 };

static uint32_t leaf_kinds(Algebra *algebra, TypeId type) {
  TypeNotes *notes = type_notes(algebra, type);
  if (notes->kinds || !type_notes(algebra, completed(algebra, type))->is_complete) {
    return notes->kinds;
  }
  uint32_t kinds = 0;
  Table behind = {0};
  for (uint32_t i = 0; i <= behind.entries.count; i++) {
    const TypeId from = i == 0 ? type : *(const TypeId *)behind.entries.items[i - 1].key;
    const IndexVec types = from == NO_TYPE ? (IndexVec){0} : types_within(algebra, from);
    for (uint32_t j = 0; j < types.count; j++) {
      const Type *own = grammar_type(algebra->grammar, types.items[j]);
      kinds |= 1U << (own->kind == TYPE_PARAMETER && i > 0 ? HIDDEN_PARAMETER : own->kind);
      if (own->kind == TYPE_ARROW || own->kind == TYPE_BOX) {
        table_insert(algebra->scratch, &behind, &own->parameter.type, sizeof type, NULL);
        table_insert(algebra->scratch, &behind, &own->result.type, sizeof type, NULL);
      }
    }
  }
  return notes->kinds = kinds;
}

bool type_has_leaf(Algebra *algebra, TypeId type, TypeKind kind) {
  return (leaf_kinds(algebra, type) >> kind) & 1U;
}

bool type_hides_parameter(Algebra *algebra, TypeId type) {
  return (leaf_kinds(algebra, type) >> HIDDEN_PARAMETER) & 1U;
}

bool has_parameter(Algebra *algebra, const Graph *graph) {
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Label label = graph->atoms[a].label;
    if (label.kind == LABEL_TYPE && type_has_leaf(algebra, label.type, TYPE_PARAMETER)) {
      return true;
    }
  }
  return false;
}

TypeId graph_type(Algebra *algebra, const Graph *graph) {
  TypeId from = NO_TYPE;
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Label label = graph->atoms[a].label;
    if (label.kind == LABEL_TYPE && graph_is_atom(graph) &&
        type_has_links(algebra->grammar, label.type, graph->link_count)) {
      return completed(algebra, label.type);
    }
    from = from == NO_TYPE ? atom_nonterminal(algebra, graph, a) : from;
  }
  fuel_spend(algebra->fuel, 8 + (uint64_t)graph->port_count);
  const Canonical canonical = graph_canonical(algebra->scratch, graph);
  IndexVec recipe = {.count = 1 + canonical.size / sizeof(uint32_t)};
  recipe.items = index_array(algebra->scratch, recipe.count, ONE_GRAPH);
  memcpy(recipe.items + 1, canonical.words, canonical.size);
  const TypeId type = recipe_type(algebra, recipe, from, graph->link_count, NULL);
  if (grammar_type(algebra->grammar, type)->productions.count == 0) {
    grammar_add_production(algebra->grammar, type, graph);
  }
  return completed(algebra, type);
}

const Graph *type_graph(Algebra *algebra, TypeId type) {
  const uint32_t *recipe = type_notes(algebra, type)->recipe;
  const Type *own = grammar_type(algebra->grammar, type);
  return recipe && recipe[0] == ONE_GRAPH ? own->productions.items[0]
                                          : graph_of_atom(algebra->scratch, type_label(type),
                                                          own->links.count, own->links.names);
}

TypeId graphs_type(Algebra *algebra, GraphVec graphs) {
  IndexVec members = {0};
  for (uint32_t i = 0; i < graphs.count && fuel_left(algebra->fuel); i++) {
    vec_push(algebra->scratch, &members, graph_type(algebra, graphs.items[i]));
  }
  return union_type(algebra, members);
}

TypeId type_on_ports(Algebra *algebra, TypeId type, const uint32_t *ports, uint32_t count) {
  const Graph *atom = graph_of_atom(algebra->scratch, type_label(type), count, NULL);
  return graph_type(algebra, with_links_on(algebra, atom, ports, count));
}

TypeId union_type(Algebra *algebra, IndexVec members) {
  IndexVec all = {0};
  for (uint32_t i = 0; i < members.count; i++) {
    const IndexVec inner = type_notes(algebra, members.items[i])->members;
    index_append(algebra->scratch, &all, inner.count ? inner : WORDS(members.items[i]));
  }
  sort_numbers(algebra->scratch, all.items, all.count);
  IndexVec recipe = {0};
  vec_push(algebra->scratch, &recipe, UNION);
  for (uint32_t i = 0; i < all.count; i++) {
    if (i == 0 || all.items[i] != all.items[i - 1]) {
      vec_push(algebra->scratch, &recipe, all.items[i]);
    }
  }
  if (!fuel_spend(algebra->fuel, all.count) || all.count == 0 || recipe.count == 2) {
    return all.count ? all.items[0] : NO_TYPE;
  }
  const TypeId type = recipe_type(algebra, recipe, vec_last(&all),
                                  grammar_type(algebra->grammar, all.items[0])->links.count, NULL);
  TypeNotes *notes = type_notes(algebra, type);
  for (uint32_t i = notes->members.count + 1; i < recipe.count; i++) {
    grammar_add_production(algebra->grammar, type, type_graph(algebra, recipe.items[i]));
    vec_push(algebra->arena, &notes->members, recipe.items[i]);
    note_inclusion(algebra, recipe.items[i], type);
  }
  return completed(algebra, type);
}

// ---- Inclusion ----

static bool leads_up_to(Algebra *algebra, TypeId inner, TypeId outer) {
  Table seen = {0};
  for (uint32_t next = 0; inner != outer; inner = *(const TypeId *)seen.entries.items[next++].key) {
    const IndexVec supertypes = type_notes(algebra, inner)->supertypes;
    fuel_spend(algebra->fuel, 1 + supertypes.count / 2);
    for (uint32_t i = 0; i < supertypes.count; i++) {
      table_insert(algebra->scratch, &seen, &supertypes.items[i], sizeof(TypeId), NULL);
    }
    if (next == seen.entries.count) {
      return false;
    }
  }
  return true;
}

bool is_included(Algebra *algebra, TypeId inner, TypeId outer) {
  if (leads_up_to(algebra, inner, outer)) {
    return true;
  }
  const IndexVec members = type_notes(algebra, inner)->members;
  bool holds = members.count > 0;
  for (uint32_t i = 0; holds && i < members.count; i++) {
    holds = leads_up_to(algebra, members.items[i], outer);
  }
  return holds;
}

void note_inclusion(Algebra *algebra, TypeId inner, TypeId outer) {
  IndexVec *supertypes = &type_notes(algebra, inner)->supertypes;
  vec_push(algebra->arena, supertypes, outer);
}

bool learn_inclusion(Algebra *algebra, TypeId inner, TypeId outer) {
  const Graph *graph = type_graph(algebra, inner);
  const bool holds = graph->link_count == grammar_type(algebra->grammar, outer)->links.count &&
                     kernel_holds(algebra->kernel, &(Claim){graph, outer});
  if (holds) {
    note_inclusion(algebra, inner, outer);
  }
  return holds;
}

// ---- Graphs ----

uint32_t boundary_size(const Graph *graph) {
  uint32_t size = 0;
  for (uint32_t i = 0; i < graph->link_count; i++) {
    size = graph->links[i] < size ? size : graph->links[i] + 1;
  }
  return size;
}

const Graph *with_part(Algebra *algebra, const Graph *graph, uint32_t atom, const Graph *part) {
  graph = graph_fill_atom(algebra->scratch, graph, atom, part);
  charge_graph(algebra, graph);
  return graph;
}

const Graph *with_label(Algebra *algebra, const Graph *graph, uint32_t atom, Label label) {
  Atom *atoms = NULL;
  const Graph *copy = graph_to_relabel(algebra->scratch, graph, &atoms);
  fuel_spend(algebra->fuel, 1 + graph->atom_count / 4);
  atoms[atom].label = label;
  return copy;
}

const Graph *with_links_on(Algebra *algebra, const Graph *graph, const Vertex *links,
                           uint32_t count) {
  GraphBuilder builder = builder_over(algebra->scratch, graph);
  builder_add_vertices(&builder, 1); // so that a link may be loose on a vertex of its own
  builder.links.count = 0;
  for (uint32_t i = 0; i < count; i++) {
    builder_add_link(&builder, NULL, links[i]);
  }
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    builder_copy_atom(&builder, graph, a);
  }
  charge_graph(algebra, graph);
  return builder_finish(&builder);
}

const Graph *with_types(Algebra *algebra, const Graph *graph, const TypeId *types) {
  Atom *atoms = NULL;
  const Graph *typed = graph_to_relabel(algebra->scratch, graph, &atoms);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (atoms[a].label.kind == LABEL_CONTEXT) {
      atoms[a].label = type_label(types[atoms[a].label.context]);
    }
  }
  return typed;
}

bool next_choice(uint32_t *choice, const uint32_t *limits, uint32_t count) {
  for (uint32_t i = count; i-- > 0;) {
    if (++choice[i] < limits[i]) {
      return true;
    }
    choice[i] = 0;
  }
  return false;
}
