// Between `file:` URIs and paths. The results are to be freed.
#ifndef LGT_CLI_LSP_URI_H
#define LGT_CLI_LSP_URI_H

// Any other kind of URI, such as that of an unsaved buffer, serves as its own path.
char *path_of_uri(const char *uri);

// The path is absolute.
char *uri_of_path(const char *path);

#endif
