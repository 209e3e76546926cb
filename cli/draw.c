// lgt draw
#include "diagnostics.h"
#include "evaluate.h"
#include "output.h"
#include "picture.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

enum { DEFAULT_FRAMES = 100 };

static const Option type_option = {"type", "TYPE", "draw the production rules of a type"};
static const Option counterexample_option = {"counterexample", NULL,
                                             "draw the first counterexample"};
static const Option proof_option = {"proof", NULL, "draw the proofs"};
static const Option only_option = {"only", "NAME", "with --proof: those of one definition"};
static const Option trace_option = {"trace", NULL, "draw a frame for each reduction step"};
static const Option picture_format_option = {"format", "dot|svg|png",
                                             "by default that of the output file, or dot"};
static const Option output_option = {"output", "FILE", "write there, not to standard output", 'o'};
static const Option max_atoms_option = {"max-atoms", "N",
                                        "cut a graph or a proof off here; by default 120"};
static const Option max_frames_option = {"max-frames", "N", "cut a trace off here; by default 100"};

typedef struct {
  Session session;
  const Arguments *arguments;
  PictureFormat format;
  const char *path; // NULL for standard output
  Buffer dot;
  uint64_t frames, max_frames;
  bool stopped; // the trace was ended early, with `trace_status`
  ExitStatus trace_status;
} Drawing;

static bool wants(const Drawing *drawing, const Option *option) {
  return option_given(drawing->arguments, option);
}

// Writes what the library has drawn, or says why it has not.
static ExitStatus deliver(Drawing *drawing, lgt_status drawn, const char *path) {
  const ExitStatus status = drawn == LGT_OK ? picture_write(&drawing->dot, drawing->format, path)
                                            : session_report(&drawing->session, drawn);
  buffer_truncate(&drawing->dot, 0);
  return status;
}

// The frames of steps.svg are steps-001.svg, steps-002.svg and so on.
static void add_frame_path(Buffer *path, const Drawing *drawing) {
  const char *extension = strrchr(drawing->path, '.');
  if (!extension || strchr(extension, '/')) {
    extension = strchr(drawing->path, '\0');
  }
  const int digits = snprintf(NULL, 0, "%" PRIu64, drawing->max_frames);
  buffer_printf(path, "%.*s-%0*" PRIu64 "%s", (int)(extension - drawing->path), drawing->path,
                digits < 3 ? 3 : digits, drawing->frames, extension);
}

static void draw_frame(Drawing *drawing, const lgt_event *event) {
  if (drawing->stopped) {
    return;
  }
  if (drawing->frames++ == drawing->max_frames) {
    complain("the trace is cut off after %" PRIu64 " frames; --max-frames allows more",
             drawing->max_frames);
    drawing->stopped = true;
    return;
  }
  Buffer path = {0};
  if (drawing->path) {
    add_frame_path(&path, drawing);
  }
  const lgt_status drawn =
      lgt_event_draw(drawing->session.state, event, buffer_write, &drawing->dot);
  drawing->trace_status = deliver(drawing, drawn, path.bytes);
  drawing->stopped = drawing->trace_status != EXIT_OK;
  buffer_free(&path);
}

static void take_event(Session *session, const lgt_event *event) {
  Drawing *drawing = session->data;
  if (event->kind == LGT_EVENT_LOG) {
    session_print_event(session, "> ", event->value);
    return;
  }
  draw_frame(drawing, event);
  if (drawing->stopped) {
    session_stop(session);
  }
}

static ExitStatus draw_trace(Drawing *drawing, lgt_program *program) {
  lgt_value *result = NULL;
  drawing->session.listen = take_event;
  const ExitStatus status =
      evaluate_program(&drawing->session, drawing->arguments, program, &result);
  if (result) {
    draw_frame(drawing, &(lgt_event){.kind = LGT_EVENT_STEP, .name = "the value", .value = result});
  }
  return drawing->stopped ? drawing->trace_status : status;
}

static ExitStatus draw_value(Drawing *drawing, lgt_program *program) {
  lgt_value *result = NULL;
  const ExitStatus status =
      evaluate_program(&drawing->session, drawing->arguments, program, &result);
  if (status != EXIT_OK) {
    return status;
  }
  if (!result) {
    return usage_error(&draw_command,
                       "%s has only declarations, so there is no value to draw; --type and "
                       "--proof draw its types and proofs",
                       drawing->arguments->operands[0]);
  }
  return deliver(drawing, lgt_value_write(result, LGT_DOT, buffer_write, &drawing->dot),
                 drawing->path);
}

static ExitStatus draw_counterexample(Drawing *drawing, ExitStatus loaded) {
  lgt_state *state = drawing->session.state;
  const size_t index = first_counterexample(state);
  if (index == SIZE_MAX) {
    complain("there is no counterexample to draw%s",
             loaded == EXIT_OK ? ": the program has no error" : "");
    return EXIT_ERROR;
  }
  return deliver(drawing, lgt_diagnostic_draw(state, index, buffer_write, &drawing->dot),
                 drawing->path);
}

static ExitStatus draw_file(Drawing *drawing) {
  const Arguments *arguments = drawing->arguments;
  lgt_program *program = NULL;
  const ExitStatus loaded = session_load(&drawing->session, arguments->operands[0], &program);
  if (!program) {
    return loaded;
  }
  if (wants(drawing, &counterexample_option)) {
    return draw_counterexample(drawing, loaded);
  }
  if (loaded != EXIT_OK) {
    if (first_counterexample(drawing->session.state) != SIZE_MAX) {
      complain("--counterexample draws the counterexample");
    }
    return loaded;
  }
  if (wants(drawing, &type_option)) {
    const char *type = option_text(arguments, &type_option);
    return deliver(drawing, lgt_type_draw(program, type, buffer_write, &drawing->dot),
                   drawing->path);
  }
  if (wants(drawing, &proof_option)) {
    const char *name = option_text(arguments, &only_option);
    return deliver(drawing, lgt_proof_write(program, name, LGT_DOT, buffer_write, &drawing->dot),
                   drawing->path);
  }
  return wants(drawing, &trace_option) ? draw_trace(drawing, program)
                                       : draw_value(drawing, program);
}

// Returns what is wrong with the choice of subject and output, or NULL.
static const char *conflict(const Drawing *drawing) {
  const int still_subjects = wants(drawing, &type_option) + wants(drawing, &proof_option) +
                             wants(drawing, &counterexample_option);
  if (still_subjects + wants(drawing, &trace_option) > 1) {
    return "choose one of --type, --counterexample, --proof and --trace";
  }
  if (still_subjects > 0 && wants(drawing, &input_option)) {
    return "--input goes with a value or a trace; nothing else runs the program";
  }
  if (wants(drawing, &only_option) && !wants(drawing, &proof_option)) {
    return "--only goes with --proof";
  }
  if (!drawing->path && drawing->format != PICTURE_DOT && wants(drawing, &trace_option)) {
    return "each frame of a trace needs a file: -o steps.svg writes steps-001.svg and so on";
  }
  if (!drawing->path && drawing->format == PICTURE_PNG && isatty(STDOUT_FILENO)) {
    return "a terminal cannot show a PNG file: name one with -o";
  }
  return NULL;
}

static bool read_options(Drawing *drawing, uint64_t *max_atoms) {
  const Arguments *arguments = drawing->arguments;
  const char *path = option_text(arguments, &output_option);
  drawing->path = path && strcmp(path, "-") != 0 ? path : NULL;
  if (drawing->path && !picture_format_of(path, &drawing->format) &&
      !wants(drawing, &picture_format_option)) {
    usage_error(&draw_command, "%s ends in none of .dot, .svg and .png, so give --format", path);
    return false;
  }
  size_t format = drawing->format;
  if (!option_choice(arguments, &picture_format_option, picture_formats, &format) ||
      !option_number(arguments, &max_atoms_option, max_atoms) ||
      !option_number(arguments, &max_frames_option, &drawing->max_frames)) {
    return false;
  }
  drawing->format = (PictureFormat)format;
  const char *problem = conflict(drawing);
  if (wants(drawing, &max_atoms_option) && *max_atoms == 0) {
    problem = "--max-atoms must be at least 1";
  }
  if (problem) {
    usage_error(&draw_command, "%s", problem);
  }
  return !problem;
}

static ExitStatus draw(const Arguments *arguments) {
  Drawing drawing = {.arguments = arguments, .max_frames = DEFAULT_FRAMES};
  uint64_t max_atoms = 0;
  ExitStatus status =
      read_options(&drawing, &max_atoms) ? session_open(&drawing.session, arguments) : EXIT_USAGE;
  if (status != EXIT_OK) {
    return status;
  }
  drawing.session.data = &drawing;
  drawing.session.logs_aside = true;
  lgt_set_option(drawing.session.state, LGT_PICTURE_SIZE, max_atoms);
  if (wants(&drawing, &trace_option)) {
    lgt_set_option(drawing.session.state, LGT_STEP_ENGINE, 1);
    lgt_set_option(drawing.session.state, LGT_TRACE, 1);
  }
  status = draw_file(&drawing);
  buffer_free(&drawing.dot);
  session_close(&drawing.session);
  return status;
}

const Command draw_command = {
    .name = "draw",
    .operands = "FILE",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "draw a value, a type, a counterexample, a proof or a trace",
    .description = "Draws the program's value, or what an option chooses. SVG and PNG need\n"
                   "Graphviz. The frames of a trace go to numbered files: -o steps.svg writes\n"
                   "steps-001.svg, steps-002.svg and so on.\n",
    .example = "lgt draw examples/append.lgt -o append.svg\n"
               "lgt draw examples/append.lgt --proof --format png > proof.png\n",
    .options = (const Option *const[]){&output_option, &picture_format_option, &type_option,
                                       &counterexample_option, &proof_option, &only_option,
                                       &trace_option, &max_atoms_option, &max_frames_option,
                                       &input_option, &engine_option, &max_steps_option,
                                       &max_memory_option, &fuel_option, NULL},
    .runs_programs = true,
    .run = draw,
};
