// Which skeletons are eager is a heuristic. In `Node(int, tree(_L, _M), tree(_M, _R), _X)` two
// parts share a link, so cutting a net there takes a walk. Such a type is kept folded, and so is
// one that has it as a part. A list is not: its net comes apart at either end for nothing.
#include "lower/productions.h"

#include "grammar/connected.h"
#include "graph/builder.h"
#include "lower/derive.h"

typedef struct {
  Arena *scratch;
  Skeletons *skeletons;
  Grammar *grammar;
  uint32_t type_count;
  bool *written, *eager; // by TypeId
} Choice;

static bool is_large_part(const Choice *choice, const Atom *atom) {
  return atom->arity > 1 && label_is_nonterminal(choice->grammar, atom->label);
}

static bool is_eager(const Choice *choice, const Graph *production) {
  uint32_t *part_on = index_array(choice->scratch, production->vertex_count, NONE);
  for (uint32_t a = 0; a < production->atom_count; a++) {
    const Atom *atom = &production->atoms[a];
    for (uint32_t p = 0; is_large_part(choice, atom) && p < atom->arity; p++) {
      uint32_t *part = &part_on[atom_ports(production, a)[p]];
      if (choice->eager[atom->label.type] || (*part != NONE && *part != a)) {
        return true;
      }
      *part = a;
    }
  }
  return false;
}

// Returns whether it has learnt something.
static bool examine_type(const Choice *choice, TypeId id) {
  const Type *type = grammar_type(choice->grammar, id);
  bool changed = false;
  for (uint32_t i = 0; i < type->productions.count; i++) {
    const Graph *production = type->productions.items[i];
    if (!choice->eager[id] && is_eager(choice, production)) {
      choice->eager[id] = changed = true;
    }
    for (uint32_t a = 0; a < production->atom_count; a++) {
      const Label label = production->atoms[a].label;
      if (label.kind == LABEL_TYPE && !choice->written[label.type]) {
        choice->written[label.type] = changed = true;
      }
    }
  }
  return changed;
}

static void examine_types(const Choice *choice) {
  for (bool changed = true; changed;) {
    memory_poll(arena_memory(choice->scratch));
    changed = false;
    for (TypeId id = 1; id < choice->type_count; id++) {
      changed |= choice->written[id] && examine_type(choice, id);
    }
  }
}

// The production with one hole for each tree that hangs in it, or NULL if it is not worth a fold.
static const Graph *skeleton_graph(Arena *arena, const Graph *production, const Name *names) {
  if (production->link_count == 0 || production->link_count > MAX_SKELETON_LINKS) {
    return NULL;
  }
  const Subterms subterms = subterms_find(arena, production, MAX_PORTS);
  GraphBuilder builder = {.arena = arena};
  builder_add_vertices(&builder, production->vertex_count);
  for (uint32_t i = 0; i < production->link_count; i++) {
    builder_add_link(&builder, names[i], production->links[i]);
    if (subterms.subterm_on[production->links[i]] != NONE) {
      builder_add_atom(&builder, context_label(0), &production->links[i], 1);
    }
  }
  bool has_constructor = false;
  for (uint32_t a = 0; a < production->atom_count; a++) {
    const Atom *atom = &production->atoms[a];
    const Vertex *ports = atom_ports(production, a);
    if (atom->arity == 0 || atom->arity > MAX_SKELETON_LINKS) {
      return NULL;
    }
    if (atom_is_subterm(&subterms, production, a)) {
      continue;
    }
    has_constructor |= atom->label.kind == LABEL_CONSTRUCTOR;
    builder_add_atom(&builder, atom->label, ports, atom->arity);
    for (uint32_t p = 0; p < atom->arity; p++) {
      if (subterms.subterm_on[ports[p]] != NONE) {
        const Atom *root = &production->atoms[subterms.subterm_on[ports[p]]];
        const bool is_type = root->label.kind == LABEL_TYPE;
        builder_add_atom(&builder, is_type ? root->label : context_label(0), &ports[p], 1);
      }
    }
  }
  const uint32_t atoms = builder.atoms.count;
  return atoms == 0 || (has_constructor && atoms <= MAX_SKELETON_ATOMS) ? builder_finish(&builder)
                                                                        : NULL;
}

// The eager come first, and then the more general.
static bool comes_before(const Skeleton *a, const Skeleton *b) {
  return a->is_eager != b->is_eager ? a->is_eager : a->plan->atom_count < b->plan->atom_count;
}

// The types of the holes of a production's skeleton, or NULL if one of them stands for a tree.
static const TypeId *hole_types(Arena *arena, const Graph *skeleton) {
  IndexVec types = {0};
  for (uint32_t a = 0; a < skeleton->atom_count; a++) {
    const Label label = skeleton->atoms[a].label;
    if (label.kind == LABEL_TYPE) {
      vec_push(arena, &types, label.type);
    } else if (label.kind != LABEL_CONSTRUCTOR) {
      return NULL;
    }
  }
  return types.items;
}

static void note_types(Skeletons *skeletons, Skeleton *skeleton, const Graph *graph, TypeId type) {
  uint32_t cuts = 0;
  for (Vertex v = 0; v < skeleton->plan->link_count; v++) {
    cuts += skeleton->plan->links[v].ends == 0;
  }
  skeleton->hole_types = hole_types(skeletons->symbols->arena, graph);
  if (skeleton->hole_types || skeleton->hole_count == 0) {
    skeleton->type = type;
    skeleton->is_typed = cuts > 1;
  }
}

static void list_skeleton(Skeletons *skeletons, Skeleton *skeleton, LinkList links, bool eager) {
  if (skeleton->declared_links.count > 0) {
    return;
  }
  skeleton->declared_links = links;
  skeleton->is_eager = eager;
  skeletons->link_counts |= 1U << links.count;
  skeletons->eager_link_counts |= (uint32_t)eager << links.count;
  vec_push(skeletons->symbols->arena, &skeletons->productions, skeleton);
  Skeleton **listed = skeletons->productions.items;
  for (uint32_t i = skeletons->productions.count;
       --i > 0 && comes_before(skeleton, listed[i - 1]);) {
    listed[i] = listed[i - 1];
    listed[i - 1] = skeleton;
  }
}

// With `if_new`, a production that the skeletons so far can spell adds none.
static void list_type(const Choice *choice, TypeId id, bool if_new) {
  const Type *type = grammar_type(choice->grammar, id);
  for (uint32_t i = 0; i < type->productions.count; i++) {
    Arena *scratch = arena_new(choice->scratch);
    const Graph *production = type->productions.items[i];
    const Graph *graph = skeleton_graph(scratch, production, type->links.names);
    if (graph &&
        !(if_new && derive_in_any_order(scratch, choice->skeletons, graph, true)->skeleton)) {
      Skeleton *skeleton = skeleton_of(choice->skeletons, graph);
      if (skeleton->declared_links.count == 0 && type->declared && type->arguments.count == 0) {
        note_types(choice->skeletons, skeleton, graph, id);
      }
      list_skeleton(choice->skeletons, skeleton, type->links, choice->eager[id]);
    }
    arena_free(scratch);
  }
}

// What a function takes or returns may have a type without a name, such as a pair of trees.
static void list_signatures(const Choice *choice) {
  for (TypeId id = 1; id < choice->type_count; id++) {
    const Type *arrow = grammar_type(choice->grammar, id);
    const TypeId sides[] = {arrow->parameter.type, arrow->result.type};
    for (uint32_t i = 0; arrow->kind == TYPE_ARROW && i < 2; i++) {
      if (sides[i] != NO_TYPE && !choice->written[sides[i]]) {
        choice->written[sides[i]] = true;
        examine_type(choice, sides[i]);
        if (choice->eager[sides[i]]) {
          list_type(choice, sides[i], true);
        }
      }
    }
  }
}

static bool has_floating_values(const CoreProgram *core) {
  for (uint32_t i = 0; i < core->binders.count; i++) {
    const TypeId type = core->binders.items[i] ? core->binders.items[i]->type : NO_TYPE;
    if (type != NO_TYPE && !type_is_leaf(core->grammar, type) && type != ANY_TYPE &&
        !type_is_connected(core->grammar, type)) {
      return true;
    }
  }
  return false;
}

Skeletons *skeletons_of_program(Arena *arena, Symbols *symbols, const CoreProgram *core) {
  Skeletons *skeletons = skeletons_new(symbols, core->names);
  if (!core->grammar) {
    return skeletons;
  }
  Arena *scratch = arena_new(arena);
  const uint32_t count = core->grammar->types.count;
  const Choice choice = {scratch,
                         skeletons,
                         core->grammar,
                         count,
                         NEW_ARRAY(scratch, bool, count),
                         NEW_ARRAY(scratch, bool, count)};
  for (TypeId id = 1; id < count; id++) {
    choice.written[id] = grammar_type(core->grammar, id)->declared;
  }
  examine_types(&choice);
  for (uint32_t lazy = 0; lazy < 2; lazy++) {
    for (TypeId id = 1; id < count; id++) {
      if (choice.written[id] && choice.eager[id] == !lazy) {
        list_type(&choice, id, false);
      }
    }
  }
  if (skeletons->eager_link_counts) {
    list_signatures(&choice);
  }
  skeletons->may_float = skeletons->link_counts && has_floating_values(core);
  arena_free(scratch);
  return skeletons;
}
