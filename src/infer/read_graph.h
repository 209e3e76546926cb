// From a template of the syntax tree to a graph or a pattern in normal form.
#ifndef LGT_INFER_READ_GRAPH_H
#define LGT_INFER_READ_GRAPH_H

#include "graph/pattern.h"
#include "syntax/ast.h"

// The normal form of a template, with its free links in the template's order. Its atoms are the
// terms other than fusions, in order. A function term is a LABEL_FUNCTION without a function;
// a context, box or type term is a LABEL_CONTEXT numbered by its index in `template->terms`.
const Graph *graph_from_template(Arena *arena, const Template *template);

// The same for a template without variables, with what its boxes hold.
const Graph *value_from_template(Arena *arena, const Template *template);

// In a pattern a box is matched as a variable, whose value is then matched in its turn.
static inline bool term_is_hole(const Term *term) {
  return term->kind == TERM_CONTEXT || term->kind == TERM_BOX;
}

// The label that `graph_from_template` gives the term at `index`, which is not a fusion.
Label term_label(const Template *template, uint32_t index);

// `types` has one for each annotation. Where it is NULL they are ignored, and hole i is variable i.
const Pattern *pattern_from_template(Arena *arena, const Template *template, const TypeId *types);

#endif
