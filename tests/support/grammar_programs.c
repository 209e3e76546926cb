// A pattern is a few steps of a derivation of the subject's type, with contexts for the type atoms
// that remain. A template is a derivation of the result's type, which ends in those contexts.
#include "support/grammar_programs.h"

#include "base/text.h"
#include "graph/builder.h"

#include <string.h>

enum { MOST_TYPES = 3, MOST_LINKS = 4, MOST_PRODUCTIONS = 3, MOST_PORTS = 16 };

// The type of the elements: int, or in a generic program 'a.
enum { ELEMENT = MOST_TYPES };

// The number of the context that is the parameter `y`.
enum { SECOND_PARAMETER = 1000 };

typedef struct {
  enum { ATOM, TYPE, CONTEXT, FUSION, LITERAL } kind;
  uint32_t number; // of the constructor, the type or the context
  uint32_t type;   // of a context, or NONE
  bool is_annotated;
  uint32_t arity, ports[MOST_PORTS];
} Item;

typedef VEC(Item) ItemVec;

// A graph whose links are numbered, the free ones first.
typedef struct {
  uint32_t free_count, link_count;
  ItemVec items;
} Sketch;

// The first production mentions only earlier types, so that each type has a value.
typedef struct {
  uint32_t link_count, production_count;
  Sketch productions[MOST_PRODUCTIONS];
} SketchType;

typedef struct {
  Dice *dice;
  bool is_generic, has_mistakes;
  uint32_t wildness; // how often in a hundred a production leaves the usual shapes
  uint32_t type_count;
  SketchType types[MOST_TYPES + 1];
} Writer;

static bool chance(const Writer *writer, uint32_t percent) {
  return roll(writer->dice, 100) < percent;
}

static void add_item(const Writer *writer, Sketch *sketch, Item item) {
  vec_push(writer->dice->arena, &sketch->items, item);
}

static Item take_item(Sketch *sketch, uint32_t index) {
  const Item item = sketch->items.items[index];
  sketch->items.items[index] = vec_last(&sketch->items);
  sketch->items.count--;
  return item;
}

static void add_fusion(const Writer *writer, Sketch *sketch, uint32_t a, uint32_t b) {
  add_item(writer, sketch, (Item){FUSION, .arity = 2, .ports = {a, b}});
}

static uint32_t ends_of(const Sketch *sketch, uint32_t link) {
  uint32_t count = 0;
  for (uint32_t i = 0; i < sketch->items.count; i++) {
    for (uint32_t j = 0; j < sketch->items.items[i].arity; j++) {
      count += sketch->items.items[i].ports[j] == link;
    }
  }
  return count;
}

// A free link that nothing mentions is written as loose.
static void keep_free_links(const Writer *writer, Sketch *sketch) {
  for (uint32_t link = 0; link < sketch->free_count; link++) {
    if (ends_of(sketch, link) == 0) {
      add_fusion(writer, sketch, link, link);
    }
  }
}

// Mostly a link that still lacks an end, or a new one; a wild choice makes a hyperlink.
static uint32_t choose_link(const Writer *writer, Sketch *sketch, bool may_be_new) {
  const uint32_t first = roll(writer->dice, sketch->link_count);
  for (uint32_t i = 0; i < sketch->link_count && !chance(writer, writer->wildness); i++) {
    const uint32_t link = (first + i) % sketch->link_count;
    if (ends_of(sketch, link) == (link >= sketch->free_count)) {
      return link;
    }
    if (i + 1 == sketch->link_count && may_be_new) {
      return sketch->link_count++;
    }
  }
  return first;
}

static void add_port(Sketch *sketch, uint32_t index, uint32_t link) {
  Item *item = &sketch->items.items[index];
  item->ports[item->arity++] = link;
}

// An atom at the root, which is the last link, with type atoms below it.
static void add_node(const Writer *writer, Sketch *sketch, uint32_t name, uint32_t type_limit) {
  Dice *dice = writer->dice;
  add_item(writer, sketch, (Item){ATOM, name, .arity = 1, .ports = {sketch->free_count - 1}});
  const uint32_t children = type_limit > 0 ? 1 + roll(dice, 2) : 0;
  for (uint32_t i = roll(dice, 2); i <= children; i++) {
    const uint32_t type = i == 0 ? ELEMENT : roll(dice, type_limit);
    const uint32_t index = sketch->items.count;
    const bool is_wild = type != ELEMENT && chance(writer, writer->wildness);
    const uint32_t root =
        is_wild && chance(writer, 70) ? sketch->free_count - 1 : sketch->link_count++;
    if (!is_wild) {
      add_port(sketch, 0, root);
    }
    add_item(writer, sketch, (Item){TYPE, type, .arity = 1, .ports = {root}});
    while (sketch->items.items[index].arity < writer->types[type].link_count) {
      add_port(sketch, index, choose_link(writer, sketch, true));
    }
  }
  for (uint32_t link = 0; link < sketch->link_count; link++) {
    const bool lacks_end = ends_of(sketch, link) == (link >= sketch->free_count);
    if (lacks_end ? !chance(writer, writer->wildness) : chance(writer, writer->wildness / 4)) {
      add_port(sketch, 0, link);
    }
  }
  for (uint32_t i = 0; i < sketch->items.count; i++) { // the root goes last
    Item *item = &sketch->items.items[i];
    const uint32_t root = item->ports[0];
    memmove(item->ports, item->ports + 1, (item->arity - 1) * sizeof root);
    item->ports[item->arity - 1] = root;
  }
}

static Sketch random_production(const Writer *writer, uint32_t type, uint32_t index) {
  const uint32_t links = writer->types[type].link_count;
  Sketch sketch = {links, links};
  if (index == 0 && links > 1 && chance(writer, 50)) {
    for (uint32_t link = links; link > 1; link -= 2) {
      add_fusion(writer, &sketch, link - 1, chance(writer, 70) ? link - 2 : 0);
    }
  } else {
    const uint32_t name = chance(writer, writer->wildness) ? 0 : type * MOST_PRODUCTIONS + index;
    add_node(writer, &sketch, name, index > 0 ? writer->type_count : chance(writer, 30) ? type : 0);
  }
  if (chance(writer, writer->wildness)) {
    add_fusion(writer, &sketch, links - 1, choose_link(writer, &sketch, false));
  }
  if (chance(writer, writer->wildness / 2)) { // beside the others, or where no link reaches
    const uint32_t link = choose_link(writer, &sketch, true);
    add_item(writer, &sketch, (Item){ATOM, 12, .arity = roll(writer->dice, 2), .ports = {link}});
  }
  keep_free_links(writer, &sketch);
  return sketch;
}

static Item whole_item(const Writer *writer, uint32_t type) {
  return (Item){TYPE, type, .arity = writer->types[type].link_count, .ports = {0, 1, 2, 3}};
}

static Sketch start_symbol(const Writer *writer, uint32_t type) {
  Sketch sketch = {writer->types[type].link_count, writer->types[type].link_count};
  add_item(writer, &sketch, whole_item(writer, type));
  return sketch;
}

// Replaces the type atom at `index` by one of its productions.
static void unfold(const Writer *writer, Sketch *sketch, uint32_t index, uint32_t production) {
  const Item head = take_item(sketch, index);
  const Sketch *body = &writer->types[head.number].productions[production];
  for (uint32_t i = 0; i < body->items.count; i++) {
    Item item = body->items.items[i];
    for (uint32_t j = 0; j < item.arity; j++) {
      const uint32_t link = item.ports[j];
      item.ports[j] = link < head.arity ? head.ports[link] : sketch->link_count + link - head.arity;
    }
    add_item(writer, sketch, item);
  }
  sketch->link_count += body->link_count - head.arity;
}

static void unfold_some(const Writer *writer, Sketch *sketch, uint32_t tries) {
  for (; tries > 0; tries--) {
    const uint32_t index = roll(writer->dice, sketch->items.count);
    const Item *item = &sketch->items.items[index];
    if (item->kind == TYPE && item->number != ELEMENT) {
      unfold(writer, sketch, index,
             roll(writer->dice, writer->types[item->number].production_count));
    }
  }
}

// The links of a context must be distinct, so a repeated one becomes a new link and a fusion.
static void separate_links(const Writer *writer, Sketch *sketch) {
  for (uint32_t i = 0; i < sketch->items.count; i++) {
    for (uint32_t j = 0; sketch->items.items[i].kind == CONTEXT && j < sketch->items.items[i].arity;
         j++) {
      for (uint32_t k = 0; k < j; k++) {
        uint32_t *ports = sketch->items.items[i].ports;
        if (ports[k] == ports[j]) {
          ports[j] = sketch->link_count++;
          add_fusion(writer, sketch, ports[j], ports[k]);
        }
      }
    }
  }
}

static void make_mistake(const Writer *writer, Sketch *sketch, bool is_pattern) {
  const uint32_t index = roll(writer->dice, sketch->items.count);
  Item *item = &sketch->items.items[index];
  const uint32_t kind = roll(writer->dice, 5);
  const uint32_t port = roll(writer->dice, item->arity);
  if (kind == 0 && item->arity > 0) {
    item->ports[port] = roll(writer->dice, sketch->link_count);
  } else if (kind == 1 && item->arity > 1) {
    const uint32_t first = item->ports[0];
    item->ports[0] = item->ports[port];
    item->ports[port] = first;
  } else if (kind == 2 && !is_pattern) {
    const Item copy = *item;
    add_item(writer, sketch, copy);
  } else if (kind == 3) {
    add_fusion(writer, sketch, sketch->free_count - 1, roll(writer->dice, sketch->link_count));
  } else if (!is_pattern) {
    take_item(sketch, index);
  }
}

static void finish(const Writer *writer, Sketch *sketch, bool is_pattern) {
  if (writer->has_mistakes && chance(writer, is_pattern ? 10 : 40)) {
    make_mistake(writer, sketch, is_pattern);
  }
  separate_links(writer, sketch);
  keep_free_links(writer, sketch);
}

// Puts contexts for the type atoms of a pattern, and adds them to `contexts`.
static void name_contexts(const Writer *writer, Sketch *pattern, ItemVec *contexts) {
  const uint32_t annotating = chance(writer, 60) ? 0 : chance(writer, 50) ? 100 : 40;
  for (uint32_t i = 0; i < pattern->items.count; i++) {
    Item *item = &pattern->items.items[i];
    if (item->kind == TYPE) {
      item->kind = CONTEXT;
      item->type = item->number;
      item->number = contexts->count;
      item->is_annotated = !writer->is_generic && chance(writer, annotating);
      vec_push(writer->dice->arena, contexts, *item);
    }
  }
}

// Ends a derivation: each type atom becomes a context of its type, or its least value.
static void fill(const Writer *writer, Sketch *sketch, ItemVec contexts) {
  for (uint32_t i = 0; i < sketch->items.count; i++) {
    Item *item = &sketch->items.items[i];
    const Item *found = NULL;
    for (uint32_t j = 0, seen = 0; item->kind == TYPE && j < contexts.count; j++) {
      const Item *context = &contexts.items[j];
      const bool is_mistaken =
          writer->has_mistakes && context->arity == item->arity && chance(writer, 15);
      if ((context->type == item->number || is_mistaken) && roll(writer->dice, ++seen) == 0) {
        found = context;
      }
    }
    if (found) {
      item->kind = CONTEXT;
      item->number = found->number;
    } else if (item->kind == TYPE && item->number == ELEMENT) {
      item->kind = LITERAL;
    } else if (item->kind == TYPE) {
      unfold(writer, sketch, i--, 0);
    }
  }
}

// Moves a sketch to any depth of a value of `type`: its free links become local, and context 0
// holds all that is around it.
static void surround(const Writer *writer, Sketch *sketch, uint32_t type) {
  const uint32_t outer = writer->types[type].link_count;
  Item around = {CONTEXT, 0, NONE, .arity = sketch->free_count + outer};
  for (uint32_t i = 0; i < around.arity; i++) {
    around.ports[i] = (i + outer) % around.arity;
  }
  for (uint32_t i = 0; i < sketch->items.count; i++) {
    for (uint32_t j = 0; j < sketch->items.items[i].arity; j++) {
      sketch->items.items[i].ports[j] += outer;
    }
  }
  sketch->free_count = outer;
  sketch->link_count += outer;
  add_item(writer, sketch, around);
}

static const char *link_name(const Writer *writer, uint32_t free_count, uint32_t link) {
  static const char *const names[MOST_LINKS] = {"_X", "_Y", "_Z", "_W"};
  return link < free_count ? names[free_count - 1 - link]
                           : arena_printf(writer->dice->arena, "_L%u", link);
}

static const char *constructor_name(const Writer *writer, const Item *item) {
  return arena_printf(writer->dice->arena, "%c", 'A' + item->number);
}

static const char *type_name(const Writer *writer, uint32_t type, const char *element) {
  if (type == ELEMENT) {
    return element;
  }
  return writer->is_generic ? arena_printf(writer->dice->arena, "t%u<%s>", type, element)
                            : arena_printf(writer->dice->arena, "t%u", type);
}

static const char *element_name(const Writer *writer) {
  return writer->is_generic ? "'a" : "int";
}

static const char *item_text(const Writer *writer, uint32_t free_count, const Item *item) {
  Arena *arena = writer->dice->arena;
  Text ports = {.arena = arena};
  for (uint32_t i = 0; i < item->arity; i++) {
    const char *between = i == 0 ? "" : item->kind == FUSION ? " >< " : ", ";
    text_printf(&ports, "%s%s", between, link_name(writer, free_count, item->ports[i]));
  }
  const char *links = text_string(&ports);
  switch (item->kind) {
  case ATOM:
    return arena_printf(arena, "%s(%s)", constructor_name(writer, item), links);
  case TYPE:
    return arena_printf(arena, "%s(%s)", type_name(writer, item->number, element_name(writer)),
                        links);
  case LITERAL:
    return arena_printf(arena, writer->is_generic ? "element[%s]" : "7(%s)", links);
  case FUSION:
    return links;
  case CONTEXT:
    break;
  }
  if (item->is_annotated) {
    return arena_printf(arena, "(c%u[%s] : %s(%s))", item->number, links,
                        type_name(writer, item->type, "int"), links);
  }
  return item->number == SECOND_PARAMETER ? arena_printf(arena, "y[%s]", links)
                                          : arena_printf(arena, "c%u[%s]", item->number, links);
}

static const char *sketch_text(const Writer *writer, const Sketch *sketch) {
  Text text = {.arena = writer->dice->arena};
  for (uint32_t link = sketch->free_count; link < sketch->link_count; link++) {
    if (ends_of(sketch, link) > 0) {
      text_printf(&text, "%s _L%u", text.length ? "" : "nu", link);
    }
  }
  text_add(&text, text.length ? ". " : "");
  for (uint32_t i = 0; i < sketch->items.count; i++) {
    text_printf(&text, "%s%s", i > 0 ? ", " : "",
                item_text(writer, sketch->free_count, &sketch->items.items[i]));
  }
  return arena_printf(text.arena, "{%s}", text_string(&text));
}

static const Graph *sketch_graph(const Writer *writer, const Sketch *sketch,
                                 uint32_t context_count) {
  Names *names = writer->dice->names;
  GraphBuilder builder = {.arena = writer->dice->arena};
  builder_add_vertices(&builder, sketch->link_count);
  for (uint32_t link = 0; link < sketch->free_count; link++) {
    builder_add_link(&builder, name_of(names, link_name(writer, sketch->free_count, link)), link);
  }
  for (uint32_t i = 0; i < sketch->items.count; i++) {
    const Item *item = &sketch->items.items[i];
    Label label = context_label(item->number == SECOND_PARAMETER ? context_count : item->number);
    if (item->kind == FUSION) {
      builder_fuse(&builder, item->ports[0], item->ports[1]);
      continue;
    }
    if (item->kind != CONTEXT) {
      label = item->kind == LITERAL
                  ? integer_label(7)
                  : constructor_label(name_of(names, constructor_name(writer, item)));
    }
    builder_add_atom(&builder, label, item->ports, item->arity);
  }
  return builder_finish(&builder);
}

typedef struct {
  uint32_t subject, second, result;
} Signature;

// `production` is that of the subject's type at the root, or NONE for a pattern at any depth.
static GraphArm add_arm(const Writer *writer, Text *text, Signature signature,
                        uint32_t production) {
  Dice *dice = writer->dice;
  const bool is_deep = production == NONE;
  const uint32_t type =
      is_deep && chance(writer, 30) ? roll(dice, writer->type_count) : signature.subject;
  Sketch pattern = start_symbol(writer, type);
  unfold(writer, &pattern, 0, is_deep ? writer->types[type].production_count - 1 : production);
  unfold_some(writer, &pattern, chance(writer, 30) ? 2 : 0);
  ItemVec contexts = {0};
  if (is_deep) {
    vec_push(dice->arena, &contexts, (Item){CONTEXT, 0, NONE});
  }
  Sketch template = start_symbol(writer, is_deep ? type : signature.result);
  const bool puts_back = (is_deep || type == signature.result) && chance(writer, 40);
  if (puts_back) {
    template = pattern;
    template.items =
        (ItemVec){COPY_ARRAY(dice->arena, Item, pattern.items.items, pattern.items.count),
                  pattern.items.count, pattern.items.count};
  }
  name_contexts(writer, &pattern, &contexts);
  GraphArm arm = {.context_count = contexts.count};
  vec_push(dice->arena, &contexts,
           (Item){CONTEXT, SECOND_PARAMETER, signature.second,
                  .arity = writer->types[signature.second].link_count});
  unfold_some(writer, &template, roll(dice, puts_back ? 2 : 4));
  fill(writer, &template, contexts);
  if (is_deep) {
    surround(writer, &pattern, signature.subject);
    surround(writer, &template, signature.subject);
  }
  finish(writer, &pattern, true);
  finish(writer, &template, false);
  for (uint32_t i = 0; i < pattern.items.count; i++) {
    arm.has_annotation |= pattern.items.items[i].is_annotated;
  }
  arm.pattern = sketch_graph(writer, &pattern, arm.context_count);
  arm.template = sketch_graph(writer, &template, arm.context_count);
  text_printf(text,
              chance(writer, 80) ? "\n  | %s ->\n      %s"
                                 : "\n  | %s ->\n      (let made = %s in made)",
              sketch_text(writer, &pattern), sketch_text(writer, &template));
  return arm;
}

static void add_types(Writer *writer, Text *text) {
  static const uint32_t link_counts[] = {1, 1, 2, 2, 2, 3, 3, 4};
  Dice *dice = writer->dice;
  writer->types[ELEMENT].link_count = 1;
  writer->type_count = 1 + roll(dice, MOST_TYPES);
  for (uint32_t type = 0; type < writer->type_count; type++) {
    writer->types[type].link_count = link_counts[roll(dice, 8)];
  }
  for (uint32_t type = 0; type < writer->type_count; type++) {
    SketchType *made = &writer->types[type];
    const Item head = whole_item(writer, type);
    made->production_count = chance(writer, 70) ? 2 : MOST_PRODUCTIONS;
    text_printf(text, "type %s =", item_text(writer, made->link_count, &head));
    for (uint32_t i = 0; i < made->production_count; i++) {
      made->productions[i] = random_production(writer, type, i);
      text_printf(text, "\n  | %s", sketch_text(writer, &made->productions[i]));
    }
    text_add(text, ";\n");
  }
}

// The least value of a type, or the subject itself.
static const char *fallback(const Writer *writer, Signature signature) {
  Sketch least = start_symbol(writer, signature.result);
  fill(writer, &least, (ItemVec){0});
  keep_free_links(writer, &least);
  return signature.subject == signature.result ? "x" : sketch_text(writer, &least);
}

// A generic function is used at an element type that has its own constructors, if there is one.
static const char *choose_element(const Writer *writer, const char **value) {
  *value = "7";
  for (uint32_t type = 0; writer->is_generic && type < writer->type_count; type++) {
    if (writer->types[type].link_count == 1 && chance(writer, 80)) {
      Writer plain = *writer;
      plain.is_generic = false;
      *value = fallback(&plain, (Signature){NONE, .result = type});
      return type_name(writer, type, "int");
    }
  }
  return "int";
}

GrammarProgram random_grammar_program(Dice *dice, bool has_mistakes) {
  static const uint32_t wildness[] = {0, 0, 10, 25};
  Arena *arena = dice->arena;
  Writer writer = {dice, roll(dice, 5) == 0, has_mistakes};
  writer.wildness = wildness[roll(dice, 4)];
  Text types = {.arena = arena};
  add_types(&writer, &types);
  Signature signature = {roll(dice, writer.type_count)};
  signature.second = roll(dice, writer.type_count);
  signature.result = chance(&writer, 70) ? signature.subject : roll(dice, writer.type_count);

  GrammarProgram program = {.is_generic = writer.is_generic};
  Text arms = {.arena = arena};
  if (signature.result == signature.subject && chance(&writer, 40)) {
    program.arms[program.arm_count++] = add_arm(&writer, &arms, signature, NONE);
  }
  const uint32_t productions = writer.types[signature.subject].production_count;
  const bool tries_all = chance(&writer, 50);
  for (uint32_t first = roll(dice, productions), i = 0; i < productions; i++) {
    if (tries_all || program.arm_count == 0) {
      program.arms[program.arm_count++] =
          add_arm(&writer, &arms, signature, (first + i) % productions);
    }
  }
  const char *otherwise =
      arena_printf(arena, "\n  | otherwise -> %s", fallback(&writer, signature));
  const char *ending = chance(&writer, tries_all ? 40 : has_mistakes ? 85 : 100) ? otherwise : "";

  const char *value = NULL;
  const char *element = choose_element(&writer, &value);
  const char *result = type_name(&writer, signature.result, element);
  program.parameter_types[0] = type_name(&writer, signature.subject, element);
  program.parameter_types[1] = type_name(&writer, signature.second, element);
  program.declarations =
      arena_printf(arena, "%slet is_result (r : %s) = 0;\n", text_string(&types), result);
  const char *head = arena_printf(arena, "%slet %s (x : %s) (y : %s)", program.declarations,
                                  writer.is_generic ? "generic (element : 'a)" : "main",
                                  type_name(&writer, signature.subject, "'a"),
                                  type_name(&writer, signature.second, "'a"));
  const char *instance =
      arena_printf(arena, "let main (x : %s) (y : %s) : %s = generic (%s : %s) x y;\n",
                   program.parameter_types[0], program.parameter_types[1], result, value, element);
  program.text = arena_printf(arena, "%s : %s = case x of%s%s;\n%s", head,
                              type_name(&writer, signature.result, "'a"), text_string(&arms),
                              ending, writer.is_generic ? instance : "");
  program.unclaimed =
      arena_printf(arena, "%s = case x of%s%s;\n", head, text_string(&arms), otherwise);
  return program;
}
