"""The installed man pages, through groff, and the completions, by pressing Tab in each shell."""
import re

from installation import InstallationTest

# What is typed, and the command that it must become.
KEYSTROKES = {
    "mpgrep --count-b\t": "mpgrep --count-by-pattern",
    "mpgrep --sil\t": "mpgrep --silent",
    "mpgrep --io=m\t": "mpgrep --io=mmap",
    "mpgrep --io r\t": "mpgrep --io read",
    "mpgrep -d sk\t": "mpgrep -d skip",
    "mpgrep --color=al\t": "mpgrep --color=always",
    "mpgrep --color x hos\t": "mpgrep --color x hosts.txt",
    "mpgrep -f hos\t": "mpgrep -f hosts.txt",
    "mpgrep --file=hos\t": "mpgrep --file=hosts.txt",
    "mpgrep -n x two\t": "mpgrep -n x two words.log",
    "mpgrep -m hos\t": "mpgrep -m hos",
    "mpgrep --unix-b\t": "mpgrep --unix-b",
    "border val\t": "border validate",
    "border validate --wit\t": "border validate --witness",
    "border validate hos\t": "border validate hosts.txt",
    "border table --style=nextv\t": "border table --style=nextval",
    "border table hos\t": "border table hos",
    "border table --witn\t": "border table --witn",
}
# The programs are replaced by functions that record their arguments.
SH_RECORDERS = "".join(f'{name}() {{ echo "{name} $*" >> .typed; }}\n'
                       for name in ("mpgrep", "border"))
FISH_RECORDERS = "".join(f"function {name}; echo {name} $argv >> .typed; end\n"
                         for name in ("mpgrep", "border"))


class Manuals(InstallationTest):
    def setUp(self):
        super().setUp()
        self.share = self.install() / "share"

    def options_in_help(self, program):
        pages = self.output_of(program, "--help")
        commands = re.search(r"^Commands:\n(.*?)\n\n", pages, re.M | re.S)
        for command in re.findall(r"^  (\w+)", commands[1], re.M) if commands else []:
            pages += self.output_of(program, command, "--help")
        options = set(re.findall(r"^  (?:-\w, |    )(--[\w-]+)", pages, re.M))
        self.assertGreater(len(options), 10)
        return options

    def test_man_pages_render_cleanly_and_hold_every_option(self):
        for program in ("mpgrep", "border"):
            page = self.share / f"man/man1/{program}.1"
            self.expect(f"groff -man -ww -z '{page}'", "")
            text = self.output_of("groff", "-man", "-Tutf8", "-P-cbou", page)
            entries = set(re.findall(r"^ {7}(?:-\w, )?(--[\w-]+)", text, re.M))
            self.assertEqual(self.options_in_help(program) - entries, set())

    def test_completions_hold_every_option(self):
        for program in ("mpgrep", "border"):
            for path, form in ((f"bash-completion/completions/{program}", r"'--([\w-]+)'"),
                               (f"zsh/site-functions/_{program}", r"'\*--([\w-]+)"),
                               (f"fish/vendor_completions.d/{program}.fish", r"-l '([\w-]+)'")):
                names = re.findall(form, (self.share / path).read_text())
                self.assertEqual(self.options_in_help(program) - {f"--{n}" for n in names}, set())

    def check_keystrokes(self, shell, setup):
        self.write("hosts.txt", "")
        self.write("two words.log", "")
        self.write(".setup", setup)
        keys = "\n".join(["source ./.setup", *KEYSTROKES, "exit 0\n"])
        home = {name: str(self.folder / ".home")
                for name in ("HOME", "XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME",
                             "XDG_RUNTIME_DIR")}
        # Without this folder, fish starts a job that reads all of the system's man pages.
        (self.folder / ".home/fish/generated_completions").mkdir(parents=True)
        self.output_of("script", "-qec", shell, "/dev/null", stdin=keys, TERM="dumb", **home)
        self.assertEqual((self.folder / ".typed").read_text().splitlines(),
                         list(KEYSTROKES.values()))

    def test_bash(self):
        self.check_keystrokes("bash --norc", SH_RECORDERS + f"""
            for file in '{self.share}'/bash-completion/completions/*; do source "$file"; done""")

    def test_zsh(self):
        self.check_keystrokes("zsh -f", SH_RECORDERS + f"""
            fpath=('{self.share}/zsh/site-functions' $fpath)
            autoload compinit && compinit -uD""")

    def test_fish(self):
        self.check_keystrokes("fish", FISH_RECORDERS + f"""
            set fish_complete_path '{self.share}/fish/vendor_completions.d'""")
