// The library's diagnostics, as the protocol's.
#include "json.h"
#include "lsp/transport.h"
#include "lsp/workspace.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_EXHIBIT = 2000 };

static void add_line(Buffer *message, const char *label, const char *separator, const char *text) {
  const int length = (int)strnlen(text, LONGEST_EXHIBIT);
  buffer_printf(message, "\n%s%s%.*s%s", label, separator, length, text, text[length] ? "..." : "");
}

static void add_details(Buffer *message, const lgt_state *state, size_t index) {
  const lgt_diagnostic *diagnostic = lgt_diagnostic_at(state, index);
  bool in_arguments = false;
  for (size_t i = 0; i < diagnostic->exhibit_count; i++) {
    const lgt_exhibit *exhibit = lgt_exhibit_at(state, index, i);
    buffer_add(message, exhibit->is_argument && !in_arguments ? "\ncounterexample:" : "");
    in_arguments = exhibit->is_argument;
    add_line(message, exhibit->label, in_arguments ? " = " : ": ", exhibit->text);
  }
  for (size_t i = 0; i < diagnostic->note_count; i++) {
    add_line(message, "note", ": ", diagnostic->notes[i]);
  }
  if (diagnostic->hint) {
    add_line(message, "hint", ": ", diagnostic->hint);
  }
}

typedef struct {
  const char *file;
  lgt_place place;
} ImportSearch;

// The first import stands in for a file that is imported only indirectly.
static void consider_import(void *data, const lgt_symbol *symbol) {
  ImportSearch *search = data;
  if (symbol->kind == LGT_SYMBOL_MODULE &&
      (search->place.line == 0 || strcmp(symbol->name, search->file) == 0)) {
    search->place = symbol->place;
  }
}

// An error in another file is shown at the import, and leads to its real place.
static void add_foreign_place(Workspace *workspace, const Document *document, cJSON *item,
                              lgt_place place) {
  ImportSearch search = {place.file};
  if (document->program) {
    lgt_symbol_outline(document->program, consider_import, &search);
  }
  cJSON_AddItemToObject(item, "range", lines_range(&document->lines, search.place));
  cJSON *location = workspace->client.shows_related_places
                        ? workspace_location(workspace, document, place)
                        : NULL;
  if (location) {
    cJSON *related = cJSON_CreateObject();
    cJSON_AddItemToObject(related, "location", location);
    cJSON_AddStringToObject(related, "message", "the error is here");
    cJSON_AddItemToArray(cJSON_AddArrayToObject(item, "relatedInformation"), related);
  }
}

static void add_diagnostic(Workspace *workspace, const Document *document, size_t index,
                           cJSON *items) {
  const lgt_state *state = document->session.state;
  const lgt_diagnostic *diagnostic = lgt_diagnostic_at(state, index);
  const char *file = diagnostic->place.file;
  const bool is_foreign = file && strcmp(file, document->path) != 0;
  if (is_foreign && diagnostic->severity != LGT_SEVERITY_ERROR) {
    return;
  }
  cJSON *item = cJSON_CreateObject();
  cJSON_AddItemToArray(items, item);
  // The protocol has the library's severities in the same order, from 1.
  cJSON_AddNumberToObject(item, "severity", diagnostic->severity + 1);
  cJSON_AddStringToObject(item, "code", diagnostic->code);
  cJSON_AddStringToObject(item, "source", "lgt");
  Buffer message = {0};
  if (is_foreign) {
    buffer_printf(&message, "%s:%" PRIu32 ":%" PRIu32 ": ", file, diagnostic->place.line,
                  diagnostic->place.column);
  }
  buffer_add(&message, diagnostic->message);
  add_details(&message, state, index);
  json_add_text(item, "message", message.bytes);
  buffer_free(&message);
  if (is_foreign) {
    add_foreign_place(workspace, document, item, diagnostic->place);
  } else {
    cJSON_AddItemToObject(item, "range", lines_range(&document->lines, diagnostic->place));
  }
}

static void send_diagnostics(const Document *document, cJSON *items) {
  cJSON *params = cJSON_CreateObject();
  json_add_text(params, "uri", document->uri);
  cJSON_AddNumberToObject(params, "version", document->version);
  cJSON_AddItemToObject(params, "diagnostics", items);
  send_notification("textDocument/publishDiagnostics", params);
}

void publish_diagnostics(Workspace *workspace, const Document *document) {
  cJSON *items = cJSON_CreateArray();
  for (size_t i = 0; i < lgt_diagnostic_count(document->session.state); i++) {
    add_diagnostic(workspace, document, i, items);
  }
  send_diagnostics(document, items);
}

void withdraw_diagnostics(const Document *document) {
  send_diagnostics(document, cJSON_CreateArray());
}
