#include "diagnostics.h"
#include "graph_json.h"
#include "json_cursor.h"
#include "output.h"

#include <string.h>

static const int64_t GREATEST_INTEGER = ((int64_t)1 << 61) - 1;

typedef enum { KEY_FORMAT, KEY_VERSION, KEY_VERTICES, KEY_LINKS, KEY_ATOMS } GraphKey;
static const char *const graph_keys[] = {"format", "version", "vertices", "links", "atoms", NULL};

typedef enum { KEY_PORTS, KEY_CONSTRUCTOR, KEY_INTEGER, KEY_STRING, KEY_BYTES } AtomKey;
static const char *const atom_keys[] = {"ports", "constructor", "integer", "string", "bytes", NULL};

typedef struct {
  JsonCursor cursor;
  lgt_builder *builder;
  Buffer text;  // of the atom or link being read
  Buffer ports; // of uint32_t
  const char *text_at;
  const char *refused_at; // the first thing that the builder did not take, or NULL
} Reader;

// The position among `keys` of the one just read, which must not be in the set `*seen` yet. After a
// mistake it is -1.
static int read_key(JsonCursor *cursor, const char *const *keys, unsigned *seen) {
  Buffer known = {0};
  int key = 0;
  while (keys[key] && !json_string_is(cursor, keys[key])) {
    key++;
  }
  if (!keys[key]) {
    for (int i = 0; keys[i]; i++) {
      buffer_printf(&known, "%s\"%s\"", i ? ", " : "", keys[i]);
    }
    json_fail(cursor, cursor->token, "the key \"%.40s\" is none of %s",
              buffer_text(&cursor->string), buffer_text(&known));
  } else if (*seen >> key & 1) {
    json_fail(cursor, cursor->token, "\"%s\" is given twice", keys[key]);
  }
  buffer_free(&known);
  *seen |= 1U << key;
  return json_failed(cursor) ? -1 : key;
}

static uint32_t read_vertex(JsonCursor *cursor) {
  return (uint32_t)json_read_integer(cursor, 0, UINT32_MAX, "a vertex");
}

// Keeps the string just read. The builder judges a name, but sees it only up to a zero byte.
static void keep_string(Reader *reader, bool is_name) {
  JsonCursor *cursor = &reader->cursor;
  reader->text_at = cursor->token;
  buffer_truncate(&reader->text, 0);
  buffer_write(&reader->text, buffer_text(&cursor->string), cursor->string.length);
  if (is_name && strlen(buffer_text(&reader->text)) != reader->text.length) {
    json_fail(cursor, cursor->token, "a name cannot hold a zero byte");
  }
}

// After a mistake of syntax the builder is given scraps, and what it says of them means nothing.
static void note_refusal(Reader *reader) {
  if (!reader->refused_at && !json_failed(&reader->cursor) && lgt_builder_failed(reader->builder)) {
    reader->refused_at = reader->text_at;
  }
}

static void read_ports(Reader *reader) {
  for (size_t i = 0; json_next_item(&reader->cursor, i, "an array of vertices"); i++) {
    const uint32_t vertex = read_vertex(&reader->cursor);
    buffer_write(&reader->ports, (const char *)&vertex, sizeof vertex);
  }
}

static void read_bytes(Reader *reader) {
  for (size_t i = 0; json_next_item(&reader->cursor, i, "an array of bytes"); i++) {
    const unsigned char byte = (unsigned char)json_read_integer(&reader->cursor, 0, 255, "a byte");
    buffer_write(&reader->text, (const char *)&byte, 1);
  }
}

static void read_atom(Reader *reader) {
  JsonCursor *cursor = &reader->cursor;
  json_peek(cursor);
  const char *start = reader->text_at = cursor->token;
  buffer_truncate(&reader->ports, 0);
  buffer_truncate(&reader->text, 0);
  int64_t integer = 0;
  unsigned seen = 0;
  for (size_t i = 0; json_next_member(cursor, i, "an atom, as an object"); i++) {
    if (json_string_is(cursor, "function")) {
      json_fail(cursor, cursor->token, "a function cannot be read back: it is not data");
    }
    const int key = read_key(cursor, atom_keys, &seen);
    if (key == KEY_PORTS) {
      read_ports(reader);
    } else if (key == KEY_INTEGER) {
      integer = json_read_integer(cursor, -GREATEST_INTEGER - 1, GREATEST_INTEGER, "an integer");
    } else if (key == KEY_BYTES) {
      read_bytes(reader);
    } else {
      json_read_string(cursor, "a string");
      keep_string(reader, key == KEY_CONSTRUCTOR);
    }
  }
  const uint32_t *ports = (const void *)reader->ports.bytes;
  const size_t arity = reader->ports.length / sizeof *ports;
  const unsigned kind = seen ^ 1U << KEY_PORTS;
  if (kind == 1U << KEY_CONSTRUCTOR) {
    lgt_builder_constructor(reader->builder, buffer_text(&reader->text), ports, arity);
  } else if (kind == 1U << KEY_INTEGER) {
    lgt_builder_integer(reader->builder, integer, ports, arity);
  } else if (kind == 1U << KEY_STRING || kind == 1U << KEY_BYTES) {
    lgt_builder_string(reader->builder, buffer_text(&reader->text), reader->text.length, ports,
                       arity);
  } else {
    json_fail(cursor, start,
              "an atom has \"ports\", and one of \"constructor\", \"integer\", \"string\" and "
              "\"bytes\"");
  }
  note_refusal(reader);
}

static void read_links(Reader *reader) {
  JsonCursor *cursor = &reader->cursor;
  for (size_t i = 0; json_next_member(cursor, i, "an object from link names to vertices"); i++) {
    keep_string(reader, true);
    const uint32_t vertex = read_vertex(cursor);
    lgt_builder_link(reader->builder, buffer_text(&reader->text), vertex);
    note_refusal(reader);
  }
}

static void read_member(Reader *reader, int key) {
  JsonCursor *cursor = &reader->cursor;
  if (key == KEY_FORMAT) {
    json_read_string(cursor, "a string");
    if (!json_string_is(cursor, GRAPH_FORMAT_NAME)) {
      json_fail(cursor, cursor->token, "the format must be \"" GRAPH_FORMAT_NAME "\"");
    }
  } else if (key == KEY_VERSION) {
    if (json_read_integer(cursor, 0, INT64_MAX, "the version") != GRAPH_FORMAT_VERSION) {
      json_fail(cursor, cursor->token, "this lgt reads only version %d", GRAPH_FORMAT_VERSION);
    }
  } else if (key == KEY_VERTICES) {
    json_read_integer(cursor, 0, UINT32_MAX, "the number of vertices");
  } else if (key == KEY_LINKS) {
    read_links(reader);
  } else {
    for (size_t i = 0; json_next_item(cursor, i, "an array of atoms"); i++) {
      read_atom(reader);
    }
  }
}

static void read_graph(Reader *reader) {
  JsonCursor *cursor = &reader->cursor;
  json_peek(cursor);
  const char *start = cursor->token;
  unsigned seen = 0;
  for (size_t i = 0; json_next_member(cursor, i, "a graph, as an object"); i++) {
    read_member(reader, read_key(cursor, graph_keys, &seen));
  }
  for (int key = KEY_LINKS; key <= KEY_ATOMS; key++) {
    if (!(seen >> key & 1)) {
      json_fail(cursor, start, "the graph lacks \"%s\"", graph_keys[key]);
    }
  }
  json_peek(cursor);
  if (cursor->at != cursor->end) {
    json_fail(cursor, cursor->at, "the graph has ended, and more follows");
  }
}

static JsonCursor cursor_at_start(const File *file) {
  return (JsonCursor){.at = file->bytes, .end = file->bytes + file->length};
}

// A printed graph can begin with a brace and a string too, but no colon follows that.
bool is_json(const File *file) {
  const char *extension = strrchr(file->name, '.');
  JsonCursor cursor = cursor_at_start(file);
  const bool looks_so = json_peek(&cursor) == '[' || json_next_member(&cursor, 0, "");
  json_cursor_free(&cursor);
  return looks_so || (extension && strcmp(extension, ".json") == 0);
}

static lgt_place place_of(const File *file, const char *at) {
  lgt_place place = {file->name, 1, 1};
  for (const char *byte = cursor_at_start(file).at; byte < at; byte++) {
    place.line += *byte == '\n';
    place.column = *byte == '\n' ? 1 : place.column + ((*byte & 0xc0) != 0x80);
  }
  return place;
}

ExitStatus graph_json_read(lgt_state *state, const File *file, lgt_value **value) {
  Reader reader = {.cursor = cursor_at_start(file), .builder = lgt_builder_new(state)};
  read_graph(&reader);
  const lgt_status built = lgt_builder_finish(reader.builder, value);
  ExitStatus status = built == LGT_OK ? EXIT_OK : (built == LGT_ERROR ? EXIT_ERROR : EXIT_LIMIT);
  if (json_failed(&reader.cursor) && !reader.refused_at) {
    diagnostic_print_heading(&(lgt_diagnostic){.code = "syntax",
                                               .place = place_of(file, reader.cursor.mistake_at),
                                               .message = buffer_text(&reader.cursor.mistake)});
    lgt_value_free(*value);
    *value = NULL;
    status = EXIT_ERROR;
  } else if (built != LGT_OK) {
    lgt_diagnostic diagnostic = *lgt_diagnostic_at(state, 0);
    diagnostic.place = place_of(file, reader.refused_at ? reader.refused_at : file->bytes);
    diagnostic_print_heading(&diagnostic);
  }
  json_cursor_free(&reader.cursor);
  buffer_free(&reader.text);
  buffer_free(&reader.ports);
  return status;
}
