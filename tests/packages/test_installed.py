"""The main job, on each program that `.ci/packages` has installed; and what only Windows has."""

import os
import re
import select
import shutil
import signal
import subprocess
import tempfile
import termios
import unittest
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
PATIENCE = 120


def take_terminal():
    os.login_tty(0)
    signal.signal(signal.SIGINT, signal.SIG_DFL)


class MainJob:
    program = ""

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def start(self, *arguments, **options):
        pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        process = subprocess.Popen([self.program, *arguments], cwd=self.folder, **pipes | options)
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process

    def gw(self, *arguments, status=0):
        process = self.start(*arguments)
        output, errors = process.communicate(timeout=PATIENCE)
        self.assertEqual(process.returncode, status, errors)
        return (errors if status else output).decode()

    def test_a_word_is_saved_for_the_next_class(self):
        self.gw("--dict", "class.gw", "-e", ": Involutions [: EleOrder 2 = ;] How-Many ;")
        (self.folder / "homework.gw").write_bytes(
            b"\\ From Notepad\r\nD4 Involutions .\r\nQ8 Involutions .\r\n"
        )
        self.assertEqual(self.gw("class.gw", "homework.gw"), "5 1 ")

    def test_a_lab_is_marked(self):
        for name in ("lab.gw", "ada.gw"):
            shutil.copy(EXAMPLES / "lab2-cosets.gw", self.folder / name)
        self.assertRegex(self.gw("--mark", "lab.gw", "ada.gw"), r"ada.gw( +ok){3} +3/3")

    def test_it_is_built_with_native_code_and_the_kernel(self):
        self.assertIn("with native code, and with a Jupyter kernel", self.gw("--help"))
        self.assertEqual(
            self.gw("-e", ": sum 0 SWAP 0 DO I + LOOP ; 100000000 sum ."), "4999999950000000 "
        )

    def test_savers_take_turns(self):
        savers = [self.start("--dict", "d.gw", "-e", f": w{n} {n} ;") for n in range(8)]
        self.assertEqual([saver.wait(PATIENCE) for saver in savers], [0] * 8)
        self.assertEqual(self.gw("d.gw", "-e", "w0 w1 w2 w3 w4 w5 w6 w7 + + + + + + + ."), "28 ")
        self.assertEqual([it.name for it in self.folder.glob(".*")], [])


class Wheel(MainJob, unittest.TestCase):
    program = os.environ["GW_WHEEL"]


class Archive(MainJob, unittest.TestCase):
    program = os.environ["GW_ARCHIVE"]


class WindowsWheel(MainJob, unittest.TestCase):
    program = os.environ["GW_WINDOWS_WHEEL"]


class WindowsArchive(MainJob, unittest.TestCase):
    program = os.environ["GW_WINDOWS_ARCHIVE"]

    def test_paths_have_drives_backslashes_and_spaces(self):
        (self.folder / "My Work" / "übung").mkdir(parents=True)
        (self.folder / "My Work" / "base.gw").write_text(".( base )")
        (self.folder / "My Work" / "übung" / "new.gw").write_text(
            "REQUIRE ..\\base.gw REQUIRE ../BASE.GW : a 1 ;"
        )
        work = "Z:" + str(self.folder).replace("/", "\\") + "\\My Work"
        code = f'INCLUDE "{work}\\übung\\new.gw"\nSave-Dict "{work}\\the class.gw"\nS3 S" {work}\\t.svg" Draw-Table'
        self.assertEqual(self.gw("-e", code).count("base"), 1)
        self.assertIn("<svg", (self.folder / "My Work" / "t.svg").read_text())
        self.assertEqual(self.gw("--dict", f"{work}\\the class.gw", "-e", "a . : b 2 ;"), "1 ")
        self.assertEqual(self.gw("--sandbox", "My Work\\the class.gw", "-e", "b ."), "2 ")
        self.assertIn(f"{work}\\none.gw", self.gw("-e", f'INCLUDE "{work}\\none.gw"', status=1))

    def test_deep_calls_end_in_an_error(self):
        self.assertIn("return stack", self.gw("-e", ": f 1+ RECURSE 1+ ; 0 f", status=1))
        self.gw("-e", ': f S" f" EVALUATE ; f', status=1)

    def test_the_console_takes_any_character_and_ctrl_c(self):
        keyboard, console = os.openpty()
        termios.tcsetwinsize(console, (50, 400))
        # Wine sets the terminal's modes late, and until then Enter must stay Enter.
        modes = termios.tcgetattr(console)
        modes[0] &= ~termios.ICRNL
        termios.tcsetattr(console, termios.TCSANOW, modes)
        settings = os.environ | {"TERM": "xterm", "LC_ALL": "C.UTF-8"}
        self.start(
            stdin=console,
            stdout=console,
            stderr=console,
            env=settings,
            preexec_fn=take_terminal,
        )

        def expect(keys, text):
            os.write(keyboard, keys.encode())
            screen = b""
            while text not in re.sub(r"\x1b\[[?\d;]*\w", "", screen.decode(errors="replace")):
                self.assertTrue(select.select([keyboard], [], [], PATIENCE)[0], screen[-2000:])
                screen += os.read(keyboard, 4096)

        expect("", "gw>")
        expect("233 EMIT 963 EMIT 252 EMIT\r", "éσü")
        expect(": kept 6 7 * ; 11 11 * . CR BEGIN AGAIN\r", "121")
        expect("\x03", "interrupted")
        expect("kept .\r", "42")
