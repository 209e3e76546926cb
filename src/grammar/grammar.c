#include "grammar/grammar.h"

#include "grammar/member.h"

#include <assert.h>
#include <string.h>

Grammar *grammar_new(Arena *arena, Names *names) {
  Grammar *grammar = NEW(arena, Grammar);
  grammar->arena = arena;
  grammar->names = names;
  vec_push(arena, &grammar->types, NULL);
  const LinkList root = {&names->root, 1};
  grammar_add_type(grammar, TYPE_INT, "int", root);
  grammar_add_type(grammar, TYPE_STRING, "string", root);
  grammar_add_type(grammar, TYPE_FLOAT, "float", root);
  grammar_add_type(grammar, TYPE_PRODUCTIONS, "bool", root);
  grammar_add_type(grammar, TYPE_PARAMETER, "_", (LinkList){0});
  for (TypeId type = INT_TYPE; type <= BOOL_TYPE; type++) {
    grammar_type(grammar, type)->declared = true;
  }
  const Name truths[] = {names->false_name, names->true_name};
  for (uint32_t i = 0; i < 2; i++) {
    grammar_add_production(grammar, BOOL_TYPE,
                           graph_of_atom(arena, constructor_label(truths[i]), 1, NULL));
  }
  return grammar;
}

// _P1, _P2... and _X for the root.
static const Name *made_up_links(Grammar *grammar, uint32_t count) {
  assert(grammar->names);
  Name *names = NEW_ARRAY(grammar->arena, Name, count);
  for (uint32_t i = 0; i < count; i++) {
    names[i] = i + 1 < count ? name_of(grammar->names, arena_printf(grammar->arena, "_P%u", i + 1))
                             : grammar->names->root;
  }
  return names;
}

TypeId grammar_add_type(Grammar *grammar, TypeKind kind, const char *name, LinkList links) {
  Arena *arena = grammar->arena;
  Type *type = NEW(arena, Type);
  type->kind = kind;
  type->name = arena_string(arena, name, strlen(name));
  type->links.count = links.count;
  type->links.names = links.names ? COPY_ARRAY(arena, Name, links.names, links.count)
                                  : made_up_links(grammar, links.count);
  type->unlinked = grammar->types.count;
  vec_push(arena, &grammar->types, type);
  return grammar->types.count - 1;
}

void add_literals(Arena *arena, Table *literals, const Graph *graph) {
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Functor functor = atom_functor(&graph->atoms[a]);
    if (functor.kind == LABEL_INTEGER || functor.kind == LABEL_FLOAT ||
        functor.kind == LABEL_STRING) {
      table_insert(arena, literals, &functor, sizeof functor, NULL);
    }
  }
}

void grammar_add_production(Grammar *grammar, TypeId type, const Graph *production) {
  Type *head = grammar_type(grammar, type);
  assert(head->kind == TYPE_PRODUCTIONS && production->link_count == head->links.count);
  Graph named = *production;
  named.link_names = head->links.names;
  const Graph *copy = graph_copy(grammar->arena, &named);
  add_literals(grammar->arena, &grammar->literals, copy);
  vec_push(grammar->arena, &head->productions, copy);
}

ArrowPair *grammar_arrow_pair(const Grammar *grammar, TypeId have, TypeId want) {
  const TypeId key[] = {grammar_type(grammar, have)->unlinked,
                        grammar_type(grammar, want)->unlinked};
  const TableEntry *entry = table_find(&grammar->arrow_pairs, key, sizeof key);
  return entry ? entry->pointer : NULL;
}

ArrowPair *grammar_keep_arrow_pair(Grammar *grammar, ArrowPair pair) {
  const TypeId key[] = {pair.have, pair.want};
  ArrowPair *kept = COPY_ARRAY(grammar->arena, ArrowPair, &pair, 1);
  table_insert(grammar->arena, &grammar->arrow_pairs, key, sizeof key, NULL)->pointer = kept;
  return kept;
}

static bool arrow_fits(const Grammar *grammar, TypeId have, TypeId want) {
  if (have == NO_TYPE || grammar_type(grammar, have)->kind != grammar_type(grammar, want)->kind) {
    return false;
  }
  const ArrowPair *pair = grammar_arrow_pair(grammar, have, want);
  return pair ? pair->fits == TRUTH_HOLDS
              : grammar_type(grammar, have)->unlinked == grammar_type(grammar, want)->unlinked;
}

TypeKind label_leaf_kind(const Grammar *grammar, Label label) {
  switch (label.kind) {
  case LABEL_INTEGER:
    return TYPE_INT;
  case LABEL_STRING:
    return TYPE_STRING;
  case LABEL_FLOAT:
    return TYPE_FLOAT;
  case LABEL_BOX:
    return TYPE_BOX;
  case LABEL_FUNCTION:
    return TYPE_FUNCTION;
  case LABEL_TYPE:
    return type_is_arrow(grammar, label.type) ? TYPE_FUNCTION
                                              : grammar_type(grammar, label.type)->kind;
  case LABEL_CONSTRUCTOR:
  case LABEL_CONTEXT:
    break;
  }
  return TYPE_PRODUCTIONS;
}

bool label_has_leaf_type(const Grammar *grammar, Label label, TypeId leaf) {
  const TypeKind kind = grammar_type(grammar, leaf)->kind;
  if (label.kind == LABEL_TYPE && kind != TYPE_FUNCTION) {
    return kind == TYPE_ARROW || kind == TYPE_BOX ? arrow_fits(grammar, label.type, leaf)
                                                  : label.type == leaf;
  }
  if (label.kind == LABEL_FUNCTION && kind == TYPE_ARROW) {
    return arrow_fits(grammar, label.function->signature, leaf);
  }
  return kind != TYPE_PRODUCTIONS && kind == label_leaf_kind(grammar, label) &&
         (kind != TYPE_BOX || box_has_type((Grammar *)grammar, label.box, leaf));
}

static void add_type_name(void *data, Text *text, const Graph *graph, uint32_t atom) {
  const Label label = graph->atoms[atom].label;
  if (label.kind == LABEL_TYPE) {
    text_add(text, grammar_type(data, label.type)->name);
  } else {
    atom_print_name(text, graph, atom, NULL);
  }
}

PrintStyle grammar_print_style(Grammar *grammar) {
  return (PrintStyle){.add_name = add_type_name, .data = grammar};
}
