#include "api/pipeline.h"

#include "api/history.h"
#include "core/print.h"
#include "lower/check.h"
#include "lower/lower.h"
#include "lower/ownership.h"
#include "lower/print.h"
#include "tools/confirm.h"
#include "tools/format/format.h"
#include "vm/emit.h"
#include "vm/print.h"

#include <assert.h>

static void read_program(const Pipeline *pipeline) {
  Call *call = pipeline->call;
  lgt_program *program = call->program;
  program->syntax = program->history
                        ? history_read(program, *pipeline->request, &call->diagnostics)
                        : program_load(program->arena, call->state->names, &program->sources,
                                       &call->diagnostics, pipeline->request);
}

static void infer_core(Call *call) {
  lgt_program *program = call->program;
  const uint64_t *options = call->state->options;
  const InferOptions infer_options = {
      .fuel = options[LGT_FUEL],
      .progress = api_progress(call->state),
      .report_tests = options[LGT_LIST_TESTS] != 0,
      .keep_tests = options[LGT_KEEP_TESTS] != 0,
  };
  program->core = infer_program(program->arena, program->syntax, &call->diagnostics, &infer_options,
                                &program->typed);
  if (program->typed) {
    confirm_suspects(program->core, program->typed, &call->diagnostics);
  }
}

void pipeline_run(Pipeline *pipeline, lgt_pass first, lgt_pass last) {
  Call *call = pipeline->call;
  const bool once = call->state->options[LGT_RUN_ONCE] != 0;
  for (lgt_pass pass = first; pass <= last && call->diagnostics.error_count == 0; pass++) {
    switch (pass) {
    case LGT_PASS_READ:
      read_program(pipeline);
      break;
    case LGT_PASS_INFER:
      infer_core(call);
      break;
    case LGT_PASS_CHECK:
      call->program->runnable =
          !call->program->typed || core_check(call->program->typed->checker, &call->diagnostics);
      break;
    case LGT_PASS_LOWER:
      pipeline->ir = lower_program(pipeline->arena, call->program->core, once);
      break;
    case LGT_PASS_OWNERSHIP:
      ownership_assign(pipeline->arena, pipeline->ir);
#ifdef LGT_DEBUG
      assert(ownership_is_sound(pipeline->arena, pipeline->ir));
#endif
      break;
    case LGT_PASS_BYTECODE:
      pipeline->bytecode = bytecode_emit(pipeline->arena, pipeline->ir);
      break;
    }
  }
}

typedef struct {
  lgt_pass pass;
  lgt_writer write;
  void *data;
} Dump;

// The formatter lays a file out by its grammar, which shows how it was read.
static void print_syntax(Call *call, Text *text) {
  const Source *source = call->program->syntax->main_source;
  SourceMap *sources = NEW(call->scratch, SourceMap);
  sources->arena = call->scratch;
  call->sources = sources;
  format_file(names_new(call->scratch), sources, &call->diagnostics, source->name, source->text,
              source->length, text);
}

static void dump(Call *call) {
  const Dump *request = call->data;
  const lgt_pass pass = request->pass;
  if ((unsigned)pass > LGT_PASS_BYTECODE) {
    api_misuse(call, CODE_RUNTIME, "there is no such pass");
    return;
  }
  if (pass > LGT_PASS_READ &&
      !(pass == LGT_PASS_INFER ? !!call->program->core : call->program->runnable)) {
    api_misuse(call, CODE_RUNTIME, "the program has errors, so it did not get through that pass");
    return;
  }
  Pipeline pipeline = {call, .arena = call->scratch};
  pipeline_run(&pipeline, LGT_PASS_LOWER, pass);
  Text text = {.arena = call->scratch};
  if (pipeline.bytecode) {
    bytecode_print(&text, pipeline.bytecode);
  } else if (pipeline.ir) {
    ir_print(&text, pipeline.ir);
  } else if (pass > LGT_PASS_READ) {
    core_print(&text, call->program->core);
  } else {
    print_syntax(call, &text);
  }
  request->write(request->data, text_string(&text), text.length);
}

lgt_status lgt_program_dump(lgt_program *program, lgt_pass pass, lgt_writer write, void *data) {
  Dump request = {pass, write, data};
  Call call = {.state = program->state, .program = program, .data = &request, .is_query = true};
  return api_call(&call, dump);
}
