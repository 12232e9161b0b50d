"""A writer, the real logrotate twice a second, and runs with a state at random moments.

Every line that is in a file at the end must have been reported, and no line twice. Each scheme
runs for BORDERLINE_STRESS_SECONDS, which is short unless it is set.
"""
import collections
import gzip
import os
import random
import re
import signal
import sys
import threading
import time

from harness import ProgramTest
from rotation import WRITER, reopen_script, rotate

SECONDS = float(os.environ.get("BORDERLINE_STRESS_SECONDS", "1.1"))
ROTATION_INTERVAL = 0.5


def numbers_in(text):
    return [int(number) for number in re.findall(rb"^hit (\d+)$", text, re.M)]


class Stress(ProgramTest):
    def keep_rotating(self, scheme, stop, failures):
        try:
            while not stop.wait(ROTATION_INTERVAL):
                rotate(self, scheme, keep=9999)
                self.rotations += 1
        except AssertionError as error:
            failures.append(error)

    def search(self, rng):
        """Once or following for a moment, with a glob that the shell or mpgrep expands."""
        names = rng.choice(["app.log*", "'app.log*'"])
        follow = rng.random() < 0.1
        with open(self.folder / "out", "ab") as out:
            command = f"exec mpgrep --state=s {'--follow' * follow} -h hit {names}"
            search = self.start("bash", "-c", command, stdout=out)
        if follow:
            self.wait_until_catching(search, signal.SIGTERM)
            time.sleep(rng.random() * 0.3)
            search.terminate()
        self.assertNotRegex(search.communicate()[1], b"Sanitizer|runtime error:")

    def wait_until_catching(self, process, number):
        """A run that a signal kills outright may repeat lines."""
        while process.poll() is None:
            with open(f"/proc/{process.pid}/status") as file:
                status = dict(line.split(":", 1) for line in file)
            if status["Name"].strip() == "mpgrep" and int(status["SigCgt"], 16) >> number - 1 & 1:
                return
            time.sleep(0.001)

    def stress(self, scheme):
        rng = random.Random(scheme)
        self.write("app.log", "")
        writer = self.start(*WRITER, "app.log", str(sys.maxsize), "whole")
        self.next_line(writer.stdout)
        stop, failures, self.rotations, runs = threading.Event(), [], 0, 0
        rotator = threading.Thread(
            target=self.keep_rotating, args=(scheme + reopen_script(writer), stop, failures)
        )
        rotator.start()
        try:
            end = time.monotonic() + SECONDS
            while time.monotonic() < end or not (self.rotations or failures):
                time.sleep(rng.choice([0, 0, 0.01, 0.1]) * rng.random())
                self.search(rng)
                runs += 1
        finally:
            stop.set()
            rotator.join()
        self.assertEqual(failures, [])
        writer.kill()
        writer.wait()
        self.shell("mpgrep --state=s -h hit app.log* >>out")

        stored = set()
        for path in self.folder.glob("app.log*"):
            text = path.read_bytes()
            stored.update(numbers_in(gzip.decompress(text) if path.suffix == ".gz" else text))
        reported = collections.Counter(numbers_in((self.folder / "out").read_bytes()))
        lost = sorted(stored - set(reported))
        repeated = sorted(number for number, count in reported.items() if count > 1)
        print(f"{scheme!r}: {len(stored)} lines, {self.rotations} rotations, {runs} runs")
        self.assertTrue(stored)
        self.assertEqual((len(lost), len(repeated)), (0, 0), (lost[:3], repeated[:3]))

    def test_create(self):
        self.stress("create")

    def test_create_and_compress(self):
        self.stress("create\ncompress")

    def test_delaycompress(self):
        self.stress("create\ncompress\ndelaycompress")

    def test_copytruncate(self):
        self.stress("copytruncate")

    def test_copytruncate_and_compress(self):
        self.stress("copytruncate\ncompress")

    def test_copy(self):
        self.stress("copy\ncompress")
