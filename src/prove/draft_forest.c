// Turns a draft into a forest that is kept once.
//
// Items are sorted by what the piece's links can see of them, and everything else is numbered by
// first occurrence. A tie can give one forest two forms, which costs a little time and no more.
#include "prove/draft.h"

// `write_words` makes room beforehand, here and for the sites.
static void push_word(Draft *draft, uint32_t word) {
  draft->words.items[draft->words.count++] = word;
}

// `numbers` holds two numberings of the nodes: as sites, and then as variables.
static uint32_t site_number(Draft *draft, uint32_t node) {
  const uint32_t site = draft_site(draft, node);
  if (draft->numbers.items[site] == NONE) {
    draft->numbers.items[site] = draft->sites.count;
    draft->sites.items[draft->sites.count++] = site;
  }
  return draft->numbers.items[site];
}

static uint64_t item_key(const Draft *draft, const DraftItem *item) {
  uint64_t key = item->symbol->id;
  for (uint32_t p = 0; p < item->symbol->arity; p++) {
    const uint32_t variable = draft_variable(draft, item, p);
    const uint32_t site = draft_site(draft, variable);
    key = hash_mix(key, (uint64_t)draft->numbers.items[site] << 32 |
                            draft->nodes.items[variable].mentions << 2 |
                            draft->nodes.items[site].flags);
  }
  return key;
}

static bool comes_before(const Draft *draft, const Ranked *a, const Ranked *b) {
  const uint32_t a_head = draft->items.items[a->item].head;
  const uint32_t b_head = draft->items.items[b->item].head;
  if (a_head != b_head) {
    return a->family != b->family ? a->family < b->family : a_head < b_head;
  }
  return a->item == a_head || (b->item != b_head && a->key < b->key);
}

static void order_items(Draft *draft) {
  const DraftItem *items = draft->items.items;
  draft->ranked.count = draft->order.count = 0;
  for (uint32_t i = 0; i < draft->items.count; i++) {
    if (items[i].symbol) {
      const uint64_t key = hash_mix(item_key(draft, &items[i]), items[i].head == i);
      vec_push(draft->arena, &draft->ranked, (Ranked){0, key, i});
    }
  }
  Ranked *ranked = draft->ranked.items;
  const uint32_t count = draft->ranked.count;
  vec_reserve(draft->arena, &draft->families, draft->items.count);
  uint64_t *families = draft->families.items;
  for (uint32_t a = 0; a < count; a++) {
    families[items[ranked[a].item].head] = 0;
  }
  for (uint32_t a = 0; a < count; a++) {
    families[items[ranked[a].item].head] += ranked[a].key;
  }
  for (uint32_t a = 0; a < count; a++) {
    ranked[a].family = families[items[ranked[a].item].head];
  }
  for (uint32_t a = 1; a < count; a++) {
    const Ranked moved = ranked[a];
    uint32_t b = a;
    for (; b > 0 && comes_before(draft, &moved, &ranked[b - 1]); b--) {
      ranked[b] = ranked[b - 1];
    }
    ranked[b] = moved;
  }
  for (uint32_t a = 0; a < count; a++) {
    vec_push(draft->arena, &draft->order, ranked[a].item);
  }
}

// The words of a forest: these counts, the site of each vertex, each item's symbol and whether it
// is a hole, the items' variables, the site of each variable, and the flags of each site.
enum { VERTEX_COUNT, ITEM_COUNT, PORT_COUNT, VARIABLE_COUNT, HEADER_SIZE };

static void write_variables(Draft *draft) {
  uint32_t *numbers = draft->numbers.items + draft->nodes.count;
  uint32_t *variables = numbers + draft->nodes.count;
  const uint32_t first_port = draft->words.count;
  uint32_t count = 0;
  for (uint32_t i = 0; i < draft->order.count; i++) {
    const DraftItem *item = &draft->items.items[draft->order.items[i]];
    for (uint32_t p = 0; p < item->symbol->arity; p++) {
      const uint32_t variable = draft_variable(draft, item, p);
      if (numbers[variable] == NONE) {
        variables[count] = variable;
        numbers[variable] = count++;
      }
      push_word(draft, numbers[variable]);
    }
  }
  draft->words.items[PORT_COUNT] = draft->words.count - first_port;
  draft->words.items[VARIABLE_COUNT] = count;
  for (uint32_t v = 0; v < count; v++) {
    push_word(draft, site_number(draft, variables[v]));
  }
}

static void write_words(Draft *draft) {
  draft->words.count = draft->numbers.count = draft->sites.count = 0;
  vec_reserve(draft->arena, &draft->numbers, (uint64_t)draft->nodes.count * 3 + 1);
  vec_reserve(draft->arena, &draft->sites, (uint64_t)draft->nodes.count + 1);
  uint64_t room = HEADER_SIZE + draft->link_count + (uint64_t)draft->nodes.count * 2;
  for (uint32_t i = 0; i < draft->items.count; i++) {
    room += draft->items.items[i].symbol ? 1 + draft->items.items[i].symbol->arity : 0;
  }
  vec_reserve(draft->arena, &draft->words, room);
  for (uint32_t n = 0; n < draft->nodes.count * 2; n++) {
    draft->numbers.items[n] = NONE;
  }
  for (uint32_t w = 0; w < HEADER_SIZE; w++) {
    push_word(draft, 0);
  }
  for (uint32_t v = 0; v < draft->link_count; v++) {
    push_word(draft, site_number(draft, draft->links[v]));
  }
  order_items(draft);
  draft->words.items[VERTEX_COUNT] = draft->link_count;
  draft->words.items[ITEM_COUNT] = draft->order.count;
  for (uint32_t i = 0; i < draft->order.count; i++) {
    const DraftItem *item = &draft->items.items[draft->order.items[i]];
    push_word(draft, item->symbol->id * 2 + (item->head != draft->order.items[i]));
  }
  write_variables(draft);
  for (uint32_t s = 0; s < draft->sites.count; s++) {
    push_word(draft, draft->nodes.items[draft->sites.items[s]].flags);
  }
}

static KnownForest *read_words(const Draft *draft, const uint32_t *words) {
  const uint32_t count = words[ITEM_COUNT];
  const uint32_t *items = words + HEADER_SIZE + words[VERTEX_COUNT];
  KnownForest *known = NEW(draft->arena, KnownForest);
  Atom *atoms = NEW_ARRAY(draft->arena, Atom, count);
  bool *is_hole = NEW_ARRAY(draft->arena, bool, count);
  known->symbols = NEW_ARRAY(draft->arena, const Symbol *, count);
  for (uint32_t i = 0, port = 0; i < count; i++) {
    const Symbol *symbol = draft->goal->symbols.items[items[i] / 2];
    known->symbols[i] = symbol;
    is_hole[i] = items[i] % 2;
    atoms[i] = (Atom){symbol->label, symbol->arity, port};
    port += symbol->arity;
  }
  const uint32_t *variable_sites = items + count + words[PORT_COUNT];
  known->forest = (Forest){.items = {.atom_count = count,
                                     .port_count = words[PORT_COUNT],
                                     .vertex_count = words[VARIABLE_COUNT],
                                     .atoms = atoms,
                                     .ports = items + count},
                           .is_hole = is_hole,
                           .site_count = draft->sites.count,
                           .vertex_sites = words + HEADER_SIZE,
                           .variable_sites = variable_sites,
                           .site_flags = variable_sites + words[VARIABLE_COUNT]};
  return known;
}

KnownForest *draft_forest(Draft *draft) {
  write_words(draft);
  bool added = false;
  TableEntry *entry = table_insert(draft->arena, &draft->forests, draft->words.items,
                                   draft->words.count * sizeof(uint32_t), &added);
  if (added) {
    KnownForest *known = read_words(draft, entry->key);
    known->id = table_index(&draft->forests, entry);
    entry->pointer = known;
  }
  return entry->pointer;
}
