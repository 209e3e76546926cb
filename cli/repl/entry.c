#include "entry.h"

#include "json.h"

#include <ctype.h>
#include <string.h>

// The blanks of the language, in bytes. Text copied from a web page is often indented by wide ones.
static size_t blank_length(const char *at) {
  static const char wide[] = "\xc2\x85\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007"
                             "\u2008\u2009\u200a\u200b\u200c\u200d\u200e\u200f\u2028\u2029\u202f"
                             "\u205f\u2060\u3000\ufeff";
  char character[5] = "";
  const size_t length = utf8_character_length(at);
  memcpy(character, at, length);
  return (length > 1 ? strstr(wide, character) != NULL : isspace((unsigned char)*character))
             ? length
             : 0;
}

static const char *skip_blanks(const char *at) {
  for (size_t length; (length = *at == '%' ? strcspn(at, "\n") : blank_length(at)) > 0;) {
    at += length;
  }
  return at;
}

static bool is_in_word(char byte) {
  return (isalnum((unsigned char)byte) && !(byte & 0x80)) || byte == '_' || byte == '\'';
}

static const char *token_end(const char *at, bool *broken) {
  const char *end = at + 1;
  if (*at == '"') {
    while (*end && *end != '"' && *end != '\n') {
      end += end[0] == '\\' && end[1] ? 2 : 1;
    }
    *broken |= *end != '"';
    return end + (*end == '"');
  }
  if (strncmp(at, "->", 2) == 0 || strncmp(at, "><", 2) == 0) {
    return at + 2;
  }
  while (is_in_word(*at) ? is_in_word(*end) : (*end & 0xc0) == 0x80) {
    end++;
  }
  return end;
}

static bool is(const char *token, const char *spelling) {
  bool broken = false;
  return (size_t)(token_end(token, &broken) - token) == strlen(spelling) &&
         strncmp(token, spelling, strlen(spelling)) == 0;
}

static void count(Phrase *phrase, const char *token) {
  phrase->brackets += (strchr("({[", *token) != NULL) - (strchr(")}]", *token) != NULL);
  phrase->parentheses += (*token == '(') - (*token == ')');
  if (phrase->brackets == 0) {
    phrase->lets += is(token, "let");
    phrase->ins += is(token, "in");
    phrase->equals += is(token, "=");
    phrase->arrows += is(token, "->") || is(token, "→");
    phrase->cases += is(token, "case");
    phrase->ofs += is(token, "of");
    phrase->otherwises += is(token, "otherwise");
    phrase->ifs += is(token, "if");
    phrase->elses += is(token, "else");
  }
}

// `private` and `export` change nothing about where a declaration ends.
static bool follows_modifier(const char *text, const Phrase *phrase, const char *token) {
  const char *first = text + phrase->first;
  return phrase->tokens == 1 && (is(first, "private") || is(first, "export")) &&
         (is(token, "let") || is(token, "type"));
}

void entry_add_line(Entry *entry, const char *line) {
  const size_t start = entry->text.length;
  buffer_add(&entry->text, line);
  const char *text = entry->text.bytes;
  Phrase *phrase = &entry->phrase;
  for (const char *at = skip_blanks(text + start), *end; *at; at = skip_blanks(end)) {
    end = token_end(at, &entry->broken);
    if (*at == ';' && phrase->parentheses <= 0) {
      phrase->closed = true;
      continue;
    }
    const size_t offset = (size_t)(at - text);
    if (phrase->closed || phrase->tokens == 0 || follows_modifier(text, phrase, at)) {
      *phrase = (Phrase){.first = offset, .second = offset};
    }
    phrase->second = phrase->tokens++ == 1 ? offset : phrase->second;
    phrase->lines += phrase->last_end <= start;
    phrase->otherwises += phrase->brackets == 0 && is(at, "->") && is(text + phrase->last, "_") &&
                          is(text + phrase->before_last, "|");
    phrase->before_last = phrase->last;
    phrase->last = offset;
    phrase->last_end = (size_t)(end - text);
    count(phrase, at);
  }
}

static bool begins_with(const Entry *entry, const char *word) {
  return entry->phrase.tokens > 1 && is(entry->text.bytes + entry->phrase.first, word);
}

static unsigned char second_token(const Entry *entry) {
  return (unsigned char)entry->text.bytes[entry->phrase.second];
}

// `type`, `rule` and `import` can be variables too, but then other things follow them.
bool entry_declares_type(const Entry *entry) {
  return begins_with(entry, "type") && islower(second_token(entry));
}

static bool is_declaration(const Entry *entry) {
  return (begins_with(entry, "let") && entry->phrase.lets > entry->phrase.ins) ||
         entry_declares_type(entry) ||
         (begins_with(entry, "import") && second_token(entry) == '"') ||
         (begins_with(entry, "test") && second_token(entry) == '"' && entry->phrase.closed) ||
         (begins_with(entry, "rule") && entry->phrase.arrows > 0);
}

static bool dangles(const char *token) {
  static const char *const words[] = {"=",  "->", "→",    "|",    ",",   ":",   "+",        "-",
                                      "*",  "/",  "<",    "&",    "let", "rec", "in",       "case",
                                      "of", "if", "then", "else", "and", "mod", "otherwise"};
  for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
    if (is(token, words[i])) {
      return true;
    }
  }
  return false;
}

EntryState entry_state(const Entry *entry) {
  const Phrase *phrase = &entry->phrase;
  if (phrase->tokens == 0) {
    return ENTRY_EMPTY;
  }
  if (phrase->closed || entry->broken || phrase->brackets < 0) {
    return ENTRY_WHOLE;
  }
  if (phrase->brackets > 0 || dangles(entry->text.bytes + phrase->last) ||
      (begins_with(entry, "rule") && phrase->arrows == 0) || phrase->cases > phrase->ofs ||
      phrase->ifs > phrase->elses || phrase->equals < phrase->lets + entry_declares_type(entry) ||
      phrase->lets - phrase->ins > is_declaration(entry)) {
    return ENTRY_UNFINISHED;
  }
  const bool may_go_on = is_declaration(entry) || phrase->cases > phrase->otherwises;
  return entry_declares_type(entry) || (phrase->lines > 1 && may_go_on) ? ENTRY_OPEN : ENTRY_WHOLE;
}

void entry_mend_ending(Entry *entry) {
  const bool declares = is_declaration(entry);
  buffer_truncate(&entry->text, entry->phrase.last_end);
  buffer_add(&entry->text, declares && !entry->broken ? ";\n" : "");
  entry->phrase.closed = true;
}

void entry_clear(Entry *entry) {
  buffer_free(&entry->text);
  *entry = (Entry){0};
}

bool line_continues(const char *line) {
  return blank_length(line) > 0 || strchr("|;", *line) || is(line, "in") || is(line, "and");
}

bool line_is_empty(const char *line) {
  return *skip_blanks(line) == '\0';
}

bool line_begins_type(const char *line) {
  return !line_is_empty(line) && is(skip_blanks(line), "type");
}

bool line_is_in_literal(const char *line, size_t place) {
  bool is_path = line[0] == ':' && line[1] == 'l';
  for (const char *at = skip_blanks(line), *end; *at && at < line + place; at = skip_blanks(end)) {
    bool is_open = false;
    end = token_end(at, &is_open);
    if (*at == '"' && (is_open || end > line + place)) {
      return !is_path;
    }
    is_path |= is(at, "import");
    is_path &= *at != ';';
  }
  return false;
}
