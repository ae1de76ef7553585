#pragma once

#include <string>

#include "audio/desk.h"

namespace gp::audio {

/// A file, decoded whole. OpenAL places only mono, so it is kept both ways.
struct Sound : Resource {
  Sound(const std::shared_ptr<Output>& output, const std::string& path);
  [[nodiscard]] size_t byteSize() const override { return frames * 3 * sizeof(int16_t); }

  size_t frames = 0;
  int rate = 0;
  /// As Decoder::gain.
  float gain = 1;
  std::unique_ptr<Buffer> stereo;
  std::unique_ptr<Buffer> mono;
  /// A silent frame to follow each. A recent OpenAL holds a source's last sample for a while.
  std::unique_ptr<Buffer> stereoTail;
  std::unique_ptr<Buffer> monoTail;
};

/// One playing of a sound.
class Voice : public Strip {
 public:
  Voice(std::shared_ptr<Desk> itsDesk, const std::shared_ptr<Sound>& sound, bool isPositional, bool isLooping)
      : Strip(std::move(itsDesk)), channel_(openChannel(sound, sound->gain)) {
    source().enqueue(isPositional ? *sound->mono : *sound->stereo);
    if (!isLooping) source().enqueue(isPositional ? *sound->monoTail : *sound->stereoTail);
    source().setLooping(isLooping);
  }
  Voice(const Voice&) = delete;
  Voice& operator=(const Voice&) = delete;
  ~Voice() override { desk().cut(*channel_); }

  [[nodiscard]] Source& source() const { return channel_->source; }
  void start() { desk().start(*channel_); }

 private:
  std::shared_ptr<Channel> channel_;
};

}  // namespace gp::audio
