#include "diagnostics.h"
#include "graph_json.h"
#include "json_cursor.h"
#include "output.h"

#include <string.h>

static const int64_t GREATEST_INTEGER = ((int64_t)1 << 61) - 1;

typedef enum { KEY_FORMAT, KEY_VERSION, KEY_VERTICES, KEY_LINKS, KEY_ATOMS } GraphKey;
static const char *const graph_keys[] = {"format", "version", "vertices", "links", "atoms", NULL};

typedef enum {
  KEY_PORTS,
  KEY_CONSTRUCTOR,
  KEY_INTEGER,
  KEY_STRING,
  KEY_BYTES,
  KEY_FLOAT,
  KEY_BOX
} AtomKey;
static const char *const atom_keys[] = {"ports", "constructor", "integer", "string",
                                        "bytes", "float",       "box",     NULL};

// An object that is being read.
typedef struct {
  const char *start;
  size_t members; // read so far
  unsigned seen;  // the set of their keys
} Object;

// How far a graph has been read.
typedef struct {
  lgt_builder *builder;
  Object graph, atom; // the latter has no `start` between atoms
  bool in_atoms;
  size_t atom_count;
  // The members of the atom, which may come in any order.
  Buffer text;  // also of a link
  Buffer ports; // of uint32_t
  int64_t integer;
  double number;
  lgt_value *content;
} Level;

typedef struct {
  lgt_state *state;
  JsonCursor cursor;
  Level level;
  Buffer outer; // of Level: boxes nest to any depth, so the graphs around this one wait here
  const char *text_at;
  const char *refused_at; // the first thing that a builder did not take, or NULL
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
  buffer_truncate(&reader->level.text, 0);
  buffer_write(&reader->level.text, buffer_text(&cursor->string), cursor->string.length);
  if (is_name && strlen(buffer_text(&reader->level.text)) != reader->level.text.length) {
    json_fail(cursor, cursor->token, "a name cannot hold a zero byte");
  }
}

// After a mistake of syntax the builder is given scraps, and what it says of them means nothing.
static void note_refusal(Reader *reader) {
  if (!reader->refused_at && !json_failed(&reader->cursor) &&
      lgt_builder_failed(reader->level.builder)) {
    reader->refused_at = reader->text_at;
  }
}

static void read_ports(Reader *reader) {
  for (size_t i = 0; json_next_item(&reader->cursor, i, "an array of vertices"); i++) {
    const uint32_t vertex = read_vertex(&reader->cursor);
    buffer_write(&reader->level.ports, (const char *)&vertex, sizeof vertex);
  }
}

static void read_bytes(Reader *reader) {
  for (size_t i = 0; json_next_item(&reader->cursor, i, "an array of bytes"); i++) {
    const unsigned char byte = (unsigned char)json_read_integer(&reader->cursor, 0, 255, "a byte");
    buffer_write(&reader->level.text, (const char *)&byte, 1);
  }
}

static Object begin_object(JsonCursor *cursor) {
  json_peek(cursor);
  return (Object){cursor->token};
}

static void begin_graph(Reader *reader) {
  reader->level = (Level){lgt_builder_new(reader->state), begin_object(&reader->cursor)};
}

static void end_atom(Reader *reader) {
  Level *level = &reader->level;
  const uint32_t *ports = (const void *)level->ports.bytes;
  const size_t arity = level->ports.length / sizeof *ports;
  const unsigned kind = level->atom.seen ^ 1U << KEY_PORTS;
  if (kind == 1U << KEY_CONSTRUCTOR) {
    lgt_builder_constructor(level->builder, buffer_text(&level->text), ports, arity);
  } else if (kind == 1U << KEY_INTEGER) {
    lgt_builder_integer(level->builder, level->integer, ports, arity);
  } else if (kind == 1U << KEY_FLOAT) {
    lgt_builder_float(level->builder, level->number, ports, arity);
  } else if (kind == 1U << KEY_STRING || kind == 1U << KEY_BYTES) {
    lgt_builder_string(level->builder, buffer_text(&level->text), level->text.length, ports, arity);
  } else if (kind == 1U << KEY_BOX && arity == 1) {
    reader->text_at = level->atom.start;
    lgt_builder_box(level->builder, level->content, ports[0]);
    level->content = NULL;
  } else {
    json_fail(&reader->cursor, level->atom.start,
              kind == 1U << KEY_BOX
                  ? "a box has one port"
                  : "an atom has \"ports\", and one of \"constructor\", \"integer\", \"string\", "
                    "\"bytes\", \"float\" and \"box\"");
  }
  note_refusal(reader);
  level->atom.start = NULL;
}

static void continue_atom(Reader *reader) {
  JsonCursor *cursor = &reader->cursor;
  Level *level = &reader->level;
  if (!json_next_member(cursor, level->atom.members++, "an atom, as an object")) {
    end_atom(reader);
    return;
  }
  if (json_string_is(cursor, "function")) {
    json_fail(cursor, cursor->token, "a function cannot be read back: it is not data");
  }
  const int key = read_key(cursor, atom_keys, &level->atom.seen);
  if (key == KEY_PORTS) {
    read_ports(reader);
  } else if (key == KEY_INTEGER) {
    level->integer =
        json_read_integer(cursor, -GREATEST_INTEGER - 1, GREATEST_INTEGER, "an integer");
  } else if (key == KEY_FLOAT) {
    level->number = json_read_float(cursor);
  } else if (key == KEY_BYTES) {
    read_bytes(reader);
  } else if (key == KEY_BOX) {
    buffer_write(&reader->outer, (const char *)level, sizeof *level);
    begin_graph(reader);
  } else {
    json_read_string(cursor, "a string");
    keep_string(reader, key == KEY_CONSTRUCTOR);
  }
}

static void read_links(Reader *reader) {
  JsonCursor *cursor = &reader->cursor;
  for (size_t i = 0; json_next_member(cursor, i, "an object from link names to vertices"); i++) {
    keep_string(reader, true);
    const uint32_t vertex = read_vertex(cursor);
    lgt_builder_link(reader->level.builder, buffer_text(&reader->level.text), vertex);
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
    const int64_t version = json_read_integer(cursor, 0, INT64_MAX, "the version");
    if (version < FIRST_GRAPH_FORMAT || version > LATEST_GRAPH_FORMAT) {
      json_fail(cursor, cursor->token, "this lgt reads only versions %d and %d", FIRST_GRAPH_FORMAT,
                LATEST_GRAPH_FORMAT);
    }
  } else if (key == KEY_VERTICES) {
    json_read_integer(cursor, 0, UINT32_MAX, "the number of vertices");
  } else if (key == KEY_LINKS) {
    read_links(reader);
  } else {
    reader->level.in_atoms = true;
  }
}

// Reads the next piece of a graph. Returns false at its end.
static bool continue_graph(Reader *reader) {
  JsonCursor *cursor = &reader->cursor;
  Level *level = &reader->level;
  if (level->atom.start) {
    continue_atom(reader);
  } else if (level->in_atoms) {
    level->in_atoms = json_next_item(cursor, level->atom_count++, "an array of atoms");
    level->atom = level->in_atoms ? begin_object(cursor) : (Object){0};
    reader->text_at = level->atom.start;
    buffer_truncate(&level->ports, 0);
    buffer_truncate(&level->text, 0);
  } else if (json_next_member(cursor, level->graph.members++, "a graph, as an object")) {
    read_member(reader, read_key(cursor, graph_keys, &level->graph.seen));
  } else {
    return false;
  }
  return true;
}

static lgt_status end_graph(Reader *reader, lgt_value **value) {
  Level *level = &reader->level;
  for (int key = KEY_LINKS; key <= KEY_ATOMS; key++) {
    if (!(level->graph.seen >> key & 1)) {
      json_fail(&reader->cursor, level->graph.start, "the graph lacks \"%s\"", graph_keys[key]);
    }
  }
  buffer_free(&level->text);
  buffer_free(&level->ports);
  lgt_value_free(level->content);
  return lgt_builder_finish(level->builder, value);
}

// The first builder that fails is finished last, so that its diagnostic stays.
static lgt_status read_graph(Reader *reader, lgt_value **value) {
  JsonCursor *cursor = &reader->cursor;
  Buffer *outer = &reader->outer;
  Level failed = {0};
  for (begin_graph(reader);;) {
    while (continue_graph(reader)) {
    }
    const bool is_first_failure = !failed.graph.start && lgt_builder_failed(reader->level.builder);
    failed = is_first_failure ? reader->level : failed;
    lgt_status status = is_first_failure ? LGT_ERROR : end_graph(reader, value);
    lgt_value *content = status == LGT_OK ? *value : NULL;
    if (outer->length > 0) {
      memcpy(&reader->level, outer->bytes + outer->length - sizeof(Level), sizeof(Level));
      buffer_truncate(outer, outer->length - sizeof(Level));
      reader->level.content = content;
      continue;
    }
    if (failed.graph.start) {
      lgt_value_free(content);
      reader->level = failed;
      status = end_graph(reader, value);
    }
    json_peek(cursor);
    if (cursor->at != cursor->end) {
      json_fail(cursor, cursor->at, "the graph has ended, and more follows");
    }
    return status;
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
  Reader reader = {state, cursor_at_start(file)};
  const lgt_status built = read_graph(&reader, value);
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
  buffer_free(&reader.outer);
  return status;
}
