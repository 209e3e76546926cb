#include "core/run.h"
#include "graph/hints.h"

#include <inttypes.h>

// Those of `links` that are not among `others`, with commas between them.
static const char *links_outside(Arena *arena, LinkList links, LinkList others) {
  const uint32_t *positions = link_positions(arena, links, others);
  Text text = {.arena = arena};
  for (uint32_t i = 0; i < links.count; i++) {
    if (positions[i] == NONE) {
      text_add(&text, text.length ? ", " : "");
      text_add_name(&text, links.names[i]);
    }
  }
  return text_string(&text);
}

static const char *binder_text(Arena *arena, const CoreBinder *binder, LinkList links) {
  const char *names = links_outside(arena, links, (LinkList){0});
  return links.count ? arena_printf(arena, "%s[%s]", binder->name->text, names)
                     : binder->name->text;
}

static void report_missing_links(Arena *arena, const Run *run, const CoreBinder *binder,
                                 LinkList wanted, LinkList given, Span span) {
  Diagnostic *error = report_error(
      run->diagnostics, CODE_LINKS, span, "the graph bound to `%s` has no free link %s",
      binder_text(arena, binder, wanted), links_outside(arena, wanted, given));
  if (given.count) {
    diagnostic_note(run->diagnostics, error, "its free links are %s",
                    links_outside(arena, given, (LinkList){0}));
  } else {
    diagnostic_note(run->diagnostics, error, "it has no free links at all");
  }
}

const uint32_t *run_bind_links(Arena *arena, const Run *run, const CoreBinder *binder,
                               LinkList wanted, LinkList given, Span span) {
  if (wanted.count == 1 && given.count == 1) {
    return index_array(arena, 1, 0);
  }
  const uint32_t *positions = link_positions(arena, wanted, given);
  for (uint32_t i = 0; i < wanted.count; i++) {
    if (positions[i] == NONE) {
      report_missing_links(arena, run, binder, wanted, given, span);
      return NULL;
    }
  }
  if (given.count == wanted.count || run->warned[binder->id]) {
    return positions;
  }
  const char *shown = binder_text(arena, binder, wanted);
  const char *extra = links_outside(arena, given, wanted);
  if (run->program->grammar) {
    report_error(run->diagnostics, CODE_LINKS, span,
                 "the graph bound to `%s` has more free links than that: %s", shown, extra);
    return NULL;
  }
  run->warned[binder->id] = true;
  report_warning(run->diagnostics, CODE_LINKS, span,
                 "the graph bound to `%s` has more free links than that; hiding %s", shown, extra);
  return positions;
}

bool run_boxes(const Run *run, const CoreBinder *binder, LinkList wanted, LinkList given) {
  if (wanted.count != 1 || run->program->grammar) {
    return wanted.count == 1;
  }
  return (binder->may_box || binder->may_unbox) &&
         !(binder->may_hide && name_position(given.names, given.count, wanted.names[0]) != NONE);
}

bool comparison_holds(Operator op, int order) {
  switch (op) {
  case OPERATOR_EQUAL:
    return order == 0;
  case OPERATOR_NOT_EQUAL:
    return order != 0;
  case OPERATOR_LESS:
    return order < 0;
  case OPERATOR_LESS_EQUAL:
    return order <= 0;
  case OPERATOR_GREATER:
    return order > 0;
  default:
    return order >= 0;
  }
}

// Operands have 62 bits, so only a product can pass the range of int64_t. A product that is
// certainly too large comes back as INT64_MAX.
static int64_t calculate(Operator op, int64_t left, int64_t right) {
  switch (op) {
  case OPERATOR_ADD:
    return left + right;
  case OPERATOR_SUBTRACT:
    return left - right;
  case OPERATOR_MULTIPLY:
    return left != 0 && imaxabs(right) > INT64_MAX / imaxabs(left) ? INT64_MAX : left * right;
  case OPERATOR_DIVIDE:
    return left / right;
  default:
    return left % right;
  }
}

bool operator_takes(Operator op, Label label) {
  if (op == OPERATOR_JOIN) {
    return label.kind == LABEL_STRING;
  }
  return label.kind == LABEL_INTEGER || label.kind == LABEL_FLOAT ||
         (label.kind == LABEL_STRING && op >= OPERATOR_EQUAL);
}

static Label truth_label(const Run *run, bool holds) {
  const Names *names = run->program->names;
  return constructor_label(holds ? names->true_name : names->false_name);
}

static void report_mixed_operands(const Run *run, const CoreExpr *operation, Label left,
                                  Label right) {
  static const char *const kinds[] = {
      [LABEL_INTEGER] = "an integer", [LABEL_STRING] = "a string", [LABEL_FLOAT] = "a float"};
  const Operator op = operation->primitive.op;
  const bool in_order = left.kind < right.kind;
  Diagnostic *error = report_error(
      run->diagnostics, CODE_RUNTIME, operation->span, "`%s` cannot %s %s with %s",
      operator_spelling(op), op >= OPERATOR_EQUAL ? "compare" : "combine",
      kinds[in_order ? left.kind : right.kind], kinds[in_order ? right.kind : left.kind]);
  if (left.kind != LABEL_STRING && right.kind != LABEL_STRING) {
    error->hint = "a whole number is a float only with a point, as in `2.0`";
  }
}

bool run_operate(const Run *run, const CoreExpr *operation, Label left, Label right,
                 Label *result) {
  Diagnostics *diagnostics = run->diagnostics;
  const Operator op = operation->primitive.op;
  const Span span = operation->span;
  if (operation->primitive.is_negation && right.kind == LABEL_FLOAT) {
    *result = float_label(-right.real);
    return true;
  }
  if (left.kind != right.kind) {
    report_mixed_operands(run, operation, left, right);
    return false;
  }
  if (op == OPERATOR_JOIN) {
    Text joined = {.arena = arena_new(diagnostics->arena)};
    text_add_name(&joined, left.name);
    text_add_name(&joined, right.name);
    *result = (Label){LABEL_STRING, .name = name_intern(run->program->names, text_string(&joined),
                                                        joined.length)};
    arena_free(joined.arena);
    return true;
  }
  if (left.kind == LABEL_FLOAT) {
    *result = op >= OPERATOR_EQUAL ? truth_label(run, real_compare(op, left.real, right.real))
                                   : float_label(real_calculate(op, left.real, right.real));
    return true;
  }
  if (op >= OPERATOR_EQUAL) {
    const int order = left.kind == LABEL_STRING
                          ? name_compare(left.name, right.name)
                          : (left.integer > right.integer) - (left.integer < right.integer);
    *result = truth_label(run, comparison_holds(op, order));
    return true;
  }
  if ((op == OPERATOR_DIVIDE || op == OPERATOR_MODULO) && right.integer == 0) {
    report_error(diagnostics, CODE_RUNTIME, span, "division by zero in %" PRId64 " %s 0",
                 left.integer, operator_spelling(op));
    return false;
  }
  *result = integer_label(calculate(op, left.integer, right.integer));
  if (result->integer < INTEGER_MIN || result->integer > INTEGER_MAX) {
    Diagnostic *error =
        report_error(diagnostics, CODE_RUNTIME, span, "integer overflow in %" PRId64 " %s %" PRId64,
                     left.integer, operator_spelling(op), right.integer);
    diagnostic_note(diagnostics, error, "integers run from %" PRId64 " to %" PRId64, INTEGER_MIN,
                    INTEGER_MAX);
    return false;
  }
  return true;
}

static const char *brief(const Run *run, const Graph *value) {
  return graph_brief(run->diagnostics->arena, value, NULL);
}

void run_report_operand(const Run *run, Operator op, const Graph *value, Span span) {
  Diagnostic *error =
      report_error(run->diagnostics, CODE_RUNTIME, span, "`%s` takes graphs of one %s atom, not %s",
                   operator_spelling(op),
                   op == OPERATOR_JOIN    ? "string"
                   : op >= OPERATOR_EQUAL ? "number or string"
                                          : "number",
                   brief(run, value));
  if (graph_is_function(value)) {
    error->hint = op == OPERATOR_SUBTRACT ? "a negative argument needs parentheses: `f (-1)`"
                                          : "it is a function: is an argument missing?";
  }
}

void run_report_failure(const Run *run, const Graph *message, const CoreExpr *failure) {
  if (message->atom_count != 1 || message->atoms[0].label.kind != LABEL_STRING) {
    report_error(run->diagnostics, CODE_RUNTIME, failure->span, "`fail` takes a string, not %s",
                 brief(run, message));
    return;
  }
  const Name string = message->atoms[0].label.name;
  Text text = {.arena = run->diagnostics->arena};
  for (uint32_t i = 0; i < string->length; i++) { // a zero byte would end the message
    text_add_bytes(&text, string->text[i] ? &string->text[i] : "\\x00", string->text[i] ? 1 : 4);
  }
  report_error(run->diagnostics, CODE_RUNTIME, failure->span, "%s", text_string(&text));
}

void run_report_not_function(const Run *run, const Graph *value, Span span) {
  Diagnostic *error =
      report_error(run->diagnostics, CODE_RUNTIME, span,
                   "%s is not a function, so it cannot take an argument", brief(run, value));
  if (value->atom_count == 1 && value->atoms[0].label.kind == LABEL_CONSTRUCTOR) {
    error->hint = constructor_call_hint(run->diagnostics->arena, value->atoms[0].label.name);
  }
}

void run_report_not_truth(const Run *run, const Graph *value, Span span) {
  report_error(run->diagnostics, CODE_RUNTIME, span, "a condition must be True or False, not %s",
               brief(run, value));
}

// Returns whether the pattern's free links differ from the value's, so that it could not match.
static bool explain_other_links(const Run *run, Diagnostic *error, const Pattern *pattern,
                                uint32_t arm, LinkList given) {
  Arena *arena = run->diagnostics->arena;
  const LinkList links = graph_link_list(pattern->graph);
  const char *extra = links_outside(arena, links, given);
  const char *missing = links_outside(arena, given, links);
  if (!*extra && !*missing) {
    return false;
  }
  diagnostic_note(run->diagnostics, error,
                  "a pattern needs the value's free links, and that of arm %u %s %s",
                  (unsigned)arm + 1, *missing ? "lacks" : "also has", *missing ? missing : extra);
  if (links.count == 0 && given.count == 1) {
    error->hint = missing_root_hint(arena, pattern_plain_graph(arena, pattern), given.names[0]);
  }
  return true;
}

void run_report_no_arm(const Run *run, const Graph *value, const CoreExpr *match) {
  Diagnostic *error = report_error(run->diagnostics, CODE_RUNTIME, match->span,
                                   match->match.is_binding ? "this pattern does not match %s"
                                                           : "no arm of this case takes %s",
                                   brief(run, value));
  for (uint32_t i = 0; i < match->match.arms.count; i++) {
    if (explain_other_links(run, error, match->match.arms.items[i].pattern, i,
                            graph_link_list(value))) {
      return;
    }
  }
}

void run_report_primitive(const Run *run, const char *message, Span span) {
  if (*message) {
    report_error(run->diagnostics, CODE_RUNTIME, span, "%s", message);
  }
}

void run_report_steps(const Run *run, Span span) {
  report_error(run->diagnostics, CODE_LIMIT, span, "the run was stopped after %" PRIu64 " step%s",
               run->max_steps, run->max_steps == 1 ? "" : "s");
}
