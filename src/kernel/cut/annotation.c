#include "kernel/cut/annotation.h"

#include "grammar/reach.h"
#include "graph/congruence.h"
#include "kernel/cut/shape.h"

// ---- Reading a pattern ----

void add_pattern_key(Arena *arena, IndexVec *key, const Pattern *pattern) {
  memory_check_stack(arena_memory(arena));
  vec_push(arena, key, pattern ? pattern->variable_count : NONE);
  if (!pattern) {
    return;
  }
  const Graph *graph = pattern->graph;
  add_graph_key(arena, key, graph);
  add_links_key(arena, key, graph_link_list(graph));
  for (uint32_t a = 0; a < graph->atom_count; a++) {
    const Hole *hole = pattern_hole(pattern, a);
    if (hole) {
      index_append(arena, key, WORDS(hole->variable, hole->type));
      for (uint32_t p = 0; hole->type != NO_TYPE && p < graph->atoms[a].arity; p++) {
        vec_push(arena, key, hole->type_ports[p]);
      }
      add_pattern_key(arena, key, hole->inner);
    }
  }
  vec_push(arena, key, pattern->elements.count);
  for (uint32_t i = 0; i < pattern->elements.count; i++) {
    const ElementPort *own = &pattern->elements.items[i];
    index_append(arena, key, WORDS(own->constructor->id, own->arity, own->port, own->parameter));
  }
}

static void read_conditions(Algebra *algebra, const Pattern *pattern, PatternReading *reading) {
  Arena *scratch = algebra->scratch;
  for (uint32_t a = 0; a < pattern->graph->atom_count; a++) {
    const Hole *hole = pattern_hole(pattern, a);
    const uint32_t arity = pattern->graph->atoms[a].arity;
    if (hole && hole->type != NO_TYPE) {
      const Graph *part = hole->inner
                              ? pattern_plain_graph(scratch, hole->inner)
                              : graph_of_atom(scratch, context_label(hole->variable), arity, NULL);
      part = graph_select_links(scratch, part, hole->type_ports, arity);
      const Canonical key = graph_canonical(scratch, part);
      TableEntry *entry = table_insert(algebra->arena, &algebra->parts, key.words, key.size, NULL);
      entry->constant = entry->constant ? entry->constant : graph_copy(algebra->arena, part);
      vec_push(algebra->arena, &reading->conditions,
               (Condition){entry->constant, hole->type, hole->inner ? NONE : hole->variable});
    }
    if (hole && hole->inner) {
      read_conditions(algebra, hole->inner, reading);
    }
  }
}

const PatternReading *read_pattern(Algebra *algebra, const Pattern *pattern) {
  IndexVec key = {0};
  add_pattern_key(algebra->scratch, &key, pattern);
  TableEntry *entry = table_insert_words(algebra->arena, &algebra->readings, key);
  if (!entry->constant) {
    PatternReading *reading = NEW(algebra->arena, PatternReading);
    reading->plain = graph_copy(algebra->arena, pattern_plain_graph(algebra->scratch, pattern));
    reading->plan = cut_plan(algebra, reading->plain);
    read_conditions(algebra, pattern, reading);
    entry->constant = reading;
  }
  return entry->constant;
}

TypeId turned_type(Algebra *algebra, TypeId type, const uint32_t *ports, uint32_t count) {
  uint32_t *inverse = NEW_ARRAY(algebra->scratch, uint32_t, count);
  for (uint32_t i = 0; i < count; i++) {
    inverse[ports[i]] = i;
  }
  return type_on_ports(algebra, type, inverse, count);
}

// The values of the variable that satisfy a condition about it.
static TypeId variable_type(Algebra *algebra, Condition condition) {
  return type_on_ports(algebra, condition.type, condition.part->ports, condition.part->link_count);
}

Inclusion condition_inclusion(Algebra *algebra, Condition condition, Alternative tuple) {
  if (condition.variable != NONE) {
    return (Inclusion){tuple[condition.variable], variable_type(algebra, condition)};
  }
  return (Inclusion){graph_type(algebra, with_types(algebra, condition.part, tuple)),
                     condition.type};
}

bool condition_holds(Algebra *algebra, Condition condition, AlternativeVec tuples) {
  bool holds = true;
  for (uint32_t t = 0; holds && t < tuples.count; t++) {
    const Inclusion wanted = condition_inclusion(algebra, condition, tuples.items[t]);
    holds = is_included(algebra, wanted.inner, wanted.outer) ||
            learn_inclusion(algebra, wanted.inner, wanted.outer);
  }
  return holds;
}

bool conditions_hold(Algebra *algebra, const PatternReading *reading, AlternativeVec tuples) {
  bool hold = true;
  for (uint32_t i = 0; hold && i < reading->conditions.count; i++) {
    hold = condition_holds(algebra, reading->conditions.items[i], tuples);
  }
  return hold;
}

Alternative annotated_types(Algebra *algebra, const PatternReading *reading) {
  uint32_t missing = reading->plan->contexts->atom_count;
  TypeId *types = NEW_ARRAY(algebra->scratch, TypeId, missing);
  for (uint32_t i = 0; i < reading->conditions.count; i++) {
    const uint32_t variable = reading->conditions.items[i].variable;
    if (variable != NONE) {
      missing -= types[variable] == NO_TYPE;
      types[variable] = variable_type(algebra, reading->conditions.items[i]);
    }
  }
  return missing == 0 ? types : NULL;
}

// ---- Narrowing ----

static void define_meet(Algebra *algebra, const uint32_t *recipe, GraphVec *productions);

static TypeId meet_label(Algebra *algebra, TypeId first, TypeId second) {
  return is_included(algebra, first, second)
             ? first
             : derived_type(algebra, WORDS(MEET, first, second),
                            grammar_type(algebra->grammar, first)->links.count, define_meet);
}

// A production is a pattern whose contexts are its type atoms. Cutting the other type by it says
// what each of those must meet in turn, which gives the product of the two grammars.
static void define_meet(Algebra *algebra, const uint32_t *recipe, GraphVec *productions) {
  const GraphVec all = productions_of(algebra, recipe[1]);
  for (uint32_t p = 0; p < all.count && fuel_left(algebra->fuel); p++) {
    const Graph *pattern = all.items[p];
    IndexVec types = {0};
    for (uint32_t a = 0; a < pattern->atom_count; a++) {
      if (atom_nonterminal(algebra, pattern, a)) {
        vec_push(algebra->scratch, &types, pattern->atoms[a].label.type);
        pattern = with_label(algebra, pattern, a, context_label(types.count - 1));
      }
    }
    Cut cut = EMPTY_CUT;
    add_cut(algebra, cut_plan(algebra, pattern), type_graph(algebra, recipe[2]), &cut);
    for (uint32_t t = 0; t < cut.tuples.count && charge_graph(algebra, pattern); t++) {
      TypeId *met = NEW_ARRAY(algebra->scratch, TypeId, types.count);
      for (uint32_t c = 0; c < types.count; c++) {
        met[c] = meet_label(algebra, types.items[c], cut.tuples.items[t][c]);
      }
      vec_push(algebra->scratch, productions, with_types(algebra, pattern, met));
    }
  }
}

TypeId meet_type(Algebra *algebra, TypeId first, TypeId second) {
  const Graph *meet = type_graph(algebra, meet_label(algebra, first, second));
  const TypeId type = graph_type(algebra, meet);
  return has_values(algebra, meet) ? type : NO_TYPE;
}

static TypeId narrowed(Algebra *algebra, Narrower narrower, TypeId found, TypeId annotation,
                       Cut *cut) {
  const TypeId chosen = narrower.choose(narrower.data, found, annotation);
  if (chosen == annotation || (chosen != NO_TYPE && is_included(algebra, found, chosen))) {
    return chosen;
  }
  cut->enters_parameter |= type_has_leaf(algebra, found, TYPE_PARAMETER) ||
                           type_has_leaf(algebra, annotation, TYPE_PARAMETER);
  const TypeId meet = meet_type(algebra, found, annotation);
  return meet == NO_TYPE || (chosen != NO_TYPE && is_included(algebra, meet, chosen)) ? chosen
                                                                                      : annotation;
}

// Each of `tuples` completed by each of `more`. A variable that is not settled has NO_TYPE.
static AlternativeVec combined(Algebra *algebra, AlternativeVec tuples, AlternativeVec more,
                               uint32_t width) {
  AlternativeVec result = {0};
  for (uint32_t t = 0; t < tuples.count; t++) {
    for (uint32_t m = 0; m < more.count && fuel_spend(algebra->fuel, 1 + width / 8); m++) {
      TypeId *tuple = NEW_ARRAY(algebra->scratch, TypeId, width);
      for (uint32_t v = 0; v < width; v++) {
        tuple[v] = more.items[m][v] ? more.items[m][v] : tuples.items[t][v];
      }
      vec_push(algebra->scratch, &result, tuple);
    }
  }
  return result;
}

// An annotated part is cut like one context, and then its own pattern is cut from what that gets.
void add_narrowed_cut(Algebra *algebra, const Pattern *pattern, const Graph *graph,
                      Narrower narrower, Cut *cut) {
  const CutPlan *plan = cut_plan(algebra, pattern->graph);
  Cut by_hole = EMPTY_CUT;
  add_cut(algebra, plan, graph, &by_hole);
  cut->enters_parameter |= by_hole.enters_parameter;
  for (uint32_t t = 0; t < by_hole.tuples.count && fuel_left(algebra->fuel); t++) {
    TypeId *own = NEW_ARRAY(algebra->scratch, TypeId, pattern->variable_count);
    AlternativeVec tuples = {0};
    vec_push(algebra->scratch, &tuples,
             NEW_ARRAY(algebra->scratch, TypeId, pattern->variable_count));
    for (uint32_t h = 0; h < pattern->hole_count && tuples.count > 0; h++) {
      const Hole *hole = &pattern->holes[h];
      TypeId type = by_hole.tuples.items[t][h];
      if (hole->type != NO_TYPE) {
        const uint32_t arity = plan->contexts->atoms[h].arity;
        type = narrowed(algebra, narrower, type,
                        turned_type(algebra, hole->type, hole->type_ports, arity), cut);
      }
      if (type == NO_TYPE) {
        tuples.count = 0;
      } else if (hole->inner) {
        Cut inner = EMPTY_CUT;
        add_narrowed_cut(algebra, hole->inner, type_graph(algebra, type), narrower, &inner);
        cut->enters_parameter |= inner.enters_parameter;
        tuples = combined(algebra, tuples, inner.tuples, pattern->variable_count);
      } else {
        own[hole->variable] = type;
      }
    }
    const Alternative settled = own;
    tuples = combined(algebra, tuples, (AlternativeVec){(Alternative *)&settled, 1},
                      pattern->variable_count);
    for (uint32_t i = 0; i < tuples.count; i++) {
      vec_push(algebra->scratch, &cut->tuples, tuples.items[i]);
    }
  }
}

// ---- Arrows ----

static void define_erased(Algebra *algebra, const uint32_t *recipe, GraphVec *productions);

static TypeId erased_label(Algebra *algebra, TypeId type, uint32_t link_count) {
  if (grammar_type(algebra->grammar, type)->kind == TYPE_ARROW) {
    TableEntry *entry =
        table_insert_words(algebra->arena, &algebra->recipes, WORDS(FUNCTION, link_count));
    if (!entry->number) {
      entry->number = grammar_add_type(algebra->grammar, TYPE_FUNCTION, "<function>",
                                       (LinkList){NULL, link_count});
    }
    return (TypeId)entry->number;
  }
  return !type_is_leaf(algebra->grammar, type) && type_has_leaf(algebra, type, TYPE_ARROW)
             ? derived_type(algebra, WORDS(ERASED, type), link_count, define_erased)
             : type;
}

static void define_erased(Algebra *algebra, const uint32_t *recipe, GraphVec *productions) {
  const GraphVec all = productions_of(algebra, recipe[1]);
  for (uint32_t p = 0; p < all.count; p++) {
    const Graph *graph = all.items[p];
    for (uint32_t a = 0; a < graph->atom_count; a++) {
      const Atom atom = graph->atoms[a];
      if (atom.label.kind == LABEL_TYPE) {
        graph = with_label(algebra, graph, a,
                           type_label(erased_label(algebra, atom.label.type, atom.arity)));
      }
    }
    vec_push(algebra->scratch, productions, graph);
  }
}

TypeId erased_type(Algebra *algebra, TypeId type) {
  const uint32_t count = grammar_type(algebra->grammar, type)->links.count;
  const TypeId erased =
      graph_type(algebra, type_graph(algebra, erased_label(algebra, type, count)));
  if (fuel_left(algebra->fuel) && !is_included(algebra, type, erased)) {
    note_inclusion(algebra, type, erased);
  }
  return erased;
}

static bool arrows_fit(Algebra *algebra, TypeId type, TypeId annotation) {
  const Grammar *grammar = algebra->grammar;
  const IndexVec given = types_within(algebra, type);
  const IndexVec wanted = types_within(algebra, annotation);
  bool fit = true;
  for (uint32_t i = 0; i < given.count; i++) {
    const TypeKind kind = grammar_type(grammar, given.items[i])->kind;
    for (uint32_t j = 0; (kind == TYPE_ARROW || kind == TYPE_FUNCTION) && j < wanted.count; j++) {
      fit = fit && (grammar_type(grammar, wanted.items[j])->kind != TYPE_ARROW ||
                    label_has_leaf_type(grammar, type_label(given.items[i]), wanted.items[j]));
    }
  }
  return fit;
}

bool functions_suffice(Algebra *algebra, Condition condition, TypeId subject, const Cut *cut,
                       bool *may_hide) {
  bool suffice = true;
  for (uint32_t t = 0; suffice && t < (cut ? cut->tuples.count : 1); t++) {
    const TypeId place =
        cut ? condition_inclusion(algebra, condition, cut->tuples.items[t]).inner : subject;
    suffice = arrows_fit(algebra, place, condition.type);
    *may_hide |= type_has_leaf(algebra, place, TYPE_PARAMETER);
  }
  return suffice;
}

// ---- Elements ----

// The parameter that hangs on a vertex, or NO_TYPE. `*is_alone` is cleared unless the vertex is
// local, and has just one other end, on a constructor.
static TypeId parameter_on(Algebra *algebra, const Graph *graph, const Incidence *incidence,
                           Vertex vertex, bool *is_alone) {
  const End *ends = incidence->ends + incidence->first[vertex];
  for (uint32_t e = 0; e < vertex_degree(incidence, vertex); e++) {
    const Label label = graph->atoms[ends[e].atom].label;
    if (label.kind == LABEL_TYPE &&
        grammar_type(algebra->grammar, label.type)->kind == TYPE_PARAMETER) {
      *is_alone = *is_alone && vertex >= boundary_size(graph) &&
                  vertex_degree(incidence, vertex) == 2 &&
                  graph->atoms[ends[1 - e].atom].label.kind == LABEL_CONSTRUCTOR;
      return label.type;
    }
  }
  return NO_TYPE;
}

bool list_elements(Algebra *algebra, Arena *arena, TypeId type, Pattern *pattern) {
  const IndexVec types = types_within(algebra, type);
  bool are_told =
      !type_is_leaf(algebra->grammar, type) && !has_closed_piece(measured(algebra, type)->shapes);
  VEC(ElementPort) ports = {0};
  Table held = {0}; // by each port of each constructor
  for (uint32_t i = 0; i < types.count; i++) {
    const Type *own = grammar_type(algebra->grammar, types.items[i]);
    for (uint32_t p = 0;
         p < own->productions.count && charge_graph(algebra, own->productions.items[p]); p++) {
      const Graph *graph = own->productions.items[p];
      const Incidence incidence = graph_incidence(algebra->scratch, graph);
      for (Vertex v = 0; v < graph->vertex_count; v++) {
        const TypeId parameter = parameter_on(algebra, graph, &incidence, v, &are_told);
        for (uint32_t e = incidence.first[v]; e < incidence.first[v + 1]; e++) {
          const Atom *atom = &graph->atoms[incidence.ends[e].atom];
          if (atom->label.kind != LABEL_CONSTRUCTOR) {
            continue;
          }
          const uint32_t key[] = {atom->label.name->id, atom->arity, incidence.ends[e].port};
          bool is_new = false;
          TableEntry *entry = table_insert(algebra->scratch, &held, key, sizeof key, &is_new);
          are_told &= is_new || entry->number == parameter;
          entry->number = parameter;
          if (is_new && parameter != NO_TYPE) {
            vec_push(arena, &ports, (ElementPort){atom->label.name, key[1], key[2], parameter});
          }
        }
      }
    }
  }
  pattern->elements.items = ports.items;
  pattern->elements.count = ports.count;
  return are_told && ports.count > 0;
}
