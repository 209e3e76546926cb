#include "api/entry_needs.h"

#include "syntax/lexer.h"

void add_entries_under(Arena *arena, const EntryIndex *index, Heading heading, PastEntries *needs) {
  PastEntry *entry = NULL;
  for (uint32_t i = 0; (entry = entry_index_find(index, heading, i)); i++) {
    vec_push(arena, needs, entry);
  }
}

typedef struct {
  Arena *arena;
  const EntryIndex *index;
  PastEntries *needs;
  Table settled; // the headings that need no further search
} Search;

static bool settle(Search *search, Heading heading) {
  const uint32_t key[] = {heading.kind, heading.name ? heading.name->id : 0};
  return table_add(search->arena, &search->settled, key, sizeof key);
}

static void need(Search *search, HeadingKind kind, Name name) {
  if (settle(search, (Heading){kind, name})) {
    add_entries_under(search->arena, search->index, (Heading){kind, name}, search->needs);
  }
}

static Name name_at(Names *names, const Source *text, Token token) {
  return name_intern(names, source_text_at(text, token.span.start), span_length(token.span));
}

// Lists and tuples have constructors that their text does not name.
static void need_unwritten_constructors(Search *search, Names *names, TokenKind kind) {
  const bool is_list = kind == TOKEN_LEFT_BRACKET || kind == TOKEN_CONS;
  if (is_list || kind == TOKEN_COMMA) {
    need(search, UNDER_ANY_GRAPH, NULL);
    need(search, UNDER_CONSTRUCTOR, name_of(names, is_list ? "Cons" : "Pair"));
    need(search, UNDER_CONSTRUCTOR, name_of(names, is_list ? "Nil" : "Tuple"));
  }
}

// Outside a declaration of a type, a graph lets inference choose among the types that could hold
// it.
static bool search_tokens(Search *search, Names *names, const Source *text, bool finds_variables) {
  bool has_import = false;
  bool in_type = false;
  TokenKind before = TOKEN_SEMICOLON;
  for (Token token = token_at(text, text->base); token.kind != TOKEN_END;
       token = token_after(text, token)) {
    const TokenKind kind = token.kind;
    if (before == TOKEN_SEMICOLON && is_modifier(text, token) &&
        token_after(text, token).kind == TOKEN_TYPE) {
      continue;
    }
    in_type = before == TOKEN_SEMICOLON ? kind == TOKEN_TYPE : in_type;
    has_import |= before == TOKEN_IMPORT && kind == TOKEN_STRING;
    if (in_type && before == TOKEN_TYPE && token_is_name(kind) && !finds_variables) {
      settle(search, (Heading){UNDER_TYPE, name_at(names, text, token)});
    } else if (token_is_name(kind) && before != TOKEN_LET) {
      need(search, UNDER_TYPE, name_at(names, text, token));
      if (finds_variables) {
        need(search, UNDER_VARIABLE, name_at(names, text, token));
      }
    } else if (!in_type &&
               (kind == TOKEN_CONSTRUCTOR || kind == TOKEN_LEFT_BRACKET || kind == TOKEN_FUSION)) {
      need(search, UNDER_ANY_GRAPH, NULL);
      need(search, UNDER_CONSTRUCTOR, name_at(names, text, token));
    }
    if (!in_type) {
      need_unwritten_constructors(search, names, kind);
    }
    before = kind;
  }
  return !has_import;
}

bool add_needs_of_text(Arena *arena, const EntryIndex *index, Names *names, const Source *text,
                       PastEntries *needs) {
  return search_tokens(&(Search){arena, index, needs}, names, text, true);
}

static bool is_own(const Program *program, Span span) {
  return source_holds(program->main_source, span.start);
}

void add_needs_of_declarations(Arena *arena, const EntryIndex *index, const Program *program,
                               PastEntries *needs) {
  Search search = {arena, index, needs};
  search_tokens(&search, program->names, program->main_source, false);
  for (uint32_t d = 0; d < program->definitions.count; d++) {
    const Definition *user = &program->definitions.items[d];
    for (uint32_t i = 0; is_own(program, user->span) && i < user->uses.count; i++) {
      const Definition *used = &program->definitions.items[user->uses.items[i]];
      for (uint32_t b = 0; !is_own(program, used->span) && b < used->bindings.count; b++) {
        need(&search, UNDER_VARIABLE, used->bindings.items[b].binder->name);
      }
    }
  }
}

static uint32_t count_imports_and_rules(const Program *program) {
  uint32_t count = program->imports.count;
  for (uint32_t i = 0; i < program->rules.count; i++) {
    count += is_own(program, program->rules.items[i].span);
  }
  return count;
}

uint32_t count_declarations(const Program *program) {
  uint32_t count = count_imports_and_rules(program);
  for (uint32_t i = 0; i < program->visible_types.count; i++) {
    count += is_own(program, program->visible_types.items[i]->span);
  }
  for (uint32_t i = 0; i < program->definitions.count; i++) {
    count += is_own(program, program->definitions.items[i].span);
  }
  return count;
}

static void file_type(lgt_state *state, EntryIndex *index, const TypeDecl *type, PastEntry *entry) {
  entry_index_file(state, index, (Heading){UNDER_TYPE, type->name}, 0, entry);
  for (uint32_t i = 0; i < type->records.count; i++) {
    const Record *record = &type->records.items[i];
    for (uint32_t j = 0; j < record->fields.count; j++) {
      entry_index_file(state, index, (Heading){UNDER_TYPE, record->fields.items[j].name},
                       type->name->id + 1, entry);
    }
  }
  for (uint32_t i = 0; i < type->productions.count; i++) {
    const Template *production = type->productions.items[i];
    bool has_constructor = false;
    for (uint32_t t = 0; t < production->terms.count; t++) {
      const Term *term = &production->terms.items[t];
      if (term->kind == TERM_CONSTRUCTOR) {
        has_constructor = true;
        entry_index_file(state, index, (Heading){UNDER_CONSTRUCTOR, term->name}, type->name->id,
                         entry);
      }
    }
    if (!has_constructor || type->links.count != 1) {
      entry_index_file(state, index, (Heading){UNDER_ANY_GRAPH}, type->name->id, entry);
    }
  }
}

void file_declarations(const lgt_program *program, EntryIndex *index, PastEntry *entry) {
  const Program *syntax = program->syntax;
  if (count_imports_and_rules(syntax) > 0) {
    entry_index_file(program->state, index, (Heading){UNDER_EVERYTHING}, entry->number, entry);
  }
  for (uint32_t i = 0; i < syntax->visible_types.count; i++) {
    if (is_own(syntax, syntax->visible_types.items[i]->span)) {
      file_type(program->state, index, syntax->visible_types.items[i], entry);
    }
  }
  for (uint32_t d = 0; d < syntax->definitions.count; d++) {
    const Definition *definition = &syntax->definitions.items[d];
    for (uint32_t b = 0; is_own(syntax, definition->span) && b < definition->bindings.count; b++) {
      // Names with different numbers of links do not hide each other.
      const CoreBinder *binder =
          program->core->binders.items[definition->bindings.items[b].binder->id];
      entry_index_file(program->state, index, (Heading){UNDER_VARIABLE, binder->name},
                       binder->mode == BIND_LINKS ? binder->links.count : NONE, entry);
    }
  }
}
