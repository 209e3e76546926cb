#include "lsp/requests.h"

#include "json.h"

#include <stdlib.h>
#include <string.h>

static void add_range(const Request *request, cJSON *object, const char *key, lgt_place place) {
  cJSON_AddItemToObject(object, key, lines_range(&request->document->lines, place));
}

// Plain text, so that nothing in a comment or a string is ever taken for markup.
static void show_symbol(void *data, const lgt_symbol *symbol) {
  Request *request = data;
  Buffer text = {0};
  buffer_printf(&text, "%s%s%s", symbol->signature, *symbol->comment ? "\n\n" : "",
                symbol->comment);
  request->result = cJSON_CreateObject();
  cJSON *contents = cJSON_AddObjectToObject(request->result, "contents");
  cJSON_AddStringToObject(contents, "kind", "plaintext");
  json_add_text(contents, "value", text.bytes);
  add_range(request, request->result, "range", symbol->place);
  buffer_free(&text);
}

void answer_hover(Request *request) {
  lgt_symbol_at(request->document->program, request->place.line, request->place.column, show_symbol,
                request);
}

static void locate_symbol(void *data, const lgt_symbol *symbol) {
  Request *request = data;
  request->result = workspace_location(request->workspace, request->document, symbol->definition);
}

void answer_definition(Request *request) {
  lgt_symbol_at(request->document->program, request->place.line, request->place.column,
                locate_symbol, request);
}

static cJSON *add_item(const Request *request) {
  cJSON *item = cJSON_CreateObject();
  cJSON_AddItemToArray(request->result, item);
  return item;
}

static void add_completion(void *data, const lgt_symbol *symbol) {
  const Request *request = data;
  cJSON *item = add_item(request);
  json_add_text(item, "label", symbol->name);
  const int kind = client_completion_kind(&request->workspace->client, symbol->kind);
  if (kind) {
    cJSON_AddNumberToObject(item, "kind", kind);
  }
  if (*symbol->signature) {
    json_add_text(item, "detail", symbol->signature);
  }
  if (*symbol->comment) {
    json_add_text(item, "documentation", symbol->comment);
  }
  cJSON *edit = cJSON_AddObjectToObject(item, "textEdit");
  add_range(request, edit, "range", symbol->place);
  json_add_text(edit, "newText", symbol->name);
}

// The list is for the word as it stands, so the editor has to ask again when that changes.
void answer_completion(Request *request) {
  cJSON *list = cJSON_CreateObject();
  cJSON_AddTrueToObject(list, "isIncomplete");
  request->result = cJSON_AddArrayToObject(list, "items");
  lgt_symbol_completions(request->document->program, request->place.line, request->place.column,
                         add_completion, request);
  request->result = list;
}

static void add_symbol(void *data, const lgt_symbol *symbol) {
  const Request *request = data;
  if (symbol->kind != LGT_SYMBOL_MODULE) {
    cJSON *item = add_item(request);
    json_add_text(item, "name", symbol->name);
    cJSON_AddNumberToObject(item, "kind",
                            client_symbol_kind(&request->workspace->client, symbol->kind));
    cJSON_AddItemToObject(item, "location",
                          workspace_location(request->workspace, request->document, symbol->place));
  }
}

void answer_symbols(Request *request) {
  request->result = cJSON_CreateArray();
  lgt_symbol_outline(request->document->program, add_symbol, request);
}

// Only blanks differ between the texts. Replacing just those keeps the cursor where it is, and
// never sends back a comment that is not UTF-8.
static void add_edits(const Request *request, const char *formatted) {
  const Lines *lines = &request->document->lines;
  for (const char *old = lines->text; *old || *formatted;) {
    const size_t blanks = strspn(formatted, " \t\r\n");
    const char *next = formatted + blanks;
    const size_t size = character_size(next);
    const char *old_next = old;
    while (*old_next && strncmp(old_next, next, size) != 0) {
      old_next += character_size(old_next);
    }
    if ((size_t)(old_next - old) != blanks || memcmp(old, formatted, blanks) != 0) {
      Buffer text = {0};
      buffer_write(&text, formatted, blanks);
      cJSON *edit = add_item(request);
      cJSON_AddItemToObject(
          edit, "range",
          lines_byte_range(lines, (size_t)(old - lines->text), (size_t)(old_next - lines->text)));
      cJSON_AddStringToObject(edit, "newText", text.bytes);
      buffer_free(&text);
    }
    old = old_next + (*old_next ? size : 0);
    formatted = next + (*next ? size : 0);
  }
}

void answer_formatting(Request *request) {
  const Document *document = request->document;
  Session session;
  session_open(&session, request->workspace->arguments);
  Buffer formatted = {0};
  if (lgt_source_format(session.state, document->path, document->text.bytes, document->text.length,
                        buffer_write, &formatted) == LGT_OK) {
    request->result = cJSON_CreateArray();
    add_edits(request, formatted.bytes);
  }
  buffer_free(&formatted);
  session_close(&session);
}
