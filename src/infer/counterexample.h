// From the values that refute a claim back to the parameters that they come from.
#ifndef LGT_INFER_COUNTEREXAMPLE_H
#define LGT_INFER_COUNTEREXAMPLE_H

#include "infer/inference.h"

// Reports a claim that is not proved. It is `refuted` only with values of the parameters that lead
// to it, and `unproved` if there may be none.
void explain_claim(Inference *inference, const Fault *fault);

// `graph` gets the names of `links`, and plain values for its leaves.
void exhibit_value(Inference *inference, Diagnostic *diagnostic, const char *label,
                   bool is_argument, const Graph *graph, LinkList links);

// Adds a graph that is not of the type, and says where it leaves it.
void exhibit_result(Inference *inference, Diagnostic *diagnostic, const Graph *graph,
                    LinkedType type);

#endif
