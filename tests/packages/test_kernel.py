"""The kernel that the wheel registers, as Jupyter's own client sees it."""

import json
import os
import re
import signal
import socket
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path
from unittest import mock

import jupyter_kernel_test
import nbclient
import nbformat
import zmq
from jupyter_client.manager import KernelManager, start_new_kernel
from jupyter_client.session import Session

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
PATIENCE = 60


def gw(*arguments, **options):
    command = [sys.executable, "-m", "groupwords", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=False, **options)


class Conformance(jupyter_kernel_test.KernelTests):
    kernel_name = language_name = "groupwords"
    file_extension = ".gw"
    code_hello_world = ".( hello, world)"
    code_stderr = "2 8 Units Member? DROP"
    code_generate_error = "S4 Sizee"
    code_inspect_sample = "Sylow"
    completion_samples = (
        {"text": "S4 show-c", "matches": {"Show-Cayley", "Show-Characters", "Show-Cycles"}},
    )
    complete_code_samples = ("1 2 +", ": a 1 ;")
    incomplete_code_samples = (": a", "{ 1 2")
    code_execute_result = ({"code": "S4 Size", "result": "<1> 24"},)
    code_display_data = (
        {"code": "S4 Show-Lattice", "mime": "image/svg+xml"},
        {"code": "S4 Show-Characters", "mime": "text/latex"},
    )


class Notebook(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.manager, self.client = start_new_kernel(kernel_name="groupwords", cwd=self.folder)
        self.addCleanup(self.manager.shutdown_kernel, now=True)
        self.addCleanup(self.client.stop_channels)

    def reply(self, request):
        while (reply := self.client.get_shell_msg(timeout=PATIENCE))["parent_header"][
            "msg_id"
        ] != request:
            pass
        return reply["content"]

    def published(self, request):
        while True:
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            if message["parent_header"].get("msg_id") != request:
                continue
            if message["content"].get("execution_state") == "idle":
                return
            if message["msg_type"] not in ("status", "execute_input"):
                yield message["content"]

    def run_cell(self, code, **options):
        request = self.client.execute(code, **options)
        return list(self.published(request)), self.reply(request)

    def printed(self, code, **options):
        outputs, reply = self.run_cell(code, **options)
        self.assertEqual(reply["status"], "ok", reply)
        return "".join(output["text"] for output in outputs if output.get("name") == "stdout")

    def failure(self, code):
        reply = self.run_cell(code)[1]
        self.assertEqual(reply["status"], "error")
        return re.sub("\x1b.*?m", "", "\n".join(reply["traceback"]))

    def test_an_error_has_its_place_and_undoes_its_cell(self):
        self.printed("VARIABLE v  1 v !  7")
        report = self.failure(": new 1 ;  2 v !  DROP\n  S4 Sizee")
        self.assertIn("In[2]:2:6", report)
        self.assertIn("Size", report.split("^^^^^")[1])
        self.assertEqual(self.printed("[DEFINED] new . v ? ."), "0 1 7 ")

    def test_a_kind_must_end_in_its_cell(self):
        self.assertIn("needs Kind;", self.failure("Kind: Hour : Product + ;"))
        self.assertEqual(self.printed("{ (1 2) (1 2) } Product ."), "() ")

    def test_a_failed_test_fails_its_cell(self):
        self.printed("T{ A5 Size -> 60 }T")
        for ending in ("", "BYE", "QUIT"):
            report = self.failure(": new ; T{ 1 -> 2 }T T{ 3 -> 3 }T\nT{ 4 -> 5 }T " + ending)
            for text in ("expected 2, but found 1", "expected 5, but found 4", "2 tests failed"):
                self.assertIn(text, report)
            self.assertEqual(self.printed("[DEFINED] new ."), "0 ")

    def test_cells_behind_a_failure_do_not_run(self):
        codes = ["300 MS oops", ": a ;", ": b ;"]
        requests = [self.client.execute(code) for code in codes]
        self.assertEqual(
            [self.reply(it)["status"] for it in requests], ["error", "aborted", "aborted"]
        )
        requests = [self.client.execute(code, stop_on_error=False) for code in codes[:2]]
        self.assertEqual([self.reply(it)["status"] for it in requests], ["error", "ok"])
        self.assertEqual(self.printed("[DEFINED] a . [DEFINED] b ."), "-1 0 ")

    def test_output_streams_and_an_interrupt_keeps_the_session(self):
        self.printed(": kept 42 ; 7")
        interrupts = [self.manager.interrupt_kernel]
        if os.name != "nt":
            interrupts.append(lambda: self.manager.signal_kernel(signal.SIGINT))
        for interrupt in interrupts:
            request = self.client.execute("DROP .( begun) BEGIN AGAIN")
            self.assertEqual(next(self.published(request))["text"], "begun")
            with self.manager.connect_hb() as heart:
                heart.send(b"ping")
                self.assertTrue(heart.poll(PATIENCE * 1000) and heart.recv() == b"ping")
            interrupt()
            self.assertEqual(self.reply(request)["ename"], "Interrupted")
            self.assertEqual(self.printed("kept . DUP ."), "42 7 ")

    def test_an_interrupt_between_cells_stops_nothing(self):
        self.manager.interrupt_kernel()
        time.sleep(0.5)
        self.assertEqual(self.printed("S5 Subgroups Length ."), "156 ")

    def test_a_restart_forgets_words_and_loses_no_output(self):
        for _ in range(8):
            self.assertEqual(self.printed("[DEFINED] old . : old ;"), "0 ")
            self.manager.restart_kernel()
            self.client.wait_for_ready(PATIENCE)

    def test_endless_output_is_cut(self):
        request = self.client.execute("BEGIN .( ) 12345 . AGAIN")
        warning = next(it for it in self.published(request) if it["name"] == "stderr")
        self.assertIn("left out", warning["text"])
        self.manager.interrupt_kernel()
        self.assertEqual(self.reply(request)["status"], "error")

    def test_text_and_pictures_keep_their_order(self):
        outputs, _ = self.run_cell("CHAR é EMIT 207 EMIT 131 EMIT S3 Show-Table .( after)")
        at = next(place for place, output in enumerate(outputs) if "data" in output)
        self.assertEqual("".join(output["text"] for output in outputs[:at]), "éσ\n")
        self.assertEqual(set(outputs[at]["data"]), {"text/plain", "text/latex", "image/svg+xml"})
        self.assertEqual(outputs[at + 1]["text"], "after")
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_table_in_parts_with_a_key_is_one_formula(self):
        formula = self.run_cell("M11 Show-Characters")[0][0]["data"]["text/latex"]
        self.assertRegex(formula, r"(?s)^\$\$\\begin\{array\}[^$]*\\end\{array\}\$\$$")
        self.assertEqual(formula.count(r"\text{11b}"), 2)
        for paper in (r"\[", r"\]", r"\par", r"\mbox", r"\renewcommand"):
            self.assertNotIn(paper, formula)

    def test_a_word_may_ask(self):
        code = ".( Name? ) PAD PAD 20 ACCEPT TYPE"
        request = self.client.execute(code, allow_stdin=True)
        self.client.get_stdin_msg(timeout=PATIENCE)
        self.manager.interrupt_kernel()
        self.assertEqual(self.reply(request)["ename"], "Interrupted")
        request = self.client.execute(code, allow_stdin=True)
        question = self.client.get_stdin_msg(timeout=PATIENCE)["content"]["prompt"]
        self.client.input("Émmy")
        self.assertEqual(
            question + "".join(it["text"] for it in self.published(request)), "Name? Émmy"
        )
        self.assertEqual(self.printed("PAD 20 ACCEPT .", allow_stdin=False), "0 ")

    def test_help_and_completion_know_the_users_words_and_count_characters(self):
        self.printed(": Größe ( G -- n ) \\ How large it is.\n Size ;")
        reply = self.reply(self.client.complete("( 𝔖 ) grö DUP", 9))
        self.assertEqual(
            (reply["matches"], reply["cursor_start"], reply["cursor_end"]), (["Größe"], 6, 9)
        )
        for cursor in (6, 8, 11, 12, 99):
            page = self.reply(self.client.inspect("( 𝔖 ) Größe ", cursor))["data"]["text/plain"]
            self.assertEqual(page.split("\n")[:2], ["Größe ( G -- n )", "  How large it is."])
        self.assertFalse(self.reply(self.client.inspect("nothing", 3))["found"])

    def test_a_silent_cell_shows_nothing_and_is_not_counted(self):
        outputs, reply = self.run_cell("1 . 2", silent=True)
        self.assertEqual((outputs, reply["execution_count"]), ([], 0))

    def test_a_saved_dictionary_is_the_command_lines(self):
        self.printed(": Half Size 2/ ;\nSave-Dict class.gw")
        self.assertEqual(gw("class.gw", "-e", "S5 Half .", cwd=self.folder).stdout, "60 ")

    def test_only_signed_and_fresh_messages_are_obeyed(self):
        self.printed("VARIABLE runs")
        connection = self.manager.get_connection_info()
        shell = self.enterContext(zmq.Context.instance().socket(zmq.DEALER))
        shell.linger = 0
        shell.connect(f"tcp://{connection['ip']}:{connection['shell_port']}")

        def frames(key, content=None, kind="execute_request"):
            session = Session(key=key)
            return session.serialize(session.msg(kind, content or {"code": "1 runs +!"}))

        good = frames(connection["key"])
        altered = [*frames(connection["key"])[:-1], b'{"code": "10 runs +!"}']
        unreadable = frames(connection["key"], {"code": 5})
        unknown = frames(connection["key"], kind="other_request")
        for message in (
            frames(b"other"),
            frames(b""),
            altered,
            [b"junk"],
            good[:3],
            good,
            good,
            unreadable,
            unknown,
        ):
            shell.send_multipart(message)
        replies = [
            json.loads(shell.recv_multipart()[-1]) for _ in range(3) if shell.poll(PATIENCE * 1000)
        ]
        self.assertEqual([reply["status"] for reply in replies], ["ok", "error", "error"])
        self.assertEqual(self.printed("runs ?"), "1 ")

    @unittest.skipUnless(sys.platform == "linux", "it reads /proc")
    def test_it_listens_only_where_it_is_told(self):
        process, connection = self.manager.provisioner.pid, self.manager.get_connection_info()
        own = {os.readlink(it) for it in Path(f"/proc/{process}/fd").iterdir()}
        tables = [Path("/proc/net", name) for name in ("tcp", "tcp6")]
        rows = [
            line.split() for it in tables if it.exists() for line in it.read_text().splitlines()
        ]
        listening = {row[1] for row in rows if row[3] == "0A" and f"socket:[{row[9]}]" in own}
        address = socket.inet_aton(connection["ip"])[::-1].hex().upper()
        ports = [value for name, value in connection.items() if name.endswith("_port")]
        self.assertEqual(listening, {f"{address}:{port:04X}" for port in ports})

    def test_it_shuts_down_in_the_middle_of_a_cell(self):
        cells = [self.client.execute(".( begun) BEGIN AGAIN", stop_on_error=False) for _ in "123"]
        next(self.published(cells[0]))
        reply = self.client.shutdown(reply=True, timeout=PATIENCE)
        self.assertEqual(reply["content"]["status"], "ok")
        self.assertEqual(self.manager.provisioner.process.wait(PATIENCE), 0)


class Installing(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_an_installed_kernel_keeps_its_limits_and_serves_local_sockets(self):
        settings = {"JUPYTER_DATA_DIR": str(self.folder), "JUPYTER_PREFER_ENV_PATH": "0"}
        self.enterContext(mock.patch.dict(os.environ, settings))
        self.assertEqual(gw("--install-kernel", "--time-limit", "0.2").returncode, 0)
        manager = KernelManager(
            kernel_name="groupwords", transport="ipc", ip=str(self.folder / "k")
        )
        manager.start_kernel()
        self.addCleanup(manager.shutdown_kernel, now=True)
        client = manager.client()
        client.start_channels()
        self.addCleanup(client.stop_channels)
        client.wait_for_ready(PATIENCE)
        reply = client.execute("BEGIN AGAIN", reply=True, timeout=PATIENCE)["content"]
        self.assertEqual(reply["evalue"], "the time limit of 0.2 s was reached")

    def test_a_bad_connection_file_is_refused(self):
        ports = {f"{name}_port": 0 for name in ("shell", "iopub", "stdin", "control", "hb")}
        weak = {
            **ports,
            "ip": "127.0.0.1",
            "transport": "tcp",
            "key": "k",
            "signature_scheme": "hmac-md5",
        }
        for text, cause in (("{}", "missing field"), (json.dumps(weak), "only hmac-sha256")):
            (self.folder / "c.json").write_text(text)
            run = gw("--kernel", self.folder / "c.json", timeout=PATIENCE)
            self.assertEqual(run.returncode, 1)
            self.assertIn(cause, run.stderr)


class Labs(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def execute(self, text):
        notebook = nbformat.reads(text, as_version=4)
        nbformat.validate(notebook)
        return nbclient.execute(notebook, cwd=self.folder, timeout=PATIENCE)

    def test_each_lab_passes_with_its_answers_and_fails_without(self):
        labs = sorted(EXAMPLES.glob("lab*.gw"))
        self.assertGreater(len(labs), 10)
        for lab in labs:
            with self.subTest(lab.name):
                nbformat.write(
                    self.execute(gw("--notebook", lab).stdout), self.folder / "done.ipynb"
                )
                row = gw("--mark", lab, "done.ipynb", cwd=self.folder).stdout.splitlines()[1]
                self.assertRegex(row, r"^done.ipynb( +ok)+ +(\d+)/\2$")
                with self.assertRaises(nbclient.exceptions.CellExecutionError):
                    self.execute((EXAMPLES / "notebooks" / f"{lab.stem}.ipynb").read_text())
