// Graphs in normal form: a multiset of atoms over vertices, and a vertex for each free link.
//
// Fusions are gone: fused links share a vertex. Every vertex has an atom or a free link on it. The
// same structure serves for values, templates, patterns and productions. It is immutable.
#ifndef LGT_GRAPH_GRAPH_H
#define LGT_GRAPH_GRAPH_H

#include "base/name.h"
#include "base/operator.h"
#include "base/real.h"
#include "base/source.h"
#include "base/type_id.h"

typedef uint32_t Vertex;

typedef enum {
  LABEL_CONSTRUCTOR,
  LABEL_INTEGER,
  LABEL_STRING,
  LABEL_FUNCTION,
  LABEL_CONTEXT, // a hole, numbered by whoever owns the graph
  LABEL_TYPE,    // any value of a type
  LABEL_FLOAT,
  LABEL_BOX, // with one port; see graph/box.h
} LabelKind;

typedef struct {
  LabelKind kind;
  union {
    Name name; // of a constructor, or the contents of a string
    int64_t integer;
    double real;
    const struct Graph *box; // what it holds
    const Callable *function;
    uint32_t context;
    struct {
      TypeId type;
      uint32_t element; // or 0; see match/elements.h. It is no part of the label's identity
    };
  };
} Label;

typedef struct {
  Label label;
  uint32_t arity;
  uint32_t first_port; // into Graph.ports, where the atoms' ports lie end to end, in order
} Atom;

// The free links are a sequence. Values name them; productions and the parts of a match need not,
// since there the position says which link is which.
typedef struct Graph {
  uint32_t atom_count, port_count, vertex_count, link_count;
  const Atom *atoms;
  const Vertex *ports;
  const Vertex *links;
  const Name *link_names; // distinct, or NULL
} Graph;

typedef VEC(const Graph *) GraphVec;

static inline const Vertex *atom_ports(const Graph *graph, uint32_t atom) {
  return graph->ports + graph->atoms[atom].first_port;
}

static inline Label constructor_label(Name name) {
  return (Label){.kind = LABEL_CONSTRUCTOR, .name = name};
}

static inline Label integer_label(int64_t integer) {
  return (Label){.kind = LABEL_INTEGER, .integer = integer};
}

static inline Label float_label(double real) {
  return (Label){.kind = LABEL_FLOAT, .real = real};
}

static inline Label box_label(const Graph *content) {
  return (Label){.kind = LABEL_BOX, .box = content};
}

static inline Label context_label(uint32_t context) {
  return (Label){.kind = LABEL_CONTEXT, .context = context};
}

static inline Label type_label(TypeId type) {
  return (Label){.kind = LABEL_TYPE, .type = type};
}

// Tells apart the labels of one kind. Two function atoms are equal only if they are one closure,
// and likewise two boxes: it takes congruence (congruence.h) to look inside them.
static inline uint64_t label_key(Label label) {
  switch (label.kind) {
  case LABEL_CONSTRUCTOR:
  case LABEL_STRING:
    return label.name->id;
  case LABEL_INTEGER:
    return (uint64_t)label.integer;
  case LABEL_FLOAT:
    return real_bits(label.real);
  case LABEL_BOX:
    return (uintptr_t)label.box;
  case LABEL_FUNCTION:
    return (uintptr_t)label.function;
  case LABEL_CONTEXT:
    return label.context;
  case LABEL_TYPE:
    break;
  }
  return label.type;
}

static inline bool label_equal(Label a, Label b) {
  return a.kind == b.kind && label_key(a) == label_key(b);
}

// Whether two atoms have the same name and number of links.
static inline bool same_functor(const Atom *a, const Atom *b) {
  return a->arity == b->arity && label_equal(a->label, b->label);
}

// An atom's name and number of links, as the key of a Table.
typedef struct {
  uint64_t key;
  uint32_t kind, arity;
} Functor;

static inline Functor atom_functor(const Atom *atom) {
  return (Functor){label_key(atom->label), atom->label.kind, atom->arity};
}

// Adds the same to a key that is made of words.
void encode_functor(Arena *arena, IndexVec *code, const Atom *atom);

static inline LinkList graph_link_list(const Graph *graph) {
  return (LinkList){graph->link_names, graph->link_count};
}

static inline bool graph_is_function(const Graph *graph) {
  return graph->atom_count == 1 && graph->atoms[0].label.kind == LABEL_FUNCTION;
}

// Whether the graph is one atom whose ports are its free links, in order and not fused.
bool graph_is_atom(const Graph *graph);

// Appends words that are equal only for graphs with equal arrays. Link names do not count.
void add_graph_key(Arena *arena, IndexVec *key, const Graph *graph);

// Appends the names, after their count.
void add_links_key(Arena *arena, IndexVec *key, LinkList links);

// Its boxes still hold the graphs that those of the original do.
const Graph *graph_copy(Arena *arena, const Graph *graph);

// One atom whose ports are the free links, in order. `names` may be NULL.
const Graph *graph_of_atom(Arena *arena, Label label, uint32_t arity, const Name *names);

// The next two share the atoms of `graph`, and so must not outlive it.

// The same graph with its links named `names`, by position. The names are not copied.
const Graph *graph_renamed(Arena *arena, const Graph *graph, const Name *names);

// The same named graph with its links in the order of `links`, or NULL if it has other links.
const Graph *graph_aligned(Arena *arena, const Graph *graph, LinkList links);

// The position in `among` of each of `wanted` (NONE where it is absent), in linear time.
uint32_t *link_positions(Arena *arena, LinkList wanted, LinkList among);

// For each vertex, whether a free link lies on it.
bool *graph_free_vertices(Arena *arena, const Graph *graph);

// Gives each atom the first of those that hold together with it once the vertices that `is_cut`
// marks are taken away. `groups` has room for the atoms and the vertices.
void graph_group_atoms(const Graph *graph, const bool *is_cut, uint32_t *groups);

// The ends on each vertex: those of `v` are ends[first[v]] up to ends[first[v + 1]], in the order
// of the atoms.
typedef struct {
  uint32_t atom, port;
} End;

typedef struct {
  const uint32_t *first;
  const End *ends;
} Incidence;

Incidence graph_incidence(Arena *arena, const Graph *graph);

static inline uint32_t vertex_degree(const Incidence *incidence, Vertex vertex) {
  return incidence->first[vertex + 1] - incidence->first[vertex];
}

#endif
