#!/usr/bin/env python3
"""Times mpgrep beside grep, ripgrep and ugrep, and writes results.md and results.svg.

The status is 1 if mpgrep fails a job, or gives an answer that no peer confirms.
"""
import argparse
import os
import shutil
import sys
from pathlib import Path

import chart
import table
from corpus import Corpus
from jobs import JOBS, PEERS, SUBJECT
from measure import measure

BUILD = Path(__file__).resolve().parents[2] / "build"


def parse_arguments() -> argparse.Namespace:
    names = [job.name for job in JOBS]
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW",
                        help=f"run only these of: {', '.join(names)}")
    parser.add_argument("--size", type=int, default=1024, metavar="MIB",
                        help="of the main log (default 1024); all the data takes twice that")
    parser.add_argument("--data", type=Path, default=BUILD / "bench/data", metavar="FOLDER",
                        help="where the data is made and kept (default build/bench/data)")
    parser.add_argument("--output", type=Path, default=BUILD / "bench", metavar="FOLDER",
                        help="where the results go (default build/bench)")
    parser.add_argument("--mpgrep", default=str(BUILD / "programs/bin/mpgrep"), metavar="PROGRAM",
                        help="the build to measure")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.rows if name not in names]:
        parser.error(f"no such row: {', '.join(unknown)}; --help lists them")
    if arguments.size < 1:
        parser.error("--size must be at least 1")
    return arguments


def locate(program: str) -> str:
    return os.path.abspath(shutil.which(program) or sys.exit(f"bench/run: {program} is missing"))


def main() -> int:
    arguments = parse_arguments()
    locate("hyperfine")
    programs = {**{peer: locate(peer) for peer in PEERS}, SUBJECT: locate(arguments.mpgrep)}
    jobs = [job for job in JOBS if job.name in arguments.rows or not arguments.rows]
    corpus = Corpus(arguments.data / f"{arguments.size}M", arguments.size << 20)
    arguments.output.mkdir(parents=True, exist_ok=True)
    corpus.provide_all({word for job in jobs for word in job.words() if corpus.offers(word)})

    print(table.HEADER)
    results = []
    for job in jobs:
        corpus.load(job.target)
        results.append(measure(job, programs, corpus.folder))
        print(table.row(results[-1]), flush=True)

    (arguments.output / "results.md").write_text(table.document(results, programs, arguments.size))
    (arguments.output / "results.svg").write_text(chart.draw(results))
    print(f"Wrote results.md and results.svg in {arguments.output}", file=sys.stderr)
    return 0 if all(result.speed_up() for result in results) else 1


if __name__ == "__main__":
    sys.exit(main())
