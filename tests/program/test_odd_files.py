"""Files that are hard to reach or to read: leased, very deep, or delivered in records."""
import fcntl
import os
import signal
import socket

from harness import PATIENCE, ProgramTest


class OddFiles(ProgramTest):
    def test_a_lease_is_waited_for(self):
        self.write("plain", "0 1\n")
        leased = os.open(self.write("tree/leased", "0 1\n"), os.O_RDWR)
        self.addCleanup(os.close, leased)
        usual = signal.signal(signal.SIGIO,
                              lambda *_: fcntl.fcntl(leased, fcntl.F_SETLEASE, fcntl.F_UNLCK))
        self.addCleanup(signal.signal, signal.SIGIO, usual)
        for script in ["mpgrep 0 tree/leased", "mpgrep -rh 0 tree", "mpgrep -f tree/leased plain"]:
            try:
                fcntl.fcntl(leased, fcntl.F_SETLEASE, fcntl.F_WRLCK)
            except OSError:
                self.skipTest("this file system grants no leases")
            self.expect(script, "0 1\n")

    def test_a_tree_deeper_than_the_descriptor_limit_and_the_longest_path(self):
        self.addCleanup(self.shell, "rm -rf tree")
        here = os.open(self.folder, os.O_RDONLY)
        for depth, name in enumerate(["tree"] + ["d" * 30] * 299):
            os.mkdir(name, dir_fd=here)
            above, here = here, os.open(name, os.O_RDONLY, dir_fd=here)
            os.close(above)
            for leaf in f"a{depth}", f"z{depth}":
                with open(os.open(leaf, os.O_WRONLY | os.O_CREAT, 0o600, dir_fd=here), "w") as file:
                    file.write(f"hit {leaf}\n")
        os.close(here)
        expected = self.shell("grep -rh hit tree").stdout.decode()
        self.assertEqual(expected.count("\n"), 600)
        for limit, options in (16, "-rj1"), (32, "-Rj4"), (256, "-rj8"):
            self.expect(f"ulimit -n {limit}; mpgrep -h {options} hit tree", expected)

    def test_a_pipe_mounted_over_a_file_is_skipped(self):
        self.write("tree/log", "hit\n")
        self.write("tree/console", "")
        os.mkfifo(self.folder / "pipe")
        mounted = "unshare -rm sh -c 'mount --bind pipe tree/console && %s'"
        if self.shell(mounted % "true").returncode != 0:
            self.skipTest("this system allows no private mounts")
        self.expect(mounted % "mpgrep -rc hit tree", "tree/log:1\n")

    def test_no_file_takes_the_place_of_a_closed_standard_descriptor(self):
        self.write("log", "hit 1\n")
        self.expect("mpgrep -f log <&-", "", 2, "standard input.*Bad file descriptor")
        self.expect("border validate <&-", "", 2, "Bad file descriptor")
        self.expect("mpgrep --state=seen hit log >&-", "", 2, "write error")
        self.expect("mpgrep -h --state=seen hit log gone 2>&-", "hit 1\n", 2)
        self.expect("mpgrep -h --state=seen hit log gone 2>&-", "", 2)
        self.append("log", "hit 2\n")
        self.expect("mpgrep --state=seen hit log", "hit 2\n")

    def test_records_from_a_socket_arrive_whole(self):
        records = [b"%d hit %s\n" % (i, b"x" * (i * 997 % 9000)) for i in range(400)]
        ours, theirs = socket.socketpair(socket.AF_UNIX, socket.SOCK_SEQPACKET)
        with open(self.folder / "out", "wb") as out, ours, theirs:
            search = self.start("mpgrep", "hit", stdin=theirs, stdout=out)
            for record in records:
                ours.send(record)
        self.assertEqual(search.wait(PATIENCE), 0)
        self.assertEqual((self.folder / "out").read_bytes(), b"".join(records))

    def test_an_idle_pipe_keeps_its_size(self):
        ours, theirs = os.pipe()
        usual = fcntl.fcntl(ours, fcntl.F_GETPIPE_SZ)
        os.close(ours)
        os.close(theirs)
        search = self.start("mpgrep", "hit")
        search.stdin.write(b"hit\n")
        self.assertEqual(self.next_line(search.stdout), "hit\n")
        for pipe in search.stdin, search.stdout:
            self.assertEqual(fcntl.fcntl(pipe, fcntl.F_GETPIPE_SZ), usual)
