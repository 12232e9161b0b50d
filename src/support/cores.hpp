// How many cores this process can keep busy.
#pragma once

#include <optional>
#include <string>

namespace borderline::detail {

// The cores in the CPU affinity, or fewer if a cgroup's CPU quota allows fewer.
unsigned available_cores();

// The tightest CPU quota on this process's cgroup or one above it, rounded up to whole cores.
// `root` stands before /proc and /sys, so that a test can lay them out.
std::optional<unsigned> cgroup_cores(const std::string& root = "");

}  // namespace borderline::detail
