// A graph leaves a type at an atom that no rule can use, or else where the derivation that got
// furthest came to an end. Atoms and links are quoted as the printed graph has them, and each atom
// that is named is marked.
#include "grammar/mismatch.h"

#include "grammar/leaves.h"
#include "grammar/parse/recognize.h"
#include "grammar/parse/terms.h"

#include <string.h>

enum {
  MOST_EXPECTED = 6, // a list of what a type can have at one place is cut off after this many
  // The verdict is known by now, so its reason is not worth a long search.
  LEAST_FUEL = 1000000,
  FUEL_PER_ATOM = 100,
};

typedef struct {
  Arena *arena, *scratch;
  Grammar *grammar;
  const RuleSet *rules;
  const Graph *graph;
  const char *type_name;
  Quoter *quoter;
  Recognition recognition;
  IndexVec marked;
} Explainer;

// ---- Naming things ----

static const char *plural_ending(uint32_t count) {
  return count == 1 ? "" : "s";
}

// "`Cons`", for an atom of a rule.
static const char *name_rule_atom(const Explainer *explainer, const ParseRule *rule,
                                  uint32_t atom) {
  Text text = {.arena = explainer->scratch};
  const PrintStyle style = grammar_print_style(explainer->grammar);
  text_add_char(&text, '`');
  atom_print_name(&text, rule->graph, atom, &style);
  text_add_char(&text, '`');
  return text_string(&text);
}

// "`Cons(1, _Y, _X)`"
static const char *name_atom(Explainer *explainer, uint32_t atom) {
  if (explainer->marked.count == 0 || vec_last(&explainer->marked) != atom) {
    vec_push(explainer->arena, &explainer->marked, atom);
  }
  return arena_printf(explainer->scratch, "`%s`", quote_atom(explainer->quoter, atom));
}

// "link 2 of `Cons(1, _Y, _X)`"
static const char *name_end(Explainer *explainer, End end) {
  return arena_printf(explainer->scratch, "link %u of %s", end.port + 1,
                      name_atom(explainer, end.atom));
}

// The last free link on the vertex, or NONE.
static uint32_t free_link_on(const Graph *graph, Vertex vertex) {
  for (uint32_t i = graph->link_count; i-- > 0;) {
    if (graph->links[i] == vertex) {
      return i;
    }
  }
  return NONE;
}

// An end on the vertex, of an atom that the failed call has read or has not. Its atom may be NONE.
static End find_end(const Explainer *explainer, Vertex vertex, bool read) {
  const Recognition *recognition = &explainer->recognition;
  const Incidence *incidence = &recognition->colouring.incidence;
  for (uint32_t e = incidence->first[vertex + 1]; e-- > incidence->first[vertex];) {
    const uint32_t place = recognition->subject.places[incidence->ends[e].atom];
    if (atom_set_has(atom_set_of(&recognition->fault.read), place) == read) {
      return incidence->ends[e];
    }
  }
  return (End){NONE, NONE};
}

// The end by which the derivation came to the vertex, as far as one can tell. It must have one.
// Failing one that was read, one that points at the vertex rather than one rooted there.
static End entering_end(const Explainer *explainer, Vertex vertex) {
  const Incidence *incidence = &explainer->recognition.colouring.incidence;
  const End read = find_end(explainer, vertex, true);
  for (uint32_t e = incidence->first[vertex]; read.atom == NONE && e < incidence->first[vertex + 1];
       e++) {
    const End end = incidence->ends[e];
    if (end.port + 1 < explainer->graph->atoms[end.atom].arity) {
      return end;
    }
  }
  return read.atom == NONE ? incidence->ends[incidence->first[vertex]] : read;
}

// "_Y", or else an end that points at the vertex.
static const char *name_vertex(Explainer *explainer, Vertex vertex) {
  const char *name = quote_link(explainer->quoter, vertex);
  return name ? name : name_end(explainer, entering_end(explainer, vertex));
}

// ---- Faults that show before any parsing: foreign atoms, and terms of the wrong kind ----

static const char *explain_foreign_atom(Explainer *explainer, uint32_t atom) {
  const Atom *own = &explainer->graph->atoms[atom];
  const RuleSet *rules = explainer->rules;
  for (uint32_t s = rules->nonterminals.count; s < rules->symbols.count; s++) {
    const Symbol *symbol = &rules->symbols.items[s];
    const Atom *wanted = &rules->rules.items[symbol->rule].graph->atoms[symbol->atom];
    const bool is_leaf =
        wanted->label.kind == LABEL_TYPE && type_is_leaf(explainer->grammar, wanted->label.type);
    if (wanted->arity != own->arity &&
        (is_leaf ? label_has_leaf_type(explainer->grammar, own->label, wanted->label.type)
                 : label_equal(own->label, wanted->label))) {
      return arena_printf(explainer->arena, "%s has %u link%s, where `%s` gives it %u",
                          name_atom(explainer, atom), own->arity, plural_ending(own->arity),
                          explainer->type_name, wanted->arity);
    }
  }
  return arena_printf(explainer->arena, "`%s` has no place for %s", explainer->type_name,
                      name_atom(explainer, atom));
}

// How many term ports of the atom do not hold what the symbol has there, and the first of them.
static uint32_t count_misfits(const Explainer *explainer, uint32_t symbol, uint32_t atom,
                              uint32_t *first) {
  const Colouring *colouring = &explainer->recognition.colouring;
  uint32_t count = 0;
  for (uint32_t p = explainer->graph->atoms[atom].arity; p-- > 0;) {
    if (is_term_port(colouring->usages[atom], p) &&
        !term_fits(explainer->rules, colouring, symbol, atom, p)) {
      *first = p;
      count++;
    }
  }
  return count;
}

// Why the terms on an atom are not those that the rule's atom `symbol` has.
static const char *explain_term(Explainer *explainer, uint32_t symbol, uint32_t atom) {
  const Colouring *colouring = &explainer->recognition.colouring;
  uint32_t port = 0;
  count_misfits(explainer, symbol, atom, &port);
  const Symbol *own = &explainer->rules->symbols.items[symbol];
  const ParseRule *rule = &explainer->rules->rules.items[own->rule];
  const uint32_t wanted = rule_term_at(rule, own->atom, port);
  const char *start = arena_printf(
      explainer->scratch, "%s should hold %s%s", name_end(explainer, (End){atom, port}),
      rule->graph->atoms[wanted].label.kind == LABEL_TYPE ? "a value of type " : "",
      name_rule_atom(explainer, rule, wanted));
  const Vertex vertex = atom_ports(explainer->graph, atom)[port];
  const uint32_t link = free_link_on(explainer->graph, vertex);
  const uint32_t degree = vertex_degree(&colouring->incidence, vertex);
  const uint32_t term = term_at(colouring, atom, port);
  if (link != NONE) {
    return arena_printf(explainer->arena, "%s, but is the free link %s", start,
                        name_vertex(explainer, vertex));
  }
  if (term != NONE && colouring->colours[term] != NONE) {
    return arena_printf(explainer->arena, "%s, not %s", start, name_atom(explainer, term));
  }
  const char *found = degree == 1 ? "leads nowhere" : "is shared with other atoms";
  if (degree == 2) {
    const End other = private_partner(explainer->graph, &colouring->incidence, colouring->is_free,
                                      (End){atom, port});
    found = term != NONE || other.atom == NONE
                ? "leads round a cycle"
                : arena_printf(explainer->scratch, "leads to %s", name_end(explainer, other));
  }
  return arena_printf(explainer->arena, "%s, but %s", start, found);
}

// A fault spreads upwards through terms. This follows it down to where it began.
static uint32_t lowest_faulty_atom(const Explainer *explainer) {
  const Colouring *colouring = &explainer->recognition.colouring;
  uint32_t atom = first_blank_atom(colouring);
  bool *visited = NEW_ARRAY(explainer->scratch, bool, explainer->graph->atom_count);
  for (uint32_t p = 0; p < explainer->graph->atoms[atom].arity;) {
    visited[atom] = true;
    const uint32_t term =
        is_term_port(colouring->usages[atom], p) ? term_at(colouring, atom, p) : NONE;
    const bool descends =
        term != NONE && !visited[term] && is_blank(colouring, term) && colouring->usages[term];
    atom = descends ? term : atom;
    p = descends ? 0 : p + 1;
  }
  return atom;
}

// Why some atom has no symbol.
static const char *explain_colours(Explainer *explainer) {
  const Colouring *colouring = &explainer->recognition.colouring;
  uint32_t atom = lowest_faulty_atom(explainer);
  if (!colouring->usages[atom] && colouring->hangs[atom]) {
    const End root = {atom, explainer->graph->atoms[atom].arity - 1};
    atom = private_partner(explainer->graph, &colouring->incidence, colouring->is_free, root).atom;
  }
  const FunctorUses *uses = colouring->usages[atom];
  if (!uses) {
    return explain_foreign_atom(explainer, atom);
  }
  uint32_t nearest = NONE;
  uint32_t fewest = NONE;
  for (uint32_t i = 0; i < uses->symbols.count; i++) {
    uint32_t port = 0;
    const uint32_t misfits = count_misfits(explainer, uses->symbols.items[i], atom, &port);
    if (misfits < fewest) {
      nearest = uses->symbols.items[i];
      fewest = misfits;
    }
  }
  return explain_term(explainer, nearest, atom);
}

// ---- Faults that the parser met ----

// What a rule puts on one of its links: an atom, a value of another type, or nothing.
static const char *name_beginning(const Explainer *explainer, const ParseRule *rule,
                                  uint32_t link) {
  const Incidence *incidence = &rule->incidence;
  const Vertex vertex = rule->graph->links[link];
  uint32_t atom = NONE;
  for (uint32_t e = incidence->first[vertex]; e < incidence->first[vertex + 1]; e++) {
    const End end = incidence->ends[e];
    const bool is_rooted = end.port + 1 == rule->graph->atoms[end.atom].arity;
    atom = atom == NONE || (is_rooted && rule->callees[atom] != NONE) ? end.atom : atom;
  }
  return atom == NONE ? "its end" : name_rule_atom(explainer, rule, atom);
}

// What the step wants. At the start of a rule, that is also what the type's other rules do.
static const char *name_expected(const Explainer *explainer, const ParseStep *step) {
  const ParseRule *rule = &explainer->rules->rules.items[step->rule];
  const Graph *graph = rule->graph;
  const uint32_t arity = graph->atoms[step->atom].arity;
  const uint32_t link =
      arity ? free_link_on(graph, atom_ports(graph, step->atom)[arity - 1]) : NONE;
  const ParseStep *before = step - 1;
  while (before->kind == STEP_CLOSE) {
    before--;
  }
  Table names = {0};
  const Nonterminal *head = &explainer->rules->nonterminals.items[rule->head];
  const char *name = name_rule_atom(explainer, rule, step->atom);
  table_insert(explainer->scratch, &names, name, strlen(name), NULL);
  for (uint32_t r = 0; before->kind == STEP_START && link != NONE && r < head->rule_count; r++) {
    name = name_beginning(explainer, &explainer->rules->rules.items[head->first_rule + r], link);
    table_insert(explainer->scratch, &names, name, strlen(name), NULL);
  }
  Text text = {.arena = explainer->scratch};
  const uint32_t count = names.entries.count;
  for (uint32_t i = 0; i < count && i < MOST_EXPECTED; i++) {
    text_add(&text, i == 0 ? "" : i + 1 < count ? ", " : " or ");
    text_add(&text, names.entries.items[i].key);
  }
  text_add(&text, count > MOST_EXPECTED ? " or another" : "");
  return text_string(&text);
}

static const char *explain_missing(Explainer *explainer, const ParseStep *step, const char *type) {
  const Vertex vertex = explainer->recognition.fault.vertex;
  const char *expected = name_expected(explainer, step);
  if (vertex == NONE) {
    return arena_printf(explainer->arena, "`%s` expects one more %s", type, expected);
  }
  const char *where = name_vertex(explainer, vertex);
  const End other = find_end(explainer, vertex, false);
  if (other.atom == NONE || (free_link_on(explainer->graph, vertex) == NONE &&
                             other.atom == entering_end(explainer, vertex).atom)) {
    return arena_printf(explainer->arena, "`%s` expects %s at %s, but finds nothing more", type,
                        expected, where);
  }
  const bool is_rooted = other.port + 1 == explainer->graph->atoms[other.atom].arity;
  return arena_printf(explainer->arena, "`%s` expects %s at %s, but finds %s%s", type, expected,
                      where, is_rooted ? "" : "only ",
                      is_rooted ? name_atom(explainer, other.atom) : name_end(explainer, other));
}

static const char *explain_shared(Explainer *explainer, const char *type) {
  const Vertex vertex = explainer->recognition.fault.vertex;
  const char *own = name_end(explainer, entering_end(explainer, vertex));
  const End other = find_end(explainer, vertex, false);
  if (free_link_on(explainer->graph, vertex) != NONE) {
    return arena_printf(explainer->arena, "%s is the free link %s, where `%s` has a local link",
                        own, name_vertex(explainer, vertex), type);
  }
  return arena_printf(explainer->arena, "%s is joined to %s, which `%s` does not allow", own,
                      other.atom == NONE ? "one link too many" : name_end(explainer, other), type);
}

static const char *explain_astray(Explainer *explainer, const char *type) {
  const Fault *fault = &explainer->recognition.fault;
  const char *end = name_end(explainer, (End){fault->atom, fault->port});
  const bool is_named = quote_link(explainer->quoter, fault->other) != NULL;
  return arena_printf(explainer->arena, "`%s` expects %s to be %s%s", type, end,
                      is_named ? "" : "joined to ", name_vertex(explainer, fault->other));
}

static const char *explain_fault(Explainer *explainer) {
  const Fault *fault = &explainer->recognition.fault;
  const ParseStep *step = plan_step(explainer->rules, fault->step);
  const ParseRule *rule = &explainer->rules->rules.items[step->rule];
  const char *type =
      grammar_type(explainer->grammar, explainer->rules->nonterminals.items[rule->head].type)->name;
  switch (fault->kind) {
  case FAULT_MISSING:
    return explain_missing(explainer, step, type);
  case FAULT_TERM:
    return explain_term(explainer, rule_symbol(rule, step->atom), fault->atom);
  case FAULT_ASTRAY:
    return explain_astray(explainer, type);
  case FAULT_SHARED:
    return explain_shared(explainer, type);
  case FAULT_STRAY:
    return arena_printf(explainer->arena, "`%s` cannot take %s beside the rest", type,
                        name_atom(explainer, fault->atom));
  default:
    break;
  }
  const char *one = name_vertex(explainer, fault->vertex);
  const char *other = name_vertex(explainer, fault->other);
  if (fault->kind == FAULT_UNFUSED) {
    return arena_printf(explainer->arena, "at %s, `%s` expects %s and %s to be one link",
                        name_atom(explainer, fault->atom), type, one, other);
  }
  return arena_printf(explainer->arena, "`%s` expects %s and %s to be one link", type, one, other);
}

// The type derives a part of the graph, or all of it with fewer fusions.
static const char *explain_answer(Explainer *explainer) {
  const Recognition *recognition = &explainer->recognition;
  const Graph *graph = explainer->graph;
  for (uint32_t place = 0; place < recognition->subject.place_count; place++) {
    if (!atom_set_has(atom_set_of(&recognition->answer_atoms), place)) {
      vec_push(explainer->arena, &explainer->marked, recognition->subject.atoms[place]);
    }
  }
  const uint32_t left = explainer->marked.count;
  if (left > 0) {
    return arena_printf(explainer->arena, "`%s` %s left over after a whole `%s`",
                        quote_atom(explainer->quoter, explainer->marked.items[0]),
                        left == 1 ? "is" : "and more are", explainer->type_name);
  }
  const Tie *ties = recognition->answer_ties;
  uint32_t link = 0;
  while (link + 1 < graph->link_count &&
         ties[link].group == ties[free_link_on(graph, graph->links[link])].group) {
    link++;
  }
  return arena_printf(explainer->arena, "%s and %s are fused, but `%s` keeps them apart here",
                      graph->link_names[link]->text,
                      graph->link_names[free_link_on(graph, graph->links[link])]->text,
                      explainer->type_name);
}

static const char *explain(Explainer *explainer, bool is_complete) {
  const Recognition *recognition = &explainer->recognition;
  if (first_blank_atom(&recognition->colouring) != NONE) {
    return explain_colours(explainer);
  }
  const Fault *fault = &recognition->fault;
  if (is_complete && recognition->has_answer &&
      atom_set_size(atom_set_of(&recognition->answer_atoms)) >= fault->progress) {
    return explain_answer(explainer);
  }
  return !is_complete || fault->kind == FAULT_NONE
             ? arena_printf(explainer->arena, "`%s` derives no such graph", explainer->type_name)
             : explain_fault(explainer);
}

Mismatch graph_mismatch(Arena *arena, Grammar *grammar, const Graph *graph, TypeId type) {
  const Type *own = grammar_type(grammar, type);
  if (graph->link_count != own->links.count) {
    return (Mismatch){arena_printf(arena, "the graph has %u free link%s, but `%s` has %u",
                                   graph->link_count, plural_ending(graph->link_count), own->name,
                                   own->links.count)};
  }
  RuleSet *rules = rule_set_of_type(grammar, type, NULL);
  Explainer explainer = {arena, arena_new(arena), grammar, rules, graph, own->name};
  const PrintStyle style = grammar_print_style(grammar);
  const Graph *named =
      graph->link_names ? graph : graph_renamed(explainer.scratch, graph, own->links.names);
  explainer.graph = named;
  explainer.quoter = quoter_new(
      explainer.scratch, graph_with_sample_leaves(explainer.scratch, grammar, named), &style);
  Fuel fuel =
      fuel_of(arena_memory(arena), LEAST_FUEL + (uint64_t)FUEL_PER_ATOM * graph->atom_count);
  const Membership answer =
      recognize(explainer.scratch, rules, graph, true, &fuel, &explainer.recognition);
  const char *reason = answer == MEMBER_YES
                           ? arena_printf(arena, "the graph belongs to `%s`", own->name)
                           : explain(&explainer, answer == MEMBER_NO);
  arena_free(explainer.scratch);
  return (Mismatch){reason, explainer.marked};
}
