// Every filter of an expression against the engine alone: they select the same lines, and find the
// same matches in them.
#include "expression_input.hpp"
#include "unit/regex/filter_check.hpp"

using namespace borderline::detail;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  // RE2 takes seconds to compile a larger expression under the sanitizers.
  constexpr std::size_t kMaxFuzzedSize = 100;
  if (size == 0) return 0;
  const regex::ExpressionInput input(data, size);
  try {
    const regex::SearchPlan plan({&input.expression, 1}, input.dialect, input.rules);
    if (plan.filters.empty() ||
        expanded_size(plan.list.expressions().front().tree()) > kMaxFuzzedSize) {
      return 0;
    }
    const std::string fault = first_fault_of_filters(plan, input.text);
    input.require(fault.empty(), fault);
  } catch (const BadExpression&) {
    return 0;
  } catch (const MatchLimitError&) {
    return 0;
  }
  return 0;
}
