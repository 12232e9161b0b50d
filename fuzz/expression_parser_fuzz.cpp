// Any bytes, as an expression, are either refused with a message or planned without a crash. One
// that passes for a literal must match that literal.
#include "expression_input.hpp"

using namespace borderline::detail;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  const regex::ExpressionInput input(data, size);
  std::unique_ptr<ExpressionSet> set;
  try {
    set = compile_expressions({&input.expression, 1}, input.dialect, input.rules);
  } catch (const BadExpression& error) {
    input.require(std::string_view(error.what()).starts_with("bad expression '"), error.what());
    return 0;
  }
  input.require(!set->describe_filter().empty(), "its filter has no description");
  const auto literals = as_literals({&input.expression, 1}, input.dialect, input.rules);
  if (literals && literals->front().find(*input.rules.terminator) == std::string::npos) {
    input.require(set->matcher()->matches(literals->front(), false), "it misses its literal");
  }
  return 0;
}
