// The one way in which a running program reaches the world: a request, and the reply to it.
#ifndef LGT_BASE_IO_H
#define LGT_BASE_IO_H

#include "base/name.h"

// Streams have numbers. Those of files follow these.
enum { STANDARD_INPUT, STANDARD_OUTPUT, STANDARD_ERRORS, FIRST_FILE };

typedef enum {
  IO_OPEN,      // the file `text`, to read (0), write (1) or append (2); replies with its number
  IO_READ_LINE, // from the stream `number`, without its end
  IO_READ_REST, // of the stream `number`
  IO_WRITE,     // `text` to the stream `number`
  IO_CLOSE,     // the stream `number`
  IO_ARGUMENT,  // at the position `number`
  IO_EXIT,      // with the status `number`
} IoKind;

typedef struct {
  IoKind kind;
  int64_t number;
  Bytes text;
} IoRequest;

typedef enum {
  IO_DONE,
  IO_ENDED,  // there is no such line or argument
  IO_FAILED, // the text says why
} IoStatus;

// The text is valid until the next request.
typedef struct {
  IoStatus status;
  int64_t number;
  Bytes text;
} IoReply;

typedef struct {
  IoReply (*perform)(void *data, IoRequest request);
  void *data;
} World;

#endif
