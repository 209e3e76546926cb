#include "json.h"

#include "output.h"

#include <stdlib.h>
#include <string.h>

static void *allocate(size_t size) {
  return allocate_or_exit(size, 1);
}

void json_start(void) {
  cJSON_InitHooks(&(cJSON_Hooks){allocate, free});
}

size_t utf8_character_length(const char *bytes) {
  const unsigned char *text = (const unsigned char *)bytes;
  const unsigned char lead = text[0];
  if (lead < 0x80) {
    return 1;
  }
  const size_t length = 2 + (size_t)(lead >= 0xe0) + (size_t)(lead >= 0xf0);
  const bool is_overlong =
      lead < 0xc2 || (lead == 0xe0 && text[1] < 0xa0) || (lead == 0xf0 && text[1] < 0x90);
  const bool is_no_character =
      lead > 0xf4 || (lead == 0xed && text[1] > 0x9f) || (lead == 0xf4 && text[1] > 0x8f);
  for (size_t i = 1; i < length; i++) {
    if ((text[i] & 0xc0) != 0x80) {
      return 0;
    }
  }
  return is_overlong || is_no_character ? 0 : length;
}

cJSON *json_text(const char *text) {
  static const char replacement[3] = {'\xef', '\xbf', '\xbd'};
  char *valid = allocate_or_exit(strlen(text) + 1, sizeof replacement);
  for (char *end = valid; *text;) {
    const size_t length = utf8_character_length(text);
    memcpy(end, length ? text : replacement, length ? length : sizeof replacement);
    end += length ? length : sizeof replacement;
    text += length ? length : 1;
  }
  cJSON *string = cJSON_CreateString(valid);
  free(valid);
  return string;
}

void json_add_text(cJSON *object, const char *key, const char *text) {
  cJSON_AddItemToObject(object, key, json_text(text));
}

void json_print(cJSON *document) {
  char *text = cJSON_PrintUnformatted(document);
  if (!text) {
    exit_without_memory();
  }
  output_printf("%s\n", text);
  cJSON_free(text);
  cJSON_Delete(document);
}
