#include "support/random_cases.h"

#include "base/union_find.h"
#include "grammar/enumerate.h"
#include "support/reading.h"
#include "support/rounds.h"

enum { MOST_LINKS = 3, MOST_VERTICES = 32 };

static uint32_t below(CaseMaker *maker, uint32_t bound) {
  return random_below(&maker->random, bound);
}

static bool one_in(CaseMaker *maker, uint32_t odds) {
  return below(maker, odds) == 0;
}

// Links are _L0, _L1..., the free ones first.
static void add_links(Text *text, const char *brackets, const uint32_t *links, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    text_printf(text, "%c_L%u", i == 0 ? brackets[0] : ',', links[i]);
  }
  text_add_bytes(text, brackets + 1, count > 0);
}

static void open_graph(Text *text, uint32_t free_count, uint32_t link_count) {
  text_add(text, "{");
  for (uint32_t i = free_count; i < link_count; i++) {
    text_printf(text, "nu _L%u. ", i);
  }
  text_add(text, "nu _Z. _Z >< _Z");
  for (uint32_t i = 0; i < free_count; i++) {
    text_printf(text, ", _L%u >< _L%u", i, i);
  }
}

static void shuffle(CaseMaker *maker, uint32_t *items, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    const uint32_t other = below(maker, i + 1);
    const uint32_t item = items[i];
    items[i] = items[other];
    items[other] = item;
  }
}

// ---- Grammars ----

static void add_production(CaseMaker *maker, Text *text, uint32_t free_count, bool recursive) {
  static const char *const constructors[] = {"D", "A", "B", "C"};
  const uint32_t link_count = MOST_LINKS + below(maker, 2);
  open_graph(text, free_count, link_count);
  for (uint32_t terms = below(maker, 3) + recursive; terms > 0; terms--) {
    uint32_t links[] = {0, 1, 2, 3};
    shuffle(maker, links, link_count);
    const uint32_t kind = below(maker, 10);
    uint32_t arity = kind < 3 ? 2 : below(maker, 4);
    if (recursive && (terms == 1 || kind == 0)) {
      const uint32_t type = below(maker, TYPE_COUNT);
      arity = maker->link_counts[type];
      text_printf(text, ", t%u", type);
    } else if (kind == 9) {
      text_printf(text, ", _L%u >< _L%u", links[0], links[1]);
      arity = 0;
    } else if (kind == 8) {
      text_add(text, one_in(maker, 3) ? ", 0" : ", int");
      arity = 1;
    } else {
      text_printf(text, ", %s", constructors[arity]);
    }
    add_links(text, "()", links, arity);
  }
  text_add(text, "}");
}

const char *random_declarations(CaseMaker *maker) {
  const uint32_t *in_order = sets_new(maker->fixture->arena, MOST_LINKS);
  Text text = {.arena = maker->fixture->arena};
  for (uint32_t t = 0; t < TYPE_COUNT; t++) {
    maker->link_counts[t] = 1 + below(maker, MOST_LINKS);
  }
  for (uint32_t t = 0; t < TYPE_COUNT; t++) {
    text_printf(&text, "type t%u", t);
    add_links(&text, "()", in_order, maker->link_counts[t]);
    for (uint32_t p = 0, count = 2 + one_in(maker, 3); p < count; p++) {
      text_add(&text, p == 0 ? " = " : " | ");
      add_production(maker, &text, maker->link_counts[t], p > 0);
    }
    text_add(&text, ";\n");
  }
  return text_string(&text);
}

// Lists, trees and rings, under the names that random grammars have.
static const char *structures_of(CaseMaker *maker, const char *elements) {
  static const char *const subjects[] = {
      "(_L0, _L1) = {_L0 >< _L1} | {C(t1, t0(_L0), _L1)}",
      "(_L0, _L1) = {_L0 >< _L1} | {t0(B(_L0), _L1)}",
      "(_L0, _L1) = {_L0 >< _L1} | {B(B(t0(_L0)), _L1)}",
      "(_L0) = {A(_L0)} | {C(t0, t0, _L0)} | {B(t1, _L0)}",
      "(_L0) = {B(t2(_L0), _L0)}",
      "(_L0) = {_L0 >< _L0} | {B(t1, _L0), t0(_L0)}",
      "(_L0) = {B(t1, _L0)} | {nu _M _N. C(_M, _N, _L0), t2(_M, _N), t2(_N, _M), t0(_M)}",
      "(_L0, _L1) = {A(_L1), t2(_L0, _L1), t2(_L0, _L1)} | {nu _M. B(t2(_M), _L1), t0(_L0, _M)}",
      "(_L0, _L1) = {nu _M. t2(_M, _L1), A(_M), t2(_L0, _M)}",
      "(_L0, _L1, _L2) = {C(_L0, _L1, _L2)} | {nu _M. C(t0(_L0, _M), t0(_M, _L1), _L2)}",
      "(_L0, _L1, _L2) = {_L0 >< _L2, B(_L1, _L2)} | {nu _M. C(t0(_L0, _M), t0(_M, _L1), _L2)}",
  };
  maker->link_counts[0] = NONE;
  maker->link_counts[1] = 1;
  maker->link_counts[2] = 2;
  return arena_printf(maker->fixture->arena,
                      "type t0%s;\ntype t1(_L0) = %s;\n"
                      "type t2(_L0, _L1) = {_L0 >< _L1} | {B(t2(_L0), _L1)};\n",
                      subjects[below(maker, sizeof subjects / sizeof *subjects)], elements);
}

const char *known_declarations(CaseMaker *maker) {
  return structures_of(maker, "{int(_L0)} | {A(_L0)}");
}

// The elements are connected to their link, and look like the structures that hold them.
const char *generic_declarations(CaseMaker *maker) {
  static const char *const elements[] = {
      "{_L0 >< _L0} | {A(_L0)}",
      "{A(_L0), A(_L0)} | {B(_L0, _L0)}",
      "{A(_L0)} | {C(t1, t1, _L0)}",
      "{_L0 >< _L0} | {B(t1, _L0)}",
  };
  const char *declarations = structures_of(maker, elements[below(maker, 4)]);
  maker->link_counts[1] = NONE;
  maker->opaque = "t1";
  return declarations;
}

const Graph *random_subject(CaseMaker *maker, Grammar *grammar) {
  Enumerator *enumerator =
      enumerator_new(maker->fixture->arena, grammar, fuel_for(maker->fixture->arena, 20000));
  const TypeId type = claims_type(grammar, "t0");
  const Graph *value = type_least_value(maker->fixture->arena, grammar, type);
  for (uint32_t size = 1; size <= VALUE_SIZE; size++) {
    const GraphVec *sized = enumerate_type(enumerator, type, size);
    if (sized && sized->count > 0 && !one_in(maker, 3)) {
      value = sized->items[below(maker, sized->count)];
    }
  }
  return value;
}

// ---- Patterns, made from a few atoms of a value so that they often match ----

typedef struct {
  Text terms;
  uint32_t link_count;
  uint32_t links[MOST_VERTICES]; // by vertex of the value, or NONE
} Sketch;

static void sketch_atom(CaseMaker *maker, Sketch *sketch, const Graph *value, uint32_t atom) {
  const Label label = value->atoms[atom].label;
  uint32_t links[MOST_LINKS] = {0};
  for (uint32_t p = 0; p < value->atoms[atom].arity; p++) {
    uint32_t *link = &sketch->links[atom_ports(value, atom)[p]];
    *link = *link == NONE || one_in(maker, 5) ? sketch->link_count++ : *link;
    links[p] = *link;
  }
  text_printf(&sketch->terms, ", %s", label.kind == LABEL_CONSTRUCTOR ? label.name->text : "0");
  add_links(&sketch->terms, "()", links, value->atoms[atom].arity);
}

static Sketch sketch_atoms(CaseMaker *maker, const Graph *value, uint32_t most) {
  Sketch sketch = {{.arena = maker->fixture->arena}, value->link_count};
  for (Vertex v = 0; v < MOST_VERTICES; v++) {
    sketch.links[v] = NONE;
  }
  for (uint32_t i = 0; i < value->link_count; i++) {
    sketch.links[value->links[i]] = i;
  }
  for (uint32_t a = 0; a < value->atom_count && most > 0; a++) {
    if (one_in(maker, 2)) {
      sketch_atom(maker, &sketch, value, a);
      most--;
    }
  }
  return sketch;
}

static void sketch_context(CaseMaker *maker, Sketch *sketch, uint32_t number, uint32_t *links,
                           uint32_t arity) {
  shuffle(maker, links, arity);
  const uint32_t type = below(maker, TYPE_COUNT);
  const bool annotated = maker->link_counts[type] == arity && one_in(maker, 2);
  if (annotated && one_in(maker, 3)) {
    // A part: its first link leads through a B to the context.
    const uint32_t outer = links[0];
    links[0] = MOST_VERTICES;
    text_printf(&sketch->terms, ", (nu _L%u. B(_L%u, _L%u), x%u", links[0], links[0], outer,
                number);
    add_links(&sketch->terms, "[]", links, arity);
    text_add(&sketch->terms, ")");
    links[0] = outer;
  } else {
    text_printf(&sketch->terms, ", x%u", number);
    add_links(&sketch->terms, "[]", links, arity);
  }
  if (annotated) {
    text_printf(&sketch->terms, " : t%u", type);
    add_links(&sketch->terms, "()", links, arity);
  }
}

// A production of the subject's type, with contexts for its type atoms: one that the pattern
// spells.
static const char *spelled_pattern(CaseMaker *maker, const Grammar *grammar) {
  const Type *type = grammar_type(grammar, claims_type(grammar, "t0"));
  const Graph *graph = type->productions.items[below(maker, type->productions.count)];
  Text text = {.arena = maker->fixture->arena};
  uint32_t *names = index_array(text.arena, graph->vertex_count, NONE);
  open_graph(&text, graph->link_count, graph->link_count + graph->vertex_count);
  for (Vertex v = 0; v < graph->vertex_count; v++) {
    names[v] = graph->link_count + v;
  }
  for (uint32_t i = 0; i < graph->link_count; i++) {
    text_printf(&text, ", _L%u >< _L%u", i, names[graph->links[i]]);
  }
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    uint32_t links[MOST_LINKS] = {0};
    for (uint32_t p = 0; p < atom->arity; p++) {
      links[p] = names[atom_ports(graph, a)[p]];
    }
    // A context names each link once, so one that it has twice gets another name.
    for (uint32_t p = 1; atom->label.kind == LABEL_TYPE && p < atom->arity; p++) {
      if (links[p] == links[0] || links[p] == links[p - 1]) {
        text_printf(&text, ", nu _L%u. _L%u >< _L%u", MOST_VERTICES + p, MOST_VERTICES + p,
                    links[p]);
        links[p] = MOST_VERTICES + p;
      }
    }
    if (atom->label.kind == LABEL_TYPE) {
      text_printf(&text, ", x%u", a);
    } else {
      text_printf(&text, ", %s",
                  atom->label.kind == LABEL_CONSTRUCTOR ? atom->label.name->text : "0");
    }
    add_links(&text, atom->label.kind == LABEL_TYPE ? "[]" : "()", links, atom->arity);
  }
  text_add(&text, "}");
  return text_string(&text);
}

static const char *random_pattern(CaseMaker *maker, const Graph *value) {
  Sketch sketch = sketch_atoms(maker, value, 2);
  sketch.link_count += one_in(maker, 5);
  if (one_in(maker, 8)) {
    text_printf(&sketch.terms, ", _L%u >< _L%u", below(maker, sketch.link_count),
                below(maker, sketch.link_count));
  }
  const uint32_t context_count = one_in(maker, 10) ? 0 : 1 + below(maker, 3);
  uint32_t owners[MOST_VERTICES] = {0};
  for (uint32_t i = 0; i < sketch.link_count; i++) {
    owners[i] = one_in(maker, 12) ? NONE : one_in(maker, 2) ? 0 : below(maker, context_count);
  }
  for (uint32_t c = 0; c < context_count; c++) {
    uint32_t links[MOST_VERTICES] = {0};
    uint32_t arity = 0;
    for (uint32_t i = 0; i < sketch.link_count; i++) {
      if (owners[i] == c || one_in(maker, 6)) {
        links[arity++] = i;
      }
    }
    sketch_context(maker, &sketch, c, links, arity);
  }
  Text text = {.arena = maker->fixture->arena};
  open_graph(&text, value->link_count, sketch.link_count);
  text_printf(&text, "%s}", text_string(&sketch.terms));
  return text_string(&text);
}

Splitting random_splitting(CaseMaker *maker, const char *declarations) {
  Grammar *grammar = claims_grammar(maker->fixture, declarations);
  Text arms = {.arena = maker->fixture->arena};
  for (uint32_t count = 1 + below(maker, 3); count > 0; count--) {
    text_printf(&arms, "| %s -> {}\n",
                one_in(maker, 3) ? spelled_pattern(maker, grammar)
                                 : random_pattern(maker, random_subject(maker, grammar)));
  }
  return splitting_of(maker->fixture, (CaseText){declarations, "t0", text_string(&arms),
                                                 maker->opaque, one_in(maker, 8), CASE_FUEL});
}

const char *random_rule(CaseMaker *maker, Grammar *grammar) {
  const Sketch sketch = sketch_atoms(maker, random_subject(maker, grammar), 2);
  if (sketch.terms.length == 0) {
    return NULL;
  }
  const char *left = text_string(&sketch.terms) + 2;
  const uint32_t local = sketch.link_count - one_in(maker, 3);
  return arena_printf(maker->fixture->arena, "rule {nu _L%u. %s} -> {nu _L%u. D, %s};", local, left,
                      local, left);
}

void try_random_cases(uint32_t count, const char *(*declare)(CaseMaker *),
                      void (*check)(CaseMaker *, const char *, void *), void *tally) {
  for (uint64_t seed = first_seed(); seed < first_seed() + round_count(count); seed++) {
    void *state = NULL;
    assert_int_equal(fixture_set_up(&state), 0);
    CaseMaker maker = {state, {seed}};
    check(&maker, declare(&maker), tally);
    assert_int_equal(fixture_tear_down(&state), 0);
  }
}
