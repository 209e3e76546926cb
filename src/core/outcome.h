// Outcomes, and the types that they add up to: that of a template is the template itself, and that
// of a `case` is the union of its arms.
#ifndef LGT_CORE_OUTCOME_H
#define LGT_CORE_OUTCOME_H

#include "core/typer.h"

void add_outcome(Typer *typer, Typing *typing, CoreExpr *expr, const Graph *graph,
                 const Local *const *locals);

// Adds nothing for NO_TYPE.
void add_typed_outcome(Typer *typer, Typing *typing, CoreExpr *expr, LinkedType type);

void add_typing(Typer *typer, Typing *typing, const Typing *more);

static inline const Local *local_at(const Outcome *outcome, uint32_t atom) {
  return outcome->locals ? outcome->locals[atom] : NULL;
}

// Its graph with the plain type of each variable. This is `outcome->graph` if they are the same.
const Graph *plain_graph(Typer *typer, const Outcome *outcome);

// Where the typer narrows, the variable that is all there is to the typing, with its links in their
// order. Otherwise NULL.
const Local *sole_variable(Typer *typer, const Typing *typing);

// Whether it is a function whose links are not known.
bool has_any_links(const Typer *typer, const Outcome *outcome);

// Where each value of the outcomes is one function atom on distinct links, their type, which takes
// any links; otherwise NO_TYPE.
TypeId function_type(Typer *typer, const Typing *typing);

// The outcome with the wanted links, in their order. NULL if it has others, and then `*fault` says
// why.
const Outcome *linked_outcome(Typer *typer, const Outcome *outcome, const Want *want,
                              FaultKind *fault);

// The links of the first outcome that has known ones, or NULL. Where an outcome is a type with
// these links, they are in its order.
const LinkList *common_links(Typer *typer, const Typing *typing);

// The types and sources of a variable with the wanted links that gets these outcomes.
Local sum_outcomes(Typer *typer, const Typing *typing, const Want *want);

// The type of what it holds, if it is always a box, and otherwise NO_TYPE.
LinkedType box_contents(Typer *typer, const Outcome *outcome);

#endif
