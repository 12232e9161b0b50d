"""The holes of sparse files are skipped, and every answer is as if they had been read."""
import shutil

from harness import ProgramTest

MIB = 1 << 20


class Sparse(ProgramTest):
    def write_sparse(self, name, pieces, size):
        with open(self.folder / name, "wb") as file:
            for offset, content in pieces.items():
                file.seek(offset)
                file.write(content)
            file.truncate(size)
        if (self.folder / name).stat().st_blocks * 512 > size // 2:
            self.skipTest("this file system has no holes")

    def test_answers_equal_those_for_a_dense_copy(self):
        layouts = ({0: b"a hit\n" * 20000, 2 * MIB - 2: b"hit\nx\n", 4 * MIB: b"hit\n"},
                   {MIB: b"hit\n", 3 * MIB - 3: b"hit"})
        options = ("hit", "-c hit", "-vc hit", "-ac hit", "-anob hit", "-anb -B1 hit", "-znb hit",
                   "-zvc hit", "-zc ''", "-z -m3 -vnb hit", "-zn -C2 hit", "-aEob 'h.t'",
                   "-acw hit", "--hex 0068", "-n --hex 740000", "-c --hex 000000", "-L miss",
                   "-c --overlap --hex 00 --hex 000000 --hex 0068", "-c -m700001 --hex 0000",
                   "-c --hex 0000 --hex 0000000000 --hex 740000 --hex 0068",
                   "-c --byte-range=1500000:3500000 --hex 000000",
                   "--count-matches hit", "--encoding=latin1 -vc hit",
                   "--encoding=utf-16le -vc hit", "--encoding=utf-32be -vc x",
                   "--encoding=utf-7 -c hit", "--byte-range=1500000:3500000 -anb hit")
        for pieces in layouts:
            self.write_sparse("sparse", pieces, 5 * MIB)
            with open(self.folder / "sparse", "rb") as sparse, \
                    open(self.folder / "dense", "wb") as dense:
                shutil.copyfileobj(sparse, dense)
            for words in options:
                holes, bytes_ = (self.shell(f"mpgrep {words} <{name}")
                                 for name in ("sparse", "dense"))
                self.assertIn(bytes_.returncode, (0, 1), words)
                self.assertTrue((holes.stdout, holes.stderr, holes.returncode) ==
                                (bytes_.stdout, bytes_.stderr, bytes_.returncode), words)

    def test_a_huge_hole_is_not_read(self):
        # Reading these 8 TiB would take longer than the harness waits.
        size = 1 << 43
        try:
            self.write_sparse("f", {size // 2: b"\nhit\n"}, size)
        except OSError:
            self.skipTest("this file system has no files so large")
        self.expect("mpgrep -c hit f; mpgrep -anb hit f; mpgrep --hex 000a68 f; mpgrep -rl hit .",
                    f"1\n2:{size // 2 + 1}:hit\n{size // 2 - 1}\n./f\n")
        self.expect("mpgrep -c --encoding=latin1 hit f; mpgrep -vc --encoding=latin1 hit f",
                    f"1\n{size - 4}\n")
        self.expect("mpgrep -acE 'hit$' f; mpgrep -zvc hit f", f"1\n{size - 6}\n")
        self.expect("mpgrep -c --hex 0000 f; mpgrep -c --overlap --hex 0000 f",
                    f"{size // 2 - 3}\n{size - 7}\n")
