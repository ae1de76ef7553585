#pragma once

#include <optional>

#include "audio/decoder.h"

namespace gp::audio {

/// Where a sound lies in a video, in seconds.
struct Placement {
  /// When it starts.
  double lead;
  /// The video's, to which it is cut or filled up with silence.
  double duration;
};

/// What a stream plays: a file as it is, or as it lies in a video. Its members are those of Decoder.
class Track {
 public:
  Track(SoundFile source, std::optional<Placement> placement);

  [[nodiscard]] int rate() const { return decoder_.rate(); }
  [[nodiscard]] int64_t length() const { return length_.value_or(decoder_.length()); }
  [[nodiscard]] float gain() const { return decoder_.gain(); }
  [[nodiscard]] int64_t cursor() const { return length_ ? cursor_ : decoder_.cursor(); }
  [[nodiscard]] bool isDamaged() const { return decoder_.isDamaged(); }
  /// Of a file that is held in memory.
  [[nodiscard]] size_t byteSize() const { return byteSize_; }

  void seek(int64_t frame);
  bool read(size_t count, std::vector<StereoFrame>& frames);

 private:
  size_t byteSize_;
  Decoder decoder_;
  std::optional<int64_t> length_;
  int64_t lead_ = 0;
  int64_t cursor_ = 0;
};

}  // namespace gp::audio
