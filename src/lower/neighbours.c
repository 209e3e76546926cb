// A fixed point over the productions. For each type, and each way in which its values fuse their
// links, it finds the kinds of end that may lie on each link.
#include "lower/neighbours.h"

#include "base/union_find.h"

#include <string.h>

// A kind is a constructor's port, and a set of them is a word. An element may have any ends.
enum { MAX_KINDS = 64, ELEMENT_KIND = 0, MAX_STEPS = 20000 };

typedef struct {
  uint32_t *fused_with; // by link: the first link on its vertex
  uint64_t *kinds;      // for each such first link
} Summary;

typedef VEC(Summary) Summaries;

struct Neighbours {
  Table kinds;
  uint64_t beside[MAX_KINDS];
};

typedef struct {
  Arena *arena, *scratch;
  const Grammar *grammar;
  Neighbours *neighbours;
  IndexVec types;
  Summaries **summaries; // by TypeId, for those in `types`
  uint32_t steps;
  bool changed, gave_up;
} Analysis;

typedef struct {
  uint32_t name, arity, port;
} Kind;

static uint64_t kinds_on_port(Analysis *analysis, const Atom *atom, uint32_t port) {
  if (atom->label.kind == LABEL_TYPE &&
      grammar_type(analysis->grammar, atom->label.type)->kind == TYPE_PARAMETER) {
    analysis->gave_up |= atom->arity != 1;
    return (uint64_t)1 << ELEMENT_KIND;
  }
  if (atom->label.kind != LABEL_CONSTRUCTOR) {
    return 0;
  }
  Table *kinds = &analysis->neighbours->kinds;
  const Kind kind = {atom->label.name->id, atom->arity, port};
  const uint32_t number =
      1 + table_index(kinds, table_insert(analysis->arena, kinds, &kind, sizeof kind, NULL));
  analysis->gave_up |= number >= MAX_KINDS;
  return (uint64_t)1 << number % MAX_KINDS;
}

static Summaries *summaries_of(Analysis *analysis, TypeId type) {
  if (!analysis->summaries[type]) {
    analysis->summaries[type] = NEW(analysis->scratch, Summaries);
    vec_push(analysis->scratch, &analysis->types, type);
    analysis->gave_up |= type == ANY_TYPE || grammar_type(analysis->grammar, type)->is_unfinished;
  }
  return analysis->summaries[type];
}

static void add_ends(Neighbours *neighbours, uint64_t *on_link, uint64_t added) {
  for (uint32_t kind = 0; kind < MAX_KINDS; kind++) {
    neighbours->beside[kind] |=
        (added >> kind & 1 ? *on_link : 0) | (*on_link >> kind & 1 ? added : 0);
  }
  *on_link |= added;
}

static void add_summary(Analysis *analysis, TypeId type, Summary summary, uint32_t link_count) {
  Summaries *known = analysis->summaries[type];
  for (uint32_t s = 0; s < known->count; s++) {
    if (memcmp(known->items[s].fused_with, summary.fused_with, link_count * sizeof(uint32_t)) ==
        0) {
      for (uint32_t i = 0; i < link_count; i++) {
        analysis->changed |= (summary.kinds[i] & ~known->items[s].kinds[i]) != 0;
        known->items[s].kinds[i] |= summary.kinds[i];
      }
      return;
    }
  }
  vec_push(analysis->scratch, known, summary);
  analysis->changed = true;
}

// `chosen` has a summary for each nonterminal.
static void summarise(Analysis *analysis, TypeId type, const Graph *graph, const Summary *chosen) {
  uint32_t *sets = sets_new(analysis->scratch, graph->vertex_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    for (uint32_t p = 0; chosen[a].kinds && p < graph->atoms[a].arity; p++) {
      sets_join(sets, atom_ports(graph, a)[p], atom_ports(graph, a)[chosen[a].fused_with[p]]);
    }
  }
  uint64_t *kinds = NEW_ARRAY(analysis->scratch, uint64_t, graph->vertex_count);
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    for (uint32_t p = 0; p < graph->atoms[a].arity; p++) {
      add_ends(analysis->neighbours, &kinds[sets_find(sets, atom_ports(graph, a)[p])],
               chosen[a].kinds ? chosen[a].kinds[p] : kinds_on_port(analysis, &graph->atoms[a], p));
    }
  }
  const Summary summary = {NEW_ARRAY(analysis->scratch, uint32_t, graph->link_count + 1),
                           NEW_ARRAY(analysis->scratch, uint64_t, graph->link_count + 1)};
  for (uint32_t i = 0; i < graph->link_count; i++) {
    const uint32_t set = sets_find(sets, graph->links[i]);
    while (sets_find(sets, graph->links[summary.fused_with[i]]) != set) {
      summary.fused_with[i]++;
    }
    summary.kinds[i] = summary.fused_with[i] == i ? kinds[set] : 0;
  }
  add_summary(analysis, type, summary, graph->link_count);
}

// Chooses a summary for each nonterminal from `atom` on, in every way.
static void choose(Analysis *analysis, TypeId type, const Graph *graph, Summary *chosen,
                   uint32_t atom) {
  memory_check_stack(arena_memory(analysis->arena));
  while (atom < graph->atom_count &&
         !label_is_nonterminal(analysis->grammar, graph->atoms[atom].label)) {
    atom++;
  }
  analysis->gave_up |= ++analysis->steps > MAX_STEPS;
  if (atom == graph->atom_count) {
    summarise(analysis, type, graph, chosen);
    return;
  }
  const Summaries *summaries = summaries_of(analysis, graph->atoms[atom].label.type);
  for (uint32_t s = 0; s < summaries->count && !analysis->gave_up; s++) {
    chosen[atom] = summaries->items[s];
    choose(analysis, type, graph, chosen, atom + 1);
  }
}

const Neighbours *neighbours_of_type(Arena *arena, const Grammar *grammar, TypeId type) {
  Arena *scratch = arena_new(arena);
  Analysis analysis = {arena,
                       scratch,
                       grammar,
                       NEW(arena, Neighbours),
                       .summaries = NEW_ARRAY(scratch, Summaries *, grammar->types.count),
                       .changed = true,
                       .gave_up = type_is_leaf(grammar, type)};
  summaries_of(&analysis, type);
  while (analysis.changed && !analysis.gave_up) {
    analysis.changed = false;
    for (uint32_t t = 0; t < analysis.types.count; t++) {
      const TypeId next = analysis.types.items[t];
      for (uint32_t i = 0; i < grammar_type(grammar, next)->productions.count; i++) {
        const Graph *graph = grammar_type(grammar, next)->productions.items[i];
        choose(&analysis, next, graph, NEW_ARRAY(scratch, Summary, graph->atom_count), 0);
      }
    }
  }
  arena_free(scratch);
  return analysis.gave_up ? NULL : analysis.neighbours;
}

// An end that no production has can only be one of an element.
static uint32_t kind_of(const Neighbours *neighbours, const Atom *atom, uint32_t port) {
  const Kind kind = {atom->label.name->id, atom->arity, port};
  const TableEntry *entry = table_find(&neighbours->kinds, &kind, sizeof kind);
  return entry ? 1 + table_index(&neighbours->kinds, entry) : ELEMENT_KIND;
}

bool neighbours_allow(const Neighbours *neighbours, const Atom *a, uint32_t a_port, const Atom *b,
                      uint32_t b_port) {
  if (!neighbours || a->label.kind != LABEL_CONSTRUCTOR || b->label.kind != LABEL_CONSTRUCTOR) {
    return true;
  }
  const uint32_t first = kind_of(neighbours, a, a_port);
  const uint32_t second = kind_of(neighbours, b, b_port);
  const uint64_t beside = neighbours->beside[first];
  return first == ELEMENT_KIND || second == ELEMENT_KIND || beside >> second & 1 ||
         (beside | neighbours->beside[second]) >> ELEMENT_KIND & 1;
}
