#include "input/mapping.hpp"

#include <sys/mman.h>

namespace borderline::detail {
namespace {

thread_local std::atomic<Mapping*> entered = nullptr;

}  // namespace

std::shared_ptr<Mapping> Mapping::create(int descriptor, std::uint64_t position) {
  static const bool guarded = [] {
    struct sigaction action {};
    action.sa_sigaction = on_bus_error;
    action.sa_flags = SA_SIGINFO;
    return ::sigaction(SIGBUS, &action, nullptr) == 0;
  }();
  if (!guarded) return nullptr;
  void* bytes =
      ::mmap(nullptr, kBytes, PROT_READ, MAP_SHARED, descriptor, static_cast<off_t>(position));
  if (bytes == MAP_FAILED) return nullptr;
  return std::make_shared<Mapping>(static_cast<char*>(bytes), position);
}

Mapping::~Mapping() { ::munmap(bytes_, kBytes); }

const char* Mapping::enter() {
  entered = this;
  return bytes_;
}

bool Mapping::leave() {
  entered = nullptr;
  return !lost_;
}

void Mapping::on_bus_error(int signal, siginfo_t* details, void* /*context*/) {
  Mapping* mapping = entered;
  const char* address = static_cast<const char*>(details->si_addr);
  if (mapping != nullptr && address >= mapping->bytes_ && address < mapping->bytes_ + kBytes) {
    mapping->lost_ = true;
    constexpr int kZeros = MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED;
    if (::mmap(mapping->bytes_, kBytes, PROT_READ, kZeros, -1, 0) != MAP_FAILED) return;
  }
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace borderline::detail
