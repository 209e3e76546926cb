// lgt repl
#include "repl.h"

#include "editor.h"
#include "entry.h"
#include "output.h"

#include <string.h>

// After standard output has failed there is no point in working, so this returns false.
static bool begin_work(Repl *repl) {
  repl->entries++;
  interrupt_forget();
  interrupt_evaluation(repl->session.state);
  lgt_set_option(repl->session.state, LGT_WIDTH, terminal_width(stdout));
  return !output_failed() && !repl->session.has_exited;
}

// A Ctrl-C that came too late to stop anything would stop the next entry. A run takes it away.
static void end_work(Repl *repl) {
  interrupt_reading();
  if (interrupt_seen()) {
    lgt_value *none = NULL;
    lgt_run(repl->empty, &none);
  }
  interrupt_forget();
  repl->finished |= repl->session.has_exited;
  session_end_line(&repl->session);
  output_flush();
}

// Other prompts take these words without a colon.
static void point_to_directive(const char *text) {
  static const char *const words[][2] = {{"exit", "quit"}, {"quit", "quit"}, {"help", "help"}};
  for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
    const size_t length = strlen(words[i][0]);
    if (strncmp(text, words[i][0], length) == 0 &&
        text[length + strspn(text + length, "() \r\n")] == '\0') {
      complain("did you mean :%s?", words[i][1]);
    }
  }
}

static void submit(Repl *repl, Entry *entry) {
  if (entry_state(entry) != ENTRY_EMPTY) {
    entry_mend_ending(entry);
    if (begin_work(repl) && !repl_enter(repl, NULL, entry->text.bytes, entry->text.length) &&
        !repl->session.has_exited) {
      point_to_directive(entry->text.bytes);
    }
    end_work(repl);
  }
  entry_clear(entry);
}

// Types may refer to each other, so one that names an unknown type waits for the next declaration.
static bool awaits_a_type(Repl *repl, Entry *entry) {
  if (!entry_declares_type(entry)) {
    return false;
  }
  entry_mend_ending(entry);
  lgt_program *program = NULL;
  const lgt_status status =
      lgt_extend(repl->program, "", entry->text.bytes, entry->text.length, &program);
  lgt_program_free(program);
  return status == LGT_ERROR &&
         strcmp(lgt_diagnostic_at(repl->session.state, 0)->code, "scope") == 0;
}

static bool ends_before(Repl *repl, Entry *entry, const char *line, bool interactive) {
  // A file that is piped in may have empty lines anywhere. A person needs a way out.
  if (line_is_empty(line) || is_directive(line)) {
    return is_directive(line) || (interactive && !strchr(line, '%'));
  }
  const EntryState state = entry_state(entry);
  return (state == ENTRY_WHOLE || (state == ENTRY_OPEN && !line_continues(line))) &&
         !(line_begins_type(line) && awaits_a_type(repl, entry));
}

static void take_line(Repl *repl, Entry *entry, const char *line, bool interactive) {
  if (ends_before(repl, entry, line, interactive)) {
    submit(repl, entry);
  }
  if (is_directive(line)) {
    if (begin_work(repl)) {
      perform_directive(repl, line);
    }
    end_work(repl);
    return;
  }
  entry_add_line(entry, line);
  const EntryState state = entry_state(entry);
  if (state == ENTRY_EMPTY || (state == ENTRY_WHOLE && !awaits_a_type(repl, entry))) {
    submit(repl, entry);
  }
}

static void converse(Repl *repl) {
  Entry entry = {0};
  Buffer line = {0};
  Editor *editor = editor_open(repl, &entry.text);
  if (editor_is_interactive(editor)) {
    output_printf("lgt %s. Type :help for help, Ctrl-D to leave.\n", LGT_VERSION);
  }
  interrupt_reading();
  while (!repl->finished && !output_failed()) {
    const LineOutcome outcome = editor_read(editor, &line);
    if (outcome == LINE_READ) {
      take_line(repl, &entry, line.bytes, editor_is_interactive(editor));
    } else if (outcome == LINE_CANCELLED) {
      interrupt_forget();
      entry_clear(&entry);
    } else {
      submit(repl, &entry);
      repl->finished = true;
    }
  }
  editor_close(editor);
  entry_clear(&entry);
  buffer_free(&line);
}

static ExitStatus run_repl(const Arguments *arguments) {
  Repl repl = {0};
  ExitStatus status = session_open(&repl.session, arguments);
  if (status != EXIT_OK) {
    return status;
  }
  status = session_report(&repl.session, lgt_load(repl.session.state, "", "", 0, &repl.empty));
  repl.program = repl.empty;
  for (size_t i = 0; status == EXIT_OK && i < arguments->operand_count; i++) {
    begin_work(&repl);
    // A file with an error is a reason to stay and look into it. One that cannot be read is not.
    const ExitStatus loaded = repl_load(&repl, arguments->operands[i]);
    status = loaded == EXIT_ERROR ? EXIT_OK : loaded;
    end_work(&repl);
  }
  if (status == EXIT_OK) {
    converse(&repl);
  }
  buffer_free(&repl.counterexample);
  buffer_free(&repl.picture_folder);
  session_close(&repl.session);
  return repl.session.has_exited ? (ExitStatus)repl.session.exit_status : status;
}

const Command repl_command = {
    .name = "repl",
    .operands = "[FILE...]",
    .most_operands = SIZE_MAX,
    .summary = "evaluate entries at a prompt",
    .description = "Loads the files, then reads entries and prints their values. Definitions,\n"
                   "types and imports stay. At the prompt, :help lists the directives.\n",
    .example = "lgt repl examples/append.lgt\n"
               "echo '1 + 2' | lgt repl\n",
    .options = (const Option *const[]){&engine_option, &max_steps_option, &max_memory_option,
                                       &fuel_option, NULL},
    .runs_programs = true,
    .run = run_repl,
};
