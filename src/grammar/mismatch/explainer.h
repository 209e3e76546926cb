// What it takes to say where a graph leaves a type. Atoms and links are quoted as the printed graph
// has them, and each atom that is named is marked.
#ifndef LGT_GRAMMAR_MISMATCH_EXPLAINER_H
#define LGT_GRAMMAR_MISMATCH_EXPLAINER_H

#include "grammar/parse/recognize.h"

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

// ---- words.c ----

static inline const char *plural_ending(uint32_t count) {
  return count == 1 ? "" : "s";
}

// "`Cons`", for an atom of a rule.
const char *name_rule_atom(const Explainer *explainer, const ParseRule *rule, uint32_t atom);

// "`Cons(1, _Y, _X)`"
const char *name_atom(Explainer *explainer, uint32_t atom);

// "link 2 of `Cons(1, _Y, _X)`"
const char *name_end(Explainer *explainer, End end);

// "_Y", or else an end that points at the vertex.
const char *name_vertex(Explainer *explainer, Vertex vertex);

// The last free link on the vertex, or NONE.
uint32_t free_link_on(const Graph *graph, Vertex vertex);

// An end on the vertex, of an atom that the failed call has read or has not. Its atom may be NONE.
End find_end(const Explainer *explainer, Vertex vertex, bool read);

// The end by which the derivation came to the vertex, as far as one can tell. It must have one.
End entering_end(const Explainer *explainer, Vertex vertex);

// ---- terms.c ----

// Why some atom has no symbol.
const char *explain_colours(Explainer *explainer);

// Why the terms on an atom are not those that the rule's atom `symbol` has.
const char *explain_term(Explainer *explainer, uint32_t symbol, uint32_t atom);

#endif
