// How Unicode characters show.
#ifndef LGT_BASE_CHARACTER_H
#define LGT_BASE_CHARACTER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Controls, and marks that reorder text: a terminal would obey them rather than show them.
bool character_is_unprintable(uint32_t character);

// 0, 1 or 2.
size_t character_columns(uint32_t character);

#endif
