// In a trial, the patterns of a `case` decide the unknowns in its subject.
#include "graph/builder.h"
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

// Adds each atom that a pattern has on the port that `place` is in `subject`, with that link alone.
static void add_heads(Checker *checker, const Graph *subject, End place, const Graph *pattern,
                      GraphVec *heads) {
  uint32_t holder = 0;
  while (holder < pattern->atom_count &&
         !same_functor(&pattern->atoms[holder], &subject->atoms[place.atom])) {
    holder++;
  }
  for (uint32_t a = holder + 1; a < pattern->atom_count; a++) {
    const Atom *atom = &pattern->atoms[a];
    const uint32_t last = atom->arity - 1;
    if (atom->label.kind != LABEL_CONTEXT && atom->arity > 0 &&
        atom_ports(pattern, a)[last] == atom_ports(pattern, holder)[place.port]) {
      const Graph *head = graph_select_links(
          checker->arena, graph_of_atom(checker->arena, atom->label, atom->arity, NULL), &last, 1);
      vec_push(checker->arena, heads,
               graph_renamed(checker->arena, head, root_links(checker).names));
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

void guess_subject(Checker *checker, const Expr *expr, Typing *subject) {
  const Outcome *first = subject->count ? subject->items[0] : NULL;
  bool is_open = false;
  for (uint32_t a = 0; first && a < first->graph->atom_count; a++) {
    const Label label = first->graph->atoms[a].label;
    is_open |= label.kind == LABEL_TYPE && is_unknown(checker, label.type);
  }
  if (!is_open) {
    return;
  }
  GraphVec patterns = {0};
  for (uint32_t i = 0; i < expr->match.arms.count; i++) {
    const Graph *pattern = graph_from_template(checker->arena, expr->match.arms.items[i].pattern);
    vec_push(checker->arena, &patterns, pattern);
  }
  const TypeId unknown = typing_unknown(checker, subject);
  if (unknown == NO_TYPE) {
    Outcome *guessed = COPY_ARRAY(checker->arena, Outcome, first, 1);
    guessed->graph = guess_parts(checker, first->graph, &patterns);
    subject->items[0] = guessed;
    return;
  }
  LinkedType guess = guess_declared(checker, &patterns);
  guess = guess.type ? guess : listed_values(checker, expr, &patterns);
  type_info(checker, unknown)->is_subject = guess.type == NO_TYPE;
  if (guess.type != NO_TYPE) {
    learn_from_outcome(checker, first, guess);
    *subject = (Typing){0};
    add_typed_outcome(checker, subject, first->expr, guess);
  }
}
