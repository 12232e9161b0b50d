#include "cli/border/result_printer.hpp"

#include <algorithm>
#include <utility>

#include "cli/border/style_names.hpp"
#include "support/json.hpp"
#include "support/terminal.hpp"

namespace borderline::detail::border {
namespace {

using arrays::ArrayResult;
using Basis = arrays::TableVerdict::Basis;

void print_context(const Fault& fault, const arrays::FaultContext& context, Output& out) {
  out << "  " << fault.explanation << "\n";
  if (context.values.empty()) return;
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

std::string_view reason_name(const Fault& fault, Basis basis) {
  if (basis != Basis::kAnyWord) return basis == Basis::kWord ? "word" : "length";
  return fault.reason == Fault::Reason::kAlphabet ? "alphabet" : "invalid";
}

}  // namespace

ResultPrinter::ResultPrinter(std::string name, bool shows_name, const Settings& settings,
                             Output& out)
    : name_(std::move(name)), shows_name_(shows_name), settings_(settings), out_(out) {}

void ResultPrinter::take_result(const ArrayResult& result) {
  if (result.verdict.fault) status_ = std::max(status_, kNotValid);
  has_short_table_ = has_short_table_ || result.verdict.is_too_short;
  if (settings_.json) return print_json(result);
  print_text(result);
}

void ResultPrinter::take_hint(const arrays::StyleHint& hint) {
  std::string message = settings_.each_line ? "line " + std::to_string(hint.line) + ": " : "";
  message.append("the style was taken to be ").append(name_of(hint.assumed));
  std::string_view before = "; the array is valid with --style=";
  for (const Style style : hint.valid) {
    message.append(before).append(name_of(style));
    before = " or --style=";
  }
  warn(message);
}

void ResultPrinter::warn(const std::string& message) {
  out_.flush();
  report(kProgram, name_ + ": " + message);
}

void ResultPrinter::fail(const std::string& message) {
  status_ = kTrouble;
  warn(message);
}

void ResultPrinter::print_text(const ArrayResult& result) {
  const std::optional<Fault>& fault = result.verdict.fault;
  if (shows_name_) out_ << harmless(name_) << ": ";
  if (!fault) {
    out_ << "valid: length " << result.verdict.length << ", alphabet " << result.verdict.alphabet;
  } else if (fault->reason == Fault::Reason::kAlphabet) {
    out_ << "alphabet of " << settings_.max_alphabet << " exceeded at index " << fault->index;
  } else {
    print_invalid(*fault, result);
  }
  out_ << "\n";
  if (result.witness) out_ << *result.witness << "\n";
  if (fault && result.context) print_context(*fault, *result.context, out_);
}

void ResultPrinter::print_invalid(const Fault& fault, const ArrayResult& result) {
  const Basis basis = result.verdict.basis;
  out_ << "invalid at index " << fault.index << ": got ";
  if (result.verdict.is_too_short) {
    out_ << "the end of the table";
  } else if (result.digits.empty()) {
    out_ << "a number of more than " << arrays::kMaxDigits << " digits";
  } else {
    out_ << result.digits;
  }
  if (!fault.expected) {
    if (result.verdict.is_too_short) out_ << ", expected more entries";
  } else if (fault.expected->empty()) {
    out_ << ", expected the end of the table";
  } else {
    out_ << (basis == Basis::kWord ? ", expected " : ", expected one of ");
    out_.join(*fault.expected, ", ");
  }
  if (basis == Basis::kWord) out_ << " for this word";
  if (basis == Basis::kLength)
    out_ << " for length " << std::to_string(settings_.length.value_or(0));
}

void ResultPrinter::print_json(const ArrayResult& result) {
  out_ << "{";
  if (shows_name_) out_ << R"("file":)" << json_string(name_) << ",";
  if (const std::optional<Fault>& fault = result.verdict.fault) {
    print_json_fault(*fault, result);
  } else {
    out_ << R"("valid":true,"length":)" << result.verdict.length << R"(,"alphabet":)"
         << result.verdict.alphabet;
  }
  if (result.witness) out_ << R"(,"witness":")" << *result.witness << "\"";
  if (result.context && !result.context->values.empty()) {
    const arrays::Place place = result.context->place;
    if (place.line == 0) {
      out_ << R"(,"offset":)" << place.column;
    } else {
      out_ << R"(,"line":)" << place.line << R"(,"column":)" << place.column;
    }
  } else if (settings_.each_line) {
    out_ << R"(,"line":)" << result.line;
  }
  out_ << "}\n";
}

void ResultPrinter::print_json_fault(const Fault& fault, const ArrayResult& result) {
  out_ << R"("valid":false,"index":)" << fault.index << R"(,"reason":")"
       << reason_name(fault, result.verdict.basis) << "\"";
  if (!result.verdict.is_too_short) {
    out_ << R"(,"value":)" << (result.digits.empty() ? "null" : result.digits);
  }
  if (fault.expected) (out_ << R"(,"expected":[)").join(*fault.expected, ",") << "]";
  if (result.context) out_ << R"(,"explanation":)" << json_string(fault.explanation);
}

}  // namespace borderline::detail::border
