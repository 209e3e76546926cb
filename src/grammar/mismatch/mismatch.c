// Says where a graph leaves a type: at the atom that no rule can use, or else where the derivation
// that got furthest came to an end.
#include "grammar/mismatch.h"
#include "grammar/leaves.h"
#include "grammar/mismatch/explainer.h"

#include <string.h>

// A list of what a type can have at one place is cut off after this many.
enum { MOST_EXPECTED = 6 };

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
  Fuel fuel = membership_budget(arena_memory(arena), graph);
  const char *reason =
      recognize(explainer.scratch, rules, graph, true, &fuel, &explainer.recognition) == MEMBER_YES
          ? arena_printf(arena, "the graph belongs to `%s`", own->name)
          : explain(&explainer);
  arena_free(explainer.scratch);
  return (Mismatch){reason, explainer.marked};
}
