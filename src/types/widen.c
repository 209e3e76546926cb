// Finding the declared type that an exact type, or a pattern, belongs to. Declarations are looked
// up by the constructors in their productions, and those nearest to the code come first.
#include "types/infer.h"

// How many declarations are tried, and how far inside a type its constructors are looked for.
enum { MOST_DECLARATIONS_TRIED = 12, MOST_PARTS_SEARCHED = 32 };

typedef struct {
  uint32_t name, arity;
} AtomKey;

// Stands for a production without constructors.
static const AtomKey no_atom = {NONE, 0};

static void add_to_index(Checker *checker, Table *index, const void *key, size_t size,
                         TypeId type) {
  TableEntry *entry = table_insert(checker->arena, index, key, size, NULL);
  entry->pointer = entry->pointer ? entry->pointer : NEW(checker->arena, IndexVec);
  IndexVec *types = entry->pointer;
  if (types->count == 0 || vec_last(types) != type) {
    vec_push(checker->arena, types, type);
  }
}

// The same for any order of the links.
static uint64_t links_key(LinkList links, bool by_name) {
  uint64_t key = (uint64_t)links.count * 2 + by_name;
  for (uint32_t i = 0; by_name && i < links.count; i++) {
    key += hash_mix(1, links.names[i]->id);
  }
  return key;
}

static void index_type(Checker *checker, TypeId type) {
  const Type *entry = type_at(checker, type);
  for (uint32_t p = 0; p < entry->productions.count; p++) {
    const Graph *production = entry->productions.items[p];
    bool has_constructor = false;
    for (uint32_t a = 0; a < production->atom_count; a++) {
      const Atom *atom = &production->atoms[a];
      if (atom->label.kind == LABEL_CONSTRUCTOR) {
        const AtomKey key = {atom->label.name->id, atom->arity};
        add_to_index(checker, &checker->declarations_by_atom, &key, sizeof key, type);
        has_constructor = true;
      }
    }
    if (!has_constructor) {
      add_to_index(checker, &checker->declarations_by_atom, &no_atom, sizeof no_atom, type);
    }
  }
  for (uint32_t by_name = 0; by_name < 2; by_name++) {
    const uint64_t key = links_key(entry->links, by_name);
    add_to_index(checker, &checker->declarations_by_links, &key, sizeof key, type);
  }
}

void index_declarations(Checker *checker) {
  for (uint32_t d = 0; d < checker->program->types.count; d++) {
    index_type(checker, checker->generic_instances[d]);
  }
  index_type(checker, BOOL_TYPE);
}

// 0 in the file of the current definition, 1 in one that comes before it, and 2 after it, where
// the definition cannot see it.
static uint32_t distance_to(Checker *checker, TypeId type) {
  const TypeDecl *declaration = type_info(checker, type)->declaration;
  if (!declaration) {
    return 0;
  }
  const SourceMap *sources = checker->program->sources;
  const Source *here = source_locate(sources, checker->definition_span.start).source;
  const Source *there = source_locate(sources, declaration->span.start).source;
  return here == there ? 0 : there == checker->program->main_source ? 2 : 1;
}

static void add_candidates(Checker *checker, IndexVec *candidates, const Table *index,
                           const void *key, size_t size, LinkList links) {
  const TableEntry *entry = table_find(index, key, size);
  const IndexVec *types = entry ? entry->constant : &(IndexVec){0};
  for (uint32_t distance = 0; distance < 2; distance++) {
    for (uint32_t i = types->count; i-- > 0 && candidates->count < MOST_DECLARATIONS_TRIED;) {
      const TypeId type = types->items[i];
      if (links_can_bind(checker, type_at(checker, type)->links, links) &&
          index_position(candidates, type) == NONE && distance_to(checker, type) == distance) {
        vec_push(checker->arena, candidates, type);
      }
    }
  }
}

// The constructors of some graphs, and of the types without names inside them.
static Table constructors_in(Checker *checker, const GraphVec *graphs, IndexVec *named) {
  GraphVec pending = {COPY_ARRAY(checker->arena, const Graph *, graphs->items, graphs->count),
                      graphs->count, graphs->count};
  Table keys = {0};
  IndexVec parts = {0};
  for (uint32_t next = 0; next < pending.count; next++) {
    const Graph *graph = pending.items[next];
    for (uint32_t a = 0; a < graph->atom_count; a++) {
      const Atom *atom = &graph->atoms[a];
      if (atom->label.kind == LABEL_CONSTRUCTOR) {
        const AtomKey key = {atom->label.name->id, atom->arity};
        table_insert(checker->arena, &keys, &key, sizeof key, NULL);
      }
      if (atom->label.kind != LABEL_TYPE || parts.count >= MOST_PARTS_SEARCHED ||
          index_position(&parts, atom->label.type) != NONE) {
        continue;
      }
      const Type *part = type_at(checker, atom->label.type);
      vec_push(checker->arena, &parts, atom->label.type);
      if (part->declared && named) {
        vec_push(checker->arena, named, atom->label.type);
      }
      for (uint32_t p = 0; !part->declared && p < part->productions.count; p++) {
        vec_push(checker->arena, &pending, part->productions.items[p]);
      }
    }
  }
  return keys;
}

// A constructor that few declarations have says most, so these come first.
static void add_by_constructors(Checker *checker, IndexVec *candidates, const Table *keys,
                                LinkList links) {
  const Table *index = &checker->declarations_by_atom;
  for (uint32_t pass = 0; pass < 2; pass++) {
    for (uint32_t k = 0; k < keys->entries.count; k++) {
      const void *key = keys->entries.items[k].key;
      const TableEntry *entry = table_find(index, key, sizeof(AtomKey));
      if (entry && (((const IndexVec *)entry->constant)->count > MOST_DECLARATIONS_TRIED) == pass &&
          (pass == 0 || candidates->count == 0)) {
        add_candidates(checker, candidates, index, key, sizeof(AtomKey), links);
      }
    }
  }
  if (keys->entries.count == 0) {
    add_candidates(checker, candidates, index, &no_atom, sizeof no_atom, links);
  }
}

// A type with one link takes the name that `links` has for it.
static LinkedType on_links(const Checker *checker, TypeId type, LinkList links) {
  return links.count == 1 ? (LinkedType){type, links} : type_linked(checker, type);
}

// The instance of a declaration whose arguments hold the elements of `type`.
static TypeId instance_for(Checker *checker, TypeId generic, TypeId type) {
  const TypeInfo *info = type_info(checker, generic);
  const uint32_t count = info->declaration ? info->declaration->parameters.count : 0;
  if (count == 0) {
    return generic;
  }
  Bounds bounds = {.variables = {(TypeId *)info->arguments, count, count}};
  bound_by_type(checker, &bounds, generic, type, BOUND_LOWER);
  TypeId *arguments = NEW_ARRAY(checker->arena, TypeId, count);
  for (uint32_t v = 0; v < count; v++) {
    // Elements may nest without end, so only the outer levels get names.
    checker->widenings++;
    arguments[v] = solve_variable(checker, &bounds, v, checker->widenings < 4);
    checker->widenings--;
    arguments[v] = arguments[v] ? arguments[v] : empty_type(checker, 1);
    if (!type_is_connected(checker, arguments[v])) {
      return NO_TYPE;
    }
  }
  return instance_type(checker, info->declaration, arguments);
}

LinkedType widen_to_declared(Checker *checker, LinkedType type) {
  type.type = widen_literals(checker, type.type);
  if (type_is_named(checker, type.type) || type_info(checker, type.type)->any_links) {
    return type;
  }
  const Graph *atom = type_atom(checker, type);
  IndexVec named = {0};
  const Table keys = constructors_in(checker, &(GraphVec){&atom, 1, 1}, &named);
  IndexVec candidates = {0};
  for (uint32_t i = 0; i < named.count; i++) {
    const TypeDecl *declaration = type_info(checker, named.items[i])->declaration;
    const TypeId generic = declaration ? checker->generic_instances[declaration->id] : NO_TYPE;
    if (generic && links_can_bind(checker, declaration->links, type.links) &&
        index_position(&candidates, generic) == NONE) {
      vec_push(checker->arena, &candidates, generic);
    }
  }
  add_by_constructors(checker, &candidates, &keys, type.links);
  LinkedType best = {0};
  for (uint32_t i = 0; i < candidates.count; i++) {
    const TypeId instance = instance_for(checker, candidates.items[i], type.type);
    const LinkedType found = instance ? on_links(checker, instance, type.links) : (LinkedType){0};
    if (instance && linked_within(checker, type, found, false) &&
        (best.type == NO_TYPE || (linked_within(checker, found, best, false) &&
                                  !linked_within(checker, best, found, false)))) {
      best = found;
    }
  }
  return best;
}

// How many of the constructors the values of a type can have outside their elements.
static uint32_t known_constructors(Checker *checker, TypeId type, const Table *keys) {
  const IndexVec *spine = &type_slots(checker, type)->spine;
  GraphVec productions = {0};
  for (uint32_t i = 0; i < spine->count; i++) {
    const Type *part = type_at(checker, spine->items[i]);
    for (uint32_t p = 0; p < part->productions.count; p++) {
      vec_push(checker->arena, &productions, part->productions.items[p]);
    }
  }
  const Table own = constructors_in(checker, &productions, NULL);
  uint32_t count = 0;
  for (uint32_t k = 0; k < keys->entries.count; k++) {
    count += table_find(&own, keys->entries.items[k].key, sizeof(AtomKey)) != NULL;
  }
  return count;
}

static LinkedType with_unknown_arguments(Checker *checker, TypeId generic, LinkList links) {
  const TypeDecl *declaration = type_info(checker, generic)->declaration;
  if (!declaration) {
    return on_links(checker, generic, links);
  }
  TypeId *arguments = NEW_ARRAY(checker->arena, TypeId, declaration->parameters.count);
  for (uint32_t i = 0; i < declaration->parameters.count; i++) {
    arguments[i] = unknown_type(checker, 1);
  }
  return on_links(checker, instance_type(checker, declaration, arguments), links);
}

LinkedType guess_declared(Checker *checker, const GraphVec *graphs) {
  const LinkList links = graphs->count ? graph_link_list(graphs->items[0]) : (LinkList){0};
  for (uint32_t i = 0; links.count == 1 && i < graphs->count; i++) {
    const Graph *graph = graphs->items[i];
    const TypeId literal = graph->atom_count == 1 ? literal_type(checker, graph->atoms) : NO_TYPE;
    if (literal != NO_TYPE) {
      return (LinkedType){literal, links};
    }
  }
  const Table keys = constructors_in(checker, graphs, NULL);
  IndexVec candidates = {0};
  if (keys.entries.count > 0 || links.count > 1) {
    add_by_constructors(checker, &candidates, &keys, links);
  }
  TypeId best = NO_TYPE;
  uint32_t most = 0;
  for (uint32_t i = 0; i < candidates.count; i++) {
    const TypeId type = candidates.items[i];
    const uint32_t known = known_constructors(checker, type, &keys);
    if (best == NO_TYPE || known > most ||
        (known == most && linked_within(checker, on_links(checker, best, links),
                                        on_links(checker, type, links), false))) {
      best = type;
      most = known;
    }
  }
  return best ? with_unknown_arguments(checker, best, links) : (LinkedType){0};
}

static IndexVec declared_with(Checker *checker, LinkList links, bool by_name) {
  const uint64_t key = links_key(links, by_name);
  const TableEntry *entry = table_find(&checker->declarations_by_links, &key, sizeof key);
  const IndexVec *types = entry ? entry->constant : &(IndexVec){0};
  IndexVec found = {0};
  for (uint32_t distance = 0; distance < 2 && found.count == 0; distance++) {
    for (uint32_t i = types->count; i-- > 0 && found.count < MOST_DECLARATIONS_TRIED;) {
      const LinkList own = type_at(checker, types->items[i])->links;
      if ((by_name ? same_link_set(checker, own, links) : own.count == links.count) &&
          distance_to(checker, types->items[i]) == distance) {
        vec_push(checker->arena, &found, types->items[i]);
      }
    }
  }
  return found;
}

TypeId latest_declared(Checker *checker, uint32_t link_count) {
  const IndexVec found = declared_with(checker, (LinkList){NULL, link_count}, false);
  return found.count ? found.items[0] : NO_TYPE;
}

LinkedType only_declared(Checker *checker, LinkList links, bool by_name) {
  const IndexVec found = declared_with(checker, links, by_name);
  if (found.count != 1) {
    return (LinkedType){0};
  }
  const LinkedType type = with_unknown_arguments(checker, found.items[0], links);
  return by_name ? (LinkedType){type_reordered(checker, type, links), links} : type;
}

LinkList customary_order(Checker *checker, const Graph *graph) {
  const LinkList links = graph_link_list(graph);
  if (links.count <= 1) {
    return links;
  }
  const IndexVec found = declared_with(checker, links, true);
  bool agree = true;
  for (uint32_t i = 1; i < found.count; i++) {
    agree &= same_link_order(type_at(checker, found.items[i])->links,
                             type_at(checker, found.items[0])->links);
  }
  const LinkedType fitting =
      agree ? (LinkedType){0}
            : widen_to_declared(checker, (LinkedType){exact_type(checker, &graph, 1), links});
  if (found.count > 0) {
    return fitting.type ? fitting.links : type_at(checker, found.items[0])->links;
  }
  // As they are written, with the root last.
  Name *names = COPY_ARRAY(checker->arena, Name, links.names, links.count);
  const Name root = checker->program->names->root;
  for (uint32_t i = name_position(names, links.count, root); i != NONE && i + 1 < links.count;
       i++) {
    names[i] = names[i + 1];
    names[i + 1] = root;
  }
  return (LinkList){names, links.count};
}
