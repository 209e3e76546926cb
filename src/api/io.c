#include "api/io.h"

#include "api/known_values.h"

void lgt_set_io(lgt_state *state, const lgt_io *io) {
  if (state->running) {
    return;
  }
  io = io ? io : &(const lgt_io){0};
  streams_grant(&state->streams, (Grant){io->data,
                                         {io->input, io->output, io->errors},
                                         io->open,
                                         io->read,
                                         io->write,
                                         io->close,
                                         io->exit,
                                         io->arguments,
                                         io->argument_count});
}

IoReply program_perform(void *program, IoRequest request) {
  const lgt_program *running = program;
  return running->history ? perform_once(running, request)
                          : streams_perform(&running->state->streams, request);
}
