// Says where a graph leaves a type: at the atom that no rule can use, or else where the derivation
// that got furthest came to an end.
#include "grammar/member.h"
#include "grammar/parse/recognize.h"
#include "grammar/parse/terms.h"

typedef struct {
  Arena *arena, *scratch;
  Grammar *grammar;
  const RuleSet *rules;
  const Graph *graph;
  const char *type_name;
  Recognition recognition;
  IndexVec marked;
} Explainer;

static const char *plural(uint32_t count) {
  return count == 1 ? "" : "s";
}

static const char *atom_name(const Explainer *explainer, const Graph *graph, uint32_t atom) {
  Text text = {.arena = explainer->scratch};
  const PrintStyle style = grammar_print_style(explainer->grammar);
  text_add_char(&text, '`');
  atom_print_name(&text, graph, atom, &style);
  text_add_char(&text, '`');
  return text_string(&text);
}

// Names an atom of the graph, and marks it.
static const char *blame(Explainer *explainer, uint32_t atom) {
  if (explainer->marked.count == 0 || vec_last(&explainer->marked) != atom) {
    vec_push(explainer->arena, &explainer->marked, atom);
  }
  return atom_name(explainer, explainer->graph, atom);
}

static const char *link_name(const Explainer *explainer, uint32_t link) {
  const Name *names = explainer->graph->link_names;
  const TypeId type = explainer->rules->nonterminals.items[GOAL].type;
  return (names ? names : grammar_type(explainer->grammar, type)->links.names)[link]->text;
}

static uint32_t free_link_on(const Graph *graph, Vertex vertex) {
  for (uint32_t i = graph->link_count; i-- > 0;) {
    if (graph->links[i] == vertex) {
      return i;
    }
  }
  return NONE;
}

static const char *port_name(Explainer *explainer, End end) {
  return arena_printf(explainer->scratch, "link %u of %s", end.port + 1,
                      blame(explainer, end.atom));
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

// The end that best names a local vertex: one that points at it, rather than one rooted there.
static End naming_end(const Explainer *explainer, Vertex vertex) {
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

static const char *vertex_name(Explainer *explainer, Vertex vertex) {
  const uint32_t link = free_link_on(explainer->graph, vertex);
  return link == NONE ? port_name(explainer, naming_end(explainer, vertex))
                      : link_name(explainer, link);
}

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
      return arena_printf(explainer->arena, "%s has %u link%s here, but %u in `%s`",
                          blame(explainer, atom), own->arity, plural(own->arity), wanted->arity,
                          explainer->type_name);
    }
  }
  return arena_printf(explainer->arena, "`%s` has no place for %s", explainer->type_name,
                      blame(explainer, atom));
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

static const char *explain_term(Explainer *explainer, uint32_t symbol, uint32_t atom) {
  const Colouring *colouring = &explainer->recognition.colouring;
  uint32_t port = 0;
  count_misfits(explainer, symbol, atom, &port);
  const Symbol *own = &explainer->rules->symbols.items[symbol];
  const ParseRule *rule = &explainer->rules->rules.items[own->rule];
  const uint32_t wanted = rule_term_at(rule, own->atom, port);
  const char *start = arena_printf(
      explainer->scratch, "%s should hold %s%s", port_name(explainer, (End){atom, port}),
      rule->graph->atoms[wanted].label.kind == LABEL_TYPE ? "a value of type " : "",
      atom_name(explainer, rule->graph, wanted));
  const Vertex vertex = atom_ports(explainer->graph, atom)[port];
  const uint32_t link = free_link_on(explainer->graph, vertex);
  const uint32_t degree = vertex_degree(&colouring->incidence, vertex);
  const uint32_t term = term_at(colouring, atom, port);
  if (link != NONE) {
    return arena_printf(explainer->arena, "%s, but is the free link %s", start,
                        link_name(explainer, link));
  }
  if (term != NONE && colouring->colours[term] != NONE) {
    return arena_printf(explainer->arena, "%s, not this %s", start, blame(explainer, term));
  }
  const char *found = degree == 1  ? "leads nowhere"
                      : degree > 2 ? "is shared with other atoms"
                      : term == NONE && private_partner(explainer->graph, &colouring->incidence,
                                                        colouring->is_free, (End){atom, port})
                                                .atom != NONE
                          ? "does not lead to the last link of an atom"
                          : "leads round a cycle";
  return arena_printf(explainer->arena, "%s, but %s", start, found);
}

static bool lacks_symbols(const Colouring *colouring, uint32_t atom) {
  return colouring->colours[atom] == NONE || colouring->colours[atom] == BLANK;
}

// A fault spreads upwards through terms. This follows it down to where it began.
static uint32_t lowest_faulty_atom(const Explainer *explainer) {
  const Colouring *colouring = &explainer->recognition.colouring;
  uint32_t atom = 0;
  while (!lacks_symbols(colouring, atom)) {
    atom++;
  }
  bool *visited = NEW_ARRAY(explainer->scratch, bool, explainer->graph->atom_count);
  for (uint32_t p = 0; p < explainer->graph->atoms[atom].arity;) {
    visited[atom] = true;
    const uint32_t term =
        is_term_port(colouring->usages[atom], p) ? term_at(colouring, atom, p) : NONE;
    const bool descends =
        term != NONE && !visited[term] && lacks_symbols(colouring, term) && colouring->usages[term];
    atom = descends ? term : atom;
    p = descends ? 0 : p + 1;
  }
  return atom;
}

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

static const char *explain_missing(Explainer *explainer, const ParseStep *step, const char *type) {
  const ParseRule *rule = &explainer->rules->rules.items[step->rule];
  const Vertex vertex = explainer->recognition.fault.vertex;
  const char *wanted = atom_name(explainer, rule->graph, step->atom);
  if (vertex == NONE) {
    return arena_printf(explainer->arena, "%s that `%s` needs is missing", wanted, type);
  }
  const char *where = vertex_name(explainer, vertex);
  const End other = find_end(explainer, vertex, false);
  const bool is_own = other.atom != NONE && free_link_on(explainer->graph, vertex) == NONE &&
                      other.atom == naming_end(explainer, vertex).atom;
  const char *found = "nowhere";
  if (other.atom != NONE && !is_own) {
    const bool is_rooted = other.port + 1 == explainer->graph->atoms[other.atom].arity;
    found = arena_printf(explainer->scratch, "to %s",
                         is_rooted ? blame(explainer, other.atom) : port_name(explainer, other));
  }
  do {
    step--;
  } while (step->kind == STEP_CLOSE);
  if (step->kind == STEP_START && explainer->rules->nonterminals.items[rule->head].rule_count > 1) {
    return arena_printf(explainer->arena, "no production of `%s` fits at %s, which leads %s", type,
                        where, found);
  }
  return arena_printf(explainer->arena, "`%s` needs %s at %s, which leads %s", type, wanted, where,
                      found);
}

static const char *explain_shared(Explainer *explainer, const char *type) {
  const Vertex vertex = explainer->recognition.fault.vertex;
  const char *own = port_name(explainer, naming_end(explainer, vertex));
  const uint32_t link = free_link_on(explainer->graph, vertex);
  const End other = find_end(explainer, vertex, false);
  if (link != NONE) {
    return arena_printf(explainer->arena, "%s is the free link %s, but is local in `%s`", own,
                        link_name(explainer, link), type);
  }
  return arena_printf(explainer->arena, "%s is joined to %s, which `%s` does not allow", own,
                      other.atom == NONE ? "another link" : port_name(explainer, other), type);
}

static const char *explain_fault(Explainer *explainer) {
  const Fault *fault = &explainer->recognition.fault;
  const ParseStep *step = plan_step(explainer->rules, fault->step);
  const ParseRule *rule = &explainer->rules->rules.items[step->rule];
  const char *type =
      grammar_type(explainer->grammar, explainer->rules->nonterminals.items[rule->head].type)->name;
  if (fault->kind == FAULT_MISSING) {
    return explain_missing(explainer, step, type);
  }
  if (fault->kind == FAULT_TERM) {
    return explain_term(explainer, rule_symbol(rule, step->atom), fault->atom);
  }
  if (fault->kind == FAULT_SHARED) {
    return explain_shared(explainer, type);
  }
  if (fault->kind == FAULT_STRAY) {
    const char *stray = blame(explainer, fault->atom);
    return arena_printf(explainer->arena, "`%s` cannot take this %s at %s", type, stray,
                        vertex_name(explainer, fault->vertex));
  }
  End end = {fault->atom, 0};
  while (fault->kind == FAULT_ASTRAY &&
         atom_ports(explainer->graph, end.atom)[end.port] != fault->vertex) {
    end.port++;
  }
  const char *one = fault->kind == FAULT_ASTRAY ? port_name(explainer, end)
                                                : vertex_name(explainer, fault->vertex);
  return arena_printf(explainer->arena, "`%s` needs %s to be joined to %s", type, one,
                      vertex_name(explainer, fault->other));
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
    return arena_printf(explainer->arena, "%s %s left over after a whole `%s`",
                        atom_name(explainer, graph, explainer->marked.items[0]),
                        left == 1 ? "is" : "and more atoms are", explainer->type_name);
  }
  const Tie *ties = recognition->answer_ties;
  uint32_t link = 0;
  while (link + 1 < graph->link_count &&
         ties[link].group == ties[free_link_on(graph, graph->links[link])].group) {
    link++;
  }
  return arena_printf(explainer->arena, "%s and %s are fused, but `%s` keeps them apart here",
                      link_name(explainer, link),
                      link_name(explainer, free_link_on(graph, graph->links[link])),
                      explainer->type_name);
}

static const char *explain(Explainer *explainer) {
  const Recognition *recognition = &explainer->recognition;
  if (!recognition->all_coloured) {
    return explain_colours(explainer);
  }
  const Fault *fault = &recognition->fault;
  if (recognition->has_answer &&
      atom_set_size(atom_set_of(&recognition->answer_atoms)) >= fault->progress) {
    return explain_answer(explainer);
  }
  return fault->kind == FAULT_NONE
             ? arena_printf(explainer->arena, "`%s` derives no such graph", explainer->type_name)
             : explain_fault(explainer);
}

Departure graph_departure(Arena *arena, Grammar *grammar, const Graph *graph, TypeId type) {
  const Type *own = grammar_type(grammar, type);
  if (graph->link_count != own->links.count) {
    return (Departure){arena_printf(arena, "the graph has %u free link%s, but `%s` has %u",
                                    graph->link_count, plural(graph->link_count), own->name,
                                    own->links.count)};
  }
  RuleSet *rules = rule_set_of_type(grammar, type);
  Explainer explainer = {arena, arena_new(arena), grammar, rules, graph, own->name};
  const char *reason = recognize(explainer.scratch, rules, graph, true, 0, &explainer.recognition)
                           ? arena_printf(arena, "the graph belongs to `%s`", own->name)
                           : explain(&explainer);
  arena_free(explainer.scratch);
  return (Departure){reason, explainer.marked};
}
