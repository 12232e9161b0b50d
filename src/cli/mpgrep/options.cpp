#include "cli/mpgrep/options.hpp"

namespace borderline::detail {
namespace {

using cli::Option;

// The options that grep lacks yield, so that an abbreviation means what it does there.
constexpr Option kPatterns[] = {
    {.letter = 'e',
     .name = "regexp",
     .value = "PATTERNS",
     .help = "search for these, one on each line; repeatable"},
    {.letter = 'f',
     .name = "file",
     .value = "FILE",
     .help = "take the patterns from FILE, one on each line"},
    {.letter = 'i', .name = "ignore-case", .help = "ignore case, by the locale's rules"},
    {.letter = 'y'},
    {.name = "no-ignore-case", .help = "undo -i"},
    {.letter = 'w', .name = "word-regexp", .help = "match only whole words"},
    {.letter = 'x', .name = "line-regexp", .help = "match only whole lines"},
    {.letter = 'v', .name = "invert-match", .help = "select the lines that do not match"},
    {.name = "all", .help = "a line must hold every pattern", .yields = true},
    {.name = "not",
     .value = "PATTERNS",
     .help = "a line must hold none of these; repeatable",
     .yields = true},
    {.letter = 'F',
     .name = "fixed-strings",
     .help = "accepted for grep's sake: patterns are always literal"},
    {.name = "fixed-regexp", .yields = true},
    {.letter = 'E', .name = "extended-regexp"},
    {.letter = 'G', .name = "basic-regexp"},
    {.letter = 'P', .name = "perl-regexp"},
};

constexpr Option kBytes[] = {
    {.name = "bytes",
     .help = "print the offset of each occurrence; a newline is an ordinary byte",
     .yields = true},
    {.name = "hex",
     .value = "HEX",
     .help = "search for these bytes, as in '7f 45 4c 46'; repeatable",
     .yields = true},
    {.name = "needle", .value = "FILE", .help = "search for the whole of FILE", .yields = true},
    {.name = "overlap",
     .help = "report overlapping occurrences too; also for -o and --count-matches",
     .yields = true},
};

constexpr Option kReports[] = {
    {.letter = 'c', .name = "count", .help = "the number of selected lines in each file"},
    {.name = "count-matches", .help = "the number of matches in each file", .yields = true},
    {.name = "count-by-pattern",
     .help = "for each pattern, the number of selected lines that hold it",
     .yields = true},
    {.letter = 'l',
     .name = "files-with-matches",
     .help = "the names of files with a selected line"},
    {.letter = 'L',
     .name = "files-without-match",
     .help = "the names of files with no selected line"},
    {.letter = 'o', .name = "only-matching", .help = "each match on a line of its own"},
    {.name = "around",
     .value = "NUM",
     .help = "each match with up to NUM bytes of its line on either side",
     .yields = true},
    {.name = "json", .help = "ripgrep's JSON Lines messages", .yields = true},
    {.letter = 'q',
     .name = "quiet",
     .help = "nothing; stop at the first selected line",
     .alias = "silent"},
    {.letter = 'm',
     .name = "max-count",
     .value = "NUM",
     .help = "stop reading a file after NUM selected lines"},
    {.letter = 'A',
     .name = "after-context",
     .value = "NUM",
     .help = "also NUM lines after each selected line"},
    {.letter = 'B',
     .name = "before-context",
     .value = "NUM",
     .help = "also NUM lines before each selected line"},
    {.letter = 'C',
     .name = "context",
     .value = "NUM",
     .help = "also NUM lines before and after each selected line; -NUM is the same",
     .takes_digits = true},
};

constexpr Option kLayout[] = {
    {.letter = 'n', .name = "line-number", .help = "start each line with its number"},
    {.letter = 'b', .name = "byte-offset", .help = "start each line with its offset"},
    {.letter = 'H', .name = "with-filename", .help = "start each line with its file's name"},
    {.letter = 'h', .name = "no-filename", .help = "do not start lines with their file's name"},
    {.name = "label", .value = "LABEL", .help = "the name for standard input"},
    {.letter = 'T', .name = "initial-tab", .help = "align the text on a tab stop"},
    {.letter = 'Z', .name = "null", .help = "end file names with a NUL"},
    {.name = "group-separator",
     .value = "SEP",
     .help = "the line between groups with context, instead of --"},
    {.name = "no-group-separator", .help = "no line between groups with context"},
    {.name = "color",
     .value = "WHEN",
     .help = "mark the matches: auto, always or never",
     .choices = "auto|always|never|tty|if-tty|yes|force|no|none",
     .implicit = "auto",
     .alias = "colour"},
    {.name = "line-buffered",
     .help = "flush at once; output is always flushed when input would block"},
    {.letter = 's', .name = "no-messages", .help = "say nothing of missing or unreadable files"},
};

constexpr Option kFiles[] = {
    {.letter = 'r',
     .name = "recursive",
     .help = "search directories; follow only the links that are operands"},
    {.letter = 'R',
     .name = "dereference-recursive",
     .help = "search directories, and follow all links"},
    {.letter = 'd',
     .name = "directories",
     .value = "ACTION",
     .help = "read, recurse or skip",
     .choices = "read|recurse|skip"},
    {.letter = 'D',
     .name = "devices",
     .value = "ACTION",
     .help = "for devices, FIFOs and sockets: read or skip",
     .choices = "read|skip"},
    {.name = "include", .value = "GLOB", .help = "search only the files whose names fit GLOB"},
    {.name = "exclude", .value = "GLOB", .help = "skip the files whose names fit GLOB"},
    {.name = "exclude-from",
     .value = "FILE",
     .help = "skip the files whose names fit a line of FILE"},
    {.name = "exclude-dir", .value = "GLOB", .help = "skip the directories whose names fit GLOB"},
};

constexpr Option kReading[] = {
    {.letter = 'a', .name = "text", .help = "print lines even if the file is binary"},
    {.letter = 'I', .help = "find nothing in binary files"},
    {.name = "binary-files",
     .value = "TYPE",
     .help = "binary, text (-a) or without-match (-I)",
     .choices = "binary|text|without-match"},
    {.letter = 'z', .name = "null-data", .help = "lines end with a NUL, not a newline"},
    {.letter = 'U', .name = "binary", .help = "accepted for grep's sake; it changes nothing"},
    {.letter = 'u', .name = "unix-byte-offsets"},
    {.name = "encoding",
     .value = "NAME",
     .help = "convert input without a byte-order mark from this iconv encoding",
     .yields = true},
    {.name = "raw",
     .help = "take bytes as they are: no decompression, conversion or CRLF handling",
     .yields = true},
    {.name = "memory-limit",
     .value = "SIZE",
     .help = "refuse compressed input that needs a larger window (default 2G)",
     .yields = true},
    {.name = "byte-range",
     .value = "START:END",
     .help = "search only the lines, or occurrences, that start in this range",
     .yields = true},
};

constexpr Option kLogs[] = {
    {.name = "follow",
     .value = "FROM",
     .help = "go on as the files grow and are rotated; from their start (default) or end",
     .choices = "start|end",
     .implicit = "start",
     .yields = true},
    {.name = "state",
     .value = "FILE",
     .help = "search only what is new since the last run with this FILE",
     .yields = true},
};

constexpr Option kRunning[] = {
    {.letter = 'j',
     .name = "threads",
     .value = "NUM",
     .help = "use NUM threads (default: one for each available core)",
     .yields = true},
    {.name = "io",
     .value = "MODE",
     .help = "auto, mmap or read",
     .choices = "auto|mmap|read",
     .yields = true},
    {.name = "stats",
     .help = "report bytes, matches, time and method on standard error",
     .yields = true},
    {.name = "no-progress", .help = "show no progress bar on a terminal", .yields = true},
    {.letter = 'V', .name = "version", .help = "print the version"},
    {.name = "help", .help = "print this help"},
};

constexpr cli::OptionGroup kGroups[] = {
    {"Patterns", kPatterns},     {"Bytes instead of lines", kBytes},
    {"What to print", kReports}, {"How to print it", kLayout},
    {"Which files", kFiles},     {"How to read them", kReading},
    {"Live logs", kLogs},        {"Running", kRunning},
};

constexpr cli::Command kCommand{
    .name = "mpgrep",
    .operands = "PATTERNS [FILE...]",
    .summary = "Search files, compressed logs and pipes for literal patterns, as grep -F does.",
    .groups = kGroups,
    .notes =
        "With no FILE, or for -, read standard input; with -r and no FILE, the working directory. "
        "gzip, zstd, xz, bzip2, lz4, UTF-16 and UTF-32 input is recognised by its content.\n\n"
        "The exit status is 0 if a line is selected, 1 if none is, and 2 after an error, unless -q "
        "found a line.",
};

}  // namespace

const cli::Command& mpgrep_command() { return kCommand; }

}  // namespace borderline::detail
