#pragma once

#include <thread>

#include "audio/stream.h"

namespace gp::audio {

/// An output, and what keeps its streams fed: a thread for a device, and otherwise `render` itself.
class Mixer : public Resource {
 public:
  /// `rate` is the one that the output was opened with.
  Mixer(std::shared_ptr<Output> output, int rate) : output_(std::move(output)), rate_(rate) {}

  [[nodiscard]] const std::shared_ptr<Output>& output() const { return output_; }
  std::shared_ptr<Stream> openStream(const std::string& path);
  /// Left and right, interleaved. Not for a device.
  void render(std::span<float> samples);

 private:
  void feedStreams();
  void feedUntil(const std::stop_token& stop);

  std::shared_ptr<Output> output_;
  int rate_;
  std::mutex mutex_;
  std::vector<std::weak_ptr<Stream>> streams_;
  std::jthread feeder_;
};

}  // namespace gp::audio
