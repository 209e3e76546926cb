// Binding graphs to variables, and graph substitution (section 3.2 of the paper).
#ifndef LGT_STEP_SUBSTITUTE_H
#define LGT_STEP_SUBSTITUTE_H

#include "step/state.h"

// The first two return NULL after an `error[links]`.

// `value` as the binder holds it, by the binding rules.
StoredValue *value_for_binder(Stepper *stepper, const CoreBinder *binder, StoredValue *value,
                              Span span);

// The template with each context replaced by its variable's graph, and each function closed.
StoredValue *substitute(Stepper *stepper, const CoreTemplate *template, Environment *environment);

// The value that a bare variable stands for, or NULL as below.
StoredValue *variable_value(const Stepper *stepper, const Environment *environment,
                            const CoreBinder *binder);

// NULL for a variable that a part of the expression has yet to bind.
StoredValue *stepper_look_up(const Stepper *stepper, const Environment *environment,
                             const CoreBinder *binder);

#endif
