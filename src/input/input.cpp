#include "input/input.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>

#include "input/descriptor_stream.hpp"

namespace borderline::detail {

Input::Input() {
  if (::fstat(descriptor_, &status_) != 0) throw InputError::from_errno();
}

Input::Input(int directory, const char* path, bool follow_links)
    : owned_(
          ::openat(directory, path,
                   O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK | (follow_links ? 0 : O_NOFOLLOW))),
      descriptor_(owned_.get()) {
  if (!owned_ || ::fstat(descriptor_, &status_) != 0) throw InputError::from_errno();
}

bool Input::is_live() const {
  return !S_ISREG(status_.st_mode) && !S_ISBLK(status_.st_mode) && !S_ISDIR(status_.st_mode);
}

Source& Input::open_source(IoMode mode, const DecodeOptions& options, const Warn& warn,
                           Buffer& head_buffer) {
  // A file in /proc has size 0, and one in /sys is shorter than its size. Both are streams.
  if (S_ISBLK(status_.st_mode) || (S_ISREG(status_.st_mode) && status_.st_size > 0)) {
    const off_t position = owned_ ? 0 : std::max<off_t>(::lseek(descriptor_, 0, SEEK_CUR), 0);
    const StoredFile file{descriptor_, static_cast<std::uint64_t>(position)};
    const std::uint64_t size = owned_ && S_ISREG(status_.st_mode) ? status_.st_size : file.size();
    const std::size_t expected = std::min<std::uint64_t>(size, kHeadBytes);
    char* buffer = head_buffer.reserve(kHeadBytes);
    const std::string_view head(buffer, file.read(0, buffer, expected));
    if (head.size() == expected && !needs_decoding(head, options, warn)) {
      return source_.emplace<FileSource>(file, head, size, mode);
    }
  }
  auto stored = std::make_unique<DescriptorStream>(descriptor_, is_live());
  return source_.emplace<StreamSource>(decode(std::move(stored), options, warn), descriptor_,
                                       head_buffer);
}

void Input::leave_at(std::uint64_t offset) {
  if (const FileSource* plain = plain_file()) {
    ::lseek(descriptor_, static_cast<off_t>(plain->file().base + offset), SEEK_SET);
  }
}

void Input::leave_at_end() {
  if (::lseek(descriptor_, 0, SEEK_END) >= 0 || !is_live()) return;
  // Its writer would otherwise die of a broken pipe.
  DescriptorStream rest(descriptor_, true);
  std::array<char, 1 << 16> unwanted;
  while (rest.read(unwanted.data(), unwanted.size()) != ByteStream::kEnd) {
    wait_for_input(descriptor_, std::chrono::milliseconds(-1));
  }
}

}  // namespace borderline::detail
