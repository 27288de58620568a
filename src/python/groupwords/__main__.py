"""`python -m groupwords` is `gw`, for Jupyter and wherever pip's scripts are not on the PATH."""

import os
import sys
from importlib.metadata import files


def program() -> str:
    """Where pip has put it."""
    for file in files("groupwords") or []:
        if file.name in ("gw", "gw.exe"):
            return str(file.locate())
    sys.exit("error: the gw program is missing; install groupwords again")


def main() -> None:
    command = [program(), *sys.argv[1:]]
    if os.name != "nt":
        os.execv(command[0], command)
    # Windows cannot replace a process, so this one waits, and leaves Ctrl-C to gw.
    import signal
    import subprocess

    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(command))


if __name__ == "__main__":
    main()
