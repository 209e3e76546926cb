// Refining sorts by shape, so that every graph over sorts becomes a union of forms.
#ifndef LGT_TYPES_SPLIT_REFINE_H
#define LGT_TYPES_SPLIT_REFINE_H

#include "types/split/splitter.h"

// Works out `sort->variants`. A sort with no values has none; nor has any if the job is exhausted.
void refine_sort(Splitter *splitter, Sort *sort);

// Adds to `forms`, in the job's arena, forms that together have the values of `graph`.
void expand_graph(Splitter *splitter, const Graph *graph, GraphVec *forms);

// Whether a solid can occur inside its own values.
bool solid_is_recursive(Splitter *splitter, const Sort *solid);

#endif
