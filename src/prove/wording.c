#include "prove/wording.h"

#include "grammar/leaves.h"
#include "graph/builder.h"
#include "graph/links.h"

#include <inttypes.h>

enum { MOST_ATOMS_SHOWN = 64 };

typedef struct {
  PrintStyle types;
  const char *const *variables;
} Naming;

static void add_name(void *data, Text *text, const Graph *graph, uint32_t atom) {
  const Naming *naming = data;
  if (graph->atoms[atom].label.kind == LABEL_CONTEXT) {
    text_add(text, naming->variables[atom]);
  } else {
    atom_print_name(text, graph, atom, &naming->types);
  }
}

const char *instance_text(Arena *arena, Grammar *grammar, const Graph *graph,
                          const char *const *variables, TypeId type) {
  Arena *scratch = arena_new(arena);
  Atom *atoms = NULL;
  const Graph *shown = graph_renamed(scratch, graph_to_relabel(scratch, graph, &atoms),
                                     grammar_type(grammar, type)->links.names);
  for (uint32_t a = 0; variables && a < graph->atom_count; a++) {
    atoms[a].label = variables[a] ? context_label(a) : atoms[a].label;
  }
  const PrintStyle style = {.add_name = add_name,
                            .data = &(Naming){grammar_print_style(grammar), variables}};
  Text text = {.arena = scratch};
  if (graph->atom_count > MOST_ATOMS_SHOWN) {
    text_add(&text, graph_brief(scratch, shown, &style));
  } else {
    graph_print(&text, shown, &style);
  }
  const char *kept = arena_string(arena, text.bytes, text.length);
  arena_free(scratch);
  return kept;
}

const char *judgement_text(Arena *arena, Grammar *grammar, const Graph *graph,
                           const char *const *variables, TypeId type) {
  const Type *goal = grammar_type(grammar, type);
  Text text = {.arena = arena};
  text_printf(&text, "%s : %s", instance_text(arena, grammar, graph, variables, type), goal->name);
  if (goal->links.count > 0) {
    text_add_char(&text, '(');
    text_add_names(&text, goal->links.names, goal->links.count);
    text_add_char(&text, ')');
  }
  return text_string(&text);
}

const Verdict *word_refutation(Arena *arena, Grammar *grammar, const Claim *claim,
                               const Graph *const *values) {
  const Graph *graph = claim->graph;
  const Graph **arguments = NEW_ARRAY(arena, const Graph *, graph->atom_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    if (atom->label.kind == LABEL_TYPE) {
      const Graph *value =
          values[a] ? values[a] : graph_of_atom(arena, atom->label, atom->arity, NULL);
      arguments[a] = graph_renamed(arena, graph_with_sample_leaves(arena, grammar, value),
                                   grammar_type(grammar, atom->label.type)->links.names);
    }
  }
  const Name *names = graph->link_names
                          ? COPY_ARRAY(arena, Name, graph->link_names, graph->link_count)
                          : grammar_type(grammar, claim->goal)->links.names;
  const Graph *result = graph_renamed(arena, graph_fill(arena, graph, arguments), names);
  const Verdict verdict = {VERDICT_REFUTED, NULL, arguments, result,
                           graph_mismatch(arena, grammar, result, claim->goal)};
  return COPY_ARRAY(arena, Verdict, &verdict, 1);
}

static void add_remedies(Text *text, Grammar *grammar, const Findings *findings, uint64_t fuel) {
  if (findings->cleared > 1) {
    text_printf(text, "no counterexample has fewer than %" PRIu64 " atoms; ", findings->cleared);
  }
  if (findings->unrooted) {
    const PrintStyle style = grammar_print_style(grammar);
    text_printf(
        text,
        "the production %s of `%s` is not rooted, and only claims about strictly rooted types are "
        "always decided; ",
        graph_brief(text->arena, findings->unrooted->production, &style),
        grammar_type(grammar, findings->unrooted->type)->name);
  }
  text_printf(text,
              "prove a simpler or more general step in an earlier function, to serve as a lemma, "
              "or raise --fuel above %" PRIu64,
              fuel);
}

Verdict word_advice(Arena *arena, Grammar *grammar, const Findings *findings, uint64_t fuel) {
  Text text = {.arena = arena};
  if (findings->was_refused) {
    text_add(&text, "what the search found could not be confirmed, which is a fault in lgt");
  } else if (findings->suspect > 0) {
    text_printf(&text,
                "the claim is probably false, but a counterexample has at least %" PRIu64
                " atoms, too many to confirm",
                findings->suspect);
  } else {
    add_remedies(&text, grammar, findings, fuel);
  }
  return (Verdict){VERDICT_UNPROVED,
                   .stuck_goal = judgement_text(arena, grammar, findings->stuck.graph, NULL,
                                                findings->stuck.goal),
                   .advice = text_string(&text)};
}
