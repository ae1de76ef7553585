#pragma once

#include <deque>
#include <mutex>

#include "audio/decoder.h"
#include "audio/output.h"
#include "core/handles.h"

namespace gp::audio {

/// A file that is decoded a little ahead of what is heard. Any thread may call it. Times are in seconds.
class Stream : public Resource {
 public:
  struct Status {
    bool isPlaying;
    bool isDamaged;
    double position;
    double duration;
  };

  Stream(const std::shared_ptr<Output>& output, const std::string& path)
      : output_(output), decoder_(path), source_(output) {
    setVolume(1);
  }
  [[nodiscard]] size_t byteSize() const override { return 1 << 19; }

  /// From the start, if it has reached the end.
  void play();
  void pause();
  void seek(double seconds);
  void setLooping(bool looping);
  void setVolume(float volume) const { source_.set(AL_GAIN, volume * decoder_.gain()); }
  Status status();
  /// Replaces what has been heard with what comes next.
  void feed();

 private:
  struct Chunk {
    int64_t start;
    /// Whether the file begins anew within it, or at its start.
    bool wraps;
    std::unique_ptr<Buffer> buffer;
  };

  void refill();
  bool enqueueChunk();
  void restartAt(int64_t frame);
  [[nodiscard]] int64_t playhead() const;

  /// Recursive, so that the public methods may use each other.
  std::recursive_mutex mutex_;
  std::shared_ptr<Output> output_;
  Decoder decoder_;
  std::deque<Chunk> queue_;
  Source source_;
  bool isPlaying_ = false;
  bool isLooping_ = false;
};

}  // namespace gp::audio
