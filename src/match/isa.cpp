#include "match/isa.hpp"

#include <strings.h>

#include <array>
#include <cstdlib>
#include <span>
#include <stdexcept>
#include <string>

namespace borderline::detail {
namespace {

std::span<const Isa> cpu_isas() {
#if defined(__x86_64__)
  // Each level needs the ones before it, as Highway's targets do.
  static constexpr std::array kLevels{Isa::kScalar, Isa::kSse4, Isa::kAvx2, Isa::kAvx512};
  __builtin_cpu_init();
  const bool sse4 = __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("popcnt");
  const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                    __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma");
  const bool avx512 = __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl") &&
                      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512cd");
  return std::span(kLevels).first(!sse4 ? 1 : !avx2 ? 2 : !avx512 ? 3 : 4);
#elif defined(__aarch64__)
  static constexpr std::array kLevels{Isa::kScalar, Isa::kNeon};
  return kLevels;
#else
  static constexpr std::array kLevels{Isa::kScalar};
  return kLevels;
#endif
}

}  // namespace

std::string_view name_of(Isa isa) {
  switch (isa) {
    case Isa::kSse4: return "sse4";
    case Isa::kAvx2: return "avx2";
    case Isa::kAvx512: return "avx512";
    case Isa::kNeon: return "neon";
    case Isa::kScalar: break;
  }
  return "scalar";
}

std::vector<Isa> supported_isas() {
  const std::span<const Isa> isas = cpu_isas();
  return {isas.begin(), isas.end()};
}

Isa chosen_isa() {
  const std::span<const Isa> isas = cpu_isas();
  const char* wanted = std::getenv("BORDERLINE_ISA");
  if (wanted == nullptr || *wanted == '\0') return isas.back();
  for (const Isa isa : isas) {
    if (strcasecmp(wanted, name_of(isa).data()) == 0) return isa;
  }
  std::string names;
  for (const Isa isa : isas) names.append(names.empty() ? "" : ", ").append(name_of(isa));
  throw std::invalid_argument("BORDERLINE_ISA is '" + std::string(wanted) +
                              "', but this CPU runs only: " + names);
}

}  // namespace borderline::detail
