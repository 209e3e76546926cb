// lgt: a functional language whose values are graphs, and whose types are graph grammars.
//
// A host opens an instance, loads programs into it, and runs them or calls their functions:
//
//   lgt_state *lgt = lgt_open(NULL, NULL);
//   lgt_program *program;
//   lgt_value *value;
//   if (lgt_load(lgt, "main.lgt", text, length, &program) == LGT_OK &&
//       lgt_run(program, &value) == LGT_OK) {
//     lgt_value_write(value, LGT_TEXT, write_to_stdout, NULL);
//   }
//   lgt_close(lgt);
//
// The library has no global state, never prints and never exits. An instance, with its programs
// and values, must be used by one thread at a time; separate instances share nothing. Text is
// UTF-8. Enums may gain members, and a struct that the host sees only through a const pointer may
// gain fields at its end. Nothing else here will change.
#ifndef LGT_H
#define LGT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#define LGT_API __attribute__((visibility("default")))
#else
#define LGT_API
#endif

#define LGT_VERSION "0.1.0"

// The most bytes that a program or the text of a value may have.
#define LGT_MAX_FILE_SIZE (1 << 30)

typedef struct lgt_state lgt_state;
typedef struct lgt_program lgt_program;
typedef struct lgt_value lgt_value;
typedef struct lgt_builder lgt_builder;

// After a failure the diagnostics say why, and the instance can still be used. The
// first four are also the exit statuses of the lgt command.
typedef enum {
  LGT_OK,
  LGT_ERROR,  // an error in the program or its data
  LGT_MISUSE, // the request makes no sense, such as a name that the program does not define
  LGT_LIMIT,
  LGT_INTERRUPTED,
  LGT_EXITED, // the program called `exit`, which is no error; see `lgt_io`
} lgt_status;

// Takes output piece by piece.
typedef void (*lgt_writer)(void *data, const char *bytes, size_t length);

typedef enum {
  LGT_TEXT,
  LGT_DOT, // for Graphviz
} lgt_format;

// That of the library in use, which may be later than the LGT_VERSION that a host was built with.
LGT_API const char *lgt_version(void);

// ---- Instances ----

// Like realloc, told the old size. A new size of 0 frees the block.
typedef void *(*lgt_allocator)(void *data, void *block, size_t old_size, size_t new_size);

// A null `allocate` means the C library's allocator. Returns NULL if there is no memory.
LGT_API lgt_state *lgt_open(lgt_allocator allocate, void *data);

// Frees the instance with all its programs, values and builders.
LGT_API void lgt_close(lgt_state *state);

typedef enum {
  LGT_MAX_MEMORY,  // bytes for the whole instance; by default 4 GiB, or 1 GiB with 32-bit pointers
  LGT_MAX_STEPS,   // for each run or call; by default UINT64_MAX
  LGT_MAX_STACK,   // bytes of C stack that a call may use; by default 2 MiB
  LGT_FUEL,        // steps of checking for each hundred lines; 0 means the default
  LGT_STEP_ENGINE, // 1: programs loaded from now on run by the paper's small-step rules
  LGT_TRACE,       // 1: the step engine and `lgt_rewrite` send an LGT_EVENT_STEP for each step
  LGT_WIDTH,       // the column at which LGT_TEXT breaks lines; 0, the default, for one line
  LGT_LIST_TESTS,  // 1: loading notes each pattern that still needs a type test at run time
  LGT_KEEP_TESTS,  // 1: programs loaded from now on run even the tests that were proved needless
  LGT_LIST_COPIES, // 1: a run notes each place where it had to copy a large graph
  // 1: a program that first runs from now on may use up the values of its definitions instead of
  // copying them. It takes one `lgt_run` and no `lgt_get`; its functions can still be called.
  LGT_RUN_ONCE,
  // The atoms of a graph, or steps of a proof, after which a picture is cut off; 0 for 120.
  LGT_PICTURE_SIZE,
} lgt_option;

LGT_API void lgt_set_option(lgt_state *state, lgt_option option, uint64_t value);

// Ends the call in progress with LGT_INTERRUPTED; if none is, the next one. It may be called from
// another thread or from a signal handler.
LGT_API void lgt_interrupt(lgt_state *state);

// Passes the bytes of the imported file `path` to `write` and returns NULL, or returns the reason
// why it cannot.
typedef const char *(*lgt_reader)(void *data, const char *path, lgt_writer write, void *sink);

// Without a reader, programs can import only the standard library.
LGT_API void lgt_set_reader(lgt_state *state, lgt_reader read, void *data);

// ---- Input and output ----

// The modes in which a file is opened. The last two create it, and LGT_WRITE empties it.
enum { LGT_READ, LGT_WRITE, LGT_APPEND };

// What std/io may do. Whatever is NULL is not granted. A stream is any pointer but NULL that the
// host likes. The functions return NULL, or the reason why they failed; they may use nothing of the
// library but `lgt_interrupt`.
typedef struct {
  void *data;                    // passed to each function
  void *input, *output, *errors; // the standard streams, which are never closed
  const char *(*open)(void *data, const char *path, int mode, void **stream);
  // Reads at least one byte, and at most `room`; or none at the end of the stream.
  const char *(*read)(void *data, void *stream, char *bytes, size_t room, size_t *count);
  const char *(*write)(void *data, void *stream, const char *bytes, size_t length);
  // Every file that was opened is closed before the call that ran the program returns.
  const char *(*close)(void *data, void *stream);
  // Is told the status, from 0 to 255. When it returns, the call ends with LGT_EXITED.
  void (*exit)(void *data, int status);
  const char *const *arguments; // they are not copied
  size_t argument_count;
} lgt_io;

// Copies `*io`. A new instance grants nothing, and so does NULL. Loading and checking a program
// never perform input or output. During a run this function does nothing.
LGT_API void lgt_set_io(lgt_state *state, const lgt_io *io);

// ---- Diagnostics and events ----

// Lines and columns count from 1, in characters. The end is just past the last character.
typedef struct {
  const char *file; // NULL, with the numbers 0, for no place
  uint32_t line, column, end_line, end_column;
} lgt_place;

typedef enum { LGT_SEVERITY_ERROR, LGT_SEVERITY_WARNING, LGT_SEVERITY_NOTE } lgt_severity;

// A graph that shows why a diagnostic holds, such as one argument of a counterexample.
typedef struct {
  const char *label; // a parameter's name if `is_argument`, else words such as "result"
  bool is_argument;
  const char *text;
} lgt_exhibit;

// A call that had not returned when a run stopped. A tail call leaves none.
typedef struct {
  lgt_place place;
  const char *function; // in which the call stands, or NULL
  uint64_t times;       // that it was under way at once; more than 1 in a recursion
} lgt_call_site;

typedef struct {
  lgt_severity severity;
  const char *code; // "syntax", "scope", "links", "type", "refuted", "unproved", "inexhaustive",
                    // "runtime" or "limit"
  lgt_place place;
  const char *message;
  const char *hint; // the likely fix, or NULL
  size_t note_count;
  const char *const *notes;
  size_t exhibit_count;
  // The source line, cut down around the place where it is long, and a line of the same layout
  // that marks the place with ^ and ~. Both are NULL for no place.
  const char *excerpt, *marker;
  // For an error in a run: the calls that led to it, innermost first and each place once, and how
  // many further out are not listed.
  size_t call_count;
  const lgt_call_site *calls;
  uint64_t calls_left_out;
} lgt_diagnostic;

// The diagnostics of the last call that loaded, ran, called, read or built something. They stay
// valid until the next such call. An index past the end gives NULL.
LGT_API size_t lgt_diagnostic_count(const lgt_state *state);
LGT_API const lgt_diagnostic *lgt_diagnostic_at(const lgt_state *state, size_t index);
LGT_API const lgt_exhibit *lgt_exhibit_at(const lgt_state *state, size_t diagnostic, size_t index);

typedef enum {
  LGT_EVENT_LOG,      // the program applied `Log` to `value`
  LGT_EVENT_STEP,     // the rule `name` was applied; see LGT_TRACE
  LGT_EVENT_PROGRESS, // the long search `name` is `done` steps into `total`, which is 0 if unknown
  LGT_EVENT_FINAL,    // `lgt_explore` has reached `value`, to which no rule applies
} lgt_event_kind;

// Valid during the listener's call, in which the value may be walked and written.
typedef struct {
  lgt_event_kind kind;
  const char *name;
  lgt_place place;
  // For a reduction, the graph that the rule worked on, with any atoms that a pattern matched
  // marked; for a rewriting step, the graph after it, in which the step engine marks the atoms that
  // the rule wrote. It is NULL for the steps "start" and "let NAME", which only show an expression
  // before its first reduction.
  lgt_value *value;
  const char *expression; // for a reduction: the whole expression after it
  uint64_t done, total;
  // For a step of `lgt_rewrite` on the step engine, the graph before it, with the atoms that the
  // rule matched marked; else NULL.
  lgt_value *before;
} lgt_event;

typedef void (*lgt_listener)(void *data, const lgt_event *event);

LGT_API void lgt_set_listener(lgt_state *state, lgt_listener listen, void *data);

// ---- Programs ----

// Computes a result from one argument for each parameter, or returns NULL to fail the run. The
// library frees the arguments and the result. It may build, walk and write values, but neither
// run nor call. The functions in an argument can be used only by returning it.
typedef lgt_value *(*lgt_function)(void *data, lgt_state *state, lgt_value *const *arguments);

// Returns NULL, for a host function to return: the run then fails with a copy of this reason.
LGT_API lgt_value *lgt_fail(lgt_state *state, const char *reason);

// Gives the programs loaded from now on a function of the host. `header` is what stands between
// `let` and `=` in a definition: "clamp (n : int) (most : int) : int". In a typed program each
// result is tested against the declared type.
LGT_API lgt_status lgt_register(lgt_state *state, const char *header, lgt_function function,
                                void *data);

// Parses a program, in any encoding that the language allows, and checks it if it is typed.
// `name` is the path that diagnostics show and that imports are relative to. After LGT_ERROR
// there is still a program, which can be asked about but not run; after any other failure
// `*program` is NULL.
LGT_API lgt_status lgt_load(lgt_state *state, const char *name, const char *bytes, size_t length,
                            lgt_program **program);

// As `lgt_load`, for a prompt: the new program sees all that `previous` defines, declares and
// imports, and `previous`, which must have no errors, stays as it is. Only the earlier definitions
// that it uses are checked. They keep the values that earlier runs gave them; one that holds a
// function is evaluated again, without events.
LGT_API lgt_status lgt_extend(lgt_program *previous, const char *name, const char *bytes,
                              size_t length, lgt_program **program);

// The program's values stay valid: it goes when the last of them does. NULL is ignored.
LGT_API void lgt_program_free(lgt_program *program);

LGT_API bool lgt_program_is_typed(const lgt_program *program);

// Evaluates the program. `*result` is NULL for a program that has only declarations.
LGT_API lgt_status lgt_run(lgt_program *program, lgt_value **result);

// The value of the last top-level definition of `name`. The first call evaluates the definitions.
LGT_API lgt_status lgt_get(lgt_program *program, const char *name, lgt_value **value);

// Applies a function to its arguments, one after another. A typed program first tests them against
// the parameters' types. The call frees the arguments, even when it fails, so that the function
// can update them in place: pass a `lgt_value_copy` to keep one.
LGT_API lgt_status lgt_call(lgt_value *function, lgt_value *const *arguments, size_t count,
                            lgt_value **result);

// Passes to `write` the proofs in the definition `name`, or in the whole main file for NULL.
LGT_API lgt_status lgt_proof_write(lgt_program *program, const char *name, lgt_format format,
                                   lgt_writer write, void *data);

// The passes of the compiler, in their order.
typedef enum {
  LGT_PASS_READ,      // text to a syntax tree
  LGT_PASS_INFER,     // to core, with types
  LGT_PASS_CHECK,     // confirms core, and leaves it as it is
  LGT_PASS_LOWER,     // to the intermediate form, with a plan for each pattern and template
  LGT_PASS_OWNERSHIP, // says where each value is moved or dropped
  LGT_PASS_BYTECODE,
} lgt_pass;

// Passes to `write` the program as it is after a pass, for people to read: the text may change from
// one version to the next. The last three passes depend on LGT_RUN_ONCE.
LGT_API lgt_status lgt_program_dump(lgt_program *program, lgt_pass pass, lgt_writer write,
                                    void *data);

typedef enum {
  LGT_STEPS,
  LGT_ATOMS_ALLOCATED,
  LGT_ATOMS_COPIED,
  LGT_ATOMS_VISITED,
  LGT_PEAK_MEMORY, // in bytes, of the whole instance
} lgt_counter;

// The work that the program has done so far. The step engine does not count atoms.
LGT_API uint64_t lgt_count(const lgt_program *program, lgt_counter counter);

// ---- Values ----

// A value is an immutable graph in normal form: atoms whose ports lie on vertices, numbered from
// 0, and named free links that each lie on a vertex too. Fused links share a vertex. A value that
// holds a function can be given only to the program that made it. Where a value is needed, NULL is
// LGT_MISUSE, and may leave no diagnostic.

// Reads a graph as `lgt_value_write` prints it.
LGT_API lgt_status lgt_value_read(lgt_state *state, const char *name, const char *bytes,
                                  size_t length, lgt_value **value);

LGT_API lgt_status lgt_value_write(lgt_value *value, lgt_format format, lgt_writer write,
                                   void *data);

// Another reference to the value, to be freed in its turn. It takes constant time, and never fails.
LGT_API lgt_value *lgt_value_copy(lgt_value *value);

// NULL is ignored.
LGT_API void lgt_value_free(lgt_value *value);

// Sets `*congruent` to whether two values are the same graph.
LGT_API lgt_status lgt_value_congruent(lgt_value *a, lgt_value *b, bool *congruent);

typedef enum {
  LGT_CONSTRUCTOR,
  LGT_INTEGER,
  LGT_STRING,
  LGT_FUNCTION,
  LGT_FLOAT,
  LGT_BOX
} lgt_atom_kind;

typedef struct {
  lgt_atom_kind kind;
  const char *text; // a constructor's name or a string's bytes, then a zero byte; else ""
  size_t length;
  int64_t integer;
  size_t arity;
  const uint32_t *ports; // the vertex of each
} lgt_atom;

typedef struct {
  const char *name;
  uint32_t vertex;
} lgt_link;

typedef struct {
  size_t atom_count, vertex_count, link_count;
} lgt_size;

// Lays the value out for walking, in time linear in its size, once. What the next two return
// stays valid until the value is freed.
LGT_API lgt_status lgt_value_open(lgt_value *value, lgt_size *size);

// For a value that is not open, or an index past the end, the `text` or the `name` is NULL.
LGT_API lgt_atom lgt_value_atom(const lgt_value *value, size_t index);
LGT_API lgt_link lgt_value_link(const lgt_value *value, size_t index);

// The number of an LGT_FLOAT atom; 0 for any other.
LGT_API double lgt_value_atom_float(const lgt_value *value, size_t index);

// What an LGT_BOX atom of an open value holds, in constant time. Like an argument (below), it is a
// value to be freed, which keeps the whole alive, and whose functions cannot be used.
LGT_API lgt_status lgt_value_atom_box(lgt_value *value, size_t index, lgt_value **content);

// A builder keeps the first mistake or failure, ignores what follows, and reports it when it is
// finished. So does a null builder, which is what `lgt_builder_new` returns without memory.
// Vertices are any numbers that the host likes; two links on one vertex are fused.
LGT_API lgt_builder *lgt_builder_new(lgt_state *state);
LGT_API void lgt_builder_constructor(lgt_builder *builder, const char *name, const uint32_t *ports,
                                     size_t arity);
LGT_API void lgt_builder_integer(lgt_builder *builder, int64_t integer, const uint32_t *ports,
                                 size_t arity);
LGT_API void lgt_builder_string(lgt_builder *builder, const char *bytes, size_t length,
                                const uint32_t *ports, size_t arity);
LGT_API void lgt_builder_float(lgt_builder *builder, double number, const uint32_t *ports,
                               size_t arity);
// A box holds a value that has not exactly one link. This frees `content`.
LGT_API void lgt_builder_box(lgt_builder *builder, lgt_value *content, uint32_t port);
LGT_API void lgt_builder_link(lgt_builder *builder, const char *name, uint32_t vertex);

// Whether it has met a mistake or a failure, so that a host can tell which addition caused it.
LGT_API bool lgt_builder_failed(const lgt_builder *builder);

// Frees the builder.
LGT_API lgt_status lgt_builder_finish(lgt_builder *builder, lgt_value **value);

// The graph {integer(_X)}, or NULL if the integer needs more than 62 bits or there is no memory.
LGT_API lgt_value *lgt_integer(lgt_state *state, int64_t integer);

// Whether the value is a single integer atom; if so it sets `*integer`.
LGT_API bool lgt_value_integer(lgt_value *value, int64_t *integer);

// The same two for a float.
LGT_API lgt_value *lgt_float(lgt_state *state, double number);
LGT_API bool lgt_value_float(lgt_value *value, double *number);

// The constructor of a value such as `Some 1` or `x :: xs`, or NULL if the value is not one
// constructor on its only link. It sets `*argument_count`.
LGT_API const char *lgt_value_constructor(lgt_value *value, size_t *argument_count);

// One argument of that constructor, or what it holds if it is a box. It is LGT_MISUSE if that is
// linked to the rest in some other way too. Reading all of a list or a tree so takes linear time.
LGT_API lgt_status lgt_value_argument(lgt_value *value, size_t index, lgt_value **argument);

// ---- Pictures and proofs ----

// Values and proofs are drawn by writing them as LGT_DOT. The next three write DOT too.

// The production rules of `type`, such as "dlist<int>", and of the types that they mention.
LGT_API lgt_status lgt_type_draw(lgt_program *program, const char *type, lgt_writer write,
                                 void *data);

// The exhibits of a diagnostic, which must have some, with the offending atoms marked.
LGT_API lgt_status lgt_diagnostic_draw(lgt_state *state, size_t index, lgt_writer write,
                                       void *data);

// One frame of a trace: the event's name and expression, over its value.
LGT_API lgt_status lgt_event_draw(lgt_state *state, const lgt_event *event, lgt_writer write,
                                  void *data);

// A proof is a tree, given in preorder: its conclusion has index 0 and depth 0.
typedef struct {
  const char *definition; // that the claim stands in; NULL for the program's expression
  lgt_place place;        // of the claim
  uint32_t index, depth;
  const char *rule, *goal;
  bool uses_hypothesis; // induction closes this branch, by the goal of the step `hypothesis`
  uint32_t hypothesis;
} lgt_proof_step;

typedef void (*lgt_proof_visitor)(void *data, const lgt_proof_step *step);

// Visits each step of the proofs that `lgt_proof_write` would write. A step is valid meanwhile.
LGT_API lgt_status lgt_proof_walk(lgt_program *program, const char *name, lgt_proof_visitor visit,
                                  void *data);

// ---- Tests ----

// A `test` declaration. Its texts live as long as the program.
typedef struct {
  const char *name;
  lgt_place place;
  size_t parameter_count;
} lgt_test;

// The tests of the main file, in a program that `lgt_load` has accepted; any other has none. For an
// index past the end the `name` is NULL.
LGT_API size_t lgt_test_count(const lgt_program *program);
LGT_API lgt_test lgt_test_at(const lgt_program *program, size_t index);

// How a test with parameters gets its arguments.
typedef struct {
  uint64_t seed;  // together with the test's name and types, it decides them
  uint64_t count; // of cases; at least 1
  uint64_t size;  // an argument has up to this many atoms more than the least; at most 10000
} lgt_testing;

typedef struct {
  uint64_t cases;     // that were tried, with the one that failed
  uint64_t set_aside; // those that had a large integer, and overflowed or ran long
} lgt_test_result;

// Runs a test on an engine of its own, which evaluates just the definitions that the test needs.
// After LGT_ERROR or LGT_LIMIT the test has failed, and the one diagnostic shows the shrunk
// arguments and the sides of a false comparison. LGT_MAX_STEPS holds for each case; at its default,
// a case with arguments gets ten million.
LGT_API lgt_status lgt_test_run(lgt_program *program, size_t index, const lgt_testing *how,
                                lgt_test_result *result);

// ---- Tools ----

// Which values of a type `lgt_generate` gives. The size of a value is its number of atoms.
typedef struct {
  uint64_t count; // at most this many
  bool random;    // drawn at random, rather than smallest first with no two congruent
  uint64_t seed;  // one seed always draws the same values
  bool has_size;  // only values of `size`; random ones have the nearest size that the type has
  uint64_t size;
} lgt_generation;

// Returns whether to go on. The value is freed afterwards: keep a `lgt_value_copy`. It may walk and
// write values, but neither load, run nor free a program.
typedef bool (*lgt_receiver)(void *data, lgt_value *value);

// Passes to `receive` values of `type`, which is written as in the program's main file:
// "dlist<int>". A function in such a value cannot be called. Where there is no such value, a
// warning says so.
LGT_API lgt_status lgt_generate(lgt_program *program, const char *type, const lgt_generation *how,
                                lgt_receiver receive, void *data);

// Applies the program's `rule` declarations to a value until none applies, or `most` times. Like
// `lgt_call` it frees the value, even when it fails. The step of a rule without a name has the
// name "".
LGT_API lgt_status lgt_rewrite(lgt_program *program, lgt_value *value, uint64_t most,
                               lgt_value **result);

typedef struct {
  uint64_t graphs, finals; // no two of them congruent
  uint64_t unfinished;     // graphs from which `most` kept the search from going on
} lgt_exploration;

// Reaches every graph that at most `most` steps of the rules can make of a value, nearest first,
// and sends an LGT_EVENT_FINAL for each to which no rule applies. The value is not freed.
LGT_API lgt_status lgt_explore(lgt_program *program, lgt_value *value, uint64_t most,
                               lgt_exploration *exploration);

// Passes to `write` a program in the standard layout, in the encoding that it came in. Only blanks
// change. After a syntax error it writes nothing.
LGT_API lgt_status lgt_source_format(lgt_state *state, const char *name, const char *bytes,
                                     size_t length, lgt_writer write, void *data);

// Passes to `write` the bytes of a file as `lgt_load` reads them: in UTF-8, without a byte-order
// mark, and with \n for every line end.
LGT_API lgt_status lgt_source_decode(lgt_state *state, const char *name, const char *bytes,
                                     size_t length, lgt_writer write, void *data);

// The text of the program's file that places call `file`, as it was decoded, or NULL if there is no
// such file. It ends in a zero byte and lives as long as the program.
LGT_API const char *lgt_source_text(const lgt_program *program, const char *file);

typedef enum {
  LGT_SYMBOL_VARIABLE,
  LGT_SYMBOL_FUNCTION,
  LGT_SYMBOL_TYPE,
  LGT_SYMBOL_CONSTRUCTOR,
  LGT_SYMBOL_LINK,
  LGT_SYMBOL_KEYWORD,
  LGT_SYMBOL_MODULE,
  LGT_SYMBOL_GRAPH,
  LGT_SYMBOL_RULE,
  LGT_SYMBOL_TEST,
} lgt_symbol_kind;

// Something with a meaning in a program's main file. Valid during the visitor's call.
typedef struct {
  lgt_symbol_kind kind;
  const char *name;
  const char *signature; // with its links and, where it is known, its type; or ""
  const char *comment;   // the comment lines just above its definition, without their `%`; or ""
  lgt_place place;       // where it stands; for a completion, the text that it replaces
  lgt_place definition;  // or no place
} lgt_symbol;

typedef void (*lgt_visitor)(void *data, const lgt_symbol *symbol);

// The next four are for editors, and work on a program with errors too.

// Visits the symbol that a place is in or just after, if there is one.
LGT_API lgt_status lgt_symbol_at(lgt_program *program, uint32_t line, uint32_t column,
                                 lgt_visitor visit, void *data);

// Visits what could complete the word that ends at a place, nearest names first.
LGT_API lgt_status lgt_symbol_completions(lgt_program *program, uint32_t line, uint32_t column,
                                          lgt_visitor visit, void *data);

// Visits the imports, the types, the top-level definitions and the tests of the main file.
LGT_API lgt_status lgt_symbol_outline(lgt_program *program, lgt_visitor visit, void *data);

// Visits the rules that `lgt_rewrite` applies, imported ones too. One without a name has the name
// "". The signature is the type that the rule must keep, or "" for a rule that nothing checks.
LGT_API lgt_status lgt_symbol_rules(lgt_program *program, lgt_visitor visit, void *data);

#ifdef __cplusplus
}
#endif

#endif
