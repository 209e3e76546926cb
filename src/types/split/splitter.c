#include "types/split/splitter.h"

// A step is about one atom or port built. The least budget takes some tenths of a second.
enum { LEAST_BUDGET = 3000000, FUEL_PER_STEP = 4, OPTIONAL_SHARE = 8 };

enum { STEPS_PER_GRAPH = 16, SPARE_LINKS = 4, QUICK_PROOF_FUEL = 20000 };

Splitter *splitter_new(Arena *arena, Grammar *grammar, Prover *prover, uint64_t fuel) {
  Splitter *splitter = NEW(arena, Splitter);
  splitter->arena = arena;
  splitter->grammar = grammar;
  splitter->prover = prover;
  splitter->budget = fuel / FUEL_PER_STEP > LEAST_BUDGET ? fuel / FUEL_PER_STEP : LEAST_BUDGET;
  splitter->optional_budget = splitter->budget / OPTIONAL_SHARE;
  splitter->quick_prover = prover_with_fuel(arena, grammar, QUICK_PROOF_FUEL, (Progress){0});
  return splitter;
}

Job job_begin(Splitter *splitter) {
  const Job outer = splitter->job;
  splitter->job.scratch = arena_new(splitter->arena);
  job_renew(splitter, splitter->budget);
  return outer;
}

void job_end(Splitter *splitter, Job outer) {
  arena_free(splitter->job.scratch);
  splitter->job = outer;
}

Arena *scratch_begin(Splitter *splitter) {
  Arena *outer = splitter->job.scratch;
  splitter->job.scratch = arena_new(outer);
  return outer;
}

void scratch_end(Splitter *splitter, Arena *outer) {
  arena_free(splitter->job.scratch);
  splitter->job.scratch = outer;
}

void job_renew(Splitter *splitter, uint64_t steps) {
  splitter->job.steps_left = steps;
  splitter->job.exhausted = false;
}

bool job_spend(Splitter *splitter, const Graph *graph) {
  Job *job = &splitter->job;
  const uint64_t steps = (uint64_t)graph->atom_count + graph->port_count + STEPS_PER_GRAPH;
  memory_poll(arena_memory(splitter->arena));
  if (steps > job->steps_left) {
    job->exhausted = true;
  } else {
    job->steps_left -= steps;
  }
  return !job->exhausted;
}

// ---- Sorts ----

Sort *sort_new(Splitter *splitter, uint32_t link_count, TypeId source, const char *role) {
  Sort *sort = NEW(splitter->arena, Sort);
  *sort = (Sort){splitter->sorts.count, link_count, source, role};
  vec_push(splitter->arena, &splitter->sorts, sort);
  return sort;
}

Sort *sort_from_recipe(Splitter *splitter, const uint32_t *recipe, size_t length, Sort model) {
  TableEntry *entry =
      table_insert(splitter->arena, &splitter->recipes, recipe, length * sizeof *recipe, NULL);
  if (!entry->pointer) {
    Sort *sort = sort_new(splitter, model.link_count, model.source, model.role);
    sort->recipe = entry->key;
    sort->define = model.define;
    sort->type = model.type;
    entry->pointer = sort;
  }
  return entry->pointer;
}

static void define_from_productions(Splitter *splitter, Sort *sort) {
  const Type *type = grammar_type(splitter->grammar, sort->type);
  for (uint32_t p = 0; p < type->productions.count; p++) {
    Graph *rule = COPY_ARRAY(splitter->arena, Graph, type->productions.items[p], 1);
    Atom *atoms = COPY_ARRAY(splitter->arena, Atom, rule->atoms, rule->atom_count);
    for (uint32_t a = 0; a < rule->atom_count; a++) {
      if (atoms[a].label.kind == LABEL_TYPE) {
        atoms[a].label = label_of_type(splitter, atoms[a].label.type);
      }
    }
    rule->atoms = atoms;
    rule->link_names = NULL;
    vec_push(splitter->arena, &sort->rules, rule);
  }
}

Sort *sort_of_type(Splitter *splitter, TypeId type) {
  const TableEntry *solid = table_find(&splitter->type_sorts, &type, sizeof type);
  if (solid) {
    return solid->pointer;
  }
  const uint32_t recipe[] = {RECIPE_TYPE, type};
  return sort_from_recipe(splitter, recipe, 2,
                          (Sort){.link_count = grammar_type(splitter->grammar, type)->links.count,
                                 .source = type,
                                 .define = define_from_productions,
                                 .type = type});
}

Label label_of_type(Splitter *splitter, TypeId type) {
  if (!type_is_leaf(splitter->grammar, type)) {
    return context_label(sort_of_type(splitter, type)->id);
  }
  splitter->has_parameters |= label_is_parameter(splitter, type_label(type));
  return type_label(type);
}

bool sort_is_declared(const Splitter *splitter, const Sort *sort) {
  return sort->type != NO_TYPE && grammar_type(splitter->grammar, sort->type)->declared;
}

bool label_is_parameter(const Splitter *splitter, Label label) {
  return label.kind == LABEL_TYPE &&
         grammar_type(splitter->grammar, label.type)->kind == TYPE_PARAMETER;
}

// ---- Graphs ----

uint32_t boundary_size(const Graph *graph) {
  uint32_t size = 0;
  for (uint32_t i = 0; i < graph->link_count; i++) {
    size = graph->links[i] < size ? size : graph->links[i] + 1;
  }
  return size;
}

GraphBuilder builder_over(Arena *arena, const Graph *graph) {
  GraphBuilder builder = {.arena = arena};
  vec_reserve(arena, &builder.atoms, graph->atom_count);
  vec_reserve(arena, &builder.ports, graph->port_count);
  vec_reserve(arena, &builder.links, graph->link_count + SPARE_LINKS);
  builder_add_vertices(&builder, graph->vertex_count);
  return builder;
}

void builder_copy_atom(GraphBuilder *builder, const Graph *graph, uint32_t atom) {
  builder_add_atom(builder, graph->atoms[atom].label, atom_ports(graph, atom),
                   graph->atoms[atom].arity);
}

void builder_add_links(GraphBuilder *builder, const Vertex *vertices, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    builder_add_link(builder, NULL, vertices[i]);
  }
}

const Graph *graph_replaced(Arena *arena, const Graph *graph, uint32_t atom, const Graph *part) {
  const Graph **parts = NEW_ARRAY(arena, const Graph *, graph->atom_count);
  parts[atom] = part;
  return graph_fill(arena, graph, parts);
}

const Graph *graph_relabelled(Arena *arena, const Graph *graph, uint32_t atom, Label label) {
  Graph *copy = COPY_ARRAY(arena, Graph, graph, 1);
  Atom *atoms = COPY_ARRAY(arena, Atom, graph->atoms, graph->atom_count);
  atoms[atom].label = label;
  copy->atoms = atoms;
  return copy;
}

bool next_choice(uint32_t *choice, const uint32_t *limits, uint32_t count) {
  for (uint32_t i = count; i-- > 0;) {
    if (++choice[i] < limits[i]) {
      return true;
    }
    choice[i] = 0;
  }
  return false;
}

Prover *prover_with_fuel(Arena *arena, Grammar *grammar, uint64_t steps, Progress progress) {
  const uint64_t most = (uint64_t)1 << 44;
  steps = steps ? steps : 10000000;
  Fuel *fuel = NEW(arena, Fuel);
  *fuel = (Fuel){
      .total = steps < most ? steps : most, .memory = arena_memory(arena), .progress = progress};
  fuel->limit = fuel->total;
  return prover_new(arena, grammar, kernel_new(arena, grammar), fuel);
}

const Verdict *prove_with_full_fuel(Prover *prover, const Claim *claim) {
  Fuel *fuel = prover_fuel(prover);
  const Fuel outer = *fuel;
  fuel->used = 0;
  fuel->limit = fuel->total * (1 + (claim->graph->atom_count >> 16)) * (claim->copies ? 2 : 1);
  fuel->next_report = FUEL_REPORT_INTERVAL;
  const Verdict *verdict = prove_claim(prover, claim);
  *fuel = outer;
  return verdict;
}
