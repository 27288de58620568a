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


def take_children_along() -> None:
    """Has Windows end this process's children with it, as when Jupyter kills a kernel."""
    import ctypes

    extended_limits, kill_on_close, this_process = 9, 0x2000, ctypes.c_void_p(-1)
    # JOBOBJECT_EXTENDED_LIMIT_INFORMATION has 144 bytes, and its flags at byte 16.
    limits = (ctypes.c_uint32 * 36)(0, 0, 0, 0, kill_on_close)
    kernel = ctypes.WinDLL("kernel32")
    kernel.CreateJobObjectW.restype = ctypes.c_void_p
    job = ctypes.c_void_p(kernel.CreateJobObjectW(None, None))
    kernel.SetInformationJobObject(job, extended_limits, limits, ctypes.sizeof(limits))
    kernel.AssignProcessToJobObject(job, this_process)


def main() -> None:
    command = [program(), *sys.argv[1:]]
    if os.name != "nt":
        os.execv(command[0], command)
    # Windows cannot replace a process, so this one waits, and leaves Ctrl-C to gw.
    import signal
    import subprocess

    take_children_along()
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(command))


if __name__ == "__main__":
    main()
