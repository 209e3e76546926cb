#include "step/show.h"

#include "core/print.h"
#include "graph/builder.h"
#include "step/substitute.h"

enum { LONGEST_LINE = 4000, MOST_FRAMES = 40 };

// The evaluation context from `frame` inwards, with the focus in it. `frame` may be NULL.
static Focus focus_from(const Stepper *stepper, const Frame *frame) {
  if (frame) {
    return (Focus){frame->expr, NULL, frame->environment, frame, frame->arm};
  }
  return (Focus){stepper->expr, stepper->expr ? NULL : &stepper->value->graph,
                 stepper->environment};
}

static bool evaluated_operand(void *data, Focus focus, int position, Focus *operand) {
  const Stepper *stepper = data;
  const Frame *frame = focus.frame;
  const int hole = frame->first != NULL;
  if (position < hole) {
    *operand = (Focus){.value = &frame->first->graph};
  } else {
    *operand = focus_from(stepper, frame == &vec_last(&stepper->frames) ? NULL : frame + 1);
  }
  return position <= hole;
}

// The value to show in place of a variable, or NULL where its name is better.
static const Graph *shown_value(const Stepper *stepper, const Environment *environment,
                                const CoreBinder *binder) {
  const StoredValue *value = stepper_look_up(stepper, environment, binder);
  if (!value) {
    return NULL;
  }
  const Graph *graph = &value->graph;
  const bool sees_itself =
      graph_is_function(graph) &&
      stepper_look_up(stepper, label_closure(graph->atoms[0].label)->environment, binder) == value;
  return sees_itself ? NULL : graph;
}

// What replaces an atom of a template, or NULL.
static const Graph *shown_atom(const Stepper *stepper, const CoreTemplate *template,
                               const Atom *atom, Environment *environment) {
  Arena *arena = stepper->scratch;
  if (atom->label.kind == LABEL_FUNCTION) {
    Closure *closure = NEW(arena, Closure);
    *closure = (Closure){.function = label_function(atom->label), .environment = environment};
    const Label label = {.kind = LABEL_FUNCTION, .function = &closure->callable};
    return graph_of_atom(arena, label, atom->arity, NULL);
  }
  if (atom->label.kind != LABEL_CONTEXT) {
    return NULL;
  }
  const CoreBinder *binder = template->uses.items[atom->label.context].binder;
  const Graph *value = shown_value(stepper, environment, binder);
  if (value && binder->mode == BIND_FUNCTION) {
    return graph_of_atom(arena, value->atoms[0].label, atom->arity, NULL);
  }
  return value && value->link_count == atom->arity ? value : NULL;
}

static const Graph *substituted(void *data, Focus focus) {
  const Stepper *stepper = data;
  if (focus.expr->kind == CORE_VARIABLE) {
    const CoreBinder *binder = focus.expr->variable.binder;
    return shown_value(stepper, focus.environment, binder)
               ? &variable_value(stepper, focus.environment, binder)->graph
               : NULL;
  }
  const CoreTemplate *template = &focus.expr->template;
  const Graph **parts = NEW_ARRAY(stepper->scratch, const Graph *, template->graph->atom_count);
  for (uint32_t a = 0; a < template->graph->atom_count; a++) {
    parts[a] = shown_atom(stepper, template, &template->graph->atoms[a], focus.environment);
  }
  return graph_fill(stepper->scratch, template->graph, parts);
}

static const CoreFunction *open_closure(Label label, void **environment) {
  *environment = label_closure(label)->environment;
  return label_closure(label)->function;
}

const char *show_state(Stepper *stepper) {
  const Evaluator evaluator = {evaluated_operand, substituted, open_closure, stepper};
  Text text = {.arena = stepper->scratch};
  const uint32_t depth = stepper->frames.count;
  const uint32_t hidden = depth > MOST_FRAMES ? depth - MOST_FRAMES : 0;
  text_add(&text, hidden ? "... " : "");
  core_print_focus(&text, stepper->run->program, &evaluator,
                   focus_from(stepper, depth ? &stepper->frames.items[hidden] : NULL),
                   LONGEST_LINE);
  const bool too_long = text.length > LONGEST_LINE;
  if (too_long) {
    text_truncate(&text, utf8_boundary(text.bytes, LONGEST_LINE));
  }
  text_add(&text, hidden || too_long ? " ..." : "");
  return text_string(&text);
}
