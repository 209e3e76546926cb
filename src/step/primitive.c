// Each call gets a heap of its own. A primitive never looks at an element of an array, so there an
// element is just its number among the graphs of the call.
#include "step/primitive.h"

#include "graph/array.h"
#include "graph/builder.h"
#include "runtime/primitives.h"

typedef struct {
  Arena *arena;
  Names *names;
  Runtime runtime;
  GraphVec elements;
} PlainCall;

static Word element_word(PlainCall *call, const Graph *element) {
  vec_push(call->arena, &call->elements, element);
  return integer_word(call->elements.count - 1);
}

static Word operand_word(PlainCall *call, char letter, const Graph *graph) {
  if (letter == 'a') {
    const GraphVec elements = array_elements(call->arena, graph);
    const Word array =
        flat_array_new(call->runtime.heap, call->runtime.functors[MADE_ARRAY], elements.count);
    for (uint32_t i = 0; i < elements.count; i++) {
      vector_add(array_vector(array), element_word(call, elements.items[i]));
    }
    return array;
  }
  if (letter == 'v' || letter == 'd') {
    return element_word(call, graph);
  }
  const Label label = graph->atoms[0].label;
  if (letter == 'f') {
    return float_new(call->runtime.heap, label.real);
  }
  return letter == 's' ? string_word(label.name) : integer_word(label.integer);
}

static Label data_label(const PlainCall *call, Word word) {
  if (is_integer(word)) {
    return integer_label(word_integer(word));
  }
  if (is_float(word)) {
    return float_label(word_float(word));
  }
  if (is_any_string(word)) {
    return (Label){.kind = LABEL_STRING, .name = string_name(call->names, word)};
  }
  const FunctorId functor = is_constructor(word) ? word_functor(word) : word_cell(word)->shape;
  return constructor_label(functor_info(call->runtime.heap->functors, functor)->name);
}

// The word `words.items[v]` hangs on the vertex `v`.
static const Graph *data_graph(const PlainCall *call, Word root) {
  GraphBuilder builder = {.arena = call->arena};
  VEC(Word) words = {0};
  vec_push(call->arena, &words, root);
  builder_add_link(&builder, call->names->root, builder_add_vertices(&builder, 1));
  for (Vertex vertex = 0; vertex < words.count; vertex++) {
    const Word word = words.items[vertex];
    const uint32_t fields =
        is_kind(word, CELL_TERM) ? cell_words(call->runtime.heap, word_cell(word)) : 0;
    Vertex *ports = index_array(call->arena, fields + 1, vertex);
    for (uint32_t i = 0; i < fields; i++) {
      ports[i] = builder_add_vertices(&builder, 1);
      vec_push(call->arena, &words, word_cell(word)->words[i]);
    }
    builder_add_atom(&builder, data_label(call, word), ports, fields + 1);
  }
  return builder_finish(&builder);
}

static const Graph *result_graph(const PlainCall *call, char letter, Word word) {
  if (letter == 'v') {
    assert(call->elements.items);
    return graph_renamed(call->arena, call->elements.items[word_integer(word)], &call->names->root);
  }
  if (letter != 'a') {
    return data_graph(call, word);
  }
  const Cell *vector = array_vector(word);
  GraphVec elements = {0};
  for (uint32_t i = 0; i < vector_length(vector); i++) {
    assert(call->elements.items);
    vec_push(call->arena, &elements,
             call->elements.items[word_integer(vector->words[VECTOR_ITEMS + i])]);
  }
  return array_graph(call->arena, call->names, elements);
}

const Graph *primitive_on_graphs(Arena *arena, const Run *run, BuiltIn primitive,
                                 const Graph *const *operands, Span span) {
  const PrimitiveInfo *info = primitive_info(primitive);
  Functors functors = {.arena = arena};
  Heap heap;
  heap_init(&heap, arena, &functors, (HeapOwner){0});
  PlainCall call = {arena, run->program->names};
  runtime_init(&call.runtime, &heap, call.names, run->world);
  Word words[MAX_PRIMITIVE_OPERANDS];
  for (uint32_t i = 0; info->operands[i]; i++) {
    words[i] = operand_word(&call, info->operands[i], operands[i]);
  }
  const Word result = primitive_function(primitive)(&call.runtime, words);
  if (result == PRIMITIVE_FAILED) {
    run_report_primitive(run, call.runtime.message, span);
    return NULL;
  }
  return result_graph(&call, info->result, result);
}
