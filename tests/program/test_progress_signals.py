"""Ctrl-C and Ctrl-Z leave no progress bar behind."""
import os
import select
import signal
import subprocess

from harness import PATIENCE, ProgramTest

WIPE = b"\r\x1b[K"


class KeyboardSignals(ProgramTest):
    def start_endless_search(self, **options):
        self.screen, device = os.openpty()
        self.addCleanup(os.close, self.screen)
        self.addCleanup(os.close, device)
        self.device = device
        feeder = self.start("yes", stderr=subprocess.DEVNULL)
        return self.start("mpgrep", "hit", stdin=feeder.stdout, stderr=device, **options)

    def read_until(self, text):
        shown = b""
        while text not in shown:
            self.assertTrue(select.select([self.screen], [], [], PATIENCE)[0], shown)
            shown += os.read(self.screen, 4096)
        return shown

    def assert_bar_is_gone(self):
        os.write(self.device, b"$")
        self.assertEqual(self.read_until(b"$")[-len(WIPE) - 1:], WIPE + b"$")

    def test_stop_continue_and_interrupt(self):
        def as_a_job():
            os.setpgid(0, 0)  # an orphaned process group would ignore Ctrl-Z
            for number in signal.SIGINT, signal.SIGTSTP:
                signal.signal(number, signal.SIG_DFL)

        search = self.start_endless_search(preexec_fn=as_a_job)
        for _ in range(2):
            self.read_until(b"MiB")
            search.send_signal(signal.SIGTSTP)
            self.assertEqual(os.WSTOPSIG(os.waitpid(search.pid, os.WUNTRACED)[1]), signal.SIGTSTP)
            self.assert_bar_is_gone()
            search.send_signal(signal.SIGCONT)
        self.read_until(b"MiB")
        search.send_signal(signal.SIGINT)
        self.assertEqual(search.wait(PATIENCE), -signal.SIGINT)
        self.assert_bar_is_gone()

    def test_an_ignored_signal_stays_ignored(self):
        search = self.start_endless_search(
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_IGN))
        self.read_until(b"MiB")
        search.send_signal(signal.SIGINT)
        for _ in range(2):
            self.read_until(b"MiB")
        self.assertIsNone(search.poll())
