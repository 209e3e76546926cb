#include "base/spelling.h"

#include <stdbool.h>
#include <string.h>

enum { LONGEST_NAME = 63 };

static size_t least(size_t a, size_t b) {
  return a < b ? a : b;
}

static bool alike(char a, char b) {
  const char lower = (char)(a | 0x20);
  return a == b || (lower >= 'a' && lower <= 'z' && lower == (b | 0x20));
}

// The number of insertions, deletions, replacements and swaps of neighbours, ignoring case.
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
  size_t rows[3][LONGEST_NAME + 1] = {{0}};
  for (size_t i = 0; i <= a_length; i++) {
    size_t *row = rows[i % 3];
    const size_t *above = rows[(i + 2) % 3];
    const size_t *two_above = rows[(i + 1) % 3];
    for (size_t j = 0; j <= b_length; j++) {
      if (i == 0 || j == 0) {
        row[j] = i + j;
        continue;
      }
      row[j] = least(least(above[j], row[j - 1]) + 1, above[j - 1] + !alike(a[i - 1], b[j - 1]));
      if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) && alike(a[i - 2], b[j - 1])) {
        row[j] = least(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return rows[a_length % 3][b_length];
}

void spelling_offer(Spelling *spelling, const char *candidate) {
  const size_t length = strlen(spelling->written);
  const size_t candidate_length = strlen(candidate);
  if (length > LONGEST_NAME || candidate_length > LONGEST_NAME || candidate_length == 0) {
    return;
  }
  // One slip in three letters: any name of one letter is a slip away from any other.
  const size_t longer = length > candidate_length ? length : candidate_length;
  const size_t allowed = spelling->best ? spelling->distance : least((longer + 1) / 3, 3);
  if (longer - least(length, candidate_length) > allowed) {
    return;
  }
  const size_t distance = edit_distance(spelling->written, length, candidate, candidate_length);
  if (distance <= allowed) {
    spelling->best = candidate;
    spelling->distance = distance;
  }
}
