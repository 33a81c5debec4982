"""The `pram` command."""

import signal
import sys

from ._native import command


def main() -> int:
    # Python's handler would run only after the command had ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    # With -P, a file called pram.py in the working folder is not taken for this package.
    return command((sys.executable, ["-P", "-m", "pram"]), ["pram", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
