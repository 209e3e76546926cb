#include "lsp/workspace.h"

#include "files.h"
#include "lsp/uri.h"
#include "output.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

Document *workspace_find(const Workspace *workspace, const char *uri) {
  Document *document = workspace->documents;
  while (document && strcmp(document->uri, uri) != 0) {
    document = document->next;
  }
  return document;
}

void workspace_note_change(Workspace *workspace) {
  for (Document *document = workspace->documents; document; document = document->next) {
    document->is_stale |= document->reads_files;
  }
}

void workspace_set_text(Workspace *workspace, const char *uri, const char *text, double version) {
  Document *document = workspace_find(workspace, uri);
  if (!document) {
    Buffer copy = {0};
    buffer_add(&copy, uri);
    document = allocate_or_exit(1, sizeof(Document));
    *document = (Document){workspace->documents, copy.bytes, path_of_uri(uri)};
    workspace->documents = document;
  }
  buffer_truncate(&document->text, 0);
  buffer_add(&document->text, text);
  free(document->lines.starts);
  document->lines = lines_of(document->text.bytes);
  document->version = version;
  document->is_stale = true;
  workspace_note_change(workspace);
}

static void free_document(Document *document) {
  session_close(&document->session);
  free(document->lines.starts);
  buffer_free(&document->text);
  free(document->path);
  free(document->uri);
  free(document);
}

void workspace_close(Workspace *workspace, Document *document) {
  Document **link = &workspace->documents;
  while (*link != document) {
    link = &(*link)->next;
  }
  *link = document->next;
  withdraw_diagnostics(document);
  free_document(document);
  workspace_note_change(workspace);
}

void workspace_free(Workspace *workspace) {
  while (workspace->documents) {
    Document *document = workspace->documents;
    workspace->documents = document->next;
    free_document(document);
  }
  remove_library_folder(workspace);
}

typedef struct {
  const Workspace *workspace;
  Document *importer;
} Importing;

static bool is_same_file(const struct stat *facts, const char *path) {
  struct stat other;
  return stat(path, &other) == 0 && other.st_dev == facts->st_dev && other.st_ino == facts->st_ino;
}

// An open document counts as it stands in the editor, saved or not.
static const char *read_import(void *data, const char *path, lgt_writer write, void *sink) {
  const Importing *importing = data;
  importing->importer->reads_files = true;
  struct stat facts;
  const bool exists = stat(path, &facts) == 0;
  for (const Document *open = importing->workspace->documents; open; open = open->next) {
    if (strcmp(open->path, path) == 0 || (exists && is_same_file(&facts, open->path))) {
      write(sink, open->text.bytes, open->text.length);
      return NULL;
    }
  }
  // Reading a pipe or a terminal would stall the editor, or take the server's own input.
  return exists && !S_ISREG(facts.st_mode) ? "it is not a regular file"
                                           : file_read_import(NULL, path, write, sink);
}

void workspace_analyse(Workspace *workspace, Document *document) {
  if (!document->is_stale) {
    return;
  }
  document->is_stale = document->reads_files = false;
  session_close(&document->session);
  // The options were tried when the server started.
  session_open(&document->session, workspace->arguments);
  lgt_state *state = document->session.state;
  Importing importing = {workspace, document};
  lgt_set_reader(state, read_import, &importing);
  lgt_set_listener(state, NULL, NULL);
  lgt_load(state, document->path, document->text.bytes, document->text.length, &document->program);
  publish_diagnostics(workspace, document);
}
