#include "syntax/path.h"

#include <string.h>

const char *path_beside(Arena *arena, const char *importer, const char *path) {
  const char *slash = strrchr(importer, '/');
  while (strncmp(path, "./", 2) == 0) {
    path += 1 + strspn(path + 1, "/");
  }
  Text joined = {.arena = arena};
  if (slash && path[0] != '/') {
    text_add_bytes(&joined, importer, (size_t)(slash - importer) + 1);
  }
  text_add(&joined, path);
  return text_string(&joined);
}

const char *path_normalise(Arena *arena, const char *path) {
  Text plain = {.arena = arena};
  VEC(size_t) starts = {0}; // of the parts that a `..` can take back
  text_add(&plain, path[0] == '/' ? "/" : "");
  const size_t root = plain.length;
  for (size_t length = 0; *path; path += length + (path[length] == '/')) {
    length = strcspn(path, "/");
    const bool goes_up = length == 2 && strncmp(path, "..", 2) == 0;
    if (goes_up && starts.count > 0) {
      text_truncate(&plain, vec_pop(&starts));
    } else if (length > 1 || (length == 1 && path[0] != '.')) {
      if (!goes_up) {
        vec_push(arena, &starts, plain.length);
      }
      text_add(&plain, plain.length > root ? "/" : "");
      text_add_bytes(&plain, path, length);
    }
  }
  return text_string(&plain);
}

bool path_has_extension(const char *path) {
  const char *dot = strrchr(path, '.');
  return dot && strcmp(dot, SOURCE_EXTENSION) == 0;
}
