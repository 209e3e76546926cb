#include "differential/sketch.h"

uint32_t roll(Dice *dice, uint32_t bound) {
  return random_below(&dice->random, bound);
}

bool chance(Dice *dice, uint32_t percent) {
  return roll(dice, 100) < percent;
}

bool wild(Dice *dice) {
  return chance(dice, dice->wildness);
}

const char *fresh_name(Dice *dice, const char *prefix) {
  return arena_printf(dice->arena, "%s%u", prefix, dice->next_name++);
}

Sketch sketch_new(LinkList free) {
  return (Sketch){.free = free, .link_count = free.count};
}

Item *sketch_add(Dice *dice, Sketch *sketch, ItemKind kind, const char *name, uint32_t arity) {
  const IndexVec ports = {index_array(dice->arena, arity, 0), arity, arity};
  vec_push(dice->arena, &sketch->items, (Item){kind, name, ports});
  return &vec_last(&sketch->items);
}

void sketch_fuse(Dice *dice, Sketch *sketch, uint32_t a, uint32_t b) {
  uint32_t *ports = sketch_add(dice, sketch, ITEM_FUSION, NULL, 2)->ports.items;
  ports[0] = a;
  ports[1] = b;
}

Sketch sketch_copy(Dice *dice, const Sketch *sketch) {
  Sketch copy = {.free = sketch->free, .link_count = sketch->link_count};
  for (uint32_t i = 0; i < sketch->items.count; i++) {
    const Item *item = &sketch->items.items[i];
    Item *added = sketch_add(dice, &copy, item->kind, item->name, item->ports.count);
    for (uint32_t p = 0; p < item->ports.count; p++) {
      added->ports.items[p] = item->ports.items[p];
    }
  }
  return copy;
}

// The alphabet is small, so that a pattern made for one value often fits another.
static const char *atom_name(Dice *dice, uint32_t arity) {
  static const char *const leaves[] = {"0", "1", "2", "-1", "7", "Nil", "Nil", "True", "\"s\""};
  static const char *const branches[] = {"A", "A", "B"};
  if (arity == 1 || chance(dice, dice->wildness / 4)) {
    return leaves[roll(dice, sizeof leaves / sizeof *leaves)];
  }
  return branches[roll(dice, sizeof branches / sizeof *branches)];
}

static void add_leaf(Dice *dice, Sketch *sketch, const char *name, uint32_t link) {
  sketch_add(dice, sketch, ITEM_ATOM, name, 1)->ports.items[0] = link;
}

static uint32_t any_link(Dice *dice, Sketch *sketch) {
  return sketch->link_count > 0 ? roll(dice, sketch->link_count) : sketch->link_count++;
}

static uint32_t take_any(Dice *dice, IndexVec *links) {
  uint32_t *place = &links->items[roll(dice, links->count)];
  const uint32_t link = *place;
  *place = vec_pop(links);
  return link;
}

static void shuffle_items(Dice *dice, Sketch *sketch) {
  Item *items = sketch->items.items;
  for (uint32_t i = sketch->items.count; i > 1; i--) {
    const uint32_t other = roll(dice, i);
    const Item item = items[i - 1];
    items[i - 1] = items[other];
    items[other] = item;
  }
}

// Hangs an item by its last port on a link that has one end so far, and opens its other ports.
static void hang(Dice *dice, Sketch *sketch, const Item *item, IndexVec *open) {
  const uint32_t arity = item->ports.count;
  uint32_t *ports = item->ports.items;
  if (arity == 0) {
    return;
  }
  if (open->count > 0 && !chance(dice, dice->wildness / 2)) {
    ports[arity - 1] = take_any(dice, open);
  } else {
    ports[arity - 1] = chance(dice, 70) ? any_link(dice, sketch) : sketch->link_count++;
  }
  for (uint32_t p = 0; p + 1 < arity; p++) {
    if (chance(dice, dice->wildness / 2)) {
      ports[p] = any_link(dice, sketch);
    } else {
      ports[p] = sketch->link_count++;
      vec_push(dice->arena, open, ports[p]);
    }
  }
}

// Gives the open links to the other free links, to each other, and to leaves.
static void close_links(Dice *dice, Sketch *sketch, IndexVec *open) {
  for (uint32_t link = 0; link + 1 < sketch->free.count; link++) {
    if (open->count > 0 && !wild(dice)) {
      sketch_fuse(dice, sketch, link, take_any(dice, open));
    } else if (chance(dice, 70)) {
      sketch_fuse(dice, sketch, link, any_link(dice, sketch));
    }
  }
  while (open->count > 0) {
    const uint32_t link = take_any(dice, open);
    if (!wild(dice)) {
      add_leaf(dice, sketch, atom_name(dice, 1), link);
    } else if (open->count > 0 && chance(dice, 60)) {
      sketch_fuse(dice, sketch, link, take_any(dice, open));
    }
  }
}

// Most fusions are absorbed, since programs are mostly written so. Some stay in the text.
static void absorb_fusions(Dice *dice, Sketch *sketch) {
  for (uint32_t i = sketch->items.count; i-- > 0;) {
    const Item fusion = sketch->items.items[i];
    if (fusion.kind != ITEM_FUSION || fusion.ports.items[1] < sketch->free.count || wild(dice)) {
      continue;
    }
    const uint32_t kept = fusion.ports.items[0];
    const uint32_t gone = fusion.ports.items[1];
    sketch->items.items[i] = vec_pop(&sketch->items);
    for (uint32_t k = 0; k < sketch->items.count; k++) {
      const IndexVec ports = sketch->items.items[k].ports;
      for (uint32_t p = 0; p < ports.count; p++) {
        ports.items[p] = ports.items[p] == gone ? kept : ports.items[p];
      }
    }
  }
}

void sketch_wire(Dice *dice, Sketch *sketch, uint32_t atom_count) {
  static const uint32_t arities[] = {2, 3, 3, 3, 4};
  for (uint32_t i = 0; i < atom_count; i++) {
    const uint32_t arity = wild(dice) ? roll(dice, 6) : arities[roll(dice, 5)];
    sketch_add(dice, sketch, ITEM_ATOM, atom_name(dice, arity), arity);
  }
  shuffle_items(dice, sketch);
  IndexVec open = {0};
  if (sketch->free.count > 0) {
    vec_push(dice->arena, &open, sketch->free.count - 1);
  }
  // Items with one link come last, when there is most room for them.
  for (int leaves = 0; leaves < 2; leaves++) {
    for (uint32_t i = 0; i < sketch->items.count; i++) {
      if ((sketch->items.items[i].ports.count == 1) == leaves) {
        hang(dice, sketch, &sketch->items.items[i], &open);
      }
    }
  }
  close_links(dice, sketch, &open);
  if (wild(dice)) {
    add_leaf(dice, sketch, "Mark", any_link(dice, sketch));
  }
  if (chance(dice, dice->wildness / 2)) {
    const uint32_t link = any_link(dice, sketch);
    sketch_fuse(dice, sketch, link, any_link(dice, sketch));
  }
  absorb_fusions(dice, sketch);
}

static void exchange_ports(Dice *dice, const Item *one, const Item *other) {
  if (one->ports.count > 0 && other->ports.count > 0) {
    uint32_t *a = &one->ports.items[roll(dice, one->ports.count)];
    uint32_t *b = &other->ports.items[roll(dice, other->ports.count)];
    const uint32_t link = *a;
    *a = *b;
    *b = link;
  }
}

// Puts a new cell between a port and its link.
static void insert_cell(Dice *dice, Sketch *sketch, uint32_t *port) {
  uint32_t *cell = sketch_add(dice, sketch, ITEM_ATOM, "A", 3)->ports.items;
  const uint32_t towards = 1 + roll(dice, 2);
  cell[towards] = *port;
  cell[3 - towards] = *port = sketch->link_count++;
  cell[0] = sketch->link_count++;
  add_leaf(dice, sketch, atom_name(dice, 1), cell[0]);
}

void sketch_mutate(Dice *dice, Sketch *sketch) {
  if (sketch->items.count == 0) {
    return;
  }
  Item *item = &sketch->items.items[roll(dice, sketch->items.count)];
  const uint32_t arity = item->ports.count;
  if (arity > 0 && wild(dice)) {
    const uint32_t link = chance(dice, 70) ? any_link(dice, sketch) : sketch->link_count++;
    item->ports.items[roll(dice, arity)] = link;
  } else if (wild(dice)) {
    *item = vec_pop(&sketch->items);
  } else if (item->kind == ITEM_ATOM && chance(dice, 50)) {
    item->name = atom_name(dice, arity);
  } else if (arity > 0 && chance(dice, 40)) {
    insert_cell(dice, sketch, &item->ports.items[roll(dice, arity)]);
  } else {
    exchange_ports(dice, item,
                   wild(dice) ? &sketch->items.items[roll(dice, sketch->items.count)] : item);
  }
}

// A context's links must be distinct, so a repeated one becomes a new link and a fusion.
static void separate_context_links(Dice *dice, Sketch *sketch) {
  for (uint32_t i = 0; i < sketch->items.count; i++) {
    const Item item = sketch->items.items[i];
    for (uint32_t p = 0; item.kind == ITEM_CONTEXT && p < item.ports.count; p++) {
      for (uint32_t q = 0; q < p; q++) {
        if (item.ports.items[q] == item.ports.items[p]) {
          item.ports.items[q] = sketch->link_count++;
          sketch_fuse(dice, sketch, item.ports.items[q], item.ports.items[p]);
        }
      }
    }
  }
}

// Names the links that are in use, and adds the `nu` for the local ones.
static const char **name_links(Dice *dice, Sketch *sketch, Text *text) {
  const char **names = NEW_ARRAY(dice->arena, const char *, sketch->link_count);
  const size_t start = text->length;
  for (uint32_t i = 0; i < sketch->items.count; i++) {
    const IndexVec ports = sketch->items.items[i].ports;
    for (uint32_t p = 0; p < ports.count; p++) {
      const uint32_t link = ports.items[p];
      if (link < sketch->free.count) {
        names[link] = sketch->free.names[link]->text;
      } else if (!names[link]) {
        names[link] = fresh_name(dice, "_L");
        text_printf(text, "%s %s", text->length == start ? "nu" : "", names[link]);
      }
    }
  }
  text_add(text, text->length == start ? "" : ". ");
  for (uint32_t link = 0; link < sketch->free.count; link++) {
    if (!names[link]) {
      names[link] = sketch->free.names[link]->text;
      sketch_fuse(dice, sketch, link, link);
    }
  }
  return names;
}

static void add_item(Text *text, const Item *item, const char *const *names) {
  const IndexVec ports = item->ports;
  if (item->kind == ITEM_FUSION) {
    text_printf(text, "%s >< %s", names[ports.items[0]], names[ports.items[1]]);
    return;
  }
  const char *brackets = item->kind == ITEM_CONTEXT ? "[]" : "()";
  text_add(text, item->name);
  for (uint32_t p = 0; p < ports.count; p++) {
    text_printf(text, "%c%s", p == 0 ? brackets[0] : ',', names[ports.items[p]]);
  }
  text_add(text, ports.count > 0 ? brackets + 1 : "");
}

const char *sketch_text(Dice *dice, const Sketch *sketch) {
  Sketch shown = sketch_copy(dice, sketch);
  Text text = {.arena = dice->arena};
  text_add(&text, "{");
  separate_context_links(dice, &shown);
  const char **names = name_links(dice, &shown, &text);
  shuffle_items(dice, &shown);
  for (uint32_t i = 0; i < shown.items.count; i++) {
    text_add(&text, i > 0 ? ", " : "");
    add_item(&text, &shown.items.items[i], names);
  }
  text_add(&text, "}");
  return text_string(&text);
}
