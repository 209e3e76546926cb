#include "base/character.h"

typedef struct {
  uint32_t first, last;
} Range;

static bool is_among(uint32_t character, const Range *ranges, size_t count) {
  for (size_t i = 0; i < count; i++) {
    if (character >= ranges[i].first && character <= ranges[i].last) {
      return true;
    }
  }
  return false;
}

bool character_is_unprintable(uint32_t character) {
  static const Range ranges[] = {{0, 0x1f}, {0x7f, 0x9f}, {0x2028, 0x202e}, {0x2066, 0x2069}};
  return is_among(character, ranges, sizeof ranges / sizeof *ranges);
}

// The main blocks of combining marks, and of East Asian wide characters and emoji.
size_t character_columns(uint32_t character) {
  static const Range zero[] = {
      {0x300, 0x36f}, {0x200b, 0x200f}, {0x3099, 0x309a}, {0xfe00, 0xfe0f}};
  static const Range wide[] = {{0x1100, 0x115f}, {0x2e80, 0xa4cf},   {0xac00, 0xd7a3},
                               {0xf900, 0xfaff}, {0xfe30, 0xfe6f},   {0xff00, 0xff60},
                               {0xffe0, 0xffe6}, {0x1f300, 0x1faff}, {0x20000, 0x3fffd}};
  if (is_among(character, zero, sizeof zero / sizeof *zero)) {
    return 0;
  }
  return is_among(character, wide, sizeof wide / sizeof *wide) ? 2 : 1;
}
