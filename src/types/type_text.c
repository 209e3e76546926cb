// Types as a programmer would write them. One that has no name is shown by its productions.
#include "types/checker.h"

#include <string.h>

// Names are made of other names, so without a bound they could double at each `let`.
enum { LONGEST_NAME = 240 };

static const char *shortened(Text *text) {
  if (text->length > LONGEST_NAME) {
    size_t length = LONGEST_NAME;
    while (((unsigned char)text->bytes[length] & 0xc0U) == 0x80U) {
      length--; // not inside a character
    }
    text_truncate(text, length);
    text_add(text, "...");
  }
  return text_string(text);
}

const char *link_list_text(Checker *checker, LinkList links) {
  Text text = {.arena = checker->arena};
  text_add_names(&text, links.names, links.count);
  return text_string(&text);
}

const char *graph_text(Checker *checker, const Graph *graph) {
  const PrintStyle style = grammar_print_style(checker->grammar);
  return graph_brief(checker->arena, graph, &style);
}

static bool links_go_without_saying(Checker *checker, LinkedType type) {
  const Type *entry = type_at(checker, type.type);
  if (entry->kind == TYPE_ARROW) {
    return type.links.count == 0;
  }
  return same_link_order(type.links, entry->links) && (type.links.count <= 1 || !entry->declared);
}

// An arrow's name has parentheses, which `bare` drops where no links follow them.
static void add_type(Checker *checker, Text *text, LinkedType type, bool bare) {
  if (type.type == NO_TYPE) {
    text_add(text, "never");
    return;
  }
  const Type *entry = type_at(checker, type.type);
  const bool is_spelt_out = !entry->declared && entry->productions.count > 0;
  const char *name =
      is_spelt_out && !type_info(checker, type.type)->is_named_by_productions
          ? productions_name(checker, entry->productions.items, entry->productions.count)
          : entry->name;
  const bool is_union = is_spelt_out && strstr(name, " | ");
  if (!links_go_without_saying(checker, type)) {
    text_printf(text, is_union ? "(%s)(%s)" : "%s(%s)", name, link_list_text(checker, type.links));
  } else if (bare && type_is_arrow(checker, type.type)) {
    text_add_bytes(text, name + 1, strlen(name) - 2);
  } else {
    text_printf(text, is_union && !bare ? "(%s)" : "%s", name);
  }
}

const char *type_text(Checker *checker, LinkedType type) {
  Text text = {.arena = checker->arena};
  add_type(checker, &text, type, true);
  return text_string(&text);
}

const char *arrow_name(Checker *checker, LinkedType parameter, LinkedType result) {
  Text text = {.arena = checker->arena};
  text_add(&text, "(");
  add_type(checker, &text, parameter, false);
  text_add(&text, " -> ");
  add_type(checker, &text, result, true);
  shortened(&text);
  text_add(&text, ")");
  return text_string(&text);
}

const char *instance_name(Checker *checker, const TypeDecl *declaration, const TypeId *arguments) {
  Text text = {.arena = checker->arena};
  text_add_name(&text, declaration->name);
  for (uint32_t i = 0; i < declaration->parameters.count; i++) {
    text_add(&text, i ? ", " : "<");
    LinkedType argument = type_linked(checker, arguments[i]);
    argument.links.count = type_is_arrow(checker, arguments[i]) ? 0 : argument.links.count;
    add_type(checker, &text, argument, true);
    text_add(&text, i + 1 == declaration->parameters.count ? ">" : "");
  }
  return shortened(&text);
}

const char *productions_name(Checker *checker, const Graph *const *graphs, uint32_t count) {
  Text text = {.arena = checker->arena};
  for (uint32_t i = 0; i < count && text.length <= LONGEST_NAME; i++) {
    text_add(&text, i ? " | " : "");
    const LinkedType plain = plain_type(checker, graphs[i]);
    if (plain.type == NO_TYPE) {
      text_add(&text, graph_text(checker, graphs[i]));
    } else if (type_is_named(checker, plain.type) ||
               type_info(checker, plain.type)->is_named_by_productions) {
      add_type(checker, &text, plain, !type_is_arrow(checker, plain.type));
    } else {
      text_add(&text, type_at(checker, plain.type)->name);
    }
  }
  return shortened(&text);
}
