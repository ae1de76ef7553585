#pragma once

#include <sndfile.h>

#include <cstdint>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "audio/downmix.h"
#include "audio/memory_file.h"

namespace gp::audio {

struct StereoFrame {
  int16_t left;
  int16_t right;
};

/// A path, or the file itself.
using SoundFile = std::variant<std::string, MemoryFile>;

/// Reads a sound file as stereo, however many channels it has.
class Decoder {
 public:
  /// Throws with the cause if the file cannot be played.
  explicit Decoder(SoundFile source);
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;

  [[nodiscard]] int rate() const { return info_.samplerate; }
  /// In frames. What the header claims, until the real end has been read.
  [[nodiscard]] int64_t length() const { return info_.frames; }
  /// What to multiply the frames by. A mix of many channels is read more quietly than it is played, lest it clip.
  [[nodiscard]] float gain() const { return gain_; }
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

  void open();
  void chooseGains();
  void measureLength();
  [[nodiscard]] bool isWav() const;
  [[nodiscard]] bool isMp3() const;
  void jump(int64_t frame);

  SoundFile source_;
  SF_INFO info_{};
  std::unique_ptr<SNDFILE, Close> file_;
  /// For each channel.
  std::vector<StereoGain> gains_;
  float gain_ = 1;
  int64_t cursor_ = 0;
  bool isDamaged_ = false;
};

}  // namespace gp::audio
