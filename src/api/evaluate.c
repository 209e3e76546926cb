// Running programs and calling their functions.
#include "api/engine.h"
#include "api/known_values.h"
#include "api/value.h"
#include "infer/entry.h"
#include "vm/copies.h"

typedef struct {
  const char *name;
  lgt_value *function;
  lgt_value *const *arguments;
  size_t argument_count;
  lgt_value *next;   // being computed; it owns no handle yet
  lgt_value *result; // so far
} Evaluation;

static lgt_status evaluate(lgt_program *program, void (*body)(Call *call), Evaluation *evaluation,
                           lgt_value **result) {
  Call call = {.state = program->state, .program = program, .data = evaluation, .runs = true};
  program_retain(program);
  const lgt_status status = value_result(api_call(&call, body), &evaluation->result, result);
  if (!program->state->running) {
    lgt_value_free(program->host_result);
    program->host_result = NULL;
    program->host_calls++;
  }
  program_release(program);
  return status;
}

// Nothing may unwind between getting a handle and storing it, so the value is made first.
static void begin_result(Call *call) {
  Evaluation *evaluation = call->data;
  evaluation->next = value_new(call->state, call->scratch);
}

static void end_result(Call *call, Handle handle, LinkedType type) {
  Evaluation *evaluation = call->data;
  value_hold(evaluation->next, call->program, handle);
  evaluation->next->type = type;
  lgt_value_free(evaluation->result);
  evaluation->result = value_keep(evaluation->next);
}

static void list_copies(const Call *call) {
  if (call->state->options[LGT_LIST_COPIES] && call->program->machine) {
    machine_report_copies(call->program->machine);
  }
}

static void run(Call *call) {
  lgt_program *program = call->program;
  if (program->spent) {
    api_misuse(call, CODE_RUNTIME, "under LGT_RUN_ONCE a program runs only once");
    return;
  }
  const bool defined = engine_start(call);
  program->spent = program->run.once;
  if (defined && program->core->result) {
    Handle handle = 0;
    begin_result(call);
    if (engine_evaluate(program, &handle)) {
      end_result(call, handle, program->typed ? entry_type(program->typed, NULL) : (LinkedType){0});
    }
  }
  list_copies(call);
}

lgt_status lgt_run(lgt_program *program, lgt_value **result) {
  return evaluate(program, run, &(Evaluation){0}, result);
}

static const Binder *find_definition(const Program *program, Name name) {
  for (uint32_t i = program->visible_binders.count; i-- > 0;) {
    if (program->visible_binders.items[i]->name == name) {
      return program->visible_binders.items[i];
    }
  }
  return NULL;
}

static void get(Call *call) {
  lgt_program *program = call->program;
  const Name name = name_of(call->state->names, ((const Evaluation *)call->data)->name);
  const Binder *binder = find_definition(program->syntax, name);
  if (!binder && !history_defines(program->history, name)) {
    Text quoted = {.arena = call->scratch};
    text_add_quoted(&quoted, name->text, name->length);
    api_misuse(call, CODE_SCOPE, "the program does not define %s", text_string(&quoted));
    return;
  }
  if (!binder || !is_evaluated(program, binder)) {
    api_misuse(call, CODE_SCOPE, "`%s` belongs to an earlier program, and this one does not use it",
               name->text);
    return;
  }
  if (!engine_start(call)) {
    return;
  }
  if (program->run.once) {
    api_misuse(call, CODE_RUNTIME, "under LGT_RUN_ONCE a program does not keep its definitions");
    return;
  }
  const CoreBinder *core = program->core->binders.items[binder->id];
  begin_result(call);
  end_result(call, engine_global(program, binder->id),
             program->typed ? entry_type(program->typed, core) : (LinkedType){0});
}

lgt_status lgt_get(lgt_program *program, const char *name, lgt_value **value) {
  return evaluate(program, get, &(Evaluation){.name = name}, value);
}

// The arrow by which a typed program knows `function`, or NO_TYPE if it is not a function.
static TypeId signature_of(const Grammar *grammar, lgt_value *function) {
  const TypeId known = function->type.type;
  if (type_is_arrow(grammar, known)) {
    return known;
  }
  const Graph *graph = value_graph(function);
  const bool is_function = graph->atom_count == 1 && graph->atoms[0].label.kind == LABEL_FUNCTION;
  return is_function ? graph->atoms[0].label.function->signature : NO_TYPE;
}

// The type that a value is known to have without a test, or NO_TYPE. Answers for a type are cached,
// whereas each graph that a generic function is given costs the checker a new instance.
static LinkedType known_type(const lgt_program *program, lgt_value *value) {
  if (value->program == program) {
    return value->type;
  }
  const Graph *graph = value_graph(value);
  const bool is_leaf = graph->atom_count == 1 && graph->port_count == 1 && graph->link_count == 1 &&
                       graph->vertex_count == 1;
  const LabelKind kind = is_leaf ? graph->atoms[0].label.kind : LABEL_CONSTRUCTOR;
  if (kind != LABEL_INTEGER && kind != LABEL_STRING) {
    return (LinkedType){0};
  }
  return (LinkedType){kind == LABEL_INTEGER ? INT_TYPE : STRING_TYPE,
                      {&program->state->names->root, 1}};
}

// Returns the type of the result, or NO_TYPE after reporting that the argument does not fit.
static LinkedType test_argument(Call *call, lgt_value *function, lgt_value *argument) {
  lgt_program *program = call->program;
  const Span span = program->core->result ? program->core->result->span : (Span){0};
  const TypeId signature = signature_of(program->core->grammar, function);
  if (signature == NO_TYPE) {
    run_report_not_function(&program->run, value_graph(function), span);
    return (LinkedType){0};
  }
  const LinkedType known =
      entry_accept_typed(program->typed, signature, known_type(program, argument));
  if (known.type != NO_TYPE) {
    return known;
  }
  return entry_accept(program->typed, &call->diagnostics, span, signature, value_graph(argument));
}

static bool apply(Call *call, lgt_value *function, lgt_value *argument) {
  lgt_program *program = call->program;
  if (!argument || !value_may_enter(argument, program)) {
    api_misuse(call, CODE_RUNTIME, "an argument %s",
               argument ? "belongs to another instance, or holds a function of another program"
                        : "is missing");
    return false;
  }
  LinkedType type = {0};
  if (program->typed) {
    type = test_argument(call, function, argument);
    if (type.type == NO_TYPE) {
      return false;
    }
  }
  Handle handle = 0;
  begin_result(call);
  if (!engine_apply(program, function->handle, value_take_handle(argument, program), &handle)) {
    return false;
  }
  end_result(call, handle, type);
  return true;
}

static void call_function(Call *call) {
  Evaluation *evaluation = call->data;
  evaluation->result = lgt_value_copy(evaluation->function);
  bool going = engine_start(call);
  for (size_t i = 0; going && i < evaluation->argument_count; i++) {
    going = apply(call, evaluation->result, evaluation->arguments[i]);
  }
  list_copies(call);
}

static void refuse_call(Call *call) {
  api_misuse(call, CODE_RUNTIME, "only a function that a program returned can be called");
}

lgt_status lgt_call(lgt_value *function, lgt_value *const *arguments, size_t count,
                    lgt_value **result) {
  Evaluation evaluation = {.function = function, .arguments = arguments, .argument_count = count};
  *result = NULL;
  lgt_status status = LGT_MISUSE;
  if (function && function->program) {
    status = evaluate(function->program, call_function, &evaluation, result);
  } else if (function) {
    status = api_call(&(Call){.state = function->state}, refuse_call);
  }
  for (size_t i = 0; i < count; i++) {
    lgt_value_free(arguments[i]);
  }
  return status;
}
