// Pictures on their way from the library, through Graphviz, to a file.
#ifndef LGT_CLI_PICTURE_H
#define LGT_CLI_PICTURE_H

#include "buffer.h"
#include "command.h"

typedef enum { PICTURE_DOT, PICTURE_SVG, PICTURE_PNG } PictureFormat;

// By PictureFormat; a null pointer ends them.
extern const char *const picture_formats[];

// The format that the end of a path names. Returns false if it names none.
bool picture_format_of(const char *path, PictureFormat *format);

// Writes to standard output if `path` is NULL. After a failure it has said why. A file is opened
// only once Graphviz has succeeded.
ExitStatus picture_write(const Buffer *dot, PictureFormat format, const char *path);

#endif
