// libedit inserts the tail of an escape sequence that it does not know. So every sequence that
// terminals send for a key is bound, whatever TERM says: first to nothing, then some to an action.
#include "keys.h"

#include <stdio.h>

// A modifier is 1 plus a bit for each of Shift, Alt, Ctrl and Meta.
enum { SHIFT = 2, LAST_MODIFIER = 16, LAST_NUMBERED_KEY = 34 };

static void bind_key(EditLine *editline, const char *sequence, const char *action) {
  el_set(editline, EL_BIND, sequence, action, NULL);
}

// The keys that end in a letter, such as ESC [ D, ESC O D and ESC [ 1 ; 5 D for Left.
static void bind_lettered(EditLine *editline, char letter, const char *plain, const char *held) {
  char sequence[32];
  for (const char *opening = "[O"; *opening; opening++) {
    snprintf(sequence, sizeof sequence, "\\e%c%c", *opening, letter);
    bind_key(editline, sequence, plain);
    snprintf(sequence, sizeof sequence, "\\e\\e%c%c", *opening, letter);
    bind_key(editline, sequence, held);
  }
  for (int modifier = SHIFT; modifier <= LAST_MODIFIER; modifier++) {
    snprintf(sequence, sizeof sequence, "\\e[1;%d%c", modifier, letter);
    bind_key(editline, sequence, modifier == SHIFT ? plain : held);
  }
}

// The keys with a number, such as ESC [ 3 ~ and ESC [ 3 ; 5 ~ for Delete. rxvt shows a modifier by
// the last character instead.
static void bind_numbered(EditLine *editline, int number, const char *plain, const char *held) {
  static const char *const endings[] = {"~", "$", "\\^", "@"};
  char sequence[32];
  for (size_t i = 0; i < sizeof endings / sizeof *endings; i++) {
    snprintf(sequence, sizeof sequence, "\\e[%d%s", number, endings[i]);
    bind_key(editline, sequence, i < 2 ? plain : held);
  }
  for (int modifier = SHIFT; modifier <= LAST_MODIFIER; modifier++) {
    snprintf(sequence, sizeof sequence, "\\e[%d;%d~", number, modifier);
    bind_key(editline, sequence, modifier == SHIFT ? plain : held);
  }
}

static void ignore_all(EditLine *editline) {
  static const char nothing[] = "ed-ignore";
  for (const char *letter = "ABCDEFHPQRSZabcd"; *letter; letter++) {
    bind_lettered(editline, *letter, nothing, nothing);
  }
  for (int number = 1; number <= LAST_NUMBERED_KEY; number++) {
    bind_numbered(editline, number, nothing, nothing);
  }
  // The marks around pasted text, and F1 to F5 on the Linux console.
  static const char *const others[] = {"\\e[200~", "\\e[201~", "\\e[[A", "\\e[[B",
                                       "\\e[[C",   "\\e[[D",   "\\e[[E"};
  for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
    bind_key(editline, others[i], nothing);
  }
}

void bind_keys(EditLine *editline) {
  static const char home[] = "ed-move-to-beg";
  static const char end[] = "ed-move-to-end";
  static const struct {
    char letter; // or 0
    int number;
    const char *plain, *held; // `held` is with Ctrl or Alt
  } keys[] = {
      {'A', 0, "ed-prev-history", "ed-prev-history"},
      {'B', 0, "ed-next-history", "ed-next-history"},
      {'C', 0, "ed-next-char", "em-next-word"},
      {'D', 0, "ed-prev-char", "ed-prev-word"},
      {'c', 0, "em-next-word", "em-next-word"},
      {'d', 0, "ed-prev-word", "ed-prev-word"},
      {'H', 0, home, home},
      {'F', 0, end, end},
      {0, 1, home, home},
      {0, 7, home, home},
      {0, 4, end, end},
      {0, 8, end, end},
      {0, 3, "ed-delete-next-char", "em-delete-next-word"},
  };
  ignore_all(editline);
  for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
    if (keys[i].letter) {
      bind_lettered(editline, keys[i].letter, keys[i].plain, keys[i].held);
    } else {
      bind_numbered(editline, keys[i].number, keys[i].plain, keys[i].held);
    }
  }
  bind_key(editline, "^R", "em-inc-search-prev");
  bind_key(editline, "^W", "ed-delete-prev-word");
}
