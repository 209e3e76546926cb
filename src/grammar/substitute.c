#include "grammar/substitute.h"

#include "grammar/type_text.h"
#include "grammar/types.h"
#include "graph/links.h"

#include <assert.h>

static void meet_type(Arena *arena, Table *seen, TypeId type) {
  if (type != NO_TYPE && type != ANY_TYPE) {
    table_insert(arena, seen, &type, sizeof type, NULL);
  }
}

static void meet_types(Arena *arena, Table *seen, IndexVec types) {
  for (uint32_t i = 0; i < types.count; i++) {
    meet_type(arena, seen, types.items[i]);
  }
}

// The parameters of an instance are those of its arguments, even where no production uses one.
static void meet_parts(Arena *arena, Table *seen, const Type *type, TypeKind wanted) {
  if (wanted == TYPE_PARAMETER && (type->declared || type->kind != TYPE_PRODUCTIONS)) {
    meet_type(arena, seen, type->parameter.type);
    meet_type(arena, seen, type->result.type);
    meet_types(arena, seen, type->arguments);
    return;
  }
  assert(!type->is_unfinished);
  for (uint32_t p = 0; p < type->productions.count; p++) {
    const Graph *production = type->productions.items[p];
    for (uint32_t a = 0; a < production->atom_count; a++) {
      if (production->atoms[a].label.kind == LABEL_TYPE) {
        meet_type(arena, seen, production->atoms[a].label.type);
      }
    }
  }
}

static Leaves *leaves_of(const Grammar *grammar, TypeId type, TypeKind kind) {
  Type *entry = grammar_type(grammar, type);
  return kind == TYPE_PARAMETER ? &entry->parameters : &entry->arrows;
}

static IndexVec list_leaves(Grammar *grammar, TypeId type, TypeKind kind) {
  if (type == NO_TYPE || leaves_of(grammar, type, kind)->listed) {
    return type == NO_TYPE ? (IndexVec){0} : leaves_of(grammar, type, kind)->types;
  }
  Arena *scratch = arena_new(grammar->arena);
  IndexVec found = {0};
  Table seen = {0};
  meet_type(scratch, &seen, type);
  for (uint32_t next = 0; next < seen.entries.count; next++) {
    const TypeId part = *(const TypeId *)seen.entries.items[next].key;
    if (grammar_type(grammar, part)->kind == kind ||
        (kind == TYPE_ARROW && type_is_box(grammar, part))) {
      vec_push(grammar->arena, &found, part);
    } else if (leaves_of(grammar, part, kind)->listed) {
      meet_types(scratch, &seen, leaves_of(grammar, part, kind)->types);
    } else {
      meet_parts(scratch, &seen, grammar_type(grammar, part), kind);
    }
  }
  // What the whole lacks, each part lacks too, so no later walk goes this way again.
  for (uint32_t i = 0; found.count == 0 && i < seen.entries.count; i++) {
    leaves_of(grammar, *(const TypeId *)seen.entries.items[i].key, kind)->listed = true;
  }
  *leaves_of(grammar, type, kind) = (Leaves){true, found};
  arena_free(scratch);
  return found;
}

IndexVec type_parameters(Grammar *grammar, TypeId type) {
  return list_leaves(grammar, type, TYPE_PARAMETER);
}

IndexVec type_arrows(Grammar *grammar, TypeId type) {
  return list_leaves(grammar, type, TYPE_ARROW);
}

bool type_mentions(Grammar *grammar, TypeId type, IndexVec parameters) {
  const IndexVec mentioned = parameters.count ? type_parameters(grammar, type) : (IndexVec){0};
  for (uint32_t i = 0; i < mentioned.count; i++) {
    if (index_position(parameters, mentioned.items[i]) != NONE) {
      return true;
    }
  }
  return false;
}

// ---- Instances ----

static TypeId add_instance(Grammar *grammar, const char *name, LinkList links, IndexVec arguments) {
  Arena *scratch = arena_new(grammar->arena);
  const TypeId type = grammar_add_type(grammar, TYPE_PRODUCTIONS,
                                       instance_name(scratch, grammar, name, arguments), links);
  arguments.items = COPY_ARRAY(grammar->arena, TypeId, arguments.items, arguments.count);
  grammar_type(grammar, type)->declared = true;
  grammar_type(grammar, type)->arguments = arguments;
  arena_free(scratch);
  return type;
}

TypeId type_declare(Grammar *grammar, const char *name, LinkList links, IndexVec parameters) {
  const TypeId type = add_instance(grammar, name, links, parameters);
  return grammar_type(grammar, type)->generic = type;
}

TypeId type_instance(Grammar *grammar, TypeId generic, const TypeId *arguments) {
  const Type *model = grammar_type(grammar, generic);
  Arena *scratch = arena_new(grammar->arena);
  const uint32_t count = model->arguments.count;
  uint32_t *key = NEW_ARRAY(scratch, uint32_t, (size_t)count + 2);
  key[0] = KEY_INSTANCE;
  key[1] = generic;
  bool is_generic = true;
  for (uint32_t i = 0; i < count; i++) {
    key[i + 2] = arguments[i];
    is_generic &= arguments[i] == model->arguments.items[i];
  }
  TypeId type = is_generic ? generic : find_made_type(grammar, (IndexVec){key, count + 2});
  if (!type) {
    type = add_instance(grammar, model->name, model->links, (IndexVec){key + 2, count, count});
    grammar_type(grammar, type)->generic = generic;
    grammar_type(grammar, type)->is_unfinished = true;
    vec_push(grammar->arena, &grammar->unfilled, type);
    keep_made_type(grammar, (IndexVec){key, count + 2}, type);
  }
  arena_free(scratch);
  return type;
}

// ---- Substitution ----

typedef struct {
  Grammar *grammar;
  Arena *scratch;
  Substitution substitution;
  Table copies;      // by the original
  IndexVec unfilled; // originals whose copies have no productions yet
} Copier;

static TypeId replace(Copier *copier, TypeId type);

// The same type and the same arguments for its own parameters always give the same copy.
static IndexVec copy_key(const Copier *copier, TypeId type) {
  const IndexVec mentioned = type_parameters(copier->grammar, type);
  IndexVec key = {0};
  index_append(copier->scratch, &key, WORDS(KEY_COPY, type));
  bool changes = false;
  for (uint32_t i = 0; i < mentioned.count; i++) {
    const uint32_t at = index_position(copier->substitution.parameters, mentioned.items[i]);
    vec_push(copier->scratch, &key,
             at == NONE ? mentioned.items[i] : copier->substitution.arguments[at]);
    changes |= vec_last(&key) != mentioned.items[i];
  }
  return changes ? key : (IndexVec){0};
}

static TypeId copy_type(Copier *copier, TypeId type) {
  Grammar *grammar = copier->grammar;
  const Type *original = grammar_type(grammar, type);
  if (original->kind == TYPE_ARROW) {
    const LinkedType sides[] = {
        {replace(copier, original->parameter.type), original->parameter.links},
        {replace(copier, original->result.type), original->result.links}};
    return type_arrow(grammar, sides[0], sides[1],
                      original->any_links ? NONE : original->links.count);
  }
  if (original->kind == TYPE_BOX) {
    return type_box(grammar,
                    (LinkedType){replace(copier, original->result.type), original->result.links});
  }
  if (original->declared) {
    TypeId *arguments = NEW_ARRAY(copier->scratch, TypeId, original->arguments.count);
    for (uint32_t i = 0; i < original->arguments.count; i++) {
      arguments[i] = replace(copier, original->arguments.items[i]);
    }
    return type_instance(grammar, original->generic, arguments);
  }
  const char *name =
      substituted_name(copier->scratch, grammar, original->name, copier->substitution.parameters,
                       copier->substitution.arguments);
  const TypeId copy = grammar_add_type(grammar, TYPE_PRODUCTIONS, name, original->links);
  grammar_type(grammar, copy)->any_links = original->any_links;
  vec_push(copier->scratch, &copier->unfilled, type);
  return copy;
}

static TypeId replace(Copier *copier, TypeId type) {
  const IndexVec key = copy_key(copier, type);
  if (key.count == 0 || grammar_type(copier->grammar, type)->kind == TYPE_PARAMETER) {
    return key.count ? vec_last(&key) : type;
  }
  const TableEntry *entry = table_find_words(&copier->copies, key);
  TypeId copy = entry ? (TypeId)entry->number : find_made_type(copier->grammar, key);
  if (!copy) {
    memory_check_stack(arena_memory(copier->scratch));
    copy = copy_type(copier, type);
    table_insert_words(copier->scratch, &copier->copies, key)->number = copy;
  }
  return copy;
}

static void copy_productions(Copier *copier, TypeId original, TypeId copy) {
  const Type *entry = grammar_type(copier->grammar, original);
  grammar_type(copier->grammar, copy)->productions.count = 0;
  for (uint32_t p = 0; p < entry->productions.count; p++) {
    Atom *atoms = NULL;
    const Graph *production =
        graph_to_relabel(copier->scratch, entry->productions.items[p], &atoms);
    for (uint32_t a = 0; a < production->atom_count; a++) {
      if (atoms[a].label.kind == LABEL_TYPE) {
        atoms[a].label.type = replace(copier, atoms[a].label.type);
      }
    }
    grammar_add_production(copier->grammar, copy, production);
  }
}

// Copies are kept only once they are whole, since a failure may unwind from here.
static void finish_copies(Copier *copier) {
  while (copier->unfilled.count > 0) {
    const TypeId original = vec_pop(&copier->unfilled);
    copy_productions(copier, original, replace(copier, original));
  }
  for (uint32_t i = 0; i < copier->copies.entries.count; i++) {
    const TableEntry *entry = &copier->copies.entries.items[i];
    const IndexVec key = {(uint32_t *)entry->key, entry->key_size / sizeof(uint32_t)};
    keep_made_type(copier->grammar, key, (TypeId)entry->number);
  }
  arena_free(copier->scratch);
}

void fill_instances(Grammar *grammar) {
  for (uint32_t next = 0; next < grammar->unfilled.count; next++) {
    memory_poll(arena_memory(grammar->arena));
    const TypeId instance = grammar->unfilled.items[next];
    Type *type = grammar_type(grammar, instance);
    if (type->is_unfinished) {
      const IndexVec parameters = grammar_type(grammar, type->generic)->arguments;
      Copier copier = {grammar, arena_new(grammar->arena), {parameters, type->arguments.items}};
      copy_productions(&copier, type->generic, instance);
      finish_copies(&copier);
      type->is_unfinished = false;
    }
  }
  grammar->unfilled.count = 0;
}

TypeId type_substitute(Grammar *grammar, TypeId type, Substitution substitution) {
  if (!type_mentions(grammar, type, substitution.parameters)) {
    return type;
  }
  Copier copier = {grammar, arena_new(grammar->arena), substitution};
  type = replace(&copier, type);
  finish_copies(&copier);
  fill_instances(grammar);
  return type;
}
