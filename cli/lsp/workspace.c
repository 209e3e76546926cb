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

static bool is_same_file(const struct stat *facts, const char *path) {
  struct stat other;
  return stat(path, &other) == 0 && other.st_dev == facts->st_dev && other.st_ino == facts->st_ino;
}

const Document *workspace_find_file(const Workspace *workspace, const char *path) {
  struct stat facts;
  const bool exists = stat(path, &facts) == 0;
  const Document *open = workspace->documents;
  while (open && strcmp(open->path, path) != 0 && !(exists && is_same_file(&facts, open->path))) {
    open = open->next;
  }
  return open;
}

static void unlink_document(Workspace *workspace, const Document *document) {
  Document **link = &workspace->documents;
  while (*link != document) {
    link = &(*link)->next;
  }
  *link = document->next;
}

void workspace_note_change(Workspace *workspace) {
  for (Document *document = workspace->documents; document; document = document->next) {
    document->is_stale |= document->reads_files;
  }
}

void workspace_set_text(Workspace *workspace, const char *uri, const char *text, double version) {
  Document *document = workspace_find(workspace, uri);
  if (document) {
    unlink_document(workspace, document);
  } else {
    Buffer copy = {0};
    buffer_add(&copy, uri);
    document = allocate_or_exit(1, sizeof(Document));
    *document = (Document){.uri = copy.bytes, .path = path_of_uri(uri)};
  }
  document->next = workspace->documents;
  workspace->documents = document;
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
  buffer_free(&document->disk_paths);
  buffer_free(&document->disk_stamps);
  free(document->path);
  free(document->uri);
  free(document);
}

void workspace_close(Workspace *workspace, Document *document) {
  unlink_document(workspace, document);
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

static void add_stamp(Buffer *stamps, const char *path) {
  struct stat facts;
  if (stat(path, &facts) == 0) {
    buffer_printf(stamps, "%ju %jd %jd.%ld", (uintmax_t)facts.st_ino, (intmax_t)facts.st_size,
                  (intmax_t)facts.st_ctim.tv_sec, facts.st_ctim.tv_nsec);
  }
  buffer_add(stamps, ";");
}

// Not every editor watches files, and none watches those outside its project.
static bool has_changed_imports(const Document *document) {
  const Buffer *paths = &document->disk_paths;
  Buffer stamps = {0};
  for (size_t at = 0; at < paths->length; at += strlen(paths->bytes + at) + 1) {
    add_stamp(&stamps, paths->bytes + at);
  }
  const bool differ = strcmp(buffer_text(&stamps), buffer_text(&document->disk_stamps)) != 0;
  buffer_free(&stamps);
  return differ;
}

// An open document counts as it stands in the editor, saved or not.
static const char *read_import(void *data, const char *path, lgt_writer write, void *sink) {
  const Importing *importing = data;
  Document *importer = importing->importer;
  importer->reads_files = true;
  const Document *open = workspace_find_file(importing->workspace, path);
  if (open) {
    write(sink, open->text.bytes, open->text.length);
    return NULL;
  }
  buffer_write(&importer->disk_paths, path, strlen(path) + 1);
  add_stamp(&importer->disk_stamps, path);
  // Reading a pipe or a terminal would stall the editor, or take the server's own input.
  struct stat facts;
  return stat(path, &facts) == 0 && !S_ISREG(facts.st_mode)
             ? "it is not a regular file"
             : file_read_import(&importer->session, path, write, sink);
}

bool workspace_analyse(Workspace *workspace, Document *document, Watchdog *watchdog) {
  if (!document->is_stale && !has_changed_imports(document)) {
    return true;
  }
  document->reads_files = false;
  buffer_free(&document->disk_paths);
  buffer_free(&document->disk_stamps);
  session_close(&document->session);
  // The options were tried when the server started.
  session_open(&document->session, workspace->arguments);
  lgt_state *state = document->session.state;
  Importing importing = {workspace, document};
  lgt_set_reader(state, read_import, &importing);
  lgt_set_listener(state, NULL, NULL);
  watchdog_start(watchdog, state);
  lgt_load(state, document->path, document->text.bytes, document->text.length, &document->program);
  document->is_stale = watchdog_stop(watchdog);
  if (!document->is_stale) {
    publish_diagnostics(workspace, document);
  }
  return !document->is_stale;
}
