// Faults that show before any parsing: atoms that no rule has, and terms of the wrong kind.
#include "grammar/parse/terms.h"
#include "grammar/mismatch/explainer.h"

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

const char *explain_term(Explainer *explainer, uint32_t symbol, uint32_t atom) {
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

const char *explain_colours(Explainer *explainer) {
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
