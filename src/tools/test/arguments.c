#include "tools/test/arguments.h"

#include "grammar/bounds.h"
#include "grammar/type_text.h"
#include "graph/box.h"
#include "graph/congruence.h"

enum { MOST_CALLS_SHOWN = 20 };

// A drawn function is a table, which grows as the function is called.
struct TableRow {
  uint32_t function; // in Harness.functions
  const char *arguments;
  LinkList links;
  Derivation *result;
  uint64_t last_run; // that asked for it
};

static void report_undrawable(Diagnostics *diagnostics, Grammar *grammar, Span span,
                              const char *what, LinkedType type) {
  Diagnostic *error = report_error(diagnostics, CODE_TYPE, span, "cannot draw %s", what);
  if (!grammar || type.type == NO_TYPE) {
    diagnostic_note(diagnostics, error, "its type is not known");
    error->hint = "annotate the parameter, as in `(n : int)`";
    return;
  }
  diagnostic_note(diagnostics, error,
                  type_least_size(grammar, type.type) == NONE ? "`%s` has no values"
                                                              : "found no small value of `%s`",
                  type_text(diagnostics->arena, grammar, type));
}

void draw_arguments(TestArguments *own, Diagnostics *diagnostics, uint32_t size, bool is_wide) {
  Drawer *drawer = &own->drawer;
  LiteralSource *source = &drawer->literals;
  arena_free(source->arena);
  *source = (LiteralSource){.names = source->names,
                            .random = source->random,
                            .size = size,
                            .is_wide = is_wide,
                            .written = source->written,
                            .next_edge = source->next_edge};
  own->values = (DerivationVec){0};
  own->rows = (Table){0};
  own->calls = own->failing_calls = (TableRows){0};
  source->arena = arena_new(drawer->arena);
  for (uint32_t i = 0; i < drawer->arrows.count; i++) {
    drawer->arrows.items[i].taken = 0;
  }
  for (uint32_t i = 0; i < own->harness.parameters.count; i++) {
    const CoreBinder *parameter = own->harness.parameters.items[i];
    const TypeId type = parameter->type == ANY_TYPE ? INT_TYPE : parameter->type;
    const uint32_t extra = random_below(&source->random, source->size + 1);
    Derivation *value = drawer->grammar ? draw_derivation(drawer, type, extra) : NULL;
    if (!value) {
      report_undrawable(diagnostics, drawer->grammar, parameter->span,
                        arena_printf(source->arena, "values for `%s`", parameter->name->text),
                        (LinkedType){type, parameter->links});
      return;
    }
    vec_push(source->arena, &own->values, value);
  }
}

// A parameter that is never used has no type to draw from.
const Graph *drawn_argument(Arena *arena, const TestArguments *own, uint32_t index) {
  const CoreBinder *parameter = own->harness.parameters.items[index];
  return parameter->type == ANY_TYPE ? graph_of_atom(arena, integer_label(0),
                                                     parameter->links.count, parameter->links.names)
                                     : derivation_graph(arena, own->drawer.grammar,
                                                        own->values.items[index], parameter->links);
}

// ---- Drawn functions ----

// Shrinking changes what a function is called on. The failure has the best chance to stay if each
// call keeps the result of the one that was made in its place.
static Derivation *new_result(TestArguments *own, const CoreExpr *call) {
  Drawer *drawer = &own->drawer;
  const uint32_t place = own->calls.count;
  if (place < own->failing_calls.count &&
      own->failing_calls.items[place]->function == call->primitive.index - HARNESS_FUNCTION) {
    return own->failing_calls.items[place]->result;
  }
  const uint32_t extra = random_below(&drawer->literals.random, 2 + drawer->literals.size / 8);
  Derivation *result = own->is_shrinking ? simplest_derivation(drawer, call->declared.type)
                                         : draw_derivation(drawer, call->declared.type, extra);
  if (result) {
    vec_push(drawer->literals.arena, &own->values, result);
  }
  return result;
}

static TableRow *new_row(TestArguments *own, Diagnostics *diagnostics, const CoreExpr *call,
                         const Graph *const *arguments) {
  Arena *arena = own->drawer.literals.arena;
  Derivation *result = new_result(own, call);
  if (!result) {
    report_undrawable(diagnostics, own->drawer.grammar, call->span, "the result of a function",
                      call->declared);
    return NULL;
  }
  Text text = {.arena = arena};
  for (uint32_t i = 0; i < call->primitive.operands.count; i++) {
    text_printf(&text, " %s", graph_brief(arena, arguments[i], NULL));
  }
  const TableRow row = {call->primitive.index - HARNESS_FUNCTION, text_string(&text),
                        call->declared.links, result};
  return COPY_ARRAY(arena, TableRow, &row, 1);
}

const Graph *call_drawn(Arena *arena, TestArguments *own, Diagnostics *diagnostics,
                        const CoreExpr *call, const Graph *const *arguments) {
  Text key = {.arena = arena};
  text_add_integer(&key, call->primitive.index);
  for (uint32_t i = 0; i < call->primitive.operands.count; i++) {
    const Canonical code = graph_canonical(arena, graph_flattened(arena, arguments[i]));
    text_printf(&key, " %zu ", (size_t)code.size);
    text_add_bytes(&key, (const char *)code.words, code.size);
  }
  TableEntry *entry =
      table_insert(own->drawer.literals.arena, &own->rows, text_string(&key), key.length, NULL);
  TableRow *row = entry->pointer ? entry->pointer : new_row(own, diagnostics, call, arguments);
  if (!row) {
    return NULL;
  }
  entry->pointer = row;
  if (row->last_run != own->runs) {
    row->last_run = own->runs;
    vec_push(own->drawer.literals.arena, &own->calls, row);
  }
  return derivation_graph(arena, own->drawer.grammar, row->result, row->links);
}

void begin_run(TestArguments *own) {
  own->runs++;
  own->calls.count = 0;
}

void note_failing_run(TestArguments *own) {
  own->failing_calls.count = 0;
  for (uint32_t i = 0; i < own->calls.count; i++) {
    vec_push(own->drawer.literals.arena, &own->failing_calls, own->calls.items[i]);
  }
}

// ---- Showing them ----

// The parameter that is this drawn function, or else how the function prints.
static const char *function_name(const TestArguments *own, uint32_t function) {
  const Label label = own->drawer.arrows.items[function / FUNCTIONS_PER_ARROW]
                          .labels[function % FUNCTIONS_PER_ARROW];
  for (uint32_t i = 0; i < own->harness.parameters.count; i++) {
    const Label given = own->values.items[i]->label;
    if (given.kind == LABEL_FUNCTION && given.function == label.function) {
      return own->harness.parameters.items[i]->name->text;
    }
  }
  return "<fun>";
}

void exhibit_arguments(Arena *arena, const TestArguments *own, Diagnostic *error) {
  Diagnostic shown = {0};
  for (uint32_t i = 0; i < own->harness.parameters.count; i++) {
    const CoreBinder *parameter = own->harness.parameters.items[i];
    if (parameter->type != ANY_TYPE) {
      vec_push(arena, &shown.exhibits,
               (Exhibit){parameter->name->text, true, drawn_argument(arena, own, i)});
    }
  }
  for (uint32_t i = 0; i < own->calls.count && i < MOST_CALLS_SHOWN; i++) {
    const TableRow *row = own->calls.items[i];
    const char *label =
        arena_printf(arena, "%s%s", function_name(own, row->function), row->arguments);
    vec_push(arena, &shown.exhibits,
             (Exhibit){label, true,
                       derivation_graph(arena, own->drawer.grammar, row->result, row->links)});
  }
  for (uint32_t i = 0; i < error->exhibits.count; i++) {
    vec_push(arena, &shown.exhibits, error->exhibits.items[i]);
  }
  error->exhibits = shown.exhibits;
}
