"""Spreading a search with GNU parallel, on this host and through an sshd of the test's own."""
import getpass
import os
import shutil
import socket
import subprocess
import unittest

from harness import BIN, ProgramTest

SSHD = shutil.which("sshd") or "/usr/sbin/sshd"


class Parallel(ProgramTest):
    def setUp(self):
        super().setUp()
        self.shell("seq 300000 >big; split -n l/3 big part.; gzip part.aa")

    def check(self, options):
        parallel = f"HOME=$PWD parallel --will-cite -k {options}"
        part = "--byte-range='{}K:{= $_ += 500 =}K'"
        ranges = f"seq 0 500 2000 | {parallel} {BIN}/mpgrep -nb {part} 77 big"
        self.expect(f"{ranges} | cmp - <(grep -nb 77 big) && echo same", "same\n")
        files = f"{parallel} {BIN}/mpgrep -H 77 ::: part.*"
        self.expect(f"{files} | cmp - <(mpgrep 77 part.*) && echo same", "same\n")

    def test_on_this_host(self):
        self.check("")

    @unittest.skipUnless(os.path.exists(SSHD), "no sshd is installed")
    def test_through_ssh(self):
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        self.shell("for key in host user; do ssh-keygen -q -t ed25519 -N '' -f $key; done")
        self.write("known", f"[127.0.0.1]:{port} {(self.folder / 'host.pub').read_text()}")
        settings = {
            "ListenAddress": f"127.0.0.1:{port}",
            "HostKey": self.folder / "host",
            "AuthorizedKeysFile": self.folder / "user.pub",
            "PidFile": "none",
            "StrictModes": "no",
            "PasswordAuthentication": "no",
            "PermitUserRC": "no",
            "SetEnv": f"HOME={self.folder}",
            "UsePAM": "yes" if os.geteuid() == 0 else "no",
        }
        config = self.write(
            "sshd.conf", "".join(f"{key} {value}\n" for key, value in settings.items())
        )
        if os.geteuid() == 0 and not os.path.isdir("/run/sshd"):  # root's sshd insists on it
            os.mkdir("/run/sshd")
            self.addCleanup(os.rmdir, "/run/sshd")
        server = self.start(SSHD, "-D", "-e", "-f", config, stdout=subprocess.DEVNULL)
        self.assertIn("listening", self.next_line(server.stderr))
        ssh = (
            f"ssh -F none -p {port} -i {self.folder}/user -o IdentitiesOnly=yes -o BatchMode=yes "
            f"-o UserKnownHostsFile={self.folder}/known"
        )
        self.check(f"--ssh '{ssh}' -S 2/{getpass.getuser()}@127.0.0.1 --workdir {self.folder}")
        self.assertIn("Accepted publickey", self.next_line(server.stderr))
