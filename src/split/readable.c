// A type made by cutting often has the values of a declared one: the front of a list is a list.
// What lies on each link picks the likely type and order of links, and the prover has the last
// word.
#include "split/readable.h"

#include "base/text.h"
#include "grammar/reach.h"
#include "kernel/cut/shape.h"

// An arm's body is checked once for each alternative.
enum { MOST_ALTERNATIVES = 64 };

static void add_types(Splitter *splitter, Table *types, TypeId type) {
  Arena *scratch = splitter->algebra->scratch;
  const IndexVec reached = types_reached(scratch, splitter->grammar, type, NULL, NULL).types;
  fuel_spend(splitter->fuel, reached.count);
  for (uint32_t i = 0; i < reached.count; i++) {
    for (TypeId own = reached.items[i]; own != NO_TYPE;) {
      const uint32_t *recipe = type_notes(splitter->algebra, own)->recipe;
      table_insert(scratch, types, &own, sizeof own, NULL);
      own = recipe && recipe[0] < FUNCTION ? recipe[1] : NO_TYPE;
    }
  }
}

IndexVec declared_within(Splitter *splitter, TypeId subject, uint32_t link_count) {
  const uint32_t key[] = {subject, link_count};
  TableEntry *entry = table_insert(splitter->arena, &splitter->declared, key, sizeof key, NULL);
  if (!entry->pointer) {
    IndexVec *found = NEW(splitter->arena, IndexVec);
    Table types = {0};
    add_types(splitter, &types, subject);
    for (uint32_t i = 0; i < types.entries.count; i++) {
      const TypeId id = *(const TypeId *)types.entries.items[i].key;
      const Type *type = grammar_type(splitter->grammar, id);
      if (type->declared && type->kind == TYPE_PRODUCTIONS && type->links.count == link_count) {
        vec_push(splitter->arena, found, id);
      }
    }
    entry->pointer = found;
  }
  return *(const IndexVec *)entry->pointer;
}

// ---- Folding variants back into their types ----

static bool has_every_variant(Algebra *algebra, TypeId type, TypeId whole) {
  const uint32_t count = measured(algebra, whole)->shapes.count;
  bool has_all = count > 0;
  for (uint32_t s = 0; has_all && s < count; s++) {
    has_all = is_included(algebra, core_type(algebra, variant_type(algebra, whole, s)), type);
  }
  return has_all || is_included(algebra, core_type(algebra, whole), type);
}

static TypeId folded(Splitter *splitter, TypeId type, TypeId whole) {
  Algebra *algebra = splitter->algebra;
  if (type == whole || !has_every_variant(algebra, type, whole) || !fuel_left(splitter->fuel)) {
    return type;
  }
  IndexVec members = type_notes(algebra, type)->members;
  members = members.count > 0 ? members : (IndexVec){&type, 1};
  IndexVec kept = {0};
  vec_push(algebra->scratch, &kept, whole);
  for (uint32_t i = 0; i < members.count; i++) {
    if (!is_included(algebra, members.items[i], whole)) {
      vec_push(algebra->scratch, &kept, members.items[i]);
    }
  }
  const TypeId wider = kept.count <= members.count ? union_type(algebra, kept) : type;
  return fuel_left(splitter->fuel) ? wider : type;
}

// ---- Recognising a declared type ----

// The atoms and ports that lie on a link in any value, as a hashed set. Equal types agree on it.
static uint64_t link_fingerprint(Algebra *algebra, TypeId type, uint32_t link) {
  const Table *within = &link_index(algebra, type, link)->within;
  uint64_t print = 0;
  for (uint32_t i = 0; i < within->entries.count; i++) {
    const Table *shown = &((const LinkIndex *)within->entries.items[i].pointer)->shown;
    for (uint32_t j = 0; j < shown->entries.count; j++) {
      const uint64_t hash = hash_mix(0, *(const Wanted *)shown->entries.items[j].key);
      print |= (uint64_t)1 << (hash % 64) | (uint64_t)1 << (hash / 64 % 64);
    }
  }
  return print;
}

// `declared`, with its links in some order, if that is proved to have the values of `made`.
static TypeId equal_to_declared(Splitter *splitter, TypeId made, TypeId declared) {
  Algebra *algebra = splitter->algebra;
  if (type_least_size(splitter->grammar, made) != type_least_size(splitter->grammar, declared) ||
      measured(algebra, made)->shapes.count != measured(algebra, declared)->shapes.count) {
    return NO_TYPE;
  }
  const uint32_t count = grammar_type(splitter->grammar, made)->links.count;
  uint32_t *order =
      NEW_ARRAY(algebra->scratch, uint32_t, count); // of `made`, by link of `declared`
  bool *is_used = NEW_ARRAY(algebra->scratch, bool, count);
  for (uint32_t i = 0; i < count; i++) {
    const uint64_t print = link_fingerprint(algebra, declared, i);
    while (is_used[order[i]] || link_fingerprint(algebra, made, order[i]) != print) {
      if (++order[i] == count) {
        return NO_TYPE;
      }
    }
    is_used[order[i]] = true;
  }
  const TypeId turned = turned_type(algebra, declared, order, count);
  const Effort effort = grammar_type(splitter->grammar, declared)->productions.count > 16
                            ? EFFORT_GREAT
                            : EFFORT_GLANCE;
  return prove_inclusion(splitter, made, turned, effort) &&
                 prove_inclusion(splitter, turned, made, effort)
             ? turned
             : NO_TYPE;
}

// The type, or if it only gives the links of another a new order, that one.
static TypeId unturned(Algebra *algebra, TypeId type) {
  const Graph *graph = type_graph(algebra, type);
  return graph->atom_count == 1 && graph->atoms[0].label.kind == LABEL_TYPE &&
                 graph->port_count == graph->link_count
             ? graph->atoms[0].label.type
             : type;
}

void describe_type(Splitter *splitter, TypeId type, const char *before, TypeId source,
                   const char *after) {
  const char *name = type_notes(splitter->algebra, source)->source;
  TypeNotes *notes = type_notes(splitter->algebra, type);
  if (name && notes->recipe) {
    notes->source = name;
    grammar_type(splitter->grammar, type)->name =
        arena_printf(splitter->grammar->arena, "<%s%s%s>", before, name, after);
  }
}

static void describe_part(Splitter *splitter, TypeId type, TypeId subject) {
  Algebra *algebra = splitter->algebra;
  TypeId source = unturned(algebra, type);
  const uint32_t *recipe = type_notes(algebra, source)->recipe;
  bool is_nonempty = false;
  while (recipe && (recipe[0] == CORE || recipe[0] == VARIANT)) {
    const GraphVec shapes = type_notes(algebra, recipe[1])->shapes;
    is_nonempty |=
        recipe[0] == VARIANT && shapes.count == 2 && shapes.items[1 - recipe[2]]->atom_count == 0;
    source = recipe[1];
    recipe = type_notes(algebra, source)->recipe;
  }
  if (!recipe && source == unturned(algebra, type)) {
    describe_type(splitter, type, "", source, " with its links reordered");
  } else if (recipe && recipe[0] == HOLED) {
    describe_type(splitter, type, "", source, " with a hole");
  } else {
    describe_type(splitter, type, is_nonempty && !recipe ? "nonempty " : "part of ",
                  recipe ? subject : source, "");
  }
}

static bool is_readable(Splitter *splitter, TypeId type) {
  return !type_notes(splitter->algebra, unturned(splitter->algebra, type))->recipe;
}

static TypeId find_readable(Splitter *splitter, TypeId type, TypeId subject) {
  Algebra *algebra = splitter->algebra;
  const IndexVec members = type_notes(algebra, type)->members;
  for (uint32_t i = 0; i < members.count; i++) {
    const uint32_t *recipe = type_notes(algebra, members.items[i])->recipe;
    type = recipe && recipe[0] == VARIANT ? folded(splitter, type, recipe[1]) : type;
  }
  const IndexVec declared =
      declared_within(splitter, subject, grammar_type(splitter->grammar, type)->links.count);
  for (uint32_t i = 0; i < declared.count && !is_readable(splitter, type); i++) {
    type = folded(splitter, type, declared.items[i]);
  }
  for (uint32_t i = 0;
       i < declared.count && !is_readable(splitter, type) && fuel_spend(splitter->fuel, 1); i++) {
    const TypeId equal = equal_to_declared(splitter, type, declared.items[i]);
    type = equal == NO_TYPE ? type : equal;
  }
  return type;
}

TypeId readable_type(Splitter *splitter, TypeId type, TypeId subject) {
  const uint32_t key[] = {type, subject};
  const TableEntry *known = table_find(&splitter->readable, key, sizeof key);
  if (known || !type_notes(splitter->algebra, type)->recipe) {
    return known ? (TypeId)known->number : type;
  }
  const uint64_t outer = effort_begin(splitter, EFFORT_GREAT);
  const TypeId readable = find_readable(splitter, type, subject);
  effort_end(splitter, outer);
  describe_part(splitter, readable, subject);
  table_insert(splitter->arena, &splitter->readable, key, sizeof key, NULL)->number = readable;
  return readable;
}

// ---- Tuples ----

// A union is small work, and it has to be whole.
static TypeId whole_union(Splitter *splitter, IndexVec members) {
  const uint64_t outer = effort_begin(splitter, EFFORT_BEYOND);
  const TypeId type = union_type(splitter->algebra, members);
  effort_end(splitter, outer);
  return type;
}

Alternative joined_tuples(Splitter *splitter, AlternativeVec tuples, uint32_t width,
                          TypeId subject) {
  TypeId *joined = NEW_ARRAY(splitter->arena, TypeId, width);
  IndexVec members = {NEW_ARRAY(splitter->algebra->scratch, TypeId, tuples.count), tuples.count};
  for (uint32_t v = 0; v < width; v++) {
    for (uint32_t t = 0; t < tuples.count; t++) {
      members.items[t] = tuples.items[t][v];
    }
    joined[v] = readable_type(splitter, whole_union(splitter, members), subject);
  }
  return joined;
}

// Merges the tuples that agree everywhere but at `place`.
static AlternativeVec merged_at(Splitter *splitter, AlternativeVec tuples, uint32_t width,
                                uint32_t place) {
  Arena *scratch = splitter->algebra->scratch;
  Table groups = {0};
  IndexVec *members = NEW_ARRAY(scratch, IndexVec, tuples.count);
  fuel_spend(splitter->fuel, (uint64_t)tuples.count * (1 + width / 8));
  for (uint32_t t = 0; t < tuples.count; t++) {
    TypeId *key = COPY_ARRAY(scratch, TypeId, tuples.items[t], width);
    key[place] = NO_TYPE;
    TableEntry *entry = table_insert(scratch, &groups, key, width * sizeof *key, NULL);
    entry->pointer = key;
    vec_push(scratch, &members[table_index(&groups, entry)], tuples.items[t][place]);
  }
  AlternativeVec merged = {0};
  for (uint32_t g = 0; g < groups.entries.count; g++) {
    TypeId *tuple = groups.entries.items[g].pointer;
    tuple[place] = members[g].count == 1 ? members[g].items[0] : whole_union(splitter, members[g]);
    vec_push(scratch, &merged, tuple);
  }
  return merged;
}

static AlternativeVec merged(Splitter *splitter, AlternativeVec tuples, uint32_t width) {
  for (uint32_t place = 0, idle = 0; idle < width && tuples.count > 1; place++) {
    const uint32_t before = tuples.count;
    tuples = merged_at(splitter, tuples, width, place % width);
    idle = tuples.count == before ? idle + 1 : 1;
  }
  tuples.count = width > 0 ? tuples.count : tuples.count > 0;
  return tuples;
}

AlternativeVec merged_tuples(Splitter *splitter, AlternativeVec tuples, uint32_t width,
                             TypeId subject) {
  AlternativeVec result = {0};
  tuples = merged(splitter, tuples, width);
  const uint32_t group = tuples.count > MOST_ALTERNATIVES ? tuples.count : 1;
  for (uint32_t t = 0; t < tuples.count; t += group) {
    vec_push(splitter->arena, &result,
             joined_tuples(splitter, (AlternativeVec){tuples.items + t, group}, width, subject));
  }
  // Types that have been recognised may show more that the tuples share.
  tuples = merged(splitter, result, width);
  return tuples.count < result.count ? merged_tuples(splitter, tuples, width, subject) : result;
}
