#include "editor.h"

#include "completion.h"
#include "output.h"

#include <errno.h>
#include <histedit.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { HISTORY_LENGTH = 1000, MOST_CANDIDATES_SHOWN = 120 };

struct Editor {
  Repl *repl;
  const Buffer *entry;
  EditLine *editline; // NULL unless both ends are a terminal
  History *history;
  Buffer history_path; // empty for none
};

static Editor *editor_of(EditLine *editline) {
  void *editor = NULL;
  el_get(editline, EL_CLIENTDATA, &editor);
  return editor;
}

static char *prompt(EditLine *editline) {
  return editor_of(editline)->entry->length ? "...> " : "lgt> ";
}

static void list_candidates(const Candidates *candidates) {
  const size_t width = terminal_width(stdout);
  const char *name = candidates->names.bytes;
  size_t column = width;
  for (size_t i = 0; i < candidates->count && i < MOST_CANDIDATES_SHOWN; i++) {
    const size_t length = strlen(name);
    const bool fits = column + length + 2 < width;
    output_printf("%s", fits ? "  " : "\n");
    print_plainly(stdout, name);
    column = (fits ? column + 2 : 0) + length;
    name += length + 1;
  }
  output_printf("%s\n", candidates->count > MOST_CANDIDATES_SHOWN ? "  ..." : "");
  output_flush();
}

// At the start of a line Tab indents, as it must for pasted text.
static unsigned char complete(EditLine *editline, int key) {
  (void)key;
  Editor *editor = editor_of(editline);
  const LineInfo *line = el_line(editline);
  const size_t length = (size_t)(line->cursor - line->buffer);
  if (strspn(line->buffer, " ") >= length) {
    el_insertstr(editline, "  ");
    return CC_REFRESH;
  }
  Buffer text = {0};
  buffer_add(&text, buffer_text(editor->entry));
  buffer_write(&text, line->buffer, length);
  Candidates candidates = candidates_for(editor->repl, text.bytes);
  unsigned char outcome = candidates.count == 0 ? CC_REFRESH_BEEP : CC_REFRESH;
  if (candidates.shared > candidates.typed) {
    candidates.names.bytes[candidates.shared] = '\0';
    el_insertstr(editline, candidates.names.bytes + candidates.typed);
  } else if (candidates.count > 1) {
    list_candidates(&candidates);
    outcome = CC_REDISPLAY;
  }
  buffer_free(&candidates.names);
  buffer_free(&text);
  return outcome;
}

static void open_history(Editor *editor) {
  const char *chosen = getenv("LGT_HISTORY");
  const char *home = getenv("HOME");
  if (chosen) {
    buffer_add(&editor->history_path, chosen);
  } else if (home && *home) {
    buffer_printf(&editor->history_path, "%s/.lgt_history", home);
  }
  HistEvent event;
  history(editor->history, &event, H_SETSIZE, HISTORY_LENGTH);
  history(editor->history, &event, H_SETUNIQUE, 1);
  if (editor->history_path.length > 0) {
    history(editor->history, &event, H_LOAD, editor->history_path.bytes);
  }
}

static void remember(Editor *editor, const char *line) {
  Buffer text = {0};
  buffer_write(&text, line, strcspn(line, "\n"));
  HistEvent event;
  if (text.bytes[strspn(text.bytes, " \t")]) {
    history(editor->history, &event, H_ENTER, text.bytes);
    if (editor->history_path.length > 0) {
      history(editor->history, &event, H_SAVE, editor->history_path.bytes);
    }
  }
  buffer_free(&text);
}

Editor *editor_open(Repl *repl, const Buffer *entry) {
  Editor *editor = allocate_or_exit(1, sizeof(Editor));
  *editor = (Editor){repl, entry};
  if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO)) {
    return editor;
  }
  // Programs are UTF-8, and in the C locale libedit would drop whatever is not ASCII.
  if (!setlocale(LC_CTYPE, "") || MB_CUR_MAX == 1) {
    setlocale(LC_CTYPE, "C.UTF-8");
  }
  EditLine *editline = editor->editline = el_init("lgt", stdin, stdout, stderr);
  editor->history = history_init();
  if (!editline || !editor->history) {
    exit_without_memory();
  }
  open_history(editor);
  el_set(editline, EL_CLIENTDATA, editor);
  el_set(editline, EL_EDITOR, "emacs");
  el_set(editline, EL_SIGNAL, 1);
  el_set(editline, EL_PROMPT, prompt);
  el_set(editline, EL_HIST, history, editor->history);
  el_set(editline, EL_ADDFN, "lgt-complete", "Complete a name", complete);
  el_set(editline, EL_BIND, "^I", "lgt-complete", NULL);
  el_set(editline, EL_BIND, "^R", "em-inc-search-prev", NULL);
  el_set(editline, EL_BIND, "^W", "ed-delete-prev-word", NULL);
  el_set(editline, EL_BIND, "\\e[3~", "ed-delete-next-char", NULL);
  el_source(editline, NULL);
  return editor;
}

void editor_close(Editor *editor) {
  if (editor->editline) {
    el_end(editor->editline);
    history_end(editor->history);
  }
  buffer_free(&editor->history_path);
  free(editor);
}

bool editor_is_interactive(const Editor *editor) {
  return editor->editline != NULL;
}

// A zero byte would hide the rest of the line, so it becomes another byte that is an error.
static LineOutcome read_plainly(Buffer *line) {
  for (int byte = 0; byte != '\n';) {
    byte = getchar();
    if (byte != EOF) {
      buffer_write(line, &(char){(char)(byte ? byte : '\1')}, 1);
    } else if (ferror(stdin) && errno == EINTR) {
      clearerr(stdin);
    } else {
      break;
    }
    if (line->length > LGT_MAX_FILE_SIZE) {
      complain("error[limit]: a line may have at most %d MiB", LGT_MAX_FILE_SIZE >> 20);
      exit(EXIT_LIMIT);
    }
  }
  return line->length > 0 ? LINE_READ : LINE_NONE;
}

LineOutcome editor_read(Editor *editor, Buffer *line) {
  buffer_truncate(line, 0);
  output_flush();
  if (!editor->editline) {
    return read_plainly(line);
  }
  int count = 0;
  const char *text = el_gets(editor->editline, &count);
  if (!text || count <= 0) {
    output_printf("\n");
    return interrupt_seen() ? LINE_CANCELLED : LINE_NONE;
  }
  buffer_add(line, text);
  remember(editor, text);
  return LINE_READ;
}
