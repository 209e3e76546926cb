#include "prove/judgement.h"

enum { MOST_ATOMS_SHOWN = 64 };

typedef struct {
  const Grammar *grammar;
  const char *const *variables;
} Naming;

static void add_name(void *data, Text *text, const Graph *graph, uint32_t atom) {
  const Naming *naming = data;
  const Label label = graph->atoms[atom].label;
  if (label.kind == LABEL_CONTEXT) {
    text_add(text, naming->variables[atom]);
  } else if (label.kind == LABEL_TYPE) {
    text_add(text, grammar_type(naming->grammar, label.type)->name);
  } else {
    atom_print_name(text, graph, atom, NULL);
  }
}

const char *instance_text(Arena *arena, Grammar *grammar, const Graph *graph,
                          const char *const *variables, TypeId type) {
  Arena *scratch = arena_new(arena);
  Atom *atoms = COPY_ARRAY(scratch, Atom, graph->atoms, graph->atom_count);
  for (uint32_t a = 0; variables && a < graph->atom_count; a++) {
    atoms[a].label = variables[a] ? context_label(a) : atoms[a].label;
  }
  Graph shown = *graph;
  shown.atoms = atoms;
  shown.link_names = grammar_type(grammar, type)->links.names;
  const PrintStyle style = {.add_name = add_name, .data = &(Naming){grammar, variables}};
  Text text = {.arena = scratch};
  if (graph->atom_count > MOST_ATOMS_SHOWN) {
    text_add(&text, graph_brief(scratch, &shown, &style));
  } else {
    graph_print(&text, &shown, &style);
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
