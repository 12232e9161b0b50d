// Tells Highway which instruction sets to compile for: one for each vector Isa, using no CPU
// feature that supported_isas() does not check. It suits Highway 1.0.3 and later.
//
// A file of kernels has this shape, and cannot share a translation unit with another file:
//
//   #include "match/highway_targets.hpp"
//   #undef HWY_TARGET_INCLUDE
//   #define HWY_TARGET_INCLUDE "this/file.cpp"
//   #include <hwy/foreach_target.h>
//   #include <hwy/highway.h>
//
//   #if BORDERLINE_IS_VECTOR_TARGET
//   ... kernels, in borderline::detail::HWY_NAMESPACE ...
//   #endif
//   #if HWY_ONCE
//   ... BORDERLINE_FOR_ISA(isa, kernel, scalar_kernel) ...
//   #endif
//
// BORDERLINE_TARGET_ISA is the Isa that is being compiled. BORDERLINE_FOR_ISA(isa, name, scalar)
// is `name` as compiled for `isa`: Highway's own dispatch would need its shared library.
#pragma once

#include "match/isa.hpp"

// Highway's assertions, which are on in debug and sanitizer builds, would need its library.
#define HWY_IS_DEBUG_BUILD 0
#define HWY_DISABLE_PCLMUL_AES
#define HWY_DISABLE_F16C

#if defined(__x86_64__)

// Highway gives each newer target a lower bit, so HWY_AVX3 - 1 covers those of future releases too.
// SSE2 stays enabled, with no kernels, because Highway needs its baseline.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | (HWY_AVX3 - 1))
#define HWY_COMPILE_ALL_ATTAINABLE
#define BORDERLINE_IS_VECTOR_TARGET ((HWY_TARGET & (HWY_SSE4 | HWY_AVX2 | HWY_AVX3)) != 0)
#define BORDERLINE_TARGET_ISA \
  (HWY_TARGET == HWY_SSE4 ? Isa::kSse4 : HWY_TARGET == HWY_AVX2 ? Isa::kAvx2 : Isa::kAvx512)
#define BORDERLINE_FOR_ISA(isa, name, scalar) \
  ((isa) == Isa::kAvx512 ? N_AVX3::name       \
   : (isa) == Isa::kAvx2 ? N_AVX2::name       \
   : (isa) == Isa::kSse4 ? N_SSE4::name       \
                         : (scalar))

#elif defined(__aarch64__)

// Every such CPU has NEON, but the name of its target depends on Highway's release and on the
// compiler's flags, so it is never spelt here. SVE's vectors have no fixed size, which kernels
// need.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
#define HWY_COMPILE_ONLY_STATIC
#define BORDERLINE_IS_VECTOR_TARGET 1
#define BORDERLINE_TARGET_ISA Isa::kNeon
#define BORDERLINE_FOR_ISA(isa, name, scalar) \
  ((isa) == Isa::kNeon ? HWY_STATIC_DISPATCH(name) : (scalar))

#else

#define HWY_COMPILE_ONLY_SCALAR
#define BORDERLINE_IS_VECTOR_TARGET 0
#define BORDERLINE_FOR_ISA(isa, name, scalar) (static_cast<void>(isa), (scalar))

#endif
