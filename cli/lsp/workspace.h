// The documents that the editor has open, each with the program that it makes.
#ifndef LGT_CLI_LSP_WORKSPACE_H
#define LGT_CLI_LSP_WORKSPACE_H

#include "buffer.h"
#include "lsp/lines.h"
#include "session.h"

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
  bool reads_files; // so a change elsewhere may concern it
} Document;

typedef struct {
  const Arguments *arguments;
  Document *documents;
  char *library_folder; // where modules of the standard library are put to be shown, or NULL
} Workspace;

Document *workspace_find(const Workspace *workspace, const char *uri);

// Opens the document if it is not open.
void workspace_set_text(Workspace *workspace, const char *uri, const char *text, double version);
void workspace_close(Workspace *workspace, Document *document);

// Has every document that imports a file analysed again.
void workspace_note_change(Workspace *workspace);

// Loads and checks a stale document, and publishes its diagnostics.
void workspace_analyse(Workspace *workspace, Document *document);

void workspace_free(Workspace *workspace);

// The protocol's Location for a place in the document's program, or NULL if no file can show it.
cJSON *workspace_location(Workspace *workspace, const Document *document, lgt_place place);

// Sends the diagnostics of the last analysis; for a closed document, none (publish.c).
void publish_diagnostics(Workspace *workspace, const Document *document);
void withdraw_diagnostics(const Document *document);

// Removes `library_folder` (location.c).
void remove_library_folder(Workspace *workspace);

#endif
