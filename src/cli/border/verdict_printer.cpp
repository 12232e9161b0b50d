#include "cli/border/verdict_printer.hpp"

#include <algorithm>

#include "cli/border/numerals.hpp"
#include "support/json.hpp"
#include "support/terminal.hpp"

namespace borderline::detail::border {
namespace {

void print_invalid(const Fault& fault, const std::string& digits, Output& out) {
  out << "invalid at index " << fault.index << ": got " << digits;
  if (digits.empty()) out << "a number of more than " << kMaxDigits << " digits";
  if (!fault.expected) return;
  out << (fault.expected->empty() ? ", expected the end of the table" : ", expected one of ");
  out.join(*fault.expected, ", ");
}

void print_context(const Fault& fault, const Context& context, Output& out) {
  out << "  " << fault.explanation << "\n";
  for (const bool indices : {true, false}) {
    out << (indices ? "  index" : "  value");
    std::size_t next = context.index + 1 - context.values.size();
    for (const std::string& digits : context.values) {
      const std::string index = std::to_string(next++);
      const std::string value = digits.empty() ? "..." : digits;
      out.right_aligned(indices ? index : value, std::max(index.size(), value.size()) + 1);
    }
    out << "\n";
  }
  out << (context.index == fault.index ? "  at " : "  the last entry is at ")
      << describe(context.place) << "\n";
}

void print_json_fault(const Fault& fault, const Finding& finding, Output& out) {
  out << R"("valid":false,"index":)" << fault.index << R"(,"reason":)"
      << (fault.reason == Fault::Reason::kAlphabet ? R"("alphabet")" : R"("invalid")")
      << R"(,"value":)" << (finding.digits.empty() ? "null" : finding.digits);
  if (fault.expected) (out << R"(,"expected":[)").join(*fault.expected, ",") << "]";
  if (!finding.context) return;
  out << R"(,"explanation":)" << json_string(fault.explanation);
  const Place place = finding.context->place;
  if (place.line == 0) {
    out << R"(,"offset":)" << place.column;
  } else {
    out << R"(,"line":)" << place.line << R"(,"column":)" << place.column;
  }
}

}  // namespace

void print_text(const Finding& finding, const std::optional<std::string>& file,
                std::size_t max_alphabet, Output& out) {
  const auto& [fault, length, alphabet] = finding.verdict;
  if (file) out << harmless(*file) << ": ";
  if (!fault) {
    out << "valid: length " << length << ", alphabet " << alphabet;
  } else if (fault->reason == Fault::Reason::kAlphabet) {
    out << "alphabet of " << max_alphabet << " exceeded at index " << fault->index;
  } else {
    print_invalid(*fault, finding.digits, out);
  }
  out << "\n";
  if (finding.witness) out << *finding.witness << "\n";
  if (fault && finding.context) print_context(*fault, *finding.context, out);
}

void print_json(const Finding& finding, const std::optional<std::string>& file, Output& out) {
  const auto& [fault, length, alphabet] = finding.verdict;
  out << "{";
  if (file) out << R"("file":)" << json_string(*file) << ",";
  if (fault) {
    print_json_fault(*fault, finding, out);
  } else {
    out << R"("valid":true,"length":)" << length << R"(,"alphabet":)" << alphabet;
  }
  if (finding.witness) out << R"(,"witness":")" << *finding.witness << "\"";
  out << "}\n";
}

}  // namespace borderline::detail::border
