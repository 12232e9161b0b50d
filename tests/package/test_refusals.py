"""What the build refuses: an include against the flow, and a library that is too old."""
from harness import ROOT, ProgramTest


class Layers(ProgramTest):
    def check(self, file, include):
        self.write(f"src/{file}", f"#include <vector>\n{include}\n")
        done = self.run_program("cmake", "-DSOURCE_DIR=src", "-P", ROOT / "cmake/CheckLayers.cmake")
        (self.folder / "src" / file).unlink()
        return done.returncode, " ".join(done.stderr.decode().split())

    def test_an_include_with_the_flow_passes(self):
        for header in ('"match/isa.hpp"', '"search/query.hpp"', "<boost/version.hpp>"):
            self.assertEqual(self.check("search/a.cpp", f"#include {header}"), (0, ""))

    def test_an_include_against_the_flow_is_refused(self):
        for file, include, reason in (
                ("match/a.cpp", '#include "search/query.hpp"', "match may not use search"),
                ("search/deep/a.hpp", "#  include <output/b.hpp>", "search may not use output"),
                ("engine/a.cpp", '#include "../cli/help.hpp"', "engine may not use .."),
                ("unknown/a.cpp", "", "is in no layer")):
            with self.subTest(file):
                status, message = self.check(file, include)
                self.assertEqual(status, 1)
                self.assertIn(file, message)
                self.assertIn(reason, message)


class LeastVersions(ProgramTest):
    def expect_refusal(self, reason, *settings, **env):
        done = self.run_program("cmake", "-S", ROOT, "-B", "build", "-G", "Ninja", *settings, **env)
        self.assertNotEqual(done.returncode, 0)
        self.assertIn(reason, " ".join(done.stderr.decode().split()))

    def test_highway(self):
        self.write("old/hwy/base.h", "")
        self.write("old/hwy/highway.h",
                   "#define HWY_MAJOR 1\n#define HWY_MINOR 0\n#define HWY_PATCH 2\n")
        self.expect_refusal("Highway 1.0.3 or later, but found 1.0.2",
                            f"-DHIGHWAY_INCLUDE_DIR={self.folder}/old")

    def test_a_codec(self):
        self.write("old/libzstd.pc", "Name: zstd\nDescription: old\nVersion: 1.4.8\n")
        self.expect_refusal("libzstd 1.5 or later, but found 1.4.8",
                            PKG_CONFIG_PATH=str(self.folder / "old"))
