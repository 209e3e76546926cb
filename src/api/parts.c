// An argument is only a vertex in the graph of the whole, until somebody asks for its own graph.
#include "api/parts.h"

#include "graph/builder.h"
#include "lower/subterms.h"

// What the arguments in one graph share.
typedef struct Terms {
  const Graph *graph;
  Incidence incidence;
  Subterms subterms;
} Terms;

typedef struct {
  lgt_value *value;
  size_t index;
  uint32_t atom;
  lgt_value *part;
} PartCall;

// The atoms that `root` leads to, on that one link, where `above` is not entered. NULL if they lead
// to `above` in another way too.
static const Graph *hanging_graph(Arena *arena, const Terms *terms, Vertex root, uint32_t above,
                                  const Names *names) {
  const Graph *graph = terms->graph;
  Arena *scratch = arena_new(arena);
  GraphBuilder builder = {.arena = arena};
  Table vertices = {0}, atoms = {0};
  IndexVec ports = {0};
  uint32_t ways_out = 0;
  table_insert(scratch, &vertices, &root, sizeof root, NULL);
  builder_add_link(&builder, names->root, builder_add_vertices(&builder, 1));
  for (uint32_t next = 0; next < vertices.entries.count; next++) {
    const Vertex vertex = *(const Vertex *)vertices.entries.items[next].key;
    for (uint32_t e = terms->incidence.first[vertex]; e < terms->incidence.first[vertex + 1]; e++) {
      const uint32_t atom = terms->incidence.ends[e].atom;
      bool added = false;
      table_insert(scratch, &atoms, &atom, sizeof atom, &added);
      ways_out += atom == above;
      if (!added || atom == above) {
        continue;
      }
      ports.count = 0;
      for (uint32_t p = 0; p < graph->atoms[atom].arity; p++) {
        const TableEntry *port =
            table_insert(scratch, &vertices, &atom_ports(graph, atom)[p], sizeof(Vertex), &added);
        builder_add_vertices(&builder, added);
        vec_push(scratch, &ports, table_index(&vertices, port));
      }
      builder_add_atom(&builder, graph->atoms[atom].label, ports.items, ports.count);
    }
  }
  arena_free(scratch);
  return ways_out == 1 ? builder_finish(&builder) : NULL;
}

const Graph *argument_graph(const lgt_value *argument) {
  const Terms *terms = argument->terms;
  const End *ends = &terms->incidence.ends[terms->incidence.first[argument->root]];
  const uint32_t above = ends[ends[0].atom == terms->subterms.subterm_on[argument->root]].atom;
  return hanging_graph(argument->arena, terms, argument->root, above, argument->state->names);
}

static lgt_value *part_of(Call *call, lgt_value *value) {
  lgt_value *part = value_keep(value_new(call->state, call->scratch));
  part->whole = lgt_value_copy(value);
  return ((PartCall *)call->data)->part = part;
}

static void find_constructor(Call *call) {
  PartCall *request = call->data;
  lgt_value *value = request->value;
  if (!value->terms && value_graph(value)->link_count == 1) {
    const Graph *graph = value->graph;
    const Terms terms = {graph, graph_incidence(value->arena, graph),
                         subterms_find(value->arena, graph, NONE)};
    value->root = graph->links[0];
    value->terms = COPY_ARRAY(value->arena, Terms, &terms, 1);
  }
  const Terms *terms = value->terms;
  request->atom = terms ? terms->subterms.subterm_on[value->root] : NONE;
  if (terms && request->atom == NONE && vertex_degree(&terms->incidence, value->root) == 1) {
    const End end = terms->incidence.ends[terms->incidence.first[value->root]];
    request->atom = end.port + 1 == terms->graph->atoms[end.atom].arity ? end.atom : NONE;
  }
  if (request->atom != NONE && terms->graph->atoms[request->atom].label.kind != LABEL_CONSTRUCTOR) {
    request->atom = NONE;
  }
}

const char *lgt_value_constructor(lgt_value *value, size_t *argument_count) {
  PartCall request = {value};
  *argument_count = 0;
  if (!value ||
      api_call(&(Call){.state = value->state, .data = &request, .is_query = true},
               find_constructor) != LGT_OK ||
      request.atom == NONE) {
    return NULL;
  }
  const Atom *atom = &value->terms->graph->atoms[request.atom];
  *argument_count = atom->arity - 1;
  return atom->label.name->text;
}

static void take_argument(Call *call) {
  PartCall *request = call->data;
  lgt_value *value = request->value;
  find_constructor(call);
  const Terms *terms = value->terms;
  if (request->atom == NONE || request->index >= terms->graph->atoms[request->atom].arity - 1) {
    api_misuse(call, CODE_RUNTIME, "the value is not a constructor with an argument %zu",
               request->index);
    return;
  }
  // An argument needs only the value that made the terms, so no chain of them builds up.
  lgt_value *part =
      part_of(call, value->whole && value->whole->terms == terms ? value->whole : value);
  const Vertex root = atom_ports(terms->graph, request->atom)[request->index];
  const uint32_t subterm = terms->subterms.subterm_on[root];
  if (subterm != NONE && terms->graph->atoms[subterm].label.kind == LABEL_BOX) {
    part->graph = terms->graph->atoms[subterm].label.box;
  } else if (subterm != NONE && subterm != request->atom) {
    part->terms = terms;
    part->root = root;
  } else if (!(part->graph =
                   hanging_graph(part->arena, terms, root, request->atom, call->state->names))) {
    api_misuse(call, CODE_LINKS, "argument %zu is linked to the rest of the value in two ways",
               request->index);
  }
}

static void take_content(Call *call) {
  const PartCall *request = call->data;
  const Graph *graph = request->value->graph;
  if (!graph || request->index >= graph->atom_count ||
      graph->atoms[request->index].label.kind != LABEL_BOX) {
    api_misuse(call, CODE_RUNTIME, "atom %zu is not a box of an open value", request->index);
    return;
  }
  part_of(call, request->value)->graph = graph->atoms[request->index].label.box;
}

static lgt_status take_part(void (*take)(Call *call), lgt_value *value, size_t index,
                            lgt_value **part) {
  PartCall request = {value, index};
  const lgt_status status =
      value ? api_call(&(Call){.state = value->state, .data = &request, .is_query = true}, take)
            : LGT_MISUSE;
  return value_result(status, &request.part, part);
}

lgt_status lgt_value_argument(lgt_value *value, size_t index, lgt_value **argument) {
  return take_part(take_argument, value, index, argument);
}

lgt_status lgt_value_atom_box(lgt_value *value, size_t index, lgt_value **content) {
  return take_part(take_content, value, index, content);
}
