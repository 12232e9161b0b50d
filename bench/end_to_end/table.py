"""The results as Markdown, with what they were measured on."""
import os
import platform
import re
import subprocess
from pathlib import Path

from jobs import PEERS, SUBJECT
from measure import DIFFERS, ONCE_SECONDS, SHARE_SECONDS, UNABLE, Result

TOOLS = SUBJECT, *PEERS
HEADER = (f"| Job | Arguments | {' | '.join(TOOLS)} | Speed-up |\n"
          f"|---|---|{'--:|' * (len(TOOLS) + 1)}")


def cell(result: Result, tool: str) -> str:
    if tool not in result.seconds:
        return result.excuses[tool]
    milliseconds = result.seconds[tool] * 1000
    text = f"{milliseconds:,.{1 if milliseconds < 10 else 0}f}"
    return f"**{text}**" if result.seconds[tool] == min(result.seconds.values()) else text


def row(result: Result) -> str:
    job, speed_up = result.job, result.speed_up()
    arguments = f"`{job.options} {job.target}`{' through `cat`' if job.piped else ''}"
    cells = [job.name, arguments.replace("|", r"\|"), *(cell(result, tool) for tool in TOOLS),
             f"{speed_up:.2f}x" if speed_up else ""]
    return f"| {' | '.join(cells)} |"


def version(program: str) -> str:
    """The name and the number that open its --version."""
    line = subprocess.check_output([program, "--version"], text=True).splitlines()[0]
    found = re.match(r".*?\d+(\.\d+)+", line)
    return found[0] if found else line


def hardware() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    return (f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores, "
            f"{memory / 2**30:.0f} GiB, {platform.system()} {platform.release()}")


def kernel(program: str) -> str:
    """The instruction set that mpgrep chooses here."""
    stats = subprocess.run([program, "--stats", "x"], input="", capture_output=True, text=True)
    found = re.search(r"kernel:?\s+([\w-]+)", stats.stderr)
    return found[1] if found else "unknown"


def document(results: list[Result], programs: dict[str, str], mebibytes: int) -> str:
    return "\n".join([
        HEADER,
        *map(row, results),
        "",
        "Median milliseconds for the whole process, with a warm cache and output into a pipe.",
        f"After one run to check its answer, each tool is repeated for about {SHARE_SECONDS} s.",
        f"If that first run takes over {ONCE_SECONDS} s, it is the only one.",
        "On plain files, ripgrep's time is the better of `--mmap` and `--no-mmap`.",
        "The peers get a time window or a whole entry as a regular expression.",
        f"The speed-up is over the fastest peer. \"{DIFFERS}\" marks an answer unlike the first "
        f"peer's, and \"{UNABLE}\" a job that a peer has no option for.",
        "",
        f"- Data: `server.log` has {mebibytes} MiB, `day.log`, `genome.txt` and `tree` a quarter "
        "of that, and the hostile texts, `part.*` and `bundle.*` an eighth, before compression.",
        f"- Hardware: {hardware()}; mpgrep's kernel: {kernel(programs[SUBJECT])}.",
        f"- Versions: {', '.join(map(version, [*programs.values(), 'hyperfine']))}.",
        "",
    ])
