// From the bytes of a file, however it was saved, to the text that the lexer reads.
#ifndef LGT_SYNTAX_DECODE_H
#define LGT_SYNTAX_DECODE_H

#include "base/diagnostic.h"

// A printed graph of ten million atoms takes about a fifth of this.
#define FILE_SIZE_LIMIT ((size_t)1 << 30)

// Adds a file to the map as UTF-8 without a byte-order mark, with \n for every line end. Bytes that
// are not UTF-8 stay as they are: only a comment may hold them, so their code page does not matter.
// A file over the limit is an error, and is added as an empty one.
const Source *source_decode(SourceMap *map, Diagnostics *diagnostics, const char *name,
                            const char *bytes, size_t length);

// The way back: adds `text` to `stored` with the encoding, the byte-order mark and the line ends of
// the file `original`.
void encode_like(const char *original, size_t original_length, const char *text, size_t length,
                 Text *stored);

#endif
