// The type parameters that a type mentions, and putting types in their place.
#include "types/checker.h"

#include <ctype.h>
#include <string.h>

uint32_t index_position(const IndexVec *indices, uint32_t index) {
  for (uint32_t i = 0; i < indices->count; i++) {
    if (indices->items[i] == index) {
      return i;
    }
  }
  return NONE;
}

static void add_part(Arena *arena, IndexVec *parts, TypeId type) {
  if (type != NO_TYPE) {
    vec_push(arena, parts, type);
  }
}

void add_type_parts(Checker *checker, Arena *arena, TypeId type, IndexVec *parts) {
  const Type *entry = type_at(checker, type);
  add_part(arena, parts, entry->parameter.type);
  add_part(arena, parts, entry->result.type);
  for (uint32_t p = 0; p < entry->productions.count; p++) {
    const Graph *production = entry->productions.items[p];
    for (uint32_t a = 0; a < production->atom_count; a++) {
      if (production->atoms[a].label.kind == LABEL_TYPE) {
        add_part(arena, parts, production->atoms[a].label.type);
      }
    }
  }
}

// An argument counts as a part even where no production uses it.
static void visit_parts(Checker *checker, Arena *scratch, Table *seen, TypeId type) {
  const TypeInfo *info = type_info(checker, type);
  IndexVec parts = {0};
  for (uint32_t i = 0; info->declaration && i < info->declaration->parameters.count; i++) {
    add_part(scratch, &parts, info->arguments[i]);
  }
  add_type_parts(checker, scratch, type, &parts);
  for (uint32_t i = 0; i < parts.count; i++) {
    table_insert(scratch, seen, &parts.items[i], sizeof(TypeId), NULL);
  }
}

static void add_parameter(Checker *checker, TypeInfo *summary, TypeId parameter) {
  const bool is_bound =
      summary->scheme && index_position(&summary->scheme->parameters, parameter) != NONE;
  if (!is_bound && parameter != checker->top &&
      index_position(&summary->parameters, parameter) == NONE) {
    vec_push(checker->arena, &summary->parameters, parameter);
  }
}

const TypeInfo *type_summary(Checker *checker, TypeId type) {
  TypeInfo *summary = type_info(checker, type);
  if (summary->summarised || type == NO_TYPE) {
    return summary;
  }
  memory_check_stack(arena_memory(checker->arena));
  Arena *scratch = arena_new(checker->arena);
  Table seen = {0};
  table_insert(scratch, &seen, &type, sizeof type, NULL);
  for (uint32_t next = 0; next < seen.entries.count; next++) {
    const TypeId part = *(const TypeId *)seen.entries.items[next].key;
    const TypeInfo *info = type_info(checker, part);
    summary->has_arrow |= type_is_arrow(checker, part);
    if (next > 0 && (info->summarised || info->scheme)) {
      type_summary(checker, part);
      summary->has_arrow |= info->has_arrow;
      for (uint32_t i = 0; i < info->parameters.count; i++) {
        add_parameter(checker, summary, info->parameters.items[i]);
      }
    } else if (type_at(checker, part)->kind == TYPE_PARAMETER) {
      add_parameter(checker, summary, part);
    } else {
      visit_parts(checker, scratch, &seen, part);
    }
  }
  // What holds of none of the whole holds of no part, so no later walk goes this way again.
  const bool is_plain = summary->parameters.count == 0 && !summary->has_arrow;
  for (uint32_t i = 0; i < (is_plain ? seen.entries.count : 1); i++) {
    type_info(checker, *(const TypeId *)seen.entries.items[i].key)->summarised = true;
  }
  arena_free(scratch);
  return summary;
}

bool type_mentions(Checker *checker, TypeId type, const IndexVec *parameters) {
  const IndexVec *mentioned = &type_summary(checker, type)->parameters;
  for (uint32_t i = 0; i < mentioned->count; i++) {
    if (index_position(parameters, mentioned->items[i]) != NONE) {
      return true;
    }
  }
  return false;
}

typedef struct {
  Checker *checker;
  Arena *scratch;
  const IndexVec *parameters;
  const TypeId *arguments;
  Table copies;      // by the original
  IndexVec unfilled; // originals whose copies have no productions yet
} Substitution;

static TypeId replace(Substitution *substitution, TypeId type);

static bool is_name_character(char character) {
  return isalnum((unsigned char)character) || character == '_' || character == '\'';
}

static const char *replaced_name(const Substitution *substitution, const char *name) {
  const Checker *checker = substitution->checker;
  Text text = {.arena = substitution->scratch};
  while (*name) {
    size_t length = 1;
    while (is_name_character(name[0]) && is_name_character(name[length])) {
      length++;
    }
    const char *other = NULL;
    for (uint32_t i = 0; name[0] == '\'' && i < substitution->parameters->count; i++) {
      const char *parameter = type_at(checker, substitution->parameters->items[i])->name;
      if (strlen(parameter) == length && memcmp(parameter, name, length) == 0) {
        other = type_at(checker, substitution->arguments[i])->name;
      }
    }
    // A long name in place of each parameter could double the length at every call.
    const bool fits = other && text.length + strlen(other) < 300;
    text_add_bytes(&text,
                   fits    ? other
                   : other ? "..."
                           : name,
                   fits    ? strlen(other)
                   : other ? 3
                           : length);
    name += length;
  }
  return text_string(&text);
}

// A polymorphic arrow gets new parameters of its own, which no argument can mention.
static TypeId replace_under_scheme(Substitution *substitution, TypeId arrow) {
  Checker *checker = substitution->checker;
  const Scheme *old = type_info(checker, arrow)->scheme;
  Scheme *scheme = NEW(checker->arena, Scheme);
  IndexVec from = {0};
  IndexVec to = {0};
  for (uint32_t i = 0; i < old->parameters.count; i++) {
    const TypeId own = parameter_type(checker, type_at(checker, old->parameters.items[i])->name, 1);
    vec_push(checker->arena, &scheme->parameters, own);
    vec_push(checker->arena, &from, old->parameters.items[i]);
    vec_push(checker->arena, &to, own);
  }
  for (uint32_t i = 0; i < substitution->parameters->count; i++) {
    vec_push(checker->arena, &from, substitution->parameters->items[i]);
    vec_push(checker->arena, &to, substitution->arguments[i]);
  }
  scheme->generic = old->generic;
  scheme->escaped = true;
  const Type *entry = type_at(checker, arrow);
  LinkedType sides[] = {entry->parameter, entry->result};
  for (uint32_t i = 0; i < 2; i++) {
    sides[i].type = type_substitute(checker, sides[i].type, &from, to.items);
  }
  return arrow_type(checker, sides[0], sides[1],
                    type_info(checker, arrow)->any_links ? NONE : entry->links.count, scheme);
}

static TypeId copy_type(Substitution *substitution, TypeId type) {
  Checker *checker = substitution->checker;
  const Type *entry = type_at(checker, type);
  const TypeInfo *info = type_info(checker, type);
  if (entry->kind == TYPE_PARAMETER) {
    return substitution->arguments[index_position(substitution->parameters, type)];
  }
  if (info->scheme) {
    return replace_under_scheme(substitution, type);
  }
  if (entry->kind == TYPE_ARROW) {
    const LinkedType parameter = {replace(substitution, entry->parameter.type),
                                  entry->parameter.links};
    const LinkedType result = {replace(substitution, entry->result.type), entry->result.links};
    return arrow_type(checker, parameter, result, info->any_links ? NONE : entry->links.count,
                      NULL);
  }
  if (info->declaration) {
    const uint32_t count = info->declaration->parameters.count;
    TypeId *arguments = NEW_ARRAY(substitution->scratch, TypeId, count);
    for (uint32_t i = 0; i < count; i++) {
      arguments[i] = replace(substitution, info->arguments[i]);
    }
    return instance_type(checker, info->declaration, arguments);
  }
  const TypeId copy = grammar_add_type(checker->grammar, TYPE_PRODUCTIONS,
                                       replaced_name(substitution, entry->name), entry->links);
  type_info(checker, copy)->any_links = info->any_links;
  type_info(checker, copy)->depth = info->depth;
  type_info(checker, copy)->is_named_by_productions = info->is_named_by_productions;
  vec_push(substitution->scratch, &substitution->unfilled, type);
  return copy;
}

static TypeId replace(Substitution *substitution, TypeId type) {
  if (!type_mentions(substitution->checker, type, substitution->parameters)) {
    return type;
  }
  const TableEntry *known = table_find(&substitution->copies, &type, sizeof type);
  if (known) {
    return (TypeId)known->number;
  }
  memory_check_stack(arena_memory(substitution->scratch));
  const TypeId copy = copy_type(substitution, type);
  table_insert(substitution->scratch, &substitution->copies, &type, sizeof type, NULL)->number =
      copy;
  return copy;
}

static void fill_copy(Substitution *substitution, TypeId original) {
  Checker *checker = substitution->checker;
  const TypeId copy = replace(substitution, original);
  const Type *entry = type_at(checker, original);
  for (uint32_t p = 0; p < entry->productions.count; p++) {
    Atom *atoms = NULL;
    const Graph *production = graph_to_relabel(checker, entry->productions.items[p], &atoms);
    for (uint32_t a = 0; a < production->atom_count; a++) {
      if (atoms[a].label.kind == LABEL_TYPE) {
        atoms[a].label.type = replace(substitution, atoms[a].label.type);
      }
    }
    grammar_add_production(checker->grammar, copy, production);
  }
}

TypeId type_substitute(Checker *checker, TypeId type, const IndexVec *parameters,
                       const TypeId *arguments) {
  if (!type_mentions(checker, type, parameters)) {
    return type;
  }
  const uint32_t own = index_position(parameters, type);
  if (own != NONE) {
    return arguments[own];
  }
  Substitution substitution = {checker, arena_new(checker->arena), parameters, arguments};
  IndexVec key = {0};
  vec_push(substitution.scratch, &key, type);
  bool changes = false;
  const IndexVec *mentioned = &type_summary(checker, type)->parameters;
  for (uint32_t i = 0; i < mentioned->count; i++) {
    const uint32_t position = index_position(parameters, mentioned->items[i]);
    const TypeId argument = position == NONE ? mentioned->items[i] : arguments[position];
    changes |= argument != mentioned->items[i];
    vec_push(substitution.scratch, &key, argument);
  }
  const size_t size = key.count * sizeof *key.items;
  const TableEntry *known = table_find(&checker->substitutions, key.items, size);
  TypeId result = known ? (TypeId)known->number : type;
  if (changes && !known) {
    result = replace(&substitution, type);
    while (substitution.unfilled.count > 0) {
      fill_copy(&substitution, vec_pop(&substitution.unfilled));
    }
    table_insert(checker->arena, &checker->substitutions, key.items, size, NULL)->number = result;
  }
  arena_free(substitution.scratch);
  return result;
}
