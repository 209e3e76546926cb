// The documents that the editor has open, each with the program that it makes.
#ifndef LGT_CLI_LSP_WORKSPACE_H
#define LGT_CLI_LSP_WORKSPACE_H

#include "buffer.h"
#include "lsp/client.h"
#include "lsp/lines.h"
#include "lsp/watchdog.h"
#include "session.h"

#include <stdatomic.h>

typedef struct Document {
  struct Document *next;
  char *uri, *path;
  Buffer text;
  Lines lines;
  double version;
  // Each analysis has an instance of its own, so that a long sitting gathers no memory.
  Session session;
  lgt_program *program; // NULL after a limit was reached
  bool is_stale;
  atomic_bool reads_files; // so a change elsewhere may concern it; a watchdog reads this
  Buffer disk_paths;       // of the imports that are not open, each with a zero byte after it
  Buffer disk_stamps;      // their sizes and times as they were read
} Document;

typedef struct {
  const Arguments *arguments;
  Client client;
  Document *documents;  // the one that changed last comes first
  char *library_folder; // where modules of the standard library are put to be shown, or NULL
} Workspace;

Document *workspace_find(const Workspace *workspace, const char *uri);

// The open document that is this file, by whatever path, or NULL.
const Document *workspace_find_file(const Workspace *workspace, const char *path);

// Opens the document if it is not open.
void workspace_set_text(Workspace *workspace, const char *uri, const char *text, double version);
void workspace_close(Workspace *workspace, Document *document);

// Has every document that imports a file analysed again.
void workspace_note_change(Workspace *workspace);

// Loads and checks a document if it is stale or an import has changed on the disk, and publishes
// its diagnostics. Returns false if the watchdog dropped the check: the document is then still
// stale.
bool workspace_analyse(Workspace *workspace, Document *document, Watchdog *watchdog);

void workspace_free(Workspace *workspace);

// The protocol's Location for a place in the document's program, or NULL if no file can show it.
cJSON *workspace_location(Workspace *workspace, const Document *document, lgt_place place);

// Sends the diagnostics of the last analysis; for a closed document, none (publish.c).
void publish_diagnostics(Workspace *workspace, const Document *document);
void withdraw_diagnostics(const Document *document);

// Removes `library_folder` (location.c).
void remove_library_folder(Workspace *workspace);

#endif
