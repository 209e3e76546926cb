#include "grammar/parse/colours.h"

#include "base/sort.h"
#include "grammar/parse/terms.h"

typedef struct {
  Arena *arena, *scratch;
  const RuleSet *set;
  Colouring *colouring;
  Table known; // from all that a colour depends on, to the colour
  IndexVec key, symbols;
  bool *listed; // by nonterminal: it is among `symbols`
} Painter;

bool colour_has(const Colouring *colouring, uint32_t colour, uint32_t symbol) {
  const TableEntry *entry = &colouring->palette.entries.items[colour];
  const uint32_t *symbols = entry->key;
  const uint32_t count = entry->key_size / sizeof(uint32_t);
  uint32_t low = 0;
  for (uint32_t high = count; low < high;) {
    const uint32_t middle = low + (high - low) / 2;
    if (symbols[middle] < symbol) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low < count && symbols[low] == symbol;
}

uint32_t first_blank_atom(const Colouring *colouring) {
  for (uint32_t a = 0; a < colouring->graph->atom_count; a++) {
    if (is_blank(colouring, a)) {
      return a;
    }
  }
  return NONE;
}

static End partner(const Colouring *colouring, uint32_t atom, uint32_t port) {
  return private_partner(colouring->graph, &colouring->incidence, colouring->is_free,
                         (End){atom, port});
}

uint32_t term_at(const Colouring *colouring, uint32_t atom, uint32_t port) {
  const End below = partner(colouring, atom, port);
  const bool hangs =
      below.atom != NONE && below.port + 1 == colouring->graph->atoms[below.atom].arity;
  return hangs ? below.atom : NONE;
}

bool term_fits(const RuleSet *set, const Colouring *colouring, uint32_t symbol, uint32_t atom,
               uint32_t port) {
  const Symbol *wanted = &set->symbols.items[symbol];
  const ParseRule *rule = &set->rules.items[wanted->rule];
  const uint32_t term = term_at(colouring, atom, port);
  return term != NONE && colouring->colours[term] != NONE &&
         colour_has(colouring, colouring->colours[term],
                    rule_symbol(rule, rule_term_at(rule, wanted->atom, port)));
}

static void list_named_symbols(Painter *painter, uint32_t atom) {
  const Colouring *colouring = painter->colouring;
  const FunctorUses *uses = colouring->usages[atom];
  for (uint32_t i = 0; uses && i < uses->symbols.count; i++) {
    bool fits = true;
    for (uint32_t p = 0; fits && p < colouring->graph->atoms[atom].arity; p++) {
      fits = !uses->term_ports[p] ||
             term_fits(painter->set, colouring, uses->symbols.items[i], atom, p);
    }
    if (fits) {
      vec_push(painter->scratch, &painter->symbols, uses->symbols.items[i]);
    }
  }
}

static void list_leaves(Painter *painter, const Atom *atom) {
  const RuleSet *set = painter->set;
  TypeId tested = NO_TYPE; // the answer for a box costs the size of what it holds
  bool fits = false;
  for (uint32_t i = 0; atom->label.kind != LABEL_CONSTRUCTOR && i < set->leaves.count; i++) {
    const Symbol *symbol = &set->symbols.items[set->leaves.items[i]];
    const Atom *leaf = &set->rules.items[symbol->rule].graph->atoms[symbol->atom];
    if (leaf->arity == atom->arity && leaf->label.type != tested &&
        (atom->label.kind != LABEL_BOX ||
         grammar_type(set->grammar, leaf->label.type)->kind == TYPE_BOX)) {
      tested = leaf->label.type;
      fits = label_has_leaf_type(set->grammar, atom->label, tested);
    }
    if (leaf->arity == atom->arity && leaf->label.type == tested && fits) {
      vec_push(painter->scratch, &painter->symbols, set->leaves.items[i]);
    }
  }
}

static void list_nonterminals(Painter *painter) {
  IndexVec *symbols = &painter->symbols;
  const uint32_t first = symbols->count;
  for (uint32_t i = 0; i < symbols->count; i++) {
    const IndexVec *implied = &painter->set->symbols.items[symbols->items[i]].implies;
    for (uint32_t n = 0; n < implied->count; n++) {
      if (!painter->listed[implied->items[n]]) {
        painter->listed[implied->items[n]] = true;
        vec_push(painter->scratch, symbols, implied->items[n]);
      }
    }
  }
  for (uint32_t i = first; i < symbols->count; i++) {
    painter->listed[symbols->items[i]] = false;
  }
}

static uint32_t mix_colour(Painter *painter, uint32_t atom) {
  IndexVec *symbols = &painter->symbols;
  symbols->count = 0;
  list_named_symbols(painter, atom);
  list_leaves(painter, &painter->colouring->graph->atoms[atom]);
  list_nonterminals(painter);
  sort_numbers(painter->scratch, symbols->items, symbols->count);
  Table *palette = &painter->colouring->palette;
  return table_index(palette, table_insert_words(painter->arena, palette, *symbols));
}

// Tells apart the atoms of one kind and arity as far as the rules can.
static uint32_t name_for_rules(const Atom *atom, const FunctorUses *uses) {
  switch (atom->label.kind) {
  case LABEL_FUNCTION:
    return atom->label.function->signature;
  case LABEL_TYPE:
    return atom->label.type;
  case LABEL_BOX:
    return atom->first_port; // each is tested by itself
  default:
    return uses ? uses->symbols.items[0] : NONE;
  }
}

static void paint(Painter *painter, uint32_t atom) {
  Colouring *colouring = painter->colouring;
  const Atom *own = &colouring->graph->atoms[atom];
  IndexVec *key = &painter->key;
  key->count = 0;
  vec_reserve(painter->scratch, key, (uint64_t)own->arity + 2);
  key->items[key->count++] = own->arity << 3 | own->label.kind;
  key->items[key->count++] = name_for_rules(own, colouring->usages[atom]);
  for (uint32_t p = 0; p < own->arity; p++) {
    if (is_term_port(colouring->usages[atom], p)) {
      key->items[key->count++] = colouring->colours[term_at(colouring, atom, p)];
    }
  }
  bool added = false;
  TableEntry *entry = table_insert(painter->scratch, &painter->known, key->items,
                                   key->count * sizeof(uint32_t), &added);
  if (added) {
    entry->number = mix_colour(painter, atom);
  }
  colouring->colours[atom] = (uint32_t)entry->number;
}

// Paints an atom, and then each atom above it that waited for nothing else.
static void paint_upwards(Painter *painter, uint32_t *awaited, uint32_t atom) {
  Colouring *colouring = painter->colouring;
  while (awaited[atom] == 0 && colouring->colours[atom] == NONE) {
    paint(painter, atom);
    const uint32_t arity = colouring->graph->atoms[atom].arity;
    const End above = arity ? partner(colouring, atom, arity - 1) : (End){NONE, NONE};
    if (above.atom != NONE && is_term_port(colouring->usages[above.atom], above.port)) {
      colouring->hangs[atom] = true;
      atom = above.atom;
      awaited[atom]--;
    }
  }
}

Colouring colour_graph(Arena *arena, const RuleSet *set, const Graph *graph, Incidence incidence) {
  Colouring colouring = {
      .graph = graph,
      .incidence = incidence,
      .is_free = graph_free_vertices(arena, graph),
      .usages = NEW_ARRAY(arena, const FunctorUses *, graph->atom_count),
      .colours = index_array(arena, graph->atom_count, NONE),
      .hangs = NEW_ARRAY(arena, bool, graph->atom_count),
  };
  table_insert(arena, &colouring.palette, "", 0, NULL); // BLANK
  Painter painter = {arena, arena_new(arena), set, &colouring};
  painter.listed = NEW_ARRAY(painter.scratch, bool, set->nonterminals.count);
  uint32_t *awaited = NEW_ARRAY(painter.scratch, uint32_t, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    colouring.usages[a] = rule_set_uses(set, &graph->atoms[a]);
    for (uint32_t p = 0; p < graph->atoms[a].arity; p++) {
      awaited[a] += is_term_port(colouring.usages[a], p);
    }
  }
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    paint_upwards(&painter, awaited, a);
  }
  arena_free(painter.scratch);
  return colouring;
}
