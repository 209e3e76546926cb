// What the keys do at the prompt.
#ifndef LGT_CLI_REPL_KEYS_H
#define LGT_CLI_REPL_KEYS_H

#include <histedit.h>

// Adds to libedit's Emacs keys.
void bind_keys(EditLine *editline);

#endif
