#include "cli/border/options.hpp"

#include "cli/border/arguments.hpp"
#include "cli/option_bindings.hpp"

namespace borderline::detail {
namespace {

using border::BinaryType, border::Unit;
using cli::appends, cli::chooses, cli::converts, cli::sets, cli::stores;
using cli::Choice, cli::Command, cli::Example, cli::Option, cli::OptionGroup;
using cli::read_count, cli::read_size;
using B = border::Arguments;

constexpr Choice<Style> kStyles[] = {{"pi", Style::kPi},           {"mp", Style::kMp},
                                     {"next", Style::kNext},       {"kmp", Style::kKmp},
                                     {"nextval", Style::kNextval}, {"z", Style::kZ}};
constexpr Choice<Unit> kUnits[] = {{"char", Unit::kCharacter}, {"byte", Unit::kByte}};
constexpr Choice<BinaryType> kBinaryTypes[] = {
    {"u32", {4, false}}, {"u64", {8, false}}, {"i32", {4, true}}, {"i64", {8, true}}};

constexpr Option kGeneralOptions[] = {
    {.letter = 'h',
     .name = "help",
     .help = "show this help",
     .binding = sets<&B::help>(),
     .stands_alone = true},
    {.letter = 'V',
     .name = "version",
     .help = "show the version",
     .binding = sets<&B::version>(),
     .stands_alone = true},
};
constexpr OptionGroup kGeneral{"General", kGeneralOptions};

constexpr Option kDecodingOptions[] = {
    {.name = "raw",
     .help = "read the bytes as stored: neither decompress nor convert them",
     .binding = sets<&B::raw>()},
    {.name = "encoding",
     .value = "NAME",
     .help = "convert input that has no byte-order mark from this encoding",
     .binding = stores<&B::encoding>()},
    {.name = "memory-limit",
     .value = "SIZE",
     .help = "refuse compressed input that needs more memory to decode (default 2G)",
     .binding = converts<&B::memory_limit, read_size>()},
};
constexpr OptionGroup kDecoding{"Decoding files", kDecodingOptions};

constexpr Option kUnit{
    .name = "unit",
    .value = "UNIT",
    .help = "what a letter is: char (UTF-8; the default for an operand) or byte (for a file)",
    .binding = chooses<&B::unit, kUnits>()};
constexpr Option kWordOptions[] = {
    {.letter = 'f',
     .name = "file",
     .value = "FILE",
     .help = "take all of FILE as the word, line ends included; - is standard input",
     .binding = appends<&B::files>()},
    kUnit,
};
constexpr OptionGroup kWord{"The word", kWordOptions};

constexpr Option kArrayOptions[] = {
    {.letter = 's',
     .name = "style",
     .value = "STYLE",
     .help = "pi, mp, next, kmp, nextval or z (default: mp after a leading -1, otherwise pi)",
     .binding = chooses<&B::style, kStyles>()},
    {.letter = 'a',
     .name = "alphabet",
     .value = "K",
     .help = "allow at most K letters",
     .binding = converts<&B::alphabet, read_count<1>>()},
    {.name = "each-line",
     .help = "judge each line as an array of its own",
     .binding = sets<&B::each_line>()},
    {.name = "binary",
     .value = "TYPE",
     .help = "read little-endian u32, u64, i32 or i64 values instead of text",
     .binding = chooses<&B::binary, kBinaryTypes>()},
};
constexpr Option kVerdictOptions[] = {
    {.letter = 'w',
     .name = "witness",
     .help = "show the smallest word, on the fewest letters, that has this table",
     .binding = sets<&B::witness>()},
    {.name = "explain",
     .help = "say why an entry is impossible, and where it is in the input",
     .binding = sets<&B::explain>()},
    {.name = "json", .help = "write each verdict as a JSON object", .binding = sets<&B::json>()},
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
     .binding = chooses<&B::style, kStyles>()},
    {.name = "grid",
     .help = "align the indices, letters and values in three rows",
     .binding = sets<&B::grid>()},
    {.name = "json", .help = "write a JSON array", .binding = sets<&B::json>()},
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

constexpr Option kInfoOptions[] = {
    {.name = "json", .help = "write a JSON object", .binding = sets<&B::json>()}};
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
     .help = "leave out the arrays that need more than K letters",
     .binding = converts<&B::alphabet, read_count<1>>()},
    {.letter = 'l',
     .name = "list",
     .help = "print the arrays, one on a line, in dictionary order",
     .binding = sets<&B::list>()},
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
constexpr Example kBorderExamples[] = {
    {"border table --grid abaababaaba", "Show the border array under the word's letters."},
    {"echo 0 0 1 1 2 | border validate --witness", "Check an array, and show a word that has it."},
    {"border count --alphabet=2 10", "Count the border arrays of the binary words of ten letters."},
};
constexpr Command kBorder{.name = "border",
                          .operands = "COMMAND [OPTION...] [OPERAND...]",
                          .summary = "Validate border arrays, and compute the tables of a word.",
                          .groups = kBorderGroups,
                          .notes = "For a command's own options: border COMMAND --help",
                          .examples = kBorderExamples,
                          .subcommands = kSubcommands};

}  // namespace

const cli::Command& border_command() { return kBorder; }

}  // namespace borderline::detail
