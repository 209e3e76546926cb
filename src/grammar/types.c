#include "grammar/types.h"

#include "grammar/type_text.h"
#include "graph/congruence.h"
#include "graph/links.h"

#include <assert.h>
#include <string.h>

// A larger template is unlikely to be written twice, so it is not worth a canonical form.
enum { MOST_ATOMS_CANONICAL = 64 };

TypeId find_made_type(const Grammar *grammar, IndexVec key) {
  const TableEntry *entry = table_find_words(&grammar->made, key);
  return entry ? (TypeId)entry->number : NO_TYPE;
}

TypeId keep_made_type(Grammar *grammar, IndexVec key, TypeId type) {
  table_insert_words(grammar->arena, &grammar->made, key)->number = type;
  return type;
}

TypeId type_empty(Grammar *grammar, const char *name) {
  const uint32_t id = name_of(grammar->names, name)->id;
  const IndexVec key = WORDS(KEY_EMPTY, id);
  const TypeId known = find_made_type(grammar, key);
  return known ? known
               : keep_made_type(
                     grammar, key,
                     grammar_add_type(grammar, TYPE_PRODUCTIONS, name, root_links(grammar->names)));
}

TypeId type_on_links(Grammar *grammar, TypeId type, uint32_t link_count) {
  const IndexVec key = WORDS(KEY_LEAF, type, link_count);
  const TypeId known = link_count == 1 ? type : find_made_type(grammar, key);
  if (known) {
    return known;
  }
  const Type *model = grammar_type(grammar, type);
  const TypeId made =
      grammar_add_type(grammar, model->kind, model->name, (LinkList){0, link_count});
  for (uint32_t p = 0; p < model->productions.count; p++) {
    const Label label = model->productions.items[p]->atoms[0].label;
    grammar_add_production(grammar, made, graph_of_atom(grammar->arena, label, link_count, NULL));
  }
  return keep_made_type(grammar, key, made);
}

static LinkedType kept_side(Grammar *grammar, LinkedType side) {
  side.links = links_copy(grammar->arena, side.links);
  return side;
}

static TypeId make_arrow(Grammar *grammar, Type model, uint32_t link_count) {
  Arena *scratch = arena_new(grammar->arena);
  IndexVec key = {0};
  index_append(scratch, &key,
               WORDS(KEY_ARROW, model.parameter.type, model.result.type, link_count, model.binder));
  add_links_key(scratch, &key, model.parameter.links);
  add_links_key(scratch, &key, model.result.links);
  index_append(scratch, &key, model.arguments);
  TypeId arrow = find_made_type(grammar, key);
  if (!arrow) {
    const TypeId unlinked = link_count == NONE ? NO_TYPE : make_arrow(grammar, model, NONE);
    const char *name = unlinked ? grammar_type(grammar, unlinked)->name
                                : arrow_name(scratch, grammar, model.parameter, model.result);
    arrow = grammar_add_type(grammar, TYPE_ARROW, name, (LinkList){0, unlinked ? link_count : 0});
    Type *type = grammar_type(grammar, arrow);
    type->parameter = kept_side(grammar, model.parameter);
    type->result = kept_side(grammar, model.result);
    type->any_links = !unlinked;
    type->unlinked = unlinked ? unlinked : arrow;
    type->binder = model.binder;
    index_append(grammar->arena, &type->arguments, model.arguments);
    keep_made_type(grammar, key, arrow);
  }
  arena_free(scratch);
  return arrow;
}

TypeId type_arrow(Grammar *grammar, LinkedType parameter, LinkedType result, uint32_t link_count) {
  if (parameter.links.count == 1) {
    parameter.links = root_links(grammar->names); // binding renames it
  }
  return make_arrow(grammar, (Type){.parameter = parameter, .result = result}, link_count);
}

TypeId type_box(Grammar *grammar, LinkedType content) {
  Arena *scratch = arena_new(grammar->arena);
  IndexVec key = {0};
  index_append(scratch, &key, WORDS(KEY_BOX, content.type));
  add_links_key(scratch, &key, content.links);
  TypeId box = find_made_type(grammar, key);
  if (!box) {
    const Type *held = grammar_type(grammar, content.type);
    const char *name = same_link_order(held->links, content.links)
                           ? held->name
                           : type_text(scratch, grammar, content);
    box = grammar_add_type(grammar, TYPE_BOX, name, root_links(grammar->names));
    grammar_type(grammar, box)->result = kept_side(grammar, content);
    keep_made_type(grammar, key, box);
  }
  arena_free(scratch);
  return box;
}

TypeId type_signature(Grammar *grammar, TypeId arrow, uint32_t binder, IndexVec arguments) {
  Type model = *grammar_type(grammar, arrow);
  model.binder = binder + 1;
  model.arguments = arguments;
  return make_arrow(grammar, model, NONE);
}

TypeId function_type_on(Grammar *grammar, TypeId type, uint32_t link_count) {
  const Type *have = grammar_type(grammar, type);
  if (have->kind == TYPE_ARROW) {
    return link_count == NONE ? have->unlinked : make_arrow(grammar, *have, link_count);
  }
  Arena *scratch = arena_new(grammar->arena);
  TypeId *arrows = NEW_ARRAY(scratch, TypeId, have->productions.count);
  for (uint32_t i = 0; i < have->productions.count; i++) {
    const TypeId member = have->productions.items[i]->atoms[0].label.type;
    arrows[i] = function_type_on(grammar, member, link_count);
  }
  type =
      type_union(grammar, arrows, have->productions.count, grammar_type(grammar, arrows[0])->links);
  arena_free(scratch);
  return type;
}

// Equal keys mean congruent graphs.
static IndexVec graph_key(Arena *arena, const Graph *graph) {
  IndexVec key = {0};
  vec_push(arena, &key, graph->atom_count > MOST_ATOMS_CANONICAL);
  if (graph->atom_count <= MOST_ATOMS_CANONICAL) {
    const Canonical canonical = graph_canonical(arena, graph);
    index_append(arena, &key,
                 (IndexVec){(uint32_t *)canonical.words, canonical.size / sizeof(uint32_t)});
  } else {
    add_graph_key(arena, &key, graph);
  }
  return key;
}

static TypeId new_exact_type(Grammar *grammar, Arena *scratch, const Graph *const *graphs,
                             uint32_t count) {
  assert(graphs && count > 0);
  const TypeId type =
      grammar_add_type(grammar, TYPE_PRODUCTIONS, productions_name(scratch, grammar, graphs, count),
                       graph_link_list(graphs[0]));
  bool any_links = true;
  for (uint32_t i = 0; i < count; i++) {
    grammar_add_production(grammar, type, graphs[i]);
    any_links &= type_has_any_links(grammar, plain_type(scratch, graphs[i]).type);
  }
  grammar_type(grammar, type)->any_links = any_links;
  return type;
}

// NO_TYPE unless the graph is just a type, with its links in their order.
static TypeId type_itself(Arena *scratch, const Graph *graph) {
  const LinkedType plain = plain_type(scratch, graph);
  return same_link_order(plain.links, graph_link_list(graph)) ? plain.type : NO_TYPE;
}

TypeId exact_type(Grammar *grammar, const Graph *const *graphs, uint32_t count) {
  if (count == 0) {
    return NO_TYPE;
  }
  Arena *scratch = arena_new(grammar->arena);
  TypeId type = count == 1 ? type_itself(scratch, graphs[0]) : NO_TYPE;
  VEC(const Graph *) distinct = {0};
  Table seen = {0};
  IndexVec key = {0};
  vec_push(scratch, &key, KEY_GRAPHS);
  add_links_key(scratch, &key, graph_link_list(graphs[0]));
  for (uint32_t i = 0; !type && i < count; i++) {
    const IndexVec words = graph_key(scratch, graphs[i]);
    if (table_add(scratch, &seen, words.items, words.count * sizeof(uint32_t))) {
      vec_push(scratch, &distinct, graphs[i]);
      vec_push(scratch, &key, words.count);
      index_append(scratch, &key, words);
    }
  }
  type = distinct.count == 1 ? type_itself(scratch, graphs[0]) : type;
  type = type ? type : find_made_type(grammar, key);
  if (!type) {
    type = new_exact_type(grammar, scratch, distinct.items, distinct.count);
    keep_made_type(grammar, key, type);
  }
  arena_free(scratch);
  return type;
}

TypeId type_union(Grammar *grammar, const TypeId *types, uint32_t count, LinkList links) {
  if (count == 1) {
    return types[0];
  }
  Arena *scratch = arena_new(grammar->arena);
  VEC(const Graph *) members = {0};
  for (uint32_t i = 0; i < count; i++) {
    if (types[i] != NO_TYPE) {
      vec_push(scratch, &members, type_atom(scratch, (LinkedType){types[i], links}));
    }
  }
  const TypeId type = exact_type(grammar, members.items, members.count);
  arena_free(scratch);
  return type;
}

TypeId type_reordered(Grammar *grammar, LinkedType type, LinkList links) {
  if (type.type == NO_TYPE || links.count <= 1 || same_link_order(type.links, links)) {
    return type.type;
  }
  Arena *scratch = arena_new(grammar->arena);
  const Graph *graph = graph_aligned(scratch, type_atom(scratch, type), links);
  const TypeId reordered = exact_type(grammar, &graph, 1);
  arena_free(scratch);
  return reordered;
}

const Graph *type_atom(Arena *arena, LinkedType type) {
  return graph_of_atom(arena, type_label(type.type), type.links.count, type.links.names);
}

LinkedType plain_type(Arena *arena, const Graph *graph) {
  LinkList links = {0};
  if (graph->atom_count == 1 && graph->atoms[0].label.kind == LABEL_TYPE &&
      is_plain_atom(arena, graph, &links)) {
    return (LinkedType){graph->atoms[0].label.type, links};
  }
  return (LinkedType){0};
}
