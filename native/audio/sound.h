#pragma once

#include <string>

#include "audio/output.h"
#include "core/handles.h"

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
};

/// One playing of a sound.
struct Voice : Resource {
  Voice(const std::shared_ptr<Output>& output, std::shared_ptr<Sound> played, bool isPositional)
      : sound(std::move(played)), source(output) {
    source.enqueue(isPositional ? *sound->mono : *sound->stereo);
  }
  void setVolume(float volume) const { source.set(AL_GAIN, volume * sound->gain); }

  std::shared_ptr<Sound> sound;
  Source source;
};

}  // namespace gp::audio
