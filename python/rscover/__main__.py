"""The rscover command."""
import os
import signal
import subprocess
import sys

from ._command import binary


def main() -> None:
    command = [binary(), *sys.argv[1:]]
    if sys.platform == "win32":
        signal.signal(signal.SIGINT, lambda *_: None)  # the command gets Ctrl-C too, and must end by itself
        sys.exit(subprocess.call(command))
    os.execv(command[0], command)


if __name__ == "__main__":
    main()
