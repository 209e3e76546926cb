#include "completion.h"

#include <glob.h>
#include <string.h>

static void add_candidate(Candidates *candidates, const char *name) {
  size_t shared = 0;
  const char *first = candidates->count ? candidates->names.bytes : name;
  while (name[shared] && name[shared] == first[shared]) {
    shared++;
  }
  while ((name[shared] & 0xc0) == 0x80) { // not inside a character
    shared--;
  }
  if (candidates->count++ == 0 || shared < candidates->shared) {
    candidates->shared = shared;
  }
  buffer_write(&candidates->names, name, strlen(name) + 1);
}

// The word that a symbol completes is ASCII, so its columns are bytes.
static void add_symbol(void *data, const lgt_symbol *symbol) {
  Candidates *candidates = data;
  candidates->typed = symbol->place.end_column - symbol->place.column;
  add_candidate(candidates, symbol->name);
}

static void add_directives(Candidates *candidates, const char *typed) {
  candidates->typed = strlen(typed);
  for (const Directive *directive = directives; directive->name; directive++) {
    if (strncmp(directive->name, typed, candidates->typed) == 0) {
      add_candidate(candidates, directive->name);
    }
  }
}

static void add_paths(Candidates *candidates, const char *typed) {
  Buffer pattern = {0};
  for (const char *at = typed; *at; at++) {
    buffer_printf(&pattern, "%s%c", strchr("*?[\\", *at) ? "\\" : "", *at);
  }
  buffer_add(&pattern, "*");
  glob_t found = {0};
  if (glob(pattern.bytes, GLOB_MARK, NULL, &found) == 0) {
    candidates->typed = strlen(typed);
    for (size_t i = 0; i < found.gl_pathc; i++) {
      add_candidate(candidates, found.gl_pathv[i]);
    }
  }
  globfree(&found);
  buffer_free(&pattern);
}

void repl_complete(Repl *repl, const char *text, lgt_visitor visit, void *data) {
  lgt_program *program = NULL;
  lgt_extend(repl->program, "<entry>", text, strlen(text), &program);
  if (program) {
    lgt_symbol_completions(program, UINT32_MAX, UINT32_MAX, visit, data);
  }
  lgt_program_free(program);
}

Candidates candidates_for(Repl *repl, const char *text) {
  Candidates candidates = {0};
  const char *operand = strchr(text, ' ');
  if (text[0] != ':') {
    repl_complete(repl, text, add_symbol, &candidates);
  } else if (!operand) {
    add_directives(&candidates, text + 1);
  } else if (text[1] == 'l') {
    add_paths(&candidates, operand + strspn(operand, " \""));
  } else {
    repl_complete(repl, strrchr(text, ' '), add_symbol, &candidates);
  }
  return candidates;
}
