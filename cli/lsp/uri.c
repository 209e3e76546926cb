#include "lsp/uri.h"

#include "buffer.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

char *path_of_uri(const char *uri) {
  Buffer path = {0};
  if (strncmp(uri, "file:/", 6) != 0) {
    buffer_add(&path, uri);
    return path.bytes;
  }
  buffer_add(&path, "");
  const bool has_host = uri[6] == '/';
  for (const char *at = has_host ? uri + 7 + strcspn(uri + 7, "/") : uri + 5; *at; at++) {
    char byte = *at;
    if (byte == '%' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2])) {
      byte = (char)strtol((char[]){at[1], at[2], '\0'}, NULL, 16);
      at += 2;
    }
    buffer_write(&path, &byte, 1);
  }
  return path.bytes;
}

char *uri_of_path(const char *path) {
  Buffer uri = {0};
  buffer_add(&uri, "file://");
  for (const char *at = path; *at; at++) {
    const unsigned char byte = (unsigned char)*at;
    const bool is_plain = (byte < 0x80 && isalnum(byte)) || strchr("/-._~", byte);
    buffer_printf(&uri, is_plain ? "%c" : "%%%02X", byte);
  }
  return uri.bytes;
}
