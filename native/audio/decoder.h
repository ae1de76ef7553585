#pragma once

#include <sndfile.h>

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace gp::audio {

struct StereoFrame {
  int16_t left;
  int16_t right;
};

/// Reads a sound file as stereo, whether it has one channel or two.
class Decoder {
 public:
  /// Throws with the cause if the file cannot be played.
  explicit Decoder(const std::string& path);

  [[nodiscard]] int rate() const { return info_.samplerate; }
  /// In frames. What the header claims, until the real end has been read.
  [[nodiscard]] int64_t length() const { return info_.frames; }
  [[nodiscard]] int64_t cursor() const { return cursor_; }
  /// Whether a read or a seek has failed short of the end.
  [[nodiscard]] bool isDamaged() const { return isDamaged_; }

  void seek(int64_t frame);
  /// Appends up to `count` frames. Returns false if none was left.
  bool read(size_t count, std::vector<StereoFrame>& frames);

 private:
  struct Close {
    void operator()(SNDFILE* file) const;
  };

  [[nodiscard]] bool isMp3() const;
  void jump(int64_t frame);

  SF_INFO info_{};
  std::unique_ptr<SNDFILE, Close> file_;
  int64_t cursor_ = 0;
  bool isDamaged_ = false;
};

}  // namespace gp::audio
