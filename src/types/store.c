// The types that the checker makes. Each is made once, so that equal types are mostly the same
// TypeId and need no proof.
#include "graph/builder.h"
#include "graph/congruence.h"
#include "types/checker.h"

// A larger template is unlikely to be written twice, so it is not worth a canonical form.
enum { MOST_ATOMS_SHARED = 64 };

enum { KEY_EMPTY = 1, KEY_ARROW, KEY_GRAPHS };

TypeInfo *type_info(Checker *checker, TypeId type) {
  while (checker->infos.count <= type) {
    vec_push(checker->arena, &checker->infos, NULL);
  }
  if (!checker->infos.items[type]) {
    checker->infos.items[type] = NEW(checker->arena, TypeInfo);
  }
  return checker->infos.items[type];
}

const Type *type_at(const Checker *checker, TypeId type) {
  return grammar_type(checker->grammar, type);
}

bool type_is_arrow(const Checker *checker, TypeId type) {
  return type != NO_TYPE && type_at(checker, type)->kind == TYPE_ARROW;
}

bool type_is_named(Checker *checker, TypeId type) {
  return type != NO_TYPE &&
         (type_at(checker, type)->declared || type_is_leaf(checker->grammar, type));
}

LinkedType type_linked(const Checker *checker, TypeId type) {
  return type == NO_TYPE ? (LinkedType){0} : (LinkedType){type, type_at(checker, type)->links};
}

TypeId parameter_type(Checker *checker, const char *name, uint32_t link_count) {
  return grammar_add_type(checker->grammar, TYPE_PARAMETER, name, (LinkList){NULL, link_count});
}

static TypeId find_made(const Checker *checker, const IndexVec *key) {
  const TableEntry *entry =
      table_find(&checker->made_types, key->items, key->count * sizeof(uint32_t));
  return entry ? (TypeId)entry->number : NO_TYPE;
}

static TypeId keep_made(Checker *checker, const IndexVec *key, TypeId type) {
  table_insert(checker->arena, &checker->made_types, key->items, key->count * sizeof(uint32_t),
               NULL)
      ->number = type;
  return type;
}

static void add_links_to_key(Arena *arena, IndexVec *key, LinkList links) {
  vec_push(arena, key, links.count);
  for (uint32_t i = 0; i < links.count; i++) {
    vec_push(arena, key, links.names[i]->id);
  }
}

TypeId empty_type(Checker *checker, uint32_t link_count) {
  const IndexVec key = {(uint32_t[]){KEY_EMPTY, link_count}, 2, 2};
  const TypeId known = find_made(checker, &key);
  return known ? known
               : keep_made(checker, &key,
                           grammar_add_type(checker->grammar, TYPE_PRODUCTIONS, "never",
                                            (LinkList){NULL, link_count}));
}

TypeId arrow_type(Checker *checker, LinkedType parameter, LinkedType result, uint32_t link_count,
                  const Scheme *scheme) {
  if (parameter.links.count == 1) {
    parameter.links = root_links(checker); // binding renames it
  }
  const uint64_t address = (uintptr_t)scheme;
  const uint32_t head[] = {KEY_ARROW,  parameter.type,    result.type,
                           link_count, (uint32_t)address, (uint32_t)(address >> 32)};
  IndexVec key = {checker->key.items, 0, checker->key.capacity};
  for (uint32_t i = 0; i < sizeof head / sizeof *head; i++) {
    vec_push(checker->arena, &key, head[i]);
  }
  add_links_to_key(checker->arena, &key, parameter.links);
  add_links_to_key(checker->arena, &key, result.links);
  checker->key = key;
  TypeId arrow = find_made(checker, &key);
  if (arrow) {
    return arrow;
  }
  arrow = grammar_add_type(checker->grammar, TYPE_ARROW, arrow_name(checker, parameter, result),
                           (LinkList){NULL, link_count == NONE ? 0 : link_count});
  grammar_type(checker->grammar, arrow)->parameter = parameter;
  grammar_type(checker->grammar, arrow)->result = result;
  type_info(checker, arrow)->scheme = scheme;
  type_info(checker, arrow)->any_links = link_count == NONE;
  return keep_made(checker, &key, arrow);
}

TypeId function_type_on(Checker *checker, TypeId type, uint32_t link_count) {
  const Type *have = type_at(checker, type);
  if (have->kind == TYPE_ARROW) {
    return arrow_type(checker, have->parameter, have->result, link_count,
                      type_info(checker, type)->scheme);
  }
  TypeId *arrows = NEW_ARRAY(checker->arena, TypeId, have->productions.count);
  for (uint32_t i = 0; i < have->productions.count; i++) {
    const TypeId member = have->productions.items[i]->atoms[0].label.type;
    arrows[i] = function_type_on(checker, member, link_count);
  }
  return type_union(checker, arrows, have->productions.count, type_at(checker, arrows[0])->links);
}

// The key of a type with these productions, or an empty one if they are too large to share.
static IndexVec productions_key(Arena *arena, const Graph *const *graphs, uint32_t count) {
  IndexVec key = {0};
  vec_push(arena, &key, KEY_GRAPHS);
  add_links_to_key(arena, &key, graph_link_list(graphs[0]));
  for (uint32_t i = 0; i < count; i++) {
    if (graphs[i]->atom_count > MOST_ATOMS_SHARED) {
      return (IndexVec){0};
    }
    const Canonical canonical = graph_canonical(arena, graphs[i]);
    vec_push(arena, &key, (uint32_t)canonical.size);
    for (size_t w = 0; w < canonical.size / sizeof(uint32_t); w++) {
      vec_push(arena, &key, canonical.words[w]);
    }
  }
  return key;
}

static TypeId new_type_of_graphs(Checker *checker, const Graph *const *graphs, uint32_t count) {
  const TypeId type =
      grammar_add_type(checker->grammar, TYPE_PRODUCTIONS, productions_name(checker, graphs, count),
                       graph_link_list(graphs[0]));
  TypeInfo *info = type_info(checker, type);
  info->any_links = info->is_named_by_productions = true;
  for (uint32_t i = 0; i < count; i++) {
    grammar_add_production(checker->grammar, type, graphs[i]);
    const TypeId member = plain_type(checker, graphs[i]).type;
    info->any_links &= member != NO_TYPE && type_info(checker, member)->any_links;
    for (uint32_t a = 0; a < graphs[i]->atom_count; a++) {
      const Label label = graphs[i]->atoms[a].label;
      const uint32_t below = label.kind == LABEL_TYPE ? type_info(checker, label.type)->depth : 0;
      info->depth = below >= info->depth ? below + 1 : info->depth;
    }
  }
  return type;
}

static bool is_plain_in_order(Checker *checker, const Graph *graph, TypeId *type) {
  const LinkedType plain = plain_type(checker, graph);
  *type = plain.type;
  return plain.type != NO_TYPE && same_link_order(plain.links, graph_link_list(graph));
}

TypeId exact_type(Checker *checker, const Graph *const *graphs, uint32_t count) {
  TypeId type = NO_TYPE;
  if (count == 0 || (count == 1 && is_plain_in_order(checker, graphs[0], &type))) {
    return type;
  }
  Arena *scratch = arena_new(checker->arena);
  const IndexVec key = productions_key(scratch, graphs, count);
  type = key.count ? find_made(checker, &key) : NO_TYPE;
  if (!type) {
    type = new_type_of_graphs(checker, graphs, count);
    if (key.count) {
      keep_made(checker, &key, type);
    }
  }
  arena_free(scratch);
  return type;
}

TypeId type_union(Checker *checker, const TypeId *types, uint32_t count, LinkList links) {
  if (count == 1) {
    return types[0];
  }
  Arena *scratch = arena_new(checker->arena);
  Table seen = {0};
  GraphVec members = {0};
  for (uint32_t i = 0; i < count; i++) {
    bool added = false;
    table_insert(scratch, &seen, &types[i], sizeof types[i], &added);
    if (added && types[i] != NO_TYPE) {
      vec_push(scratch, &members,
               graph_of_atom(scratch, type_label(types[i]), links.count, links.names));
    }
  }
  const TypeId type = exact_type(checker, members.items, members.count);
  arena_free(scratch);
  return type;
}

TypeId type_reordered(Checker *checker, LinkedType type, LinkList links) {
  if (type.type == NO_TYPE || links.count <= 1 || same_link_order(type.links, links)) {
    return type.type;
  }
  const Graph *graph = graph_aligned(checker->arena, type_atom(checker, type), links);
  return exact_type(checker, &graph, 1);
}
