#include "vm/import.h"

#include "runtime/atom_lists.h"
#include "runtime/labels.h"
#include "runtime/net.h"

typedef struct {
  Word box; // which holds nothing yet
  const Graph *content;
} EmptyBox;

typedef struct {
  Arena *arena; // made for the first of them
  VEC(EmptyBox) boxes;
} EmptyBoxes;

typedef struct {
  Heap *heap;
  Symbols *symbols;
  EmptyBoxes *empty;
  const Graph *graph;
  Subterms subterms;
  Word *on_vertex; // its subterm, or an end that is on it already, or 0
  Name last_name;  // most atoms are like the last of their kind, which saves looking them up
  FunctorId last_functor;
} Import;

Word label_word(Heap *heap, Symbols *symbols, Label label) {
  if (label.kind == LABEL_FLOAT) {
    return float_new(heap, label.real);
  }
  if (label.kind != LABEL_FUNCTION) {
    return constant_word(symbols, label);
  }
  const Word *callable = (const Word *)(const void *)label.function;
  return retain(cell_word((const Cell *)(callable - CLOSURE_CALLABLE - 1)));
}

static Word import_label(const Import *import, Label label) {
  if (label.kind != LABEL_BOX) {
    return label_word(import->heap, import->symbols, label);
  }
  EmptyBoxes *empty = import->empty;
  empty->arena = empty->arena ? empty->arena : arena_new(import->heap->scratch);
  const Word box = box_new(import->heap, 0, links_of(import->symbols, graph_link_list(label.box)));
  vec_push(empty->arena, &empty->boxes, (EmptyBox){box, label.box});
  return box;
}

static FunctorId functor_for(Import *import, const Atom *atom) {
  Symbols *symbols = import->symbols;
  const bool as_before =
      atom->label.kind == LABEL_CONSTRUCTOR && atom->label.name == import->last_name &&
      atom->arity == functor_info(&symbols->functors, import->last_functor)->arity;
  if (!as_before) {
    import->last_functor = functor_of_atom(symbols, atom);
    import->last_name = functor_info(&symbols->functors, import->last_functor)->name;
  }
  return import->last_functor;
}

static void import_subterm(Import *import, uint32_t subterm) {
  Heap *heap = import->heap;
  const Atom *atom = &import->graph->atoms[subterm];
  const Vertex *ports = atom_ports(import->graph, subterm);
  const uint32_t root = atom->arity - 1;
  if (root == 0) {
    import->on_vertex[ports[0]] = import_label(import, atom->label);
    return;
  }
  Cell *term = cell_new(heap, CELL_TERM, functor_for(import, atom), root);
  for (uint32_t i = 0; i < root; i++) {
    term->words[i] = import->on_vertex[ports[i]];
  }
  heap->atoms_allocated++;
  import->on_vertex[ports[root]] = cell_word(term);
}

static void attach(Import *import, PortEnd end, Vertex vertex) {
  Word *known = &import->on_vertex[vertex];
  if (import->subterms.subterm_on[vertex] != NONE) {
    *end_port(end) = *known;
  } else if (*known) {
    link_add(import->heap, end, *known);
  } else {
    *end_port(end) = *known = end;
  }
}

static Cell *import_atom(Import *import, uint32_t index) {
  const Atom *atom = &import->graph->atoms[index];
  const bool has_label = atom->label.kind != LABEL_CONSTRUCTOR;
  Cell *cell = atom_new(import->heap, functor_for(import, atom),
                        has_label ? import_label(import, atom->label) : 0);
  for (uint32_t p = 0; p < atom->arity; p++) {
    attach(import, end_of(cell, p), atom_ports(import->graph, index)[p]);
  }
  return cell;
}

// Lists one atom of each part that no free link reaches, and finds out if the net is connected.
static void list_floating_parts(Heap *heap, Arena *scratch, Cell *net, const CellVec *atoms) {
  Walk walk = {.arena = scratch, .mark = 1};
  net->flag = net->shape > 0;
  for (uint32_t i = 0; i < net->shape; i++) {
    const PortEnd link = end_of(net, FIRST_LINK + i);
    const uint32_t found = walk.atoms.count + walk.hubs.count;
    walk_add_link(heap, &walk, link);
    if (i > 0 && !link_is_same(link, end_of(net, FIRST_LINK))) {
      const Word next = *end_port(link);
      net->flag &= walk.atoms.count + walk.hubs.count == found &&
                   (is_hub(next) || (is_end(next) && end_cell(next) != net));
    }
    walk_finish(heap, &walk);
  }
  for (uint32_t i = 0; i < atoms->count; i++) {
    if (atoms->items[i]->mark == 0) {
      net->flag = false;
      lists_add(heap, net, atoms->items[i]);
      walk_add_atom(&walk, atoms->items[i]);
      walk_finish(heap, &walk);
    }
  }
  walk_unmark(heap, &walk);
}

static bool is_lone_atom(const Graph *graph) {
  bool lone = graph->atom_count == 1 && graph->port_count == graph->link_count &&
              graph->vertex_count == graph->link_count;
  for (uint32_t i = 0; lone && i < graph->link_count; i++) {
    lone = graph->links[i] == i && graph->ports[i] == i;
  }
  return lone;
}

static Word import_graph(Heap *heap, Symbols *symbols, EmptyBoxes *empty, const Graph *graph) {
  if (graph->link_count > MAX_PORTS) {
    memory_fail(arena_memory(heap->arena), FAILURE_WIDTH);
  }
  for (uint32_t a = 0; symbols->markers.count > 0 && a < graph->atom_count; a++) {
    const uint32_t marker = marker_of_atom(symbols, &graph->atoms[a]);
    if (marker != NONE) {
      symbols->markers.items[marker].made = true;
    }
  }
  if (is_lone_atom(graph)) {
    return import_label(&(Import){heap, symbols, empty}, graph->atoms[0].label);
  }
  Arena *scratch = arena_new(heap->scratch);
  Import import = {heap,
                   symbols,
                   empty,
                   graph,
                   subterms_find(scratch, graph, NONE),
                   NEW_ARRAY(scratch, Word, graph->vertex_count)};
  for (uint32_t i = 0; i < import.subterms.order.count; i++) {
    import_subterm(&import, import.subterms.order.items[i]);
  }
  Cell *net = net_new(heap, graph->link_count);
  for (uint32_t i = 0; i < graph->link_count; i++) {
    attach(&import, end_of(net, FIRST_LINK + i), graph->links[i]);
  }
  CellVec atoms = {0};
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    if (!atom_is_subterm(&import.subterms, graph, a)) {
      vec_push(scratch, &atoms, import_atom(&import, a));
    }
  }
  list_floating_parts(heap, scratch, net, &atoms);
  arena_free(scratch);
  return net_close(heap, net);
}

Word heap_import(Heap *heap, Symbols *symbols, const Graph *graph) {
  EmptyBoxes empty = {0};
  const Word value = import_graph(heap, symbols, &empty, graph);
  while (empty.boxes.count > 0) {
    const EmptyBox next = vec_pop(&empty.boxes);
    word_cell(next.box)->words[BOX_VALUE] = import_graph(heap, symbols, &empty, next.content);
  }
  arena_free(empty.arena);
  return value;
}

Value heap_import_named(Heap *heap, Symbols *symbols, const Graph *graph) {
  const Links links = links_of(symbols, graph_link_list(graph));
  return (Value){heap_import(heap, symbols, graph), links};
}
