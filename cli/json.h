// Small additions to cJSON.
#ifndef LGT_CLI_JSON_H
#define LGT_CLI_JSON_H

#include <cJSON.h>

// Makes cJSON end the process with EXIT_LIMIT when memory runs out, so that no document is ever
// printed with a part missing.
void json_start(void);

// The length of the first character, or 0 if it is not valid UTF-8 (RFC 3629). A zero byte must end
// the text.
size_t utf8_character_length(const char *bytes);

// A JSON string. Bytes that are not UTF-8, as a path may have, become U+FFFD.
cJSON *json_text(const char *text);
void json_add_text(cJSON *object, const char *key, const char *text);

// Prints the document on one line of standard output, and deletes it.
void json_print(cJSON *document);

#endif
