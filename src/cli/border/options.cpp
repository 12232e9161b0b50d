#include "cli/border/options.hpp"

namespace borderline::detail {
namespace {

using cli::Command;
using cli::Option;
using cli::OptionGroup;

constexpr std::string_view kStyles = "pi|mp|next|kmp|nextval|z";

constexpr Option kGeneralOptions[] = {
    {.letter = 'h', .name = "help", .help = "show this help"},
    {.letter = 'V', .name = "version", .help = "show the version"},
};
constexpr OptionGroup kGeneral{"General", kGeneralOptions};

constexpr Option kDecodingOptions[] = {
    {.name = "raw", .help = "read the bytes as stored: neither decompress nor convert them"},
    {.name = "encoding",
     .value = "NAME",
     .help = "convert input that has no byte-order mark from this encoding"},
    {.name = "memory-limit",
     .value = "SIZE",
     .help = "refuse compressed input that needs more memory to decode (default 2G)"},
};
constexpr OptionGroup kDecoding{"Decoding files", kDecodingOptions};

constexpr Option kUnit{
    .name = "unit",
    .value = "UNIT",
    .help = "what a letter is: char (UTF-8; the default for an operand) or byte (for a file)",
    .choices = "char|byte"};
constexpr Option kWordOptions[] = {
    {.letter = 'f',
     .name = "file",
     .value = "FILE",
     .help = "take all of FILE as the word, line ends included; - is standard input"},
    kUnit,
};
constexpr OptionGroup kWord{"The word", kWordOptions};

constexpr Option kArrayOptions[] = {
    {.letter = 's',
     .name = "style",
     .value = "STYLE",
     .help = "pi, mp, next, kmp, nextval or z (default: mp after a leading -1, otherwise pi)",
     .choices = kStyles},
    {.letter = 'a', .name = "alphabet", .value = "K", .help = "allow at most K letters"},
    {.name = "each-line", .help = "judge each line as an array of its own"},
    {.name = "binary",
     .value = "TYPE",
     .help = "read little-endian u32, u64, i32 or i64 values instead of text",
     .choices = "u32|u64|i32|i64"},
};
constexpr Option kVerdictOptions[] = {
    {.letter = 'w',
     .name = "witness",
     .help = "show the smallest word, on the fewest letters, that has this table"},
    {.name = "explain", .help = "say why an entry is impossible, and where it is in the input"},
    {.name = "json", .help = "write each verdict as a JSON object"},
};
constexpr OptionGroup kValidateGroups[] = {
    {"The array", kArrayOptions}, {"The verdict", kVerdictOptions}, kDecoding, kGeneral};
constexpr Command kValidate{
    .name = "validate",
    .operands = "[FILE...]",
    .summary = "Decide whether an array of integers is the table of some word.",
    .groups = kValidateGroups,
    .notes =
        "With no FILE, or with -, reads standard input. Stops at the first impossible value, "
        "without waiting for the rest. Blanks, commas, semicolons, brackets and quotes separate "
        "values; # starts a comment; one header line or 'name =' may come first.\n\n"
        "The exit status is 0 if every array is valid, 1 if one is not, and 2 on an error."};

constexpr Option kTableOptions[] = {
    {.letter = 's',
     .name = "style",
     .value = "STYLE",
     .help = "pi (the default), mp, next, kmp, nextval or z",
     .choices = kStyles},
    {.name = "grid", .help = "align the indices, letters and values in three rows"},
    {.name = "json", .help = "write a JSON array"},
};
constexpr OptionGroup kTableGroups[] = {{"The table", kTableOptions}, kWord, kDecoding, kGeneral};
constexpr Command kTable{.name = "table",
                         .operands = "WORD",
                         .summary = "Print a table of a word.",
                         .groups = kTableGroups,
                         .notes =
                             "The styles, on abaab:\n"
                             "  pi        0 0  1 1 2     longest borders\n"
                             "  mp       -1 0  0 1 1 2   with the empty prefix\n"
                             "  next      0 1  1 2 2     mp plus 1, less its last value\n"
                             "  kmp      -1 0 -1 1 0 2   strict borders\n"
                             "  nextval   0 1  0 2 1     kmp plus 1, less its last value\n"
                             "  z         5 0  1 2 0     longest prefix at each position"};

constexpr Option kInfoOptions[] = {{.name = "json", .help = "write a JSON object"}};
constexpr OptionGroup kInfoGroups[] = {{"Output", kInfoOptions}, kWord, kDecoding, kGeneral};
constexpr Command kInfo{
    .name = "info",
    .operands = "WORD",
    .summary = "Print a word's borders, periods, primitive root and non-primitive prefixes.",
    .groups = kInfoGroups};

constexpr Option kCountOptions[] = {
    {.letter = 'a',
     .name = "alphabet",
     .value = "K",
     .help = "leave out the arrays that need more than K letters"},
    {.letter = 'l', .name = "list", .help = "print the arrays, one on a line, in dictionary order"},
};
constexpr OptionGroup kCountGroups[] = {{"The arrays", kCountOptions}, kGeneral};
constexpr Command kCount{.name = "count",
                         .operands = "N",
                         .summary = "Count or list the border arrays of length N.",
                         .groups = kCountGroups,
                         .notes = "Each step in N takes about 2.5 times as long."};

constexpr OptionGroup kGraphGroups[] = {kWord, kDecoding, kGeneral};
constexpr Command kGraph{.name = "graph",
                         .operands = "WORD",
                         .summary = "Print a word's Morris-Pratt automaton as Graphviz DOT.",
                         .groups = kGraphGroups,
                         .notes = "To draw it: border graph abaab | dot -Tsvg > abaab.svg"};

constexpr Option kTraceOptions[] = {kUnit};
constexpr OptionGroup kTraceGroups[] = {{"The words", kTraceOptions}, kGeneral};
constexpr Command kTrace{.name = "trace",
                         .operands = "PATTERN TEXT",
                         .summary = "Show each alignment and shift of a Morris-Pratt search.",
                         .groups = kTraceGroups};

constexpr const Command* kSubcommands[] = {&kValidate, &kTable, &kInfo, &kCount, &kGraph, &kTrace};
constexpr OptionGroup kBorderGroups[] = {kGeneral};
constexpr Command kBorder{.name = "border",
                          .operands = "COMMAND [OPTION...] [OPERAND...]",
                          .summary = "Validate border arrays, and compute the tables of a word.",
                          .groups = kBorderGroups,
                          .notes = "For a command's own options: border COMMAND --help",
                          .subcommands = kSubcommands};

}  // namespace

const cli::Command& border_command() { return kBorder; }

}  // namespace borderline::detail
