#include "step/show.h"

#include "graph/builder.h"
#include "infer/read_graph.h"

#include <string.h>

enum { LONGEST_LINE = 4000, MOST_FRAMES = 40, MOST_NESTED_FUNCTIONS = 4 };

// How tightly a form holds together. It is bracketed where a tighter one is needed.
typedef enum {
  LEVEL_OPEN, // let, case and if
  LEVEL_EQUALITY,
  LEVEL_ORDER,
  LEVEL_SUM,
  LEVEL_PRODUCT,
  LEVEL_APPLICATION,
  LEVEL_CLOSED,
} Level;

typedef struct {
  const Stepper *stepper;
  Text text;
  uint32_t function_depth;
} Shower;

// An expression to show. With a frame, its operands are values and the hole as the frame says.
typedef struct {
  const Expr *expr;
  Environment *environment;
  const Frame *frame;
} Node;

typedef struct {
  Shower *shower;
  const Template *template; // its terms number the contexts of the graph that is being printed
} Naming;

static void show_node(Shower *shower, Node node, Level needed);

static void show_expr(Shower *shower, const Expr *expr, Environment *environment, Level needed) {
  show_node(shower, (Node){expr, environment, NULL}, needed);
}

static void show_binder(Shower *shower, const Binder *binder) {
  text_add_name(&shower->text, binder->name);
  if (binder->mode == BIND_LINKS && binder->links.count > 0) {
    text_add_char(&shower->text, '[');
    text_add_names(&shower->text, binder->links.names, binder->links.count);
    text_add_char(&shower->text, ']');
  }
}

static void show_atom_name(void *data, Text *text, const Graph *graph, uint32_t atom) {
  const Naming *naming = data;
  const Label label = graph->atoms[atom].label;
  if (label.kind == LABEL_CONTEXT) {
    text_add_name(text, naming->template->terms.items[label.context].variable->name);
    return;
  }
  Shower *shower = naming->shower;
  const Closure *closure = label_closure(label);
  text_add(text, "(\\");
  show_binder(shower, closure->function->parameter);
  text_add(text, ". ");
  if (shower->function_depth < MOST_NESTED_FUNCTIONS) {
    shower->function_depth++;
    show_expr(shower, closure->function->body, closure->environment, LEVEL_OPEN);
    shower->function_depth--;
  } else {
    text_add(text, "...");
  }
  text_add_char(text, ')');
}

static void show_graph(Shower *shower, const Graph *graph, const Template *template) {
  Naming naming = {shower, template};
  const PrintStyle style = {.add_name = show_atom_name, .data = &naming};
  graph_print(&shower->text, graph, &style);
}

// The value to show in place of a variable, or NULL where its name is better.
static const Value *shown_value(const Shower *shower, const Environment *environment,
                                const Binder *binder) {
  const Value *value = stepper_look_up(shower->stepper, environment, binder);
  if (!value || value->graph.atom_count != 1 ||
      value->graph.atoms[0].label.kind != LABEL_FUNCTION) {
    return value;
  }
  const Closure *closure = label_closure(value->graph.atoms[0].label);
  return stepper_look_up(shower->stepper, closure->environment, binder) == value ? NULL : value;
}

static const Graph *shown_term(const Shower *shower, const Term *term, Environment *environment) {
  Arena *arena = shower->text.arena;
  if (term->kind == TERM_FUNCTION) {
    Closure *closure = NEW(arena, Closure);
    *closure = (Closure){.function = term->function, .environment = environment};
    const Label label = {.kind = LABEL_FUNCTION, .function = &closure->callable};
    return graph_of_atom(arena, label, term->arity, NULL);
  }
  if (term->kind != TERM_CONTEXT) {
    return NULL;
  }
  const Value *value = shown_value(shower, environment, term->variable->binder);
  if (value && term->variable->binder->mode == BIND_FUNCTION) {
    return graph_of_atom(arena, value->graph.atoms[0].label, term->arity, NULL);
  }
  return value && value->graph.link_count == term->arity ? &value->graph : NULL;
}

static void show_template(Shower *shower, const Template *template, Environment *environment) {
  Arena *arena = shower->text.arena;
  const Graph *graph = graph_from_template(arena, template);
  const Graph **parts = NEW_ARRAY(arena, const Graph *, graph->atom_count);
  for (uint32_t t = 0, a = 0; t < template->terms.count; t++) {
    if (template->terms.items[t].kind != TERM_FUSION) {
      parts[a++] = shown_term(shower, &template->terms.items[t], environment);
    }
  }
  show_graph(shower, graph_fill(arena, graph, parts), template);
}

// A pattern shows as it was written, annotations included, but on one line and without comments.
static void show_source(Shower *shower, Span span) {
  const Position start = source_locate(shower->stepper->run->program->sources, span.start);
  const char *at = start.source->text + start.offset;
  const char *end = at + (span.end - span.start);
  Text *text = &shower->text;
  for (bool in_string = false; at < end; at++) {
    if (!in_string && *at == '%') {
      const char *line_end = memchr(at, '\n', (size_t)(end - at));
      at = (line_end ? line_end : end) - 1;
    } else if (in_string || (unsigned char)*at > ' ') {
      text_add_char(text, *at);
      if (*at == '"') {
        in_string = !in_string;
      } else if (in_string && *at == '\\' && at + 1 < end) {
        text_add_char(text, *++at);
      }
    } else if (text->bytes[text->length - 1] != ' ') {
      text_add_char(text, ' ');
    }
  }
}

// Shows the evaluation context from `frame` inwards, and the focus in it.
static void show_from(Shower *shower, const Frame *frame, Level needed) {
  const Stepper *stepper = shower->stepper;
  if (frame) {
    show_node(shower, (Node){frame->expr, frame->environment, frame}, needed);
  } else if (stepper->expr) {
    show_expr(shower, stepper->expr, stepper->environment, needed);
  } else {
    show_graph(shower, &stepper->value->graph, NULL);
  }
}

// `position` is 0 for the operand that is evaluated first, and 1 for the next.
static void show_operand(Shower *shower, Node node, int position, const Expr *operand,
                         Level needed) {
  const int hole = node.frame ? node.frame->first != NULL : -1;
  if (position < hole) {
    show_graph(shower, &node.frame->first->graph, NULL);
  } else if (position == hole) {
    const bool innermost = node.frame == &vec_last(&shower->stepper->frames);
    show_from(shower, innermost ? NULL : node.frame + 1, needed);
  } else {
    show_expr(shower, operand, node.environment, needed);
  }
}

static void show_case(Shower *shower, Node node) {
  const Expr *expr = node.expr;
  const uint32_t first = node.frame ? node.frame->arm : 0;
  text_add(&shower->text, "case ");
  show_operand(shower, node, 0, expr->match.subject, LEVEL_EQUALITY);
  text_add(&shower->text, " of ");
  for (uint32_t i = first; i < expr->match.arms.count; i++) {
    const Arm *arm = &expr->match.arms.items[i];
    text_add(&shower->text, i > first ? " | " : "");
    show_source(shower, arm->pattern->span);
    text_add(&shower->text, " -> ");
    const bool is_last = i + 1 == expr->match.arms.count && !expr->match.otherwise;
    show_expr(shower, arm->body, node.environment, is_last ? LEVEL_OPEN : LEVEL_EQUALITY);
  }
  if (expr->match.otherwise) {
    text_add(&shower->text, " | otherwise -> ");
    show_expr(shower, expr->match.otherwise, node.environment, LEVEL_OPEN);
  }
}

static void show_let(Shower *shower, Node node) {
  const Definition *definition = &node.expr->let.definition;
  text_add(&shower->text, definition->recursive ? "let rec " : "let ");
  for (uint32_t i = 0; i < definition->bindings.count; i++) {
    text_add(&shower->text, i > 0 ? " and " : "");
    show_binder(shower, definition->bindings.items[i].binder);
    text_add(&shower->text, " = ");
    show_operand(shower, node, 0, definition->bindings.items[i].value, LEVEL_OPEN);
  }
  text_add(&shower->text, " in ");
  show_expr(shower, node.expr->let.body, node.environment, LEVEL_OPEN);
}

static void show_if(Shower *shower, Node node) {
  text_add(&shower->text, "if ");
  show_operand(shower, node, 0, node.expr->branch.condition, LEVEL_EQUALITY);
  text_add(&shower->text, " then ");
  show_expr(shower, node.expr->branch.then, node.environment, LEVEL_EQUALITY);
  text_add(&shower->text, " else ");
  show_expr(shower, node.expr->branch.otherwise, node.environment, LEVEL_OPEN);
}

static Level level_of(const Expr *expr) {
  if (expr->kind == EXPR_BINARY) {
    const Operator op = expr->binary.op;
    if (op >= OPERATOR_EQUAL) {
      return op >= OPERATOR_LESS ? LEVEL_ORDER : LEVEL_EQUALITY;
    }
    return op >= OPERATOR_MULTIPLY ? LEVEL_PRODUCT : LEVEL_SUM;
  }
  if (expr->kind == EXPR_LET || expr->kind == EXPR_CASE || expr->kind == EXPR_IF) {
    return LEVEL_OPEN;
  }
  return expr->kind == EXPR_APPLY ? LEVEL_APPLICATION : LEVEL_CLOSED;
}

static void show_form(Shower *shower, Node node, Level level) {
  const Expr *expr = node.expr;
  const Value *value = NULL;
  switch (expr->kind) {
  case EXPR_TEMPLATE:
    show_template(shower, expr->template, node.environment);
    break;
  case EXPR_VARIABLE:
    value = shown_value(shower, node.environment, expr->variable.binder);
    if (value) {
      show_graph(shower, &value->graph, NULL);
    } else {
      text_add_name(&shower->text, expr->variable.name);
    }
    break;
  case EXPR_APPLY:
    show_operand(shower, node, 0, expr->apply.function, level);
    text_add_char(&shower->text, ' ');
    show_operand(shower, node, 1, expr->apply.argument, LEVEL_CLOSED);
    break;
  case EXPR_BINARY:
    show_operand(shower, node, 0, expr->binary.left, level);
    text_printf(&shower->text, " %s ", operator_spelling(expr->binary.op));
    show_operand(shower, node, 1, expr->binary.right, (Level)(level + 1));
    break;
  case EXPR_CASE:
    show_case(shower, node);
    break;
  case EXPR_IF:
    show_if(shower, node);
    break;
  case EXPR_LET:
    show_let(shower, node);
    break;
  default:
    text_add(&shower->text, "<host>");
  }
}

static void show_node(Shower *shower, Node node, Level needed) {
  if (shower->text.length > LONGEST_LINE) {
    return;
  }
  memory_check_stack(arena_memory(shower->text.arena));
  while (node.expr->kind == EXPR_ANNOTATED) {
    node.expr = node.expr->annotated.inner;
  }
  const Level level = level_of(node.expr);
  text_add(&shower->text, level < needed ? "(" : "");
  show_form(shower, node, level);
  text_add(&shower->text, level < needed ? ")" : "");
}

const char *show_state(const Stepper *stepper) {
  Shower shower = {.stepper = stepper, .text = {.arena = stepper->scratch}};
  Text *text = &shower.text;
  const uint32_t depth = stepper->frames.count;
  const uint32_t hidden = depth > MOST_FRAMES ? depth - MOST_FRAMES : 0;
  text_add(text, hidden ? "... " : "");
  show_from(&shower, depth ? &stepper->frames.items[hidden] : NULL, LEVEL_OPEN);
  const bool too_long = text->length > LONGEST_LINE;
  if (too_long) {
    text_truncate(text, utf8_boundary(text->bytes, LONGEST_LINE));
  }
  text_add(text, hidden || too_long ? " ..." : "");
  return text_string(text);
}
