// In a trial, the patterns of a `case` decide the unknowns in its subject.
#include "graph/builder.h"
#include "infer/read_graph.h"
#include "types/infer.h"

// Patterns without contexts list all the values, where there is no `otherwise`.
static LinkedType listed_values(Checker *checker, const Expr *expr, const GraphVec *patterns) {
  bool is_list = !expr->match.otherwise && patterns->count > 0;
  for (uint32_t i = 0; is_list && i < patterns->count; i++) {
    is_list =
        expr->match.arms.items[i].variables.count == 0 &&
        same_link_order(graph_link_list(patterns->items[i]), graph_link_list(patterns->items[0]));
  }
  return type_linked(checker,
                     is_list ? exact_type(checker, patterns->items, patterns->count) : NO_TYPE);
}

// The atom alone, with its last link as the root.
static const Graph *head_graph(Checker *checker, const Atom *atom) {
  const uint32_t last = atom->arity - 1;
  const Graph *whole = graph_of_atom(checker->arena, atom->label, atom->arity, NULL);
  return graph_renamed(checker->arena, graph_select_links(checker->arena, whole, &last, 1),
                       root_links(checker).names);
}

// Adds each atom that a pattern has on the port that `place` is in `subject`.
static void add_heads(Checker *checker, const Graph *subject, End place, const Graph *pattern,
                      GraphVec *heads) {
  uint32_t holder = 0;
  while (holder < pattern->atom_count &&
         !same_functor(&pattern->atoms[holder], &subject->atoms[place.atom])) {
    holder++;
  }
  for (uint32_t a = holder + 1; a < pattern->atom_count; a++) {
    const Atom *atom = &pattern->atoms[a];
    if (atom->label.kind != LABEL_CONTEXT && atom->arity > 0 &&
        atom_ports(pattern, a)[atom->arity - 1] == atom_ports(pattern, holder)[place.port]) {
      const Graph *head = head_graph(checker, atom);
      vec_push(checker->arena, heads, head);
    }
  }
}

// A constructor or a literal in place of an element decides the elements' type. Outer atoms come
// first in a pattern, so each may open the way to those inside it.
static void guess_elements(Checker *checker, TypeId subject, const Graph *pattern) {
  const Incidence incidence = graph_incidence(checker->arena, pattern);
  for (uint32_t a = 0; a < pattern->atom_count; a++) {
    subject = settled(checker, type_linked(checker, subject)).type;
    if (pattern->atoms[a].label.kind == LABEL_CONTEXT || !has_unknown(checker, subject)) {
      continue;
    }
    const TypeId place =
        slot_type(checker, type_slots(checker, subject), pattern, &incidence, a, 1);
    if (is_unknown(checker, place)) {
      const Graph *head = head_graph(checker, &pattern->atoms[a]);
      decide_unknown(checker, place, guess_declared(checker, &(GraphVec){&head, 1, 1}));
    }
  }
}

// For a subject such as `{Pair(xs, ys, _X)}`. Returns it with what has been decided.
static const Graph *guess_parts(Checker *checker, const Graph *subject, const GraphVec *patterns) {
  const Incidence incidence = graph_incidence(checker->arena, subject);
  Atom *atoms = NULL;
  const Graph *guessed = graph_to_relabel(checker, subject, &atoms);
  for (uint32_t a = 0; a < subject->atom_count; a++) {
    const End place = holder_of(subject, &incidence, a);
    if (atoms[a].label.kind != LABEL_TYPE || !is_unknown(checker, atoms[a].label.type) ||
        atoms[a].arity != 1 || place.atom == NONE) {
      continue;
    }
    GraphVec heads = {0};
    for (uint32_t i = 0; i < patterns->count; i++) {
      add_heads(checker, subject, place, patterns->items[i], &heads);
    }
    decide_unknown(checker, atoms[a].label.type, guess_declared(checker, &heads));
    atoms[a].label.type = settled(checker, type_linked(checker, atoms[a].label.type)).type;
  }
  return guessed;
}

static void guess_whole(Checker *checker, const Expr *expr, const GraphVec *patterns,
                        Typing *subject) {
  const Outcome *first = subject->items[0];
  const TypeId unknown = typing_unknown(checker, subject);
  if (unknown == NO_TYPE) {
    Outcome *guessed = COPY_ARRAY(checker->arena, Outcome, first, 1);
    guessed->graph = guess_parts(checker, first->graph, patterns);
    subject->items[0] = guessed;
    return;
  }
  LinkedType guess = guess_declared(checker, patterns);
  guess = guess.type ? guess : listed_values(checker, expr, patterns);
  type_info(checker, unknown)->is_subject = guess.type == NO_TYPE;
  if (guess.type != NO_TYPE) {
    learn_from_outcome(checker, first, guess);
    *subject = (Typing){0};
    add_typed_outcome(checker, subject, first->expr, guess);
  }
}

void guess_subject(Checker *checker, const Expr *expr, Typing *subject) {
  const Graph *graph = subject->count ? subject->items[0]->graph : NULL;
  bool is_open = false;
  for (uint32_t a = 0; graph && a < graph->atom_count; a++) {
    const Label label = graph->atoms[a].label;
    is_open |= label.kind == LABEL_TYPE && has_unknown(checker, label.type);
  }
  if (!is_open) {
    return;
  }
  GraphVec patterns = {0};
  for (uint32_t i = 0; i < expr->match.arms.count; i++) {
    const Graph *pattern = graph_from_template(checker->arena, expr->match.arms.items[i].pattern);
    vec_push(checker->arena, &patterns, pattern);
  }
  guess_whole(checker, expr, &patterns, subject);
  const Outcome *first = subject->items[0];
  const LinkedType type = {exact_type(checker, &first->graph, 1), graph_link_list(first->graph)};
  for (uint32_t i = 0; i < patterns.count; i++) {
    guess_elements(checker, type.type, patterns.items[i]);
  }
  const LinkedType decided = settled(checker, type);
  if (decided.type != type.type && subject->count == 1) {
    *subject = (Typing){0};
    add_typed_outcome(checker, subject, first->expr, decided);
  }
}
