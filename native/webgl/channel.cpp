#include "webgl/channel.h"

#include <atomic>
#include <optional>
#include <vector>

#include "webgl/gl_thread.h"

namespace gp::webgl {

/// Only the GL thread touches it, but for the count.
struct Channel::FarEnd {
  std::optional<Context> context;
  std::string failure;
  std::atomic<uint64_t> batchesRun = 0;

  Reply run(List<uint32_t> words, std::span<uint8_t> attachment) {
    Reply reply = context ? runCommands(words, attachment) : Reply();
    ++batchesRun;
    return reply;
  }

  Reply runCommands(List<uint32_t> words, std::span<uint8_t> attachment) {
    Reply reply;
    try {
      context->makeCurrent();
      const std::vector<Command>& table = commands();
      for (Reader reader(*context, words, attachment); !reader.isDone();) {
        const auto index = reader.read<Uint>();
        if (index >= table.size()) Reader::fail();
        table[index].run(reader, reply);
      }
    } catch (const std::exception& error) {
      failure = error.what();
      context.reset();
    }
    return reply;
  }
};

Channel::Channel(int version) : farEnd_(std::make_shared<FarEnd>()) {
  glThread::call([&] { farEnd_->context.emplace(version); });
}

void Channel::post(List<uint32_t> words, std::span<uint8_t> attachment) {
  // Past this, to wait costs less than a copy does.
  constexpr size_t kLargestCopy = size_t{4} << 20U;
  if (!farEnd_) return;
  if (attachment.size() > kLargestCopy) return glThread::call([&] { farEnd_->run(words, attachment); });
  glThread::post([farEnd = farEnd_, batch = std::vector(words.begin(), words.end()),
                  bytes = std::vector(attachment.begin(), attachment.end())]() mutable { farEnd->run(batch, bytes); },
                 words.size_bytes() + attachment.size());
}

Reply Channel::call(List<uint32_t> words, std::span<uint8_t> attachment) {
  if (!farEnd_) throw std::runtime_error("the context is closed");
  Reply reply;
  glThread::call([&] {
    reply = farEnd_->run(words, attachment);
    if (!farEnd_->context) throw std::runtime_error(farEnd_->failure);
  });
  return reply;
}

uint64_t Channel::progress() const { return farEnd_ ? farEnd_->batchesRun.load() : 0; }

void Channel::close() {
  if (!farEnd_) return;
  glThread::post([farEnd = std::move(farEnd_)] { farEnd->context.reset(); });
}

}  // namespace gp::webgl
