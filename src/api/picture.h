// Pictures, as the host asks for them.
#ifndef LGT_API_PICTURE_H
#define LGT_API_PICTURE_H

#include "api/value.h"

enum { DEFAULT_PICTURE_SIZE = 120 };

// The instance's LGT_PICTURE_SIZE.
uint32_t picture_size(const lgt_state *state);

// `title` may be NULL.
void picture_of_value(Text *dot, lgt_value *value, const char *title);

#endif
