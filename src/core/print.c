#include "core/print.h"

#include "base/primitive.h"

#include <string.h>

// In a trace, where closures may hold one another without end.
enum { MOST_NESTED_FUNCTIONS = 4 };
// A list may have any number of calculations. Further ones show as the `let`s that they are.
enum { MOST_INLINED = 100 };

// How tightly a form holds together. It is bracketed where a tighter one is needed.
typedef enum {
  LEVEL_OPEN, // let, case and if
  LEVEL_EQUALITY,
  LEVEL_ORDER,
  LEVEL_JOIN,
  LEVEL_SUM,
  LEVEL_PRODUCT,
  LEVEL_APPLICATION,
  LEVEL_CLOSED,
} Level;

// A trace shows the value of a made-up `let` where it is used, as the program has it.
typedef struct Inlined {
  const CoreBinder *binder;
  Focus value;
  const struct Inlined *outer;
  uint32_t count; // with the outer ones
} Inlined;

typedef struct {
  Text *text;
  const CoreProgram *program;
  const Evaluator *evaluator; // NULL for a whole program
  size_t longest;
  uint32_t indent, function_depth;
  const Inlined *inlined;
} CorePrinter;

static void print_focus(CorePrinter *printer, Focus focus, Level needed);

static Focus part_of(Focus focus, const CoreExpr *expr) {
  return (Focus){.expr = expr, .environment = focus.environment};
}

static void break_line(CorePrinter *printer) {
  text_add_char(printer->text, printer->evaluator ? ' ' : '\n');
  text_add_repeated(printer->text, ' ', printer->evaluator ? 0 : 2 * (size_t)printer->indent);
}

static Level level_of(const CoreExpr *expr) {
  switch (expr->kind) {
  case CORE_PRIMITIVE:
    if (!is_operation(expr)) {
      return LEVEL_CLOSED;
    }
    if (expr->primitive.kind == PRIMITIVE_FAIL) {
      return LEVEL_APPLICATION;
    }
    if (expr->primitive.op >= OPERATOR_EQUAL) {
      return expr->primitive.op >= OPERATOR_LESS ? LEVEL_ORDER : LEVEL_EQUALITY;
    }
    if (expr->primitive.op == OPERATOR_JOIN) {
      return LEVEL_JOIN;
    }
    return expr->primitive.op >= OPERATOR_MULTIPLY ? LEVEL_PRODUCT : LEVEL_SUM;
  case CORE_CALL:
    return LEVEL_APPLICATION;
  case CORE_VARIABLE:
  case CORE_TEMPLATE:
    return LEVEL_CLOSED;
  default:
    return LEVEL_OPEN;
  }
}

static bool is_inlined(const CorePrinter *printer, const CoreExpr *expr) {
  const bool has_room = !printer->inlined || printer->inlined->count < MOST_INLINED;
  return printer->evaluator && has_room && expr->kind == CORE_LET &&
         binder_is_made_up(expr->let.definition.bindings.items[0].binder);
}

// What follows `=`, `->` and the like: on a line of its own if it has lines itself.
static void print_indented(CorePrinter *printer, Focus focus, Level needed) {
  printer->indent++;
  if (focus.expr && level_of(focus.expr) == LEVEL_OPEN) {
    break_line(printer);
  } else {
    text_add_char(printer->text, ' ');
  }
  print_focus(printer, focus, needed);
  printer->indent--;
}

// ---- Types and binders ----

static bool shows_types(const CorePrinter *printer) {
  return !printer->evaluator && printer->program->grammar;
}

static void print_links(Text *text, char open, LinkList links, char close) {
  if (links.count > 0) {
    text_add_char(text, open);
    text_add_names(text, links.names, links.count);
    text_add_char(text, close);
  }
}

static void print_type(const CorePrinter *printer, TypeId type, LinkList links) {
  text_add(printer->text, grammar_type(printer->program->grammar, type)->name);
  print_links(printer->text, '(', links, ')');
}

static void print_type_list(const CorePrinter *printer, const TypeId *types, uint32_t count) {
  for (uint32_t i = 0; shows_types(printer) && types && i < count; i++) {
    text_add(printer->text, i == 0 ? "<" : ", ");
    print_type(printer, types[i], (LinkList){0});
    text_add(printer->text, i + 1 == count ? ">" : "");
  }
}

static void print_binder(const CorePrinter *printer, const CoreBinder *binder) {
  text_add_name(printer->text, binder->name);
  print_type_list(printer, binder->generic.parameters.items, binder->generic.parameters.count);
  const bool is_pattern = printer->evaluator && binder_is_made_up(binder);
  const LinkList links = binder_has_links(binder) && !is_pattern ? binder->links : (LinkList){0};
  print_links(printer->text, '[', links, ']');
  if (shows_types(printer) && binder->type != NO_TYPE) {
    text_add(printer->text, " : ");
    print_type(printer, binder->type, links);
  }
}

static const Inlined *find_inlined(const CorePrinter *printer, const CoreBinder *binder) {
  const Inlined *inlined = binder_is_made_up(binder) ? printer->inlined : NULL;
  while (inlined && inlined->binder != binder) {
    inlined = inlined->outer;
  }
  return inlined;
}

static void print_inlined(CorePrinter printer, const Inlined *inlined, Level needed) {
  printer.inlined = inlined->outer;
  print_focus(&printer, inlined->value, needed);
}

static void print_use(const CorePrinter *printer, const CoreUse *use) {
  const Inlined *inlined = find_inlined(printer, use->binder);
  if (inlined) {
    text_add_char(printer->text, '(');
    print_inlined(*printer, inlined, LEVEL_OPEN);
    text_add_char(printer->text, ')');
    return;
  }
  text_add_name(printer->text, use->binder->name);
  print_type_list(printer, use->type_arguments, use->binder->generic.parameters.count);
}

// ---- Graphs ----

typedef struct {
  CorePrinter *printer;
  const CoreTemplate *template; // that numbers the contexts
} Naming;

static void print_function(CorePrinter *printer, Label label) {
  Focus body = {0};
  const CoreFunction *function = printer->evaluator
                                     ? printer->evaluator->open_closure(label, &body.environment)
                                     : label_function(label);
  body.expr = function->body;
  text_add(printer->text, "(\\");
  print_binder(printer, function->parameter);
  text_add_char(printer->text, '.');
  if (printer->evaluator && printer->function_depth == MOST_NESTED_FUNCTIONS) {
    text_add(printer->text, " ...");
  } else {
    printer->function_depth++;
    print_indented(printer, body, LEVEL_OPEN);
    printer->function_depth--;
  }
  text_add_char(printer->text, ')');
}

static void print_atom_name(void *data, Text *text, const Graph *graph, uint32_t atom) {
  const Naming *naming = data;
  const Label label = graph->atoms[atom].label;
  CorePrinter printer = *naming->printer;
  printer.text = text;
  if (label.kind == LABEL_CONTEXT) {
    print_use(&printer, &naming->template->uses.items[label.context]);
  } else {
    print_function(&printer, label);
  }
}

// Inference wraps a function as `\x. f x` to box or rename what passes. Returns that `f`, if the
// closure is such a wrapper.
static Focus wrapped_function(const CorePrinter *printer, Label closure) {
  Focus wrapped = {0};
  const CoreFunction *function = printer->evaluator->open_closure(closure, &wrapped.environment);
  const CoreExpr *body = function->body;
  while (body->kind == CORE_LET) {
    body = body->let.definition.bindings.items[0].value;
  }
  if (binder_is_made_up(function->parameter) && body->kind == CORE_CALL) {
    wrapped.expr = body->call.function;
  }
  return wrapped;
}

static void print_graph(CorePrinter *printer, const Graph *graph, const CoreTemplate *template) {
  if (printer->evaluator && graph_is_function(graph)) {
    const Focus wrapped = wrapped_function(printer, graph->atoms[0].label);
    if (wrapped.expr) {
      print_focus(printer, wrapped, LEVEL_CLOSED);
      return;
    }
  }
  Naming naming = {printer, template};
  graph_print(printer->text, graph, &(PrintStyle){.add_name = print_atom_name, .data = &naming});
}

void core_print_pattern(Text *text, const CoreProgram *program, Span span) {
  const Position start = source_locate(program->sources, span.start);
  const char *at = start.source->text + start.offset;
  const char *end = at + (span.end - span.start);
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

// ---- Expressions ----

// `position` is 0 for the operand that is evaluated first, and 1 for the next.
static Focus operand_of(const CorePrinter *printer, Focus focus, int position,
                        const CoreExpr *written) {
  const Evaluator *evaluator = printer->evaluator;
  Focus operand;
  if (evaluator && focus.frame && evaluator->operand(evaluator->data, focus, position, &operand)) {
    return operand;
  }
  return part_of(focus, written);
}

static void begin_comment(CorePrinter *printer) {
  break_line(printer);
  text_add(printer->text, "  % ");
}

// The types of the contexts in each way that the arm can match.
static void print_alternatives(CorePrinter *printer, const CoreArm *arm, const ArmFacts *facts) {
  if (facts->alternatives.count == 0) {
    begin_comment(printer);
    text_add(printer->text, "never taken");
  }
  for (uint32_t a = 0; facts->alternatives.count > 1 && a < facts->alternatives.count; a++) {
    begin_comment(printer);
    text_add(printer->text, a == 0 ? "either " : "or ");
    for (uint32_t i = 0; i < arm->variables.count; i++) {
      text_printf(printer->text, "%s%s : ", i ? ", " : "", arm->variables.items[i]->name->text);
      print_type(printer, facts->alternatives.items[a][i], arm->variables.items[i]->links);
    }
  }
}

static void print_facts(CorePrinter *printer, const CoreCase *match, uint32_t index) {
  const CoreArm *arm = &match->arms.items[index];
  for (uint32_t i = 0; i < arm->variables.count; i++) {
    begin_comment(printer);
    print_binder(printer, arm->variables.items[i]);
  }
  if (match->facts.count > 0) {
    print_alternatives(printer, arm, &match->facts.items[0]->arms.items[index]);
  }
  begin_comment(printer);
  text_printf(printer->text, "%s, %s", arm->always_splits ? "always splits" : "may not split",
              pattern_has_annotations(arm->tested) ? "tests types" : "tests no type");
}

static void print_variable_name(void *data, Text *text, const Graph *graph, uint32_t atom) {
  const CoreArm *arm = data;
  text_add_name(text, arm->variables.items[graph->atoms[atom].label.context]->name);
}

// The arms of a field access have no text.
static void print_arm_pattern(const CorePrinter *printer, const CoreCase *match, CoreArm arm) {
  if (match->is_field) {
    graph_print(printer->text, arm.pattern->graph,
                &(PrintStyle){.add_name = print_variable_name, .data = &arm});
  } else {
    core_print_pattern(printer->text, printer->program, arm.span);
  }
}

// A box in a pattern becomes a variable, and a `case` on that in the arm's guard and in its body.
// All parts of such a `case` stand where the box does.
static bool opens_box(const CoreExpr *expr) {
  const CoreExpr *otherwise = expr->kind == CORE_CASE ? expr->match.otherwise : NULL;
  return otherwise && expr->match.arms.count == 1 && otherwise->span.start == expr->span.start &&
         expr->match.subject->span.start == expr->span.start;
}

// The arm with the guard and the body that the program gives it.
static CoreArm written_arm(CoreArm arm) {
  const Span pattern = arm.span;
  while (opens_box(arm.body) && arm.body->span.start >= pattern.start &&
         arm.body->span.end <= pattern.end) {
    arm = arm.body->match.arms.items[0];
  }
  return arm;
}

// Each of the next three returns the expression that ends it, which it has not printed, or NULL.

static const CoreExpr *print_case(CorePrinter *printer, Focus focus) {
  const CoreCase *match = &focus.expr->match;
  const bool cannot_fail =
      printer->evaluator && opens_box(focus.expr) && match->otherwise->kind == CORE_PRIMITIVE;
  const CoreExpr *otherwise = cannot_fail ? NULL : match->otherwise;
  text_add(printer->text, "case ");
  print_focus(printer, operand_of(printer, focus, 0, match->subject), LEVEL_EQUALITY);
  text_add(printer->text, " of");
  for (uint32_t i = focus.first_arm; i < match->arms.count; i++) {
    const CoreArm *arm = &match->arms.items[i];
    const bool is_last = i + 1 == match->arms.count && !otherwise;
    const CoreArm shown = printer->evaluator ? written_arm(*arm) : *arm;
    const Focus written_guard = part_of(focus, shown.guard);
    const Focus guard =
        i == focus.first_arm ? operand_of(printer, focus, 1, shown.guard) : written_guard;
    break_line(printer);
    text_add(printer->text, i > focus.first_arm || !printer->evaluator ? "| " : "");
    print_arm_pattern(printer, match, *arm);
    if (guard.expr || guard.value) {
      text_add(printer->text, " when ");
      print_focus(printer, guard, LEVEL_EQUALITY);
    }
    text_add(printer->text, " ->");
    if (shows_types(printer)) {
      print_facts(printer, match, i);
    }
    printer->indent++;
    break_line(printer);
    print_focus(printer, part_of(focus, shown.body), is_last ? LEVEL_OPEN : LEVEL_EQUALITY);
    printer->indent--;
  }
  if (otherwise) {
    break_line(printer);
    text_add(printer->text, "| otherwise ->");
  }
  return otherwise;
}

static void print_definition(CorePrinter *printer, const CoreDefinition *definition, Focus focus) {
  text_add(printer->text, definition->recursive ? "let rec " : "let ");
  for (uint32_t i = 0; i < definition->bindings.count; i++) {
    if (i > 0) {
      break_line(printer);
      text_add(printer->text, "and ");
    }
    print_binder(printer, definition->bindings.items[i].binder);
    text_add(printer->text, " =");
    print_indented(printer, operand_of(printer, focus, 0, definition->bindings.items[i].value),
                   LEVEL_OPEN);
  }
}

static const CoreExpr *print_let(CorePrinter *printer, Focus focus) {
  print_definition(printer, &focus.expr->let.definition, focus);
  text_add(printer->text, " in");
  return focus.expr->let.body;
}

static const CoreExpr *print_if(CorePrinter *printer, Focus focus) {
  const CoreExpr *expr = focus.expr;
  text_add(printer->text, "if ");
  print_focus(printer, operand_of(printer, focus, 0, expr->branch.condition), LEVEL_EQUALITY);
  text_add(printer->text, " then");
  print_indented(printer, part_of(focus, expr->branch.then), LEVEL_EQUALITY);
  break_line(printer);
  text_add(printer->text, "else");
  return expr->branch.otherwise;
}

static void print_call(CorePrinter *printer, Focus focus) {
  const CoreExpr *expr = focus.expr;
  print_focus(printer, operand_of(printer, focus, 0, expr->call.function), LEVEL_APPLICATION);
  text_add_char(printer->text, ' ');
  print_focus(printer, operand_of(printer, focus, 1, expr->call.argument), LEVEL_CLOSED);
}

static void print_primitive(CorePrinter *printer, Focus focus) {
  const CoreExpr *expr = focus.expr;
  if (expr->primitive.kind == PRIMITIVE_HOST) {
    text_add(printer->text, "<host>");
    return;
  }
  CoreExpr *const *operands = expr->primitive.operands.items;
  if (expr->primitive.kind == PRIMITIVE_BUILT_IN) {
    text_printf(printer->text, "<%s", primitive_info((BuiltIn)expr->primitive.index)->name);
    for (uint32_t i = 0; i < expr->primitive.operands.count; i++) {
      text_add_char(printer->text, ' ');
      print_focus(printer, part_of(focus, operands[i]), LEVEL_CLOSED);
    }
    text_add_char(printer->text, '>');
    return;
  }
  if (expr->primitive.kind == PRIMITIVE_FAIL) {
    text_add(printer->text, "fail ");
    print_focus(printer, operand_of(printer, focus, 0, operands[0]), LEVEL_CLOSED);
    return;
  }
  if (expr->primitive.is_negation) {
    text_add(printer->text, "-");
    print_focus(printer, operand_of(printer, focus, 1, operands[1]), LEVEL_CLOSED);
    return;
  }
  print_focus(printer, operand_of(printer, focus, 0, operands[0]), level_of(expr));
  text_printf(printer->text, " %s ", operator_spelling(expr->primitive.op));
  print_focus(printer, operand_of(printer, focus, 1, operands[1]), (Level)(level_of(expr) + 1));
}

static void print_value(CorePrinter *printer, Focus focus) {
  const Evaluator *evaluator = printer->evaluator;
  const CoreTemplate *template = focus.expr->kind == CORE_TEMPLATE ? &focus.expr->template : NULL;
  const Graph *graph = template ? template->graph : NULL;
  graph = evaluator ? evaluator->substituted(evaluator->data, focus) : graph;
  if (graph) {
    print_graph(printer, graph, template);
  } else {
    print_use(printer, &focus.expr->variable);
  }
}

static const CoreExpr *print_form(CorePrinter *printer, Focus focus) {
  switch (focus.expr->kind) {
  case CORE_CASE:
    return print_case(printer, focus);
  case CORE_IF:
    return print_if(printer, focus);
  case CORE_LET:
    return print_let(printer, focus);
  case CORE_CALL:
    print_call(printer, focus);
    return NULL;
  case CORE_PRIMITIVE:
    print_primitive(printer, focus);
    return NULL;
  default:
    print_value(printer, focus);
    return NULL;
  }
}

static bool shows_declared_type(const CorePrinter *printer, const CoreExpr *expr) {
  return shows_types(printer) && expr->declared.type != NO_TYPE;
}

// It loops along a chain of `let`, `else` and `otherwise`, which may be as long as the program.
static void print_focus(CorePrinter *printer, Focus focus, Level needed) {
  if (!focus.expr) {
    print_graph(printer, focus.value, NULL);
    return;
  }
  if (printer->text->length > printer->longest) {
    return;
  }
  memory_check_stack(arena_memory(printer->text->arena));
  const CoreExpr *expr = focus.expr;
  if (is_inlined(printer, expr)) {
    const CoreBinding binding = expr->let.definition.bindings.items[0];
    const Inlined inlined = {binding.binder, operand_of(printer, focus, 0, binding.value),
                             printer->inlined, printer->inlined ? printer->inlined->count + 1 : 1};
    printer->inlined = &inlined;
    print_focus(printer, part_of(focus, expr->let.body), needed);
    printer->inlined = inlined.outer;
    return;
  }
  const Inlined *inlined =
      expr->kind == CORE_VARIABLE ? find_inlined(printer, expr->variable.binder) : NULL;
  if (inlined && !printer->evaluator->substituted(printer->evaluator->data, focus)) {
    print_inlined(*printer, inlined, needed);
    return;
  }
  const bool bracketed = level_of(expr) < needed || shows_declared_type(printer, expr);
  text_add(printer->text, bracketed ? "(" : "");
  for (const CoreExpr *rest = print_form(printer, focus); rest;) {
    const bool goes_on = level_of(rest) == LEVEL_OPEN && !is_inlined(printer, rest) &&
                         !shows_declared_type(printer, rest);
    const bool is_else_if = focus.expr->kind == CORE_IF && rest->kind == CORE_IF;
    if ((goes_on && !is_else_if) || focus.expr->kind == CORE_LET) {
      break_line(printer);
    } else {
      text_add_char(printer->text, ' ');
    }
    focus = part_of(focus, rest);
    if (!goes_on || printer->text->length > printer->longest) {
      print_focus(printer, focus, LEVEL_OPEN);
      break;
    }
    rest = print_form(printer, focus);
  }
  if (shows_declared_type(printer, expr)) {
    text_add(printer->text, " : ");
    print_type(printer, expr->declared.type, expr->declared.links);
  }
  text_add(printer->text, bracketed ? ")" : "");
}

void core_print_focus(Text *text, const CoreProgram *program, const Evaluator *evaluator,
                      Focus focus, size_t longest) {
  print_focus(&(CorePrinter){text, program, evaluator, longest}, focus, LEVEL_OPEN);
}

static void print_rule(CorePrinter *printer, const CoreRule *rule) {
  text_printf(printer->text, "rule %s%s", rule->name ? rule->name->text : "",
              rule->name ? " " : "");
  if (rule->type.type != NO_TYPE) {
    text_add(printer->text, ": ");
    print_type(printer, rule->type.type, rule->type.links);
    text_add_char(printer->text, ' ');
  }
  text_add(printer->text, rule->name || rule->type.type != NO_TYPE ? "= " : "");
  graph_print(printer->text, rule->left, NULL);
  text_add(printer->text, " -> ");
  graph_print(printer->text, rule->right, NULL);
}

void core_print(Text *text, const CoreProgram *program) {
  CorePrinter printer = {text, program, NULL, SIZE_MAX};
  for (uint32_t i = 0; i < program->definitions.count; i++) {
    print_definition(&printer, &program->definitions.items[i], (Focus){0});
    text_add(text, ";\n\n");
  }
  for (uint32_t i = 0; i < program->rules.count; i++) {
    print_rule(&printer, &program->rules.items[i]);
    text_add(text, ";\n\n");
  }
  if (program->result) {
    print_focus(&printer, (Focus){program->result}, LEVEL_OPEN);
    text_add_char(text, '\n');
  }
}
