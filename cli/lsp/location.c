// Places in other files. A module of the standard library has no file, so it gets a temporary one.
#include "json.h"
#include "lsp/uri.h"
#include "lsp/workspace.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *library_folder(Workspace *workspace) {
  if (!workspace->library_folder) {
    const char *parent = getenv("TMPDIR");
    Buffer folder = {0};
    buffer_printf(&folder, "%s/lgt-std-XXXXXX", parent && *parent == '/' ? parent : "/tmp");
    workspace->library_folder = mkdtemp(folder.bytes);
    if (!workspace->library_folder) {
      buffer_free(&folder);
    }
  }
  return workspace->library_folder;
}

void remove_library_folder(Workspace *workspace) {
  DIR *folder = workspace->library_folder ? opendir(workspace->library_folder) : NULL;
  if (folder) {
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
      unlinkat(dirfd(folder), entry->d_name, 0);
    }
    closedir(folder);
    rmdir(workspace->library_folder);
  }
  free(workspace->library_folder);
}

// It is read-only, since a change to it would have no effect.
static bool write_module(const char *path, const char *text) {
  const int file = open(path, O_WRONLY | O_CREAT | O_EXCL, 0444);
  if (file < 0) {
    return access(path, R_OK) == 0;
  }
  const bool is_whole = write(file, text, strlen(text)) == (ssize_t)strlen(text);
  if (close(file) != 0 || !is_whole) {
    unlink(path);
    return false;
  }
  return true;
}

// An editor may take another spelling of a URI for another file, so an open file keeps its own, and
// "a/../b.lgt" becomes "b.lgt". This result and the next are to be freed.
static char *file_uri(const Workspace *workspace, const char *path) {
  const Document *open = workspace_find_file(workspace, path);
  if (open) {
    return strdup(open->uri);
  }
  char *plain = path[0] != '/' || strstr(path, "/..") ? realpath(path, NULL) : NULL;
  char *uri = plain || path[0] == '/' ? uri_of_path(plain ? plain : path) : NULL;
  free(plain);
  return uri;
}

static char *module_uri(Workspace *workspace, const char *name, const char *text) {
  if (!library_folder(workspace)) {
    return NULL;
  }
  Buffer path = {0};
  buffer_printf(&path, "%s%s.lgt", workspace->library_folder, strrchr(name, '/'));
  char *uri = write_module(path.bytes, text) ? file_uri(workspace, path.bytes) : NULL;
  buffer_free(&path);
  return uri;
}

static cJSON *new_location(const char *uri, const Lines *lines, lgt_place place) {
  cJSON *location = cJSON_CreateObject();
  json_add_text(location, "uri", uri);
  cJSON_AddItemToObject(location, "range", lines_range(lines, place));
  return location;
}

cJSON *workspace_location(Workspace *workspace, const Document *document, lgt_place place) {
  if (!place.file || !document->program) {
    return NULL;
  }
  if (strcmp(place.file, document->path) == 0) {
    return new_location(document->uri, &document->lines, place);
  }
  const char *text = lgt_source_text(document->program, place.file);
  char *uri = strncmp(place.file, "std/", 4) == 0 ? module_uri(workspace, place.file, text)
                                                  : file_uri(workspace, place.file);
  if (!uri) {
    return NULL;
  }
  const Lines lines = lines_of(text);
  cJSON *location = new_location(uri, &lines, place);
  free(lines.starts);
  free(uri);
  return location;
}
