// What all pictures share: the opening of the file, the colours, and users' text made safe.
#ifndef LGT_TOOLS_DRAW_DOT_H
#define LGT_TOOLS_DRAW_DOT_H

#include "base/text.h"

#define COLOUR_INK "#1f2933"
#define COLOUR_LINE "#52606d"
#define COLOUR_CROSSING "#2f7fc1" // links that are no part of the backbone
#define COLOUR_FRAME "#cbd2d9"
#define COLOUR_LINK_NAME "#0b6e4f"

// Opens a `digraph`, with a title above it unless that is NULL. End it with "}\n".
void dot_open(Text *dot, const char *title);

// Opens a frame around what follows. End it with "}\n".
void dot_open_frame(Text *dot, uint32_t number, const char *caption);

// Adds text inside an HTML-like label, where nothing in it can be taken for markup. After `most`
// characters an ellipsis stands for the rest.
void dot_add_text(Text *dot, const char *text, size_t most);

// The points that `dot_add_text` needs for the same text, or 0 if Graphviz can be left to tell. It
// measures by the fonts that it has, which outside ASCII may be none of the reader's.
uint32_t dot_text_width(const char *text, size_t most);

// As `dot_add_text`, for prose, whose long lines are broken at blanks.
void dot_add_paragraph(Text *dot, const char *text);

// A count, with commas between its thousands.
const char *dot_count(Arena *arena, uint32_t count);

#endif
