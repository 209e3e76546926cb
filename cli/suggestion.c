#include "suggestion.h"

#include <string.h>
#include <strings.h>

bool is_slip_for(const char *written, size_t length, const char *name) {
  size_t name_length = strlen(name);
  while (length > 0 && name_length > 0 && strncasecmp(written, name, 1) == 0) {
    written++;
    name++;
    length--;
    name_length--;
  }
  while (length > 0 && name_length > 0 &&
         strncasecmp(written + length - 1, name + name_length - 1, 1) == 0) {
    length--;
    name_length--;
  }
  return (length <= 1 && name_length <= 1) ||
         (length == 2 && name_length == 2 && written[0] == name[1] && written[1] == name[0]);
}
