#include "differential/draft.h"

#include "differential/outcome.h"

enum { MOST_ATOMS = 40 };

void draft_line(Draft *draft, uint32_t tag, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  text_add_repeated(&draft->before, ' ', draft->after.count);
  text_vprintf(&draft->before, format, arguments);
  text_printf(&draft->before, " %%%u\n", tag);
  va_end(arguments);
}

void draft_open(Draft *draft, uint32_t tag, const char *closing_line) {
  Arena *arena = draft->dice.arena;
  const int indent = (int)draft->after.count;
  vec_push(arena, &draft->after,
           arena_printf(arena, "%*s%s %%%u\n", indent, "", closing_line, tag));
}

void draft_close(Draft *draft, const char *expression, uint32_t depth) {
  draft_line(draft, draft->dice.next_name++, "%s", expression);
  while (draft->after.count > depth) {
    text_add(&draft->before, vec_pop(&draft->after));
  }
}

// The hole logs the values and then a mark, and gets stuck.
bool draft_probe(Draft *draft, Known *variables, uint32_t count) {
  Arena *arena = arena_new(draft->dice.arena);
  Text text = {.arena = arena};
  text_add(&text, text_string(&draft->before));
  for (uint32_t i = 0; i < count; i++) {
    text_printf(&text, "let seen = {Log} (%s) in\n", variables[i].name);
  }
  text_add(&text, "({Log} {Reached}) {}\n");
  for (uint32_t i = draft->after.count; i-- > 0;) {
    text_add(&text, draft->after.items[i]);
  }
  Trial *trial = trial_new(arena, draft->dice.names, text_string(&text), false);
  const Outcome outcome = trial ? trial_on_stepper(trial) : (Outcome){0};
  const Graph *last = outcome.values.count > count ? vec_last(&outcome.values) : NULL;
  const Label mark = constructor_label(name_of(draft->dice.names, "Reached"));
  const bool reached = last && last->atom_count == 1 && label_equal(last->atoms[0].label, mark);
  for (uint32_t i = 0; reached && i < count; i++) {
    const Graph *value = outcome.values.items[outcome.values.count - 1 - count + i];
    variables[i].value = graph_copy(draft->dice.arena, value);
  }
  arena_free(arena);
  return reached;
}

const Graph *draft_evaluate(Draft *draft, const char *expression) {
  Known result = {.name = expression};
  const bool reached = draft_probe(draft, &result, 1);
  return reached && result.value->atom_count <= MOST_ATOMS ? result.value : NULL;
}

static void variables_remove(Variables *scope, uint32_t index) {
  scope->count--;
  for (uint32_t i = index; i < scope->count; i++) {
    scope->variables[i] = scope->variables[i + 1];
  }
}

void variables_add(Variables *scope, Known variable) {
  if (scope->count == SCOPE_SIZE) {
    variables_remove(scope, 0);
  }
  scope->variables[scope->count++] = variable;
}

// Newer variables are likelier, so that one value goes through many statements.
const Known *variables_use(Draft *draft, Variables *scope, KnownTest test, const void *data) {
  uint32_t chosen = NONE;
  for (uint32_t i = 0; i < scope->count; i++) {
    if ((!test || test(&scope->variables[i], data)) &&
        (chosen == NONE || chance(&draft->dice, 55))) {
      chosen = i;
    }
  }
  if (chosen == NONE) {
    return NULL;
  }
  const Known *variable = COPY_ARRAY(draft->dice.arena, Known, &scope->variables[chosen], 1);
  if (chance(&draft->dice, draft->linearity)) {
    variables_remove(scope, chosen);
  }
  return variable;
}

const char *with_links(Draft *draft, const char *name, LinkList links) {
  Text text = {.arena = draft->dice.arena};
  text_printf(&text, "%s[", name);
  for (uint32_t i = 0; i < links.count; i++) {
    text_printf(&text, "%s%s", i > 0 ? "," : "", links.names[i]->text);
  }
  text_add(&text, "]");
  return text_string(&text);
}
