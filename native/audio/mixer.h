#pragma once

#include <thread>

#include "audio/stream.h"

namespace gp::audio {

/// An output, and what keeps its streams fed and its gains moving: a thread for a device, and otherwise `render`
/// itself.
class Mixer : public Resource {
 public:
  /// `rate` is the one that the output was opened with.
  Mixer(std::shared_ptr<Output> output, int rate);
  Mixer(const Mixer&) = delete;
  Mixer& operator=(const Mixer&) = delete;
  /// Waits for what a device plays to die away.
  ~Mixer() override;

  [[nodiscard]] const std::shared_ptr<Desk>& desk() const { return desk_; }
  std::shared_ptr<Stream> openStream(SoundFile source, std::optional<Placement> placement, float speed);
  /// Left and right, interleaved. Not for a device.
  void render(std::span<float> samples);

 private:
  void feedStreams();
  void feedUntil(const std::stop_token& stop);

  std::shared_ptr<Desk> desk_;
  int rate_;
  size_t framesRendered_ = 0;
  std::mutex mutex_;
  std::vector<std::weak_ptr<Stream>> streams_;
  std::jthread feeder_;
};

}  // namespace gp::audio
