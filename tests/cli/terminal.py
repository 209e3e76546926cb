"""The lgt command on a pseudo-terminal."""

import os
import pty
import select
import termios
import time

from support import LGT, PATIENCE, PROJECT

KNOWN_LEAKS = f'suppressions="{PROJECT}/tests/cli/libedit.supp":print_suppressions=0'


class Terminal:
    def __init__(self, *arguments, environment=None, folder=None):
        variables = {key: value for key, value in os.environ.items() if key != "NO_COLOR"}
        variables.update({"TERM": "xterm", "LGT_HISTORY": "", "EDITRC": os.devnull,
                          "LSAN_OPTIONS": KNOWN_LEAKS, **(environment or {})})
        self.process, self.screen = pty.fork()
        if self.process == 0:
            try:
                os.chdir(folder or ".")
                os.execve(LGT, [LGT, *map(str, arguments)], variables)
            finally:
                os._exit(127)
        self.unread = b""
        self.status = None

    def type(self, keys):
        os.write(self.screen, keys.encode())

    def receive(self):
        """Returns False at the end of the output."""
        assert select.select([self.screen], [], [], PATIENCE)[0], f"stuck after {self.unread!r}"
        try:
            piece = os.read(self.screen, 1 << 16)
        except OSError:
            return False
        self.unread += piece
        return bool(piece)

    def read_until(self, text):
        """Returns what came before it."""
        while text.encode() not in self.unread:
            assert self.receive(), f"no {text!r} in {self.unread!r}"
        before, _, self.unread = self.unread.partition(text.encode())
        return before.decode(errors="replace").replace("\r", "")

    def wait_for_prompt(self, prompt="lgt> "):
        """Keys that come before the line editor has taken the terminal mean something else."""
        before = self.read_until(prompt)
        deadline = time.monotonic() + PATIENCE
        while termios.tcgetattr(self.screen)[3] & termios.ICANON:
            assert time.monotonic() < deadline, "the prompt never took the terminal"
            time.sleep(0.001)
        return before

    def finish(self):
        """Waits for the command to end, and returns the rest of its output."""
        while self.receive():
            pass
        self.close()
        return self.unread.decode(errors="replace").replace("\r", "")

    def close(self):
        if self.status is None:
            os.close(self.screen)
            self.status = os.waitstatus_to_exitcode(os.waitpid(self.process, 0)[1])
