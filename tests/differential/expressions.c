#include "differential/expressions.h"

#include "differential/outcome.h"

#include <string.h>

// The first production of each type ends the recursion.
const char SAMPLE_TYPES[] =
    "type list(_Y, _X) = {_X >< _Y} | {A(int, list(_Y), _X)};\n"
    "type tree(_X) = {Nil(_X)} | {A(tree, int, tree, _X)} | {B(tree, tree, _X)};\n"
    "type trees(_Y, _X) = {_X >< _Y} | {A(tree, trees(_Y), _X)};\n"
    "type both(_Y, _Z, _W, _X) = {_X >< _Z, _W >< _Y}\n"
    "  | {nu _S. A(int, _Y, both(_S, _Z, _W), _S, _X)};\n"
    "type back(_Y, _Z, _W, _X) = {_X >< _Z, _W >< _Y} | {A(int, _Y, back(_X, _Z, _W), _X)};\n"
    "type leaves(_Y, _Z, _X) = {_Y >< _X, B(int, _Z, _X)}\n"
    "  | {nu _M. A(leaves(_Y, _M), leaves(_M, _Z), _X)};\n"
    "type ring(_X) = {A(int, _X, _X)} | {A(int, list(_X), _X)};\n"
    "type star(_X) = {_X >< _X} | {B(int, _X), star(_X)};\n"
    "type marked(_Y, _X) = {nu _M. list(_M, _X), Mark(_M), list(_Y, _M)};\n";

LinkList random_links(Draft *draft) {
  static const char *const spellings[] = {"_W", "_Z", "_Y", "_X"};
  static const uint32_t counts[] = {1, 1, 1, 2, 2, 2, 3};
  Dice *dice = &draft->dice;
  const uint32_t count = wild(dice) ? roll(dice, 5) : counts[roll(dice, 7)];
  const uint32_t first = roll(dice, chance(dice, 90) ? 1 : 5 - count);
  Name *names = NEW_ARRAY(dice->arena, Name, count);
  for (uint32_t i = 0; i < count; i++) {
    names[i] = name_of(dice->names, spellings[4 - count - first + i]);
  }
  return (LinkList){names, count};
}

static bool same_links(LinkList a, LinkList b) {
  bool same = a.count == b.count;
  for (uint32_t i = 0; same && i < a.count; i++) {
    same = name_position(b.names, b.count, a.names[i]) != NONE;
  }
  return same;
}

static bool fits_in_template(const Known *variable, const void *data) {
  (void)data;
  return !variable->bare_only;
}

static bool has_link_count(const Known *variable, const void *links) {
  return !variable->bare_only && variable->links.count == ((const LinkList *)links)->count;
}

static bool has_name(const Known *variable, const void *name) {
  return variable->name == name;
}

// The nearest pattern as a template, a little changed: an update in place.
static const char *rebuilt_pattern(Draft *draft, Variables *scope) {
  Dice *dice = &draft->dice;
  Sketch sketch = sketch_copy(dice, scope->pattern);
  scope->pattern = NULL;
  while (chance(dice, 55)) {
    sketch_mutate(dice, &sketch);
  }
  for (uint32_t i = 0; i < sketch.items.count; i++) {
    variables_use(draft, scope, has_name, sketch.items.items[i].name);
  }
  return sketch_text(dice, &sketch);
}

const char *random_graph(Draft *draft, Variables *scope, LinkList links) {
  Dice *dice = &draft->dice;
  if (scope->pattern && same_links(scope->pattern->free, links) && chance(dice, 50)) {
    return rebuilt_pattern(draft, scope);
  }
  const Known *whole =
      chance(dice, 30) ? variables_use(draft, scope, has_link_count, &links) : NULL;
  if (whole && same_links(whole->links, links) && chance(dice, 60)) {
    return whole->name;
  }
  if (whole) {
    return arena_printf(dice->arena, "{%s}", with_links(draft, whole->name, links));
  }
  Sketch sketch = sketch_new(links);
  for (uint32_t uses = roll(dice, 4); uses > 0; uses--) {
    const Known *part = variables_use(draft, scope, fits_in_template, NULL);
    if (part) {
      sketch_add(dice, &sketch, ITEM_CONTEXT, part->name, part->links.count);
    }
  }
  sketch_wire(dice, &sketch, roll(dice, sketch.items.count > 0 ? 3 : 7));
  return sketch_text(dice, &sketch);
}

static bool is_integer(const Known *variable, const void *data) {
  (void)data;
  const Graph *value = variable->value;
  return value && value->atom_count == 1 && value->atoms[0].label.kind == LABEL_INTEGER;
}

static const char *random_operand(Draft *draft, Variables *scope) {
  Dice *dice = &draft->dice;
  const Known *variable = chance(dice, 75) ? variables_use(draft, scope, is_integer, NULL) : NULL;
  if (variable) {
    return variable->name;
  }
  if (!draft->typed && wild(dice)) {
    return chance(dice, 50) ? "{2(_Y,_X)}" : "{1}";
  }
  return chance(dice, 5) ? "2305843009213693951" : arena_printf(dice->arena, "%u", roll(dice, 4));
}

static const char *random_operation(Draft *draft, Variables *scope, Operator first, Operator last) {
  const char *left = random_operand(draft, scope);
  const char *right = random_operand(draft, scope);
  const Operator op = (Operator)(first + roll(&draft->dice, last - first + 1));
  return arena_printf(draft->dice.arena, "%s %s %s", left, operator_spelling(op), right);
}

const char *random_integer(Draft *draft, Variables *scope) {
  return random_operation(draft, scope, OPERATOR_ADD, OPERATOR_MODULO);
}

const char *random_condition(Draft *draft, Variables *scope) {
  return random_operation(draft, scope, OPERATOR_EQUAL, OPERATOR_GREATER_EQUAL);
}

static void add_member(Dice *dice, Sketch *sketch, const TypeDecl *type, const uint32_t *at,
                       uint32_t depth) {
  const uint32_t others = type->productions.count - 1;
  const bool goes_on = depth > 0 && others > 0 && chance(dice, 75);
  const Template *body = type->productions.items[goes_on ? 1 + roll(dice, others) : 0];
  uint32_t *links = NEW_ARRAY(dice->arena, uint32_t, body->link_count);
  for (uint32_t link = 0; link < body->link_count; link++) {
    links[link] = sketch->link_count++;
  }
  for (uint32_t i = 0; i < body->free_links.count; i++) {
    const FreeLink *link = &body->free_links.items[i];
    links[link->link] = at[name_position(type->links.names, type->links.count, link->name)];
  }
  for (uint32_t t = 0; t < body->terms.count; t++) {
    const Term *term = &body->terms.items[t];
    uint32_t *ports = NEW_ARRAY(dice->arena, uint32_t, term->arity);
    for (uint32_t p = 0; p < term->arity; p++) {
      ports[p] = links[term_ports(body, term)[p]];
    }
    if (term->kind == TERM_FUSION) {
      sketch_fuse(dice, sketch, ports[0], ports[1]);
    } else if (term->kind == TERM_TYPE && term->type->declaration) {
      add_member(dice, sketch, term->type->declaration, ports, depth > 0 ? depth - 1 : 0);
    } else {
      const char *name = term->kind == TERM_TYPE ? arena_printf(dice->arena, "%u", roll(dice, 4))
                                                 : term->name->text;
      sketch_add(dice, sketch, ITEM_ATOM, name, term->arity)->ports.items = ports;
    }
  }
}

const char *random_member(Draft *draft, const char **type) {
  Dice *dice = &draft->dice;
  const char *text = arena_printf(dice->arena, "%s{}", SAMPLE_TYPES);
  const Program *program = trial_new(dice->arena, dice->names, text, false)->syntax;
  const TypeDecl *chosen = program->types.items[roll(dice, program->types.count)];
  for (uint32_t i = 0; *type && i < program->types.count; i++) {
    chosen = strcmp(program->types.items[i]->name->text, *type) ? chosen : program->types.items[i];
  }
  *type = chosen->name->text;
  Sketch sketch = sketch_new(chosen->links);
  static const uint32_t in_order[] = {0, 1, 2, 3};
  add_member(dice, &sketch, chosen, in_order, 3);
  return sketch_text(dice, &sketch);
}
