#include "infer/declared.h"

#include "core/require.h"
#include "grammar/connected.h"
#include "grammar/single_atom.h"
#include "grammar/types.h"
#include "graph/links.h"
#include "infer/constrain.h"
#include "infer/inference.h"
#include "infer/solve.h"

// How many declarations or members are tried, and how far inside a type its constructors are
// sought.
enum { MOST_DECLARATIONS_TRIED = 12, MOST_MEMBERS_TRIED = 4, MOST_PARTS_SEARCHED = 32 };

// A chain of `let`s nests their types. At this depth, and at its doubles, a variable is known by a
// declared type if one fits, so that claims about later ones need not unfold the whole chain.
enum { DEPTH_TO_NAME = 8 };

typedef VEC(const Atom *) AtomVec;

// Stands for a production without constructors.
static const Functor no_constructor = {0, LABEL_CONTEXT, 0};

static void add_to_index(Inference *inference, const void *key, size_t size, TypeId type) {
  TableEntry *entry = table_insert(inference->arena, &inference->declarations, key, size, NULL);
  entry->pointer = entry->pointer ? entry->pointer : NEW(inference->arena, IndexVec);
  IndexVec *types = entry->pointer;
  if (types->count == 0 || vec_last(types) != type) {
    vec_push(inference->arena, types, type);
  }
}

static IndexVec indexed(const Inference *inference, const void *key, size_t size) {
  const TableEntry *entry = table_find(&inference->declarations, key, size);
  return entry ? *(const IndexVec *)entry->constant : (IndexVec){0};
}

// The same for any order of the links.
static uint64_t links_key(LinkList links) {
  uint64_t key = (uint64_t)links.count * 2 + (links.names != NULL);
  for (uint32_t i = 0; links.names && i < links.count; i++) {
    key += hash_mix(1, links.names[i]->id);
  }
  return key;
}

static void index_type(Inference *inference, TypeId type) {
  const Type *entry = grammar_type(inference->grammar, type);
  for (uint32_t p = 0; p < entry->productions.count; p++) {
    const Graph *production = entry->productions.items[p];
    bool has_constructors = false;
    for (uint32_t a = 0; a < production->atom_count; a++) {
      const Functor functor = atom_functor(&production->atoms[a]);
      if (functor.kind == LABEL_CONSTRUCTOR) {
        add_to_index(inference, &functor, sizeof functor, type);
        has_constructors = true;
      }
    }
    if (!has_constructors) {
      add_to_index(inference, &no_constructor, sizeof no_constructor, type);
    }
  }
  const uint64_t keys[] = {links_key(entry->links), links_key((LinkList){0, entry->links.count})};
  add_to_index(inference, &keys[0], sizeof *keys, type);
  add_to_index(inference, &keys[1], sizeof *keys, type);
}

void index_declarations(Inference *inference) {
  for (uint32_t d = 0; d < inference->generics.count; d++) {
    const TypeId type = inference->generics.items[d];
    const Span span = inference->syntax->types.items[d]->span;
    index_type(inference, type);
    table_insert(inference->arena, &inference->homes, &type, sizeof type, NULL)->constant =
        source_locate(inference->syntax->sources, span.start).source;
  }
  index_type(inference, BOOL_TYPE);
}

// 0 in the file of the current definition, 1 in one that comes before it, and 2 after it, where
// the definition cannot see it.
static uint32_t distance_to(const Inference *inference, TypeId type) {
  const TableEntry *home = table_find(&inference->homes, &type, sizeof type);
  return !home || home->constant == inference->source       ? 0
         : home->constant == inference->syntax->main_source ? 2
                                                            : 1;
}

static void add_candidates(Inference *inference, Arena *arena, IndexVec *candidates, IndexVec types,
                           LinkList links) {
  for (uint32_t distance = 0; distance < 2; distance++) {
    for (uint32_t i = types.count; i-- > 0 && candidates->count < MOST_DECLARATIONS_TRIED;) {
      const TypeId type = types.items[i];
      const LinkList own = grammar_type(inference->grammar, type)->links;
      if ((links.names ? links_can_bind(arena, own, links) : own.count == links.count) &&
          index_position(*candidates, type) == NONE && distance_to(inference, type) == distance) {
        vec_push(arena, candidates, type);
      }
    }
  }
}

// A constructor that few declarations have says most, so these come first.
static void add_by_constructors(Inference *inference, Arena *arena, IndexVec *candidates,
                                AtomVec constructors, LinkList links) {
  for (uint32_t pass = 0; pass < 2; pass++) {
    for (uint32_t i = 0; i < constructors.count && (pass == 0 || candidates->count == 0); i++) {
      const Functor functor = atom_functor(constructors.items[i]);
      const IndexVec types = indexed(inference, &functor, sizeof functor);
      if ((types.count > MOST_DECLARATIONS_TRIED) == pass) {
        add_candidates(inference, arena, candidates, types, links);
      }
    }
  }
  if (constructors.count == 0) {
    add_candidates(inference, arena, candidates,
                   indexed(inference, &no_constructor, sizeof no_constructor), links);
  }
}

static void add_constructor(Arena *arena, Table *seen, AtomVec *constructors, const Atom *atom) {
  const Functor functor = atom_functor(atom);
  bool added = false;
  if (functor.kind == LABEL_CONSTRUCTOR) {
    table_insert(arena, seen, &functor, sizeof functor, &added);
  }
  if (added) {
    vec_push(arena, constructors, atom);
  }
}

// A type with one link takes the name that `links` has for it.
static LinkedType on_links(const Inference *inference, TypeId type, LinkList links) {
  return links.count == 1 && links.names ? (LinkedType){type, links}
                                         : type_linked(inference->grammar, type);
}

static bool is_within(Inference *inference, LinkedType have, LinkedType want) {
  return linked_within(inference->typer, have, want, ROLE_EXPRESSION) == TRUTH_HOLDS;
}

// The declarations that a type without a name is made of, or that have its constructors.
static IndexVec candidates_for(Inference *inference, Arena *arena, LinkedType type) {
  IndexVec candidates = {0};
  IndexVec parts = {0};
  AtomVec constructors = {0};
  Table seen = {0};
  vec_push(arena, &parts, type.type);
  for (uint32_t next = 0; next < parts.count; next++) {
    const Type *part = grammar_type(inference->grammar, parts.items[next]);
    if (part->generic) {
      add_candidates(inference, arena, &candidates, (IndexVec){(TypeId *)&part->generic, 1},
                     type.links);
    }
    for (uint32_t p = 0; !part->declared && p < part->productions.count; p++) {
      const Graph *production = part->productions.items[p];
      for (uint32_t a = 0; a < production->atom_count; a++) {
        const Label label = production->atoms[a].label;
        add_constructor(arena, &seen, &constructors, &production->atoms[a]);
        if (label.kind == LABEL_TYPE && parts.count < MOST_PARTS_SEARCHED &&
            index_position(parts, label.type) == NONE) {
          vec_push(arena, &parts, label.type);
        }
      }
    }
  }
  add_by_constructors(inference, arena, &candidates, constructors, type.links);
  return candidates;
}

// The instance of a declaration whose arguments hold the elements of `type`.
static LinkedType instance_for(Inference *inference, Arena *arena, TypeId generic,
                               LinkedType type) {
  const LinkedType declared = on_links(inference, generic, type.links);
  if (grammar_type(inference->grammar, generic)->arguments.count == 0) {
    return declared;
  }
  Solver *solver = solver_new(arena, inference);
  OpenType *instance = open_fresh(solver, declared, 1, 0);
  constrain(solver, open_closed(solver, type), instance);
  for (uint32_t i = 0; i < instance->parts.count; i++) {
    if (!type_is_connected(inference->grammar, solve_argument(solver, instance->parts.items[i]))) {
      return (LinkedType){0};
    }
  }
  return solve(solver, instance);
}

LinkedType widen_to_declared(Inference *inference, LinkedType type) {
  Grammar *grammar = inference->grammar;
  type.type = widen_literals(grammar, type.type);
  if (!type.type || type_is_named(grammar, type.type) || type_has_any_links(grammar, type.type)) {
    return type;
  }
  Arena *arena = arena_new(inference->typer->scratch);
  const IndexVec candidates = candidates_for(inference, arena, type);
  LinkedType best = {0};
  for (uint32_t i = 0; i < candidates.count; i++) {
    const LinkedType found = instance_for(inference, arena, candidates.items[i], type);
    if (found.type && is_within(inference, type, found) &&
        (!best.type || (is_within(inference, found, best) && !is_within(inference, best, found)))) {
      best = on_links(inference, found.type, type.links);
    }
  }
  arena_free(arena);
  return best;
}

LinkedType guess_declared(Solver *solver, OpenVec patterns, IndexVec *rivals) {
  Inference *inference = solver->inference;
  const LinkList links = patterns.items[0]->links;
  AtomVec constructors = {0};
  Table seen = {0};
  for (uint32_t i = 0; i < patterns.count; i++) {
    const Layers *layers = patterns.items[i]->layers;
    const IndexVec atoms = layers->list.items[patterns.items[i]->layer].constructors;
    for (uint32_t a = 0; a < atoms.count; a++) {
      const Atom *atom = &layers->graph->atoms[atoms.items[a]];
      if (atoms.count == 1 && atom->arity == 1 && links.count == 1 &&
          literal_type(solver->grammar, atom->label)) {
        return (LinkedType){literal_type(solver->grammar, atom->label), links};
      }
      add_constructor(solver->arena, &seen, &constructors, atom);
    }
  }
  IndexVec candidates = {0};
  if (constructors.count > 0 || links.count > 1) {
    add_by_constructors(inference, solver->arena, &candidates, constructors, links);
  }
  LinkedType best = {0};
  uint32_t most = 0;
  for (uint32_t i = 0; i < candidates.count; i++) {
    const LinkedType type = on_links(inference, candidates.items[i], links);
    uint32_t known = 0;
    for (uint32_t c = 0; c < constructors.count; c++) {
      known += has_constructor(solver, open_closed(solver, type), constructors.items[c]);
    }
    rivals->count = known > most ? 0 : rivals->count;
    if (!best.type || known > most) {
      best = type;
      most = known;
    } else if (known == most) {
      const bool is_wider = is_within(inference, best, type);
      vec_push(solver->arena, rivals, is_wider ? best.type : type.type);
      best = is_wider ? type : best;
    }
  }
  return best;
}

IndexVec declared_with(Inference *inference, Arena *arena, LinkList links) {
  const uint64_t key = links_key(links);
  IndexVec found = {0};
  add_candidates(inference, arena, &found, indexed(inference, &key, sizeof key), links);
  while (found.count > 1 &&
         distance_to(inference, vec_last(&found)) > distance_to(inference, found.items[0])) {
    found.count--;
  }
  return found;
}

LinkedType only_declared(Inference *inference, LinkList links) {
  const IndexVec found = declared_with(inference, inference->typer->scratch, links);
  return type_linked(inference->grammar, found.count == 1 ? found.items[0] : NO_TYPE);
}

LinkList customary_links(Inference *inference, LinkList links) {
  Arena *scratch = inference->typer->scratch;
  const IndexVec found = links.count > 1 ? declared_with(inference, scratch, links) : (IndexVec){0};
  if (found.count > 0) {
    return grammar_type(inference->grammar, found.items[0])->links;
  }
  Name *names = COPY_ARRAY(scratch, Name, links.names, links.count);
  const Name root = inference->grammar->names->root;
  for (uint32_t i = name_position(names, links.count, root); i != NONE && i + 1 < links.count;
       i++) {
    names[i] = names[i + 1];
    names[i + 1] = root;
  }
  return (LinkList){names, links.count};
}

LinkedType in_customary_order(Inference *inference, LinkedType type) {
  Grammar *grammar = inference->grammar;
  if (type.links.count <= 1 || type_is_named(grammar, type.type)) {
    return type;
  }
  const IndexVec found = declared_with(inference, inference->typer->scratch, type.links);
  LinkList links = customary_links(inference, type.links);
  bool agree = true;
  for (uint32_t i = 1; i < found.count; i++) {
    agree &= same_link_order(grammar_type(grammar, found.items[i])->links, links);
  }
  const LinkedType fitting = agree ? (LinkedType){0} : widen_to_declared(inference, type);
  links = fitting.type ? fitting.links : links;
  return (LinkedType){type_reordered(grammar, type, links), links};
}

TypeId simplest_union(Inference *inference, TypeId type) {
  Grammar *grammar = inference->grammar;
  const Type *entry = grammar_type(grammar, type);
  const uint32_t count =
      entry->declared || entry->productions.count < 2 ? 0 : entry->productions.count;
  for (uint32_t p = 0, tried = 0; p < count && tried < MOST_MEMBERS_TRIED; p++) {
    const LinkedType member = plain_type(inference->typer->scratch, entry->productions.items[p]);
    if (type_is_named(grammar, member.type)) {
      const TypeId named = type_reordered(grammar, member, entry->links);
      if (type_within(inference->typer, type, named)) {
        return named;
      }
      tried++;
    }
  }
  return type;
}

// How many types without names are nested in it. Those that were asked about before are known.
static uint32_t depth_of(Inference *inference, TypeId type) {
  const Type *entry = grammar_type(inference->grammar, type);
  uint64_t depth = 0;
  for (uint32_t p = 0; p < entry->productions.count; p++) {
    const Graph *production = entry->productions.items[p];
    for (uint32_t a = 0; a < production->atom_count; a++) {
      const Label label = production->atoms[a].label;
      const TableEntry *known = label.kind == LABEL_TYPE && label.type != type
                                    ? table_find(&inference->depths, &label.type, sizeof type)
                                    : NULL;
      depth = known && known->number > depth ? known->number : depth;
    }
  }
  table_insert(inference->arena, &inference->depths, &type, sizeof type, NULL)->number = depth + 1;
  return (uint32_t)depth + 1;
}

TypeId plain_name(Inference *inference, LinkedType type) {
  Grammar *grammar = inference->grammar;
  if (!type.type || type_is_named(grammar, type.type)) {
    return type.type;
  }
  type.type = simplest_union(inference, widen_literals(grammar, type.type));
  const uint32_t depth = type_is_named(grammar, type.type) ? 0 : depth_of(inference, type.type);
  const bool is_deep = depth >= DEPTH_TO_NAME && (depth & (depth - 1)) == 0;
  const LinkedType declared = is_deep ? widen_to_declared(inference, type) : (LinkedType){0};
  const TypeId named = declared.type ? type_reordered(grammar, declared, type.links) : NO_TYPE;
  return named && type_within(inference->typer, type.type, named) ? named : type.type;
}
