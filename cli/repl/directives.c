#include "output.h"
#include "picture.h"
#include "repl.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *after_blanks(const char *text) {
  return text + strspn(text, " \t");
}

// If `*text` begins with the word, moves past it.
static bool take_word(const char **text, const char *word) {
  const bool found = strcspn(*text, " \t") == strlen(word) && !strncmp(*text, word, strlen(word));
  *text = found ? after_blanks(*text + strlen(word)) : *text;
  return found;
}

// Moves past a path, which quotes may enclose. Without them it ends at one of `ends`.
static void take_path(const char **text, const char *ends, Buffer *path) {
  const bool quoted = **text == '"';
  const size_t length = strcspn(*text + quoted, quoted ? "\"" : ends);
  buffer_write(path, *text + quoted, length);
  *text += quoted + length;
  *text = after_blanks(*text + (quoted && **text));
}

// Checks an expression without running it, as a typed program even if nothing so far is.
static lgt_program *check_expression(Repl *repl, const char *expression) {
  static const char mention_of_a_type[] = "let it'' : int = 0;";
  lgt_program *typed =
      repl_extend(repl, repl->program, NULL, mention_of_a_type, sizeof mention_of_a_type - 1);
  lgt_program *program =
      typed ? repl_extend(repl, typed, NULL, expression, strlen(expression)) : NULL;
  lgt_program_free(typed);
  return program;
}

static bool succeeded(Repl *repl, lgt_status status) {
  return status == LGT_OK || session_report(&repl->session, status) == EXIT_OK;
}

typedef struct {
  const char *name;
  Buffer signature; // empty if there is no such name
} Lookup;

static void note_signature(void *data, const lgt_symbol *symbol) {
  Lookup *lookup = data;
  if (strcmp(symbol->name, lookup->name) == 0 && lookup->signature.length == 0) {
    buffer_add(&lookup->signature, symbol->signature);
  }
}

// What `name` means after `context`, which is the beginning of an entry.
static Lookup look_up(Repl *repl, const char *context, const char *name) {
  Lookup lookup = {.name = name};
  Buffer text = {0};
  buffer_printf(&text, "%s%s", context, name);
  repl_complete(repl, text.bytes, note_signature, &lookup);
  buffer_free(&text);
  return lookup;
}

static bool is_variable(Repl *repl, const char *name) {
  Lookup lookup = look_up(repl, "", name);
  const bool found = lookup.signature.length > 0;
  buffer_free(&lookup.signature);
  return found;
}

static void print_type(void *data, const lgt_symbol *symbol) {
  const char *type = strstr(symbol->signature, " : ");
  output_printf("%s%s\n", (const char *)data, type ? type : "");
}

// Only a definition has a symbol to ask. The expression is first checked alone, so that its errors
// show the text as it was entered.
static void show_type_of_expression(Repl *repl, const char *expression) {
  lgt_program *checked = check_expression(repl, expression);
  lgt_program *named = NULL;
  Buffer text = {0};
  buffer_printf(&text, "let it = %s\n;", expression);
  if (checked && succeeded(repl, lgt_extend(checked, "<type>", text.bytes, text.length, &named))) {
    lgt_symbol_outline(named, print_type, (void *)expression);
  }
  buffer_free(&text);
  lgt_program_free(named);
  lgt_program_free(checked);
}

static void show_type(Repl *repl, const char *operand) {
  Lookup type = look_up(repl, "(0 : ", operand);
  if (type.signature.length > 0 && !is_variable(repl, operand)) {
    output_printf("%s\n", type.signature.bytes);
  } else {
    show_type_of_expression(repl, operand);
  }
  buffer_free(&type.signature);
}

// The proofs of a definition, or else those that an expression needs.
static bool write_proofs(Repl *repl, const char *operand, lgt_format format, Buffer *out) {
  const char *name = is_variable(repl, operand) ? operand : NULL;
  lgt_program *program = check_expression(repl, operand);
  const bool written =
      program && succeeded(repl, lgt_proof_write(program, name, format, buffer_write, out));
  lgt_program_free(program);
  return written;
}

static void show_proof(Repl *repl, const char *operand) {
  Buffer text = {0};
  if (write_proofs(repl, operand, LGT_TEXT, &text)) {
    output_printf("%s", text.length ? text.bytes : "its type needs no proof\n");
  }
  buffer_free(&text);
}

static bool draw_subject(Repl *repl, const char *subject, Buffer *dot) {
  if (take_word(&subject, "--type")) {
    return succeeded(repl, lgt_type_draw(repl->program, subject, buffer_write, dot));
  }
  if (take_word(&subject, "--proof")) {
    return write_proofs(repl, subject, LGT_DOT, dot);
  }
  if (!*subject && repl->counterexample.length > 0) {
    buffer_add(dot, repl->counterexample.bytes);
    return true;
  }
  lgt_value *value = *subject ? NULL : lgt_value_copy(repl->value);
  if (*subject && !repl_evaluate(repl, NULL, subject, strlen(subject), &value)) {
    return false;
  }
  if (!value) {
    complain("there is no value to draw: give an expression, as in `:draw {Cons(1, _Y, _X)}`");
    return false;
  }
  const bool drawn = succeeded(repl, lgt_value_write(value, LGT_DOT, buffer_write, dot));
  lgt_value_free(value);
  return drawn;
}

// The next file in a private folder, which stays after the session so that a viewer can keep it.
static bool name_picture(Repl *repl, Buffer *path) {
  if (repl->picture_folder.length == 0) {
    const char *temporary = getenv("TMPDIR");
    buffer_printf(&repl->picture_folder, "%s/lgt-XXXXXX",
                  temporary && *temporary ? temporary : "/tmp");
    if (!mkdtemp(repl->picture_folder.bytes)) {
      complain("cannot make %s: %s", repl->picture_folder.bytes, strerror(errno));
      buffer_truncate(&repl->picture_folder, 0);
      return false;
    }
  }
  buffer_printf(path, "%s/%u.svg", repl->picture_folder.bytes, ++repl->pictures);
  return true;
}

static void save_picture(Repl *repl, const Buffer *dot, Buffer *path) {
  PictureFormat format = PICTURE_DOT;
  if (!path->bytes && isatty(STDOUT_FILENO) && !name_picture(repl, path)) {
    return;
  }
  if (path->bytes && !picture_format_of(path->bytes, &format)) {
    complain("%s ends in none of .dot, .svg and .png", path->bytes);
  } else if (picture_write(dot, format, path->bytes) == EXIT_OK && path->bytes) {
    output_printf("wrote %s\n", path->bytes);
  }
}

static void draw(Repl *repl, const char *operand) {
  Buffer path = {0};
  Buffer dot = {0};
  if (take_word(&operand, "-o")) {
    take_path(&operand, " \t", &path);
  }
  if (draw_subject(repl, operand, &dot)) {
    save_picture(repl, &dot, &path);
  }
  buffer_free(&dot);
  buffer_free(&path);
}

static void load(Repl *repl, const char *operand) {
  Buffer path = {0};
  take_path(&operand, "", &path);
  repl_load(repl, strcmp(path.bytes, "-") == 0 ? "./-" : path.bytes);
  buffer_free(&path);
}

static void reset(Repl *repl, const char *operand) {
  (void)operand;
  repl_move_to(repl, repl->empty);
  lgt_value_free(repl->value);
  repl->value = NULL;
  buffer_truncate(&repl->counterexample, 0);
}

static void quit(Repl *repl, const char *operand) {
  (void)operand;
  repl->finished = true;
}

static void help(Repl *repl, const char *operand) {
  (void)repl;
  (void)operand;
  output_printf("Enter an expression, or a `let`, `type` or `import` to keep. An entry goes on\n"
                "over several lines until it is whole; `;` or an empty line ends it. Tab\n"
                "completes, and Ctrl-C stops an evaluation.\n\n");
  for (const Directive *directive = directives; directive->name; directive++) {
    output_printf("  :%-6s%-18s%s\n", directive->name, directive->operand, directive->help);
  }
  output_printf(
      "\nWHAT is an expression, `--type TYPE` or `--proof NAME`. Without it, :draw shows\n"
      "the last value or counterexample.\n");
}

const Directive directives[] = {
    {"type", "EXPRESSION", "its type, without running it; or the rules of a type", show_type},
    {"proof", "NAME", "the proofs of a definition, or of an expression", show_proof},
    {"draw", "[-o FILE] [WHAT]", "a picture, as .svg, .png or .dot", draw},
    {"load", "FILE", "run a file, and keep its definitions", load},
    {"reset", "", "forget all definitions", reset},
    {"help", "", "print this help", help},
    {"quit", "", "leave, as Ctrl-D does", quit},
    {NULL},
};

bool is_directive(const char *line) {
  const char *start = after_blanks(line);
  return start[0] == ':' && (isalpha((unsigned char)start[1]) || start[1] == '?');
}

// Any beginning of a name will do.
void perform_directive(Repl *repl, const char *line) {
  const char *name = after_blanks(line) + 1;
  const size_t length = strcspn(name, " \t\r\n");
  const Directive *directive = directives;
  while (directive->name && strncmp(directive->name, *name == '?' ? "h" : name, length) != 0) {
    directive++;
  }
  Buffer operand = {0};
  buffer_add(&operand, after_blanks(name + length));
  while (operand.length > 0 && strchr(" \t\r\n;", operand.bytes[operand.length - 1])) {
    buffer_truncate(&operand, operand.length - 1);
  }
  if (!directive->name) {
    complain("there is no :%.*s; :help lists what there is", (int)length, name);
  } else if (operand.length == 0 && isupper((unsigned char)directive->operand[0])) {
    complain(":%s needs its %s", directive->name, directive->operand);
  } else {
    directive->perform(repl, operand.bytes);
  }
  buffer_free(&operand);
}
