// Rule Ty-Subst: an outcome has a type when the claim holds that its template, over the types of
// its variables, stays within that type. And the subtyping of arrows, which rests on it.
#ifndef LGT_CORE_REQUIRE_H
#define LGT_CORE_REQUIRE_H

#include "core/typer.h"

// Reports each outcome that is not proved to have the wanted type.
void require(Typer *typer, const Typing *typing, const Want *want);

// The claim about `graph`, which is the outcome's own or its plain one.
Claim outcome_claim(Typer *typer, const Outcome *outcome, const Graph *graph, TypeId goal);

// Whether each value of `have` is one of `want`, with links by position.
bool type_within(Typer *typer, TypeId have, TypeId want);

// The same with links by name, for a value in the given role.
Truth linked_within(Typer *typer, LinkedType have, LinkedType want, Role role);

// Whether `have` takes all the arguments of `want`, and gives only its results.
Truth arrow_sides_fit(Typer *typer, TypeId have, TypeId want);

#endif
