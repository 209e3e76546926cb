#include "grammar/parse/series_parallel.h"

#include "grammar/parse/terms.h"

// A set of symbols, with two bits for each: it derives the edge as that points, or backwards.
typedef uint64_t Symbols;

enum { MOST_SYMBOLS = 32 };

typedef enum { ALONE, SERIES, PARALLEL } Joining;

// A rule, with one bit in each set. With ALONE there is no `second`.
typedef struct {
  Joining joining;
  Symbols first, second, head;
} Join;

struct Reduction {
  IndexVec symbols; // of the rule set, by pair of bits; the goal is the first
  VEC(Join) joins;  // each rule read in each direction
  bool is_exact;
};

typedef struct {
  Vertex ends[2];
  Symbols symbols;  // from the first end to the second; none once it has been replaced
  uint32_t next[2]; // the edge before it on each end, or NONE
} Edge;

static Symbols reversed(Symbols symbols) {
  const Symbols forward = 0x5555555555555555U;
  return (symbols & forward) << 1 | (symbols >> 1 & forward);
}

// The symbols of an edge as it is walked from one end.
static Symbols leaving(Edge edge, Vertex from) {
  return edge.ends[0] == from ? edge.symbols : reversed(edge.symbols);
}

static Vertex far_end(Edge edge, Vertex from) {
  return edge.ends[edge.ends[0] == from];
}

// Returns whether the atom has, terms apart, two ports on two vertices.
static bool read_edge(const Graph *graph, const FunctorUses *uses, uint32_t atom, Edge *edge) {
  uint32_t count = 0;
  for (uint32_t p = 0; p < graph->atoms[atom].arity; p++) {
    if (!is_term_port(uses, p)) {
      edge->ends[count++ % 2] = atom_ports(graph, atom)[p];
    }
  }
  return count == 2 && edge->ends[0] != edge->ends[1];
}

// The heads of the rules that join so; for ALONE, `first` too.
static Symbols heads_of(const Reduction *reduction, Joining joining, Symbols first,
                        Symbols second) {
  Symbols heads = joining == ALONE ? first : 0;
  for (uint32_t i = 0; i < reduction->joins.count; i++) {
    const Join *own = &reduction->joins.items[i];
    if (own->joining == joining && (own->first & first) && (own->second & second) == own->second) {
      heads |= own->head;
    }
  }
  return heads;
}

// All the symbols that derive the result.
static Symbols join(const Reduction *reduction, Joining joining, Symbols first, Symbols second) {
  Symbols symbols = heads_of(reduction, joining, first, second);
  for (Symbols before = 0; symbols != before;) {
    before = symbols;
    symbols = heads_of(reduction, ALONE, symbols, 0);
  }
  return symbols;
}

// ---- Reading the rules ----

// None if there are too many.
static Symbols bit_of(Arena *arena, Reduction *reduction, uint32_t symbol) {
  uint32_t i = index_position(reduction->symbols, symbol);
  if (i == NONE && reduction->symbols.count < MOST_SYMBOLS) {
    i = reduction->symbols.count;
    vec_push(arena, &reduction->symbols, symbol);
  }
  return i < MOST_SYMBOLS ? (Symbols)1 << 2 * i : 0;
}

static void add_join(Arena *arena, Reduction *reduction, Join own) {
  const bool turns = own.joining == SERIES;
  vec_push(arena, &reduction->joins, own);
  vec_push(arena, &reduction->joins,
           (Join){own.joining, reversed(turns ? own.second : own.first),
                  reversed(turns ? own.first : own.second), reversed(own.head)});
}

static bool touches(Edge edge, Vertex vertex) {
  return edge.ends[0] == vertex || edge.ends[1] == vertex;
}

// Returns whether the rule is one edge between its links, or two that are joined.
static bool add_rule(Arena *arena, Reduction *reduction, const ParseRule *rule) {
  const Graph *graph = rule->graph;
  Edge edges[2] = {0};
  uint32_t count = 0;
  for (uint32_t a = 0; a < graph->atom_count && graph->link_count == 2; a++) {
    if (rule_atom_hangs(rule, a)) {
      continue;
    }
    if (count == 2 || !read_edge(graph, rule->usages[a], a, &edges[count])) {
      return false;
    }
    edges[count++].symbols = bit_of(arena, reduction, rule_symbol(rule, a));
  }
  if (count == 0 || graph->links[0] == graph->links[1]) {
    return false;
  }
  const Vertex from = graph->links[0];
  const Vertex to = graph->links[1];
  const bool swaps = count == 2 && !touches(edges[0], from);
  const Edge first = edges[swaps];
  const Edge second = edges[count == 2 && !swaps];
  const Vertex middle = far_end(first, from);
  const Vertex second_from = middle == to ? from : middle;
  const Symbols head = bit_of(arena, reduction, rule->head);
  if (!head || !first.symbols || !second.symbols || !touches(first, from) || !touches(second, to) ||
      far_end(second, to) != second_from) {
    return false;
  }
  const Symbols sides[] = {leaving(first, from), leaving(second, second_from)};
  if (count == 1) {
    add_join(arena, reduction, (Join){ALONE, sides[0], 0, head});
  } else if (middle != to) {
    add_join(arena, reduction, (Join){SERIES, sides[0], sides[1], head});
  } else {
    add_join(arena, reduction, (Join){PARALLEL, sides[0], sides[1], head});
    add_join(arena, reduction, (Join){PARALLEL, sides[1], sides[0], head});
  }
  return true;
}

// Joining distributes over unions, so single symbols suffice.
static bool is_associative(const Reduction *reduction, Joining joining, Fuel *fuel) {
  const uint32_t count = 2 * reduction->symbols.count;
  Symbols singles[2 * MOST_SYMBOLS];
  for (uint32_t i = 0; i < count; i++) {
    singles[i] = join(reduction, ALONE, (Symbols)1 << i, 0);
  }
  for (uint32_t i = 0; i < count * count * count; i++) {
    const Symbols a = singles[i % count];
    const Symbols b = singles[i / count % count];
    const Symbols c = singles[i / count / count];
    fuel_charge(fuel, 1);
    if (join(reduction, joining, join(reduction, joining, a, b), c) !=
        join(reduction, joining, a, join(reduction, joining, b, c))) {
      return false;
    }
  }
  return true;
}

const Reduction *find_series_parallel(const RuleSet *set, Fuel *fuel) {
  if (set->nonterminals.items[GOAL].link_count != 2) {
    return NULL;
  }
  Reduction reduction = {.is_exact = true};
  bit_of(set->arena, &reduction, GOAL);
  for (uint32_t r = 0; r < set->rules.count; r++) {
    const ParseRule *rule = &set->rules.items[r];
    reduction.is_exact &=
        set->nonterminals.items[rule->head].is_term || add_rule(set->arena, &reduction, rule);
  }
  if (!heads_of(&reduction, PARALLEL, UINT64_MAX, UINT64_MAX)) {
    return NULL;
  }
  reduction.is_exact = reduction.is_exact && is_associative(&reduction, SERIES, fuel) &&
                       is_associative(&reduction, PARALLEL, fuel);
  return COPY_ARRAY(set->arena, Reduction, &reduction, 1);
}

// ---- Reducing a graph ----

typedef struct {
  Arena *arena;
  const Reduction *reduction;
  VEC(Edge) edges;
  Table between;     // the edge on each pair of vertices
  uint32_t *latest;  // by vertex: its last edge, or NONE
  uint32_t *degrees; // by vertex
  IndexVec waiting;  // vertices that may have two edges
  uint32_t left;     // edges
} Reducer;

// Joins it in parallel with the edge that is there. Returns whether any symbol derives the result.
static bool add_edge(Reducer *reducer, Vertex from, Vertex to, Symbols symbols) {
  const Vertex key[] = {from < to ? from : to, from < to ? to : from};
  bool added = false;
  TableEntry *entry = table_insert(reducer->arena, &reducer->between, key, sizeof key, &added);
  symbols = from < to ? symbols : reversed(symbols);
  if (added) {
    entry->number = reducer->edges.count;
    vec_push(reducer->arena, &reducer->edges,
             (Edge){{key[0], key[1]}, symbols, {reducer->latest[key[0]], reducer->latest[key[1]]}});
    reducer->left++;
  }
  Edge *edge = &reducer->edges.items[entry->number];
  edge->symbols = added ? symbols : join(reducer->reduction, PARALLEL, edge->symbols, symbols);
  for (uint32_t i = 0; i < 2; i++) {
    reducer->latest[key[i]] = added ? (uint32_t)entry->number : reducer->latest[key[i]];
    reducer->degrees[key[i]] += added;
    vec_push(reducer->arena, &reducer->waiting, key[i]);
  }
  return edge->symbols != 0;
}

// Replaces the two edges on a vertex by one.
static bool remove_vertex(Reducer *reducer, Vertex vertex) {
  Vertex ends[2] = {0};
  Symbols sides[2] = {0};
  uint32_t count = 0;
  for (uint32_t e = reducer->latest[vertex]; count < 2;) {
    Edge *edge = &reducer->edges.items[e];
    if (edge->symbols) {
      ends[count] = far_end(*edge, vertex);
      sides[count] = leaving(*edge, vertex);
      reducer->degrees[ends[count++]]--;
      edge->symbols = 0;
    }
    e = edge->next[edge->ends[1] == vertex];
  }
  reducer->degrees[vertex] = 0;
  reducer->left -= 2;
  return add_edge(reducer, ends[0], ends[1],
                  join(reducer->reduction, SERIES, reversed(sides[0]), sides[1]));
}

static bool add_atom(Reducer *reducer, const Colouring *colouring, uint32_t atom) {
  const IndexVec *known = &reducer->reduction->symbols;
  Edge edge = {0};
  for (uint32_t i = 0; i < known->count; i++) {
    edge.symbols |= (Symbols)colour_has(colouring, colouring->colours[atom], known->items[i])
                    << 2 * i;
  }
  return read_edge(colouring->graph, colouring->usages[atom], atom, &edge) &&
         add_edge(reducer, edge.ends[0], edge.ends[1],
                  join(reducer->reduction, ALONE, edge.symbols, 0));
}

Membership reduce_series_parallel(Arena *arena, const Reduction *reduction,
                                  const Colouring *colouring, Fuel *fuel) {
  const Graph *graph = colouring->graph;
  Reducer reducer = {arena, reduction, .latest = index_array(arena, graph->vertex_count, NONE),
                     .degrees = NEW_ARRAY(arena, uint32_t, graph->vertex_count)};
  bool derives = graph->links[0] != graph->links[1];
  for (uint32_t a = 0; derives && a < graph->atom_count; a++) {
    derives = colouring->hangs[a] || add_atom(&reducer, colouring, a);
  }
  while (derives && reducer.waiting.count > 0) {
    const Vertex vertex = vec_pop(&reducer.waiting);
    if (reducer.degrees[vertex] == 2 && !colouring->is_free[vertex]) {
      derives = remove_vertex(&reducer, vertex);
    }
  }
  fuel_charge(fuel, 4 * (uint64_t)graph->atom_count);
  if (derives && reducer.left == 1) {
    const Edge *whole = &reducer.edges.items[0];
    while (!whole->symbols) {
      whole++;
    }
    if (touches(*whole, graph->links[0]) && touches(*whole, graph->links[1]) &&
        (leaving(*whole, graph->links[0]) & 1)) {
      return MEMBER_YES;
    }
  }
  return reduction->is_exact ? MEMBER_NO : MEMBER_UNKNOWN;
}
