#include "syntax/unknown_name.h"

#include "base/spelling.h"
#include "syntax/lexer.h"
#include "syntax/load.h"
#include "syntax/resolve_links.h"
#include "syntax/resolve_type.h"
#include "syntax/short_forms.h"

#include <string.h>

bool is_excused(const Resolver *resolver, Name name) {
  return table_find(&resolver->reading->excused_names, &name->id, sizeof name->id) != NULL;
}

static bool is_worth_reporting(const Resolver *resolver, Name name) {
  return has_room_for_errors(resolver->reading) && !resolver->reading->names_missing &&
         !is_excused(resolver, name);
}

static void report_other_arity(Resolver *resolver, const Binder *binder, uint32_t arity,
                               Span span) {
  Diagnostics *diagnostics = resolver->diagnostics;
  const char *name = binder->name->text;
  const uint32_t count = binder->links.count;
  Diagnostic *error = report_error(diagnostics, CODE_SCOPE, span,
                                   "`%s` is used with %u link%s, but the `%s` in scope has %u",
                                   name, (unsigned)arity, plural(arity), name, (unsigned)count);
  if (binder->mode == BIND_AS_IS) {
    diagnostic_hint(diagnostics, error, "name its links where it is bound, as in `%s[%s]`", name,
                    arity == 1 ? "_X" : "_Y, _X");
  } else if (arity == count + 1) {
    diagnostic_hint(diagnostics, error,
                    "it is bound as `%s[%s]`; inside an atom or variable it gets one more link",
                    name, links_text(resolver, binder->links));
  } else {
    diagnostic_hint(diagnostics, error, "it is bound as `%s[%s]`", name,
                    links_text(resolver, binder->links));
  }
}

// Words that are variables here, and mean something in languages nearby.
static const char *foreign_word_hint(const char *word) {
  static const struct {
    const char *word, *hint;
  } words[] = {
      {"true", "write `True`"},
      {"false", "write `False`"},
      {"or", "write `||`"},
      {"fun", "a function is written (\\x. …)"},
      {"fail", "`fail` needs its message: `fail \"why\"`"},
      {"match", "write `case … of`"},
      {"print", "`{Log} e` prints the value of `e`"},
  };
  for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
    if (strcmp(word, words[i].word) == 0) {
      return words[i].hint;
    }
  }
  return NULL;
}

static const Binder *later_definition(const File *file, Name name, Span use) {
  for (uint32_t i = 0; i < file->definitions.count; i++) {
    const Definition *definition = &file->definitions.items[i];
    for (uint32_t j = 0; j < definition->bindings.count; j++) {
      const Binder *binder = definition->bindings.items[j].binder;
      if (binder->name == name && binder->span.start > use.start) {
        return binder;
      }
    }
  }
  return NULL;
}

// The modules are formatted, so a top-level declaration begins its line.
static bool declares(const char *text, const char *keywords, Name name) {
  for (const char *at = strstr(text, keywords); at; at = strstr(at + 1, keywords)) {
    const char *word = at + strlen(keywords);
    if (strncmp(word, name->text, name->length) == 0 && !is_name_character(word[name->length])) {
      return true;
    }
  }
  return false;
}

// Returns whether any module of the standard library has the name.
static bool suggest_import(Resolver *resolver, Diagnostic *error, Name name, bool is_type) {
  Text modules = {.arena = resolver->scratch};
  for (const Module *module = standard_modules; module->name; module++) {
    if (is_type ? declares(module->text, "\ntype ", name)
                : declares(module->text, "\nlet ", name) ||
                      declares(module->text, "\nlet rec ", name)) {
      text_printf(&modules, "%s\"%s\"", modules.length ? " or " : "", module->name);
    }
  }
  if (modules.length > 0) {
    diagnostic_hint(resolver->diagnostics, error, "to use the standard library's, import %s",
                    text_string(&modules));
  }
  return modules.length > 0;
}

// The library's names begin with their module's, so `map` may be meant for `list_map`. Returns
// whether any name in scope ends so.
static bool suggest_prefix(Resolver *resolver, Diagnostic *error, Name name) {
  enum { MOST_SUGGESTIONS = 4 };
  Text names = {.arena = resolver->scratch};
  uint32_t count = 0;
  for (uint32_t i = resolver->variables.entries.count; i-- > 0 && count < MOST_SUGGESTIONS;) {
    const ScopeEntry entry = resolver->variables.entries.items[i];
    const char *prefix_end = strpbrk(entry.name->text, "_.");
    if (prefix_end && strcmp(prefix_end + 1, name->text) == 0 &&
        scope_find(&resolver->variables, entry.name) == entry.binder) {
      text_printf(&names, "%s`%s`", count++ ? " or " : "", entry.name->text);
    }
  }
  if (count > 0) {
    diagnostic_hint(resolver->diagnostics, error, "did you mean %s?", text_string(&names));
  }
  return count > 0;
}

static bool declares_privately(const File *file, const char *name, bool is_type) {
  for (uint32_t i = 0; is_type && i < file->types.count; i++) {
    const TypeDecl *type = file->types.items[i];
    if (type->is_private && strcmp(type->name->text, name) == 0) {
      return true;
    }
  }
  for (uint32_t i = 0; !is_type && i < file->definitions.count; i++) {
    const Definition *definition = &file->definitions.items[i];
    for (uint32_t j = 0; definition->is_private && j < definition->bindings.count; j++) {
      if (strcmp(definition->bindings.items[j].binder->name->text, name) == 0) {
        return true;
      }
    }
  }
  return false;
}

static bool has_qualifier(const Resolver *resolver, const char *name, size_t length) {
  for (uint32_t i = 0; i <= resolver->file->index; i++) {
    const File *file = resolver->files[i];
    for (uint32_t j = 0; (file == resolver->file || file->is_entry) && j < file->imports.count;
         j++) {
      const Name qualifier = file->imports.items[j].qualifier;
      if (qualifier && qualifier->length == length && memcmp(qualifier->text, name, length) == 0) {
        return true;
      }
    }
  }
  return false;
}

// Returns whether the name is private to another file, or has a qualifier that no import gives.
static bool explain_by_imports(Resolver *resolver, Diagnostic *error, Name name, bool is_type) {
  const char *dot = strchr(name->text, '.');
  const int length = dot ? (int)(dot - name->text) : 0;
  if (dot && resolver->files && !has_qualifier(resolver, name->text, (size_t)length)) {
    const char *path = arena_printf(resolver->scratch, "std/%c%.*s", name->text[0] - 'A' + 'a',
                                    length - 1, name->text + 1);
    const Module *module = standard_modules;
    while (module->name && strcmp(module->name, path) != 0) {
      module++;
    }
    diagnostic_hint(resolver->diagnostics, error, "it needs `import \"%s\" as %.*s;`",
                    module->name ? path : "…", length, name->text);
    return true;
  }
  for (uint32_t i = 0; resolver->files && i < resolver->file->index; i++) {
    if (declares_privately(resolver->files[i], dot ? dot + 1 : name->text, is_type)) {
      diagnostic_hint(resolver->diagnostics, error, "it is private to \"%s\"",
                      resolver->files[i]->source->name);
      return true;
    }
  }
  return false;
}

// They are about text that was misread. The operands of a call are resolved from the right.
static void forget_scope_errors_after(Resolver *resolver, Span span) {
  Diagnostics *diagnostics = resolver->diagnostics;
  while (diagnostics->list.count > 0) {
    const Diagnostic *last = vec_last(&diagnostics->list);
    if (last->code != CODE_SCOPE || last->span.start < span.start ||
        !source_holds(resolver->file->source, last->span.start)) {
      return;
    }
    diagnostics->error_count -= last->severity == SEVERITY_ERROR;
    diagnostics->list.count--;
  }
}

// A word such as `private` begins a declaration only between two `;`. Without one of them it has
// been read as a variable. Returns whether it has.
static bool report_swallowed_declaration(Resolver *resolver, Span span) {
  const Source *source = resolver->file->source;
  const Token word = token_at(source, span.start);
  const TokenKind next = token_after(source, word).kind;
  if (source_locate(resolver->program->sources, span.start).column > 1 ||
      !(is_modifier(source, word) ? next == TOKEN_LET || next == TOKEN_TYPE
                                  : token_spells(source, word, "test") && next == TOKEN_STRING)) {
    return false;
  }
  Token before = {TOKEN_SEMICOLON};
  Token last = before;
  for (Token token = token_at(source, source->base); token.kind != TOKEN_END;
       last = token, token = token_after(source, token)) {
    before = token.span.start < span.start ? token : before;
  }
  forget_scope_errors_after(resolver, span);
  const uint32_t end = (before.kind == TOKEN_SEMICOLON ? last : before).span.end;
  report_error(resolver->diagnostics, CODE_SYNTAX, (Span){end, end},
               "expected `;` after the declaration");
  resolver->reading->names_missing = true;
  return true;
}

void report_unknown_variable(Resolver *resolver, Name name, uint32_t arity, Span span) {
  if (!is_worth_reporting(resolver, name) || report_swallowed_declaration(resolver, span)) {
    return;
  }
  if (is_wildcard(name)) {
    report_error(resolver->diagnostics, CODE_SCOPE, span, "`_` has no value to use")->hint =
        "it stands for an unused part of a pattern, or an unused binder; a link needs a name";
    return;
  }
  const Binder *namesake = scope_find(&resolver->variables, name);
  if (namesake) {
    report_other_arity(resolver, namesake, arity, span);
    return;
  }
  Diagnostics *diagnostics = resolver->diagnostics;
  Diagnostic *error =
      report_error(diagnostics, CODE_SCOPE, span, "the variable `%s` is not defined", name->text);
  if (explain_by_imports(resolver, error, name, false)) {
    return;
  }
  Spelling spelling = {.written = name->text};
  for (uint32_t i = 0; i < resolver->variables.entries.count; i++) {
    spelling_offer(&spelling, resolver->variables.entries.items[i].name->text);
  }
  const Binder *later = later_definition(resolver->file, name, span);
  if (resolver->defining && resolver->defining->name == name) {
    error->hint = "a function that calls itself needs `let rec`";
  } else if (later) {
    diagnostic_hint(diagnostics, error,
                    "it is defined below, at line %u; move that up, or use `let rec … and …`",
                    (unsigned)source_locate(resolver->program->sources, later->span.start).line);
  } else if (find_type(resolver, name)) {
    diagnostic_hint(diagnostics, error, "`%s` is a type, and a type follows a `:`", name->text);
  } else if (foreign_word_hint(name->text)) {
    error->hint = foreign_word_hint(name->text);
  } else if (suggest_prefix(resolver, error, name)) {
    return;
  } else if (spelling.best) {
    diagnostic_hint(diagnostics, error, "did you mean `%s`?", spelling.best);
  } else if (!suggest_import(resolver, error, name, false) && arity != NONE &&
             span_length(span) == name->length) {
    error->hint = "the name of an atom begins with a capital";
  }
}

void report_unknown_type(Resolver *resolver, const TypeExpr *type) {
  if (!is_worth_reporting(resolver, type->name)) {
    return;
  }
  const char *name = type->name->text;
  if (strcmp(name, TUPLE_TYPE_NAME) == 0) {
    report_error(resolver->diagnostics, CODE_SCOPE, type->span,
                 "the program has no tuples of %u parts", (unsigned)type->arguments.count)
        ->hint = "name the type in the program, as in `type point = int * int;`";
    return;
  }
  Diagnostic *error = report_error(resolver->diagnostics, CODE_SCOPE, type->span,
                                   "the type `%s` is not declared", name);
  if (explain_by_imports(resolver, error, type->name, true)) {
    return;
  }
  Spelling spelling = {.written = name};
  spelling_offer(&spelling, "int");
  spelling_offer(&spelling, "bool");
  spelling_offer(&spelling, "string");
  spelling_offer(&spelling, "unit");
  spelling_offer(&spelling, "float");
  for (uint32_t i = 0; i < resolver->types.entries.count; i++) {
    spelling_offer(&spelling, (*(const Name *)resolver->types.entries.items[i].key)->text);
  }
  const TypeDecl *owner = resolver->declaring;
  if (owner &&
      name_position(owner->parameters.items, owner->parameters.count, type->name) != NONE) {
    diagnostic_hint(resolver->diagnostics, error, "did you mean the parameter `'%s`?", name);
  } else if (spelling.best) {
    diagnostic_hint(resolver->diagnostics, error, "did you mean `%s`?", spelling.best);
  } else if (!suggest_import(resolver, error, type->name, true)) {
    error->hint =
        "the built-in types are int, float, bool, string and unit; declare or import any other";
  }
}
