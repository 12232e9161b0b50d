#include "match/isa.hpp"

#include <strings.h>

#include <cstdlib>
#include <stdexcept>
#include <string>

namespace borderline::detail {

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
  std::vector<Isa> isas{Isa::kScalar};
#if defined(__x86_64__)
  // Each level needs the ones before it, as Highway's targets do.
  __builtin_cpu_init();
  if (!__builtin_cpu_supports("sse4.2")) return isas;
  isas.push_back(Isa::kSse4);
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2")) return isas;
  isas.push_back(Isa::kAvx2);
  if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl") &&
      __builtin_cpu_supports("avx512dq")) {
    isas.push_back(Isa::kAvx512);
  }
#elif defined(__aarch64__)
  isas.push_back(Isa::kNeon);
#endif
  return isas;
}

Isa chosen_isa() {
  const std::vector<Isa> isas = supported_isas();
  const char* wanted = std::getenv("BORDERLINE_ISA");
  if (wanted == nullptr || *wanted == '\0') return isas.back();
  std::string names;
  for (const Isa isa : isas) {
    if (strcasecmp(wanted, name_of(isa).data()) == 0) return isa;
    names.append(names.empty() ? "" : ", ").append(name_of(isa));
  }
  throw std::invalid_argument("BORDERLINE_ISA is '" + std::string(wanted) +
                              "', but this CPU runs only: " + names);
}

}  // namespace borderline::detail
