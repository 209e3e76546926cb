#include "types/split/union.h"

#include "base/sort.h"
#include "graph/congruence.h"
#include "types/split/refine.h"

// Writing out could double a form at each step, so it stops at this many atoms.
enum { LARGEST_WRITTEN_OUT = 48 };

// Writes out the solids that have one rule and no name that a user knows.
static const Graph *written_out(Splitter *splitter, const Graph *form) {
  for (uint32_t a = 0; a < form->atom_count;) {
    const Sort *solid = atom_sort(splitter, form, a);
    if (solid && solid->rules.count == 1 && !sort_is_declared(splitter, solid) &&
        form->atom_count + solid->rules.items[0]->atom_count <= LARGEST_WRITTEN_OUT) {
      form = graph_replaced(splitter->job.scratch, form, a, solid->rules.items[0]);
    } else {
      a++;
    }
  }
  return form;
}

static uint32_t form_number(Splitter *splitter, const Graph *form) {
  Arena *arena = arena_new(splitter->job.scratch);
  form = written_out(splitter, form);
  const Canonical canonical = graph_canonical(arena, form);
  TableEntry *entry =
      table_insert(splitter->arena, &splitter->forms, canonical.words, canonical.size, NULL);
  if (!entry->constant) {
    entry->constant = graph_copy(splitter->arena, form);
  }
  arena_free(arena);
  return table_index(&splitter->forms, entry);
}

static int compare_numbers(const void *context, uint32_t a, uint32_t b) {
  (void)context;
  return (a > b) - (a < b);
}

static Union *union_of_numbers(Splitter *splitter, IndexVec numbers) {
  static const uint32_t no_numbers[1];
  sort_indices(splitter->job.scratch, numbers.items, numbers.count, compare_numbers, NULL);
  uint32_t count = 0;
  for (uint32_t i = 0; i < numbers.count; i++) {
    if (count == 0 || numbers.items[i] != numbers.items[count - 1]) {
      numbers.items[count++] = numbers.items[i];
    }
  }
  TableEntry *entry =
      table_insert(splitter->arena, &splitter->unions, count ? numbers.items : no_numbers,
                   count * sizeof(uint32_t), NULL);
  if (!entry->pointer) {
    const Union values = {table_index(&splitter->unions, entry), count, entry->key};
    entry->pointer = COPY_ARRAY(splitter->arena, Union, &values, 1);
  }
  return entry->pointer;
}

Union *union_of_forms(Splitter *splitter, const GraphVec *forms) {
  return union_extended(splitter, (IndexVec){0}, forms);
}

Union *union_extended(Splitter *splitter, IndexVec numbers, const GraphVec *forms) {
  for (uint32_t i = 0; i < forms->count; i++) {
    vec_push(splitter->job.scratch, &numbers, form_number(splitter, forms->items[i]));
  }
  return union_of_numbers(splitter, numbers);
}

Union *union_of_graph(Splitter *splitter, const Graph *graph) {
  GraphVec forms = {0};
  expand_graph(splitter, graph, &forms);
  return union_of_forms(splitter, &forms);
}

static void remember_type(Splitter *splitter, Union *values, TypeId type, uint32_t link_count) {
  const uint32_t key[] = {type, link_count};
  table_insert(splitter->arena, &splitter->type_unions, key, sizeof key, NULL)->pointer = values;
}

void union_set_type(Splitter *splitter, Union *values, TypeId type) {
  values->type = type;
  remember_type(splitter, values, type, grammar_type(splitter->grammar, type)->links.count);
}

Union *union_of_type(Splitter *splitter, TypeId type, uint32_t link_count) {
  const uint32_t key[] = {type, link_count};
  const TableEntry *known = table_find(&splitter->type_unions, key, sizeof key);
  if (known) {
    return known->pointer;
  }
  const Label label = label_of_type(splitter, type);
  Union *values =
      union_of_graph(splitter, graph_of_atom(splitter->job.scratch, label, link_count, NULL));
  if (!splitter->job.exhausted) {
    remember_type(splitter, values, type, link_count);
    if (grammar_type(splitter->grammar, type)->declared && values->count > 0) {
      values->type = type;
    }
  }
  return values;
}

const Graph *union_form(const Splitter *splitter, const Union *values, uint32_t index) {
  return splitter->forms.entries.items[values->forms[index]].constant;
}

bool union_has_forms(const Union *outer, const Union *inner) {
  uint32_t found = 0;
  for (uint32_t i = 0; i < outer->count && found < inner->count; i++) {
    found += outer->forms[i] == inner->forms[found];
  }
  return found == inner->count;
}

// ---- Tuples ----

static void add_numbers(Arena *arena, IndexVec *numbers, const Union *values) {
  for (uint32_t i = 0; i < values->count; i++) {
    vec_push(arena, numbers, values->forms[i]);
  }
}

// Merges the tuples that agree everywhere but at `place`.
static TupleVec merge_at(Splitter *splitter, TupleVec tuples, uint32_t width, uint32_t place) {
  Arena *scratch = splitter->job.scratch;
  Table groups = {0}; // to the group's first tuple
  IndexVec *numbers = NEW_ARRAY(scratch, IndexVec, tuples.count);
  uint32_t *key = NEW_ARRAY(scratch, uint32_t, width);
  for (uint32_t t = 0; t < tuples.count; t++) {
    for (uint32_t i = 0; i < width; i++) {
      key[i] = i == place ? NONE : tuples.items[t][i]->id;
    }
    TableEntry *entry = table_insert(scratch, &groups, key, width * sizeof *key, NULL);
    entry->constant = entry->constant ? entry->constant : tuples.items[t];
    add_numbers(scratch, &numbers[table_index(&groups, entry)], tuples.items[t][place]);
  }
  if (groups.entries.count == tuples.count) {
    return tuples;
  }
  TupleVec merged = {0};
  for (uint32_t g = 0; g < groups.entries.count; g++) {
    Union **tuple = COPY_ARRAY(scratch, Union *, groups.entries.items[g].constant, width);
    tuple[place] = union_of_numbers(splitter, numbers[g]);
    vec_push(scratch, &merged, tuple);
  }
  return merged;
}

TupleVec tuples_merge(Splitter *splitter, TupleVec tuples, uint32_t width) {
  if (width == 0) {
    tuples.count = tuples.count > 0;
    return tuples;
  }
  for (uint32_t place = 0, idle = 0; idle < width && tuples.count > 1; place++) {
    const uint32_t before = tuples.count;
    tuples = merge_at(splitter, tuples, width, place % width);
    idle = tuples.count == before ? idle + 1 : 1;
  }
  if (tuples.count > MOST_ALTERNATIVES) {
    tuples.items[0] = tuples_join(splitter, tuples, width);
    tuples.count = 1;
  }
  return tuples;
}

Tuple tuples_join(Splitter *splitter, TupleVec tuples, uint32_t width) {
  Arena *scratch = splitter->job.scratch;
  Union **joined = NEW_ARRAY(scratch, Union *, width);
  for (uint32_t i = 0; i < width; i++) {
    IndexVec numbers = {0};
    for (uint32_t t = 0; t < tuples.count; t++) {
      add_numbers(scratch, &numbers, tuples.items[t][i]);
    }
    joined[i] = union_of_numbers(splitter, numbers);
  }
  return joined;
}
