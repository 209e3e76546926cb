#include "vm/general.h"

#include "core/equality.h"
#include "runtime/fold.h"
#include "runtime/index.h"
#include "runtime/labels.h"
#include "runtime/net.h"
#include "vm/equality.h"
#include "vm/export.h"
#include "vm/import.h"
#include "vm/spread.h"

static const Graph *shown(Machine *machine, Value value) {
  return heap_export(&machine->heap, machine->symbols, machine->heap.scratch, value);
}

static void select_links(Machine *machine, Value *value, Links wanted) {
  Heap *heap = &machine->heap;
  Arena *scratch = arena_new(heap->scratch);
  const LinkList names = links_list(machine->symbols, wanted);
  const LinkList given = links_list(machine->symbols, value->links);
  const uint32_t *positions = link_positions(scratch, names, given);
  value->word = given.count == names.count
                    ? reorder_links(&machine->unfolder, value->word, positions, names.count)
                    : net_select_links(heap, value->word, given.count, positions, names.count);
  value->links = wanted;
  arena_free(scratch);
}

bool align_links(Machine *machine, Value *value, Links wanted) {
  const bool same = links_same_names(machine->symbols, value->links, wanted);
  if (same && value->links != wanted) {
    select_links(machine, value, wanted);
  }
  return same;
}

// Replaces a value that has exactly one atom with its label.
static bool reduce_to_label(Machine *machine, Value *value) {
  Heap *heap = &machine->heap;
  Word label = 0;
  if (!only_label(heap, value->word, &label)) {
    return false;
  }
  retain(label);
  release(heap, value->word);
  value->word = label;
  return true;
}

// Takes over a vector, and returns the box that it stands for.
static Word box_of_vector(Machine *machine, Word vector) {
  Heap *heap = &machine->heap;
  Arena *scratch = arena_new(heap->scratch);
  const Value whole = {vector, machine->symbols->root_link};
  const Graph *graph = heap_export(heap, machine->symbols, scratch, whole);
  const Word box = heap_import(heap, machine->symbols, graph);
  heap->atoms_visited += vector_length(word_cell(vector));
  arena_free(scratch);
  release(heap, vector);
  return box;
}

// A search may have made the box an atom of a net, so its form does not tell.
bool general_unbox(Machine *machine, Value *value) {
  Heap *heap = &machine->heap;
  Word label = 0;
  forward_skip(heap, &value->word);
  if (!(value->links & 1) || !only_label(heap, value->word, &label) || !is_box(label)) {
    return false;
  }
  if (label != value->word) {
    const Word root = word_cell(value->word)->words[FIRST_LINK];
    if (is_link(root) && link_degree(heap, end_of(word_cell(value->word), FIRST_LINK)) < 2) {
      return false;
    }
    reduce_to_label(machine, value);
  }
  label = is_vector(label) ? box_of_vector(machine, label) : label;
  value->links = box_links(label);
  value->word = box_open(heap, label);
  return true;
}

bool general_bind(Machine *machine, const CoreBinder *binder, Links wanted, Span span,
                  Value *value) {
  Heap *heap = &machine->heap;
  if (links_fit(value->links, wanted) || align_links(machine, value, wanted)) {
    value->links = wanted;
    return true;
  }
  const bool is_typed = machine->run->program->grammar != NULL;
  Word label = 0;
  if (is_typed && only_label(heap, value->word, &label) && is_kind(label, CELL_CLOSURE)) {
    reduce_to_label(machine, value);
    value->links = wanted;
    return true;
  }
  if (is_typed && general_unbox(machine, value)) {
    return general_bind(machine, binder, wanted, span, value);
  }
  const LinkList given = links_list(machine->symbols, value->links);
  const LinkList links = binder->mode == BIND_LINKS ? binder->links : (LinkList){0};
  // A variable that gives its value back is boxed again for its other uses.
  if (run_boxes(machine->run, binder, links, given)) {
    *value = (Value){box_new(heap, value->word, value->links), wanted};
    return true;
  }
  Arena *scratch = arena_new(heap->scratch);
  if (!run_bind_links(scratch, machine->run, binder, links, given, span)) {
    release(heap, value->word);
    return false;
  }
  select_links(machine, value, wanted);
  arena_free(scratch);
  return true;
}

// The label of a value's only atom. Any other value gets a label that no operator takes.
static Label operand_label(Heap *heap, Value value) {
  Word word = 0;
  return only_label(heap, value.word, &word) ? word_label(heap, word) : context_label(0);
}

// The graph of one atom with another label.
static Word relabelled(Machine *machine, Value value, Label label) {
  Heap *heap = &machine->heap;
  if (!has_hidden_root(value.word)) {
    return label_word(heap, machine->symbols, label);
  }
  Arena *scratch = arena_new(heap->scratch);
  Graph graph = *heap_export(heap, machine->symbols, scratch, value);
  Atom atom = graph.atoms[0];
  atom.label = label;
  graph.atoms = &atom;
  const Word word = heap_import(heap, machine->symbols, &graph);
  arena_free(scratch);
  return word;
}

static bool operate_on(Machine *machine, const CoreExpr *expr, const Value *operands,
                       Value *result) {
  const Symbols *symbols = machine->symbols;
  const Operator op = expr->primitive.op;
  Label labels[3] = {operand_label(&machine->heap, operands[0]),
                     operand_label(&machine->heap, operands[1])};
  if (compares_graphs(expr, labels[0], labels[1])) {
    bool congruent = false;
    const bool succeeded = values_equal(machine, expr, operands[0], operands[1], &congruent);
    *result =
        (Value){congruent == (op == OPERATOR_EQUAL) ? symbols->true_word : symbols->false_word,
                symbols->root_link};
    return succeeded;
  }
  for (int i = 0; i < 2; i++) {
    if (!operator_takes(op, labels[i])) {
      run_report_operand(machine->run, op, shown(machine, operands[i]),
                         expr->primitive.operands.items[i]->span);
      return false;
    }
  }
  if (!run_operate(machine->run, expr, labels[0], labels[1], &labels[2])) {
    return false;
  }
  const Value model = expr->primitive.takes_any ? (Value){0, symbols->root_link} : operands[0];
  *result = (Value){relabelled(machine, model, labels[2]), model.links};
  return true;
}

// Takes over the strings, which need not become names as they would for `run_operate`.
static Value operate_on_strings(Machine *machine, const CoreExpr *expr, const Value *operands) {
  const Symbols *symbols = machine->symbols;
  const Operator op = expr->primitive.op;
  Value result = {.links = expr->primitive.takes_any ? symbols->root_link : operands[0].links};
  if (op == OPERATOR_JOIN) {
    result.word = string_join(&machine->heap, operands[0].word, operands[1].word);
  } else {
    const bool holds = comparison_holds(op, string_order(operands[0].word, operands[1].word));
    result.word = holds ? symbols->true_word : symbols->false_word;
    release(&machine->heap, operands[0].word);
  }
  release(&machine->heap, operands[1].word);
  return result;
}

static bool operate(Machine *machine, const Origin *origin, Value *frame, Value *result) {
  Value operands[] = {fetch(frame, &origin->sources[0]), fetch(frame, &origin->sources[1])};
  const CoreExpr *expr = origin->statement->expr;
  if (is_any_string(operands[0].word) && is_any_string(operands[1].word) &&
      operator_takes(expr->primitive.op, (Label){LABEL_STRING})) {
    *result = operate_on_strings(machine, expr, operands);
    return true;
  }
  // In a typed program a value that travels alone may be boxed or not.
  for (int i = 0; machine->run->program->grammar && i < 2; i++) {
    general_unbox(machine, &operands[i]);
  }
  const bool succeeded = operate_on(machine, expr, operands, result);
  release(&machine->heap, operands[0].word);
  release(&machine->heap, operands[1].word);
  return succeeded;
}

bool general_guard(Machine *machine, const Origin *origin, Value *frame, bool *holds) {
  Heap *heap = &machine->heap;
  const Statement *guard = origin->statement;
  Value condition;
  if (guard->kind == IF_TRUE) {
    condition = fetch(frame, &origin->sources[0]);
  } else if (!operate(machine, origin, frame, &condition)) {
    return false;
  }
  Word label = condition.word;
  if (!guard->exactly &&
      (!only_label(heap, condition.word, &label) ||
       (label != machine->symbols->true_word && label != machine->symbols->false_word))) {
    run_report_not_truth(machine->run, shown(machine, condition), guard->span);
    release(heap, condition.word);
    return false;
  }
  *holds = label == machine->symbols->true_word;
  release(heap, condition.word);
  return true;
}

bool general_callee(Machine *machine, const Statement *statement, Value *function, Value argument) {
  Heap *heap = &machine->heap;
  const Run *run = machine->run;
  Word label = 0;
  if (!only_label(heap, function->word, &label) ||
      (label != machine->symbols->log_word && !is_kind(label, CELL_CLOSURE))) {
    const Span span = statement->expr ? statement->expr->call.function->span : statement->span;
    run_report_not_function(run, shown(machine, *function), span);
    release(heap, function->word);
    return false;
  }
  reduce_to_label(machine, function);
  if (label == machine->symbols->log_word) {
    Arena *scratch = arena_new(heap->scratch);
    run->log(run->data, heap_export(heap, machine->symbols, scratch, argument), statement->span);
    arena_free(scratch);
  }
  return true;
}

static bool call_host(Machine *machine, const Origin *origin, Value *frame, Value *result) {
  Heap *heap = &machine->heap;
  const Statement *statement = origin->statement;
  Arena *scratch = arena_new(heap->scratch);
  Value *values = NEW_ARRAY(scratch, Value, statement->operand_count);
  const Graph **graphs = NEW_ARRAY(scratch, const Graph *, statement->operand_count);
  for (uint32_t i = 0; i < statement->operand_count; i++) {
    values[i] = fetch(frame, &origin->sources[i]);
    graphs[i] = heap_export(heap, machine->symbols, scratch, values[i]);
  }
  const Run *run = machine->run;
  const Graph *graph = run->call_host(run->data, scratch, statement->expr, graphs);
  if (graph) {
    *result = heap_import_named(heap, machine->symbols, graph);
  }
  for (uint32_t i = 0; i < statement->operand_count; i++) {
    release(heap, values[i].word);
  }
  arena_free(scratch);
  return graph != NULL;
}

void general_first_marker(Machine *machine, const Origin *origin, Value *frame) {
  Marker *marker = &machine->symbols->markers.items[origin->statement->marker];
  marker->made = true;
  for (uint32_t i = 0; i < origin->statement->operand_count; i++) {
    if (origin->sources[i].kind != SOURCE_CONSTANT) {
      Word *value = &register_at(frame, origin->sources[i].from)->word;
      unfold_in_place(&machine->unfolder, value);
      index_cover_unmade(&machine->heap, *value, marker->functor);
    }
  }
}

static void store_global(Machine *machine, const Statement *statement, Value value) {
  Value *global = &machine->globals[statement->binder->id];
  release(&machine->heap, global->word);
  *global = value;
  if (is_kind(value.word, CELL_NET)) {
    word_cell(value.word)->words[NET_CAUSE] = pointer_word(&statement->operands[0]);
  }
}

bool general_statement(Machine *machine, const Origin *origin, Value *frame, Value *result) {
  const Statement *statement = origin->statement;
  switch (statement->kind) {
  case DO_GRAPH:
    *result = heap_import_named(&machine->heap, machine->symbols, statement->graph);
    return true;
  case DO_OPERATE:
    return operate(machine, origin, frame, result);
  case DO_HOST:
    return call_host(machine, origin, frame, result);
  default:
    break;
  }
  spread_gather(&machine->heap, origin, frame);
  *result = fetch(frame, &origin->sources[0]);
  switch (statement->kind) {
  case DO_STORE:
    store_global(machine, statement, *result);
    return true;
  case DO_BIND:
    return general_bind(machine, statement->binder, statement->links, statement->span, result);
  case DO_UNBOX:
    general_unbox(machine, result);
    return true;
  case DO_FAIL:
    run_report_failure(machine->run, shown(machine, *result), statement->expr);
    break;
  case DO_LABEL:
    if (reduce_to_label(machine, result)) {
      return true;
    }
    run_report_not_function(machine->run, shown(machine, *result), statement->span);
    break;
  default:
    assert(statement->kind == DO_STUCK);
    run_report_no_arm(machine->run, shown(machine, *result), statement->expr);
  }
  release(&machine->heap, result->word);
  return false;
}
