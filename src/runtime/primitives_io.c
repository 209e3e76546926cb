// The primitives of std/io. A file that fails gives the program a value; a standard stream that
// fails ends the run.
#include "runtime/primitives.h"

#include <inttypes.h>

static IoReply perform(const Runtime *runtime, IoKind kind, int64_t number, Bytes text) {
  return runtime->world.perform(runtime->world.data, (IoRequest){kind, number, text});
}

static Word reply_text(Runtime *runtime, IoReply reply) {
  return string_new(runtime->heap, reply.text.start, reply.text.length);
}

static Word reply_option(Runtime *runtime, IoReply reply) {
  return reply.status == IO_ENDED ? made_constant(runtime, MADE_NONE)
                                  : made_term(runtime, MADE_SOME, reply_text(runtime, reply));
}

static Word reply_unit(Runtime *runtime, IoReply reply) {
  (void)reply;
  return made_constant(runtime, MADE_UNIT);
}

static Word reply_number(Runtime *runtime, IoReply reply) {
  (void)runtime;
  return integer_word(reply.number);
}

static Word as_result(Runtime *runtime, IoReply reply, Word (*value)(Runtime *, IoReply)) {
  return reply.status == IO_FAILED ? made_term(runtime, MADE_ERROR, reply_text(runtime, reply))
                                   : made_term(runtime, MADE_OK, value(runtime, reply));
}

static Word or_failure(Runtime *runtime, IoReply reply, Word (*value)(Runtime *, IoReply)) {
  return reply.status == IO_FAILED
             ? primitive_fail(runtime, "%.*s", (int)reply.text.length, reply.text.start)
             : value(runtime, reply);
}

static Word print(Runtime *runtime, int64_t stream, Bytes text, bool ends_line) {
  IoReply reply = perform(runtime, IO_WRITE, stream, text);
  if (ends_line && reply.status == IO_DONE) {
    reply = perform(runtime, IO_WRITE, stream, (Bytes){"\n", 1});
  }
  return or_failure(runtime, reply, reply_unit);
}

Word primitive_io_print(Runtime *runtime, Word *operands) {
  return print(runtime, STANDARD_OUTPUT, string_bytes(&operands[0]), false);
}

Word primitive_io_print_line(Runtime *runtime, Word *operands) {
  return print(runtime, STANDARD_OUTPUT, string_bytes(&operands[0]), true);
}

Word primitive_io_print_error(Runtime *runtime, Word *operands) {
  return print(runtime, STANDARD_ERRORS, string_bytes(&operands[0]), true);
}

// NOLINTNEXTLINE(readability-non-const-parameter): it is a PrimitiveFunction
Word primitive_io_read_line(Runtime *runtime, Word *operands) {
  (void)operands;
  return or_failure(runtime, perform(runtime, IO_READ_LINE, STANDARD_INPUT, (Bytes){0}),
                    reply_option);
}

// NOLINTNEXTLINE(readability-non-const-parameter): it is a PrimitiveFunction
Word primitive_io_read_input(Runtime *runtime, Word *operands) {
  (void)operands;
  return or_failure(runtime, perform(runtime, IO_READ_REST, STANDARD_INPUT, (Bytes){0}),
                    reply_text);
}

static IoReply perform_on(const Runtime *runtime, IoKind kind, const Word *operands,
                          bool has_text) {
  return perform(runtime, kind, word_integer(operands[0]),
                 has_text ? string_bytes(&operands[1]) : (Bytes){0});
}

Word primitive_io_open(Runtime *runtime, Word *operands) {
  return as_result(runtime, perform_on(runtime, IO_OPEN, operands, true), reply_number);
}

Word primitive_io_next_line(Runtime *runtime, Word *operands) {
  return as_result(runtime, perform_on(runtime, IO_READ_LINE, operands, false), reply_option);
}

Word primitive_io_rest(Runtime *runtime, Word *operands) {
  return as_result(runtime, perform_on(runtime, IO_READ_REST, operands, false), reply_text);
}

Word primitive_io_write(Runtime *runtime, Word *operands) {
  return as_result(runtime, perform_on(runtime, IO_WRITE, operands, true), reply_unit);
}

Word primitive_io_close(Runtime *runtime, Word *operands) {
  return as_result(runtime, perform_on(runtime, IO_CLOSE, operands, false), reply_unit);
}

Word primitive_io_argument(Runtime *runtime, Word *operands) {
  return or_failure(runtime, perform_on(runtime, IO_ARGUMENT, operands, false), reply_option);
}

// It never has a result. Where the exit is granted there is nothing to report.
Word primitive_io_exit(Runtime *runtime, Word *operands) {
  const int64_t status = word_integer(operands[0]);
  if (status < 0 || status > UINT8_MAX) {
    return primitive_fail(runtime, "an exit status is from 0 to 255, not %" PRId64, status);
  }
  const IoReply reply = perform_on(runtime, IO_EXIT, operands, false);
  runtime->message[0] = '\0';
  or_failure(runtime, reply, reply_unit);
  return PRIMITIVE_FAILED;
}
