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

uint32_t chart_add(Arena *arena, Chart *chart, const Item *item, bool by_event, uint32_t *list) {
  chart->key.count = 0;
  pack(arena, &chart->key, item, (by_event ? item->event : 0) << 1 | (list != NULL));
  bool added = false;
  TableEntry *entry = table_insert(arena, &chart->table, chart->key.items,
                                   chart->key.count * sizeof(uint32_t), &added);
  if (!added) {
    return NONE;
  }
  const uint32_t number = table_index(&chart->table, entry);
  entry->number = (uint64_t)item->event << 32 | (list ? *list : NONE);
  if (list) {
    *list = number;
  }
  return number;
}

Item chart_item(const Chart *chart, uint32_t number) {
  const TableEntry *entry = &chart->table.entries.items[number];
  Item item = unpack(entry->key, entry->key_size);
  item.event = (uint32_t)(entry->number >> 32);
  return item;
}

uint32_t chart_next(const Chart *chart, uint32_t number) {
  return (uint32_t)chart->table.entries.items[number].number;
}
