// A block is a run of statements and then an expression with given links. A `case` or an `if` is a
// statement too: the block goes on in the branch that the run takes, and the others end at once.
#include "differential/generate.h"

#include "differential/cases.h"
#include "differential/everyday.h"
#include "differential/expressions.h"
#include "differential/outcome.h"
#include "differential/recursions.h"
#include "differential/rules.h"

enum { DEEPEST_NESTING = 3 };

// Where a statement stands.
typedef struct {
  Variables scope;
  LinkList result; // the links of the block's value
  uint32_t nesting;
  bool top_level; // a `let` here can end in a semicolon
} Block;

static void add_statements(Draft *draft, Block *block, uint32_t count);

static const char *terminator(const Block *block) {
  return block->top_level ? ";" : " in";
}

// Mostly the value's own links; else one is renamed, or some are hidden.
static LinkList binder_links(Draft *draft, const Graph *value) {
  Dice *dice = &draft->dice;
  LinkList links = graph_link_list(value);
  if (links.count == 1 && chance(dice, 80)) {
    links.names = &dice->names->root;
  } else if (links.count > 0 && !draft->typed && chance(dice, 4)) {
    links = (LinkList){links.names + 1, links.count - 1};
  }
  return links;
}

// Binds the expression to a new variable. One that fails is mostly left out.
static void add_binding(Draft *draft, Block *block, const char *expression, const char *type) {
  Dice *dice = &draft->dice;
  const Graph *value = draft_evaluate(draft, expression);
  Known variable = {.name = fresh_name(dice, "v"), .type = type, .bare_only = true};
  const char *binder = variable.name;
  if (!value && (draft->typed || chance(dice, 97))) {
    return;
  }
  if (value && (type || chance(dice, 93))) {
    variable.links = binder_links(draft, value);
    variable.bare_only = false;
    binder = with_links(draft, variable.name, variable.links);
  }
  draft_line(draft, dice->next_name++, "let %s%s%s = %s%s", binder, type ? " : " : "",
             type ? type : "", expression, terminator(block));
  if (draft_probe(draft, &variable, 1)) {
    variables_add(&block->scope, variable);
  }
}

static void add_graph(Draft *draft, Block *block) {
  if (chance(&draft->dice, draft->typed ? 50 : 8)) {
    const char *type = NULL;
    const char *member = random_member(draft, &type);
    add_binding(draft, block, member, draft->typed ? type : NULL);
    return;
  }
  const Sketch *pattern = block->scope.pattern;
  const LinkList links = pattern && chance(&draft->dice, 60) ? pattern->free : random_links(draft);
  add_binding(draft, block, random_graph(draft, &block->scope, links), NULL);
}

static void add_log(Draft *draft, Block *block) {
  const Known *variable = variables_use(draft, &block->scope, NULL, NULL);
  if (variable) {
    draft_line(draft, draft->dice.next_name++, "let seen = {Log} %s%s", variable->name,
               terminator(block));
  }
}

static Block inner_block(Draft *draft, Block *outer, LinkList result) {
  const Block inner = {outer->scope, result, outer->nesting + 1, false};
  // What the inner block may use should often have its last use there.
  for (uint32_t uses = roll(&draft->dice, 3); uses > 0; uses--) {
    variables_use(draft, &outer->scope, NULL, NULL);
  }
  return inner;
}

// A block whose branches join again.
static void add_nested_block(Draft *draft, Block *block) {
  Dice *dice = &draft->dice;
  const uint32_t tag = dice->next_name++;
  const uint32_t depth = draft->after.count;
  Known variable = {.name = fresh_name(dice, "v"), .links = random_links(draft)};
  Block inner = inner_block(draft, block, variable.links);
  draft_line(draft, tag, "let %s = (", with_links(draft, variable.name, variable.links));
  draft_open(draft, tag, ") in {}");
  add_statements(draft, &inner, 1 + roll(dice, 3));
  draft_close(draft, random_graph(draft, &inner.scope, inner.result), depth + 1);
  draft->after.count = depth;
  draft_line(draft, tag, ")%s", terminator(block));
  if (draft_probe(draft, &variable, 1)) {
    variables_add(&block->scope, variable);
  }
}

static bool is_function(const Known *variable, const void *data) {
  (void)data;
  const Graph *value = variable->value;
  return value && value->atom_count == 1 && stands_for_function(value->atoms[0].label);
}

// Gives a function some or all of its arguments. Of one that came out of a graph nothing is known.
static void add_call(Draft *draft, Block *block) {
  Dice *dice = &draft->dice;
  const Known *function = variables_use(draft, &block->scope, is_function, NULL);
  if (!function) {
    return;
  }
  Text call = {.arena = dice->arena};
  text_add(&call, function->name);
  for (uint32_t i = 0; i == 0 || (i < function->parameter_count && chance(dice, 85)); i++) {
    const LinkList links =
        function->parameter_count ? function->parameters[i] : random_links(draft);
    text_printf(&call, " %s", random_graph(draft, &block->scope, links));
  }
  add_binding(draft, block, text_string(&call), NULL);
}

static bool can_be_argument(const Known *variable, const void *draft) {
  return variable->value && !variable->bare_only && (variable->type || !((Draft *)draft)->typed);
}

// A function in the making, with the arguments for which its body is written.
typedef struct {
  Known known;
  Known parameters[MOST_PARAMETERS];
  Text header, arguments;
} Signature;

static Signature choose_signature(Draft *draft, Variables *scope) {
  Dice *dice = &draft->dice;
  Signature made = {.known = {.name = fresh_name(dice, "f"), .links = {&dice->names->root, 1}},
                    .header = {.arena = dice->arena},
                    .arguments = {.arena = dice->arena}};
  for (uint32_t wanted = 1 + roll(dice, MOST_PARAMETERS); wanted > 0; wanted--) {
    const Known *argument = variables_use(draft, scope, can_be_argument, draft);
    if (argument) {
      Known *parameter = &made.parameters[made.known.parameter_count];
      *parameter = *argument;
      parameter->name = fresh_name(dice, "p");
      made.known.parameters[made.known.parameter_count++] = argument->links;
      const char *binder = with_links(draft, parameter->name, parameter->links);
      if (parameter->type) {
        binder = arena_printf(dice->arena, "(%s : %s)", binder, parameter->type);
      }
      text_printf(&made.header, " %s", binder);
      text_printf(&made.arguments, " %s", argument->name);
    }
  }
  return made;
}

// The end of a recursive function's body, which calls the function again, perhaps in tail position.
static const char *recursion(Draft *draft, Block *body, const Known *function, const char *count) {
  Dice *dice = &draft->dice;
  Text call = {.arena = dice->arena};
  text_printf(&call, "%s (%s - 1)", function->name, count);
  for (uint32_t i = 0; i < function->parameter_count; i++) {
    text_printf(&call, " %s", random_graph(draft, &body->scope, function->parameters[i]));
  }
  if (chance(dice, 60)) {
    return text_string(&call);
  }
  const Known result = {.name = fresh_name(dice, "r"), .links = body->result};
  draft_line(draft, dice->next_name++, "let %s = %s in",
             with_links(draft, result.name, result.links), text_string(&call));
  variables_add(&body->scope, result);
  return random_graph(draft, &body->scope, body->result);
}

// Defines a function and calls it. A recursive one counts down, and then returns its first graph.
static void add_function(Draft *draft, Block *block) {
  Dice *dice = &draft->dice;
  Signature made = choose_signature(draft, &block->scope);
  if (made.known.parameter_count == 0) {
    return;
  }
  const uint32_t tag = dice->next_name++;
  const uint32_t depth = draft->after.count;
  const char *name = made.known.name;
  const char *count = !draft->typed && chance(dice, 50) ? fresh_name(dice, "i") : NULL;
  Block body = inner_block(draft, block, count ? made.parameters[0].links : random_links(draft));
  for (uint32_t i = 0; i < made.known.parameter_count; i++) {
    variables_add(&body.scope, made.parameters[made.known.parameter_count - 1 - i]);
  }
  const char *call = arena_printf(dice->arena, "%s%s", name, text_string(&made.arguments));
  if (count) {
    draft_line(draft, tag, "let rec %s[_X] %s[_X]%s = if %s = 0 then %s else (", name, count,
               text_string(&made.header), count, made.parameters[0].name);
    call =
        arena_printf(dice->arena, "%s %u%s", name, 2 + roll(dice, 3), text_string(&made.arguments));
  } else {
    draft_line(draft, tag, "let %s[_X]%s = (", name, text_string(&made.header));
  }
  draft_open(draft, tag, arena_printf(dice->arena, ") in %s", call));
  add_statements(draft, &body, 1 + roll(dice, 4));
  draft_close(draft,
              count ? recursion(draft, &body, &made.known, count)
                    : random_graph(draft, &body.scope, body.result),
              depth + 1);
  draft->after.count = depth;
  draft_line(draft, tag, ")%s", terminator(block));
  if (!count && draft_probe(draft, &made.known, 1)) {
    variables_add(&block->scope, made.known);
  }
  add_binding(draft, block, call, NULL);
  for (uint32_t again = draft->typed && !count ? roll(dice, 4) : 0; again > 0; again--) {
    Text other = {.arena = dice->arena};
    text_add(&other, name);
    for (uint32_t i = 0; i < made.known.parameter_count; i++) {
      text_printf(&other, " %s", random_member(draft, &made.parameters[i].type));
    }
    add_binding(draft, block, arena_printf(dice->arena, "{Log} (%s)", text_string(&other)), NULL);
  }
}

static void add_statement(Draft *draft, Block *block) {
  const uint32_t kind = block->scope.count == 0 ? 0 : roll(&draft->dice, 100);
  const bool may_nest = block->nesting < DEEPEST_NESTING;
  if (kind < 25) {
    add_graph(draft, block);
  } else if (kind < 60) {
    block->top_level &= !add_case(draft, &block->scope, block->result);
  } else if (kind < 64) {
    block->top_level &= !add_if(draft, &block->scope, block->result);
  } else if (kind < 68) {
    add_binding(draft, block, random_integer(draft, &block->scope), NULL);
  } else if (kind < 73) {
    add_log(draft, block);
  } else if (kind < 80 && !draft->typed) {
    add_call(draft, block);
  } else if (kind < 87 && may_nest) {
    add_nested_block(draft, block);
  } else if (may_nest) {
    add_function(draft, block);
  }
}

static void add_statements(Draft *draft, Block *block, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    add_statement(draft, block);
  }
  while (chance(&draft->dice, block->nesting == 0 ? 75 : 25)) {
    add_log(draft, block);
  }
}

const char *generate_program(Arena *arena, Names *names, Genre genre, uint64_t seed) {
  static const uint32_t wildness[] = {0, 0, 4, 12, 25, 50};
  static const uint32_t linearity[] = {20, 60, 85, 100};
  Draft draft = {.dice = {arena, names, {seed}}, .before = {.arena = arena}};
  Dice *dice = &draft.dice;
  dice->random.state = random_next(&dice->random) + genre;
  if (genre == GENRE_RECURSIONS) {
    return random_recursions(dice);
  }
  if (genre == GENRE_EVERYDAY) {
    return generate_everyday(dice);
  }
  dice->wildness = wildness[roll(dice, 6)];
  draft.linearity = linearity[roll(dice, 4)];
  draft.typed = genre == GENRE_TYPED;
  text_add(&draft.before, draft.typed ? SAMPLE_TYPES : "");
  Block block = {.result = random_links(&draft), .top_level = chance(dice, 40)};
  add_statements(&draft, &block, 2 + roll(dice, genre == GENRE_UNTYPED ? 12 : 6));
  const char *result = random_graph(&draft, &block.scope, block.result);
  const char *rules = "";
  if (genre == GENRE_RULES) {
    rules = generate_rules(&draft, draft_evaluate(&draft, result));
  }
  draft_close(&draft, result, 0);
  return arena_printf(arena, "%s%s", rules, text_string(&draft.before));
}
