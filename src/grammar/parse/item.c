// Items are stored as words: a header, the ties, and the runs.
#include "grammar/parse/item.h"

#include <string.h>

typedef struct {
  uint32_t call, step, tie_count, loops;
  uint32_t mark; // the event, or whatever else tells apart items that are otherwise alike
} Header;

static void add_words(IndexVec *words, const void *bytes, size_t size) {
  if (size > 0) {
    memcpy(words->items + words->count, bytes, size);
    words->count += (uint32_t)(size / sizeof(uint32_t));
  }
}

// Leaves room for two more words.
static void pack(Arena *arena, IndexVec *words, const Item *item, uint32_t mark) {
  const Header header = {item->call, item->step, item->tie_count, item->loops, mark};
  const size_t ties = item->tie_count * sizeof(Tie);
  const size_t runs = item->atoms.count * sizeof(Run);
  vec_reserve(arena, words, (sizeof header + ties + runs) / sizeof(uint32_t) + 2);
  add_words(words, &header, sizeof header);
  add_words(words, item->ties, ties);
  add_words(words, item->atoms.runs, runs);
}

static Item unpack(const void *words, size_t size) {
  const Header *header = words;
  const Tie *ties = (const Tie *)(header + 1);
  const size_t runs = size - sizeof *header - header->tie_count * sizeof(Tie);
  const AtomSet atoms = {(const Run *)(ties + header->tie_count), (uint32_t)(runs / sizeof(Run))};
  return (Item){header->call, header->step,          ties, header->tie_count, atoms,
                header->mark, .loops = header->loops};
}

void agenda_push(Arena *arena, Agenda *agenda, const Item *item) {
  IndexVec *words = &agenda->words;
  const uint32_t start = words->count;
  pack(arena, words, item, item->event);
  words->items[words->count++] = item->cursor;
  words->items[words->count++] = start;
}

Item agenda_pop(Arena *arena, Agenda *agenda) {
  IndexVec *words = &agenda->words;
  const uint32_t start = vec_pop(words);
  const uint32_t cursor = vec_pop(words);
  const size_t size = (words->count - start) * sizeof(uint32_t);
  agenda->popped.count = 0;
  vec_reserve(arena, &agenda->popped, words->count - start);
  add_words(&agenda->popped, words->items + start, size);
  words->count = start;
  Item item = unpack(agenda->popped.items, size);
  item.cursor = cursor;
  return item;
}

static const void *add_key(Arena *arena, Chart *chart, const void *words, size_t size) {
  bool added = false;
  const TableEntry *entry = table_insert(arena, &chart->table, words, size, &added);
  return added ? entry->key : NULL;
}

// Most lists hold one item, and that needs no looking up.
bool chart_add(Arena *arena, Chart *chart, const Item *item, bool by_event, uint32_t *list) {
  chart->key.count = 0;
  pack(arena, &chart->key, item, (by_event ? item->event : 0) << 1 | (list != NULL));
  const uint32_t size = chart->key.count * (uint32_t)sizeof(uint32_t);
  const bool is_first = list && *list == NONE;
  if (list && !is_first && chart->listed.items[*list].next == NONE) {
    add_key(arena, chart, chart->listed.items[*list].words, chart->listed.items[*list].size);
  }
  const void *words = is_first ? arena_copy(arena, chart->key.items, size, 1)
                               : add_key(arena, chart, chart->key.items, size);
  if (words && list) {
    vec_push(arena, &chart->listed, (Listed){words, size, item->event, *list});
    *list = chart->listed.count - 1;
  }
  return words != NULL;
}

Item chart_item(const Chart *chart, uint32_t number) {
  const Listed *listed = &chart->listed.items[number];
  Item item = unpack(listed->words, listed->size);
  item.event = listed->event;
  return item;
}
