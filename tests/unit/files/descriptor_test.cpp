// Pipes and sockets, and standard descriptors that are closed.
#include "support/descriptor.hpp"

#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <string>
#include <vector>

#include "input/descriptor_stream.hpp"
#include "input/open_file.hpp"

namespace borderline::detail {
namespace {

struct Channel {
  Descriptor reader;
  Descriptor writer;

  static Channel pipe(int flags = 0) {
    int ends[2] = {-1, -1};
    EXPECT_EQ(::pipe2(ends, flags), 0);
    return {Descriptor(ends[0]), Descriptor(ends[1])};
  }

  static Channel sockets(int type) {
    int ends[2] = {-1, -1};
    EXPECT_EQ(::socketpair(AF_UNIX, type, 0, ends), 0);
    return {Descriptor(ends[0]), Descriptor(ends[1])};
  }

  void send(const std::string& record) const {
    ASSERT_EQ(::write(writer.get(), record.data(), record.size()), std::ssize(record));
  }

  int capacity() const { return ::fcntl(reader.get(), F_GETPIPE_SZ); }
};

// All that has arrived, read `step` bytes at a time, and then "<end>" if the stream has ended.
std::string drain(DescriptorStream& stream, std::size_t step) {
  std::string all;
  std::string buffer(step, '\0');
  for (;;) {
    const std::streamsize count = stream.read(buffer.data(), std::ssize(buffer));
    if (count <= 0) return count == ByteStream::kEnd ? all + "<end>" : all;
    all.append(buffer, 0, count);
  }
}

void expect_whole_records(const Channel& channel, const std::vector<std::size_t>& sizes) {
  DescriptorStream stream(channel.reader.get(), true);
  for (const std::size_t step : {1, 7, 4095, 4096, 70000, 200000}) {
    std::string sent;
    for (const std::size_t size : sizes) {
      const std::string record = std::string(size - 1, static_cast<char>('a' + size % 26)) + '\n';
      channel.send(record);
      sent += record;
    }
    EXPECT_TRUE(drain(stream, step) == sent) << "in steps of " << step;
  }
}

TEST(DescriptorStream, LosesNoPartOfARecord) {
  expect_whole_records(Channel::pipe(O_DIRECT), {10, 4096, 1, 3000});
  expect_whole_records(Channel::sockets(SOCK_SEQPACKET), {10, 100000, 1, 5000});
  expect_whole_records(Channel::sockets(SOCK_DGRAM), {10, 100000, 1, 5000});
  expect_whole_records(Channel::sockets(SOCK_STREAM), {10, 100000, 1, 5000});
}

TEST(DescriptorStream, AnEmptyPacketIsNotTheEnd) {
  Channel channel = Channel::sockets(SOCK_SEQPACKET);
  DescriptorStream stream(channel.reader.get(), true);
  channel.send("");
  EXPECT_EQ(drain(stream, 9), "");
  for (const char* record : {"a", "", "", "b"}) channel.send(record);
  channel.writer = Descriptor();
  EXPECT_EQ(drain(stream, 9), "ab<end>");
}

TEST(DescriptorStream, AnEmptyDatagramIsTheEndUnlessMoreIsWaiting) {
  const Channel channel = Channel::sockets(SOCK_DGRAM);
  DescriptorStream stream(channel.reader.get(), true);
  for (const char* record : {"a", "", "b", ""}) channel.send(record);
  EXPECT_EQ(drain(stream, 9), "ab<end>");
}

TEST(DescriptorStream, WidensOnlyAPipeThatItFindsFull) {
  const Channel channel = Channel::pipe();
  const int usual = channel.capacity();
  DescriptorStream stream(channel.reader.get(), true);
  for (int round = 0; round < 8; ++round) {
    channel.send(std::string(usual / 2, 'x'));
    drain(stream, 5000);
  }
  EXPECT_EQ(channel.capacity(), usual);
  channel.send(std::string(usual, 'x'));
  EXPECT_EQ(std::ssize(drain(stream, 5000)), usual);
  EXPECT_GT(channel.capacity(), usual);
}

TEST(PipeWidener, WidensBeforeAWriteThatWouldFillThePipe) {
  const Channel channel = Channel::pipe();
  const int usual = channel.capacity();
  PipeWidener widener(channel.writer.get());
  widener.widen_if_full(usual / 2);
  EXPECT_EQ(channel.capacity(), usual);
  channel.send(std::string(usual / 2, 'x'));
  widener.widen_if_full(usual / 2);
  EXPECT_GT(channel.capacity(), usual);
}

bool placeholder_acts_closed(int number) {
  ::close(number);
  reserve_standard_descriptors();
  char byte = 0;
  const std::string path = "/dev/fd/" + std::to_string(number);
  return open_at(AT_FDCWD, "/", O_RDONLY).get() > STDERR_FILENO && is_closed(number) &&
         ::read(number, &byte, 1) < 0 && errno == EBADF && write_all(number, "x") == EBADF &&
         !open_at(AT_FDCWD, path.c_str(), O_RDONLY);
}

TEST(StandardDescriptorsDeathTest, NoFileTakesTheNumberOfAClosedOne) {
  for (const int number : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    EXPECT_EXIT(::_exit(placeholder_acts_closed(number) ? 0 : 1), testing::ExitedWithCode(0), "");
  }
}

TEST(OpenFile, RefusesAPlaceholder) {
  const Descriptor placeholder = open_at(AT_FDCWD, "/", O_PATH);
  EXPECT_THROW(OpenFile::borrow(placeholder.get()), InputError);
}

}  // namespace
}  // namespace borderline::detail
