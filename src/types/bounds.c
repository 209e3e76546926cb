// What it takes of some type parameters for one type to lie within another.
//
// Instances of one declaration are compared by their arguments. Any other type is searched for the
// constructors at which the pattern keeps its elements, so that `{Cons(1, _Y, _X)}` says of
// `dlist<'a>` that 'a holds 1.
#include "graph/builder.h"
#include "types/infer.h"

// In a template with more atoms, an element's literals count as any `int` or `string`.
enum { MOST_EXACT_LITERALS = 64 };

bool has_wildcard(Checker *checker, TypeId type) {
  return type_mentions(checker, type, &(IndexVec){&checker->wildcard, 1, 1});
}

static void add_bound(Checker *checker, Bounds *bounds, uint32_t variable, TypeId type, Side side) {
  if (type_info(checker, type)->any_links || type_is_arrow(checker, type)) {
    type = function_type_on(checker, type, 1);
  }
  const bool is_empty = type_least_size(checker->grammar, type) == NONE;
  if (type_at(checker, type)->links.count == 1 && !(is_empty && side == BOUND_LOWER) &&
      !has_wildcard(checker, type)) {
    vec_push(checker->arena, &bounds->list,
             (Bound){variable, type, side, bounds->expected, bounds->doubtful, bounds->hinted,
                     bounds->span});
  }
}

static Side opposite(Side side) {
  return side == BOUND_LOWER ? BOUND_UPPER : BOUND_LOWER;
}

static bool is_first_time(Checker *checker, Bounds *bounds, TypeId pattern, TypeId actual,
                          Side side) {
  const uint32_t key[] = {pattern, actual, side, bounds->expected, bounds->doubtful};
  bool added = false;
  table_insert(checker->arena, &bounds->seen, key, sizeof key, &added);
  return added;
}

static void bound_by_arguments(Checker *checker, Bounds *bounds, TypeId pattern, TypeId actual,
                               Side side) {
  const TypeInfo *general = type_info(checker, pattern);
  const TypeId generic = checker->generic_instances[general->declaration->id];
  const bool may_be_invariant = type_summary(checker, generic)->has_arrow;
  const bool doubtful = bounds->doubtful;
  for (uint32_t i = 0; i < general->declaration->parameters.count; i++) {
    const TypeId argument = type_info(checker, actual)->arguments[i];
    bound_by_type(checker, bounds, general->arguments[i], argument, side);
    if (may_be_invariant) {
      bounds->doubtful = true;
      bound_by_type(checker, bounds, general->arguments[i], argument, opposite(side));
      bounds->doubtful = doubtful;
    }
  }
}

// A search of one type, or of one graph, for the elements of a pattern.
typedef struct {
  Checker *checker;
  Bounds *bounds;
  const Slots *slots;
  TypeId pattern;
  Side side;
  IndexVec pending; // types that may hold more elements
} Search;

typedef struct {
  const Graph *graph;
  Incidence incidence;
  bool *is_free;     // by vertex
  bool *seen_vertex; // by the walk from the free links
  bool *seen_atom;
  uint32_t *marks; // by vertex, then by atom: the last part that was tried with it
  uint32_t part;
  Arena *scratch;
} Walk;

// The atoms that hang on a port of `holder` and touch nothing else; none if there is no such part.
static IndexVec hanging_atoms(Walk *walk, uint32_t holder, Vertex root, IndexVec *vertices) {
  const Graph *graph = walk->graph;
  const uint32_t mark = ++walk->part;
  uint32_t *atom_marks = walk->marks + graph->vertex_count;
  IndexVec atoms = {0};
  vec_push(walk->scratch, vertices, root);
  walk->marks[root] = mark;
  for (uint32_t next = 0; next < vertices->count; next++) {
    const Vertex vertex = vertices->items[next];
    if (walk->is_free[vertex]) {
      return (IndexVec){0};
    }
    for (uint32_t e = walk->incidence.first[vertex]; e < walk->incidence.first[vertex + 1]; e++) {
      const uint32_t atom = walk->incidence.ends[e].atom;
      if (atom_marks[atom] == mark || (atom == holder && vertex == root)) {
        continue;
      }
      if (walk->seen_atom[atom]) {
        return (IndexVec){0};
      }
      atom_marks[atom] = mark;
      vec_push(walk->scratch, &atoms, atom);
      for (uint32_t p = 0; p < graph->atoms[atom].arity; p++) {
        const Vertex end = atom_ports(graph, atom)[p];
        if (walk->marks[end] != mark) {
          walk->marks[end] = mark;
          vec_push(walk->scratch, vertices, end);
        }
      }
    }
  }
  return atoms;
}

// The type of what hangs on a port, which is then left out of the walk; or NO_TYPE.
static TypeId take_element(Checker *checker, Walk *walk, uint32_t holder, uint32_t port) {
  const Graph *graph = walk->graph;
  IndexVec vertices = {0};
  const IndexVec atoms = hanging_atoms(walk, holder, atom_ports(graph, holder)[port], &vertices);
  if (atoms.count == 0) {
    return NO_TYPE;
  }
  Table numbers = {0};
  for (uint32_t v = 0; v < vertices.count; v++) {
    table_insert(walk->scratch, &numbers, &vertices.items[v], sizeof(Vertex), NULL);
  }
  GraphBuilder builder = {.arena = walk->scratch};
  builder_add_link(&builder, checker->program->names->root,
                   builder_add_vertices(&builder, vertices.count));
  for (uint32_t i = 0; i < atoms.count; i++) {
    const Atom *atom = &graph->atoms[atoms.items[i]];
    Vertex *ports =
        COPY_ARRAY(walk->scratch, Vertex, atom_ports(graph, atoms.items[i]), atom->arity);
    for (uint32_t p = 0; p < atom->arity; p++) {
      ports[p] = table_index(&numbers, table_find(&numbers, &ports[p], sizeof(Vertex)));
    }
    // A long list of numbers should not make a type for each.
    const bool is_many = graph->atom_count > MOST_EXACT_LITERALS;
    const Label label =
        is_many && atom->arity == 1 && atom->label.kind == LABEL_INTEGER  ? type_label(INT_TYPE)
        : is_many && atom->arity == 1 && atom->label.kind == LABEL_STRING ? type_label(STRING_TYPE)
                                                                          : atom->label;
    builder_add_atom(&builder, label, ports, atom->arity);
    walk->seen_atom[atoms.items[i]] = true;
  }
  const Graph *element = builder_finish(&builder);
  return exact_type(checker, &element, 1);
}

static void search_type(Search *search, TypeId type) {
  Checker *checker = search->checker;
  const TypeDecl *declaration = type_info(checker, type)->declaration;
  bool is_matched = false;
  for (uint32_t i = 0; declaration && i < search->slots->spine.count; i++) {
    const TypeId part = search->slots->spine.items[i];
    if (type_info(checker, part)->declaration == declaration) {
      bound_by_arguments(checker, search->bounds, part, type, search->side);
      is_matched = true;
    }
  }
  if (!is_matched && is_first_time(checker, search->bounds, search->pattern, type, search->side)) {
    vec_push(checker->arena, &search->pending, type);
  }
}

static void search_atom(Search *search, Walk *walk, uint32_t index) {
  Checker *checker = search->checker;
  const Atom *atom = &walk->graph->atoms[index];
  if (atom->label.kind == LABEL_TYPE) {
    search_type(search, atom->label.type);
  }
  for (uint32_t port = 0; atom->label.kind == LABEL_CONSTRUCTOR && port < atom->arity; port++) {
    TypeId element = NO_TYPE;
    for (uint32_t i = 0; i < search->slots->list.count; i++) {
      const Slot *slot = &search->slots->list.items[i];
      if (slot->is_element && slot_is_at(slot, atom, port)) {
        element = element ? element : take_element(checker, walk, index, port);
        bound_by_type(checker, search->bounds, slot->type, element, search->side);
      }
    }
  }
}

// Walks from the free links, so that an element is met before what is inside it.
static void search_graph(Search *search, const Graph *graph) {
  Arena *scratch = arena_new(search->checker->arena);
  Walk walk = {.graph = graph,
               .incidence = graph_incidence(scratch, graph),
               .is_free = NEW_ARRAY(scratch, bool, graph->vertex_count),
               .seen_vertex = NEW_ARRAY(scratch, bool, graph->vertex_count),
               .seen_atom = NEW_ARRAY(scratch, bool, graph->atom_count),
               .marks =
                   NEW_ARRAY(scratch, uint32_t, (size_t)graph->vertex_count + graph->atom_count),
               .scratch = scratch};
  IndexVec queue = {0};
  for (uint32_t i = 0; i < graph->link_count; i++) {
    walk.is_free[graph->links[i]] = true;
    vec_push(scratch, &queue, graph->links[i]);
  }
  for (uint32_t next = 0; next < queue.count; next++) {
    const Vertex vertex = queue.items[next];
    const uint32_t end = walk.seen_vertex[vertex] ? 0 : walk.incidence.first[vertex + 1];
    walk.seen_vertex[vertex] = true;
    for (uint32_t e = walk.incidence.first[vertex]; e < end; e++) {
      const uint32_t atom = walk.incidence.ends[e].atom;
      if (!walk.seen_atom[atom]) {
        walk.seen_atom[atom] = true;
        search_atom(search, &walk, atom);
        for (uint32_t p = 0; p < graph->atoms[atom].arity; p++) {
          vec_push(scratch, &queue, atom_ports(graph, atom)[p]);
        }
      }
    }
  }
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (!walk.seen_atom[a]) {
      walk.seen_atom[a] = true;
      search_atom(search, &walk, a);
    }
  }
  arena_free(scratch);
}

// `actual` is a type, or else `graph` stands for one.
static void search_for_elements(Checker *checker, Bounds *bounds, TypeId pattern, TypeId actual,
                                const Graph *graph, Side side) {
  Search search = {checker, bounds, type_slots(checker, pattern), pattern, side};
  const uint32_t known = bounds->list.count;
  if (graph) {
    search_graph(&search, graph);
  } else {
    vec_push(checker->arena, &search.pending, actual);
  }
  while (search.pending.count > 0) {
    const Type *type = type_at(checker, vec_pop(&search.pending));
    for (uint32_t p = 0; p < type->productions.count; p++) {
      search_graph(&search, type->productions.items[p]);
    }
  }
  // A parameter or an arrow that no constructor holds may be the whole value.
  for (uint32_t i = 0; bounds->list.count == known && i < search.slots->spine.count; i++) {
    const TypeId part = search.slots->spine.items[i];
    if (type_is_leaf(checker->grammar, part)) {
      bound_by_type(checker, bounds, part, graph ? exact_type(checker, &graph, 1) : actual, side);
    }
  }
}

static void bound_by_functions(Checker *checker, Bounds *bounds, TypeId pattern, TypeId actual,
                               Side side) {
  GraphVec shapes = {0};
  add_shapes(checker, type_atom(checker, type_linked(checker, actual)), &shapes);
  const Type *general = type_at(checker, pattern);
  for (uint32_t i = 0; i < shapes.count; i++) {
    const Label label = shapes.items[i]->atoms[0].label;
    if (label.kind == LABEL_TYPE && type_is_arrow(checker, label.type) &&
        !type_info(checker, label.type)->scheme) {
      const Type *arrow = type_at(checker, label.type);
      bound_by_type(checker, bounds, general->parameter.type, arrow->parameter.type,
                    opposite(side));
      bound_by_type(checker, bounds, general->result.type, arrow->result.type, side);
    }
  }
}

void bound_by_type(Checker *checker, Bounds *bounds, TypeId pattern, TypeId actual, Side side) {
  if (actual == NO_TYPE || actual == checker->top ||
      !type_mentions(checker, pattern, &bounds->variables) ||
      !is_first_time(checker, bounds, pattern, actual, side)) {
    return;
  }
  memory_check_stack(arena_memory(checker->arena));
  const uint32_t variable = index_position(&bounds->variables, pattern);
  const TypeDecl *declaration = type_info(checker, pattern)->declaration;
  if (variable != NONE) {
    add_bound(checker, bounds, variable, actual, side);
  } else if (type_is_arrow(checker, pattern)) {
    bound_by_functions(checker, bounds, pattern, actual, side);
  } else if (declaration && declaration == type_info(checker, actual)->declaration) {
    bound_by_arguments(checker, bounds, pattern, actual, side);
  } else {
    search_for_elements(checker, bounds, pattern, actual, NULL, side);
  }
}

void bound_by_graph(Checker *checker, Bounds *bounds, TypeId pattern, const Graph *actual) {
  const TypeId plain = plain_type(checker, actual).type;
  if (plain != NO_TYPE || type_is_leaf(checker->grammar, pattern)) {
    bound_by_type(checker, bounds, pattern, plain ? plain : exact_type(checker, &actual, 1),
                  BOUND_LOWER);
  } else if (type_mentions(checker, pattern, &bounds->variables)) {
    search_for_elements(checker, bounds, pattern, NO_TYPE, actual, BOUND_LOWER);
  }
}
