#include "kernel/catalog.h"

#include "base/union_find.h"

static uint32_t add_shape(Catalog *catalog, IndexVec links) {
  return table_index(&catalog->shapes, table_insert_words(catalog->arena, &catalog->shapes, links));
}

uint32_t catalog_add_forest(Catalog *catalog, IndexVec words) {
  TableEntry *entry = table_insert_words(catalog->arena, &catalog->forests, words);
  if (!entry->constant) {
    const uint32_t *kept = entry->key;
    Forest *forest = NEW(catalog->arena, Forest);
    *forest = (Forest){kept[FOREST_VERTICES], kept[FOREST_ITEMS], kept[FOREST_VARIABLES]};
    forest->vertex_sites = kept + FOREST_HEADER;
    forest->items = forest->vertex_sites + forest->vertex_count;
    forest->variables = forest->items + forest->item_count;
    forest->variable_sites = forest->variables + kept[FOREST_PORTS];
    forest->site_flags = forest->variable_sites + forest->variable_count;
    forest->site_count = (uint32_t)(kept + words.count - forest->site_flags);
    entry->constant = forest;
  }
  return table_index(&catalog->forests, entry);
}

// Writes `count` words, from `first` on, `stride` apart.
static void write_run(Catalog *catalog, uint32_t count, uint32_t first, uint32_t stride) {
  for (uint32_t i = 0; i < count; i++) {
    vec_push(catalog->arena, &catalog->words, first + i * stride);
  }
}

// A description without forests, of a piece that fuses none of its links.
static Description *describe_links(Catalog *catalog, uint32_t count) {
  catalog->words.count = 0;
  write_run(catalog, count, 0, 1);
  const Description description = {add_shape(catalog, catalog->words), NONE};
  return COPY_ARRAY(catalog->arena, Description, &description, 1);
}

// Adds a forest whose last item has a variable and a site for each of the piece's links.
static Description *add_items(Catalog *catalog, Description *description, uint32_t links,
                              IndexVec items) {
  catalog->words.count = 0;
  write_run(catalog, FOREST_HEADER, links, 0);
  catalog->words.items[FOREST_ITEMS] = items.count;
  write_run(catalog, links, 0, 1);
  index_append(catalog->arena, &catalog->words, items);
  write_run(catalog, links, 0, 1);
  write_run(catalog, links, 0, 1);
  write_run(catalog, links, 0, 0);
  const uint32_t forest = catalog_add_forest(catalog, catalog->words);
  vec_push(catalog->arena, &description->forests, forest);
  return description;
}

Catalog *catalog_new(Arena *arena, const Clauses *clauses) {
  Catalog *catalog = COPY_ARRAY(arena, Catalog, (&(Catalog){arena, clauses}), 1);
  const uint32_t links = clauses->symbols.items[GOAL_SYMBOL].arity;
  const IndexVec items = WORDS(item_code(START_SYMBOL, false), item_code(GOAL_SYMBOL, true));
  catalog->start = add_items(catalog, describe_links(catalog, links), links, items);
  catalog->nothing = add_items(catalog, describe_links(catalog, 0), 0, (IndexVec){0});
  return catalog;
}

const Description *describe_terminal(Catalog *catalog, const Atom *atom, Fuel *fuel) {
  const Clauses *clauses = catalog->clauses;
  const Functor functor = atom_functor(atom);
  const TableEntry *known = table_find(&catalog->terminals, &functor, sizeof functor);
  if (known) {
    return known->constant;
  }
  Description *description = describe_links(catalog, atom->arity);
  const TableEntry *entry = table_find(&clauses->numbers, &functor, sizeof functor);
  const uint32_t same = entry ? table_index(&clauses->numbers, entry) : NONE;
  if (entry) {
    add_items(catalog, description, atom->arity, WORDS(item_code(same, false)));
  }
  const uint32_t leaf_count = atom->label.kind == LABEL_CONSTRUCTOR ? 0 : clauses->leaves.count;
  for (uint32_t l = 0; l < leaf_count; l++) {
    const uint32_t leaf = clauses->leaves.items[l];
    const Atom *wanted = &clauses->symbols.items[leaf];
    if (leaf != same && wanted->arity == atom->arity &&
        label_fits(clauses->grammar, atom->label, wanted->label)) {
      add_items(catalog, description, atom->arity, WORDS(item_code(leaf, false)));
    }
  }
  fuel_spend(fuel,
             8 + leaf_count / 2 + (uint64_t)(1 + description->forests.count) * (4 + atom->arity));
  table_insert(catalog->arena, &catalog->terminals, &functor, sizeof functor, NULL)->constant =
      description;
  return description;
}

// Fuses the vertices `at` as a shape fuses its links, and writes one of them for each vertex of the
// shape. Returns how many that is, or NONE if there is no such shape.
static uint32_t write_piece(Catalog *catalog, uint32_t shape, IndexVec at, uint32_t *fused) {
  const TableEntry *entries = catalog->shapes.entries.items;
  if (shape >= catalog->shapes.entries.count ||
      entries[shape].key_size != at.count * sizeof(uint32_t)) {
    return NONE;
  }
  const uint32_t *links = entries[shape].key;
  uint32_t *firsts = catalog->words.items + catalog->words.count;
  uint32_t count = 0;
  for (uint32_t i = 0; i < at.count; i++) {
    if (links[i] == count) {
      firsts[count++] = at.items[i];
    } else {
      sets_join(fused, firsts[links[i]], at.items[i]);
    }
  }
  catalog->words.count += count;
  return count;
}

// A gluing is written as these counts, and then the vertices of the left piece, those of the right,
// and the result's links.
enum { GLUING_VERTICES, GLUING_LEFTS, GLUING_RIGHTS, GLUING_HEADER };

static const Gluing *read_gluing(Catalog *catalog, const TableEntry *entry) {
  Arena *arena = catalog->arena;
  uint32_t *words = (uint32_t *)entry->key; // the vectors over it are never written to
  Gluing gluing = {table_index(&catalog->gluings, entry), words[GLUING_VERTICES],
                   .left = {words + GLUING_HEADER, words[GLUING_LEFTS]},
                   .right = {words + GLUING_HEADER + words[GLUING_LEFTS], words[GLUING_RIGHTS]}};
  uint32_t *places = index_array(arena, gluing.vertex_count, NONE);
  const uint32_t *end = words + entry->key_size / sizeof *words;
  catalog->words.count = 0;
  for (const uint32_t *link = gluing.right.items + gluing.right.count; link < end; link++) {
    if (places[*link] == NONE) {
      places[*link] = gluing.visible.count;
      vec_push(arena, &gluing.visible, *link);
    }
    vec_push(arena, &catalog->words, places[*link]);
  }
  gluing.shape = add_shape(catalog, catalog->words);
  return COPY_ARRAY(arena, Gluing, &gluing, 1);
}

const Gluing *catalog_glue(Catalog *catalog, const Step *step, uint32_t left, uint32_t right,
                           Fuel *fuel) {
  const uint64_t size = (uint64_t)step->left.count + step->right.count + step->result.count;
  catalog->words.count = GLUING_HEADER;
  vec_reserve(catalog->arena, &catalog->words, size);
  vec_reserve(catalog->arena, &catalog->numbers, 2 * (uint64_t)step->width + 1);
  uint32_t *words = catalog->words.items;
  uint32_t *fused = catalog->numbers.items;
  uint32_t *numbers = fused + step->width;
  for (uint32_t v = 0; v < step->width; v++) {
    fused[v] = v;
  }
  words[GLUING_VERTICES] = 0;
  words[GLUING_LEFTS] = write_piece(catalog, left, step->left, fused);
  words[GLUING_RIGHTS] = write_piece(catalog, right, step->right, fused);
  if (words[GLUING_LEFTS] == NONE || words[GLUING_RIGHTS] == NONE) {
    return NULL;
  }
  for (uint32_t i = 0; i < step->result.count; i++) {
    words[catalog->words.count++] = step->result.items[i];
  }
  for (uint32_t v = 0; v < step->width; v++) {
    const uint32_t first = sets_find(fused, v);
    numbers[v] = first == v ? words[GLUING_VERTICES]++ : numbers[first];
  }
  for (uint32_t w = GLUING_HEADER; w < catalog->words.count; w++) {
    words[w] = numbers[words[w]];
  }
  TableEntry *entry = table_insert_words(catalog->arena, &catalog->gluings, catalog->words);
  fuel_spend(fuel, entry->constant ? 1 + size / 12 : 14 + size);
  if (!entry->constant) {
    entry->constant = read_gluing(catalog, entry);
  }
  return entry->constant;
}
