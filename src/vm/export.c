#include "vm/export.h"

#include "graph/builder.h"
#include "lower/skeleton.h"
#include "runtime/atom_lists.h"
#include "runtime/fold.h"
#include "runtime/labels.h"
#include "runtime/string.h"
#include "runtime/vector.h"
#include "runtime/walk.h"

typedef struct {
  Word subterm;
  Vertex vertex; // of its first link; those of the others follow
} PendingSubterm;

typedef struct {
  Word box;
  Graph *content; // to be filled in
} PendingBox;

typedef struct {
  Heap *heap;
  const Skeletons *skeletons;
  Arena *scratch;
  GraphBuilder builder;
  VEC(PendingSubterm) pending;
  VEC(PendingBox) boxes;
  IndexVec ports;
} Export;

Label word_label(const Heap *heap, Word label) {
  if (is_integer(label)) {
    return integer_label(word_integer(label));
  }
  if (is_constructor(label)) {
    return constructor_label(functor_info(heap->functors, word_functor(label))->name);
  }
  if (is_float(label)) {
    return float_label(word_float(label));
  }
  if (is_box(label)) {
    return box_label(NULL);
  }
  if (is_any_string(label)) {
    return (Label){.kind = LABEL_STRING, .name = string_name(heap->names, label)};
  }
  const void *callable = &word_cell(label)->words[CLOSURE_CALLABLE];
  return (Label){.kind = LABEL_FUNCTION, .function = callable};
}

static Label export_label(Export *export, Word word) {
  if (!is_box(word)) {
    return word_label(export->heap, word);
  }
  Graph *content = NEW(export->builder.arena, Graph);
  vec_push(export->scratch, &export->boxes, (PendingBox){word, content});
  return box_label(content);
}

static void export_subterm(Export *export, Word subterm, Vertex vertex) {
  if (is_kind(subterm, CELL_TERM) || has_hidden_root(subterm)) {
    vec_push(export->scratch, &export->pending, (PendingSubterm){subterm, vertex});
  } else {
    builder_add_atom(&export->builder, export_label(export, subterm), &vertex, 1);
  }
}

static void export_term(Export *export, const Cell *term, Vertex root) {
  const FunctorInfo *functor = cell_functor(export->heap, term);
  const uint32_t field_count = functor->arity - 1;
  const Vertex first = builder_add_vertices(&export->builder, field_count);
  vec_reserve(export->scratch, &export->ports, functor->arity);
  for (uint32_t i = 0; i < field_count; i++) {
    export->ports.items[i] = first + i;
  }
  export->ports.items[field_count] = root;
  builder_add_atom(&export->builder, constructor_label(functor->name), export->ports.items,
                   functor->arity);
  for (uint32_t i = field_count; i-- > 0;) {
    export_subterm(export, term->words[i], first + i);
  }
}

// The ports of a net are numbered: its free links, and then those of each atom in turn. An atom
// lends its count to the number of its first port.
static uint32_t port_number(PortEnd end) {
  const Cell *cell = end_cell(end);
  return cell->kind == CELL_NET ? end_word(end) - FIRST_LINK : cell->count + end_word(end);
}

static void number_link(const Heap *heap, PortEnd end, Vertex *vertices, Vertex *next) {
  if (vertices[port_number(end)] == NONE) {
    vertices[port_number(end)] = *next;
    LinkCursor cursor = link_cursor(heap, end);
    for (PortEnd other = link_next(&cursor); other; other = link_next(&cursor)) {
      vertices[port_number(other)] = *next;
    }
    ++*next;
  }
}

// The vertex of each port.
static const Vertex *number_vertices(Export *export, Arena *arena, const Cell *net,
                                     const CellVec *atoms) {
  const Heap *heap = export->heap;
  uint64_t port_count = net->shape;
  for (uint32_t i = 0; i < atoms->count; i++) {
    port_count += cell_functor(heap, atoms->items[i])->arity;
  }
  if (port_count + export->builder.fused.count >= NONE) {
    memory_fail(arena_memory(arena), FAILURE_SIZE);
  }
  Vertex *vertices = index_array(arena, port_count, NONE);
  for (uint32_t i = 0, first = net->shape; i < atoms->count; i++) {
    atoms->items[i]->count = first;
    first += cell_functor(heap, atoms->items[i])->arity;
  }
  Vertex next = export->builder.fused.count;
  for (uint32_t i = 0; i < net->shape; i++) {
    number_link(heap, end_of(net, FIRST_LINK + i), vertices, &next);
  }
  for (uint32_t i = 0; i < atoms->count; i++) {
    for (uint32_t p = 0; p < cell_functor(heap, atoms->items[i])->arity; p++) {
      number_link(heap, end_of(atoms->items[i], p), vertices, &next);
    }
  }
  lists_renumber(net);
  builder_add_vertices(&export->builder, next - export->builder.fused.count);
  return vertices;
}

static void export_ports(Export *export, const Word *ports, const Vertex *vertices,
                         uint32_t count) {
  for (uint32_t p = 0; p < count; p++) {
    if (!is_link(ports[p])) {
      export_subterm(export, ports[p], vertices[p]);
    }
  }
}

// The net's free links are fused with consecutive vertices.
static void export_net(Export *export, const Cell *net, Vertex first_link) {
  Arena *arena = arena_new(export->scratch);
  const Walk walk = walk_net(export->heap, arena, net);
  const Vertex *vertices = number_vertices(export, arena, net, &walk.atoms);
  for (uint32_t i = 0; i < net->shape; i++) {
    builder_fuse(&export->builder, first_link + i, vertices[i]);
  }
  export_ports(export, net->words + FIRST_LINK, vertices, net->shape);
  vertices += net->shape;
  for (uint32_t i = 0; i < walk.atoms.count; i++) {
    const Cell *atom = walk.atoms.items[i];
    const FunctorInfo *functor = cell_functor(export->heap, atom);
    const Label label = functor->name ? constructor_label(functor->name)
                                      : export_label(export, atom->words[functor->arity]);
    builder_add_atom(&export->builder, label, vertices, functor->arity);
    export_ports(export, atom->words, vertices, functor->arity);
    vertices += functor->arity;
  }
  arena_free(arena);
}

static void export_part(Export *export, Word part, Vertex first_link, uint32_t link_count) {
  while (is_forward(part)) {
    part = word_cell(part)->words[0];
  }
  if (link_count == 1 || has_hidden_root(part)) {
    export_subterm(export, part, first_link);
    return;
  }
  Vertex ports[MAX_SKELETON_LINKS];
  for (uint32_t i = 0; i < link_count; i++) {
    ports[i] = first_link + i;
  }
  builder_add_atom(&export->builder, export_label(export, part), ports, link_count);
}

static void export_fold(Export *export, const Cell *fold, Vertex first_link) {
  GraphBuilder *builder = &export->builder;
  const Graph *graph = export->skeletons->all.items[fold->shape]->graph;
  const Vertex shift = builder_add_vertices_of(builder, graph, first_link);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Atom *atom = &graph->atoms[a];
    if (atom->label.kind != LABEL_CONTEXT) {
      builder_add_shifted_atom(builder, atom->label, atom_ports(graph, a), atom->arity, shift);
    }
  }
  for (uint32_t a = graph->atom_count; a-- > 0;) {
    const Atom *atom = &graph->atoms[a];
    if (atom->label.kind == LABEL_CONTEXT) {
      export_part(export, fold->words[atom->label.context],
                  builder_add_links_of(builder, graph, a, shift), atom->arity);
    }
  }
}

static const Graph *export_pending(Export *export) {
  while (export->pending.count > 0) {
    memory_poll(arena_memory(export->scratch));
    const PendingSubterm next = vec_pop(&export->pending);
    if (is_kind(next.subterm, CELL_TERM)) {
      export_term(export, word_cell(next.subterm), next.vertex);
    } else if (is_forward(next.subterm)) {
      export_part(export, next.subterm, next.vertex, 1);
    } else if (is_kind(next.subterm, CELL_FOLD)) {
      export_fold(export, word_cell(next.subterm), next.vertex);
    } else {
      export_net(export, word_cell(next.subterm), next.vertex);
    }
  }
  return builder_finish(&export->builder);
}

static const Graph *export_value(Export *export, Word value, LinkList links) {
  Arena *arena = export->builder.arena;
  while (is_forward(value)) {
    value = word_cell(value)->words[0];
  }
  if (!is_kind(value, CELL_TERM) && !has_hidden_root(value)) {
    return graph_of_atom(arena, export_label(export, value), links.count,
                         COPY_ARRAY(arena, Name, links.names, links.count));
  }
  export->builder = (GraphBuilder){.arena = arena};
  builder_add_vertices(&export->builder, links.count);
  for (uint32_t i = 0; i < links.count; i++) {
    builder_add_link(&export->builder, links.names[i], i);
  }
  export_subterm(export, value, 0);
  return export_pending(export);
}

// The difference list that a vector stands for (graph/array.h).
static const Graph *export_vector(Export *export, const Cell *vector) {
  Names *names = export->heap->names;
  const Label cons = constructor_label(name_of(names, "Cons"));
  export->builder = (GraphBuilder){.arena = export->builder.arena};
  Vertex at = builder_add_vertices(&export->builder, 1);
  for (uint32_t i = 0; i < vector_length(vector); i++) {
    const Vertex element = builder_add_vertices(&export->builder, 2);
    builder_add_atom(&export->builder, cons, (const Vertex[]){element, element + 1, at}, 3);
    export_subterm(export, vector->words[VECTOR_ITEMS + i], element);
    at = element + 1;
  }
  builder_add_link(&export->builder, name_of(names, "_Y"), at);
  builder_add_link(&export->builder, names->root, 0);
  return export_pending(export);
}

const Graph *heap_export(Heap *heap, Symbols *symbols, Arena *arena, Value value) {
  const uint64_t visited = heap->atoms_visited;
  Export export = {heap, symbols->skeletons, arena_new(arena), {.arena = arena}};
  const Graph *graph = export_value(&export, value.word, links_list(symbols, value.links));
  while (export.boxes.count > 0) {
    const PendingBox next = vec_pop(&export.boxes);
    *next.content = is_vector(next.box)
                        ? *export_vector(&export, word_cell(next.box))
                        : *export_value(&export, word_cell(next.box)->words[BOX_VALUE],
                                        links_list(symbols, box_links(next.box)));
  }
  arena_free(export.scratch);
  // Handing a result to the host is not the program's work.
  heap->atoms_visited = visited;
  return graph;
}
