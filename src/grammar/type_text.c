#include "grammar/type_text.h"

#include "grammar/types.h"
#include "graph/links.h"

#include <ctype.h>
#include <string.h>

// Names are made of other names, so without a bound they could double at each `let`.
enum { LONGEST_NAME = 240 };

static const char *shortened(Text *text) {
  if (text->length > LONGEST_NAME) {
    text_truncate(text, utf8_boundary(text->bytes, LONGEST_NAME));
    text_add(text, "...");
  }
  return text_string(text);
}

const char *graph_text(Arena *arena, Grammar *grammar, const Graph *graph) {
  const PrintStyle style = grammar_print_style(grammar);
  return graph_brief(arena, graph, &style);
}

static bool links_go_without_saying(const Type *type, LinkList links) {
  if (type->kind == TYPE_ARROW) {
    return links.count == 0;
  }
  return same_link_order(links, type->links) && (links.count <= 1 || !type->declared);
}

static bool is_tuple(const Type *type) {
  return type->declared && type->name[0] == TUPLE_NAME[0];
}

// The name of an arrow or a tuple has parentheses, which `bare` drops where no links follow them.
static void add_type(Text *text, const Grammar *grammar, LinkedType linked, bool bare) {
  if (linked.type == NO_TYPE) {
    text_add(text, "never");
    return;
  }
  const Type *type = grammar_type(grammar, linked.type);
  const bool is_union = !type->declared && type->productions.count > 1 && type->name[0] != '<';
  if (!links_go_without_saying(type, linked.links)) {
    text_printf(text, is_union ? "(%s)(%s)" : "%s(%s)", type->name,
                link_list_text(text->arena, linked.links));
  } else if (bare && (type->kind == TYPE_ARROW || is_tuple(type))) {
    text_add_bytes(text, type->name + 1, strlen(type->name) - 2);
  } else {
    text_printf(text, is_union && !bare ? "(%s)" : "%s", type->name);
  }
}

const char *type_text(Arena *arena, const Grammar *grammar, LinkedType type) {
  Text text = {.arena = arena};
  add_type(&text, grammar, type, true);
  return text_string(&text);
}

const char *arrow_name(Arena *arena, const Grammar *grammar, LinkedType parameter,
                       LinkedType result) {
  Text text = {.arena = arena};
  text_add(&text, "(");
  add_type(&text, grammar, parameter,
           parameter.type && is_tuple(grammar_type(grammar, parameter.type)));
  text_add(&text, " -> ");
  add_type(&text, grammar, result, true);
  shortened(&text);
  text_add(&text, ")");
  return text_string(&text);
}

const char *instance_name(Arena *arena, const Grammar *grammar, const char *generic,
                          IndexVec arguments) {
  Text text = {.arena = arena};
  const bool of_tuple = generic[0] == TUPLE_NAME[0];
  text_add_bytes(&text, generic, of_tuple ? 0 : strcspn(generic, "<"));
  for (uint32_t i = 0; i < arguments.count; i++) {
    text_add(&text, of_tuple ? (i ? " * " : "(") : (i ? ", " : "<"));
    LinkedType argument = type_linked(grammar, arguments.items[i]);
    argument.links.count = type_is_arrow(grammar, argument.type) ? 0 : argument.links.count;
    add_type(&text, grammar, argument, !of_tuple);
    text_add(&text, i + 1 == arguments.count && !of_tuple ? ">" : "");
  }
  shortened(&text);
  text_add(&text, of_tuple ? ")" : "");
  return text_string(&text);
}

const char *productions_name(Arena *arena, Grammar *grammar, const Graph *const *graphs,
                             uint32_t count) {
  Text text = {.arena = arena};
  for (uint32_t i = 0; i < count && text.length <= LONGEST_NAME; i++) {
    text_add(&text, i ? " | " : "");
    const LinkedType plain = plain_type(arena, graphs[i]);
    if (plain.type == NO_TYPE) {
      text_add(&text, graph_text(arena, grammar, graphs[i]));
    } else {
      add_type(&text, grammar, plain, !type_is_arrow(grammar, plain.type));
    }
  }
  return shortened(&text);
}

static bool is_name_character(char character) {
  return isalnum((unsigned char)character) || character == '_' || character == '\'';
}

const char *substituted_name(Arena *arena, const Grammar *grammar, const char *name,
                             IndexVec parameters, const TypeId *arguments) {
  Text text = {.arena = arena};
  for (size_t length = 0; *name && text.length <= LONGEST_NAME; name += length) {
    length = 1;
    while (is_name_character(name[0]) && is_name_character(name[length])) {
      length++;
    }
    const char *other = NULL;
    for (uint32_t i = 0; name[0] == '\'' && i < parameters.count; i++) {
      const char *parameter = grammar_type(grammar, parameters.items[i])->name;
      if (strlen(parameter) == length && memcmp(parameter, name, length) == 0) {
        other = grammar_type(grammar, arguments[i])->name;
      }
    }
    text_add_bytes(&text, other ? other : name, other ? strlen(other) : length);
  }
  return shortened(&text);
}
