// Small additions to cJSON.
#ifndef LGT_CLI_JSON_H
#define LGT_CLI_JSON_H

#include <cJSON.h>

// Makes cJSON end the process with EXIT_LIMIT when memory runs out, so that no document is ever
// printed with a part missing.
void json_start(void);

// A JSON string. Bytes that are not UTF-8, as a path may have, become U+FFFD.
cJSON *json_text(const char *text);
void json_add_text(cJSON *object, const char *key, const char *text);

// Prints the document on one line of standard output, and deletes it.
void json_print(cJSON *document);

#endif
