#include "differential/cases.h"

#include "differential/derive.h"
#include "differential/expressions.h"

#include <string.h>

enum { MOST_ARMS = 3 };

// A branch that is not taken, or not the first time.
static const char *side_branch(Draft *draft, Variables scope, LinkList result) {
  return random_graph(draft, &scope, result);
}

typedef struct {
  const char *head; // the pattern and its arrow
  Variables scope;
  uint32_t variable_count; // the last ones of the scope
} Branch;

// The links of the binder that a context of this pattern introduces. They get their names only
// when the pattern is printed, so they are read from its text.
static LinkList context_links(Dice *dice, const char *pattern, const Item *context) {
  const uint32_t count = context->ports.count;
  if (count <= 1) {
    return (LinkList){&dice->names->root, count};
  }
  Name *names = NEW_ARRAY(dice->arena, Name, count);
  const char *at = strchr(strstr(pattern, arena_printf(dice->arena, "%s[", context->name)), '[');
  for (uint32_t i = 0; i < count; i++) {
    const size_t length = strcspn(++at, ",]");
    names[i] = name_intern(dice->names, at, length);
    at += length;
  }
  return (LinkList){names, count};
}

static Branch make_branch(Draft *draft, const Variables *outer, const Sketch *pattern) {
  Dice *dice = &draft->dice;
  Branch branch = {arena_printf(dice->arena, "%s ->", sketch_text(dice, pattern)), *outer};
  branch.scope.pattern = COPY_ARRAY(dice->arena, Sketch, pattern, 1);
  for (uint32_t i = 0; i < pattern->items.count; i++) {
    const Item *item = &pattern->items.items[i];
    if (item->kind == ITEM_CONTEXT) {
      const LinkList links = context_links(dice, branch.head, item);
      variables_add(&branch.scope, (Known){.name = item->name, .links = links});
      branch.variable_count++;
    }
  }
  return branch;
}

static bool has_value(const Known *variable, const void *data) {
  (void)data;
  return variable->value != NULL;
}

// Most patterns are made for the subject. Some are then changed, or are made for another value.
static Sketch random_pattern(Draft *draft, const Variables *scope, const Graph *subject) {
  Dice *dice = &draft->dice;
  const Graph *other = scope->count ? scope->variables[roll(dice, scope->count)].value : NULL;
  const bool may_serve = other && !draft->typed && other->link_count == subject->link_count;
  Sketch pattern = derive_pattern(dice, may_serve && chance(dice, 15) ? other : subject);
  if (chance(dice, 25)) {
    sketch_mutate(dice, &pattern);
  }
  return pattern;
}

// Writes the case with the hole in one branch, and takes it back if the run does not get there.
static bool try_branch(Draft *draft, const char *subject, Branch *branches, uint32_t count,
                       uint32_t taken, LinkList result) {
  Dice *dice = &draft->dice;
  const uint32_t tag = dice->next_name++;
  const size_t length = draft->before.length;
  const uint32_t depth = draft->after.count;
  draft_line(draft, tag, "(case %s of", subject);
  for (uint32_t i = 0; i < taken; i++) {
    draft_line(draft, dice->next_name++, "| %s %s", branches[i].head,
               side_branch(draft, branches[i].scope, result));
  }
  draft_line(draft, tag, "| %s", branches[taken].head);
  for (uint32_t i = count; i-- > taken + 1;) {
    const bool is_last = i == count - 1;
    draft_open(draft, is_last ? tag : dice->next_name++,
               arena_printf(dice->arena, "| %s %s%s", branches[i].head,
                            side_branch(draft, branches[i].scope, result), is_last ? ")" : ""));
  }
  if (taken == count - 1) {
    draft_open(draft, tag, ")");
  }
  Variables *scope = &branches[taken].scope;
  const uint32_t variable_count = branches[taken].variable_count;
  if (draft_probe(draft, scope->variables + scope->count - variable_count, variable_count)) {
    return true;
  }
  text_truncate(&draft->before, length);
  draft->after.count = depth;
  return false;
}

bool add_case(Draft *draft, Variables *scope, LinkList result) {
  Dice *dice = &draft->dice;
  const Variables with_subject = *scope;
  const Known *variable = chance(dice, 88) ? variables_use(draft, scope, has_value, NULL) : NULL;
  const char *subject = variable ? variable->name : random_graph(draft, scope, random_links(draft));
  const Graph *value = variable ? variable->value : draft_evaluate(draft, subject);
  if (!value) {
    return false;
  }
  if (variable && !variable->bare_only && chance(dice, 50)) {
    subject = arena_printf(dice->arena, "{%s}", with_links(draft, subject, variable->links));
  }
  Branch branches[MOST_ARMS + 1];
  uint32_t count = 0;
  do {
    const Sketch pattern = random_pattern(draft, scope, value);
    branches[count++] = make_branch(draft, scope, &pattern);
  } while (count < MOST_ARMS && chance(dice, 30));
  // A failed match must leave the subject as it was, so the last branch always has it.
  if (draft->typed || chance(dice, 95)) {
    branches[count++] = (Branch){"otherwise ->", with_subject};
  }
  for (uint32_t taken = 0; taken < count; taken++) {
    if (try_branch(draft, subject, branches, count, taken, result)) {
      *scope = branches[taken].scope;
      return true;
    }
  }
  return false;
}

bool add_if(Draft *draft, Variables *scope, LinkList result) {
  Dice *dice = &draft->dice;
  const char *condition = random_condition(draft, scope);
  const Graph *truth = draft_evaluate(draft, condition);
  if (!truth) {
    return false;
  }
  const uint32_t tag = dice->next_name++;
  const char *other = side_branch(draft, *scope, result);
  if (truth->atoms[0].label.name == dice->names->true_name) {
    draft_line(draft, tag, "(if %s then", condition);
    draft_open(draft, tag, arena_printf(dice->arena, "else %s)", other));
  } else {
    draft_line(draft, tag, "(if %s then %s else", condition, other);
    draft_open(draft, tag, ")");
  }
  return true;
}
