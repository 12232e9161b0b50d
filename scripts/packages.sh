# shellcheck shell=bash
# The Debian packages that each job needs, and how the other scripts get them.
# shellcheck disable=SC2034  # the lists are used by the scripts that source this file

build_packages=(
  g++ cmake ninja-build libhwy-dev libboost-program-options-dev libboost-iostreams-dev
  libisal-dev zlib1g-dev libzstd-dev liblzma-dev libbz2-dev liblz4-dev libxxhash-dev
  libarchive-dev
  libre2-dev libpcre2-dev pkgconf
)
test_packages=(
  libgtest-dev libbenchmark-dev python3 grep time gzip tabix zstd xz-utils bzip2 lz4
  graphviz ripgrep logrotate strace parallel openssh-server openssh-client zip ncompress git
  lzip p7zip-full cpio
  dpkg-dev file groff-base zsh fish
)
lint_packages=(clang-format clang-tidy libclang-rt-dev shellcheck flake8 mypy)
fuzz_packages=(clang libclang-rt-dev llvm)
aarch64_packages=(g++-aarch64-linux-gnu qemu-user cmake ninja-build libhwy-dev googletest)

# Installs those of the given packages that are missing. Speaks only on standard error.
need_packages() {
  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    # CMake names a missing library itself.
    local tool
    for tool in c++ cmake ninja; do
      command -v "$tool" >/dev/null && continue
      echo "$tool is missing. Install this system's equivalents of: $*" >&2
      return 1
    done
    return 0
  fi
  local package installed missing=() as_root=()
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package; do
    grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Missing packages. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing: ${missing[*]}" >&2
  if [[ " ${missing[*]} " == *" openssh-server "* ]]; then
    # The tests start an sshd of their own. Debian would start one that the network can reach.
    local off_switch=/etc/ssh/sshd_not_to_be_run
    echo "No system-wide sshd will start. To have one, remove $off_switch" >&2
    "${as_root[@]}" install -D -m 644 /dev/null "$off_switch"
  fi
  "${as_root[@]}" apt-get update -qq </dev/null >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2
}
